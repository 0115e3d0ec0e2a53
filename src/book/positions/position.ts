import { type Row, textOf } from "../../export/spreadsheet.ts";
import { isPlainDate, type PlainDate } from "../../model/plain-date.ts";
import { type ContractCode, isContractOn } from "../contract-code.ts";
import { oneLine } from "../errors.ts";
import { remembered } from "../remembered.ts";
import { type Header, isHeader } from "./columns.ts";
import { asPlainDate, type DateOrder } from "./dates.ts";
import { ERROR_VALUE, isNumberAt, valueAt } from "./files/table.ts";
import { codedInstrument, type Instrument, instrumentReader } from "./instrument.ts";
import { errorValue, Fault, NOTHING, type Notation } from "./notation.ts";
import { type Right, rightOf, type Side, saysOption, sideOf } from "./words.ts";

export interface Position {
  /** As a spreadsheet numbers it. */
  row: number;
  /** Null unless several sheets are read. */
  sheet: string | null;
  /** The row as it came, under its sheet's header. */
  cells: Row;
  header: Header;
  account: string | null;
  member: string;
  contract: string;
  code: ContractCode;
  /** With the sign that the file gives it, which a side column may leave off. */
  quantity: bigint;
  isShort: boolean;
  strike: string | null;
  right: Right | null;
  /** The row's underlying and description, which may name the company. */
  names: string;
  /** The notices that earlier runs adjusted this row for. */
  adjustedFor: string;
  /** The position before the last of those runs, and that run's ex-date if the file gives it. */
  earlier: { contract: string; quantity: bigint; strike: string | null; exDate: PlainDate | null } | null;
}

/** All that is known of a sheet before its rows are read as positions. */
export interface Layout {
  header: Header;
  /** The sheet's name, and whether rows carry it. */
  sheet: string | null;
  isOneOfSeveral: boolean;
  /** The fewest cells that any row has. */
  narrowest: number;
  notation: Notation;
  dates: DateOrder;
  /** The symbols of the shares being adjusted; null for every share. */
  symbols: readonly string[] | null;
}

export function rowName({ row, sheet }: Pick<Position, "row" | "sheet">): string {
  return sheet === null ? String(row) : `${row} of "${oneLine(sheet)}"`;
}

export function signedQuantity({ isShort }: Pick<Position, "isShort">, quantity: bigint): bigint {
  return isShort && quantity > 0n ? -quantity : quantity;
}

/** Whether the run's result depends on this contract. Oddities of other rows are let through. */
export function matters({ symbols }: Layout, code: ContractCode): boolean {
  return symbols === null || symbols.some((symbol) => isContractOn(code, symbol));
}

const SECOND_HEADER = new Fault(
  "this is a second header, unlike the first; give each table a sheet or file of its own",
);

/** Turns one sheet's rows into positions, or says what is wrong with them. */
export class PositionReader {
  readonly #layout: Layout;
  readonly #instrumentOf: (cells: Row) => Instrument | Fault;
  readonly #movedTo = remembered(codedInstrument);
  readonly #sideOf = remembered(sideOf);
  /** What a sheet called `Shorts` or `Puts` says of all its rows. */
  readonly #ofSheet: { side: Side | null; right: Right | null; isOption: boolean };

  constructor(layout: Layout) {
    this.#layout = layout;
    this.#instrumentOf = instrumentReader(layout.header.columns, layout.dates);
    const name = layout.header.result === null ? (layout.sheet ?? "") : "";
    this.#ofSheet = {
      side: /^shorts?(?: (?:positions?|futures|options|cfds?))?$/i.test(name) ? "short" : null,
      right: /call/i.test(name) !== /put/i.test(name) ? rightOf(name) : null,
      isOption: layout.isOneOfSeveral && saysOption(name) && layout.header.columns.strike === undefined,
    };
  }

  /** One position; or two, from a row that is both long and short. */
  read(cells: Row, row: number): Position[] | Fault {
    const { header, sheet, isOneOfSeveral } = this.#layout;
    const { columns, result } = header;
    const misshapen = shapeFault(cells, this.#layout);
    if (misshapen) return misshapen;
    const own = this.#instrumentOf(cells);
    if (own instanceof Fault) return own;
    // In an earlier run's result, the position as it stands now is the new one.
    const moved = valueAt(cells, result?.newContract);
    const instrument = moved === "" || moved === own.contract ? own : this.#movedTo(moved);
    const { contract, code } = instrument;
    if (contract === "") return new Fault("the contract is empty");
    const quantities = this.#quantitiesOf(cells);
    if (quantities instanceof Fault) {
      return code.expiry === null && isHeader(cells.map(textOf), new Map()) ? SECOND_HEADER : quantities;
    }
    const strike =
      result?.newStrike === undefined ? this.#ownStrike(cells, own) : this.#strikeAt(cells, result.newStrike);
    if (strike instanceof Fault) return strike;
    const account = valueAt(cells, columns.account) || null;
    if (account !== null && ERROR_VALUE.test(account)) return errorValue("account", account);
    const sideText = valueAt(cells, result?.newSide ?? columns.side);
    const side = sideText === "" ? this.#ofSheet.side : this.#sideOf(sideText);
    const isOption = own.isOption || this.#ofSheet.isOption;
    const strikeFault = strike === null ? isOption && NO_STRIKE : own.isFuture && FUTURE_WITH_STRIKE;
    const fault = instrument.fault ?? sideFault(sideText, side, quantities) ?? strikeFault;
    if (fault && matters(this.#layout, code)) return fault;
    const adjustedFor = valueAt(cells, result?.adjustedFor);
    return quantities.map((quantity) => ({
      row,
      sheet: isOneOfSeveral ? sheet : null,
      cells,
      header,
      account,
      member: valueAt(cells, columns.member),
      contract,
      code,
      quantity,
      isShort: quantity < 0n || side === "short",
      strike,
      right: strike === null ? null : (own.right ?? instrument.right ?? this.#ofSheet.right),
      names: `${valueAt(cells, columns.underlying)} ${valueAt(cells, columns.description)}`.trim(),
      adjustedFor,
      earlier: adjustedFor === "" ? null : this.#earlierOf(cells, own, contract, quantity),
    }));
  }

  /** Whether the strike column and the code give different strikes. The column is the one used. */
  hasTwoStrikes({ cells, strike, header }: Position): boolean {
    if (strike === null || header.result !== null) return false;
    const own = this.#instrumentOf(cells);
    if (own instanceof Fault || own.codedStrike === null) return false;
    return this.#layout.notation.price("strike", own.codedStrike, false) !== strike;
  }

  #quantitiesOf(cells: Row): bigint[] | Fault {
    const { columns, result } = this.#layout.header;
    const column = result?.newQuantity ?? columns.quantity;
    if (column !== undefined) {
      const quantity = this.#quantityAt(cells, column);
      return quantity instanceof Fault ? quantity : [quantity];
    }
    if (valueAt(cells, columns.long) === "" && valueAt(cells, columns.short) === "") {
      return new Fault("the quantity is empty, both long and short");
    }
    const held = (at: number | undefined) => (NOTHING.test(valueAt(cells, at)) ? 0n : this.#quantityAt(cells, at));
    const [long, short] = [held(columns.long), held(columns.short)];
    if (long instanceof Fault) return long;
    if (short instanceof Fault) return short;
    if (long < 0n) return new Fault("the long quantity is negative");
    const both = [long, signedQuantity({ isShort: true }, short)].filter((quantity) => quantity !== 0n);
    return both.length === 0 ? [0n] : both;
  }

  #quantityAt(cells: Row, column: number | undefined): bigint | Fault {
    return this.#layout.notation.quantity(valueAt(cells, column), isNumberAt(cells, column));
  }

  #strikeAt(cells: Row, column: number | undefined): string | null | Fault {
    return this.#layout.notation.price("strike", valueAt(cells, column), isNumberAt(cells, column));
  }

  #ownStrike(cells: Row, { codedStrike, code }: Instrument): string | null | Fault {
    const strike = this.#strikeAt(cells, this.#layout.header.columns.strike);
    if (strike !== null || codedStrike === null) return strike;
    const coded = this.#layout.notation.price("strike", codedStrike, false);
    return coded instanceof Fault && !matters(this.#layout, code) ? null : coded;
  }

  #earlierOf(cells: Row, own: Instrument, contract: string, now: bigint): Position["earlier"] {
    const { header, dates } = this.#layout;
    const change = this.#quantityAt(cells, header.result?.change);
    const quantity = change instanceof Fault ? this.#quantityAt(cells, header.columns.quantity) : now - change;
    const strike = this.#ownStrike(cells, own);
    const day = valueAt(cells, header.result?.exDate);
    const [date, another] = isPlainDate(day) ? [] : dates.readings(day);
    return {
      contract: own.contract || contract,
      quantity: quantity instanceof Fault ? now : quantity,
      strike: strike instanceof Fault ? null : strike,
      exDate: isPlainDate(day) ? day : date && !another ? asPlainDate(date) : null,
    };
  }
}

const NO_STRIKE = new Fault("this is an option, and it has no strike in a column or in its code");
const FUTURE_WITH_STRIKE = new Fault("this is called a future or a CFD, and yet it has a strike");

function sideFault(text: string, side: Side | null, quantities: readonly bigint[]): Fault | null {
  const [quantity = 0n] = quantities;
  if (text === "" || quantity === 0n) return null;
  if (side === null) return new Fault(`the side "${oneLine(text)}" is not known to be long or short`);
  return side === "long" && quantity < 0n ? new Fault(`the quantity is negative, and the side is "${text}"`) : null;
}

/** Cells that slid sideways, or rows that were swallowed, can still read as good figures. */
function shapeFault(cells: Row, { header, narrowest }: Layout): Fault | null {
  if (cells.some((cell) => typeof cell === "string" && cell.startsWith('"') && /[\r\n]/.test(cell))) {
    return new Fault("a quotation mark is not closed, so the row runs on into the next");
  }
  const width = header.headings.length;
  if (cells.length <= width) return null;
  const { quantity, long, short, strike } = header.columns;
  const splitAt = (column: number | undefined) =>
    column !== undefined && /\d$/.test(textOf(cells[column])) && /^\d+\)?$/.test(textOf(cells[column + 1]));
  // Empty extra cells are harmless, unless other rows lack them and a figure seems to have been cut in two.
  const spills = cells.slice(width).some((cell) => textOf(cell).trim() !== "");
  if (!spills && !(narrowest <= width && [quantity, long, short, strike].some(splitAt))) return null;
  return new Fault(`it has ${cells.length} cells and the header has ${width}; a comma inside a cell needs quotes`);
}
