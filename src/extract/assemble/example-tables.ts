// Tables whose rows are examples of one kind: a row for each client, strike or close.
import type { Amount } from "../../model/figure.ts";
import type { Table } from "../../model/working.ts";
import { has, mentions, type Sentence } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";

/** More than a page has room for. */
const MOST = { columns: 8, rows: 60 };

/** None for a row that names what it measures, since the next row then measures something else. */
function figuresIn(row: Sentence | undefined): Amount[] {
  const isExample =
    row?.form === "row" &&
    !mentions(
      row,
      "QuantityName",
      "PaymentName",
      "Positions",
      "Equals",
      "Times",
      "total",
      "margin",
      "fee",
      "worth",
      "price",
      "mark",
    );
  return isExample ? row.phrases.flatMap(({ amount }) => amount ?? []) : [];
}

export function readExampleTables({ body }: Assembly): Table[] {
  const tables: (Table & { next: Sentence | undefined })[] = [];
  for (const sentence of body.sentences) {
    const [row, last] = [figuresIn(sentence), tables.at(-1)];
    if (row.length < 2 || row.length > MOST.columns) continue;
    if (last?.next === sentence && last.rows[0]?.length === row.length && last.rows.length < MOST.rows) {
      last.rows.push(row);
      last.next = sentence.next;
      continue;
    }
    const { previous: heading, section } = sentence;
    const around = [heading, heading?.previous, heading?.previous?.previous, section];
    tables.push({
      rows: [row],
      next: sentence.next,
      isOfCloses: has(
        heading?.phrases.find((word) => has(word, "Name")),
        "QuantityName.close",
      ),
      isAllocated: around.some((each) => mentions(each, "allocation")),
    });
  }
  return tables.filter(({ rows }) => rows.length > 1);
}
