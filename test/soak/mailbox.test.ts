import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { archiveOf } from "../archive/support.ts";
import { numberOf } from "../generator/numbered.ts";
import { describeWithDovecot, flakyRelay, SECRET } from "../intake/dovecot.ts";
import { eventually, mailOf, numbersIn, serve } from "../intake/support.ts";
import { BIN } from "../support/cli.ts";

const KILLS = 40;
const MAILS_A_ROUND = 6;

function seeded(seed, min, max) {
  const numbers = fc.sample(fc.noBias(fc.integer({ min, max })), { seed, numRuns: 997 });
  let drawn = 0;
  return () => numbers[drawn++ % numbers.length];
}

describeWithDovecot("a mailbox", (server) => {
  test("loses and doubles nothing through kills, cut connections, a restart and new UIDs", async () => {
    const [archive, box] = [await archiveOf(), server.newMailbox()];
    const relay = await flakyRelay(server.port, seeded(1, 500, 30_000));
    const [lifetime, luck] = [seeded(2, 0, 200), seeded(3, 1, 10)];
    const hook = await serve(() => ({ status: luck() === 1 ? 500 : 204 }));

    function startWatch() {
      const flags = ["--interval", "0.05", "--timeout", "5", "--sender", "@example.com", "--notify", hook.url];
      const child = spawn(
        process.execPath,
        [BIN, "watch", box.url(relay.port), "--archive", archive.folder, ...flags],
        {
          env: { ...process.env, EXDATE_IMAP_PASSWORD: SECRET, NODE_EXTRA_CA_CERTS: server.certificate.certFile },
          stdio: ["ignore", "pipe", "ignore"],
        },
      );
      const ended = once(child, "exit");
      const kill = () => child.kill("SIGKILL") && ended;
      onTestFinished(kill);
      return { kill, ended, isAtWork: once(child.stdout, "data") };
    }

    const wanted = [];
    for (let round = 0; round < KILLS; round++) {
      for (let count = 0; count < MAILS_A_ROUND; count++) {
        box.deliver(mailOf(wanted.length));
        wanted.push(numberOf(wanted.length));
      }
      box.deliver(mailOf(900 + round, "someone@example.org"));
      if (round === 8 || round === 20) {
        await server.stop();
        box.renumber();
        await server.start();
      }
      // Now and then two watches race for the same mail.
      const watches = round % 5 === 0 ? [startWatch(), startWatch()] : [startWatch()];
      await Promise.race(watches.flatMap(({ isAtWork, ended }) => [isAtWork, ended]));
      await sleep(lifetime());
      for (const { kill } of watches) expect(await kill()).toEqual([null, "SIGKILL"]);
    }

    startWatch();
    await expect.poll(() => archive.status().notices, { timeout: 300_000 }).toBe(wanted.length);
    await eventually(() => archive.status()).toMatchObject({ failures: [], unsent: [] });
    expect(relay.cuts).toBeGreaterThan(KILLS / 2);
    expect(numbersIn(archive)).toEqual(wanted);
    expect(wanted.filter((number) => archive.get(number).sources.length !== 1)).toEqual([]);
    const byKey = new Map(
      hook.requests.map(({ headers, body }) => [headers["idempotency-key"], JSON.parse(body).number]),
    );
    expect([...byKey.values()].sort()).toEqual(wanted);
    expect(await archive.verify()).toMatchObject({ originals: wanted.length, unrecorded: 0, problems: [] });
    expect(box.files.filter((file) => file.startsWith("new/"))).toHaveLength(wanted.length + KILLS);
  });
});
