// A price less payments: which payment each deduction is.
import { ZERO } from "../../model/decimal.ts";
import { asSubtraction, type Expression, isLeaf, type Leaf, type Operation } from "../../model/expression.ts";
import { printed, shifted, standsFor } from "../../model/figure.ts";
import { PAYMENT_KINDS, type Quantity } from "../../model/terms.ts";
import { type Declared, type Deductible, totalOf } from "./declared.ts";
import type { Memory } from "./memory.ts";
import type { Operand } from "./operand.ts";
import { show } from "./values.ts";

/** `close - ordinary`, `spot - special`, or in one line `close - ordinary - special`. Undefined for any other shape. */
export function bindPrice(
  sum: Operation,
  role: "spot" | "adjusted",
  memory: Memory,
  bindLeaf: (leaf: Leaf, role: Quantity) => Operand,
): Operand[] | undefined {
  const { head, deductions } = asSubtraction(sum);
  const { declared } = memory;
  const { ordinary, special } = declared;
  if (special.length === 0 || !isLeaf(head) || !deductions.every(isLeaf)) return undefined;
  const inOneLine = role === "adjusted" && ordinary.length > 0 && deductsBothKinds(head, deductions, memory);
  const due = role === "spot" ? ordinary : inOneLine ? [...ordinary, ...special] : special;
  return [
    bindLeaf(head, role === "spot" || inOneLine ? "close" : "spot"),
    ...bindDeductions(deductions, due, declared),
  ];
}

function deductsBothKinds(head: Leaf, deductions: Leaf[], memory: Memory): boolean {
  const { declared } = memory;
  const { ordinary, special } = declared;
  if (head.figure && memory.fits(head.figure, "spot") && !memory.fits(head.figure, "close")) return false;
  if (deductions.length === 1)
    return head.kind === "figure" && isTotalOf(deductions[0] as Leaf, [...ordinary, ...special], declared);
  const isOrdinary = (leaf: Leaf) =>
    ordinary.some((each) => isPayment(leaf, each, declared)) &&
    !special.some((each) => isPayment(leaf, each, declared));
  return deductions.length >= ordinary.length + special.length || deductions.some(isOrdinary);
}

/** Matches what a line deducts with the payments that are `due` there. */
function bindDeductions(leaves: readonly Leaf[], due: readonly Deductible[], declared: Declared): Operand[] {
  const [only] = leaves;
  if (only && leaves.length === 1 && due.length > 1 && isTotalOf(only, due, declared)) {
    const total = totalOf(due);
    return [
      {
        part: only,
        role: due.at(-1)?.payment.kind ?? null,
        status: "fits",
        expected: { value: total, shown: show(total), range: null },
        covers: [...due],
      },
    ];
  }

  // Right amounts claim their payments first, so that one wrong amount does not put the others out of step.
  const left = [...due];
  const claims = leaves.map((leaf) => {
    const candidates = left.filter((deductible) => isPayment(leaf, deductible, declared));
    const claim =
      candidates.find(({ payment }) => leaf.kind === "figure" && payment.kind === leaf.label) ?? candidates[0];
    return claim && left.splice(left.indexOf(claim), 1)[0];
  });
  return leaves.map((leaf, at) => {
    const claim = claims[at];
    const deductible = claim ?? (isNothing(leaf) ? undefined : left.shift());
    const { worth } = deductible ?? {};
    const operand: Operand = {
      part: leaf,
      role: deductible?.payment.kind ?? null,
      status: claim || isNothing(leaf) ? "fits" : deductible ? "mismatch" : "undeclared",
      expected: worth
        ? { value: worth.value, shown: printed(worth), range: worth.range }
        : { value: ZERO, shown: "0", range: null },
      covers: deductible ? [deductible] : [],
    };
    const actual = operand.status === "undeclared" ? undefined : mislabelledPayment(leaf, claim, declared);
    return actual ? { ...operand, status: "mislabelled", actual } : operand;
  });
}

/** `370.06 - 0.00`, from a template with a place for a dividend that there is not. */
export const isNothing = (part: Expression) => part.kind !== "operation" && part.figure?.value.isZero() === true;

/** A figure with a currency is read in rand, whatever unit the rest of the working has. */
const inUnit = ({ figure }: Leaf, { inCents }: Declared) => (figure?.currency && inCents ? shifted(figure, 2) : figure);

export function isPayment(leaf: Leaf, { payment, worth }: Deductible, declared: Declared): boolean {
  const figure = inUnit(leaf, declared);
  if (!figure) return leaf.kind === "name" && (leaf.quantity === null || leaf.quantity === payment.kind);
  const { currency, value } = figure;
  if (!currency || currency === "ZAR")
    return standsFor(figure, worth.value) || (payment.amount.currency !== "ZAR" && standsFor(worth, value));
  return currency === payment.amount.currency && (value.eq(payment.amount.value) || standsFor(figure, worth.value));
}

function isTotalOf(leaf: Leaf, payments: readonly Deductible[], declared: Declared): boolean {
  const figure = inUnit(leaf, declared);
  if (figure) return standsFor(figure, totalOf(payments));
  return (
    leaf.kind === "name" && payments.every(({ payment }) => leaf.quantity === null || leaf.quantity === payment.kind)
  );
}

/** The payment that an amount really is, when its label names another. Of two equal payments, it is the one `due`. */
function mislabelledPayment(leaf: Leaf, due: Deductible | undefined, declared: Declared): Deductible | undefined {
  if (leaf.kind !== "figure" || !PAYMENT_KINDS.some((kind) => kind === leaf.label)) return undefined;
  const matching = due
    ? [due]
    : [...declared.ordinary, ...declared.special].filter((deductible) => isPayment(leaf, deductible, declared));
  return matching.some(({ payment }) => payment.kind === leaf.label) ? undefined : matching[0];
}
