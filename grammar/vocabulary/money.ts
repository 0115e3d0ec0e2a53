import type { Phrases } from "./phrases.ts";

export const CURRENCIES: Phrases = {
  ZAR: ["zar", "[south african|sa] (rand|rands)"],
  USD: ["usd", "(us|u.s.|united states|american) (dollar|dollars|$)"],
  EUR: ["eur", "euro", "euros", "€"],
  GBP: ["gbp", "[british|uk] (pound|pounds) [sterling]", "sterling", "£"],
  CHF: ["chf", "swiss (franc|francs)", "sfr"],
  AUD: ["aud", "australian (dollar|dollars)", "(a|au) $"],
  CAD: ["cad", "canadian (dollar|dollars)", "(c|ca) $"],
  HKD: ["hkd", "hong kong (dollar|dollars)", "hk $"],
  SGD: ["sgd", "singapore (dollar|dollars)", "s $"],
  NAD: ["nad", "namibian (dollar|dollars)", "n $"],
  NZD: ["nzd", "new zealand (dollar|dollars)", "nz $"],
  JPY: ["jpy", "[japanese] yen"],
  CNY: ["cny", "rmb", "renminbi", "yuan"],
  SEK: ["sek", "swedish (krona|kronor)"],
  NOK: ["nok", "norwegian (krone|kroner)"],
  DKK: ["dkk", "danish (krone|kroner)"],
  BWP: ["bwp", "[botswana] pula"],
  PLN: ["pln", "[polish] zloty"],
  BRL: ["brl"],
  INR: ["inr"],
  KRW: ["krw"],
  TWD: ["twd"],
  ILS: ["ils"],
  MUR: ["mur"],
  KES: ["kes"],
  MXN: ["mxn"],
  NGN: ["ngn"],
  /** Whose dollar is left to the context. */
  dollar: ["$", "dollar", "dollars"],
};

const CENT = "(cent|cents)";

/** Hundredths, by the currency they imply. */
export const CENTS: Phrases = {
  "": [CENT, "c", "cps"],
  ZAR: [`(sa|za|zar|rand|south african) ${CENT}`, "zac"],
  USD: [`(us|u.s.|usd|united states|dollar|us dollar|american) ${CENT}`, "usc", "us c"],
  EUR: [`(euro|eur) ${CENT}`, "eurocents", "eurocent"],
  GBP: ["[british|uk|gb] pence [sterling]", "penny", "p", "gbx"],
  CHF: ["rappen", "[swiss] centimes", `swiss ${CENT}`],
  AUD: [`(australian|aud) ${CENT}`],
  CAD: [`(canadian|cad) ${CENT}`],
  HKD: [`(hk|hong kong|hkd) ${CENT}`],
  SGD: [`(singapore|sgd) ${CENT}`],
  NAD: [`(namibian|nad) ${CENT}`],
};

/** Codes and units that are typed with no space beside a figure: `USD0.55`, `2710c`. */
export const ATTACHED_CURRENCIES = ["ZAR", "ZAc", "USD", "EUR", "GBP", "GBp", "GBX", "CHF", "AUD", "CAD", "HKD"];
export const ATTACHED_UNITS = ["c", "cps", "cent", "cents", "p", "pence"];
