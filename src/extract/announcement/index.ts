// Reads an issuer's SENS announcement, with the grammar and the pattern engine that read notices.

import { SIGNS } from "../../../grammar/vocabulary/announcements.ts";
import type { TradingCalendar } from "../../model/calendar.ts";
import type { PlainDate } from "../../model/plain-date.ts";
import type { Located } from "../../model/reading.ts";
import { giveStanding } from "../patterns/modifier.ts";
import { claimsIn, Runs } from "../patterns/pattern.ts";
import { type Action, actionOf } from "./assemble.ts";
import { PATTERNS } from "./claims/index.ts";
import { publicationOf, supplyYears } from "./days.ts";
import { type Head, headOf } from "./head.ts";
import { MODIFIERS } from "./modifiers.ts";
import { passagesOf } from "./passages.ts";

export interface AnnouncementReading extends Action, Pick<Head, "company" | "ticker" | "isin" | "isFinalisation"> {
  date: Located<PlainDate> | null;
}

/** An issuer names its share within this many characters of the start. */
const TOP = 6000;

/** Null unless the text declares or finalises an action on ordinary shares. Ranges are offsets into `text`. */
export function readAnnouncement(text: string, calendar: TradingCalendar): AnnouncementReading | null {
  if (!SIGNS.issuer.test(text.slice(0, TOP)) || !SIGNS.action.test(text)) return null;
  const passages = passagesOf(text);
  const phrases = passages.flatMap((passage) => passage.phrases);
  const date = publicationOf(phrases);
  const published = date?.value ?? null;
  supplyYears(phrases, published);

  const runs = new Runs(passages);
  const claims = claimsIn(runs, PATTERNS, new Set());
  const head = headOf(passages[0]?.phrases ?? [], claims, text);
  if (!head) return null;
  giveStanding(claims, runs, MODIFIERS, { ...head, published });
  const action = actionOf(claims, head, phrases, published, calendar);
  const { company, ticker, isin, isFinalisation } = head;
  return action && { company, ticker, isin, date, isFinalisation, ...action };
}
