// An event as the calculator's user types it, turned into a method and its terms.
import { UserError } from "../model/errors.ts";
import type { EventType, Quantity } from "../model/terms.ts";
import { BadInput } from "./bad-input.ts";
import { missingTerms, type Terms } from "./evaluate.ts";
import { typedAmount, typedPositive, typedRatio } from "./figures.ts";
import { type Method, methodFor } from "./methods/index.ts";

/** One event: give `special`, `split`, `bonus`, `rights` or `merger`. Amounts are decimal strings in one unit. */
export interface FactorTerms {
  /** The closing price on the last day to trade. */
  close?: string;
  /** A special dividend or a return of capital. */
  special?: string;
  /** An ordinary dividend that goes ex on the same day. */
  ordinary?: string;
  /** `NEW:OLD`, for a split or a consolidation. */
  split?: string;
  /** `NEW:HELD`, for a capitalisation issue. */
  bonus?: string;
  /** `NEW:HELD`, for a rights offer. */
  rights?: string;
  subscriptionPrice?: string;
  /** A dividend that a rights offer's new shares forgo. */
  dividendDisadvantage?: string;
  /** `NEW:OLD`: the acquirer's shares for the target's. */
  merger?: string;
  /** The cash that a merger pays for each old share, beside the new shares. */
  cash?: string;
  /** The acquirer's closing price, which values that cash. */
  acquirerClose?: string;
  strikes?: readonly string[];
  /** Rounds each factor before it is used. Without this, both are exact. */
  factorPlaces?: number;
  /** Two by default. */
  strikePlaces?: number;
}

const EVENTS = {
  special: "special-dividend",
  split: "split",
  bonus: "capitalisation-issue",
  rights: "rights-offer",
  merger: "merger",
} as const satisfies Record<string, EventType>;
const EVENT_NAMES = Object.keys(EVENTS) as (keyof typeof EVENTS)[];

/** Each amount: the quantity that it is, its name in messages, and whether it may be zero. */
const AMOUNTS = [
  ["close", "close", "closing price", typedPositive],
  ["special", "special-dividend", "special payment", typedPositive],
  ["ordinary", "ordinary-dividend", "ordinary dividend", typedAmount],
  ["subscriptionPrice", "subscription-price", "subscription price", typedAmount],
  ["dividendDisadvantage", "dividend-disadvantage", "dividend disadvantage", typedAmount],
  ["cash", "offer-price", "cash per share", typedAmount],
  ["acquirerClose", "other-close", "acquirer's closing price", typedPositive],
] as const;

/** A term, the one without which it would be ignored, and what to say then. */
const COMPANIONS = [
  ["ordinary", "special", "An ordinary dividend only enters a factor beside a special payment."],
  ["subscriptionPrice", "rights", "A subscription price belongs to a rights offer."],
  ["dividendDisadvantage", "rights", "A dividend disadvantage belongs to a rights offer."],
  ["cash", "merger", "Cash per share belongs to a merger."],
  ["acquirerClose", "cash", "The acquirer's close only values the cash in a merger."],
] as const;

const flagOf = (name: string) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

const NAMES = new Set<string>([
  ...EVENT_NAMES,
  ...AMOUNTS.map(([name]) => name),
  "strikes",
  "factorPlaces",
  "strikePlaces",
]);

export function typedEvent(typed: FactorTerms): { method: Method; quantities: Terms } {
  refuseStrayTerms(typed);
  const quantities: Terms = {};
  for (const [name, quantity, words, read] of AMOUNTS) {
    if (typed[name] !== undefined) quantities[quantity] = read(words, typed[name]);
  }
  const name = EVENT_NAMES.find((each) => typed[each] !== undefined);
  if (name === undefined) {
    throw new BadInput("missing", "special", "Name the event.", `Give one of ${EVENT_NAMES.map(flagOf).join(", ")}.`);
  }
  if (name !== "special") {
    const ratio = typedRatio(name, typed[name] ?? "");
    Object.assign(quantities, { "new-shares": ratio.new, "held-shares": ratio.old });
  }
  const method = methodFor(EVENTS[name], Object.keys(quantities) as Quantity[]);
  if (method === null) throw new Error(`No method for ${name}`);
  const missing = missingTerms(method, (term) => term in quantities);
  const [absent, , words] = AMOUNTS.find(([, quantity]) => missing.includes(quantity)) ?? [];
  if (absent) throw new BadInput("missing", absent, `A ${method.name} needs the ${words}.`, `Add ${flagOf(absent)}.`);
  return { method, quantities };
}

/** A term that was silently ignored would leave the user sure of a factor that does not include it. */
function refuseStrayTerms(typed: FactorTerms): void {
  const unknown = Object.keys(typed).find((name) => !NAMES.has(name));
  if (unknown) throw new UserError(`There is no term "${unknown}". The terms are: ${[...NAMES].join(", ")}.`);
  const events = EVENT_NAMES.filter((name) => typed[name] !== undefined);
  if (events[1] !== undefined) {
    const choose = `Choose between ${events.map(flagOf).join(" and ")}.`;
    throw new BadInput("ambiguous", events[1], "Give one event at a time.", choose);
  }
  for (const [term, companion, reason] of COMPANIONS) {
    if (typed[term] === undefined || typed[companion] !== undefined) continue;
    throw new BadInput("unusable", term, reason, `Add ${flagOf(companion)}, or leave out ${flagOf(term)}.`);
  }
}
