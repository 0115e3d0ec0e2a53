import { magnitude, type Outcome } from "./adjuster.ts";
import { BOOK_LIMITS, checkSeriesCount, countText } from "./limits.ts";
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
};

export function seriesKey({ code }: Outcome["position"]): string {
  return code.key;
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

/** Totals and flagged rows, gathered as outcomes go by. */
export class Tally {
  readonly #file: string;
  readonly #all = new Sides();
  readonly #byContract = new Map<string, Sides>();
  readonly #flagged = new Map<RowFlag, { rows: number[]; count: number }>();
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
      if (++flagged.count <= BOOK_LIMITS.namedRows) flagged.rows.push(position.row);
      this.#flagged.set(flag, flagged);
    }
    if (choice === null) return;
    this.#affectedRows++;
    this.#all.add(outcome);
    const sides = this.#byContract.get(position.code.key) ?? new Sides();
    sides.add(outcome);
    checkSeriesCount(this.#file, this.#byContract.set(position.code.key, sides).size);
  }

  overall(): Totals {
    return this.#all.totals();
  }

  totals(): BookTotals {
    const contracts = [...this.#byContract].map(([contract, sides]) => ({ contract, ...sides.totals() }));
    return { rows: this.#rows, affectedRows: this.#affectedRows, ...this.overall(), contracts };
  }

  warnings(): BookWarning[] {
    return [...this.#flagged].map(([code, { rows, count }]) => {
      const more = count > rows.length ? ` and ${countText(count - rows.length)} more` : "";
      return { code, message: `${count === 1 ? "Row" : "Rows"} ${rows.join(", ")}${more}: ${FLAG_WORDS[code]}.` };
    });
  }
}
