// pdf.js has no setting for what follows, so a few methods of a private copy of its parser are wrapped.
// test/formats/pdf-engine.test.ts fails if a new version moves any of them.
import { inflate, inflateStart } from "./inflate.ts";
import { OPS, parser } from "./library.ts";
import type { Dictionary, FlateStream } from "./parser-types.ts";
import { mayHoldText, type Turn } from "./turn.ts";

// biome-ignore lint/suspicious/noExplicitAny: any method at all
type Method = (...call: any[]) => unknown;

/** Replaces a method with one that is handed the original before its own arguments. */
function wrap<Owner, Name extends keyof Owner, Original extends Owner[Name] & Method>(
  owner: Owner,
  name: Name,
  replacement: (this: Owner, original: Original, ...call: Parameters<Owner[Name] & Method>) => unknown,
): void {
  const original = owner[name] as Original;
  if (typeof original !== "function") throw new Error(`This version of pdf.js has no ${String(name)}.`);
  owner[name] = function (this: Owner, ...call: Parameters<Owner[Name] & Method>) {
    return replacement.call(this, original, ...call);
  } as Owner[Name];
}

export function installHooks(turn: () => Turn): void {
  watchUnpacking(turn);
  watchContent(turn);
  skipPainting(() => turn().purpose === "read");
}

/** pdf.js sets no limit on unpacking and checks no checksum. Here streams are already decrypted, whatever their filter. */
function watchUnpacking(turn: () => Turn): void {
  wrap(parser.DecodeStream.prototype, "ensureBuffer", function (original, length) {
    turn().countUnpacked(this.dict, length);
    return original.call(this, length);
  });

  // zlib checks the checksum, and is several times faster. A damaged stream is left to pdf.js to salvage.
  const damaged = new WeakSet<FlateStream>();
  wrap(parser.FlateStream.prototype, "readBlock", function (original) {
    if (damaged.has(this)) return original.call(this);
    const { pos } = this.str;
    this.str.reset();
    const packed = this.str.getBytes();
    this.str.pos = pos;
    // Of most font programs, reading wants only the first bytes, which give their type.
    const isFirstLook = turn().purpose === "read" && this.bufferLength === 0 && this.dict?.has("Length1");
    const start = isFirstLook ? inflateStart(packed) : null;
    const data = start ?? inflate(packed, Math.max(1, turn().roomFor(this.dict)));
    if (data === "damaged") {
      turn().hasSkippedContent ||= mayHoldText(this.dict);
      damaged.add(this);
      this.bufferLength = 0;
      return;
    }
    turn().countUnpacked(this.dict, data === "too-large" ? Number.POSITIVE_INFINITY : data.length);
    this.buffer = new Uint8Array(data as Buffer);
    this.bufferLength = this.buffer.length;
    this.eof = start === null;
  });
  // Pictures have a second way to be unpacked. Declining it sends them down the first.
  wrap(parser.FlateStream.prototype, "asyncGetBytes", async () => null);
}

function watchContent(turn: () => Turn): void {
  wrap(parser.EvaluatorPreprocessor.prototype, "preprocessCommand", function (original, operator, operands) {
    turn().countOperator();
    if (operator >= OPS.showText && operator <= OPS.nextLineSetSpacingShowText) turn().countText(lengthOf(operands));
    else if (operator === OPS.beginCompat) turn().compatibility++;
    else if (operator === OPS.endCompat) turn().compatibility = Math.max(0, turn().compatibility - 1);
    else if (operator === OPS.beginMarkedContentProps) passOnActualText(operands?.[1] as Partial<Dictionary>);
    original.call(this, operator, operands);
  });

  // A page that names content which the file does not have would come out blank.
  wrap(parser.Page.prototype, "getContentStream", function (original) {
    const streams = this.pageDict.has("Contents") ? [this.content].flat() : [];
    turn().hasSkippedContent ||= streams.some((stream) => !(stream instanceof parser.BaseStream));
    return original.call(this);
  });
}

function lengthOf(operand: unknown): number {
  if (Array.isArray(operand)) return operand.reduce((sum: number, each) => sum + lengthOf(each), 0);
  return typeof operand === "string" ? operand.length : 0;
}

/** Of a marked span's properties only its MCID reaches the operator list, so the span's own spelling goes in its place. */
function passOnActualText(properties: Partial<Dictionary> | undefined): void {
  const text = properties?.get?.("ActualText");
  if (typeof text === "string") properties?.set?.("MCID", parser.stringToPDFString(text));
}

function skipPainting(isReading: () => boolean): void {
  // A picture is noted where it stands, with whether it hides what is under it.
  wrap(parser.PartialEvaluator.prototype, "buildPaintImageXObject", async function (original, call) {
    if (!isReading()) return original.call(this, call);
    const { dict } = call.image;
    const layer = dict.has("OC") ? await this.parseMarkedContentProps(dict.get("OC"), call.resources) : undefined;
    const isOpaque = !dict.get("IM", "ImageMask") && !["SMask", "Mask", "SMaskInData"].some((key) => dict.has(key));
    call.operatorList.addImageOps(OPS.paintImageXObject, [isOpaque], layer);
  });

  // A font program has a say in the text only when the PDF itself does not name the letters.
  wrap(parser.Font.prototype, "checkAndRepair", function (original, name, file, properties) {
    const isNamed = properties.hasIncludedToUnicodeMap || properties.hasEncoding;
    return isReading() && isNamed ? undefined : original.call(this, name, file, properties);
  });
  wrap(parser.PartialEvaluator, "buildFontPaths", function (original, ...call) {
    if (!isReading()) original.apply(this, call);
  });

  // Listing a page's annotations would extract its text a second time, to tell what lies under each link.
  wrap(parser.Page.prototype, "extractTextContent", async function (original, call) {
    if (!isReading()) await original.call(this, call);
  });

  // Both halves share a thread, so nothing is transferred, and listing what could be makes V8 move each small array.
  Object.defineProperty(parser.OperatorList.prototype, "_transfers", { value: [] });
}
