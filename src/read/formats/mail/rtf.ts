// Outlook keeps an HTML body inside RTF (MS-OXRTFEX): tags in `\htmltag` groups, and RTF-only text after `\htmlrtf`.
import { decodeAs } from "../encoding.ts";

const TOKEN = /((?:\\'[\da-f]{2})+)|\\([a-z]+)(-?\d+)? ?|\\([^a-z])|([{}])|([^\\{}\r\n]+)/gi;
const TABLES = new Set(["fonttbl", "colortbl", "stylesheet", "pntext"]);
const CHARACTERS = new Map(
  Object.entries({
    par: "\n",
    line: "\n",
    tab: "\t",
    endash: "–",
    emdash: "—",
    bullet: "•",
    lquote: "‘",
    rquote: "’",
    ldblquote: "“",
    rdblquote: "”",
    "~": "\u00a0",
    _: "-",
    "{": "{",
    "}": "}",
    "\\": "\\",
  }),
);
const CODE_PAGES: Record<string, string> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 65001: "utf-8" };

/** The name of a Windows code page, as `TextDecoder` knows it. */
export function encodingOf(codePage: number): string {
  return CODE_PAGES[codePage] ?? `windows-${codePage >= 1250 && codePage <= 1258 ? codePage : 1252}`;
}

/** The HTML that the RTF was made from; empty if it was written as RTF. */
export function htmlInRtf(rtf: string): string {
  if (!rtf.slice(0, 200).includes("\\fromhtml1")) return "";
  const encoding = encodingOf(Number(/\\ansicpg(\d+)/.exec(rtf)?.[1]));
  const outer: (typeof group)[] = [];
  let group = { isSkipped: false, isRtfOnly: false, standIns: 1 };
  let [html, standInsLeft] = ["", 0];
  const write = (text: string) => {
    if (!group.isSkipped && !group.isRtfOnly) html += text.slice(standInsLeft);
    standInsLeft = Math.max(0, standInsLeft - text.length);
  };
  for (const { 1: hex, 2: word, 3: value, 4: sign, 5: brace, 6: text, index } of rtf.matchAll(TOKEN)) {
    if (brace === "{") outer.push({ ...group });
    else if (brace === "}") [group, standInsLeft] = [outer.pop() ?? group, 0];
    else if (sign === "*") group.isSkipped ||= !rtf.startsWith("\\htmltag", index + 2);
    else if (word === "htmltag") group.isRtfOnly = false;
    else if (word === "htmlrtf") group.isRtfOnly = value !== "0";
    else if (word && TABLES.has(word)) group.isSkipped = true;
    else if (word === "uc") group.standIns = Number(value);
    else if (hex) write(decodeAs(encoding, Buffer.from(hex.replaceAll("\\'", ""), "hex")));
    else write(word === "u" ? String.fromCharCode(Number(value)) : (text ?? CHARACTERS.get(word ?? sign ?? "") ?? ""));
    // A Unicode character is followed by stand-ins for readers that lack it.
    if (word === "u") standInsLeft = group.standIns;
  }
  return html;
}

/** Whether RTF has text that is struck out or hidden, which its plain form shows like any other. */
export function hidesText(rtf: string): boolean {
  return /\\(?:strike|striked1|v|deleted)(?![a-z0])/.test(rtf);
}
