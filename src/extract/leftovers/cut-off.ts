// A notice that is cut at the end of a line, or has lost a page, looks like a shorter notice.
import type { EventReading } from "../../model/reading.ts";
import type { SourceText } from "../../model/source.ts";
import type { Quantity } from "../../model/terms.ts";
import { isStated, outcomeOf, type StepReading } from "../../model/working.ts";
import type { Assembly } from "../assemble/assembly.ts";
import { needsNoFactor } from "../assemble/event-type.ts";
import { has, mentions, type Phrase, rangeOf } from "../phrases/phrase.ts";

export function reportLostParts(event: EventReading, source: SourceText, assembly: Assembly): void {
  const cut = signOfCut(event, assembly);
  const last = assembly.body.phrases.at(-1);
  if (cut)
    assembly.gaps.push({
      kind: "missing",
      message: `The notice looks cut off: ${cut}.`,
      range: last ? rangeOf(last) : null,
      cutsShort: true,
    });
  const lost = lostPages(source);
  if (lost) assembly.missing(lost);
}

/** Closing lines prove a notice whole. Without them, it must end cleanly and have worked through all that it brought up. */
function signOfCut({ examples, type }: EventReading, { body: { phrases }, prose }: Assembly): string | undefined {
  const steps = examples.flatMap((example) => example.steps).sort((a, b) => a.range.end - b.range.end);
  const workingEnd = steps.at(-1)?.range.end ?? 0;
  if (phrases.length === 0) return "it has no text below the header";
  const after = phrases.filter(({ start }) => start >= workingEnd);
  if (
    after.some(
      (word) =>
        has(word, "sign-off") ||
        (has(word, "Address") && word.image.startsWith("@")) ||
        (has(word, "Reference") && word.image.startsWith("+")),
    )
  )
    return undefined;

  const sign =
    (!needsNoFactor(type) && unfinishedWorking(steps, phrases, after)) ||
    (!endsCleanly(steps, phrases.at(-1) as Phrase, prose) && "it stops in mid-sentence");
  return sign ? `it has no closing lines, and ${sign}` : undefined;
}

function unfinishedWorking(
  steps: readonly StepReading[],
  phrases: readonly Phrase[],
  after: readonly Phrase[],
): string | undefined {
  const shows = (quantity: Quantity) => steps.some((step) => step.quantity === quantity);
  const last = steps.at(-1);
  if (last && !isStated(last) && !last.result) return "its last sum has no result";
  if (shows("new-strike")) return undefined;
  if (!shows("options-factor") && mentions(phrases, "options"))
    return "it mentions options but gives no options factor";
  if (mentions(phrases, "QuantityName.old-strike", "QuantityName.new-strike"))
    return "it mentions strikes but works no new strike";
  return shows("options-factor") || mentions(after.slice(1), "Stop") ? undefined : "nothing follows its working";
}

function endsCleanly(steps: readonly StepReading[], last: Phrase, prose: string): boolean {
  const stepEndingAt = (phrase: Phrase | undefined) => steps.find(({ range }) => range.end === phrase?.end);
  const placesOf = (step: StepReading | undefined) => (step && outcomeOf(step)?.places) ?? 0;
  // `342.` may be the end of a sentence or the start of 342.02.
  if (has(last, "Stop")) return !has(last.previous, "Bare", "Reference") || placesOf(stepEndingAt(last.previous)) > 0;
  if (prose.includes("\n", last.end))
    return !has(last, "Link", "Additive", "Multiplicative", "Name", "Filler", "Comma");

  // With not even a line break after it, a result must have its usual places, and a contract row its type.
  const step = stepEndingAt(last);
  return (
    placesOf(step) >= (step?.quantity === "new-strike" ? 2 : 6) ||
    (has(last, "InstrumentType") && has(last.previous, "Contract"))
  );
}

/** One page number alone may be a template's leftover, and a converter may drop the first footer or the last. */
function lostPages({ text, pageStarts }: SourceText): string | undefined {
  const printed = [...text.matchAll(/\bPage (\d{1,3}) of (\d{1,3})\b/gi)];
  const [pages, total] = [printed.map(([, page]) => Number(page)), Number(printed[0]?.[2])];
  if (pageStarts)
    return total > pageStarts.length && pages.some((page) => page > 1)
      ? `The PDF has ${pageStarts.length} of its ${total} pages.`
      : undefined;
  const before = pages.find((page, at) => (pages[at + 1] ?? 0) > page + 1);
  return before === undefined ? undefined : `Page ${before + 1} of ${total} is missing.`;
}
