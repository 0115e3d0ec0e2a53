// The public shapes of the archive. Import their types with `import type`: only the HTTP API should load zod.
import { z } from "zod";
import { AMENDED_TERMS, type Amendment } from "../model/amendment.ts";
import { issuerSchema } from "../model/issuer.ts";
import { reportSchema } from "../model/report.ts";
import { SOURCE_FORMATS } from "../model/source.ts";
import { EVENT_TYPES, VERDICTS } from "../model/terms.ts";

const date = z.iso.date();
const instant = z.iso.datetime();
const decision = z.enum(["accepted", "rejected"]);

export const reviewInputSchema = z.object({ decision, reviewer: z.string(), note: z.string().optional() });

export const reviewSchema = z.object({
  decision,
  reviewer: z.string(),
  note: z.string(),
  at: instant,
  outdated: z.boolean().describe("The notice has been read differently since this decision"),
});

export const amendmentInputSchema = z.object({
  term: z.enum(AMENDED_TERMS),
  value: z
    .string()
    .nullable()
    .describe("Rand a share, `NEW:OLD`, a date, or an unread figure as printed. Null withdraws the amendment"),
  ticker: z.string().optional().describe("Whose payment it is, where the notice has several shares"),
  line: z.int().optional().describe("Of the figure to set aside, where it is printed more than once"),
  reason: z.string(),
  reviewer: z.string(),
});

export const amendmentSchema = z.object({
  term: z.enum(AMENDED_TERMS),
  value: z.string().nullable().describe("Null where it withdraws an earlier amendment"),
  printed: z.string().nullable().describe("What the notice itself gives"),
  ticker: z.string().nullable(),
  span: reportSchema.shape.spans.valueType.nullable().describe("Of a figure that is set aside"),
  line: z.int().nullable(),
  reason: z.string(),
  reviewer: z.string(),
  at: instant,
  inForce: z.boolean().describe("Booking uses it"),
  outdated: z.boolean().describe("It was made on a version that has since been revised"),
}) satisfies z.ZodType<Amendment>;

export const markInputSchema = z.object({ reviewer: z.string(), note: z.string().optional() });

export const queryMarkSchema = z.object({
  mark: z.enum(["queried", "answered"]),
  reviewer: z.string(),
  note: z.string(),
  at: instant,
});

export const bookingInputSchema = z.object({
  reviewer: z.string(),
  factor: z.string().nullable().describe("The position factor that was booked; null for an event with none"),
  close: z.string().nullish(),
  fx: z.string().nullish(),
  ticker: z.string().nullish(),
});

export const recordedBookingSchema = z.object({
  reviewer: z.string(),
  at: instant,
  ticker: z.string().nullable(),
  close: z.string().nullable(),
  fx: z.string().nullable(),
  factor: z.string().nullable(),
  outdated: z.boolean().describe("The notice has been revised, amended or read differently since"),
});

export const summarySchema = z.object({
  id: z.int(),
  number: z.string().nullable(),
  date: date.nullable(),
  subject: z.string().nullable(),
  file: z.string().describe("The name of the source that the report comes from"),
  verdict: z.enum(VERDICTS),
  type: z.enum([...EVENT_TYPES, "ordinary-dividend"]).nullable(),
  companies: z.array(z.string()),
  tickers: z.array(z.string()),
  exDate: date.nullable(),
  lastDayToTrade: date.nullable(),
  positionFactor: z.string().nullable().describe("As published; see `booking` before using it"),
  booking: z.enum(["final", "indicative", "disagrees", "unverified"]).nullable(),
  current: z.boolean().describe("False once a revision or a replacement notice has superseded it"),
  review: decision.nullable().describe("The latest decision, unless it is outdated"),
  amended: z.boolean().describe("An amendment is in force. The dates here are the amended ones"),
  queried: z.boolean().describe("A query with the exchange awaits its answer"),
  booked: z.enum(["booked", "revised"]).nullable().describe("`revised`: it has changed since it was booked"),
  issuer: issuerSchema.shape.status.nullable().describe("Against the issuer's announcement; null if there is none"),
  announced: z.boolean().describe("This is an issuer's announcement, and its share, type and dates are from that"),
  toFetch: z.string().nullable().describe("The link, while only a mail that points to the notice has come"),
});

const facet = z.array(z.object({ value: z.string(), count: z.int() }));

export const searchResultSchema = z.object({
  total: z.int(),
  results: z.array(summarySchema.extend({ snippet: z.array(z.object({ text: z.string(), match: z.boolean() })) })),
  offset: z.int(),
  limit: z.int(),
  facets: z.object({ verdict: facet, type: facet, ticker: facet, currency: facet, rule: facet, issuer: facet }),
});

const change = z.object({ field: z.string(), from: z.string().nullable(), to: z.string().nullable() });

export const comparisonSchema = issuerSchema.extend({
  announcementIds: z.array(z.int()).describe("The archive's id of the announcement at each `index`"),
});

export const archivedNoticeSchema = summarySchema.extend({
  report: reportSchema,
  text: z.string().describe("The text that the report's spans point into"),
  sources: z
    .array(
      z.object({
        file: z.string(),
        hash: z.string(),
        part: z.string().describe("Its place in a mail, such as `#notice.pdf`; otherwise empty"),
        format: z.enum(SOURCE_FORMATS),
        extractor: z.string(),
        addedAt: instant,
      }),
    )
    .describe("Best first"),
  revisions: z.array(
    summarySchema.extend({
      isLater: z.boolean(),
      changes: z.array(change).describe("From the earlier of the two to the later"),
    }),
  ),
  reviews: z.array(reviewSchema).describe("Latest first"),
  comparison: comparisonSchema.nullable().describe("Null when the archive has no announcement of this event"),
  amendments: z.array(amendmentSchema).describe("Latest first, with those of earlier versions"),
  queries: z.array(queryMarkSchema).describe("Latest first, with those of earlier versions"),
  bookings: z.array(recordedBookingSchema).describe("Latest first, with those of earlier versions"),
});

export const ingestedSchema = z.object({
  file: z.string(),
  outcome: z.enum(["added", "revision", "new-source", "duplicate", "failed"]),
  id: z.int().nullable(),
  number: z.string().nullable(),
  verdict: z.enum(VERDICTS),
  duplicateOf: z.string().nullable().describe("The name under which the same bytes first came"),
  failure: z.object({ rule: z.string(), message: z.string() }).nullable(),
  revisesBooking: z.boolean().describe("It revises or withdraws a notice that has been booked"),
  announced: z.literal(true).optional().describe("Present for an issuer's announcement"),
  differing: z
    .array(z.string())
    .optional()
    .describe("The notices that now differ from their issuer's announcement, if any"),
});

export const statusSchema = z.object({
  notices: z.int(),
  needReview: z.int(),
  staleReports: z
    .int()
    .describe("Documents read by another version of the extractor; `reparse` brings them up to date"),
  sources: z.array(z.object({ source: z.string(), lastGoodScan: instant.nullable(), error: z.string().nullable() })),
  failures: z.array(z.object({ file: z.string(), rule: z.string(), message: z.string(), at: instant })),
  unsent: z.array(
    z.object({
      number: z.string().nullable(),
      host: z.string(),
      attempts: z.int(),
      error: z.string().nullable().describe("The last failure, with the receiver's own words"),
      heldBack: z.boolean().describe("It waits for an earlier message about the same notice"),
    }),
  ),
  awaitingAnswer: z.int().describe("Current notices queried with the exchange"),
  revisedAfterBooking: z.int(),
  toFetch: z
    .array(z.object({ number: z.string().nullable(), link: z.string() }))
    .describe("Notices of which only a mail with a link has come"),
});

export type ReviewInput = z.infer<typeof reviewInputSchema>;
export type Review = z.infer<typeof reviewSchema>;
export type AmendmentInput = z.infer<typeof amendmentInputSchema>;
export type MarkInput = z.infer<typeof markInputSchema>;
export type QueryMark = z.infer<typeof queryMarkSchema>;
export type BookingInput = z.infer<typeof bookingInputSchema>;
export type RecordedBooking = z.infer<typeof recordedBookingSchema>;
export type Comparison = z.infer<typeof comparisonSchema>;
export type NoticeSummary = z.infer<typeof summarySchema>;
export type SearchResult = z.infer<typeof searchResultSchema>;
export type Snippet = SearchResult["results"][number]["snippet"];
export type Change = z.infer<typeof change>;
export type ArchivedNotice = z.infer<typeof archivedNoticeSchema>;
export type Ingested = z.infer<typeof ingestedSchema>;
export type ArchiveStatus = z.infer<typeof statusSchema>;
