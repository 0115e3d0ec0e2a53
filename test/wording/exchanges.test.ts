import { describe, expect, test } from "vitest";
import { bothWays, checkText, DATES, notice, rulesOf } from "../support/notices.ts";

const [KRL, GKF, TNK] = [
  "Karoo Logistics Limited (KRL)",
  "Great Fish Freight Limited (GKF)",
  "Tankwa Mining Limited (TNK)",
];
const check = (event, terms, rest = "") => checkText(notice(`${terms} ${DATES}\n\n${rest}`, { event }));

describe("a ratio goes by the shares beside its counts", () => {
  test.each([
    [`${KRL} merges into ${GKF}. Holders swap 5 KRL shares for 7 GKF shares.`, "7", "5", "1.4"],
    [`${GKF} takes over ${KRL}. Two GKF shares accrue to each KRL share.`, "2", "1", "2"],
    [`Twenty units in ${KRL} entitle their owner to sixteen units in ${GKF}.`, "16", "20", "0.8"],
    [
      `Holders of ${KRL} exchange their shares for shares in ${GKF}, at 6.25 GKF shares per 100 KRL shares.`,
      "6.25",
      "100",
      "0.0625",
    ],
    [`Holders of ${KRL} who make no choice get 0.8 shares in ${GKF}.`, "0.8", "1", "0.8"],
  ])("%s", (terms, given, held, factor) => {
    const report = check("Merger", terms, `Positions move to GKF contracts.\n\nPosition factor = ${factor}`);
    expect([rulesOf(report), report.event.terms.ratio]).toEqual([[], { new: given, old: held }]);
  });
});

describe("an unbundling opens positions", () => {
  const opened = ({ event }) =>
    event.treatment.futures.opened.map(({ symbol, ratio }) => `${ratio.new}/${ratio.old} ${symbol}`);
  test.each([
    [
      `${KRL} unbundles 3 shares in ${GKF} for every 10 held. Our first plan moved positions to a basket.`,
      "Holders receive GKF futures.",
      ["3/10 GKF"],
    ],
    [
      `${KRL} unbundles 3 shares in ${GKF} for every 2 held. Members asked about a basket, and no basket will be made.`,
      "60 KRL contracts become 60 KRL contracts plus 90 GKF contracts.",
      ["3/2 GKF"],
    ],
    [
      `For every 100 shares, ${KRL} passes on 50 shares in ${GKF} and 8 shares in ${TNK}.`,
      "Holders receive GKF futures and TNK futures.",
      ["50/100 GKF", "8/100 TNK"],
    ],
    [
      `${KRL} unbundles two holdings.`,
      `Share distributed\tPer 100 KRL shares\n${GKF}\t131\n${TNK}\t8\n\nHolders receive GKF futures and TNK futures.`,
      ["131/100 GKF", "8/100 TNK"],
    ],
  ])("%s", (terms, rest, expected) => {
    const report = check("Unbundling", terms, rest);
    expect([rulesOf(report), opened(report)]).toEqual([[], expected]);
  });

  test("but a factor for several shares is not vouched for", () => {
    const terms = `For every 100 shares, ${KRL} passes on 50 shares in ${GKF} and 8 shares in ${TNK}.`;
    const working = "If KRL closes at R52.00 and GKF closes at R4.00:\n\nPosition factor = 52.00 / 50.00 = 1.040000";
    expect(check("Unbundling", terms, working).verdict).toBe("unverified");
  });
});

describe("what a rights offer scales", () => {
  const terms = `${KRL} offers 1 new share for every 4 held at R10.00 per share.`;
  const working =
    "If the closing price is 20.00:\n\nTERP = (4 x 20.00 + 1 x 10.00) / 5 = 18.00\n\nFactor = 20.00 / 18.00 = 1.111111";
  test.each([
    ["Futures positions are multiplied by this factor.", "quantity"],
    ["Adjusted contracts are created at a value of zero.", "quantity"],
    ["Shares per contract = 100 x 1.111111 = 111.1111", "size"],
    ["The count of contracts does not alter.", "size"],
  ])("%s", (words, aspect) => {
    const report = check("Rights offer", terms, `${working}\n\n${words}`);
    expect([rulesOf(report), report.event.treatment.futures[aspect]]).toEqual([[], "factor"]);
  });

  test("is left open by a sum that could be either", () => {
    expect(check("Rights offer", terms, `${working}\n\nThus 100 x 1.111111 = 111.1111.`).verdict).toBe("unverified");
  });
});

const SPLIT = `${KRL} will consolidate 10 shares into 1.`;
const SCHEME = `${KRL} is acquired for a scheme consideration of R55.00 per share. All futures are closed out at that price.`;
const BASKET = `${KRL} unbundles 1 share in ${GKF} for every 5 held. Positions move to basket BSK001.`;

test.each([
  ["Consolidation", SPLIT, "Position factor = 0.1\n\nA strike of 350c becomes {3500c|35c}.", "wrong-arithmetic"],
  [
    "Consolidation",
    SPLIT,
    "Position factor = 0.1\n\nRestated price = 18.90 {/|x} 0.1 = {189.00|1.89}",
    "operand-mismatch",
  ],
  [
    "Consolidation",
    SPLIT,
    "Position factor = 0.1\n\nIssued shares fall from 3 830 000 000 to {383 000 000|766 000 000}.",
    "term-conflict",
  ],
  [
    "Consolidation",
    SPLIT,
    "Position factor = 0.1\n\nShould the future close at 46 cents, the contracts get an opening price of {R4.60|R46.00}.",
    "wrong-arithmetic",
  ],
  [
    "Consolidation",
    SPLIT,
    "Position factor = 0.1\n\nItem\tBefore\tAfter\nMargin per contract\tR40\t{R400|R200}\n\nThe total margin is unchanged.",
    "direction-mismatch",
  ],
  [
    "Odd-lot offer",
    `${KRL} has made an odd-lot offer.`,
    "No adjustment is made to futures. The price is a 10% premium to the VWAP of R14.20, and so {R15.62|R12.78} per share.",
    "wrong-arithmetic",
  ],
  [
    "Merger",
    `${KRL} merges into ${GKF}, for 1 GKF share for every 2 KRL shares and a cash top-up of R6.00.`,
    "Take closing prices of R45.00 for KRL and R80.00 for GKF.\n\nPosition factor = 0.5 + 6.00 / {80.00 = 0.575|45.00 = 0.633333}",
    "operand-mismatch",
  ],
  [
    "Consolidation",
    SPLIT,
    "Position factor = 0.1\n\nItem\tBefore\tAfter\nMargin per contract\tR40\t{R400|R4}\nTotal margin\tR4 000\tR4 000",
    "direction-mismatch",
  ],
  [
    "Scheme of arrangement",
    `The offer for ${KRL}, first pitched at R50.00 per share, was raised on 2 March 2026 to R55.00 per share.`,
    "All futures are closed out at {R55.00|R50.00}.",
    "term-conflict",
  ],
  [
    "Consolidation",
    `${KRL} is exchanging every 10 shares for 1.`,
    "Position factor = 0.1\n\nA future marked at R0.72 will open at a reference price of {R7.20|R72.00}.",
    "wrong-arithmetic",
  ],
  [
    "Consolidation",
    SPLIT,
    "Position factor = 0.1\n\nThe margin, now R50 a contract, is reset to {R500|R250} so that the total is unchanged.",
    "direction-mismatch",
  ],
  ["Scheme of arrangement", SCHEME, "Strike\tType\tPaid\nR52.00\tPut\t{R0.00|R300.00}", "wrong-arithmetic"],
  [
    "Odd-lot offer",
    `${KRL} has made an odd-lot offer at R12.00 per share.`,
    "There is no adjustment to futures.\n\nItem\tBefore\tAfter\nStrike\tR110.00\t{R110.00|R108.90}",
    "wrong-arithmetic",
  ],
  [
    "Name change",
    `${KRL} is renamed ${GKF}.`,
    "Old contract\tShares per contract\tNew contract\tShares per contract\n19MAR26 KRL CSH\t100\t19MAR26 GKF CSH\t{100|10}",
    "contract-mismatch",
  ],
  [
    "Rights offer",
    `${KRL} offers 1 share for every 4 held at R9.00 per share. The new shares are excluded from the distribution of 100 cents.`,
    "If the closing price is 20.00:\n\nTERP = (4 x 20.00 + 1 x {10.00) / 5 = 18.00|9.00) / 5 = 17.80}\n\nFactor = 20.00 / {18.00 = 1.111111|17.80 = 1.123596}",
    "operand-mismatch",
  ],
  ["Scheme of arrangement", SCHEME, "The listing will end on {17|3} March 2026.", "date-order"],
  [
    "Scheme of arrangement",
    SCHEME,
    "For a long marked at R51.60:\n\nVariation margin = ({55.00|52.00} - 51.60) x 100 = {340.00|40.00}",
    "operand-mismatch",
  ],
  [
    "Scheme of arrangement",
    SCHEME,
    "If you are short 40 contracts marked at R54.50, you will {pay|receive} R2 000.00.",
    "direction-mismatch",
  ],
  [
    "Scheme of arrangement",
    SCHEME,
    "Holders get R55.00 per share, made up of R50.00 for the trucks and {R5.00|R4.00} for the depots.",
    "term-conflict",
  ],
  ["Unbundling", BASKET, "The base cost is apportioned 41.5% to GKF and {58.5|59.5}% to KRL.", "term-conflict"],
  [
    "Unbundling",
    BASKET,
    "The basket holds:\n\nShare\tQuantity in one contract\nKRL\t100\nGKF\t{20|2}",
    "term-conflict",
  ],
  [
    "Name change",
    `${KRL} is rebranding as Great Fish Freight Limited (MTM).`,
    "Old contract\tNew contract\n19MAR26 KRL CSH\t19MAR26 {MTM|MTN} CSH",
    "ticker-conflict",
  ],
  [
    "Name change",
    `${KRL}, ISIN ZAE000123451, is renamed ${GKF}.`,
    "Map the ISIN {ZAE000123451|ZAE000123459} to the new one, ZAE000252599.",
    "term-conflict",
  ],
  [
    "Rights offer",
    `${KRL} will raise R600 million by offering 45 shares for every 100 held at {R40.00|R20.00} each.`,
    "The closing price was R34.60. The rights are out of the money, and there is no adjustment to futures.",
    "direction-mismatch",
  ],
])("%s: %s %s", (event, terms, rest, rule) => {
  const [right, wrong] = bothWays(`${terms}\0${rest}`).map((text) => check(event, ...text.split("\0")));
  expect([rulesOf(right).filter((each) => each !== "isin-check-digit"), wrong.verdict]).toEqual([[], "inconsistent"]);
  expect(rulesOf(wrong)).toContain(rule);
});

test.each([
  [
    "Consolidation",
    SPLIT,
    "Position factor = 0.1\n\nBefore: 120 contracts x 100 x R14.60 = R175 200.00\n\nAfter: 12 contracts x 100 x R146.00 = R175 200.00",
  ],
  [
    "Scheme of arrangement",
    `Holders of ${KRL} will receive ten rand (R10.00) for each share. All futures are closed out at R10.00.`,
    "Series\tValue\nR8.50 call\tR1.50\nR9.00 put\tnil",
  ],
  [
    "Unbundling",
    `${KRL} unbundles 1 share in ${GKF} for every 5 held.`,
    "GKF price in rand\t10.00\nKRL closing price in rand\t52.00\n\nPosition factor = 52.00 / 50.00 = 1.040000",
  ],
  ["Scheme of arrangement", SCHEME, "A long with a previous settlement price of R54.00 gains."],
  [
    "Scheme of arrangement",
    `The bidder for ${KRL} has raised its scheme consideration from R50.00 to R55.00 per share.`,
    "All futures are closed out at R55.00.",
  ],
  [
    "Merger",
    `For every 100 shares in ${KRL}, holders receive 50 shares in ${GKF} with R600.00 in cash, i.e. R6.00 a share.`,
    "If GKF closes at R80.00:\n\nPosition factor = 0.5 + 6.00 / 80.00 = 0.575\n\nStrikes are divided by the position factor: 46.00 / 0.575 = 80.00",
  ],
  [
    "Rights offer",
    `${KRL} gives one right per share, and four rights buy one new share at R10.00 apiece. They miss nothing for 2025.`,
    "If the closing price is 20.00:\n\nTERP = (4 x 20.00 + 1 x 10.00) / 5 = 18.00\n\nFactor = 20.00 / 18.00 = 1.111111",
  ],
  [
    "Change of name: Great Fish Freight",
    `Holders of ${KRL} voted to rename the company Great Fish Freight Limited. Its ISIN will become new, from ZAE000073169 to ZAE000204558.`,
    "Detail       Old       New\nShare code   KRL       GKF",
  ],
  [
    "Odd-lot offer",
    `${KRL} has made an odd-lot offer.`,
    "No adjustment is made to futures. Holders of physically settled contracts cannot accept it.",
  ],
  ["Consolidation", SPLIT, "Position factor = 0.1\n\nA settlement price of R29.65 becomes R296.50."],
  [
    "Sub-division",
    `Each share of 2.5 cents in ${KRL} is sub-divided into five shares.`,
    "Position factor = 5\n\nDividend assumptions in the neutral contracts are reduced.",
  ],
  ["Unbundling", BASKET, "At prices of R55.00 and R15.00 the basket is worth 100 x 55.00 + 20 x 15.00 = 5800.00."],
])("understood: %s: %s %s", (event, terms, rest) => expect(rulesOf(check(event, terms, rest))).toEqual([]));
