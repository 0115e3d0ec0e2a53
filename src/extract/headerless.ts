// A document with no market notice header is most often an issuer's announcement, and sometimes a damaged notice.

import { tokenize } from "../../grammar/lexing/lexer.ts";
import { is } from "../../grammar/tokens.ts";
import { HINTS_AT_CONTRACTS } from "../../grammar/vocabulary/layout.ts";
import type { Document } from "../model/document.ts";
import type { Reading } from "../model/reading.ts";
import { namesDerivativeFactor } from "./assemble/subject-matter.ts";

/** A saved report quotes contract codes and factors, and is no notice. */
export const IS_JSON = /^[\s[]*\{\s*"/;

/** Its reading; undefined if it adjusts contracts, and so must be read as a notice that has lost its header. */
export function readHeaderless({ prose, source }: Document): Reading | undefined {
  const isData = IS_JSON.test(source.text);
  if (!isData && adjustsContracts(prose)) return undefined;
  const message = "This looks like a market notice, but its header could not be read.";
  const gaps: Reading["gaps"] = !isData && hasTitle(prose) ? [{ kind: "missing", message, range: null }] : [];
  return { notice: null, event: null, dates: [], conflicts: [], asides: [], gaps };
}

function adjustsContracts(prose: string): boolean {
  // The first test spares most announcements the lexer.
  return (
    HINTS_AT_CONTRACTS.test(prose) &&
    tokenize(prose).some((token) => namesDerivativeFactor(token) || is(token, "Settlement"))
  );
}

/** As a notice has that was cut, garbled or only linked to. */
function hasTitle(prose: string): boolean {
  const opening = prose.slice(0, 1000);
  return /^\s*(JSE )?MARKET NOTICE\s*$/m.test(opening) || /market notice \d.*\btreatment of\b/is.test(opening);
}
