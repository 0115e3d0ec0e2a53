import { describe, expect, test } from "vitest";
import { DATES, datesOf, FOREIGN, paymentsOf, read, sens, TIMETABLE } from "./wording.ts";

const DECLARES = "The board has declared a final dividend of 450 cents per share.";
const [CYCLE] = TIMETABLE.split("\nPayment");

describe("amounts", () => {
  test.each([
    [
      "The board declared a final dividend of R14.50 per share, made up of a base dividend of R4.50 and a special dividend of R10.00. Net of tax it is R11.60.",
      "ordinary 4.50, special 10.00",
    ],
    [
      "The board declared a final dividend of 1 450 cents. Its parts are an ordinary dividend of 450 cents and a special dividend of 1 000 cents.",
      "ordinary 4.50, special 10.00",
    ],
    [
      "The board declared a dividend of 1 450 cents, which includes a special dividend of 1 000 cents.",
      "special 10.00, ordinary null",
    ],
    [
      "Two are declared:\n     Gross (cents)     Net (cents)\nFinal dividend     450     360\nSpecial dividend     1 000     800",
      "ordinary 4.50, special 10.00",
    ],
    ["Final dividend per share (cents)     450     400     12.5%", "ordinary 4.50"],
    ["Final dividend per share (cents)     450     500     (10.0)", "ordinary 4.50"],
    ["Final dividend per share (cents)     400     450     12.5%", "ordinary null"],
    ["Dividend per share (cents)     780     700     11.4%", "ordinary null"],
    ["The board declared a final dividend of 450 (2024: 400) cents per share.", "ordinary 4.50"],
    ["A gross 450 cents per share is declared as the final dividend.", "ordinary 4.50"],
    ["The board declared a final dividend of 1?250 cents per share.", "ordinary 12.50"],
    [
      "The board declared a distribution of 40 cents. By default it is a repayment of capital, and holders may choose a dividend.",
      "capital 0.40",
    ],
  ])("%s", (body, payments) => expect(paymentsOf(read(sens(`${body}\n\n${TIMETABLE}`)))).toBe(payments));

  test("an exchange rate is no dividend, and its announcement needs no timetable", () => {
    const body =
      "The final dividend of 20 euro cents per share is converted. The dividend will be paid at EUR 1 to ZAR 20.5, which gives 410.00000 cents.";
    const announcement = read(sens(body, { ...FOREIGN, title: "FINAL DIVIDEND: EXCHANGE RATE" }));
    expect(paymentsOf(announcement)).toBe("ordinary 0.20 EUR 4.1000000");
  });

  test("a plain dividend is the title's, not one that is recalled beside it", () => {
    const body = `The board declared a dividend of R10.00 per share, on top of the final dividend of R4.50 declared on 20 November 2025.\n\n${TIMETABLE}`;
    expect(paymentsOf(read(sens(body, { title: "SPECIAL DIVIDEND" })))).toBe("special 10.00");
  });
});

test("a kind that is denied is not the payment's", () => {
  const body = `The board approved a distribution of R4.20 per share, which is not a return of capital.\n\n${TIMETABLE}`;
  expect(paymentsOf(read(sens(body, { title: "SPECIAL DISTRIBUTION" })))).toBe("special 4.20");
});

test("a voluntary announcement without a timetable declares nothing", () => {
  const body = "Namib Rail, our associate, has declared an interim dividend of 90 cents per share.";
  expect(read(sens(body, { title: "VOLUNTARY ANNOUNCEMENT ON AN ASSOCIATE'S RESULTS" }))).toBeNull();
});

describe("dates", () => {
  const later = TIMETABLE.replace("10 M", "17 M")
    .replace("11 M", "18 M")
    .replace("13 M", "20 M")
    .replace("16 M", "23 M");
  const revised = later.split("\n").map((row, at) => row + TIMETABLE.split("\n")[at].replace(/.*?(?= {5})/, ""));
  test.each([
    ["dashes that a feed lost", TIMETABLE.replace(/^/gm, "? ").replace(/ {5}/g, " ? "), DATES],
    ["closed-up columns", `${CYCLE}\nPayment to holders Monday, 16 March 2026`.replace(/ +/g, " "), DATES],
    ["a transfer", `${CYCLE}\nElectronic transfers     Monday, 16 March 2026`, DATES],
    ["a settlement date", `${CYCLE}\nSettlement date     Monday, 16 March 2026`, DATES],
    ["another register in passing", TIMETABLE.replace("Record date", "Record date (including for London)"), DATES],
    ["old dates beside new ones", `     Previous     Revised\n${revised.join("\n")}`, DATES],
    [
      "two roles and two dates",
      "The last day to trade and the ex-date are 10 March 2026 and 11 March 2026. The record date is 13 March 2026, with payment on 16 March 2026.",
      DATES,
    ],
    [
      "a timetable for preference shares",
      `${TIMETABLE}\n\nA preference dividend of 6.5 cents per share is declared too.\n\n${later}`,
      DATES,
    ],
    ["dates above their labels", TIMETABLE.replace(/^(.*?) {5}(.*)$/gm, "     $2\n$1"), "- - - -"],
  ])("%s", (_, timetable, dates) => expect(datesOf(read(sens(`${DECLARES}\n\n${timetable}`)))).toBe(dates));

  test("prose with a date for each register", () => {
    const body = `${DECLARES} The ex-date is 12 March 2026 for holders on the UK register and 11 March 2026 for holders on the SA register. The record date is 13 March 2026.`;
    expect(datesOf(read(sens(body, FOREIGN)))).toBe("- 03-11 03-13 -");
  });
});

describe("events", () => {
  test.each([
    ["SHARE CONSOLIDATION", "The consolidation is on a 10 for 1 basis.", { new: "1", old: "10" }],
    ["SHARE CONSOLIDATION", "Shares are consolidated in the ratio of 10 to 1.", { new: "1", old: "10" }],
    ["SHARE SPLIT", "Each share is subdivided into 5 shares.", { new: "5", old: "1" }],
  ])("%s: %s", (title, body, ratio) => {
    const timetable = CYCLE.replace(/ (cum )?dividend/g, "");
    expect(read(sens(`${body}\n\n${timetable}`, { title })).ratio).toEqual(ratio);
  });

  test("a dividend's timetable is not that of an event in the title", () => {
    const text = sens(`Dividend of 450 cents per share\n\n${TIMETABLE}`, { title: "RESULTS AND A NAME CHANGE" });
    expect(read(text).type).toBe("ordinary-dividend");
  });

  test("a company that sells funds is no fund", () => {
    expect(read(sens(`Our ETFs grew. ${DECLARES}\n\n${TIMETABLE}`)).ticker).toBe("KRL");
  });
});
