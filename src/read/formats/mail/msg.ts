import { decompressRTF } from "@kenjiuno/decompressrtf";
import msgreader, { type FieldsData } from "@kenjiuno/msgreader";
import { Unreadable } from "../../../model/errors.ts";
import { decodeText } from "../encoding.ts";
import { bufferOver, type Container } from "../reader.ts";
import { type Attachment, type Message, openMail } from "./message.ts";
import { hidesText, htmlInRtf } from "./rtf.ts";

// The package is CommonJS with a `default` export, which Node leaves wrapped and test runners unwrap.
const MsgReader = msgreader.default ?? msgreader;
type Reader = InstanceType<typeof MsgReader>;

const SMALLEST_SECTOR = 512;
const STRUCK_OUT = "The mail has struck-out or hidden text, which cannot be told from the rest. Print it to PDF.";

/** A mail as Outlook saves it. */
export function openMsg(bytes: Uint8Array): Container {
  // The library reads zeros past the end of a file, and says nothing.
  if (!hasEverySector(bufferOver(bytes))) {
    throw new Unreadable("cut-off", "The Outlook mail is cut off: its end is missing. Save or copy it again.");
  }
  let message: Message;
  try {
    message = messageIn(new MsgReader(new Uint8Array(bytes).buffer));
  } catch {
    throw new Unreadable("damaged", "The Outlook mail is damaged. Save it again.");
  }
  return openMail(message);
}

/** Whether the file reaches the last sector that its allocation table has in use (MS-CFB 2.2 and 2.3). */
function hasEverySector(file: Buffer): boolean {
  if (file.length < SMALLEST_SECTOR) return false;
  const size = file.readUInt16LE(30) === 12 ? 4096 : SMALLEST_SECTOR;
  const [sectors, perTable] = [Math.ceil(file.length / size) - 1, size / 4];
  // The header names the first 109 sectors of the table, which cover 7 MB.
  for (let index = 0; index < Math.min(file.readUInt32LE(44), 109); index++) {
    const table = (file.readUInt32LE(76 + 4 * index) + 1) * size;
    if (table + size > file.length) return false;
    for (let entry = Math.max(0, sectors - index * perTable); entry < perTable; entry++)
      if (file.readInt32LE(table + 4 * entry) !== -1) return false;
  }
  return true;
}

function messageIn(reader: Reader): Message {
  reader.parserConfig = { ansiEncoding: "windows-1252" };
  const { error, subject = "", body = "", bodyHtml, html, compressedRtf, attachments = [] } = reader.getFileData();
  if (error) throw new Error(error);
  const rtf = compressedRtf ? unpackedRtf(compressedRtf) : "";
  return {
    format: "msg",
    subject,
    html: bodyHtml || (html ? decodeText(html) : htmlInRtf(rtf)),
    text: body,
    textDoubts: hidesText(rtf) ? [{ message: STRUCK_OUT, range: null }] : undefined,
    attachments: attachments.map((fields) => attachmentOf(fields, reader)),
  };
}

function unpackedRtf(packed: Uint8Array): string {
  // The library trusts the stated length, and would unpack gigabytes of nothing.
  if (bufferOver(packed).readUInt32LE(0) > packed.length) throw new Error("The body is longer than its stream.");
  return Buffer.from(decompressRTF([...packed])).toString("latin1");
}

/** An attachment that is only a reference to a shared file has no bytes, and is reported as empty. */
function attachmentOf(fields: FieldsData, reader: Reader): Attachment {
  const { fileName, fileNameShort, name = "", attachMimeTag = "", attachmentHidden, dataId, innerMsgContent } = fields;
  return {
    name: innerMsgContent ? `${name}.msg` : (fileName ?? fileNameShort ?? name),
    type: attachMimeTag.toLowerCase(),
    place: attachmentHidden ? "related" : "attached",
    bytes: innerMsgContent || dataId !== undefined ? reader.getAttachment(fields).content : new Uint8Array(),
  };
}
