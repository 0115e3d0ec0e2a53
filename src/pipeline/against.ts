import { heldAgainst } from "../issuer/index.ts";
import type { Report } from "../model/report.ts";
import { withNewerFields } from "../model/stored-report.ts";

/** An issuer's announcement: its bytes, its text, or the report that checking it gave. */
export type AnnouncementInput = Uint8Array | string | Report;

/** The library's `against` option. `read` checks an announcement that is not yet a report. */
export async function holdAgainst(
  reports: readonly Report[],
  against: readonly AnnouncementInput[],
  read: (input: Uint8Array | string) => Promise<Report[]>,
): Promise<Report[]> {
  if (!Array.isArray(against)) throw new TypeError("Pass `against` as an array of announcements.");
  const announcements: Report[] = [];
  for (const input of against) {
    if (typeof input === "string" || input instanceof Uint8Array) announcements.push(...(await read(input)));
    else if (input?.schemaVersion === 1) announcements.push(withNewerFields(input));
    else throw new TypeError("Pass each announcement's bytes, its text or its report.");
  }
  return reports.map((report) => heldAgainst(report, announcements));
}
