import { checkText } from "../support/notices.ts";

export const read = (text) => checkText(text).announcement;

/** A short announcement around a body, for trying one wording. */
export function sens(body, { title = "RESULTS FOR THE YEAR", codes = "Share code: KRL\nISIN: ZAE000900015" } = {}) {
  return `Karoo Logistics Limited\n${codes}\n("Karoo")\n\n${title}\n\n${body}\n\nCape Town\n17 February 2026\n`;
}

export const TIMETABLE = `Last day to trade cum dividend     Tuesday, 10 March 2026
Shares trade ex dividend     Wednesday, 11 March 2026
Record date     Friday, 13 March 2026
Payment date     Monday, 16 March 2026`;

export const DATES = "03-10 03-11 03-13 03-16";

export const FOREIGN = { codes: "LSE share code: KARO\nJSE share code: KRL\nISIN: GB00B0000017" };

/** `ordinary 4.50`, with the currency and the rand value of a foreign one. */
export const paymentsOf = (announcement) =>
  announcement?.payments
    .map(({ kind, amount, currency, amountZar }) =>
      [kind.split("-")[0], amount, ...(currency === "ZAR" || !amount ? [] : [currency, amountZar])]
        .map(String)
        .join(" "),
    )
    .join(", ") ?? null;

export const datesOf = (announcement) =>
  announcement &&
  [announcement.lastDayToTrade, announcement.exDate, announcement.recordDate, announcement.paymentDate]
    .map((date) => date?.slice(5) ?? "-")
    .join(" ");
