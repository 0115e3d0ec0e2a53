// Holds a notice's terms against those that its issuer announced.
import type { ComparedTerm, DeclaredTerms, IssuerComparison } from "../model/issuer.ts";
import type { Report } from "../model/report.ts";
import { ratioText, sameRatio } from "./amounts.ts";
import { comparedTerm, spelled, TERM_NAMES } from "./compared-term.ts";
import { type NoticedShare, type RatioField, ratioField, sharesOf } from "./noticed-share.ts";
import { type AnnouncedPayment, announcedPayments, comparePayments } from "./payments.ts";
import { isSameKind, isSameShare, ofSameEvent, type Witness } from "./same-event.ts";

const FIELDS = {
  "ex-date": "exDate",
  "last-day-to-trade": "lastDayToTrade",
  "record-date": "recordDate",
  "payment-date": "paymentDate",
  isin: "isin",
} as const;

interface ShareComparison {
  witnesses: Witness[];
  terms: ComparedTerm[];
  declared: DeclaredTerms;
  /** Why the share's terms are not confirmed even if none differs. */
  shortfall: string | null;
}

/** Picks the announcements of the notice's event from `announcements`, which may be reports of any kind. */
export function compareWithIssuer(notice: Report, announcements: readonly Report[]): IssuerComparison {
  const given = announcements.flatMap((report, index) =>
    report.announcement ? [{ ...report.announcement, report, index }] : [],
  );
  const shares = sharesOf(notice).map((share) => compareShare(share, given));
  const terms = shares.flatMap((share) => share.terms);
  const used = new Set(shares.flatMap((share) => share.witnesses));

  const differences = terms.filter(({ agrees }) => agrees === false);
  const shortfall =
    given.length === 0 || shares.length === 0
      ? nothingToCompare(notice, announcements)
      : shares.find((share) => share.shortfall)?.shortfall;
  return {
    status: differences.length > 0 ? "differs" : shortfall ? "not-compared" : "confirmed",
    summary: differences.map(({ message }) => message).join(" ") || shortfall || agreement(terms),
    announcements: [...used].map(({ index, report, date, isFinalisation }) => ({
      index,
      file: report.file,
      date,
      isFinalisation,
    })),
    terms,
    declared: shares.filter(({ witnesses }) => witnesses.length > 0).map(({ declared }) => declared),
  };
}

function compareShare(share: NoticedShare, given: readonly Witness[]): ShareComparison {
  const witnesses = ofSameEvent(share, given);
  // A dividend that is announced apart has a timetable of its own, which need not be the event's in every date.
  const ofKind = witnesses.filter((witness) => isSameKind(share, witness));
  const leading = ofKind.length > 0 ? ofKind : witnesses;
  const payments = announcedPayments(witnesses);
  const isDated = witnesses.some(({ exDate, lastDayToTrade, recordDate }) => exDate ?? lastDayToTrade ?? recordDate);
  const stated = <Field extends keyof Witness>(field: Field) => leading.find((each) => each[field])?.[field] ?? null;

  const terms = [
    ...comparePayments(share, payments, isDated),
    ...compareRatios(share, ofKind),
    ...(Object.keys(FIELDS) as (keyof typeof FIELDS)[]).flatMap((term) => compareField(term, share, leading)),
    ...exDateOfDividend(share, payments, leading),
  ];
  return {
    witnesses,
    terms: witnesses.length > 0 ? terms : [],
    declared: {
      ticker: share.ticker,
      payments: payments.map(({ kind, amount, currency, amountZar }) => ({ kind, amount, currency, amountZar })),
      ratio: witnessOfRatio("ratio", share, ofKind)?.ratio ?? null,
      consolidation: witnessOfRatio("consolidation", share, ofKind)?.ratio ?? null,
      lastDayToTrade: stated("lastDayToTrade"),
      exDate: stated("exDate"),
    },
    shortfall: witnesses.length > 0 ? shortfallOf(share, terms) : noneOfThisEvent(share, given),
  };
}

const witnessOfRatio = (field: RatioField, share: NoticedShare, witnesses: readonly Witness[]) =>
  witnesses.find((witness) => witness.ratio && ratioField(share, witness) === field);

function compareRatios(share: NoticedShare, witnesses: readonly Witness[]): ComparedTerm[] {
  return (["ratio", "consolidation"] as const).flatMap((field) => {
    const ours = share.event.terms[field];
    if (!ours) return [];
    const noticed = { value: ratioText(ours), span: share.report.spans[`/event/terms/${field}`] };
    const witness = witnessOfRatio(field, share, witnesses);
    if (!witness?.ratio) return comparedTerm("ratio", share, noticed, null, { agrees: null });
    const announced = { witness, value: ratioText(witness.ratio), span: witness.report.spans["/announcement/ratio"] };
    return comparedTerm("ratio", share, noticed, announced, { agrees: sameRatio(ours, witness.ratio) });
  });
}

/** A date or the ISIN. Only the ex-date has a row when one side lacks it, since only it is needed. */
function compareField(term: keyof typeof FIELDS, share: NoticedShare, witnesses: readonly Witness[]): ComparedTerm[] {
  const field = FIELDS[term];
  const noticed = {
    value: field === "isin" ? share.isin : share.event[field],
    span: share.report.spans[`/event/${field}`],
  };
  const witness = witnesses.find((each) => each[field] !== null);
  const announced = witness && { witness, value: witness[field], span: witness.report.spans[`/announcement/${field}`] };
  if (!announced || noticed.value === null)
    return term === "ex-date" ? [comparedTerm(term, share, noticed, announced ?? null, { agrees: null })] : [];

  const agrees = noticed.value === announced.value;
  const isReplaced = term === "isin" && ["name-change", "split", "consolidation"].includes(announced.witness.type);
  const likeness =
    !agrees && isReplaced ? { agrees: null, remark: "This event gives the share a new one." } : { agrees };
  return [comparedTerm(term, share, noticed, announced, likeness)];
}

/** The notice deducts an ordinary dividend, which is right only if that goes ex on the same day. */
function exDateOfDividend(share: NoticedShare, payments: AnnouncedPayment[], leading: Witness[]): ComparedTerm[] {
  const witness = payments.find(({ kind }) => kind === "ordinary-dividend")?.witness;
  if (!witness?.exDate || leading.some((each) => each === witness || each.exDate === witness.exDate)) return [];
  const message = `The issuer's ordinary dividend goes ex on ${spelled(witness.exDate)}, and not with this event.`;
  return compareField("ex-date", share, [witness])
    .filter(({ agrees }) => agrees === false)
    .map((row) => ({ ...row, message }));
}

function shortfallOf({ event }: NoticedShare, terms: readonly ComparedTerm[]): string | null {
  const amounts = terms.filter(({ term }) => !(term in FIELDS));
  const open = terms.filter((row) => row.agrees === null && row.term !== "isin");
  if (open.length > 0) return open.map(({ message }) => message).join(" ");
  const hasNoAmounts = (event.type === "name-change" || event.type === "delisting") && !event.terms.offerPrice;
  return amounts.length > 0 || hasNoAmounts ? null : "The dates agree, but there is no payment or ratio to compare.";
}

function noneOfThisEvent(share: NoticedShare, given: readonly Witness[]): string {
  const name = share.ticker ?? share.company ?? "the notice's share";
  return given.some((witness) => isSameShare(share, witness))
    ? `No announcement on ${name} is of this event.`
    : `No announcement is on ${name}.`;
}

function nothingToCompare({ event }: Report, announcements: readonly Report[]): string {
  if (!event) return "The document is not a corporate-action notice.";
  if (event.underlyings.length === 0) return "The notice's share was not read.";
  const [only, ...others] = announcements;
  if (!only || others.length > 0) return "No announcement declares an action on ordinary shares.";
  const name = only.file ?? "The announcement";
  if (only.verdict === "unreadable") return `${name} is unreadable. ${only.findings[0]?.message}`;
  return only.notice
    ? `${name} is a market notice, and not an issuer's announcement.`
    : `${name} declares no action on ordinary shares that could be read.`;
}

function agreement(terms: readonly ComparedTerm[]): string {
  const names = [...new Set(terms.filter(({ agrees }) => agrees).map(({ term }) => TERM_NAMES[term]))];
  const last = names.pop();
  return `The issuer announced the same ${names.length > 0 ? `${names.join(", ")} and ` : ""}${last}.`;
}
