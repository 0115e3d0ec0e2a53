import { Decimal, toFixed } from "./decimal.ts";
import type { Factors, Finding, Report } from "./report.ts";

export interface Booking {
  status: "final" | "indicative" | "disagrees" | "unverified";
  /** One or two sentences for the person about to book. */
  advice: string;
}

/** As warnings, these say that something which matters is missing or was not understood. */
const GAPS = ["missing-field", "unread-figure", "unread-page", "doubtful-text", "not-fetched"];

const isGap = ({ rule, severity }: Finding) => severity !== "info" && GAPS.includes(rule);

/** Whether a notice's published factors can be booked as they stand. */
export function bookingOf({ position, options, indicative, close }: Factors, { verdict, findings }: Report): Booking {
  if (position.agrees === false || options.agrees === false) {
    return {
      status: "disagrees",
      advice: "Do not book the published factor: it does not follow from the declared terms.",
    };
  }
  if (findings.some(({ rule }) => rule === "issuer-mismatch")) {
    return { status: "disagrees", advice: "Do not book the published factor: the issuer announced other terms." };
  }
  const hasGaps = findings.some(isGap);
  if (position.agrees === null || hasGaps || verdict === "unverified") {
    return { status: "unverified", advice: "Not verified: read the notice yourself before booking any factor." };
  }
  if (indicative !== false) {
    const basis = indicative
      ? `the example close of ${close}`
      : `a close of ${close} that the notice does not call final`;
    return {
      status: "indicative",
      advice: `Indicative only: worked on ${basis}. Derive it again from the real close on LDT.`,
    };
  }
  const caveat = verdict === "inconsistent" ? ", once you have settled the errors below" : "";
  return { status: "final", advice: `The published factor follows from the terms and can be booked${caveat}.` };
}

/** The answer to a reader's first question about a notice: can its factor be booked? */
export interface Answer {
  status: "bookable" | "needs-close" | "no-factor" | "has-errors" | "unverified" | "in-doubt";
  tone: "good" | "warn" | "bad";
  /** A few words in lower case, with no full stop. */
  headline: string;
  /** The reason, in sentences. */
  detail: string;
}

/** Where the factor agrees with the terms, these errors are slips of the worked example and change nothing booked. */
const SLIPS = ["wrong-arithmetic", "operand-mismatch", "mislabelled-amount"];

export const isSlip = ({ rule, severity }: Finding) => severity === "error" && SLIPS.includes(rule);

export const factorsOf = ({ factors, otherFactors }: Report): Factors[] => (factors ? [factors, ...otherFactors] : []);

/** Null for a document that is unreadable or about no corporate action. Of several shares, the worst answers. */
export function answerOf(report: Report): Answer | null {
  if (report.verdict === "unreadable" || report.verdict === "not-applicable") return null;
  const all = factorsOf(report);
  const errors = report.findings.filter(({ severity }) => severity === "error");

  const disagreeing = all.find(({ position, options }) => position.agrees === false || options.agrees === false);
  if (disagreeing) return inDoubt(disagreement(disagreeing));
  if (errors.some(({ rule }) => rule === "issuer-mismatch")) return inDoubt("The issuer announced other terms.");

  // A contract size is booked as it is printed, so a slip in working it out is not harmless.
  const hasWrongSize = report.working?.steps.some(
    ({ quantity, verdict }) => quantity === "new-size" && verdict === "wrong",
  );
  const serious = all.length > 0 && !hasWrongSize ? errors.filter((error) => !isSlip(error)) : errors;
  if (serious.length > 0) {
    const detail = `${serious[0]?.message}${serious.length > 1 ? ` That is the first of ${serious.length}.` : ""}`;
    return { status: "has-errors", tone: "bad", headline: "settle the errors before booking", detail };
  }
  const gap = report.findings.find(isGap);
  const isUnchecked = all.some(({ position }) => position.agrees === null && position.published !== null);
  if (gap || isUnchecked || report.verdict === "unverified") {
    const detail = gap?.message ?? "The factor could not be checked against the terms.";
    return { status: "unverified", tone: "warn", headline: "read it yourself before booking", detail };
  }
  if (all.length === 0) {
    const detail = "It needs no factor, and nothing in it is in question.";
    return { status: "no-factor", tone: "good", headline: "the notice can be booked", detail };
  }
  return holding(
    all,
    all.find(({ indicative }) => indicative !== false),
    errors.length,
  );
}

export function inDoubt(detail: string): Answer {
  return { status: "in-doubt", tone: "bad", headline: "do not book yet: the factor is in doubt", detail };
}

function disagreement({ position, options }: Factors): string {
  const [name, { published, derived }] = position.agrees === false ? ["factor", position] : ["options factor", options];
  const places = published?.split(".")[1]?.length ?? 0;
  const right = derived && toFixed(new Decimal(derived), Math.max(places, 6));
  return right && published && !new Decimal(right).eq(published)
    ? `The published ${name} of ${published} does not follow from the declared terms, which give ${right}.`
    : `The published ${name} rests on a figure that is wrong.`;
}

function holding(all: Factors[], onExample: Factors | undefined, slips: number): Answer {
  const published = all.flatMap(({ position }) => position.published ?? []);
  const follows =
    published.length === 0
      ? "The declared terms give the factor."
      : `${published.join(" and ")} ${published.length > 1 ? "follow" : "follows"} from the declared terms.`;
  const aside =
    slips === 0
      ? ""
      : ` The worked example has ${slips === 1 ? "a slip, which does" : `${slips} slips, which do`} not change the factor.`;
  if (!onExample)
    return { status: "bookable", tone: "good", headline: "the factor can be booked", detail: follows + aside };

  const close = onExample.close ? ` of ${onExample.close}` : "";
  const example = onExample.indicative
    ? `The close${close} is only an example.`
    : `The notice does not call its close${close} final.`;
  return {
    status: "needs-close",
    tone: "good",
    headline: "the factor holds: book it at the real close",
    detail: `${follows} ${example}${aside}`,
  };
}
