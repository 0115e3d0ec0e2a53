// The closed vocabularies of the report. Apart from its schema, so that using them does not load zod.

export const VERDICTS = ["consistent", "inconsistent", "unverified", "not-applicable", "unreadable"] as const;
export type Verdict = (typeof VERDICTS)[number];

export const SEVERITIES = ["error", "warning", "info"] as const;
export type Severity = (typeof SEVERITIES)[number];

export const EVENT_TYPES = [
  "special-dividend",
  "capital-return",
  "capitalisation-issue",
  "split",
  "consolidation",
  "rights-offer",
  "unbundling",
  "merger",
  "scheme-of-arrangement",
  "odd-lot-offer",
  "name-change",
  "delisting",
  "other",
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

export const PAYMENT_KINDS = ["special-dividend", "ordinary-dividend", "capital-return"] as const;
export type PaymentKind = (typeof PAYMENT_KINDS)[number];

export const MARKETS = [
  "equity",
  "equity-derivatives",
  "commodity-derivatives",
  "currency-derivatives",
  "interest-rate-derivatives",
  "bond",
  "bond-etp",
] as const;
export type Market = (typeof MARKETS)[number];

/** The named things that a worked example states or computes. */
export const QUANTITIES = [
  "close",
  "spot",
  "adjusted",
  "ex-rights-price",
  "subscription-price",
  "exchange-rate",
  "position-factor",
  "options-factor",
  "old-strike",
  "new-strike",
  "old-position",
  "new-position",
  "added-position",
  "old-size",
  "new-size",
  "new-shares",
  "held-shares",
  "consolidation-new",
  "consolidation-old",
  "rights-value",
  "dividend-disadvantage",
  "other-entitlement",
  "offer-price",
  "other-close",
  "close-out-price",
  "weight",
  "new-price",
  ...PAYMENT_KINDS,
] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** A quantity or event type as it reads in a sentence. */
export function inWords(name: Quantity | EventType): string {
  return IRREGULAR_NAMES[name] ?? name.replaceAll("-", " ");
}

const IRREGULAR_NAMES: Partial<Record<Quantity | EventType, string>> = {
  close: "closing price",
  spot: "spot price",
  adjusted: "adjusted price",
  "ex-rights-price": "ex-rights price",
  "added-position": "added contracts",
  "old-size": "old contract size",
  "new-size": "new contract size",
  "held-shares": "shares held",
  "consolidation-new": "shares after the consolidation",
  "consolidation-old": "shares before the consolidation",
  "rights-value": "value of a right",
  "close-out-price": "close-out price",
  "offer-price": "cash per share",
  "other-close": "other share's closing price",
  "capital-return": "return of capital",
  "odd-lot-offer": "odd-lot offer",
  other: "corporate action",
};

/** What a method works out, in its order, as opposed to what it is given. */
export const WORKED_OUT: readonly Quantity[] = [
  "spot",
  "adjusted",
  "ex-rights-price",
  "rights-value",
  "position-factor",
  "options-factor",
];

/** Each factor is the reciprocal of the other. */
export const otherFactor = (factor: Quantity) => (factor === "position-factor" ? "options-factor" : "position-factor");
