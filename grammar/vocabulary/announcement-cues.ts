/** The classes of words that only the patterns for announcements ask for. `net` adds to the notices' own class. */
export const ANNOUNCEMENT_CUES = {
  // What the document is
  reporting: [
    "[interim|annual|full year|year end|preliminary] results",
    "(financial statements|earnings release|interim financial|interim report|annual report|half year report)",
  ],
  "half-year": ["(six|6) (month|months)", "26 weeks", "half year [report]", "interim (results|financial|report)"],
  "year-end": [
    "for the [financial] year (ended|ending|to)",
    "(annual|full year|year end|preliminary) results",
    "(52|53) weeks",
    "(twelve|12) months",
  ],
  /** Subjects under which a dividend is only foreseen or recalled. */
  "no-news": [
    "trading (statement|update)",
    "(cautionary|voluntary) announcement",
    "(operational|production|pre close) (update|report)",
    "(result|results) of [the] (scrip|dividend|cash|election|share|distribution|annual general|general)",
  ],
  declaration: ["declaration"],
  finalising: [
    "(finalisation|finalization|unconditional)",
    "(currency|exchange rate) (conversion|announcement|amounts|equivalent|equivalents)",
    "(currency exchange|exchange|conversion) (rate|rates)",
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
    "(ticker|tickers|symbol|code)",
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
    "(lse|london|uk|aim|nyse|nasdaq|asx|euronext|amsterdam|brussels|dublin|frankfurt|six swiss|tsx|nsx|bse|zse|mse|sem|luse|bmv|luxse)",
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
  paid: ["(paid|returned|distributed|settled)", "(after|following) [the] payment"],
  "year-total": [
    "(total|totalling|totaling|aggregate|cumulative|combined|annual dividend|annualised)",
    "(full|whole) [financial] year",
    "(bringing|brings|bring|taking|takes)",
  ],
  "for-the-year": ["for the [full|financial|whole] year"],
  including: ["(including|includes|inclusive of|incl)"],
  "out-of": ["out of"],
  default: ["default"],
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
  crediting: ["(credited|implemented|distributed)", "electronic [funds|bank] (transfer|transfers)"],
  commencing: ["(commence|commences|commencement|commencing|begins|starts)"],
  "on-register": ["(recorded|registered)", "(on|in) the [share|company's] (register|registers|books)", "of record"],
  payment: ["payment"],
  consideration: ["consideration"],
} satisfies Record<string, string[]>;

export type AnnouncementCue = keyof typeof ANNOUNCEMENT_CUES;
