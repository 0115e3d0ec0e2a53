// Which of a Word file's runs are hidden or struck out, whether by their own formatting or through a style.
import { childOf, type Element, findAll, type Markup } from "../markup.ts";

/** What a run takes from the paragraph and table around it. */
interface Setting {
  styles: { "w:tbl"?: string; "w:p"?: string };
  /** Whether anything but white paper may lie behind it. */
  isShaded: boolean;
}

const HIDING = ["w:vanish", "w:strike", "w:dstrike"];
const OWN_STYLE = { "w:tbl": ["w:tblPr", "w:tblStyle"], "w:p": ["w:pPr", "w:pStyle"] } as const;
const LONGEST_CHAIN = 50;

export const settingOf = (element: Element | undefined) => element?.attributes["w:val"];

/** A switch is on by being there, unless its value says otherwise. */
export function isOn(setting: Element | undefined): boolean {
  return setting !== undefined && !["0", "false", "off"].includes(settingOf(setting) ?? "");
}

export class WordStyles {
  readonly #styles: Map<string | undefined, Element>;
  readonly #usualParagraph: string | undefined;
  readonly #defaults: Element | undefined;

  /** `sheet` is the root of styles.xml. */
  constructor(sheet: Element | undefined) {
    const styles = sheet ? findAll(sheet, "w:style") : [];
    this.#styles = new Map(styles.map((style) => [style.attributes["w:styleId"], style]));
    this.#usualParagraph = styles.find(
      ({ attributes }) => attributes["w:type"] === "paragraph" && /^(?:1|true|on)$/.test(attributes["w:default"] ?? ""),
    )?.attributes["w:styleId"];
    this.#defaults = childOf(sheet, "w:styles", "w:docDefaults", "w:rPrDefault", "w:rPr");
  }

  withoutUnseen(element: Element, outer: Setting = { styles: {}, isShaded: false }): Element {
    const setting = this.#within(element, outer);
    const children = element.children.flatMap((child): Markup[] => {
      if (typeof child === "string") return [child];
      return child.name === "w:r" && this.#hides(child, setting) ? [] : [this.withoutUnseen(child, setting)];
    });
    return { ...element, children };
  }

  #within(element: Element, outer: Setting): Setting {
    const { name } = element;
    // Tables, text boxes and pages have too many ways of being coloured for white text in them to be judged.
    if (name === "w:txbxContent" || (name === "w:document" && childOf(element, "w:background")))
      return { styles: {}, isShaded: true };
    if (name !== "w:tbl" && name !== "w:p") return outer;
    const style =
      settingOf(childOf(element, ...OWN_STYLE[name])) ?? (name === "w:p" ? this.#usualParagraph : undefined);
    const shading = childOf(element, "w:pPr", "w:shd") ?? this.#inherited(style, "w:pPr", "w:shd");
    const isShaded =
      outer.isShaded || name === "w:tbl" || shading !== undefined || findAll(element, "w:drawing", "w:pict").length > 0;
    return { styles: { ...outer.styles, [name]: style }, isShaded };
  }

  #hides(run: Element, { styles, isShaded }: Setting): boolean {
    const direct = (name: string) => childOf(run, "w:rPr", name);
    const levels = [settingOf(direct("w:rStyle")), styles["w:p"], styles["w:tbl"]];
    const styled = (name: string) => levels.map((style) => this.#inherited(style, "w:rPr", name));
    // These are toggles: set at two levels of style, they cancel (ECMA-376 part 1, 17.7.3).
    const isSet = (name: string) =>
      direct(name)
        ? isOn(direct(name))
        : isOn(childOf(this.#defaults, name)) || styled(name).filter(isOn).length % 2 === 1;
    const nearest = (name: string) => direct(name) ?? styled(name).find(Boolean);
    const isWhite = settingOf(nearest("w:color"))?.toUpperCase() === "FFFFFF";
    return HIDING.some(isSet) || (isWhite && !isShaded && !nearest("w:shd") && !nearest("w:highlight"));
  }

  /** A property of a style, or of the nearest style that it is based on. */
  #inherited(id: string | undefined, ...path: string[]): Element | undefined {
    let style = id === undefined ? undefined : this.#styles.get(id);
    for (let step = 0; style && step < LONGEST_CHAIN; step++) {
      const found = childOf(style, ...path);
      if (found) return found;
      style = this.#styles.get(settingOf(childOf(style, "w:basedOn")) ?? "");
    }
    return undefined;
  }
}
