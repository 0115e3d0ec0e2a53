/** Entry n takes an archive from format version n to n + 1. A released entry never changes: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  -- Records: what came in and what people and other systems did. Nothing can derive these.
  CREATE TABLE originals (hash TEXT PRIMARY KEY, file TEXT NOT NULL, added_at TEXT NOT NULL) WITHOUT ROWID;
  CREATE TABLE reviews (
    id INTEGER PRIMARY KEY, hash TEXT NOT NULL, part TEXT NOT NULL, terms_digest TEXT NOT NULL,
    decision TEXT NOT NULL, reviewer TEXT NOT NULL, note TEXT NOT NULL, at TEXT NOT NULL
  );
  CREATE INDEX reviews_by_document ON reviews (hash, part);
  CREATE TABLE failures (
    file TEXT NOT NULL, hash TEXT NOT NULL, source TEXT NOT NULL, rule TEXT NOT NULL, message TEXT NOT NULL,
    at TEXT NOT NULL, PRIMARY KEY (source, hash, file)
  );
  CREATE INDEX failures_by_hash ON failures (hash);
  CREATE TABLE outbox (
    url TEXT NOT NULL, key TEXT NOT NULL, number TEXT, body TEXT NOT NULL, attempts INTEGER NOT NULL DEFAULT 0,
    due INTEGER NOT NULL DEFAULT 0, error TEXT, sent_at TEXT, PRIMARY KEY (url, key)
  );
  CREATE INDEX outbox_unsent ON outbox (url, due) WHERE sent_at IS NULL;

  -- Where intake has got to.
  CREATE TABLE sources (
    source TEXT PRIMARY KEY, last_good_scan TEXT, error TEXT, etag TEXT, last_modified TEXT,
    attempts INTEGER NOT NULL DEFAULT 0, due INTEGER NOT NULL DEFAULT 0
  );
  CREATE TABLE seen_files (path TEXT PRIMARY KEY, stamp TEXT NOT NULL) WITHOUT ROWID;
  CREATE TABLE links (
    source TEXT NOT NULL, url TEXT NOT NULL, kind TEXT NOT NULL, done INTEGER NOT NULL DEFAULT 0,
    attempts INTEGER NOT NULL DEFAULT 0, due INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (source, url)
  );
  CREATE INDEX links_pending ON links (source, due) WHERE NOT done;

  -- Derived from the originals by the extractor. "checked" is the report and its text, as deflated JSON.
  CREATE TABLE documents (
    id INTEGER PRIMARY KEY, hash TEXT NOT NULL, part TEXT NOT NULL, notice_id INTEGER NOT NULL, format TEXT NOT NULL,
    quality INTEGER NOT NULL, extractor TEXT NOT NULL, checked BLOB NOT NULL, UNIQUE (hash, part)
  );
  CREATE INDEX documents_by_notice ON documents (notice_id, quality DESC, id);
  CREATE INDEX documents_by_extractor ON documents (extractor);

  -- Derived from the documents.
  CREATE TABLE notices (
    id INTEGER PRIMARY KEY AUTOINCREMENT, family TEXT NOT NULL, replaces TEXT, standing TEXT NOT NULL,
    is_current INTEGER NOT NULL DEFAULT 1, date TEXT, ex_date TEXT, urgency INTEGER, review TEXT
  );
  CREATE INDEX notices_by_family ON notices (family);
  CREATE INDEX notices_by_replaced ON notices (replaces) WHERE replaces IS NOT NULL;
  CREATE INDEX notices_by_date ON notices (is_current, date);
  CREATE INDEX notices_by_ex_date ON notices (ex_date);
  CREATE INDEX notices_to_review ON notices (urgency, ex_date) WHERE urgency IS NOT NULL AND review IS NULL AND is_current;
  CREATE TABLE summaries (id INTEGER PRIMARY KEY, summary TEXT NOT NULL, terms TEXT NOT NULL);
  CREATE TABLE tags (id INTEGER NOT NULL, kind TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (id, kind, value)) WITHOUT ROWID;
  CREATE INDEX tags_by_value ON tags (kind, value);
  CREATE VIRTUAL TABLE words USING fts5 (names, subject, cites, body, tokenize = 'unicode61 remove_diacritics 2');
  `,
  `
  -- Records: amendments, queries, answers and bookings. "terms" is what the notice was read as saying at the time.
  CREATE TABLE marks (
    id INTEGER PRIMARY KEY, hash TEXT NOT NULL, part TEXT NOT NULL, terms TEXT NOT NULL, kind TEXT NOT NULL,
    detail TEXT NOT NULL, reviewer TEXT NOT NULL, at TEXT NOT NULL
  );
  CREATE INDEX marks_by_document ON marks (hash, part);
  ALTER TABLE reviews ADD COLUMN terms TEXT;
  -- The alarms that stood when the decision was made, and which it therefore settles.
  ALTER TABLE reviews ADD COLUMN alarms TEXT NOT NULL DEFAULT '[]';

  CREATE TABLE mailboxes (
    source TEXT PRIMARY KEY, uid_validity TEXT NOT NULL, last_uid INTEGER NOT NULL, senders TEXT NOT NULL
  ) WITHOUT ROWID;
  ALTER TABLE outbox ADD COLUMN family TEXT;
  UPDATE outbox SET family = (SELECT family FROM notices WHERE id = outbox.body ->> 'id') WHERE sent_at IS NULL;
  CREATE INDEX outbox_by_family ON outbox (family) WHERE sent_at IS NULL;

  -- Derived. "differs" is a digest of what the issuer gives otherwise; "alarm" ranks ahead of any urgency.
  ALTER TABLE notices ADD COLUMN announced INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE notices ADD COLUMN queried INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE notices ADD COLUMN booked TEXT;
  ALTER TABLE notices ADD COLUMN differs TEXT;
  ALTER TABLE notices ADD COLUMN alarm INTEGER;
  DROP INDEX notices_to_review;
  CREATE INDEX notices_to_review ON notices (coalesce(alarm, urgency), ex_date)
    WHERE coalesce(alarm, iif(review IS NULL, urgency, NULL)) IS NOT NULL AND is_current;
  CREATE INDEX notices_queried ON notices (ex_date) WHERE queried;
  CREATE INDEX notices_booked ON notices (booked, ex_date) WHERE booked IS NOT NULL;
  `,
];
