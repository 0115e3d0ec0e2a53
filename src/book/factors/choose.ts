import { checkedPlaces, priceText, typedPositive } from "../../factor/figures.ts";
import { Multiplier, roundedTo } from "../../factor/multiplier.ts";
import { asQuotient, divide, invert, type Quotient, quotientText } from "../../factor/quotient.ts";
import { Decimal, ONE } from "../../model/decimal.ts";
import { UserError } from "../../model/errors.ts";
import { inWords } from "../../model/terms.ts";
import type { BookingFactor, BookWarning, FactorOptions } from "../types.ts";
import { factorFromTerms, methodOf, needsClose } from "./from-terms.ts";
import { marketFor } from "./market.ts";
import { noticeName, type Share } from "./shares.ts";
import {
  type Doubt,
  doubtAboutOptions,
  doubtAboutPublished,
  doubtAboutReading,
  noticeFactor,
  noticeWarnings,
} from "./trust.ts";

/** The factors for one share, ready to apply. */
export interface Choice {
  share: Share;
  described: BookingFactor;
  position: Multiplier;
  options: Multiplier;
  precision: { printed: Multiplier; exact: Multiplier } | null;
}

interface Draft extends Partial<Pick<BookingFactor, "indicative" | "close" | "fx" | "warnings">> {
  basis: BookingFactor["basis"];
  position: Quotient;
  options?: Quotient;
  printed?: Quotient;
  exact?: Quotient | null;
}

/** The places that recent notices print. */
const PRINTED_PLACES = 6;
/** A given factor that parts from the notice's sooner than this is another factor, not another precision. */
const FEWEST_PLACES = 4;

/** The user's factor if there is one; else one derived at the user's close; else the notice's own, if it holds. */
export function chooseFactor(share: Share, options: FactorOptions, holdsOptions: () => boolean): Choice | Doubt {
  const { factor, close, fx, factorPlaces } = options;
  if (fx !== undefined && close === undefined) throw new UserError("An exchange rate (--fx) needs a close (--close).");
  if (factorPlaces !== undefined) checkedPlaces("factor places", factorPlaces);
  if (factor !== undefined) return givenFactor(share, factor, options);

  const doubt = doubtAboutReading(share);
  if (doubt) return doubt;
  if (methodOf(share) === "none") return completed(share, needless(share));
  // A fresh close replaces the notice's example. It settles nothing about a ratio that contradicts its factor.
  if (close !== undefined && needsClose(share)) return completed(share, derived(share, options));
  const mismatch = doubtAboutPublished(share);
  if (mismatch) return mismatch;
  const published = share.factors?.position.published;
  if (!published || close !== undefined) return completed(share, derived(share, options));
  const strikeDoubt = doubtAboutOptions(share);
  return strikeDoubt && holdsOptions() ? strikeDoubt : completed(share, asPublished(share, published, factorPlaces));
}

export function givenFactor(share: Share, factor: string, options: FactorOptions = {}): Choice {
  return completed(share, given(share, factor, options));
}

/** A close or a factor belongs to one share, unless the event is a ratio that all of them have in common. */
export function refuseOneFigureForAll(shares: Share[], { close, factor }: FactorOptions): void {
  if (shares.length < 2 || (close === undefined && factor === undefined) || !shares.some(needsClose)) return;
  const symbols = shares.map(({ symbol }) => symbol).join(" and ");
  throw new UserError(`${symbols} each have their own close and factor. Adjust one at a time, with --underlying.`);
}

function needless({ event }: Share): Draft {
  const message = `This ${inWords(event.type)} needs no factor, so positions and strikes stay as they are.`;
  return { basis: "none", position: asQuotient(ONE), warnings: [{ code: "no-factor", message }] };
}

function asPublished(share: Share, published: string, places: number | undefined): Draft {
  const { close = null, options } = share.factors ?? {};
  const position = asQuotient(published);
  return {
    basis: "published",
    position,
    options: options?.published && options.agrees ? asQuotient(options.published) : undefined,
    printed: position,
    exact: noticeFactor(share),
    close,
    indicative: restsOnExample(share),
    warnings:
      places === undefined ? [] : [{ code: "unused-input", message: "The published factor is used as printed." }],
  };
}

/** A close that the notice does not call final is treated as an example. */
function restsOnExample(share: Share): boolean {
  return needsClose(share) && share.factors?.indicative !== false;
}

function derived(share: Share, { close: typedClose, fx: typedFx, factorPlaces }: FactorOptions): Draft {
  const ownClose = needsClose(share) && share.factors?.close ? new Decimal(share.factors.close) : null;
  const { close, fx, warnings } =
    typedClose === undefined ? { close: ownClose, fx: null, warnings: [] } : marketFor(share, typedClose, typedFx);
  const exact = factorFromTerms(share, close, fx);
  const position = roundedTo(exact, factorPlaces);
  return {
    basis: "derived",
    position,
    options: roundedTo(invert(exact), factorPlaces),
    printed: factorPlaces === undefined ? asPrinted(share, exact) : position,
    exact,
    close: close && priceText(close),
    fx: fx?.toFixed(),
    indicative: typedClose === undefined && restsOnExample(share),
    warnings: [...warnings, ...mismatchWarning(share)],
  };
}

/** The published factor if this is the notice's own sum; otherwise what a notice would print for it. */
function asPrinted(share: Share, exact: Quotient): Quotient {
  const { published, agrees } = share.factors?.position ?? {};
  const own = noticeFactor(share);
  if (published && agrees && own && divide(own).eq(divide(exact))) return asQuotient(published);
  return asQuotient(divide(exact).toDecimalPlaces(Math.max(PRINTED_PLACES, published?.split(".")[1]?.length ?? 0)));
}

function mismatchWarning(share: Share): BookWarning[] {
  const { published, agrees } = share.factors?.position ?? {};
  if (agrees !== false) return [];
  const message =
    `${noticeName(share.report)} publishes ${published}, which does not agree with its terms. ` +
    "This result follows the declared terms: ask JSE Clear which of the two is wrong.";
  return [{ code: "published-disagrees", message }];
}

function given(share: Share, typed: string, { close, fx, factorPlaces }: FactorOptions): Draft {
  const [above = "", below = "1", ...more] = typed.split("/");
  if (more.length > 0) throw new UserError(`The factor "${typed}" is not a number or a quotient such as 4/3.`);
  const quotient = { numerator: typedPositive("factor", above), denominator: typedPositive("factor", below) };
  const position = roundedTo(quotient, factorPlaces);
  const [value, exact] = [divide(position), noticeFactor(share)];
  const warnings: BookWarning[] = [];
  if (close !== undefined || fx !== undefined) {
    warnings.push({ code: "unused-input", message: "The close was not used, because a factor was given." });
  }
  if (exact && value.cmp(ONE) * divide(exact).cmp(ONE) < 0) {
    const message = `The notice's terms give ${quotientText(exact)}, on the other side of 1. Is ${typed} the options factor?`;
    warnings.push({ code: "factor-inverted", message });
  } else if (exact && isFarFrom(value, divide(exact))) {
    const message = `The notice's terms give ${quotientText(exact)}, which is far from ${typed}. Check it for a slip.`;
    warnings.push({ code: "factor-differs", message });
  }
  if (exact === null) return { basis: "given", position, warnings };
  // A candidate is offered to 16 places; chosen, it means the exact factor.
  if (quotientText(position) === quotientText(exact)) {
    return { basis: "given", position: exact, printed: asPrinted(share, exact), exact, warnings };
  }
  const places = Math.max(value.decimalPlaces(), FEWEST_PLACES);
  const isExactRounded = value.minus(divide(exact)).abs().lt(`1e-${places}`);
  return { basis: "given", position, warnings, ...(isExactRounded && { printed: position, exact }) };
}

/** Another close moves a factor a little. It takes a slip to halve or double its distance from 1. */
function isFarFrom(factor: Decimal, expected: Decimal): boolean {
  const [distance, usual] = [factor.minus(ONE).abs(), expected.minus(ONE).abs()];
  return distance.gt(usual.times(2)) || distance.times(2).lt(usual);
}

function completed(share: Share, draft: Draft): Choice {
  const { basis, printed, exact, indicative = false, close = null, fx = null, warnings = [] } = draft;
  const position = new Multiplier(draft.position);
  const options = new Multiplier(draft.options ?? invert(draft.position));
  const differ = printed && exact && quotientText(printed) !== quotientText(exact);
  const precision = differ ? { printed: new Multiplier(printed), exact: new Multiplier(exact) } : null;
  const example = `The factor is indicative: the notice's close${close ? ` of ${close}` : ""} is only an example.`;
  const described: BookingFactor = {
    underlying: share.symbol,
    positionFactor: position.text,
    optionsFactor: options.text,
    basis,
    indicative,
    close,
    fx,
    precision: precision && { printed: precision.printed.text, exact: precision.exact.text },
    warnings: [
      ...(indicative
        ? [{ code: "indicative", message: `${example} Give the real one with --close before you book.` }]
        : []),
      ...warnings,
      ...noticeWarnings(share),
    ],
  };
  return { share, described, position, options, precision };
}
