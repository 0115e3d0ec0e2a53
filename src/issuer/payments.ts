// A notice's payments beside the issuer's.
import type { ComparedTerm } from "../model/issuer.ts";
import type { Announcement, Span } from "../model/report.ts";
import { PAYMENT_KINDS } from "../model/terms.ts";
import { compareMoney, isAdjusting, type Likeness, moneyText, total } from "./amounts.ts";
import { comparedTerm, TERM_NAMES } from "./compared-term.ts";
import type { NoticedShare } from "./noticed-share.ts";
import type { Witness } from "./same-event.ts";

export type AnnouncedPayment = Announcement["payments"][number] & { span: Span | null; witness: Witness };

interface Pair {
  noticed: NoticedShare["payments"];
  announced: AnnouncedPayment[];
}

/** Each kind of payment, as the highest-ranking announcement that has an amount for it gives it. */
export function announcedPayments(witnesses: readonly Witness[]): AnnouncedPayment[] {
  const all = witnesses.flatMap((witness) =>
    witness.payments.map((payment, at) => ({
      ...payment,
      witness,
      span: witness.report.spans[`/announcement/payments/${at}/amount`] ?? null,
    })),
  );
  const outranks = (other: AnnouncedPayment, payment: AnnouncedPayment) =>
    witnesses.indexOf(other.witness) < witnesses.indexOf(payment.witness) &&
    // What a declaration calls a special dividend, its finalisation may call a return of capital.
    (other.kind === payment.kind ||
      (isAdjusting(other) && isAdjusting(payment) && compareMoney(other, payment).agrees === true));
  const read = all.filter(({ amount }) => amount !== null);
  return read.filter((payment) => !read.some((other) => outranks(other, payment)));
}

export function comparePayments(share: NoticedShare, announced: AnnouncedPayment[], isDated: boolean): ComparedTerm[] {
  return paired({ noticed: share.payments, announced }).flatMap((pair) => {
    const [ours, theirs] = [pair.noticed[0], pair.announced[0]];
    const kind = ours?.kind ?? theirs?.kind;
    if (!kind || (!ours && kind === "ordinary-dividend" && !share.payments.some(isAdjusting))) return [];
    const noticed = ours
      ? { value: moneyText(total(pair.noticed)), span: ours.span }
      : { value: null, span: share.payments[0]?.span ?? share.report.spans["/event/type"] };
    const issuer = theirs ? { ...theirs, value: moneyText(total(pair.announced)) } : null;
    return comparedTerm(kind, share, noticed, issuer, judge(pair, share, isDated));
  });
}

/** Kind by kind, except that payments which the two only name differently are set side by side. */
function paired(all: Pair): Pair[] {
  const only = (test: (payment: Pick<AnnouncedPayment, "kind">) => boolean): Pair => ({
    noticed: all.noticed.filter(test),
    announced: all.announced.filter(test),
  });
  const [special, ordinary, capital] = PAYMENT_KINDS.map((kind) => only((each) => each.kind === kind)) as [
    Pair,
    Pair,
    Pair,
  ];
  const isOneSided = ({ noticed, announced }: Pair) => (noticed.length === 0) !== (announced.length === 0);
  const hasBoth = ({ noticed, announced }: Pair) => noticed.length > 0 && announced.length > 0;
  const addsUp = (pair: Pair) => hasBoth(pair) && compareMoney(total(pair.noticed), total(pair.announced)).agrees;

  if (!isOneSided(special) && !isOneSided(capital)) return [special, capital, ordinary];
  // A special dividend and a return of capital enter the factor alike.
  const adjusting = only(isAdjusting);
  if (addsUp(all) && !addsUp(adjusting)) return [all];
  const isRenamed = addsUp(adjusting) || !(hasBoth(special) || hasBoth(capital));
  return isRenamed && hasBoth(adjusting) ? [adjusting, ordinary] : [special, capital, ordinary];
}

function judge({ noticed, announced }: Pair, share: NoticedShare, isDated: boolean): Likeness & { message?: string } {
  const [[ours], [theirs]] = [noticed, announced];
  if (!theirs) return { agrees: null };
  const amount = moneyText(total(announced));
  if (!ours) {
    const isUnread = share.event.type === theirs.kind && !share.payments.some(isAdjusting);
    if (isUnread) return { agrees: null };
    const declares = `The issuer declares ${named(theirs)} of ${amount}`;
    return isDated
      ? { agrees: false, message: `${declares} that goes ex with this event, and the notice leaves it out.` }
      : { agrees: null, message: `${declares} with no ex-date, and the notice does not mention it.` };
  }
  if (!namesAlike(noticed, announced)) {
    const [ourNames, theirNames] = [noticed, announced].map((payments) => payments.map(named).join(" and "));
    return { agrees: false, message: `The notice treats ${amount} as ${ourNames}, and the issuer as ${theirNames}.` };
  }
  return compareMoney(total(noticed), total(announced));
}

const named = ({ kind }: Pick<AnnouncedPayment, "kind">) =>
  `${kind === "ordinary-dividend" ? "an" : "a"} ${TERM_NAMES[kind]}`;

const namesAlike = (...sides: (readonly Pick<AnnouncedPayment, "kind">[])[]) =>
  new Set(sides.flat().map(isAdjusting)).size === 1;
