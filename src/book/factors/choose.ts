import { BadInput } from "../../factor/bad-input.ts";
import { checkedPlaces } from "../../factor/figures.ts";
import type { Instrument } from "../../factor/instruments.ts";
import { Multiplier } from "../../factor/multiplier.ts";
import { divide, invert, quotientText } from "../../factor/quotient.ts";
import type { Treatment } from "../../model/report.ts";
import { changesOf, treatmentOf, treatmentUnderFactor, usesFactor, withRightsChange } from "../treatment/resolve.ts";
import type { AdjustOptions, BookingFactor, BookWarning, FactorOptions } from "../types.ts";
import type { Choice, Doubt } from "./choice.ts";
import { asPublished, type Draft, derived, given, isNoticeFactor, needless, typedFactor } from "./drafts.ts";
import { givesPrices, marketFor } from "./market.ts";
import { needsPrices } from "./method.ts";
import { offerByOptionsFactor, offersFor } from "./offers.ts";
import type { Share } from "./shares.ts";
import { withSuppliedPayments } from "./supplied.ts";
import { NOTICE_PRICES } from "./terms.ts";
import * as trust from "./trust.ts";
import { assumedTreatment, noticeWarnings } from "./warnings.ts";

export interface Occasion {
  /** Whether the book holds an instrument on the share, which may take a pass over it. Null where there is no book. */
  holds: ((instrument: Instrument) => boolean) | null;
  /** One of a day's notices, which stops on what a single run only warns of. */
  inDay?: boolean;
}

/** The user's factor if there is one; else one derived at the user's close; else the notice's own, if it holds. */
export function chooseFactor(printed: Share, options: AdjustOptions, occasion: Occasion): Choice | Doubt {
  const { factor, fx, factorPlaces } = options;
  if (fx !== undefined && !givesPrices(options)) {
    throw new BadInput("missing", "close", "An exchange rate needs a close.", "Give --close with --fx.");
  }
  if (factorPlaces !== undefined) checkedPlaces("factor places", factorPlaces);
  if (factor !== undefined) return givenFactor(printed, factor, options, occasion);

  const [share, warnings] = withSuppliedPayments(printed, options);
  const treatment = treatmentOf(share);
  const doubt = doubtAbout(share, treatment, options, occasion);
  if (doubt) return doubt;
  const published = publishedToUse(share, options);
  const draft = !changesOf(treatment).some(usesFactor)
    ? needless(share, options)
    : published
      ? asPublished(share, published, options)
      : derived(share, options);
  const assumed = assumedTreatment(share, treatment, occasion.holds);
  return completed(share, treatment, draft, options, [...warnings, ...assumed]);
}

export function givenFactor(printed: Share, factor: string, options: AdjustOptions, { holds }: Occasion): Choice {
  const [share, warnings] = withSuppliedPayments(printed, options);
  const { treatment, unknown } = treatmentUnderFactor(share, divide(typedFactor(factor)).eq(1));
  const draft = changesOf(treatment).some(usesFactor) ? given(share, factor, options) : needless(share, options);
  if (warnings.length > 0 && draft.close === undefined) {
    warnings.push({ code: "unused-input", message: "The amounts were not used, because a factor was given." });
  }
  const assumed = assumedTreatment(share, treatment, (each) => !unknown.includes(each) && (holds?.(each) ?? true));
  const choice = completed(share, treatment, draft, options, [...warnings, ...assumed]);
  return { ...choice, unknown };
}

/** A close or a factor belongs to one share, unless the event is a ratio that all of them have in common. */
export function refuseOneFigureForAll(shares: Share[], options: FactorOptions): void {
  const givesFigure = givesPrices(options) || [options.factor, options.special, options.ordinary].some(Boolean);
  if (shares.length < 2 || !givesFigure || !shares.some(needsPrices)) return;
  const reason = `${shares.map(({ symbol }) => symbol).join(" and ")} each have their own close and factor. Adjust one at a time.`;
  throw new BadInput("ambiguous", "underlying", reason, "Name it with --underlying.");
}

function doubtAbout(share: Share, treatment: Treatment, options: FactorOptions, occasion: Occasion): Doubt | null {
  const untreated = trust.objectionToTreatment(share, treatment, occasion.holds);
  const unread = trust.objectionToReading(share, treatment);
  if (untreated) {
    const reason = unread ? `${untreated.reason}\n${unread.reason}` : untreated.reason;
    return { ...untreated, reason, candidates: [], needsFactor: true };
  }
  const needsFactor = changesOf(treatment).some(usesFactor);
  // A fresh close replaces the notice's example. It settles nothing about a ratio that contradicts its factor.
  const isAfresh = givesPrices(options) && needsPrices(share);
  const checksPublished = needsFactor && (!isAfresh || (occasion.inDay && share.factors?.position.agrees === false));
  const offers = () => (needsFactor ? offersFor(share, isAfresh ? marketFor(share, options) : NOTICE_PRICES) : []);
  const objection =
    trust.objectionByIssuer(share) ??
    unread ??
    (checksPublished ? trust.objectionToPublished(share) : null) ??
    trust.objectionToErrors(share, treatment) ??
    (occasion.inDay ? trust.objectionToUnreviewed(share) : null);
  if (objection) return { ...objection, needsFactor, candidates: offers() };

  const toStrikes = needsFactor && publishedToUse(share, options) ? trust.objectionToOptions(share) : null;
  if (toStrikes === null || occasion.holds?.("options") === false) return null;
  return { ...toStrikes, needsFactor, candidates: [...offers(), ...offerByOptionsFactor(share)] };
}

/** The notice's own factor, unless the user has brought prices or terms of their own. */
function publishedToUse({ factors, supplied }: Share, options: FactorOptions): string | null {
  return givesPrices(options) || supplied.length > 0 ? null : (factors?.position.published ?? null);
}

function completed(share: Share, read: Treatment, draft: Draft, options: AdjustOptions, more: BookWarning[]): Choice {
  const {
    basis,
    printed,
    exact,
    indicative = false,
    close = null,
    fx = null,
    otherClose = null,
    formula = null,
  } = draft;
  const treatment = withRightsChange(read, options);
  const position = new Multiplier(draft.position);
  const inverse = new Multiplier(draft.options ?? invert(draft.position));
  const differ = printed && exact && quotientText(printed) !== quotientText(exact);
  const precision = differ ? { printed: new Multiplier(printed), exact: new Multiplier(exact) } : null;
  const example = `The factor is indicative: the notice's close${close ? ` of ${close}` : ""} is only an example.`;
  const described: BookingFactor = {
    notice: share.report.notice?.number ?? null,
    underlying: share.symbol,
    positionFactor: position.text,
    optionsFactor: inverse.text,
    basis,
    indicative,
    close,
    fx,
    otherClose,
    formula,
    precision: precision && { printed: precision.printed.text, exact: precision.exact.text },
    warnings: [
      ...(indicative ? [{ code: "indicative", message: `${example} Book with the real one.` }] : []),
      ...draft.warnings,
      ...more,
      ...noticeWarnings(share, treatment),
    ],
  };
  const isOwn = basis === "published" || isNoticeFactor(share, exact ?? draft.position);
  return { share, described, position, options: inverse, precision, isNoticeFactor: isOwn, treatment, unknown: [] };
}
