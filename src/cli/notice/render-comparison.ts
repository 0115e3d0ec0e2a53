import { spelled, TERM_NAMES } from "../../issuer/compared-term.ts";
import type { IssuerComparison } from "../../model/issuer.ts";
import { gridLayout } from "../grid.ts";
import { paint } from "../terminal.ts";
import { card } from "./card.ts";
import { ofDay } from "./render-terms.ts";

const STATUS_WORDS = { confirmed: "confirmed", differs: "differs", "not-compared": "not compared" } as const;

export const comparisonInWords = ({ status }: IssuerComparison) => STATUS_WORDS[status];

/** The notice's terms beside the issuer's, as lines. */
export function renderComparison(comparison: IssuerComparison): string[] {
  const { status, summary, announcements, terms } = comparison;
  const sources = announcements.map(
    ({ file, date, isFinalisation }) =>
      `${isFinalisation ? "finalisation" : "declaration"}${ofDay(date)}${file ? `, in ${file}` : ""}`,
  );
  const remarks = terms.flatMap(({ agrees, message }) =>
    message && agrees !== false && !summary.includes(message) ? message : [],
  );
  const head = card([
    ["Issuer", [status === "not-compared" ? `not compared. ${summary}` : status, ...remarks]],
    ["Against", sources],
  ]);
  return terms.length > 0 ? [...head, "", ...termTable(comparison)] : head;
}

function termTable({ terms }: IssuerComparison): string[] {
  const hasSeveralShares = new Set(terms.map(({ ticker }) => ticker)).size > 1;
  const header = ["Term", "Notice", "Issuer"];
  const rows = terms.map(({ term, ticker, notice, issuer, agrees }) => [
    `${hasSeveralShares ? `${ticker} ` : ""}${TERM_NAMES[term]}`,
    spelled(notice ?? "-"),
    spelled(issuer ?? "-"),
    agrees === null ? "not compared" : agrees ? "agrees" : "DIFFERS",
  ]);
  const layout = gridLayout([header, ...rows]);
  const line = (row: string[]) => `  ${layout(row).trimEnd()}`;
  return [
    paint("dim", line(header)),
    ...rows.map((row) =>
      line(row).replace(/agrees$|DIFFERS$/, (word) => paint(word === "agrees" ? "green" : "red", word)),
    ),
  ];
}
