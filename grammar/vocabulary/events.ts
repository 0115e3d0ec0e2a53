import type { Phrases } from "./phrases.ts";

const DIVIDEND = "(dividend|dividends|distribution|distributions)";
export const SPECIAL =
  "(special|extraordinary|once off|one off|one time|supplementary|supplemental|exceptional|extra|bonus)";
const ORDINARY = "(ordinary|cash|final|interim|regular|normal|quarterly|annual|base)";

export const PAYMENTS: Phrases = {
  "special-dividend": [
    `${SPECIAL} [gross] [cash|interim|final] ${DIVIDEND}`,
    "special [cash] (payment|payout|amount|div)",
  ],
  "ordinary-dividend": [`${ORDINARY} [ordinary|gross|final|interim] [cash] (dividend|dividends)`, `${ORDINARY} div`],
  "capital-return": [
    "(return|repayment|reduction|distribution) of [share] (capital|share premium|contributed tax capital)",
    "[special] [cash] capital (payment|return|repayment|reduction|distribution)",
    "capital reduction distribution",
    "(repay|repays|repaying|return|returns|returning) capital",
    "contributed tax capital [distribution|reduction]",
    "(distribution|payment|repayment) (from|out of) (capital|share premium|capital reserves|capital contribution reserves)",
    "(par|nominal) value (repayment|reduction)",
    "share premium (distribution|repayment)",
    "capital payout",
    "roc",
  ],
  "special-dividend ordinary-dividend": [`${SPECIAL} (and|&) [a|an] ${ORDINARY} [cash] ${DIVIDEND}`],
  "ordinary-dividend special-dividend": [`${ORDINARY} (and|&) [a] ${SPECIAL} [cash] ${DIVIDEND}`],
  /** Which payment is meant is left to the context. */
  dividend: [DIVIDEND, "cash distribution"],
};

export const EVENTS: Phrases = {
  "capitalisation-issue": [
    "(capitalisation|capitalization|bonus|scrip) [share] (issue|award)",
    "stock dividend",
    "(capitalisation|capitalization|bonus) (share|shares)",
  ],
  split: [
    "[share|stock] (split|subdivision|sub division)",
    "(subdivided|sub divided|subdivide|sub divide|subdividing|splits|splitting)",
  ],
  consolidation: [
    "[share|stock] consolidation",
    "reverse [share|stock] split",
    "(consolidated|consolidate|consolidates|consolidating)",
  ],
  "rights-offer": [
    "[renounceable] rights (offer|issue|offering)",
    "(claw back|open) offer",
    "(subscription|pre emptive) rights",
  ],
  unbundling: [
    "unbundling",
    "unbundle",
    "unbundled",
    "unbundles",
    "spin off",
    "spinoff",
    "(demerger|demerging|demerge)",
    "(distribution|dividend) in (specie|kind)",
    "in specie distribution",
    "spun off",
  ],
  merger: [
    "merger",
    "merge",
    "takeover",
    "take over",
    "amalgamation",
    "merging",
    "(acquisition|is acquiring|being acquired)",
    "share (swap|exchange)",
    "(cash and share|cash and stock|share for share|all share) offer",
    "[business] combination with",
  ],
  "scheme-of-arrangement": ["scheme [of arrangement]"],
  "odd-lot-offer": ["odd lot [offer]", "oddlot offer"],
  "name-change": [
    "[company] name change",
    "change (of|in) [company] name",
    "renaming",
    "(code|ticker) change",
    "name and [share] code change",
  ],
  delisting: ["delisting", "de listing", "delisted", "delist", "termination of [the|its] [secondary|jse] listing"],
  other: [
    "(mandatory|general|tender|partial|voluntary) [cash] offer",
    "[share] (buy back|buyback|repurchase)",
    "[dividend|share] reinvestment [alternative|plan|option]",
    "corporate (action|event)",
    "scrip (dividend|distribution|alternative)",
  ],
};
