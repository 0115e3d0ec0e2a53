// The decoys: amounts and dates that an announcement gives, and that are not the terms of its event.

import { isCapitalised, startsLine } from "../../../grammar/tokens.ts";
import { SPELLINGS } from "../../../grammar/vocabulary/announcements.ts";
import { daysBetween, plainDate } from "../../model/plain-date.ts";
import { Shape } from "../patterns/shape.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { type AnnouncementModifier, type Context, dayOf } from "./terms.ts";
import { isUnderPreferenceHeading, registerOf } from "./topics.ts";

/** A dividend that was declared longer ago than this is being recalled. */
const NEWS_DAYS = 45;

type Details = Partial<Omit<AnnouncementModifier, "trigger">>;

const ofTerm =
  (term: "payment" | "date") =>
  (name: string, trigger: string, example: string, details: Details = {}): AnnouncementModifier => ({
    name,
    standing: "aside",
    trigger: new Shape(trigger),
    reach: "forward",
    over: (claim) => claim.term === term,
    example,
    ...details,
  });
const amounts = ofTerm("payment");
const dates = ofTerm("date");

const OF_ANOTHER_EVENT = { standing: "of-another-event" } as const;

/** `paid`, but not `will be paid`. */
export const isPast = (verb: Phrase) => !preceding(verb, 2).some(({ image }) => SPELLINGS.toBe.test(image));

/** `2024`, `FY24`, `H1`, `1H24`, `30 June 2024`. */
const namesPeriod = (word: Phrase) =>
  has(word, "Date", "Year", "Month") || /^(?:20\d\d|[A-Z]{1,2}\d{1,4}|\d[HQ]\d*)$/.test(word.image);

/** `24 cents net of tax`, as opposed to `net dividend of 24 cents`. */
const looksBack = (net: Phrase) => has(net.previous, "Money") && !isCapitalised(net) && !has(net.next, "PaymentName");

export const DECLARED_EARLIER = "declared earlier";
export const NET_OF_TAX = "net of tax";
export const ON_ANOTHER_SHARE = "on another share";
export const SUM_OF_PARTS = "the sum of two payments";
export const YEARS_TOTAL = "the year's total";

function isOldNews(when: Phrase, { published }: Context): boolean {
  const day = has(when, "Month") ? plainDate(Number(when.next?.image), Number(when.meaning), 28) : dayOf(when);
  return day !== null && published !== null && daysBetween(day, published) > NEWS_DAYS;
}

const AMOUNT_MODIFIERS = [
  amounts(ON_ANOTHER_SHARE, "cue=Money", "Preference shares\n\nThe board declared a dividend of «325 cents».", {
    when: isUnderPreferenceHeading,
  }),
  amounts(
    ON_ANOTHER_SHARE,
    "value=Money for-every Any&!Shares&!Money&!and~10 cue=other-class",
    "a dividend of «325 cents» per cumulative preference share",
  ),
  amounts(ON_ANOTHER_SHARE, "value=Money cue=other-class&Lower", "a dividend of «25 US cents» per ADR"),
  amounts(
    ON_ANOTHER_SHARE,
    "cue=preference Any&!Money&!ordinary&!PaymentName.ordinary-dividend~20 value=Money",
    "a preference dividend of «325 cents»",
    {
      when: (cue) => !SPELLINGS.ordinary.test(following(cue).find((word) => has(word, "Money"))?.image ?? ""),
    },
  ),
  amounts(
    ON_ANOTHER_SHARE,
    "value=Money for-every cue=Capitalised Plain~3 Shares",
    "a dividend of «90 cents» per Namib Rail share",
    {
      when: (cue, { issuerWords }) =>
        until([cue, ...following(cue, 3)], "Shares", "ordinary").some(
          ({ image }) => /^\p{Lu}./u.test(image) && !issuerWords.has(image.toLowerCase()),
        ),
    },
  ),
  amounts("a comparative", "Open cue=Any", "a final dividend (H1 2024: «400 cents»)", {
    ...OF_ANOTHER_EVENT,
    when: (cue) => until([cue, ...following(cue, 4)], "Money", "Close", "PaymentName").some(namesPeriod),
  }),
  amounts(NET_OF_TAX, "cue=net Any&!Money&!gross&!board~18 value=Money", "a net dividend of «360 cents»", {
    when: (cue) => !looksBack(cue) && !has(cue.previous, "other-measure"),
  }),
  amounts(NET_OF_TAX, "value=Money Open|Comma? cue=net", "a dividend of «360 cents» per share net of tax", {
    when: (cue) =>
      looksBack(cue) || (!startsLine(cue) && !mentions(until(following(cue, 10), "Close"), "Money", "Bare")),
  }),
  amounts(
    SUM_OF_PARTS,
    "value=Money Any&!Money&!PaymentName~8 cue=comprising Any~16 Special Any&!PaymentName~4 Money",
    "a dividend of «R14.50», comprising an ordinary dividend of R4.50 and a special dividend of R10.00",
  ),
  amounts("a threshold", "cue=limit value=Money", "Dividends of less than «2 000 cents» are kept."),
  amounts(
    "a comparative",
    "value=Money Any&!Money&!Comma&!Open&!and&!Percentage&!Direction~8 cue=comparative&!contrast",
    "the «400 cents» dividend of the prior year",
    {
      ...OF_ANOTHER_EVENT,
      when: (cue) => !mentions(until(preceding(cue, 9), "Money"), "same", "unchanged", "precedent", "on", "Divide"),
    },
  ),
  amounts(
    YEARS_TOTAL,
    "cue=year-total Any&!Money&!comprising&!final&!interim&!Special~14 value=Money",
    "This brings the dividend to «780 cents».",
    {
      // `a final dividend totalling 450 cents` and `of a total of R90 million` add nothing up.
      when: (cue) =>
        !has(cue.previous, "final", "interim", "PaymentName.special-dividend") &&
        (!mentions(preceding(cue, 2), "Of") || mentions(following(cue, 3), "PaymentName")),
    },
  ),
  amounts(
    YEARS_TOTAL,
    "PaymentName&!final&!interim&!Special PerShare? cue=for-the-year Any&!Money~8 value=Money",
    "The dividend for the year is «780 cents».",
  ),
  amounts(
    "paid in instalments",
    "value=Money Any&!PaymentName~12 cue=instalments Of Money",
    "a dividend of «200p» in four instalments of 50p",
  ),
  amounts(
    "a comparative",
    "cue=comparative Any&!Money&!declaring&!board&!to&!Comma~8 value=Money",
    "against last year's dividend of «400 cents»",
    OF_ANOTHER_EVENT,
  ),
  amounts(
    "already paid",
    "value=Money [and Money] Any&!Money&!PaymentName&!year-total~14 cue=paid",
    "An interim dividend of «330 cents» was paid in May.",
    { ...OF_ANOTHER_EVENT, when: isPast },
  ),
  amounts("already paid", "cue=paid", "The group paid an interim dividend of «330 cents».", {
    ...OF_ANOTHER_EVENT,
    endedBy: ["board", "but", "declaring"],
    when: (cue) => has(cue.next, "Of") || (isPast(cue) && !mentions(preceding(cue, 8), "Money")),
  }),
  amounts(
    DECLARED_EARLIER,
    "value=Money Any&!Money&!PaymentName~10 declaring|announcing on|in cue=Date|Month",
    "A special dividend of «90 cents» was declared in May 2025.",
    {
      ...OF_ANOTHER_EVENT,
      when: isOldNews,
    },
  ),
  amounts(DECLARED_EARLIER, "^ on|in cue=Date|Month", "On 3 March 2025 the board declared a dividend of «90 cents».", {
    ...OF_ANOTHER_EVENT,
    when: isOldNews,
  }),
  amounts("a forecast", "cue=forecast", "The board forecasts a dividend of «900 cents».", {
    endedBy: ["declaring", "final", "interim"],
  }),
  amounts("not declared", "cue=not ~2 declaring|PaymentName", "It did not declare the dividend of «50 cents».", {
    endedBy: ["but", "Comma", "and"],
  }),
  amounts("received", "PaymentName Any&!Money~2 cue=receipt", "dividends received of «R2.40» per share", {
    endedBy: ["board", "declaring"],
  }),
  amounts(
    "received",
    "cue=receipt Filler|gross|further* PaymentName",
    "The group received a dividend of «R2.40» per share.",
    { endedBy: ["board", "declaring"] },
  ),
];

const isRow = (cue: Phrase) => cue.sentence.form === "row";

const DATE_MODIFIERS = [
  dates("for a meeting", "cue=voting", "The last day to trade in order to vote is «12 May 2026».", {
    reach: "around",
    when: (cue) => isRow(cue) || !mentions(cue.sentence, "PaymentName"),
  }),
  dates("for a meeting", "cue=meeting", "Record date for the meeting\t«15 May 2026»", {
    reach: "around",
    when: (cue) => !mentions(cue.sentence, "PaymentName"),
  }),
  dates("a later step of the offer", "cue=later-step", "Last day to trade letters of allocation\t«24 March 2026»", {
    reach: "around",
    when: (cue) => !mentions(cue.sentence, "DateRole.ex-date"),
  }),
  dates("on another register", "cue=Date", "Ex-dividend in London\t«12 March 2026»", {
    when: (cue) => registerOf(cue) === "abroad",
  }),
  dates("for another class of share", "cue=preference", "Record date for preference shares\t«20 March 2026»", {
    reach: "around",
    when: (cue) => !cue.sentence.phrases.some(({ image }) => SPELLINGS.ordinary.test(image)),
  }),
];

export const MODIFIERS = [...AMOUNT_MODIFIERS, ...DATE_MODIFIERS];
