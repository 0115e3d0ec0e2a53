/** Offsets into a text, in UTF-16 code units; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export const SOURCE_FORMATS = ["text", "pdf", "html", "docx", "eml", "msg"] as const;
export type SourceFormat = (typeof SOURCE_FORMATS)[number];

/**
 * A document as text. For a text file this is the file itself, decoded. Other formats are rebuilt as lines, with a tab
 * between table cells and a blank line between paragraphs. Every position in a report points into this text.
 */
export interface SourceText {
  format: SourceFormat;
  text: string;
  /** The offset at which each page starts; null for formats without pages. */
  pageStarts: number[] | null;
  /** Running headers and footers that the layout gave away. They stay in the text and are not read. */
  furniture: Range[];
  /** Null unless OCR read some page. `doubts` are the words that it was unsure of. */
  ocr: { pages: number[]; doubts: Range[] } | null;
  /** Places where the text may not be what the document shows. */
  doubts?: Doubt[];
  /** Pages that are pictures and did not go through OCR. */
  unreadPages?: number[];
  /** For the body of a mail, what the mail says outside its text. */
  mail?: { subject: string; links: Link[] };
}

export interface Doubt {
  /** A whole sentence that names the cause. */
  message: string;
  range: Range | null;
}

export interface Link {
  url: string;
  /** The words that carry the link, or that stand on its line. */
  words: string;
}

export function plainSource(text: string, format: SourceFormat = "text"): SourceText {
  return { format, text, pageStarts: null, furniture: [], ocr: null };
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function spanning(first: Range, last: Range): Range {
  return { start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
}

/** The index of the last of the ascending `starts` that is at or before `offset`; 0 when there is none. */
export function indexAt(starts: readonly number[], offset: number): number {
  let low = 0;
  for (let high = starts.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
