// Everything that a notice can claim, with the type of each claim's value.
import type { Amount } from "../../model/figure.ts";
import type { DateRole, RatioReading } from "../../model/reading.ts";
import type { EventType, PaymentKind, Quantity } from "../../model/terms.ts";
import type { Aspect, Instrument, Stage } from "../../model/working.ts";
import { type Claim, type Draft, patternMaker } from "../patterns/pattern.ts";
import type { Company } from "../phrases/companies.ts";
import type { Equation } from "../phrases/equations.ts";
import type { Phrase } from "../phrases/phrase.ts";

export interface PaymentMention {
  amount: Amount;
  /** Null when the name is only `dividend`, or there is none. */
  kind: PaymentKind | null;
  name: Phrase | undefined;
  role: "gross" | "net" | "tax" | "total";
  /** Its place in a list of amounts for one name: `special dividends of 100c and 50c`. */
  place: number | null;
}

export interface Terms {
  // Who and what
  share: { code: string; hasVenue: boolean };
  /** A share code outside brackets. `stated` follows a label, `used` stands before `positions` or the like. */
  code: { code: string; how: "stated" | "used" | "loose" | "new" };
  company: { company: Company; isFirm: boolean };
  "new-name": Company;
  isin: { isin: string; isNew: boolean };
  event: { types: EventType[]; isDefinite: boolean };
  "related-notice": { relation: "replaces" | "attached" | "is" };

  // When. The day is on the phrase.
  date: { role: DateRole | null };
  "failed-date": null;

  // How much
  payment: PaymentMention;
  /** An amount said again in other units, or in rand. */
  equivalent: { amount: Amount; of: Phrase | undefined };
  /** What a revision adds or takes away. */
  difference: Amount;
  "tax-rate": Amount;
  "rate-currency": string[];
  ratio: RatioReading & { isCompact: boolean; counts: "added" | "total" | null; of: "shares" | "contracts" };
  gloss: { inWords: string; inFigures: string };
  /** A figure that has a name. */
  figure: { quantity: Quantity | "factor"; amount: Amount; isLoose: boolean };
  illustration: { aspect: Aspect; stage: Stage | null; amount: Amount; isPrice?: boolean };
  /** How many contracts the notice says that it lists. */
  "row-count": Amount;
  /** A figure that no pattern could name. */
  unnamed: Amount;

  // The working
  sum: Equation;
  /** `Spot price = the closing price`, which is a definition with no sum. */
  synonym: { name: Phrase; meaning: Phrase };
  legend: { symbol: string; quantity: Quantity | "factor" | null; amount: Amount | null };

  // What happens to positions
  change: {
    aspects: Aspect[];
    instruments: Instrument[];
    how: "unchanged" | "unadjusted" | "scaled";
    /** Said of an ordinary dividend or a buy-back, which may come with an event that is adjusted for. */
    isOfPart?: boolean;
  };
  application: {
    aspect: Aspect;
    operation: "multiplied" | "divided" | "adjusted";
    by: Phrase;
    instruments: Instrument[];
  };
  direction: { aspect: Aspect | "price"; isUp: boolean; times: string | null; by: Amount | null };
  /** Usually added contracts open at zero and free of charge, are rounded to the nearest, and go to the positions of LDT, whose rate converts a foreign amount. */
  practice: { topic: "opening" | "fee" | "rounding" | "cut-off" | "rate-day"; isUsual: boolean };
  flow: { toLongs: boolean };
  /** A trade that opens a position or adds to it, or else one that closes or reduces it. */
  trade: { isLong: boolean; isSale: boolean; adds: boolean };
  movement: { from: Amount; to: Amount; isUp: boolean | null; times: string | null; isMargin: boolean };
  move: { how: "replaced" | "opened" | "closed-out" | "basket"; instruments: Instrument[] };

  /** Words that undo or narrow what the figures say. We notice them, but do not claim to understand them. */
  reservation: { kind: ReservationKind };
}

export type ReservationKind =
  | "called-off"
  | "portion"
  | "changed"
  | "disregarded"
  | "further-event"
  | "only-ordinary"
  | "other-price"
  | "net-amounts"
  | "open-amount"
  | "blank"
  | "codes-kept"
  | "rounding"
  | "close-on-ex-date"
  | "rate-on-ex-date";

export type NoticeClaim<Term extends keyof Terms = keyof Terms> = Claim<Terms, Term>;
export type NoticeDraft = Draft<Terms>;

export const pattern = patternMaker<Terms>();

/** The amount of a phrase that a shape has matched as one. */
export const amountOf = (phrase: Phrase) => phrase.amount as Amount;
