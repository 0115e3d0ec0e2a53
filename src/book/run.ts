// What one notice's run and a day's have in common, once the factors are chosen.
import { ASSUMPTIONS } from "../factor/assumptions.ts";
import { treatmentText } from "../factor/treatment-text.ts";
import { Adjuster } from "./adjuster.ts";
import type { Choice } from "./factors/choice.ts";
import { standardMethod } from "./factors/method.ts";
import type { Share } from "./factors/shares.ts";
import { earlierResultWarnings, refuseSecondAdjustment } from "./history.ts";
import type { Book } from "./positions/book.ts";
import { Tally } from "./tally.ts";
import { changesOf } from "./treatment/resolve.ts";
import type { AppliedNotice, BookOptions, BookWarning, Summary } from "./types.ts";

/** Goes through the whole book once, so that whatever would stop the run does so before anything is written. */
export function run(book: Book, choices: readonly Choice[], unheld: readonly Share[], options: BookOptions) {
  const adjuster = new Adjuster(book, choices, options, unheld);
  const tally = new Tally(book.file);
  for (const outcome of adjuster.outcomes()) {
    refuseSecondAdjustment(book.file, outcome);
    tally.add(outcome);
  }
  const totals = tally.totals();
  const shares = [...choices.map(({ share }) => share), ...unheld];
  const exDate = shares.find(({ event }) => event.exDate !== null)?.event.exDate ?? null;
  const symbols = shares.map(({ symbol }) => symbol).join(" or ");
  const warnings = [
    ...choices.flatMap((choice) => [...choice.described.warnings, ...treatmentWarnings(choice, options)]),
    ...(totals.affectedRows === 0
      ? [{ code: "nothing-affected", message: `No position is in a live contract on ${symbols}.` }]
      : []),
    ...allocationWarnings(book, options),
    ...book.warnings,
    ...earlierResultWarnings(book, exDate),
    ...tally.warnings(),
  ];
  const summary: Summary = {
    exDate,
    notices: [...new Map(choices.map((choice) => [choice.share.notice, appliedNotice(choice, choices)])).values()],
    factors: choices.map(({ described: { warnings: _, ...factor } }) => factor),
    totals,
    reading: book.reading,
    warnings: [...new Map(warnings.map((warning) => [warning.message, warning])).values()],
    assumptions: [...new Set(choices.flatMap((choice) => assumptionsOf(choice, options)))],
  };
  return { adjuster, summary };
}

export function appliedNotice(
  { share: { notice, report, event }, treatment }: Choice,
  all: readonly Choice[],
): AppliedNotice {
  // That a treatment is assumed is left to the warnings, which say so only where it matters.
  const plain = (change: (typeof treatment)["futures"]) => change && { ...change, source: "notice" as const };
  const { futures, options, cfds, basket } = treatment;
  return {
    number: report.notice?.number ?? null,
    verdict: report.verdict,
    event: event.type,
    exDate: event.exDate,
    lastDayToTrade: event.lastDayToTrade,
    underlyings: all.filter(({ share }) => share.notice === notice).map(({ share }) => share.symbol),
    treatment: treatmentText({ futures: plain(futures), options: plain(options), cfds: plain(cfds), basket }),
  };
}

function treatmentWarnings({ share, treatment, position }: Choice, { rightsChange }: BookOptions): BookWarning[] {
  const warnings: BookWarning[] = [];
  const { futures } = treatment;
  if (futures?.size === "factor" && position.text !== "1") {
    const message = `The number of ${share.symbol} futures stays as it is: multiply each contract's size by the position factor.`;
    warnings.push({ code: "contract-size", message });
  }
  if (rightsChange && futures?.source === "notice" && futures[rightsChange] === null) {
    warnings.push({
      code: "unused-input",
      message: `The ${rightsChange} was not changed, because the notice states its own treatment.`,
    });
  }
  const foreign = changesOf(treatment).find(
    ({ closeOut }) => closeOut?.price && closeOut.currency && closeOut.currency !== "ZAR",
  );
  if (foreign) {
    warnings.push({
      code: "foreign-price",
      message: `The close-out price of ${share.symbol} is in ${foreign.closeOut?.currency}, not rand.`,
    });
  }
  return warnings;
}

function allocationWarnings(book: Book, { allocate }: BookOptions): BookWarning[] {
  const message = "The file has no member column, so all its accounts were allocated as one member's clients.";
  return allocate && !book.has("member") ? [{ code: "one-member", message }] : [];
}

function assumptionsOf({ share, described, treatment }: Choice, { allocate }: BookOptions): string[] {
  const changes = changesOf(treatment);
  const counts = changes.some(({ quantity }) => quantity !== null);
  const rounds = counts || changes.some(({ strike, opened }) => strike !== null || opened.length > 0);
  return [
    ...(described.formula === "standard" && !standardMethod(share)?.confirmed ? [ASSUMPTIONS.formula] : []),
    ...(changes.some(({ source, size }) => source === "standard" && size !== null) ? [ASSUMPTIONS.rights] : []),
    ...(allocate && counts ? [ASSUMPTIONS.allocation] : []),
    ...(rounds ? [ASSUMPTIONS.halves] : []),
    ...(described.basis === "none" ? [] : [ASSUMPTIONS.precision]),
  ];
}
