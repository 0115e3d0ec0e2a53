// A workbook stores dates and codes such as 000973 as plain numbers. Only the cell's format tells what they are.
import type { Cell } from "../../../export/spreadsheet.ts";
import { Decimal } from "../../../model/decimal.ts";
import { scanXml } from "./xml.ts";

/** Turns a stored number into the cell that its user sees. */
export type NumberReader = (stored: string, style: number) => Cell;

/** What a spreadsheet shows of a number; beyond it lies binary noise such as 370.05000000000001. */
const SHOWN_DIGITS = 15;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?$/i;
const DAY_SECONDS = 86_400;
/** The serial numbers of 1 January 1970 in the two date systems, and of 31 December 9999. */
const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 };
const LAST_SERIAL = 2_958_465;

const isBuiltInDate = (id: number) =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

export function numberReader(styles: Uint8Array | undefined, dateSystem: 1900 | 1904): NumberReader {
  const formats = formatsOf(styles).map(({ id, code }) => {
    const [positive = ""] = (code ?? "").split(";");
    const bare = positive.replace(/"[^"]*"|\\.|[_*].|\[[^\]]*\]|General/gi, "");
    return {
      isDate: code === undefined ? isBuiltInDate(id) : /[dmyhs]/i.test(bare),
      mask: /^0[0-]*0$/.test(bare) ? positive.match(/"[^"]*"|\\.|[_*].|\[[^\]]*\]|./g) : null,
    };
  });
  return (stored, style) => {
    if (!NUMBER.test(stored)) return stored;
    const decimal = /^-?[1-9]\d*$/.test(stored) ? stored : new Decimal(stored).toSD(SHOWN_DIGITS).toString();
    const format = formats[style];
    if (format?.isDate) return dateOfSerial(Number(stored), dateSystem) ?? { decimal };
    const shown = format?.mask && /^\d+$/.test(decimal) ? masked(decimal, format.mask) : decimal;
    return shown === decimal ? { decimal } : shown;
  };
}

/** The number format of each cell style, in order. Built-in formats have no code. */
function formatsOf(styles: Uint8Array | undefined): { id: number; code: string | undefined }[] {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  let list = "";
  scanXml(styles, {
    open(name, { numFmtId, formatCode }) {
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(name)) list = name;
      if (name === "numFmt" && list === "numFmts") codes.set(Number(numFmtId), formatCode);
      if (name === "xf" && list === "cellXfs") ids.push(Number(numFmtId ?? 0));
    },
  });
  return ids.map((id) => ({ id, code: codes.get(id) }));
}

/** The digits in a format such as `000000` or `"C"00-0000`. */
function masked(digits: string, mask: readonly string[]): string {
  const places = mask.filter((piece) => piece === "0").length;
  const padded = digits.padStart(places, "0");
  let used = 0;
  let next = padded.length - places;
  const pieces = mask.map((piece) => {
    if (piece !== "0") return /^[_*[]/.test(piece) ? "" : piece.replace(/^\\|"/g, "");
    const taken = padded.slice(used, ++next);
    used = next;
    return taken;
  });
  return pieces.join("");
}

/** A time of day with no date is given as text. */
export function dateOfSerial(serial: number, dateSystem: 1900 | 1904 = 1900): Cell {
  if (serial < 0 || serial > LAST_SERIAL) return null;
  const seconds = Math.round((serial - UNIX_EPOCH[dateSystem]) * DAY_SECONDS);
  const moment = new Date(seconds * 1000).toISOString().slice(0, -".000Z".length);
  return serial < 1 ? moment.slice(-"hh:mm:ss".length) : { date: moment.replace("T00:00:00", "") };
}
