import type { Phrases } from "./phrases.ts";

const STRIKE = "(strike|strikes|strike price|strike prices|exercise price|exercise prices)";
const SIZE = "(contract size|contract sizes|size|nominal|nominals|contract nominal|lot size|nominal size)";
const POSITION = "(position|positions|holding|quantity|number of contracts)";
const OLD = "(old|original|existing|current|previous|standard|unadjusted)";
const NEW = "(new|adjusted|revised|resulting)";
const FACTOR = "[adjustment] (factor|factors|multiplier)";

export const QUANTITIES: Phrases = {
  close: [
    "[official] closing [share|stock|spot|market] (price|prices|level|value)",
    "[official|ldt] (close|close price|closes|closed|closing)",
    "cum (rights|dividend|div) (close|closing price)",
    "a share price",
    "(last traded|last|share|stock|reference|ldt|cum|cum dividend|cum div|cum rights|market|ruling) price",
  ],
  spot: ["spot [price|prices|value]"],
  adjusted: [
    "adjusted [spot|share|closing|reference] (price|prices)",
    "adjusted (spot|close)",
    "[theoretical] ex [dividend|div|distribution|entitlement] price",
  ],
  "ex-rights-price": [
    "theoretical (opening|open|ex rights) price",
    "ex rights price",
    "[expected|theoretical] price ex rights",
    "terp",
  ],
  "rights-value": [
    "[implied|theoretical] (rights|right) value",
    "[implied|theoretical] value (of|per) [a|the|each|one] (right|rights)",
    "irv",
  ],
  "subscription-price": ["(subscription|issue|rights|rights offer|rights issue|take up) price"],
  "offer-price": [
    "(offer|scheme|cash offer|buy out|buyout|acquisition|takeover) price",
    "[cash] [scheme|offer|merger] consideration",
    "scheme cash consideration",
    "cash (component|element|portion|leg|part)",
  ],
  "close-out-price": ["(close out|closeout|settlement|final settlement|cash settlement|expiry|termination) price"],
  "dividend-disadvantage": ["dividend (disadvantage|forgone|foregone)", "(forgone|foregone) dividend"],
  "other-entitlement": ["[value of] [any] other (entitlement|entitlements)"],
  "exchange-rate": ["(exchange|conversion|fx|fixing|spot|spot exchange|currency|wmr|closing) rate", "rate of exchange"],
  "position-factor": [
    `(position|positions|futures|future|quantity|cfd) ${FACTOR}`,
    `(contract size|size|nominal) ${FACTOR}`,
    "csm",
    "(inverse|reciprocal) of the (option|options) factor",
  ],
  "options-factor": [
    `(option|options|strike|strike price|price) ${FACTOR}`,
    "(inverse|reciprocal) of the (position|futures) factor",
  ],
  /** Which factor is meant is left to the context. */
  factor: ["[adjustment|conversion] factor", "multiplier", "adjustment ratio", "r factor"],
  weight: ["(weight|weights|weighting|weightings)"],
  "old-strike": [`[option] ${STRIKE}`, `${OLD} [option] ${STRIKE}`, "struck at", `${STRIKE} before`],
  "new-strike": [`${NEW} [option] ${STRIKE}`, `${STRIKE} after`],
  "old-position": [`${OLD} [futures|cfd|option] ${POSITION}`, "(position|positions|contracts) before"],
  "new-position": [
    `${NEW} [futures|cfd|option] ${POSITION}`,
    "(position|positions|contracts) after",
    "total contracts",
  ],
  "added-position": ["(additional|added|extra) (contracts|positions)", "contracts added"],
  "old-size": [SIZE, `${OLD} ${SIZE}`, `${SIZE} before`],
  "new-size": [`${NEW} ${SIZE}`, `${SIZE} after`],
};

/** Everyday words that name a quantity only in a sum or as a label, or only when written in capitals. */
export const SHORT_NAMES: Record<string, { type: "QuantityName" | "PaymentName"; meaning: string; inCapitals?: true }> =
  {
    adjusted: { type: "QuantityName", meaning: "adjusted" },
    top: { type: "QuantityName", meaning: "ex-rights-price", inCapitals: true },
    special: { type: "PaymentName", meaning: "special-dividend" },
    ordinary: { type: "PaymentName", meaning: "ordinary-dividend" },
    interim: { type: "PaymentName", meaning: "ordinary-dividend" },
  };
