const MISSTATED = "(misstated|misquoted|overstated|understated|mistyped|misprinted)";

/** Words that say how far a statement counts: whether it is supposed, outdated, about something else, or in doubt. */
export const STANDING_WORDS = {
  supposing: [
    "(if|assume|assuming|assumed|assumes|suppose|supposing|say|imagine|consider)",
    "for (example|instance|illustration)",
    "(example|examples|e.g.|e.g|eg|illustrative|illustration|illustrate|indicative|hypothetical|provisional|estimated)",
  ],
  indicative: ["(indicative|illustrative|provisional|hypothetical)", "for illustration"],
  "made-up": ["(notional|sample|specimen|dummy|assumption|imaginary|fictitious|placeholder)", "for (now|guidance)"],
  estimate: ["(estimate|estimates|estimated)"],
  condition: ["(if|unless|when|whenever|provided)", "should (the|you|it|any|there)", "in the event"],
  actual: ["(actual|confirmed|finalised)", "final (factor|factors)"],

  // What an earlier notice said
  replaces: [
    "(replace|replaces|replacing|replacement|supersede|supersedes|superseding|amends|corrects|updates|revises|withdraws|cancels)",
    "(correction|amendment|update|revision) (to|of)",
  ],
  replaced: ["(replaced|superseded|withdrawn|retracted|cancelled|canceled)", "replaced (by|with)"],
  attached: ["(attachment|annexure|appendix|addendum) (to|of)", "attached to", "accompanies"],
  revised: [
    "(revised|revise|revises|amended|corrected|updated|changed|moved|restated|postponed|deferred|rescheduled|delayed|brought forward)",
    "(correction|amendment|update|revision|erratum|change)",
    "improved",
  ],
  formerly: [
    "(previously|formerly|incorrectly|erroneously|originally|initially|wrongly|mistakenly|inadvertently)",
    "(in error|instead of|rather than|and not|as opposed to|in place of|up from|down from)",
  ],
  instead: ["in (lieu|place) of"],
  /** Said of the next few words alone. */
  "not-this": ["(instead of|rather than|as opposed to|in place of)"],
  earlier: [
    "(previous|earlier|original|prior|former|incorrect|wrong|erroneous|superseded|preliminary)",
    "first (published|announced|advised|given|stated)",
  ],
  mistaken: [
    "(incorrect|wrong|erroneous|error|mistake|typo|superseded|misprint)",
    MISSTATED,
    "in error",
    "(falls|fall) away",
    "no longer (applies|apply|valid)",
  ],
  now: [
    "(now|correct|correctly|revised|corrected|amended|updated|instead|actually|new|finalised)",
    "should (be|read|have been|have read)",
    "in (fact|truth|reality)",
  ],
  quoted: [
    "(stated|gave|given|showed|shown|quoted|published|reported|said|carried|advised|indicated|listed|reflected|printed|announced|used|based|referred|contained|communicated|described)",
    "(given|appeared) as",
    MISSTATED,
  ],
  past: [
    "(was|were|had|went|gone|gave|showed|resulted|produced|dealt|covered|took|did|traded)",
    "(proposed|introduced|met|received|obtained|granted|processed|deferred)",
  ],

  // Other events
  "earlier-event": [
    "(last|previous|prior) (year|year's|month|time|occasion|financial year)",
    "(a year ago|years ago|months ago|earlier this year|earlier in the year|last such|on that occasion|at the time|at that time)",
    "(for|by way of|by) comparison",
    "(compared|compares) (to|with)",
    "(as with the|as with last|unlike|as was done|as was the case|historical|historically|precedent)",
  ],
  precedent: ["(similar|similarly|consistent|precedent|practice|approach|method|methodology)", "in line with"],
  last: ["(last|previous|earlier|prior|preceding|recent|next|later|subsequent)"],
  "other-day": [
    "(separate|different|later|earlier|own|another) (ex date|ex dividend date|date|dates|day|timetable|ldt)",
    "already (gone|went|traded|been|trades|trading)",
    "in due course",
  ],
  excluded: [
    "(plays|play|forms|form|has|have|takes) no (part|bearing|role|effect)",
    "not (form|part|taken into account|be taken into account|deducted|be deducted|included|be included|enter|feature|relevant)",
    "(excluded|ignored|disregarded|irrelevant|left out)",
    "not (relevant|affect the adjustment|part of|built into|factored into)",
    "of no (relevance|consequence)",
    "no (bearing|relevance)",
  ],

  // Asides
  margin: [
    "[initial|variation] (margin|margins|margining|margined)",
    "(im|imr|imrs|csmr|vsr|collateral|requirement)",
    "calendar spread",
  ],
  fee: [
    "(fee|fees|charge|charges|charged|levy|levies|commission|brokerage|vat|stt|penalty|tariff|billed)",
    "securities transfer tax",
  ],
  journal: [
    "(journal|journals|journalled|journaled)",
    "(dividend|cash) (journal|journals)",
    "manufactured (dividend|dividends)",
  ],
  "in-issue": [
    "in issue",
    "issued [ordinary] (shares|share capital|capital)",
    "(outstanding|treasury) shares",
    "shares outstanding",
    "(market capitalisation|market cap|proceeds|raise|raising)",
  ],
  "market-size": [
    "open interest",
    "position (limit|limits)",
    "(turnover|volume|volumes)",
    "(tick|block|minimum) (size|sizes)",
    "strike (interval|intervals)",
  ],
  earnings: ["(earnings|heps|profit|revenue|net asset value|nav)", "for the [full|financial|whole] year"],
  assumption: [
    "dividend (assumption|assumptions|forecast|forecasts)",
    "(assumed|forecast|implied) (dividend|dividends)",
    "assumed in [the] (pricing|valuing|valuation)",
  ],
  "small-print": [
    "(not|not be|be held|held) liable",
    "(liability|disclaimer|disclaims|confidential|virus|viruses|malware|scanned)",
  ],
  address: ["(street|road|lane|avenue|floor|private bag|po box|p.o. box|tel|fax|telephone|tax reference|registration)"],

  // Reservations
  "called-off": [
    "(cancelled|canceled|cancellation|withdrawn|withdrawal|rescinded|postponed|postponement|revoked|retracted|lapsed)",
    "no longer (proceed|be paid|go ahead)",
    "not (proceed|proceeding|be paid|go ahead|declared|approved|been declared|been approved)",
  ],
  "waiting-time": ["(period|deadline)"],
  postponed: ["(postponed|postponement)"],
  orders: ["(order|orders|quotes|trades)"],
  portion: ["(half|third|thirds|quarter|part|portion) of", "(twice|double) the"],
  tranche: ["(tranche|tranches|instalments|installments)"],
  disregard: ["(disregard|ignore|discard)", "must not be (used|applied|booked)"],
  blank: ["(insert|enter|xx|xxx|placeholder)"],
  also: ["(also|addition|additionally)"],
  bound: ["up to", "at (least|most)", "(maximum|minimum) of", "(no|not) (more|less) than"],
} satisfies Record<string, string[]>;
