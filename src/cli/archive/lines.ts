import type { Change, Ingested, NoticeSummary } from "../../archive/schemas.ts";
import { titleOf } from "../../archive/title.ts";
import { printable } from "../terminal.ts";

export function standingOf(notice: NoticeSummary): string {
  const { verdict, current, review, announced, toFetch, issuer, amended, queried, booked } = notice;
  return [
    announced ? "issuer's announcement" : verdict,
    toFetch ? "still to be fetched" : !current && "superseded",
    issuer === "differs" ? "differs from the issuer" : issuer === "confirmed" && "confirmed by the issuer",
    review,
    amended && "amended",
    queried && "awaiting the exchange",
    booked === "revised" ? "REVISED AFTER BOOKING" : booked,
  ]
    .filter(Boolean)
    .join(", ");
}

export const EVENT_HEADINGS = ["Ex-date", "LDT", "Notice", "Event"];

export function eventCells(notice: NoticeSummary): string[] {
  const { id, exDate, lastDayToTrade, number, announced } = notice;
  return [exDate ?? "not set", lastDayToTrade ?? "", announced ? `id:${id}` : (number ?? ""), titleOf(notice)];
}

function arrivalOf({ number, verdict, announced, differing, revisesBooking }: Ingested): string {
  return [
    announced ? "issuer's announcement" : `${number ?? "no number"}, ${verdict}`,
    differing && `DIFFERS FROM ${announced ? differing.join(", ") : "THE ISSUER"}`,
    revisesBooking && "REVISED AFTER BOOKING",
  ]
    .filter(Boolean)
    .join(", ");
}

export function ingestedLine(result: Ingested): string {
  const { file, outcome, duplicateOf, failure } = result;
  const detail = failure
    ? `${failure.message} [${failure.rule}]`
    : duplicateOf
      ? `the same bytes as ${duplicateOf}`
      : arrivalOf(result);
  return `${printable(`${outcome.padEnd(10)}  ${file}: ${detail}`)}\n`;
}

export function changeLines(changes: readonly Change[]): string {
  return changes
    .map(({ field, from, to }) => `${printable(`    ${field}: ${from ?? "none"} -> ${to ?? "none"}`)}\n`)
    .join("");
}

export const counted = (count: number, noun: string) =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
