// The price at which positions are closed out.

import { repeats } from "../../model/figure.ts";
import type { Instructions } from "../../model/reading.ts";
import { has, type Phrase } from "../phrases/phrase.ts";
import { isFirmlyNamed } from "../phrases/ties.ts";
import type { Assembly } from "./assembly.ts";

/** The value of a whole contract may be given beside the price. */
const USUAL_SIZE = 100;

const isCount = (figure: Phrase) => has(figure, "Bare") && has(figure, "Whole") && !isFirmlyNamed(figure);

export function readCloseOutPrice(assembly: Assembly): Instructions["closeOutPrice"] {
  const claims = assembly
    .current("figure")
    .filter((claim) => claim.value.quantity === "close-out-price" && !assembly.isUsed(claim) && !isCount(claim.at));
  const inRows = claims.filter(({ at }) => at.sentence.form === "row").slice(0, 100);
  const usual = inRows.find(
    ({ value }) =>
      inRows.filter((other) => other.value.amount.value.eq(value.amount.value)).length >= inRows.length * 0.75,
  );
  // A table may give a price for each expiry, which a treatment cannot hold.
  if (inRows.length > 1 && !usual) return null;
  const first = usual && inRows.length > 1 ? usual : claims[0];
  for (const {
    value: { amount },
    range,
  } of claims) {
    const expected = first?.value.amount;
    if (
      expected &&
      !repeats(amount, expected) &&
      !repeats(expected, amount) &&
      !amount.value.eq(expected.value.times(USUAL_SIZE)) &&
      (amount.currency ?? "ZAR") === (expected.currency ?? "ZAR")
    )
      assembly.conflict({
        kind: "term",
        term: "close-out price",
        found: assembly.quote(range),
        expected: assembly.quote(expected.range),
      });
  }
  assembly.use(...claims);
  return ([first, ...claims].find((claim) => claim?.value.amount.currency === "ZAR") ?? first)?.value.amount ?? null;
}
