import { posix } from "node:path";
import { Unreadable } from "../../model/errors.ts";
import { type Doubt, plainSource, type SourceText } from "../../model/source.ts";
import { tidy } from "./blocks.ts";
import { isMail, sampleOf } from "./detect.ts";
import { decodeText } from "./encoding.ts";
import { readHtml } from "./html.ts";
import { type Element, findAll, parseMarkup } from "./markup.ts";
import { commentDoubt } from "./reader.ts";
import { whyNotText } from "./unsupported.ts";
import { damagedWordFile, WordPackage } from "./word/package.ts";
import { wordText } from "./word/text.ts";
import { WordStyles } from "./word/unseen.ts";

const TEXT_PART = /^word\/(document|header|footer|footnotes|endnotes|comments)\d*\.xml$/;

const parseXml = (bytes: Uint8Array) => parseMarkup(decodeText(bytes), "xml");

/** A Word file: its page headers (which may hold the notice's title), body, notes and footers, in that order. */
export async function readDocx(bytes: Uint8Array): Promise<SourceText> {
  const file = new WordPackage(bytes);
  const sheet = file.part("word/styles.xml");
  const styles = new WordStyles(sheet && parseXml(sheet));
  const parts = file
    .parts((name) => TEXT_PART.test(name))
    .map(([name, xml]) => ({ name, kind: TEXT_PART.exec(name)?.[1] ?? "", root: styles.withoutUnseen(parseXml(xml)) }));
  const rootsOf = (...kinds: string[]) => parts.filter(({ kind }) => kinds.includes(kind)).map(({ root }) => root);
  if (rootsOf("document").length === 0) throw damagedWordFile();

  const comments = rootsOf("comments").flatMap((root) => findAll(root, "w:comment"));
  const doubts = comments.map((comment) => commentDoubt("The document", tidy(wordText(comment))));
  for (const { name, root } of parts) doubts.push(...(await fillChunks(root, name, file)));

  const textOf = (...kinds: string[]) =>
    [...new Set(rootsOf(...kinds).map((root) => tidy(wordText(root))))].filter(Boolean).join("\n\n");
  const content = [textOf("header"), textOf("document"), textOf("footnotes", "endnotes")].filter(Boolean).join("\n\n");
  const footers = content && textOf("footer");
  const text = footers ? `${content}\n\n${footers}` : content;
  const furniture = footers ? [{ start: text.length - footers.length, end: text.length }] : [];
  return { ...plainSource(text, "docx"), furniture, ...(doubts.length > 0 && { doubts }) };
}

/** Programs that write Word files often put in a whole web page, which Word converts on opening. Each gets its text here. */
async function fillChunks(root: Element, partName: string, file: WordPackage): Promise<Doubt[]> {
  const chunks = findAll(root, "w:altChunk");
  if (chunks.length === 0) return [];
  const list = file.part(`word/_rels/${posix.basename(partName)}.rels`);
  const relationships = list ? findAll(parseXml(list), "Relationship") : [];
  const targets = new Map(relationships.map(({ attributes }) => [attributes.Id, attributes.Target]));
  const doubts: Doubt[] = [];
  for (const chunk of chunks) {
    const name = posix.resolve("/word", targets.get(chunk.attributes["r:id"]) ?? "").slice(1);
    const bytes = file.part(name);
    if (!bytes) throw damagedWordFile();
    const source = await readChunk(bytes, name);
    chunk.children = [source.text];
    doubts.push(...(source.doubts ?? []));
  }
  return doubts;
}

async function readChunk(bytes: Uint8Array, name: string): Promise<SourceText> {
  const sample = sampleOf(bytes);
  if (whyNotText(sample) || /<(?:w:wordDocument|pkg:package)\b/.test(sample.opening)) {
    const advice = "Open it in Word, save it again and check that.";
    throw new Unreadable(
      "unsupported",
      `The Word file embeds another document (an altChunk), which is not supported. ${advice}`,
    );
  }
  if (!isMail(sample)) return /\.txt$/i.test(name) ? plainSource(decodeText(bytes)) : readHtml(bytes);
  // A web archive (.mht) has the form of a mail.
  const { body } = await (await import("./mail/eml.ts")).openEml(bytes);
  if (!body || body instanceof Unreadable) throw damagedWordFile();
  return body;
}
