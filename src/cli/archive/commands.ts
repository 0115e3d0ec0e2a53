import { type Command, Option } from "commander";
import { EVENT_TYPES, VERDICTS } from "../../model/terms.ts";
import { addReadingOptions } from "../book/reading-options.ts";
import { withWebhookOptions } from "../intake/commands.ts";
import {
  archiveOption,
  closuresOption,
  collect,
  formatOption,
  onlyOnce,
  passwordOption,
  wholeNumber,
} from "../options.ts";

const NOTICE = "a notice's number (013/2026), a ticker for its latest notice, or id:N";

export function addArchiveCommands(program: Command): void {
  const command = (name: string, description: string, format = formatOption()) =>
    program.command(name).description(description).addOption(archiveOption()).addOption(format);
  const reading = (declared: Command) => declared.addOption(passwordOption()).addOption(closuresOption());

  withWebhookOptions(reading(command("ingest", "add notices to the archive")))
    .argument("[path...]", "files, folders, or - for standard input")
    .option("--retry", "try each recorded failure again")
    .addHelpText(
      "after",
      "\nExit status is 2 if a document failed, 1 if a webhook did, and otherwise 0, whatever the verdicts.\n\nExamples:\n  exdate ingest inbox/\n  exdate ingest --retry --password secret",
    )
    .action(async (paths, flags) => (await import("./ingest.ts")).ingest(paths, flags));

  withFilters(command("search", "find archived notices; with no query, list them all"))
    .option("--limit <n>", "results to show", wholeNumber, 20)
    .option("--offset <n>", "results to skip", wholeNumber, 0)
    .addHelpText(
      "after",
      "\nExamples:\n  exdate search lonz\n  exdate search 13/2026\n  exdate search '\"return of capital\"' --currency CHF --ex-from 2021-01-01",
    )
    .action(async (words, flags) => (await import("./search.ts")).search(words, flags));

  command("show", "show an archived notice, with its sources, revisions and records")
    .argument("<notice>", NOTICE)
    .option("--original", "write the original file to standard output instead")
    .addOption(new Option("--query", "draft a mail to the exchange from the findings instead").conflicts("original"))
    .action(async (notice, flags) => (await import("./show.ts")).show(notice, flags));

  const upcoming = command("upcoming", "list coming ex-dates")
    .option("--days <n>", "how far ahead to look (default: no limit)", wholeNumber)
    .option("--from <date>", "the first day (default: today in Johannesburg)")
    .option("--announced", "also adjusting events that an issuer has declared, with no market notice yet")
    .option("--positions <file>", "only the events that touch this book, with the closes and rates that they need");
  addReadingOptions(upcoming).action(async (flags) => (await import("./upcoming.ts")).upcoming(flags));

  command("review", "accept or reject an archived notice, or mark it as queried with the exchange")
    .argument("<notice>", NOTICE)
    .addOption(new Option("--accept", "accept it").conflicts("reject"))
    .option("--reject", "reject it")
    .addOption(
      new Option("--queried", "you have asked the exchange; it stays in view until answered").conflicts("answered"),
    )
    .option("--answered", "the exchange has answered")
    .option("--note <text>", "why")
    .option("--reviewer <name>", "who decides (default: your user name)")
    .addHelpText(
      "after",
      '\nExamples:\n  exdate review 013/2026 --accept --note "The slip does not reach the factor"\n  exdate review 147/2026 --queried --note "Asked JSE Clear about the second deduction"',
    )
    .action(async (notice, flags) => (await import("./review.ts")).review(notice, flags));

  command("amend", "supply or correct a term of an archived notice, for booking to use")
    .argument("<notice>", NOTICE)
    .requiredOption("--reason <text>", "why, and on whose word")
    .option("--special <rand>", "the special dividend, in rand a share", onlyOnce)
    .option("--ordinary <rand>", "the ordinary dividend that goes ex on the same day; 0 for none", onlyOnce)
    .option("--capital-return <rand>", "the return of capital", onlyOnce)
    .option("--ratio <new:old>", "new shares for those held", onlyOnce)
    .option("--subscription-price <rand>", "of a rights offer", onlyOnce)
    .option("--dividend-disadvantage <rand>", "a dividend that a rights offer's new shares forgo", onlyOnce)
    .option("--offer-price <rand>", "the cash a share of an offer, merger or scheme", onlyOnce)
    .option("--ex-date <date>", "YYYY-MM-DD", onlyOnce)
    .option("--last-day-to-trade <date>", "YYYY-MM-DD", onlyOnce)
    .option("--set-aside <figure>", "an unread figure that does not bear on the adjustment; repeatable", collect)
    .option("--line <n>", "the figure's line, if it is printed more than once", wholeNumber)
    .option("--ticker <ticker>", "whose payment it is, if the notice has several shares")
    .option("--withdraw <term>", "take back an amendment, such as special or set-aside; repeatable", collect)
    .option("--reviewer <name>", "who amends (default: your user name)")
    .addHelpText(
      "after",
      '\nThe notice\'s own report and verdict do not change.\n\nExamples:\n  exdate amend 088/2026 --special 10.50 --reason "JSE Clear confirmed it by mail"\n  exdate amend 088/2026 --set-aside R1.25 --reason "A fee, not a payment"',
    )
    .action(async (notice, flags) => (await import("./amend.ts")).amend(notice, flags));

  const exportFormat = new Option(
    "--format <format>",
    "jsonl, unless --output's extension says otherwise; seev is ISO 20022",
  ).choices(["jsonl", "json", "csv", "xlsx", "ics", "seev"]);
  withFilters(command("export", "write a search's results to a file", exportFormat))
    .option("-o, --output <path>", "a file; for seev, a folder or a .zip")
    .addHelpText(
      "after",
      "\nExamples:\n  exdate export --verdict inconsistent -o review.xlsx\n  exdate export --format ics > dates.ics\n  exdate export TBS --format seev -o messages/",
    )
    .action(async (words, flags) => (await import("./export.ts")).exportSearch(words, flags));

  command("status", "show the last good scan of each source, failures and unsent messages")
    .option("--dismiss-failures", "first clear the list of failures; their originals stay")
    .action(async (flags) => (await import("./status.ts")).status(flags));

  reading(command("reparse", "read every original again with this version, and list what changed")).action(
    async (flags) => (await import("./reparse.ts")).reparse(flags),
  );

  reading(command("verify", "check the archive's hashes and index"))
    .option("--rebuild", "first rebuild the index, and take in originals that have no record")
    .action(async (flags) => (await import("./verify.ts")).verify(flags));

  command("backup", "copy the archive, safely while it is in use")
    .argument("<folder>", "a new or empty folder; the copy is an archive like any other")
    .action(async (folder, flags) => (await import("./backup.ts")).backup(folder, flags));

  command("samples", "add the sample notices to the archive, or take them out again")
    .option("--remove", "take them out, with their reviews")
    .action(async (flags) => (await import("./samples.ts")).samples(flags));
}

function withFilters(command: Command): Command {
  return command
    .argument("[query...]", 'words, a number, a ticker, a figure, a contract code or a "quoted phrase"')
    .option("--ticker <ticker>", "only this share")
    .option("--type <type>", `only this event: ${EVENT_TYPES.join(", ")}, ordinary-dividend`)
    .option("--currency <code>", "only payments in this currency")
    .option(
      "--verdict <verdict>",
      `only this verdict: ${VERDICTS.filter((verdict) => verdict !== "unreadable").join(", ")}`,
    )
    .option("--rule <rule>", "only notices with a finding of this rule")
    .option("--issuer <status>", "only notices that compare so with the issuer: confirmed, differs, not-compared")
    .option("--queried", "only notices that await the exchange's answer")
    .option("--announced", "only issuers' announcements")
    .option("--no-announced", "no issuers' announcements")
    .option("--from <date>", "notices dated on or after this day (YYYY-MM-DD)")
    .option("--to <date>", "notices dated on or before this day")
    .option("--ex-from <date>", "ex-dates on or after this day")
    .option("--ex-to <date>", "ex-dates on or before this day");
}
