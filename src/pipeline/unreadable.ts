import type { Unreadable } from "../model/errors.ts";
import type { Checked } from "../model/report.ts";

export function unreadableDocument(file: string | undefined, { rule, message }: Unreadable): Checked {
  const nowhere = { line: null, column: null, page: null, span: null, label: null };
  return {
    text: "",
    report: {
      schemaVersion: 1,
      file: file ?? null,
      verdict: "unreadable",
      source: null,
      notice: null,
      event: null,
      announcement: null,
      factors: null,
      otherFactors: [],
      working: null,
      asides: [],
      findings: [{ rule, severity: "error", message, ...nowhere, related: [], expected: null, help: null }],
      spans: {},
    },
  };
}
