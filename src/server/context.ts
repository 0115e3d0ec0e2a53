import type { Archive } from "../archive/archive.ts";
import type { IngestOptions } from "../archive/ingest.ts";
import type { Originals } from "./originals.ts";
import type { Threads } from "./threads/threads.ts";
import type { Queue } from "./uploads.ts";

/** What every route works with. */
export interface Desk {
  archive: Archive;
  /** The password, closures and webhook that uploads are read with. */
  options: IngestOptions;
  queue: Queue;
  books: Threads;
  originals: Originals;
}
