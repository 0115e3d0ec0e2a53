// To keep a position's value, either its quantity or its size is multiplied by the factor, and its strike is divided.

import { NO_CHANGE } from "../../factor/methods/index.ts";
import { printed } from "../../model/figure.ts";
import type { Change } from "../../model/report.ts";
import type { Range } from "../../model/source.ts";
import type { Instrument } from "../../model/working.ts";
import { closeness, isScaled, NAMES, type Statement, type Statements } from "./statements.ts";

export function changeByFactor(said: Statements, instrument: Instrument): Change | null {
  const { method, values } = said.trace.declared;
  if (values["position-factor"]?.eq(1))
    return { ...NO_CHANGE, ...contractAfter(said, instrument, false), source: "notice" };
  const [quantity, size, strike] = (["quantity", "size", "strike"] as const).map((aspect) =>
    said.on(aspect, instrument),
  );
  const resizesUsually = Boolean(method?.treatment?.[instrument]?.size);
  if (
    quantity &&
    !isScaled(quantity) &&
    !isScaled(size) &&
    (size || (!resizesUsually && said.event.payments.length > 0))
  ) {
    said.contradict("The notice exempts something from the adjustment, and what that is was not understood.", quantity);
    return null;
  }
  const resizes = isResized(said, instrument, quantity, size, resizesUsually);
  const range = resizes || !method?.confirmed ? undecidedAt(said, quantity, size, resizesUsually) : null;
  if (range) {
    said.contradict("Whether this scales the number of contracts or their size was not understood.", {
      range,
      instruments: [],
    });
    return null;
  }

  if (instrument === "options" && strike && !isScaled(strike)) {
    const isOfStrikesAlone = said.all.filter(({ range }) => range === strike.range).length === 1;
    said.contradict(
      "Strikes are said not to change, although the factor is not 1.",
      strike,
      undefined,
      isOfStrikesAlone,
    );
  }

  const sizes = said.trace.shown.findLast(({ aspect, before, after }) => aspect === "size" && !after.value.eq(before));
  return {
    ...NO_CHANGE,
    ...contractAfter(said, instrument, resizes),
    source: quantity || size ? "notice" : "standard",
    quantity: resizes ? null : "factor",
    size: resizes ? "factor" : null,
    strike: instrument === "options" ? "factor" : null,
    oldSize: resizes && sizes ? sizes.before.toString() : null,
    newSize: resizes && sizes ? printed(sizes.after) : null,
  };
}

/** Where the notice hints at another treatment than the one that would be booked, and no plain words settle it. */
function undecidedAt(
  { trace, event: { instructions } }: Statements,
  quantity: Statement | undefined,
  size: Statement | undefined,
  resizesUsually: boolean,
): Range | null | undefined {
  // A payment is known to change the number of contracts, so an example alone cannot make it change their size.
  if (trace.declared.method?.confirmed) return size && !instructions.changes.includes(size) ? size.range : null;
  if (quantity || size) return null;
  return trace.undecided[0] ?? (resizesUsually ? instructions.wholeContracts : null);
}

function isResized(
  said: Statements,
  instrument: Instrument,
  quantity: Statement | undefined,
  size: Statement | undefined,
  resizesUsually: boolean,
): boolean {
  if (!size) return quantity ? !isScaled(quantity) : resizesUsually;
  if (!quantity || !isScaled(quantity) || !isScaled(size)) return isScaled(size);
  const lead = closeness(size, instrument) - closeness(quantity, instrument);
  if (lead === 0 && !quantity.isRoutine) {
    const isPlain = ({ instruments, isFormula }: Statement) =>
      instruments.includes(instrument) || (isFormula && instruments.length === 0);
    const message = `Both the number of ${NAMES[instrument]} and their size are said to change, which would adjust them twice.`;
    said.contradict(message, size, quantity, [size, quantity].every(isPlain));
  }
  return lead >= 0;
}

/** A contract that keeps its size and its share keeps its code, unless the notice moves it. */
function contractAfter(said: Statements, instrument: Instrument, resizes: boolean): Partial<Change> {
  const { event, trace } = said;
  const code = said.newCode();
  const changesShare = trace.declared.method?.treatment?.[instrument]?.unnamedContract === true;
  const move = said.move(instrument, "replaced");
  // CFDs often have a treatment of their own, so they move only if the words or the table move them.
  const isMoved =
    move &&
    (instrument !== "cfds" ||
      move.instruments.includes("cfds") ||
      said.rows("cfds").some(({ successor }) => successor));
  if (!resizes && !changesShare && !isMoved && !event.newTicker) return {};
  const hasCode = code.symbol || code.suffix || event.contracts.some(({ successor }) => successor);
  return { ...code, unnamedContract: changesShare ? !code.symbol : resizes && move !== undefined && !hasCode };
}
