// What holds down the columns of a table: a total is the sum of the rows above it, and a factor's columns are examples.
import { sum } from "../../model/decimal.ts";
import { type Amount, printed } from "../../model/figure.ts";
import { isNegative } from "../phrases/numbers.ts";
import { mentions, type Phrase } from "../phrases/phrase.ts";
import type { Cell } from "../phrases/tables.ts";
import type { Assembly } from "./assembly.ts";

/** The cells of each column that holds amounts, by the words at its head. */
function columnsOf({ body }: Assembly): Cell[][] {
  const columns = new Map<Phrase[], Cell[]>();
  for (const cell of body.cells)
    if (cell.value.amount) columns.get(cell.heading)?.push(cell) ?? columns.set(cell.heading, [cell]);
  return [...columns.values()];
}

export function holdColumnTotals(assembly: Assembly): void {
  const totalled = columnsOf(assembly).flatMap((cells) => {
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
    return [{ last, total, expected: { ...total, value: net }, adds }];
  });
  for (const { last, total, expected, adds } of totalled) {
    // A row that is the sum in no column is a total of another kind.
    const isSumRow = totalled.some((other) => other.adds && other.last.value.sentence === last.value.sentence);
    if (adds || !isSumRow || expected.value.minus(total.value).abs().gt(total.value.div(2))) continue;
    const found = assembly.quote(total.range);
    const message = `The total is ${found.value}, but its parts come to ${printed(expected)}.`;
    assembly.conflict({
      kind: "term",
      term: "total",
      found,
      expected: { ...found, value: printed(expected) },
      message,
    });
  }
}

/** Where a table works a factor in several columns, the number of the column that each figure stands in, by its place. */
export function exampleColumns(assembly: Assembly, isCurrent: (value: Phrase) => boolean): Map<number, number> {
  const works = (cells: readonly Cell[]) =>
    (["QuantityName.close", "QuantityName.position-factor"] as const).every((name) =>
      cells.some(({ label, value }) => mentions(label, name) && isCurrent(value)),
    );
  const columns = columnsOf(assembly).filter(works);
  const places = columns.flatMap((cells, at) => cells.map(({ value }) => [value.start, at] as const));
  return new Map(columns.length > 1 ? places : []);
}
