// What a row holds, from its contract code or from the separate columns that stand for one.
import type { Row } from "../../export/spreadsheet.ts";
import { type ContractCode, readContractCode } from "../contract-code.ts";
import { remembered } from "../remembered.ts";
import type { Columns } from "./columns.ts";
import { type DateOrder, expiryText } from "./dates.ts";
import { ERROR_VALUE, valueAt } from "./files/table.ts";
import { errorValue, Fault, NOTHING } from "./notation.ts";
import { type Right, rightOf, saysOption } from "./words.ts";

export interface Instrument {
  /** As the file names it; or, from separate columns, as the JSE would. */
  contract: string;
  code: ContractCode;
  right: Right | null;
  isOption: boolean;
  /** Whether the row calls it a future or a CFD in so many words. */
  isFuture?: boolean;
  /** The strike inside the code, as written. */
  codedStrike: string | null;
  /** What is wrong with it, should it be on a share that is adjusted. */
  fault: Fault | null;
}

const PARTS = ["contract", "underlying", "expiry", "kind", "type", "settlement", "description"] as const;
type Parts = Record<(typeof PARTS)[number], string>;

const SEPARATOR = "\0";
/** A share code, perhaps with a vendor's mark for the JSE, perhaps with the rest of a contract code. */
const STEM = /^(?:JSE:)?([A-Z\d]{2,6})(?: SJ(?: EQUITY)?|\.JO|:SJ|\.)?((?: (?:CSH|PHY|DN|CFD)\b.*)?)$/;
/** These have an underlying and an expiry too, but no notice adjusts them. */
const OTHER_PRODUCT = /warrant|bond|\bnote|swap|dividend fut/i;
const CODE_START = String.raw`^\d\d?\W?[A-Z]{3}\W?\d\d`;
const NAMES_PRODUCT = new RegExp(`${CODE_START}|${OTHER_PRODUCT.source}`, "i");
const NAMES_OPTION = new RegExp(String.raw`\b(?:call|put)\b|\d[CP]\b|${CODE_START}.*[\s_-][CP](?![A-Z])`, "i");
const KIND_WORDS = /^(?:[a-z]+ )*(?:call|put|option|future)s?$/i;
const FIGURE = String.raw`R?(\d+(?:[.,]\d+)*)`;
const STRIKE_THEN_RIGHT = new RegExp(String.raw`(?:[\s_@-]|CSH|PHY)${FIGURE}[\s_-]?(C|P|CALL|PUT)(?![A-Z\d])`, "i");
const RIGHT_THEN_STRIKE = new RegExp(String.raw`[\s_-](C|P|CALL|PUT)[\s_@-]*${FIGURE}(?![A-Z\d/]|[.,]\d)`, "i");
/** In `MAR 26 CALL` and `PUT 2026-03-19`, no figure is a strike. */
const DATE =
  /\b\d{1,4}([-/.])\d\d?\1\d{2,4}\b|\b(?:\d\d?[ -]?)?(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*[ -]?(?:20)?\d\d\b(?![.,]\d)/gi;
const LAST_FIGURE = new RegExp(String.raw`\s${FIGURE}$`);

export function instrumentReader(columns: Columns, dates: DateOrder): (cells: Row) => Instrument | Fault {
  const present = PARTS.filter((part) => columns[part] !== undefined && part !== "description");
  const read = remembered((joined: string) => {
    const texts = joined.normalize("NFKC").split(SEPARATOR);
    const parts = Object.fromEntries(PARTS.map((part) => [part, texts[present.indexOf(part)] ?? ""])) as Parts;
    return instrumentOf({ ...parts, description: texts[present.length] ?? "" }, dates);
  });
  const isWholeCode = remembered((text: string) => readContractCode(text.normalize("NFKC")).expiry !== null);
  const textAt = (cells: Row, part: keyof Parts) => valueAt(cells, columns[part]).replaceAll(SEPARATOR, "");
  return (cells) => {
    const texts = present.map((part) => textAt(cells, part));
    const description = textAt(cells, "description");
    // A description may differ on every row, so it is kept out of what is remembered unless it can name the contract.
    if (NAMES_PRODUCT.test(description) && !isWholeCode(textAt(cells, "contract"))) texts.push(description);
    const found = read(texts.join(SEPARATOR));
    return found instanceof Fault || !NAMES_OPTION.test(description) ? found : asDescribed(found, description);
  };
}

function instrumentOf(parts: Parts, dates: DateOrder): Instrument | Fault {
  const written = parts.contract.replace(/\s+/g, " ");
  const own = codedInstrument(written);
  const isWhole = own.code.expiry !== null;
  if (ERROR_VALUE.test(written || parts.underlying)) return errorValue("contract", written || parts.underlying);
  const found = isWhole ? own : (fromOtherColumns(parts, written, dates) ?? own);
  // A column headed `Instrument` or `Product` may hold only the word `Call` or `Future`.
  const kinds = [parts.kind, parts.type, KIND_WORDS.test(written) ? written : ""];
  const right = kinds.map(rightOf).find(Boolean) ?? null;
  const isOption = found.isOption || right !== null || saysOption(kinds.join(" "));
  const clash = right !== null && own.right !== null && right !== own.right;
  return {
    ...found,
    right: right ?? own.right ?? found.right,
    isOption: isOption || own.isOption,
    isFuture: !isOption && kinds.some((text) => /^(?:f|fut|(?:\w+ )*futures?|ssf|e?cfd)$/i.test(text)),
    codedStrike: own.codedStrike ?? found.codedStrike ?? (isOption ? lastFigure(own) : null),
    fault: clash ? new Fault(`the contract is a ${own.right}, and the row calls it a ${right}`) : found.fault,
  };
}

/** As in `KRM March 400 call`. A client's name or a reference can look much the same, hence the care. */
function asDescribed(found: Instrument, description: string): Instrument {
  const { code, right, codedStrike } = codedInstrument(description.normalize("NFKC"));
  const isPlain = /\b(?:call|put)\b/i.test(description) || code.words.includes(found.code.underlying ?? "\n");
  const isOption = codedStrike === null ? /\b(?:call|put) option\b/i.test(description) : isPlain;
  if (!isOption) return found;
  return {
    ...found,
    right: found.right ?? right,
    isOption,
    isFuture: false,
    codedStrike: found.codedStrike ?? codedStrike,
  };
}

/** `Future` and `Karoo Mills` do not tell one expiry from another, as a vendor's code does. */
function isOnlyWords(written: string): boolean {
  return !/\d/.test(written);
}

/** What a contract code says by itself. */
export function codedInstrument(contract: string): Instrument {
  const code = readContractCode(contract);
  // An all-digit share code is not a strike.
  const from = code.underlying === null ? 0 : contract.toUpperCase().lastIndexOf(` ${code.underlying} `) + 2;
  const tail = contract.slice(from).replace(DATE, "~");
  const [after, before] = [STRIKE_THEN_RIGHT.exec(tail), RIGHT_THEN_STRIKE.exec(tail)];
  const [letter, strike] = before ? [before[1], before[2]] : [after?.[2], after?.[1]];
  const right = rightOf(letter ?? "") ?? code.words.slice(1).map(rightOf).find(Boolean) ?? null;
  const codedStrike = strike ?? null;
  return { contract, code, right, isOption: code.isOption || right !== null, codedStrike, fault: null };
}

function lastFigure({ code, contract }: Instrument): string | null {
  return code.expiry !== null && code.words.length > 1 ? (LAST_FIGURE.exec(contract)?.[1] ?? null) : null;
}

function fromOtherColumns(parts: Parts, written: string, dates: DateOrder): Instrument | null {
  const described = codedInstrument(parts.description.replace(/\s+/g, " "));
  const [ownStem, underlyingStem] = [written, parts.underlying].map((text) => STEM.exec(text.toUpperCase()));
  if (described.code.expiry !== null)
    return ownStem || isOnlyWords(written) ? described : { ...described, contract: written };
  const symbol = underlyingStem?.[1] ?? ownStem?.[1];
  const plain = codedInstrument(written || parts.underlying.replace(/\s+/g, " "));
  const words = `${written} ${parts.kind} ${parts.type} ${parts.settlement}`;
  if (symbol === undefined || OTHER_PRODUCT.test(`${words} ${parts.description}`)) return written === "" ? plain : null;
  const isOwnStem = written === "" || ownStem?.[1] === symbol;
  const features = (isOwnStem && ownStem?.[2]) || featuresOf(parts.settlement, words);
  const isUnnamed = isOwnStem || (isOnlyWords(written) && !written.toUpperCase().includes(symbol));
  const named = (code: string) => ({ ...codedInstrument(code), contract: isUnnamed ? code : written });
  if (NOTHING.test(parts.expiry)) {
    if (features.includes("CFD")) return named(symbol + features);
    const product = /\b(?:fut(?:ure)?s?|ssf)\b/i.test(words) ? "FUT" : /\b(?:call|put)\b/i.exec(words)?.[0];
    return product === undefined ? plain : named(`${symbol} ${product.toUpperCase()}${features}`);
  }
  const expiry = dates.read("expiry", parts.expiry);
  if (expiry instanceof Fault) return { ...plain, code: readContractCode(`${symbol} FUT`), fault: expiry };
  // A spreadsheet turns `Mar-26` into the first of the month, which is no contract's expiry.
  const isMonth = expiry.day === null || expiry.day === 1;
  const start = isMonth ? `${symbol} ${expiryText({ ...expiry, day: null })}` : `${expiryText(expiry)} ${symbol}`;
  return named(start + features);
}

function featuresOf(settlement: string, words: string): string {
  const isCash = /^c(?:ash.*)?$/i.test(settlement) || /\bcsh\b|cash.settled/i.test(words);
  const isPhysical = /^p$/i.test(settlement) || /\bphy(?:s|sical|sically)?\b/i.test(words);
  return [
    isCash ? " CSH" : isPhysical ? " PHY" : "",
    /\bdn\b|dividend.neutral/i.test(words) ? " DN" : "",
    /\be?cfds?\b/i.test(words) ? " CFD" : "",
  ].join("");
}
