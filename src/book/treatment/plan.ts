// A treatment and a factor, worked out for one contract.
import type { Instrument } from "../../factor/instruments.ts";
import { Multiplier } from "../../factor/multiplier.ts";
import { invert, type Quotient } from "../../factor/quotient.ts";
import { Decimal } from "../../model/decimal.ts";
import type { Change, Contract } from "../../model/report.ts";
import { type ContractCode, readContractCode } from "../contract-code.ts";
import type { Choice } from "../factors/choice.ts";
import type { RowFlag } from "../types.ts";
import { commonRenaming, renamed, withOptionTerms } from "./codes.ts";

/** What happens to every position in one contract. Null is no change. */
export interface Plan {
  quantity: Multiplier | null;
  strike: Multiplier | null;
  sizeFactor: string | null;
  newSize: string | null;
  newCode: string | null;
  /** It goes to another contract, named or not. */
  moves: boolean;
  closeOut: Change["closeOut"];
  opened: { contract: string; quantity: Multiplier }[];
  flags: RowFlag[];
}

const SIZE_PLACES = 4;

/** `row` is the contract's row in the notice's table, if it has one. */
export function planFor(choice: Choice, instrument: Instrument, code: ContractCode, row: Contract | undefined): Plan {
  const change = choice.treatment[instrument];
  if (change === null) throw new Error(`No treatment for ${instrument}`);
  const flags: RowFlag[] = choice.unknown.includes(instrument) ? ["treatment-unknown"] : [];
  const { closeOut } = change;
  if (closeOut) {
    const nothing = { quantity: null, strike: null, sizeFactor: null, newSize: null, newCode: null };
    return { ...nothing, moves: false, closeOut, opened: [], flags };
  }
  const newCode = newCodeOf(choice, change, code, row);
  const isUnnamed = newCode === null && change.unnamedContract;
  if (isUnnamed) flags.push("new-code-unknown");
  if (newCode !== null && readContractCode(newCode).expiry !== code.expiry && code.expiry)
    flags.push("new-code-doubtful");
  const opened = change.opened.map(({ symbol, ratio }) => ({
    contract:
      row?.openedCode && (change.opened.length === 1 || readContractCode(row.openedCode).underlying === symbol)
        ? withOptionTerms(row.openedCode, code)
        : renamed(code, choice.share.symbol, { symbol, suffix: null }),
    quantity: new Multiplier(quotientOf(ratio)),
  }));
  return {
    quantity: multiplier(change.quantity, choice.position),
    strike: multiplier(change.strike, choice.options, invert),
    ...sizeOf(choice, change, row),
    newCode,
    moves: newCode !== null || isUnnamed,
    closeOut: null,
    opened,
    flags,
  };
}

function quotientOf(ratio: { new: string; old: string }): Quotient {
  return { numerator: new Decimal(ratio.new), denominator: new Decimal(ratio.old) };
}

function multiplier(
  scale: Change["quantity"],
  factor: Multiplier,
  turn = (ratio: Quotient) => ratio,
): Multiplier | null {
  const found = scale === "factor" ? factor : scale && new Multiplier(turn(quotientOf(scale)));
  return found?.text === "1" ? null : found;
}

function newCodeOf({ share }: Choice, change: Change, code: ContractCode, row: Contract | undefined): string | null {
  const isCfd = (each: ContractCode) => each.words.includes("CFD");
  const alike = () =>
    share.event.contracts.filter((each) => each.newCode && isCfd(readContractCode(each.code)) === isCfd(code));
  // A row that names no successor stays, so the table's habit is only for contracts that it leaves out.
  const renaming =
    change.symbol || change.suffix ? change : row && !change.unnamedContract ? null : commonRenaming(alike());
  const newCode = row?.newCode ? withOptionTerms(row.newCode, code) : renaming && renamed(code, share.symbol, renaming);
  return newCode === null || readContractCode(newCode).key === code.key ? null : newCode;
}

function sizeOf(choice: Choice, change: Change, row: Contract | undefined): Pick<Plan, "sizeFactor" | "newSize"> {
  const [old, printed] = [row?.size ?? change.oldSize, row?.newSize ?? change.newSize];
  const byPrintedSizes = old && printed && new Decimal(old).gt(0) ? { new: printed, old } : null;
  const factor = multiplier(change.size ?? byPrintedSizes, choice.position);
  if (factor === null) return { sizeFactor: null, newSize: change.size === null && old === null ? printed : null };
  const isAsPrinted = change.size !== "factor" || choice.isNoticeFactor;
  if (old === null) return { sizeFactor: factor.text, newSize: isAsPrinted ? printed : null };
  const size = factor.price(old, sizePlaces(old, printed, choice));
  return { sizeFactor: factor.text, newSize: printed?.includes(".") ? size : new Decimal(size).toFixed() };
}

/** A size is rounded as the notice's own is. A whole number that needed no rounding tells nothing. */
function sizePlaces(old: string, printed: string | null, { share }: Choice): number {
  if (printed === null) return SIZE_PLACES;
  const places = printed.split(".")[1]?.length ?? 0;
  const own = share.factors?.position.derived;
  return places > 0 || (own && !new Decimal(old).times(own).eq(printed)) ? places : SIZE_PLACES;
}
