import { UserError } from "../../model/errors.ts";
import { printable, write, writeJson } from "../terminal.ts";
import { type ArchiveFlags, noticeNamed, userName, withArchive } from "./open.ts";

interface Flags extends ArchiveFlags {
  accept?: boolean;
  reject?: boolean;
  queried?: boolean;
  answered?: boolean;
  note?: string;
  reviewer?: string;
}

export function review(reference: string, flags: Flags): Promise<void> {
  const { accept, reject, queried, answered, note, reviewer = userName() } = flags;
  const decision = accept ? "accepted" : reject ? "rejected" : null;
  const mark = queried ? "queried" : answered ? "answered" : null;
  if (!decision && !mark) throw new UserError("Give --accept, --reject, --queried or --answered.");
  return withArchive(flags, async (archive) => {
    const { id, number } = noticeNamed(archive, reference);
    await archive.whenFree(() => {
      if (queried) archive.markQueried(id, { reviewer, note });
      if (answered) archive.markAnswered(id, { reviewer, note });
      if (decision) archive.review(id, { decision, reviewer, note });
    });
    const notice = archive.get(id);
    const done = [mark && `marked as ${mark}`, decision].filter(Boolean).join(" and ");
    return flags.format === "json"
      ? writeJson({ id, number, ...(mark && notice?.queries[0]), ...(decision && notice?.reviews[0]) })
      : write(`${number ?? `id:${id}`} ${done} by ${printable(reviewer)}.\n`);
  });
}
