// Makes one treatment of all that a notice says about positions, with the standard method's where it is silent.
import { METHODS, NO_CHANGE } from "../../factor/methods/index.ts";
import { printed } from "../../model/figure.ts";
import type { EventReading } from "../../model/reading.ts";
import type { Change, Treatment } from "../../model/report.ts";
import { INSTRUMENTS, type Instrument } from "../../model/working.ts";
import type { Trace } from "../run/trace.ts";
import { changeByFactor } from "./by-factor.ts";
import { basketOf, changeByDistribution, hasBasket } from "./distribution.ts";
import { type Contradiction, isScaled, Statements } from "./statements.ts";

export interface SettledTreatment {
  treatment: Treatment | null;
  contradictions: Contradiction[];
  /** The notice says outright that nothing is adjusted. */
  isUnadjusted: boolean;
}

const STATED = { ...NO_CHANGE, source: "notice" as const };

export function settleTreatment(event: EventReading | null, trace: Trace | undefined): SettledTreatment {
  if (!event || !trace) return { treatment: null, contradictions: [], isUnadjusted: false };
  const said = new Statements(event, trace);
  const isUnadjusted = saysNoAdjustment(said);
  const unchanged = { ...STATED, ...(event.type === "name-change" && said.newCode()) };
  const changes = INSTRUMENTS.map((instrument) => (isUnadjusted ? unchanged : changeFor(said, instrument)));
  const [futures = null, options = null, followed = null] = changes;
  const cfds = followed && mayNotFollow(said, followed) ? null : followed;
  const isBasket = changes.some((change) => change?.symbol && change.opened.length === 0 && !change.quantity);
  const basket = trace.declared.distributed && isBasket ? basketOf(event) : [];
  return {
    treatment: changes.some(Boolean) ? { futures, options, cfds, basket } : null,
    contradictions: said.contradictions.slice(0, 1),
    isUnadjusted,
  };
}

/** CFDs are seldom resized or put on a basket. If words about them were not understood, they are left to a person. */
function mayNotFollow(said: Statements, change: Change): boolean {
  const {
    event: { instructions },
    all,
    trace,
  } = said;
  const isUnusual = change.size !== null || (trace.declared.distributed !== null && change.symbol !== null);
  const isNamed = [...all, ...instructions.moves].some(({ instruments }) => instruments.includes("cfds"));
  return isUnusual && instructions.treatsCfdsApart && !isNamed && !said.rows("cfds").some(({ successor }) => successor);
}

/** Whether the notice says that nothing is adjusted, and then does not go on to adjust something. */
function saysNoAdjustment(said: Statements): boolean {
  const { event, trace, all } = said;
  const { method } = trace.declared;
  const { moves } = event.instructions;
  const publishes = Object.values(trace.factors).some(({ published }) => published && !published.value.eq(1));
  const isMoved =
    event.contracts.some(({ successor, opened }) => successor || opened) || moves.some(({ how }) => how !== "replaced");
  const scaled = all.find((each) => isScaled(each) && (!each.isRoutine || each.isPromised || publishes));
  const exemption = all.find(({ how, instruments }) => how === "unadjusted" && instruments.length !== 1);

  if (exemption) {
    const closeOut = moves.find(({ how }) => how === "closed-out");
    const needsNone = method === METHODS.noAdjustment;
    if (closeOut && (needsNone || event.type === "other"))
      said.contradict(
        "Positions are closed out here, although nothing is said to be adjusted.",
        closeOut,
        exemption,
        needsNone,
      );
    const { published } = trace.factors["position-factor"];
    if (needsNone && published && publishes)
      said.contradict(
        "A factor is given here, although nothing is said to be adjusted.",
        { range: published.range, instruments: [] },
        exemption,
        true,
      );
    const isOfAllAspects = all.filter(({ range }) => range === exemption.range).length > 1;
    const isOfAll = isOfAllAspects && (exemption.instruments.length === INSTRUMENTS.length || !method?.formulas.length);
    const isCertain = exemption.instruments.length > 1 || publishes;
    if (isOfAll && scaled && !isMoved)
      said.contradict("Something is adjusted here, although nothing is said to be.", scaled, exemption, isCertain);
  }
  const isSaid = all.some(
    ({ aspect, how }) => aspect === "quantity" && (how === "unadjusted" || event.type === "other"),
  );
  return isSaid && !publishes && !scaled && (!isMoved || event.type === "name-change");
}

function changeFor(said: Statements, instrument: Instrument): Change | null {
  const { event, trace } = said;
  const { method, isGuarded } = trace.declared;
  const hasFactor = (method?.formulas.length ?? 0) > 0;
  const { published } = trace.factors["position-factor"];
  const closeOut = closeOutOf(said, instrument, hasFactor);
  // A factor or a new contract beside a close-out means that the terms were not all read.
  if (closeOut) return published || event.contracts.some(({ successor }) => successor) ? null : closeOut;

  const isByRatio = () => hasFactor && isScaled(said.on("quantity", instrument)) && !hasBasket(event);
  if (trace.declared.distributed && !published && !isByRatio()) return changeByDistribution(said, instrument);
  if (!method) return null;
  if (!hasFactor) return withoutFactor(said, instrument);
  // Worthless rights leave everything as it is, whatever new contracts were made ready.
  return isGuarded ? STATED : changeByFactor(said, instrument);
}

function closeOutOf(said: Statements, instrument: Instrument, hasFactor: boolean): Change | undefined {
  const { event, trace } = said;
  const { closeOutPrice, moves } = event.instructions;
  const move = said.move(instrument, "closed-out");
  const mayClose = trace.declared.distributed
    ? move && moves.every(({ how }) => how === "closed-out")
    : event.type !== "name-change";
  const isUsual = trace.declared.method?.treatment?.futures?.closeOut;
  const isInsteadOfFactor = move && closeOutPrice && !trace.factors["position-factor"].published;
  if (!isInsteadOfFactor && !(mayClose && !hasFactor && (move || closeOutPrice || isUsual))) return undefined;
  const price = closeOutPrice ?? event.price?.amount;
  return {
    ...NO_CHANGE,
    source: move || closeOutPrice ? "notice" : "standard",
    closeOut: { price: price ? printed(price) : null, currency: price?.currency ?? null },
  };
}

function withoutFactor(said: Statements, instrument: Instrument): Change {
  const scaled = said.all.find((each) => isScaled(each) && !each.isRoutine);
  if (scaled) said.contradict("Something is adjusted here, although this event needs no factor.", scaled);
  const code = said.newCode();
  return { ...NO_CHANGE, ...code, source: said.on("quantity", instrument) || code.symbol ? "notice" : "standard" };
}
