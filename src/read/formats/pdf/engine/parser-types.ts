// The little that is used of pdf.js's parser, which ships no types. Its version is pinned.

export interface Dictionary {
  objId?: string | null;
  get(...keys: string[]): unknown;
  has(key: string): boolean;
  set(key: string, value: unknown): void;
}

export interface Stream {
  dict?: Dictionary;
  reset(): void;
  getBytes(): Uint8Array;
}

export interface DecodeStream extends Stream {
  buffer: Uint8Array;
  bufferLength: number;
  eof: boolean;
  ensureBuffer(length: number): Uint8Array;
}

export interface FlateStream extends DecodeStream {
  /** The packed bytes, decrypted. */
  str: Stream & { pos: number };
  readBlock(): void;
  asyncGetBytes(): Promise<Uint8Array | null>;
}

interface Evaluator {
  parseMarkedContentProps(layer: unknown, resources: unknown): Promise<unknown>;
  buildPaintImageXObject(call: {
    image: Stream & { dict: Dictionary };
    resources: unknown;
    operatorList: OperatorList;
  }): Promise<void>;
}

interface OperatorList {
  addImageOps(operator: number, operands: unknown[], layer: unknown): void;
}

interface Page {
  pageDict: Dictionary;
  content: unknown;
  getContentStream(): Promise<unknown>;
  extractTextContent(call: unknown): Promise<unknown>;
}

interface Font {
  checkAndRepair(
    name: string,
    file: Stream,
    properties: { hasIncludedToUnicodeMap?: boolean; hasEncoding?: boolean },
  ): unknown;
}

export interface Parser {
  WorkerMessageHandler: { initializeFromPort(port: object): void };
  BaseStream: new () => Stream;
  DecodeStream: { prototype: DecodeStream };
  FlateStream: { prototype: FlateStream };
  EvaluatorPreprocessor: { prototype: { preprocessCommand(operator: number, operands: unknown[] | null): void } };
  PartialEvaluator: { prototype: Evaluator; buildFontPaths(...call: unknown[]): void };
  OperatorList: { prototype: OperatorList };
  Page: { prototype: Page };
  Font: { prototype: Font };
  stringToPDFString(bytes: string): string;
}

export const PARSER_NAMES: (keyof Parser)[] = [
  "WorkerMessageHandler",
  "BaseStream",
  "DecodeStream",
  "FlateStream",
  "EvaluatorPreprocessor",
  "PartialEvaluator",
  "OperatorList",
  "Page",
  "Font",
  "stringToPDFString",
];
