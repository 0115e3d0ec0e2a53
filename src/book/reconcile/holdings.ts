// Positions of two files, named so that the same one has the same key in both.
import type { ContractCode } from "../contract-code.ts";
import type { Book } from "../positions/book.ts";
import { codedInstrument } from "../positions/instrument.ts";
import { type Position, signedQuantity } from "../positions/position.ts";
import type { Right } from "../positions/words.ts";
import { remembered } from "../remembered.ts";
import { type Factors, factorsReader } from "./factors.ts";

export interface Series {
  key: string;
  contract: string;
  /** What every way of naming it shares: its underlying and month, or a vendor's code without its strike. */
  family: string;
  /** What only some files say: the day of expiry, and words such as CSH and DN. */
  day: string | null;
  features: string[];
  strike: string | null;
  right: Right | null;
}

/** All of one account's rows in one series, in one file. */
export interface Holding {
  owner: string;
  account: string | null;
  member: string;
  series: Series;
  long: bigint;
  short: bigint;
}

export interface Expected extends Holding {
  /** Each row's quantity before the adjustment. */
  lots: bigint[];
  was: Series;
  isAdjusted: boolean;
  factors: Factors | null;
  booked: Holding | null;
}

const SETTLEMENTS = ["CSH", "PHY"];

export function netOf({ long, short }: Holding): bigint {
  return long + short;
}

export function keyOf({ owner, series }: Holding): string {
  return `${owner}\n${series.key}`;
}

export function beforeOf({ lots }: Expected): bigint {
  return lots.reduce((sum, lot) => sum + lot, 0n);
}

/** Whether two names of one family differ only in what one of them leaves unsaid. */
export function mayBeOne(one: Series, other: Series): boolean {
  const agree = (a: unknown, b: unknown) => !a || !b || a === b;
  const settlementOf = ({ features }: Series) => features.find((word) => SETTLEMENTS.includes(word));
  const restOf = ({ features }: Series) => features.filter((word) => !SETTLEMENTS.includes(word));
  const [rest, otherRest] = [restOf(one), restOf(other)];
  return (
    one.family === other.family &&
    agree(one.day, other.day) &&
    agree(one.right, other.right) &&
    agree(settlementOf(one), settlementOf(other)) &&
    rest[0] === otherRest[0] &&
    agree(rest.slice(1).join(), otherRest.slice(1).join())
  );
}

/** Makes the functions that turn one row of either file into a holding. */
export function holdingReaders(adjusted: Book, booked: Book) {
  const byAccount = adjusted.has("account") && booked.has("account");
  const byMember = sharesMembers(adjusted, booked);
  const seriesOf = seriesFinder();
  const instrumentOf = remembered(codedInstrument);
  const factorsOf = factorsReader();

  function holdingOf(position: Position): Holding {
    const { member, isShort } = position;
    const account = byAccount ? position.account : null;
    // A spreadsheet on either side may have dropped an account's leading zeros.
    const client = account?.replace(/^0+(?=\d+$)/, "").replace(/\s+/g, " ") ?? "";
    const owner = `${byMember ? member : ""}\n${client}`.toUpperCase();
    const quantity = signedQuantity(position, position.quantity);
    return {
      owner,
      account,
      member,
      series: seriesOf(position),
      long: isShort ? 0n : quantity,
      short: isShort ? quantity : 0n,
    };
  }

  function expectedOf(position: Position): Expected {
    const { owner, account, member, series, long, short } = holdingOf(position);
    const { earlier, contract, right } = position;
    const code = !earlier || earlier.contract === contract ? position.code : instrumentOf(earlier.contract).code;
    const was = earlier ? seriesOf({ contract: earlier.contract, code, strike: earlier.strike, right }) : series;
    const lots = [signedQuantity(position, (earlier ?? position).quantity)];
    const factors = factorsOf(position);
    return {
      owner,
      account,
      member,
      series,
      long,
      short,
      lots,
      was,
      isAdjusted: earlier !== null,
      factors,
      booked: null,
    };
  }

  return { holdingOf, expectedOf };
}

/** One file may give members' codes and the other their names, which would pair nothing. */
function sharesMembers(adjusted: Book, booked: Book): boolean {
  if (!adjusted.has("member") || !booked.has("member")) return false;
  const members = new Set<string>();
  for (const { member } of adjusted.positions()) members.add(member.toUpperCase());
  for (const { member } of booked.positions()) if (members.has(member.toUpperCase())) return true;
  return false;
}

/** Rows in one series share one object. */
function seriesFinder() {
  const known = new Map<string, Series>();
  return ({ contract, code, strike, right }: Pick<Position, "contract" | "code" | "strike" | "right">): Series => {
    const written = `${code.key}\n${strike}\n${right}`;
    let series = known.get(written);
    if (series === undefined) {
      const parts = partsOf(code);
      const key = [parts.family, parts.day, parts.features.join(" "), strike, right].join("\n");
      series = { key, contract, ...parts, strike, right };
      known.set(written, series);
    }
    return series;
  };
}

const STRIKE_OR_RIGHT = /^(?:R?\d[\d.,]*[CP]|[CP]\d[\d.,]*|\d+[.,]\d+|C|P|CALL|PUT)$/;

function partsOf({ listing, underlying }: ContractCode): Pick<Series, "family" | "day" | "features"> {
  const [first = "", second = "", ...features] = listing
    .split(" ")
    .filter((word, at) => at === 0 || !STRIKE_OR_RIGHT.test(word));
  const [, day, month] = /^(\d\d)([A-Z]{3}\d\d)$/.exec(first) ?? [];
  if (underlying !== null && day !== undefined) return { family: `${underlying} ${month}`, day, features };
  return { family: `${first} ${second}`, day: null, features };
}
