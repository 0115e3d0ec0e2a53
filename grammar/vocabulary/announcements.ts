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
      "ex-date": ["ex coupon [date]", `(trade|trades|trading|traded|listed|quoted|marked) ${EX}`],
      "last-day-to-trade": [
        "last (day|date) (to|of|for) (trade|trading|dealing|dealings|deal)",
        "last day in order to trade",
        "last (day|date) [the] shares [will] trade",
      ],
      "payment-date": [
        `${DIVIDEND} (payment|pay) date`,
        "(payment|payable) (date|dates)",
        "(payment|payments) (will be|to be|is|are) made",
      ],
      "record-date": ["record (dates|time)"],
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

export const ANNOUNCEMENT_CUES = {
  // What the document is
  reporting: ["(results|financial statements|earnings release|interim report|annual report|half year report)"],
  "half-year": ["(six|6) (month|months)", "26 weeks", "half year", "interim (results|financial|report)"],
  "year-end": [
    "for the [financial] year (ended|ending|to)",
    "(annual|full year|year end|preliminary) results",
    "(52|53) weeks",
    "(twelve|12) months",
  ],
  outlook: ["trading statement", "cautionary announcement"],
  declaration: ["declaration"],
  finalising: [
    "(finalisation|finalization|unconditional)",
    "(currency|exchange rate) (conversion|announcement|amounts|equivalent|equivalents)",
    "(currency exchange|conversion) (rate|rates)",
    "(sarb|reserve bank|exchange control) approval (obtained|received)",
  ],
  fund: [
    "(etf|etfs|etn|etns|amc|noteholders|bondholders)",
    "exchange traded (fund|funds|note|notes)",
    "collective investment (scheme|schemes)",
  ],

  // Shares
  "code-label": [
    "[jse] [ordinary] (share|ticker|trading) (code|codes|symbol)",
    "jse (code|codes|ticker|symbol)",
    "(ticker|symbol|code)",
    "[jse] alpha code",
  ],
  johannesburg: [
    "(jse|johannesburg|sa|strate|rsa)",
    "jse (limited|ltd)",
    "south [africa|african]",
    "jse [ordinary] (share|ticker|trading|alpha) (code|codes|symbol)",
    "jse (code|codes|ticker|symbol)",
  ],
  abroad: [
    "(lse|london|uk|aim|nyse|nasdaq|asx|euronext|amsterdam|brussels|dublin|frankfurt|six|tsx|nsx|bse|zse|mse|sem|luse|bmv|luxse)",
    "(united kingdom|new york|australia|australian|australasia|namibia|namibian|botswana|zimbabwe|mauritius|ghana|jersey|adr|adrs|ads)",
  ],
  venue: ["(a2x|difx|ctse)"],
  "other-class": [
    "(preference|pref|preferred|hybrid|bond|bonds|debt|note|notes|debenture|debentures|warrant|warrants|unlisted)",
    "per (adr|ads|depositary receipt)",
  ],
  preference: ["(preference|pref|preferred)"],

  // Payments
  declaring: [
    "(declared|declare|declares|declaring|approved|resolved|proposed|proposes|propose|recommended|recommends|recommend|recommending|determined|payable)",
    "hereby given",
    "will (pay|receive)",
  ],
  board: ["(board|directors)"],
  paid: ["(paid|returned|distributed|settled)"],
  "year-total": [
    "(total|totalling|totaling|aggregate|cumulative|combined|annual dividend|annualised)",
    "(full|whole) [financial] year",
    "(bringing|brings|bring|taking|takes)",
  ],
  "for-the-year": ["for the [full|financial|whole] year"],
  instalments: ["(instalment|instalments|installment|installments|tranches)"],
  comparative: [
    "(compared|compares|comparison) (to|with)",
    "(versus|vs|against)",
    "(last|previous|prior|comparative|comparable|corresponding|preceding) [financial|interim] (year|year's|period|period's)",
    "(up|down) from",
  ],
  forecast: [
    "(forecast|forecasts|forecasting|guidance|guided|target|targets|targeting|anticipates|expects|intends|outlook|minimum)",
    "at least",
  ],
  contrast: ["(compared|compares|comparison) (to|with)", "(versus|vs|against)", "(up|down) from"],
  net: ["(net|nett) of (tax|withholding|dividends tax|dividend tax|dwt)"],
  limit: ["(less|more|greater) than", "not exceeding", "up to"],
  receipt: ["received"],
  "other-measure": [
    "(earnings|eps|heps|dheps|dips|nav|profit|loss|revenue|price|vwap|consideration|cover|yield|fee|nta|discount)",
    "(net asset|par|nominal) value",
    "distributable income",
    "(exchange rate|rate of exchange|conversion rate)",
  ],
  scale: ["(m|mn|mil|million|millions|b|bn|billion|k|thousand)"],

  // Timetables
  meeting: ["(meeting|meetings|agm|egm)"],
  voting: [
    "(vote|voting|attend|proxy|proxies)",
    "receive [the|this] (notice|circular|annual report|integrated report)",
  ],
  "later-step": ["(letter|letters) of allocation", "(take up|nil paid)", "form of instruction"],
  formality: [
    "(dematerialised|dematerialisation|rematerialised|rematerialisation|materialised|removal|removals|transfers)",
    "(deadline|election|elections|mandate|mandates|instruction|instructions|drip|reinvestment|fraction|fractions|fractional)",
  ],
  announcing: ["(announced|announce|announcement|published|publication|released)"],
  cum: ["cum"],
  local: ["local"],
  crediting: ["(credited|implemented)"],
  commencing: ["(commence|commences|commencement|commencing|begins|starts)"],
  "on-register": ["(recorded|registered)", "(on|in) the [share|company's] (register|registers|books)", "of record"],
  payment: ["payment"],
  consideration: ["consideration"],
} satisfies Record<string, string[]>;

export type AnnouncementCue = keyof typeof ANNOUNCEMENT_CUES;

/** These are looked for in the bare text, so that the many announcements that declare nothing are never parsed. */
export const SIGNS = {
  issuer: /\bISIN\b|\b(?:share|JSE)\s+code|\bJSE\s?:|\bticker\b/i,
  action:
    /dividend|distribution\s+(?:of\s+[R\d]|per|declar|for\s+the)|(?:cash|special|capital|interim|final|gross)\s+distribution|capital\s+(?:re[dpt]|pay)|return\s+of\s+(?:capital|contrib)|last\s+(?:trading\s+)?da(?:y|te)|record\s+date|for\s+every/i,
  /** The text around each of these is all that is parsed. */
  passage:
    /dividend|distribution|capital\s+(?:re[dpt]|pay)|of\s+capital|tax\s+capital|last\s+(?:trading\s+)?da(?:y|te)|\bLDT\b|record\s+date|payment\s+date|\bex\b|for\s+(?:every|each)|exchange\s+rate|consolidation|credited/gi,
};
