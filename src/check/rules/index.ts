import type { Rule, RuleGuide } from "../rule.ts";
import { calendarMismatch } from "./calendar-mismatch.ts";
import { coarseRounding } from "./coarse-rounding.ts";
import { contractDuplicate } from "./contract-duplicate.ts";
import { contractExpired } from "./contract-expired.ts";
import { contractMismatch } from "./contract-mismatch.ts";
import { dateConflict } from "./date-conflict.ts";
import { dateOrder } from "./date-order.ts";
import { definitionMismatch } from "./definition-mismatch.ts";
import { directionMismatch } from "./direction-mismatch.ts";
import { factorMismatch } from "./factor-mismatch.ts";
import { isinCheckDigit } from "./isin-check-digit.ts";
import { issuerMismatch } from "./issuer-mismatch.ts";
import { mislabelledAmount } from "./mislabelled-amount.ts";
import { missingField } from "./missing-field.ts";
import { operandMismatch } from "./operand-mismatch.ts";
import { roundingDrift } from "./rounding-drift.ts";
import { termConflict } from "./term-conflict.ts";
import { tickerConflict } from "./ticker-conflict.ts";
import { undeclaredDeduction } from "./undeclared-deduction.ts";
import { unreadFigure } from "./unread-figure.ts";
import { UNREADABLE_GUIDES } from "./unreadable.ts";
import { wrongArithmetic } from "./wrong-arithmetic.ts";
import { wrongWeekday } from "./wrong-weekday.ts";

export const RULES: readonly Rule[] = [
  wrongArithmetic,
  operandMismatch,
  factorMismatch,
  mislabelledAmount,
  undeclaredDeduction,
  definitionMismatch,
  coarseRounding,
  roundingDrift,
  dateConflict,
  wrongWeekday,
  dateOrder,
  calendarMismatch,
  termConflict,
  directionMismatch,
  tickerConflict,
  contractMismatch,
  contractExpired,
  contractDuplicate,
  isinCheckDigit,
  missingField,
  unreadFigure,
];

/** Every name that a finding can carry, with its description. */
export const RULE_GUIDES: readonly RuleGuide[] = [
  ...RULES.map(({ name, severity, summary, explanation, example }) => ({
    name,
    severity,
    summary,
    explanation,
    example,
  })),
  issuerMismatch,
  ...UNREADABLE_GUIDES,
];
