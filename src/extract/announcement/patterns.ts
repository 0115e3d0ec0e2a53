// How announcements word their terms.
import { startsCell, startsLine } from "../../../grammar/tokens.ts";
import { ONE } from "../../model/decimal.ts";
import type { Amount } from "../../model/figure.ts";
import { PAYMENT_KINDS } from "../../model/terms.ts";
import type { Draft } from "../patterns/pattern.ts";
import { following, has, mentions, type Phrase, preceding, rangeOf, until } from "../phrases/phrase.ts";
import { pattern, type Role, type Terms } from "./terms.ts";

type Drafted = Draft<Terms> | undefined;

const ROLE = "DateRole.last-day-to-trade|DateRole.ex-date|DateRole.record-date|DateRole.payment-date";

/** The words of a code's label, from the start of its line or the end of the field before it. */
function labelOf(label: Phrase): Phrase[] {
  const words = [label];
  for (let word = label; !startsLine(word) && word.previous && words.length < 8; word = word.previous) {
    if (has(word.previous, "Isin") || has(word.previous.previous, "Colon")) break;
    words.push(word.previous);
  }
  return words;
}

function code({ label, code: at, place }: { label: Phrase; code: Phrase; place?: Phrase }): Drafted {
  // The code may be the first word of a phrase that the vocabulary knows.
  const [image] = /^(?=\d*[A-Z])[A-Z\d]{2,7}\b/.exec(at.image) ?? [];
  const words = [...labelOf(label), ...(place ? [place] : []), ...(has(at.next, "Open") ? following(at, 2) : [])];
  const isJse = mentions(words, "johannesburg");
  // In `Share codes: JSE: KRL` the exchange is a label. The JSE's own share has nothing after it.
  const isLabel =
    image === "ISIN" ||
    (has(at, "johannesburg", "abroad", "venue") && !startsLine(at.next) && at.next?.image !== "ISIN");
  if (!image || isLabel || mentions(words, "other-class") || (mentions(words, "abroad") && !isJse)) return undefined;
  return { term: "code", value: { code: image, isJse }, at, range: { start: at.start, end: at.start + image.length } };
}

const SHARE_PATTERNS = [
  pattern(
    "<label> on the JSE: <code>",
    "label=code-label Plain~3 place=johannesburg|abroad ~4 Colon code:Any",
    "Share code on the JSE: «KRL»",
    code,
  ),
  pattern("<label>: <code>", "label=code-label Colon|Minus|Open? code:Any", "JSE share code: «KRL»", code),
  pattern(
    "<label> for ordinary shares: <code>",
    "label=code-label Open|for|Of|ordinary|Shares|Close+ Colon code:Any",
    "Share code (ordinary): «KRL»",
    code,
  ),
  pattern(
    "JSE: <code>",
    "label=johannesburg Comma|Divide|and|venue|abroad~6 Colon|Minus code:Any",
    "Karoo (JSE, NSX: «KRL»)",
    code,
  ),
  pattern("(<label>: <code>)", "share:Share", "«(Share code: KRL)»", ({ share }) => {
    const [ticker] = share.trees.share?.tickers ?? [];
    const isJse = /\bJSE\b./.test(share.image.slice(0, (ticker?.start ?? 0) - share.start));
    const isLabelled = isJse || /share code/i.test(share.image) || has(share.previous, "code-label");
    return ticker && isLabelled
      ? { term: "code", value: { code: ticker.image, isJse }, at: share, range: rangeOf(ticker) }
      : undefined;
  }),
  pattern("<code> (JSE)", "code:Capitals Open label=johannesburg Close", "KAR (NYSE) and «KRL» (JSE)", (found) =>
    mentions(preceding(found.code), "code-label") ? code(found) : undefined,
  ),
  pattern("<ISIN with spaces>", "country=Capitals digits:Bare", "ISIN: «ZAE 000 900 015»", ({ country, digits }) => {
    const isin = `${country.image}${digits.image}`.replaceAll(" ", "");
    return /^ZAE\d{9}$/.test(isin)
      ? { term: "isin", value: isin, at: country, range: rangeOf(country, digits) }
      : undefined;
  }),
  pattern("<ISIN>", "isin:Isin", "ISIN: «ZAE000900015»", ({ isin }) => {
    const line = [isin];
    for (
      let word = isin;
      !startsLine(word) && word.previous && !has(word.previous, "Isin") && line.length < 12;
      word = word.previous
    )
      line.push(word.previous);
    return mentions(line, "preference") || !/^(?!ZAG|XS)/.test(isin.image)
      ? undefined
      : { term: "isin", value: isin.image, at: isin };
  }),
];

const isOnlyFigure = (figure: Phrase) =>
  !has(figure.previous, "Amount", "Open") && (!figure.next || startsLine(figure.next));

/** An amount in cents, one that is said to be per share, or one too small to be a company's whole payout. */
function isPerShare(at: Phrase): boolean {
  const { amount, next, tags, trees, previous } = at;
  if (!amount || amount.value.isZero() || (has(next, "scale") && (next?.gap === "none" || next?.image.length !== 1)))
    return false;
  // A bare figure in a table of results may be this year's, last year's or the change.
  if (trees.amount?.units.length === 0 && !has(previous, "Link", "Of") && !has(next, "and") && !isOnlyFigure(at))
    return false;
  return amount.unit === "cents" || tags.has("Apiece") || amount.value.lt(200);
}

function payment({ amount: at, name }: { amount: Phrase; name?: Phrase }, place = 0): Drafted {
  const kind = PAYMENT_KINDS.find((each) => each === name?.meaning.split(" ")[place]);
  return isPerShare(at) ? { term: "payment", value: { amount: at.amount as Amount, name, kind }, at } : undefined;
}

/** What may lie between a payment's name and its amount: its number, its period, its growth and its cost. */
const BETWEEN = "Any&!Money&!PaymentName&!other-measure&!tax&!Semicolon";

const PAYMENT_PATTERNS = [
  pattern(
    "<payment> and <payment> of <amount> and <amount>",
    "name=PaymentName and Filler|gross* name2=PaymentName ~8 amount:Money and amount2:Money",
    "a final dividend and a special dividend of «450 cents» and 1 000 cents",
    ({ name2, amount2, ...first }) =>
      [payment(first), payment({ name: name2, amount: amount2 })].flatMap((each) => each ?? []),
  ),
  pattern(
    "<payments> of <amount> and <amount>",
    "name=PaymentName.special-dividend&PaymentName.ordinary-dividend ~6 amount:Money and amount2:Money",
    "ordinary and special dividends of «450 cents» and 1 000 cents",
    ({ name, amount, amount2 }) =>
      [amount, amount2].flatMap((each, place) => payment({ name, amount: each }, place) ?? []),
  ),
  pattern(
    "<amount> by way of a <payment>",
    "amount:Money Plain&!and&!as|Open~6 as Filler* name=Special !Of|Link",
    "a distribution of «40 cents» per share by way of a capital reduction",
    payment,
  ),
  pattern(
    "<payment> of <amount> a share and <amount> another",
    `name=PaymentName ${BETWEEN}~12 Money for-every ~5 and amount:Money for-every`,
    "a dividend of 69 cents per A share and «23 cents» per B share",
    payment,
  ),
  pattern(
    "<payment> in <n> instalments of <amount>",
    "name=PaymentName Any~16 instalments Of amount:Money",
    "a dividend of 200p in four instalments of «50p»",
    payment,
  ),
  pattern(
    "<payment> rose from <amount> to <amount>",
    `name=PaymentName ${BETWEEN}~12 from|by Money ~6 to amount:Money`,
    "The final dividend rose by 50 cents to «450 cents».",
    payment,
  ),
  pattern(
    "<payment> ... of <amount>",
    `name=PaymentName ${BETWEEN}~24 <!from|by|and amount:Money`,
    "a final dividend, number 12, for the year ended 31 December 2025 of «450 cents»",
    payment,
  ),
  pattern(
    "<payment> of <its cost>, or <amount>",
    `name=PaymentName ${BETWEEN}~16 cost=Money ${BETWEEN}~8 amount:Money&Apiece`,
    "a dividend of R90 000 000, being «450 cents» per share",
    (found) => (isPerShare(found.cost) ? undefined : payment(found)),
  ),
  pattern(
    "<amount> as a <payment>",
    "amount:Money as|Filler|gross* name=PaymentName&!LineStart",
    "«1 000 cents» per share as a special dividend",
    payment,
  ),
  pattern(
    "<amount> in rand",
    "equivalent|johannesburg|Currency.ZAR&Worded|gross Any&!Money&!other-measure&!tax~14 amount:Rand",
    "The dividend is equivalent to «812.5 cents» per share.",
    (found) => (mentions(found.amount.sentence, "PaymentName") ? payment(found) : undefined),
  ),
  pattern(
    "<amount> (<amount in rand>)",
    `name=PaymentName ${BETWEEN}~16 Foreign Open|or|Divide|Comma|as ~4 amount:Rand`,
    "a dividend of 45 US cents («812.5 SA cents»)",
    payment,
  ),
];

function ratio(given: Phrase, held: Phrase | undefined, first: Phrase, last: Phrase): Drafted {
  const range = rangeOf(first, last);
  const [shares, old] = [given.amount, held ? held.amount : { value: ONE, places: 0, range }];
  if (!shares || !old || [given, held].some((count) => has(count, "Zero") || count?.amount?.ambiguous))
    return undefined;
  return { term: "ratio", value: { new: shares, old }, at: given, range };
}

const RATIO_PATTERNS = [
  pattern(
    "<new> for every <old>",
    "given:Count Any&!Count&!for-every&!Semicolon~24 every=for-every Filler? held:Count?",
    "«25 new shares at R40 each for every 100» held",
    ({ given, every, held }) => {
      const isOfShares = mentions(
        [held ?? every, ...following(held ?? every, 8)],
        "Shares",
        "ShareCount",
        "PerShare",
        "held",
      );
      return isOfShares && /\s/.test(every.image) ? ratio(given, held, given, held ?? every) : undefined;
    },
  ),
  pattern("<new> for <old>", "given:Count Minus? for Minus? held:Count", "on a «5 for 1» basis", ({ given, held }) =>
    ratio(given, held, given, held),
  ),
  pattern(
    "every <old> into <new>",
    "every=every held:Count Plain&!into&!Count~12 into Filler? given:Count",
    "«every 20 shares into 1» share",
    ({ every, held, given }) => ratio(given, held, every, given),
  ),
];

function dated(role: Terms["date"]["role"], at: Phrase, isNamed: boolean, column = 0): Draft<Terms> {
  return { term: "date", value: { role, isNamed, column }, at };
}

/** Some converters give all of a table's labels and then all of its dates, so that the nearest date is another row's. */
function isStacked(date: Phrase): boolean {
  const above = date.sentence.previous;
  return startsLine(date) && has(date.next, "Date") && mentions(above, "DateRole") && !mentions(above, "Date");
}

/** A row may give a date for each exchange or class of share. */
function inColumns(role: Terms["date"]["role"], date: Phrase, isNamed: boolean): Draft<Terms>[] {
  if (isStacked(date)) return [];
  const after = following(date);
  const lineEnd = after.findIndex(startsLine);
  const others = after
    .slice(0, lineEnd < 0 ? undefined : lineEnd)
    .filter((each) => has(each, "Date") && (startsCell(each) || has(each.previous, "Date")));
  return [date, ...others].map((at, column) => dated(role, at, isNamed, column));
}

const named = ({ role, date }: { role: Phrase; date: Phrase }) => inColumns(role.meaning as Role, date, true);
const implying =
  (role: Terms["date"]["role"]) =>
  ({ date }: { date: Phrase }) =>
    inColumns(role, date, false);
const inRow =
  <Found extends { date: Phrase }>(claim: (found: Found) => Draft<Terms>[] | undefined) =>
  (found: Found) =>
    found.date.sentence.form === "row" ? claim(found) : undefined;

const DATE_PATTERNS = [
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
    inRow((found) =>
      mentions(until(preceding(found.role), "Date"), "announcing", "formality") &&
      !has(found.role, "DateRole.payment-date")
        ? []
        : named(found),
    ),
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
        found.word.next === found.date ||
        mentions(sentence, "PaymentName", "consideration", "price", "QuantityName.offer-price");
      const isPaying = mentions(sentence, "payment", "payable", "paid", "crediting");
      return isOfCash && isPaying && !mentions(sentence, "declaration", "announcing", "formality")
        ? implying("payment-date")(found)
        : undefined;
    }),
  ),
  pattern("<date> (<role>)", `date:Date Open ~3 role:${ROLE} ~2 Close`, "on «13 March 2026» (the record date)", named),
  pattern(
    "<role> is <date>",
    `role=${ROLE} Plain&!and&!payable&!announcing&!formality|PaymentName|Open~22 date:Date`,
    "The last day to trade in the shares will be «10 March 2026».",
    named,
  ),
  pattern(
    "<role> is <date> in London and <date> in Johannesburg",
    `role=${ROLE} ~8 Date ~5 and on? date:Date Plain~3 johannesburg|abroad`,
    "It goes ex on 12 March 2026 in London and on «11 March 2026» in South Africa.",
    ({ role, date }) => dated(role.meaning as Role, date, true, 1),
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
    "It is payable in cash on «16 March 2026».",
    (found) =>
      mentions(until(preceding(found.date, 11), "Date"), "payable", "payment") &&
      mentions(found.date.sentence, "PaymentName", "on-register")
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

export const PATTERNS = [...SHARE_PATTERNS, ...PAYMENT_PATTERNS, ...RATIO_PATTERNS, ...DATE_PATTERNS];
