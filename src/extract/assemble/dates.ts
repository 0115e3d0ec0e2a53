import { addDays, daysBetween, isWeekend, type PlainDate, spellDate, weekdayOf } from "../../model/plain-date.ts";
import {
  DAY_NAMES,
  type DateMention,
  type DateRole,
  EVENT_DAYS,
  type EventDay,
  type EventReading,
  type Located,
} from "../../model/reading.ts";
import type { EventType } from "../../model/terms.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { NO_SUCH_DAY, weekdayOfPhrase } from "../phrases/dates.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { type Assembly, commonest, counts } from "./assembly.ts";
import { isCash } from "./event-type.ts";

type DateClaim = NoticeClaim<"date">;
type Days = EventReading["days"];

/** Where no date is named as one of the event's days, a date with one of these roles is taken for it. */
const STANDS_IN: Partial<Record<EventDay, DateRole[]>> = {
  "ex-date": ["adjustment-day", "effective-day"],
  "last-day-to-trade": ["position-day", "price-day"],
};

/** How long before LDT an example's close, and an issuer's own conversion, may be dated. */
const DAYS_BEFORE = { "price-day": 21, "rate-day": 90 };
/** A timetable runs for some weeks either side of its ex-date. */
const TIMETABLE_DAYS = 150;

export const dayOf = ({ at }: { at: Phrase }) => (typeof at.day === "string" ? at.day : undefined);
const located = (claim: DateClaim): Located<PlainDate>[] => {
  const value = dayOf(claim);
  return value ? [{ value, range: claim.range }] : [];
};

/** The day that most of the notice gives for each of the event's days. */
export function electDays(assembly: Assembly, isEligible: (claim: DateClaim) => boolean = () => true): Days {
  const inSubject = assembly.current("date").filter(({ at }) => at.sentence.inSubject);
  // The one date of a subject is the day the event takes effect, whether or not it says so.
  if (inSubject.length === 1 && inSubject[0] && !EVENT_DAYS.some((day) => day === inSubject[0]?.value.role))
    inSubject[0].value.role = "adjustment-day";

  const votersFor = (day: EventDay) => {
    const withRole = (roles: readonly DateRole[]) => (claim: DateClaim) =>
      roles.some((role) => role === claim.value.role) && isEligible(claim);
    const firm = assembly.currentOrQuoted("date", withRole([day]));
    return (firm.length > 0 ? firm : assembly.current("date").filter(withRole(STANDS_IN[day] ?? []))).flatMap(located);
  };
  const [namedEx, namedLdt] = [votersFor("ex-date"), votersFor("last-day-to-trade")];
  // Where only one of the two is named, the other is the date that the notice gives for the weekday beside it.
  const beside = (named: readonly Located<PlainDate>[], step: 1 | -1) => {
    const day = commonest(named)?.value;
    const unnamed = assembly
      .current("date")
      .filter((claim) => (claim.value.role ?? "other-day") === "other-day" && isEligible(claim));
    return day ? unnamed.flatMap(located).filter(({ value }) => value === weekdayBeside(day, step)) : [];
  };
  const ex = namedEx.length > 0 ? namedEx : beside(namedLdt, 1);
  const ldt = namedLdt.length > 0 ? namedLdt : beside(namedEx, -1);
  // Between equally supported dates, the one just beside the other date is the likelier.
  const justBefore = (early?: PlainDate, late?: PlainDate) =>
    early && late && early < late ? 1 / (2 + daysBetween(early, late)) : 0;
  const exDate = commonest(ex, (date) => justBefore(commonest(ldt)?.value, date));
  return {
    "last-day-to-trade": commonest(ldt, (date) => justBefore(date, commonest(ex)?.value)) ?? null,
    "ex-date": exDate ?? null,
    "record-date": commonest(votersFor("record-date"), (date) => justBefore(exDate?.value, date)) ?? null,
    "payment-date": commonest(votersFor("payment-date"), (date) => justBefore(exDate?.value, date)) ?? null,
  };
}

function weekdayBeside(day: PlainDate, step: 1 | -1): PlainDate {
  const next = addDays(day, step);
  return isWeekend(next) ? weekdayBeside(next, step) : next;
}

/** Holds every current date against the event's days, and returns them all for the rules on weekdays and order. */
export function holdDates(
  assembly: Assembly,
  type: EventType,
  days: Days,
  issued: PlainDate | undefined,
  expiries: readonly Located<PlainDate>[],
): DateMention[] {
  const claims = assembly.all("date");
  const hasRole = new Set(claims.filter(({ value }) => value.role).map(({ at }) => at));
  const known = new Set([
    issued,
    ...Object.values(days).map((day) => day?.value),
    ...expiries.map(({ value }) => value),
    ...claims.filter(({ at }) => hasRole.has(at)).map(dayOf),
  ]);
  const reported = new Set<Phrase>();

  for (const claim of assembly.current("date")) {
    const { value, range, at } = claim;
    const day = dayOf(claim);
    if (reported.has(at) || (!value.role && hasRole.has(at))) continue;
    const meant = day && value.role ? dayMeant(value.role, day, type, days) : undefined;
    const expected = meant && days[meant];
    const expiry =
      day && (expiryOfRow(at, day, expiries, assembly) ?? (isCash(type) ? expiryMeant(at, day, expiries) : undefined));
    if (!day) {
      const { problem } = at.day as { problem: string };
      const [found, message] = [assembly.quote(range), `The date "${assembly.text(range)}" ${problem}.`];
      // Digits alone may be something other than a date.
      if (problem === NO_SUCH_DAY && at.trees.date?.month)
        assembly.conflict({ kind: "date", term: "date", found, expected: found, message });
      else if (
        value.role ? value.role !== "other-day" && value.role !== "past-day" : !mentions(at.sentence, "tax", "past")
      )
        assembly.unread(range, message);
    } else if (expiry) {
      assembly.conflict({ kind: "date", term: "expiry", found: { value: day, range }, expected: expiry });
    } else if (meant && expected) {
      assembly.conflict({ kind: "date", term: DAY_NAMES[meant], found: { value: day, range }, expected });
    } else if (isUnplaced(claim, day, type, days) && (value.role !== null || !known.has(day))) {
      assembly.unread(range, `${spellDate(day)} was not understood. It may be another ex-date or last day to trade.`);
    } else continue;
    reported.add(at);
  }
  for (const { range } of assembly.current("failed-date"))
    assembly.unread(range, "The date that ends here could not be read.");

  return [
    ...new Map(
      claims
        .toReversed()
        .sort((a, b) => Number(a.value.role !== null) - Number(b.value.role !== null))
        .map((claim) => [claim.at, claim]),
    ).values(),
  ]
    .flatMap((claim) =>
      located(claim).map((date) => ({
        ...date,
        weekday: weekdayOfPhrase(claim.at),
        role: counts(claim) || claim.value.role === "past-day" ? claim.value.role : null,
        isAhead: counts(claim) && isAhead(claim.at),
      })),
    )
    .sort((a, b) => a.range.start - b.range.start);
}

/** The expiry in a row's code, where the row's own column of expiries gives another. */
function expiryOfRow(
  at: Phrase,
  day: PlainDate,
  expiries: readonly Located<PlainDate>[],
  assembly: Assembly,
): Located<PlainDate> | undefined {
  const [code] = at.sentence.phrases;
  const labels = assembly.labelsOf(at);
  if (
    !has(code, "Contract") ||
    !mentions(labels, "expiry") ||
    mentions(labels, "new", "earlier", "revised", "closed-out")
  )
    return undefined;
  const expiry = expiries.find(({ range }) => range.start === code?.start);
  return expiry?.value === day ? undefined : expiry;
}

/** The listed expiry that `the December contracts expire on ...` should give and does not. */
function expiryMeant(
  at: Phrase,
  day: PlainDate,
  expiries: readonly Located<PlainDate>[],
): Located<PlainDate> | undefined {
  const lead = until(preceding(at, 8), "Date", "Comma", "and");
  if (!mentions(lead, "expires") || !mentions(preceding(at, 8), "Contracts", "Contract") || mentions(lead, "options"))
    return undefined;
  const inMonth = expiries.filter(({ value }) => value.slice(0, 7) === day.slice(0, 7));
  return inMonth.some(({ value }) => value === day) ? undefined : inMonth[0];
}

/** The day of the event that a date should be and is not. */
function dayMeant(role: DateRole, day: PlainDate, type: EventType, days: Days): EventDay | undefined {
  const [ldt, ex] = [days["last-day-to-trade"]?.value, days["ex-date"]?.value];
  if (role === "adjustment-day" || role === "position-day") {
    const isTheirs = day === ex || day === ldt || (!isCash(type) && role === "position-day");
    return isTheirs ? undefined : role === "adjustment-day" ? "ex-date" : "last-day-to-trade";
  }
  if (role === "price-day" || role === "rate-day") {
    const early = ldt ? daysBetween(day, ldt) : 0;
    // Only a cash event is sure to take its prices before the ex-date.
    const isLate = early < (isCash(type) && role === "price-day" ? 0 : -TIMETABLE_DAYS);
    return isLate || early > (isCash(type) ? DAYS_BEFORE[role] : TIMETABLE_DAYS) ? "last-day-to-trade" : undefined;
  }
  const named = EVENT_DAYS.find((each) => each === role);
  return named && days[named]?.value !== day ? named : undefined;
}

/** A date with no role matters where the words around it are about the event. A timetable's row says what its date is. */
function isUnplaced({ value: { role }, at }: DateClaim, day: PlainDate, type: EventType, days: Days): boolean {
  const ex = days["ex-date"]?.value;
  if (type === "other" && !ex) return false;
  const isNear = !ex || Math.abs(daysBetween(ex, day)) <= TIMETABLE_DAYS;
  if (role === "effective-day")
    return (
      !mentions(preceding(at), "tax") &&
      day !== ex &&
      day !== days["last-day-to-trade"]?.value &&
      (isCash(type) || !isNear)
    );
  if (role !== null) return false;
  const nearby = [
    ...until(preceding(at, 12), "Date", "Semicolon", "but"),
    ...until(following(at, 6), "Date", "Semicolon", "and", "but", "Comma"),
  ];
  const isOfEvent = nearby.some((word) =>
    has(word, "DateRole", "adjustment", "Positions", "QuantityName", "opened", "held"),
  );
  const isOfContracts = mentions(
    nearby,
    "Contracts",
    "options",
    "cfds",
    "EventName",
    "PaymentName",
    "trading",
    "this",
    "Shares",
  );
  const isOfOther = mentions(
    nearby,
    "past",
    "tax",
    "since",
    "occasion",
    "published",
    "orders",
    "other-security",
    "name",
  );
  if (isNear && (at.sentence.form === "row" || has(at.previous, "Colon"))) return false;
  const isOfDealing = mentions(nearby, "DateRole", "adjustment", "Positions", "Contracts", "QuantityName", "trading");
  if (ex && !isOfDealing && isOfRegister(day, ex)) return false;
  return (isOfEvent && !mentions(nearby, "since")) || (isOfContracts && !isOfOther) || (!isNear && isAhead(at));
}

/** The register is struck on the Friday after the ex-date, and accounts are credited on the Monday. */
function isOfRegister(day: PlainDate, ex: PlainDate): boolean {
  const gap = daysBetween(ex, day);
  return gap > 0 && gap <= 7 && ["Friday", "Monday"].includes(weekdayOf(day));
}

const DAYS_AHEAD = { today: 0, tomorrow: 1, yesterday: -1 } as const;

/** `today, 10 March 2026` is the notice's own date. */
export function holdToday(issued: DateMention, assembly: Assembly): void {
  for (const claim of assembly.current("date")) {
    const word = preceding(claim.at, 4).find((each) => !has(each, "Comma", "Open", "DateRole", "Is"));
    const [name, ahead] = Object.entries(DAYS_AHEAD).find(([cue]) => has(word, cue as "today")) ?? [];
    const [found] = ahead === undefined ? [] : located(claim);
    if (!found || daysBetween(issued.value, found.value) === ahead) continue;
    const message = `${spellDate(found.value)} is called ${name}, but the notice is dated ${spellDate(issued.value)}.`;
    assembly.conflict({ kind: "date", term: "notice's date", found, expected: issued, message });
  }
}

/** A notice that converts at the rate of LDT, and works with no supposed figures, must give that day's rate. */
export function holdRateDay({ days, examples }: EventReading, assembly: Assembly): void {
  const ldt = days["last-day-to-trade"];
  const isSaid = assembly.current("practice").some(({ value }) => value.topic === "rate-day");
  if (!ldt || !isSaid || examples.some(({ indicative }) => indicative)) return;
  for (const claim of assembly.current("date")) {
    const [found] = claim.value.role === "rate-day" && claim.standing === "current" ? located(claim) : [];
    if (found && found.value !== ldt.value)
      assembly.conflict({ kind: "date", term: "day of the exchange rate", found, expected: ldt });
  }
}

const isAhead = (date: Phrase) => {
  const clause = until(
    preceding(date, 8),
    "Comma",
    "Semicolon",
    "which",
    "that",
    "past",
    "and",
    "Date",
    "Open",
    "QuantityName",
    "Of",
    "published",
    "rate",
  );
  return mentions(clause, "modal") && !mentions(clause, "maybe", "has");
};
