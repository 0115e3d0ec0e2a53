import PostalMime, { type Email } from "postal-mime";
import { Unreadable } from "../../../model/errors.ts";
import { decodeText } from "../encoding.ts";
import { pastLimit } from "../limits.ts";
import { bufferOver, type Container } from "../reader.ts";
import { openMail } from "./message.ts";

const MIME_DEPTH = 50;

export async function openEml(bytes: Uint8Array): Promise<Container> {
  const { subject = "", html = "", text = "", attachments } = await parse(bytes);
  return openMail({
    format: "eml",
    subject,
    html,
    text,
    attachments: attachments.map(({ filename, mimeType, disposition, related, content }) => ({
      name: filename ?? "",
      type: mimeType,
      place: related ? "related" : disposition === "inline" ? "inline" : "attached",
      bytes: typeof content === "string" ? Buffer.from(content) : new Uint8Array(content),
    })),
  });
}

async function parse(bytes: Uint8Array): Promise<Email> {
  // A mail that names no character set, or that an editor saved again as UTF-16, is decoded as any text is.
  const raw = bufferOver(bytes);
  const mail = raw.includes("charset") || raw.includes("CHARSET") ? withoutLeadIn(raw) : decodeText(raw).trimStart();
  try {
    return await PostalMime.parse(mail, { forceRfc822Attachments: true, maxNestingDepth: MIME_DEPTH });
  } catch (error) {
    if (/nesting depth/i.test(String(error)))
      throw pastLimit("The mail's parts are nested too deeply", `${MIME_DEPTH} levels`);
    throw new Unreadable("damaged", "The mail is damaged: its parts cannot be told apart. Save it again.");
  }
}

/** A byte-order mark or a blank line in front would hide the header. */
function withoutLeadIn(raw: Buffer): Buffer {
  return raw.subarray(raw.findIndex((byte) => byte > 0x20 && byte < 0x7f));
}
