import { html } from "hono/html";
import type { ArchivedNotice } from "../../../archive/schemas.ts";
import type { Range } from "../../../model/source.ts";
import type { Html } from "../layout.ts";

/** The page's own notice, or the issuer's announcement that is shown beside it. */
export type Whose = "notice" | "issuer";

const MOST_LIT = 10;

export const keyOf = ({ start, end }: Range) => `${start}-${end}`;

export function rangesIn(keys: string): Range[] {
  return [...keys.matchAll(/(\d+)-(\d+)/g)]
    .slice(0, MOST_LIT)
    .map(([, start, end]) => ({ start: Number(start), end: Number(end) }));
}

/** Makes the links that light up places in one document, and remembers where those are. */
export class Places {
  readonly #linked = new Map<string, Range>();

  /** `lit` is the places that the page opens at, as their link names them. */
  constructor(
    readonly document: ArchivedNotice,
    readonly whose: Whose,
    private readonly pageId: number,
    readonly lit = "",
  ) {}

  get linked(): Range[] {
    return [...this.#linked.values()];
  }

  /** The places of errors and warnings, which are marked whatever is lit. */
  get flagged(): Range[] {
    return this.document.report.findings.flatMap(({ span, severity }) => (span && severity !== "info" ? [span] : []));
  }

  /** The first place is the main one; the rest are those that disagree with it. */
  link(content: unknown, ...places: (Range | null | undefined)[]): Html {
    const ranges = places.filter((place) => place !== null && place !== undefined);
    if (ranges.length === 0) return html`${content}`;
    for (const { start, end } of ranges) this.#linked.set(keyOf({ start, end }), { start, end });
    const at = ranges.map(keyOf).join(",");
    const view = this.whose === "issuer" ? "&view=issuer" : "";
    return html`<a class="place" href="/notices/${this.pageId}?at=${at}${view}#lit" data-at="${at}" data-of="${this.whose}"${at === this.lit ? html` aria-current="true"` : ""}>${content}</a>`;
  }

  /** A value of the report, by its JSON Pointer. */
  field(content: unknown, pointer: string): Html {
    return this.link(content, this.document.report.spans[pointer]);
  }
}
