// Labelled rows, as the head of a report shows them.
import { paint, printable } from "../terminal.ts";

/** A label and its values, a line each. A row with no value is left out. */
export type Row = [label: string, values: (string | null | undefined | false)[]];

const WIDTH = 116;
const LABEL_WIDTH = 10;

export function card(rows: readonly Row[]): string[] {
  return rows.flatMap(([label, values]) =>
    values
      .flatMap((value) => (value ? wrapped(value, WIDTH - LABEL_WIDTH - 3) : []))
      .map((line, at) => `  ${paint("dim", (at === 0 ? label : "").padEnd(LABEL_WIDTH))} ${line}`),
  );
}

/** Breaks a text between words. */
export function wrapped(text: string, width = WIDTH): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(" ")) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
