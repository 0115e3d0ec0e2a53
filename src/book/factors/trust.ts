// What a report's verdict and findings mean for someone about to book from it.
import { divide, paymentFactor, type Quotient } from "../../factor/formulas.ts";
import { asQuotient, quotientText } from "../../factor/quotient.ts";
import { Decimal } from "../../model/decimal.ts";
import { UserError } from "../../model/errors.ts";
import type { Finding } from "../../model/report.ts";
import { inWords } from "../../model/terms.ts";
import type { BookWarning } from "../types.ts";
import { factorFromTerms, methodOf } from "./from-terms.ts";
import { noticeName, type Share } from "./shares.ts";

/** Why a person must choose the factor, and what there is to choose from. */
export interface Doubt {
  reason: string;
  candidates: { factor: string; source: string }[];
}

/** An unread figure may be a payment, and a conflict of tickers leaves the share itself open. */
const UNSETTLING_RULES = ["unread-figure", "ticker-conflict"];
const FACTOR_RULES = ["factor-mismatch", "undeclared-deduction"];
const QUOTED_FINDINGS = 3;

/** The exact factor at the notice's own close; null where its terms do not give one. */
export function noticeFactor(share: Share): Quotient | null {
  const close = share.factors?.close;
  try {
    return factorFromTerms(share, close ? new Decimal(close) : null, null);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const derived = share.factors?.position.derived;
    return derived && new Decimal(derived).gt(0) ? asQuotient(derived) : null;
  }
}

/** Whether the notice was understood well enough to book from at all, even with a fresh close. */
export function doubtAboutReading(share: Share): Doubt | null {
  const { report, event, factors } = share;
  const unsettling = report.findings.filter(({ rule }) => UNSETTLING_RULES.includes(rule));
  if (unsettling.length > 0) return doubt(share, "was not fully understood.", unsettling);
  if (methodOf(share) === "unknown") {
    return doubt(share, `is about an event (${inWords(event.type)}) whose factor cannot be checked here.`);
  }
  // What is merely missing is asked for where it is needed. With no factor to need it, nothing else would notice.
  const missing = report.findings.filter(({ rule }) => rule === "missing-field");
  if (report.verdict === "unverified" && (missing.length === 0 || methodOf(share) === "none")) {
    return doubt(share, "could not be verified.", report.findings);
  }
  if (report.source?.ocr && methodOf(share) !== "none" && factors?.position.agrees !== true) {
    return doubt(share, "was read from a scan, and no worked example in it confirms the figures that were read.");
  }
  return null;
}

export function doubtAboutPublished(share: Share): Doubt | null {
  const { published = null, agrees } = share.factors?.position ?? {};
  if (published === null || agrees === true) return null;
  const rules = agrees === false ? FACTOR_RULES : ["missing-field"];
  const problem = agrees === false ? "does not agree with" : "could not be checked against";
  const findings = share.report.findings.filter(({ rule }) => rules.includes(rule));
  return doubt(share, `publishes a factor of ${published}, which ${problem} its terms.`, findings);
}

/** This only matters to a book that holds options. */
export function doubtAboutOptions(share: Share): Doubt | null {
  const { published, agrees } = share.factors?.options ?? {};
  if (!published || agrees !== false) return null;
  const { reason, candidates } = doubt(
    share,
    `publishes an options factor of ${published}, which does not agree with its terms.`,
  );
  const inverse = { factor: `1/${published}`, source: "from the published options factor" };
  return { reason, candidates: new Decimal(published).gt(0) ? [...candidates, inverse] : candidates };
}

function doubt(share: Share, problem: string, findings: Finding[] = []): Doubt {
  const quoted = findings
    .slice(0, QUOTED_FINDINGS)
    .map(({ line, message }) => `  ${line === null ? "" : `line ${line}: `}${message}`);
  return { reason: [`${noticeName(share.report)} ${problem}`, ...quoted].join("\n"), candidates: candidatesOf(share) };
}

function candidatesOf(share: Share): Doubt["candidates"] {
  const { close, indicative, position } = share.factors ?? {};
  const at = close ? `, at the notice's ${indicative ? "example " : ""}close of ${close}` : "";
  const exact = noticeFactor(share);
  const twice = withOrdinaryOfSameSize(share);
  const candidates = [
    { factor: position?.published, source: "as published" },
    { factor: exact && quotientText(exact), source: `from the declared terms${at}` },
    {
      factor: twice && quotientText(twice),
      source: "if an ordinary dividend of the same size was left out of the notice",
    },
  ];
  return candidates.flatMap(({ factor, source }) => (factor && new Decimal(factor).gt(0) ? [{ factor, source }] : []));
}

/** Where the working deducts the one payment twice, the exact factor that it seems to be reaching for. */
function withOrdinaryOfSameSize({ report, payments, factors }: Share): Quotient | null {
  const [amount, close, published] = [payments[0]?.amountZar, factors?.close, factors?.position.published];
  if (payments.length > 1 || !amount || !close || !published) return null;
  if (!report.findings.some(({ rule }) => rule === "undeclared-deduction")) return null;
  const twice = paymentFactor(new Decimal(close), new Decimal(amount), new Decimal(amount));
  // Operands rounded to cents move the quotient by up to about two cents in the price.
  const slack = new Decimal("0.02").div(twice.denominator);
  return twice.denominator.gt(0) && divide(twice).minus(published).abs().lte(slack) ? twice : null;
}

/** What the user should know of a notice that is being booked from all the same. */
export function noticeWarnings({ report, event }: Share): BookWarning[] {
  const warnings: BookWarning[] = [];
  const name = noticeName(report);
  if (report.verdict !== "consistent") {
    const rules = new Set(report.findings.filter(({ severity }) => severity !== "info").map(({ rule }) => rule));
    const cause = rules.size > 0 ? ` (${[...rules].join(", ")})` : "";
    warnings.push({
      code: `notice-${report.verdict}`,
      message: `${name} is ${report.verdict}${cause}. See \`exdate check\`.`,
    });
  }
  if (report.source?.ocr) {
    warnings.push({ code: "ocr", message: `${name} was read from a scan. Compare its figures with the page.` });
  }
  if (event.exDate === null) {
    warnings.push({
      code: "no-ex-date",
      message: `${name} has no ex-date, so expired contracts cannot be told apart.`,
    });
  }
  const { newTicker } = event.terms;
  if (newTicker !== null) {
    warnings.push({
      code: "new-ticker",
      message: `The ticker becomes ${newTicker}. Contract codes were left as they are.`,
    });
  }
  return warnings;
}
