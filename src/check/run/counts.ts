// `A client who is short 35 is paid (2.75 - 2.71) x 100 x 35`: the sum must take the position that the words suppose.
import { figuresOf, isProduct } from "../../model/expression.ts";
import type { Example } from "../../model/working.ts";
import type { Memory } from "./memory.ts";
import { isUsualSize } from "./multipliers.ts";
import { isAny } from "./plausible.ts";
import type { Slip } from "./trace.ts";

/** A position further back than a paragraph belongs to another example. */
const REACH = 300;
const MOST_SUMS = 50;

export function wrongCounts({ steps, illustrations }: Example, memory: Memory): Slip[] {
  // With a factor or a ratio, a sum may take the position as it is afterwards.
  if (memory.truth("position-factor")?.eq(1) === false || memory.ratio) return [];
  const sums = steps.filter(({ expression, result }) => result && isProduct(expression)).slice(0, MOST_SUMS);
  const used = new Set(sums.flatMap(({ expression }) => figuresOf(expression).map(({ figure }) => `${figure.value}`)));
  const given = new Set(illustrations.map(({ figure }) => `${figure.value}`));

  return sums.flatMap(({ expression }) => {
    const [count, another] = figuresOf(expression).filter(
      ({ figure }) => figure.places === 0 && !figure.currency && !isUsualSize(figure.value),
    );
    const [position, other] = illustrations.filter((item) => {
      const gap = expression.range.start - item.figure.range.end;
      return item.aspect === "quantity" && item.side && !isAny(item, "threshold") && gap > 0 && gap < REACH;
    });
    if (!count || another || !position || other) return [];
    const { value } = position.figure;
    const isOwn = [value, value.times(100)].some((each) => used.has(`${each}`)) || given.has(`${count.figure.value}`);
    return isOwn ? [] : [{ figure: count.figure, value, sum: "The position in this example" }];
  });
}
