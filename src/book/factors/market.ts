// The user's closes and exchange rate, held against the notice's own to catch a figure in the wrong unit.
import { BadInput } from "../../factor/bad-input.ts";
import { priceText, typedPositive } from "../../factor/figures.ts";
import { Decimal } from "../../model/decimal.ts";
import type { BookWarning, FactorOptions, Need } from "../types.ts";
import { derivationOf, needsOtherClose, otherSymbol } from "./method.ts";
import { noticeName, type Share } from "./shares.ts";
import { foreignCurrencies, impliedRate, type Market } from "./terms.ts";

/** Half of the hundredfold that cents make, since the price may also have moved. */
const WRONG_UNIT = 50;
/** More than a price or a rate moves in the days between a notice and its ex-date. */
const FAR_OFF = 1.25;
const WRONG_RATE = 2;
const OVERRIDE = "If it is right, work out the factor with `exdate factor` and give it as --factor.";

const CLOSES = {
  close: { term: "close", words: "close", flag: "--close" },
  otherClose: { term: "other-close", words: "other share's close", flag: "--other-close" },
} as const;

export function givesPrices({ close, otherClose }: FactorOptions): boolean {
  return close !== undefined || otherClose !== undefined;
}

/** The prices that a share's factor depends on. A notice whose close is final has converted at the real rate already. */
export function pricesNeeded(share: Share): Need[] {
  const uses = derivationOf(share)?.uses ?? [];
  const currency = hasFinalRate(share) ? null : (foreignCurrencies(share, uses)[0] ?? null);
  const close = uses.includes("close");
  return [
    ...(close || currency ? [{ symbol: share.symbol, close, currency }] : []),
    ...(uses.includes("other-close") ? [{ symbol: otherSymbol(share), close: true, currency: null }] : []),
  ];
}

/** The user's prices that the factor depends on. A real price is never mixed with one that is only an example. */
export function marketFor(share: Share, options: FactorOptions): Market & { warnings: BookWarning[] } {
  const uses = derivationOf(share)?.uses ?? [];
  const warnings: BookWarning[] = [];
  const unused = (message: string) => warnings.push({ code: "unused-input", message });
  const [close = null, otherClose = null] = (["close", "otherClose"] as const).map((input) => {
    const { term, words } = CLOSES[input];
    const price =
      options[input] === undefined ? null : typedPositive(words.replace("close", "closing price"), options[input]);
    if (price === null || uses.includes(term)) return price;
    unused(`The ${words} was not used: this factor does not depend on it.`);
    return null;
  });
  const typedFx = options.fx === undefined ? null : typedPositive("exchange rate", options.fx);
  if (!uses.includes("close") && !uses.includes("other-close")) return { close, otherClose, fx: null, warnings };

  if (share.factors?.indicative !== false) {
    if (uses.includes("other-close") && otherClose === null) throw needsOtherClose(share);
    if (uses.includes("close") && close === null) {
      throw new BadInput(
        "missing",
        "close",
        `${noticeName(share.report)} needs the close of ${share.symbol}.`,
        "Give --close.",
      );
    }
  }
  const currencies = foreignCurrencies(share, uses);
  if (close) warnings.push(...checkClose(share, "close", close, currencies));
  if (otherClose) warnings.push(...checkClose(share, "otherClose", otherClose, currencies));
  if (currencies.length > 0) warnings.push(...checkRate(share, currencies, typedFx));
  else if (typedFx !== null) unused("The exchange rate was not used: the amounts are in rand.");
  return { close, otherClose, fx: currencies.length > 0 ? typedFx : null, warnings };
}

function hasFinalRate(share: Share): boolean {
  return impliedRate(share) !== null && share.factors?.indicative === false;
}

/** How many times the larger is the smaller. */
function apart(a: Decimal, b: Decimal): Decimal {
  return Decimal.max(a, b).div(Decimal.min(a, b));
}

function checkClose(share: Share, input: keyof typeof CLOSES, close: Decimal, currencies: string[]): BookWarning[] {
  const { term, words, flag } = CLOSES[input];
  const printed = input === "close" ? share.factors?.close : share.factors?.inputs[term];
  if (!printed || new Decimal(printed).isZero()) return [];
  const own = new Decimal(printed);
  const subject = `The ${words} of ${priceText(close)}`;
  const times = `about ${apart(close, own).toSD(2)} times`;
  const implausible = (cause: string, advice = OVERRIDE) =>
    new BadInput("implausible", input, `${subject} ${cause}`, advice);
  if (close.div(own).gte(WRONG_UNIT)) {
    const advice = `That would be ${flag} ${priceText(close.div(100))}. ${OVERRIDE}`;
    throw implausible(`is ${times} the notice's ${printed}, so it is probably in cents. Give it in rand.`, advice);
  }
  const rate = impliedRate(share);
  if (rate?.gt(WRONG_RATE) && apart(close.times(rate), own).lt(FAR_OFF)) {
    throw implausible(`looks like ${currencies.join(" or ")}: the notice's is ${printed}. Give it in rand.`);
  }
  if (own.div(close).gte(WRONG_UNIT)) {
    throw implausible(`is ${times} smaller than the notice's ${printed}. Check rand and cents.`);
  }
  if (share.factors?.indicative === false && !close.eq(own)) {
    return [{ code: "close-differs", message: `${subject} is not the ${printed} that the notice gives as final.` }];
  }
  if (apart(close, own).lte(FAR_OFF)) return [];
  return [{ code: "close-differs", message: `${subject} is far from the notice's ${printed}. Check it.` }];
}

function checkRate(share: Share, currencies: string[], fx: Decimal | null): BookWarning[] {
  const name = noticeName(share.report);
  if (fx === null && hasFinalRate(share)) return [];
  if (currencies.length > 1) {
    const reason = `${name} pays in ${currencies.join(" and ")}, so one rate cannot serve.`;
    throw new BadInput(
      "ambiguous",
      "factor",
      reason,
      "Give the amounts in rand with --special and --ordinary, or give --factor.",
    );
  }
  const implied = impliedRate(share);
  const unit = `rand per ${currencies[0]}`;
  const shown = implied?.toDecimalPlaces(4);
  if (fx === null) {
    const reason = `${name} is in ${currencies[0]}, and the ${unit} on the last day to trade is not known.`;
    const hint = shown ? ` The notice's example implies ${shown}.` : "";
    throw new BadInput("missing", "fx", reason, `So --close needs --fx.${hint}`);
  }
  if (implied === null || apart(fx, implied).lte(FAR_OFF)) return [];
  const message = `The rate of ${fx} is far from the ${shown} that the notice implies. It must be in ${unit}.`;
  if (apart(fx, implied).gte(WRONG_RATE)) throw new BadInput("implausible", "fx", message, OVERRIDE);
  return [{ code: "rate-differs", message }];
}
