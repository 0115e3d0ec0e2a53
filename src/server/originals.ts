import { setTimeout as sleep } from "node:timers/promises";
import type { Archive } from "../archive/archive.ts";
import type { ArchivedNotice } from "../archive/schemas.ts";
import type { Range } from "../model/source.ts";
import { type Refusal, refusalFor } from "./errors.ts";
import type { Layout } from "./threads/documents.ts";
import { Threads } from "./threads/threads.ts";

type Source = ArchivedNotice["sources"][number];

const KEPT = { layouts: 100, pictures: 60 };
/** How long a page waits for its places. A scan must go through OCR again, which is not worth waiting for. */
const PATIENCE_MILLISECONDS = { text: 8000, scan: 100 };
const DEADLINE_MILLISECONDS = 300_000;

/** What is made from archived files: a mail's attachment, a PDF's pictures, and where its text stands on them. */
export class Originals {
  readonly #threads = new Threads();
  readonly #layouts = new Recent<Layout>(KEPT.layouts);
  readonly #pictures = new Recent<Uint8Array>(KEPT.pictures);

  constructor(
    private readonly archive: Archive,
    private readonly password?: string,
  ) {}

  /** A source's own bytes: for a mail's attachment, the attachment. */
  async bytes(source: Source): Promise<Uint8Array> {
    const input = await this.#input(source);
    return source.part ? this.#threads.run("partOf", input, deadline()) : input.file;
  }

  /** The boxes of each range; `slow` while they are still being found; or why the PDF cannot be shown. */
  layout(source: Source, ranges: Range[], isScan: boolean): Promise<Layout | "slow" | Refusal> {
    const layout = this.#layouts.get(JSON.stringify([source.hash, source.part, ranges]), async () =>
      this.#threads.run("layoutOf", { ...(await this.#input(source)), ranges }, deadline()),
    );
    return Promise.race([
      layout,
      sleep(PATIENCE_MILLISECONDS[isScan ? "scan" : "text"], "slow" as const, { ref: false }),
    ]).catch(refusalFor);
  }

  picture(source: Source, page: number): Promise<Uint8Array> {
    return this.#pictures.get(JSON.stringify([source.hash, source.part, page]), async () =>
      this.#threads.run("pictureOf", { ...(await this.#input(source)), page }, deadline()),
    );
  }

  close(): Promise<void> {
    return this.#threads.close();
  }

  async #input({ hash, part }: Source) {
    return { file: await this.archive.original(hash), part, password: this.password };
  }
}

const deadline = () => AbortSignal.timeout(DEADLINE_MILLISECONDS);

/** The values that were last asked for. One that fails is forgotten. */
class Recent<Value> {
  readonly #values = new Map<string, Promise<Value>>();

  constructor(private readonly most: number) {}

  get(key: string, make: () => Promise<Value>): Promise<Value> {
    const value = this.#values.get(key) ?? make();
    value.catch(() => this.#values.delete(key));
    this.#values.delete(key);
    this.#values.set(key, value);
    const [oldest = ""] = this.#values.keys();
    if (this.#values.size > this.most) this.#values.delete(oldest);
    return value;
  }
}
