import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkText } from "../support/notices.ts";
import { describeShared, sharedPath } from "../support/shared.ts";
import { adjusted, csv } from "./support.ts";

const read = (name) => readFileSync(sharedPath(`trials/${name}`), "utf8");

describeShared("notices of other events, from text to positions", () => {
  const cases = () => Object.entries(JSON.parse(read("events/expected.json")));
  const book = (file, held, options = {}) =>
    adjusted(csv(`A,${held},100,`), options, checkText(read(`events/${file}`)));
  const holdings = ({ rows, book }) => {
    const held = [
      ...rows.map((row) => [row.newContract, row.newQuantity]),
      ...[...book.opened()].map((each) => [each.contract, each.quantity]),
    ];
    return Object.fromEntries(
      held.filter(([, quantity]) => quantity !== "0").map(([code, quantity]) => [code, Number(quantity)]),
    );
  };

  test("100 long contracts become what each notice says, with its factor given or not", async () => {
    const booked = cases().filter(([, { held }]) => held);
    expect(booked).toHaveLength(12);
    for (const [file, { held, after }] of booked) {
      const result = await book(file, held).catch((error) => error);
      expect.soft(result.rows ? holdings(result) : result.message, file).toEqual(after);
      if (result.rows) expect.soft(holdings(await book(file, held, { factor: result.factor })), file).toEqual(after);
    }
  });

  test("CFDs follow their own section, and not the futures' move", async () => {
    expect(holdings(await book("n04.txt", "19JUN25 AGL CSH CFD RODI"))).toEqual({
      "19JUN25 AGL CSH CFD RODI": 88,
      "19JUN25 VAL CSH CFD RODI": 10,
    });
    expect(holdings(await book("n15.txt", "19SEP24 PIK CSH CFD RODI"))).toEqual({ "19SEP24 PIK CSH CFD RODI": 117 });
  });

  test("no faulty notice is booked", async () => {
    for (const [file] of cases().filter(([, { fault }]) => fault)) {
      const [{ code }] = checkText(read(`events/${file}`)).event.contracts;
      await expect.soft(book(file, code), file).rejects.toThrow(/Nothing was adjusted/);
    }
  });

  test("new sizes and strikes are the notices' own", async () => {
    const option = async (file, contract, strike, options = {}) =>
      (await adjusted(csv(`A,${contract},100,${strike}`), options, checkText(read(`events/${file}`)))).rows[0];
    expect(await option("n26.txt", "15JUN17 SGLQ", "30")).toMatchObject({
      newContract: "15JUN17 SXGQ",
      newQuantity: "100",
      newSize: "151",
      newStrike: "19.81",
    });
    expect(await option("n29-no-columns.txt", "19DEC24 HMN PHY", "7.20")).toMatchObject({
      newSize: "10",
      newStrike: "72.00",
    });
    expect(await option("n15.txt", "19SEP24 PIK CSH", "")).toMatchObject({ newSize: "116.6600" });
  });
});
