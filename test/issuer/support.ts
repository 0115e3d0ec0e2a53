import { checkText } from "../support/notices.ts";

const somewhere = { line: 7, column: 1, page: null, start: 0, end: 1 };

export const pays = (kind, amount, currency = "ZAR", amountZar = currency === "ZAR" ? amount : null) => ({
  kind: kind === "capital" ? "capital-return" : `${kind}-dividend`,
  amount,
  currency,
  amountZar,
});

export const NO_DATES = { lastDayToTrade: null, exDate: null, recordDate: null, paymentDate: null };

/** The report of an announcement that goes with corpus/notices/sample.txt, with some of its terms changed. */
export function announced(changes = {}) {
  const announcement = {
    company: "Karoo Logistics Limited",
    ticker: "KRL",
    isin: "ZAE000900015",
    date: "2026-02-17",
    type: "special-dividend",
    isFinalisation: false,
    payments: [pays("special", "10.00"), pays("ordinary", "4.50")],
    ratio: null,
    lastDayToTrade: "2026-03-10",
    exDate: "2026-03-11",
    recordDate: "2026-03-13",
    paymentDate: "2026-03-16",
    ...changes,
  };
  const pointers = [...Object.keys(announcement), ...announcement.payments.map((_, at) => `payments/${at}/amount`)];
  const spans = Object.fromEntries(pointers.map((pointer) => [`/announcement/${pointer}`, somewhere]));
  return { ...checkText("Results for the year.", { file: "sens.txt" }), announcement, spans };
}
