import type { Edit } from "./edited-text.ts";

const SYMBOLS: Record<string, string> = {
  times: "×",
  cdot: "×",
  ast: "×",
  div: "÷",
  approx: "≈",
  pounds: "£",
  euro: "€",
  rightarrow: "→",
  Rightarrow: "→",
  quad: " ",
  qquad: " ",
};

const STYLES =
  /^(text(bf|it|rm)?|math(bf|it|rm|sf)|boldsymbol|bm|underline|boxed|operatorname|displaystyle|left|right)$/;

const MARK =
  /\\(?:begin|end)\{[a-z*]{1,12}\}(?:\{[lcr|]{1,9}\})?|\\[a-zA-Z]+|\\[\\,;:! ()[\]]|[{}]|\$\$|&(?= ?(?:=|\\approx))|(?<==) ?&(?= )/g;

// Pandoc's rule for `$...$`, which leaves `US$1 and US$2` alone: no space inside either mark, no digit after the last.
const INLINE_MATHS = /\$(?<![\w$\\]\$)(?![\s$])[^$\n]{1,300}(?<![\s\\A-Z(])\$(?![\d$])/g;

/** Edits that leave a LaTeX formula as the plain sum it shows. A command with an unknown meaning is left in place. */
export function latexEdits(text: string): Edit[] {
  const edits: Edit[] = [];
  for (const { 0: maths, index } of text.matchAll(INLINE_MATHS)) {
    const end = index + maths.length;
    edits.push({ start: index, end: index + 1, replacement: "" }, { start: end - 1, end, replacement: "" });
  }

  const braces = new Braces();
  for (const { 0: mark, index } of text.matchAll(MARK)) {
    const replacement = braces.replace(mark) ?? replaceMark(mark);
    if (replacement !== undefined) edits.push({ start: index, end: index + mark.length, replacement });
  }
  return edits;
}

function replaceMark(mark: string): string | undefined {
  const command = /^\\([a-zA-Z]+)$/.exec(mark)?.[1];
  if (command) return STYLES.test(command) ? "" : Object.hasOwn(SYMBOLS, command) ? SYMBOLS[command] : undefined;
  if (mark === "\\\\") return "\n";
  return /^\\[,;: ]$/.test(mark) ? " " : "";
}

/** Drops braces, except that `\frac{a}{b}` becomes `((a)/(b))`. */
class Braces {
  readonly #open: ("group" | "numerator" | "denominator")[] = [];
  #next: "group" | "numerator" | "denominator" = "group";

  replace(mark: string): string | undefined {
    if (/^\\[dt]?frac$/.test(mark)) {
      this.#next = "numerator";
      return "(";
    }
    if (mark === "{") {
      const kind = this.#next;
      this.#open.push(kind);
      this.#next = "group";
      return kind === "group" ? "" : "(";
    }
    if (mark !== "}") return undefined;
    const closed = this.#open.pop();
    if (closed === "numerator") this.#next = "denominator";
    return closed === "numerator" ? ")/" : closed === "denominator" ? "))" : "";
  }
}
