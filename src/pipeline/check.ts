import { Unreadable } from "../model/errors.ts";
import type { Checked } from "../model/report.ts";
import type { SourceText } from "../model/source.ts";
import { readDocuments } from "../read/formats/index.ts";
import { asRefusal, type ReadDocument, type ReadOptions } from "../read/formats/reader.ts";
import { type AnalyseOptions, analyse } from "./analyse.ts";
import { asLinkedHeader, linkedNotices } from "./linked-notices.ts";
import { withReaderFindings } from "./reader-findings.ts";
import { unreadableDocument } from "./unreadable.ts";

export interface CheckOptions extends AnalyseOptions {
  /** Opens a locked PDF. */
  password?: string;
}

/** Checks a file's bytes on this thread. A mail or a mailbox can hold several documents; any other file holds one. */
export function checkBytes(bytes: Uint8Array, options: CheckOptions = {}): Promise<Checked[]> {
  return checkDocuments(bytes, options);
}

/** `checkBytes` for a caller that keeps a deadline, and so must hear of slow work. */
export async function checkDocuments(
  bytes: Uint8Array,
  { password, ...options }: CheckOptions,
  allowSeconds?: ReadOptions["allowSeconds"],
): Promise<Checked[]> {
  const documents = (await readDocuments(bytes, { password, allowSeconds, needsPictures })).map((document) => {
    const file = document.path.length === 0 ? options.file : [options.file ?? "", ...document.path].join("#");
    return { ...document, file, checked: checkContent(document.content, { ...options, file }) };
  });
  return documents.flatMap((document) => {
    const { content, checked, coveringNote, file } = document;
    const { notice, announcement, findings } = checked.report;
    if (!(content instanceof Unreadable) && content.mail) {
      if (notice) return [(!coveringNote && asLinkedHeader(checked, content)) || checked];
      const attached = documents.flatMap((other) => (isWithin(other, document) && other.checked.report.notice) || []);
      const numbers = attached.map(({ number }) => number);
      const linked = announcement ? [] : linkedNotices(content, numbers, { ...options, file });
      if (linked.length > 0) return linked;
    }
    const mayMatter = notice || announcement || findings.some(({ rule }) => rule === "limit-exceeded");
    return coveringNote && !mayMatter ? [] : [checked];
  });
}

function isWithin(inner: ReadDocument, outer: ReadDocument): boolean {
  return outer.path.every((name, depth) => inner.path[depth] === name);
}

/** OCR takes seconds a page, so it is kept for a notice that may be about an event, or an announcement that lacks its dates. */
export function needsPictures(soFar: SourceText): boolean {
  const { verdict, notice, announcement } = checkContent(soFar, {}).report;
  if (verdict === "not-applicable") return notice?.subject === null || announcement?.exDate === null;
  return verdict !== "unreadable";
}

function checkContent(content: SourceText | Unreadable, options: AnalyseOptions): Checked {
  if (content instanceof Unreadable) return unreadableDocument(options.file, content);
  try {
    return { report: withReaderFindings(analyse(content, options), content), text: content.text };
  } catch (error) {
    return unreadableDocument(options.file, asRefusal(error));
  }
}
