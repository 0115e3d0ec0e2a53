import { zipSync } from "fflate";
import { blocksOf, escaped } from "./blocks.ts";

const SCHEMAS = "http://schemas.openxmlformats.org";
const NAMESPACES = `xmlns:w="${SCHEMAS}/wordprocessingml/2006/main" xmlns:m="${SCHEMAS}/officeDocument/2006/math"`;

const PACKAGE = {
  "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>`,
  "_rels/.rels": `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="${SCHEMAS}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>`,
};

export const run = (text) => `<w:r><w:t xml:space="preserve">${escaped(text)}</w:t></w:r>`;
const paragraph = (lines) => `<w:p>${lines.map(run).join("<w:r><w:br/></w:r>")}</w:p>`;
const row = (cells) => `<w:tr>${cells.map((cell) => `<w:tc>${paragraph([cell])}</w:tc>`).join("")}</w:tr>`;

export function asDocx(text: string): Buffer {
  const body = blocksOf(text).map(({ isTable, rows }) =>
    isTable ? `<w:tbl><w:tblPr/><w:tblGrid/>${rows.map(row).join("")}</w:tbl>` : paragraph(rows.flat()),
  );
  return docxOf(body.join(""));
}

/** A Word file around the given WordprocessingML, with any further parts by name. */
export function docxOf(body: string, parts = {}): Buffer {
  const document = `<w:document ${NAMESPACES}><w:body>${body}</w:body></w:document>`;
  const files = Object.entries({ ...PACKAGE, "word/document.xml": document, ...parts }).map(([name, xml]) => [
    name,
    typeof xml !== "string" ? xml : Buffer.from(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(files), { mtime: new Date(2026, 0, 1, 12) }));
}
