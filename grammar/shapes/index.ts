import type { ISerializedGast } from "chevrotain";
import { phraseParser } from "./phrases.ts";
import { sumParser } from "./sums.ts";

/** Every rule, as Chevrotain recorded it. A reference to the rule `condition` is labelled with the condition's name. */
export function serialisedRules(): ISerializedGast[] {
  const rules = [phraseParser, sumParser].flatMap((parser) => parser.getSerializedGastProductions());
  return rules.filter((rule) => (rule as { name?: string }).name !== "condition");
}
