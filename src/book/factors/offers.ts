// The factors that a doubtful notice could mean.
import { priceText } from "../../factor/figures.ts";
import { divide, type Quotient, quotientText } from "../../factor/quotient.ts";
import { Decimal } from "../../model/decimal.ts";
import type { Doubt } from "./choice.ts";
import { shareAsAnnounced } from "./issuer.ts";
import { derivationOf, factorIfAny, strayTerm } from "./method.ts";
import type { Share } from "./shares.ts";
import { type Market, NOTICE_PRICES } from "./terms.ts";

/**
 * Each is worked at the user's prices, if there are any. Without a formula that takes in all the terms, a published
 * figure may be a basket's weight or one step of a longer sum, so nothing is offered.
 */
export function offersFor(share: Share, market: Market): Doubt["candidates"] {
  const derivation = derivationOf(share);
  if (derivation === null || strayTerm(share, derivation)) return [];
  const { close, indicative, position } = share.factors ?? {};
  const price = market.close ?? market.otherClose;
  const ownClose = close ? `, at the notice's ${indicative ? "example " : ""}close of ${close}` : "";
  const at = price ? `, at your close of ${priceText(price)}` : ownClose;
  const [exact, own] = [factorIfAny(share, market), factorIfAny(share)];
  const isAtOwnPrices = price === null || (exact !== null && own !== null && divide(exact).eq(divide(own)));
  const text = (factor: Quotient | null) => factor && quotientText(factor);
  const published = isAtOwnPrices && share.supplied.length === 0 ? position?.published : null;
  const twice = withOrdinaryOfSameSize(share);
  const announced = shareAsAnnounced(share);
  const byIssuer = announced && text(factorIfAny(announced, market));
  const byTwice = twice && text(factorIfAny(twice, market));
  const offers = [
    { factor: published === text(exact) ? null : published, source: "as published" },
    { factor: text(exact), source: `from the declared terms${at}` },
    { factor: byIssuer === text(exact) ? null : byIssuer, source: `from the issuer's announcement${at}` },
    {
      factor: byTwice === byIssuer ? null : byTwice,
      source: `if an ordinary dividend of the same size was left out of the notice${at}`,
    },
  ];
  return offers.flatMap(({ factor, source }) => (factor && new Decimal(factor).gt(0) ? [{ factor, source }] : []));
}

export function offerByOptionsFactor({ factors }: Share): Doubt["candidates"] {
  const published = factors?.options.published;
  const isUsable = published && new Decimal(published).gt(0);
  return isUsable ? [{ factor: `1/${published}`, source: "from the published options factor" }] : [];
}

/** Where the working deducts the one payment twice, the terms that it seems to be reaching for. */
function withOrdinaryOfSameSize(share: Share): Share | null {
  const { report, payments, factors } = share;
  const [payment, close, published] = [payments[0], factors?.close, factors?.position.published];
  if (payments.length > 1 || !payment?.amountZar || !close || !published) return null;
  if (!report.findings.some(({ rule }) => rule === "undeclared-deduction")) return null;
  const twice: Share = { ...share, payments: [payment, { ...payment, kind: "ordinary-dividend" }] };
  const factor = factorIfAny(twice, NOTICE_PRICES);
  // Operands rounded to cents move the quotient by up to about two cents in the price.
  const slack = new Decimal("0.02").div(new Decimal(close).minus(payment.amountZar).minus(payment.amountZar));
  return factor && divide(factor).minus(published).abs().lte(slack) ? twice : null;
}
