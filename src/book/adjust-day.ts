import { BadInput } from "../factor/bad-input.ts";
import type { Instrument } from "../factor/instruments.ts";
import { UserError } from "../model/errors.ts";
import type { Report } from "../model/report.ts";
import { withEffects } from "./candidates.ts";
import { dayOf, givenFactors, leftOutWarning, noticesNamed, withoutAttachments } from "./day-notices.ts";
import { listOf, pricesFor } from "./day-prices.ts";
import { DayStopped } from "./errors.ts";
import type { Choice } from "./factors/choice.ts";
import { chooseFactor } from "./factors/choose.ts";
import { asNotice, noticeName, type Share, sharesOf } from "./factors/shares.ts";
import { BookOutput } from "./output.ts";
import { type Book, readBook } from "./positions/book.ts";
import { run } from "./run.ts";
import { holdingsOf } from "./scope.ts";
import type {
  AdjustedBook,
  BookWarning,
  DayOptions,
  DayPrice,
  DaySummary,
  NoticeToBook,
  PositionsSource,
  Stop,
} from "./types.ts";

/** What the archive may know that leaves open whether a notice is the one to book. */
const STOPPING_CAUTIONS = ["other-revision", "revision-to-fetch"];

/**
 * Adjusts a book for all the notices of one ex-date, each row by its own notice, close and factor. A notice on a share
 * that the book does not hold needs no price. If any other cannot be booked, it rejects with `DayStopped`.
 */
export async function adjustDay(
  notices: readonly (Report | NoticeToBook)[],
  positions: PositionsSource,
  dayPrices: readonly DayPrice[] | PositionsSource,
  options: DayOptions = {},
): Promise<AdjustedBook<DaySummary>> {
  const stops: Stop[] = [];
  const all = withoutAttachments(notices.map(asNotice));
  const leftOut = noticesNamed(all, options.without ?? []);
  const shares = all
    .filter((notice) => !leftOut.has(notice))
    .flatMap((notice) => {
      try {
        return sharesOf(notice);
      } catch (error) {
        stops.push(stopFor(error, notice.report, null));
        return [];
      }
    });
  const exDate = dayOf(shares, stops);
  const given = givenFactors(shares, options);
  const prices = await listOf(dayPrices, options);
  const book = await readBook(
    positions,
    shares.map(({ symbol }) => symbol),
    options,
  );
  const holdings = holdingsOf(book, shares);

  const choices: Choice[] = [];
  for (const [share, held] of holdings) {
    const rivals = shares.filter(({ symbol }) => symbol === share.symbol);
    const settled =
      rivals.length > 1
        ? sameShare(share, rivals)
        : settle(share, held, book, prices, { ...options, factor: given.get(share) });
    if ("described" in settled) choices.push(settled);
    else stops.push(settled);
  }
  if (stops.length > 0) throw new DayStopped(exDate, stops);

  const unheld = shares.filter((share) => !holdings.has(share));
  const ordered = shares.flatMap((share) => choices.filter((choice) => choice.share === share));
  const { adjuster, summary } = run(book, ordered, unheld, options);
  const idle = [...new Set(unheld.map(({ notice }) => notice))].filter(
    (notice) => !choices.some(({ share }) => share.notice === notice),
  );
  const untouched = idle.map((notice) => ({
    number: notice.report.notice?.number ?? null,
    underlyings: unheld.filter((share) => share.notice === notice).map(({ symbol }) => symbol),
  }));
  const warnings = [...summary.warnings, ...unheld.flatMap(doubtfulShare), ...[...leftOut].map(leftOutWarning)];
  return new BookOutput({ ...summary, exDate, warnings, untouched }, book, adjuster);
}

function settle(
  share: Share,
  held: Set<Instrument>,
  book: Book,
  prices: readonly DayPrice[],
  options: DayOptions & { factor?: string },
): Choice | Stop {
  const { report, notice, symbol } = share;
  const stop = (code: string, reason: string, candidates: Stop["candidates"] = []): Stop => ({
    notice: report.notice?.number ?? null,
    symbol,
    code,
    reason,
    input: "factor",
    candidates,
  });
  const name = noticeName(report);
  if (share.event.exDate === null)
    return stop("no-ex-date", `${name} on ${symbol} has no ex-date, so it may be this day's.`);
  if (options.factor === undefined) {
    if (notice.review === "rejected") return stop("rejected", `${name} was rejected by a reviewer.`);
    const caution = notice.cautions?.find(({ code }) => STOPPING_CAUTIONS.includes(code));
    if (caution) return stop(caution.code, `${name}: ${caution.message}`);
  }
  try {
    const { warnings, lack, ...market } = pricesFor(share, prices);
    const priced = { ...options, ...(lack === null && market) };
    const choice = chooseFactor(share, priced, { holds: (instrument) => held.has(instrument), inDay: true });
    if (!("described" in choice)) {
      return stop(
        choice.code,
        [choice.reason, ...(lack ? [lack.reason] : [])].join("\n"),
        lack ? [] : withEffects(choice, share, book, priced),
      );
    }
    if (lack && options.factor === undefined) throw lack;
    const own = [...choice.described.warnings, ...warnings].map((warning) => ofNotice(warning, name));
    return { ...choice, described: { ...choice.described, warnings: own } };
  } catch (error) {
    return stopFor(error, report, symbol);
  }
}

function sameShare({ report, symbol }: Share, rivals: readonly Share[]): Stop {
  const names = rivals.map((each) => noticeName(each.report)).join(" and ");
  const reason = `${names} are on the same share, ${symbol}. If they are one event, leave one out. If not, book one, then the other on its result.`;
  return { notice: report.notice?.number ?? null, symbol, code: "same-share", reason, input: null, candidates: [] };
}

function stopFor(error: unknown, report: Report, symbol: string | null): Stop {
  if (!(error instanceof UserError)) throw error;
  const { code, reason, input } =
    error instanceof BadInput ? error : { code: "unusable", reason: error.message, input: null };
  const named = ofNotice({ code, message: reason }, noticeName(report)).message;
  return { notice: report.notice?.number ?? null, symbol, code, reason: named, input, candidates: [] };
}

/** Among several notices, every message must say whose it is. */
function ofNotice({ code, message }: BookWarning, name: string): BookWarning {
  return { code, message: message.includes(name) ? message : `${name}: ${message}` };
}

function doubtfulShare({ report, symbol }: Share): BookWarning[] {
  if (!report.findings.some(({ rule }) => rule === "ticker-conflict")) return [];
  const message = `${noticeName(report)} was taken to be on ${symbol}, which the book does not hold, but it names another share too.`;
  return [{ code: "ticker-conflict", message }];
}
