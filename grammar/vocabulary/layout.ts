// The words of a notice's header and page furniture. They are found before the text is lexed, so they are expressions.

export const PAGE_NUMBER =
  /(?:\bPage\s{1,3}\d{1,3}\s{1,3}of\s{1,3}\d{1,3}|\bPage \d{1,3} ?\/ ?\d{1,3}|\b\d{1,3} \| P ?a ?g ?e|\bP ?a ?g ?e \| \d{1,3}|-- \d{1,3} of \d{1,3} --)(?!\d)/;

/** Found wherever they stand, since a converter may drop them into the middle of a sentence. */
export const FURNITURE = new RegExp(
  [
    PAGE_NUMBER.source,
    /JSE\s(?:Limited|Ltd|Clear\s\(Pty\)\sLtd)\s{1,3}Reg(?:istration)?\.?\s(?:No|Number)\.?:?\s{1,3}\d{4}\/\d{6}\/\d\d/
      .source,
    /Member\sof\sthe\sWorld\sFederation\sof\sExchanges/.source,
  ].join("|"),
  "gi",
);

/** The publisher's name and registration, with whatever words follow them. */
export const IMPRINT = /^JSE [^=\d]{0,30}\bReg[^=\d]{0,20}\d{4}\/\d{6}\/\d\d(?:[^=\d]|CCP12)*$/i;
export const OFFICERS = /^(?:(?:(?:Non-)?Executive |Alternate )?Directors?|(?:Group )?Company Secretary):[^\d]*$/i;

/** Lines that are furniture from end to end. */
export const FURNITURE_LINES = [
  /^(?:Page \d{1,3}|[-–] ?\d{1,3} ?[-–])$/i,
  IMPRINT,
  OFFICERS,
  /^\W{1,4}Independent$/i,
  /^(?:One Exchange Square|Private Bag X\d+)[\w ,]{0,60}$/i,
  /^(?:T|Tel):? \+27[\d |FaxTel:+]+$/,
];

type ByField = Partial<Record<(typeof LABELS)[number][0], RegExp>>;

export const LABELS = [
  [
    "number",
    /(?:market\s+)?notice\s+(?:number|no\b\.?|ref(?:erence)?\b\.?|#)|market\s+notice(?=:?[ \t]+F?\d)|notice(?=:)|number|(?:ref(?:erence)?|no)\.?(?=:)/,
  ],
  ["markets", /relat(?:es|ing)\s+to|(?:markets?|applies\s+to)(?=:)/],
  ["date", /(?:notice|issue)\s+date|date\s+(?:issued|of\s+(?:issue|notice))|dated?|issued(?=:)/],
  ["subject", /subject(?!\s+to\b)|(?:re|title)(?=:)/],
  ["signatory", /name\s+(?:and|&)(?:\s+surname|(?=\t| {2}| \|))|(?:name|issued\s+by|from)(?=:)/],
  ["designation", /designation/],
  ["contact", /surname(?=:)|division|department|tel(?:ephone)?\b\.?(?:\s+(?:number|no\.?))?|e-?mail(?:\s+address)?/],
] as const;

/** What must come after a label that is also an everyday word. */
export const VALUE_STARTS: ByField = {
  number: /^[\s|:]*[A-Z]?\d{1,6}(?![\d.,]\d|\/\d+\/)|^\s*(?:relates to|date):/i,
  date: /^[\s|]*(?:\d|(?:mon|tue|wed|thu|fri|sat|sun|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?,?\s+\d)/i,
};

/** Words before a label that make it something else: `Registration number`, `Ex-date`, `Sub-division`. */
export const QUALIFIERS: ByField = {
  number:
    /\b(?:reg\w*\.?|company|tax|dividend|phone|account|issue|series|tranche|replac\w+|supersed\w+|amends?|see|to|of|in|with)\s{1,3}(?:market\s)?$/i,
  signatory: /\b(?:new|old|former|company|short|long|share|instrument|current|of|in)\s$/i,
  contact: /\b(?:sub[- ]?|(?:its|the) (?:\w+ ){1,2})$/i,
  date: /\b(?:ex\W{0,3}|(?:record|payment|pay|effective|expiry|ldt)\s)$/i,
};

export const IS_MARKET = /^\W*(?:x\s+)?(?:equit|commodit|currenc|interest|bond)[a-z &]*$|^[☒☐x]$/i;

export const TITLE = /market\s+notice/i;
export const MARKETS_LABEL = /^relates/i;
/** The end of a subject that has run on to another line. */
export const SUBJECT_END = /20\d\d|ex\W{0,2}date|^date\)/i;
/** A line that ends so is still waiting for its figure. */
export const AWAITS_FIGURE = /(?:[=:×*/+]|\b(?:of|is|factor|ratio|number|no\.?))$/i;
/** Without one of these, a text with no header is not worth lexing. */
export const HINTS_AT_CONTRACTS = /factor|multiplier|csh\b|phy\b/i;
