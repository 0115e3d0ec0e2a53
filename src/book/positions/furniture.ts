// Rows that are not positions: empty ones, comments, repeated headers, remarks and totals.
import { type Row, textOf } from "../../export/spreadsheet.ts";
import { type Header, quantityColumns } from "./columns.ts";
import { valueAt } from "./files/table.ts";

/**
 * `total` holds no position. `labelled` has a contract beside the word Total, and `bare` a figure with no account or
 * contract, so both must prove themselves by their sums. `remark` is a phrase by itself, such as `End of report`.
 */
export type Furniture = "nothing" | "remark" | "total" | "labelled" | "bare";

const WORD = "(?:(?:grand|sub|net|gross)[ -]?)?tota(?:ls?|al)";
const TOTAL = new RegExp(`^${WORD}:?$`, "i");
export const TOTAL_WORD = new RegExp(String.raw`^${WORD}\b:?(?: (?:for|of)\b)?|[\s:-]{0,3}\b${WORD}:?$`, "i");
/** `Total SA` and `Total return swap` are instruments; these are not. */
const TOTAL_OF_CONTRACT = new RegExp(
  String.raw`\b${WORD}:?$|^${WORD}(?::| (?:for|of|long|short|futures|options|cfds|positions|contracts|\d+\w*)\b)|^(?:grand|sub)[ -]?total`,
  "i",
);
const SUM = /^(?:sum|net|(?:record |row )?count|records|rows)\b/i;

/** Makes the function that tells furniture from positions, when given a sheet's rows in order. */
export function furnitureFinder(header: Header): (cells: Row) => Furniture | null {
  const { columns, headings, result } = header;
  const figures = quantityColumns(header);
  const naming = [columns.contract, columns.underlying, result?.newContract].filter((column) => column !== undefined);
  const booked = [...naming, ...figures, columns.strike];
  let above: Row = [];

  /** `A001 Total` is one under account A001. `Total Return Fund` is a client. */
  const sumsAbove = (label: string) => {
    const rest = label.replace(TOTAL_WORD, "").trim().toUpperCase();
    const names = [columns.account, columns.member, ...naming].map((column) => valueAt(above, column).toUpperCase());
    return TOTAL_WORD.test(label) && names.some((name) => ` ${name} `.includes(` ${rest} `));
  };

  function totalBesideContract(cells: Row, contract: string): Furniture | null {
    if (TOTAL_OF_CONTRACT.test(contract)) return "total";
    const account = valueAt(cells, columns.account);
    const labels = account === "" ? cells.map((_, column) => valueAt(cells, column)) : [account];
    // With no account column, `Total` in another column may be on every row, as a kind of return.
    const isLabel = (label: string, at: number) => (columns.account !== undefined || at === 0) && TOTAL.test(label);
    return labels.some(isLabel) || sumsAbove(contract) || sumsAbove(account) ? "labelled" : null;
  }

  return (cells) => {
    const named = naming.find((column) => valueAt(cells, column) !== "");
    if (named === undefined) return withoutContract(cells, header, figures);
    const contract = valueAt(cells, named);
    // A header whose columns have moved is a bad row: what follows it would be read under the wrong headings.
    if (contract === headings[named] && booked.every((at) => valueAt(cells, at) === valueAt(headings, at)))
      return "nothing";
    if (cells.length === 1 && /^#\s/.test(contract)) return "nothing";
    const mentionsTotal = cells.some((cell) => typeof cell === "string" && /tota/i.test(cell));
    const found = mentionsTotal ? totalBesideContract(cells, contract) : null;
    if (found === null) above = cells;
    return found;
  };
}

function withoutContract(cells: Row, { columns }: Header, figures: readonly number[]): Furniture | null {
  const filled = cells.map((cell) => textOf(cell).trim()).filter((text) => text !== "" && text !== "\x1a");
  const [first] = filled;
  if (first === undefined || (filled.length === 1 && first.startsWith("#"))) return "nothing";
  if (SUM.test(first) || filled.some((text) => TOTAL_WORD.test(text))) return "total";
  if (figures.some((column) => valueAt(cells, column) !== ""))
    return valueAt(cells, columns.account) === "" ? "bare" : null;
  // A heading such as `Short positions` would change what the rows below it mean, and a row may be in one cell.
  const isRemark =
    filled.length === 1 &&
    /\p{L}:? /u.test(first) &&
    !/short|sold|sell|option|call|put|\b(?:CSH|PHY)\b|[;|\t]/i.test(first);
  return isRemark ? "remark" : null;
}
