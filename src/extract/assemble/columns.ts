// What holds down the columns of a table: a total is the sum of the rows above it, and a factor's columns are examples.

import { sum } from "../../model/decimal.ts";
import { type Amount, printed, roundingOf } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import { isNegative } from "../phrases/numbers.ts";
import { has, mentions, type Phrase, rangeOf } from "../phrases/phrase.ts";
import type { Cell } from "../phrases/tables.ts";
import type { Assembly } from "./assembly.ts";

export function holdColumnTotals({ price }: EventReading, assembly: Assembly): void {
  const totalled = assembly.columns.flatMap((cells) => {
    const [last, parts] = [cells.at(-1) as Cell, cells.slice(0, -1)];

    const isPlain = cells.every(({ value }) => value.amount?.unit === last.value.amount?.unit);
    if (
      !mentions(last.label, "total") ||
      parts.length < 2 ||
      !isPlain ||
      mentions(last.heading, "price", "rate", "per-contract")
    )
      return [];
    const amounts = parts.map(({ value }) => value.amount as Amount);
    const signed = amounts.map(({ value }, at) => (isNegative((parts[at] as Cell).value) ? value.neg() : value));
    const total = last.value.amount as Amount;
    const [gross, net] = [sum(amounts.map(({ value }) => value)), sum(signed).abs()];
    // Each part may have been rounded, unless it is a count.
    const slack = total.places > 0 ? `${parts.length}e-${total.places}` : 0;
    const adds = [gross, net].some((value) => value.minus(total.value).abs().lte(slack));
    return [{ last, total, amounts, expected: { ...total, value: net }, adds }];
  });
  // What an offer is made up of, such as a base price and interest, is no second offer.
  const offer = totalled.find(({ adds, total }) => adds && price?.amount.value.eq(total.value));
  const parts = new Set(offer?.amounts.map(({ value }) => value.toString()));
  if (offer)
    assembly.setAside(
      assembly.body.phrases.filter(({ amount }) => parts.has(`${amount?.value}`)),
      "part of a total",
    );

  // A row that is the sum in no column is a total of another kind.
  const sumRows = new Set(totalled.flatMap(({ adds, last }) => (adds ? [last.value.sentence] : [])));
  for (const { last, total, expected, adds } of totalled) {
    if (adds || !sumRows.has(last.value.sentence) || expected.value.minus(total.value).abs().gt(total.value.div(2)))
      continue;
    assembly.wrongTotal(total, printed(expected), total.range);
  }
}

/** More columns than a page has room for. */
const MOST_COLUMNS = 8;

/** Where a column of values is the product of two others in half of its rows, it must be in the rest. */
export function holdColumnProducts(assembly: Assembly): void {
  const { columns } = assembly;
  const isOfValues = ([cell]: readonly Cell[]) =>
    (mentions(cell?.heading, "total", "worth", "amount") || mentions(cell?.corner, "Shares", "basket")) &&
    !mentions(cell?.heading, "per-contract", "Contracts", "rate");
  for (const results of columns.filter(isOfValues).slice(0, MOST_COLUMNS)) {
    const beside = columns
      .filter((cells) => cells !== results && cells[0]?.corner === results[0]?.corner)
      .slice(0, MOST_COLUMNS)
      .map((cells) => new Map(cells.map(({ value }) => [value.sentence, value])));
    for (const [left, right] of beside.flatMap((one, at) =>
      beside.slice(at + 1).map((other) => [one, other] as const),
    )) {
      const rows = results.flatMap(({ value }) =>
        productIn(left.get(value.sentence), right.get(value.sentence), value),
      );
      const wrong = rows.filter(({ result, product }) => !roundingOf(result.amount as Amount, product));
      const isShown = rows.some((row) => !wrong.includes(row) && !mentions(row.parts, "One", "Zero"));
      if (rows.length < 2 || wrong.length * 2 > rows.length || !isShown) continue;
      assembly.setAside(
        rows.flatMap(({ result, parts }) => [
          result,
          ...parts.filter((part) => !has(part, "Whole") && !mentions(assembly.labelsOf(part), "QuantityName.weight")),
        ]),
        "a table of values",
      );
      for (const { result, parts, product } of wrong)
        assembly.wrongTotal(
          result.amount as Amount,
          printed({ ...(result.amount as Amount), value: product }),
          rangeOf(parts[0], parts[1]),
        );
      break;
    }
  }
}

function productIn(left: Phrase | undefined, right: Phrase | undefined, result: Phrase) {
  if (!left?.amount || !right?.amount || right.start > result.start) return [];
  return [{ result, parts: [left, right] as const, product: left.amount.value.times(right.amount.value) }];
}

/** Where a table works a factor in several columns, the number of the column that each figure stands in, by its place. */
export function exampleColumns(assembly: Assembly, isCurrent: (value: Phrase) => boolean): Map<number, number> {
  const works = (cells: readonly Cell[]) =>
    (["QuantityName.close", "QuantityName.position-factor"] as const).every((name) =>
      cells.some(({ label, value }) => mentions(label, name) && isCurrent(value)),
    );
  const columns = assembly.columns.filter(works);
  const places = columns.flatMap((cells, at) => cells.map(({ value }) => [value.start, at] as const));
  return new Map(columns.length > 1 ? places : []);
}
