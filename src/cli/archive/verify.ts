import type { Archive } from "../../archive/archive.ts";
import type { ReadingFlags } from "../options.ts";
import { checkOptionsFrom } from "../reading.ts";
import { printable, write, writeJson } from "../terminal.ts";
import { counted } from "./lines.ts";
import { type ArchiveFlags, refuseMissing, withArchive } from "./open.ts";

export function verify(flags: ArchiveFlags & ReadingFlags & { rebuild?: boolean }): Promise<void> {
  const check = async (archive: Archive) => {
    refuseMissing(archive);
    if (flags.rebuild) await archive.rebuild(checkOptionsFrom(flags));
    const result = await archive.verify();
    const { ok, originals, notices, problems, unrecorded } = result;
    if (!ok) process.exitCode = 1;
    if (flags.format === "json") return writeJson(result);
    const lines = [
      ...problems,
      `${counted(originals, "original")} and ${counted(notices, "notice")}: ${ok ? "all in order" : counted(problems.length, "problem")}.`,
      ...(problems.some((problem) => !problem.startsWith("The original")) && !flags.rebuild
        ? ["The index can be made again, and keeps every review: exdate verify --rebuild"]
        : []),
      ...(unrecorded > 0
        ? [`${counted(unrecorded, "original")} with no record. Take them in with: exdate verify --rebuild`]
        : []),
    ];
    return write(`${lines.map(printable).join("\n")}\n`);
  };
  return withArchive(flags, check, { create: flags.rebuild === true });
}
