import { checkedPlaces } from "../factor/figures.ts";
import type { Multiplier } from "../factor/multiplier.ts";
import { STRIKE_PLACES } from "../factor/multiplier.ts";
import type { CorporateEvent } from "../model/report.ts";
import { Allocation } from "./allocation.ts";
import type { Choice } from "./factors/choose.ts";
import { checkSeriesCount } from "./limits.ts";
import type { Book } from "./positions/book.ts";
import type { Position } from "./positions/position.ts";
import { scopeFinder } from "./scope.ts";
import type { AdjustedRow, AdjustOptions, RowFlag } from "./types.ts";

/** A position and what becomes of it. */
export interface Outcome extends Pick<AdjustedRow, "newStrike" | "action" | "flags" | "precision"> {
  position: Position;
  /** Null when the notice does not touch it. */
  choice: Choice | null;
  newQuantity: bigint;
  newContract: string;
  quantityFactor: Multiplier | null;
  sizeFactor: string | null;
  newSize: string | null;
  closeOutPrice: string | null;
  opened: { contract: string; quantity: bigint; strike: string | null }[];
}

export function magnitude(quantity: bigint): bigint {
  return quantity < 0n ? -quantity : quantity;
}

export function changesContractSize(event: CorporateEvent, { rightsChange }: AdjustOptions): boolean {
  return event.type === "rights-offer" && rightsChange !== "quantity";
}

/** Applies chosen factors to a book, as many times as it is asked to. */
export class Adjuster {
  readonly #book: Book;
  readonly #scopeOf: ReturnType<typeof scopeFinder>;
  readonly #resizes: boolean;
  readonly #strikePlaces: number;
  readonly #allocations = new Map<string, Allocation>();

  constructor(book: Book, event: CorporateEvent, choices: readonly Choice[], options: AdjustOptions) {
    this.#book = book;
    this.#scopeOf = scopeFinder(event, choices);
    this.#resizes = changesContractSize(event, options);
    this.#strikePlaces = checkedPlaces("strike places", options.strikePlaces ?? STRIKE_PLACES);
    if (options.allocate && !this.#resizes) this.#gatherAllocations();
  }

  *outcomes(): Generator<Outcome> {
    const dealers = new Map([...this.#allocations].map(([series, allocation]) => [series, allocation.dealer()]));
    for (const position of this.#book.positions()) {
      const outcome = this.#outcomeOf(position);
      const deal = dealers.size > 0 && outcome.choice ? dealers.get(seriesOf(position)) : undefined;
      if (deal) allocate(outcome, deal(magnitude(position.quantity)));
      if (outcome.newQuantity === 0n && position.quantity !== 0n) outcome.flags.push("rounds-to-zero");
      outcome.action = this.#actionOf(outcome);
      yield outcome;
    }
  }

  #gatherAllocations(): void {
    for (const position of this.#book.positions()) {
      const { choice } = this.#scopeOf(position.code);
      if (choice === null) continue;
      const series = seriesOf(position);
      const allocation = this.#allocations.get(series) ?? new Allocation(choice.position);
      allocation.add(magnitude(position.quantity));
      checkSeriesCount(this.#book.file, this.#allocations.set(series, allocation).size);
    }
  }

  #outcomeOf(position: Position): Outcome {
    const { quantity, strike } = position;
    const { choice, flag } = this.#scopeOf(position.code);
    const flags: RowFlag[] = flag === null ? [] : [flag];
    const outcome: Outcome = {
      position,
      choice,
      newQuantity: quantity,
      newStrike: strike,
      newContract: position.contract,
      quantityFactor: this.#resizes ? null : (choice?.position ?? null),
      sizeFactor: this.#resizes ? (choice?.position.text ?? null) : null,
      newSize: null,
      closeOutPrice: null,
      opened: [],
      action: "none",
      flags,
      precision: null,
    };
    if (choice === null || choice.position.text === "1") return outcome;
    if (strike !== null) outcome.newStrike = choice.options.price(strike, this.#strikePlaces);
    if (this.#resizes) return outcome;
    outcome.newQuantity = choice.position.contracts(quantity);
    const [printed, exact] = [
      choice.precision?.printed.contracts(quantity),
      choice.precision?.exact.contracts(quantity),
    ];
    if (printed !== exact) {
      outcome.precision = { printed: String(printed), exact: String(exact) };
      flags.push("precision");
    }
    return outcome;
  }

  #actionOf({ choice, position, newQuantity }: Outcome): Outcome["action"] {
    if (choice === null || choice.position.text === "1" || position.quantity === 0n) return "none";
    if (position.strike !== null) return "reopen";
    if (this.#resizes) return "resize";
    if (newQuantity === position.quantity) return "none";
    return magnitude(newQuantity) > magnitude(position.quantity) ? "add" : "reduce";
  }
}

/** Contracts are only shared among positions that are interchangeable. */
function seriesOf({ member, code, strike, right, isShort }: Position): string {
  return [member, code.key, strike, right, isShort].join("\n").toUpperCase();
}

function allocate(outcome: Outcome, { size, isTied }: { size: bigint; isTied: boolean }): void {
  const dealt = outcome.position.quantity < 0n ? -size : size;
  if (dealt !== outcome.newQuantity) outcome.flags.push("allocated");
  if (isTied) outcome.flags.push("tie");
  outcome.newQuantity = dealt;
}
