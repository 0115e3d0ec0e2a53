import { hash } from "node:crypto";

const [EMPTY, EXPECTED, AGREED, OPEN] = [0, 1, 2, 3];
/** 52 bits, which a number holds exactly. */
const HEX_DIGITS = 13;

/**
 * Finds the positions that have one row in each file, with the same quantity. Nearly all do, and need never be held
 * in memory: this keeps only a fingerprint of each key.
 */
export class Agreement {
  readonly #fingerprints: Float64Array;
  readonly #quantities: BigInt64Array;
  readonly #states: Uint8Array;

  /** `rows` is how many times `expect` will be called. */
  constructor(rows: number) {
    const slots = Math.ceil(rows * 1.5) + 1;
    this.#fingerprints = new Float64Array(slots);
    this.#quantities = new BigInt64Array(slots);
    this.#states = new Uint8Array(slots);
  }

  expect(key: string, quantity: bigint): void {
    const slot = this.#slotOf(key);
    this.#quantities[slot] = quantity;
    this.#states[slot] = this.#states[slot] === EMPTY && this.#quantities[slot] === quantity ? EXPECTED : OPEN;
  }

  /** For each booked row, once every row has been expected. */
  find(key: string, quantity: bigint): void {
    const slot = this.#slotOf(key);
    const state = this.#states[slot];
    if (state !== EMPTY) this.#states[slot] = state === EXPECTED && this.#quantities[slot] === quantity ? AGREED : OPEN;
  }

  has(key: string): boolean {
    return this.#states[this.#slotOf(key)] === AGREED;
  }

  /** The key's slot, or the empty one that it would take. */
  #slotOf(key: string): number {
    const fingerprint = Number.parseInt(hash("sha256", key).slice(0, HEX_DIGITS), 16);
    let slot = fingerprint % this.#states.length;
    while (this.#states[slot] !== EMPTY && this.#fingerprints[slot] !== fingerprint)
      slot = (slot + 1) % this.#states.length;
    this.#fingerprints[slot] = fingerprint;
    return slot;
  }
}
