// The public shapes of reading a positions file.

/** What a column of a book can be taken for. */
export const FIELDS = [
  "account",
  "contract",
  "quantity",
  "long",
  "short",
  "side",
  "strike",
  "kind",
  "type",
  "underlying",
  "expiry",
  "settlement",
  "description",
  "member",
] as const;
export type Field = (typeof FIELDS)[number];

export interface ReadOptions {
  /** What to call the positions file in messages. */
  file?: string;
  /** The sheets to read. By default, every visible one that holds positions. */
  sheet?: string | readonly string[];
  /** Settles figures such as `1,000` where nothing else in the file does. */
  decimalMark?: "point" | "comma";
  /** The heading of a field's column, or several where sheets differ. An empty one means that there is no such column. */
  columns?: Partial<Record<Field, string | readonly string[]>>;
}

/** How a text file, or one sheet of a workbook, was read. */
export interface SheetReading {
  /** Null for a text file. */
  sheet: string | null;
  /** Why the sheet was not read; null if it was. */
  skipped: string | null;
  headerRow: number | null;
  /** How many positions it gave. */
  rows: number;
  /** The heading that was taken for each field. */
  columns: Partial<Record<Field, string>>;
  /** The headings of the other columns. */
  passedThrough: string[];
}

/** One entry for the back office. */
export interface Instruction {
  account: string | null;
  member: string | null;
  /** An option is a `close` and then an `open`. `resize` changes the contract size alone. */
  action: "add" | "reduce" | "close" | "open" | "resize";
  contract: string;
  right: "call" | "put" | null;
  strike: string | null;
  /** The side of the position that it changes. */
  side: "long" | "short";
  /** What to add to the position, in which shorts are negative. */
  quantity: string;
  /** Null where the notice gives none. */
  price: string | null;
  sizeFactor: string | null;
  newSize: string | null;
  adjustedFor: string;
  note: string | null;
}
