// Figures that must not be downloaded or recorded by accident.
import { createHash } from "node:crypto";
import type { BookingFactor, BookWarning, NoticeToBook } from "../book/index.ts";
import { factorsOf } from "../model/booking.ts";
import { Decimal } from "../model/decimal.ts";

export type UsedFactor = Omit<BookingFactor, "warnings">;

export interface Doubt {
  /** It goes into the name of a download. */
  kind: "example-close" | "doubtful-close" | "doubtful-factor";
  message: string;
}

const KINDS: Record<string, Doubt["kind"]> = {
  indicative: "example-close",
  "close-differs": "doubtful-close",
  "rate-differs": "doubtful-close",
  "published-disagrees": "doubtful-factor",
  "factor-differs": "doubtful-factor",
  "factor-inverted": "doubtful-factor",
};

export function doubtsAbout(notices: NoticeToBook[], factors: UsedFactor[], warnings: BookWarning[]): Doubt[] {
  const warned = warnings.flatMap(({ code, message }) => (KINDS[code] ? [{ kind: KINDS[code], message }] : []));
  return [...factors.flatMap((factor) => copiedFromExample(factor, notices)), ...warned];
}

/** The example's close or factor, typed in by hand, is as much an example as when it is left to stand. */
function copiedFromExample(used: UsedFactor, notices: NoticeToBook[]): Doubt[] {
  const { notice, underlying, indicative, basis, close, positionFactor } = used;
  if (indicative) return [];
  const examples = notices
    .filter(({ report }) => (report.notice?.number ?? null) === notice)
    .flatMap(({ report }) => factorsOf(report))
    .filter((example) => example.indicative && example.close !== null);
  const doubt = (message: string): Doubt[] => [{ kind: "example-close", message }];
  if (close !== null) {
    const isExample = examples.some((example) => new Decimal(close).eq(example.close ?? 0));
    return isExample ? doubt(`${close} is the close that the notice gives for ${underlying} only as an example.`) : [];
  }
  const source = examples.find(({ position }) => [position.published, position.derived].some(isLike(positionFactor)));
  return basis === "given" && source
    ? doubt(`The factor ${positionFactor} for ${underlying} comes from the notice's example close of ${source.close}.`)
    : [];
}

const PRINTED_PLACES = 6;

const isLike = (factor: string) => (other: string | null) =>
  other !== null && new Decimal(factor).minus(other).abs().lt(`1e-${PRINTED_PLACES}`);

/** Stands for a set of figures, so that what a person chose on seeing them cannot carry over to others. */
export function fingerprintOf(factors: UsedFactor[]): string {
  const figures = factors.map(({ notice, underlying, positionFactor, close, fx }) => [
    notice,
    underlying,
    positionFactor,
    close,
    fx,
  ]);
  return createHash("sha256").update(JSON.stringify(figures)).digest("hex").slice(0, 16);
}
