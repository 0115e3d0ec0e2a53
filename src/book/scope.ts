import type { Instrument } from "../factor/instruments.ts";
import type { Contract } from "../model/report.ts";
import { nameFinder } from "./company-name.ts";
import { type ContractCode, isContractOn, readContractCode } from "./contract-code.ts";
import type { Share } from "./factors/shares.ts";
import type { Book } from "./positions/book.ts";
import type { Position } from "./positions/position.ts";
import { remembered } from "./remembered.ts";

/** Whether a notice applies to a position, and what is odd about it. */
export interface Scope {
  /** Null when the position stays as it is. */
  share: Share | null;
  /** The contract's row in the notice's table. */
  row?: Contract;
  flag: "not-listed" | "expired" | "not-recognised" | null;
}

const UNTOUCHED: Scope = { share: null, flag: null };
const UNRECOGNISED: Scope = { share: null, flag: "not-recognised" };

export function instrumentOf({ strike, code }: Position): Instrument {
  if (strike !== null) return "options";
  return code.words.includes("CFD") ? "cfds" : "futures";
}

export function scopeFinder(shares: readonly Share[]): (position: Position) => Scope {
  const tables = new Map(shares.map((share) => [share, tableOf(share)]));
  const named = new Set(
    shares.flatMap(({ event }) => event.underlyings.map((each) => each.contractSymbol?.toUpperCase())),
  );
  const namesCompany = nameFinder(shares.map(({ company }) => company));
  const symbols = new Set(shares.map(({ symbol }) => symbol));
  const namesShare = remembered(
    (names: string) => names.split(/[^A-Za-z\d]+/).some((word) => symbols.has(word)) || namesCompany(names),
  );

  const ofCode = remembered((code: ContractCode): Scope => {
    const share = shares.find(({ symbol }) => isContractOn(code, symbol));
    if (share === undefined) return resembles(code) ? UNRECOGNISED : UNTOUCHED;
    const { exDate } = share.event;
    if (code.latestExpiry !== null && exDate !== null && code.latestExpiry < exDate)
      return { share: null, flag: "expired" };
    // Notices adjust all contracts on the share and say that the table "includes" them, so an omission is adjusted.
    const table = tables.get(share) ?? new Map<string, Contract>();
    const row = table.get(code.listing);
    const lacksSettlement = () =>
      code.listing.split(" ").length === 2 &&
      [...table.keys()].some((listing) => listing.startsWith(`${code.listing} `));
    return { share, row, flag: row || table.size === 0 || lacksSettlement() ? null : "not-listed" };
  });

  return ({ code, names }) => {
    const scope = ofCode(code);
    return scope === UNTOUCHED && names !== "" && !isSibling(code) && namesShare(names) ? UNRECOGNISED : scope;
  };

  /** On another of a notice's shares, which the user has left out. */
  function isSibling(code: ContractCode): boolean {
    return code.underlying !== null && named.has(code.underlying);
  }

  /** A home ticker is not adjusted, since on the JSE it may be another company's symbol. */
  function resembles(code: ContractCode): boolean {
    if (isSibling(code)) return false;
    const names = code.underlying === null ? code.words : [code.underlying];
    const isNamed = shares.some(({ symbol, ticker }) => names.some((name) => name === symbol || name === ticker));
    // Older codes add a Q to the share's symbol.
    const isFused =
      code.underlying === null
        ? shares.some(({ symbol }) => code.key.includes(symbol))
        : symbols.has(code.underlying.replace(/Q$/, ""));
    return (
      isNamed || isFused || namesCompany(code.key) || [...tables.values()].some((table) => table.has(code.listing))
    );
  }
}

function tableOf({ event }: Share): Map<string, Contract> {
  return new Map(event.contracts.map((row) => [readContractCode(row.code).listing, row]));
}

/** The kinds of live position that a book holds on each share. A share that it does not hold is left out. */
export function holdingsOf(book: Book, shares: readonly Share[]): Map<Share, Set<Instrument>> {
  const scopeOf = scopeFinder(shares);
  const holdings = new Map<Share, Set<Instrument>>();
  for (const position of book.positions()) {
    const { share } = scopeOf(position);
    if (share) holdings.set(share, (holdings.get(share) ?? new Set<Instrument>()).add(instrumentOf(position)));
  }
  return holdings;
}
