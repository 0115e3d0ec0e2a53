// The shares that an event is about, their new names and their contracts.

import type { ContractRow, EventReading, Located } from "../../model/reading.ts";
import type { SourceText } from "../../model/source.ts";
import type { EventType } from "../../model/terms.ts";
import { type Company, companyEndingAt } from "../phrases/companies.ts";
import { following, has, mentions, preceding, until } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import { listContracts } from "./contracts.ts";
import { isCash } from "./event-type.ts";
import { isSuffix, newCodes } from "./instructions.ts";
import { pairContracts } from "./successors.ts";
import { readShares, type Shares, shareNamedBy } from "./underlyings.ts";

/** The shares, their new names and their contracts. `known` are all the codes that the event brings in. */
export function readParties(assembly: Assembly, type: EventType, source: SourceText) {
  const listed = listContracts(assembly, source.ocr !== null);
  const renaming = readRenaming(assembly, type);
  const shares = readShares(assembly, type, listed, renaming.newTicker?.value);
  const own = shares.underlyings.flatMap(({ contractSymbol }) => contractSymbol?.value ?? []);
  const named = [
    ...newCodes(assembly, shares),
    ...shares.others,
    ...(renaming.newTicker ? [renaming.newTicker] : []),
  ].map(({ value }) => value);
  const contracts = pairContracts(
    listed,
    { type, own, named, otherShare: shares.others[0], newTicker: renaming.newTicker },
    assembly,
  );
  for (const { value, range } of assembly.current("row-count")) {
    const [first] = contracts;
    if (!first || value.value.eq(contracts.length) || value.value.gt(contracts.length * 2)) continue;
    const expected = { value: `${contracts.length}`, range: first.range };
    assembly.conflict({
      kind: "term",
      term: "number of contracts listed",
      found: { value: `${value.value}`, range },
      expected,
    });
  }
  const inRows = contracts.flatMap(({ successor, opened }) =>
    [successor, opened].flatMap((code) => (code ? [code.underlying, ...code.otherTokens] : [])),
  );
  const known = [
    ...named.filter((code) => !isCash(type) || isSuffix(code)),
    ...inRows,
    ...contracts.flatMap(({ otherTokens, cfdRate }) => [...otherTokens, cfdRate ?? ""]),
  ];
  if (shares.underlyings.length > 1) attributePayments(assembly, shares);
  return { shares, listed, contracts, renaming, known };
}

/** The new name and share code, from the body if it gives them and otherwise from the subject. */
function readRenaming(assembly: Assembly, type: EventType): Pick<EventReading, "newName" | "newTicker"> {
  const stated = assembly.current("new-name").map(({ value }) => value);
  if (stated.length === 0 && type !== "name-change") return { newName: null, newTicker: null };
  const names = stated.length > 0 ? stated : secondCompany(assembly);
  const codes: Located<string>[] = [
    ...names
      .flatMap(({ last }) => last.next?.trees.share?.tickers.slice(0, 1) ?? [])
      .map(({ image, start, end }) => ({ value: image, range: { start, end } })),
    ...assembly
      .current("code")
      .filter(({ value, at }) => value.how === "new" || (value.how === "stated" && mentions(preceding(at, 5), "under")))
      .map(({ value, range }) => ({ value: value.code, range })),
  ];
  const [newTicker = null] = codes;
  for (const found of codes) {
    // A contract's symbol may extend the share's code.
    if (newTicker && !found.value.startsWith(newTicker.value) && !newTicker.value.startsWith(found.value))
      assembly.conflict({ kind: "ticker", term: "new share code", found, expected: newTicker });
  }
  const [name] = names;
  return { newName: name ? { value: name.value, range: name.range } : null, newTicker };
}

/** A change of name involves no other company, so a second one in the sentence that names the first is the new name. */
function secondCompany(assembly: Assembly): Company[] {
  const [own, second] = assembly.current("share").filter(({ at }) => !at.sentence.inSubject);
  const isRenamed =
    own && second?.at.sentence === own.at.sentence && own.value.code === assembly.all("share")[0]?.value.code;
  const company = isRenamed && second.value.code !== own.value.code ? companyEndingAt(second.at.previous) : null;
  return company?.legalForm ? [company] : [];
}

/** With several underlyings, a payment is for the one that is named beside it, and otherwise for them all. */
function attributePayments(assembly: Assembly, shares: Shares): void {
  const codesIn = (words: readonly Parameters<typeof shareNamedBy>[0][]) => [
    ...new Set(
      words.flatMap((word) => (has(word, "Share", "Capitals", "Ticker") ? (shareNamedBy(word, shares) ?? []) : [])),
    ),
  ];
  for (const claim of assembly.all("payment")) {
    const { at, value } = claim;
    const before = preceding(at);
    const lastShare = before.findIndex((word) => codesIn([word]).length > 0);
    const [owner = null, another] = has(at.next, "for", "for-every", "on", "as")
      ? codesIn(following(at, 3))
      : codesIn(until(before.slice(Math.max(0, lastShare)), "Amount"));
    claim.share = value.place !== null ? (codesIn(at.sentence.phrases)[value.place] ?? null) : another ? null : owner;
  }
}

/** What most of the contract table says; undefined when it does not decide. */
export function listedAsInternational(contracts: readonly ContractRow[]): boolean | undefined {
  const lead = contracts.reduce(
    (sum, { typeSays }) => sum + (typeSays ? (typeSays.value.international ? 1 : -1) : 0),
    0,
  );
  return lead === 0 ? undefined : lead > 0;
}
