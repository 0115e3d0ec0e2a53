// Tables of examples. A column that follows from the others in most rows must do so in them all.

import type { Decimal } from "../../model/decimal.ts";
import type { Amount } from "../../model/figure.ts";
import type { Table } from "../../model/working.ts";
import type { Quantities } from "./declared.ts";
import type { Illustrator } from "./illustrations.ts";
import { isOutcome, type Multipliers } from "./multipliers.ts";
import { isFaulty } from "./operand.ts";
import type { Slip } from "./trace.ts";

/** One way in which a column may follow from the others. */
interface Relation {
  from: number[];
  /** What it may come to in a row, the likeliest first. */
  values(row: readonly Amount[]): Decimal[];
}

export interface TableCheck {
  explained: Set<Amount>;
  slips: Slip[];
}

/** `atClose` gives what the method makes of the terms at another close. */
export function checkTables(
  tables: readonly Table[],
  { multipliers, steps }: Illustrator,
  atClose: (close: Amount) => Quantities,
): TableCheck {
  const found: TableCheck = { explained: new Set(), slips: [] };
  const blamed = new Set(steps.filter(({ operands }) => operands.some(isFaulty)).map(({ range }) => range));
  for (const table of tables) {
    const { rows, isAllocated } = table;
    const closes = table.isOfCloses ? new Map(rows.map(([close]) => [close, atClose(close as Amount)])) : undefined;
    // A row has one finding.
    const faulty = new Set(rows.filter((row) => row.some(({ range }) => blamed.has(range))));

    for (let column = 1; column < (rows[0]?.length ?? 0); column++) {
      const holds = ({ values }: Relation, row: readonly Amount[]) =>
        values(row).some((value) => isOutcome(row[column] as Amount, value, "quantity", isAllocated, false));
      const relations = [...(closes ? ofMethod(closes) : []), ...productsOf(column, multipliers), ...sumsOf(column)];
      const scored = relations.map((relation) => ({ relation, right: rows.filter((row) => holds(relation, row)) }));
      const [best] = scored.sort((a, b) => b.right.length - a.right.length);
      // Small positions stay as they are under any factor, which shows nothing.
      const isTelling = (row: readonly Amount[]) =>
        !row[column]?.value.isZero() && !row[column]?.value.eq(row[best?.relation.from[0] ?? 0]?.value ?? 0);
      if (!best || best.right.length < 2 || best.right.length * 2 <= rows.length || !best.right.some(isTelling))
        continue;

      for (const row of rows) {
        for (const at of [column, ...best.relation.from]) found.explained.add(row[at] as Amount);
        const [value] = best.right.includes(row) || faulty.has(row) ? [] : best.relation.values(row);
        if (!value) continue;
        faulty.add(row);
        found.slips.push({ figure: row[column] as Amount, value, sum: "Worked as the other rows are, this figure" });
      }
    }
  }
  return found;
}

const before = (column: number) => Array.from({ length: column }, (_, at) => at);
const valueAt = (row: readonly Amount[], at: number) => (row[at] as Amount).value;

function productsOf(column: number, multipliers: Multipliers): Relation[] {
  const all = (["quantity", "strike"] as const).flatMap((aspect) => multipliers.of(aspect));
  const kinds = all.filter(({ exact }, at) => !exact.eq(1) && all.findIndex((other) => other.exact.eq(exact)) === at);
  return kinds.flatMap((kind) => {
    const readings = all.filter(({ exact }) => exact.eq(kind.exact));
    return before(column).map((at) => ({
      from: [at],
      values: (row) => readings.map(({ value }) => valueAt(row, at).times(value)),
    }));
  });
}

/** What is added, what there is in all, and a factor's work on a round number of contracts. */
function sumsOf(column: number): Relation[] {
  return before(column).flatMap((right) => [
    ...before(right).flatMap((left): Relation[] => [
      { from: [left, right], values: (row) => [valueAt(row, right).minus(valueAt(row, left)).abs()] },
      { from: [left, right], values: (row) => [valueAt(row, right).plus(valueAt(row, left))] },
    ]),
    ...[100, 1000].map((count): Relation => ({ from: [right], values: (row) => [valueAt(row, right).times(count)] })),
  ]);
}

function ofMethod(closes: ReadonlyMap<Amount | undefined, Quantities>): Relation[] {
  const [first = {}] = closes.values();
  return (Object.keys(first) as (keyof Quantities)[]).map((quantity) => ({
    from: [0],
    values: ([close]) => [closes.get(close)?.[quantity] ?? []].flat(),
  }));
}
