// What kind of corporate action the notice is about, and whether its subject and its body agree on that.
import type { PaymentReading } from "../../model/reading.ts";
import { contains, type Range } from "../../model/source.ts";
import { type EventType, inWords } from "../../model/terms.ts";
import type { NoticeClaim } from "../claims/terms.ts";

import { has, mentions, type Phrase } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";

export interface NamedEvent {
  type: EventType;
  range: Range | null;
}

/** When several events are named, the one that moves positions most leads. */
const PRECEDENCE: EventType[][] = [
  ["unbundling"],
  ["merger", "scheme-of-arrangement"],
  ["rights-offer"],
  ["special-dividend", "capital-return"],
  ["consolidation"],
  ["split"],
  ["capitalisation-issue"],
  ["odd-lot-offer"],
  ["delisting"],
  ["name-change"],
  ["other"],
];

/** Names that notices use for one and the same event. */
const ALIKE: EventType[][] = [
  ["merger", "scheme-of-arrangement", "delisting", "other"],
  ["split", "capitalisation-issue"],
];

export const isCash = (type: EventType) => type === "special-dividend" || type === "capital-return";
export const isTakeover = (type: EventType) =>
  type === "merger" || type === "scheme-of-arrangement" || type === "delisting";
export const involvesOthers = (type: EventType) => isTakeover(type) || type === "unbundling" || type === "other";
export const needsNoFactor = (type: EventType) => type === "name-change" || type === "odd-lot-offer";
export const resizesShares = (type: EventType) => type === "split" || type === "consolidation";

const rank = ({ type }: NamedEvent) => PRECEDENCE.findIndex((types) => types.includes(type));
const areAlike = (a: EventType, b: EventType) =>
  a === b || ALIKE.some((types) => types.includes(a) && types.includes(b));
const eventsOf = (claims: readonly NoticeClaim<"event">[]): NamedEvent[] =>
  claims.flatMap(({ value, range }) => value.types.map((type) => ({ type, range })));
/** A buy-back or the like, as opposed to the words `corporate action`. */
const isMinorEvent = (name: Phrase) => has(name, "EventName.other") && !has(name, "any-event");
const isSpecific = ({ type }: NamedEvent) => type !== "other";

/** A company such as `Split Rock Mining` names no event. */
export function eventClaims(assembly: Assembly): { inSubject: NoticeClaim<"event">[]; inBody: NoticeClaim<"event">[] } {
  const names = assembly.companyNames;
  const claims = assembly
    .current("event")
    .filter(({ range, at }) => has(at.next, "with", "Of", "by") || !names.some((name) => contains(name, range)));
  return {
    inSubject: claims.filter(({ at }) => at.sentence.inSubject),
    inBody: claims.filter(({ at }) => !at.sentence.inSubject),
  };
}

/** The leading event, and every event that the subject or a declaration names. */
export function classify(assembly: Assembly): NamedEvent & { named: NamedEvent[] } {
  const { inSubject, inBody } = eventClaims(assembly);
  // What the subject says is not adjusted for may be told apart, below, from events that are.
  const isExempt = mentions(assembly.subject, "no-adjustment") && inSubject.some(({ at }) => isMinorEvent(at));
  const declaring = inBody.filter(
    ({ at }) =>
      !isExempt && mentions(at.sentence, "Amount", "Share", "NumberWord") && !mentions(at.sentence, "maybe", "section"),
  );
  const [announced, declared] = [eventsOf(inSubject).filter(isSpecific), eventsOf(declaring).filter(isSpecific)];
  // Without a word in the subject, a mention in the standard paragraphs is all there is.
  const saysOrdinary = inSubject.some(({ at }) => has(at, "PaymentName.ordinary-dividend") || isMinorEvent(at));
  const fallback = saysOrdinary
    ? []
    : eventsOf(inBody.filter(({ at }) => !mentions(at.sentence, "maybe", "condition"))).filter(isSpecific);
  const named = [announced, declared, fallback, eventsOf(inSubject)].find((events) => events.length > 0) ?? [];
  const leading = named.toSorted((a, b) => rank(a) - rank(b))[0] ?? { type: "other", range: null };

  const [other] = declared.toSorted((a, b) => rank(a) - rank(b));
  const isEchoed = eventsOf(
    inBody.filter(({ at }) => !mentions(at.sentence, "maybe") && at.sentence.form !== "heading"),
  ).some(({ type }) => areAlike(type, leading.type) || (isCash(type) && isCash(leading.type)));
  if (
    other &&
    announced.length > 0 &&
    !isEchoed &&
    !announced.some(({ type }) => areAlike(type, other.type)) &&
    !involvesOthers(leading.type) &&
    !needsNoFactor(other.type) &&
    !(involvesOthers(other.type) && countShares(assembly) < 2)
  ) {
    conflict(assembly, leading, other);
    return { ...other, named: declared };
  }
  // Whatever it is called, an event that gives another company's shares for these is a merger.
  const isSwap =
    !saysOrdinary && countShares(assembly) > 1 && assembly.current("ratio").some(({ value }) => value.of === "shares");
  const isKept = mentions(assembly.body, "basket", "distributes") || mentions(assembly.subject, "PaymentName.dividend");
  const type = leading.type === "other" && isSwap ? (isKept ? "unbundling" : "merger") : leading.type;
  return { ...leading, type, named: [...announced, ...declared] };
}

const countShares = (assembly: Assembly) => new Set(assembly.current("share").map(({ value }) => value.code)).size;

function conflict(assembly: Assembly, found: NamedEvent, expected: NamedEvent): void {
  if (!found.range || !expected.range) return;
  assembly.conflict({
    kind: "term",
    term: "event",
    found: { value: `a ${inWords(found.type)}`, range: found.range },
    expected: { value: `a ${inWords(expected.type)}`, range: expected.range },
  });
}

/**
 * Holds the events that the subject, a heading or `this rights offer` names against the one that was declared. For a
 * cash event, returns the type that its payments bear out.
 */
export function holdAgainstNames(
  assembly: Assembly,
  event: NamedEvent & { named: NamedEvent[] },
  payments: readonly PaymentReading[],
): NamedEvent {
  const { inSubject, inBody } = eventClaims(assembly);
  const paid = payments.flatMap(({ kind, amount }) =>
    kind === "ordinary-dividend" ? [] : [{ type: kind, range: amount.range }],
  );
  const actual = isCash(event.type) && paid[0] && !paid.some(({ type }) => type === event.type) ? paid[0] : event;

  // `a special dividend, which is a return of capital` gives one payment both names.
  const described = inBody.filter(
    ({ value, at }) =>
      !value.isDefinite && paid.some(({ range }) => at.sentence.phrases.some(({ start }) => start === range.start)),
  );
  const isExplained = ({ type }: NamedEvent) =>
    inBody.some(
      ({ value, at }) =>
        value.types.includes(type) &&
        !value.isDefinite &&
        mentions(at.sentence, "PaymentName") &&
        at.sentence.phrases.filter((word) => has(word, "PaymentName")).length > 1,
    );
  const known = isCash(actual.type)
    ? [...paid, ...eventsOf(described), ...event.named.filter(({ type }) => !isCash(type))]
    : [actual, ...paid, ...event.named];
  const definite = [
    ...(isCash(actual.type) && paid.length > 0 ? inSubject : []),
    ...inBody.filter(({ value }) => value.isDefinite),
  ];
  for (const found of eventsOf(definite)) {
    const isLeftOver =
      isSpecific(found) && !known.some(({ type }) => areAlike(type, found.type)) && !isExplained(found);
    const isAwaited =
      isCash(found.type) &&
      (paid.length === 0
        ? isCash(actual.type) || involvesOthers(actual.type)
        : inSubject.length > 1 && inBody.some(({ value }) => value.types.includes(found.type)));
    if (
      isLeftOver &&
      !isAwaited &&
      !needsNoFactor(found.type) &&
      found.type !== "delisting" &&
      !involvesOthers(actual.type)
    )
      conflict(assembly, found, actual);
  }
  return actual;
}
