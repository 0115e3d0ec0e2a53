// Figures that must not be downloaded or recorded by accident.
import { createHash } from "node:crypto";
import { copiedClose } from "../book/example-close.ts";
import {
  type BookingFactor,
  type BookWarning,
  bookingFactors,
  FactorInDoubt,
  type NoticeToBook,
} from "../book/index.ts";
import { factorsOf } from "../model/booking.ts";
import { Decimal } from "../model/decimal.ts";
import { UserError } from "../model/errors.ts";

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
  const { notice, underlying, indicative, basis, close, otherClose, positionFactor } = used;
  if (indicative) return [];
  const own = notices.find(({ report }) => (report.notice?.number ?? null) === notice);
  const examples = own ? factorsOf(own.report).filter((example) => example.indicative) : [];
  if (!own || examples.length === 0) return [];
  const doubt = (message: string): Doubt[] => [{ kind: "example-close", message }];
  const copied = copiedClose(used, own.report);
  if (copied) return doubt(copied);
  if (basis !== "given" || close !== null || otherClose !== null) return [];
  const atExample = [
    ...examples.flatMap(({ position }) => [position.published, position.derived]),
    ...(objectionTo(own)
      ?.candidates.map(({ factor }) => factor)
      .filter((factor) => !factor.includes("/")) ?? []),
  ];
  return atExample.some(isLike(positionFactor))
    ? doubt(`The factor ${positionFactor} for ${underlying} is worked on the notice's example close.`)
    : [];
}

/** Why the notice's factor cannot be booked at the notice's own prices, if it cannot. */
export function objectionTo(notice: NoticeToBook): FactorInDoubt | null {
  try {
    bookingFactors(notice);
    return null;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error instanceof FactorInDoubt ? error : null;
  }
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
