import { continued, paragraph, table } from "../blocks.ts";
import { fraction, inFont, raised, TICKED, UNTICKED } from "../glyphs.ts";
import { childOf, type Element, elementsIn, findAll, joinTexts } from "../markup.ts";
import { isOn, settingOf } from "./unseen.ts";

/** Tracked deletions, formatting (where `w:tab` is a tab stop), and the second copy that Word keeps of a text box. */
const UNREAD = new Set(["w:del", "w:moveFrom", "w:pPr", "w:rPr", "w:sdtPr", "w:tblPr", "mc:Fallback"]);

const FIXED_TEXT = new Map([
  ["w:tab", "\t"],
  ["w:ptab", "\t"],
  ["w:br", "\n"],
  ["w:cr", "\n"],
  ["w:noBreakHyphen", "-"],
  ["o:OLEObject", " [embedded object] "],
]);

/** WordprocessingML as text, with tracked changes accepted and equations written on one line. */
export function wordText(element: Element, before = ""): string {
  if (UNREAD.has(element.name)) return "";
  switch (element.name) {
    case "w:t":
    case "m:t":
      return element.children.filter((child) => typeof child === "string").join("");
    case "w:altChunk":
      return paragraph(element.children.join(""));
    case "w:p":
      return content(element) + (childOf(element, "w:pPr", "w:rPr", "w:del") ? "" : "\n\n");
    case "w:txbxContent":
      return paragraph(content(element));
    case "w:r":
      return runText(element);
    case "w:tbl":
      return table(rowsOf(element));
    case "w:sym":
      return symbol(element);
    case "w:checkBox":
      return `${isOn(childOf(element, "w:checked") ?? childOf(element, "w:default")) ? TICKED : UNTICKED} `;
  }
  return FIXED_TEXT.get(element.name) ?? equationText(element, before) ?? content(element);
}

function content(element: Element | undefined): string {
  return element ? joinTexts(elementsIn(element), wordText) : "";
}

function runText(run: Element): string {
  const property = (name: string) => childOf(run, "w:rPr", name);
  const text = inFont(content(run), property("w:rFonts")?.attributes["w:ascii"] ?? "");
  return property("w:vertAlign")?.attributes["w:val"] === "superscript" ? raised(text) : text;
}

function symbol({ attributes }: Element): string {
  const code = Number.parseInt(attributes["w:char"] ?? "", 16);
  return inFont(String.fromCharCode(code), attributes["w:font"] ?? "");
}

/** A cell that is merged with the one above it is empty in the file, and takes that cell's value. */
function rowsOf(grid: Element): string[][] {
  const above = new Map<number, string>();
  const kept = findAll(grid, "w:tr").filter((row) => !childOf(row, "w:trPr", "w:del"));
  return kept.map((row) => {
    let next = Number(settingOf(childOf(row, "w:trPr", "w:gridBefore"))) || 0;
    return findAll(row, "w:tc").map((cell) => {
      const column = next;
      next += Number(settingOf(childOf(cell, "w:tcPr", "w:gridSpan"))) || 1;
      const merge = childOf(cell, "w:tcPr", "w:vMerge");
      if (merge && settingOf(merge) !== "restart") return continued(above.get(column) ?? "", column);
      const text = content(cell);
      above.set(column, text);
      return text;
    });
  });
}

/** Office Math. A structure that changes the value keeps a sign of itself, so that `2²` never reads as `22`. */
function equationText(element: Element, before: string): string | null {
  const part = (name: string) => content(childOf(element, name));
  const parts = (name: string) => findAll(element, name).map(content);
  switch (element.name) {
    case "m:f":
      return ` ${fraction(part("m:num"), part("m:den"), before)} `;
    case "m:d": {
      const sign = (name: string, usual: string) => childOf(element, "m:dPr", name)?.attributes["m:val"] ?? usual;
      return sign("m:begChr", "(") + parts("m:e").join(sign("m:sepChr", "|")) + sign("m:endChr", ")");
    }
    case "m:sup":
      return content(element).replace(/^(?!(?:st|nd|rd|th)$).+/s, "^($&)");
    case "m:sub":
      return ` ${content(element)} `;
    case "m:rad":
      return `${raised(part("m:deg"))}√(${part("m:e")})`;
    case "m:nary":
      return (childOf(element, "m:naryPr", "m:chr")?.attributes["m:val"] ?? "∫") + content(element);
    case "m:eqArr":
      return parts("m:e").join("\n").replaceAll("&", "");
    case "m:m":
      return findAll(element, "m:mr")
        .map((row) => findAll(row, "m:e").map(content).join(" "))
        .join("\n");
    case "m:oMathPara":
      return parts("m:oMath").join("\n");
    default:
      return null;
  }
}
