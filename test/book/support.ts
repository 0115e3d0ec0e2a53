import { adjustBook } from "../../src/book/index.ts";
import { forAllInstruments } from "../../src/factor/methods/index.ts";

export const FUTURE = "19MAR26 KRM CSH";

export const payment = (kind, amount, more = {}) => ({
  kind,
  amount,
  currency: "ZAR",
  amountZar: amount,
  impliedRate: null,
  netAmount: null,
  ticker: null,
  ...more,
});

export const factors = (published, derived, { agrees = true, options = {}, ...more } = {}) => ({
  ticker: "KRM",
  close: "370.06",
  indicative: true,
  position: { published, derived, agrees },
  options: { published: null, derived: null, agrees: null, ...options },
  ...more,
});

export const finding = (rule, severity = "warning") => ({ rule, severity, message: `About ${rule}.`, line: 7 });

/** A report on an invented share: 27.10 special and 12.29 ordinary on a close of 370.06, unless overridden. */
export function report({ event = {}, terms = {}, notice = {}, ...rest } = {}) {
  return {
    file: "notice.txt",
    verdict: "consistent",
    source: { format: "text", pages: null, ocr: false },
    notice: { number: "901/2026", replaces: null, attachmentOf: null, ...notice },
    event: event && {
      type: "special-dividend",
      underlyings: [{ company: "Karoo Mills Limited", ticker: "KRM", contractSymbol: "KRM" }],
      exDate: "2026-01-14",
      lastDayToTrade: "2026-01-13",
      payments: [payment("special-dividend", "27.10"), payment("ordinary-dividend", "12.29")],
      terms: { ratio: null, subscriptionPrice: null, currency: null, newTicker: null, ...terms },
      contracts: [FUTURE, "19MAR26 KRM PHY", "19MAR26 KRM CSH DN", "19MAR26 KRM CSH CFD RODI"].map((code) => ({
        code,
      })),
      ...event,
    },
    factors: factors("1.081955", "1.08195481900384", { options: { published: "0.924253", agrees: true } }),
    otherFactors: [],
    findings: [],
    ...rest,
  };
}

export const ratioReport = (type, [fresh, old], { terms, ...rest } = {}) =>
  report({ event: { type, payments: [] }, terms: { ratio: { new: fresh, old }, ...terms }, factors: null, ...rest });

/** A treatment that a notice states for all instruments. */
export const stated = (change) => forAllInstruments({ source: "notice", ...change });

/** A report on an event with no payment and no worked example. */
export const treatedReport = (type, treatment, { event, ...rest } = {}) =>
  report({ event: { type, payments: [], treatment, ...event }, factors: null, ...rest });

export const amendment = (term, value, more = {}) => ({
  term,
  value,
  printed: null,
  ticker: null,
  span: null,
  line: null,
  reason: "Confirmed by mail",
  reviewer: "ops",
  inForce: true,
  ...more,
});

export const csv = (...lines) => ["account,contract,quantity,strike", ...lines, ""].join("\n");

export async function adjusted(positions, options = {}, notice = report()) {
  const book = await adjustBook(notice, typeof positions === "string" ? Buffer.from(positions) : positions, options);
  const rows = [...book.rows()];
  const codes = book.summary.warnings.map(({ code }) => code);
  return { ...book.summary, book, rows, codes, quantities: rows.map((row) => row.newQuantity) };
}

export async function written(book, format) {
  const pieces = [];
  for await (const piece of book.write(format)) pieces.push(piece);
  return Buffer.concat(pieces);
}
