// Which of the announcements at hand speak of a notice's event.
import { daysBetween, type PlainDate } from "../model/plain-date.ts";
import type { Announcement, CorporateEvent, Report, Underlying } from "../model/report.ts";
import { compareMoney, isAdjusting, sameRatio } from "./amounts.ts";
import { type NoticedShare, ratioField } from "./noticed-share.ts";

/** An announcement, with its report and its place among those that were given. */
export interface Witness extends Announcement {
  index: number;
  report: Report;
}

/** The furthest apart that two ex-dates of one event can be. */
export const SAME_EVENT_DAYS = 31;
/** How long before the ex-date an announcement with no timetable can have been published. */
export const RECENT_DAYS = 120;

/** Types that the two documents may use for one event. */
const FAMILIES: readonly (readonly Announcement["type"][])[] = [
  ["special-dividend", "capital-return"],
  ["split", "consolidation"],
  ["merger", "scheme-of-arrangement", "delisting"],
];

/** Whether an announced event changes the contracts on the share, so that a market notice should follow. */
export function adjustsContracts(type: Announcement["type"]): boolean {
  return type !== "ordinary-dividend" && type !== "odd-lot-offer" && type !== "other";
}

export function isSameShare(share: Underlying & { isin: string | null }, announced: Announcement): boolean {
  if (share.isin !== null && share.isin === announced.isin) return true;
  if (announced.ticker !== null && [share.ticker, share.contractSymbol].includes(announced.ticker)) return true;
  // One company can have two classes of share, so names decide only where codes cannot. A foreign share's code in a
  // notice is the JSE's own, longer than a local one, and its issuer never uses it.
  const codesDecide = announced.ticker !== null && share.ticker !== null && share.ticker.length <= 3;
  return !codesDecide && share.company !== null && bareName(share.company) === bareName(announced.company ?? "");
}

export const bareName = (company: string) =>
  company
    .toLowerCase()
    .replaceAll(".", "")
    .replace(/\b(?:the|limited|ltd|plc|inc|ag|nv|sa|se)\b|[^\p{L}\d]/gu, "") || company;

/** The announcements of the share's event, the one that counts most first. */
export function ofSameEvent(share: NoticedShare, witnesses: readonly Witness[]): Witness[] {
  const onShare = witnesses.filter((witness) => isSameShare(share, witness));
  const matching = withoutNeighbours(
    share.event,
    onShare.filter((witness) => isSameEvent(share, witness)),
  );
  const finalising = onShare.filter(
    (witness) => !matching.includes(witness) && matching.some((declaration) => finalises(witness, declaration)),
  );
  return [...matching, ...finalising].sort(byRank);
}

/** Whether it is about the notice's own kind of event, and not only a payment that falls on the same day. */
export function isSameKind({ event }: NoticedShare, { type }: Announcement): boolean {
  if (type === event.type || FAMILIES.some((family) => family.includes(type) && family.includes(event.type)))
    return true;
  if (type === "split" || type === "consolidation") return event.terms.consolidation !== null;
  return (type === "special-dividend" || type === "capital-return") && event.payments.some(isAdjusting);
}

function isSameEvent(share: NoticedShare, witness: Witness): boolean {
  const sharesPayment = witness.payments.some(({ kind }) => share.payments.some((each) => each.kind === kind));
  const isRelated = isSameKind(share, witness) || sharesPayment;
  const apart = daysApart(share.event, witness);
  if (apart === null) return isRelated && isRecent(share, witness) && hasSameAmounts(share, witness);
  // Another dividend in the same month is another event, unless it goes ex on the very day.
  return isRelated ? apart <= SAME_EVENT_DAYS : apart === 0 && bearsOn(share, witness);
}

/** An ordinary dividend matters only to a factor that is worked from the price less payments. */
function bearsOn({ payments }: NoticedShare, witness: Witness): boolean {
  return witness.payments.some(isAdjusting) || (witness.payments.length > 0 && payments.some(isAdjusting));
}

type Timetable = Pick<CorporateEvent, "exDate" | "lastDayToTrade" | "recordDate">;
const DAYS = ["exDate", "lastDayToTrade", "recordDate"] as const;

/** The ex-date, or else a day that lies within a week of it. */
const dayOf = ({ exDate, lastDayToTrade, recordDate }: Timetable) => exDate ?? lastDayToTrade ?? recordDate;

function daysApart(a: Timetable, b: Timetable): number | null {
  const shared = DAYS.find((day) => a[day] && b[day]);
  const [from, to] = shared ? [a[shared], b[shared]] : [dayOf(a), dayOf(b)];
  return from && to ? Math.abs(daysBetween(from, to)) : null;
}

function isRecent({ event, report }: NoticedShare, witness: Witness): boolean {
  const day = dayOf(event) ?? report.notice?.date;
  const announced = witness.date ?? dayOf(witness) ?? witness.paymentDate;
  return Boolean(day && announced && Math.abs(daysBetween(announced, day)) <= RECENT_DAYS);
}

function hasSameAmounts(share: NoticedShare, witness: Witness): boolean {
  const ratio = share.event.terms[ratioField(share, witness)];
  if (ratio && witness.ratio) return sameRatio(ratio, witness.ratio);
  const verdicts = share.payments.flatMap((payment) =>
    witness.payments
      .filter((announced) => isAdjusting(announced) === isAdjusting(payment))
      .map((announced) => ({ payment, agrees: compareMoney(payment, announced).agrees })),
  );
  const isMatched = (payment: unknown) => verdicts.some((each) => each.payment === payment && each.agrees);
  return verdicts.length > 0 && verdicts.every(({ payment }) => isMatched(payment));
}

/** A share can go ex twice in a month. What is published after one event has gone ex belongs to the next. */
function withoutNeighbours(event: Timetable, witnesses: Witness[]): Witness[] {
  const distance = (witness: Witness) => daysApart(event, witness) ?? Number.MAX_SAFE_INTEGER;
  const [nearest] = witnesses.toSorted((a, b) => distance(a) - distance(b));
  const follows = (later: Witness, earlier: Witness) => isAfter(later.date, dayOf(earlier));
  return witnesses.filter(
    (each) => !nearest || !daysApart(nearest, each) || !(follows(each, nearest) || follows(nearest, each)),
  );
}

/** A finalisation counts whatever it changes, if it comes between a declaration and that declaration's ex-date. */
function finalises(witness: Witness, declaration: Witness): boolean {
  return (
    witness.isFinalisation &&
    witness.type === declaration.type &&
    isAfter(witness.date, declaration.date) &&
    isAfter(dayOf(declaration), witness.date)
  );
}

const isAfter = (a: PlainDate | null, b: PlainDate | null) => a !== null && b !== null && a > b;

function byRank(a: Witness, b: Witness): number {
  const finality = Number(b.isFinalisation) - Number(a.isFinalisation);
  return finality || (b.date ?? "").localeCompare(a.date ?? "") || b.index - a.index;
}
