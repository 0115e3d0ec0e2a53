import { onEvent, type Rule } from "../rule.ts";

export const isinCheckDigit: Rule = {
  name: "isin-check-digit",
  severity: "warning",
  summary: "The ISIN's last digit does not fit the rest.",
  explanation:
    "An ISIN ends in a check digit (ISO 6166), so this one has been mistyped. Look the share up by its code.",
  example: { right: "(KRL) has declared", wrong: "(KRL), ISIN ZAE000123457, has declared" },

  check: onEvent(function* ({ isin }) {
    if (isin && !hasCheckDigit(isin.value))
      yield { message: `${isin.value} fails its check digit.`, range: isin.range };
  }),
};

/** Letters count as 10 to 35. From the right, every second digit is doubled, and the digits' sum ends in zero. */
function hasCheckDigit(isin: string): boolean {
  const digits = [...[...isin].map((character) => Number.parseInt(character, 36)).join("")].map(Number).reverse();
  const weighted = digits.map((digit, at) => (at % 2 === 0 ? digit : ((digit * 2) % 10) + Math.floor(digit / 5)));
  return weighted.reduce((total, digit) => total + digit, 0) % 10 === 0;
}
