import fc from "fast-check";
import { expect, test } from "vitest";
import { Decimal } from "../../src/model/decimal.ts";
import { trials } from "../support/sweep.ts";
import { adjusted, csv, FUTURE, payment, report, stated, treatedReport } from "./support.ts";

const check = (property) => fc.assert(property, { seed: 20260114, numRuns: trials(60) });
const rand = (cents) => new Decimal(cents).div(100).toFixed(2);
const bookOf = (quantities, strike = "") => csv(...quantities.map((quantity) => `A,${FUTURE},${quantity},${strike}`));
const quantities = fc.array(fc.oneof(fc.integer({ min: -12, max: 12 }), fc.integer()), { minLength: 1, maxLength: 30 });
const cents = fc.integer({ min: 1, max: 1_000_000 });
const quotient = fc.tuple(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 1, max: 400 }));

test("value is kept to within half a contract, and a strike to within half a cent", () =>
  check(
    fc.asyncProperty(quantities, cents, cents, cents, async (held, after, special, strike) => {
      const notice = report({ event: { payments: [payment("special-dividend", rand(special))] }, factors: null });
      const spot = after + special;
      const { rows } = await adjusted(bookOf(held, rand(strike)), { close: rand(spot) }, notice);
      for (const { quantity, newQuantity, newStrike } of rows) {
        const lost = new Decimal(quantity).times(spot).minus(new Decimal(newQuantity).times(after));
        expect(lost.abs().lte(after / 2)).toBe(true);
        expect(
          new Decimal(newStrike)
            .times(100 * spot)
            .minus(strike * after)
            .abs()
            .lte(spot / 2),
        ).toBe(true);
      }
    }),
  ));

const ratio = quotient.map(([fresh, old]) => ({ new: String(fresh), old: String(old) }));
const scaled = stated({ quantity: "factor", strike: "factor" });
const resized = stated({ size: "factor", strike: "factor", oldSize: "100", suffix: "CA1" });
const of = (price, { new: fresh, old }) => new Decimal(price).times(fresh).div(old);
const inverse = ({ new: fresh, old }) => ({ new: old, old: fresh });

// Each event starts from the prices after it and works back to what one old share was worth, without the methods.
const EVENTS = {
  "a split": ({ after, ratio }) => ({ type: "split", terms: { ratio }, close: of(after, ratio) }),
  "a capitalisation issue": ({ after, ratio }) => ({
    type: "capitalisation-issue",
    terms: { ratio },
    close: of(after, ratio).plus(after),
  }),
  "a payment with a consolidation": ({ after, cash, ratio }) => ({
    type: "special-dividend",
    terms: { consolidation: ratio },
    payments: [payment("special-dividend", cash)],
    close: of(after, ratio).plus(cash),
  }),
  "a rights offer": ({ after, cash, ratio }) => {
    const price = Decimal.min(cash, after).toFixed(2);
    const terms = { ratio, subscriptionPrice: price, currency: "ZAR" };
    return { type: "rights-offer", terms, close: of(new Decimal(after).minus(price), ratio).plus(after) };
  },
  "a merger for cash and shares": ({ after, cash, ratio }) => ({
    type: "merger",
    terms: { ratio, offerPrice: cash, currency: "ZAR" },
    otherClose: after,
    close: of(after, ratio).plus(cash),
  }),
  "an unbundling by prices": ({ after, cash, ratio }) => ({
    type: "unbundling",
    terms: { ratio },
    otherClose: cash,
    close: of(cash, ratio).plus(after),
  }),
};
const event = fc.record({ after: cents.map(rand), cash: cents.map(rand), ratio });
const near = (actual, expected, slack) => expect(actual.minus(expected).abs().lte(slack.plus("1e-9"))).toBe(true);

test.each(Object.keys(EVENTS))("%s keeps the value of a position and of its strike, by quantity or by size", (name) =>
  check(
    fc.asyncProperty(
      event,
      fc.integer({ min: -5000, max: 5000 }),
      cents,
      fc.boolean(),
      async (drawn, held, strike, bySize) => {
        const { type, terms, payments = [], close, otherClose } = EVENTS[name](drawn);
        const inputs = otherClose ? { "other-close": otherClose } : {};
        const factors = { close: null, indicative: true, position: { published: null }, options: {}, inputs };
        const notice = treatedReport(type, bySize ? resized : scaled, { terms, event: { payments }, factors });
        const options = { close: close.toFixed(24), otherClose, strikePlaces: 6 };
        const [row] = (await adjusted(bookOf([held], rand(strike)), options, notice)).rows;
        const shares = new Decimal(row.newQuantity).times(row.newSize ?? 100);
        const rounding = new Decimal(bySize ? Math.abs(held) : 100).times(bySize ? "0.00005" : "0.5");
        near(shares.times(drawn.after), close.times(held * 100), rounding.times(drawn.after));
        near(
          new Decimal(row.newStrike),
          new Decimal(rand(strike)).times(drawn.after).div(close),
          new Decimal("0.0000005"),
        );
      },
    ),
  ),
);

test("a position in the new share, a smaller contract and a close-out each keep value too", () =>
  check(
    fc.asyncProperty(event, fc.integer({ min: 1, max: 5000 }), async ({ after, cash, ratio }, held) => {
      const book = (type, change) => adjusted(bookOf([held]), {}, treatedReport(type, stated(change)));
      const beside = await book("unbundling", { opened: [{ symbol: "VLT", ratio }] });
      const [opened = { quantity: 0 }] = beside.book.opened();
      const worth = new Decimal(after).times(beside.quantities[0]).plus(new Decimal(cash).times(opened.quantity));
      near(worth, of(cash, ratio).plus(after).times(held), new Decimal(cash).div(2));

      const [smaller] = (await book("consolidation", { size: ratio, strike: ratio, oldSize: "100" })).rows;
      near(of(smaller.newSize ?? 100, inverse(ratio)), 100, of("0.00005", inverse(ratio)));
      expect(smaller.newQuantity).toBe(String(held));

      const [closed] = (await book("delisting", { closeOut: { price: cash, currency: "ZAR" } })).rows;
      expect([closed.newQuantity, closed.closeOutPrice]).toEqual(["0", cash]);
    }),
  ));

test("shorts mirror longs, allocated or not", () =>
  check(
    fc.asyncProperty(quantities, quotient, fc.boolean(), async (held, [above, below], allocate) => {
      const options = { factor: `${above}/${below}`, allocate };
      const [one, mirror] = await Promise.all(
        [held, held.map((each) => -each)].map((each) => adjusted(bookOf(each), options)),
      );
      expect(mirror.quantities).toEqual(one.quantities.map((each) => String(-BigInt(each))));
    }),
  ));

test("allocation sums to the rounded total and moves nobody by a whole contract", () =>
  check(
    fc.asyncProperty(quantities, quotient, async (held, [above, below]) => {
      const { rows, totals } = await adjusted(bookOf(held), { factor: `${above}/${below}`, allocate: true });
      const exact = (quantity) => new Decimal(quantity).times(above).div(below);
      const total = (isOnSide) => rows.filter(isOnSide).reduce((sum, row) => sum.plus(row.newQuantity), new Decimal(0));
      expect(total((row) => row.quantity > 0).eq(exact(totals.long).round())).toBe(true);
      expect(total((row) => row.quantity < 0).eq(exact(totals.short).round())).toBe(true);
      for (const row of rows) expect(exact(row.quantity).minus(row.newQuantity).abs().lt(1)).toBe(true);
    }),
  ));

test("exact halves go away from zero, even when the factor never ends", () =>
  check(
    fc.asyncProperty(fc.integer({ min: 1, max: 100_000 }), fc.nat(100_000), async (held, whole) => {
      // held x (2 whole + 1) / (2 held) is exactly whole + 0.5
      const result = await adjusted(bookOf([held, -held]), { factor: `${2 * whole + 1}/${2 * held}` });
      expect(result.quantities).toEqual([`${whole + 1}`, `${-whole - 1}`]);
    }),
  ));
