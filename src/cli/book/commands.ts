import { type Command, InvalidArgumentError, Option } from "commander";
import {
  againstOption,
  archiveOption,
  closuresOption,
  collect,
  formatOption,
  onlyOnce,
  passwordOption,
  wholeNumber,
} from "../options.ts";
import { addReadingOptions, readOptionsOf } from "./reading-options.ts";
import { addReconcileCommand } from "./reconcile-command.ts";

const FACTOR_EXAMPLES = `
Give one event, with all amounts in one unit. Examples:
  exdate factor --close 370.06 --ordinary 12.29 --special 27.10 --strike 350 --strike 400
  exdate factor --split 1:10
  exdate factor --rights 1:16 --close 85.05 --subscription-price 74 --factor-places 8
  exdate factor --merger 2.533:1 --cash 0.90 --acquirer-close 8.366 --strike 20`;

const ADJUST_EXAMPLES = `
The positions file needs columns for the account, contract and quantity, and a strike for options. Examples:
  exdate adjust notice.pdf --positions book.csv --close 368.40
  exdate adjust 013/2026 --positions book.xlsx --close 368.40 --allocate --output adjusted.xlsx
  exdate adjust --ex-date 2026-01-14 --positions book.csv --prices closes.csv --changes-only --record`;

export function addBookCommands(program: Command): void {
  program
    .command("factor")
    .description("work out the factors and new strikes for an event's terms")
    .option("--close <price>", "closing price on the last day to trade", onlyOnce)
    .option("--special <amount>", "special dividend or return of capital, per share; of several, their sum", onlyOnce)
    .option("--ordinary <amount>", "ordinary dividend going ex on the same day", onlyOnce)
    .option("--split <new:old>", "split (3:1) or consolidation (1:10)", onlyOnce)
    .option("--bonus <new:held>", "capitalisation issue", onlyOnce)
    .option("--rights <new:held>", "rights offer", onlyOnce)
    .option("--subscription-price <price>", "price of a new share in a rights offer", onlyOnce)
    .option("--dividend-disadvantage <amount>", "a dividend that a rights offer's new shares forgo", onlyOnce)
    .option("--merger <new:old>", "merger: the acquirer's shares for the target's", onlyOnce)
    .option("--cash <amount>", "cash that a merger pays for each old share, beside the new shares", onlyOnce)
    .option("--acquirer-close <price>", "the acquirer's closing price, with --cash", onlyOnce)
    .option("--strike <price>", "a strike to adjust; repeat for more", collect)
    .option("--factor-places <n>", "round each factor before use (default: exact)", wholeNumber)
    .addOption(strikePlacesOption())
    .addOption(formatOption())
    .addHelpText("after", FACTOR_EXAMPLES)
    .action(async (flags) => (await import("./factor.ts")).factor(flags));

  addReadingOptions(program.command("adjust"))
    .description("turn a notice, or all of a day's, and a book of positions into the quantities and strikes to book")
    .argument("[notice]", "a notice's file, - for standard input, or the number of an archived notice")
    .requiredOption("--positions <file>", "CSV, TSV or xlsx; - for standard input")
    .option("--close <price>", "the real close on the last day to trade, in rand: derives the factor afresh", onlyOnce)
    .option("--fx <rate>", "rand per unit of a foreign payment's currency, with --close", onlyOnce)
    .option("--other-close <price>", "the close in rand of the share that holders receive, if it counts", onlyOnce)
    .option("--special <amount>", "replace or supply the special dividend or return of capital, in rand", onlyOnce)
    .option("--ordinary <amount>", "replace or supply the ordinary dividend of the same day, in rand", onlyOnce)
    .option("--factor <factor>", "use this position factor, such as 1.012721 or 357.77/330.67", onlyOnce)
    .addOption(againstOption())
    .addOption(
      new Option("--ex-date <day>", "apply every current archived notice that goes ex on this day, YYYY-MM-DD")
        .argParser(onlyOnce)
        .conflicts(["close", "fx", "otherClose", "special", "ordinary", "factor", "underlying", "against"]),
    )
    .option("--prices <file>", "with --ex-date: columns symbol, close and, for foreign payments, fx", onlyOnce)
    .option("--factor-for <symbol=factor>", "with --ex-date: use this factor for one share (repeatable)", withFactor)
    .option("--without <notice>", "with --ex-date: leave out a notice, by number or symbol (repeatable)", collect)
    .option("--factor-places <n>", "round a derived factor before use (default: exact)", wholeNumber)
    .addOption(strikePlacesOption())
    .option("--allocate", "make each member's clients add up to its rounded total, by largest remainder")
    .option("--underlying <symbol>", "adjust only this one of the notice's shares")
    .addOption(
      new Option(
        "--rights-change <what>",
        "what a rights offer changes if its notice is silent (default: size)",
      ).choices(["size", "quantity"]),
    )
    .option("--changes-only", "give only the entries to make, with a close and a reopening as two")
    .option("--record", "note in the archive who booked, when, and at what close and factor")
    .option("--reviewer <name>", "with --record: who books (default: your user name)")
    .option("-o, --output <file>", "write to a file, as its extension says unless --format is given")
    .addOption(formatOption("csv", "xlsx"))
    .addOption(archiveOption())
    .addOption(passwordOption())
    .addOption(closuresOption())
    .addHelpText("after", ADJUST_EXAMPLES)
    .action(async (notice, flags, command: Command) => {
      const format = command.getOptionValueSource("format") === "default" ? undefined : flags.format;
      await (await import("./adjust.ts")).adjust(notice, { ...flags, ...readOptionsOf(flags), format });
    });

  addReconcileCommand(program);
}

function withFactor(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, factor] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (name === undefined || factor === undefined) throw new InvalidArgumentError("Give it as in TBS=1.081955.");
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} has a factor already.`);
  return { ...earlier, [name]: factor };
}

function strikePlacesOption(): Option {
  return new Option("--strike-places <n>", "decimal places of new strikes (default: 2)").argParser(wholeNumber);
}
