// Books that go by the company's name where the notice goes by its code.
import { isContractTerm } from "./contract-code.ts";

const LEGAL_WORD =
  /^(?:LTD|LIMITED|PLC|INC|CORP|CORPORATION|CO|COMPANY|AG|SA|SE|NV|RF|PTY|HOLDINGS?|HLDGS|GROUP|THE|AND|REG)$/;
const INSTRUMENT_WORD = /^(?:OPTIONS?|OPT|SINGLE|STOCK|DIVIDEND|NEUTRAL|CASH|PHYSICAL|EQUITY|ORD|SJ)$/;
/** A shorter start of a name is as likely another company's. */
const SHORTEST_ABBREVIATION = 5;

function nameWords(text: string): string[] {
  const plain = text
    .normalize("NFD")
    .replace(/[\p{M}.'’]/gu, "")
    .toUpperCase();
  return plain.split(/[^\p{L}\d]+/u).filter((word) => word !== "" && !LEGAL_WORD.test(word));
}

/** Makes a test of whether a text has the company's name in it, or is that name cut short, as in `TIGER BR MAR26`. */
export function nameFinder(companies: readonly (string | null)[]): (text: string) => boolean {
  const names = companies.map((company) => nameWords(company ?? "").join("")).filter((name) => name.length > 2);
  return (text) => {
    const words = nameWords(text);
    const own = words.filter((word) => !isContractTerm(word) && !INSTRUMENT_WORD.test(word)).join("");
    const isAbbreviation = (name: string) => own.length >= SHORTEST_ABBREVIATION && name.startsWith(own);
    return names.some((name) => isAbbreviation(name) || words.some((_, start) => spells(words, start, name)));
  };
}

/** Spaces do not count, so that `TigerBrands` is found, but a name ends where a word does. */
function spells(words: readonly string[], start: number, name: string): boolean {
  let spelt = "";
  for (let at = start; at < words.length && spelt.length < name.length && name.startsWith(spelt); at++)
    spelt += words[at];
  return spelt === name;
}
