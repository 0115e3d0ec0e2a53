import { UserError } from "../../model/errors.ts";
import { type Book, readBook } from "../positions/book.ts";
import { choicesOf, columnHeaded } from "../positions/columns.ts";
import { PositionsInDoubt, quoted } from "../positions/doubt.ts";
import type { BookWarning, PositionsSource } from "../types.ts";
import { type Cause, causeOf, isMatch, precisionCause } from "./causes.ts";
import { PLACES } from "./factors.ts";
import { type Expected, type Holding, netOf } from "./holdings.ts";
import { pairPositions } from "./pairs.ts";
import { Pools } from "./pools.ts";
import { fitPrecision, isBookedAt } from "./precision.ts";
import type { Break, ReconcileOptions, Reconciliation } from "./types.ts";

const OF_PRECISION: readonly Cause["cause"][] = [null, "printed-factor", "exact-factor"];

/**
 * Compares the CSV or xlsx that an adjustment wrote with the positions as they were booked.
 * Rejects with a `UserError` if either file cannot be read.
 */
export async function reconcile(
  adjustedSource: PositionsSource,
  bookedSource: PositionsSource,
  options: ReconcileOptions = {},
): Promise<Reconciliation> {
  const [adjusted, booked] = await readBoth(adjustedSource, bookedSource, options);
  const pools = new Pools();
  let matched = 0;
  const { expected, extra } = pairPositions(adjusted, booked, (agreed) => {
    matched++;
    pools.add(agreed);
    pools.weigh(agreed);
  });
  for (const each of expected) pools.add(each);
  const causes = new Map<Expected, Cause>();
  for (const each of expected) {
    const pool = pools.of(each);
    const found = isMatch(each) ? null : causeOf(each, pool);
    if (found) causes.set(each, found);
    else matched += each.lots.length;
    if (pool && found?.cause === "allocation") pool.isAllocated = true;
    if (OF_PRECISION.includes(found?.cause ?? null)) pools.weigh(each);
  }

  const precision = fitPrecision(pools.evidence(), pools.size);
  // A rounder factor is named only when it accounts for the whole book.
  const [best = ""] = precision.fits;
  for (const [each, found] of PLACES.includes(best) ? causes : []) {
    if (found.cause === null && isBookedAt(each, best)) causes.set(each, precisionCause(each, best) ?? found);
  }
  return {
    matched,
    breaks: [
      ...[...causes].map(([each, cause]) => breakOf(each, cause)),
      ...extra.filter((each) => netOf(each) !== 0n).map(extraOf),
    ],
    precision,
    reading: { adjusted: adjusted.reading, booked: booked.reading },
    warnings: [...adjusted.warnings, ...booked.warnings, ...accountWarnings(adjusted, booked)],
  };
}

async function readBoth(
  adjustedSource: PositionsSource,
  bookedSource: PositionsSource,
  options: ReconcileOptions,
): Promise<[Book, Book]> {
  const { adjustedFile = "The adjusted file", bookedFile = "The booked file", columns } = options;
  const adjusted = await readBook(adjustedSource, [], { file: adjustedFile, columns, mayLackColumns: true });
  if (!adjusted.isResult) {
    throw new UserError(
      `${adjustedFile} is not an adjustment's result: it lacks the columns "New quantity" and "Adjusted for". ` +
        "Give the adjusted file first, and the positions as booked to hold it against.",
    );
  }
  const symbols = new Set<string>();
  for (const { code, earlier } of adjusted.positions())
    if (earlier) symbols.add(code.underlying ?? code.words[0] ?? "");
  const booked = await readBook(bookedSource, [...symbols], {
    ...options,
    file: bookedFile,
    mayLackColumns: true,
    mayBeEmpty: true,
  });
  const headings = [...new Set([adjusted, booked].flatMap(({ ownColumns }) => ownColumns.headings))];
  for (const [field, wanted] of choicesOf(options)) {
    const absent = wanted.find((heading) => heading !== "" && columnHeaded(headings, heading) < 0);
    if (absent !== undefined)
      throw new PositionsInDoubt(`Neither file has a column ${quoted([absent])}.`, field, headings);
  }
  return [adjusted, booked];
}

function breakOf(each: Expected, cause: Cause): Break {
  const { account, series, booked } = each;
  return {
    account,
    contract: series.contract,
    strike: series.strike,
    expected: String(netOf(each)),
    booked: booked && String(netOf(booked)),
    ...cause,
    bookedContract: booked?.series.contract ?? null,
    bookedStrike: booked?.series.strike ?? null,
  };
}

function extraOf(holding: Holding): Break {
  const { contract, strike } = holding.series;
  return {
    account: holding.account,
    contract,
    strike,
    expected: null,
    booked: String(netOf(holding)),
    cause: "extra",
    explanation: "The adjusted file does not have this position.",
    bookedContract: contract,
    bookedStrike: strike,
  };
}

function accountWarnings(adjusted: Book, booked: Book): BookWarning[] {
  if (adjusted.has("account") === booked.has("account")) return [];
  const { file } = adjusted.has("account") ? booked : adjusted;
  return [
    { code: "no-accounts", message: `${file} has no account column, so only each contract's total was compared.` },
  ];
}
