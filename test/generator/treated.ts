// Notices whose point is what becomes of positions. Each comes with what 1 000 long futures should become, worked out
// apart from src, and with the prices at which the holding must be worth the same before and after.
import { Decimal } from "../../src/model/decimal.ts";
import { seeded } from "./random.ts";

export const HELD = { contract: "18JUN26 KRL CSH", quantity: 1000, size: 100 };
const GKF = "Great Karoo Freight Limited (GKF)";
const code = (symbol) => `18JUN26 ${symbol} CSH`;
const six = (value) => value.toFixed(6);
const whole = (value) => value.times(HELD.quantity).round().toNumber();
const moved = (symbol, heading = "New Contract Code") =>
  `Old Contract Code\t${heading}\tInstrument Type\n${HELD.contract}\t${code(symbol)}\tSingle Stock`;
const KEPT = `Contract Code\tInstrument Type\n${HELD.contract}\tSingle Stock`;

const EVENTS = {
  "share merger": ({ given, share, other, oneOf }) => ({
    subject: oneOf(["Merger", "Scheme of arrangement"]),
    terms: `is merging with ${GKF}, and its holders receive ${given} GKF shares for every 100 KRL shares`,
    working: [
      `Position factor = ${given} / 100 = ${six(share)}`,
      oneOf(["Positions are multiplied by the position factor and moved to the new contracts.", ""]),
      moved("GKF"),
    ],
    after: { [code("GKF")]: whole(share) },
    prices: { KRL: other.times(share), GKF: other },
  }),
  "cash and share merger": ({ given, share, other, cash }) => {
    const factor = share.plus(cash.div(other));
    return {
      subject: "Merger",
      terms: `is being bought by ${GKF} for ${given} GKF shares for every 100 KRL shares, plus R${cash.toFixed(2)} per share in cash`,
      working: [
        "Position factor = N + C / A",
        `Where:\nN = the new shares received for each share\nC = the cash per share\nA = the closing price of GKF (R${other.toFixed(2)})`,
        `Position factor = ${share} + ${cash.toFixed(2)} / ${other.toFixed(2)} = ${six(factor)}`,
        moved("GKF"),
      ],
      after: { [code("GKF")]: whole(factor) },
      prices: { KRL: other.times(factor), GKF: other },
    };
  },
  "unbundling into a basket": ({ given, share, close, other }) => ({
    subject: "Unbundling",
    terms: `will distribute ${given} shares in ${GKF} for every 100 KRL shares`,
    working: [`Positions move one for one to a new basket, BSK201, of 1 KRL and ${share} GKF.`, moved("BSK201")],
    after: { [code("BSK201")]: HELD.quantity },
    prices: { KRL: close, BSK201: close.minus(other.times(share)).plus(other.times(share)) },
  }),
  "unbundling with a new position": ({ given, share, close, other }) => ({
    subject: "Unbundling",
    terms: `will distribute ${given} shares in ${GKF} for every 100 KRL shares`,
    working: [
      `Holders keep their KRL futures and receive GKF futures: 200 x ${share} = ${share.times(200).toFixed(2)} contracts.`,
      moved("GKF", "Additional contract"),
    ],
    after: { [HELD.contract]: HELD.quantity, [code("GKF")]: whole(share) },
    prices: { KRL: close, "KRL after": close.minus(other.times(share)), GKF: other },
  }),
  "unbundling by a ratio": ({ given, share, close, other }) => {
    const adjusted = close.minus(other.times(share));
    return {
      subject: "Unbundling",
      terms: `will distribute ${given} shares in ${GKF} for every 100 KRL shares`,
      working: [
        `Suppose that KRL closes at R${close.toFixed(2)} and GKF at R${other.toFixed(2)}.`,
        `Adjusted price = ${close.toFixed(2)} - ${share} x ${other.toFixed(2)} = ${adjusted.toFixed(4)}`,
        `Position factor = ${close.toFixed(2)} / ${adjusted.toFixed(4)} = ${six(close.div(adjusted))}`,
        KEPT,
      ],
      after: { [HELD.contract]: whole(close.div(adjusted)) },
      prices: { KRL: close, "KRL after": adjusted },
    };
  },
  "payment with a consolidation": ({ close, cash }) => {
    const adjusted = close.minus(cash).times(5).div(4);
    return {
      subject: "Special dividend and consolidation",
      terms: `has declared a special dividend of R${cash.toFixed(2)} per share, with a consolidation of 4 new shares for every 5 held`,
      working: [
        `If the closing price is ${close.toFixed(2)}:`,
        `Adjusted price = (${close.toFixed(2)} - ${cash.toFixed(2)}) x 5 / 4 = ${adjusted.toFixed(4)}`,
        `Position factor = ${close.toFixed(2)} / ${adjusted.toFixed(4)} = ${six(close.div(adjusted))}`,
        KEPT,
      ],
      after: { [HELD.contract]: whole(close.div(adjusted)) },
      prices: { KRL: close, "KRL after": adjusted },
    };
  },
  "consolidation of the contract size": ({ close, oneOf }) => {
    const old = oneOf([4, 5, 10, 20]);
    return {
      subject: "Share consolidation",
      terms: `will consolidate every ${old} shares into 1`,
      working: [`The number of contracts will not change.`, `New contract size = 100 / ${old} = ${100 / old}`, KEPT],
      after: { [HELD.contract]: HELD.quantity },
      prices: { KRL: close, "KRL after": close.times(old) },
    };
  },
  "close-out": ({ close, oneOf }) => ({
    subject: oneOf(["Scheme of arrangement", "Delisting"]),
    terms: `is being bought for R${close.toFixed(2)} per share in cash`,
    working: [`All futures will be ${oneOf(["closed out", "cash settled"])} at R${close.toFixed(2)}.`, KEPT],
    after: {},
    prices: { KRL: close },
  }),
};

export const TREATED_KINDS = Object.keys(EVENTS);

/** `stated` is the part of the text that gives the terms and works them. */
export function generateTreated(seed, kind) {
  const random = seeded(seed);
  const money = (low, high) => new Decimal(random.int(low * 100, high * 100)).div(100);
  const given = random.int(11, 89);
  const figures = { given, share: new Decimal(given).div(100), close: money(150, 900), other: money(20, 99) };
  const { subject, terms, working, ...rest } = EVENTS[kind]({ ...figures, cash: money(11, 40), oneOf: random.pick });
  const text = [
    `MARKET NOTICE\n\nNumber: 091/2026\nDate: 6 March 2026\nSubject: Treatment of Karoo Logistics Limited (KRL) - ${subject}`,
    `Karoo Logistics Limited (KRL) ${terms}.`,
    "The last day to trade is 10 March 2026 and the ex-date is 11 March 2026.",
    ...working,
    "Send any queries to clearing@example.com\n",
  ].join("\n\n");
  return { text, stated: [terms, ...working.filter((line) => !line.includes("\t"))], ...rest };
}
