import type { UnreadableCause } from "../../model/errors.ts";
import { NOT_FETCHED } from "../../model/to-fetch.ts";
import type { RuleGuide } from "../rule.ts";

const CAUSES: Record<UnreadableCause, [summary: string, explanation: string]> = {
  "cannot-open": ["The file could not be opened.", "Check the path and your permission to read it."],
  empty: ["The document has no text.", "A file that is still being written can look like this. Try it again."],
  locked: [
    "The file needs a password, or is encrypted.",
    "Check it again with its password, or ask for a copy that has none. An encrypted mail must be opened in a mail program.",
  ],
  "cut-off": ["The file ends before its end.", "A download or a copy stopped early. Fetch the file again."],
  damaged: [
    "Part of the file cannot be decoded.",
    "Nothing is reported from the rest, since the lost part may hold the terms.",
  ],
  unsupported: [
    "The file is of a kind that exdate does not read.",
    "Save it as PDF, Word (.docx), HTML, mail (.eml, .msg, mbox) or text.",
  ],
  "limit-exceeded": [
    "The document is past a limit of size, nesting or time.",
    "The message names the limit. Real notices are far below each.",
  ],
};

const NOTES: RuleGuide[] = [
  {
    name: "doubtful-text",
    severity: "warning",
    summary: "The text that was read may not be what the document shows, so a notice is at best unverified.",
    explanation:
      "The message names the cause, such as a comment or a stamp on the page, text printed over other text, or a " +
      "gap inside a number. Look at that place in the document itself.",
  },
  {
    name: "unread-page",
    severity: "info",
    summary: "Some pages are pictures, and did not go through OCR.",
    explanation:
      "OCR takes seconds a page, so it is left out when the rest of the PDF shows that it is not a notice of an event.",
  },
  {
    name: NOT_FETCHED,
    severity: "warning",
    summary: "A mail only links to the notice, which is still to be fetched.",
    explanation:
      "The report has the number and subject that the mail gives, and is unverified. exdate does not follow links " +
      "in mail. Download the notice from the address in the finding, and check that.",
  },
];

/** The findings that the readers raise, which have no check here. All but the notes make a report `unreadable`. */
export const UNREADABLE_GUIDES: RuleGuide[] = [
  ...NOTES,
  ...Object.entries(CAUSES).map(
    ([name, [summary, explanation]]): RuleGuide => ({ name, severity: "error", summary, explanation }),
  ),
];
