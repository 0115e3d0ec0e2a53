// Brings each expected position together with the one that was booked for it.
import { Decimal } from "../../model/decimal.ts";
import { UserError } from "../../model/errors.ts";
import type { ContractCode } from "../contract-code.ts";
import { BOOK_LIMITS, countText } from "../limits.ts";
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

/** A strike this close is the same series, rounded another way. */
const STRIKE_ROUNDING = "0.5";
/** Loose matches are sought among this many of one account's series in one family, which keeps the search linear. */
const MOST_COMPARED = 200;
const SETTLEMENTS = ["CSH", "PHY"];

export function netOf({ long, short }: Holding): bigint {
  return long + short;
}

/** Every expected position with what was booked for it, and the booked ones that are left over. */
export function pairPositions(adjusted: Book, booked: Book): { expected: Expected[]; extra: Holding[] } {
  const { expected, unmatched } = gather(adjusted, booked);
  const waiting = new Map<string, Set<Holding>>();
  const familyOf = ({ owner }: Holding, { family }: Series) => `${owner}\n${family}`;
  for (const holding of unmatched) {
    const family = familyOf(holding, holding.series);
    waiting.set(family, (waiting.get(family) ?? new Set()).add(holding));
  }
  const seek = (each: Expected, series: Series, hasStrike: (strike: string | null) => boolean) => {
    const candidates = waiting.get(familyOf(each, series));
    if (each.booked !== null || candidates === undefined || candidates.size > MOST_COMPARED) return;
    const found = [...candidates].filter((one) => hasStrike(one.series.strike) && mayBeOne(one.series, series));
    const [only, another] = found;
    if (only === undefined || another !== undefined) return;
    each.booked = only;
    candidates.delete(only);
    unmatched.delete(only);
  };
  for (const each of expected) seek(each, each.series, (strike) => strike === each.series.strike);
  for (const each of expected) seek(each, each.was, (strike) => strike === each.was.strike);
  for (const each of expected)
    if (each.isAdjusted) seek(each, each.series, (strike) => isNear(strike, each.series.strike));
  return { expected, extra: [...unmatched] };
}

function isNear(one: string | null, other: string | null): boolean {
  return one !== null && other !== null && new Decimal(one).minus(other).abs().lte(STRIKE_ROUNDING);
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

function gather(adjusted: Book, booked: Book): { expected: Expected[]; unmatched: Set<Holding> } {
  const byAccount = adjusted.has("account") && booked.has("account");
  const byMember = sharesMembers(adjusted, booked);
  const seriesOf = seriesFinder();
  const instrumentOf = remembered(codedInstrument);
  const factorsOf = factorsReader();
  const holdingOf = (position: Position): Holding => {
    const account = byAccount ? position.account : null;
    // A spreadsheet on either side may have dropped an account's leading zeros.
    const owner =
      `${byMember ? position.member : ""}\n${account?.replace(/^0+(?=\d+$)/, "").replace(/\s+/g, " ") ?? ""}`.toUpperCase();
    return { owner, account, member: position.member, series: seriesOf(position), long: 0n, short: 0n };
  };

  const expected = new Map<string, Expected>();
  for (const position of adjusted.positions()) {
    const holding = holdingOf(position);
    const { earlier, contract, right } = position;
    const factors = factorsOf(position);
    const lot = signedQuantity(position, (earlier ?? position).quantity);
    let each = expected.get(keyOf(holding));
    if (each === undefined) {
      const code = !earlier || earlier.contract === contract ? position.code : instrumentOf(earlier.contract).code;
      const was = earlier
        ? seriesOf({ contract: earlier.contract, code, strike: earlier.strike, right })
        : holding.series;
      each = { ...holding, lots: [lot], was, isAdjusted: earlier !== null, factors, booked: null };
      checkCount(adjusted, expected.set(keyOf(holding), each).size);
    } else {
      each.lots.push(lot);
      each.isAdjusted ||= earlier !== null;
      if (each.factors !== factors) each.factors = null;
    }
    add(each, position);
  }

  const unmatched = new Map<string, Holding>();
  for (const position of booked.positions()) {
    if (position.quantity === 0n) continue;
    const holding = holdingOf(position);
    const each = expected.get(keyOf(holding));
    const sum = (each ? each.booked : unmatched.get(keyOf(holding))) ?? holding;
    if (each) each.booked = sum;
    else checkCount(booked, unmatched.set(keyOf(holding), sum).size);
    add(sum, position);
  }
  return { expected: [...expected.values()], unmatched: new Set(unmatched.values()) };
}

function keyOf({ owner, series }: Holding): string {
  return `${owner}\n${series.key}`;
}

function add(holding: Holding, position: Position): void {
  holding[position.isShort ? "short" : "long"] += signedQuantity(position, position.quantity);
}

function checkCount({ file }: Book, count: number): void {
  if (count <= BOOK_LIMITS.reconciled) return;
  throw new UserError(
    `${file} has more than ${countText(BOOK_LIMITS.reconciled)} positions to reconcile. Split it by member.`,
  );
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
