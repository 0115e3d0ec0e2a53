// pdftotext gives a header's column of labels first and its values after, and a table may put them in two rows.
import { IS_MARKET, SUBJECT_END } from "../../grammar/vocabulary/layout.ts";
import type { Range } from "../model/source.ts";
import type { Label } from "./header-labels.ts";
import { trimmed } from "./lines.ts";

const REACH = 1000;
const SHAPES: Partial<Record<Label["name"], RegExp>> = { number: /^[A-Z]?\d/i, date: /^.{0,30}20\d\d$/ };

/** The value of each label that stands in a run of labels with nothing between them. */
export function stackedValues(block: readonly Label[], text: string): Map<Label, Range> {
  const values = new Map<Label, Range>();
  let run: Label[] = [];
  for (const [at, label] of block.entries()) {
    run.push(label);
    const room = text.slice(label.end, block[at + 1]?.start ?? label.end + REACH);
    if (room.trim() === "") continue;
    if (run.length > 1 && /^[ \t]*\n/.test(room)) {
      const items = [...room.matchAll(/\S[^\n\t]*/g)].map(({ 0: item, index }) =>
        trimmed(text, { start: label.end + index, end: label.end + index + item.length }),
      );
      for (const [each, value] of dealt(run, items, text)) values.set(each, value);
    }
    run = [];
  }
  return values;
}

/** Nothing, unless the number or the date falls where its label says. */
function dealt(run: readonly Label[], items: Range[], text: string): [Label, Range][] {
  const textOf = (item: Range | undefined) => (item ? text.slice(item.start, item.end) : "");
  const pairs: [Label, Range][] = [];
  for (const label of run) {
    const count = lengthOf(label.name, items.map(textOf));
    const taken = items.splice(0, count);
    const [first, last] = [taken[0], taken.at(-1)];
    if (SHAPES[label.name]?.test(textOf(first)) === false) return [];
    if (first && last) pairs.push([label, { start: first.start, end: last.end }]);
  }
  return run.some(({ name }) => SHAPES[name]) ? pairs : [];
}

/** How many of the items are the value of this field. */
function lengthOf(name: Label["name"], items: string[]): number {
  const leading = (belongs: (item: string, at: number) => boolean) =>
    [...items, ""].findIndex((item, at) => item === "" || !belongs(item, at));
  if (name === "markets") return leading((item) => IS_MARKET.test(item));
  if (name !== "subject") return 1;
  const continues = (item: string) => !/[a-z]/.test(item) || SUBJECT_END.test(item);
  return leading((item, at) => at === 0 || (at < 4 && continues(item)));
}
