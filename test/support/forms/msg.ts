import { burn } from "@kenjiuno/msgreader/lib/Burner.js";

const [FOLDER, STREAM, ROOT] = [1, 2, 5];

/** A mail as Outlook saves it. `rtf` is stored uncompressed, which the format allows. */
export function asMsg(body, { subject = "Market notice", rtf = "", attachments = [] } = {}): Buffer {
  const entries = [{ name: "Root Entry", type: ROOT, children: [], length: 0 }];
  const add = (parent, entry) => parent.children.push(entries.push(entry) - 1);
  const property = (parent, tag, value) => {
    const bytes = typeof value === "string" ? Buffer.from(value, "utf16le") : value;
    add(parent, {
      name: `__substg1.0_${tag}`,
      type: STREAM,
      length: bytes.length,
      binaryProvider: () => new Uint8Array(bytes),
    });
  };
  property(entries[0], "0037001F", subject);
  property(entries[0], "1000001F", body);
  if (rtf) {
    const header = Buffer.from("\0\0\0\0\0\0\0\0MELA\0\0\0\0");
    header.writeUInt32LE(rtf.length + 12, 0);
    header.writeUInt32LE(rtf.length, 4);
    property(entries[0], "10090102", Buffer.concat([header, Buffer.from(rtf, "latin1")]));
  }
  for (const [index, { name, bytes }] of attachments.entries()) {
    const folder = { name: `__attach_version1.0_#0000000${index}`, type: FOLDER, children: [], length: 0 };
    add(entries[0], folder);
    property(folder, "3707001F", name);
    property(folder, "37010102", bytes);
  }
  return Buffer.from(burn(entries));
}
