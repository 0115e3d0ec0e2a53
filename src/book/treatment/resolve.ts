// The treatment to book by: the notice's, or the method's own where that cannot hide a mistake.
import { INSTRUMENTS, type Instrument } from "../../factor/instruments.ts";
import { forAllInstruments, METHODS } from "../../factor/methods/index.ts";
import { Decimal } from "../../model/decimal.ts";
import type { Change, Treatment } from "../../model/report.ts";
import { readContractCode } from "../contract-code.ts";
import { standardMethod } from "../factors/method.ts";
import type { Share } from "../factors/shares.ts";
import type { BookOptions } from "../types.ts";

const UNKNOWN: Treatment = { futures: null, options: null, cfds: null, basket: [] };
const MULTIPLIED = forAllInstruments({ quantity: "factor", strike: "factor" });

export function changesOf(treatment: Treatment): Change[] {
  return INSTRUMENTS.flatMap((instrument) => treatment[instrument] ?? []);
}

export function usesFactor({ quantity, size, strike }: Change): boolean {
  return [quantity, size, strike].includes("factor");
}

/** An instrument is null where a person must decide what happens to it. */
export function treatmentOf(share: Share): Treatment {
  const read = share.event.treatment;
  const method = standardMethod(share);
  const usual = (method?.confirmed || (!read && isPlain(share)) ? method?.treatment : null) ?? UNKNOWN;
  // A table of contracts to open is of no use without the ratio in which to open them.
  const losesOpened =
    share.event.contracts.some(({ openedCode }) => openedCode) &&
    changesOf(read ?? UNKNOWN).every(({ opened }) => opened.length === 0);
  return mapped(read ?? UNKNOWN, (change, instrument) => {
    const known = change ?? usual[instrument];
    const filled = known && withTerms(known, share);
    return filled && !losesOpened && !hasZeroRatio(filled) ? filled : null;
  });
}

function hasZeroRatio({ quantity, size, strike, opened }: Change): boolean {
  return [quantity, size, strike, ...opened.map(({ ratio }) => ratio)].some(
    (scale) => scale !== null && scale !== "factor" && Decimal.min(scale.new, scale.old).lte(0),
  );
}

/** Under a given factor, whatever the notice does not settle is multiplied by it. Those instruments are `unknown`. */
export function treatmentUnderFactor(share: Share, isOne: boolean): { treatment: Treatment; unknown: Instrument[] } {
  const known = treatmentOf(share);
  const stands = (change: Change | null) =>
    change !== null && (change.source === "notice" || usesFactor(change) || isOne);
  const usual = standardMethod(share)?.treatment;
  const fallback = usual && changesOf(usual).some(usesFactor) ? usual : MULTIPLIED;
  const treatment = mapped(known, (change, instrument) => {
    const multiplied = fallback[instrument];
    return stands(change) ? change : multiplied && withTerms(multiplied, share);
  });
  return { treatment, unknown: INSTRUMENTS.filter((instrument) => !stands(known[instrument])) };
}

/** The user's word on a rights offer outranks our assumption, but not the notice. */
export function withRightsChange(treatment: Treatment, { rightsChange }: BookOptions): Treatment {
  if (rightsChange !== "quantity") return treatment;
  return mapped(treatment, (change) =>
    change?.source === "standard" && change.size === "factor" ? { ...change, size: null, quantity: "factor" } : change,
  );
}

function mapped(treatment: Treatment, change: (old: Change | null, of: Instrument) => Change | null) {
  const [futures = null, options = null, cfds = null] = INSTRUMENTS.map((each) => change(treatment[each], each));
  return { ...treatment, futures, options, cfds };
}

/** Whether a report that carries no treatment shows no sign of one other than its method's. */
function isPlain(share: Share): boolean {
  const { event, factors, report } = share;
  const method = standardMethod(share);
  const usual = method?.treatment?.futures;
  if (!usual || usual.closeOut || usual.unnamedContract) return false;
  if (!usesFactor(usual) && (factors !== null || event.terms.ratio !== null || event.payments.length > 0)) return false;
  const symbols = [...event.underlyings.map((each) => each.contractSymbol ?? each.ticker), event.terms.newTicker];
  const isNewContract = ({ code, otherTokens }: (typeof event.contracts)[number]) =>
    otherTokens?.length > 0 || (symbols[0] && !symbols.includes(readContractCode(code).underlying ?? symbols[0]));
  const worksSize = report.working?.steps.some(({ quantity }) => quantity === "new-size") ?? false;
  return !event.contracts.some(isNewContract) && (usual.size !== null || !worksSize);
}

/** Fills in what a change leaves to the event's terms, and puts amended terms in place of the printed ones. */
function withTerms(change: Change, share: Share): Change {
  const { offerPrice, currency, otherShare, newTicker } = share.event.terms;
  const filled = withAmendedRatio(change, share);
  if (change.closeOut) {
    const isOpen = share.supplied.includes("offer-price") || (change.source === "standard" && !change.closeOut.price);
    return isOpen && offerPrice ? { ...filled, closeOut: { price: offerPrice, currency } } : filled;
  }
  if (change.symbol !== null) return filled;
  const method = standardMethod(share);
  // Where no treatment is usual, as in an unbundling, a new ticker may be another share's.
  const isRenamed =
    newTicker && (method === METHODS.noAdjustment || (change.source === "standard" && method?.treatment));
  const successor = change.unnamedContract && change.source === "standard" ? otherShare : null;
  const ticker = successor?.ticker ?? (isRenamed ? newTicker : null);
  // A foreign share's contracts do not go by its ticker.
  const symbol = successor?.contractSymbol ?? (share.ticker === share.symbol ? ticker : null);
  return { ...filled, symbol, unnamedContract: symbol === null && (change.unnamedContract || ticker !== null) };
}

function withAmendedRatio(change: Change, { supplied, notice, event }: Share): Change {
  const [printed, amended] = [notice.report.event?.terms.ratio, event.terms.ratio];
  if (!supplied.includes("new-shares") || !printed || !amended) return change;
  const put = <Scale extends Change["quantity"]>(scale: Scale) =>
    scale !== null && scale !== "factor" && scale.new === printed.new && scale.old === printed.old ? amended : scale;
  const opened = change.opened.map((each) => ({ ...each, ratio: put(each.ratio) }));
  return { ...change, quantity: put(change.quantity), size: put(change.size), strike: put(change.strike), opened };
}
