import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import tls from "node:tls";
import { onTestFinished, vi } from "vitest";

/** A certificate for 127.0.0.1 that is its own authority. */
export function certificateIn(folder) {
  const [keyFile, certFile] = ["key.pem", "cert.pem"].map((name) => join(folder, name));
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=exdate-test";
  const names = ["-addext", "subjectAltName=IP:127.0.0.1"];
  execFileSync("openssl", [...request.split(" "), ...names, "-keyout", keyFile, "-out", certFile], { stdio: "ignore" });
  return { keyFile, certFile, key: readFileSync(keyFile), cert: readFileSync(certFile) };
}

/** What NODE_EXTRA_CA_CERTS does for a new process, done for this one until the test ends. */
export function trust({ cert }) {
  const create = tls.createSecureContext;
  const spy = vi.spyOn(tls, "createSecureContext").mockImplementation((options) => create({ ...options, ca: cert }));
  onTestFinished(() => spy.mockRestore());
}
