// One pass over a sheet that decides which rows are positions, and finds all that is wrong or odd about them.
import type { Row } from "../../export/spreadsheet.ts";
import { BadPositions } from "../errors.ts";
import { BOOK_LIMITS, countText } from "../limits.ts";
import type { BadRow, BookWarning } from "../types.ts";
import { UnclearFigures } from "./doubt.ts";
import { valueAt } from "./files/table.ts";
import { type Furniture, furnitureFinder } from "./furniture.ts";
import { Fault, UnclearFigure } from "./notation.ts";
import { fits, NO_SUMS, plus, RunningTotals, type Sums, type Total, totalAt } from "./own-totals.ts";
import { type Layout, matters, type Position, PositionReader } from "./position.ts";

/** What each warning says of its rows. */
const NOTES = {
  "unlabelled-total": "no label, but the sum of the rows above, so taken for a total and left out",
  "row-skipped": "only words, so left out",
  "no-account": "no account, where other rows have one; taken for a position",
  "no-side": "no side, where other rows have one; taken for a long position",
  "strike-differs": "the code and the strike column give different strikes; the column was used",
  "may-be-cut-off": "the file ends where this row's strike would be; taken for a future",
};
type Note = keyof typeof NOTES;

const CUT_OFF = new Fault("it stops short of the last columns, unlike the other rows, so the file may be cut off");
const UNPROVEN = {
  bare: new Fault("the contract is empty"),
  labelled: new Fault("this looks like a subtotal, but is not the sum of the rows above it"),
};

export interface StoredSheet {
  /** The file's name for messages, with the sheet's where there are several. */
  file: string;
  layout: Layout;
  headerRow: number;
  lastRow: number;
  batches(): Iterable<Row[]>;
  /** The last row, if the file may have been cut off in it. */
  cutOff: { row: number; isSure: boolean } | null;
  hasAccounts: boolean;
  hasLongSides: boolean;
}

export interface CheckedSheet {
  count: number;
  warnings: BookWarning[];
  positions(): Generator<Position>;
}

/** Throws `BadPositions` if any row is bad. */
export function auditSheet(sheet: StoredSheet): CheckedSheet {
  // Rows with no account are subtotals only if every one of them adds up. Otherwise accounts are just not repeated.
  return new Audit(sheet, sheet.hasAccounts).run() ?? (new Audit(sheet, false).run() as CheckedSheet);
}

function* rowsOf({ batches, headerRow }: StoredSheet): Generator<[Row, number]> {
  let row = headerRow;
  for (const rows of batches()) for (const cells of rows) yield [cells, ++row];
}

class Audit {
  readonly #sheet: StoredSheet;
  readonly #reader: PositionReader;
  readonly #expectsSubtotals: boolean;
  readonly #totals = new RunningTotals();
  /** 1 for each row that is no position. */
  readonly #skipped: Uint8Array;
  readonly #notes = new Map<Note, { rows: number[]; count: number }>();
  readonly #bad: BadRow[] = [];
  #badCount = 0;
  #hasUnclearFigure = false;
  #count = 0;
  /** The rows just above that are in one contract. */
  #run: { key: string; sums: Sums } = { key: "", sums: NO_SUMS };
  /** The most rows that an unlabelled subtotal added up. One row repeated proves nothing. */
  #longestSubtotal = 0;

  constructor(sheet: StoredSheet, expectsSubtotals: boolean) {
    this.#sheet = sheet;
    this.#skipped = new Uint8Array(sheet.lastRow + 1);
    this.#reader = new PositionReader(sheet.layout);
    this.#expectsSubtotals = expectsSubtotals;
  }

  /** Null if rows with no account were expected to be subtotals, and are not. */
  run(): CheckedSheet | null {
    const furnitureOf = furnitureFinder(this.#sheet.layout.header);
    for (const [cells, row] of rowsOf(this.#sheet)) {
      const furniture = furnitureOf(cells);
      if (furniture !== null) this.#passOver(furniture, cells, row);
      else if (!this.#take(cells, row)) return null;
    }
    if (this.#longestSubtotal === 1) return null;
    if (this.#badCount > 0) {
      throw new (this.#hasUnclearFigure ? UnclearFigures : BadPositions)(this.#sheet.file, this.#bad, this.#badCount);
    }
    const positions = () => this.#positions();
    return { count: this.#count, warnings: [...this.#totalWarnings(), ...this.#noteWarnings()], positions };
  }

  *#positions(): Generator<Position> {
    for (const [cells, row] of rowsOf(this.#sheet)) {
      if (!this.#skipped[row]) yield* this.#reader.read(cells, row) as Position[];
    }
  }

  #passOver(furniture: Furniture, cells: Row, row: number): void {
    this.#skipped[row] = 1;
    if (furniture === "remark") this.#note("row-skipped", row);
    if (furniture === "nothing" || furniture === "remark") return;
    const total = this.#totalAt(cells, row);
    this.#run.key = "";
    if (furniture === "total") this.#totals.check(total);
    else if (!this.#totals.closes(total)) this.#refuse(row, UNPROVEN[furniture]);
    else if (furniture === "bare") this.#note("unlabelled-total", row);
  }

  #take(cells: Row, row: number): boolean {
    const { cutOff } = this.#sheet;
    const isCutOff = cutOff?.row === row && cutOff.isSure;
    const positions = isCutOff ? CUT_OFF : this.#reader.read(cells, row);
    if (positions instanceof Fault) {
      this.#refuse(row, positions);
      return true;
    }
    const [first] = positions as [Position];
    if (first.account === null && this.#expectsSubtotals) return this.#takeSubtotal(first);
    if (first.code.key !== this.#run.key) this.#run = { key: first.code.key, sums: NO_SUMS };
    for (const position of positions) {
      this.#count++;
      this.#totals.add(position);
      this.#run.sums = plus(this.#run.sums, position);
    }
    if (matters(this.#sheet.layout, first.code)) this.#noteOddities(first);
    return true;
  }

  #takeSubtotal({ cells, row, code }: Position): boolean {
    const total = this.#totalAt(cells, row);
    if (code.key !== this.#run.key || !fits(total, this.#run.sums)) return false;
    this.#longestSubtotal = Math.max(this.#longestSubtotal, this.#run.sums.rows);
    this.#run.key = "";
    this.#totals.closes(total);
    this.#skipped[row] = 1;
    this.#note("unlabelled-total", row);
    return true;
  }

  #noteOddities(position: Position): void {
    const { hasAccounts, hasLongSides, cutOff } = this.#sheet;
    const { row, cells, header, account, quantity, strike } = position;
    if (account === null && hasAccounts) this.#note("no-account", row);
    if (hasLongSides && quantity > 0n && valueAt(cells, header.columns.side) === "") this.#note("no-side", row);
    if (this.#reader.hasTwoStrikes(position)) this.#note("strike-differs", row);
    if (cutOff?.row === row && strike === null) this.#note("may-be-cut-off", row);
  }

  #totalAt(cells: Row, row: number): Total {
    return totalAt(cells, row, this.#sheet.layout.header, this.#sheet.layout.notation);
  }

  #refuse(row: number, fault: Fault): void {
    if (++this.#badCount <= BOOK_LIMITS.namedRows) this.#bad.push({ row, message: fault.message });
    this.#hasUnclearFigure ||= fault instanceof UnclearFigure;
  }

  #note(code: Note, row: number): void {
    const noted = this.#notes.get(code) ?? { rows: [], count: 0 };
    if (++noted.count <= BOOK_LIMITS.namedRows) noted.rows.push(row);
    this.#notes.set(code, noted);
  }

  #noteWarnings(): BookWarning[] {
    return [...this.#notes].map(([code, { rows, count }]) => {
      const more = count > rows.length ? ` and ${countText(count - rows.length)} more` : "";
      return {
        code,
        message: `${this.#sheet.file}, ${count === 1 ? "row" : "rows"} ${rows.join(", ")}${more}: ${NOTES[code]}.`,
      };
    });
  }

  #totalWarnings(): BookWarning[] {
    const unfitting = this.#totals.unfitting(() => this.#positions());
    const messages = unfitting.slice(0, BOOK_LIMITS.namedRows).map(({ total, above: { long, short } }) => {
      const given = total.figures.map(({ value }) => value).join(" and ");
      const sum = short === 0n ? long : `${long - short} (${long} long, ${short} short)`;
      return `row ${total.row}: the total is ${given}, but the rows add up to ${sum}. Positions may be missing.`;
    });
    const more = unfitting.length - messages.length;
    if (more > 0) messages.push(`and ${countText(more)} more totals do not fit their rows.`);
    return messages.map((message) => ({ code: "total-differs", message: `${this.#sheet.file}, ${message}` }));
  }
}
