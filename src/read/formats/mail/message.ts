// What a mail holds that is worth reading, however it was saved.
import { Unreadable } from "../../../model/errors.ts";
import { type Doubt, type Link, plainSource, type SourceText } from "../../../model/source.ts";
import { decodeText } from "../encoding.ts";
import { htmlSource, linksIn } from "../html.ts";
import { limitAttachments } from "../limits.ts";
import { asRefusal, type Container, type Part } from "../reader.ts";
import { withText } from "../text.ts";
import { takeUuencoded } from "./uuencode.ts";

export interface Message {
  format: "eml" | "msg";
  subject: string;
  /** The two forms of the body. Either may be empty. */
  html: string;
  text: string;
  /** What is known to be missing from `text`. */
  textDoubts?: Doubt[];
  attachments: Attachment[];
}

export interface Attachment extends Part {
  type: string;
  /** `related` parts are those that the HTML body draws on. */
  place: "attached" | "inline" | "related";
}

/** An attached picture larger than this may be a scan of the notice, so its refusal is reported. */
const LARGEST_LOGO_BYTES = 100 * 1024;
const SIGNATURE_OR_CARD = /signature|pgp-keys|vcard|calendar|\/ics$|applefile|delivery-status/;
const WEB_ADDRESS = /https?:\/\/[^\s<>"]*[^\s<>".,;)\]]/g;

export function openMail(message: Message): Container {
  if (/^-----BEGIN PGP MESSAGE-----/m.test(message.text) || message.attachments.some(isPgpEnvelope)) throw encrypted();
  const { rest, files } = takeUuencoded(message.text);
  const uuencoded = files.map((file): Attachment => ({ ...file, type: "", place: "attached" }));
  const mail = { ...message, text: rest, attachments: [...message.attachments, ...uuencoded] };
  const attachments = documentsAttachedTo(mail);
  limitAttachments(attachments.length);
  const names = new Set<string>();
  const parts = attachments.map(({ name, bytes }, index) => ({ name: uniqueName(name, index + 1, names), bytes }));
  return { body: bodyOf(mail), parts };
}

/** A mail's text saved by itself, or a part of a mail that is uuencoded. */
export function openUuencoded(bytes: Uint8Array): Container {
  return openMail({ format: "eml", subject: "", html: "", text: decodeText(bytes), attachments: [] });
}

export function encrypted(): Unreadable {
  return new Unreadable("locked", "The mail is encrypted. Open it in your mail program and save its attachment.");
}

const isPgpEnvelope = ({ type }: Attachment) => type === "application/pgp-encrypted";

/** The HTML body is preferred because it keeps the tables, and shows what is struck out. */
function bodyOf({ format, subject, html, text, textDoubts }: Message): SourceText | Unreadable {
  try {
    const page = htmlSource(html);
    const body = isStub(page.text, text) ? { ...plainSource(text), doubts: textDoubts } : page;
    const links = [...linksIn(html), ...linksInText(text || page.text)];
    // A subject and a link can be the whole of a mail.
    const shown = body.text.trim() === "" && links.length > 0 ? plainSource(subject) : body;
    return withText({ ...shown, format, mail: { subject, links } });
  } catch (error) {
    return asRefusal(error);
  }
}

/** "View this in your browser", perhaps above a long disclaimer: it lacks most of the plain part's words or figures. */
function isStub(page: string, plain: string): boolean {
  const distinct = (text: string, pattern: RegExp) => new Set(text.replace(WEB_ADDRESS, "").match(pattern)).size;
  const lacksMost = (pattern: RegExp) => distinct(plain, pattern) > 2 * distinct(page, pattern) + 2;
  return page === "" || lacksMost(/\p{L}+/gu) || lacksMost(/\d+/g);
}

function linksInText(text: string): Link[] {
  return [...text.matchAll(WEB_ADDRESS)].map(({ 0: url, index }) => {
    const before = text.slice(Math.max(0, index - 200), index).trimEnd();
    return { url, words: before.slice(before.lastIndexOf("\n") + 1) };
  });
}

/** With no file attached and no working in the body, a large picture in the body may be the notice. */
function documentsAttachedTo({ attachments, html, text }: Message): Attachment[] {
  const files = attachments.filter((attachment) => !isTrimming(attachment));
  if (files.length > 0 || /factor/i.test(html + text)) return files;
  return attachments.filter((each) => isPicture(each) && each.bytes.length > LARGEST_LOGO_BYTES);
}

/** Logos, signatures, cards and invitations: the things that come with a mail and are not documents. */
function isTrimming(attachment: Attachment): boolean {
  const { type, name, place, bytes } = attachment;
  if (SIGNATURE_OR_CARD.test(type) || /\.(?:p7s|asc|sig|vcf|ics)$|^ATT\d{5}\.(?:txt|html?)$/i.test(name)) return true;
  if (place === "related" && /^(?:text\/css|font\/)|javascript/.test(type)) return true;
  return isPicture(attachment) && (place !== "attached" || bytes.length <= LARGEST_LOGO_BYTES);
}

function isPicture({ type, name }: Attachment): boolean {
  return type.startsWith("image/") || /\.(?:png|jpe?g|gif|emz|wmz)$/i.test(name);
}

/** The sender chose the name, so it is kept to one printable line with no folder in it. */
function uniqueName(chosen: string, position: number, taken: Set<string>): string {
  let name =
    chosen
      .replace(/[\p{Cc}\p{Cf}/\\]/gu, "_")
      .slice(0, 200)
      .trim() || `attachment-${position}`;
  while (taken.has(name)) name = `${position}-${name}`;
  taken.add(name);
  return name;
}
