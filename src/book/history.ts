// The mark that each adjusted row carries, by which a second adjustment for the same notice is refused.
import { UserError } from "../model/errors.ts";
import { canonicalNoticeNumber } from "../model/notice-number.ts";
import type { PlainDate } from "../model/plain-date.ts";
import type { Outcome } from "./adjuster.ts";
import type { Share } from "./factors/shares.ts";
import type { Book } from "./positions/book.ts";
import { type Position, rowName } from "./positions/position.ts";
import type { BookWarning } from "./types.ts";

const SEPARATOR = " + ";

/** The word in front stops a spreadsheet from taking `012/2026` for a date. */
function markOf({ report, event, symbol }: Share): string {
  return report.notice?.number ? `notice ${report.notice.number}` : `${symbol} ${event.type} ex ${event.exDate ?? "?"}`;
}

/** The row's earlier marks, and this notice's if it applies. */
export function historyOf({ position, choice }: Outcome): string {
  if (choice === null) return position.adjustedFor;
  return position.adjustedFor === "" ? markOf(choice.share) : position.adjustedFor + SEPARATOR + markOf(choice.share);
}

export function refuseSecondAdjustment(file: string, { position, choice }: Outcome): void {
  if (choice === null || position.adjustedFor === "") return;
  const { number, replaces, attachmentOf } = choice.share.report.notice ?? {};
  for (const mark of position.adjustedFor.split(SEPARATOR)) {
    const marked = canonicalNoticeNumber(mark.replace(/^notice/i, ""));
    const isSame = mark.toLowerCase() === markOf(choice.share).toLowerCase();
    if (!isSame && (marked === null || ![number, replaces, attachmentOf].includes(marked))) continue;
    const relation = marked === replaces && marked !== null ? ", which this notice replaces" : "";
    throw new UserError(
      `${file} is already adjusted for ${mark}${relation} (row ${rowName(position)}). Adjusting it again would apply ` +
        "the factor twice. Use the positions as they stood on the last day to trade.",
    );
  }
}

/** Whether an earlier run's change to this row is of the same day, and so has not been booked yet either. */
export function isOfTheDay({ earlier }: Position, exDate: PlainDate | null): boolean {
  return earlier !== null && (earlier.exDate === null || exDate === null || earlier.exDate === exDate);
}

/** Says what became of the changes in a file that is an earlier adjustment's result. */
export function earlierResultWarnings(book: Book, exDate: PlainDate | null): BookWarning[] {
  if (!book.isResult) return [];
  const said = new Set(["The file is an earlier adjustment's result, so its new quantities and strikes were used."]);
  for (const position of book.positions()) {
    const { earlier } = position;
    if (earlier === null) continue;
    if (earlier.exDate === null) said.add("It gives no ex-date, so its changes are taken as still to be booked.");
    else if (isOfTheDay(position, exDate))
      said.add("Its changes of the same day are kept in the rows, but not in the totals.");
    else said.add("Its changes of another day are taken as booked, and are not shown again.");
  }
  return [{ code: "earlier-result", message: [...said].join(" ") }];
}

/** The number of the last notice in a row's marks. */
export function lastNoticeOf(marks: string): string | null {
  return /^notice (.+)$/.exec(marks.split(SEPARATOR).at(-1) ?? "")?.[1] ?? null;
}

export function hasOneMark(marks: string): boolean {
  return marks !== "" && !marks.includes(SEPARATOR);
}
