// An ordinary dividend that goes ex on another day is no part of the event, and neither are its dates.
import { standsFor } from "../../model/figure.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { type Assembly, counts } from "./assembly.ts";
import { dayOf, electDays } from "./dates.ts";

const isOrdinary = (name: Phrase | undefined) => name?.meaning === "ordinary-dividend";
const isTopic = (word: Phrase) =>
  has(word, "PaymentName", "Positions", "QuantityName", "EventName") && !has(word, "PaymentName.dividend");

/** The ordinary dividend that a word is said of, if it is said of that alone. */
function ordinaryDividendOf(word: Phrase, assembly: Assembly): Phrase | undefined {
  const labels = assembly.labelsOf(word).filter(isTopic);
  if (labels.length > 0) return labels.every(isOrdinary) ? labels[0] : undefined;

  const { sentence } = word;
  const before = preceding(word);
  const [topic, other] = before.filter(isTopic);
  if (topic) {
    const since = before.slice(0, before.indexOf(topic));
    const isShared =
      mentions(until(since, "but"), "both", "same-day") ||
      (other &&
        !isOrdinary(other) &&
        !mentions(
          [...since, ...before.slice(since.length, before.indexOf(other))],
          "which",
          "that",
          "but",
          "Semicolon",
          "Open",
          "past",
        ));
    return isOrdinary(topic) && !isShared ? topic : undefined;
  }
  const later = (
    has(sentence.phrases[0], "that") ? until(following(word), "because", "Comma") : following(word)
  ).filter(isTopic);
  if (later.length > 0)
    return later.every(isOrdinary) && !mentions(sentence, "both", "same-day", "also") ? later[0] : undefined;
  // `It goes ex on ...`, after a sentence on the ordinary dividend alone.
  const earlier = sentence.previous?.phrases.filter(isTopic) ?? [];
  return (has(sentence.phrases[0], "that") || has(sentence.phrases[1], "PaymentName.dividend")) &&
    earlier.length > 0 &&
    earlier.every(isOrdinary) &&
    sentence.phrases[0]?.gap !== "paragraph"
    ? earlier[0]
    : undefined;
}

export function setAsideOtherDividends(assembly: Assembly): void {
  if (!mentions(assembly.body, "PaymentName.ordinary-dividend")) return;
  const dated = new Map(
    assembly.current("date").flatMap((claim) => {
      const name = claim.at.sentence.inSubject ? undefined : ordinaryDividendOf(claim.at, assembly);
      return name ? [[claim, name] as const] : [];
    }),
  );
  const days = dated.size > 0 ? electDays(assembly, (claim) => !dated.has(claim)) : undefined;
  const ex = days?.["ex-date"]?.value;

  const apart = new Set<Phrase>();
  for (const [claim, name] of dated) {
    const { role } = claim.value;
    const day = dayOf(claim);
    const own = role === "ex-date" || role === "last-day-to-trade" ? days?.[role]?.value : undefined;
    const wasPaid = (role === "payment-date" || role === "record-date") && day && ex && day < ex;
    if ((own && day !== own) || wasPaid) apart.add(name);
  }
  for (const word of assembly.body.phrases) {
    if (!has(word, "other-day", "excluded", "DateRole.ex-date") || has(word.previous, "formerly")) continue;
    const isSaid =
      has(word, "other-day") ||
      (has(word, "DateRole")
        ? (has(word, "past") || has(word.next?.next, "Month")) && !mentions(following(word, 4), "same-day", "with")
        : !mentions(word.sentence, "same-day", "also"));
    const name = isSaid ? ordinaryDividendOf(word, assembly) : undefined;
    const isDatedAlike = [...dated].some(([claim, each]) => each === name && dayOf(claim) === ex);
    if (name && !isDatedAlike && !(has(word, "excluded") && isDeclaredWithSpecial(name, assembly))) apart.add(name);
  }
  if (apart.size > 0) setAside(apart, dated, assembly);
}

/** A dividend that is declared in one breath with the special one goes ex with it, whatever is said of deducting it. */
function isDeclaredWithSpecial(name: Phrase, assembly: Assembly): boolean {
  const payments = assembly.current("payment");
  const [own] = payments.filter(({ value }) => value.kind === "ordinary-dividend");
  return (
    own !== undefined &&
    own.value.name !== name &&
    payments.some(
      ({ at, value }) => at.sentence === own.at.sentence && value.kind && value.kind !== "ordinary-dividend",
    )
  );
}

function setAside(
  names: ReadonlySet<Phrase>,
  dated: ReadonlyMap<NoticeClaim<"date">, Phrase>,
  assembly: Assembly,
): void {
  const sentences = new Set([...names].map(({ sentence }) => sentence));
  const ordinary = assembly.all("payment").filter(({ value }) => value.kind === "ordinary-dividend");
  const named = ordinary.filter(({ value }) => value.name && names.has(value.name));
  // With no amount where its day is given, the dividend meant is the only one there is, unless that is of another period.
  const isOfOtherPeriod = ({ value: { name } }: NoticeClaim<"payment">) =>
    has(name, "final", "interim") && [...names].every((other) => has(other, has(name, "final") ? "interim" : "final"));
  const meant = named.length > 0 ? named : ordinary.some(isOfOtherPeriod) ? [] : ordinary;
  const claims: NoticeClaim[] = [
    ...ordinary.filter(({ value }) =>
      meant.some((other) => standsFor(value.amount, other.value.amount.value) || value.role !== "gross"),
    ),
    ...[...dated].filter(([, name]) => sentences.has(name.sentence)).map(([claim]) => claim),
    ...assembly
      .all("event")
      .filter(({ at }) => isOrdinary(at) && (meant.length > 0 || ordinary.length === 0 || names.has(at))),
    ...assembly.all("equivalent").filter(({ value }) => meant.some(({ at }) => at === value.of)),
  ];
  for (const claim of claims.filter(counts))
    Object.assign(claim, { standing: "of-another-event", because: "a dividend of another day" });
}
