// A factor by each basis: published, derived, given, or none.
import { priceText, typedPositive } from "../../factor/figures.ts";
import { roundedTo } from "../../factor/multiplier.ts";
import { asQuotient, divide, invert, type Quotient, quotientText } from "../../factor/quotient.ts";
import { Decimal, ONE } from "../../model/decimal.ts";
import { UserError } from "../../model/errors.ts";
import { inWords } from "../../model/terms.ts";
import type { BookingFactor, BookWarning, FactorOptions } from "../types.ts";
import { givesPrices, marketFor } from "./market.ts";
import { derivationOf, factorAt, factorIfAny, needsPrices } from "./method.ts";
import { noticeName, type Share } from "./shares.ts";
import { NOTICE_PRICES } from "./terms.ts";

export interface Draft extends Partial<Pick<BookingFactor, "indicative" | "close" | "fx" | "otherClose" | "formula">> {
  basis: BookingFactor["basis"];
  position: Quotient;
  options?: Quotient;
  printed?: Quotient;
  exact?: Quotient | null;
  warnings: BookWarning[];
}

/** The places that recent notices print. */
const PRINTED_PLACES = 6;
/** A given factor that parts from the notice's sooner than this is another factor, not another precision. */
const FEWEST_PLACES = 4;

const unused = (message: string): BookWarning => ({ code: "unused-input", message });

export function needless({ event }: Share, options: FactorOptions): Draft {
  const warnings = [{ code: "no-factor", message: `This ${inWords(event.type)} is booked without a factor.` }];
  if (options.factor !== undefined && !divide(typedFactor(options.factor)).eq(ONE)) {
    warnings.push(unused(`The factor ${options.factor} was not used: the notice's treatment has no place for one.`));
  }
  if (givesPrices(options)) warnings.push(unused("The close was not used: the treatment does not depend on it."));
  return { basis: "none", position: asQuotient(ONE), warnings };
}

export function asPublished(share: Share, published: string, { factorPlaces }: FactorOptions): Draft {
  const { close = null, options, inputs } = share.factors ?? {};
  const position = asQuotient(published);
  return {
    basis: "published",
    position,
    options: options?.published && options.agrees ? asQuotient(options.published) : undefined,
    printed: position,
    exact: factorIfAny(share),
    close,
    otherClose: inputs?.["other-close"],
    indicative: restsOnExample(share),
    warnings: factorPlaces === undefined ? [] : [unused("The published factor is used as printed.")],
  };
}

/** A close that the notice does not call final is treated as an example. */
function restsOnExample(share: Share): boolean {
  return needsPrices(share) && share.factors?.indicative !== false;
}

export function derived(share: Share, options: FactorOptions): Draft {
  const { factorPlaces } = options;
  const market = givesPrices(options) ? marketFor(share, options) : { ...NOTICE_PRICES, warnings: [] };
  const exact = factorAt(share, market);
  const position = roundedTo(exact, factorPlaces);
  const derivation = derivationOf(share);
  const used = (term: "close" | "other-close", price: Decimal | string | null | undefined) =>
    price && derivation?.uses.includes(term) ? priceText(new Decimal(price)) : null;
  return {
    basis: "derived",
    formula: derivation?.formula,
    position,
    options: roundedTo(invert(exact), factorPlaces),
    printed: factorPlaces === undefined ? asPrinted(share, exact) : position,
    exact,
    close: used("close", market.close ?? share.factors?.close),
    otherClose: used("other-close", market.otherClose ?? share.factors?.inputs["other-close"]),
    fx: market.fx?.toFixed(),
    indicative: !givesPrices(options) && restsOnExample(share),
    warnings: [...market.warnings, ...derivationWarnings(share)],
  };
}

/** The published factor if this is the notice's own sum; otherwise what a notice would print for it. */
function asPrinted(share: Share, exact: Quotient): Quotient {
  const { published, agrees } = share.factors?.position ?? {};
  if (published && agrees && isNoticeFactor(share, exact)) return asQuotient(published);
  return asQuotient(divide(exact).toDecimalPlaces(Math.max(PRINTED_PLACES, published?.split(".")[1]?.length ?? 0)));
}

export function isNoticeFactor(share: Share, factor: Quotient): boolean {
  const own = share.supplied.length === 0 ? factorIfAny(share) : null;
  return own !== null && divide(own).eq(divide(factor));
}

function derivationWarnings(share: Share): BookWarning[] {
  const name = noticeName(share.report);
  const { published, agrees } = share.factors?.position ?? {};
  const warnings: BookWarning[] = [];
  if (derivationOf(share)?.departs) {
    const message = `${name} states a formula that differs from the standard one. This result follows the notice's.`;
    warnings.push({ code: "formula-differs", message });
  }
  if (agrees === false && share.supplied.length === 0) {
    const message =
      `${name} publishes ${published}, which does not agree with its terms. ` +
      "This result follows the declared terms: ask JSE Clear which of the two is wrong.";
    warnings.push({ code: "published-disagrees", message });
  }
  return warnings;
}

export function typedFactor(typed: string): Quotient {
  const [above = "", below = "1", ...more] = typed.split("/");
  if (more.length > 0) throw new UserError(`The factor "${typed}" is not a number or a quotient such as 4/3.`);
  return { numerator: typedPositive("factor", above), denominator: typedPositive("factor", below) };
}

export function given(share: Share, typed: string, options: FactorOptions): Draft {
  const position = roundedTo(typedFactor(typed), options.factorPlaces);
  const atPrices = derivedIfAny(share, options);
  // A candidate is offered to 16 places; chosen, it means the exact factor.
  if (atPrices && quotientText(position) === quotientText(atPrices.position))
    return { ...atPrices, basis: "given", formula: null };

  const [value, exact] = [divide(position), factorIfAny(share)];
  const warnings: BookWarning[] = [];
  if (givesPrices(options)) warnings.push(unused("The close was not used, because a factor was given."));
  if (exact === null) return { basis: "given", position, warnings };
  if (value.cmp(ONE) * divide(exact).cmp(ONE) < 0) {
    const message = `The notice's terms give ${quotientText(exact)}, on the other side of 1. Is ${typed} the options factor?`;
    warnings.push({ code: "factor-inverted", message });
  } else if (isFarFrom(value, divide(exact))) {
    const message = `The notice's terms give ${quotientText(exact)}, which is far from ${typed}. Check it for a slip.`;
    warnings.push({ code: "factor-differs", message });
  }
  if (quotientText(position) === quotientText(exact)) {
    return { basis: "given", position: exact, printed: asPrinted(share, exact), exact, warnings };
  }
  const places = Math.max(value.decimalPlaces(), FEWEST_PLACES);
  const isExactRounded = value.minus(divide(exact)).abs().lt(`1e-${places}`);
  return { basis: "given", position, warnings, ...(isExactRounded && { printed: position, exact }) };
}

function derivedIfAny(share: Share, options: FactorOptions): Draft | null {
  try {
    return givesPrices(options) ? derived(share, options) : null;
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

/** Another close moves a factor a little. It takes a slip to halve or double its distance from 1. */
function isFarFrom(factor: Decimal, expected: Decimal): boolean {
  const [distance, usual] = [factor.minus(ONE).abs(), expected.minus(ONE).abs()];
  return distance.gt(usual.times(2)) || distance.times(2).lt(usual);
}
