// Decides whether the claims add up to an action on the share, and to which.

import { SPELLINGS } from "../../../grammar/vocabulary/announcements.ts";
import type { TradingCalendar } from "../../model/calendar.ts";
import type { PlainDate } from "../../model/plain-date.ts";
import { perShareHeld } from "../../model/ratio.ts";
import type { Located } from "../../model/reading.ts";
import type { Announcement } from "../../model/report.ts";
import { EVENT_TYPES, type EventType } from "../../model/terms.ts";
import { following, has, mentions, type Phrase, preceding, rangeOf } from "../phrases/phrase.ts";
import { isInSpan } from "./days.ts";
import type { Head } from "./head.ts";
import { type DeclaredPayment, declaredPayments } from "./payments.ts";
import { linesOf } from "./statements.ts";
import { about, agreed, dayOf, isCurrent, type Said, type Terms } from "./terms.ts";
import { type Dated, type Timetable, timetableOf } from "./timetable.ts";

export interface Action {
  type: Located<Announcement["type"]>;
  payments: DeclaredPayment[];
  ratio: Located<Terms["ratio"]> | null;
  lastDayToTrade: Dated | null;
  exDate: Dated | null;
  recordDate: Dated | null;
  paymentDate: Dated | null;
}

/** The shares trade in their new form from the day that is other events' ex-date. */
const TRADE_ANEW: readonly EventType[] = ["name-change", "split", "consolidation"];
/** Holders are credited with something, on the day that is a dividend's payment date. */
const DELIVER: readonly EventType[] = [
  "unbundling",
  "capitalisation-issue",
  "scheme-of-arrangement",
  "merger",
  "odd-lot-offer",
];
const WITHOUT_RATIO: readonly EventType[] = ["name-change", "odd-lot-offer", "delisting"];
/** Where a title names two events, the one that comes with the other is no more than its consequence. */
const CONSEQUENCES: readonly EventType[] = ["delisting", "merger", "other"];
/** No timetable has this many dates. It bounds the work of setting them side by side. */
const MOST_DATES = 200;

export function actionOf(
  allClaims: readonly Said[],
  head: Head,
  phrases: readonly Phrase[],
  published: PlainDate | null,
  calendar: TradingCalendar,
): Action | null {
  const inOrder = allClaims.toSorted((a, b) => a.at.start - b.at.start);
  const claims = inOrder.filter(isCurrent);
  const isTimely = ({ at }: Said) => !published || isInSpan(published, dayOf(at) ?? published);
  const isDualListed = head.isin !== null && !head.isin.value.startsWith("ZA");
  const timetable = timetableOf(about(claims, "date").filter(isTimely).slice(0, MOST_DATES), isDualListed, calendar);
  const days = Object.values(timetable).filter((day) => day !== null);
  if (published && days.length > 0 && days.every(({ value }) => value < published)) return null;

  const hasDates = (timetable["last-day-to-trade"] ?? timetable["ex-date"] ?? timetable["record-date"]) !== null;
  const words = hasDates ? days.flatMap(({ at }) => at.sentence.phrases) : [];
  const payments = declaredPayments(about(inOrder, "payment"), head, phrases, words);
  const event = eventOf(head, days);
  const payout = isDeclaration(payments, head, hasDates, phrases.some(deniesDividend))
    ? paying(payments, timetable)
    : null;
  const isDividendsTimetable =
    !mentions(words, "EventName") && words.some(({ image }) => SPELLINGS.dividend.test(image));
  if (payout && isDividendsTimetable) return payout;
  if (!event || (payments.some(({ isDeclared }) => isDeclared) && titleNamesFirst(head, event))) return payout;

  const ratio = WITHOUT_RATIO.includes(event.value) ? null : ratioOf(about(claims, "ratio"), event.value);
  if (!hasDates && !(ratio && mentions(head.phrases, "declaration", "finalising"))) return payout;
  return {
    ...paying([], timetable, event),
    ratio,
    exDate: timetable["ex-date"] ?? (TRADE_ANEW.includes(event.value) ? timetable.commencing : null),
    paymentDate: DELIVER.includes(event.value) ? timetable["payment-date"] : null,
  };
}

function paying(payments: DeclaredPayment[], timetable: Timetable, type: Action["type"] = typeOf(payments)): Action {
  return {
    type,
    payments,
    ratio: null,
    lastDayToTrade: timetable["last-day-to-trade"],
    exDate: timetable["ex-date"],
    recordDate: timetable["record-date"],
    paymentDate: timetable["payment-date"],
  };
}

function typeOf(payments: readonly DeclaredPayment[]): Action["type"] {
  const ofKind = (kind: string) => payments.find((payment) => payment.kind === kind);
  const { kind, name } = (ofKind("special-dividend") ?? ofKind("capital-return") ?? payments[0]) as DeclaredPayment;
  return { value: kind, range: rangeOf(name) };
}

/** `no interim dividend is declared`, unless a bracket says it of last year. */
function deniesDividend(word: Phrase): boolean {
  if (!has(word, "not", "called-off") || mentions(preceding(word, 4), "Open")) return false;
  const words = following(word, 6);
  return mentions(words, "PaymentName") && (has(word, "called-off") || mentions(words, "declaring"));
}

/** Without a timetable, only results or an announcement of the payment itself can be taken to declare one. */
function isDeclaration(
  payments: readonly DeclaredPayment[],
  { phrases, isFinalisation }: Head,
  hasDates: boolean,
  withholdsDividend: boolean,
): boolean {
  if (payments.length === 0) return false;
  const isForPreferenceShares =
    phrases.some((word) => has(word, "PaymentName") && mentions(word.sentence, "preference")) &&
    !mentions(phrases, "reporting") &&
    !phrases.some(({ image }) => SPELLINGS.ordinary.test(image));
  if (isForPreferenceShares) return false;
  if (hasDates) return true;
  const subject = phrases.find((word) => has(word, "reporting", "PaymentName", "no-news"));
  if (!subject || has(subject, "no-news")) return false;
  // With no empty line under it, a title runs on into the first sentence.
  const line = linesOf(subject.sentence.phrases).find((words) => words.includes(subject));
  if (
    mentions(
      mentions(line, "finalising", "reporting", "declaration") ? line : subject.sentence,
      "meeting",
      "Money",
      "modal",
    )
  )
    return false;
  if (withholdsDividend) return false;
  if (isFinalisation) return true;
  // Interim results recall the final dividend, and a year's results the interim one.
  const [period, otherPeriod] = mentions(phrases, "half-year")
    ? (["interim", "final"] as const)
    : (["final", "interim"] as const);
  return payments.some(
    ({ isDeclared, name }) =>
      has(name, period) || (isDeclared && !(has(name, otherPeriod) && mentions(phrases, "half-year", "year-end"))),
  );
}

/** The event other than a payment that the timetable's own rows name, or else the title. */
function eventOf(head: Head, days: readonly Dated[]): Located<EventType> | null {
  const named = [...days.flatMap(({ at }) => at.sentence.phrases), ...head.phrases].flatMap((phrase) => {
    const value = has(phrase, "EventName") && EVENT_TYPES.find((type) => type === phrase.meaning);
    return value && value !== "other" ? [{ value, range: rangeOf(phrase) }] : [];
  });
  return named.find(({ value }) => !CONSEQUENCES.includes(value)) ?? named[0] ?? null;
}

/** Whether the title speaks of results or a payment before it speaks of the event. */
function titleNamesFirst({ phrases }: Head, event: Located<EventType>): boolean {
  const first = phrases.find(
    (word) => has(word, "PaymentName", "reporting") || (has(word, "EventName") && word.meaning === event.value),
  );
  // A capitalisation issue with a cash alternative is a way to take a dividend.
  return !has(first, "EventName") || event.value === "capitalisation-issue";
}

/** Issuers say `10 for 1` and `1 for 10` of the same consolidation. The event tells which way round it is. */
function ratioOf(claims: readonly Said<"ratio">[], type: EventType): Action["ratio"] {
  const ratios = claims.map(({ value, range }) => {
    const grows = value.new.value.gt(value.old.value);
    const isReversed = grows ? type === "consolidation" : type === "split";
    return { value: isReversed ? { new: value.old, old: value.new } : value, range };
  });
  return agreed(ratios, ({ value }) => perShareHeld(value).toString()) ?? null;
}
