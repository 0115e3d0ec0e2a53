// Brings each expected position together with the one that was booked for it.
import { Decimal } from "../../model/decimal.ts";
import { UserError } from "../../model/errors.ts";
import { BOOK_LIMITS, countText } from "../limits.ts";
import type { Book } from "../positions/book.ts";
import { Agreement } from "./agreement.ts";
import { type Expected, type Holding, holdingReaders, keyOf, mayBeOne, netOf, type Series } from "./holdings.ts";

/** A strike this close is the same series, rounded another way. */
const STRIKE_ROUNDING = "0.5";
/** Loose matches are sought among this many of one account's series in one family, which keeps the search linear. */
const MOST_COMPARED = 200;

/**
 * Every expected position with what was booked for it, and the booked ones that are left over.
 * Those that plainly agree go to `onAgreed` instead, and are not kept.
 */
export function pairPositions(
  adjusted: Book,
  booked: Book,
  onAgreed: (each: Expected) => void,
): { expected: Expected[]; extra: Holding[] } {
  const { expected, unmatched } = gather(adjusted, booked, onAgreed);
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

function gather(adjusted: Book, booked: Book, onAgreed: (each: Expected) => void) {
  const { holdingOf, expectedOf } = holdingReaders(adjusted, booked);
  function* bookedHoldings() {
    for (const position of booked.positions()) if (position.quantity !== 0n) yield holdingOf(position);
  }
  const agreement = new Agreement(adjusted.reading.reduce((count, { rows }) => count + rows, 0));
  for (const position of adjusted.positions()) {
    const holding = holdingOf(position);
    agreement.expect(keyOf(holding), netOf(holding));
  }
  for (const holding of bookedHoldings()) agreement.find(keyOf(holding), netOf(holding));

  const expected = new Map<string, Expected>();
  for (const position of adjusted.positions()) {
    const each = expectedOf(position);
    const key = keyOf(each);
    const first = expected.get(key);
    if (first !== undefined) addExpected(first, each);
    else if (agreement.has(key)) onAgreed({ ...each, booked: each });
    else checkCount(adjusted, expected.set(key, each).size);
  }

  const unmatched = new Map<string, Holding>();
  for (const holding of bookedHoldings()) {
    const key = keyOf(holding);
    const each = expected.get(key);
    const first = each ? each.booked : unmatched.get(key);
    if (first) add(first, holding);
    else if (each) each.booked = holding;
    else if (!agreement.has(key)) checkCount(booked, unmatched.set(key, holding).size);
  }
  return { expected: [...expected.values()], unmatched: new Set(unmatched.values()) };
}

function add(sum: Holding, { long, short }: Holding): void {
  sum.long += long;
  sum.short += short;
}

function addExpected(sum: Expected, each: Expected): void {
  add(sum, each);
  sum.lots.push(...each.lots);
  sum.isAdjusted ||= each.isAdjusted;
  if (sum.factors !== each.factors) sum.factors = null;
}

function checkCount({ file }: Book, count: number): void {
  if (count <= BOOK_LIMITS.reconciled) return;
  throw new UserError(
    `${file} has more than ${countText(BOOK_LIMITS.reconciled)} positions that the other file does not have row for ` +
      "row. Check that both are of the same book and day, or split them by member.",
  );
}
