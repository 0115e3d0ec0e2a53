import { Parser } from "htmlparser2";

export type Attributes = Record<string, string>;

export interface XmlHandler {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const DEEPEST = 100;

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** Goes through a part of a workbook without building a tree. Writers choose their own prefixes, so names lose theirs. */
export function scanXml(part: Uint8Array | undefined, handler: XmlHandler): void {
  if (part === undefined) return;
  const encoding = part[0] === 0xff ? "utf-16le" : part[0] === 0xfe ? "utf-16be" : "utf-8";
  let [depth, isAtEnd, isComplete] = [0, false, true];
  const parser = new Parser(
    {
      onopentag: (name, attributes) => {
        if (++depth > DEEPEST) throw new Error("The XML is nested too deeply.");
        handler.open?.(localName(name), attributes);
      },
      ontext: (text) => handler.text?.(text),
      onclosetag: (name) => {
        depth--;
        handler.close?.(localName(name));
        if (isAtEnd) isComplete = false;
      },
    },
    { xmlMode: true },
  );
  parser.write(new TextDecoder(encoding).decode(part));
  // The parser closes whatever is still open, which would make half a sheet look whole.
  isAtEnd = true;
  parser.end();
  if (!isComplete) throw new Error("The XML is cut off.");
}

/** The attributes of every element with this name. */
export function elementsNamed(part: Uint8Array | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  scanXml(part, { open: (name, attributes) => name === wanted && found.push(attributes) });
  return found;
}

/** Gathers the text of a string item: its runs, without their phonetic hints. */
export class RichText {
  #text = "";
  #isInText = false;
  #isInHint = false;

  open(name: string): void {
    if (name === "rPh") this.#isInHint = true;
    this.#isInText = name === "t" && !this.#isInHint;
  }

  text(text: string): void {
    if (this.#isInText) this.#text += text;
  }

  close(name: string): void {
    if (name === "rPh") this.#isInHint = false;
    this.#isInText = false;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}
