import { INSTRUMENT_NAMES } from "../factor/instruments.ts";
import { magnitude, type Outcome } from "./adjuster.ts";
import type { Choice } from "./factors/choice.ts";
import { BOOK_LIMITS, checkSeriesCount, countText } from "./limits.ts";
import { type Position, rowName } from "./positions/position.ts";
import { instrumentOf } from "./scope.ts";
import { strikeIn } from "./treatment/codes.ts";
import type { BookTotals, BookWarning, RowFlag, Totals } from "./types.ts";

/** What each flag says of its rows. */
export const FLAG_WORDS: Record<RowFlag, string> = {
  precision: "the printed and the exact factor give different counts",
  tie: "tied with other clients for a contract, which went to the earlier row",
  allocated: "allocation moved it off its own nearest whole contract",
  "rounds-to-zero": "rounds to no contracts at all",
  "not-listed": "not in the notice's table of contracts, but on its share, so adjusted",
  expired: "expired before the ex-date, so left as it is",
  "not-recognised": "may be on this share, but not under the notice's symbol and code, so left as it is",
  "new-code-unknown": "moves to a contract whose code the notice does not give, so the old code is shown",
  "new-code-doubtful": "the notice moves it to a contract with another expiry",
  "treatment-unknown": "what the notice does to it is not known, so it was multiplied by the given factor",
};

/** One spelling of what a position is in. An option is never counted with its future, or with another strike. */
export function seriesKey({ code, strike, right }: Position): string {
  if (strike === null || (code.underlying === null && code.isOption && strikeIn(code.key, strike))) return code.key;
  return `${code.listing} ${strike}${right === null ? "" : right === "call" ? "C" : "P"}`;
}

function groupOf(position: Position, { share }: Choice): string {
  const instrument = instrumentOf(position);
  const name = instrument === "options" && position.right ? `${position.right}s` : INSTRUMENT_NAMES[instrument];
  return `${share.symbol} ${name}`;
}

class Sides {
  #long = 0n;
  #newLong = 0n;
  #short = 0n;
  #newShort = 0n;

  add({ position, newQuantity }: Outcome): void {
    if (position.isShort) {
      this.#short -= magnitude(position.quantity);
      this.#newShort -= magnitude(newQuantity);
    } else {
      this.#long += position.quantity;
      this.#newLong += newQuantity;
    }
  }

  totals(): Totals {
    return {
      long: String(this.#long),
      newLong: String(this.#newLong),
      short: String(this.#short),
      newShort: String(this.#newShort),
      net: String(this.#long + this.#short),
      newNet: String(this.#newLong + this.#newShort),
    };
  }
}

function sidesOf(all: Map<string, Sides>, key: string): Sides {
  const sides = all.get(key) ?? new Sides();
  all.set(key, sides);
  return sides;
}

/** Totals and flagged rows, gathered as outcomes go by. */
export class Tally {
  readonly #file: string;
  readonly #all = new Sides();
  readonly #byContract = new Map<string, Sides>();
  readonly #byGroup = new Map<string, Sides>();
  readonly #flagged = new Map<RowFlag, { rows: string[]; count: number }>();
  #rows = 0;
  #affectedRows = 0;

  constructor(file: string) {
    this.#file = file;
  }

  add(outcome: Outcome): void {
    const { position, choice, flags } = outcome;
    this.#rows++;
    for (const flag of flags) {
      const flagged = this.#flagged.get(flag) ?? { rows: [], count: 0 };
      if (++flagged.count <= BOOK_LIMITS.namedRows) flagged.rows.push(rowName(position));
      this.#flagged.set(flag, flagged);
    }
    if (choice === null) return;
    this.#affectedRows++;
    this.#all.add(outcome);
    sidesOf(this.#byGroup, groupOf(position, choice)).add(outcome);
    sidesOf(this.#byContract, seriesKey(position)).add(outcome);
    checkSeriesCount(this.#file, this.#byContract.size);
  }

  overall(): Totals {
    return this.#all.totals();
  }

  totals(): BookTotals {
    const contracts = [...this.#byContract].map(([contract, sides]) => ({ contract, ...sides.totals() }));
    const groups = [...this.#byGroup].map(([group, sides]) => ({ group, ...sides.totals() }));
    return { rows: this.#rows, affectedRows: this.#affectedRows, ...this.overall(), contracts, groups };
  }

  warnings(): BookWarning[] {
    return [...this.#flagged].map(([code, { rows, count }]) => {
      const more = count > rows.length ? ` and ${countText(count - rows.length)} more` : "";
      return { code, message: `${count === 1 ? "Row" : "Rows"} ${rows.join(", ")}${more}: ${FLAG_WORDS[code]}.` };
    });
  }
}
