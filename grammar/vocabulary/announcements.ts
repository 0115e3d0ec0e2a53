// The words of issuers' announcements. They are laid over the vocabulary of notices, and never apply to a notice.
import type { TypeName } from "../tokens.ts";
import type { Phrases } from "./phrases.ts";

const DIVIDEND = "(dividend|dividends|distribution)";
const EX = "(ex|ex.) [the] [cash|special|final|interim] [dividend|div|distribution|rights|entitlement]";

/** A phrase that notices also know takes the type that is given here. */
export const ANNOUNCEMENT_VOCABULARY: [TypeName, Phrases][] = [
  [
    "PaymentName",
    {
      "ordinary-dividend": [
        `(final|interim) [gross] cash [gross] ordinary ${DIVIDEND}`,
        `(final|interim|quarterly|half year|half yearly|semi annual|maiden|inaugural) [ordinary|gross] [gross|ordinary] [cash] ${DIVIDEND}`,
        "ordinary [cash] distribution",
      ],
      "capital-return": [
        "(return|distribution|reduction|repayment) (of|from|out of) [the] (ctc|stated capital)",
        "capital (reduction|repayment) dividend",
        "capital contribution (reserve|reserves)",
      ],
      // Issuers say `cash` to tell a dividend from scrip, whether or not it is special.
      dividend: ["cash (dividend|dividends)", "(dps|dividend per share|distribution per share)"],
    },
  ],
  [
    "DateRole",
    {
      "ex-date": [
        "ex coupon [date]",
        `first [trading] (day|date) (exclusive of|excluding) [the] ${DIVIDEND}`,
        `(trade|trades|trading|traded|listed|quoted|marked) ${EX}`,
      ],
      "last-day-to-trade": [
        "last (day|date) (to|of|for) (trade|trading|dealing|dealings|deal)",
        "last day in order to trade",
        "last (day|date) [the] shares [will] trade",
      ],
      "payment-date": [
        `${DIVIDEND} (payment|pay) date`,
        "(payment|payable) (date|dates)",
        "settlement date",
        "(payment|payments) (will be|to be|is|are) made",
      ],
      "record-date": ["record (dates|time)", "recording date"],
      "past-day": ["(release|publication) date", "date of (declaration|announcement|publication|release)"],
      "other-day": ["for the [financial] year (ended|ending|to)"],
    },
  ],
  [
    "EventName",
    {
      consolidation: ["consolidation of [the] [ordinary] (shares|share capital)"],
      "name-change": ["change of [the] company's name"],
      unbundling: ["[capital] (distribution|dividend) in specie"],
    },
  ],
  [
    "Cents",
    {
      BWP: ["thebe"],
      EUR: ["€ (cent|cents)", "euro c"],
      USD: ["us $ (cent|cents)", "us cps"],
      ZAR: ["sa cps", "zar c"],
    },
  ],
  ["PerShare", { "": ["per [issued|listed] [n] [ordinary] share", "for each [ordinary] share"] }],
  // Words of everyday reporting, which in a notice would name an event or a share's worth.
  [
    "Word",
    {
      "": [
        "(consolidated|acquisition)",
        "(investment|incentive|share|option|medical|ownership) scheme",
        "per (adr|ads|depositary receipt)",
        "fully paid",
        "(payout|pay out) ratio",
        "distribution (centre|centres|costs|network|channel|channels|business|division|of circular|of the circular)",
      ],
    },
  ],
];

/** These are looked for in the bare text, so that the many announcements that declare nothing are never parsed. */
export const SIGNS = {
  issuer: /\bISIN\b|\b(?:share|JSE)\s+code|\bJSE\s?:|\bticker\b/i,
  action:
    /dividend|distribution\s+(?:of\s+[R\d]|per|declar|for\s+the)|(?:cash|special|capital|interim|final|gross)\s+distribution|capital\s+(?:re[dpt]|pay)|return\s+of\s+(?:capital|contrib)|last\s+(?:trading\s+)?da(?:y|te)|record\s+date|for\s+every/i,
  /** The text around each of these is all that is parsed. */
  passage:
    /dividend|distribution|capital\s+(?:re[dpt]|pay)|of\s+capital|tax\s+capital|last\s+(?:trading\s+)?da(?:y|te)|\bLDT\b|record\s+date|payment\s+date|\bex\b|for\s+(?:every|each)|exchange\s+rate|consolidation|credited/gi,
};

/** These are looked for in a phrase's own text, since a longer phrase hides the cues of its words. */
export const SPELLINGS = {
  dividend: /dividend/i,
  ordinary: /ordinary/i,
  consolidating: /^consolidat/i,
  registration: /\d{4}|:|code|incorporated/i,
  southAfrican: /^(?:ZA|SA)$/,
  stampLabel: /^(?:release\s+)?date$/i,
  leadsToDate: /^(?:ended|ending|on|at|to|of|and|from|by)$/i,
  exchange: /\bJSE\b./,
  shareCode: /share code/i,
  toBe: /^(?:be|being|is|are)$/i,
};
