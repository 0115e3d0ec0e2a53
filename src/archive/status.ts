import { NOT_FETCHED } from "../model/to-fetch.ts";
import { EXTRACTOR_VERSION } from "../model/version.ts";
import type { Database } from "./database.ts";
import { listFailures } from "./failures.ts";
import { summariesOf, TO_REVIEW } from "./notices.ts";
import { unsentMessages } from "./outbox.ts";
import type { ArchiveStatus } from "./schemas.ts";

export function statusOf(db: Database): ArchiveStatus {
  const linkOnly = db.ids(
    "SELECT id FROM tags CROSS JOIN notices USING (id) WHERE kind = 'rule' AND value = ? AND is_current ORDER BY id",
    NOT_FETCHED,
  );
  return {
    notices: db.count("notices"),
    needReview: db.count(TO_REVIEW),
    staleReports: db.count("documents WHERE extractor < ?1 OR extractor > ?1", EXTRACTOR_VERSION),
    sources: db.all("SELECT source, last_good_scan AS lastGoodScan, error FROM sources ORDER BY source"),
    failures: listFailures(db).map(({ file, rule, message, at }) => ({ file, rule, message, at })),
    unsent: unsentMessages(db),
    awaitingAnswer: db.count("notices WHERE queried AND +is_current"),
    revisedAfterBooking: db.count("notices WHERE booked = 'revised' AND +is_current"),
    toFetch: summariesOf(db, linkOnly).flatMap(({ number, toFetch }) => (toFetch ? [{ number, link: toFetch }] : [])),
  };
}
