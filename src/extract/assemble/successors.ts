// Pairs each old contract with the one that replaces it or is opened beside it.
import { between } from "../../../grammar/tokens.ts";
import type { ContractCode, ContractRow, Located } from "../../model/reading.ts";
import type { EventType } from "../../model/terms.ts";
import { has, mentions } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";
import type { Listed } from "./contracts.ts";
import { isCash } from "./event-type.ts";

export interface Succession {
  type: EventType;
  /** The symbols of the notice's own share or shares. */
  own: readonly string[];
  /** The symbols that its words give to new contracts, baskets and other shares. */
  named: readonly string[];
  otherShare: Located<string> | undefined;
  newTicker: Located<string> | null;
}

const kindOf = ({ expiry, settlement, dividendNeutral, cfd, cfdRate }: ContractCode) =>
  [expiry, settlement, dividendNeutral, cfd, cfdRate].join();

export function pairContracts(listed: readonly Listed[], succession: Succession, assembly: Assembly): ContractRow[] {
  const rows: ContractRow[] = [];
  const byKind = new Map<string, ContractRow>();
  const hasLines = listed.some(({ continuesLine }, at) => at > 0 && !continuesLine);
  let previous: Listed | undefined;
  const inEarlierLists = new Map<string, ContractRow>();
  let listStart = 0;
  let last: ContractRow | undefined;
  for (const entry of listed) {
    const { row, continuesLine } = entry;
    if (previous && opensList(entry, previous)) {
      for (const each of rows.slice(listStart)) inEarlierLists.set(each.code.toUpperCase(), each);
      listStart = rows.length;
    }
    const again = row.typeSays?.value.option ? undefined : inEarlierLists.get(row.code.toUpperCase());
    const isLinked =
      has(entry.at.previous, "Gives", "to", "into") &&
      previous?.row.code === last?.code &&
      entry.at.start - (previous?.at.end ?? 0) < 60;
    const beside = isLinked || (continuesLine && (hasLines || previous?.row.code === last?.code)) ? last : undefined;
    const old =
      beside && isNewBeside(entry, beside, succession, assembly)
        ? beside
        : isNamedAsNew(entry, listed, succession)
          ? byKind.get(kindOf(row))
          : undefined;
    if (old) attach(entry, old, succession, assembly);
    else if (
      succession.type === "unbundling" &&
      succession.named.includes(row.underlying) &&
      rows.length === 0 &&
      !succession.own.includes(row.underlying)
    )
      reportUnpaired(row, listed, assembly);
    else if (again) last = again;
    else {
      last = row;
      rows.push(row);
      if (!byKind.has(kindOf(row))) byKind.set(kindOf(row), row);
    }
    previous = entry;
  }
  return rows;
}

/** Words come between two lists, while a list that goes over a page only has its headings again. */
function opensList({ at }: Listed, previous: Listed): boolean {
  return between(previous.at, at).some((word) => has(word, "Stop", "Colon") || word.sentence.form === "heading");
}

/** A new share's contract that comes before the table, in an example, is understood if the table has its like. */
function reportUnpaired(row: ContractRow, listed: readonly Listed[], assembly: Assembly): void {
  if (!listed.some((other) => other.row.underlying !== row.underlying && kindOf(other.row) === kindOf(row)))
    assembly.unread(row.range, `Which contract ${row.code} is opened beside was not understood.`);
}

/** Two codes on a line may also be two halves of one list. */
function isNewBeside({ row, at }: Listed, old: ContractRow, { type, own }: Succession, assembly: Assembly): boolean {
  const saysSo =
    has(at.previous, "Gives", "to", "into") ||
    mentions(assembly.labelsOf(at), "new", "to", "into", "further", "after", "moved", "QuantityName.added-position");
  const differs =
    (row.underlying !== old.underlying && !own.includes(row.underlying)) ||
    row.otherTokens.join() !== old.otherTokens.join();
  const isInProse = at.sentence.form === "text" && has(at.previous, "with", "Of", "and", "Comma");
  return saysSo || (differs && !isCash(type) && !isInProse);
}

/** In a list of its own, a new contract is known by its symbol or by what its code adds. */
function isNamedAsNew({ row }: Listed, [first]: readonly Listed[], { type, own, named }: Succession): boolean {
  const isSuffixed = row.otherTokens.length > 0 && first?.row.otherTokens.length === 0 && !row.typeSays?.value.option;
  return !isCash(type) && ((named.includes(row.underlying) && !own.includes(row.underlying)) || isSuffixed);
}

const isInWords = (code: string, assembly: Assembly) =>
  [...assembly.all("code"), ...assembly.all("share")].some(({ value }) => value.code === code);

function attach(
  { row, at }: Listed,
  old: ContractRow,
  { type, otherShare, newTicker }: Succession,
  assembly: Assembly,
): void {
  const heading = assembly.labelsOf(at);
  // With no basket and no factor to resize it, a second contract can only be the new share's.
  const isNewShares =
    type === "unbundling" &&
    !mentions(assembly.body, "basket", "QuantityName.new-size", "moved") &&
    !row.underlying.startsWith(old.underlying);
  const isBeside =
    mentions(heading, "further", "QuantityName.added-position") ||
    (type === "unbundling" && (row.underlying === otherShare?.value || old.successor !== null || isNewShares));
  const [own, found] = [old.underlying, { value: row.underlying, range: row.underlyingRange }];
  const expected = newTicker ?? (type === "merger" ? otherShare : undefined);
  const isThird = expected && ![own, expected.value].some((code) => found.value.startsWith(code.slice(0, 3)));
  if (isThird && !isInWords(found.value, assembly))
    assembly.conflict({ kind: "ticker", term: "new contract's share", found, expected });
  if (isBeside) old.opened = row;
  else old.successor = row;
  if (row.typeSays || !old.instrumentType)
    Object.assign(old, { instrumentType: row.instrumentType, typeSays: row.typeSays });
}
