// Every pattern, in the order in which they are tried. A figure goes to the first pattern that takes it.

import { claimOf, claimsIn, type Pattern, type Runs } from "../patterns/pattern.ts";
import type { Equation, Side } from "../phrases/equations.ts";
import { has, type Phrase } from "../phrases/phrase.ts";
import { APPLICATION_PATTERNS } from "./applications.ts";
import { CHANGE_PATTERNS } from "./changes.ts";
import { DATE_PATTERNS } from "./dates.ts";
import { DIRECTION_PATTERNS } from "./directions.ts";
import { EVENT_PATTERNS } from "./events.ts";
import { FIGURE_PATTERNS, named, SUPPLIED } from "./figures.ts";
import { aspectNamed, CONTRACT_PRICE_PATTERNS, COUNT_PATTERNS, ILLUSTRATION_PATTERNS } from "./illustrations.ts";
import { LEGEND_PATTERNS } from "./legends.ts";
import { MOVE_PATTERNS } from "./moves.ts";
import { LISTED_PAYMENT_PATTERNS, PAYMENT_PATTERNS, payment } from "./payments.ts";
import { PRACTICE_PATTERNS } from "./practice.ts";
import { LOOSE_PRICE_PATTERNS, PRICE_PATTERNS } from "./prices.ts";
import { RATIO_PATTERNS } from "./ratios.ts";
import { RESERVATION_PATTERNS } from "./reservations.ts";
import { SHARE_PATTERNS } from "./shares.ts";
import { amountOf, type NoticeClaim, type NoticeDraft, pattern, type Terms } from "./terms.ts";

const unnamed = (at: Phrase): NoticeDraft => ({ term: "unnamed", value: amountOf(at), at });

export const PATTERNS: readonly Pattern<Terms>[] = [
  ...EVENT_PATTERNS,
  ...SHARE_PATTERNS,
  ...DATE_PATTERNS,
  ...LEGEND_PATTERNS,
  ...RATIO_PATTERNS,
  ...LISTED_PAYMENT_PATTERNS,
  ...CONTRACT_PRICE_PATTERNS,
  ...PRICE_PATTERNS,
  ...APPLICATION_PATTERNS,
  ...COUNT_PATTERNS,
  ...FIGURE_PATTERNS,
  ...PAYMENT_PATTERNS,
  ...ILLUSTRATION_PATTERNS,
  ...LOOSE_PRICE_PATTERNS,
  ...RESERVATION_PATTERNS,
  ...CHANGE_PATTERNS,
  ...MOVE_PATTERNS,
  ...DIRECTION_PATTERNS,
  ...PRACTICE_PATTERNS,
  pattern("<figure>", "figure:Amount", "a bonus of «R1.25»", ({ figure }) => unnamed(figure)),
];

/** Every claim of a notice, in the order of its text. The sums come first, and keep their figures. */
export function noticeClaims(runs: Runs, equations: readonly Equation[]): NoticeClaim[] {
  const taken = new Set<Phrase>();
  for (const { sides, roundings } of equations) {
    const figures = sides.flatMap(({ operands, result }) => [
      result,
      ...operands.map(({ amount }) => amount as Phrase | undefined),
    ]);
    for (const figure of [...figures, ...roundings]) if (figure) taken.add(figure);
  }
  const ofSums = equations.flatMap(draftsOfSum).map((draft) => claimOf<Terms>(draft, "<sum>"));
  return [...ofSums, ...claimsIn(runs, PATTERNS, taken)].sort((a, b) => a.at.start - b.at.start);
}

/** A sum, and the terms that it supplies as it goes: `the close of 370.06 less ...`, `special dividend = 0.55 x 16 = 8.80`. */
function draftsOfSum(equation: Equation): NoticeDraft[] {
  const { name, sides, range } = equation;
  const { result, expression } = sides.at(-1) as Side;
  const isDifference = expression.kind === "operation" && expression.operator === "-";
  const pairs = [{ name, amount: result }, ...sides.flatMap(({ operands }) => operands)] as {
    name?: Phrase;
    amount?: Phrase;
  }[];
  const supplied = pairs.flatMap(({ name, amount: value }, at) => {
    if (!name || !value?.amount) return [];
    // A difference is no payment, whatever stands before it.
    if (has(name, "PaymentName")) return at === 0 && !isDifference ? [payment(value, name)] : [];
    return SUPPLIED.includes(name.meaning) && !(at === 0 && isDifference && has(name, "QuantityName.close"))
      ? (named({ name, value }) ?? [])
      : [];
  });
  const rounded = equation.roundings.map(
    (at): NoticeDraft => (name && !aspectNamed(name) && named({ name, value: at })) || unnamed(at),
  );
  // A formula for something with no known name is never run, so its figures must be known ones.
  const constants = sides
    .filter((side) => !side.result && !has(name, "QuantityName", "Positions", "Contracts"))
    .flatMap(({ operands }) => operands.flatMap((operand) => (!operand.name && (operand.amount as Phrase)) || []))
    .flatMap((at) => (at.amount ? [unnamed(at)] : []));
  return [
    { term: "sum", value: equation, at: sides[0]?.first as Phrase, range },
    ...supplied,
    ...rounded,
    ...constants,
  ];
}
