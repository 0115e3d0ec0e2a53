import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { z } from "zod";
import { ArchiveBusy } from "../archive/busy.ts";
import { BadInput, BadPositions, DayStopped, FactorInDoubt, PositionsInDoubt } from "../book/index.ts";
import { UserError } from "../model/errors.ts";

export const errorSchema = z.object({
  error: z.object({
    code: z.string().describe("Stable, for programs"),
    message: z.string().describe("For people"),
    details: z
      .unknown()
      .describe(
        "The candidates of `factor-in-doubt`, the stops of `day-stopped` or the rows of `bad-positions`. " +
          "For a `bad-request` that one parameter would settle, its name as `input`, with any `choices`. Otherwise null",
      ),
  }),
});

const STATUSES = {
  "bad-request": 400,
  unauthorised: 401,
  forbidden: 403,
  "not-found": 404,
  "too-large": 413,
  "factor-in-doubt": 422,
  "day-stopped": 422,
  "bad-positions": 422,
  internal: 500,
  busy: 503,
} as const satisfies Record<string, ContentfulStatusCode>;

/** A request that is turned down, in words meant for whoever sent it. */
export class Refusal extends Error {
  readonly status: ContentfulStatusCode;

  constructor(
    readonly code: keyof typeof STATUSES,
    message: string,
    readonly details: unknown = null,
    /** What to do about it on a page. */
    readonly advice: string | null = null,
  ) {
    super(message);
    this.status = STATUSES[code];
  }
}

export type RefusalData = Pick<Refusal, "code" | "message" | "details" | "advice">;

/** The details of a refusal that one parameter would settle. */
export interface Unsettled {
  input: string;
  /** The field that needs a column. */
  field?: string | null;
  choices?: string[];
}

/** Any error as a refusal. What went wrong inside stays in the server's log. */
export function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof ArchiveBusy) return new Refusal("busy", error.message);
  const ofBook = bookRefusal(error);
  if (ofBook) return ofBook;
  if (error instanceof UserError || (error instanceof HTTPException && error.status < 500))
    return new Refusal("bad-request", error.message);
  if (error instanceof z.ZodError) {
    return new Refusal(
      "bad-request",
      error.issues.map(({ path, message }) => `${path.join(".") || "The request"}: ${message}`).join("; "),
    );
  }
  console.error(error);
  return new Refusal("internal", "Something went wrong in exdate. Its log has the details.");
}

/** Such an error's `message` names the command's flags, and its `reason` does not. */
function bookRefusal(error: unknown): Refusal | null {
  if (error instanceof FactorInDoubt)
    return new Refusal("factor-in-doubt", error.reason, error.candidates, wayOn(error));
  if (error instanceof DayStopped) return new Refusal("day-stopped", error.reason, error.stops);
  if (error instanceof BadInput) {
    const advice =
      error.code === "implausible" ? "If it is right, use the calculator and give a factor of your own." : null;
    return new Refusal("bad-request", error.reason, { input: error.input } satisfies Unsettled, advice);
  }
  if (error instanceof PositionsInDoubt) {
    const { reason, option, field, choices } = error;
    return new Refusal("bad-request", reason, { input: option, field, choices } satisfies Unsettled);
  }
  if (!(error instanceof BadPositions)) return null;
  if (!("reason" in error)) return new Refusal("bad-positions", error.message, error.rows);
  return new Refusal("bad-positions", String(error.reason), error.rows, "Choose the decimal mark under More options.");
}

function wayOn({ code, needsFactor, candidates }: FactorInDoubt): string {
  if (code === "treatment-unknown")
    return "Book those positions by hand, or give a factor of your own to multiply them by.";
  if (!needsFactor) return "Read the notice. To apply its treatment as it was read, give 1 as a factor of your own.";
  return `Amend the notice, query the exchange, or ${candidates.length > 0 ? "choose a factor below" : "give a factor of your own"}.`;
}
