import { UserError } from "../../model/errors.ts";
import type { Verdict } from "../../model/terms.ts";
import { walk } from "../../pipeline/inputs.ts";
import { CheckPool } from "../../pipeline/pool.ts";
import { optimiseLessEagerly } from "../engine.ts";
import type { ReadingFlags } from "../options.ts";
import { JsonArray, Progress } from "../progress.ts";
import { checkOptionsFrom } from "../reading.ts";
import { checkFiles, readAnnouncements } from "./documents.ts";
import { type Forms, Printer } from "./printer.ts";

interface Flags extends ReadingFlags, Forms {
  format: "pretty" | "json";
  exitZero?: boolean;
  against?: string[];
}

const EXIT_STATUS: Record<Verdict, number> = {
  consistent: 0,
  "not-applicable": 0,
  inconsistent: 1,
  unverified: 1,
  unreadable: 2,
};

export async function check(paths: string[], flags: Flags): Promise<void> {
  if (paths.includes("-") && flags.against?.includes("-"))
    throw new UserError("Standard input can hold the notice or the announcement, but not both.");
  const files: string[] = [];
  for await (const file of walk(paths)) files.push(file);
  if (files.length === 0) throw new UserError(`There are no files in ${paths.join(", ")}.`);

  const options = checkOptionsFrom(flags);
  const pool = new CheckPool({ isBatch: true, beforeThreads: optimiseLessEagerly });
  const progress = new Progress();
  try {
    const announcements = flags.against ? await readAnnouncements(flags.against, pool, options) : [];
    const reports = announcements.map(({ report }) => report);
    const issuer = flags.against && (await import("../../issuer/index.ts"));
    const json = flags.format === "json" ? new JsonArray() : undefined;
    const printer = new Printer(paths, files, flags, announcements);

    for await (const { report: own, text } of checkFiles(files, pool, options)) {
      const report = issuer ? issuer.heldAgainst(own, reports) : own;
      // Set as we go, so that the status is right even if the reader of our output goes away.
      const status = flags.exitZero && EXIT_STATUS[report.verdict] === 1 ? 0 : EXIT_STATUS[report.verdict];
      process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
      await (json ? json.add(report) : printer.add({ report, text }));
      progress.add(report.verdict);
    }
    await (json ? json.end() : printer.end(progress));
  } finally {
    await pool.close();
  }
}
