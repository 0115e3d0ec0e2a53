// From a generated notice's text to the positions that it books.
import { describe, expect, test } from "vitest";
import { Decimal, sum } from "../src/model/decimal.ts";
import { adjusted, csv } from "./book/support.ts";
import { changeDigit, digitIndexes } from "./generator/faults.ts";
import { seeded } from "./generator/random.ts";
import { generateTreated, HELD, TREATED_KINDS } from "./generator/treated.ts";
import { checkText, rulesOf } from "./support/notices.ts";

const SEEDS = Array.from({ length: 12 }, (_, seed) => seed);

describe.each(TREATED_KINDS)("%s", (kind) => {
  test("is consistent, books what it says and keeps the holding's value", async () => {
    for (const seed of SEEDS) {
      const { text, after, prices } = generateTreated(seed, kind);
      const report = checkText(text);
      expect([seed, report.verdict, ...rulesOf(report)]).toEqual([seed, "consistent"]);

      const { rows, book } = await adjusted(csv(`A,${HELD.contract},${HELD.quantity},`), {}, report);
      const held = [
        ...rows.map((row) => ({ contract: row.newContract, quantity: row.newQuantity, size: row.newSize })),
        ...book.opened(),
      ].filter(({ quantity }) => quantity !== "0");
      expect(Object.fromEntries(held.map(({ contract, quantity }) => [contract, Number(quantity)]))).toEqual(after);

      const worthOfOne = ({ contract, size }) => {
        const symbol = contract.split(" ")[1];
        return (prices[`${symbol} after`] ?? prices[symbol]).times(size ?? HELD.size);
      };
      const closeOut = new Decimal(report.event.treatment.futures.closeOut?.price ?? 0).times(
        HELD.size * HELD.quantity,
      );
      const worth = sum([closeOut, ...held.map((each) => worthOfOne(each).times(each.quantity))]);
      const rounding = sum(held.map((each) => worthOfOne(each).div(2)));
      expect(
        worth
          .minus(prices.KRL.times(HELD.size * HELD.quantity))
          .abs()
          .lte(rounding),
        `seed ${seed}`,
      ).toBe(true);
    }
  });

  test("is no longer consistent when a digit of its terms or its working changes", () => {
    const { text, stated } = generateTreated(50, kind);
    const random = seeded(50);
    const passed = stated.flatMap((part) =>
      digitIndexes(part.replace("BSK201", "BSK   ")).flatMap((index) => {
        const changed = changeDigit(part, index, random);
        return checkText(text.replace(part, () => changed)).verdict === "consistent" ? [changed] : [];
      }),
    );
    expect(passed).toEqual([]);
  });
});
