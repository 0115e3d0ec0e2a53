/** The kinds of position that a treatment speaks of apart. */
export const INSTRUMENTS = ["futures", "options", "cfds"] as const;
export type Instrument = (typeof INSTRUMENTS)[number];

export const INSTRUMENT_NAMES: Record<Instrument, string> = { futures: "futures", options: "options", cfds: "CFDs" };
