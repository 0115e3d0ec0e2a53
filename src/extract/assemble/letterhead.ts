// Holds the header's markets, number and date against the body.

import { dateParts } from "../../model/plain-date.ts";
import type { DateMention, EventReading, Located } from "../../model/reading.ts";
import type { Market } from "../../model/terms.ts";
import { type Header, hasEveryBox } from "../header.ts";
import { has, mentions, preceding, rangeOf } from "../phrases/phrase.ts";
import type { Assembly } from "./assembly.ts";

export function holdMarkets(
  { value, range }: Located<Market[]>,
  { contracts: [row] }: EventReading,
  header: Header,
  assembly: Assembly,
): void {
  if (
    !row ||
    value.some((market) => market.startsWith("equity")) ||
    !hasEveryBox(assembly.prose, header.fields.markets)
  )
    return;
  const message = "The notice adjusts equity derivatives, but is ticked for another market.";
  assembly.conflict({
    kind: "term",
    term: "market",
    found: assembly.quote(range),
    expected: { value: "Equity Derivatives", range: row.range },
    message,
  });
}

export function holdCitations(assembly: Assembly, issued: DateMention, own: Located<string> | null): void {
  const cited = mentions(assembly.body, "NoticeNumber")
    ? assembly.body.phrases.filter((word) => has(word, "NoticeNumber") && has(word.previous, "notice"))
    : [];
  const replaced = new Set(assembly.all("related-notice").map(({ at }) => at));
  for (const number of cited) {
    if (
      own?.value === number.image &&
      !mentions(preceding(number, 2), "this") &&
      mentions(number.sentence, "past") &&
      mentions(number.sentence, "quoted")
    )
      assembly.conflict({
        kind: "term",
        term: "notice's number",
        found: assembly.quote(rangeOf(number)),
        expected: own,
        message: `Notice ${own.value} is cited as an earlier one, but that is this notice's own number.`,
      });
    if (replaced.has(number) || !(Number(number.image.split("/")[1]) > dateParts(issued.value).year)) continue;
    const message = `Notice ${number.image} is cited, but this notice is of ${dateParts(issued.value).year}.`;
    assembly.conflict({
      kind: "term",
      term: "notice's date",
      found: assembly.quote(rangeOf(number)),
      expected: issued,
      message,
    });
  }
}
