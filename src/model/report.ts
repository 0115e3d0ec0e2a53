// The public shape of a report. Import its types with `import type`: only the schema's users should load zod.
import { z } from "zod";
import type { Formula } from "./formula.ts";
import { issuerSchema } from "./issuer.ts";
import { currency, date, decimal, ratio, span } from "./schema-parts.ts";
import { SOURCE_FORMATS } from "./source.ts";
import { EVENT_TYPES, MARKETS, PAYMENT_KINDS, QUANTITIES, SEVERITIES, VERDICTS } from "./terms.ts";

const notice = z.object({
  number: z.string().nullable().describe("As printed, except that five digits such as `16225` become `162/2025`"),
  date: date.nullable(),
  subject: z.string().nullable(),
  markets: z.array(z.enum(MARKETS)).nullable().describe("Null if the list of markets has lost its ticks"),
  signatory: z.object({ name: z.string().nullable(), designation: z.string().nullable() }).nullable(),
  replaces: z.string().nullable().describe("The number of the notice that this one replaces"),
  attachmentOf: z.string().nullable().describe("For an attachment, the notice that it says it belongs to"),
});

const underlying = z.object({
  company: z.string().nullable(),
  ticker: z.string().nullable(),
  contractSymbol: z.string().nullable().describe("The share's name in contract codes"),
});

const payment = z.object({
  kind: z.enum(PAYMENT_KINDS),
  amount: decimal.nullable().describe("Gross, per share, in rand, dollars or pounds: never cents"),
  currency: currency.nullable(),
  amountZar: decimal.nullable(),
  impliedRate: decimal.nullable().describe("Rand per unit of a foreign currency: amountZar / amount"),
  netAmount: decimal.nullable().describe("After withholding tax"),
  ticker: z.string().nullable().describe("Set when only one of several underlyings pays it"),
});

const contract = z.object({
  code: z.string(),
  expiry: date.nullable(),
  underlying: z.string(),
  settlement: z.enum(["cash", "physical"]).nullable(),
  dividendNeutral: z.boolean(),
  cfd: z.boolean(),
  cfdRate: z.string().nullable(),
  otherTokens: z.array(z.string()).describe("Parts of the code with no known meaning"),
  instrumentType: z.string().nullable(),
  size: decimal.nullable().describe("Shares a contract, where the row gives it"),
  newCode: z.string().nullable().describe("The contract that the row says replaces this one"),
  newSize: decimal.nullable(),
  openedCode: z.string().nullable().describe("The contract that the row says is opened beside this one"),
});

const terms = z.object({
  ratio: ratio.nullable().describe("`new` shares for every `old` held"),
  subscriptionPrice: decimal.nullable(),
  offerPrice: decimal.nullable().describe("The cash per share of an offer, merger or scheme"),
  currency: currency.nullable().describe("Of the subscription or offer price"),
  newName: z.string().nullable(),
  newTicker: z.string().nullable(),
  priceZar: decimal.nullable().describe("The subscription or offer price in rand"),
  dividendDisadvantage: decimal.nullable().describe("A dividend that a rights offer's new shares forgo"),
  consolidation: ratio.nullable().describe("A consolidation or split that goes with a payment or an unbundling"),
  otherShare: underlying.nullable().describe("The share that holders receive in a merger or an unbundling"),
});

const scale = z
  .union([z.literal("factor"), ratio])
  .nullable()
  .describe("The position factor, a ratio of its own, or null for no change");

const change = z
  .object({
    source: z
      .enum(["notice", "standard"])
      .describe("`standard` where the notice is silent and the usual way is assumed"),
    quantity: scale.describe("What the number of contracts is multiplied by"),
    size: scale.describe("What the contract size is multiplied by"),
    strike: scale.describe("What a strike is divided by"),
    oldSize: decimal.nullable(),
    newSize: decimal.nullable().describe("As the notice prints it, so at the notice's own close"),
    symbol: z.string().nullable().describe("What takes the share's place in the contract code"),
    suffix: z.string().nullable().describe("What is added to the contract code, such as `CA1`"),
    unnamedContract: z.boolean().describe("Positions move to a new contract whose code the notice does not give"),
    opened: z.array(z.object({ symbol: z.string(), ratio })).describe("Positions created beside each old one"),
    closeOut: z.object({ price: decimal.nullable(), currency: currency.nullable() }).nullable(),
  })
  .meta({ id: "Change", description: "What happens to one kind of instrument." });

const treatment = z.object({
  futures: change.nullable().describe("Null when neither the notice nor a standard method says"),
  options: change.nullable(),
  cfds: change.nullable(),
  basket: z.array(z.object({ symbol: z.string().nullable(), weight: decimal })).describe("Shares in one basket unit"),
});

const event = z.object({
  type: z.enum(EVENT_TYPES),
  underlyings: z.array(underlying),
  exDate: date.nullable(),
  lastDayToTrade: date.nullable(),
  recordDate: date.nullable(),
  paymentDate: date.nullable(),
  isin: z.string().nullable().describe("Of the first underlying"),
  payments: z.array(payment),
  terms,
  treatment: treatment.nullable(),
  contracts: z.array(contract),
});

const announcement = z.object({
  company: z.string().nullable(),
  ticker: z.string().nullable(),
  isin: z.string().nullable(),
  date: date.nullable().describe("The day on which it was published"),
  type: z.enum([...EVENT_TYPES, "ordinary-dividend"]),
  isFinalisation: z.boolean(),
  payments: z.array(payment.pick({ kind: true, amount: true, currency: true, amountZar: true })),
  ratio: ratio.nullable(),
  lastDayToTrade: date.nullable(),
  exDate: date.nullable(),
  recordDate: date.nullable(),
  paymentDate: date.nullable(),
});

const formula: z.ZodType<Formula> = z
  .union([
    z.object({ term: z.enum(QUANTITIES) }),
    z.object({ value: decimal }),
    z.object({ operator: z.enum(["+", "-", "*", "/"]), left: z.lazy(() => formula), right: z.lazy(() => formula) }),
  ])
  .meta({ id: "Formula" });

const factor = z.object({
  published: decimal.nullable(),
  derived: decimal.nullable().describe("From the declared terms and the close, to at least 14 places"),
  agrees: z.boolean().nullable().describe("Whether `published` follows from the terms; null when that is not known"),
});

const factors = z.object({
  ticker: z.string().nullable(),
  close: decimal.nullable(),
  indicative: z.boolean().nullable().describe("True when the close is only an example"),
  position: factor,
  options: factor,
  formula: formula.nullable().describe("The notice's own position factor, over `inputs`; null if it states none"),
  inputs: z.partialRecord(z.enum(QUANTITIES), decimal).describe("The terms and prices behind `derived`, in rand"),
});

const expression: z.ZodType<ExpressionTree> = z
  .union([
    z.object({ figure: decimal, quantity: z.enum(QUANTITIES).nullable(), span }),
    z.object({ name: z.enum(QUANTITIES).nullable(), span }),
    z.object({
      operator: z.enum(["+", "-", "*", "/"]),
      left: z.lazy(() => expression),
      right: z.lazy(() => expression),
    }),
  ])
  .meta({ id: "Expression" });

const definition = z.object({ quantity: z.enum(QUANTITIES), text: z.string(), expression, span });

const step = z.object({
  quantity: z.enum(QUANTITIES).nullable(),
  text: z.string().describe("The sum as printed, such as `370.06 - 12.29`"),
  expression,
  printed: decimal.nullable(),
  recomputed: decimal.nullable().describe("What the printed operands give"),
  fromTerms: decimal.nullable().describe("What the declared terms give"),
  verdict: z.enum(["correct", "rounded", "wrong", "follows-slip", "unchecked"]),
  span,
});

const finding = z.object({
  rule: z.string(),
  severity: z.enum(SEVERITIES),
  message: z.string(),
  line: z.int().nullable(),
  column: z.int().nullable(),
  page: z.int().nullable(),
  span: span.nullable(),
  label: z.string().nullable().describe("A few words to put under `span`"),
  related: z
    .array(
      z.object({
        label: z.string(),
        span,
        file: z.string().optional().describe("Set when the place is in another document"),
      }),
    )
    .describe("The places that disagree with `span`"),
  expected: z.string().nullable().describe("What would be right at `span`"),
  help: z.string().nullable(),
});

export const reportSchema = z.object({
  schemaVersion: z.literal(1),
  file: z.string().nullable(),
  verdict: z.enum(VERDICTS),
  source: z
    .object({ format: z.enum(SOURCE_FORMATS), pages: z.int().nullable(), ocr: z.boolean() })
    .nullable()
    .describe("Null when the document is unreadable"),
  notice: notice.nullable().describe("Null for a document with no market notice header"),
  event: event.nullable().describe("Null when the notice is not about a corporate action"),
  announcement: announcement.nullable().describe("What an issuer's own announcement declares"),
  issuer: issuerSchema.optional().describe("Present when the notice was held against announcements"),
  factors: factors.nullable().describe("Null when there is nothing to derive"),
  otherFactors: z.array(factors).describe("For further underlyings that have their own worked example"),
  working: z.object({ definitions: z.array(definition), steps: z.array(step) }).nullable(),
  asides: z
    .array(z.object({ about: z.string(), text: z.string(), span }))
    .describe("Figures that were read and set aside, such as margins, fees and superseded terms"),
  findings: z.array(finding),
  spans: z.record(z.string(), span).describe("Where each value was read, by JSON Pointer: `/event/payments/0/amount`"),
});

export type Report = z.infer<typeof reportSchema>;
export type Span = z.infer<typeof span>;
export type Notice = z.infer<typeof notice>;
export type CorporateEvent = z.infer<typeof event>;
export type Underlying = z.infer<typeof underlying>;
export type Payment = z.infer<typeof payment>;
export type Contract = z.infer<typeof contract>;
export type Treatment = z.infer<typeof treatment>;
export type Change = z.infer<typeof change>;
export type Announcement = z.infer<typeof announcement>;
export type Factors = z.infer<typeof factors>;
export type Factor = z.infer<typeof factor>;
export type Step = z.infer<typeof step>;
export type Finding = z.infer<typeof finding>;

type QuantityName = (typeof QUANTITIES)[number];

export type ExpressionTree =
  | { figure: string; quantity: QuantityName | null; span: Span }
  | { name: QuantityName | null; span: Span }
  | { operator: "+" | "-" | "*" | "/"; left: ExpressionTree; right: ExpressionTree };

/** A report with the text that its spans point into. The text is empty when the document is unreadable. */
export interface Checked {
  report: Report;
  text: string;
}
