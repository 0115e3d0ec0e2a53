/** Words that say what happens to positions. */
export const TREATMENT_WORDS = {
  futures: ["(future|futures|ssf|ssfs)"],
  options: ["(option|options|call|calls|put|puts)"],
  cfds: ["(cfd|cfds|ecfd|ecfds)", "(contract|contracts) for difference"],
  side: ["(long|short|longs|shorts)"],
  long: ["(long|longs|buyer|buyers)"],
  call: ["(call|calls)"],
  credited: ["(receive|receives|credited|collect|collects|gain|gains)"],
  debited: ["(pay|pays|debited|paid|lose|loses)"],
  funding: ["(funding|interest|financing)"],
  /** The price of a contract, as opposed to the share's. */
  mark: [
    "(marked|mtm)",
    "mark to market [price|prices|level|value]",
    "(futures|future|future's|cfd|contract|basket|entry|trade|option) (price|prices)",
  ],
  dealt: ["(premium|premiums|bought|sold|entered|dealt|purchased)"],
  reopened: [
    "(reopened|re opened|opened|rebooked|restruck|remarked|restated|carried|rebased|rebooked|converted)",
    "taken on",
  ],
  "call-or-put": ["(call|calls|put|puts)"],
  owner: ["(client|clients|member|holder|account|investor|trader|someone|customer|writer)"],

  adjustment: ["(adjustment|adjustments|adjusted|adjust|adjusts|adjusting)"],
  scaled: ["(scaled|rescaled|converted|recalculated|restated|amended|changed|change|changes)"],
  applied: ["(applied|applies|apply|applying|used|using)"],
  increased: [
    "(increased|increase|increases|increasing|raised|rise|rises|grow|grows|larger|higher|greater|bigger|upward|upwards)",
    "(go|goes|scaled|adjusted|grossed) up",
  ],
  decreased: [
    "(decreased|decrease|decreases|decreasing|reduced|reduce|reduces|reducing|reduction|lowered|lowers|fall|falls|drop|drops|shrink|shrinks|smaller|lower|fewer|downward|downwards|cut)",
    "(go|goes|scaled|adjusted|come|comes) down",
  ],
  doubled: ["(doubled|double|doubles)"],
  halved: ["(halved|halve|halves)"],
  tripled: ["(tripled|trebled|triple|treble)"],
  unchanged: [
    "(unchanged|unaffected|unaltered|untouched|constant|intact)",
    "not [be] (change|changed|affected|altered|alter|amended|touched|impacted)",
    "(remain|remains|stay|stays|be|is|are|kept) (the same|as they are|as it is|as is|as before)",
    "left (alone|as it is|as they are)",
    "(preserved|maintained)",
    "(stay|stays|remain|remains) exactly as (it is|they are)",
  ],
  remains: ["(remain|remains|remaining|stay|stays|still)"],
  keeps: ["(keep|keeps|retain|retains|retained|keeping|retaining|kept|maintain)", "continue to hold"],
  "no-change": ["no (change|changes|effect|impact)", "not (change|affect|alter)"],
  unadjusted: ["not [be|being] adjusted"],
  "no-adjustment": [
    "no [position|positions|contract|further|factor] (adjustment|adjustments)",
    "not (adjust|be adjusting|be making any adjustment|make any adjustment|make an adjustment|give rise to an adjustment|result in an adjustment|result in any adjustment|require an adjustment|require any adjustment)",
    "no [position|adjustment] factor",
    "no factor (is applied|applies|will be applied)",
  ],
  /** What stays the same in every adjustment, and so says nothing of the treatment. */
  worth: [
    "(value|values|exposure|economic|economically|economics|notional|expiry|expiries|expiry date|margin|methodology|method|terms|dates)",
  ],
  small: [
    "(small|smaller|smallest|some|certain|fractional|fractions|fraction)",
    "(fewer|less) than",
    "or (fewer|less)",
  ],
  threshold: [
    "(fewer|less|more|greater) than",
    "or (fewer|less|more)",
    "at least",
    "up to",
    "(below|under|above|smallest|minimum)",
  ],
  nearest: ["(nearest|closest)"],
  rounding: ["(round|rounds|rounded|rounding|nearest|closest|truncated|fraction|fractions|remainder|remainders)"],

  allocation: ["(allocation|allocated|allocate|allocates|apportioned|remainder|remainders|pro rata)"],
  "ends-up": ["(end|ends|ending) up", "left with"],
  moved: [
    "(moved|move|moves|transferred|transfer|migrated|migrate|rolled|switched|converted|convert|replaced|reopened|re opened|rebooked|carried|renamed|recoded)",
  ],
  opened: ["(created|opened|receive|receives|allocated|credited|given|granted|booked|added)"],
  open: ["open"],
  "closed-out": [
    "(close|closed|closing|closes) out",
    "closeout",
    "cash (settled|settle|settlement)",
    "(settled|terminated|expired|expire) (early|in cash)",
    "early (expiry|termination|close out|settlement)",
    "(settled|terminated|brought forward)",
  ],
  zero: ["(zero|nil)", "(close|closed) at (zero|nil)"],
  basket: ["(basket|baskets|constituent|constituents)"],
} satisfies Record<string, string[]>;
