// What the routes that work on a book take and give.
import { z } from "zod";
import { summarySchema } from "../../archive/schemas.ts";
import type { AdjustOptions, BookingFactor, DayOptions, Reconciliation } from "../../book/index.ts";
import { FIELDS } from "../../book/positions/types.ts";
import { NEXT_STEPS } from "../standing.ts";
import { decimal, text, upcomingQuery, uploadQuery, whole } from "./schemas.ts";

const itemsOf = (list: string, separator = /[\r\n;]/) =>
  list
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);

/** `a=1; b=2`, or one a line. */
const pairs = (description: string) =>
  z
    .string()
    .refine((list) => itemsOf(list).every((item) => item.includes("=")), "Write each as NAME=VALUE.")
    .transform((list) => itemsOf(list).map((item) => item.split(/\s*=\s*(.*)/, 2) as [string, string]))
    .refine((list) => new Set(list.map(([name]) => name)).size === list.length, "One name is given twice.")
    .transform((list) => Object.fromEntries(list))
    .optional()
    .describe(description);

const reading = {
  ...uploadQuery.shape,
  sheet: z
    .string()
    .transform((list) => itemsOf(list, /[\r\n]/))
    .optional()
    .describe("The workbook's sheets to read, one a line"),
  decimalMark: z.enum(["point", "comma"]).optional(),
  columns: pairs(
    `Which heading is which field, as \`quantity=Net; account=Client\`. The fields are ${FIELDS.join(", ")}`,
  ),
};

const adjusting = {
  ...reading,
  format: z.enum(["json", "csv", "xlsx"]).default("json"),
  changesOnly: z.stringbool().optional().describe("Only the back office's instructions, as `changes`"),
  allocate: z.stringbool().optional().describe("Share each member's rounded total among its clients"),
  strikePlaces: whole,
  rightsChange: z.enum(["size", "quantity"]).optional(),
};

/** These are strict, because a misspelt `close` would give the example's factor. */
export const factorQuery = z.strictObject({
  close: text("The real close on the last day to trade, in rand"),
  fx: text("Rand per unit of a foreign payment's currency"),
  otherClose: text("The close of the share that holders receive"),
  special: text("Replaces or supplies the special payment, in rand"),
  ordinary: text("Replaces or supplies the ordinary dividend, in rand"),
  factor: text("Use this position factor, whatever the notice says"),
  factorPlaces: whole,
  underlying: text("One of the notice's shares"),
});

export const adjustQuery = factorQuery.extend(adjusting) satisfies z.ZodType<AdjustOptions>;

export const dayQuery = z.strictObject({
  ...adjusting,
  factorPlaces: whole,
  factors: pairs("Position factors to use whatever the notices say, by symbol or number: `UBSI=1.0127; 013/2026=1.08`"),
  without: z
    .string()
    .transform((list) => itemsOf(list))
    .optional()
    .describe("Notices to leave out, by symbol or number, with `;` between"),
}) satisfies z.ZodType<DayOptions>;

export const readingQuery = z.strictObject(reading);

export const exposureQuery = readingQuery.extend(upcomingQuery.shape);

const warnings = z.array(z.object({ code: z.string(), message: z.string() }));
const maybe = z.string().nullable();

export const bookingFactorSchema = z.object({
  notice: z.string().nullable(),
  underlying: z.string(),
  positionFactor: decimal,
  optionsFactor: decimal,
  basis: z.enum(["published", "derived", "given", "none"]),
  indicative: z.boolean(),
  close: decimal.nullable(),
  fx: decimal.nullable(),
  otherClose: decimal.nullable(),
  formula: z.enum(["notice", "standard"]).nullable(),
  precision: z.object({ printed: decimal, exact: decimal }).nullable(),
  warnings,
}) satisfies z.ZodType<BookingFactor>;

const sheets = z
  .array(
    z.object({
      sheet: maybe,
      skipped: maybe.describe("Why the sheet was not read"),
      headerRow: z.int().nullable(),
      rows: z.int(),
      columns: z.record(z.string(), z.string()).describe("The heading that was taken for each field"),
      passedThrough: z.array(z.string()),
    }),
  )
  .describe("How each sheet was read");

const position = z.object({ account: maybe, contract: z.string(), quantity: decimal, strike: decimal.nullable() });

const adjusted = z.object({
  exDate: maybe,
  factors: z.array(bookingFactorSchema.omit({ warnings: true })),
  rows: z
    .array(
      position.extend({ newContract: z.string(), newQuantity: decimal, newStrike: decimal.nullable(), notice: maybe }),
    )
    .optional()
    .describe("Every position, in the file's order. Absent with `changesOnly`"),
  opened: z.array(position).optional().describe("Positions created beside the old ones"),
  changes: z
    .array(position.extend({ action: z.string(), price: decimal.nullable() }))
    .optional()
    .describe("With `changesOnly`"),
  reading: sheets,
  warnings,
  assumptions: z.array(z.string()),
});

export const adjustedBookSchema = adjusted
  .extend({ factor: decimal })
  .describe("As `exdate adjust --format json` prints it");

export const adjustedDaySchema = adjusted
  .extend({ untouched: z.array(z.object({ number: maybe, underlyings: z.array(z.string()) })) })
  .describe("As `exdate adjust --ex-date` prints it");

const needs = z
  .array(z.object({ symbol: z.string(), close: z.boolean(), currency: maybe.describe("Its rate is needed too") }))
  .describe("The prices to look up on the last day to trade");

export const daySchema = z.object({
  exDate: z.iso.date(),
  events: z.array(
    summarySchema.extend({
      answer: z
        .object({ status: z.string(), tone: z.enum(["good", "warn", "bad"]), headline: z.string(), detail: z.string() })
        .nullable()
        .describe("Whether the factor can be booked"),
      nextStep: z.enum(NEXT_STEPS).nullable(),
      needs,
    }),
  ),
});

export const exposureSchema = z.object({
  total: z.int(),
  results: z.array(
    summarySchema.extend({
      book: z.object({ rows: z.int(), contracts: z.array(z.string()), unrecognisedRows: z.int(), needs }),
    }),
  ),
  prices: z.array(needs.element.extend({ day: maybe, notice: z.string() })).describe("To look up, each on its `day`"),
  untouched: z.array(summarySchema),
  reading: sheets,
  warnings,
});

export const reconciliationSchema = z.object({
  matched: z.int(),
  breaks: z.array(
    z.object({
      account: maybe,
      contract: z.string(),
      strike: decimal.nullable(),
      expected: decimal.nullable(),
      booked: decimal.nullable(),
      cause: maybe,
      explanation: z.string(),
      bookedContract: maybe,
      bookedStrike: decimal.nullable(),
    }),
  ),
  precision: z.object({ fits: z.array(z.string()), rows: z.int(), decisive: z.int(), summary: z.string() }),
  reading: z.object({ adjusted: sheets, booked: sheets }),
  warnings,
}) satisfies z.ZodType<Omit<Reconciliation, "breaks">>;
