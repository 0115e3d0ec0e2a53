// A whole and its parts: an offer that is made up of two amounts, or a cost that is shared in percentages.

import { sum } from "../../model/decimal.ts";
import { printed, shifted, standsFor } from "../../model/figure.ts";
import type { EventType } from "../../model/terms.ts";
import { amountOf } from "../claims/terms.ts";
import { following, has, mentions, type Phrase, preceding, rangeOf, type Sentence } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { isCash } from "./event-type.ts";

/** Parts that miss their whole by more than this are not all of its parts. */
const NEAR = "0.1";
const MOST_ROWS = 12;

export function holdParts(assembly: Assembly, type: EventType): void {
  for (const sentence of assembly.body.sentences) {
    // The parts of a cash event are its payments, which are held against their total as such.
    if (!isCash(type) && mentions(sentence, "comprising", "namely")) holdAmounts(sentence, assembly);
    if (mentions(sentence, "apportioned")) holdPercentages(sentence.phrases, assembly);
    else if (isWholeRow(sentence) && !assembly.labelsOf(sentence.phrases.at(-1) as Phrase)[0])
      holdPercentages(rowsAbove(sentence), assembly);
  }
  for (const cells of assembly.columns) {
    const parts = cells.filter(({ label }) => !mentions(label, "total")).map(({ value }) => value);
    const isWhole = parts.length < cells.length && cells.at(-1)?.value.amount?.value.eq(1);
    if (isWhole || mentions(cells[0]?.heading, "Shares", "proportion", "apportioned", "QuantityName.weight"))
      holdPercentages(parts, assembly);
  }
}

/** `Total 100%`, which shows what a table with no headings is. */
const isWholeRow = ({ form, phrases }: Sentence) =>
  form === "row" && has(phrases[0], "total") && has(phrases.at(-1), "Percentage") && has(phrases.at(-1), "One");

function rowsAbove(total: Sentence): Phrase[] {
  const values: Phrase[] = [];
  for (let row = total.previous; row?.form === "row" && values.length < MOST_ROWS; row = row.previous)
    values.unshift(row.phrases.at(-1) as Phrase);
  return values;
}

function holdAmounts({ phrases }: Sentence, assembly: Assembly): void {
  const joint = phrases.find((word) => has(word, "comprising", "namely"));
  const whole = joint && preceding(joint, 4).find((word) => has(word, "Money"));
  const parts = whole ? following(joint).filter(({ amount }) => amount?.currency === whole.amount?.currency) : [];
  if (!whole || parts.length < 2) return;
  const [stated, total] = [amountOf(whole), sum(parts.map((part) => amountOf(part).value))];
  if (total.minus(stated.value).abs().gt(stated.value.times(NEAR))) return;
  assembly.setAside(
    parts.filter((part) => !has(part.next, "cash")),
    "part of a total",
  );
  if (!standsFor(stated, total))
    assembly.wrongTotal(
      stated,
      printed(shifted({ ...stated, value: total }, stated.unit === "cents" ? 2 : 0)),
      rangeOf(parts[0] as Phrase, parts.at(-1)),
    );
}

function holdPercentages(phrases: readonly Phrase[], assembly: Assembly): void {
  const parts = phrases.filter((word) => has(word, "Percentage"));
  const [first, last] = [parts[0], parts.at(-1)];
  if (!first || !last || first === last) return;
  const total = { ...amountOf(last), value: sum(parts.map((part) => amountOf(part).value)) };
  const miss = total.value.minus(1).abs();
  if (miss.gt(NEAR)) return;
  assembly.setAside(parts, "part of a total");
  if (miss.lte(`1e-${total.places}`)) return;
  const found = assembly.quote(rangeOf(first, last));
  const message = `The percentages come to ${printed(shifted(total, 2))}%, not 100%.`;
  assembly.conflict({ kind: "term", term: "total", found, expected: { ...found, value: "100%" }, message });
}
