// The sums and stated results of a notice, as definitions and steps.

import { computed, type Expression, figureLeaf, hasNames, withLeaves } from "../../model/expression.ts";
import type { Amount } from "../../model/figure.ts";
import { contains, spanning } from "../../model/source.ts";
import type { Quantity } from "../../model/terms.ts";
import { WORKED_OUT } from "../../model/terms.ts";
import type { Aspect, Definition, StepReading } from "../../model/working.ts";
import { aspectNamed } from "../claims/illustrations.ts";
import { instrumentsAt } from "../claims/subjects.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { quantityOf } from "../phrases/expressions.ts";
import { isNegative } from "../phrases/numbers.ts";
import { following, has, type Phrase, preceding, rangeOf, until } from "../phrases/phrase.ts";
import { isFirmlyNamed } from "../phrases/ties.ts";
import { type Assembly, counts } from "./assembly.ts";

export interface Working {
  definitions: Definition[];
  steps: StepReading[];
}

/** What a sum under one of these names comes to: `Strike = 400 x 0.92`. */
const AFTERWARDS: Partial<Record<Quantity, Quantity>> = {
  "old-strike": "new-strike",
  "old-position": "new-position",
  "old-size": "new-size",
};

type Meaning = { quantity: Quantity | "factor" | null; figure?: Amount; expression?: Expression };

export function readWorking(assembly: Assembly): Working {
  return new WorkingReader(assembly).read();
}

class WorkingReader {
  readonly #working: Working = { definitions: [], steps: [] };
  readonly #symbols = new Map<string, Meaning>();

  constructor(private readonly assembly: Assembly) {}

  read(): Working {
    const { assembly } = this;
    const sums = assembly.all("sum").filter((claim) => counts(claim) || claim.standing === "aside");
    for (const { value } of assembly.current("legend"))
      this.#learn(value.symbol, { quantity: value.quantity, figure: value.amount ?? undefined });
    for (const {
      value: { symbol, name, sides },
    } of sums) {
      const last = sides.at(-1);
      const formula = sides.find(({ expression }) => hasNames(expression));
      if (symbol)
        this.#symbols.set(symbol.image, {
          quantity: meaningOf(name) ?? this.#symbols.get(symbol.image)?.quantity ?? null,
          figure: last?.result?.amount,
          expression: formula?.expression ?? this.#symbols.get(symbol.image)?.expression,
        });
    }
    for (const claim of sums) this.#readSum(claim);
    for (const claim of assembly.current("synonym")) {
      if (!sums.some(({ range }) => contains(range, claim.value.meaning))) this.#readSynonym(claim);
    }
    for (const claim of assembly.current("figure")) {
      const { quantity } = claim.value;
      if (quantity === "factor" || WORKED_OUT.includes(quantity)) this.#state(quantity, claim.at, claim);
    }
    for (const claim of assembly.current("application")) {
      if (claim.value.by.amount && !has(claim.value.by.next, "Multiplicative"))
        this.#state(factorApplied(claim) ?? "factor", claim.value.by, claim);
    }
    const { definitions, steps } = this.#working;
    return {
      definitions: definitions.sort((a, b) => a.range.start - b.range.start),
      steps: steps.sort((a, b) => a.expression.range.start - b.expression.range.start),
    };
  }

  #learn(symbol: string, { quantity, figure }: Meaning): void {
    const known = this.#symbols.get(symbol);
    this.#symbols.set(symbol, { quantity: known?.quantity ?? quantity, figure: known?.figure ?? figure });
  }

  #readSum({ value: equation, standing, at }: NoticeClaim<"sum">): void {
    const { name, symbol, sides, range, isPartial } = equation;
    const isDeduction =
      has(name, "PaymentName", "QuantityName.close") &&
      sides.some(({ expression }) => "operator" in expression && expression.operator === "-");
    // `Value of the new position` is no position.
    const isValue =
      name && aspectNamed(name) && preceding(name, 3).some((word) => has(word, "worth") && has(word.next, "Of"));
    const meaning =
      isDeduction || isValue || has(name?.previous, "basket")
        ? null
        : (meaningOf(name) ?? this.#symbols.get(symbol?.image ?? "")?.quantity ?? null);
    const quantity = meaning === "factor" ? this.#whichFactor(at) : meaning && (AFTERWARDS[meaning] ?? meaning);
    sides.forEach((side, index) => {
      const expression = this.#withMeanings(side.expression, side.first);
      const isInWords = hasNames(expression);
      const result = side.result ? signed(side.result, expression) : null;
      if (isInWords && (!result || index < sides.length - 1)) {
        if (quantity && !isPartial)
          this.#working.definitions.push({
            quantity,
            instruments: instrumentsAt(at),
            expression,
            range: { start: range.start, end: side.last.end },
          });
      } else if (isPartial)
        this.assembly.unread(side.expression.range, "This sum goes on in words that were not understood.");
      else
        this.#working.steps.push({
          ...contextOf(at, name),
          quantity,
          isLooselyNamed: meaning === "factor",
          isAside: standing === "aside",
          expression,
          result,
          range,
        });
    });
  }

  #readSynonym({ value: { name, meaning } }: NoticeClaim<"synonym">): void {
    const words = until(following(meaning, 20), "Name", "Stop", "Semicolon", "Link", "Comma", "Amount", "supposing");
    const end = words.findIndex(({ gap, image }) => /line|paragraph/.test(gap) && /^\p{Lu}/u.test(image));
    const own = words.slice(0, end < 0 ? undefined : end);
    if (
      own.some((word) => has(word, "Additive", "net", "after")) ||
      has((own.at(-1) ?? meaning).next?.next, "decreased", "Minus")
    )
      return;
    const range = rangeOf(meaning, own.at(-1));
    this.#working.definitions.push({
      quantity: "spot",
      instruments: [],
      expression: { kind: "name", quantity: "close", text: meaning.image, range },
      range: spanning(rangeOf(name), range),
    });
  }

  #state(meaning: Quantity | "factor", at: Phrase, claim: NoticeClaim): void {
    const figure = at.amount as Amount;
    const quantity = meaning === "factor" ? this.#whichFactor(at) : meaning;
    const isLooselyNamed = meaning === "factor" && !(claim.term === "application" && factorApplied(claim));
    this.#working.steps.push({
      ...contextOf(at),
      quantity,
      isLooselyNamed,
      isLooselyTied: claim.term === "figure" && !isFirmlyNamed(at),
      isAside: false,
      expression: figureLeaf(figure),
      result: null,
      range: figure.range,
    });
    this.assembly.use(claim);
  }

  /** Gives each of the notice's own letters its quantity, and writes out one that only stands for another sum. */
  #withMeanings(expression: Expression, at: Phrase, depth = 0): Expression {
    return withLeaves(expression, (leaf) => {
      if (leaf.kind !== "name" || leaf.quantity) return leaf;
      const meaning = this.#symbols.get(leaf.text);
      if (meaning?.expression && !meaning.quantity && !meaning.figure && depth < 2)
        return this.#withMeanings(meaning.expression, at, depth + 1);
      const isFactor = meaning
        ? meaning.quantity === "factor"
        : at.sentence.phrases.some((word) => word.start === leaf.range.start && has(word, "QuantityName.factor"));
      return {
        ...leaf,
        quantity: isFactor ? this.#whichFactor(at) : ((meaning?.quantity as Quantity | undefined) ?? null),
        figure: meaning?.figure,
      };
    });
  }

  /** A bare `factor` is the one that the nearest instruction needs, and otherwise the position factor. */
  #whichFactor(at: Phrase): Quantity {
    const applications = this.assembly
      .current("application")
      .filter(({ value }) => has(value.by, "QuantityName.factor", "Symbol") && !has(value.by.next, "Minus"));
    const nearest =
      applications.findLast(
        (claim) => claim.at.start < at.start && claim.at.sentence.section === at.sentence.section,
      ) ?? applications.find((claim) => claim.at.start > at.start);
    return (
      (nearest && (factorApplied(nearest) ?? (nearest.value.aspect === "strike" ? "options-factor" : undefined))) ??
      "position-factor"
    );
  }
}

function signed(result: Phrase, sum: Expression): Amount {
  const amount = result.amount as Amount;
  return isNegative(result) && (computed(sum)?.isNegative() ?? (sum.kind === "operation" && sum.operator === "-"))
    ? { ...amount, value: amount.value.neg() }
    : amount;
}

function meaningOf(name: Phrase | undefined): Quantity | "factor" | null {
  return has(name, "QuantityName.factor") ? "factor" : quantityOf(name);
}

/** The factor that multiplying or dividing something calls for. */
function factorApplied({ value: { aspect, operation } }: NoticeClaim<"application">): Quantity | undefined {
  if (operation === "adjusted") return aspect === "strike" ? undefined : "position-factor";
  return (aspect === "strike") === (operation === "divided") ? "position-factor" : "options-factor";
}

function contextOf(at: Phrase, name?: Phrase): Pick<StepReading, "aspect" | "instruments"> {
  const aspects = new Set(
    at.sentence.phrases.flatMap(
      (word): Aspect | [] => aspectNamed(word) ?? (has(word, "ContractCount", "side") ? "quantity" : []),
    ),
  );
  return {
    aspect: aspects.size === 1 ? ([...aspects][0] as Aspect) : null,
    instruments: instrumentsAt(at, name ? [name] : []),
  };
}
