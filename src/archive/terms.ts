// What a notice says, reduced to named lines of text that can be compared.
import { Decimal } from "../model/decimal.ts";
import type { Checked, CorporateEvent, Change as Treated } from "../model/report.ts";
import { inWords } from "../model/terms.ts";
import { linkToFetch } from "../model/to-fetch.ts";
import { sha256 } from "./originals.ts";
import type { Change } from "./schemas.ts";

/** What a notice says, in a form that does not depend on the file it came in. */
export interface Terms {
  fields: Record<string, string | null>;
  /** A scan or an incomplete copy: it may differ from a better one without being a revision. */
  doubtful: boolean;
  /** Only a mail that links to the notice. */
  isLink?: boolean;
}

const NEWER_TERMS = [
  "record date",
  "payment date",
  "ISIN",
  "dividend disadvantage",
  "consolidation",
  "other share",
  "futures",
  "options",
  "CFDs",
  "basket",
  "new contracts",
] as const;
type NewerTerm = (typeof NEWER_TERMS)[number];

const plain = (decimal: string | null | undefined) => (decimal ? new Decimal(decimal).toString() : null);
const list = (items: readonly (string | null)[]) => items.filter(Boolean).join("; ") || null;
const ratioInWords = (ratio: CorporateEvent["terms"]["ratio"]) =>
  ratio && `${plain(ratio.new)} for ${plain(ratio.old)}`;

export function termsOf(checked: Checked): Terms {
  const terms = statedTermsOf(checked);
  return linkToFetch(checked.report) === null ? terms : { ...terms, doubtful: true, isLink: true };
}

function statedTermsOf({ report, text }: Checked): Terms {
  const { notice, event, factors, otherFactors, working, findings } = report;
  const doubtful = report.source?.ocr === true || findings.some(({ rule }) => rule === "missing-field");
  const header = { date: notice?.date ?? null, replaces: notice?.replaces ?? null };
  if (!event) {
    // With no terms to go by, a change shows in the figures. Page numbers are too short to count, and each figure
    // counts once, so that a running footer makes no difference.
    const figures = [
      ...new Set(
        withoutFooterNumbers(text).match(/(?<![\d.,])(?:\d{1,20}[.,]\d+|\d{3,})|\d\d?(?=%| [A-Z][a-z]{2,8} 20)/g),
      ),
    ].sort();
    return {
      doubtful,
      fields: {
        ...header,
        subject:
          notice?.subject
            ?.toUpperCase()
            .replace(/[^\p{L}\d]+/gu, " ")
            .trim() ?? null,
        figures: sha256(figures.join()).slice(0, 8),
      },
    };
  }

  const all = [...(factors ? [factors] : []), ...otherFactors];
  const { ratio, subscriptionPrice, offerPrice, newName, newTicker } = event.terms;
  const fields = {
    ...header,
    event: inWords(event.type),
    share: list(event.underlyings.map(({ ticker }) => ticker)),
    "last day to trade": event.lastDayToTrade,
    "ex-date": event.exDate,
    payments: list(
      event.payments.map(({ kind, currency, amount }) => `${inWords(kind)} ${currency ?? "?"} ${plain(amount) ?? "?"}`),
    ),
    ratio: ratioInWords(ratio),
    price: plain(subscriptionPrice ?? offerPrice),
    "new name": list([newName, newTicker]),
    close: list(all.map(({ close }) => plain(close))),
    "position factor": list(all.map(({ position }) => position.published)),
    "options factor": list(all.map(({ options }) => options.published)),
    contracts: list(event.contracts.map(({ code }) => code.toUpperCase()).sort()),
    working: list(working?.steps.map((step) => `${step.text} = ${step.printed ?? "?"}`) ?? []),
    errors: list(findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule)),
    verdict: report.verdict,
    ...newerTermsOf(event),
  };
  return { doubtful, fields };
}

const withoutFooterNumbers = (text: string) => text.replace(/\d{4}\/\d{6}\/\d\d|https?:\S+/g, "");

/**
 * The terms that release 0.1 did not read. Each is there only when it has a value, so that a notice with none of them
 * keeps the digest that its reviews and messages were stored under.
 */
function newerTermsOf({ recordDate, paymentDate, isin, terms, treatment, contracts }: CorporateEvent): Terms["fields"] {
  const fields = {
    "record date": recordDate,
    "payment date": paymentDate,
    ISIN: isin,
    "dividend disadvantage": plain(terms.dividendDisadvantage),
    consolidation: ratioInWords(terms.consolidation),
    "other share": terms.otherShare?.ticker ?? null,
    futures: statedTreatment(treatment?.futures),
    options: statedTreatment(treatment?.options),
    CFDs: statedTreatment(treatment?.cfds),
    basket: list(treatment?.basket.map(({ symbol, weight }) => `${plain(weight)} ${symbol ?? "?"}`) ?? []),
    "new contracts": list(
      contracts
        .map(({ newCode, openedCode, newSize }) =>
          [newCode, openedCode, plain(newSize)].filter(Boolean).join(" ").toUpperCase(),
        )
        .sort(),
    ),
  } satisfies Record<NewerTerm, string | null>;
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
}

function statedTreatment(treated: Treated | null | undefined): string | null {
  if (treated?.source !== "notice") return null;
  const { quantity, size, strike, newSize, symbol, suffix, opened, closeOut } = treated;
  const scaled = (name: string, scale: Treated["size"]) =>
    scale && `${name} by ${scale === "factor" ? "the factor" : ratioInWords(scale)}`;
  return list([
    scaled("quantity", quantity),
    scaled("size", size),
    scaled("strike", strike),
    newSize && `new size ${plain(newSize)}`,
    symbol && `moved to ${symbol}`,
    suffix && `suffix ${suffix}`,
    ...opened.map((each) => `opens ${each.symbol} at ${ratioInWords(each.ratio)}`),
    closeOut && `closed out at ${plain(closeOut.price) ?? "a price to come"}`,
  ]);
}

/** For comparing with terms that an older extractor read, where their absence says nothing. */
export function withoutNewerTerms(terms: Terms): Terms {
  const isOlder = ([field]: [string, unknown]) => !NEWER_TERMS.includes(field as NewerTerm);
  return { ...terms, fields: Object.fromEntries(Object.entries(terms.fields).filter(isOlder)) };
}

/** How the same page is set down may differ between extractors. A change of substance shows in the errors. */
const SPELLINGS = new Set(["working", "figures"]);

/** Whether a later reading of a notice takes back something that an earlier one said. Reading more does not. */
export function contradicts(earlier: Terms, later: Terms): boolean {
  return changesBetween(earlier, later).some(({ field, to }) => {
    if (field === "verdict") return to !== "consistent";
    return field === "errors" || (!SPELLINGS.has(field) && (earlier.fields[field] ?? null) !== null);
  });
}

export function digestOf({ fields }: Terms): string {
  return sha256(JSON.stringify(fields));
}

/** The fields that differ. Of a list, only the items that were dropped or added. */
export function changesBetween(before: Terms, after: Terms): Change[] {
  return Object.keys({ ...before.fields, ...after.fields }).flatMap((field) => {
    const [from = [], to = []] = [before, after].map(({ fields }) => fields[field]?.split("; ") ?? []);
    const [wasThere, isThere] = [new Set(from), new Set(to)];
    const change = {
      field,
      from: list(from.filter((item) => !isThere.has(item))),
      to: list(to.filter((item) => !wasThere.has(item))),
    };
    return change.from === null && change.to === null ? [] : [change];
  });
}
