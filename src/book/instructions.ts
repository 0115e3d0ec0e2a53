// A result as the entries that a back office makes, and nothing else.
import { decimalCell, type Row } from "../export/spreadsheet.ts";
import type { Holding } from "./positions/own-columns.ts";
import { signedQuantity } from "./positions/position.ts";
import type { Instruction } from "./positions/types.ts";
import type { ResultLine } from "./result-lines.ts";

export const INSTRUCTION_HEADINGS = [
  "Account",
  "Member",
  "Action",
  "Contract",
  "Call/put",
  "Strike",
  "Side",
  "Quantity",
  "Price",
  "Size factor",
  "New size",
  "Adjusted for",
  "Adjustment note",
];

export function instructionRow(each: Instruction): Row {
  const { account, member, action, contract, right, strike, side, adjustedFor, note } = each;
  const figures = [each.quantity, each.price, each.sizeFactor, each.newSize].map(decimalCell);
  return [account, member, action, contract, right, decimalCell(strike), side, ...figures, adjustedFor, note];
}

/** None for a position that stays as it is, and two for one that is closed and opened again. */
export function instructionsFor({ outcome, before, after, action, results }: ResultLine): Instruction[] {
  const { position } = outcome;
  const leg = (
    step: Instruction["action"],
    { contract, strike }: Holding,
    change: bigint,
    price: string | null,
  ): Instruction => ({
    account: position.account,
    member: position.member || null,
    action: step,
    contract,
    right: strike === null ? null : position.right,
    strike,
    side: position.isShort ? "short" : "long",
    quantity: String(change),
    price,
    sizeFactor: step === "close" ? null : (results.sizeFactor ?? null),
    newSize: step === "close" ? null : (results.newSize ?? null),
    adjustedFor: results.adjustedFor ?? "",
    note: results.note ?? null,
  });
  const [held, newHeld] = [signedQuantity(position, before.quantity), signedQuantity(position, after.quantity)];
  if (action === "none") return results.sizeFactor && held !== 0n ? [leg("resize", after, 0n, null)] : [];
  if (action === "add" || action === "reduce") return [leg(action, after, newHeld - held, "0")];
  if (action === "resize") return [leg(action, after, 0n, null)];
  // The notice's method gives a price of zero only for reopened options.
  const price = action === "reopen" ? "0" : null;
  // A close-out price is the share's, so it is no price for an option.
  const closeOutPrice = before.strike === null ? results.closeOutPrice : null;
  const legs = [leg("close", before, -held, closeOutPrice ?? price), leg("open", after, newHeld, price)];
  return legs.filter(({ quantity }) => quantity !== "0");
}
