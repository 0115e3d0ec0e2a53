import { readFileSync } from "node:fs";
import { plainSource } from "../../src/model/source.ts";
import { analyse } from "../../src/pipeline/analyse.ts";

export const corpusText = (name) => readFileSync(new URL(`../../corpus/notices/${name}.txt`, import.meta.url), "utf8");

export const checkText = (text, options = {}) => analyse(plainSource(text), options);

/** A corpus notice with some of its text replaced. A replacement that matches nothing is a broken test. */
export function edited(name, ...edits) {
  return edits.reduce((text, [from, to]) => {
    const result = text.replaceAll(from, () => to);
    if (result === text) throw new Error(`${name} does not contain ${from}`);
    return result;
  }, corpusText(name));
}

/** The rules that fired, apart from notes. */
export const rulesOf = ({ findings }) => findings.filter(({ severity }) => severity !== "info").map(({ rule }) => rule);

/** A short notice around a body, for trying one wording. */
export function notice(body, { event = "Special dividend", share = "Karoo Logistics Limited (KRL)" } = {}) {
  return `MARKET NOTICE\n\nNumber: 088/2026\nDate: 6 March 2026\nSubject: Treatment of ${share} - ${event}\n\n${body}\n\nSend any queries to clearing@example.com\n`;
}

export const DATES = "The last day to trade is 10 March 2026 and the ex-date is 11 March 2026.";

/** A text with `{right|wrong}` in it, as it is with each. */
export const bothWays = (text) => ["$1", "$2"].map((choice) => text.replace(/\{([^{}|]*)\|([^{}|]*)\}/g, choice));
