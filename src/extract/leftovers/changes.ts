// `The dividend is raised by 25 cents`: what an update adds must be what lies between the old amount and the new.
import type { Decimal } from "../../model/decimal.ts";
import { type Amount, printed, roundingOf, shifted } from "../../model/figure.ts";
import { type Assembly, counts } from "../assemble/assembly.ts";
import type { NoticeClaim } from "../claims/terms.ts";
import { has, mentions, preceding } from "../phrases/phrase.ts";

const MOST_AMOUNTS = 20;

/** Any past this many are left as loose figures. */
const MOST_CHANGES = 20;

export const changesIn = ({ claims }: Assembly) => new Set(claims.filter(isChange).slice(0, MOST_CHANGES));

const isChange = ({ term, at }: NoticeClaim) =>
  term === "difference" || (has(at, "Percentage") && mentions(preceding(at, 3), "increased", "decreased"));

/** Whether the change is accounted for, as right or as a conflict. */
export function holdChange({ at, term }: NoticeClaim, assembly: Assembly): boolean {
  const change = at.amount as Amount;
  const amounts = assembly.claims.filter((claim) => claim.at.amount && claim.at !== at);
  const valuesOf = (claims: readonly NoticeClaim[]) =>
    claims.slice(0, MOST_AMOUNTS).map((claim) => (claim.at.amount as Amount).value);
  const between = (old: Decimal, now: Decimal) =>
    now
      .minus(old)
      .abs()
      .div(change.unit === "percent" ? old : 1);
  const olds = amounts.filter(
    (claim) => claim.standing === "superseded" || (term === "difference" && claim.term === "unnamed"),
  );
  const nows = valuesOf(amounts.filter(counts));
  if (valuesOf(olds).some((old) => nows.some((now) => roundingOf(change, between(old, now))))) {
    assembly.use(
      ...olds.filter((old) => nows.some((now) => roundingOf(change, between((old.at.amount as Amount).value, now)))),
    );
    return true;
  }

  const isAlike = (claim: NoticeClaim) => claim.at.amount?.currency === change.currency;
  const [old, another] = olds.filter(
    (claim) => claim.standing === "superseded" && isAlike(claim) && claim.at.sentence === at.sentence,
  );
  const [now, other] = amounts.filter((claim) => counts(claim) && isAlike(claim) && claim.at.sentence === at.sentence);
  if (!old?.at.amount || another || !now?.at.amount || other) return false;
  const right = shifted(
    { ...change, value: between(old.at.amount.value, now.at.amount.value) },
    change.unit === "cents" ? 2 : 0,
  );
  const found = assembly.quote(change.range);
  const message = `The change is given as ${found.value}, but from ${assembly.text(old.range)} to ${assembly.text(now.range)} is ${printed(right)}.`;
  assembly.conflict({
    kind: "term",
    term: "change",
    found,
    expected: { value: printed(right), range: now.range },
    message,
  });
  return true;
}
