import type { Report } from "../model/report.ts";

/** An archived notice, as an export sees it. */
export interface Entry {
  id: number;
  /** False once a revision or a replacement notice has superseded it. */
  current: boolean;
  review: "accepted" | "rejected" | null;
  /** How many versions of it the archive has. */
  versions: number;
  report: Report;
  /**
   * Only where a revision or a replacement is involved: this notice's history, and those of the notices that it
   * replaces. Among the entries of one search, each history comes once.
   * @internal
   */
  histories?: History[];
}

export type Version = Pick<Entry, "id" | "current" | "review" | "report">;

/** All that has come under one notice number. */
export interface History {
  /** In the order of their arrival, which never changes. */
  versions: Version[];
  /** The notice that has replaced them all. */
  replacement: { number: string | null } | null;
}
