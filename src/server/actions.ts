// What the pages and the API both do.
import type { Context } from "hono";
import { cautionsFor } from "../archive/cautions.ts";
import type { ArchivedNotice, Ingested } from "../archive/schemas.ts";
import {
  type AdjustedBook,
  type AdjustOptions,
  adjustBook,
  type BookingFactor,
  bookingFactors,
  type FactorOptions,
} from "../book/index.ts";
import type { Desk } from "./context.ts";
import { Refusal } from "./errors.ts";
import { sliced, type Upload } from "./uploads.ts";

/** The notice that the path's `id` names. */
export function noticeAt(c: Context, { archive }: Desk): ArchivedNotice {
  const reference = c.req.param("id") ?? "";
  const notice = archive.get(/^\d{1,15}$/.test(reference) ? Number(reference) : reference);
  if (!notice) throw new Refusal("not-found", "The archive has no such notice.");
  return notice;
}

export async function archiveUploads({ archive, options }: Desk, files: readonly Upload[]): Promise<Ingested[]> {
  const results: Ingested[] = [];
  for (const { bytes, name } of files) results.push(...(await archive.add(bytes, name, options)));
  return results;
}

export function factorsToBook({ archive }: Desk, notice: ArchivedNotice, options: FactorOptions): BookingFactor[] {
  return bookingFactors({ ...notice, cautions: cautionsFor(notice, archive) }, options);
}

export function adjustUpload(
  { archive }: Desk,
  notice: ArchivedNotice,
  [file, another]: readonly Upload[],
  options: AdjustOptions,
): Promise<AdjustedBook> {
  if (!file || another) throw new Refusal("bad-request", "Send one file of positions.");
  const cautions = cautionsFor(notice, archive);
  return adjustBook({ ...notice, cautions }, sliced(file.bytes), { ...options, file: file.name });
}
