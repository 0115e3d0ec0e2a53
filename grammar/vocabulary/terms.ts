import { SPECIAL } from "./events.ts";

const LISTING_ENDS =
  "listing [of the shares] [will] [be|is] (end|ends|terminate|terminates|terminated|removed|comes to an end|cease|ceases)";
const OFFER_CLOSES = "[rights] offer [will] (closes|close)";

/** Words that say what an amount, a date or a share is. */
export const TERM_WORDS = {
  // Payments and prices
  declares: [
    "(declared|declares|declare|announced|announces|approved|proposed|proposes|resolved|confirmed|intends|pay|pays|paying|distribute|distributes|distributing|repay|repays|repaying|offers|offering)",
  ],
  net: [
    "(net|nett|nets)",
    "(net|nett) of",
    "after (deducting|deduction of|tax|withholding|dividends tax|dividend tax|dwt)",
    "net of (tax|withholding|dividends tax|dividend tax|dwt)",
  ],
  gross: ["gross", "before (tax|withholding|dividends tax|dividend tax|dwt)"],
  tax: [
    "[dividend|dividends] [withholding] tax",
    "(withholding|dwt|withheld)",
    "(net of|after) (tax|withholding|dividends tax|dividend tax|dwt)",
  ],
  abroad: ["(treaty|foreign|offshore|resident|residents|nonresident|namibian)"],
  total: ["(total|totals|totalling|totaling|combined|together|aggregate|altogether|sum)", "in (all|total|aggregate)"],
  comprising: [
    "(comprising|comprises|comprised|consisting|consists|includes|including)",
    "(made up of|of which|split into|split between)",
  ],
  apportioned: ["(apportioned|apportion|apportionment)", "(base cost|expenditure)", "(value|cost) (split|is split)"],
  amount: ["(amount|amounts|value|figure|rate|payment|payout|entitlement|deduction)"],
  "special-kind": [SPECIAL],
  "ordinary-kind": ["(ordinary|regular|normal|quarterly|final|interim)"],
  /** Ordinary, unless the words before it say otherwise. */
  "plain-dividend": ["cash (dividend|dividends)"],
  final: ["final"],
  interim: ["interim"],
  ordinary: ["ordinary"],
  cash: ["cash", "in cash"],
  offer: ["(offer|bid)"],
  escalation: ["(escalation|escalates|escalated|interest|top up|ticking fee)"],
  /** Names for the close that may also be given to the price afterwards. */
  "any-price": ["(reference|share|stock|market|ruling) price"],
  price: ["(price|priced|prices)"],
  equivalent: [
    "(equivalent|converted|converts|convert|converting|conversion|translates|translated|worth)",
    "converts to",
  ],
  rate: ["(rate|rates|fix|fixing)"],
  /** No pattern asks for this. Being known keeps it from being read as the company's results. */
  reserves: ["retained earnings"],
  "par-value": ["(par|nominal) value"],
  "per-contract": [
    "(per|a|each|for each|for every|on each) [standard|long|short|open|futures] (contract|future|lot|cfd)",
  ],
  closed: ["closed"],
  trading: ["(trades|trading|traded|quoted|ends|ended|finishes|finished|settles)"],
  "other-price": ["[official] (opening|average|volume weighted average) price", "(vwap|average|stood at)"],
  forgo: [
    "(forgo|forego|forgoes|forfeit|miss)",
    "not (rank|qualify|participate|carry|receive|be entitled|entitled|eligible)",
    "ineligible",
    "too late to (rank|qualify)",
    "no (entitlement|right) to",
  ],
  worthless: ["worthless", "no [intrinsic|theoretical|positive] value", "out of the money", "zero or negative"],
  "mark-up": ["(premium|discount)"],
  discount: ["discount"],
  proportion: [
    "(yield|premium|discount|represents|representing|percentage|proportion|threshold|stake|interest|holding)",
  ],

  // Ratios
  ratio: [
    "(ratio|basis|terms)",
    "(swap|exchange|conversion|entitlement|distribution|split|consolidation|unbundling) ratio",
  ],
  into: [
    "(into|receive|receives|receiving|get|gets|issue|issued|allotted|awarded|offered)",
    "(exchanged|swapped) for",
    "replaced (by|with)",
    "(entitled|entitles|entitling|entitle) [to]",
    "(subscribe|apply) for",
  ],
  buys: ["(buy|buys|purchase|subscribe for|take up)"],
  distributes: ["(distribute|distributes|distributing|distributed)"],
  offered: ["(offered|distributed|received|rights|entitlement|unbundled)"],
  held: ["(held|hold|holds|holding|owned|owns)"],

  // Dates
  "close-of-business": [
    "(close|end) of [the] (business|trade|trading|day|play|trading day)",
    "(cob|eod)",
    "market close",
  ],
  effective: ["effective [date|from|on]", "with effect from", "(take|takes|taking) effect", "as from"],
  pays: ["(pay|pays)"],
  ends: ["(ends|ceases|stops)"],
  payment: ["payment"],
  payable: ["(payable|paid|credited|settled)", "payments"],
  recorded: ["(recorded|registered|register)", "of record"],
  published: [
    "(announced|declared|issued|published|released|sent|circulated|sens|announcement|confirmed|gazetted|posted)",
    "(announce|publish|confirm)",
  ],
  /** Things that have dates of their own, which no term depends on. */
  occasion: [
    "(meeting|agm|egm|vote|approved|approval|sanctioned|completed|concluded|disposal|sale|results|unconditional|fulfilled|finalisation|finalization)",
    "(expires|expiring|expire|expired|expiry|expiries|opens|opening|closes|suspended|suspension|listing|listed|list|terminated|termination|delisted|implemented|lapse)",
    "(holiday|dematerialised|rematerialised|election|elect|deadline|letters of allocation|commence|commences|guidance note|directive|testing)",
    "(vote|votes|voted)",
    "(removed|deleted|stop trading)",
    OFFER_CLOSES,
    "delists",
    LISTING_ENDS,
  ],
  /** What cannot come before the last day to trade is over. */
  "listing-ends": [
    LISTING_ENDS,
    "termination of [the|its] [secondary|jse] listing",
    "(delisted|delists)",
    "(delisting|termination) date",
  ],
  "offer-closes": [OFFER_CLOSES],
  today: ["(today|tonight|today's|tonight's)", "this evening"],
  tomorrow: ["tomorrow"],
  yesterday: ["yesterday"],
  expiry: ["(expiry|expiration) [date]"],
  expires: ["(expire|expires|expiring)"],
  "same-day": ["same (day|date|time|ex date|dates|timetable)", "simultaneously", "followed by"],
  "day-before": [
    "[business|trading] day (before|preceding|prior to|after|following)",
    "[business|trading] days (before|prior to|after|following)",
    "(next|following|previous) (business|trading) day",
  ],

  // Shares
  "legal-form": [
    "(limited|ltd|plc|ag|sa|nv|se|inc|corp|corporation|incorporated|holdings|holding|group|company|co|reit|spa|asa|ab|oyj|bv|lp|n.v.|s.a.)",
  ],
  /** A legal form that may also stand in the middle of a name. */
  "inner-form": ["(holdings|holding|group|company|co|corporation|reit|sa)"],
  /** Names that are no issuer's. */
  institution: [
    "(jse|johannesburg|safcom|strate|safex|clear|clearing|nasdaq|bloomberg|reuters|refinitiv|computershare|exchange|sars)",
    "(issuer|member|members|market|south|african|swiss|british|american|german|french|dutch|australian|namibian|foreign|local|class|quanto|london|frankfurt|zurich|paris|amsterdam|york|sydney|tokyo|kong|derivatives|individual|revenue|reserve)",
  ],
  exchange: ["(jse|nyse|lse|nasdaq|asx|six|nsx)"],
  "other-security": [
    "(adr|adrs|ads|depositary|preference|npl|npls|nil paid|letters of allocation|letter of allocation|bond|bonds)",
    "letters of",
    "letters",
  ],
  "other-venue": ["(eurex|occ|euronext|ice)", "(home|other|foreign) (exchange|exchanges)"],
  equity: ["equity"],
  "other-party": ["(acquirer|acquirer's|offeror|offeror's|acquiring|bidder|unbundled|distributed|spun off|subsidiary)"],
  disposes: ["(sale|selling|sold|disposal|disposing|disposed)"],
  suffix: ["(suffix|suffixed)"],
  underlying: ["underlying"],
  shareholders: ["(shareholders|shareholder|holders|holder|unitholders|investors|board|directors)"],
  "new-name": [
    "(change|changes|changing|changed) (its|their|the) [company] name",
    "(renamed|rebranded as|rebranding as)",
    "rename (the company|itself)",
    "(adopt|adopts|adopted|adopting|take|takes|taking) the name",
    "new [company] name",
    "known as",
    "name (change|changes|will change|changed|will be changed) (from|to)",
    "be called",
  ],
  name: ["name", "(company|short|long) name"],
  "new-code": ["new [jse] [share|alpha|underlying|ticker|contract] (code|ticker|symbol)"],
  under: ["under", "(trading|traded|trades|trade|listed) under"],
  "cfd-code": ["cfd"],
  "cfd-rate": ["(rodi|sabor|safey|zaronia|jibar)"],
  "table-heading": ["contract (code|codes)", "instrument type"],

  // Subjects
  "any-event": ["corporate (action|event)"],
  treatment: ["treatment of"],
  /** The Top 40 index. */
  top: ["top"],
  index: ["(index|indices|ftse)", "(alsi|dtop|dcap|swix)"],
  "other-subject": [
    "(index|indices|ftse|margin|margins|imr|member|membership|fee|fees|guidance note|methodology|training|webinar)",
  ],
  "sign-off": [
    "(queries|query|questions|enquiries|inquiries|enquiry|regards|sincerely|faithfully|contact)",
    "(please|kindly) (contact|call|phone|email|e mail|direct|write)",
    "(available|found|published|placed|posted) (on|at|from) (the|our) [jse] (website|client portal)",
    "end of notice",
    "(thank you|thanks|assistance|concerns|clarification|apologise|apologies|help desk|helpdesk|website)",
    "(get in touch|speak to|reach out|welcome to|further information|more information|can be reached)",
  ],
} satisfies Record<string, string[]>;
