import { UserError } from "../../model/errors.ts";
import { oneLine } from "../errors.ts";
import { BOOK_LIMITS } from "../limits.ts";
import { PositionsInDoubt, quoted } from "./doubt.ts";
import { headingKey, valueAt } from "./files/table.ts";
import { HEADING_TIERS, RESULT_FIELDS, RESULT_HEADINGS, type ResultField } from "./headings.ts";
import { FIELDS, type Field, type ReadOptions } from "./types.ts";

/** Where each thing stands in a row. */
export type Columns = Partial<Record<Field, number>>;

export interface Header {
  headings: string[];
  columns: Columns;
  /** Where an earlier adjustment put its columns; null unless the file is one's result. */
  result: Partial<Record<ResultField, number>> | null;
  /** The fields that the user settled, with a column or with none. */
  chosen: Set<Field>;
  /** The columns that were not taken, of those headed like a quantity, and like a long or a short one. */
  otherQuantities: number[];
  otherSides: Pick<Columns, "long" | "short">;
  /** Fields for which several columns are equally likely. */
  ties: [Field, number[]][];
}

/** The headings that the user gave for each field. */
export type Choices = Map<Field, string[]>;

const BOOKED_FIELDS: readonly Field[] = ["contract", "quantity", "long", "short", "strike", "expiry"];
/** A long and a short column say more than these do. */
const VAGUE_QUANTITY = /^(?:units|volume|size)$/;
const IN_THOUSANDS = /(?<!\d)000s?\b|thousand|million/i;

export function choicesOf({ columns = {} }: ReadOptions): Choices {
  const choices: Choices = new Map();
  for (const [field, headings] of Object.entries(columns)) {
    if (!FIELDS.includes(field as Field)) {
      throw new UserError(`A column cannot be taken for "${oneLine(field)}". The fields are ${FIELDS.join(", ")}.`);
    }
    if (headings !== undefined) choices.set(field as Field, [headings].flat());
  }
  return choices;
}

/** The column with this heading: as typed if there is one, and else in any case and punctuation. */
export function columnHeaded(headings: readonly string[], wanted: string): number {
  const exact = headings.findIndex((heading) => heading.toLowerCase() === wanted.trim().toLowerCase());
  const key = headingKey(wanted);
  return exact >= 0 || key === "" ? exact : headings.findIndex((heading) => headingKey(heading) === key);
}

/** What a row would mean as a header. */
export function headerOf(cells: readonly string[], choices: Choices): Header {
  const headings = cells.slice(0, BOOK_LIMITS.columns + 1).map((_, column) => valueAt(cells, column));
  const keys = headings.map(headingKey);
  const result = resultColumns(keys);
  const header: Header = {
    headings,
    columns: {},
    result,
    chosen: new Set(),
    otherQuantities: [],
    otherSides: {},
    ties: [],
  };
  const { columns, chosen } = header;
  for (const [field, wanted] of choices) {
    const column = wanted.map((each) => (each === "" ? -1 : columnHeaded(headings, each))).find((at) => at >= 0);
    if (column !== undefined) columns[field] = column;
    if (column !== undefined || wanted.includes("")) chosen.add(field);
  }
  const hasChosenSides = columns.long !== undefined || columns.short !== undefined;
  for (const { field, tiers } of HEADING_TIERS) {
    if (chosen.has(field) || (field === "quantity" && hasChosenSides)) continue;
    const free = freeColumns(header);
    const matches = tiers.map((tier) => free.filter((column) => tier.test(keys[column] ?? "")));
    const surest = matches.find((found) => found.length > 0);
    if (surest === undefined) continue;
    columns[field] = surest[0];
    if (surest.length > 1 && BOOKED_FIELDS.includes(field)) header.ties.push([field, surest]);
    if (field === "quantity") header.otherQuantities = matches.slice(0, -1).flat().slice(1);
  }
  settleQuantity(header, hasChosenSides);
  return header;
}

/** A book is read by its quantity or by its longs and shorts, never by both. */
function settleQuantity(header: Header, hasChosenSides: boolean): void {
  const { columns, headings, chosen } = header;
  const isPair = columns.long !== undefined && columns.short !== undefined;
  const isVague = !chosen.has("quantity") && VAGUE_QUANTITY.test(headingKey(valueAt(headings, columns.quantity)));
  const bySides = columns.quantity === undefined ? isPair || hasChosenSides : isPair && isVague;
  if (bySides) {
    delete columns.quantity;
    header.otherQuantities = [];
    return;
  }
  if (!chosen.has("quantity")) header.otherSides = { long: columns.long, short: columns.short };
  delete columns.long;
  delete columns.short;
}

function resultColumns(keys: readonly string[]): Header["result"] {
  // An earlier result's columns stand after the user's own.
  const found = RESULT_FIELDS.map((field) => [field, keys.lastIndexOf(headingKey(RESULT_HEADINGS[field]))] as const);
  const result = Object.fromEntries(found.filter(([, column]) => column >= 0));
  return "newQuantity" in result && "adjustedFor" in result ? result : null;
}

/** The columns that are the user's own: all but an earlier adjustment's. */
export function ownColumns({ headings, result }: Header): number[] {
  const added = Object.values(result ?? {});
  return [...headings.keys()].filter((column) => !added.includes(column));
}

export function freeColumns(header: Header): number[] {
  const taken = Object.values(header.columns);
  return ownColumns(header).filter((column) => !taken.includes(column));
}

/** The columns that hold a row's quantity. */
export function quantityColumns({ columns, result }: Header): number[] {
  const figures = result ? [result.newQuantity] : [columns.quantity, columns.long, columns.short];
  return figures.filter((column) => column !== undefined);
}

function missingFields(header: Header): Field[] {
  const { columns, result } = header;
  const hasParts = columns.underlying !== undefined && (columns.expiry ?? columns.type ?? columns.kind) !== undefined;
  const hasContract = hasParts || (columns.contract ?? result?.newContract) !== undefined;
  const missing: Field[] = hasContract ? [] : ["contract"];
  return quantityColumns(header).length > 0 ? missing : [...missing, "quantity"];
}

export function isHeader(cells: readonly string[], choices: Choices): boolean {
  return missingFields(headerOf(cells, choices)).length === 0;
}

/** Says what the row that comes closest to being a header lacks. */
export function noHeader(file: string, rows: readonly (readonly string[])[], choices: Choices): UserError {
  const advice = "Head the columns account, contract, quantity and, for options, strike.";
  for (const cells of rows) {
    const [field, another] = missingFields(headerOf(cells, choices));
    if (field === undefined || another !== undefined) continue;
    const reason = `${file} has no ${field} column: its headings are ${quoted(cells.slice(0, 30))}. ${advice}`;
    return new PositionsInDoubt(reason, field, cells);
  }
  const lack = `has no header naming a contract and a quantity in its first ${BOOK_LIMITS.titleRows} rows`;
  const widest = rows.reduce((most, cells) => (cells.length > most.length ? cells : most), []);
  return new PositionsInDoubt(`${file} ${lack}. ${advice}`, "contract", widest);
}

/** Refuses a header under which rows could be misread. */
export function checkHeader(file: string, header: Header): void {
  const { headings, columns, result, chosen, ties } = header;
  if (headings.length > BOOK_LIMITS.columns)
    throw new UserError(`${file} has more than ${BOOK_LIMITS.columns} columns.`);
  const keys = headings.map(headingKey);
  const marks = [/^new(?:quantity|qty)$/, /^adjustedfor$/];
  if (result === null && keys.some((key) => marks.some((mark) => mark.test(key)))) {
    throw new UserError(
      `${file} looks already adjusted, but has only one of the columns "New quantity" and "Adjusted for", as a list ` +
        "of changes does. Use the positions as they stood before the adjustment, or the whole adjusted file.",
    );
  }
  if (result !== null) return;
  for (const [field, tied] of ties) {
    const names = tied.map((column) => valueAt(headings, column));
    throw new PositionsInDoubt(`${file} has more than one ${field} column: ${quoted(names, " and ")}.`, field, names);
  }
  const scaled = quantityColumns(header)
    .map((column) => valueAt(headings, column))
    .find((heading) => IN_THOUSANDS.test(heading));
  if (scaled !== undefined) {
    throw new UserError(`${file} has a column ${quoted([scaled])}, which does not count single contracts.`);
  }
  // Passing such a column through would book its options as futures.
  const suspects = freeColumns(header).flatMap((column) =>
    /strike/.test(keys[column] ?? "") ? valueAt(headings, column) : [],
  );
  if (columns.strike === undefined && !chosen.has("strike") && suspects.length > 0) {
    const reason = `${file} has a column ${quoted(suspects)}. If it holds the options' strikes, head it "strike".`;
    throw new PositionsInDoubt(reason, "strike", suspects);
  }
}
