import { describe, expect, test } from "vitest";
import { checkText } from "../support/notices.ts";
import { DATES, datesOf, FOREIGN, paymentsOf, read, sens, TIMETABLE } from "./wording.ts";

const DECLARES = "The board has declared a final dividend of 450 cents per share.";

describe("payments", () => {
  test.each([
    ["Gross dividend number 88, of 450,00000 cents per ordinary share, has been declared.", "ordinary 4.5000000"],
    ["The directors approved a gross cash dividend of 1,660 cents per share, or 1,328.00 cents net.", "ordinary 16.60"],
    ["The directors declared a final dividend of 1,660 cents per share.", "ordinary null"],
    [
      "The board recommends that the dividend be raised by 15% to 385c (previously 335c) per listed N ordinary share, and 77c per unlisted A ordinary share.",
      "ordinary 3.85",
    ],
    ["The board declared a dividend of R90 million, which comes to 45 cents per share.", "ordinary 0.45"],
    ["The board declared a dividend of R90 000 000, being 45 cents per share.", "ordinary 0.45"],
    [
      "A final dividend of 450 cents (FY24: 400 cents) has been declared, making 780 cents for the year.",
      "ordinary 4.50",
    ],
    [
      "The board declared a final dividend of 450 cents which, with the interim dividend of 330 cents, gives a total dividend of 780 cents.",
      "ordinary 4.50",
    ],
    [`An interim dividend of 330 cents was declared in August 2025. ${DECLARES}`, "ordinary 4.50"],
    [`The full-year dividend declared is 780 cents per share. ${DECLARES}`, "ordinary 4.50"],
    [`Dividends declared for the year rose to 780 cents per share. ${DECLARES}`, "ordinary 4.50"],
    [`${DECLARES} The dividends tax is 90 cents, leaving a dividend of 360 cents per share payable.`, "ordinary 4.50"],
    [`${DECLARES} Last year a special dividend of 200 cents per share was declared.`, "ordinary 4.50"],
    [`${DECLARES} A special dividend of 200 cents per share was declared in May 2025.`, "ordinary 4.50"],
    [`${DECLARES} In June 2025 the board declared a special dividend of 200 cents per share.`, "ordinary 4.50"],
    [`${DECLARES} This follows the special dividend of 200 cents per share.`, "ordinary 4.50"],
    [
      "The board declared a final dividend of 450 cents (2024: final dividend of 400 cents and special dividend of 100 cents).",
      "ordinary 4.50",
    ],
    [`${DECLARES} It also declared a dividend of 325 cents per cumulative preference share.`, "ordinary 4.50"],
    [`Preference dividend number 40 of 512.3 cents per share has been declared. ${DECLARES}`, "ordinary 4.50"],
    [`${DECLARES} Namib Rail declared a special dividend of 90 cents per Namib Rail share.`, "ordinary 4.50"],
    [`${DECLARES} The board forecasts a dividend of 900 cents per share, payable in 2027.`, "ordinary 4.50"],
    [
      "Distribution per share of 41.59 cents\n\nThe board declared a distribution of 41.58704 cents per share.",
      "ordinary 0.4158704",
    ],
    [
      "The board declared a dividend of 41.59 cents per share. The gross dividend is 41.58704 cents per share.",
      "ordinary 0.4158704",
    ],
    [
      "The board declared an ordinary dividend and a special dividend of 450 and 1 000 cents per share.",
      "ordinary 4.50, special 10.00",
    ],
    [
      "The board declared ordinary and special dividends of 450 cents and 1 000 cents per share respectively.",
      "ordinary 4.50, special 10.00",
    ],
    [
      "The board declared a total dividend of 1 450 cents per share, comprising a final dividend of 450 cents and a special dividend of 1 000 cents.",
      "ordinary 4.50, special 10.00",
    ],
    [
      "The board declared a dividend of 1 450 cents per share, made up of a base dividend of 450 cents and a special dividend of 1 000 cents.",
      "ordinary 4.50, special 10.00",
    ],
    [
      "The board declared a final dividend of 100 cents and a special dividend of 100 cents per share.",
      "ordinary 1.00, special 1.00",
    ],
    [
      "The board has declared the following:\n- a final dividend of 450 cents per share; and\n- a special dividend of 1 000 cents per share.",
      "ordinary 4.50, special 10.00",
    ],
    [
      `${DECLARES} In addition, a special dividend of 1 000 cents per share goes to holders.`,
      "ordinary 4.50, special 10.00",
    ],
    [
      "The board declared a special dividend of 160 cents per share. The gross cash dividend is 160 cents.",
      "special 1.60",
    ],
    ["The board declared a capital reduction of 40 cents per share.", "capital 0.40"],
    [
      "The board declared a distribution of 40 cents per share, by way of a return of contributed tax capital.",
      "capital 0.40",
    ],
    ["The board declared a final distribution of 40 cents per share as a capital reduction.", "capital 0.40"],
    [
      "The board declared a scrip distribution, with a cash dividend alternative of 274 cents per share.",
      "ordinary 2.74",
    ],
    [
      "The board declared a dividend of 69.2 cents per A share and a dividend of 23.1 cents per B share.",
      "ordinary null",
    ],
    ["The board declared a dividend of 69.2 cents per A share and 23.1 cents per B share.", "ordinary null"],
    ["The board declared a final dividend of 155 SA cents (8.9 US cents) per share.", "ordinary 1.55"],
    ["The board declared a final gross cash ordinary dividend totalling 450 cents per share.", "ordinary 4.50"],
    [
      "Distribution 20 is hereby declared. It comes to 13.014 cps. After dividends tax, that is 10.4112 cps.",
      "ordinary 0.13014",
    ],
    [
      "The board resolved that dividends of less than 2 000 cents in all are not paid out. The net dividend is 360 cents.",
      "ordinary null",
    ],
    [
      "The board resolved that a dividend of 2 000 cents stays unclaimed. The net dividend is 360 cents.",
      "ordinary null",
    ],
    [
      "The board declared a dividend of 450 cents, 12% more than the 400 cents dividend of the prior year.",
      "ordinary 4.50",
    ],
    ["The board declared a dividend of 450 cents per share, unchanged from the prior year.", "ordinary 4.50"],
    ["The board declared a final dividend of R731 million (425 cents per ordinary share).", "ordinary 4.25"],
    [
      "The board declared an interim dividend of 100 cents. The interim dividend of 125 cents was approved earlier.",
      "ordinary null",
    ],
    ["The board declared a distribution of 5 cents per share from the capital contribution reserves.", "capital 0.05"],
    ["The board declared a final dividend of 120,00 (one hundred and twenty) cents per share.", "ordinary 1.2000"],
    [
      `${DECLARES} Cash fell after the payment of a special dividend of 90 cents, approved by holders.`,
      "ordinary 4.50",
    ],
    [
      `Revenue rose.\n\nA special dividend of 90 cents was approved by holders.\n\n${"Sales were up. ".repeat(50)}${DECLARES}`,
      "ordinary 4.50",
    ],
    [
      `${DECLARES}\n\nPreference dividend\n\nThe board declared a dividend of 480.5 cents per share. After dividends tax it is 384.4 cents.`,
      "ordinary 4.50",
    ],
    [
      "The board has declared these:\n\nAmount     Ordinary dividend     Special dividend\nGross     60 cents     100 cents\nNet     48 cents     80 cents",
      "ordinary 0.60, special 1.00",
    ],
    ["The board declared an annual dividend of 450 cents per share.", "ordinary 4.50"],
    ["The board approved the payment of the final dividend of 450 cents per fully paid share.", "ordinary 4.50"],
    ["Profit after tax rose, and the board declared a dividend of 450 cents per share.", "ordinary 4.50"],
    ["On 3 November 2025 the board declared a dividend of 450 cents per share. Its dates have moved.", "ordinary 4.50"],
    [
      "Gross dividend (cents per share)      450.00000\nNet dividend (cents per share)       360.00000",
      "ordinary 4.5000000",
    ],
  ])("%s", (body, expected) => expect(paymentsOf(read(sens(`${body}\n\n${TIMETABLE}`)))).toBe(expected));

  test.each([
    ["The board declared an interim dividend of 3.2p per share.", "ordinary 0.032 GBP null"],
    ["The board resolved to pay an interim dividend of US 5.1 cents per share.", "ordinary 0.051 USD null"],
    ["The board declared a dividend of 27.95 euro cents per share.", "ordinary 0.2795 EUR null"],
    [
      "Revenue was US$410 million. The board proposed a dividend of ZA 37 cents (about US 2.08 cents) per share.",
      "ordinary 0.37",
    ],
    [
      "The board declared an interim dividend of 23.33 euro cents per share. For South Africa it is converted at EUR 1 to ZAR 20.61, which gives a gross dividend in rand cents of 480.83130. The net dividend is 384.66504 rand cents.",
      "ordinary 0.2333 EUR 4.8083130",
    ],
    [
      "The board declared an interim dividend of 6.0 pence per share. The gross local dividend is 139.00000 cents per share, and the net local dividend 111.20000 cents.",
      "ordinary 0.060 GBP 1.3900000",
    ],
    ["The board declared a dividend of €0.15 per share.", "ordinary 0.15 EUR null"],
    [
      "Revenue was $4.1 billion, or $3.20 a share. The board declared a dividend of 80 cents per share.",
      "ordinary 0.80 USD null",
    ],
    ["Revenue was US$410 million. The board declared a dividend of 80 cents per share.", "ordinary 0.80 USD null"],
    ["The board declared a dividend of 45 US cents per share (90 US cents per ADS).", "ordinary 0.45 USD null"],
    ["The board declared a dividend of 45 US cents (812.5 SA cents) per share.", "ordinary 0.45 USD 8.125"],
    [
      "The board declared a dividend of 45 US cents per share. At R18.10 to the dollar, holders in South Africa receive 814.5 cents, and 651.6 cents after tax.",
      "ordinary 0.45 USD 8.145",
    ],
    [
      "The board declared a dividend of 45 US cents per share. The net dividend in rand is 651.6 cents.",
      "ordinary 0.45 USD null",
    ],
    [
      "The board resolved to pay an interim dividend of 5.1 US cents and a special dividend of 1.7 US cents per share.\n\nExchange rate   13.89700\nInterim dividend   70.87470   56.69976\nSpecial dividend   23.62490   18.89992",
      "ordinary 0.051 USD 0.7087470, special 0.017 USD 0.2362490",
    ],
  ])("of a foreign issuer: %s", (body, expected) =>
    expect(paymentsOf(read(sens(`${body}\n\n${TIMETABLE}`, FOREIGN)))).toBe(expected),
  );
});

test.each([
  ["RESULTS FOR THE YEAR", "The board has resolved not to declare a final dividend (2024: 400 cents per share)."],
  ["RESULTS FOR THE YEAR", "No final dividend was declared, compared with a final dividend of 400 cents last year."],
  ["RESULTS FOR THE YEAR", "A final dividend of 400 cents per share was paid in April 2025."],
  [
    "INTERIM RESULTS FOR THE SIX MONTHS",
    "No interim dividend is declared. Cash fell after the final dividend of 400 cents per share.",
  ],
  [
    "INTERIM RESULTS FOR THE SIX MONTHS",
    "A final dividend of 400 cents per share was declared for the 2025 year. The group pays once a year.",
  ],
  ["RESULTS FOR THE YEAR", "Dividends received from Namib Rail were R2.40 per share."],
  ["TRADING STATEMENT", "The board expects to declare a final dividend of between 440 cents and 460 cents per share."],
  ["TRADING UPDATE", "Dividends of 90 cents per share were declared during the period."],
  [
    "INTERIM RESULTS",
    "No interim dividend is declared. The dividend of 45 cents, declared in September, reduced cash.",
  ],
  ["RESULTS OF THE SCRIP ALTERNATIVE", "A cash dividend of 274 cents per share is payable today to the others."],
  ["TRADING STATEMENT", "The final dividend of 450 cents per share will be 20% higher."],
  [
    "RESULTS OF THE ANNUAL GENERAL MEETING",
    "Resolution 4: to declare a final dividend of 450 cents per share. Carried.",
  ],
  ["DISPOSAL OF A SUBSIDIARY", "Before the sale, the subsidiary will declare a dividend of R12.00 per share."],
  ["NOTICE OF ANNUAL GENERAL MEETING", "Last day to trade   Tuesday, 12 May 2026\nRecord date   Friday, 15 May 2026"],
  [
    "PROPOSED CHANGE OF NAME",
    "Last day to trade in order to vote   Tuesday, 12 May 2026\nRecord date to vote   Friday, 15 May 2026",
  ],
  [
    "DECLARATION OF A PREFERENCE SHARE DIVIDEND",
    `The board declared a dividend of 325 cents per share.\n\n${TIMETABLE}`,
  ],
  [
    "RESULTS OF THE SCRIP DIVIDEND",
    "The cash dividend of 274 cents per share was payable to holders recorded on Friday, 6 February 2026.",
  ],
])("nothing is declared by %s: %s", (title, body) => expect(read(sens(body, { title }))).toBeNull());

test.each(["INTERIM RESULTS", "ANNUAL RESULTS", "HALF-YEAR REPORT", "CASH DIVIDEND"])(
  "%s may declare a dividend with no timetable",
  (title) =>
    expect(paymentsOf(read(sens("The board has declared a dividend of 45 cents per share.", { title })))).toBe(
      "ordinary 0.45",
    ),
);

describe("timetables", () => {
  test.each([
    [
      "Last day to trade cum-dividend: 10 March 2026\nEx-dividend date: 11 March 2026\nRecord date: 13 March 2026\nPayment date: 16 March 2026",
      DATES,
    ],
    [
      "Last date to trade\nTuesday, 10 March 2026\nShares trade ex\nWednesday, 11 March 2026\nRecord date\nFriday, 13 March 2026\nDate of payment\nMonday, 16 March 2026",
      DATES,
    ],
    [
      "Last day to trade Tuesday, 10 March\nShares commence trading ex dividend Wednesday, 11 March\nRecord date Friday, 13 March\nDividend paid Monday, 16 March",
      DATES,
    ],
    [
      "Tuesday, 10 March 2026     Last day to trade\nWednesday, 11 March 2026     Shares trade ex dividend\nFriday, 13 March 2026     Record date\nMonday, 16 March 2026     Payment date",
      DATES,
    ],
    [
      "Last day to trade in order to be on the\nregister on the record date     Tuesday, 10 March 2026\nShares begin trading\nex dividend     Wednesday, 11 March 2026\nRecord date     Friday, 13 March 2026\nDividend cheques posted and accounts credited     Monday, 16 March 2026",
      DATES,
    ],
    [
      "It will be paid on 16 March 2026 to holders on the register at the close of business on 13 March 2026. The last day to trade is 10 March 2026, and the shares go ex dividend on 11 March 2026.",
      DATES,
    ],
    [
      `${TIMETABLE}\n\nAnnual general meeting\n\nLast day to trade   Tuesday, 12 May 2026\nRecord date   Friday, 15 May 2026`,
      DATES,
    ],
    [
      "Annual general meeting\n\nLast day to trade   Tuesday, 12 May 2026\nRecord date   Friday, 15 May 2026",
      "- - - -",
    ],
    [
      `${TIMETABLE}\n\nThe board also declared a preference dividend of 325 cents.\n\nLast day to trade   Tuesday, 17 March 2026\nEx-dividend date   Wednesday, 18 March 2026\nRecord date   Friday, 20 March 2026\nPayment date   Monday, 23 March 2026`,
      DATES,
    ],
    [
      "      Ordinary shares      Preference shares\nLast day to trade   10 March 2026   3 March 2026\nEx-dividend date   11 March 2026   4 March 2026\nRecord date   13 March 2026   6 March 2026\nPayment date   16 March 2026   9 March 2026",
      DATES,
    ],
    [`${TIMETABLE}\n\nThe payment date is Tuesday, 17 March 2026.`, "03-10 03-11 03-13 -"],
    [
      "Last day shares trade cum dividend   Tuesday, 10 March 2026\nFirst day of trading ex dividend   Wednesday, 11 March 2026\nRecord date   Friday, 13 March 2026\nPayment to shareholders   Monday, 16 March 2026",
      DATES,
    ],
    [
      "The last day to trade to qualify and share in the dividend is 10 March 2026. Payment will be made on 16 March 2026.",
      "03-10 - - 03-16",
    ],
    [
      "Last day to trade (LDT) to elect shares or cash   Tuesday, 10 March\nShares trade ex dividend   Wednesday, 11 March\nLast day to elect, by 12:00   Friday, 13 March\nRecord date for the election   Friday, 13 March\nResults of the election announced   Monday, 16 March\nAccounts credited with the cash dividend   Monday, 16 March\nAccounts credited with new shares   Wednesday, 18 March",
      DATES,
    ],
    ["Record date   Friday, 13 March 2026\nPayment date   Monday, 17 March 2026", "- - 03-13 -"],
  ])("%s", (body, expected) => expect(datesOf(read(sens(`${DECLARES}\n\n${body}`)))).toBe(expected));

  test.each([
    [
      "Ex-dividend (LSE)   12 March 2026\nEx-dividend (JSE)   11 March 2026\nRecord date   13 March 2026\nPayment date   16 April 2026",
      "- 03-11 03-13 04-16",
    ],
    [
      "      London      Johannesburg\nEx-dividend date   12 March 2026   11 March 2026\nRecord date   13 March 2026   13 March 2026\nPayment date   16 April 2026   17 April 2026",
      "- 03-11 03-13 04-17",
    ],
    ["Ex-dividend date   12 March 2026\nRecord date   13 March 2026\nPayment date   16 April 2026", "- - 03-13 04-16"],
    [
      "The shares go ex-dividend on 11 March 2026 in South Africa and on 12 March 2026 in London. The record date is 13 March 2026.",
      "- 03-11 03-13 -",
    ],
    [
      "The shares go ex-dividend on 12 March 2026 in London and on 11 March 2026 in South Africa. The record date is 13 March 2026.",
      "- 03-11 03-13 -",
    ],
    [
      "Record date   13 March 2026\nPayment date   16 April 2026\nPayment date for ADR holders   21 April 2026",
      "- - 03-13 04-16",
    ],
    [
      "Last day to trade (JSE)   10 March 2026\nRecord date   13 March 2026\nLast day for currency elections   20 March 2026\nPayment currency announced   24 March 2026\nPayment   16 April 2026",
      "03-10 - 03-13 04-16",
    ],
    [
      "On the UK register:\nLast day to trade   18 March 2026\nEx-dividend date   19 March 2026\nRecord date   20 March 2026\nPayment date   15 April 2026\n\nOn the SA register:\nLast day to trade   10 March 2026\nRecord date   13 March 2026\nPayment date   16 April 2026",
      "03-10 - 03-13 04-16",
    ],
    ["Last day to trade   11 March 2026\nEx-dividend date   12 March 2026\nRecord date   13 March 2026", "- - 03-13 -"],
    [
      "      Ex-coupon date    Record date    Payment date\nEuronext   12 March 2026   13 March 2026   16 March 2026\nJSE   11 March 2026   13 March 2026   17 March 2026",
      "- 03-11 03-13 03-17",
    ],
    [
      "Last day to trade\n- JSE   Tuesday, 10 March 2026\n- LSE   Wednesday, 11 March 2026\nShares trade ex dividend\n- JSE   Wednesday, 11 March 2026\n- LSE   Thursday, 12 March 2026\nRecord date   Friday, 13 March 2026\nPayment date   Monday, 16 March 2026",
      DATES,
    ],
    [
      "Last date to trade cum dividend\nJSE Limited   10 March 2026\nLondon Stock Exchange   11 March 2026\nShares commence trading ex dividend\nLondon Stock Exchange   12 March 2026\nJSE Limited   11 March 2026\nRecord date   13 March 2026\nPayment date   16 March 2026",
      DATES,
    ],
  ])("with London beside Johannesburg: %s", (body, expected) =>
    expect(datesOf(read(sens(`The board declared an interim dividend of 3.2p per share.\n\n${body}`, FOREIGN)))).toBe(
      expected,
    ),
  );
});

const rows = (...labels) =>
  labels
    .map((label, at) => `${label}     ${["Tuesday, 10", "Wednesday, 11", "Friday, 13", "Monday, 16"][at]} March 2026`)
    .join("\n");

test.each([
  [
    "FINALISATION OF THE SHARE CONSOLIDATION",
    `Karoo will consolidate every 20 ordinary shares into 1 share.\n\n${rows("Last day to trade under the old ISIN", "Trading in the consolidated shares commences", "Record date")}`,
    "consolidation 1:20 03-10 03-11 03-13 -",
  ],
  [
    "DECLARATION OF A SUBDIVISION OF SHARES",
    `The shares will be subdivided on a 5 for 1 basis.\n\n${rows("Last day to trade", "Subdivided shares commence trading", "Record date")}`,
    "split 5:1 03-10 03-11 03-13 -",
  ],
  [
    "DECLARATION OF A CAPITALISATION ISSUE",
    `Holders receive 2.5 new shares for every 100 shares held.\n\n${rows("Last day to trade", "Shares trade ex entitlement", "Record date", "Accounts credited")}`,
    "capitalisation-issue 2.5:100 03-10 03-11 03-13 03-16",
  ],
  [
    "UNBUNDLING OF NAMIB RAIL",
    `Holders receive one Namib Rail share for each Karoo share held, as a dividend in specie.\n\n${rows("Last day to trade", "Shares trade ex the unbundling", "Record date", "Accounts credited")}`,
    "unbundling 1:1 03-10 03-11 03-13 03-16",
  ],
  [
    "DECLARATION OF A RIGHTS OFFER",
    "Karoo offers 40 000 000 shares at R40.00, in the ratio of 25 new shares for every 100 held.",
    "rights-offer 25:100 - - - -",
  ],
  [
    "SCHEME OF ARRANGEMENT AND DELISTING: FINALISATION",
    rows("Last day to trade", "Listing suspended", "Scheme record date", "Scheme consideration paid"),
    "scheme-of-arrangement - 03-10 - 03-13 03-16",
  ],
  [
    "ODD-LOT OFFER",
    rows("Last day to trade", "Shares trade ex the offer", "Record date", "Payment of the offer price"),
    "odd-lot-offer - 03-10 03-11 03-13 03-16",
  ],
  [
    "RESULTS FOR THE YEAR",
    `The unbundling of Namib Rail is complete. ${DECLARES}\n\n${TIMETABLE}`,
    `ordinary-dividend - ${DATES}`,
  ],
  [
    "FINALISATION OF THE SPECIAL DIVIDEND",
    `The Reserve Bank has approved the special dividend.\n\n${TIMETABLE}`,
    `special-dividend - ${DATES}`,
  ],
])("%s", (title, body, expected) => {
  const announcement = read(sens(body, { title }));
  const { type, ratio } = announcement ?? {};
  expect(`${type} ${ratio ? `${ratio.new}:${ratio.old}` : "-"} ${datesOf(announcement)}`).toBe(expected);
});

test.each([
  ["Bond code: KRLI ISIN: ZAG000100011\nShare code: KRL ISIN: ZAE000900015", "KRL ZAE000900015"],
  ["Preference share code: KRLP ISIN: ZAE000900023\nOrdinary share code: KRL ISIN: ZAE000900015", "KRL ZAE000900015"],
  ["NSX share code: KRN\nJSE and A2X share code: KRL\nISIN code: ZAE000900015", "KRL ZAE000900015"],
  ["Share code on the LSE: KAR\nShare code on the JSE: KRL\nISIN: GB00B0000017", "KRL GB00B0000017"],
  ["Share codes: KAR (NYSE) and KRL (JSE)\nISIN - ZAE000900015", "KRL ZAE000900015"],
  ["(ASX: KAR, JSE: K2L)\nISIN: AU0000000017", "K2L AU0000000017"],
  ["Share codes: JSE: KRL   NYSE: KAR\nISIN: ZAE000900015", "KRL ZAE000900015"],
  ["Share code: JSE\nISIN: ZAE000900015", "JSE ZAE000900015"],
  ["(Share code: KRL)\n(ISIN: ZAE000900015)\nJSE SPONSOR: ABC", "KRL ZAE000900015"],
  [`${"Symbol [KRL01]\n".repeat(50)}Share code: KRL\nISIN: ZAE000900015`, "KRL ZAE000900015"],
  ["Share code: **KRL**\nISIN: **ZAE000900015**", "KRL ZAE000900015"],
  ["JSE share code: SUN   ISIN: ZAE000900015", "SUN ZAE000900015"],
  ["Share code: NET\nISIN: ZAE000900015", "NET ZAE000900015"],
  ["Share code: 4KL\nISIN: ZAE 000900015", "4KL ZAE000900015"],
  ["JSE code: KRLTOP\nISIN: ZAE000900015", "undefined undefined"],
])("the share in %j", (codes, expected) => {
  const announcement = read(sens(`${DECLARES}\n\n${TIMETABLE}`, { codes }));
  expect(`${announcement?.ticker} ${announcement?.isin}`).toBe(expected);
});

test.each([
  ["FINALISATION ANNOUNCEMENT: FINAL DIVIDEND", true],
  ["DECLARATION AND FINALISATION OF THE FINAL DIVIDEND", true],
  ["DIVIDEND: CURRENCY CONVERSION", true],
  ["DIVIDEND DECLARATION\n\nA finalisation announcement will follow.", false],
])("%j is a finalisation: %s", (title, expected) =>
  expect(read(sens(`${DECLARES}\n\n${TIMETABLE}`, { title })).isFinalisation).toBe(expected),
);

test("data that quotes an announcement is none", () => {
  const text = sens(`${DECLARES}\n\n${TIMETABLE}`);
  expect([checkText(text).announcement?.ticker, checkText(`{ "text": "\n${text}" }`).announcement]).toEqual([
    "KRL",
    null,
  ]);
});
