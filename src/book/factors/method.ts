// Which formula gives a share's factor, and what it comes to.
import { BadInput } from "../../factor/bad-input.ts";
import { evaluateMethod, termsOf } from "../../factor/evaluate.ts";
import { type Method, methodFor, statedMethod } from "../../factor/methods/index.ts";
import { divide, type Quotient } from "../../factor/quotient.ts";
import { impossibleTerms } from "../../factor/working.ts";
import { UserError } from "../../model/errors.ts";
import { inWords, type Quantity } from "../../model/terms.ts";
import { noticeName, type Share } from "./shares.ts";
import { declaredQuantities, type Market, NOTICE_PRICES, termsAt } from "./terms.ts";

export interface Derivation {
  method: Method;
  formula: "notice" | "standard";
  /** The terms and prices that the factor depends on. */
  uses: Quantity[];
  /** The notice's formula gives another factor than the standard one. */
  departs: boolean;
}

/** Terms that always move a factor, so that a formula without them is not of this event. */
const DECISIVE: readonly Quantity[] = ["special-dividend", "capital-return", "new-shares", "consolidation-new"];
const PAYMENT_FLAGS: Partial<Record<Quantity, string>> = {
  "ordinary-dividend": "--ordinary",
  "special-dividend": "--special",
  "capital-return": "--special",
};

export function standardMethod(share: Share): Method | null {
  return methodFor(share.event.type, declaredQuantities(share));
}

/** The notice's own formula, or else the standard one. Null if there is neither. */
export function derivationOf(share: Share): Derivation | null {
  const standard = standardMethod(share);
  const usual: Derivation | null = standard?.formulas.length
    ? { method: standard, formula: "standard", uses: usedBy(standard), departs: false }
    : null;
  if (!share.factors?.formula) return usual;
  const method = statedMethod(share.factors.formula, standard);
  const { inputs } = share.factors;
  const [own, other] = [method, usual?.method].map((each) => each && evaluateMethod(each, inputs).factor);
  const departs = Boolean(own && other && !divide(own).eq(divide(other)));
  const uses = usedBy(method);
  // Where both agree, the standard one may have room for a term that the notice left out or wrote as a number.
  const isNarrower = declaredQuantities(share).some((term) => usual?.uses.includes(term) && !uses.includes(term));
  return isNarrower && !departs ? usual : { method, formula: "notice", uses, departs };
}

function usedBy({ formulas }: Method): Quantity[] {
  const used = new Set<Quantity>(["position-factor"]);
  for (const { quantity, formula } of formulas.toReversed()) {
    if (used.delete(quantity)) for (const term of termsOf(formula)) used.add(term);
  }
  return [...used];
}

export function needsPrices(share: Share): boolean {
  return derivationOf(share)?.uses.some((term) => term === "close" || term === "other-close") ?? false;
}

/** A term that the formula has no place for, and that would be lost if it were used. */
export function strayTerm(share: Share, { uses, formula }: Derivation): Quantity | undefined {
  const declared = declaredQuantities(share);
  const wanted = formula === "standard" ? [...DECISIVE, ...share.supplied] : share.supplied;
  // A consolidation beside a payment may also be given as the event's ratio.
  const isRepeated = (term: Quantity) =>
    term === "new-shares" && uses.includes("consolidation-new") && repeatsRatio(share);
  return wanted.find((term) => declared.includes(term) && !uses.includes(term) && !isRepeated(term));
}

function repeatsRatio({ event: { terms } }: Share): boolean {
  return terms.ratio?.new === terms.consolidation?.new && terms.ratio?.old === terms.consolidation?.old;
}

/** The exact position factor. Throws a `UserError` that says why, where the terms give none. */
export function factorAt(share: Share, market: Market): Quotient {
  const name = noticeName(share.report);
  const cannotDerive = (cause: string, advice = "Give it with --factor.") =>
    new BadInput("missing", "factor", `${name} does not let the factor be derived: ${cause}.`, advice);
  const derivation = derivationOf(share);
  if (derivation === null) throw cannotDerive(`there is no formula here for this ${inWords(share.event.type)}`);
  const stray = strayTerm(share, derivation);
  if (stray && share.supplied.includes(stray)) throw cannotDerive(`its formula has no place for the ${inWords(stray)}`);
  if (stray) throw cannotDerive("it has both a payment and a change in the number of shares");

  const terms = termsAt(share, market);
  const evaluation = evaluateMethod(derivation.method, terms);
  const unconverted = derivation.uses.filter((term) => term in terms && terms[term] === undefined);
  const [missing] = [...evaluation.missing, ...unconverted];
  if (missing === "close") {
    throw new BadInput(
      "missing",
      "close",
      `${name} gives no factor for ${share.symbol} without a close.`,
      "Give --close.",
    );
  }
  if (missing === "other-close") throw needsOtherClose(share);
  if (missing?.endsWith("-shares")) throw cannotDerive("its ratio was not found");
  if (missing) {
    const flag = PAYMENT_FLAGS[missing];
    const what = missing === "special-dividend" && !unconverted.length ? share.event.type : missing;
    throw cannotDerive(`the rand amount of the ${inWords(what)} was not found`, flag && `Give ${flag} or --factor.`);
  }
  if (evaluation.factor === null) throw impossibleTerms(evaluation);
  return evaluation.factor;
}

/** The same, or null where the terms give none. */
export function factorIfAny(share: Share, market = NOTICE_PRICES): Quotient | null {
  try {
    return factorAt(share, market);
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

/** What to look up the price of the share that holders receive under. */
export function otherSymbol({ event, symbol }: Share): string {
  const { contractSymbol, ticker, company } = event.terms.otherShare ?? {};
  return (contractSymbol ?? ticker ?? company ?? `${symbol}-OTHER`).toUpperCase();
}

export function needsOtherClose(share: Share): BadInput {
  const reason = `${noticeName(share.report)} needs the close in rand of ${otherSymbol(share)}, the share that holders receive.`;
  return new BadInput("missing", "otherClose", reason, "Give it with --other-close.");
}
