import { BYTE_ORDER_MARK, type Cell, csvLines, type Row, textOf, xlsxBytes } from "../export/spreadsheet.ts";
import { UserError } from "../model/errors.ts";
import type { Adjuster } from "./adjuster.ts";
import { lastNoticeOf } from "./history.ts";
import { INSTRUCTION_HEADINGS, instructionRow, instructionsFor } from "./instructions.ts";
import { BOOK_LIMITS, countText } from "./limits.ts";
import type { Book } from "./positions/book.ts";
import { RESULT_FIELDS, RESULT_HEADINGS } from "./positions/headings.ts";
import { signedQuantity } from "./positions/position.ts";
import type { Field, Instruction } from "./positions/types.ts";
import { FIGURES, openedLines, type ResultLine, type Results, resultLines } from "./result-lines.ts";
import { summarySheets } from "./summary-sheets.ts";
import type { AdjustedBook, AdjustedRow, BookFormat, OpenedPosition, Summary } from "./types.ts";

const BATCH_ROWS = 500;
/** What an opened position takes from the row beside which it is opened. */
const OF_THE_HOLDER: readonly Field[] = ["account", "member", "side", "kind"];

interface Grid {
  name: string;
  header: readonly string[];
  rows: Iterable<Row>;
}

/** An adjusted book as rows and as files. Rows are worked out afresh as they are asked for. */
export class BookOutput<Of extends Summary> implements AdjustedBook<Of> {
  readonly summary: Of;
  readonly #book: Book;
  readonly #adjuster: Adjuster;
  /** Known after one pass over the rows, which saves most books a second. */
  #opensPositions: boolean | undefined;

  constructor(summary: Of, book: Book, adjuster: Adjuster) {
    this.summary = summary;
    this.#book = book;
    this.#adjuster = adjuster;
  }

  *rows(): Generator<AdjustedRow> {
    const { ownColumns } = this.#book;
    const others = otherColumns(this.#book);
    for (const { outcome, before, after, action, results } of this.#lines()) {
      const { position, flags, precision } = outcome;
      const cells = ownColumns.cellsOf(position, before);
      yield {
        account: position.account,
        contract: before.contract,
        quantity: String(before.quantity),
        newContract: after.contract,
        newQuantity: String(after.quantity),
        strike: before.strike,
        newStrike: after.strike,
        side: position.isShort ? "short" : "long",
        action: action === "open" ? "add" : action,
        notice: results.factor ? lastNoticeOf(results.adjustedFor ?? "") : null,
        close: results.close ?? null,
        factor: results.factor ?? null,
        sizeFactor: results.sizeFactor ?? null,
        newSize: results.newSize ?? null,
        closeOutPrice: results.closeOutPrice ?? null,
        flags,
        note: results.note ?? null,
        precision,
        other: Object.fromEntries(others.map(([name, place]) => [name, textOf(cells[place]).trim()])),
      };
    }
  }

  *opened(): Generator<OpenedPosition> {
    for (const { outcome, after, results } of this.#openedLines()) {
      const { position } = outcome;
      const quantity = String(signedQuantity(position, after.quantity));
      const notice = lastNoticeOf(results.adjustedFor ?? "");
      yield { account: position.account, contract: after.contract, quantity, strike: after.strike, notice };
    }
  }

  *changes(): Generator<Instruction> {
    for (const line of this.#lines()) for (const each of [line, ...openedLines(line)]) yield* instructionsFor(each);
  }

  write(format: BookFormat, { changesOnly = false } = {}): AsyncIterable<Uint8Array> {
    if (format === "json")
      return this.#json(changesOnly ? { changes: this.changes() } : { rows: this.rows(), opened: this.opened() });
    const grid = changesOnly ? this.#changesGrid() : this.#positionsGrid();
    if (format === "csv") return this.#csv(grid);
    if (format !== "xlsx") throw new UserError(`The format must be json, csv or xlsx, not "${format}".`);
    const most = Math.floor(BOOK_LIMITS.workbookCellsOut / grid.header.length);
    const rows: Row[] = [];
    for (const row of grid.rows) {
      if (rows.push(row) <= most) continue;
      throw new UserError(`A workbook with these columns takes ${countText(most)} rows at most. Ask for CSV instead.`);
    }
    return this.#xlsx({ ...grid, rows });
  }

  *#lines(): Generator<ResultLine> {
    const { totals, exDate } = this.summary;
    let opens = false;
    for (const line of resultLines(this.#adjuster.outcomes(), totals, exDate)) {
      opens ||= line.outcome.opened.length > 0;
      yield line;
    }
    this.#opensPositions = opens;
  }

  *#openedLines(): Generator<ResultLine> {
    if (this.#opensPositions !== false) for (const line of this.#lines()) yield* openedLines(line);
  }

  /** One item a line, so that a large result can be written and searched line by line. */
  async *#json(lists: Record<string, Iterable<unknown>>): AsyncGenerator<Uint8Array> {
    yield Buffer.from(JSON.stringify(this.summary, null, 2).slice(0, -2));
    for (const [name, items] of Object.entries(lists)) {
      yield Buffer.from(`,\n  "${name}": [`);
      let comma = "";
      for (const batch of batched(items)) {
        yield Buffer.from(comma + batch.map((item) => `\n    ${JSON.stringify(item)}`).join(","));
        comma = ",";
      }
      yield Buffer.from(comma === "" ? "]" : "\n  ]");
    }
    yield Buffer.from("\n}\n");
  }

  async *#csv({ header, rows }: Grid): AsyncGenerator<Uint8Array> {
    const { dialect } = this.#book;
    yield Buffer.from(BYTE_ORDER_MARK + csvLines([header], dialect));
    for (const batch of batched(rows)) yield Buffer.from(csvLines(batch, dialect));
  }

  async *#xlsx(grid: Grid & { rows: Row[] }): AsyncGenerator<Uint8Array> {
    yield await xlsxBytes([grid, ...summarySheets(this.summary)]);
  }

  #changesGrid(): Grid {
    return { name: "Changes", header: INSTRUCTION_HEADINGS, rows: mapped(this.changes(), instructionRow) };
  }

  #positionsGrid(): Grid {
    const header = [...this.#book.ownColumns.headings, ...Object.values(RESULT_HEADINGS)];
    return { name: "Positions", header, rows: this.#positionRows() };
  }

  /** Opened positions come last, so that the file's own rows keep their places. */
  *#positionRows(): Generator<Row> {
    const { ownColumns } = this.#book;
    for (const line of this.#lines())
      yield ownColumns.cellsOf(line.outcome.position, line.before).concat(resultCells(line));
    for (const line of this.#openedLines()) {
      yield ownColumns.cellsOf(line.outcome.position, line.before, OF_THE_HOLDER).concat(resultCells(line));
    }
  }
}

function resultCells({ outcome, before, after, action, results }: ResultLine): Cell[] {
  const held: Results = {
    newQuantity: String(after.quantity),
    newStrike: after.strike,
    change: String(after.quantity - before.quantity),
    action,
    newContract: after.contract,
    newSide: outcome.position.isShort ? "short" : "long",
  };
  return RESULT_FIELDS.map((field) => {
    const text = (field in held ? held : results)[field] ?? null;
    if (text === null) return null;
    return FIGURES.has(field) ? { decimal: text } : field === "exDate" ? { date: text } : text;
  });
}

/** The columns that only pass through, each under a name that no other has. */
function otherColumns({ ownColumns }: Book): [string, number][] {
  const read = (["account", "contract", "quantity", "strike"] as const).map((field) => ownColumns.placeOf(field));
  const named = new Map<string, number>();
  for (const [place, name] of ownColumns.headings.entries()) {
    if (!read.includes(place))
      named.set(name === "" || named.has(name) ? `${name} (column ${place + 1})`.trim() : name, place);
  }
  return [...named];
}

function* mapped<Item, Result>(items: Iterable<Item>, map: (item: Item) => Result): Generator<Result> {
  for (const item of items) yield map(item);
}

function* batched<Item>(items: Iterable<Item>): Generator<Item[]> {
  const batch: Item[] = [];
  for (const item of items) if (batch.push(item) === BATCH_ROWS) yield batch.splice(0);
  if (batch.length > 0) yield batch;
}
