import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { linkToFetch } from "../../src/model/to-fetch.ts";
import { checkBytes } from "../../src/pipeline/check.ts";
import { partBytes } from "../../src/read/formats/index.ts";
import { asMsg } from "../support/forms/msg.ts";
import { asDocx, asEml, asHtml } from "../support/forms.ts";
import { corpusText } from "../support/notices.ts";
import { describeShared, sharedPath } from "../support/shared.ts";
import { read, textOf } from "./support.ts";

const SAMPLE = corpusText("sample");
const WORD = asDocx(SAMPLE);
const ATTACHED = { attachments: [{ name: "n.docx", bytes: WORD }] };

const reportsOf = async (file) => (await checkBytes(Buffer.from(file), { file: "a" })).map(({ report }) => report);
const outcomes = async (file) => (await reportsOf(file)).map(({ file, verdict }) => `${file} ${verdict}`);
const mail = (body, { subject = "Notice", type = "text/plain" } = {}) =>
  `From: a@example.com\nSubject: ${subject}\nContent-Type: ${type}; charset=utf-8\n\n${body}\n`;
const mailbox = (...mails) => mails.map((each) => `From a@example.com Fri Mar  6 09:00:00 2026\n${each}\n`).join("");
const alternatives = (plain, html) =>
  mail(
    `--b\nContent-Type: text/plain; charset=utf-8\n\n${plain}\n--b\nContent-Type: text/html; charset=utf-8\n\n${html}\n--b--`,
    {
      type: "multipart/alternative; boundary=b",
    },
  );

function uuencoded(bytes) {
  const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const letter = (value) => String.fromCharCode(32 + (value > 0 ? value : 64));
  const lines = bytes.toString("base64").match(/.{1,60}/g);
  const encode = (line) =>
    letter(Buffer.byteLength(line, "base64")) + line.replace(/./g, (sign) => letter(ALPHABET.indexOf(sign)));
  return `begin 644 n.docx\n${lines.map(encode).join("\n")}\n\`\nend`;
}

/** PKCS #7 with open lengths and the content in pieces, as Outlook writes it. */
function smime(content, type = "02") {
  const open = (tag, ...inside) => `${tag}80${inside.join("")}0000`;
  const identifier = (last) => `06092a864886f70d0107${last}`;
  const piece = (hex) => `0481${(hex.length / 2).toString(16).padStart(2, "0")}${hex}`;
  const pieces = content
    .toString("hex")
    .match(/.{1,400}/g)
    .map(piece);
  const inner = open("30", identifier("01"), open("a0", open("24", ...pieces)));
  const bytes = Buffer.from(
    open("30", identifier(type), open("a0", open("30", "020101", "3100", inner, "3100"))),
    "hex",
  );
  return asEml("", { attachments: [{ name: "smime.p7m", type: "application/pkcs7-mime", bytes }] });
}

test.each([
  ["an Outlook mail's body", asMsg(SAMPLE), ["a consistent"]],
  ["an Outlook mail's attachment", asMsg("Attached.", ATTACHED), ["a#n.docx consistent"]],
  [
    "an Outlook mail in a mail",
    asEml("FYI", { attachments: [{ name: "fw.msg", bytes: asMsg("Attached.", ATTACHED) }] }),
    ["a#fw.msg#n.docx consistent"],
  ],
  [
    "a mailbox",
    mailbox(mail("Lunch?\n\n>From noon.\n\nFrom 12:30 at the latest"), asEml("Attached.", ATTACHED), mail(SAMPLE)),
    ["a#mail-1 not-applicable", "a#mail-2#n.docx consistent", "a#mail-3 consistent"],
  ],
  ["a mailbox of one", mailbox(mail(SAMPLE)), ["a consistent"]],
  ["a uuencoded attachment", mail(`Attached.\n\n${uuencoded(WORD)}\n\nRegards`), ["a#n.docx consistent"]],
  [
    "a part that is uuencoded",
    asEml("Attached.", { attachments: [{ name: "n.uue", bytes: Buffer.from(uuencoded(WORD)) }] }),
    ["a#n.uue#n.docx consistent"],
  ],
  [
    "uuencode's base64 form",
    mail(`begin-base64 644 n.docx\n${WORD.toString("base64")}\n====`),
    ["a#n.docx consistent"],
  ],
  ["an opaque signature", smime(asEml("Attached.", ATTACHED)), ["a#smime.p7m#n.docx consistent"]],
  ["a plain part beside a stub", alternatives(SAMPLE, "<p>Open this in your browser.</p>"), ["a consistent"]],
  ["an HTML part beside a stub", alternatives("Use a program that shows HTML.", asHtml(SAMPLE)), ["a consistent"]],
])("%s is read", async (_, file, expected) => {
  expect(await outcomes(file)).toEqual(expected);
});

test("a stub with a long disclaimer is still a stub", async () => {
  const disclaimer = Array.from({ length: 300 }, (_, at) =>
    at
      .toString(26)
      .replace(/\d/g, "z$&")
      .replace(/\d/g, (d) => "qrstuvwxyz"[d]),
  );
  expect(await outcomes(alternatives(SAMPLE, `<p>View online.</p><p>${disclaimer.join(" ")}</p>`))).toEqual([
    "a consistent",
  ]);
});

test("a mailbox's quoting is undone", async () => {
  const [{ text }] = await checkBytes(Buffer.from(mailbox(mail(">From noon\n>>From a reply"), mail("Two"))));
  expect(text.trim()).toBe("From noon\n>From a reply");
});

test.each([
  ["locked", "an encrypted mail", smime(Buffer.from("secret"), "03")],
  ["locked", "a PGP mail", mail("-----BEGIN PGP MESSAGE-----\n\nabc")],
  ["cut-off", "half a uuencoded file", mail(uuencoded(WORD).slice(0, 500))],
  ["cut-off", "half an Outlook mail", asMsg("Attached.", ATTACHED).subarray(0, -1024)],
  ["limit-exceeded", "a mailbox of 1,001", mailbox(...Array(1001).fill(mail("Hello")))],
])("%s: %s", async (rule, _, file) => {
  expect((await reportsOf(file)).map(({ findings }) => findings[0].rule)).toEqual([rule]);
});

test("Outlook's HTML is taken out of its RTF, so that what is struck out is not read", async () => {
  const rtf = String.raw`{\rtf1\ansi\ansicpg1252\fromhtml1 {\fonttbl{\f0 Arial;}}{\*\htmltag64 <p>}\htmlrtf {\b x\htmlrtf0 Pay
{\*\htmltag84  <s>}250{\*\htmltag92 </s>} 275 \'96 \u8776? \{net\}\htmlrtf\par}\htmlrtf0 {\*\htmltag72 </p>}}`;
  expect(await textOf(asMsg("Pay 250 275", { rtf }))).toBe("Pay 275 – ≈ {net}");
});

test("an Outlook mail written as RTF is in doubt if it strikes something out", async () => {
  const [report] = await reportsOf(asMsg(SAMPLE, { rtf: String.raw`{\rtf1 {\strike 250} 275}` }));
  expect(report).toMatchObject({ verdict: "unverified", findings: [{ rule: "doubtful-text" }] });
});

test("a part's bytes are found by its report's name", async () => {
  const inner = asMsg("Attached.", { attachments: [{ name: "no#1.docx", bytes: WORD }] });
  const file = Buffer.from(mailbox(mail("Hello"), asEml("FYI", { attachments: [{ name: "fw.msg", bytes: inner }] })));
  const { file: name } = (await reportsOf(file))[1];
  expect(Buffer.from(await partBytes(file, name.slice(1)))).toEqual(WORD);
  expect([await partBytes(file, ""), await partBytes(file, "#mail-2#other"), await partBytes(WORD, "#a")]).toEqual([
    file,
    null,
    null,
  ]);
});

const TITLE = "Treatment of Karoo Logistics Limited (KRL) - Special Dividend - 11 March 2026 (Ex-date)";
const ADDRESS = "https://example.com/files/7f3a";

test.each([
  ["in its subject", mail(`Download it here: ${ADDRESS}.`, { subject: `FW: JSE Market Notice 08826 - ${TITLE}` })],
  ["in its body", mail(`Dear member\n\nMarket Notice 088/2026: ${TITLE} is now available.\n\n${ADDRESS}`)],
  [
    "as the words of a link",
    mail(
      `<a href="https://example.com/unsubscribe">Click here to unsubscribe</a><p><a href="${ADDRESS}">Market Notice 088/2026 - ${TITLE}</a></p>`,
      { type: "text/html" },
    ),
  ],
  ["in a header", mail(`MARKET NOTICE\n\nNumber: 088/2026\nSubject: ${TITLE}\n\nView the full notice: ${ADDRESS}`)],
  ["in Outlook", asMsg(`Click to view <${ADDRESS}>`, { subject: `Market Notice 088/2026: ${TITLE}` })],
  [
    "beside an attached disclaimer",
    asEml(`Market Notice 088/2026: ${TITLE}\n\nRead it at ${ADDRESS}`, {
      attachments: [{ name: "d.txt", bytes: Buffer.from("Private") }],
    }),
  ],
])("a mail that names a notice %s and only links to it is still to be fetched", async (_, file) => {
  const [report] = await reportsOf(file);
  expect(report).toMatchObject({
    verdict: "unverified",
    notice: { number: "088/2026", subject: TITLE },
    event: { exDate: "2026-03-11", underlyings: [{ ticker: "KRL" }] },
    factors: null,
  });
  expect(linkToFetch(report)).toBe(ADDRESS);
});

test("a digest gives a report for each notice, with its own link", async () => {
  const body = `Market Notice 088/2026: ${TITLE}\nhttps://example.com/088.pdf\nMarket Notice 089/2026: Margins\nhttps://example.com/089.pdf`;
  expect(
    (await reportsOf(mail(body))).map((report) => [report.file, report.notice.subject, linkToFetch(report)]),
  ).toEqual([
    ["a#088-2026", TITLE, "https://example.com/088.pdf"],
    ["a#089-2026", "Margins", "https://example.com/089.pdf"],
  ]);
});

test.each([
  ["has the notice attached", asEml(`Market Notice 88/2026 is here: ${ADDRESS}`, ATTACHED), ["a#n.docx consistent"]],
  ["is the notice", mail(`${SAMPLE}\nView this notice at https://example.com/088.pdf`), ["a consistent"]],
  ["only talks of one", mail("I have booked Market Notice 088/2026.\n\nhttps://example.com"), ["a not-applicable"]],
])("a mail that %s is not to be fetched", async (_, file, expected) => {
  expect(await outcomes(file)).toEqual(expected);
});

describeShared("mails that Outlook saved", () => {
  const saved = (name) => readFileSync(sharedPath("outlook", `${name}.msg`));

  test("the body is read, and small pictures get no report", async () => {
    expect((await checkBytes(saved("attachmentFiles"))).map(({ text }) => text)).toEqual(["attachmentFiles"]);
    expect(await read(saved("attachAndInline"))).toMatchObject({ rule: "empty" });
  });

  test("a mail inside a mail is opened", async () => {
    expect(await reportsOf(saved("msgInMsg"))).toMatchObject([
      { file: expect.stringMatching(/^a#.+\.msg$/), source: { format: "msg" } },
    ]);
  });
});
