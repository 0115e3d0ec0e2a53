// Share codes and companies that do not belong in the notice: most often left over from an earlier one.

import { isCapitalised } from "../../../grammar/tokens.ts";
import type { EventType } from "../../model/terms.ts";
import { mayBeSameCompany, shortens } from "../phrases/companies.ts";
import { following, has, mentions, type Phrase, preceding, rangeOf, until } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import type { Listed } from "./contracts.ts";
import { involvesOthers, isCash, needsNoFactor } from "./event-type.ts";
import { isDerivedFrom, type Shares, shareNamedBy } from "./underlyings.ts";

/** `ALSI positions are not affected` names another share on purpose. */
const isExempted = (word: Phrase) =>
  mentions(following(word), "unchanged", "unadjusted", "no-adjustment", "notice", "NoticeNumber", "separately") ||
  mentions(preceding(word, 3), "earlier") ||
  (has(word.previous, "old") && mentions(word.sentence, "question")) ||
  (has(word.previous, "from") && mentions(preceding(word, 3), "revised")) ||
  mentions(until(preceding(word, 5), "Comma"), "not") ||
  mentions(preceding(word), "no-change", "no-adjustment");

/** Where its own positions stay as they are, a notice that says so of one share's positions means its own. */
const isOwnExempted = (code: Phrase, type: EventType) =>
  (type === "unbundling" || type === "other" || needsNoFactor(type)) &&
  (has(code.next, "Positions", "Contracts") || has(code.previous?.previous, "Positions", "Contracts", "cfds")) &&
  !mentions(
    code.sentence,
    "index",
    "notice",
    "NoticeNumber",
    "separately",
    "earlier",
    "revised",
    "other-security",
    "also",
  );

/** `known` are the codes that the notice gives to new contracts and new names. */
export function reportStrangeCodes(
  assembly: Assembly,
  type: EventType,
  shares: Shares,
  known: readonly string[],
  listed: readonly Listed[],
): void {
  const rows = new Set(listed.map(({ row }) => row.underlyingRange.start));
  const { underlyings, others, bare } = shares;
  const expected = underlyings[0]?.contractSymbol ?? underlyings[0]?.ticker;
  if (!expected) return;
  const own = underlyings.flatMap(({ ticker, contractSymbol }) =>
    [ticker?.value ?? [], contractSymbol?.value ?? []].flat(),
  );
  const named = [...own, ...known, ...[...others, ...bare].map(({ value }) => value)];
  const words = [
    ...underlyings.flatMap((share) => share.words),
    ...others.flatMap(({ company }) => company?.words ?? []),
  ];
  const isKnown = (code: string) =>
    named.some(
      (each) => each === code || isDerivedFrom(each, code, false) || each === `${code}I` || code === `${each}I`,
    ) ||
    words.includes(code.toLowerCase()) ||
    underlyings.some(
      (share) =>
        code.length > 2 &&
        share.words
          .map((word) => word[0])
          .join("")
          .startsWith(code.toLowerCase()),
    );

  for (const { value, range, at } of assembly.current("code")) {
    // New contracts take the share's code with a letter added.
    const isSuccessor =
      !isCash(type) && own.some((each) => value.code.length === each.length + 1 && value.code.startsWith(each));
    if (
      value.how === "new" ||
      isKnown(value.code) ||
      isSuccessor ||
      (isExempted(at) && !isOwnExempted(at, type)) ||
      (value.how === "loose" && !standsOut(at))
    )
      continue;
    const isListedElsewhere =
      value.how === "stated" && mentions(preceding(at, 10), "exchange", "institution") && !at.sentence.inSubject;
    if (isListedElsewhere) continue;
    if (value.how === "loose" || (involvesOthers(type) && others.length === 0))
      assembly.unread(range, `${value.code} was not understood. It may be the code of another share.`);
    else assembly.conflict({ kind: "ticker", term: "share", found: { value: value.code, range }, expected });
  }

  // A contract in an example is no row, but must still be on one of the notice's shares.
  for (const { trees, sentence } of mentions(assembly.body, "Contract") ? assembly.body.phrases : []) {
    const code = trees.contract?.underlying;
    if (!code || rows.has(code.start) || isKnown(code.image.toUpperCase()) || !mentions(sentence, "side")) continue;
    assembly.conflict({
      kind: "ticker",
      term: "share",
      found: assembly.quote(rangeOf(code)),
      expected: others[0] ?? expected,
    });
  }

  const timesNamed = new Map<string, number>();
  for (const { value } of [...assembly.all("code"), ...assembly.all("share")])
    timesNamed.set(value.code, (timesNamed.get(value.code) ?? 0) + 1);
  for (const { value, range, at, company } of others) {
    // The share that holders receive has contracts too, but it is not they that are adjusted from LDT.
    const isAdjusted =
      mentions(following(at, 14), "adjustment") &&
      mentions(following(at, 14), "DateRole.last-day-to-trade") &&
      !at.sentence.phrases.some((word) => shareNamedBy(word, shares) === expected.value);
    // Contracts are opened in a share that holders receive, and the notice names that one more than once.
    const isOpenedInError =
      has(at.next, "Contracts", "InstrumentType") &&
      mentions(preceding(at), "opened") &&
      value !== others[0]?.value &&
      timesNamed.get(value) === 1;
    if (isOpenedInError && others[0] && type === "unbundling")
      assembly.conflict({ kind: "ticker", term: "share", found: { value, range }, expected: others[0] });
    if (involvesOthers(type) && !isAdjusted) continue;
    const isActing =
      has(at.next, "Positions", "Contracts", "InstrumentType", "shareholders", "owner") ||
      (has(at.next, "has", "modal", "declares") && mentions(following(at, 8), "PaymentName", "EventName", "DateRole"));
    const isHeld = mentions(
      preceding(company?.first ?? at, 4),
      "Positions",
      "QuantityName.old-position",
      "Contracts",
      "underlying",
      "QuantityName.close",
    );
    if ((isActing || isHeld) && !isExempted(at) && (isAdjusted || has(at.next, "owner") || !known.includes(value)))
      assembly.conflict({ kind: "ticker", term: "share", found: { value, range }, expected });
  }
}

/** Three or four capitals among lower-case words, with no article before them and no brackets to spell them out. */
function standsOut(code: Phrase): boolean {
  const neighbours = [code.previous, code.next].filter(
    (word) => word?.sentence === code.sentence && /\p{L}/u.test(word.image),
  );
  const isInProse =
    neighbours.length > 0 &&
    neighbours.every((word) => !isCapitalised(word) || word?.sentence.phrases[0] === word) &&
    neighbours.some((word) => /\p{Ll}/u.test(word?.image ?? ""));
  const isTerm =
    has(code.previous, "the", "a", "owner", "section") ||
    has(code.next, "Open") ||
    code.gap === "none" ||
    (code.next?.gap === "none" && !has(code.next, "Stop", "Comma", "Close", "Colon", "Semicolon"));
  return /^[A-Z][A-Z\d]{2,4}$/.test(code.image) && isInProse && !isTerm;
}

export function reportStrangeCompanies(assembly: Assembly, type: EventType, { underlyings, others }: Shares): void {
  const expected = underlyings[0]?.company;
  if (!expected || involvesOthers(type)) return;
  const known = [
    ...underlyings,
    ...others.flatMap(({ company }) => company ?? []),
    ...assembly.all("new-name").map(({ value }) => value),
  ];
  const codes = underlyings.flatMap(({ ticker, contractSymbol }) => [
    ticker?.value.toLowerCase(),
    contractSymbol?.value.toLowerCase(),
  ]);
  for (const { value, at } of assembly.current("company")) {
    const { company, isFirm } = value;
    const isOwn = known.some(
      (name) =>
        mayBeSameCompany(company, name) ||
        company.words.slice(0, 1).some((word) => word.length > 3 && name.words.includes(word)) ||
        shortens(company.words.join(""), name.words),
    );
    if (isOwn || company.words.some((word) => codes.includes(word)) || isExempted(at)) continue;
    if (isFirm) assembly.conflict({ kind: "term", term: "company", found: company, expected });
    else
      assembly.unread(
        company.range,
        `${company.value} was not understood. It may be another company than ${expected.value}.`,
      );
  }
}
