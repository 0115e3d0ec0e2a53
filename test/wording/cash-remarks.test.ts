import { expect, test } from "vitest";
import { bothWays, checkText, DATES, edited, notice, rulesOf } from "../support/notices.ts";

const DECLARED = "Karoo Logistics Limited (KRL) has declared a special dividend of 1 000 cents per share.";
const WORKING =
  "If the closing price is 200.00:\n\nAdjusted price = 200.00 - 10.00 = 190.00\n\nPosition factor = 200.00 / 190.00 = 1.052632";
const check = (remark) => checkText(notice(`${DECLARED} ${DATES}\n\n${WORKING}\n\n${remark}`));

test.each([
  "The books close on Friday, 13 March 2026.",
  "The shares reach accounts on Monday, 16 March 2026.",
  "Dividends tax of 20% applies. That rate of tax rose from 15% some years ago.",
  "No adjustment will be made on the original date.",
  "Holdings of 5 contracts or fewer are too small to gain one.",
  "Holdings under 10 contracts will not change in number.",
  "The funding spread on each CFD stays as it is.",
  "The contract size doesn't change.",
  "The share price has risen since our last estimate.",
  "Take a position N and a strike K: N = 380 gives 400; K = 80.00 gives 76.00.",
  "So 95 lots -> 100, 4 lots stay at 4.",
  "A move of one cent in the close hardly matters.",
  "The JSE will be closed on Friday, 3 April 2026.",
  "The share code changed from BIL to KRL some years ago.",
  "Two option series are open.",
  "On the old timetable the share would have gone ex on 4 March 2026.",
  "Members will be aware that the tax came in on 1 April 2012.",
  "The R80.00 series is replaced by a R76.00 series.",
  "For options we lower the strike.",
  "In view of the size of the adjustment, positions are increased overnight.",
  "It is funded by the sale of its Tronox holding, and concerns the Exchange's own records.",
  "No adjustment is made for withholding tax.",
  "Strikes fall by the options factor, so 80.00 is restated as 76.00.",
  "A member whose clients are long 120, 60 and 10 contracts holds 190 contracts, which become 200.",
  "There are 85 000 000 shares ranking for it.",
  "The 30-day average of R195.00 was lower.",
  "Most accounts will see no change in the number of contracts.",
  "Index futures need no adjustment. Ours go from 95 contracts to 100.",
  "Strikes are multiplied by the options factor (80.00 becomes 76.00).",
  "A strike of 80.00 converts to 76.00.",
  "Neither of these is an ordinary dividend, so one adjustment of R10.00 is made.",
  "Account\tBefore\tAfter\nA\t10\t11\nB\t30\t32\nC\t50\t53\nTotal\t90\t96",
  "The March contracts expire today and are not adjusted.",
  "New strike for a R80.00 option = 80.00 x 0.95 = R76.00",
  "Position\tx factor\tRounded\n10\t10.526\t11\n64\t67.368\t67",
  "The dividend assumption is restated from R0.45 to R0.30.",
  "The IM on each new leg is R610 per lot.",
  "Other matters\n\n4.1 N is rounded at member level.\n\n4.2 K is rounded to cents.",
])("understood: %s", (remark) => expect(rulesOf(check(remark))).toEqual([]));

test.each([
  ["Cash paid to holders: {16|15} March 2026", "date-order"],
  ["We refer to Market Notice 080/2026, issued on 2 {March|April} 2026.", "date-order"],
  ["Market Notice 080/{2025|2027} explains the allocation.", "term-conflict"],
  ["After dividends tax of 20%, a holder receives {800|850} cents.", "wrong-arithmetic"],
  [
    "Added contracts open at zero. The additional contracts appear at an initial value of {zero|R190.00}.",
    "term-conflict",
  ],
  [
    "Added contracts open at zero. A holder of 95 contracts gets 5 more. These are booked at {zero|the closing price}.",
    "term-conflict",
  ],
  [
    "A fee of R0.35 is due on each added contract. One who holds 950 contracts gets 50 more contracts, and is billed {R17.50|R175.00}.",
    "wrong-arithmetic",
  ],
  ["95 contracts become 100 contracts at R190.00, an exposure of {R1 900 000.00|R1 990 000.00}.", "wrong-arithmetic"],
  ["285 contracts become 300 contracts, which stand for {30 000|3 000} shares.", "wrong-arithmetic"],
  [
    "Margin:\n\nDay\tContracts\tMargin per contract\tTotal margin\nBefore\t95\tR1 850.00\tR175 750.00\nAfter\t100\tR1 850.00\t{R185 000.00|R158 000.00}",
    "term-conflict",
  ],
  [
    "{Two|Three} contracts are affected.\n\n19MAR26 KRL CSH\tSingle Stock\n19MAR26 KRL PHY\tSingle Stock",
    "term-conflict",
  ],
  [
    "The margin of a member who posts R620 000 will stand at R643 560, an additional {R23 560|R32 560}.",
    "wrong-arithmetic",
  ],
  ["Contract\tExpiry date\n18JUN26 KRL CSH\t{18 June|17 September} 2026", "date-conflict"],
  ["Short 57 June 80.00 puts become short 60 June 76.00 {puts|calls}.", "direction-mismatch"],
  [
    "The JSE charges no fee on the contracts that it creates. A fee of {R0.00|R1.20} per additional contract applies.",
    "term-conflict",
  ],
  ["R80.00 x {0.95 = R76.00|1.052632 = R84.21}", "operand-mismatch"],
  ["Clients can trade out until {10|13} March 2026.", "date-order"],
  [
    "Tax is withheld at 20%, which leaves a net dividend of {800|850} cents for those who do not qualify for relief.",
    "wrong-arithmetic",
  ],
  ["Positions in {KRL|GKF} are scaled.", "ticker-conflict"],
  [
    "In all, {2|3} contracts are listed on KRL:\n\n19MAR26 KRL CSH\tSingle Stock\n19MAR26 KRL PHY\tSingle Stock",
    "term-conflict",
  ],
  ["This applies to {KRL|OCT} positions.", "ticker-conflict"],
])("%s", (remark, rule) => {
  expect(bothWays(remark).map((text) => rulesOf(check(text)))).toEqual([[], [rule]]);
});

test.each([
  [
    "has raised its special dividend by {R2.00|R3.00}, from the R8.00 first advised to R10.00 per share",
    "term-conflict",
  ],
  [
    "pays a special dividend of 1 000 cents per share (previously 800 cents), which is {200|300} cents more than before",
    "term-conflict",
  ],
])("an update: %s", (terms, rule) => {
  const update = (text) =>
    checkText(notice(`This replaces Notice 087/2026. Karoo Logistics Limited (KRL) ${text}. ${DATES}\n\n${WORKING}`));
  expect(bothWays(terms).map((text) => rulesOf(update(text)))).toEqual([[], [rule]]);
});

test.each([
  "In Notice 087/2026 we gave the special dividend of Karoo Logistics Limited (KRL) as 100 cents a share, when it has in fact declared 1 000 cents a share. The factor of 1.005025 shown there is replaced.",
  `This corrects Notice 087/2026. The earlier notice assumed a price of R180.00 and reached 1.058824. ${DECLARED}`,
  "Karoo Logistics Limited (KRL) will lower the par value of each share from R12.00 to R2.00, and hand over the difference, R10.00 per share.",
  `This updates Notice 087/2026. Our notice of 2 March 2026 showed this adjustment at an assumed share price of R180.00. ${DECLARED}`,
  `Notice 087/2026 gave an estimated factor. That estimate was made on a price of R180.00. ${DECLARED}`,
  `This corrects Notice F7478. Notice F7478 gave the ex-date as 12 March 2026. ${DECLARED}`,
  "Karoo Logistics Limited (KRL) has pared its special dividend from R12.00 to R10.00 per share, a reduction of R2.00.",
  `In Notice 087/2026 we advised that the share would go ex on 4 March 2026. ${DECLARED}`,
  "This corrects Notice 087/2026. In Notice 087/2026 the R10.00 per share of Karoo Logistics Limited (KRL) was described as a return of capital.",
  "Karoo Logistics Limited (KRL) has met its conditions. Holders will get R10.00 for every share.",
  "Karoo Logistics Limited (KRL) is handing over R10.00 a share from its reserves.",
  "Karoo Logistics Limited (KRL) has declared an extra year-end cash dividend of R10.00 per share.",
])("declared: %s", (declaration) => {
  const report = checkText(notice(`${declaration} ${DATES}\n\n${WORKING}`));
  expect([rulesOf(report), report.event.payments.map(({ amount }) => amount)]).toEqual([[], ["10.00"]]);
});

test.each([
  "2.1 The adjusted price is 200.00 - 10.00 = 190.00.\n\n2.2 The spot price is 200.00.\n\n2.3 The position factor is 2.2 divided by 2.1.\n\nPosition factor = 1.052632",
  "All prices in cents:\n\nClose on LDT\t20000\nLess special div\t(1000)\nAdjusted price\t19000\nFutures factor\t20000 / 19000\t1.052632",
  "\tBasis\tZAR\nA. Spot price\tofficial close\t200.00\nB. Special dividend\t1000 / 100\t10.00\nC. Adjusted price\tA - B\t190.00\n\nPosition factor = A / C = 1.052632",
])("worked: %s", (working) => {
  const report = checkText(notice(`${DECLARED} ${DATES}\n\n${working}`));
  expect([rulesOf(report), report.factors.position.agrees]).toEqual([[], true]);
});

test("a final working at the rate of LDT takes that day's rate", () => {
  const text = `Karoo Logistics Limited (KRL) has declared a special dividend of USD 0.50 per share, converted at the rate on LDT. ${DATES}

The USD/ZAR rate on {10|3} March 2026 was 20.0000, and the official closing price was 200.00.

Special dividend = 0.50 x 20.0000 = 10.00\n\nPosition factor = 200.00 / 190.00 = 1.052632`;
  expect(bothWays(text).map((each) => rulesOf(checkText(notice(each))))).toEqual([[], ["date-conflict"]]);
});

test.each([
  "The last day to trade is Friday, 6 March 2026. On Monday, 9 March 2026 the share begins its new life.",
  "The ex-date is Monday, 9 March 2026, so Friday, 6 March 2026 is the time to act.",
])("the day beside a named one is the other: %s", (days) => {
  const report = checkText(notice(`${DECLARED} ${days}\n\n${WORKING}`));
  expect([report.verdict, report.event.lastDayToTrade, report.event.exDate]).toEqual([
    "consistent",
    "2026-03-06",
    "2026-03-09",
  ]);
});

test("an amount in brackets is held against its payment, whatever follows", () => {
  const terms =
    "Karoo Logistics Limited (KRL) has declared a special dividend of 1 000 cents ({R10.00|R11.00}) per share out of reserves.";
  expect(bothWays(terms).map((text) => rulesOf(checkText(notice(`${text} ${DATES}\n\n${WORKING}`))))).toEqual([
    [],
    ["term-conflict"],
  ]);
});

test("a foreign amount stays the payment, although only its rand value is named", () => {
  const terms =
    "Karoo Logistics Limited (KRL) will pay EUR 0.50 per share from its reserves. At EUR 1 = ZAR 20.0000 the special dividend is ZAR 10.00.";
  const [payment] = checkText(notice(`${terms} ${DATES}\n\n${WORKING}`)).event.payments;
  expect(payment).toMatchObject({ amount: "0.50", currency: "EUR", amountZar: "10.00" });
});

test("a tick on another market is an error, where every market has its box", () => {
  const ticked = edited("sample", ["☒ Equity Derivatives", "☐ Equity Derivatives"], ["☐ Commodity", "☒ Commodity"]);
  expect(rulesOf(checkText(ticked))).toEqual(["term-conflict"]);
  expect(rulesOf(checkText(ticked.replaceAll("☐ ", "")))).toEqual([]);
});
