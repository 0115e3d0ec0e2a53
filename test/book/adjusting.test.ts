import { expect, test } from "vitest";
import { adjusted, csv, FUTURE, report } from "./support.ts";

test("futures, dividend-neutrals and CFDs grow, options reopen, other shares stay", async () => {
  const { rows, totals } = await adjusted(
    csv(
      `A,${FUTURE},100,`,
      "A,19mar26  krm csh dn,-100,",
      "A,19MAR26KRMCSH CFD RODI,6,",
      "A,19MAR26 KRM PHY 400C,6,400",
      "A,19MAR26 KRMX CSH,100,400",
    ),
  );
  expect(rows.map(({ newQuantity, newStrike, action, flags }) => [newQuantity, newStrike, action, flags])).toEqual([
    ["108", null, "add", []],
    ["-108", null, "add", []],
    ["6", null, "none", []],
    ["6", "369.70", "reopen", []],
    ["100", "400.00", "none", []],
  ]);
  expect(totals).toMatchObject({
    rows: 5,
    affectedRows: 4,
    long: "112",
    newLong: "120",
    newShort: "-108",
    newNet: "12",
  });
});

test.each([
  ["17SEP26 KRM CSH", "108", "not-listed"],
  ["KRM MAR26 FUT", "108", "not-listed"],
  ["18DEC25 KRM CSH", "100", "expired"],
  ["KRM DEC25", "100", "expired"],
  ["KRM 12/18/25 FUT", "100", "expired"],
  ["KRM JAN26", "108", "not-listed"],
  ["KRM", "100", "not-recognised"],
  ["Karoo Mills Mar26 Future", "100", "not-recognised"],
  ["KAROO MIL 19MAR26 CFD", "100", "not-recognised"],
  ["SSF on KarooMills Ltd", "100", "not-recognised"],
])("%s becomes %s and is flagged %s", async (contract, newQuantity, flag) => {
  const { rows, warnings } = await adjusted(csv(`A,${contract},100,`));
  expect(rows[0]).toMatchObject({ newQuantity, flags: [flag] });
  expect(warnings).toContainEqual({ code: flag, message: expect.stringMatching(/^Row 2\b/) });
});

test("a description that names the company flags its row, and a like name does not", async () => {
  const lines = ["X17,Karoo Mills Ltd,1", "X18,Karoo Millstone,1", "Karoo Wines Mar26 Future,,1", "19MAR26 KRM,,1"];
  const { rows } = await adjusted(["contract,description,qty", ...lines].join("\n"));
  expect(rows.map(({ flags }) => flags)).toEqual([["not-recognised"], [], [], []]);
});

test("totals never net an option against its future, or against another option", async () => {
  const lines = [",,100", "P,400,-100", "C,400,50", "C,420,-50"].map((line) => `19MAR26 KRM PHY,${line}`);
  const { totals } = await adjusted(["contract,call/put,strike,qty", ...lines].join("\n"));
  expect(totals.contracts.map(({ contract, net, newNet }) => [contract, net, newNet])).toEqual([
    ["19MAR26 KRM PHY", "100", "108"],
    ["19MAR26 KRM PHY 400.00P", "-100", "-108"],
    ["19MAR26 KRM PHY 400.00C", "50", "54"],
    ["19MAR26 KRM PHY 420.00C", "-50", "-54"],
  ]);
  expect(totals.groups.map(({ group, newNet }) => `${group} ${newNet}`)).toEqual([
    "KRM futures 108",
    "KRM puts -108",
    "KRM calls 0",
  ]);
});

test("contracts go by the contract symbol, and no table omits nothing", async () => {
  const notice = report({ event: { underlyings: [{ ticker: "KRM", contractSymbol: "KRMG" }], contracts: [] } });
  const { rows } = await adjusted(csv("A,19MAR26 KRMG CSH,100,", `A,${FUTURE},100,`), {}, notice);
  expect(rows).toMatchObject([
    { newQuantity: "108", flags: [] },
    { newQuantity: "100", flags: ["not-recognised"] },
  ]);
});

test.each([
  [{}, "720"],
  [{ factor: "1.081955" }, "720"],
  [{ close: "370.06" }, "719"],
  [{ close: "370.06", factorPlaces: 6 }, "720"],
  [{ factor: "357.77/330.67" }, "719"],
])("665 contracts are marked under %o", async (options, newQuantity) => {
  const { rows } = await adjusted(csv(`A,${FUTURE},665,`, `A,${FUTURE},664,`), options);
  expect(rows).toMatchObject([
    { newQuantity, flags: ["precision"], precision: { printed: "720", exact: "719" } },
    { flags: [], precision: null },
  ]);
});

test("allocation is by member and series, and shows its ties", async () => {
  const lines = ["M,5,", "M,5,", "M,5,", "N,5,", "N,6,", "M,5,400"].map((line) => `${FUTURE},${line}`);
  const { rows, assumptions } = await adjusted(["contract,member,qty,strike", ...lines].join("\n"), { allocate: true });
  expect(rows.map(({ newQuantity, flags }) => [newQuantity, ...flags])).toEqual([
    ["6", "allocated", "tie"],
    ["5", "tie"],
    ["5", "tie"],
    ["5"],
    ["7", "allocated"],
    ["5"],
  ]);
  expect(assumptions.join()).toMatch(/largest remainder/);
});
