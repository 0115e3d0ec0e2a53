// The user's own columns in a result. Sheets with different headers share one, with a column for the sheet's name.
import { type Cell, decimalCell } from "../../export/spreadsheet.ts";
import type { Header } from "./columns.ts";
import { valueAt } from "./files/table.ts";
import type { Position } from "./position.ts";
import type { Sheet } from "./sheet.ts";
import { FIELDS, type Field } from "./types.ts";

/** A position as the own columns are to show it. */
export type Holding = Pick<Position, "contract" | "quantity" | "strike">;

export class OwnColumns {
  readonly headings: string[] = [];
  readonly #fields = new Map<Field, number>();
  /** For each sheet, where its columns go. */
  readonly #places = new Map<Header, [column: number, place: number][]>();
  readonly #sheetPlace: number | null;

  constructor(sheets: readonly Sheet[]) {
    for (const { header, kept } of sheets) {
      const places: [number, number][] = [];
      for (const column of kept) places.push([column, this.#placeFor(header, column, places)]);
      this.#places.set(header, places);
    }
    this.#sheetPlace = sheets.length > 1 ? this.headings.push("Sheet") - 1 : null;
  }

  #placeFor({ headings, columns }: Header, column: number, taken: readonly [number, number][]): number {
    const heading = headings[column] ?? "";
    const field = FIELDS.find((each) => columns[each] === column);
    const isFree = (place: number) =>
      !taken.some(([, each]) => each === place) && ![...this.#fields.values()].includes(place);
    const shared = field
      ? (this.#fields.get(field) ?? -1)
      : this.headings.findIndex((each, place) => each.toLowerCase() === heading.toLowerCase() && isFree(place));
    const place = shared >= 0 ? shared : this.headings.push(heading) - 1;
    if (field) this.#fields.set(field, place);
    return place;
  }

  placeOf(field: Field): number | undefined {
    return this.#fields.get(field);
  }

  /** The row as it came, but for `holding`. With `only`, just those fields are filled. */
  cellsOf(position: Position, holding: Holding, only?: readonly Field[]): Cell[] {
    const { cells, header, sheet, earlier } = position;
    const { columns } = header;
    const row: Cell[] = this.headings.map(() => null);
    for (const [column, place] of this.#places.get(header) ?? []) {
      if (only && !only.some((field) => columns[field] === column)) continue;
      const cell = cells[column] ?? null;
      row[place] = typeof cell === "string" && cell.startsWith('="') ? valueAt(cells, column) : cell;
    }
    const put = (field: Field, cell: Cell) => {
      const place = columns[field] === undefined ? undefined : this.#fields.get(field);
      if (place !== undefined) row[place] = cell;
    };
    const { quantity, strike, contract } = holding;
    const size = { decimal: String(quantity < 0n ? -quantity : quantity) };
    put("quantity", { decimal: String(quantity) });
    put("long", position.isShort ? ZERO : size);
    put("short", position.isShort ? size : ZERO);
    put("strike", decimalCell(strike));
    if (only || (earlier !== null && contract !== earlier.contract)) put("contract", contract);
    if (this.#sheetPlace !== null) row[this.#sheetPlace] = sheet;
    return row;
  }
}

const ZERO = { decimal: "0" };
