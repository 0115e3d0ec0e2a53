import type { Instrument } from "../../factor/instruments.ts";
import type { Multiplier } from "../../factor/multiplier.ts";
import type { Treatment } from "../../model/report.ts";
import type { BookingFactor, DoubtCode } from "../types.ts";
import type { Share } from "./shares.ts";

/** One share's factors and treatment, ready to apply. */
export interface Choice {
  share: Share;
  described: BookingFactor;
  position: Multiplier;
  options: Multiplier;
  precision: { printed: Multiplier; exact: Multiplier } | null;
  /** The factor is that of the notice's own example, so the sizes that it prints hold. */
  isNoticeFactor: boolean;
  treatment: Treatment;
  /** The instruments whose treatment is only the user's factor, for want of another. */
  unknown: Instrument[];
}

/** Why a person must decide, and what there is to choose from. */
export interface Doubt {
  code: DoubtCode;
  reason: string;
  candidates: { factor: string; source: string }[];
  needsFactor: boolean;
}
