import { Unreadable } from "../../../model/errors.ts";
import { bufferOver, type Container } from "../reader.ts";
import { openEml } from "./eml.ts";
import { encrypted } from "./message.ts";

/** An element of ASN.1 in its basic encoding: either bytes, or further elements. */
interface Element {
  bytes: Uint8Array;
  children: Element[];
  end: number;
}

/** Object identifiers, from RFC 5652 and RFC 5083. */
const SIGNED = "2a864886f70d010702";
const ENCRYPTED = ["2a864886f70d010703", "2a864886f70d0109100117"];
const [CONSTRUCTED, OPEN_LENGTH] = [0x20, 0x80];
const DEEPEST = 40;

/** The mail inside an opaque S/MIME signature. The signature itself is not checked. */
export function openSmime(bytes: Uint8Array): Promise<Container> {
  const [type, wrapped] = elementAt(bufferOver(bytes), 0, 0).children;
  const identifier = Buffer.from(type?.bytes ?? []).toString("hex");
  if (ENCRYPTED.includes(identifier)) throw encrypted();
  // SignedData is a version, the digest algorithms, and then the content's type and the content.
  const content = identifier === SIGNED && wrapped?.children[0]?.children[2]?.children[1];
  if (!content) throw new Unreadable("unsupported", "This is an S/MIME file with no signed mail in it.");
  return openEml(contentOf(content));
}

/** Streaming writers cut the content into pieces. */
function contentOf({ bytes, children }: Element): Uint8Array {
  return children.length === 0 ? bytes : Buffer.concat(children.map(contentOf));
}

function elementAt(file: Buffer, at: number, depth: number): Element {
  const [tag = 0, first = 0] = file.subarray(at, at + 2);
  const lengthBytes = first > OPEN_LENGTH ? first - OPEN_LENGTH : 0;
  const start = at + 2 + lengthBytes;
  if (start > file.length || lengthBytes > 4 || depth > DEEPEST) throw damaged();
  const length = lengthBytes > 0 ? file.readUIntBE(at + 2, lengthBytes) : first;
  const isOpen = first === OPEN_LENGTH;
  if (!isOpen && start + length > file.length) throw damaged();
  if (!(tag & CONSTRUCTED)) return { bytes: file.subarray(start, start + length), children: [], end: start + length };

  const children: Element[] = [];
  let next = start;
  // An element of open length ends at two zero bytes.
  while (isOpen ? file[next] !== 0 : next < start + length) {
    const child = elementAt(file, next, depth + 1);
    children.push(child);
    next = child.end;
  }
  return { bytes: new Uint8Array(), children, end: isOpen ? next + 2 : next };
}

function damaged(): Unreadable {
  return new Unreadable("damaged", "The signed mail is damaged or cut off. Save it again.");
}
