import { addDays } from "../model/plain-date.ts";
import type { Archive } from "./archive.ts";
import { cautionsFor } from "./cautions.ts";

/** Notices come a few days before their event. */
const UNDATED_DAYS = 31;

/**
 * The current notices that go ex on a day, each with its cautions. If there are any, recent notices with no ex-date
 * come too, so that a day's run can stop on one that it would otherwise miss.
 */
export function noticesToBookOn(archive: Archive, exDate: string) {
  const dated = archive.noticesOn(exDate);
  const recent = dated.length > 0 ? [...archive.entries({ from: addDays(exDate, -UNDATED_DAYS), to: exDate })] : [];
  const undated = recent
    .filter(({ current, review, report }) => current && review !== "rejected" && report.event?.exDate === null)
    .flatMap(({ id }) => archive.get(id) ?? [])
    .filter((notice) => notice.exDate === null && notice.booked !== "booked");
  return [...dated, ...undated].map((notice) => ({ ...notice, cautions: cautionsFor(notice, archive) }));
}
