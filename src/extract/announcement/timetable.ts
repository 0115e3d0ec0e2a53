// Picks the JSE register's four dates from all the dates that were claimed.

import { startsLine } from "../../../grammar/tokens.ts";
import type { TradingCalendar } from "../../model/calendar.ts";
import { addTo } from "../../model/groups.ts";
import { type PlainDate, weekdayOf } from "../../model/plain-date.ts";
import type { Located } from "../../model/reading.ts";
import { weekdayOfPhrase } from "../phrases/dates.ts";
import { type Phrase, rangeOf } from "../phrases/phrase.ts";
import { agreed, dayOf, narrowed, type Role, type Said, type Terms } from "./terms.ts";
import { registerOf, topicOf } from "./topics.ts";

export type Timetable = Record<Role | "commencing", Dated | null>;

export interface Dated extends Located<PlainDate> {
  at: Phrase;
}

type Candidate = Dated & Terms["date"];

/** Trades settle in three business days, and in five before July 2016. That fixes the LDT and the ex-date. */
const settlementDays = (day: PlainDate) => (day < "2016-07-11" ? 5 : 3);
const CYCLE = ["last-day-to-trade", "ex-date", "record-date"] as const;

/** `isDualListed`: a date that is not marked as Johannesburg's may be another exchange's. */
export function timetableOf(
  claims: readonly Said<"date">[],
  isDualListed: boolean,
  calendar: TradingCalendar,
): Timetable {
  const all = claims.flatMap(({ at, value }): Candidate[] => {
    const day = dayOf(at);
    return day ? [{ ...value, at, value: day, range: rangeOf(at) }] : [];
  });
  const isMeetings = (each: Candidate) => topicOf(each.at) === "meeting";
  const candidates = all.some(({ role }) => role === "ex-date") ? all : all.filter((each) => !isMeetings(each));
  const inRole = (role: Candidate["role"]) => candidates.filter((each) => each.role === role);

  // London's LDT and ex-date are a day apart too, so there only the record date tells the two cycles apart.
  const mayBeJses = (cycle: Candidate[]) =>
    !isDualListed ||
    inRole("record-date").length === 0 ||
    cycle.some((each) => each.role === "record-date" || isJohannesburgs(each));
  const cycles = bestCycles(candidates, calendar).filter(mayBeJses);
  const [cycle = []] = cycles.length === 1 ? cycles : [];
  const pick = (role: (typeof CYCLE)[number]) => {
    const fitting = cycle.find((each) => each.role === role);
    if (fitting || cycles.length > 1) return fitting ?? null;
    const isDoubtful = (each: Candidate) =>
      isDualListed && !isJohannesburgs(each) && (role !== "record-date" || cycle.length > 0);
    return theOne(inRole(role).filter((each) => !isDoubtful(each)));
  };
  const [lastDay, exDate, record] = CYCLE.map(pick) as [Dated | null, Dated | null, Dated | null];

  // One date that does not fit is the issuer's slip, unless the dates stand between their labels and so may be a row out.
  const misfits = [lastDay, exDate, record].filter((day) => day && !cycle.some(({ at }) => at === day.at));
  const isRowOut = cycle.length > 0 && misfits.some((day) => startsLine(day?.at));
  if (misfits.length === CYCLE.length || isRowOut) return timetableOf([], isDualListed, calendar);

  const start = (record ?? exDate ?? lastDay)?.value ?? "";
  const column = cycle.find(({ role }) => role !== "record-date")?.column ?? 0;
  const later = (role: Candidate["role"]) =>
    cycles.length > 1
      ? null
      : theOne(
          inRole(role).filter(({ value }) => value >= start),
          column,
        );
  const nextDay = lastDay && calendar.addBusinessDays(lastDay.value, 1);
  return {
    "last-day-to-trade": lastDay,
    "ex-date": exDate,
    "record-date": record,
    "payment-date": later(inRole("payment-date").length > 0 ? "payment-date" : "crediting"),
    commencing: inRole("commencing").find(({ value }) => value === nextDay) ?? null,
  };
}

const isJohannesburgs = ({ at }: Dated) => registerOf(at) === "johannesburg";

/** The day that the best of the candidates agree on. One whose weekday is wrong has a slip in it somewhere. */
function theOne(candidates: readonly Candidate[], column?: number): Dated | null {
  const best = narrowed(
    candidates,
    ({ isNamed }) => isNamed,
    isJohannesburgs,
    (each) => each.column === column,
    ({ at }) => topicOf(at) === "event",
  );
  const found = agreed(best, ({ value }) => value);
  const weekday = found && weekdayOfPhrase(found.at)?.value;
  return found && (!weekday || weekday === weekdayOf(found.value)) ? found : null;
}

/** The groups of dates that fit one settlement cycle, and of those the ones with the most roles. London's never fit. */
function bestCycles(candidates: readonly Candidate[], calendar: TradingCalendar): Candidate[][] {
  const byRecordDate = new Map<PlainDate, Candidate[]>();
  for (const each of narrowedToCycle(candidates)) {
    const days = each.role === "record-date" ? 0 : settlementDays(each.value) - (each.role === "ex-date" ? 1 : 0);
    const record = days === 0 ? each.value : calendar.addBusinessDays(each.value, days);
    addTo(byRecordDate, record, each);
  }
  const rolesIn = (cycle: Candidate[]) => new Set(cycle.map(({ role }) => role)).size;
  const cycles = [...byRecordDate.values()].filter((cycle) => rolesIn(cycle) >= 2);
  return [
    ...narrowed(
      cycles,
      (cycle) => rolesIn(cycle) === CYCLE.length,
      (cycle) => cycle.some(({ role }) => role === "ex-date"),
      (cycle) => cycle.some(({ at }) => topicOf(at) === "event"),
      (cycle) => cycle.some(isJohannesburgs),
      (cycle) => cycle.some(({ column, role }) => column === 0 && role !== "record-date"),
    ),
  ];
}

/** Those that name their role come first, so that the place shown is the timetable's own. */
const narrowedToCycle = (candidates: readonly Candidate[]) =>
  candidates
    .filter(({ role }) => CYCLE.some((each) => each === role))
    .sort((a, b) => Number(b.isNamed) - Number(a.isNamed));
