// What the cells say of columns whose headings did not settle them.
import type { Row } from "../../export/spreadsheet.ts";
import { readingsOf } from "../../factor/figures.ts";
import type { BookWarning } from "../types.ts";
import { freeColumns, type Header } from "./columns.ts";
import { PositionsInDoubt, quoted } from "./doubt.ts";
import { headingKey, valueAt } from "./files/table.ts";
import { CONTRACT_COUNT, LOOSE_SIDE } from "./headings.ts";
import { NOTHING } from "./notation.ts";
import type { Field } from "./types.ts";
import { isPlainSide, rightOf, sideOf } from "./words.ts";

const COUNTS_CONTRACTS = new RegExp(`^(?:${CONTRACT_COUNT})$`);
const OF_AN_EARLIER_DAY = /last|prev|prior|opening/;

/** The words seen so far in a column that may hold sides. */
interface SideClue {
  column: number;
  isHeadedSo: boolean;
  seen: Set<"long" | "short" | "plain" | "against the sign" | "unsigned short">;
}

/** Watches a sheet's positions go by, then takes or names the columns that could change a result. */
export class Clues {
  readonly #header: Header;
  #sides: SideClue[];
  #kinds: { column: number; seen: Set<string> }[];
  readonly #differing = new Set<number>();

  constructor(header: Header) {
    this.#header = header;
    const { columns, chosen, result } = header;
    const free = freeColumns(header);
    const mayBeSides = chosen.has("side") || result?.newSide !== undefined ? [] : [...free, columns.type ?? []].flat();
    this.#sides = mayBeSides.map((column) => ({
      column,
      isHeadedSo: LOOSE_SIDE.test(this.#keyOf(column)) || column === columns.type,
      seen: new Set(),
    }));
    const hasKind = chosen.has("kind") || columns.kind !== undefined;
    this.#kinds = hasKind ? [] : free.map((column) => ({ column, seen: new Set() }));
  }

  observe(cells: Row): void {
    const { columns, otherQuantities, otherSides } = this.#header;
    const quantity = figureAt(cells, columns.quantity);
    if (this.#sides.length > 0) this.#sides = this.#sides.filter((clue) => bearsOutSide(clue, cells, quantity));
    if (this.#kinds.length > 0) {
      this.#kinds = this.#kinds.filter(({ column, seen }) => {
        const text = valueAt(cells, column);
        if (rightOf(text) === null) return NOTHING.test(text) || /^(?:f|fut\w*|cfd)$/i.test(text);
        return text.length <= "calls".length && seen.add(text.toUpperCase());
      });
    }
    for (const column of otherQuantities) {
      const other = figureAt(cells, column);
      if (!Number.isNaN(other) && other !== quantity && (other < 0 || other !== -quantity)) this.#differing.add(column);
    }
    if (otherSides.long !== undefined || otherSides.short !== undefined) this.#observeSides(cells, quantity);
  }

  #observeSides(cells: Row, quantity: number): void {
    const { long, short } = this.#header.otherSides;
    const [longs = 0, shorts = 0] = [long, short].map((column) =>
      NOTHING.test(valueAt(cells, column)) || /^(?:n|no|false)$/i.test(valueAt(cells, column))
        ? 0
        : Math.abs(figureAt(cells, column)),
    );
    const isShort = sideOf(valueAt(cells, this.#header.columns.side)) === "short";
    const net = isShort ? -Math.abs(quantity) : quantity;
    if (longs !== 0 && (shorts !== 0 || longs !== net) && long !== undefined) this.#differing.add(long);
    if (shorts !== 0 && (longs !== 0 || shorts !== -net) && short !== undefined) this.#differing.add(short);
  }

  /** Takes columns into the header. `file` names the sheet too, where that matters. */
  conclude(file: string): BookWarning[] {
    const { columns, result } = this.#header;
    const kind = this.#kinds.find(({ seen }) => seen.size > 1 || [...seen].some((word) => word.length > 1));
    if (kind) columns.kind = kind.column;
    const sides = this.#concludeSides();
    const quantities = result === null ? this.#concludeQuantities(file, sides) : [];
    return [this.#unused(file, "side", sides), this.#unused(file, "quantity", quantities)].flat();
  }

  /** The columns that may mark shorts, and were not taken. */
  #concludeSides(): number[] {
    const { columns } = this.#header;
    const taken = this.#sides.find(({ column, isHeadedSo, seen }) => {
      const isBorneOut =
        seen.has("plain") ||
        (seen.has("long") && seen.has("short")) ||
        (isHeadedSo && column !== columns.type && seen.size > 0);
      return isBorneOut && !seen.has("against the sign") && !OF_AN_EARLIER_DAY.test(this.#keyOf(column));
    });
    const takes = taken !== undefined && columns.side === undefined && columns.quantity !== undefined;
    if (takes) columns.side = taken.column;
    if (takes && taken.column === columns.type) delete columns.type;
    const others = this.#sides.filter(({ column, seen }) => column !== columns.side && seen.has("unsigned short"));
    return others.map(({ column }) => column);
  }

  #concludeQuantities(file: string, sides: number[]): number[] {
    const { columns, headings, otherSides } = this.#header;
    const differing = [...this.#differing].filter((column) => column !== columns.side && !sides.includes(column));
    const counts = (column: number | undefined) => COUNTS_CONTRACTS.test(this.#keyOf(column));
    if (counts(columns.quantity)) return differing.filter((column) => Object.values(otherSides).includes(column));
    const count = differing.find(counts);
    if (count === undefined) return differing;
    const names = [columns.quantity, count].map((column) => valueAt(headings, column));
    const reason = `${file} has the columns ${quoted(names, " and ")}, which differ. Only one can count contracts.`;
    throw new PositionsInDoubt(reason, "quantity", names);
  }

  #unused(file: string, field: Field, unused: number[]): BookWarning[] {
    if (unused.length === 0) return [];
    const { headings, columns } = this.#header;
    const names = quoted(
      unused.map((column) => valueAt(headings, column)),
      " and ",
    );
    const used = columns[field] === undefined ? "the quantity's sign" : quoted([valueAt(headings, columns[field])]);
    const message = `${file}: ${names} could give the ${field} too, and was not used. It was taken from ${used}.`;
    return [{ code: "column-not-used", message }];
  }

  #keyOf(column: number | undefined): string {
    return headingKey(valueAt(this.#header.headings, column));
  }
}

/** Only for comparing: no quantity is booked from this. */
function figureAt(cells: Row, column: number | undefined): number {
  const { point, comma } = readingsOf(valueAt(cells, column));
  return Number(point ?? comma ?? Number.NaN);
}

/** False once the column has shown that it holds something else. */
function bearsOutSide({ column, isHeadedSo, seen }: SideClue, cells: Row, quantity: number): boolean {
  const text = valueAt(cells, column);
  const side = /^[a-z]/i.test(text) ? sideOf(text) : null;
  if (side === null) return isHeadedSo || NOTHING.test(text);
  seen.add(side);
  if (isPlainSide(text)) seen.add("plain");
  if (side === "long" && quantity < 0) seen.add("against the sign");
  if (side === "short" && quantity > 0) seen.add("unsigned short");
  return true;
}
