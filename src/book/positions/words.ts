// The words with which books tell longs from shorts, and calls from puts.

export type Side = "long" | "short";
export type Right = "call" | "put";

const LONG = /^(?:l|lg|lng|long|b|by|buy|buyer|bought|bot|bto|buy to open|buy long|long (?:call|put|position)|\+1?|1)$/;
const SHORT =
  /^(?:s|sh|sht|shrt|short|ss|sl|sell|seller|sold|sld|sto|sell to open|(?:sell|sold) short|short (?:sell|sale|call|put|position)|write|writer|written|-1)$/;

/** Null for a word that is neither. A closing trade, such as `Sell to Close`, is no position and so has no side. */
export function sideOf(text: string): Side | null {
  const word = text
    .toLowerCase()
    .replace(/\.$/, "")
    .replace(/(?<=\w)[\s_-]+/g, " ");
  if (LONG.test(word)) return "long";
  return SHORT.test(word) || word === "-" ? "short" : null;
}

/** Whether a side is spelled out, so that it could hardly mean anything else. */
export function isPlainSide(text: string): boolean {
  return /long|short|buy|sell|bought|sold/i.test(text);
}

export function rightOf(text: string): Right | null {
  const letter = /^[cp]$|\b(?:call|put)s?\b/i.exec(text)?.[0].charAt(0).toLowerCase();
  return letter === undefined ? null : letter === "c" ? "call" : "put";
}

/** `Futures and options` names a market, and says nothing of one row. */
export function saysOption(text: string): boolean {
  return (
    /\b(?:opt|options?|calls?|puts?)\b/i.test(text) && !/fut\w* ?(?:&|and|\/)|(?:&|and|\/) ?(?:fut|cfd)/i.test(text)
  );
}
