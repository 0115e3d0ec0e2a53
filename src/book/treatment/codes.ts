// What a contract is called after an event.
import { Decimal } from "../../model/decimal.ts";
import type { Change, Contract } from "../../model/report.ts";
import { type ContractCode, isOptionTerm, readContractCode } from "../contract-code.ts";

/** How a code differs from the one that it replaces. */
export type Renaming = Pick<Change, "symbol" | "suffix">;

/** The code on another symbol, or with a suffix, which goes before an option's strike. A vendor's code keeps its form. */
export function renamed(code: ContractCode, oldSymbol: string, { symbol, suffix }: Renaming): string {
  if (code.underlying === null) {
    const parts = code.text
      .split(/([^A-Za-z\d]+)/)
      .map((part) => (part.toUpperCase() === oldSymbol ? (symbol ?? part) : part));
    return parts.join("").trim() + (suffix === null ? "" : ` ${suffix}`);
  }
  const words = code.key.split(" ");
  if (symbol !== null) words[1] = symbol;
  if (suffix === null || words.includes(suffix.toUpperCase())) return words.join(" ");
  // An earlier event's CA1 gives way to this one's CA2.
  const kept = words.filter((word, index) => index < 2 || !isSameSeries(word, suffix));
  const end = kept.findLastIndex((word, index) => index < 2 || !isOptionTerm(word)) + 1;
  return kept.toSpliced(end, 0, suffix).join(" ");
}

function isSameSeries(word: string, suffix: string): boolean {
  return /\d$/.test(word) && word.replace(/\d+$/, "") === suffix.toUpperCase().replace(/\d+$/, "");
}

/** A code from the notice's table, with the strike and right that the book's code has after its listing. */
export function withOptionTerms(listed: string, code: ContractCode): string {
  return [listed, ...code.words.slice(1).filter(isOptionTerm)].join(" ");
}

/** The change that all of a table's rows have in common, for contracts that it leaves out. */
export function commonRenaming(rows: readonly Contract[]): Renaming | null {
  const renamings = rows.flatMap(({ code, newCode }) => {
    if (!newCode) return [];
    const [old, fresh] = [readContractCode(code), readContractCode(newCode)];
    const added = fresh.words.slice(1).filter((word) => !old.words.includes(word));
    return [{ symbol: fresh.underlying === old.underlying ? null : fresh.underlying, suffix: added.join(" ") || null }];
  });
  const [first = null] = renamings;
  const isShared = renamings.every(({ symbol, suffix }) => symbol === first?.symbol && suffix === first?.suffix);
  return isShared && (first?.symbol || first?.suffix) ? first : null;
}

const STRIKE_IN_CODE = /(?<=(?:^|[\s_-])[CP]?)\d+(?:[.,]\d+)*(?=[CP]?(?:$|[\s_-]))/gi;

/** Where a code spells out this strike, if it does. */
export function strikeIn(contract: string, strike: string): RegExpExecArray | undefined {
  const spells = (figure: string) =>
    [figure.replaceAll(",", ""), figure.replaceAll(".", "").replace(",", ".")].some(
      (plain) => /^\d+(?:\.\d+)?$/.test(plain) && new Decimal(plain).eq(strike),
    );
  return [...contract.matchAll(STRIKE_IN_CODE)].findLast((match) => match.index > 0 && spells(match[0]));
}

/** A code that spells out its strike, with the new one in its place. Any other is returned as it is. */
export function withStrike(contract: string, strike: string, newStrike: string): string {
  const found = strikeIn(contract, strike);
  if (found === undefined || new Decimal(strike).eq(newStrike)) return contract;
  return contract.slice(0, found.index) + newStrike + contract.slice(found.index + found[0].length);
}
