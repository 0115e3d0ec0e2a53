import { forAllInstruments, type Method } from "./method.ts";

/** A name change or an odd-lot offer. */
export const noAdjustment: Method = {
  name: "event that needs no adjustment",
  needs: [],
  optional: [],
  formulas: [],
  treatment: forAllInstruments({}),
  confirmed: false,
};
