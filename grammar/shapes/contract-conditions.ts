// Where a contract code ends. Its parts are not all known, and `CFD` is both a part and an instrument type.
import { is, startsLine, type Token } from "../tokens.ts";

const isCfd = (token: Token | undefined) => is(token, "cfd-code");

function continuesCode(token: Token): boolean {
  const { previous, next, gap, image } = token;
  if (gap === "cell" || is(token, "CompactDate")) return false;
  if (is(token, "Settlement", "Neutral")) return true;
  if (is(token, "InstrumentType")) {
    // `CSH CFD RODI CFD`
    const nextIsRate = is(next, "Capitals", "cfd-rate") && (!startsLine(next) || is(next?.next, "InstrumentType"));
    const isFirst = !isCfd(previous) && !isCfd(previous?.previous);
    return isCfd(token) && isFirst && gap !== "wide" && (nextIsRate || !startsLine(token));
  }
  if (isCfd(previous) && /^[a-z]{3,7}$/i.test(image))
    return is(next, "InstrumentType") || (gap === "space" && image === image.toUpperCase());
  if (gap === "none") return !is(token, "Comma", "Semicolon", "Stop", "Close", "Open", "Colon", "Gives");
  const isMeasured = is(token, "Figure") && is(next, "Shares", "Contracts", "Figure");
  return (
    gap === "space" && /^[A-Z\d][A-Z\d.]*$/.test(image) && !isMeasured && !is(token, "Reference", "Name", "to", "and")
  );
}

export const CONTRACT_CONDITIONS = {
  underlying: (token: Token) =>
    token.gap !== "none" &&
    (is(token.next, "Settlement") || (is(token, "Capitals", "Figure") && !startsLine(token) && token.gap !== "cell")),
  partOfCode: continuesCode,
};
