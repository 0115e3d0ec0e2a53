import type { EventReading, Located } from "../../model/reading.ts";
import type { Example } from "../../model/working.ts";
import { type Assembly, counts } from "../assemble/assembly.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { has, mentions, type Phrase, preceding } from "../phrases/phrase.ts";
import { changesIn, holdChange } from "./changes.ts";
import { looseFigure, matters } from "./loose-figures.ts";
import { reportReservations } from "./reservations.ts";
import { reportScraps } from "./scraps.ts";

const FIGURE_TERMS = new Set(["payment", "equivalent", "figure", "unnamed", "legend", "difference"]);

/** Hands each example its loose figures, reports what was not understood, and returns what was set aside. */
export function settleLeftovers(event: EventReading, assembly: Assembly): Located<string>[] {
  const names = [...event.underlyings.map(({ company }) => company), event.newName].flatMap(
    (name) => name?.value.split(/[\s()]+/) ?? [],
  );
  const asides: Located<string>[] = event.payments.flatMap(({ origin }) =>
    origin ? [{ value: "the foreign origin of a rand amount", range: origin.range }] : [],
  );
  const [seen, changes] = [new Set<Phrase>(), changesIn(assembly)];
  for (const claim of assembly.claims) {
    const { at, range, because, standing } = claim;
    const isSetAside = !counts(claim) && !mayBeTerm(claim);
    if (seen.has(at)) continue;
    if (isSetAside) {
      seen.add(at);
      if (!because || because === "small print" || because === "address") continue;
      if (has(at, "Amount", "Date") || claim.term === "sum") asides.push({ value: because, range });
      if (standing !== "aside") continue;
    }
    if (changes.has(claim) && holdChange(claim, assembly)) continue;
    if (!at.amount || !FIGURE_TERMS.has(claim.term) || assembly.isUsed(claim)) continue;
    seen.add(at);
    const text = assembly.text(at.amount.range);
    if (!isSetAside && claim.pattern !== "<sum>" && isUnreadResult(at))
      assembly.unread(at.amount.range, `${text} is the result of a sum that could not be read.`);
    else if (
      !names.includes(text) &&
      !event.examples.some(({ close }) => close?.amount.value.eq(at.amount?.value ?? 0) && event.examples.length > 1)
    )
      exampleAt(at, event)?.loose.push(looseFigure(claim, assembly, isSetAside || !matters(at, claim, event.type)));
  }
  reportScraps(assembly, event);
  reportReservations(assembly, event);
  for (const { value, range } of assembly.all("gloss")) {
    const message = `The number is ${value.inWords} in words and ${value.inFigures} in figures.`;
    if (value.inWords !== value.inFigures)
      assembly.conflict({
        kind: "term",
        term: "number",
        found: { value: value.inFigures, range },
        expected: { value: value.inWords, range },
        message,
      });
  }
  return asides;
}

function exampleAt({ start }: Phrase, { examples }: EventReading): Example | undefined {
  const startOf = ({ steps, close }: Example) =>
    Math.min(steps[0]?.range.start ?? Infinity, close?.amount.range.start ?? Infinity);
  const isInColumns = examples.some(
    (example, at) => at > 0 && startOf(example) < (examples[0]?.steps.at(-1)?.range.start ?? 0),
  );
  return (isInColumns ? undefined : examples.findLast((example) => startOf(example) < start)) ?? examples[0];
}

/** An amount for each share could be a term, even among remarks on margins and journals. */
const mayBeTerm = ({ standing, at, because }: NoticeClaim) =>
  standing === "aside" && has(at, "Apiece") && (because === "dividend journal" || because === "margin");

/** `357.77 ¬ 27.10 = 330.67` is no repetition, however familiar its value. */
function isUnreadResult(figure: Phrase): boolean {
  const [sign, operand, ...earlier] = preceding(figure, 6);
  return has(sign, "Equals") && has(operand, "Bare") && mentions(earlier, "Amount", "Equals");
}
