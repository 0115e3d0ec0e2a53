import { z } from "zod";
import { markInputSchema } from "../../archive/schemas.ts";
import type { SearchOptions } from "../../archive/search.ts";
import { EXPORT_FORMATS, type ExportFormat } from "../../export/formats.ts";
import type { FactorCalculation, FactorTerms } from "../../factor/calculator.ts";

export const text = (description: string) => z.string().optional().describe(description);
export const whole = z.coerce.number().int().min(0).optional();
export const decimal = z.string().describe("A decimal, as a string");

export const criteriaQuery = z.object({
  q: text("Words, a number, a ticker, a figure, a contract code or a quoted phrase"),
  ticker: text("Only this share"),
  type: text("Only this type of event"),
  currency: text("Only payments in this currency"),
  verdict: text("Only this verdict"),
  rule: text("Only notices with a finding of this rule"),
  issuer: text("Only notices that the issuer's announcement has `confirmed`, `differs` from or left `not-compared`"),
  queried: z.stringbool().optional().describe("Only notices with an open query"),
  announced: z.stringbool().optional().describe("True for issuers' announcements alone, false for everything else"),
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
  announced: z
    .stringbool()
    .optional()
    .describe("Add what issuers have declared and the JSE has not yet given notice of"),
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
  dividendDisadvantage: decimal.optional(),
  merger: text("NEW:OLD"),
  cash: decimal.optional(),
  acquirerClose: decimal.optional(),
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

export const queryInputSchema = markInputSchema.extend({ mark: z.enum(["queried", "answered"]).default("queried") });

export const queryDraftSchema = z
  .object({ subject: z.string(), body: z.string() })
  .nullable()
  .describe("Null when there is nothing to ask");
