// Where options are closed out, each is worth what it is in the money by: `a 55.00 call pays 7.00`.
import { Decimal, ONE } from "../../model/decimal.ts";
import { printed, roundingOf } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import type { Example } from "../../model/working.ts";
import type { Memory } from "./memory.ts";
import { USUAL_SIZES } from "./multipliers.ts";
import type { Slip } from "./trace.ts";

export function wrongIntrinsicValues(
  { illustrations, loose }: Example,
  { ratio }: EventReading,
  memory: Memory,
): Slip[] {
  const [price] = memory.offers();
  if (!price || ratio) return [];
  const figures = [...illustrations, ...loose.map((each) => ({ ...each, aspect: "strike", right: null }))]
    .filter(({ aspect, figure }) => aspect === "strike" && figure.unit !== "percent")
    .sort((a, b) => a.figure.range.start - b.figure.range.start);

  return figures.flatMap(({ figure: strike, right, sentence }, at) => {
    const next = figures[at + 1]?.figure.value.eq(price) ? figures[at + 2] : figures[at + 1];
    // A larger figure may be another strike, or be for many shares.
    const isRow = next && "manner" in next && next.manner.has("tabled");
    const mayBeOther =
      next &&
      !isRow &&
      ("manner" in next || illustrations.some((each) => each.sentence === sentence && each.aspect === "quantity"));
    if (!right || next?.sentence !== sentence || (mayBeOther && next.figure.value.gte(strike.value.div(2)))) return [];
    const value = Decimal.max(0, right === "call" ? price.minus(strike.value) : strike.value.minus(price));
    const isRight = [ONE, ...USUAL_SIZES].some((size) => roundingOf(next.figure, value.times(size)));
    return isRight ? [] : [{ figure: next.figure, value, sum: `The worth of a ${printed(strike)} ${right}` }];
  });
}
