import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { Archive, type OpenOptions } from "../../archive/archive.ts";
import { failedAs, isStorageError } from "../../archive/database.ts";
import { DATABASE_FILE, isReadOnly } from "../../archive/open.ts";
import type { ArchivedNotice } from "../../archive/schemas.ts";
import { UserError } from "../../model/errors.ts";

export interface ArchiveFlags {
  archive?: string;
  format?: string;
}

/** Runs a command on the archive. Only commands that add to it create it. */
export async function withArchive<Result>(
  flags: ArchiveFlags,
  work: (archive: Archive) => Promise<Result>,
  options: OpenOptions = { create: false },
): Promise<Result> {
  const archive = await Archive.open(flags.archive, options);
  try {
    return await work(archive);
  } catch (error) {
    if (failedAs(error, "read-only")) throw new UserError(readOnlyAdvice(archive));
    if (error instanceof UserError || !isStorageError(error) || "syscall" in error) throw error;
    throw new UserError(
      `The archive in ${archive.folder} failed: ${error.message}. If it is damaged, run exdate verify --rebuild or restore a backup.`,
    );
  } finally {
    await archive.close();
  }
}

const readOnlyAdvice = ({ folder }: Archive) =>
  `The archive in ${folder} is read-only. Copy it to a folder that you can write to, and change the copy.`;

/** Before a long run, of which every file would fail alike. */
export function refuseReadOnly(archive: Archive): void {
  if (isReadOnly(archive.folder)) throw new UserError(readOnlyAdvice(archive));
}

/** An archive that is not there reads as empty, which must not pass for healthy or for backed up. */
export function refuseMissing({ folder }: Archive): void {
  if (existsSync(join(folder, DATABASE_FILE))) return;
  const hasOriginals = existsSync(join(folder, "originals"));
  const advice = hasOriginals ? "Restore a backup, or run exdate verify --rebuild." : "Check --archive.";
  throw new UserError(`There is no ${hasOriginals ? "database" : "archive"} in ${folder}. ${advice}`);
}

/** Who signs a record when nobody is named. A container may run as a user that has no name. */
export function userName(): string {
  try {
    return userInfo().username;
  } catch {
    throw new UserError("Your user has no name here. Give one with --reviewer.");
  }
}

export function noticeNamed(archive: Archive, reference: string): ArchivedNotice {
  const notice = archive.get(reference);
  if (!notice) throw new UserError(`The archive in ${archive.folder} has no notice or ticker "${reference}".`);
  return notice;
}
