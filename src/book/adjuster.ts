import { checkedPlaces } from "../factor/figures.ts";
import type { Instrument } from "../factor/instruments.ts";
import { type Multiplier, STRIKE_PLACES } from "../factor/multiplier.ts";
import { Allocation } from "./allocation.ts";
import type { Choice } from "./factors/choice.ts";
import type { Share } from "./factors/shares.ts";
import { checkSeriesCount } from "./limits.ts";
import type { Book } from "./positions/book.ts";
import type { Position } from "./positions/position.ts";
import { instrumentOf, type Scope, scopeFinder } from "./scope.ts";
import { withStrike } from "./treatment/codes.ts";
import { type Plan, planFor } from "./treatment/plan.ts";
import type { AdjustedRow, BookOptions } from "./types.ts";

type Shown =
  "newContract" | "newStrike" | "action" | "flags" | "precision" | "sizeFactor" | "newSize" | "closeOutPrice";

/** A position and what becomes of it. */
export interface Outcome extends Pick<AdjustedRow, Shown> {
  position: Position;
  /** Null when no notice touches it. */
  choice: Choice | null;
  newQuantity: bigint;
  /** What the quantity was multiplied by, if anything. */
  quantityFactor: Multiplier | null;
  opened: { contract: string; quantity: bigint; strike: string | null }[];
}

export function magnitude(quantity: bigint): bigint {
  return quantity < 0n ? -quantity : quantity;
}

/** Applies chosen factors and treatments to a book, as many times as it is asked to. */
export class Adjuster {
  readonly #book: Book;
  readonly #scopeOf: (position: Position) => Scope;
  readonly #choices: Map<Share | null, Choice>;
  readonly #plans = new WeakMap<Scope, Partial<Record<Instrument, Plan>>>();
  readonly #strikePlaces: number;
  readonly #allocations = new Map<string, Allocation>();

  /** Rows that may be on an `unheld` share are flagged too. */
  constructor(book: Book, choices: readonly Choice[], options: BookOptions, unheld: readonly Share[] = []) {
    this.#book = book;
    this.#choices = new Map(choices.map((choice) => [choice.share, choice]));
    this.#scopeOf = scopeFinder([...choices.map(({ share }) => share), ...unheld]);
    this.#strikePlaces = checkedPlaces("strike places", options.strikePlaces ?? STRIKE_PLACES);
    if (options.allocate) this.#gatherAllocations();
  }

  *outcomes(): Generator<Outcome> {
    const dealers = new Map([...this.#allocations].map(([series, allocation]) => [series, allocation.dealer()]));
    for (const position of this.#book.positions()) {
      const scope = this.#scopeOf(position);
      const choice = this.#choices.get(scope.share) ?? null;
      const outcome = untouched(position, choice, scope);
      if (choice !== null) {
        const plan = this.#planOf(position, choice, scope);
        this.#apply(plan, outcome, choice);
        const deal = dealers.size > 0 && plan.quantity ? dealers.get(seriesOf(position)) : undefined;
        if (deal) allocate(outcome, deal(magnitude(position.quantity)));
        if (outcome.newQuantity === 0n && position.quantity !== 0n && !plan.closeOut)
          outcome.flags.push("rounds-to-zero");
        outcome.action = actionOf(outcome, plan);
      }
      yield outcome;
    }
  }

  #planOf(position: Position, choice: Choice, scope: Scope): Plan {
    const instrument = instrumentOf(position);
    const plans = this.#plans.get(scope) ?? {};
    const known = plans[instrument];
    if (known) return known;
    const plan = planFor(choice, instrument, position.code, scope.row);
    this.#plans.set(scope, { ...plans, [instrument]: plan });
    return plan;
  }

  #gatherAllocations(): void {
    for (const position of this.#book.positions()) {
      const scope = this.#scopeOf(position);
      const choice = this.#choices.get(scope.share);
      const factor = choice && this.#planOf(position, choice, scope).quantity;
      if (!factor) continue;
      const series = seriesOf(position);
      const allocation = this.#allocations.get(series) ?? new Allocation(factor);
      allocation.add(magnitude(position.quantity));
      checkSeriesCount(this.#book.file, this.#allocations.set(series, allocation).size);
    }
  }

  #apply(plan: Plan, outcome: Outcome, choice: Choice): void {
    const { quantity, strike, contract, code } = outcome.position;
    outcome.flags.push(...plan.flags);
    if (plan.closeOut) {
      outcome.newQuantity = 0n;
      outcome.closeOutPrice = plan.closeOut.price;
      return;
    }
    outcome.sizeFactor = plan.sizeFactor;
    outcome.newSize = plan.newSize;
    outcome.newContract = plan.newCode ?? contract;
    if (strike !== null && plan.strike) {
      outcome.newStrike = plan.strike.price(strike, this.#strikePlaces);
      if (code.isOption) outcome.newContract = withStrike(outcome.newContract, strike, outcome.newStrike);
    }
    for (const beside of plan.opened) {
      const opened = beside.quantity.contracts(quantity);
      if (opened !== 0n) outcome.opened.push({ contract: beside.contract, quantity: opened, strike });
    }
    if (plan.quantity === null) return;
    outcome.quantityFactor = plan.quantity;
    outcome.newQuantity = plan.quantity.contracts(quantity);
    if (plan.quantity !== choice.position || choice.precision === null) return;
    const [printed, exact] = [choice.precision.printed.contracts(quantity), choice.precision.exact.contracts(quantity)];
    if (printed === exact) return;
    outcome.precision = { printed: String(printed), exact: String(exact) };
    outcome.flags.push("precision");
  }
}

function untouched(position: Position, choice: Choice | null, { flag }: Scope): Outcome {
  return {
    position,
    choice,
    newContract: position.contract,
    newQuantity: position.quantity,
    newStrike: position.strike,
    quantityFactor: null,
    sizeFactor: null,
    newSize: null,
    closeOutPrice: null,
    opened: [],
    action: "none",
    flags: flag === null ? [] : [flag],
    precision: null,
  };
}

function actionOf({ position, newQuantity }: Outcome, plan: Plan): Outcome["action"] {
  if (position.quantity === 0n) return "none";
  if (plan.closeOut) return "close-out";
  if (position.strike !== null && (plan.strike || plan.moves)) return "reopen";
  if (plan.moves) return "move";
  if (newQuantity === position.quantity) return plan.sizeFactor || plan.newSize ? "resize" : "none";
  return magnitude(newQuantity) > magnitude(position.quantity) ? "add" : "reduce";
}

/** Contracts are only shared among positions that are interchangeable. */
function seriesOf({ member, code, strike, right, isShort }: Position): string {
  return [member, code.listing, strike, right, isShort].join("\n").toUpperCase();
}

function allocate(outcome: Outcome, { size, isTied }: { size: bigint; isTied: boolean }): void {
  const dealt = outcome.position.quantity < 0n ? -size : size;
  if (dealt !== outcome.newQuantity) outcome.flags.push("allocated");
  if (isTied) outcome.flags.push("tie");
  outcome.newQuantity = dealt;
}
