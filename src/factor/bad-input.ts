import { UserError } from "../model/errors.ts";

/** A figure or choice that is missing or cannot be right. `message` is worded for the command line, `reason` for anywhere. */
export class BadInput extends UserError {
  /** Stable, for programs. */
  readonly code: "missing" | "implausible" | "unusable" | "ambiguous";
  /** The option that would put it right, as the library names it. */
  readonly input: string;
  readonly reason: string;

  constructor(code: BadInput["code"], input: string, reason: string, withFlags: string) {
    super(`${reason} ${withFlags}`);
    this.code = code;
    this.input = input;
    this.reason = reason;
  }
}
