import { readFile } from "node:fs/promises";
import { UserError } from "../model/errors.ts";
import { decodeText } from "../read/formats/encoding.ts";

/** A secret kept in a file, in whatever encoding an editor saved it, without its line ending. */
export async function secretIn(file: string): Promise<string> {
  const bytes = await readFile(file).catch(({ code }: NodeJS.ErrnoException) => {
    throw new UserError(`The secret in ${file} cannot be read (${code}).`);
  });
  const secret = decodeText(bytes).replace(/[\r\n]+$/, "");
  if (!secret) throw new UserError(`${file} should hold a secret, but is empty.`);
  if (/[\r\n]/.test(secret)) throw new UserError(`${file} should hold only the secret, but has several lines.`);
  return secret;
}
