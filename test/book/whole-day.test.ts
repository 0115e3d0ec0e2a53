import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exdate, scratchFolder } from "../support/cli.ts";
import { corpusText, DATES, notice } from "../support/notices.ts";
import { csv } from "./support.ts";

const SPLIT = notice(
  `Veld Telecom Limited (VLT) will split each share into 4 shares. ${DATES}\n\nPosition factor = 4 / 1 = 4\n\nOptions factor = 1 / 4 = 0.25`,
  { event: "Share split", share: "Veld Telecom Limited (VLT)" },
).replace(/Number: \S+/, "Number: 091/2026");

function mailWith(attachments) {
  const parts = Object.entries(attachments).flatMap(([name, text]) => [
    "--part",
    "Content-Type: text/plain; charset=utf-8",
    `Content-Disposition: attachment; filename="${name}"`,
    "Content-Transfer-Encoding: base64",
    "",
    Buffer.from(text).toString("base64").replace(/.{76}/g, "$&\r\n"),
  ]);
  const head = ["From: notices@example.com", "Subject: Notices", "MIME-Version: 1.0"];
  return [...head, 'Content-Type: multipart/mixed; boundary="part"', "", ...parts, "--part--", ""].join("\r\n");
}

test("a day with two events goes from mail to reconciliation", () => {
  const cwd = scratchFolder();
  const run = (line) => exdate(line.split(" "), { cwd, env: { EXDATE_ARCHIVE: join(cwd, "archive") } });
  const save = (name, text) => writeFileSync(join(cwd, name), text);
  save("mail.eml", mailWith({ "dividend.txt": corpusText("sample"), "split.txt": SPLIT }));
  save(
    "book.csv",
    csv("A,19MAR26 KRL CSH,200,", "A,19MAR26 VLT PHY,-5,80", "B,19MAR26 VLT CSH,3,", "B,19MAR26 XYZ CSH,9,"),
  );
  save("closes.csv", "symbol,close\nKRL,214.50\n");

  expect(run("ingest mail.eml").status).toBe(0);
  expect(run("upcoming --from 2026-03-09 --positions book.csv").stdout).toMatch(/close.*KRL|KRL.*close/is);
  expect(run("adjust --ex-date 2026-03-11 --positions book.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs the close of KRL"),
  });
  expect(run("adjust --ex-date 2026-03-11 --positions book.csv --prices closes.csv -o day.csv").status).toBe(0);
  expect(readFileSync(join(cwd, "day.csv"), "utf8")).toMatch(
    /KRL CSH,200,,210,.*088\/2026.*VLT CSH,3,,12,.*091\/2026/s,
  );

  save(
    "booked.csv",
    csv("A,19MAR26 KRL CSH,210,", "A,19MAR26 VLT PHY,-20,20", "B,19MAR26 VLT CSH,3,", "B,19MAR26 XYZ CSH,9,"),
  );
  const reconciled = run("reconcile day.csv --against booked.csv --format json");
  expect([reconciled.status, reconciled.json()]).toMatchObject([
    1,
    { matched: 3, breaks: [{ account: "B", expected: "12", booked: "3", cause: "not-adjusted" }] },
  ]);
});
