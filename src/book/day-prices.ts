// A share's prices, looked up among a day's.
import { BadInput } from "../factor/bad-input.ts";
import { needsOfShare } from "./exposure.ts";
import { noticeName, type Share } from "./factors/shares.ts";
import { readPrices } from "./positions/prices.ts";
import type { BookWarning, DayOptions, DayPrice, FactorOptions, PositionsSource } from "./types.ts";

interface Found extends Pick<FactorOptions, "close" | "otherClose" | "fx"> {
  /** What is missing. It matters only if no factor is given. */
  lack: BadInput | null;
  warnings: BookWarning[];
}

export async function listOf(
  prices: readonly DayPrice[] | PositionsSource,
  options: DayOptions,
): Promise<readonly DayPrice[]> {
  const isFile = prices instanceof Uint8Array || Symbol.asyncIterator in prices;
  return isFile ? readPrices(prices, { file: options.pricesFile, decimalMark: options.decimalMark }) : prices;
}

export function pricesFor(share: Share, prices: readonly DayPrice[]): Found {
  const found: Found = { lack: null, warnings: [] };
  const name = noticeName(share.report);
  const lacks = (input: string, what: string) => {
    found.lack ??= new BadInput("missing", input, `${name} needs ${what}, and the prices have none.`, "Add it.");
  };
  for (const { symbol, close, currency } of needsOfShare(share)) {
    const isOwn = symbol === share.symbol;
    const ticker = isOwn ? share.ticker : share.event.terms.otherShare?.ticker;
    const bySymbol = priceOf(symbol, share, prices);
    const price = bySymbol ?? (ticker ? priceOf(ticker, share, prices) : undefined);
    if (price && !bySymbol) {
      found.warnings.push({
        code: "price-by-ticker",
        message: `The price of ${symbol} was taken from the row for ${ticker}.`,
      });
    }
    const input = isOwn ? "close" : "otherClose";
    if (close && price?.close) found[input] = price.close;
    else if (close) lacks(input, `the close of ${symbol}`);
    if (currency && price?.fx) found.fx = price.fx;
    else if (currency) lacks("fx", `the rand per ${currency} beside ${symbol}`);
    else if (isOwn && price?.fx && share.payments.some((payment) => payment.currency !== "ZAR")) found.fx = price.fx;
  }
  return found;
}

/** A file with dates may hold several days' prices, of which only the last day to trade's count. */
function priceOf(symbol: string, { event }: Share, prices: readonly DayPrice[]): DayPrice | undefined {
  const all = prices.filter((price) => price.symbol.trim().toUpperCase() === symbol.toUpperCase());
  const { lastDayToTrade } = event;
  const [price, ...others] = all.filter(({ date }) => !date || lastDayToTrade === null || date === lastDayToTrade);
  if (price === undefined && all[0]) {
    const reason = `The price of ${symbol} is of ${all[0].date}, and the last day to trade is ${lastDayToTrade}.`;
    throw new BadInput("implausible", "close", reason, "Give that day's.");
  }
  if (others.some(({ close, fx }) => close !== price?.close || (fx ?? null) !== (price?.fx ?? null))) {
    throw new BadInput(
      "ambiguous",
      "close",
      `The prices give ${symbol} more than once, with different figures.`,
      "Keep one.",
    );
  }
  return price;
}
