// Whether a notice is about a corporate action at all. Most are about margins, listings or members.
import { is, type Token } from "../../../grammar/tokens.ts";
import { contains } from "../../model/source.ts";
import { companyEndingAt } from "../phrases/companies.ts";
import { has, mentions, type Sentence } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { eventClaims } from "./event-type.ts";

/** `position factor` and `options factor`, as opposed to the multipliers and factors that any document may have. */
export const namesDerivativeFactor = (token: Token) =>
  is(token, "QuantityName.position-factor", "QuantityName.options-factor") && is(token, "of-derivatives");

/** `Positions in TBS will be adjusted on 14 January`, whatever the subject calls the event. */
const datesAnAdjustment = (sentence: Sentence) =>
  mentions(sentence, "adjustment") &&
  mentions(sentence, "Positions") &&
  mentions(sentence, "Date") &&
  !mentions(sentence, "other-subject");

export function isCorporateAction(assembly: Assembly, hasHeader: boolean): boolean {
  const { subject, body } = assembly;
  const { inSubject, inBody } = eventClaims(assembly);
  const adjustsPositions = body.phrases.some(namesDerivativeFactor);
  const listsContracts = mentions(body, "Contract");
  if (!hasHeader) return (adjustsPositions || listsContracts) && inBody.length > 0;

  const showsFactor =
    assembly.all("sum").some(({ value }) => value.name?.meaning.endsWith("factor")) ||
    assembly.all("figure").some(({ value }) => value.quantity.endsWith("factor"));
  if (adjustsPositions && showsFactor) return true;

  const shares = subject.phrases.filter((phrase) => has(phrase, "Share"));
  const names = shares.flatMap((share) => companyEndingAt(share.previous)?.range ?? []);
  const words = subject.phrases.filter((word) => !names.some((name) => contains(name, word)));
  // Index notices also begin `Treatment of`, and members also change their names.
  if (mentions(words, "other-subject")) return false;
  if (showsFactor && inBody.length > 0) return true;

  const aboutDerivatives = adjustsPositions || listsContracts;
  // An index fund has the word in its own name, which is the only way that the subject can still hold it here.
  const isAboutIndex = mentions(body, "index") && !mentions(subject, "index");
  if (isAboutIndex && !aboutDerivatives && !mentions(body, "Positions")) return false;

  const namesShare = shares.length > 0;
  const treats = mentions(words, "treatment");
  const declares = body.sentences.some(
    (sentence) => mentions(sentence, "Share") && mentions(sentence, "EventName", "PaymentName", "new-name"),
  );
  const hasShare = namesShare || mentions(body, "Share");
  if (
    (hasShare && body.sentences.some(datesAnAdjustment)) ||
    (mentions(words, "replaces", "called-off") && declares) ||
    (hasShare && aboutDerivatives && mentions(words, "no-adjustment"))
  )
    return true;
  if (namesShare && listsContracts && mentions(body, "DateRole.ex-date", "DateRole.last-day-to-trade")) return true;
  if (inSubject.length > 0)
    return (
      namesShare ||
      declares ||
      aboutDerivatives ||
      (treats && inSubject.some(({ value }) => value.types.some((type) => type !== "other")))
    );
  return (
    ((namesShare || treats) && declares && (treats || aboutDerivatives)) ||
    (namesShare && treats && (aboutDerivatives || body.phrases.length === 0))
  );
}
