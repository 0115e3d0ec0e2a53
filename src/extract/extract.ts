// Text to a reading: phrases, then claims, their standing, and the event that the current ones make.

import { tokenize } from "../../grammar/lexing/lexer.ts";
import { CUES } from "../../grammar/vocabulary/cues.ts";
import type { Document } from "../model/document.ts";
import { canonicalNoticeNumber, readNoticeNumber } from "../model/notice-number.ts";
import { dateParts } from "../model/plain-date.ts";
import type { DateMention, Located, NoticeReading, Reading } from "../model/reading.ts";
import { Assembly } from "./assemble/assembly.ts";
import { holdToday } from "./assemble/dates.ts";
import { withDoubts } from "./assemble/doubts.ts";
import { assembleEvent } from "./assemble/event.ts";
import { holdCitations, holdMarkets } from "./assemble/letterhead.ts";
import { withRevisions } from "./assemble/revisions.ts";
import { isCorporateAction } from "./assemble/subject-matter.ts";
import { noticeClaims } from "./claims/index.ts";
import type { NoticeClaim } from "./claims/terms.ts";
import { type Header, headerOf, readMarkets, readNumber, readText } from "./header.ts";
import { readHeaderless } from "./headerless.ts";
import { reportLostParts } from "./leftovers/cut-off.ts";
import { settleLeftovers } from "./leftovers/leftovers.ts";
import { giveStanding } from "./patterns/modifier.ts";
import { Runs } from "./patterns/pattern.ts";
import { weekdayOfPhrase } from "./phrases/dates.ts";
import { type Passage, parsePassages } from "./phrases/passage.ts";
import { has, mentions, rangeOf } from "./phrases/phrase.ts";
import { MODIFIERS, type NoticeContext } from "./standing.ts";

const NOTHING = { start: 0, end: 0 };

/** Everything that a document says of its notice and its event, with a list of what was not understood. */
export function extract(document: Document): Reading {
  const { prose, source } = document;
  const header = headerOf(document);
  const noNotice = header ? undefined : readHeaderless(document);
  if (noNotice) return noNotice;

  const [dateField, subject, body] = parsePassages(prose, [
    header?.fields.date ?? NOTHING,
    { ...(header?.fields.subject ?? NOTHING), isSubject: true },
    header?.body ?? { start: 0, end: prose.length },
  ]) as [Passage, Passage, Passage];
  const issued = readIssueDate(dateField);
  const number = readNumber(prose, header?.fields.number);
  const context = {
    isUpdate: isUpdate(subject, body),
    number: number?.value,
    year: issued ? dateParts(issued.value).year : undefined,
  };
  const assembly = new Assembly(readClaims([subject, body], context), prose, subject, body);

  const notice: NoticeReading | null = header && {
    number,
    date: issued,
    subject: readText(prose, header.fields.subject),
    markets: readMarkets(prose, header.fields.markets),
    signatory: readText(prose, header.fields.signatory),
    designation: readText(prose, header.fields.designation),
    replaces: related("replaces", assembly, number)[0] ?? null,
    attachmentOf: related("attached", assembly, number)[0] ?? null,
    isUpdate: context.isUpdate,
  };
  const found = isCorporateAction(assembly, header !== null) ? assembleEvent(assembly, source, issued?.value) : null;
  const asides = found ? settleLeftovers(found.event, assembly) : [];
  if (found) reportLostParts(found.event, source, assembly);
  if (found && number)
    for (const other of related("is", assembly, number))
      assembly.conflict({ kind: "term", term: "notice's number", found: other, expected: number });
  if (found && header && notice?.markets) holdMarkets(notice.markets, found.event, header, assembly);
  if (found && issued) {
    holdCitations(assembly, issued, number);
    holdToday(issued, assembly);
  }
  reportHeaderGaps(assembly, header, notice, found !== null);

  return {
    notice,
    event: found?.event ?? null,
    dates: found ? [...(issued ? [issued] : []), ...found.dates] : [],
    conflicts: withDoubts(assembly),
    asides,
    gaps: assembly.gaps,
  };
}

/** The claims of a notice's passages, each with its standing. */
export function readClaims(passages: readonly Passage[], context: NoticeContext): NoticeClaim[] {
  const runs = new Runs(passages);
  const claims = noticeClaims(
    runs,
    passages.flatMap(({ equations }) => equations),
  );
  giveStanding(claims, runs, MODIFIERS, context);
  return withRevisions(claims);
}

export function isUpdate(subject: Passage, body: Passage): boolean {
  const citesNotice = body.sentences.filter((sentence) => mentions(sentence, "NoticeNumber", "notice"));
  return (
    mentions(subject, "replaces", "revised", "now") ||
    citesNotice.some(
      (sentence) =>
        mentions(sentence, "replaces", "replaced", "revised", "formerly", "mistaken", "disregard") ||
        (mentions(sentence, "quoted") &&
          (mentions(sentence, "would") || (mentions(sentence, "past") && mentions(sentence, "now")))),
    ) ||
    body.sentences.some(
      (sentence) =>
        mentions(sentence, "revised", "mistaken") &&
        mentions(sentence, "Money", "PaymentName") &&
        !mentions(sentence, "margin", "maybe", "condition"),
    )
  );
}

function readIssueDate({ phrases }: Passage): DateMention | null {
  const phrase = phrases.find(({ day }) => day);
  if (typeof phrase?.day !== "string") return null;
  return { value: phrase.day, range: rangeOf(phrase), weekday: weekdayOfPhrase(phrase), role: null, isAhead: false };
}

/** The other notices that this one names in a relation: `This notice replaces Market Notice 012/2026`. */
function related(
  relation: "replaces" | "attached" | "is",
  assembly: Assembly,
  own: Located<string> | null,
): Located<string>[] {
  return assembly.all("related-notice").flatMap(({ value, at, range }) => {
    const number = value.relation === relation ? readNoticeNumber(at.image) : null;
    return number && canonicalNoticeNumber(number) !== canonicalNoticeNumber(own?.value ?? "")
      ? [{ value: number, range }]
      : [];
  });
}

function reportHeaderGaps(
  assembly: Assembly,
  header: Header | null,
  notice: NoticeReading | null,
  isEvent: boolean,
): void {
  if (header?.secondNotice)
    assembly.unread(
      header.secondNotice,
      "A second notice starts here and was not read. Put each notice in a file of its own.",
    );
  if (!header || !notice) {
    if (isEvent) assembly.missing("The text adjusts contracts, but no market notice header was found.");
    return;
  }
  const above = isEvent ? tokenize(assembly.prose, header.above.start, header.above.end) : [];
  const calledOff =
    above.some((word) => has(word, "PaymentName", "EventName", "notice")) &&
    above.find((word) => has(word, "called-off", "disregard"));
  if (calledOff)
    assembly.unread(rangeOf(calledOff), `"${calledOff.image}", above the notice, suggests that it no longer holds.`);
  // Without these, nothing shows that the notice is on another subject.
  if (!notice.subject) assembly.missing("The notice's subject was not found.", header.fields.number);
  else if (!isEvent && assembly.body.phrases.length === 0 && startsAsTreatment(notice.subject.value))
    assembly.missing("The notice looks cut off: it has no text below the header.", notice.subject.range);
  if (isEvent && !notice.number) assembly.missing("The notice's number was not found.", header.fields.number);
  if (isEvent && !notice.date)
    assembly.missing("The notice's date is absent, ambiguous or not a day in the calendar.", header.fields.date);
}

/** A subject may be cut in the middle of its first word. */
const startsAsTreatment = (subject: string) =>
  CUES.treatment.some((phrase) => phrase.startsWith(subject.slice(0, 9).toLowerCase()));
