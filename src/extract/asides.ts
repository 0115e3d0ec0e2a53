// The words that set figures aside: margins, fees and the like are read, and are no terms of the event.
import type { CueName } from "../../grammar/vocabulary/cues.ts";
import type { NoticeClaim, Terms } from "./claims/terms.ts";
import type { Modifier } from "./patterns/modifier.ts";
import { Shape } from "./patterns/shape.ts";
import { following, has, mentions } from "./phrases/phrase.ts";

/** Each has figures of its own, which are no terms of the event. */
const ASIDES: [CueName, name: string, example: string][] = [
  ["margin", "margin", "The initial margin will be «R1 090» per contract."],
  ["fee", "fee", "A booking fee of «R0.45» applies."],
  ["journal", "dividend journal", "A journal of «R450.00» per contract is passed."],
  ["in-issue", "shares in issue", "There are «1 250 000 shares» in issue."],
  ["market-size", "size of the market", "Open interest is «12 400 contracts»."],
  ["earnings", "company's results", "Headline earnings were «1 204 cents»."],
  ["assumption", "dividend assumptions", "The dividend assumption becomes «30 cents»."],
  ["excluded", "said to play no part", "An interim of «350 cents» is not relevant."],
  ["small-print", "small print", "Our liability is limited to «R1 000.00»."],
  ["address", "address", "Write to «2» Gwen Lane."],
];

/** An amount for each share could be a term wherever it stands, and a named one is. */
function mayBeAside(claim: NoticeClaim): boolean {
  if (
    has(claim.at, "Apiece") &&
    (has(claim.at.previous, "declares") || has(claim.at.previous?.previous, "PaymentName")) &&
    mentions(claim.at.sentence, "Share")
  )
    return false;
  if (claim.term === "date")
    return claim.value.role === null || claim.value.role === "effective-day" || claim.value.role === "adjustment-day";
  if (claim.term === "payment") {
    const isAfterTax = claim.value.role === "net" && mentions(claim.at.sentence, "tax");
    return (claim.value.kind === null && !isAfterTax) || claim.value.role === "total";
  }
  if (claim.term === "figure") return claim.value.isLoose;
  return (
    ["unnamed", "equivalent", "illustration", "sum"].includes(claim.term) ||
    (claim.term === "code" && claim.value.how === "loose")
  );
}

/** What is said of a whole company or market runs to millions, so a price beside it is still a price. */
const IN_BULK: readonly CueName[] = ["in-issue", "market-size"];
const LARGEST_PRICE = 50_000;
const isPrice = ({ at }: NoticeClaim) => has(at, "Money") && at.amount?.value.lt(LARGEST_PRICE) === true;

export const ASIDE_MODIFIERS: readonly Modifier<Terms, unknown>[] = [
  {
    name: "par value",
    standing: "aside",
    trigger: new Shape("cue=par-value"),
    reach: "forward",
    endedBy: ["modal", "declares"],
    endedAfterValueBy: ["Comma", "and"],
    over: mayBeAside,
    example: "shares with a par value of «10 cents»",
  },
  {
    name: "par value",
    standing: "aside",
    trigger: new Shape("cue=Shares Of&!at value=Money"),
    reach: "forward",
    when: (cue) =>
      has(following(cue, 3)[2], "par-value", "every") ||
      mentions(cue.sentence, "EventName.split", "EventName.consolidation"),
    example: "ordinary shares of «10 cents» each",
  },
  {
    name: "an average price",
    standing: "aside",
    trigger: new Shape("cue=other-price"),
    reach: "forward",
    endedAfterValueBy: ["Comma", "and", "Plus", "Is"],
    over: (claim) => mayBeAside(claim) && claim.term !== "sum",
    example: "a premium to the VWAP of «R5.15»",
  },
  {
    name: "an average price",
    standing: "aside",
    trigger: new Shape("^ cue=Date Plain~4 value=Price&CellStart"),
    reach: "forward",
    over: ({ term, value }) => term === "figure" && value.quantity === "close",
    when: ({ sentence: { previous, next } }) => [previous, next].some((row) => has(row?.phrases[0], "Date")),
    example: "Day\tClose\n2 March 2026\t«R5.15»\n3 March 2026\tR5.25",
  },
  {
    name: "size of the market",
    standing: "aside",
    trigger: new Shape("value=ContractCount|NumberWord Contracts? has Is cue=occasion"),
    reach: "forward",
    example: "Since then «2 contracts» have been listed.",
  },
  ...ASIDES.map(
    ([cue, name, example]): Modifier<Terms, unknown> => ({
      name,
      standing: "aside",
      trigger: new Shape(`cue=${cue}`),
      reach: "around",
      over: (claim) => mayBeAside(claim) && !(IN_BULK.includes(cue) && isPrice(claim)),
      // `for every 5 shares in issue` is a ratio.
      when: (word) => !has(word.previous?.previous, "every"),
      example,
    }),
  ),
];
