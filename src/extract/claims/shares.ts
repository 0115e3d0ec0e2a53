// Who the notice is about: share codes, companies and ISINs.
import { between, startsLine } from "../../../grammar/tokens.ts";
import { type Company, companyEndingAt, companyOf, companyStartingAt } from "../phrases/companies.ts";
import { has, mentions, type Phrase, preceding, rangeOf, type Sentence, until } from "../phrases/phrase.ts";
import { type NoticeDraft, pattern, type Terms } from "./terms.ts";

const code =
  (how: Terms["code"]["how"]) =>
  ({ code: at }: { code: Phrase }): NoticeDraft => ({ term: "code", value: { code: at.image, how }, at });

/** Words that the vocabulary knows, such as `the Company` or `JSE Clear`, name no issuer. */
function company(name: Company | null, isFirm = true): NoticeDraft | undefined {
  const words = name ? between(name.first, name.last) : [];
  const isKnown = (word: Phrase) => word.cues.length > 0 || word.image.length === 1 || !has(word, "Word", "Capitals");
  if (!name || words.every(isKnown) || mentions(words, "institution")) return undefined;
  return { term: "company", value: { company: name, isFirm }, at: name.last, range: name.range };
}

/** A capitalised word that opens a sentence or a line may be any word, so a short name starts after it. */
function companyBefore({ last }: { last: Phrase }, isFirm = true): NoticeDraft | undefined {
  const name = companyEndingAt(last);
  if (!name || last.sentence.form !== "text") return undefined;
  const { first, legalForm } = name;
  // `the sale of its Tronox holding`, `by selling Tronox shares`
  if (mentions(preceding(first, 3), "disposes") || (has(first.previous, "its") && has(last.next, "held")))
    return undefined;
  const opens =
    startsLine(first) ||
    first.sentence.phrases[0] === first ||
    has(first.previous, "Stop", "Colon", "Minus", "Other", "Close", "Times");
  return company(opens && !legalForm ? companyOf(between(first.next, last)) : name, isFirm);
}

function newName({ first }: { first: Phrase }): NoticeDraft | undefined {
  const name = companyStartingAt(first);
  const isCode = name?.first === name?.last && has(first, "Capitals") && first.image.length <= 5;
  return name && !isCode ? { term: "new-name", value: name, at: name.last, range: name.range } : undefined;
}

/** A row of a table that the words above it bring in as a basket. */
function isUnderBasket(row: Sentence): boolean {
  let above = row.previous;
  for (let count = 0; above?.form === "row" && count < 6; count++) above = above.previous;
  return mentions(above, "basket");
}

export const SHARE_PATTERNS = [
  pattern("<company> (<code>)", "share:Share", "Karoo Logistics Limited («KRL»)", ({ share }) =>
    (share.trees.share?.tickers ?? []).map((ticker) => ({
      term: "share",
      value: { code: ticker.image, hasVenue: share.trees.share?.venue !== undefined },
      at: share,
      range: rangeOf(ticker),
    })),
  ),
  pattern(
    "a row: <company> <code>",
    "NameWord legal-form&!CellStart code:Code&CellStart",
    "Company\tCode\nGreat Fish Limited\t«GKF»",
    ({ code: at }) =>
      mentions(at.sentence, "new", "old", "name", "Contract")
        ? undefined
        : { term: "share", value: { code: at.image, hasVenue: false }, at },
  ),
  pattern("<ISIN>", "isin:Isin", "ISIN «ZAE000123451»", ({ isin }) => {
    const before = until(preceding(isin, 10), "Isin");
    // A contract, a depositary receipt and a letter of allocation have ISINs of their own.
    if (mentions(isin.sentence, "Contract") || mentions(before, "other-security")) return undefined;
    return {
      term: "isin",
      value: {
        isin: isin.image,
        isNew:
          (!has(before[0], "from") &&
            mentions(until(before, "Semicolon", "old"), "new", "into", "Gives", "under", "after")) ||
          has(before[0], "to"),
      },
      at: isin,
    };
  }),

  pattern(
    "a cell: <label> new <code>",
    "CodeLabel Code code:Code&CellStart",
    "Item\tOld\tNew\nShare code\tKRL\t«GKF»",
    code("new"),
  ),
  pattern("new code <code>", "new-code ~6 code:Code", "The new share code is «GKF».", code("new")),
  pattern(
    "code changes to <code>",
    "CodeLabel|@old-position Plain~6 from Code to code:Code",
    "The share code changes from KRL to «GKF».",
    code("new"),
  ),
  pattern(
    "code becomes <code>",
    "CodeLabel Plain&!Capitals~4 to|Gives code:Code",
    "The ticker changes to «GKF».",
    code("new"),
  ),
  pattern(
    "new contract <code>",
    "new|basket Contracts|basket|underlying [with|under Filler?] Comma|Open|Colon|CodeLabel* code:Code",
    "a new contract, «SXGQ», is listed",
    code("new"),
  ),
  pattern("newly listed <code>", "newly occasion code:Code", "moved to the newly listed «KRLN» series", code("new")),
  pattern(
    "the contract is <code>",
    "Contracts Plain~1 Is code:Code Stop",
    "The JSE contract concerned is «UBVG».",
    code("stated"),
  ),
  pattern("<label> <code>", "CodeLabel Filler|Link|CodeLabel* code:Code", "trading as «UBVG»", code("stated")),
  pattern(
    "<code> positions",
    "code:Code Quantity&Lower|Instrument&Lower|Shares&Lower|shareholders&Lower|Name&Lower|ordinary&Lower|price&Lower|underlying",
    "Open «KRL» positions are adjusted.",
    code("used"),
  ),
  pattern(
    "<code> is the underlying",
    "code:Code Is|as Filler underlying",
    "where «KRL» is the underlying",
    code("used"),
  ),
  pattern(
    "positions in <code>",
    "Quantity&Lower|Instrument&Lower|Name&Lower|shareholders|underlying|held|Shares&Lower held? in|on|Of|Is|Divide|for code:Code",
    "positions held in «KRL»",
    code("used"),
  ),
  pattern(
    "Positions in <code>",
    "^ Quantity held? in code:Code Lower",
    "Positions in «KRL» are adjusted.",
    code("used"),
  ),
  pattern(
    "<code> trades ex",
    "code:Code Filler|has* DateRole.ex-date&Lower|declares&Lower",
    "«KRL» trades ex on Wednesday",
    code("used"),
  ),
  pattern("a basket's row: <code>", "^ code:Code Isin? Count&CellStart", "Basket\n\n«KRL»\t100", (found) =>
    isUnderBasket(found.code.sentence) ? code("used")(found) : undefined,
  ),
  pattern("<code>", "<!notice code:Code", "This applies to «KRL» alone.", code("loose")),

  pattern(
    "renamed <company>",
    "new-name Link|to|as|Filler&Lower* first=Plain&!Lower&!from&!Filler&!Link&!Comma&!Other&!Open|Amount",
    "It is renamed «Great Karoo Freight Limited».",
    newName,
  ),
  pattern(
    "changes its name ... to <company>",
    "new-name|EventName.name-change|name Plain&!CodeLabel~16 to|Gives|as first=Plain&!Lower",
    "It is changing its name from Karoo Limited to «Great Karoo Freight Limited».",
    newName,
  ),

  pattern(
    "<company> (<code>) becomes <company>",
    "Share Filler* Gives|CodeLabel.contract first=NameWord|Capitals",
    "Karoo Limited (KRL) becomes «Karoo Group Limited».",
    (found) =>
      mentions(found.first.sentence, "Amount", "Contracts") || !companyStartingAt(found.first)?.legalForm
        ? undefined
        : newName(found),
  ),
  pattern(
    "<company> has declared",
    "last:NameWord Filler|has|Is* declares ~4 PaymentName",
    "«Tiger Brands Limited» has declared a special dividend",
    ({ last }) => company(companyEndingAt(last)),
  ),
  pattern(
    "declared by <company>",
    "PaymentName Plain|Amount~6 declares|payable by first=NameWord",
    "the special dividend declared by «Tiger Brands»",
    ({ first }) => company(companyStartingAt(first)),
  ),
  pattern(
    "<company>'s dividend",
    "last:Word&Possessive&Capitalised&Unknown PaymentName|@close|Shares",
    "on «Tiger's» special dividend",
    ({ last }) => companyBefore({ last }),
  ),
  pattern(
    "<company> futures",
    "last:NameWord Quantity&Lower|Instrument&Lower|Special&Lower|@close&Lower",
    "all «Tiger Brands» futures",
    (found) => companyBefore(found),
  ),
  pattern(
    "<company> shares",
    "last:NameWord ordinary? Shares&Lower|shareholders&Lower",
    "paid to «Tiger Brands» shareholders",
    (found) => companyBefore(found, has(found.last, "legal-form") || !mentions(found.last.sentence, "tax")),
  ),
  pattern(
    "positions in <company>",
    "Quantity|Instrument|@close&!closed|underlying held? in|on|Of&!at|Is Filler? first=NameWord",
    "positions held in «Tiger Brands Limited» are adjusted",
    ({ first }) => {
      const name = companyStartingAt(first);
      return has(name?.last.next, "Share") || has(first.previous?.previous, "on", "in")
        ? undefined
        : company(
            name,
            Boolean(name?.legalForm) ||
              (name?.words.length ?? 0) > 1 ||
              !has(first.previous?.previous, "QuantityName.close"),
          );
    },
  ),
];
