// Where no factor rests on a price, a sum may suppose any. But one that the prose has just supplied must be the one used.
import { figuresOf } from "../../model/expression.ts";
import { type Amount, printed, standsFor } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import type { Quantity } from "../../model/terms.ts";
import type { Example } from "../../model/working.ts";
import { isFaulty } from "./operand.ts";
import type { TracedStep } from "./trace.ts";

/** A sum further on than a paragraph has its own prices. */
const REACH = 300;
/** A figure that is out by more than this is another price, and no slip for this one. */
const NEAR = "0.35";

/** The steps, with a mismatch for each operand that stands where an unused close or rate should. */
export function withSuppliedHeld(steps: readonly TracedStep[], example: Example, event: EventReading): TracedStep[] {
  const supplied: [Quantity, Amount | null | undefined][] = [
    ["close", example.close?.amount],
    ["other-close", example.otherClose?.amount],
    ["exchange-rate", event.exchangeRate],
  ];
  const inSums = steps.flatMap(({ expression }) => figuresOf(expression).map(({ figure }) => figure));
  const unused = supplied.flatMap(([role, given]) =>
    given && !inSums.some((figure) => [1, 100].some((scale) => standsFor(figure, given.value.times(scale))))
      ? [{ role, given }]
      : [],
  );
  if (unused.length === 0 || steps.some(({ operands }) => operands.some(isFaulty))) return [...steps];

  const known = [
    ...[...example.loose, ...example.illustrations].map(({ figure }) => figure),
    ...[...event.payments, event.price].flatMap((term) => term?.amount ?? []),
    ...[...supplied.map(([, given]) => given), event.instructions.closeOutPrice].flatMap((given) => given ?? []),
    ...steps.flatMap(({ result }) => result ?? []),
  ];
  const isOfStrike = ({ range }: TracedStep) =>
    example.steps.some((read) => read.range === range && read.quantity === "new-strike");
  return steps.map((step) => {
    const isSupposed =
      step.expression.kind === "operation" && !step.isAside && !step.quantity?.endsWith("factor") && !isOfStrike(step);
    const strays = isSupposed
      ? figuresOf(step.expression).filter(
          ({ figure }) => figure.places > 0 && !known.some(({ value }) => standsFor(figure, value)),
        )
      : [];
    const wrong = unused.flatMap(({ role, given }) => {
      const part = strays.find(({ figure, range }) => {
        const gap = range.start - given.range.end;
        return (
          gap > 0 &&
          gap < REACH &&
          figure.places === given.places &&
          figure.value.div(given.value).minus(1).abs().lt(NEAR)
        );
      });
      const expected = { value: given.value, shown: printed(given), range: given.range };
      return part ? [{ part, role, expected, status: "mismatch" as const }] : [];
    });
    return wrong.length > 0 ? { ...step, operands: wrong.slice(0, 1) } : step;
  });
}
