import type { EventReading } from "../../model/reading.ts";
import { type EventType, inWords } from "../../model/terms.ts";
import type { Assembly } from "../assemble/assembly.ts";
import { needsNoFactor } from "../assemble/event-type.ts";
import type { ReservationKind } from "../claims/terms.ts";
import { has, type Phrase, preceding } from "../phrases/phrase.ts";

const RESERVATIONS: Record<ReservationKind, (word: string) => string> = {
  "called-off": (word) => `"${word}" suggests that the event is not going ahead as described.`,
  portion: () => "Only part of a payment may count here, and how much was not understood.",
  changed: (word) => `"${word}" suggests that a term is no longer the one given.`,
  disregarded: (word) => `"${word}" suggests that the notice's figures are not to be relied on.`,
  "further-event": (word) => `A further ${word.toLowerCase()} is mentioned, but not its terms.`,
  "only-ordinary": () => "The special payment may be left out of the adjustment, while the method adjusts for it.",
  "other-price": (word) => `The spot price is taken from the ${word}, while the method takes the close.`,
  "net-amounts": () => "The adjustment may use net amounts, while the method takes them gross.",
  rounding: () => "Positions are rounded one way here, while the method rounds to the nearest contract.",
  "codes-kept": () => "The contracts are said to keep their codes, although the share gets a new one.",
  blank: () => "A blank of the template has not been filled in.",
  "open-amount": (word) => `"${word}" leaves the amount of the payment open.`,
  "close-on-ex-date": () => "The close is taken on the ex-date, while the method takes it on LDT.",
  "rate-on-ex-date": () => "The exchange rate is taken on the ex-date, while the method takes it on LDT.",
};

export function reportReservations(assembly: Assembly, event: EventReading): void {
  const isUpdate =
    assembly.claims.some(({ standing }) => standing === "superseded") ||
    assembly.all("related-notice").some(({ value }) => value.relation === "replaces");
  const isRedated =
    event.days["ex-date"] !== null &&
    assembly
      .all("date")
      .some(
        ({ standing, value, at }) =>
          value.role === "ex-date" &&
          (standing === "superseded" ||
            preceding(at, 5).some((word) => has(word, "DateRole") && has(word.previous, "new", "now"))),
      );
  for (const {
    value: { kind },
    at,
    range,
  } of assembly.current("reservation")) {
    const isSettled = (kind === "changed" || (kind === "disregarded" && !has(at.next, "this"))) && isUpdate;
    if (
      isSettled ||
      (kind === "called-off" &&
        isRedated &&
        (has(at, "postponed") || at.start < (event.days["ex-date"]?.range.start ?? 0))) ||
      (kind === "further-event" && isPartOf(event, at)) ||
      (kind === "codes-kept" && !isRecoded(event))
    )
      continue;
    assembly.unread(range, RESERVATIONS[kind](kind === "further-event" ? inWords(at.meaning as EventType) : at.image));
  }
}

const isRecoded = ({ newTicker, underlyings: [share] }: EventReading) =>
  newTicker !== null && newTicker.value !== share?.ticker?.value;

/** Whether the event already has the terms of what a name stands for, or needs none. */
function isPartOf({ type, payments, consolidation, underlyings }: EventReading, name: Phrase): boolean {
  const named = name.meaning as EventType;
  if (has(name, "PaymentName")) return !has(name.previous, "further") && payments.some(({ kind }) => kind === named);
  const isInName = underlyings.some(({ company }) => company?.value.includes(name.image));
  const isResizing = consolidation !== null && (named === "consolidation" || named === "split");
  const isOfTakeover = ["merger", "scheme-of-arrangement", "delisting", "unbundling", "other"].includes(type);
  return (
    named === type ||
    named === "other" ||
    named === "delisting" ||
    needsNoFactor(named) ||
    isInName ||
    isResizing ||
    isOfTakeover
  );
}
