import type { AmendmentInput } from "../../archive/schemas.ts";
import { AMENDED_TERMS, type AmendedTerm, describeAmendment } from "../../model/amendment.ts";
import { UserError } from "../../model/errors.ts";
import { printable, write, writeJson } from "../terminal.ts";
import { type ArchiveFlags, noticeNamed, userName, withArchive } from "./open.ts";

interface Flags extends ArchiveFlags {
  reason: string;
  reviewer?: string;
  ticker?: string;
  line?: number;
  withdraw?: AmendedTerm[];
  /** Each term's flag, under commander's name for it. */
  [term: string]: unknown;
}

export function amend(reference: string, flags: Flags): Promise<void> {
  const { reason, reviewer = userName(), ticker, line } = flags;
  const changes = changesIn(flags);
  if (changes.length === 0) throw new UserError("Give a term to amend, such as --special 10.50. --help lists them.");
  return withArchive(flags, async (archive) => {
    const { id, number, verdict, amendments: earlier } = noticeNamed(archive, reference);
    await archive.whenFree(() => {
      for (const change of changes) archive.amend(id, { ...change, ticker, line, reason, reviewer });
    });
    const amendments = archive.get(id)?.amendments ?? [];
    if (flags.format === "json") return writeJson({ id, number, verdict, amendments });
    const added = amendments.slice(0, amendments.length - earlier.length).reverse();
    const lines = [...added.map(describeAmendment), `The verdict of ${number ?? `id:${id}`} stays ${verdict}.`];
    return write(`${lines.map(printable).join("\n")}\n`);
  });
}

function changesIn(flags: Flags): Pick<AmendmentInput, "term" | "value">[] {
  const typed = (term: AmendedTerm) => flags[term.replace(/-(.)/g, (_, letter) => letter.toUpperCase())] ?? [];
  return [
    ...(flags.withdraw ?? []).map((term) => ({ term, value: null })),
    ...AMENDED_TERMS.flatMap((term) => [typed(term)].flat().map((value) => ({ term, value: String(value) }))),
  ];
}
