import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { extname, join } from "node:path";
import type { Criteria } from "../../archive/criteria.ts";
import { isInArchive } from "../../archive/ingest.ts";
import type { Entry } from "../../export/entry.ts";
import { EXPORT_FORMATS, type ExportFormat, exportEntries } from "../../export/formats.ts";
import { type Message, messagesOf } from "../../export/iso20022.ts";
import { UserError } from "../../model/errors.ts";
import { writeWhole } from "../files.ts";
import { write } from "../terminal.ts";
import { counted } from "./lines.ts";
import { type ArchiveFlags, withArchive } from "./open.ts";

interface Flags extends ArchiveFlags, Criteria {
  format?: ExportFormat;
  output?: string;
}

export function exportSearch(words: string[], flags: Flags): Promise<void> {
  const { output, format = formatOf(output) } = flags;
  if (format === "xlsx" && !output && process.stdout.isTTY) throw new UserError("A workbook needs --output FILE.xlsx.");
  return withArchive(flags, async (archive) => {
    if (output && isInArchive(archive.store, output) && existsSync(output))
      throw new UserError(`${output} is in the archive's own folder. Write the export to another file.`);
    const entries = archive.entries({ ...flags, query: words.join(" ") });
    if (format === "seev" && !output?.toLowerCase().endsWith(".zip")) return writeMessages(entries, output);
    if (output) return writeWhole(output, exportEntries(entries, format));
    for await (const piece of exportEntries(entries, format)) await write(piece);
  });
}

function formatOf(output: string | undefined): ExportFormat {
  if (!output) return "jsonl";
  const [format] =
    Object.entries(EXPORT_FORMATS).find(([, { extension }]) => `.${extension}` === extname(output).toLowerCase()) ?? [];
  if (!format) throw new UserError(`The name ${output} does not say which format you want. Give --format.`);
  return format as ExportFormat;
}

async function writeMessages(entries: Iterable<Entry>, folder: string | undefined): Promise<void> {
  if (!folder) return writeOnlyMessage(entries);
  await mkdir(folder, { recursive: true });
  let count = 0;
  for (const { id, xml } of messagesOf(entries)) {
    await writeWhole(join(folder, `${id}.xml`), [xml]);
    count++;
  }
  process.stderr.write(`${counted(count, "message")} written to ${folder}\n`);
}

function writeOnlyMessage(entries: Iterable<Entry>): Promise<void> {
  const notifications: Message[] = [];
  const cancellations: Message[] = [];
  for (const message of messagesOf(entries)) {
    (message.isCancellation ? cancellations : notifications).push(message);
    if (notifications.length > 1) break;
  }
  const [message, another] = notifications.length > 0 ? notifications : cancellations;
  if (!message) throw new UserError("No current corporate action matches.");
  if (another) throw new UserError("Each event is a message of its own, and there are several. Give --output FOLDER.");
  if (!message.isCancellation && cancellations.length > 0)
    process.stderr.write(`Left out: ${counted(cancellations.length, "cancellation")}. Give --output FOLDER for all.\n`);
  return write(message.xml);
}
