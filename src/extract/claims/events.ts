// What kind of event it is, and which other notices this one answers to.
import type { EventType, PaymentKind } from "../../model/terms.ts";
import { PAYMENT_KINDS } from "../../model/terms.ts";
import { has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { type NoticeDraft, pattern, type Terms } from "./terms.ts";

/** The payments that a name covers: two for `special and cash dividend`, none for `dividend`. */
export function kindsNamed(name: Phrase | undefined): PaymentKind[] {
  return (name?.meaning.split(" ") ?? []).filter((word): word is PaymentKind =>
    PAYMENT_KINDS.includes(word as PaymentKind),
  );
}

function event({ name }: { name: Phrase }): NoticeDraft | undefined {
  const before = preceding(name, 5);
  if (mentions(until(before, "this"), "not") && !name.sentence.inSubject) return undefined;
  const types: EventType[] = has(name, "EventName")
    ? [name.meaning as EventType]
    : has(name, "new-name")
      ? ["name-change"]
      : kindsNamed(name).map((kind) => (kind === "ordinary-dividend" ? "other" : kind));
  const isDefinite =
    name.sentence.form === "heading" ||
    has(before[0], "this") ||
    (has(before[0], "the") && (has(name, "PaymentName") || (before.length === 1 && has(name.next, "modal"))));
  return types.length > 0 ? { term: "event", value: { types, isDefinite }, at: name } : undefined;
}

const related =
  (relation: Terms["related-notice"]["relation"]) =>
  ({ number }: { number: Phrase }): NoticeDraft => ({ term: "related-notice", value: { relation }, at: number });

export const EVENT_PATTERNS = [
  pattern("<event>", "name=EventName|PaymentName|new-name", "has announced a «rights offer»", event),
  pattern(
    "this notice <number>",
    "this notice Open? number:NoticeNumber",
    "This Market Notice «088/2026» is on the website.",
    related("is"),
  ),
  pattern(
    "attached to <notice>",
    "attached ~3 number:NoticeNumber|Capitals&!Worded",
    "an attachment to Market Notice «691A»",
    related("attached"),
  ),
  pattern(
    "replaces <notice>",
    "replaces|disregard ~10 number:NoticeNumber|Capitals&!Worded",
    "This replaces Market Notice «087/2026».",
    related("replaces"),
  ),
  pattern(
    "<notice> is withdrawn",
    "number:NoticeNumber Plain&!orders&!quoted|Date|DateRole~8 replaced",
    "Notice «087/2026» is hereby withdrawn.",
    related("replaces"),
  ),
];
