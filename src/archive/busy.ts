// Apart from database.ts, so that the desk's threads need not load SQLite: stopping one as it loads ends the process.
import { UserError } from "../model/errors.ts";

/** Another process held the write lock for longer than a writer waits. */
export class ArchiveBusy extends UserError {
  constructor() {
    super("Another process is writing to the archive, and has not let go. Try again when it has finished.");
  }
}
