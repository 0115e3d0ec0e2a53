import { readFileSync } from "node:fs";
import ICAL from "ical.js";
import { expect, test } from "vitest";
import { validateXML } from "xmllint-wasm";
import { calendarOf } from "../../src/export/calendar.ts";
import { messagesOf } from "../../src/export/iso20022.ts";
import { add, archiveOf } from "../archive/support.ts";
import { asEml } from "../support/forms.ts";
import { corpusText, edited } from "../support/notices.ts";
import { describeShared, sharedPath } from "../support/shared.ts";
import { replacementOf, revisionOn, WITHDRAWAL } from "./revisions.ts";

const SAMPLE = corpusText("sample");
const SPECIAL = "a special dividend of 1 000 cents per share";
const ORDINARY = "an ordinary dividend of 450 cents per share";
const REORDERED = revisionOn("7 March", [`${SPECIAL} and ${ORDINARY}`, `${ORDINARY} and ${SPECIAL}`]);
const WITHOUT_ORDINARY = revisionOn(
  "8 March",
  [` and ${ORDINARY}`, ""],
  ["SPECIAL AND ORDINARY", "SPECIAL"],
  [" - 4.50 (ordinary dividend)", ""],
  ["Spot price = 204.50 - 4.50 = 200.00\n", ""],
  ["204.50", "200.00"],
);

async function archiveWith(...notices) {
  const archive = await archiveOf();
  for (const text of notices) await add(archive, text);
  return archive;
}

const field = (xml, name) => new RegExp(`<${name}[^>]*>([^<]+)</`).exec(xml)?.[1];
const messagesIn = (archive, criteria) =>
  [...messagesOf(archive.entries(criteria))]
    .map(({ xml }) => [field(xml, "CorpActnEvtId"), field(xml, "NtfctnTp") ?? "cancelled", field(xml, "Amt")])
    .map((fields) => fields.join(" ").trim())
    .sort();
const eventsIn = (archive, criteria) =>
  new ICAL.Component(ICAL.parse(calendarOf(archive.entries(criteria))))
    .getAllSubcomponents("vevent")
    .map((event) => ["uid", "sequence", "dtstart", "status"].map((name) => event.getFirstPropertyValue(name)))
    .map((fields) => fields.join(" ").trim())
    .sort();

test("an unrevised notice has the identifiers that the first release gave it", async () => {
  const archive = await archiveWith(SAMPLE, edited("sample", ["088/2026", "570A"]));
  expect(messagesIn(archive)).toEqual([
    "JSE-088-2026-1 NEWM 10",
    "JSE-088-2026-2 NEWM 4.5",
    "JSE-570A-2-1 NEWM 10",
    "JSE-570A-2-2 NEWM 4.5",
  ]);
  expect(eventsIn(archive)).toEqual([
    "088-2026-2026-ex-date@exdate 0 2026-03-11",
    "088-2026-2026-ldt@exdate 0 2026-03-10",
    "570A-2026-ex-date@exdate 0 2026-03-11",
    "570A-2026-ldt@exdate 0 2026-03-10",
  ]);
});

test("a payment keeps its identifier when payments are reordered, and also through a rebuild", async () => {
  const archive = await archiveWith(SAMPLE, REORDERED);
  const expected = ["JSE-088-2026-1 REPL 10", "JSE-088-2026-2 REPL 4.5"];
  expect(messagesIn(archive)).toEqual(expected);
  await archive.rebuild();
  expect(messagesIn(archive)).toEqual(expected);
});

test("a payment that a revision adds takes a new identifier, and one that it drops is cancelled", async () => {
  const earlier = WITHOUT_ORDINARY.replace("8 March", "5 March");
  const archive = await archiveWith(earlier, REORDERED);
  expect(messagesIn(archive)).toEqual(["JSE-088-2026-1 REPL 10", "JSE-088-2026-2 NEWM 4.5"]);
  await add(archive, WITHOUT_ORDINARY);
  expect(messagesIn(archive)).toEqual(["JSE-088-2026-1 REPL 10", "JSE-088-2026-2 cancelled"]);
});

test.each(["570/2025", "570A"])("%s keeps its identifiers when it is revised in the new year", async (number) => {
  const dated = (day) => edited("sample", ["088/2026", number], ["Date: 6 March 2026", `Date: ${day}`]);
  const identifiers = (archive) => [...messagesIn(archive), ...eventsIn(archive)].map((line) => line.split(" ")[0]);
  const archive = await archiveWith(dated("30 December 2025"));
  const before = identifiers(archive);
  expect(await add(archive, dated("5 January 2026"))).toMatchObject({ outcome: "revision" });
  expect(identifiers(archive)).toEqual(before);
  expect(before).toHaveLength(4);
});

test("an original that comes after its revision changes no identifier", async () => {
  const archive = await archiveWith(REORDERED, SAMPLE);
  expect(messagesIn(archive)).toEqual(["JSE-088-2026-1 REPL 4.5", "JSE-088-2026-2 REPL 10"]);
  expect(messagesIn(archive, { to: "2026-03-06" })).toEqual([]);
});

test("a mail with only a link is on the calendar under the notice's own UID, and gives no message", async () => {
  const archive = await archiveWith(
    asEml(
      "Market Notice 088/2026: Treatment of Karoo Logistics Limited (KRL) - Special Dividend - 11 March 2026 (Ex-date) is out.\n\nRead it at https://example.com/088.pdf",
    ),
  );
  expect(archive.status().toFetch).toEqual([{ number: "088/2026", link: "https://example.com/088.pdf" }]);
  expect([eventsIn(archive), messagesIn(archive)]).toEqual([["088-2026-2026-ex-date@exdate 0 2026-03-11"], []]);
  await add(archive, SAMPLE);
  expect(archive.status().toFetch).toEqual([]);
  expect(eventsIn(archive)[0]).toMatch(/^088-2026-2026-ex-date@exdate /);
});

test("a replaced notice's events are cancelled once, even when a search finds only its replacement", async () => {
  const archive = await archiveWith(SAMPLE, REORDERED, replacementOf("088/2026", "090/2026").replace("6 Mar", "9 Mar"));
  for (const criteria of [{}, { from: "2026-03-09" }]) {
    expect(messagesIn(archive, criteria)).toEqual([
      "JSE-088-2026-1 cancelled",
      "JSE-088-2026-2 cancelled",
      "JSE-090-2026-1 NEWM 10",
      "JSE-090-2026-2 NEWM 4.5",
    ]);
    expect(eventsIn(archive, criteria)).toEqual([
      "088-2026-2026-ex-date@exdate 2 2026-03-11 CANCELLED",
      "088-2026-2026-ldt@exdate 2 2026-03-10 CANCELLED",
      "090-2026-2026-ex-date@exdate 0 2026-03-11",
      "090-2026-2026-ldt@exdate 0 2026-03-10",
    ]);
  }
});

test("a withdrawal gives a cancellation advice with its elements in the schema's order", async () => {
  const [{ xml }] = messagesOf((await archiveWith(SAMPLE, WITHDRAWAL)).entries());
  expect(xml).toContain("seev.039.001.13");
  expect(field(xml, "CxlRsn(?!Cd)")).toContain("Notice 091/2026 replaces or withdraws it.");
  expect(xml.match(/(?<=<)\w+/g).join(" ")).toBe(
    "Document CorpActnCxlAdvc CxlAdvcGnlInf CxlRsnCd CxlRsn PrcgSts EvtCmpltnsSts EvtConfSts CorpActnGnlInf " +
      "CorpActnEvtId EvtTp Cd MndtryVlntryEvtTp Cd FinInstrmId OthrId Id Tp Cd Desc AcctsDtls ForAllAccts IdCd",
  );
});

test("a revision that was not fully read puts an event in doubt, and cancels nothing", async () => {
  const vague = revisionOn(
    "7 March",
    [", starting from the KRL positions open at the end of Tuesday, 10 March 2026 (LDT)", ""],
    ["10.00 (special dividend)", "10.00 (special dividend) less 3.17"],
  );
  const archive = await archiveWith(SAMPLE, vague);
  expect(eventsIn(archive)).toEqual([
    "088-2026-2026-ex-date@exdate 1 2026-03-11",
    "088-2026-2026-ldt@exdate 1 2026-03-10 TENTATIVE",
  ]);
});

describeShared("the ISO 20022 schema", () => {
  async function errorsIn(contents) {
    const schema = readFileSync(sharedPath("reference/seev.031.001.16.xsd"), "utf8");
    return (await validateXML({ xml: [{ fileName: "message.xml", contents }], schema })).errors;
  }

  test("accepts a replacement, which names the notification before it", async () => {
    const archive = await archiveWith(SAMPLE);
    const [before] = messagesOf(archive.entries());
    await add(archive, REORDERED);
    const [{ xml }] = messagesOf(archive.entries());
    expect(field(xml, "PrvsNtfctnId>\\s*<Id")).toBe(field(before.xml, "NtfctnId"));
    expect(await errorsIn(xml)).toEqual([]);
  });

  test.each(["sample", "name-change"])("accepts the ISIN and record date of %s, where it gives them", async (name) => {
    const [entry] = (await archiveOf([name])).entries();
    Object.assign(entry.report.event, { isin: "ZAE000000018", recordDate: "2026-03-13" });
    const [{ xml }] = messagesOf([entry]);
    expect([field(xml, "ISIN"), field(xml, "RcrdDt>\\s*<Dt")]).toEqual(["ZAE000000018", "2026-03-13"]);
    expect(await errorsIn(xml)).toEqual([]);
  });
});
