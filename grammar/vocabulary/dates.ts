import type { Phrases } from "./phrases.ts";

export const MONTH_NAMES =
  "january february march april may june july august september october november december".split(" ");
export const WEEKDAY_NAMES = "sunday monday tuesday wednesday thursday friday saturday".split(" ");

/** Each name and its first three or four letters, by its number. */
const byNumber = (names: string[], first: number, after = ""): Phrases =>
  Object.fromEntries(names.map((name, at) => [at + first, [`(${name}|${name.slice(0, 3)})${after}`]]));

export const MONTHS: Phrases = { ...byNumber(MONTH_NAMES, 1), 9: ["(september|sept|sep)"] };

const PART_OF_DAY = " [morning|afternoon|evening|night]";
export const WEEKDAYS: Phrases = {
  ...byNumber(WEEKDAY_NAMES, 0, PART_OF_DAY),
  2: [`(tuesday|tues|tue)${PART_OF_DAY}`],
  4: [`(thursday|thurs|thur|thu)${PART_OF_DAY}`],
};

const ENTITLEMENT = "dividend|div|rights|entitlement|distribution";

export const DATE_ROLES: Phrases = {
  "ex-date": [
    `(ex|ex.) [${ENTITLEMENT}] (date|day)`,
    "exdate",
    `ex [${ENTITLEMENT}]`,
    `(trade|trades|traded|trading|go|goes|going|went|gone) ex [${ENTITLEMENT}]`,
    `(trade|trades|trading|quoted) without [the] (${ENTITLEMENT})`,
    "first (day|date) (to trade|of trade|of trading|trading) ex",
  ],
  "last-day-to-trade": [
    "ldt [date]",
    "last (day|date) (to trade|of trade|of trading|for trading) [cum]",
    "last (trading|cum|trade) (day|date)",
    `[last] cum [${ENTITLEMENT}] (date|day)`,
    `cum [both|the] (${ENTITLEMENT}|dividends) (until|up to and including)`,
    "for the last time",
    "last (trade|trades) [cum]",
    "last session",
    "last day cum",
    `cum [the] (${ENTITLEMENT}) ends`,

    "final (trading day|day of trade|day of trading|day to trade|day for trading)",
    `(last|final) (day|date) (of|for) cum [${ENTITLEMENT}] (trade|trading)`,
  ],
  "record-date": ["record (date|day)", "date of record", "(register|registers|books) [will] (close|closes)"],
  "payment-date": ["(payment|pay|payable) (date|day)", "date of payment", "paydate"],
  "past-day": ["(declaration|announcement) date", "dated"],
  "other-day": [
    "(finalisation|finalization|settlement|expiry|expiration|listing|termination|delisting|suspension|implementation|operative|closing|opening|election|conversion|valuation|meeting|issue|maturity) date",
    "(year|period|months|quarter) (ended|ending|to|end)",
    "(for value|value date)",
  ],
};
