/** Capitals that are not share codes. Any other word in capitals, among words that are not, may be one. */
export const ABBREVIATIONS = {
  abbreviation: [
    // Institutions and markets
    "(jse|sens|stc|sars|sarb|fsca|fsb|cipc|trp|strate|safex|safcom|csd|csdp|ccp|wfe|isda|occ|dtc|dtcc|sec|irs|hmrc|ecb)",
    "(nyse|nasdaq|lse|asx|six|tsx|nsx|bse|hkex|xetra|eurex|aim|edm|idx|otc|etp|etf|etn|ftse|msci|alsi|swix|dtop|dcap)",
    // Systems and reports
    "(itac|rtc|mit|emapi|api|idp|ftp|sftp|csv|pdf|xml|gui|bda|ecs|jspan|span|sod|eod|cob|mtm|m2m|nutron|iress|ref|id|faq|cts)",
    // The trade
    "(isin|cusip|sedol|ric|lei|ssf|ssfs|adr|adrs|ads|gdr|reit|spac|ipo|agm|egm|gm|ctc|dwt|wht|vat|stt|cgt|dta|nav|eps|heps|dps|ifrs|bee|bbbee|npl|npls|la|las)",
    "(imr|csmr|vsr|vwap|wmr|wm|fx|top|terp|csm|irv|itm|otm|atm|oi|pnl|rodi|sabor|safey|jibar|zaronia|quanto|ca|div|spec|adj)",
    // Places, times and titles
    "(sa|rsa|za|uk|us|usa|eu|sast|gmt|cet|est|utc|am|pm|ceo|cfo|coo|cio|ltd|plc|pty|rf|reg|nb|ps|tba|tbc|na|ii|iii|iv|fy|yes|ok)",
    // Words that are put in capitals for weight
    "(all|open|note|please|important|such|gross|final|revised|updated|amended|replacement|correction|interim|example|rounded|urgent|action|required|do|must|end|made)",
  ],
  /** Not even straight after a company's name. */
  "never-a-ticker": ["(pty|rf|reg|ldt|isin|the|and|usd|zar|eur|gbp)"],
} satisfies Record<string, string[]>;
