import { parse } from "csv-parse/sync";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, test } from "vitest";
import { adjusted, csv, FUTURE, ratioReport, report, written } from "./support.ts";

describe("output", () => {
  const book = `Account,Contract,Qty,Strike,Desk\n=1+1,${FUTURE},(100),400,@home\nB,19MAR26 XYZ CSH,5,,007\n`;

  test("JSON is the summary and the rows", async () => {
    const result = await adjusted(csv(...Array(1001).fill(`A,${FUTURE},100,`)));
    expect(JSON.parse(await written(result.book, "json"))).toEqual({
      ...result.book.summary,
      rows: result.rows,
      opened: [],
    });
  });

  test("CSV keeps formulas as text, and names the notice, close and factor", async () => {
    const [row] = parse(await written((await adjusted(book)).book, "csv"), { bom: true, columns: true });
    expect(row).toMatchObject({
      Account: "'=1+1",
      Qty: "-100",
      Desk: "'@home",
      "New quantity": "-108",
      "New strike": "369.70",
      "New contract net": "-108",
      "Adjusted for": "notice 901/2026",
      "Close used": "370.06",
      "Factor used": "1.081955",
      "Factor basis": "published (indicative)",
    });
  });

  test("xlsx has numbers as numbers, totals and the terms used", async () => {
    const [positions, totals, about] = await readXlsxFile(await written((await adjusted(book)).book, "xlsx"));
    expect(positions.data[1].slice(0, 7)).toEqual(["=1+1", FUTURE, -100, 400, "@home", -108, 369.7]);
    expect(positions.data[2][4]).toBe("007");
    expect(totals.data.at(-1)).toEqual(["All affected", 0, 0, -100, -108, -100, -108]);
    expect(about.data).toContainEqual(["Close", "370.06"]);
  });

  test.each(["csv", "xlsx", "json"])("a %s result is refused for the same notice", async (format) => {
    const result = await written((await adjusted(book)).book, format);
    await expect(adjusted(result, { close: "371" })).rejects.toThrow(/already adjusted/);
  });

  test.each(["csv", "xlsx"])("a %s result is the starting point for another notice", async (format) => {
    const first = await written((await adjusted(book)).book, format);
    const second = await adjusted(first, {}, ratioReport("split", ["2", "1"], { notice: { number: "950/2026" } }));
    expect(second.rows[0]).toMatchObject({ quantity: "-100", newQuantity: "-216", newStrike: "184.85" });
    expect(Object.keys(second.rows[0].other)).toEqual(["Desk"]);
    await expect(adjusted(await written(second.book, format))).rejects.toThrow(/already adjusted for notice 901\/2026/);
    const replacement = report({ notice: { number: "902/2026", replaces: "901/2026" } });
    await expect(adjusted(first, {}, replacement)).rejects.toThrow(/which this notice replaces/);
  });

  test("a result that lost its mark is refused", async () => {
    await expect(adjusted(`contract,qty,New quantity\n${FUTURE},100,108\n`)).rejects.toThrow(/already adjusted/);
  });
});

const recordsOf = async (book, options) => {
  const pieces = [];
  for await (const piece of book.write("csv", options)) pieces.push(piece);
  return parse(Buffer.concat(pieces), { bom: true, columns: true });
};

test("the first release's columns keep their names and places", async () => {
  const text = String(await written((await adjusted(csv(`A,${FUTURE},1,`))).book, "csv"));
  expect(text).toContain(
    "account,contract,quantity,strike,New quantity,New strike,Change,Action,Adjustment note,Contract net," +
      "New contract net,Adjusted for,Close used,Factor used,Factor basis,",
  );
});

test.each([
  [`contract;qty;strike\n${FUTURE};100;400,5\n`, "100;400,50;108;370,16;8;reopen"],
  [`contract;qty;strike;margin\n${FUTURE};100;400;1 250,75\n`, "100;400,00;1 250,75;108;369,70;8"],
  [`contract\tqty\tstrike\n${FUTURE}\t100\t400.5\n`, "100\t400.50\t108\t370.16"],
  [`contract,qty,strike\n${FUTURE},100,"400,5"\n`, '100,"400,50",108,"370,16"'],
  [`account|contract|qty\n="007"|${FUTURE}|100\n`, `007|${FUTURE}|100|108`],
])("CSV goes back as it came, and can be read again %#", async (book, line) => {
  const first = await adjusted(book);
  const result = await written(first.book, "csv");
  expect(String(result)).toContain(line);
  const again = await adjusted(result, {}, onXyz());
  expect(again.rows).toEqual(first.rows);
  expect(await written(again.book, "csv")).toEqual(result);
});

function onXyz(event = {}) {
  const underlyings = [{ company: "Xyz Limited", ticker: "XYZ", contractSymbol: "XYZ" }];
  const notice = ratioReport("split", ["2", "1"], { notice: { number: "950/2026" } });
  return { ...notice, event: { ...notice.event, underlyings, contracts: [], ...event } };
}

describe("one event's result fed into a second", () => {
  const book = `account,contract,side,qty,strike\nA,${FUTURE},S,100,\nB,19MAR26 KRM PHY 400C,L,6,\nC,19MAR26 XYZ CSH,L,5,\n`;
  const changesOf = (records) =>
    records.map((row) => [row.qty, row["New quantity"], row.Change, row.Action, row["Factor used"]].join(" "));

  test.each(["csv", "xlsx"])("keeps the first one's changes on the same day, from %s", async (format) => {
    const second = await adjusted(await written((await adjusted(book)).book, format), {}, onXyz());
    expect(changesOf(await recordsOf(second.book))).toEqual([
      "100 108 8 add 1.081955",
      "6 6 0 reopen 1.081955",
      "5 10 5 add 2",
    ]);
    expect(second.rows).toMatchObject([
      { notice: "901/2026", side: "short", close: "370.06" },
      { strike: "400.00", newStrike: "369.70", newContract: "19MAR26 KRM PHY 369.70C" },
      { notice: "950/2026" },
    ]);
    expect([...second.book.changes()].map(({ quantity }) => quantity)).toEqual(["-8", "-6", "6", "5"]);
  });

  test("starts from them on a later day, when they have been booked", async () => {
    const second = await adjusted(
      await written((await adjusted(book)).book, "csv"),
      {},
      onXyz({ exDate: "2026-02-04" }),
    );
    expect(changesOf(await recordsOf(second.book))).toEqual(["108 108 0 none ", "6 6 0 none ", "5 10 5 add 2"]);
    expect(second.rows[1]).toMatchObject({ contract: "19MAR26 KRM PHY 369.70C", strike: "369.70" });
    expect(second.warnings).toContainEqual({
      code: "earlier-result",
      message: expect.stringContaining("taken as booked"),
    });
    await expect(adjusted(await written(second.book, "csv"))).rejects.toThrow(/already adjusted for notice 901/);
  });
});

test("the changes alone leave out what stays, and give an option two legs", async () => {
  const { book } = await adjusted(
    csv(`A,${FUTURE},-100,`, `B,${FUTURE},2,`, "C,19MAR26 KRM PHY 400P,-40,", "D,19MAR26 XYZ CSH,5,"),
  );
  const records = await recordsOf(book, { changesOnly: true });
  expect(
    records.map((row) => [row.Account, row.Action, row["Call/put"], row.Strike, row.Quantity, row.Price].join(" ")),
  ).toEqual(["A add   -8 0", "C close put 400.00 40 0", "C open put 369.70 -43 0"]);
});
