import { Unreadable } from "../../../model/errors.ts";
import type { Part } from "../reader.ts";

/** `begin 644 name`, then lines that each start with their count of bytes: `M` for the full 45. */
const BEGIN = /^begin [0-7]{3,4} (.+)\r?\n(?=[!-M][ -`]{2,61}\r?$)/m;
const END = /^end[ \t]*\r?$/m;

/** Takes the uuencoded files out of a mail's text. Scripts that mail from old Unix hosts still attach in this way. */
export function takeUuencoded(text: string): { rest: string; files: Part[] } {
  const files: Part[] = [];
  let [rest, unread] = ["", text];
  for (let begin = BEGIN.exec(unread); begin; begin = BEGIN.exec(unread)) {
    const encoded = unread.slice(begin.index + begin[0].length);
    const end = END.exec(encoded);
    if (!end) throw new Unreadable("cut-off", "The mail is cut off in a uuencoded attachment. Save it again.");
    const lines = encoded.slice(0, end.index).split(/\r?\n/);
    files.push({ name: begin[1] as string, bytes: Buffer.concat(lines.map(decodeLine)) });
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
