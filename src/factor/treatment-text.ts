// A treatment in a sentence or two, for the terminal, the desk and an adjusted book.
import { Decimal } from "../model/decimal.ts";
import type { Change, Treatment } from "../model/report.ts";
import { priceText } from "./figures.ts";
import { INSTRUMENT_NAMES, INSTRUMENTS } from "./instruments.ts";

/** Instruments that fare alike share a sentence. Empty when the treatment says nothing of any. */
export function treatmentText(treatment: Treatment): string {
  const groups = new Map<string, { names: string[]; change: Change }>();
  for (const instrument of INSTRUMENTS) {
    const change = treatment[instrument];
    if (change === null) continue;
    const key = clausesOf({ ...change, strike: null }).join();
    const group = groups.get(key) ?? { names: [], change: { ...change, strike: null } };
    group.names.push(INSTRUMENT_NAMES[instrument]);
    if (instrument === "options") group.change.strike = change.strike;
    groups.set(key, group);
  }
  if (groups.size === 0) return "";
  const named = (isWanted: (change: Change | null) => boolean) =>
    INSTRUMENTS.filter((each) => isWanted(treatment[each])).map((each) => INSTRUMENT_NAMES[each]);
  const assumed = named((change) => change?.source === "standard");
  const unsaid = named((change) => change === null);
  const weights = treatment.basket.map(({ symbol, weight }) => `${weight} ${symbol ?? "of an unnamed share"}`);
  return [
    ...[...groups.values()].map(({ names, change }) => `${listed(names)}: ${listed(clausesOf(change))}`),
    weights.length > 0 && `one unit of the basket holds ${listed(weights)}`,
    assumed.length === INSTRUMENTS.length
      ? "this is the usual treatment, since the notice states none"
      : assumed.length > 0 && `the notice states none for ${listed(assumed, "or")}, so the usual treatment is assumed`,
    unsaid.length > 0 && `the notice does not say what happens to ${listed(unsaid, "or")}`,
  ]
    .flatMap((sentence) => (sentence ? `${sentence.charAt(0).toUpperCase()}${sentence.slice(1)}.` : []))
    .join(" ");
}

function clausesOf(change: Change): string[] {
  const { quantity, strike, opened, closeOut } = change;
  if (closeOut) {
    const price = closeOut.price && `${closeOut.currency ?? ""} ${priceText(new Decimal(closeOut.price))}`.trim();
    return [`positions are closed out${price ? ` at ${price}` : ""}`];
  }
  const clauses = [
    moveClause(change),
    quantity && `the number of contracts is multiplied by ${scaleText(quantity)}`,
    sizeClause(change),
    strike && `strikes are divided by ${scaleText(strike)}`,
    ...opened.map(({ symbol, ratio }) => `a position of ${ratio.new} ${symbol} is opened for every ${ratio.old} held`),
  ].filter((clause) => clause !== null);
  if (clauses.length === 0) return ["nothing changes"];
  return quantity === null && opened.length === 0 ? ["the number of contracts stays the same", ...clauses] : clauses;
}

function moveClause({ symbol, suffix, unnamedContract }: Change): string | null {
  if (symbol === null && suffix === null) return unnamedContract ? "positions move to new contracts" : null;
  return `positions move to ${symbol ?? "new"} contracts${suffix === null ? "" : ` marked ${suffix}`}`;
}

function sizeClause({ size, oldSize, newSize }: Change): string | null {
  const printed =
    newSize !== null && newSize !== oldSize && `${oldSize === null ? "" : `from ${oldSize} `}to ${newSize}`;
  if (size === null) return printed ? `the contract size goes ${printed}` : null;
  return `the contract size is multiplied by ${scaleText(size)}${printed ? ` (${printed} in the notice)` : ""}`;
}

function scaleText(scale: NonNullable<Change["quantity"]>): string {
  if (scale === "factor") return "the position factor";
  return new Decimal(scale.old).eq(1) ? scale.new : `${scale.new}/${scale.old}`;
}

export function listed(items: string[], conjunction = "and"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}` : items.join("");
}
