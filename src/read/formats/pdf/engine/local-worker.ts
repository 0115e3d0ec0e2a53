// pdf.js has two halves that talk through a port, even when both run on one thread. Its own port deep-copies every
// message, which would cost more than reading the page.
import type { PDFWorker } from "pdfjs-dist";
import { parser, pdfjs } from "./library.ts";
import type { Purpose } from "./turn.ts";

type Listener = (event: { data: unknown }) => void;
type Operators = { fnArray?: number[]; argsArray: unknown[] };

class LocalPort {
  readonly #listeners = new Set<Listener>();

  constructor(private readonly purpose: Purpose) {}

  postMessage(message: { chunk?: Operators }, transfer?: Transferable[]): void {
    // The sender reuses the two arrays of a batch of operators. Only a painter changes what is in them.
    const { chunk } = message;
    const data =
      chunk?.fnArray && this.purpose === "read"
        ? { ...message, chunk: { ...chunk, fnArray: chunk.fnArray.slice(), argsArray: chunk.argsArray.slice() } }
        : structuredClone(message, transfer && { transfer });
    queueMicrotask(() => {
      for (const listener of this.#listeners) listener({ data });
    });
  }

  addEventListener(_name: string, listener: Listener, options?: { signal?: AbortSignal }): void {
    this.#listeners.add(listener);
    options?.signal?.addEventListener("abort", () => this.#listeners.delete(listener));
  }
}

/** For one document. It holds no thread, so it needs no closing. */
export function localWorker(purpose: Purpose, verbosity: number): PDFWorker {
  const port = new LocalPort(purpose);
  parser.WorkerMessageHandler.initializeFromPort(port);
  return pdfjs.PDFWorker.create({ port: port as unknown as Worker, verbosity });
}
