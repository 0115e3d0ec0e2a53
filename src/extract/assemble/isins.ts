// The ISIN of the notice's share, and any other that contradicts it.

import type { Located } from "../../model/reading.ts";
import { contains } from "../../model/source.ts";
import type { EventType } from "../../model/terms.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { mentions, preceding, until } from "../phrases/phrase.ts";
import { type Assembly, commonest } from "./assembly.ts";
import { involvesOthers, isCash } from "./event-type.ts";
import { type Shares, shareNamedBy } from "./underlyings.ts";

/** The ISIN of the notice's share. Another share's, and the one that a change brings, are no conflict. */
export function readIsin(
  assembly: Assembly,
  type: EventType,
  shares: Shares,
  mayChange: boolean,
): Located<string> | null {
  const [first] = shares.underlyings;
  const ownerOf = ({ at }: NoticeClaim<"isin">) => {
    const before = until(preceding(at, 14), "Isin");
    const stranger = shares.others.find(
      ({ company }) => company && before.some((word) => contains(company.range, word)),
    );
    return before.map((word) => shareNamedBy(word, shares)).find(Boolean) ?? stranger?.value;
  };
  const isAlone = shares.underlyings.length === 1 && !involvesOthers(type);
  const claims = assembly.currentOrQuoted("isin", (claim) => {
    const owner = ownerOf(claim);
    return (
      !(mayChange && claim.value.isNew) &&
      (owner === undefined ? isAlone || claim === assembly.all("isin")[0] : owner === first?.ticker?.value)
    );
  });
  const mentioned = claims.map(({ value, range }) => ({ value: value.isin, range }));
  const expected = commonest(mentioned) ?? null;
  for (const found of mentioned)
    if (expected && found.value !== expected.value && (isCash(type) || !mayChange))
      assembly.conflict({ kind: "term", term: "ISIN", found, expected });
  // No two securities differ in the check digit alone.
  for (const { value, range } of expected ? assembly.current("isin") : [])
    if (expected && value.isin !== expected.value && value.isin.slice(0, -1) === expected.value.slice(0, -1))
      assembly.conflict({ kind: "term", term: "ISIN", found: { value: value.isin, range }, expected });
  for (const share of involvesOthers(type) ? new Set(shares.others.map(({ value }) => value)) : []) {
    const taken = assembly
      .current("isin")
      .find(
        (claim) =>
          claim.value.isin === expected?.value &&
          !claim.value.isNew &&
          ownerOf(claim) === share &&
          claim.at.sentence.form === "row",
      );
    if (taken && expected)
      assembly.conflict({
        kind: "term",
        term: "ISIN",
        found: assembly.quote(taken.range),
        expected,
        message: `${expected.value} is given as the ISIN of both shares.`,
      });
  }
  const [fresh, ...more] = assembly
    .current("isin")
    .filter(({ value }) => value.isNew && mayChange && !involvesOthers(type));
  const isSaidNew =
    fresh &&
    mentions(preceding(fresh.at, 3), "new") &&
    !mentions(fresh.at.sentence, "unchanged", "remains", "same", "keeps", "no-change");
  if (isSaidNew && fresh.value.isin === expected?.value)
    assembly.conflict({
      kind: "term",
      term: "new ISIN",
      found: assembly.quote(fresh.range),
      expected,
      message: `${expected.value} is given as the old ISIN and as the new one.`,
    });
  for (const { value, range } of more)
    if (fresh && value.isin !== fresh.value.isin)
      assembly.conflict({
        kind: "term",
        term: "new ISIN",
        found: { value: value.isin, range },
        expected: assembly.quote(fresh.range),
      });
  return expected;
}
