import type { Field } from "./types.ts";

/** The columns that `adjust` adds to a file, in order. New ones go at the end. */
export const RESULT_HEADINGS = {
  newQuantity: "New quantity",
  newStrike: "New strike",
  change: "Change",
  action: "Action",
  note: "Adjustment note",
  net: "Contract net",
  newNet: "New contract net",
  adjustedFor: "Adjusted for",
  close: "Close used",
  factor: "Factor used",
  basis: "Factor basis",
  newContract: "New contract",
  newSide: "New side",
  newSize: "New size",
  sizeFactor: "Size factor",
  closeOutPrice: "Close-out price",
  exDate: "Adjusted on",
  fx: "Rate used",
  printedFactor: "Printed factor",
  exactFactor: "Exact factor",
} as const;
export type ResultField = keyof typeof RESULT_HEADINGS;
export const RESULT_FIELDS = Object.keys(RESULT_HEADINGS) as ResultField[];

/** The sheets that `adjust` adds to a workbook. */
export const RESULT_SHEETS = { totals: "Totals", about: "Adjustment" } as const;

const AMOUNT = "qty|quantity|positions?|pos|lots|contracts";
const heldOn = (side: string) => [`(open|gross|closing)?(${side})s?(${AMOUNT})?|(${AMOUNT})(${side})`];

/** Headings that count contracts in so many words, where a plain quantity may count shares. */
export const CONTRACT_COUNT = "(numberof|noof|no|num|net|open)?(contracts|lots)|contract(qty|quantity|count)";

/** Headings that say side or kind in some files and something else in others, so the cells must bear them out. */
export const LOOSE_SIDE = /^(position|pos)(type|indicator|ind|sign)?$|side|buysell|longshort/;

/** Each field's headings as `headingKey` gives them, from the surest to the least sure. Earlier fields choose first. */
const HEADINGS: Record<Field, string[]> = {
  account: [
    "(account|acct|acc)(code|number|num|no|nr|id)?|ac|acno|tradingaccount|clientaccount",
    "client(code|id|number|no)|subaccount",
    "client|accountname|clientname|customer",
    "portfolio|portfoliocode|fund|book",
  ],
  contract: [
    "contractcode",
    "contract|contractname",
    "instrumentcode|contractid|contractsymbol",
    "instrument|instrumentname|series|shortname",
    "symbol|code|security|securitycode|product",
    "ticker",
    "contractdescription|description|securityname|securitydescription|instrumentdescription",
  ],
  quantity: [
    "quantity|qty",
    "net(quantity|qty|position|pos)|position(quantity|qty)|(open|closing|current)(position|quantity|qty)",
    CONTRACT_COUNT,
    "position|positions|pos|positionsize|holding",
    "net",
    "units",
    "volume|size",
  ],
  long: heldOn("long"),
  short: heldOn("short"),
  side: [
    "(longshort|longorshort|shortlong|ls)(indicator|ind|flag|code)?",
    "side|direction|sign|positionside|(buysell|buyorsell|boughtsold|bs)(indicator|ind|flag|code)?",
  ],
  strike: ["strike|(option)?strike(price|px)?|exercise(price|px)|strk(price|px)?"],
  kind: ["(callput|putcall|callorput|putorcall|cp|pc)(indicator|ind|flag|code)?|opt(ion)?(type|right)|right"],
  type: ["(instrument|contract|security|product|sec)type", "type|assetclass|assettype"],
  underlying: [
    "(underlying|underlier|ul)(symbol|code|ticker)|root|rootsymbol",
    "underlying|underlier|underlying(share|security|instrument|asset)|share|sharecode|stock",
  ],
  expiry: [
    "(contract)?(expiry|expiration|exp|maturity)(date|dt)?|expires",
    "(expiry|expiration|contract|delivery|maturity)month",
  ],
  settlement: ["settlement|(settlement|settle|delivery)(type|method)"],
  description: [
    "contract(name)?|instrument(code|name)?|series|shortname",
    "(contract|instrument|security|product)?(description|desc)|(security|product|underlying)name",
    "company|companyname|issuer|name",
  ],
  member: ["member|membercode|memberid|tradingmember", "membername|broker|brokercode", "clearingmember"],
};

export const HEADING_TIERS = Object.entries(HEADINGS).map(([field, tiers]) => ({
  field: field as Field,
  tiers: tiers.map((tier) => new RegExp(`^(?:${tier})$`)),
}));
