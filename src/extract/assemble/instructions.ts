// Gathers what the notice says will happen to positions. The checker makes one treatment of it.

import type { ContractRow, Instructions, Located } from "../../model/reading.ts";
import type { EventType } from "../../model/terms.ts";
import { instrumentsAt } from "../claims/subjects.ts";
import { following, has, mentions, type Phrase, preceding, rangeOf, until } from "../phrases/phrase.ts";
import { type Assembly, commonest } from "./assembly.ts";
import { readCloseOutPrice } from "./close-out.ts";
import { involvesOthers, isCash, isTakeover, needsNoFactor } from "./event-type.ts";
import {
  holdPractices,
  impliedByPractice,
  isSameTwice,
  readFlows,
  treatsCfdsApart,
  wholeContractsIn,
} from "./practices.ts";
import { type Shares, shareNamedBy } from "./underlyings.ts";

/** `CA1`, which is added to a code, as opposed to a symbol that takes the share's place in it. */
export const isSuffix = (code: string) => /^[A-Z]{1,2}\d{1,2}$/.test(code);

/** The codes that the words give to new contracts, and to a basket. */
export function newCodes(assembly: Assembly, { bare }: Shares): Located<string>[] {
  const hasBasket = mentions(assembly.body, "basket");
  const isOfNewContract = (at: Phrase) =>
    (hasBasket && /\d\d/.test(at.image)) ||
    mentions(preceding(at, 6), "new", "basket", "moved", "suffix") ||
    mentions(following(at, 2), "basket", "suffix");
  return [
    ...assembly
      .current("code")
      .filter(
        ({ value, at }) =>
          value.how === "new" || (isOfNewContract(at) && (/\d/.test(value.code) || mentions(preceding(at, 3), "new"))),
      )
      .map(({ value, range }) => ({ value: value.code, range })),
    ...bare
      .filter(({ at }) => isOfNewContract(at) || has(at.previous, "Contracts"))
      .map(({ value, range }) => ({ value, range })),
  ];
}

export function readInstructions(
  assembly: Assembly,
  type: EventType,
  shares: Shares,
  rows: readonly ContractRow[],
  newTicker: Located<string> | null,
): Instructions {
  const applications = assembly.current("application");
  const directions = assembly.current("direction").map(({ value, range, at }) => ({
    ...value,
    isOfStage: mentions(at.sentence, "PaymentName") !== mentions(at.sentence, "EventName"),
    range,
  }));
  assembly.use(
    ...assembly
      .all("unnamed")
      .filter(({ value }) => directions.some(({ by, aspect }) => by === value && aspect !== "price")),
  );
  holdPractices(assembly, type);
  const isRoutine = (at: Phrase) => mentions(at.sentence, "rounding") && instrumentsAt(at).length === 0;
  const oneForOne = assembly
    .current("ratio")
    .filter(({ value }) => value.of === "contracts" && value.new.value.eq(value.old.value));

  const hasFactor = assembly.current("sum").some(({ value }) => value.name?.meaning.endsWith("factor"));
  const changes: Instructions["changes"] = [
    ...assembly
      .current("change")
      .filter(
        ({ value, at }) =>
          !(value.isOfPart && (isCash(type) || (type !== "other" && hasFactor))) &&
          !isOfOtherShare(at, shares) &&
          // Where shares are bought out, that no factor applies does not leave positions as they are.
          !(has(at, "no-factor") && isTakeover(type) && assembly.all("ratio").length === 0),
      )
      .flatMap(({ value, range }) => value.aspects.map((aspect) => ({ ...value, aspect, range, isRoutine: false }))),
    ...applications.map(({ value, range, at }) => ({
      aspect: value.aspect,
      instruments: value.instruments,
      how: "scaled" as const,
      range,
      isRoutine: isRoutine(at),
      isFormula: value.operation !== "adjusted",
      isPromised: mentions(preceding(at, 5), "modal"),
    })),
    ...assembly
      .current("direction")
      .flatMap(({ value: { aspect }, range, at }) =>
        aspect === "price"
          ? []
          : [{ aspect, instruments: instrumentsAt(at), how: "scaled" as const, range, isRoutine: false }],
      ),
    ...(type === "rights-offer" ? impliedByPractice(assembly) : []),
    ...oneForOne.map(({ range, at }) => ({
      aspect: "quantity" as const,
      instruments: instrumentsAt(at),
      how: "unchanged" as const,
      range,
      isRoutine: false,
    })),
  ];
  const own = shares.underlyings.flatMap(({ ticker, contractSymbol }) => [ticker?.value, contractSymbol?.value]);
  const codes = newCodes(assembly, shares).filter(({ value }) => !own.includes(value));
  const inRows = rows.flatMap(({ successor }) =>
    successor && !own.includes(successor.underlying)
      ? [{ value: successor.underlying, range: successor.underlyingRange }]
      : [],
  );
  const baskets = type === "unbundling" ? [...inRows, ...codes].filter(({ value }) => /\d\d/.test(value)) : [];
  const basket = commonest(baskets);
  for (const found of baskets)
    if (
      basket &&
      found.value !== basket.value &&
      found.value.length === basket.value.length &&
      shares.others.length < 3 &&
      !inRows.some(({ value }) => value === found.value)
    )
      assembly.conflict({ kind: "ticker", term: "basket", found, expected: basket });
  const suffixes = rows.flatMap(
    ({ successor, otherTokens }) =>
      successor?.otherTokens
        .filter((token) => !otherTokens.includes(token))
        .map((value) => ({ value, range: successor.range })) ?? [],
  );
  const worthless = assembly.body.phrases.find(
    (word) =>
      has(word, "worthless") &&
      !mentions(word.sentence, "condition", "maybe") &&
      !has(word.sentence.phrases[0], "at", "threshold", "modal") &&
      !mentions(preceding(word), "options"),
  );

  // `The margin on each contract falls, so that an account's total is unchanged`
  const keepsTotalMargin = assembly.body.sentences.some(
    (sentence) =>
      (mentions(sentence, "margin") || mentions(sentence.previous, "margin")) &&
      mentions(sentence, "total") &&
      (mentions(sentence, "unchanged") || isSameTwice(sentence)) &&
      !mentions(sentence, "nearly"),
  );
  return {
    changes,
    moves: readMoves(
      assembly,
      type,
      shares,
      [...codes, ...inRows].some(({ value }) => !shares.others.some((other) => other.value === value)),
    ),
    applications: applications.flatMap(({ value: { by, ...application }, range }) =>
      by.amount ? [] : [{ ...application, factor: (by.meaning || "factor") as "factor", range }],
    ),
    directions,
    flows: readFlows(assembly),
    trades: assembly.current("trade").map(({ value, range }) => ({ ...value, range })),
    movements: assembly
      .all("movement")
      .map(({ value, range }) => ({ ...value, keepsTotal: value.isMargin && keepsTotalMargin, range })),
    newSymbol:
      commonest([
        ...(newTicker ? [newTicker] : []),
        ...codes.filter(({ value }) => !isSuffix(value)),
        ...inRows,
        ...(type === "unbundling" ? [] : usedAsContracts(assembly, type, shares)),
      ]) ?? null,
    suffix: commonest([...codes.filter(({ value }) => isSuffix(value)), ...suffixes]) ?? null,
    weights: type === "unbundling" ? readWeights(assembly, shares) : [],
    closeOutPrice: involvesOthers(type) || needsNoFactor(type) ? readCloseOutPrice(assembly) : null,
    paysCashApart: assembly.body.sentences.some(
      (sentence) =>
        (mentions(sentence, "cash", "QuantityName.offer-price") ||
          (mentions(sentence, "journal") && mentions(sentence.previous, "excluded"))) &&
        mentions(sentence, "journal", "closed-out", "excluded", "payable") &&
        mentions(sentence, "Positions", "Contracts", "journal", "side", "per-contract"),
    ),
    worthless: worthless ? rangeOf(worthless) : null,
    wholeContracts: wholeContractsIn(assembly)?.range ?? null,
    treatsCfdsApart: treatsCfdsApart(assembly),
  };
}

/** `Existing contracts on the acquirer are not adjusted`. */
function isOfOtherShare(word: Phrase, shares: Shares): boolean {
  const named = new Set(word.sentence.phrases.flatMap((each) => shareNamedBy(each, shares) ?? []));
  const isOther = named.size === 1 && shares.others.some(({ value }) => named.has(value));
  return (
    isOther &&
    !mentions(word.sentence, "moved", "opened", "new", "same", "into", "Gives") &&
    mentions(word.sentence, "unadjusted", "unchanged", "no-adjustment", "no-change")
  );
}

function readMoves(assembly: Assembly, type: EventType, shares: Shares, hasNewCode: boolean): Instructions["moves"] {
  const inOtherShare = (word: Phrase) =>
    has(word.next, "Contracts", "Positions", "InstrumentType") &&
    shares.others.some(({ value }) => value === shareNamedBy(word, shares));
  // A basket with no code may only have been proposed, if positions are opened in the other share.
  const isDenied = (word: Phrase) => has(word, "basket") && mentions(preceding(word, 2), "not");
  const isOpened = assembly
    .current("move")
    .some(
      ({ value, at }) =>
        value.how === "opened" && !mentions(at.sentence, "basket", "cfds") && at.sentence.phrases.some(inOtherShare),
    );
  const hasNoBasket =
    !hasNewCode && mentions(assembly.body, "basket") && (isOpened || assembly.body.phrases.some(isDenied));
  const moves = assembly
    .current("move")
    .filter(({ value: { how }, at }) =>
      how === "opened" ? at.sentence.phrases.some(inOtherShare) : !(how === "basket" && hasNoBasket),
    )
    .map(({ value, range }) => ({ ...value, range }));
  if (type !== "unbundling" || moves.some(({ how }) => how !== "replaced")) return moves;
  // However it is put, a number of contracts in the share that is distributed is a position opened in it.
  const opened = assembly.body.phrases.find(
    (word) =>
      inOtherShare(word) &&
      mentions(word.sentence, "Amount", "NumberWord") &&
      !mentions(word.sentence, "not", "margin", "maybe"),
  );
  return opened ? [...moves, { how: "opened", instruments: instrumentsAt(opened), range: rangeOf(opened) }] : moves;
}

/** The acquirer's code, where the notice speaks of contracts on it. */
function usedAsContracts(assembly: Assembly, type: EventType, shares: Shares): Located<string>[] {
  if (!involvesOthers(type)) return [];
  return assembly.body.phrases
    .flatMap((word) => {
      const code = shareNamedBy(word, shares);
      const isOfContracts =
        has(word.next, "Contracts", "Positions", "InstrumentType") ||
        has(word.previous?.previous, "Contracts", "Positions") ||
        (has(word, "Capitals") &&
          mentions(preceding(word), "Contracts") &&
          !mentions(word.sentence, "not", "Shares", "ShareCount"));
      return code && isOfContracts && shares.others.some(({ value }) => value === code)
        ? [{ value: code, range: rangeOf(word) }]
        : [];
    })
    .slice(0, 1);
}

function readWeights(assembly: Assembly, shares: Shares): Instructions["weights"] {
  const stated = assembly
    .current("figure")
    .filter(({ value }) => value.quantity === "weight")
    .map(({ at }) => ({ at, name: at }));
  const worked = assembly.current("sum").flatMap(({ value: { name, sides } }) => {
    const result = sides.at(-1)?.result;
    return name && result && has(name, "QuantityName.weight") ? [{ at: result, name }] : [];
  });
  // A basket's table gives the shares in one contract.
  const tabled = assembly
    .current("illustration")
    .filter(
      ({ value, at }) => value.aspect === "size" && at.sentence.form === "row" && !mentions(at.sentence, "Contract"),
    )
    .map(({ at }) => ({ at, name: at.sentence.phrases.find((word) => word.amount) ?? at }));
  const named = [...stated, ...worked, ...(mentions(assembly.body, "basket") ? tabled : [])].map(({ at, name }) => {
    const words = [
      ...until(following(name, 3), "and", "Plus", "Comma", "Amount"),
      ...until(preceding(name, 10), "Amount"),
    ];
    const word = words.find(
      (each) =>
        has(each, "Ticker", "Share") || (has(each, "Capitals") && each.cues.length === 0) || shareNamedBy(each, shares),
    );
    return { at, share: word && shareNamedBy(word, shares) };
  });
  return named.flatMap(({ at, share }) => {
    if (!share || !at.amount) return [];
    assembly.use({ at });
    return [{ share, figure: at.amount }];
  });
}
