import type { Checked } from "../../model/report.ts";
import type { Progress } from "../progress.ts";
import { write } from "../terminal.ts";
import { renderReport } from "./render.ts";
import { renderLine } from "./render-line.ts";

/** The flags that ask for one form throughout. */
export interface Forms {
  brief?: boolean;
  full?: boolean;
}

/** One long name should not push every other line's columns apart. */
const WIDEST_NAME = 60;

/** Prints a file that was named in full, and one that was found in a folder on one line. */
export class Printer {
  readonly #named: Set<string>;
  readonly #files: Set<string>;
  readonly #nameWidth: number;
  #previous: "line" | "report" | undefined;
  #hasHiddenFindings = false;

  constructor(
    paths: readonly string[],
    files: readonly string[],
    private readonly flags: Forms,
    private readonly announcements: readonly Checked[],
  ) {
    this.#named = new Set(paths);
    this.#nameWidth = files.reduce((widest, { length }) => Math.max(widest, Math.min(length, WIDEST_NAME)), 0);
    this.#files = new Set(files);
  }

  add(checked: Checked): Promise<void> {
    const { report } = checked;
    const form = this.flags.full || (!this.flags.brief && this.#isNamed(report.file ?? "")) ? "report" : "line";
    const gap = this.#previous === "report" || (this.#previous && form === "report") ? "\n" : "";
    this.#previous = form;
    if (form === "report") return write(gap + renderReport(checked, this.announcements));
    this.#hasHiddenFindings ||= report.verdict !== "unreadable" && report.findings.length > 0;
    return write(gap + renderLine(report, this.#nameWidth));
  }

  async end(progress: Progress): Promise<void> {
    if (progress.total > 1) await write(`\n${progress}\n`);
    if (this.#hasHiddenFindings && !this.flags.brief) await write("To see the findings, name a file or add --full.\n");
  }

  /** A mail's attachment is called by the mail's name, a `#` and its own. */
  #isNamed(file: string): boolean {
    if (this.#files.has(file) || !file.includes("#")) return this.#named.has(file);
    return this.#isNamed(file.slice(0, file.lastIndexOf("#")));
  }
}
