import type { Literal, Node, Root } from "mdast";
import type { Range, SourceText } from "./source.ts";

export type HeaderFieldName = "number" | "markets" | "date" | "subject" | "signatory" | "designation" | "contact";

/** A labelled value in the block that opens a market notice. */
export interface HeaderField extends Literal {
  type: "headerField";
  name: HeaderFieldName;
  label: string;
}

/** A line of working, with the lines that continue it. */
export interface Equation extends Literal {
  type: "equation";
}

/** Letterheads, lists of directors, running footers: on the page, but no part of the notice. */
export interface Furniture extends Literal {
  type: "furniture";
}

declare module "mdast" {
  interface RootContentMap {
    headerField: HeaderField;
    equation: Equation;
    furniture: Furniture;
  }
}

/** A document as the read stage hands it over. */
export interface Document {
  source: SourceText;
  /** mdast, with the three node types above added. Its positions point into `source.text`. */
  tree(): Root;
  /** The tree's header fields, in order. They are all that a check needs of it. */
  headerFields: HeaderField[];
  /** What a reader sees: the source without markup or furniture. Extraction's ranges all point into this. */
  prose: string;
  /** The prose that a node of the tree holds; for a header field, its value. */
  proseOf(node: Node): Range;
  toSource(range: Range): Range;
}
