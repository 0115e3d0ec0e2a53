// The day's closes and exchange rates, one share a row.
import type { Row } from "../../export/spreadsheet.ts";
import { priceText } from "../../factor/figures.ts";
import { Decimal } from "../../model/decimal.ts";
import { UserError } from "../../model/errors.ts";
import type { PlainDate } from "../../model/plain-date.ts";
import { oneLine } from "../errors.ts";
import { BOOK_LIMITS, countText } from "../limits.ts";
import type { PositionsSource } from "../types.ts";
import { asPlainDate, DateOrder } from "./dates.ts";
import { quoted } from "./doubt.ts";
import { chunksOf } from "./files/chunks.ts";
import { openTables } from "./files/open-tables.ts";
import { headingKey, isNumberAt, type Table, valueAt } from "./files/table.ts";
import { Fault, Notation, UnclearFigure } from "./notation.ts";
import type { ReadOptions } from "./types.ts";

export interface Price {
  /** In upper case, without a vendor's mark for the JSE. */
  symbol: string;
  /** In rand. */
  close: string | null;
  /** Rand per unit of the foreign currency. */
  fx: string | null;
  /** The day that the file says the close is for; null if it does not, or leaves the order of day and month open. */
  date: PlainDate | null;
  row: number;
}

/** From the surest heading to the least sure. */
const HEADINGS = {
  symbol: [
    /^(?:symbol|ticker|(?:share|alpha|jse)code|contractsymbol)$/,
    /^(?:underlying|share|code|instrument|security)$/,
  ],
  close: [
    /^(?:official|ldt)?clos(?:e|ing)(?:price|px)?(?:in)?(?:zar|rand|zac|cents)?$/,
    /^(?:price|last|lastprice|pxlast)(?:in)?(?:zar|rand|zac|cents)?$/,
  ],
  fx: [/^(?:fx|fxrate|exchangerate)$/, /^(?:rate|(?:usd|eur|gbp|chf|aud)zar)$/],
  date: [/^(?:date|(?:price|close|closing|trade|trading)date|ldt|lastdaytotrade|asat|asof)$/],
  currency: [/^(?:(?:price|close|quote)(?:currency|ccy)|units?)$/, /^(?:currency|ccy)$/],
};
type Columns = Partial<Record<keyof typeof HEADINGS, number>>;

const FOREIGN = /\b(?:USD|EUR|GB[PX]|CHF|AUD|CAD|JPY|HKD)\b|[$€£]/i;
const IN_CENTS = /cents|\bzac\b|\(c\)/i;

function columnsFor(field: keyof typeof HEADINGS, headings: readonly string[]): number[] {
  const keys = headings.map(headingKey);
  const tiers = HEADINGS[field].map((tier) => [...keys.keys()].filter((column) => tier.test(keys[column] ?? "")));
  return tiers.find((found) => found.length > 0) ?? [];
}

function isHeader(cells: readonly string[]): boolean {
  return columnsFor("symbol", cells).length > 0 && columnsFor("close", cells).length > 0;
}

/** One price for each symbol. Rejects with a `UserError` that names the rows which cannot be read. */
export async function readPrices(
  source: PositionsSource,
  options: Pick<ReadOptions, "file" | "decimalMark"> = {},
): Promise<Price[]> {
  const { file = "The prices file" } = options;
  const chunks = chunksOf(file, source);
  try {
    const tables = (await openTables(file, chunks, isHeader)).filter(({ header }) => header !== null);
    const [table, another] = tables;
    if (table === undefined) {
      throw new UserError(`${file} has no header naming a symbol and a close. Head its columns symbol, close and fx.`);
    }
    if (another !== undefined) {
      throw new UserError(`${file} has prices on sheets ${quoted(tables.map(({ sheet }) => sheet ?? ""))}. Keep one.`);
    }
    return pricesIn(file, table, await rowsOf(file, table), new Notation(options.decimalMark, table.delimiter));
  } finally {
    await chunks.return(undefined);
  }
}

async function rowsOf(file: string, { batches }: Table): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of batches) {
    for (const cells of batch) rows.push(cells);
    if (rows.length > BOOK_LIMITS.prices)
      throw new UserError(`${file} has more than ${countText(BOOK_LIMITS.prices)} rows.`);
  }
  return rows;
}

function columnsOf(file: string, headings: readonly string[]): Columns {
  const fields = Object.keys(HEADINGS) as (keyof Columns)[];
  const columns = fields.map((field) => {
    const found = columnsFor(field, headings);
    if (found.length <= 1 || field === "symbol") return [field, found[0]];
    const names = quoted(
      found.map((column) => valueAt(headings, column)),
      " and ",
    );
    throw new UserError(`${file} has more than one ${field} column: ${names}. Rename all but one.`);
  });
  return Object.fromEntries(columns);
}

function pricesIn(file: string, table: Table, rows: readonly Row[], notation: Notation): Price[] {
  const headings = table.header ?? [];
  const columns = columnsOf(file, headings);
  const dates = new DateOrder();
  for (const cells of rows) {
    for (const column of [columns.close, columns.fx]) if (column !== undefined) notation.observe(cells[column]);
    dates.observe(valueAt(cells, columns.date));
  }
  const prices = new Map<string, Price>();
  const faults: string[] = [];
  for (const [index, cells] of rows.entries()) {
    const row = table.title.length + 2 + index;
    const filled = cells.map((_, column) => valueAt(cells, column)).filter((text) => text !== "" && text !== "\x1a");
    const isRepeat = [columns.symbol, columns.close].every((at) => valueAt(cells, at) === valueAt(headings, at));
    // A lone cell is a remark, or a symbol with no price, which the day's run names if it needs one.
    if (filled.length <= 1 || isRepeat || /^(?:grand )?totals?:?$/i.test(filled[0] ?? "")) continue;
    const price = priceAt(cells, row, { headings, columns, notation, dates });
    const fault = price instanceof Fault ? price : clash(prices.get(price.symbol), price);
    if (fault)
      faults.push(
        `  row ${row}: ${fault.message}${fault instanceof UnclearFigure ? ": write it as one of those" : ""}`,
      );
    else if (!(price instanceof Fault) && !prices.has(price.symbol)) prices.set(price.symbol, price);
  }
  if (faults.length === 0) return [...prices.values()];
  const more = faults.length > BOOK_LIMITS.namedRows ? [`  and ${faults.length - BOOK_LIMITS.namedRows} more`] : [];
  throw new UserError(
    [`${file} has prices that cannot be read.`, ...faults.slice(0, BOOK_LIMITS.namedRows), ...more].join("\n"),
  );
}

function clash(first: Price | undefined, { symbol, close, fx }: Price): Fault | null {
  if (first === undefined || (first.close === close && first.fx === fx)) return null;
  return new Fault(`${oneLine(symbol)} has another price in row ${first.row}`);
}

interface Layout {
  headings: readonly string[];
  columns: Columns;
  notation: Notation;
  dates: DateOrder;
}

function priceAt(cells: Row, row: number, { headings, columns, notation, dates }: Layout): Price | Fault {
  const figureAt = (name: string, column: number | undefined) =>
    notation.price(name, valueAt(cells, column), isNumberAt(cells, column));
  // An empty extra cell is harmless, unless the close seems to have been cut in two at its decimal comma.
  const isSplit = [0, 1].every((offset) => /^\d+$/.test(valueAt(cells, (columns.close ?? 0) + offset)));
  if (cells.some((_, column) => column >= headings.length && (isSplit || valueAt(cells, column) !== ""))) {
    return new Fault(
      `it has ${cells.length} cells and the header has ${headings.length}; a comma inside a cell needs quotes`,
    );
  }
  const symbol = valueAt(cells, columns.symbol)
    .toUpperCase()
    .replace(/^JSE:| SJ(?: EQUITY)?$|\.JO$|:SJ$/, "");
  if (symbol === "") return new Fault("the symbol is empty");
  const [close, fx] = [figureAt("close", columns.close), figureAt("rate", columns.fx)];
  if (close instanceof Fault) return close;
  if (fx instanceof Fault) return fx;
  const unit = valueAt(cells, columns.currency);
  // Beside a rate, the currency is the rate's. With none, it can only be the close's.
  if (close !== null && fx === null && !/^(?:|r|rand|za[rc]|c|cents)$/i.test(unit)) {
    return notInRand(unit);
  }
  const [foreign] = FOREIGN.exec(valueAt(headings, columns.close)) ?? [];
  if (foreign !== undefined) return notInRand(foreign);
  const isCents = IN_CENTS.test(valueAt(headings, columns.close)) || /^(?:zac|c|cents)$/i.test(unit);
  const [date, another] = dates.readings(valueAt(cells, columns.date));
  return {
    symbol,
    close: close !== null && isCents ? priceText(new Decimal(close).div(100)) : close,
    fx,
    date: date && !another ? asPlainDate(date) : null,
    row,
  };
}

function notInRand(currency: string): Fault {
  return new Fault(`the close is in ${oneLine(currency)}, and it must be in rand`);
}
