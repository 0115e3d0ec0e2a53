import { type Command, Option } from "commander";
import { againstOption, closuresOption, formatOption, passwordOption } from "../options.ts";

export function addNoticeCommands(program: Command): void {
  program
    .command("check")
    .summary("check notices against themselves, and against their issuers")
    .description(
      "Say whether each notice's factor can be booked, with its event, its re-derived factors and every place where it disagrees with itself. A folder gets a line for each document.",
    )
    .argument("<path...>", "files (PDF, text, Markdown, HTML, docx, eml, msg, mbox), folders, or - for standard input")
    .addOption(formatOption())
    .addOption(againstOption())
    .addOption(new Option("--brief", "print one line for each document, as for a folder").conflicts("full"))
    .option("--full", "print the whole report of each document in a folder")
    .option("--exit-zero", "exit with 0 even when a notice is inconsistent or unverified")
    .addOption(passwordOption())
    .addOption(closuresOption())
    .addHelpText(
      "after",
      `
Exit status, the highest over all documents:
  0  consistent, or not a corporate-action notice
  1  inconsistent or unverified
  2  unreadable, or a wrong call

Examples:
  exdate check notice.pdf
  exdate check notice.pdf --against announcement.pdf
  exdate check inbox/ --format json > reports.json`,
    )
    .action(async (paths, flags) => (await import("./check.ts")).check(paths, flags));

  program
    .command("explain")
    .summary("describe a rule")
    .description("Describe a rule, with an example. With no rule, list them all.")
    .argument("[rule]", "a finding's rule, such as operand-mismatch")
    .addOption(formatOption())
    .action(async (rule, flags) => (await import("./explain.ts")).explain(rule, flags));

  program
    .command("ast")
    .summary("print a document's syntax tree")
    .description(
      "Print a document as an mdast tree, with typed nodes for header fields, tables, equations and page furniture.",
    )
    .argument("<file>", "a document, or - for standard input")
    .addOption(formatOption().default("json"))
    .option("--text", "print the text that positions point into, which for a PDF is rebuilt from its pages")
    .addOption(passwordOption())
    .action(async (file, flags) => (await import("./ast.ts")).ast(file, flags));

  program
    .command("schema")
    .summary("print the JSON Schema of a report")
    .description("Print the JSON Schema of one report in the array that `exdate check --format json` prints.")
    .addOption(formatOption().default("json").hideHelp())
    .action(async () => (await import("./schema.ts")).schema());
}
