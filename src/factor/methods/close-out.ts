import { forAllInstruments, type Method } from "./method.ts";

/** A scheme for cash, or a delisting. */
export const closeOut: Method = {
  name: "close-out",
  needs: [],
  optional: [],
  formulas: [],
  treatment: forAllInstruments({ closeOut: { price: null, currency: null } }),
  confirmed: false,
};
