import type { Cell } from "../../export/spreadsheet.ts";
import { readingsOf, withoutRandSign } from "../../factor/figures.ts";
import { Decimal } from "../../model/decimal.ts";
import { oneLine } from "../errors.ts";
import { ERROR_VALUE, UNCALCULATED } from "./files/table.ts";

export type DecimalMark = "point" | "comma";

/** Why a row is bad. It is returned and not thrown, since a million rows may all have it. */
export class Fault {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

/** A figure that the decimal mark would settle. */
export class UnclearFigure extends Fault {}

/** What exports put where there is nothing to say, as in a future's strike column. */
export const NOTHING = /^(?:|[-–—]+|n\/?a|null|none|nan|0(?:[.,]0+)?)$/i;

const SCIENTIFIC = /^(-?\d)(?:[.,](\d{1,20}))?E\+?(\d{1,2})$/i;

/** How one file writes its numbers. `370,05` anywhere in it tells what `1.000` means everywhere in it. */
export class Notation {
  readonly #seen = new Set<DecimalMark>();
  readonly #stated: DecimalMark | undefined;
  readonly #presumed: DecimalMark | undefined;

  constructor(stated: DecimalMark | undefined, delimiter: string | null) {
    this.#stated = stated;
    // Where the comma is the decimal mark, spreadsheets separate cells with something else.
    this.#presumed = delimiter === "," ? "point" : undefined;
  }

  observe(cell: Cell | undefined): void {
    if (typeof cell !== "string" || !/[.,]/.test(cell)) return;
    const { point, comma } = readingsOf(withoutRandSign(cell));
    if ((point === null) !== (comma === null)) this.#seen.add(point === null ? "comma" : "point");
  }

  quantity(text: string, isNumber: boolean): bigint | Fault {
    if (text === "") return new Fault("the quantity is empty");
    const plain = isNumber ? text : this.#read("quantity", text);
    if (plain instanceof Fault) return plain;
    const whole = /^(-?\d+)(?:\.0+)?$/.exec(plain)?.[1];
    return whole ? BigInt(whole) : new Fault(`the quantity "${oneLine(text)}" is not a whole number of contracts`);
  }

  /** Null for none. Otherwise with two places or more, so that `400`, `400.0` and `400,00` are one strike. */
  price(name: string, text: string, isNumber: boolean): string | null | Fault {
    const figure = withoutRandSign(text);
    if (NOTHING.test(figure)) return null;
    const plain = isNumber ? text : this.#read(name, figure);
    if (plain instanceof Fault) return plain;
    if (!/^[\d.]*[1-9][\d.]*$/.test(plain)) return new Fault(`the ${name} "${oneLine(text)}" is not above zero`);
    const [whole, fraction = ""] = plain.split(".");
    return `${whole}.${fraction.replace(/0+$/, "").padEnd(2, "0")}`;
  }

  #read(name: string, text: string): string | Fault {
    if (ERROR_VALUE.test(text)) return errorValue(name, text);
    if (SCIENTIFIC.test(text)) return fromScientific(name, text);
    const readings = readingsOf(text);
    const { point, comma } = readings;
    if (point === null || comma === null || point === comma) {
      return point ?? comma ?? new Fault(`the ${name} "${oneLine(text)}" is not a number`);
    }
    const mark = this.mark();
    if (mark !== undefined) return readings[mark] as string;
    // Nobody holds a quarter of a contract, so 1,250 is 1250. But 1,000 may be 1.
    if (name === "quantity" && !text.includes("000")) return point.includes(".") ? comma : point;
    return new UnclearFigure(`the ${name} "${text}" could be ${point} or ${comma}, depending on the decimal mark`);
  }

  /** Undefined where the file shows neither mark, or both. */
  mark(): DecimalMark | undefined {
    if (this.#stated !== undefined) return this.#stated;
    const [first = this.#presumed, second] = this.#seen;
    return second === undefined ? first : undefined;
  }
}

export function errorValue(name: string, text: string): Fault {
  if (text !== UNCALCULATED) return new Fault(`the ${name} "${text}" is a spreadsheet's error, not a value`);
  return new Fault(`the ${name} "${text}" is a formula with no result: recalculate the workbook and save it`);
}

/** A spreadsheet saves what a narrow column shows, so `1.23E+05` may once have been 123456. */
function fromScientific(name: string, text: string): string | Fault {
  const [, first, fraction = "", exponent] = SCIENTIFIC.exec(text) ?? [];
  const places = fraction.length - Number(exponent);
  if (places >= (name === "quantity" ? 0 : 1)) return new Decimal(`${first}.${fraction}e${exponent}`).toFixed();
  return new Fault(`the ${name} "${text}" may have lost digits: format the column as a plain number`);
}
