import type { Unreadable } from "../model/errors.ts";
import type { Checked } from "../model/report.ts";
import { findingOf } from "./reader-findings.ts";

export function unreadableDocument(file: string | undefined, { rule, message }: Unreadable): Checked {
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
      findings: [findingOf(rule, "error", message)],
      spans: {},
    },
  };
}
