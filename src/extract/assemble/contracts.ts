// The contract table. Converters drop it, turn its columns round and break its cells over lines.
import type { ContractTree } from "../../../grammar/shapes/phrases.ts";
import { is, startsCell, startsLine } from "../../../grammar/tokens.ts";
import type { ContractCode, ContractRow } from "../../model/reading.ts";
import { compactDate } from "../phrases/dates.ts";
import { has, mentions, type Phrase, rangeOf } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";

/** A code as it stands in the text, before it is known whether it is a row's own or the one that replaces it. */
export interface Listed {
  row: ContractRow;
  at: Phrase;
  /** It is on the line of the code before it. */
  continuesLine: boolean;
}

const LONGEST_TYPE = 8;

export function listContracts(assembly: Assembly, isScan: boolean): Listed[] {
  const all = assembly.body.phrases.filter((phrase) => has(phrase, "Contract"));
  const codes = all.some(startsLine) ? all.filter((code) => !isInPassing(code)) : all;
  const typesLead =
    has(codes[0]?.previous, "InstrumentType") &&
    !startsLine(codes[0]) &&
    startsLine(codes[0]?.previous) &&
    !typeAfter(codes.at(-1) as Phrase).some((word) => has(word, "InstrumentType"));
  const listed = codes.map((at, index): Listed => {
    const row = readRow(at, typesLead ? [at.previous as Phrase] : typeAfter(at), assembly);
    return {
      row,
      at,
      continuesLine: index > 0 && !assembly.prose.slice(codes[index - 1]?.end, at.start).includes("\n"),
    };
  });
  if (listed.length === 0) reportLostTable(assembly);
  reportBrokenRows(listed, assembly, isScan);
  return listed;
}

/** Beside a table, a code in a sentence about an earlier notice, or in an example, is no row. */
function isInPassing(code: Phrase): boolean {
  const { sentence, previous } = code;
  if (has(previous, "Gives") && previous?.previous?.type === "Contract" && !has(previous.previous.previous, "Gives"))
    return isInPassing(previous.previous);
  return (
    sentence.form === "text" &&
    sentence.phrases[0] !== code &&
    mentions(sentence, "Is", "modal", "Gives") &&
    has(code.previous, "Word", "Filler", "Of", "Amount", "Contracts") &&
    (code.gap === "space" || code.gap === "line")
  );
}

function readRow(phrase: Phrase, typeWords: readonly Phrase[], assembly: Assembly): ContractRow {
  const { instrumentType, typeSays } = readType(typeWords, assembly);
  const { expiry: expiryToken, underlying: underlyingToken, parts: tokens } = phrase.trees.contract as ContractTree;
  const range = rangeOf(phrase);
  const words = assembly
    .text(range)
    .replace(/^(\d\d?)0CT/, "$1OCT")
    .split(" ");
  const [, underlying = "", ...parts] = words.map((word) => word.toUpperCase());
  const settlement = tokens.find((part) => is(part, "Settlement"))?.meaning as ContractCode["settlement"] | undefined;
  const known = tokens
    .filter((part) => is(part, "Settlement", "Neutral", "cfd-code"))
    .map(({ image }) => image.toUpperCase());
  const unknown = parts.filter((part) => !known.includes(part));
  const cfd = tokens.find((part) => is(part, "cfd-code"));
  const afterCfd = cfd && parts[parts.indexOf(cfd.image.toUpperCase()) + 1];
  const cfdRate = afterCfd && unknown.includes(afterCfd) && !/\d/.test(afterCfd) ? afterCfd : null;

  const expiry = compactDate(expiryToken.image);
  if (!expiry) assembly.unread(rangeOf(expiryToken), `The expiry "${expiryToken.image}" is not a day in the calendar.`);
  if (!settlement && (tokens.length > 0 || phrase.sentence.form === "row"))
    assembly.unread(range, `The contract code "${words.join(" ")}" says neither CSH nor PHY.`);
  return {
    code: words.join(" "),
    expiry,
    underlying,
    settlement: settlement ?? null,
    dividendNeutral: tokens.some((part) => is(part, "Neutral")),
    cfd: cfd !== undefined,
    cfdRate,
    otherTokens: unknown.filter((part) => part !== cfdRate),
    range,
    expiryRange: rangeOf(expiryToken),
    underlyingRange: rangeOf(underlyingToken),
    instrumentType,
    typeSays,
    size: null,
    newSize: null,
    successor: null,
    opened: null,
  };
}

/** The cells that follow a code, or else the one instrument type that does. */
function typeAfter(code: Phrase): Phrase[] {
  const cells: Phrase[] = [];
  let next = code.next;
  if (startsCell(next) && (next?.gap === "cell" || !has(next, "InstrumentType"))) {
    for (
      ;
      next && !startsLine(next) && !has(next, "Contract", "Open", "Stop") && cells.length < LONGEST_TYPE;
      next = next.next
    )
      cells.push(next);
    // On a text with no line breaks, nothing ends the last row: take only what reads as a type.
    if (!next || startsLine(next) || has(next, "Contract"))
      return cells.filter((word) => !has(word, "Amount", "Isin", "Date", "Gives"));
    next = code.next;
  }
  if (has(next, "Minus", "Colon", "Open") && !startsLine(next)) next = next?.next;
  // A table extracted by column has all its types below its last code.
  const isColumn = startsLine(next) && startsLine(next?.next) && has(next?.next, "InstrumentType");
  const leadsNextRow = startsLine(next) && has(next?.next, "Contract") && !startsLine(next?.next);
  return next && has(next, "InstrumentType") && !isColumn && !leadsNextRow && next.sentence.form !== "heading"
    ? [next]
    : [];
}

function readType(words: readonly Phrase[], assembly: Assembly): Pick<ContractRow, "instrumentType" | "typeSays"> {
  const cells: Phrase[][] = [];
  for (const word of words) {
    if (cells.length === 0 || word.gap === "cell") cells.push([]);
    cells.at(-1)?.push(word);
  }
  const cell = cells.find((each) => mentions(each, "InstrumentType")) ?? cells[0];
  if (!cell?.[0]) return { instrumentType: null, typeSays: null };
  const range = rangeOf(cell[0], cell.at(-1));
  const value = {
    neutral: mentions(cell, "InstrumentType.neutral", "Neutral"),
    cfd: mentions(cell, "InstrumentType.cfd"),
    option: mentions(cell, "InstrumentType.option"),
    international: mentions(cell, "InstrumentType.international"),
  };
  return { instrumentType: assembly.text(range), typeSays: mentions(cell, "InstrumentType") ? { value, range } : null };
}

/** Where the rows are broken up, their types cannot be held against their codes. */
function reportBrokenRows(listed: readonly Listed[], assembly: Assembly, isScan: boolean): void {
  const rows = listed.map(({ row }) => row);
  const [start, end] = [rows[0]?.range.start ?? 0, rows.at(-1)?.range.end ?? 0];
  const inTypes = rows.flatMap(({ typeSays }) => typeSays?.range ?? []);
  const typeStarts = new Set(inTypes.map((range) => range.start));
  const lacksRate = rows.some(({ cfd, cfdRate }) => cfd && !cfdRate);
  const isPiece = (word: Phrase) =>
    (has(word, "InstrumentType", "Neutral") && !typeStarts.has(word.start)) ||
    (lacksRate && has(word, "Capitals", "cfd-rate"));
  const scrap = assembly.body.phrases.find(
    (word) =>
      inTypes.length > 0 &&
      word.start > start &&
      word.start < end &&
      word.gap === "line" &&
      isPiece(word) &&
      (startsLine(word.next) || isPiece(word.next as Phrase)) &&
      !has(word.next, "Contract"),
  );
  // In a table of two halves, what wraps under the left half lands at the end of the right half's row.
  const wrapped = listed.find(
    ({ row, continuesLine }) =>
      continuesLine &&
      row.typeSays &&
      assembly.prose.slice(row.typeSays.range.start, row.typeSays.range.end).includes("\n") &&
      row.typeSays.value.neutral !== row.dividendNeutral,
  );
  const untyped = isScan && inTypes.length > 0 ? rows.find(({ typeSays }) => !typeSays) : undefined;
  const range = (scrap && rangeOf(scrap)) ?? wrapped?.row.range ?? untyped?.range;
  if (range)
    assembly.unread(range, "The contract table's rows are broken up, so its codes and types may be incomplete.");
  if (range || rows.some(({ settlement }) => !settlement)) for (const row of rows) row.typeSays = null;
}

/** The rows may have been a picture, or on a page that is gone. */
function reportLostTable(assembly: Assembly): void {
  const isHeading = (word: Phrase) =>
    has(word, "table-heading") &&
    mentions(
      [word.next, word.next?.next].filter((each) => each !== undefined),
      "table-heading",
    );
  const announcesList = (word: Phrase) => {
    const words = word.sentence.phrases.filter(({ start }) => start < word.start).slice(-6);
    const next = word.next;
    return (
      has(word, "Colon") &&
      mentions(words, "Contracts") &&
      mentions(words, "following") &&
      !mentions(words, "Name", "Is", "modal") &&
      startsLine(next) &&
      !has(next, "InstrumentType", "Minus", "Stop", "Times", "Ticker", "Capitals")
    );
  };
  const sign = assembly.body.phrases.find((word) => isHeading(word) || (word.type === "Colon" && announcesList(word)));
  if (sign) assembly.missing("A table of contracts is announced, but no rows were found.", rangeOf(sign));
}
