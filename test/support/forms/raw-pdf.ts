const bytes = (part) => (typeof part === "string" ? Buffer.from(part, "latin1") : part);

export const stream = (data, entries = "") =>
  Buffer.concat([`<<${entries}/Length ${data.length}>>\nstream\n`, data, "\nendstream"].map(bytes));

/** A line of Helvetica. `shown` is a string, or the inside of a TJ array. */
export const line = (shown, x = 50, y = 700, state = "") =>
  `q BT /F1 10 Tf ${state} ${x} ${y} Td [${shown.startsWith("(") ? shown : `(${shown})`}] TJ ET Q\n`;

/**
 * A one-page PDF written by hand, for what no library will write. `content` is its drawing instructions, or a whole
 * stream. The options add entries to its dictionaries, and `objects` are numbered from 6.
 */
export function rawPdf(content, { catalog = "", page = "", resources = "", font = "", objects = [] } = {}): Buffer {
  const bodies = [
    `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    "<</Type/Pages/Kids[3 0 R]/Count 1>>",
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F1 5 0 R>>${resources}>>/Contents 4 0 R${page}>>`,
    typeof content === "string" ? stream(content) : content,
    `<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding${font}>>`,
    ...objects,
  ];
  const parts = [bytes("%PDF-1.7\n")];
  let [offset, table] = [parts[0].length, `xref\n0 ${bodies.length + 1}\n0000000000 65535 f \n`];
  for (const [index, body] of bodies.entries()) {
    table += `${String(offset).padStart(10, "0")} 00000 n \n`;
    parts.push(Buffer.concat([`${index + 1} 0 obj\n`, body, "\nendobj\n"].map(bytes)));
    offset += parts.at(-1).length;
  }
  const trailer = `trailer\n<</Size ${bodies.length + 1}/Root 1 0 R>>\nstartxref\n${offset}\n%%EOF\n`;
  return Buffer.concat([...parts, bytes(table + trailer)]);
}

/** Options for `rawPdf` that make its font name some codes otherwise: `{ "2e": "0020002e" }`. */
export function mapping(codes) {
  const pairs = Object.entries(codes).map(([code, text]) => `<${code}> <${text}>`);
  const map = `begincmap 1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfrange <20> <7e> <0020> endbfrange ${pairs.length} beginbfchar ${pairs.join(" ")} endbfchar endcmap`;
  return { font: "/ToUnicode 6 0 R", objects: [stream(map)] };
}
