import { write, writeJson } from "../terminal.ts";
import { counted } from "./lines.ts";
import { type ArchiveFlags, withArchive } from "./open.ts";

export function samples(flags: ArchiveFlags & { remove?: boolean }): Promise<void> {
  const said = (outcome: "added" | "removed", count: number) =>
    flags.format === "json" ? writeJson({ [outcome]: count }) : write(`${counted(count, "sample file")} ${outcome}.\n`);
  return withArchive(
    flags,
    async (archive) => {
      if (flags.remove) return said("removed", await archive.removeSamples());
      const results = await archive.addSamples();
      return said("added", results.filter(({ id, outcome }) => id !== null && outcome !== "duplicate").length);
    },
    { create: !flags.remove },
  );
}
