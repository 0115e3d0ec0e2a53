import { InvalidArgumentError, Option } from "commander";

/** `--format`, with `pretty` as the default. */
export function formatOption(...more: string[]): Option {
  return new Option("--format <format>", "output format").choices(["pretty", "json", ...more]).default("pretty");
}

export function archiveOption(): Option {
  return new Option("--archive <dir>", "the archive's folder (default: in your data folder)").env("EXDATE_ARCHIVE");
}

export function passwordOption(): Option {
  return new Option("--password <password>", "password of locked PDFs").env("EXDATE_PASSWORD");
}

export function closuresOption(): Option {
  return new Option("--closures <file>", "extra days on which the JSE is closed, one YYYY-MM-DD a line").env(
    "EXDATE_CLOSURES",
  );
}

export function againstOption(): Option {
  return new Option("--against <path>", "the issuer's announcement, or a folder of them (repeatable)").argParser<
    string[]
  >(collect);
}

/** The flags of every command that reads notices. */
export interface ReadingFlags {
  password?: string;
  closures?: string;
}

export function notifyOption(): Option {
  return new Option("--notify <url>", "post each new corporate action and its verdict to this webhook").env(
    "EXDATE_NOTIFY",
  );
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

/** For an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** For a figure. Commander would let a second one replace the first in silence. */
export function onlyOnce(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("This option may be given only once.");
  return value;
}
