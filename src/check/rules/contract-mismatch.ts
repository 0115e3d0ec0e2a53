import { METHODS } from "../../factor/methods/index.ts";
import { printed } from "../../model/figure.ts";
import type { Conflict, ContractCode, ContractRow, EventReading, Located } from "../../model/reading.ts";
import { onEvent, type Problem, type Rule } from "../rule.ts";

export const contractMismatch: Rule = {
  name: "contract-mismatch",
  severity: "error",
  summary: "A listed contract is on the wrong share, or its code and its type disagree.",
  explanation:
    "Every row must be a contract on the notice's share. `DN` in a code goes with a dividend-neutral type and `CFD` " +
    "with a CFD, and one share's contracts are all local or all international. In a table of old and new contracts, " +
    "each new one must have the expiry and kind of the old, have the size that the terms give, and be on the share " +
    "or basket that the notice names.",
  example: { right: "18JUN26 KRL CSH DN", wrong: "18JUN26 TBS CSH DN" },

  check: onEvent(function* (event, { conflicts, traces }) {
    yield* otherUnderlyings(event, conflicts);
    if (traces[0]?.declared.method === METHODS.noAdjustment) yield* resizedRows(event);
    for (const row of event.contracts) {
      if (row.successor)
        yield* wrongSuccessor(
          row,
          row.successor,
          event.instructions.newSymbol ?? event.underlyings[0]?.contractSymbol,
          event,
        );
      if (row.opened && event.furtherShares.length === 0)
        yield* wrongSuccessor(row, row.opened, event.otherShare?.ticker, event);
      const contradiction = contradictionIn(row, event);
      if (!contradiction) continue;
      yield {
        message: `${row.code} ${contradiction}, but its type is "${row.instrumentType}".`,
        range: row.typeSays?.range ?? row.range,
        label: "the type",
        related: [{ range: row.range, label: "the code" }],
      };
    }
  }),
};

function* otherUnderlyings(event: EventReading, conflicts: readonly Conflict[]): Iterable<Problem> {
  const { underlyings, contracts, otherShare, furtherShares, instructions } = event;
  const symbols = underlyings.flatMap(({ contractSymbol }) => contractSymbol ?? []);
  const [symbol] = symbols;
  if (!symbol) return;
  // A wrong ticker that is carried into the table is reported where it starts.
  const reported = conflicts.filter(({ kind }) => kind === "ticker").map(({ found }) => found);
  const accounted = new Set(
    [...symbols, instructions.newSymbol, otherShare?.ticker, ...reported].map((each) => each?.value),
  );

  for (const { symbol: further } of furtherShares) accounted.add(further);
  for (const row of contracts) {
    if (accounted.has(row.underlying)) continue;
    accounted.add(row.underlying);
    const others = contracts.filter(({ underlying }) => underlying === row.underlying).length - 1;
    yield {
      message: `${row.code} is a contract on ${row.underlying}, not on ${symbols.map(({ value }) => value).join(" or ")}.`,
      range: row.underlyingRange,
      related: [{ range: symbol.range, label: "the notice's share" }],
      expected: symbol.value,
      help: others > 0 ? `So ${others === 1 ? "is one more row" : `are ${others} more rows`}.` : undefined,
    };
  }
}

/** Where nothing is adjusted, every size in the table is the same. */
function* resizedRows({ contracts }: EventReading): Iterable<Problem> {
  const [usual] = contracts.flatMap(({ size, newSize }) => size ?? newSize ?? []);
  for (const { code, size, newSize } of contracts) {
    const odd = [size, newSize].find((each) => usual && each && !each.value.eq(usual.value));
    if (odd && usual && (size && newSize ? !size.value.eq(newSize.value) : !/CFD/.test(code)))
      yield {
        message: `${code} gets a size of ${printed(odd)}, although nothing is adjusted.`,
        range: odd.range,
        related: [{ range: usual.range, label: "the size" }],
        expected: printed(usual),
      };
  }
}

function* wrongSuccessor(
  old: ContractRow,
  next: ContractCode,
  symbol: Located<string> | null | undefined,
  event: EventReading,
): Iterable<Problem> {
  const isOfKind =
    next.settlement === old.settlement &&
    next.dividendNeutral === old.dividendNeutral &&
    next.cfd === old.cfd &&
    next.cfdRate === old.cfdRate;
  const { suffix } = event.instructions;
  const added = next.otherTokens.filter((token) => !old.otherTokens.includes(token));
  // A contract's symbol may extend its share's code. A CFD may keep its own contract while the futures move.
  const isOnShare =
    !symbol || next.underlying.startsWith(symbol.value) || (next.cfd && next.underlying === old.underlying);
  const fault =
    (next.expiry !== old.expiry && "has another expiry") ||
    (!isOfKind && "is another kind of contract") ||
    (!isOnShare && `is not on ${symbol?.value}`) ||
    (suffix && added.length > 0 && !added.includes(suffix.value) && `does not end in ${suffix.value}`);
  if (!fault) return;
  yield {
    message: `${old.code} is paired with ${next.code}, which ${fault}.`,
    range: next.range,
    label: "the new contract",
    related: [{ range: old.range, label: "the old contract" }],
  };
}

function contradictionIn(
  { typeSays, dividendNeutral, cfd }: ContractRow,
  { foreign, underlyings }: EventReading,
): string | undefined {
  if (!typeSays || typeSays.value.option) return undefined;
  const says = typeSays.value;
  if (says.cfd !== cfd) return cfd ? "is a CFD" : "is not a CFD";
  if (!cfd && says.neutral !== dividendNeutral)
    return dividendNeutral ? "is dividend neutral" : "is not dividend neutral";
  if (says.international && !foreign && underlyings.length === 1) return "is one of a set of local contracts";
  return !says.international && foreign && !cfd && !says.neutral && underlyings.length === 1
    ? "is one of a set of international contracts"
    : undefined;
}
