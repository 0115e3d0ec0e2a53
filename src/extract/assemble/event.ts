// Builds the event from the current claims. Each part holds its own claims against each other.

import { isForeign, standsFor } from "../../model/figure.ts";
import type { PlainDate } from "../../model/plain-date.ts";
import { perShareHeld, ratiosOf } from "../../model/ratio.ts";
import type { ContractRow, DateMention, EventReading } from "../../model/reading.ts";
import type { SourceText } from "../../model/source.ts";
import { inWords } from "../../model/terms.ts";
import { type Example, outcomeOf } from "../../model/working.ts";
import type { Assembly } from "./assembly.ts";
import { holdBulkFigures } from "./bulk.ts";
import { holdColumnProducts, holdColumnTotals } from "./columns.ts";
import { electDays, holdDates, holdRateDay } from "./dates.ts";
import { classify, holdAgainstNames, involvesOthers, isCash, type NamedEvent } from "./event-type.ts";
import { readExamples, type Setting } from "./examples.ts";
import { readInstructions } from "./instructions.ts";
import { readIsin } from "./isins.ts";
import { setAsideOtherDividends } from "./other-dividends.ts";
import { listedAsInternational, readParties } from "./parties.ts";
import { holdParts } from "./parts.ts";
import { readPayments } from "./payments.ts";
import { figuresNamed, rateInSums, readPrice, readRate, settleAmount, unnamedRate } from "./prices.ts";
import { assignRandValues, Conversions, holdRateCurrency, type NamedTerm } from "./rand-values.ts";
import { readRatios } from "./ratios.ts";
import { reportStrangeCodes, reportStrangeCompanies } from "./strangers.ts";
import { readTaxRate } from "./withholding.ts";
import { readWorking } from "./working.ts";

export function assembleEvent(
  assembly: Assembly,
  source: SourceText,
  issued: PlainDate | undefined,
): { event: EventReading; dates: DateMention[] } {
  const classified = classify(assembly);
  const { type } = classified;
  const { shares, listed, contracts, renaming, known } = readParties(assembly, type, source);

  setAsideOtherDividends(assembly);
  const days = electDays(assembly);
  const dates = holdDates(
    assembly,
    type,
    days,
    issued,
    contracts.flatMap(({ expiry, expiryRange }) => (expiry ? [{ value: expiry, range: expiryRange }] : [])),
  );
  const { possible, ...ratios } = readRatios(type, assembly, shares);
  holdColumnProducts(assembly);
  holdParts(assembly, type);
  const { examples, ...terms } = readFigures(assembly, {
    type,
    shares,
    lastDayToTrade: days["last-day-to-trade"]?.value,
    issued,
    ratios: possible,
  });
  const named = holdAgainstNames(assembly, classified, terms.payments);

  reportStrangeCodes(assembly, type, shares, known, listed);
  reportStrangeCompanies(assembly, type, shares);
  reportCombination(assembly, classified, ratios.consolidation !== null);
  sizeRows(contracts, examples, assembly);
  const [other] = involvesOthers(type) ? shares.others : [];
  const event: EventReading = {
    type: named.type,
    typeRange: named.range,
    underlyings: shares.underlyings,
    otherShare: other ? { company: other.company, ticker: other, contractSymbol: other } : null,
    isin: readIsin(
      assembly,
      type,
      shares,
      !(isCash(type) || type === "rights-offer" || type === "capitalisation-issue") || ratios.consolidation !== null,
    ),
    foreign:
      listedAsInternational(contracts) ?? (shares.hasVenue || terms.payments.some(({ amount }) => isForeign(amount))),
    days,
    ...terms,
    ...ratios,
    ...renaming,
    contracts,
    instructions: readInstructions(assembly, type, shares, contracts, renaming.newTicker),
    examples,
  };
  if (type === "unbundling") asWeights(event);
  holdRateDay(event, assembly);
  holdBulkFigures(event, assembly);
  holdColumnTotals(event, assembly);
  return { event, dates };
}

function readFigures(assembly: Assembly, setting: Omit<Setting, "conversions">) {
  const { type } = setting;
  const conversions = new Conversions(assembly);
  const taxRate = readTaxRate(assembly);
  const quotedRate = readRate(assembly);
  const forRights = (quantity: "dividend-disadvantage" | "other-entitlement") =>
    type === "rights-offer" ? settleAmount(quantity, figuresNamed(assembly, quantity), assembly, conversions) : null;
  const [dividendDisadvantage, otherEntitlement] = [forRights("dividend-disadvantage"), forRights("other-entitlement")];
  const payments = readPayments(assembly, taxRate, conversions);
  const price = readPrice(type, assembly, conversions);
  const working = readWorking(assembly);
  const examples = readExamples(working, { ...setting, conversions }, assembly);

  const terms: NamedTerm[] = [
    ...payments.map((term) => ({ quantity: term.kind, term })),
    ...(price ? [price] : []),
    ...(dividendDisadvantage ? [{ quantity: "dividend-disadvantage" as const, term: dividendDisadvantage }] : []),
    ...examples.flatMap(({ close, otherClose }) => [
      ...(close ? [{ quantity: "close" as const, term: close }] : []),
      ...(otherClose ? [{ quantity: "other-close" as const, term: otherClose }] : []),
    ]),
  ];
  conversions.readEquivalents(terms);
  const statedRate = quotedRate ?? rateInSums(terms, working.steps);
  const close = (examples[0]?.close ?? examples[0]?.otherClose)?.amount;
  const needed = terms.filter(({ quantity }) => isCash(type) || quantity !== "ordinary-dividend");
  assignRandValues(
    needed,
    conversions,
    { lines: [...working.definitions, ...working.steps], rate: statedRate, close },
    assembly,
  );
  holdRateCurrency(terms, assembly);
  const exchangeRate = statedRate ?? unnamedRate(terms, assembly);
  return {
    payments,
    taxRate,
    exchangeRate,
    price: price?.term ?? null,
    dividendDisadvantage,
    otherEntitlement,
    examples,
  };
}

/** Two events with a factor each have a method only where the second is a consolidation or split. */
function reportCombination(
  assembly: Assembly,
  { type, named }: NamedEvent & { named: NamedEvent[] },
  hasConsolidation: boolean,
): void {
  const inSubject = named.filter(({ range }) => range && range.start < (assembly.body.phrases[0]?.start ?? 0));
  const second = inSubject.find((other) => {
    const resizes = other.type === "consolidation" || other.type === "split";
    const hasFactor =
      resizes || isCash(other.type) || other.type === "rights-offer" || other.type === "capitalisation-issue";
    const isAlias = type === "split" && other.type === "capitalisation-issue";
    return (
      hasFactor &&
      other.type !== type &&
      !isAlias &&
      !(isCash(other.type) && (isCash(type) || involvesOthers(type))) &&
      !(resizes && hasConsolidation && (isCash(type) || type === "unbundling"))
    );
  });
  if (second)
    assembly.termsHidden(
      "unread",
      `The notice combines a ${inWords(type)} with a ${inWords(second.type)}, and the two could not be read together.`,
      second.range,
    );
}

/** With no prices to work a factor from, what an unbundling multiplies by is a number of shares for each one held. */
function asWeights(event: EventReading): void {
  const { examples, instructions, ratio } = event;
  const ratios = ratiosOf(event);
  for (const step of examples.flatMap(({ close, steps }) => steps.filter((each) => !close || each.isLooselyNamed))) {
    const figure = step.quantity === "position-factor" ? outcomeOf(step) : null;
    if (
      !figure ||
      !ratio ||
      !((figure.value.lt(1) && !examples[0]?.close) || ratios.some((each) => standsFor(figure, perShareHeld(each))))
    )
      continue;
    step.quantity = "weight";
    instructions.weights.push({ share: null, figure });
  }
}

/** Gives each row the sizes that stand in it. They stay illustrations too, and are checked as such. */
function sizeRows(rows: readonly ContractRow[], examples: readonly Example[], { prose }: Assembly): void {
  const sizes = examples.flatMap(({ illustrations }) => illustrations).filter(({ aspect }) => aspect === "size");
  let next = 0;
  for (const row of rows) {
    const lineEnd = sizes.length > 0 ? prose.indexOf("\n", row.range.end) : -1;
    for (let size = sizes[next]; size && size.figure.range.start < lineEnd; size = sizes[++next]) {
      if (size.figure.range.start < row.range.end) continue;
      if (
        size.stage === "new" ||
        row.size ||
        (row.successor &&
          size.figure.range.start > row.successor.range.start &&
          !row.size &&
          sizes[next + 1] &&
          (sizes[next + 1]?.figure.range.start ?? 0) > lineEnd)
      )
        row.newSize = size.figure;
      else row.size = size.figure;
    }
  }
}
