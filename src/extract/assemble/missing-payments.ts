// Payments that the notice announces, and whose amounts were not found.
import type { PaymentReading } from "../../model/reading.ts";
import { inWords, type PaymentKind } from "../../model/terms.ts";
import { kindsNamed } from "../claims/events.ts";
import { has, mentions, type Phrase, rangeOf } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";

/** The payments that the subject announces, and that no clear mention has declared. */
export function announced(assembly: Assembly, payments: readonly PaymentReading[]): [PaymentKind, Phrase][] {
  const names = assembly.current("event").filter(({ at }) => at.sentence.inSubject && has(at, "PaymentName"));
  const kinds = new Map(names.flatMap(({ at }) => kindsNamed(at).map((kind) => [kind, at] as const)));
  return [...kinds].filter(([kind]) => !payments.some((payment) => payment.kind === kind));
}

export function reportMissingPayments(assembly: Assembly, payments: readonly PaymentReading[]): void {
  const hasSpecial = payments.some(({ kind }) => kind !== "ordinary-dividend");
  const isInBody = (kind: PaymentKind) =>
    assembly.all("event").some(({ at }) => !at.sentence.inSubject && kindsNamed(at).includes(kind));
  for (const [kind, name] of announced(assembly, payments)) {
    if (
      kind === "ordinary-dividend" &&
      payments[0] &&
      !isInBody(kind) &&
      !mentions(assembly.body, "PaymentName.dividend")
    ) {
      const found = assembly.quote(rangeOf(name));
      assembly.conflict({
        kind: "term",
        term: "event",
        found,
        expected: assembly.quote(payments[0].amount.range),
        message: "The subject announces an ordinary dividend, but the notice declares none.",
      });
    } else if (kind === "ordinary-dividend" || !hasSpecial || isInBody(kind))
      assembly.termsHidden(
        "missing",
        `The amount of the ${inWords(kind)} in the subject was not found.`,
        rangeOf(name),
      );
  }
  const mentioned =
    hasSpecial &&
    announced(assembly, payments).length === 0 &&
    payments.every(({ kind }) => kind !== "ordinary-dividend") &&
    assembly.current("event").find(({ at }) => announcesOrdinary(at));
  if (mentioned)
    assembly.termsHidden(
      "missing",
      "An ordinary dividend is mentioned, but its amount was not found.",
      mentioned.range,
    );
  for (const { amount, kind } of payments.filter((payment) => !payment.amount.currency))
    assembly.termsHidden(
      "missing",
      `The ${inWords(kind)} of ${assembly.text(amount.range)} has no currency or unit.`,
      amount.range,
    );
}

/** An ordinary dividend that the body announces, as opposed to one that it denies or a formula allows for. */
function announcesOrdinary(name: Phrase): boolean {
  const { sentence } = name;
  const isAnnounced = mentions(sentence, "Share", "DateRole", "also", "same-day", "declares");
  const isHedged =
    mentions(
      sentence,
      "Equals",
      "QuantityName.spot",
      "QuantityName.close",
      "not",
      "any",
      "condition",
      "no-adjustment",
      "unadjusted",
      "excluded",
      "journal",
      "formerly",
      "instead",
      "tax",
    ) || /s$/i.test(name.image);
  return has(name, "PaymentName.ordinary-dividend") && isAnnounced && !isHedged;
}
