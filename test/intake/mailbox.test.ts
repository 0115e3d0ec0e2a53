import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { mailboxAt } from "../../src/intake/mail/account.ts";
import { Senders } from "../../src/intake/mail/senders.ts";
import { archiveOf } from "../archive/support.ts";
import { numberOf } from "../generator/numbered.ts";
import { exdate, scratchFolder } from "../support/cli.ts";
import { trust } from "./certificate.ts";
import { describeWithDovecot, flakyRelay, SECRET } from "./dovecot.ts";
import { eventually, mailOf, numbersIn, proxyTo, serve, watching, watchOnce } from "./support.ts";

const SIGNED_IN = { mailbox: { password: SECRET } };
const outcomesOf = ({ results }) => results.map(({ number, outcome }) => `${outcome} ${number}`);
const added = (...indexes) => indexes.map((index) => `added ${numberOf(index)}`);

function fileWith(content) {
  const file = join(scratchFolder(), "secret.txt");
  writeFileSync(file, content);
  return file;
}

describeWithDovecot("a mailbox", (server) => {
  beforeEach(() => trust(server.certificate));

  async function deskWith(indexes, folder) {
    const [archive, box] = [await archiveOf(), server.newMailbox(folder)];
    const files = indexes.map((index) => box.deliver(mailOf(index)));
    const poll = (options = {}) => watchOnce(archive, [box.url()], { ...SIGNED_IN, ...options });
    return { archive, box, files, poll };
  }

  test("is read in order, resumed by UID, and left as it was", async () => {
    const { archive, box, poll } = await deskWith([]);
    expect(await poll()).toEqual({ results: [], problems: [] });
    for (const index of [1, 2]) box.deliver(mailOf(index));
    const before = box.files;
    expect(outcomesOf(await poll())).toEqual(added(1, 2));
    expect(await poll()).toEqual({ results: [], problems: [] });
    expect(box.files).toEqual(before);

    box.deliver(mailOf(3));
    expect(outcomesOf(await poll())).toEqual(added(3));
    expect(archive.get(numberOf(3)).file).toMatch(/^imaps:\/\/.*\/INBOX;UIDVALIDITY=\d+\/;UID=3#notice\.txt$/);
    expect(archive.status().sources).toMatchObject([{ lastGoodScan: expect.any(String), error: null }]);
  });

  test("that is renumbered gives its new mail, and announces nothing twice", async () => {
    const { archive, box, files, poll } = await deskWith([1, 2, 3]);
    const hook = await serve(() => "ok");
    await poll({ notify: hook.url });
    for (const file of files.slice(0, 2)) rmSync(file);
    box.deliver(mailOf(4));
    box.renumber();
    const { results } = await poll({ notify: hook.url });
    expect(outcomesOf({ results })).toEqual([`duplicate ${numberOf(3)}`, ...added(4)]);
    expect(results[1].file).toContain(";UID=2#");
    expect([archive.status().notices, hook.requests.length]).toEqual([4, 4]);
  });

  test("can be limited to named senders, and gives older mail when one is added", async () => {
    const { box, poll } = await deskWith([]);
    const from = ["NOTICES@example.com", "a@clearing.example", "notices@example.com.test", "a@notclearing.example"];
    for (const [index, sender] of from.entries()) box.deliver(mailOf(index, sender));
    const pollFor = (...senders) => poll({ mailbox: { password: SECRET, senders } });
    expect(outcomesOf(await pollFor("notices@example.com"))).toEqual(added(0));
    expect(outcomesOf(await pollFor("notices@example.com", "clearing.example")).slice(1)).toEqual(added(1));
  });

  test("whose connection keeps dropping loses nothing", async () => {
    const { archive, box } = await deskWith([1, 2, 3, 4]);
    let allowance = -700;
    const relay = await flakyRelay(server.port, () => (allowance += 900));
    const run = watching(archive, [box.url(relay.port)], { ...SIGNED_IN, intervalSeconds: 0.002 });
    await eventually(() => outcomesOf(run).sort()).toEqual(added(1, 2, 3, 4));
    expect(relay.cuts).toBeGreaterThan(3);
    expect(new Set(run.problems)).toEqual(new Set(["The connection was dropped."]));
    await eventually(() => archive.status()).toMatchObject({ failures: [], sources: [{ error: null }] });
  });

  test.each([false, true])(
    "gives a mail that the server could not read later (renumbered: %s)",
    async (isRenumbered) => {
      const { archive, box, files, poll } = await deskWith([1, 2, 3]);
      chmodSync(files[1], 0);
      await poll();
      expect(archive.status()).toMatchObject({ notices: 2, failures: [{ file: expect.stringMatching(/;UID=2$/) }] });
      chmodSync(files[1], 0o644);
      if (isRenumbered) box.renumber();
      watching(archive, [box.url()], SIGNED_IN);
      await eventually(() => archive.status()).toMatchObject({ notices: 3, failures: [] });
    },
  );

  test("names a mail that is too large, and one that goes before it is read", async () => {
    const { archive, box, files } = await deskWith([1, 2]);
    box.deliver(`Subject: Annual report\r\n\r\n${`${"x".repeat(1022)}\r\n`.repeat(26 * 1024)}`);
    box.deliver(mailOf(3));
    await watchOnce(archive, [box.url()], { ...SIGNED_IN, onResult: () => rmSync(files[1], { force: true }) });
    expect(numbersIn(archive)).toEqual([1, 3].map(numberOf));
    expect(archive.status().failures.map(({ message }) => message)).toEqual(
      expect.arrayContaining([
        expect.stringContaining('"Annual report" is larger than the limit of 25 MB'),
        expect.stringContaining("moved or deleted before it could be read"),
      ]),
    );
  });

  test("takes an OAuth2 token from a file that is renewed while the watch runs", async () => {
    const { archive, box } = await deskWith([1]);
    const tokenFile = fileWith("expired\n");
    const run = watching(archive, [box.url()], { mailbox: { tokenFile } });
    await eventually(() => run.problems[0]).toMatch(/^The server refused the sign-in/);
    writeFileSync(tokenFile, `${SECRET}\n`);
    await eventually(() => outcomesOf(run)).toEqual(added(1));
    expect(server.log).toMatch(new RegExp(`user=<${box.user}>, method=(XOAUTH2|OAUTHBEARER)`));
  });

  test("may be a folder within a folder, and a wrong name shows the right ones", async () => {
    const { archive, box, poll } = await deskWith([1], "JSE/Avis de marché & co");
    expect(outcomesOf(await poll())).toEqual(added(1));
    const { problems } = await watchOnce(archive, [box.url().replace("JSE/", "")], SIGNED_IN);
    expect(problems).toEqual([
      expect.stringMatching(/^There is no folder "Avis de .* There are: .*JSE\/Avis de marché/),
    ]);
  });

  test("is reached through the proxy in EXDATE_IMAP_PROXY", async () => {
    const { poll } = await deskWith([1]);
    const proxy = await proxyTo(server.port);
    vi.stubEnv("EXDATE_IMAP_PROXY", proxy.url.replace("//", "//desk:p%40ss@"));
    onTestFinished(() => vi.unstubAllEnvs());
    expect(outcomesOf(await poll())).toEqual(added(1));
    expect(proxy.tunnels).toEqual([`127.0.0.1:${server.port}`]);
  });

  test("is read by the command, which trusts a private CA only when told to, and keeps no password", async () => {
    const { archive, box } = await deskWith([1]);
    const args = ["watch", box.url(), "--once", "--archive", archive.folder];
    const untrusting = exdate(args, { env: { EXDATE_IMAP_PASSWORD: SECRET } });
    expect(untrusting).toMatchObject({ status: 1, stderr: expect.stringContaining("set NODE_EXTRA_CA_CERTS") });

    const savedByNotepad = fileWith(Buffer.from(`\ufeff${SECRET}\r\n`, "utf16le"));
    const run = exdate([...args, "--imap-password-file", savedByNotepad, "--sender", "@example.com"], {
      env: { NODE_EXTRA_CA_CERTS: server.certificate.certFile },
    });
    expect(run).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining(numberOf(1)) });
    const kept = readdirSync(archive.folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), "latin1"));
    expect([run.stdout, untrusting.stderr, ...kept].join()).not.toContain(SECRET);
  });
});

test("a server that says nothing is given up on in time", async () => {
  const silent = await serve(() => null);
  silent.server.removeAllListeners("connection").on("connection", (socket) => socket.resume());
  const url = silent.url.replace("http://", "imaps://desk@");
  const { problems } = await watchOnce(await archiveOf(), [url], { ...SIGNED_IN, timeoutSeconds: 0.2 });
  expect(problems).toEqual(["No answer within 0.2 seconds."]);
});

test.each([
  ["imaps://desk@Mail.Example.com:993", "imaps://desk@mail.example.com/INBOX"],
  ["imaps://ops@example.com@mail.example.com/inbox/", "imaps://ops%40example.com@mail.example.com/INBOX"],
  ["imaps://CORP%5Cops@[::1]:1993/Market notices/a@b", "imaps://CORP%5Cops@[::1]:1993/Market%20notices/a%40b"],
])("%s is one mailbox, however it is written", (text, address) => {
  expect([mailboxAt(text).address, mailboxAt(address).address]).toEqual([address, address]);
});

test.each([
  ["imaps://desk:hunter2@mail.example.com/INBOX", "never in the URL"],
  ["imaps://ops@example.com:hunter2/#@mail.example.com/INBOX", "never in the URL"],
  ["imap://desk:hunter2@mail.example.com/INBOX", "only over TLS"],
  ["imaps://mail.example.com/INBOX", "imaps://USER@HOST/FOLDER"],
  ["imaps://desk@mail.example.com/Notices #1", "# as %23"],
  ["imaps://desk@mail.example.com/100%", "% as %25"],
])("%s is refused, without showing a password", (text, cause) => {
  expect(() => mailboxAt(text)).toThrow(cause);
  expect(() => mailboxAt(text)).not.toThrow("hunter2");
});

test.each([
  [{}, ["desk"], "needs a password or an OAuth2 token"],
  [{ password: "a", token: "b" }, ["desk"], "Give only one"],
  [{ passwordFile: "no-such-file" }, ["desk"], "cannot be read (ENOENT)"],
  [{ password: "a", senders: ["the exchange"] }, ["desk"], "neither an address nor a domain"],
  [{ password: "a" }, ["desk", "risk"], "one mail account"],
  [{ senders: ["@example.com"] }, [], "only for a mailbox"],
])("the settings %j for %j are refused before any connection", async (mailbox, users, cause) => {
  const { url } = await serve(() => null);
  const sources = users.map((user) => url.replace("http://", `imaps://${user}@`));
  await expect(watchOnce(await archiveOf(), sources, { mailbox })).rejects.toThrow(cause);
});

test("senders may be pasted from a mail program", () => {
  const senders = new Senders(['"Notices, JSE" <Notices@example.com>; *@clearing.example', "example.org"]);
  expect(`${senders}`).toBe("@clearing.example @example.org notices@example.com");
});
