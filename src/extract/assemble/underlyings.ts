// Which share the notice is about, and every place that names another by mistake.
import type { Located, UnderlyingReading } from "../../model/reading.ts";
import { contains } from "../../model/source.ts";
import type { EventType } from "../../model/terms.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import {
  type Company,
  companyEndingAt,
  isSameCompany,
  mayBeSameCompany,
  shortens,
  wordsIn,
} from "../phrases/companies.ts";
import { following, has, mentions, type Phrase, preceding } from "../phrases/phrase.ts";
import { type Assembly, commonest } from "./assembly.ts";
import type { Listed } from "./contracts.ts";
import { involvesOthers, isCash } from "./event-type.ts";

/** `Tiger Brands Limited (TBS)` */
export interface ShareMention extends Located<string> {
  company: Company | null;
  /** A Bloomberg ticker, `UBSG VX`: the share has another symbol on the JSE. */
  hasVenue: boolean;
  at: Phrase;
}

export interface Shares {
  underlyings: (UnderlyingReading & { words: string[] })[];
  /** Other companies that the event involves, the one whose shares holders receive first. */
  others: ShareMention[];
  /** Codes in brackets with no company: a basket, a new contract. */
  bare: ShareMention[];
  hasVenue: boolean;
}

/** More than any notice names; it bounds the comparisons below. */
const MOST_SHARES = 50;

export function readShares(
  assembly: Assembly,
  type: EventType,
  listed: readonly Listed[],
  newTicker: string | undefined,
): Shares {
  const claims = assembly.currentOrQuoted("share", () => true).slice(0, MOST_SHARES);
  const inSubject = claims.filter(({ at }) => at.sentence.inSubject).map((claim) => mentionOf(claim, []));
  const inBody = claims.filter(({ at }) => !at.sentence.inSubject).map((claim) => mentionOf(claim, inSubject));
  const isNamed = ({ value }: ShareMention) => inSubject.some((share) => share.value === value);
  const companies = inBody.filter(
    (share) => isNamed(share) || (isCompany(share, inSubject) && share.value !== newTicker),
  );

  const rows = listed.map(({ row }) => ({ value: row.underlying, range: row.underlyingRange }));
  const codes = assembly.current("code").filter(({ value }) => value.how !== "new" && value.code !== newTicker);
  const witnesses = [...codes.map(({ value, range }) => ({ value: value.code, range })), ...rows];
  const heads = headsOf(inSubject.length > 0 ? inSubject : companies, type, rows);
  const hasVenue = [...heads, ...companies].some((share) => share.hasVenue);
  if (heads.length === 0) return { underlyings: fromCodesAlone(codes, rows), others: [], bare: inBody, hasVenue };

  // A new holding company differs from the old by little more than that word.
  const isNamesake = ({ company: one }: ShareMention, { company: other }: ShareMention) =>
    isSameCompany(one, other) &&
    (!involvesOthers(type) || one?.value.split(" ").length === other?.value.split(" ").length);
  const claimed = new Set<ShareMention>(heads);
  const underlyings = heads.map((head) => {
    const candidates = companies.filter(
      ({ value }) => value === head.value || !heads.some((other) => other.value === value),
    );
    const own = candidates.filter((share) => share.value === head.value || isNamesake(share, head));
    if (own.length === 0 && heads.length === 1 && !involvesOthers(type)) own.push(...candidates.slice(0, 1));
    for (const share of own) claimed.add(share);
    return settleShare(head, own, witnesses, assembly);
  });
  holdRecalled(underlyings, assembly);
  const isInternational = listed.some(({ row }) => row.typeSays?.value.international);
  assignSymbols(underlyings, codes, isCash(type) ? rows : rows.slice(0, 1), { hasVenue, isInternational });
  const others = [...companies, ...inSubject].filter((share) => !claimed.has(share) && share.value !== newTicker);
  return { underlyings, others, bare: inBody.filter((share) => !companies.includes(share)), hasVenue };
}

/** What is recalled of an earlier notice is outdated, but the company's code is not, unless the words say that it was wrong. */
function holdRecalled([own]: readonly UnderlyingReading[], assembly: Assembly): void {
  for (const { value, range, at, because } of assembly.all("share").slice(0, MOST_SHARES)) {
    if (because !== "from an earlier notice" || !own?.ticker || value.code === own.ticker.value || value.hasVenue)
      continue;
    const isOwn = companyEndingAt(at.previous)?.value === own.company?.value;
    if (own.company && isOwn && !mentions(at.sentence, "mistaken", "formerly", "CodeLabel", "new-name"))
      assembly.conflict({ kind: "ticker", term: "share", found: { value: value.code, range }, expected: own.ticker });
  }
}

function mentionOf({ value, range, at }: NoticeClaim<"share">, inSubject: readonly ShareMention[]): ShareMention {
  const like = inSubject.find((named) => named.value === value.code) ?? inSubject[0];
  // `0.54 Arrowhead B shares (AHB)`
  const last =
    has(at.previous, "Shares") && !has(at.previous?.previous, "Filler", "Amount") ? at.previous?.previous : at.previous;
  return { value: value.code, range, company: companyEndingAt(last, like?.company), hasVenue: value.hasVenue, at };
}

/** As opposed to a term and its abbreviation, or a basket and its code. */
function isCompany({ company, value, at }: ShareMention, inSubject: readonly ShareMention[]): boolean {
  const isExchange = mentions([company?.first ?? at], "exchange") && company?.first.image === value;
  if (!company || (mentions([company.first], "institution") && !company.legalForm) || isExchange) return false;
  if (company.legalForm || has(at.next, "has", "modal", "declares", "Shares") || has(at.previous, "Shares"))
    return true;
  return (
    inSubject.some((share) => share.company?.words[0] === company.words[0]) ||
    (!shortens(value.toLowerCase(), company.words) && !has(company.last, "basket", "Contracts", "underlying"))
  );
}

/** The first share, with those listed beside it. Others are only involved: the company unbundled, the acquirer. */
function headsOf(
  shares: readonly ShareMention[],
  type: EventType,
  [firstRow]: readonly Located<string>[],
): ShareMention[] {
  if (involvesOthers(type)) return [shares.find(({ value }) => value === firstRow?.value) ?? shares[0] ?? []].flat();
  const continuesList = (share: ShareMention, at: number) => {
    const joint = (share.company?.first ?? share.at).previous;
    return share.at === shares[at - 1]?.at || (has(joint, "and", "Comma", "Divide") && has(joint?.previous, "Share"));
  };
  const end = shares.findIndex((share, at) => at > 0 && !continuesList(share, at));
  return shares.slice(0, end < 0 ? undefined : end);
}

function settleShare(
  head: ShareMention,
  mentioned: readonly ShareMention[],
  witnesses: readonly Located<string>[],
  assembly: Assembly,
): Shares["underlyings"][number] {
  const all = [...mentioned.filter((share) => share !== head), head];
  const elected = commonest([
    ...all,
    ...witnesses.filter(({ value }) => all.some((named) => named.value === value)),
  ]) as Located<string>;
  const ticker = { value: elected.value, range: elected.range };
  for (const { value, range } of all)
    if (value !== ticker.value)
      assembly.conflict({ kind: "ticker", term: "share", found: { value, range }, expected: ticker });

  const agreeing = all.filter(({ value }) => value === ticker.value);
  const reference = (agreeing.includes(head) ? head : agreeing[0])?.company;
  const isStranger = ({ company }: ShareMention) =>
    company && reference?.words.length && company.words.length > 0 && !mayBeSameCompany(company, reference);
  for (const share of agreeing.filter(isStranger)) {
    const isName = share.company?.legalForm || has(share.at.next, "has", "declares");
    if (isName && share.company && reference)
      assembly.conflict({ kind: "term", term: "company", found: share.company, expected: reference });
  }

  // The body's spelling of the name is the one with its capitals in place.
  const spellings = all.filter(
    (share) => !isStranger(share) && (agreeing.includes(share) || isSameCompany(share.company, reference ?? null)),
  );
  const company = (spellings.find((share) => share.company?.legalForm) ?? spellings.find((share) => share.company))
    ?.company;
  const aliases = agreeing.flatMap(({ at }) => aliasAfter(at));
  return {
    company: company ? { value: company.value, range: company.range } : null,
    ticker,
    contractSymbol: ticker,
    words: [...(company?.words ?? []), ...aliases],
  };
}

/** The short name in `Anglo American Platinum Limited (AMS) ("Amplats")`, or `("Amplats") (AMS)`. */
function aliasAfter(share: Phrase): string[] {
  const bracket = has(share.next, "Open")
    ? following(share, 5)
    : has(share.previous, "Close")
      ? preceding(share, 5)
      : [];
  return bracket
    .filter((word) => has(word, "Word", "Capitals") && word.cues.length === 0 && /^\p{Lu}/u.test(word.image))
    .flatMap(wordsIn);
}

/** Settles the symbol that each share's contracts go by, which for a foreign share is not its ticker. */
function assignSymbols(
  underlyings: UnderlyingReading[],
  codes: readonly NoticeClaim<"code">[],
  rows: readonly Located<string>[],
  { hasVenue, isInternational }: { hasVenue: boolean; isInternational: boolean },
): void {
  const tickers = underlyings.map(({ ticker }) => ticker?.value);
  const firm = codes
    .filter(({ value }) => value.how !== "loose")
    .map(({ value, range }) => ({ value: value.code, range, isStated: value.how === "stated" }));
  let unclaimed: Located<string>[] = [...firm, ...rows].filter(({ value }) => !tickers.includes(value));
  for (const underlying of underlyings) {
    const ticker = underlying.ticker?.value ?? "";
    if (rows.some(({ value }) => value === ticker)) continue;
    const mayDiffer = ({ value }: Located<string>) =>
      hasVenue ||
      firm.some((code) => code.isStated && code.value === value) ||
      (isDerivedFrom(ticker, value, isInternational) &&
        (rows[0]?.value === value || !firm.some((code) => code.value === ticker)));
    const candidates = unclaimed.filter(mayDiffer);
    const symbol = underlyings.length === 1 ? commonest(candidates) : candidates[0];
    unclaimed = unclaimed.filter(({ value }) => value !== symbol?.value);
    if (symbol) underlying.contractSymbol = { value: symbol.value, range: symbol.range };
    else if (hasVenue) underlying.contractSymbol = firm.find(({ value }) => value === ticker) ?? null;
  }
}

/** An international contract extends the ticker's stem, and older local ones add a Q: `MND` as `MNDQ`. */
export function isDerivedFrom(ticker: string, symbol: string, isInternational: boolean): boolean {
  return symbol === `${ticker}Q` || (isInternational && symbol.startsWith(ticker.slice(0, 3)));
}

/** With no `Company (TICKER)` anywhere, a labelled share code or the contracts still say which share is meant. */
function fromCodesAlone(
  codes: readonly NoticeClaim<"code">[],
  rows: readonly Located<string>[],
): Shares["underlyings"] {
  const firm = codes
    .filter(({ value }) => value.how !== "loose")
    .map(({ value, range }) => ({ value: value.code, range }));
  const symbol = commonest([...firm, ...rows]);
  return symbol
    ? [
        {
          company: null,
          ticker: firm.find(({ value }) => value === symbol.value) ?? null,
          contractSymbol: symbol,
          words: [],
        },
      ]
    : [];
}

/** The share that a phrase names, by its code or by the first word of its company. */
export function shareNamedBy(word: Phrase, { underlyings, others }: Shares): string | undefined {
  const codes = word.trees.share?.tickers.map(({ image }) => image) ?? [word.image];
  const byCode =
    underlyings.find(
      ({ ticker, contractSymbol }) =>
        codes.includes(ticker?.value ?? "") || codes.includes(contractSymbol?.value ?? ""),
    )?.ticker ?? others.find(({ value }) => codes.includes(value));
  if (byCode || !/^\p{Lu}/u.test(word.image) || !has(word, "Word", "Capitals")) return byCode?.value;
  const [name = ""] = wordsIn(word);
  const [own, other] = [
    underlyings.filter(({ words }) => words.includes(name)),
    others.filter(({ company }) => company?.words.includes(name)),
  ];
  const isInName = [...underlyings, ...others].some(({ company }) => company && contains(company.range, word));
  return own.length + new Set(other.map(({ value }) => value)).size === 1 && !isInName
    ? (own[0]?.ticker ?? other[0])?.value
    : undefined;
}
