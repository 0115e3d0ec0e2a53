import type { AmountTree } from "../../../grammar/shapes/phrases.ts";
import { is, type Token } from "../../../grammar/tokens.ts";
import { Decimal } from "../../model/decimal.ts";
import { computed } from "../../model/expression.ts";
import { type Amount, roundingOf, shifted } from "../../model/figure.ts";
import { equationsIn } from "./equations.ts";
import { type AmountTag, has, type Phrase, rangeOf } from "./phrase.ts";

/** Longer than any price or factor, and than the arithmetic can hold exactly. */
const LONGEST_FIGURE = 32;

type DecimalMark = "." | ",";

interface Spelling {
  /** The figure as a plain decimal. For `1,229` this is the reading with thousands. */
  digits: string;
  /** The other reading of `1,229`. */
  alternative?: string;
  decimalMark?: DecimalMark;
}

/** Undefined for digits that are no number: `27.10.5`. */
function spellingOf(image: string): Spelling | undefined {
  const text = image.replace(/[\s'’]/g, "");
  if (text.length > LONGEST_FIGURE) return undefined;
  if (/^\d+$/.test(text)) return { digits: text };
  if (/^[1-9]\d{0,2},\d{3}$/.test(image)) return { digits: text.replace(",", ""), alternative: text.replace(",", ".") };
  if (/^\d+[.,]\d+$/.test(text)) return { digits: text.replace(",", "."), decimalMark: text.includes(",") ? "," : "." };
  if (/^\d{1,3}(,\d{3})+(\.\d+)?$/.test(text)) return { digits: text.replaceAll(",", ""), decimalMark: "." };
  if (/^\d{1,3}(\.\d{3})+,\d+$/.test(text))
    return { digits: text.replaceAll(".", "").replace(",", "."), decimalMark: "," };
  return undefined;
}

/**
 * Gives each amount of a document its value. When its other figures leave one like `1,075` open, its sums decide: the
 * comma means whatever makes more of them come out.
 */
export function readAmounts(phrases: readonly Phrase[]): void {
  const numbers = phrases.filter((phrase) => has(phrase, "Amount", "NumberWord"));
  const reader = new NumberReader(phrases);
  const readAll = (mark?: DecimalMark) => {
    for (const phrase of numbers) setAmount(phrase, reader.read(phrase, mark));
  };
  readAll();
  if (!numbers.some(({ amount }) => amount?.ambiguous)) return;

  const sumsThatHold = (mark: DecimalMark) => {
    readAll(mark);
    const steps = equationsIn(phrases).flatMap(({ sides }) => sides);
    return steps.filter(({ expression, result }) => {
      const value = computed(expression);
      return value && result?.amount && roundingOf(result.amount, value);
    }).length;
  };
  const lead = sumsThatHold(",") - sumsThatHold(".");
  readAll(lead === 0 ? undefined : lead > 0 ? "," : ".");
}

/** Sets a phrase's amount, with the tags that patterns ask it by. */
export function setAmount(phrase: Phrase, amount: Amount | undefined): void {
  phrase.amount = amount;
  const { unit, currency, places, value } = amount ?? {};
  const isFigure = phrase.type === "Amount";
  const tags: Record<AmountTag, unknown> = {
    Money: currency,
    Rand: currency === "ZAR",
    Foreign: currency && currency !== "ZAR",
    Bare: unit === null && isFigure,
    Whole: places === 0 && !currency && unit !== "percent",
    Zero: value?.isZero(),
    One: value?.eq(1),
    Percentage: unit === "percent",
    ContractCount: unit === "contracts",
    ShareCount: unit === "shares",
    Count:
      (unit === null || unit === "shares") &&
      !isPerShare(phrase) &&
      (isFigure || !has(phrase.next, "Currency", "Cents")),
    Apiece: isPerShare(phrase),
  };
  const own = Object.keys(tags).filter((tag) => tags[tag as AmountTag]);
  // Digits that are no number stay a figure that nothing can use.
  phrase.tags = [amount ? phrase.type : "Figure", ...new Set(phrase.cues), ...own];
}

/** An amount's value has no sign, since a dash before a figure is as often a bullet. */
export const isNegative = (phrase: Phrase) => phrase.amount !== undefined && /^[-−–]/.test(phrase.image);

const isPerShare = ({ trees }: Phrase) => is(trees.amount?.units.at(-1), "PerShare");
const isInCents = (tree: AmountTree | undefined) => tree?.units.some((unit) => is(unit, "Cents")) === true;
const worth = (digits: string, inCents: boolean) => new Decimal(inCents ? `${digits}e-2` : digits).toString();

/** Reads the figures of one document, whose other figures settle what a comma and a dollar mean. */
class NumberReader {
  readonly #marks = new Set<DecimalMark>();
  readonly #spellings = new Map<AmountTree, Spelling | undefined>();
  readonly #dollar: string;
  #values: Set<string> | undefined;

  constructor(phrases: readonly Phrase[]) {
    const currencies: Token[] = [];
    for (const phrase of phrases) {
      const tree = phrase.trees.amount;
      if (has(phrase, "Currency", "Cents")) currencies.push(phrase);
      if (!tree) continue;
      const spelling = spellingOf(tree.figure.image);
      this.#spellings.set(tree, spelling);
      if (spelling?.decimalMark) this.#marks.add(spelling.decimalMark);
      currencies.push(...tree.units);
    }
    const dollars = new Set(currencies.map(({ meaning }) => meaning).filter((code) => /^[A-Z]{2}D$/.test(code)));
    this.#dollar = dollars.size === 1 ? ([...dollars][0] as string) : "USD";
  }

  read(phrase: Phrase, assumedMark: DecimalMark | undefined): Amount | undefined {
    const tree = phrase.trees.amount;
    const spelling = tree ? this.#spellings.get(tree) : { digits: phrase.meaning };
    if (!spelling) return undefined;
    const units = tree?.units.filter((unit) => !is(unit, "PerShare")) ?? [];
    const settled = this.#settle(spelling, isInCents(tree), assumedMark);
    const digits = settled ?? spelling.digits;
    const end = isPerShare(phrase) ? Math.max(tree?.figure.end ?? 0, units.at(-1)?.end ?? 0) : phrase.end;
    const plain: Amount = {
      value: new Decimal(digits),
      places: digits.split(".")[1]?.length ?? 0,
      range: rangeOf(phrase, { start: end, end }),
      ambiguous: settled === undefined,
      currency: null,
      unit: null,
    };

    const [first] = units;
    if (!first) return plain;
    if (is(first, "Percent")) return shifted<Amount>({ ...plain, unit: "percent" }, -2);
    if (is(first, "Contracts", "Shares")) return { ...plain, unit: is(first, "Contracts") ? "contracts" : "shares" };
    // Cents with no more said are South African.
    const named = units.filter((unit) => is(unit, "Currency", "Cents") && unit.meaning).map(({ meaning }) => meaning);
    const currency = named.find((code) => code !== "dollar") ?? (named.length > 0 ? this.#dollar : "ZAR");
    return isInCents(tree)
      ? shifted<Amount>({ ...plain, currency, unit: "cents" }, -2)
      : { ...plain, currency, unit: "money" };
  }

  /** The reading that the document repeats elsewhere, else the one that fits its decimal mark. */
  #settle({ digits, alternative }: Spelling, inCents: boolean, assumedMark?: DecimalMark): string | undefined {
    if (!alternative) return digits;
    this.#values ??= new Set(
      [...this.#spellings].flatMap(([tree, each]) =>
        each && !each.alternative ? [worth(each.digits, isInCents(tree))] : [],
      ),
    );
    const recurs = (reading: string) => this.#values?.has(worth(reading, inCents));
    if (recurs(digits) !== recurs(alternative)) return recurs(digits) ? digits : alternative;
    const mark = this.#marks.size === 1 ? [...this.#marks][0] : assumedMark;
    return mark && (mark === "." ? digits : alternative);
  }
}
