// The terms that an announcement's patterns claim.
import type { Amount, Figure } from "../../model/figure.ts";
import type { PlainDate } from "../../model/plain-date.ts";
import type { PaymentKind } from "../../model/terms.ts";
import type { Modifier } from "../patterns/modifier.ts";
import { type Claim, type Draft, patternMaker } from "../patterns/pattern.ts";
import type { Phrase } from "../phrases/phrase.ts";

export type Role = "last-day-to-trade" | "ex-date" | "record-date" | "payment-date";

export interface Terms {
  code: { code: string; isJse: boolean };
  isin: string;
  /** Any amount a share. `name` is the payment that it is said to be. A plain `dividend` has no kind. */
  payment: { amount: Amount; name: Phrase | undefined; kind: PaymentKind | undefined; isEquivalent: boolean };
  ratio: { new: Figure; old: Figure };
  /** `isNamed` tells `Record date: 13 March` from `recorded on 13 March`. `column` counts a row's dates from 0. */
  date: { role: Role | "crediting" | "commencing"; isNamed: boolean; column: number };
}

export type Said<Term extends keyof Terms = keyof Terms> = Claim<Terms, Term>;

/** What a modifier may know of the announcement as a whole. */
export interface Context {
  /** The words of its head, in lower case, among which is the issuer's name. */
  issuerWords: ReadonlySet<string>;
  published: PlainDate | null;
}

export type AnnouncementModifier = Modifier<Terms, Context>;

export type Drafted = Draft<Terms> | undefined;

export const pattern = patternMaker<Terms>();

export function about<Term extends keyof Terms>(claims: readonly Said[], term: Term): Said<Term>[] {
  return claims.filter((claim) => claim.term === term) as Said<Term>[];
}

export const isCurrent = ({ standing }: Pick<Said, "standing">) => standing === "current";

export const dayOf = ({ day }: Phrase): PlainDate | null => (typeof day === "string" ? day : null);

/** The one item, or the first of several that all give the same value. */
export function agreed<Item>(items: readonly Item[], value: (item: Item) => unknown): Item | undefined {
  return new Set(items.map(value)).size === 1 ? items[0] : undefined;
}

/** Applies each test in turn, passing over one that would leave nothing. */
export function narrowed<Item>(items: readonly Item[], ...tests: ((item: Item) => unknown)[]): readonly Item[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), items);
}
