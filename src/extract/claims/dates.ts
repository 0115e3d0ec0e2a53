import type { DateRole } from "../../model/reading.ts";
import { following, has, mentions, type Phrase, preceding, until } from "../phrases/phrase.ts";
import { type NoticeDraft, pattern } from "./terms.ts";

const dateAs = (role: DateRole | null, at: Phrase): NoticeDraft => ({ term: "date", value: { role }, at });
/** Letters of allocation have a last day to trade of their own. */
const named = ({ date, role }: { date: Phrase; role: Phrase }) =>
  dateAs(mentions(following(role, 2), "other-security") ? "letters-day" : (role.meaning as DateRole), date);
const is =
  (role: DateRole | null) =>
  ({ date }: { date: Phrase }) =>
    dateAs(role, date);

/** A close in a definition is the one on LDT. In an example it may be an earlier day's. */
function dateOfClose({ close, date }: { close: Phrase; date: Phrase }): NoticeDraft {
  if (has(close.previous, "Is") && !mentions(preceding(close, 6), "Positions", "Contracts") && close.image === "closed")
    return dateAs("other-day", date);
  const before = preceding(close, 8);
  const isDefinition = has(
    before.find((word) => !has(word, "Filler", "underlying")),
    "Equals",
  );
  const isOfPositions = mentions(before, "Positions", "held") && !has(close, "price") && !/\s/.test(close.image);
  return dateAs(isDefinition || isOfPositions ? "last-day-to-trade" : "price-day", date);
}

export const DATE_PATTERNS = [
  pattern(
    "the listing ends on <date>",
    "word=listing-ends Plain&!and&!Comma&!since~7 date:Date !Open",
    "The listing will end on «17 March 2026».",
    ({ word, date }) => (word.sentence.inSubject ? undefined : dateAs("delisting-day", date)),
  ),
  pattern(
    "<members> may trade until <date>",
    "owner Plain|Positions|Contracts|@close~20 maybe Plain|Positions|Contracts|@close~16 until|bound Plain|@close~4 date:Date",
    "Members may deal in these contracts until «10 March 2026».",
    ({ date }) =>
      mentions(date.sentence, "deals") && !mentions(date.sentence, "fee", "free", "other-security", "new", "occasion")
        ? dateAs("deadline-day", date)
        : undefined,
  ),
  pattern(
    "the offer closes on <date>",
    "offer-closes Plain&!and&!Comma~4 date:Date !Open",
    "The offer closes at 12:00 on «20 March 2026».",
    is("offer-end-day"),
  ),
  pattern(
    "the <date> expiry",
    "the date:Date [and Date] occasion&Plural&Lower|expiry&Lower",
    "namely the «19 March 2026» expiries",
    is("other-day"),
  ),
  pattern(
    "a cell: <role> <date>",
    "^ role=DateRole Plain|PaymentName~6 date:Date&CellStart",
    "Day\tWas\tNow\nEx-date\t4 March 2026\t«11 March 2026»",
    named,
  ),
  pattern(
    "<role> is the day before, <date>",
    "role:DateRole Link|namely|Filler* day-before Comma|namely|Gives|on* date:Date",
    "the last day to trade being the day before, «10 March 2026»",
    named,
  ),
  pattern(
    "<role> is days after <role>, <date>",
    "role:DateRole Plain|Amount~6 day-before Filler? base:DateRole Comma|Is|on|namely|Gives* date:Date",
    "The record date falls three business days after the last day to trade, on «13 March 2026».",
    named,
  ),
  pattern("<date> (<role>)", "date:Date Open ~3 role:DateRole ~4 Close", "on «11 March 2026» (the ex-date)", named),
  pattern(
    "the day before <date>",
    "day-before Filler? base:DateRole? Comma|Is|on|namely* date:Date",
    "the day before «11 March 2026»",
    is("other-day"),
  ),
  pattern(
    "<close> on <date>",
    "close=@close|@spot !Positions [at Money] Plain&!adjustment&!Is|DateRole.last-day-to-trade~8 on|for|Of|Open [Reference and] date=Date",
    "the closing price of the share on «10 March 2026»",
    dateOfClose,
  ),
  pattern(
    "<date>, being the <role>",
    "date:Date Comma? namely|as Filler* role:DateRole",
    "on «10 March 2026», being the last day to trade",
    named,
  ),
  pattern(
    "<role> and <role> are <date> and <date>",
    "role:DateRole [Open DateRole Close] and Filler? role2:DateRole Glue+ date:Date and on? date2:Date",
    "The LDT and ex-date are «10 March 2026» and 11 March 2026 respectively.",
    ({ role2, date2, ...first }) => [named(first), named({ date: date2, role: role2 })],
  ),
  pattern(
    "a row: <date> <role>",
    "^ date:Date Glue* role:DateRole&!LineStart !Date",
    "«10 March 2026»\tLast day to trade",
    named,
  ),
  pattern(
    "a row: <date> <time> <role>",
    "^ date:Date Plain&!CellStart~4 role:DateRole&CellStart",
    "«10 March 2026», 17h00\tLast day to trade",
    named,
  ),
  pattern(
    "an item: <date> - <role>",
    "date:Date&LineStart Minus|Colon Filler? role:DateRole&!LineStart",
    "Dates:\n«10 March 2026» - last day to trade",
    named,
  ),
  pattern(
    "<role>: <date>",
    "role:DateRole [Open Plain|DateRole~5 Close] [Is published] Glue|Close* date:Date",
    "Record date: «13 March 2026»",
    named,
  ),
  pattern(
    "an item: <role> and more: <date>",
    "^ role:DateRole and Plain~5 Colon date:Date",
    "Payment date and results: «16 March 2026»",
    named,
  ),
  pattern(
    "<date>, the <role>",
    "date:Date Comma|Minus? Is|which|Gives|Filler&!because+ role:DateRole",
    "on «10 March 2026», which is the last day to trade",
    // `on Monday, the last day to trade being Friday`
    (found) =>
      has(
        until(following(found.role, 9), "and", "Comma", "Stop").find((word) => has(word, "Date"))?.previous,
        "namely",
        "Is",
      )
        ? undefined
        : named(found),
  ),
  pattern(
    "trade out until <date>",
    "trades-out Plain~10 since|bound|by Plain~4 date:Date",
    "Members can trade out until «10 March 2026».",
    ({ date }) => (mentions(preceding(date, 5), "after") ? undefined : dateAs("deadline-day", date)),
  ),
  pattern(
    "adjusted on <date>",
    "adjustment&!Name Plain&!close-of-business&!held&!expires~8 on|effective|from Filler? date:Date",
    "Positions will be adjusted on «11 March 2026».",
    is("adjustment-day"),
  ),
  pattern(
    "<positions> are increased on <date>",
    "modal Is word=Direction Plain&!held&!close-of-business|Percentage~4 on date:Date",
    "Positions will be increased by 5% on «11 March 2026».",
    ({ word, date }) =>
      mentions(preceding(word), "Positions") && !mentions(word.sentence, "margin", "fee", "market-size")
        ? dateAs("adjustment-day", date)
        : undefined,
  ),
  pattern(
    "<rate> on <date>",
    "@exchange-rate|rate|equivalent Plain|Amount~8 on|for|Of date:Date",
    "the exchange rate ruling on «10 March 2026»",
    is("rate-day"),
  ),
  pattern(
    "<rate>, <date>",
    "@exchange-rate Comma|Open date:Date",
    "USD/ZAR rate, «10 March 2026»: 16.0488",
    is("rate-day"),
  ),
  pattern(
    "close of business on <date>",
    "close=close-of-business ~3 date:Date",
    "positions held at close of business on «10 March 2026»",
    ({ close, date }) => {
      const sentence = close.sentence;
      if (mentions(preceding(close), "recorded")) return dateAs("record-date", date);
      const isOfPositions = mentions(sentence, "Positions", "held") && !mentions(sentence, "closed-out");
      return dateAs(
        isOfPositions ? "last-day-to-trade" : mentions(sentence, "Contracts", "Positions") ? "position-day" : null,
        date,
      );
    },
  ),
  pattern(
    "a row: payment <date>",
    "^ payment|payable [to shareholders] date:Date&CellStart",
    "Payment\t«16 March 2026»",
    is("payment-date"),
  ),
  pattern(
    "goes ex <payments> on <date>",
    "role:DateRole.ex-date Filler Plain|PaymentName|Money~12 on|from date:Date",
    "It goes ex a dividend of USD 0.41 and a special dividend of USD 1.00 on «11 March 2026».",
    (found) =>
      mentions(following(found.role, 3), "PaymentName") && has(found.date.previous?.previous, "Money", "PaymentName")
        ? named(found)
        : undefined,
  ),
  pattern(
    "pays the dividend on <date>",
    "pays Filler? PaymentName on date:Date",
    "It pays the dividend on «16 March 2026».",
    is("payment-date"),
  ),
  pattern(
    "trading ends on <date>",
    "trading Plain&!old&!other-security~3 ends on date:Date",
    "Trading in KRL ends on «10 March 2026».",
    is("position-day"),
  ),
  pattern(
    "a row: shares credited <date>",
    "payable Plain~3 Shares date:Date&CellStart",
    "Accounts credited with the new shares\t«16 March 2026»",
    is("payment-date"),
  ),
  pattern(
    "a row: <shares> credited <date>",
    "Shares payable Plain~3 date:Date&CellStart",
    "New shares credited to accounts\t«16 March 2026»",
    is("payment-date"),
  ),
  pattern(
    "will on <date> pay",
    "modal on date:Date declares",
    "It will on «16 March 2026» pay a dividend.",
    is("payment-date"),
  ),
  pattern(
    "shares held on <date>",
    "Shares|Count held on date:Date",
    "for each share held on «13 March 2026»",
    is("other-day"),
  ),
  pattern(
    "payment on <date>",
    "to|with|and payment Plain~1 on date:Date",
    "ten days from LDT to payment on «20 March 2026»",
    is("payment-date"),
  ),
  pattern(
    "recorded on <date>",
    "word=recorded Plain&!payable~8 on date:Date",
    "to holders recorded in the register on «13 March 2026»",
    ({ word, date }) => (mentions(preceding(word, 5), "DateRole") ? undefined : dateAs("record-date", date)),
  ),
  pattern(
    "<role>, which ..., is <date>",
    "role:DateRole Comma Plain&!Comma~16 Comma Filler* Is on? date:Date",
    "The ex-date, from which it is suspended, is «11 March 2026».",
    named,
  ),
  pattern(
    "<role> ... <date>",
    "role:DateRole Plain&!and&!occasion&!payable&!published&!day-before&!until|PaymentName|Money~10 date:Date",
    "The last day to trade in the share is «10 March 2026».",
    named,
  ),
  pattern(
    "payable on <date>",
    "word=payable Plain&!and|Money~5 on|Colon date:Date",
    "The dividend is payable on «16 March 2026».",
    ({ word, date }) =>
      dateAs(
        mentions(preceding(word, 2), "DateRole.ex-date")
          ? "ex-date"
          : mentions(preceding(word), "Positions", "Contracts", "journal", "margin")
            ? "other-day"
            : "payment-date",
        date,
      ),
  ),
  pattern(
    "announced on <date>",
    "word=published|NoticeNumber ~6 on|Of|Open date:Date",
    "as announced on SENS on «2 March 2026»",
    ({ word, date }) =>
      dateAs(
        mentions(preceding(word, 4), "modal") ||
          (has(word.previous, "Is") && has(word.previous?.previous, "to")) ||
          has(word.previous, "to")
          ? "other-day"
          : "past-day",
        date,
      ),
  ),
  pattern(
    "our notice of <date>",
    "notice|quoted&Lower Of|on date:Date",
    "Our notice of «2 March 2026» gave an example.",
    ({ date }) => (mentions(preceding(date, 5), "modal", "Contracts", "Shares") ? undefined : dateAs("past-day", date)),
  ),
  pattern(
    "positions held on <date>",
    "Quantity&!market-size|Instrument Plain&!adjustment&!moved&!opened&!closed-out&!occasion~5 on date:Date",
    "Positions held on «10 March 2026» qualify.",
    is("position-day"),
  ),
  pattern(
    "<occasion> on <date>",
    "occasion|closed-out Plain|PaymentName~10 date:Date",
    "approved at the meeting of «2 March 2026»",
    is("other-day"),
  ),
  pattern(
    "<date> is a holiday",
    "date:Date Comma? Is|as Plain~3 occasion",
    "«16 December 2026» is a public holiday",
    is("other-day"),
  ),
  pattern(
    "do this by <date>",
    "by|before Plain~4 date:Date",
    "Allocate them by 18h00 on «10 March 2026».",
    ({ date }) => {
      // What members must do before the adjustment cannot wait until after it.
      const lead = [...date.sentence.phrases, ...(date.sentence.previous?.phrases ?? [])];
      const isForAdjustment = lead.some(
        (word) => has(word, "before") && mentions(following(word, 3), "adjustment", "DateRole.ex-date", "run"),
      );
      return dateAs(isForAdjustment ? "deadline-day" : "other-day", date);
    },
  ),
  pattern("<amount> on <date>", "Money Plain~2 on date:Date", "the right to R7.60 on «16 March 2026»", ({ date }) =>
    mentions(date.sentence, "adjustment", "Positions", "QuantityName", "DateRole")
      ? undefined
      : dateAs("other-day", date),
  ),
  pattern("effective <date>", "effective ~5 date:Date", "with effect from «11 March 2026»", is("effective-day")),
  pattern("<date>", "date:Date", "on «11 March 2026»", is(null)),
  pattern(
    "<no date> (<role>)",
    "part:Month|Year|Whole&Bare|Capitals Open Filler? DateRole.ex-date|DateRole.last-day-to-trade Close",
    "on XX March «2026» (LDT)",
    ({ part }) =>
      has(part, "Capitals") && !/^\d.*\d$/.test(part.image)
        ? undefined
        : { term: "failed-date", value: null, at: part },
  ),
];
