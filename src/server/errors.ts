import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { z } from "zod";
import { BadPositions, FactorInDoubt } from "../book/index.ts";
import { UserError } from "../model/errors.ts";

export const errorSchema = z.object({
  error: z.object({
    code: z.string().describe("Stable, for programs"),
    message: z.string().describe("For people"),
    details: z
      .unknown()
      .describe("The candidates of `factor-in-doubt`, or the rows of `bad-positions`; otherwise null"),
  }),
});

const STATUSES = {
  "bad-request": 400,
  unauthorised: 401,
  forbidden: 403,
  "not-found": 404,
  "too-large": 413,
  "factor-in-doubt": 422,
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
  ) {
    super(message);
    this.status = STATUSES[code];
  }
}

export type RefusalData = Pick<Refusal, "code" | "message" | "details">;

/** Any error as a refusal. What went wrong inside stays in the server's log. */
export function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof FactorInDoubt) return new Refusal("factor-in-doubt", error.reason, error.candidates);
  if (error instanceof BadPositions) return new Refusal("bad-positions", error.message, error.rows);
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
