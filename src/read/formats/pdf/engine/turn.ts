import type { Unreadable } from "../../../../model/errors.ts";
import { LIMITS } from "../../../../model/limits.ts";
import { INNER_LIMITS, megabytes, pastLimit, tooMuchText, unpacksTooLarge } from "../../limits.ts";
import type { Dictionary } from "./parser-types.ts";

/** Reading needs neither the shapes of letters nor the pixels of pictures, which are most of pdf.js's work. */
export type Purpose = "read" | "paint";

/** pdf.js only warns of these, and carries on without the text. */
const SKIPPED_CONTENT =
  /Invalid stream|Unterminated|loadFont - |Font .* is not available|Filter .* is not supported|Unable to decode image|invalid \/Pages tree|ignoring (?:errors|XObject|sub-stream|ToUnicode|annotation data|beginMarkedContentProps)|ensureStateFont/;

/** pdf.js cuts an unknown operator short if it begins as a known one does, and then misses its operands. */
const STRANGE_OPERATOR = /Unknown command|Skipping command/;

/** What one document has cost and suffered while it had pdf.js to itself. */
export class Turn {
  /** Whether pdf.js has passed over something that it could not read. */
  hasSkippedContent = false;
  /** A limit that was passed. It is kept here because pdf.js swallows what is thrown inside it. */
  refusal: Unreadable | null = null;
  /** How many `BX` sections are open. An operator that pdf.js does not know is legal inside one. */
  compatibility = 0;
  #operators = 0;
  #textBytes = 0;
  #unpacked = 0;
  /** By object, since pdf.js unpacks a stream again each time that it is drawn. */
  readonly #sizes = new Map<string, number>();

  constructor(readonly purpose: Purpose) {}

  startPage(): void {
    this.compatibility = 0;
    this.#operators = 0;
    this.#textBytes = 0;
  }

  hear(warning: string): void {
    if (warning.includes("Image exceeded maximum")) this.refusal ??= pictureTooLarge();
    this.hasSkippedContent ||=
      SKIPPED_CONTENT.test(warning) || (STRANGE_OPERATOR.test(warning) && this.compatibility === 0);
  }

  countOperator(): void {
    const limit = INNER_LIMITS.drawingOperators;
    if (++this.#operators > limit) this.#refuse(pastLimit("A page has too many drawing instructions", limit));
  }

  /** Counted before it is read, since each letter then takes a hundred times its size. */
  countText(bytes: number): void {
    this.#textBytes += bytes;
    if (this.#textBytes > LIMITS.textLength) this.#refuse(tooMuchText());
  }

  /** How many bytes a stream may unpack to. */
  roomFor(stream: Dictionary | undefined): number {
    if (this.#isPicture(stream)) return INNER_LIMITS.pictureBytes;
    return INNER_LIMITS.unpackedBytes - this.#unpacked + (this.#sizes.get(stream?.objId ?? "") ?? 0);
  }

  /** Notes that a stream has unpacked to this many bytes so far. */
  countUnpacked(stream: Dictionary | undefined, bytes: number): void {
    // A stream with no dictionary joins a page's other streams, which are counted by themselves.
    if (bytes > (stream ? this.roomFor(stream) : INNER_LIMITS.unpackedBytes))
      this.#refuse(this.#isPicture(stream) ? pictureTooLarge() : unpacksTooLarge());
    const id = stream?.objId;
    const growth = id ? bytes - (this.#sizes.get(id) ?? 0) : 0;
    if (!id || growth <= 0 || this.#isPicture(stream)) return;
    this.#sizes.set(id, bytes);
    this.#unpacked += growth;
  }

  /** Reading unpacks no pictures, so a stream that it does unpack is none, whatever it calls itself. */
  #isPicture(stream: Dictionary | undefined): boolean {
    return this.purpose === "paint" && subtypeOf(stream) === "Image";
  }

  #refuse(refusal: Unreadable): never {
    this.refusal ??= refusal;
    throw refusal;
  }
}

const subtypeOf = (stream: Dictionary | undefined) => (stream?.get("Subtype") as { name?: string } | undefined)?.name;

/** False for pictures, font programs, colour profiles and the like. */
export function mayHoldText(stream: Dictionary | undefined): boolean {
  if (!stream || stream.has("First")) return true;
  const isOther = ["Length1", "N", "Width", "BPC", "FunctionType", "ShadingType"].some((key) => stream.has(key));
  return (subtypeOf(stream) ?? "Form") === "Form" && !isOther;
}

function pictureTooLarge(): Unreadable {
  return pastLimit("A picture is too large once unpacked", megabytes(INNER_LIMITS.pictureBytes));
}
