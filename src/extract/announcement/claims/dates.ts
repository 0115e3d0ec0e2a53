// The days of a timetable, in its rows and in prose.
import { between, startsCell, startsLine } from "../../../../grammar/tokens.ts";
import type { Draft } from "../../patterns/pattern.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../../phrases/phrase.ts";
import { linesOf } from "../statements.ts";
import { pattern, type Role, type Terms } from "../terms.ts";
import { LONGEST_TIMETABLE } from "../topics.ts";

const ROLE = "DateRole.last-day-to-trade|DateRole.ex-date|DateRole.record-date|DateRole.payment-date";

const isRole = (word: Phrase) => has(word, "DateRole") && ROLE.includes(word.meaning);

function dated(role: Terms["date"]["role"], at: Phrase, isNamed: boolean, column = 0): Draft<Terms> {
  return { term: "date", value: { role, isNamed, column }, at };
}

/** Some converters give all of a table's labels and then all of its dates, so that the nearest date is another row's. */
function isStacked(date: Phrase): boolean {
  const above = date.sentence.previous;
  return startsLine(date) && has(date.next, "Date") && mentions(above, "DateRole") && !mentions(above, "Date");
}

/** Whether the table is headed like `Previous date  Revised date`. */
function revisesFirstColumn({ sentence }: Phrase): boolean {
  let heading = sentence.previous;
  for (let rows = 0; heading?.form === "row" && rows < LONGEST_TIMETABLE; rows++) heading = heading.previous;
  const last = linesOf(heading?.phrases ?? []).at(-1) ?? [];
  return mentions(until(last, "revised", "new"), "earlier", "old") && mentions(last, "revised", "new");
}

/** A row may give a date for each exchange or class of share. */
function inColumns(role: Terms["date"]["role"], date: Phrase, isNamed: boolean): Draft<Terms>[] {
  if (isStacked(date)) return [];
  const after = following(date);
  const lineEnd = after.findIndex(startsLine);
  const others = after
    .slice(0, lineEnd < 0 ? undefined : lineEnd)
    .filter((each) => has(each, "Date") && (startsCell(each) || has(each.previous, "Date")));
  const columns = [date, ...others];
  return (others.length === 1 && revisesFirstColumn(date) ? others : columns).map((at, column) =>
    dated(role, at, isNamed, column),
  );
}

const startsClause = (word: Phrase) =>
  has(word, "and", "but") && has(word.next, "Filler", "shareholders", "payment", "PaymentName.dividend");

const named = ({ role, date }: { role: Phrase; date: Phrase }) => inColumns(role.meaning as Role, date, true);
const implying =
  (role: Terms["date"]["role"]) =>
  ({ date }: { date: Phrase }) =>
    inColumns(role, date, false);
const inRow =
  <Found extends { date: Phrase }>(claim: (found: Found) => Draft<Terms>[] | undefined) =>
  (found: Found) =>
    found.date.sentence.form === "row" ? claim(found) : undefined;

/** A table with the roles across its top, and a row of dates for each exchange. */
function underHeadings({ role }: { role: Phrase }): Draft<Terms>[] | undefined {
  const [headings = [], ...rows] = linesOf([
    role,
    ...following(role),
    ...[role.sentence.next, role.sentence.next?.next].flatMap((next) => next?.phrases ?? []),
  ]);
  const roles = headings.filter((word) => has(word, "DateRole"));
  if (mentions(headings, "Date") || (has(role.previous, "DateRole") && !startsLine(role))) return undefined;
  return rows
    .map((row) => row.filter((word) => has(word, "Date")))
    .filter((dates) => dates.length === roles.length)
    .flatMap((dates, column) =>
      dates.flatMap((date, at) =>
        isRole(roles[at] as Phrase) ? dated(roles[at]?.meaning as Role, date, true, column) : [],
      ),
    );
}

export const DATE_PATTERNS = [
  pattern(
    "roles over columns of dates",
    `role=DateRole Plain|PaymentName~3 DateRole&CellStart`,
    "Ex-dividend date\tRecord date\n«11 March 2026»\t13 March 2026",
    underHeadings,
  ),
  pattern(
    "<role> and <role> are <date> and <date>",
    `role=${ROLE} Plain~3 and Filler? role2=${ROLE} Plain~6 date:Date and date2:Date`,
    "The last day to trade and the ex-date are «10 March 2026» and 11 March 2026.",
    ({ role, role2, date, date2 }) => [
      dated(role.meaning as Role, date, true),
      dated(role2.meaning as Role, date2, true),
    ],
  ),
  pattern(
    "a row: <date> <role>",
    `^ date:Date Plain&CellStart? ~3 role=${ROLE} Any&!Date* $`,
    "«Tuesday, 10 March 2026»\tLast day to trade",
    named,
  ),
  pattern(
    "a row: <role> <date>",
    `role=${ROLE} Any&!Date~40 date:Date`,
    "Last day to trade to be\non the register\t«Tuesday, 10 March 2026»",
    inRow((found) => {
      const lead = until(preceding(found.role), "Date");
      if (lead.some(isRole)) return undefined;
      // `Announcement of the ratio for the record date` has a date of its own.
      return mentions(lead, "announcing", "formality") && !has(found.role, "DateRole.payment-date") ? [] : named(found);
    }),
  ),
  pattern(
    "a row whose role follows its date",
    `date:Date Any&!Date~12 role=${ROLE}`,
    "Shares begin to trade\t«Wednesday, 11 March 2026»\nex dividend",
    inRow(named),
  ),
  pattern(
    "a row: paid <date>",
    "word=payment|payable|paid|PaymentName Any&!Date~24 date:Date",
    "Dividend paid to holders\t«Monday, 16 March 2026»",
    inRow((found) => {
      const { sentence } = found.date;
      const isOfCash =
        found.word === sentence.phrases[0] ||
        mentions(sentence, "PaymentName", "consideration", "price", "QuantityName.offer-price");
      const isLastRow = found.word.next === found.date && mentions(sentence.previous, "DateRole.record-date");
      const isPaying = isLastRow || mentions(sentence, "payment", "payable", "paid", "crediting");
      return isOfCash && isPaying && !mentions(sentence, "declaration", "announcing", "formality")
        ? implying("payment-date")(found)
        : undefined;
    }),
  ),
  pattern(
    "a row: cum <date>",
    "cum Any&!Date~12 date:Date",
    "Shares trade cum until\t«Tuesday, 10 March 2026»",
    inRow(implying("last-day-to-trade")),
  ),
  pattern(
    "a row for the JSE under its role",
    "place=johannesburg ~6 date:Date",
    "Last day to trade\n- JSE\t«Tuesday, 10 March 2026»",
    ({ place, date }) => {
      const opensRow =
        date.sentence.form === "row" &&
        preceding(place).every((word) => has(word, "Minus", "Stop", "Other", "on", "Filler"));
      const above = [
        date.sentence.previous,
        date.sentence.previous?.previous,
        date.sentence.previous?.previous?.previous,
      ];
      const role = above.flatMap((statement) => statement?.phrases ?? []).find((word) => has(word, "DateRole"));
      return role && isRole(role) && opensRow ? named({ role, date }) : undefined;
    },
  ),
  pattern(
    "<role> is <date> in London and <date> in Johannesburg",
    `role=${ROLE} ~8 Date Plain&!and~8 and on? date:Date Plain&!and~6 johannesburg|abroad`,
    "It goes ex on 12 March 2026 in London and on «11 March 2026» in South Africa.",
    ({ role, date }) => dated(role.meaning as Role, date, true, 1),
  ),
  pattern("<date> (<role>)", `date:Date Open ~3 role:${ROLE} ~2 Close`, "on «13 March 2026» (the record date)", named),
  pattern(
    "<role> is <date>",
    `role=${ROLE} Plain&!payable&!announcing&!formality|PaymentName|Open~26 date:Date`,
    "The last day to trade in the shares will be «10 March 2026».",
    (found) => (between(found.role, found.date).some(startsClause) ? undefined : named(found)),
  ),
  pattern(
    "<date>, the <role>",
    `date:Date Comma|as|which|Is|Filler+ role=${ROLE}`,
    "on «13 March 2026», being the record date",
    named,
  ),
  pattern(
    "from <date> ... ex",
    "from|effective date:Date Plain&!and~16 role=DateRole.ex-date",
    "From «11 March 2026» the shares will be ex dividend.",
    named,
  ),
  pattern(
    "on the register on <date>",
    "on-register Plain&!payable&!formality~20 date:Date",
    "to holders recorded in the register on «13 March 2026»",
    implying("record-date"),
  ),
  pattern(
    "payable on <date>",
    "payable|declaring&Lower|payment Plain&!formality&!on-register~10 date:Date",
    "The dividend is payable in cash on «16 March 2026».",
    (found) =>
      mentions(until(preceding(found.date, 11), "Date"), "payable", "payment") &&
      mentions(found.date.sentence, "PaymentName", "PerShare", "on-register", "DateRole.record-date")
        ? implying("payment-date")(found)
        : undefined,
  ),
  pattern(
    "a row: credited <date>",
    "crediting Any&!Date~30 date:Date",
    "Accounts are credited\t«Monday, 16 March 2026»",
    inRow(implying("crediting")),
  ),
  pattern(
    "a row: trading commences <date>",
    "commencing Any&!Date~24 date:Date",
    "Trade in the new name commences\t«Wednesday, 11 March 2026»",
    inRow(implying("commencing")),
  ),
];
