import type { OperandTree, SumTree } from "../../../grammar/shapes/sums.ts";
import { is, type Token } from "../../../grammar/tokens.ts";
import { ONE } from "../../model/decimal.ts";
import { type Expression, figureLeaf, type Leaf, type Operator } from "../../model/expression.ts";
import { spanning } from "../../model/source.ts";
import { QUANTITIES, type Quantity } from "../../model/terms.ts";
import { type Phrase, rangeOf } from "./phrase.ts";

export function quantityOf(name: Token | null | undefined): Quantity | null {
  if (is(name ?? undefined, "Positions", "Contracts")) return "old-position";
  return QUANTITIES.find((quantity) => quantity === name?.meaning) ?? null;
}

function operatorOf(token: Token): Operator {
  if (is(token, "Verb")) return token.meaning as Operator;
  if (is(token, "Additive")) return is(token, "Plus") ? "+" : "-";
  return is(token, "Times") ? "*" : "/";
}

export function expressionOf(tree: SumTree): Expression {
  if (!("operator" in tree)) return leafOf(tree);
  const operator = operatorOf(tree.operator);
  const sides = [expressionOf(tree.left), expressionOf(tree.right)] as const;
  // `deducting 27.10 from 357.77`
  const [left, right] = is(tree.operator, "Verb.-") ? [sides[1], sides[0]] : sides;
  const range = spanning(left.range, right.range);
  // Speech has no brackets: `the close divided by the close less the dividend`.
  if (operator === "-" && left.kind === "operation" && left.operator === "/" && isSameName(left.left, left.right)) {
    const below: Expression = {
      kind: "operation",
      operator,
      left: left.right,
      right,
      range: spanning(left.right.range, right.range),
    };
    return { ...left, right: below, range };
  }
  if (
    operator === "-" &&
    right.kind === "figure" &&
    right.figure.unit === "percent" &&
    left.kind === "figure" &&
    left.figure.value.gt(1)
  ) {
    // `2710 less 20%` takes a share of the amount.
    const kept = figureLeaf({ ...right.figure, value: ONE.minus(right.figure.value) });
    return { kind: "operation", operator: "*", left, right: kept, range };
  }
  return { kind: "operation", operator, left, right, range };
}

const isSameName = (a: Expression, b: Expression) =>
  a.kind === "name" && b.kind === "name" && a.quantity !== null && a.quantity === b.quantity;

function leafOf({ name, amount, notes }: OperandTree): Leaf {
  const figure = (amount as Phrase | undefined)?.amount;
  if (figure) {
    const names = notes.filter((note) => is(note, "PaymentName", "QuantityName.subscription-price"));
    // A note with a figure of its own may be about that figure: `2710 cents (cash dividend: 1229 cents)`.
    const noted = names.length === 1 && !notes.some((note) => is(note, "Amount")) ? names[0] : undefined;
    return figureLeaf(figure, quantityOf(name) ?? quantityOf(noted));
  }
  const word = name as Token;
  return {
    kind: "name",
    quantity: quantityOf(word),
    text: word.image.replace(/\s+/g, " "),
    range: rangeOf(word, notes.at(-1)),
  };
}
