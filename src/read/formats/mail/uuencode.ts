import { Unreadable } from "../../../model/errors.ts";
import { UUENCODED } from "../detect.ts";
import type { Part } from "../reader.ts";

/** Takes the uuencoded files out of a mail's text. Scripts that mail from old Unix hosts still attach in this way. */
export function takeUuencoded(text: string): { rest: string; files: Part[] } {
  const files: Part[] = [];
  let [rest, unread] = ["", text];
  for (let begin = UUENCODED.exec(unread); begin; begin = UUENCODED.exec(unread)) {
    const [opening, name, base64Name = ""] = begin;
    const encoded = unread.slice(begin.index + opening.length);
    const end = /^(?:end|====)[ \t]*\r?$/m.exec(encoded);
    if (!end) throw new Unreadable("cut-off", "The mail is cut off in a uuencoded attachment. Save it again.");
    const lines = encoded.slice(0, end.index);
    const bytes = name ? Buffer.concat(lines.split(/\r?\n/).map(decodeLine)) : Buffer.from(lines, "base64");
    files.push({ name: name ?? base64Name, bytes });
    rest += unread.slice(0, begin.index);
    unread = encoded.slice(end.index + end[0].length);
  }
  return { rest: rest + unread, files };
}

function decodeLine(line: string): Uint8Array {
  // Past the end of a line whose trailing spaces were trimmed, this gives the 0 that a space stands for.
  const sixBits = (at: number) => (line.charCodeAt(at) - 32) & 63;
  return Uint8Array.from({ length: sixBits(0) }, (_, index) => {
    const [at, third] = [1 + index + Math.floor(index / 3), index % 3];
    return (sixBits(at) << (2 + 2 * third)) | (sixBits(at + 1) >> (4 - 2 * third));
  });
}
