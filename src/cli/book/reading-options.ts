// The flags of every command that reads a positions file.
import { type Command, InvalidArgumentError, Option } from "commander";
import { FIELDS, type Field, type ReadOptions } from "../../book/positions/types.ts";
import { collect } from "../options.ts";

type Columns = Partial<Record<Field, string[]>>;

export interface PositionsFlags {
  sheet?: string[];
  column?: Columns;
  decimalMark?: ReadOptions["decimalMark"];
}

export function addReadingOptions(command: Command): Command {
  return command
    .option("--sheet <name>", "read only this sheet of a workbook; repeat for more", collect)
    .option("--column <field=heading>", `take this column for a field: ${FIELDS.join(", ")}`, withColumn)
    .addOption(
      new Option("--decimal-mark <mark>", "how to read 1,000 where the file leaves it open").choices([
        "point",
        "comma",
      ]),
    );
}

export function readOptionsOf({ sheet, column, decimalMark }: PositionsFlags): ReadOptions {
  return { sheet, columns: column, decimalMark };
}

function withColumn(text: string, earlier: Columns = {}): Columns {
  const [, name = "", heading = ""] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const field = FIELDS.find((each) => each === name.trim().toLowerCase());
  if (field === undefined) throw new InvalidArgumentError(`Give FIELD=HEADING. The fields are ${FIELDS.join(", ")}.`);
  return { ...earlier, [field]: [...(earlier[field] ?? []), heading.trim()] };
}
