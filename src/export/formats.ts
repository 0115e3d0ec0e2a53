import { setImmediate as nextTurn } from "node:timers/promises";
import { zipSync } from "fflate";
import { UserError } from "../model/errors.ts";
import { calendarOf } from "./calendar.ts";
import type { Entry } from "./entry.ts";
import { messagesOf } from "./iso20022.ts";
import { BYTE_ORDER_MARK, csvLines, xlsxBytes } from "./spreadsheet.ts";
import { TABLE_HEADER, tableRow } from "./table.ts";

type Pieces = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

interface Format {
  extension: string;
  mediaType: string;
  write(entries: Iterable<Entry>): Pieces;
}

/** For the formats that are built in memory. The others stream, and have no limit. */
const MOST_IN_MEMORY = 50_000;

const asRecord = ({ report, histories: _, ...archived }: Entry) => ({
  ...archived,
  number: report.notice?.number ?? null,
  ...report,
});

export const EXPORT_FORMATS = {
  jsonl: {
    extension: "jsonl",
    mediaType: "application/jsonl",
    *write(entries) {
      for (const entry of entries) yield `${JSON.stringify(asRecord(entry))}\n`;
    },
  },
  json: {
    extension: "json",
    mediaType: "application/json",
    *write(entries) {
      let opening = "[";
      for (const entry of entries) {
        yield `${opening}\n${JSON.stringify(asRecord(entry))}`;
        opening = ",";
      }
      yield opening === "[" ? "[]\n" : "\n]\n";
    },
  },
  csv: {
    extension: "csv",
    mediaType: "text/csv; charset=utf-8",
    *write(entries) {
      yield BYTE_ORDER_MARK + csvLines([TABLE_HEADER]);
      for (const entry of entries) yield csvLines([tableRow(entry)]);
    },
  },
  xlsx: {
    extension: "xlsx",
    mediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    async *write(entries) {
      yield await xlsxBytes([{ name: "Notices", header: TABLE_HEADER, rows: await gather(entries, tableRow) }]);
    },
  },
  ics: {
    extension: "ics",
    mediaType: "text/calendar; charset=utf-8",
    async *write(entries) {
      yield calendarOf(await gather(entries, withoutDetail));
    },
  },
  seev: {
    extension: "zip",
    mediaType: "application/zip",
    async *write(entries) {
      const files = await gather(messagesOf(entries), ({ id, xml }) => [`${id}.xml`, Buffer.from(xml)] as const);
      yield zipSync(Object.fromEntries(files));
    },
  },
} satisfies Record<string, Format>;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** A search's entries as a file, in pieces. `seev` is a zip of ISO 20022 messages. */
export async function* exportEntries(entries: Iterable<Entry>, format: ExportFormat): AsyncGenerator<Uint8Array> {
  let count = 0;
  for await (const piece of EXPORT_FORMATS[format].write(entries)) {
    yield typeof piece === "string" ? Buffer.from(piece) : piece;
    if (++count % 50 === 0) await nextTurn();
  }
}

/** Pauses now and then, so that a server can answer others during a large export. */
async function gather<Item, Kept>(items: Iterable<Item>, keep: (item: Item) => Kept): Promise<Kept[]> {
  const kept: Kept[] = [];
  for (const item of items) {
    if (kept.push(keep(item)) > MOST_IN_MEMORY)
      throw new UserError(
        `This format takes up to ${MOST_IN_MEMORY} notices. Narrow the search, or export csv or jsonl.`,
      );
    if (kept.length % 50 === 0) await nextTurn();
  }
  return kept;
}

function withoutDetail({ report, ...entry }: Entry): Entry {
  return {
    ...entry,
    report: { ...report, spans: {}, working: null, event: report.event && { ...report.event, contracts: [] } },
  };
}
