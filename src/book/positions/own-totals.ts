// A file's own totals, held against its rows. A total that does not fit means that rows were lost or misread.
import type { Row } from "../../export/spreadsheet.ts";
import { type Header, quantityColumns } from "./columns.ts";
import { isNumberAt, valueAt } from "./files/table.ts";
import { TOTAL_WORD } from "./furniture.ts";
import { Fault, type Notation } from "./notation.ts";
import type { Position } from "./position.ts";

/** Totals that fit no run of rows are kept for a second look, up to this many. */
const MOST_PENDING = 1000;

/** Shorts are counted as a positive number. */
export interface Sums {
  rows: number;
  long: bigint;
  short: bigint;
}

export interface Total {
  row: number;
  label: string;
  /** The accounts or contracts that it names, in upper case. */
  names: string[];
  figures: { side: "long" | "short" | "both"; value: bigint }[];
}

export const NO_SUMS: Sums = { rows: 0, long: 0n, short: 0n };

export function plus({ rows, long, short }: Sums, { quantity, isShort }: Position): Sums {
  const size = quantity < 0n ? -quantity : quantity;
  return isShort ? { rows: rows + 1, long, short: short + size } : { rows: rows + 1, long: long + size, short };
}

function between(start: Sums, end: Sums): Sums {
  return { rows: end.rows - start.rows, long: end.long - start.long, short: end.short - start.short };
}

/** A row read as a total. Its figures are empty where it gives none that can be read. */
export function totalAt(cells: Row, row: number, header: Header, notation: Notation): Total {
  const { columns } = header;
  const counted = quantityColumns(header);
  const texts = cells.map((_, column) => (counted.includes(column) ? "" : valueAt(cells, column)));
  const label = texts.join(" ");
  const naming = [columns.account, columns.member, columns.contract, columns.underlying];
  const names = texts
    .filter((text, column) => naming.includes(column) || TOTAL_WORD.test(text))
    .map((text) => text.replace(TOTAL_WORD, "").trim().toUpperCase());
  const labelled = /\blongs?\b/i.test(label) ? "long" : /\bshorts?\b/i.test(label) ? "short" : "both";
  const figures = counted.flatMap((column): Total["figures"] => {
    const value = notation.quantity(valueAt(cells, column), isNumberAt(cells, column));
    const side = column === columns.long ? "long" : column === columns.short ? "short" : labelled;
    return value instanceof Fault ? [] : [{ side, value }];
  });
  return { row, label, names: names.filter((name) => name !== ""), figures };
}

/** A total may be net or gross, since files do not say which. */
export function fits({ figures, label }: Total, { rows, long, short }: Sums): boolean {
  const fitsFigure = ({ side, value }: Total["figures"][number]) => {
    if (value === BigInt(rows) && /count|records|rows|lines|positions/i.test(label)) return true;
    if (side === "both") return value === long - short || value === long + short;
    return side === "long" ? value === long : value === short || value === -short;
  };
  return rows > 0 && figures.length > 0 && figures.every(fitsFigure);
}

/** Follows a sheet's positions and totals in order. */
export class RunningTotals {
  #sums = NO_SUMS;
  /** The sums at each place where a group that is still open began, outermost first. */
  readonly #starts = [NO_SUMS];
  readonly #pending: { total: Total; at: Sums; above: Sums }[] = [];
  readonly #unfitting: { total: Total; above: Sums }[] = [];
  #previous: Sums = NO_SUMS;

  add(position: Position): void {
    this.#sums = plus(this.#sums, position);
  }

  /** Whether the total is that of rows just above it. */
  closes(total: Total): boolean {
    const starts = this.#starts;
    // Each failure costs a search of every open group, so after many only the nearest and the whole are tried.
    const isThorough = this.#pending.length < MOST_PENDING;
    const fitsFrom = (start: Sums | undefined) => start !== undefined && fits(total, between(start, this.#sums));
    const depth = isThorough
      ? starts.findLastIndex(fitsFrom)
      : ([starts.length - 1, 0].find((at) => fitsFrom(starts[at])) ?? -1);
    if (depth >= 0) this.#mark(depth + 1);
    return depth >= 0;
  }

  /** Holds a labelled total against the rows: at once if it closes some, and else in `unfitting`. */
  check(total: Total): void {
    if (total.figures.length === 0) return;
    const last = this.#pending.at(-1);
    // A total may also stand above its group.
    if (last?.at === this.#previous && fits(last.total, between(last.at, this.#sums))) this.#pending.pop();
    if (this.closes(total)) return;
    const sinceLast = between(this.#previous, this.#sums);
    const above = sinceLast.rows > 0 && total.names.length > 0 ? sinceLast : this.#sums;
    if (this.#pending.length < MOST_PENDING) this.#pending.push({ total, at: this.#sums, above });
    else this.#unfitting.push({ total, above });
    this.#mark(this.#starts.length);
  }

  #mark(depth: number): void {
    this.#starts.length = depth;
    if (this.#starts.at(-1) !== this.#sums) this.#starts.push(this.#sums);
    this.#previous = this.#sums;
  }

  /** The totals that fit no rows, each with the rows that it most likely means. May go through `positions` once. */
  unfitting(positions: () => Iterable<Position>): { total: Total; above: Sums }[] {
    const open = this.#pending.filter(
      ({ total, at }) => !fits(total, this.#sums) && !fits(total, between(at, this.#sums)),
    );
    const named = sumsByName(
      open.map(({ total }) => total),
      positions,
    );
    const left = open.flatMap(({ total, above }) => {
      const sums = named.get(total);
      return sums && fits(total, sums) ? [] : { total, above: sums ?? (above.rows > 0 ? above : this.#sums) };
    });
    return [...left, ...this.#unfitting];
  }
}

/** For totals gathered in a block of their own: the sums of the rows that each one names. */
function sumsByName(totals: readonly Total[], positions: () => Iterable<Position>): Map<Total, Sums> {
  const byName = new Map<string, Total[]>();
  for (const total of totals) {
    const [name] = total.names;
    if (name !== undefined) byName.set(name, [...(byName.get(name) ?? []), total]);
  }
  const sums = new Map<Total, Sums>();
  if (byName.size === 0) return sums;
  for (const position of positions()) {
    const { account, member, contract, code, strike } = position;
    const product = strike !== null ? "OPTIONS" : code.words.includes("CFD") ? "CFDS" : "FUTURES";
    const names = new Set(
      [account, member, contract, code.underlying, product].map((name) => name?.toUpperCase() ?? ""),
    );
    for (const total of [...names].flatMap((name) => byName.get(name) ?? [])) {
      if (total.names.every((name) => names.has(name))) sums.set(total, plus(sums.get(total) ?? NO_SUMS, position));
    }
  }
  return sums;
}
