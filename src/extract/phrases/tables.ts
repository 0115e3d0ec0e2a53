import { startsCell, startsLine } from "../../../grammar/tokens.ts";
import { has, mentions, type Phrase, type Sentence } from "./phrase.ts";

/** A value that has a cell to itself, in a table with headings. */
export interface Cell {
  value: Phrase;
  /** The words at the start of its row. */
  label: Phrase[];
  /** The words at the head of its column. */
  heading: Phrase[];
  /** The words at the head of the first column, which may give the whole table's unit. */
  corner: Phrase[];
}

type Row = Map<number, Phrase[]>;

export function cellsIn(sentences: readonly Sentence[], prose: string): Cell[] {
  const cells: Cell[] = [];
  let headings: Row | undefined;
  for (const sentence of sentences) {
    if (sentence.form !== "row") headings = undefined;
    else if (startsLine(sentence.phrases[0])) {
      const row = rowOf(sentence.phrases[0] as Phrase, prose);
      if (![...row.values()].some((cell) => valueIn(cell))) {
        // A row of words in a table's body does not replace its headings.
        if (!headings || sentence.phrases[0]?.gap === "paragraph" || mentions(sentence, "table-heading"))
          headings = row;
      } else if (
        headings &&
        sentence.phrases[0]?.gap === "paragraph" &&
        row.size < headings.size &&
        cells.at(-1)?.corner === firstOf(headings)
      ) {
        // After an empty line, a narrower row starts another table.
        headings = undefined;
      } else if (headings) cells.push(...cellsUnder(headings, row));
    }
  }
  return cells;
}

/** Bars and tabs number the columns, empty ones too. Columns made of spaces can only be counted. */
function rowOf(first: Phrase, prose: string): Row {
  const row: Row = new Map();
  const separators = (from: number, to: number) => prose.slice(from, to).replace(/[^|\t]/g, "").length;
  const margin = prose.slice(first.previous?.end ?? 0, first.start);
  let column = separators(first.start - margin.length + margin.lastIndexOf("\n") + 1, first.start);
  for (
    let phrase: Phrase | undefined = first;
    phrase && (phrase === first || !startsLine(phrase));
    phrase = phrase.next
  ) {
    if (phrase !== first && startsCell(phrase)) column += separators(phrase.previous?.end ?? 0, phrase.start) || 1;
    row.set(column, [...(row.get(column)?.slice(0, 40) ?? []), phrase]);
  }
  return row;
}

/** The value that fills a cell. A heading may name a date, as in `Close on 10 March`, and still be a heading. */
function valueIn([first, ...rest]: readonly Phrase[]): Phrase | undefined {
  const value = has(first, "side", "Open") ? rest.shift() : first;
  return has(value, "Amount", "Date", "Contract") && !mentions(rest, "Amount", "Multiplicative", "Additive")
    ? value
    : undefined;
}

const firstOf = (row: Row) => row.get(Math.min(...row.keys())) ?? [];

function cellsUnder(headings: Row, row: Row): Cell[] {
  const columns = [...row.keys()];
  // A heading made of spaces may lack its corner.
  const shift = Math.max(0, Math.max(...columns) - Math.max(...headings.keys()));
  const label = [...row.values()].filter((cell, at) => at < 2 && !valueIn(cell)).flat();
  return [...row].flatMap(([column, cell]) => {
    const [value, heading] = [valueIn(cell), headings.get(column - shift)];
    return value && heading
      ? [
          {
            value,
            heading,
            corner: firstOf(headings),
            label: label.filter(({ start }) => start < value.start),
          },
        ]
      : [];
  });
}
