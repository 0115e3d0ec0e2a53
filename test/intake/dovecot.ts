// A real Dovecot, on loopback, with all its files in a temporary folder.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer as createWebServer } from "node:http";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";
import { certificateIn } from "./certificate.ts";
import { configurationOf, OWNER, SECRET } from "./dovecot-settings.ts";

/** One named in EXDATE_DOVECOT must work, so that CI cannot skip. */
const DOVECOT = process.env.EXDATE_DOVECOT || ["/usr/sbin/dovecot"].find(fs.existsSync);

export { SECRET };

/** A suite with a running server. It shows as skipped where Dovecot is not installed. */
export function describeWithDovecot(name, suite) {
  if (!DOVECOT) return describe(name, (test) => test.skip("needs Dovecot: install dovecot-imapd", () => {}));
  describe(name, () => {
    const server = new Dovecot();
    beforeAll(() => server.start());
    afterAll(() => server.remove());
    suite(server);
  });
}

class Dovecot {
  #users = 0;
  #process;
  /** Dovecot 2.4 asks a web server whether an OAuth2 token is good, and whose it is. */
  #tokenJudge = createWebServer(async (request, response) => {
    const active = new URLSearchParams(await text(request)).get("token") === SECRET;
    response.setHeader("content-type", "application/json").end(JSON.stringify({ active, email: this.#newestUser }));
  });

  async start() {
    if (!this.folder) await this.#configure();
    this.#process = spawn(DOVECOT, ["-F", "-c", join(this.folder, "dovecot.conf")], { stdio: "inherit" });
    for (let tries = 0; !(await accepts(this.port)); tries++) {
      if (this.#process.exitCode !== null || tries === 600) throw new Error("Dovecot did not start.");
      await sleep(50);
    }
  }

  async stop() {
    if (this.#process?.kill()) await once(this.#process, "exit");
  }

  async remove() {
    await this.stop();
    this.#tokenJudge.close();
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  get log() {
    return fs.readFileSync(join(this.folder, "log"), "utf8");
  }

  /** A folder of a user whom no other test has. */
  newMailbox(folder = "INBOX") {
    this.#users++;
    return new Maildir(this, this.#newestUser, folder);
  }

  get #newestUser() {
    return `desk${this.#users}@example.com`;
  }

  async #configure() {
    this.folder = fs.mkdtempSync(join(tmpdir(), "exdate-imap-"));
    fs.chmodSync(this.folder, 0o755);
    this.certificate = certificateIn(this.folder);
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    this.port = probe.address().port;
    await once(probe.close(), "close");
    await once(this.#tokenJudge.listen(0, "127.0.0.1"), "listening");
    const version = execFileSync(DOVECOT, ["--version"], { encoding: "utf8" });
    const settings = { ...this, version, tokenPort: this.#tokenJudge.address().port };
    fs.writeFileSync(join(this.folder, "dovecot.conf"), configurationOf(settings));
  }
}

function accepts(port) {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

class Maildir {
  #delivered = 0;
  #renumbered = 0;

  constructor(server, user, folder) {
    Object.assign(this, { server, user, folder });
    const home = join(server.folder, user);
    this.path = folder === "INBOX" ? home : join(home, `.${folder.replaceAll("/", ".")}`);
    for (const maildir of new Set([home, this.path]))
      for (const part of ["", "cur", "new", "tmp"]) {
        fs.mkdirSync(join(maildir, part));
        fs.chownSync(join(maildir, part), OWNER.uid, OWNER.gid);
      }
  }

  /** By default, straight to the server. */
  url(port = this.server.port) {
    return `imaps://${this.user}@127.0.0.1:${port}/${this.folder}`;
  }

  /** Returns the mail's file. Dovecot numbers new files in the order of their names. */
  deliver(mail) {
    const name = `${1_700_000_000 + ++this.#delivered}.test`;
    const [partial, whole] = ["tmp", "new"].map((part) => join(this.path, part, name));
    fs.writeFileSync(partial, mail);
    fs.chownSync(partial, OWNER.uid, OWNER.gid);
    fs.renameSync(partial, whole);
    return whole;
  }

  /** A mail's flags, and whether it is still recent, are in its path. */
  get files() {
    return ["cur", "new"].flatMap((part) => fs.readdirSync(join(this.path, part)).map((name) => `${part}/${name}`));
  }

  /** As after a restore or a move to another server: a new UIDVALIDITY, and UIDs from 1 again. */
  renumber() {
    for (const name of fs.readdirSync(this.path).filter((name) => name.startsWith("dovecot.")))
      fs.rmSync(join(this.path, name), { force: true });
    const list = join(this.path, "dovecot-uidlist");
    fs.writeFileSync(`${list}.new`, `3 V${1000 + ++this.#renumbered} N1\n`);
    fs.chownSync(`${list}.new`, OWNER.uid, OWNER.gid);
    fs.renameSync(`${list}.new`, list);
  }
}

/** Passes connections on to a port on loopback, and cuts each after as many of the server's bytes as `allowance` says. */
export async function flakyRelay(port, allowance) {
  const relay = { cuts: 0 };
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port, host: "127.0.0.1", noDelay: true });
    let left = allowance();
    client.pipe(upstream);
    upstream.on("data", (chunk) => {
      if (chunk.length <= left) client.write(chunk);
      else {
        relay.cuts++;
        client.end(chunk.subarray(0, left));
        upstream.destroy();
      }
      left -= chunk.length;
    });
    upstream.on("error", () => {}).on("close", () => client.end());
    client.on("error", () => {}).on("close", () => upstream.destroy());
    sockets.add(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return Object.assign(relay, { port: server.address().port });
}
