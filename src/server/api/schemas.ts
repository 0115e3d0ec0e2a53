import { z } from "zod";
import type { SearchOptions } from "../../archive/search.ts";
import type { AdjustOptions, BookingFactor } from "../../book/index.ts";
import { EXPORT_FORMATS, type ExportFormat } from "../../export/formats.ts";
import type { FactorCalculation, FactorTerms } from "../../factor/calculator.ts";

const text = (description: string) => z.string().optional().describe(description);
const whole = z.coerce.number().int().min(0).optional();
const decimal = z.string().describe("A decimal, as a string");

export const criteriaQuery = z.object({
  q: text("Words, a number, a ticker, a figure, a contract code or a quoted phrase"),
  ticker: text("Only this share"),
  type: text("Only this type of event"),
  currency: text("Only payments in this currency"),
  verdict: text("Only this verdict"),
  rule: text("Only notices with a finding of this rule"),
  from: text("Notices dated on or after this day, YYYY-MM-DD"),
  to: text("Notices dated on or before this day"),
  exFrom: text("Ex-dates on or after this day"),
  exTo: text("Ex-dates on or before this day"),
});

export const searchQuery = criteriaQuery.extend({ limit: whole.describe("20 by default"), offset: whole });

export const searchOptionsOf = ({ q, ...rest }: z.infer<typeof searchQuery>): SearchOptions => ({ ...rest, query: q });

export const exportQuery = criteriaQuery.extend({
  format: z
    .enum(Object.keys(EXPORT_FORMATS) as ExportFormat[])
    .default("jsonl")
    .describe("`seev` is a zip of ISO 20022 messages"),
});

export const upcomingQuery = z.object({
  from: text("The first day, YYYY-MM-DD; today in Johannesburg by default"),
  days: whole.describe("How far ahead to look; no limit by default"),
});

export const uploadQuery = z.object({ name: text("The file's name, when the body is the file itself") });

export const originalQuery = z.object({
  source: whole.describe("Which of the notice's sources; 0, the best, by default"),
  download: z.stringbool().optional().describe("Send the exact bytes as an attachment"),
});

export const factorTermsSchema = z.strictObject({
  close: decimal.optional(),
  special: decimal.optional(),
  ordinary: decimal.optional(),
  split: text("NEW:OLD"),
  bonus: text("NEW:HELD"),
  rights: text("NEW:HELD"),
  subscriptionPrice: decimal.optional(),
  strikes: z.array(decimal).optional(),
  factorPlaces: z.int().optional(),
  strikePlaces: z.int().optional(),
}) satisfies z.ZodType<FactorTerms>;

export const calculationSchema = z.object({
  positionFactor: decimal,
  optionsFactor: decimal,
  strikes: z.array(z.object({ old: decimal, new: decimal })),
  working: z.array(z.object({ name: z.string(), sum: z.string(), result: decimal })),
  assumptions: z.array(z.string()),
}) satisfies z.ZodType<FactorCalculation>;

/** Strict, because a misspelt `close` would give the example's factor. */
export const factorQuery = z.strictObject({
  close: text("The real close on the last day to trade, in rand"),
  fx: text("Rand per unit of a foreign payment's currency"),
  factor: text("Use this position factor, whatever the notice says"),
  factorPlaces: whole,
  underlying: text("One of the notice's shares"),
});

export const adjustQuery = factorQuery.extend({
  ...uploadQuery.shape,
  format: z.enum(["json", "csv", "xlsx"]).default("json"),
  allocate: z.stringbool().optional().describe("Share each member's rounded total among its clients"),
  strikePlaces: whole,
  rightsChange: z.enum(["size", "quantity"]).optional(),
  sheet: text("The workbook's sheet"),
  decimalMark: z.enum(["point", "comma"]).optional(),
}) satisfies z.ZodType<AdjustOptions>;

const warnings = z.array(z.object({ code: z.string(), message: z.string() }));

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

export const adjustedBookSchema = z
  .object({
    factor: decimal,
    rows: z.array(
      z.object({
        account: z.string().nullable(),
        contract: z.string(),
        quantity: decimal,
        newQuantity: decimal,
        strike: decimal.nullable(),
        newStrike: decimal.nullable(),
      }),
    ),
    warnings,
    assumptions: z.array(z.string()),
  })
  .describe("As `exdate adjust --format json` prints it");
