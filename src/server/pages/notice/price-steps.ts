import { html } from "hono/html";
import { Decimal, sum, toFixed } from "../../../model/decimal.ts";
import type { Report } from "../../../model/report.ts";
import { inWords } from "../../../model/terms.ts";
import type { Html } from "../layout.ts";

const SIZE = { width: 560, top: 40, drop: 84, bottom: 10, tread: 92 };

/** The close stepping down through each declared payment to the adjusted price. Only the drops are to scale. */
export function priceSteps({ event, factors }: Report): Html | string {
  const isOrdinary = ({ kind }: { kind: string }) => kind === "ordinary-dividend";
  const payments = (event?.payments ?? [])
    .filter(({ ticker }) => !ticker || ticker === factors?.ticker)
    .toSorted((a, b) => Number(isOrdinary(b)) - Number(isOrdinary(a)));
  const amounts = payments.flatMap(({ amountZar }) => (amountZar ? [new Decimal(amountZar)] : []));
  const total = sum(amounts);
  if (
    !factors?.close ||
    !factors.position.derived ||
    total.isZero() ||
    amounts.length !== payments.length ||
    payments.length > 3
  )
    return "";

  const close = new Decimal(factors.close);
  const pitch = (SIZE.width - SIZE.tread) / payments.length;
  const levels = [0, ...payments.map((_, at) => at + 1)].map((count) => {
    const deducted = sum(amounts.slice(0, count));
    const isSpot = count > 0 && count === payments.filter(isOrdinary).length;
    const name = count === 0 ? "Close" : count === payments.length ? "Adjusted" : isSpot ? "Spot" : "";
    return {
      name,
      price: toFixed(close.minus(deducted), 2),
      x: count * pitch,
      y: SIZE.top + deducted.div(total).times(SIZE.drop).toNumber(),
    };
  });
  const drops = payments.map((payment, at) => {
    const [from, to] = levels.slice(at) as [(typeof levels)[number], (typeof levels)[number]];
    return html`<path class="guide" d="M${from.x + SIZE.tread} ${from.y}H${to.x}"/>
      <rect class="${isOrdinary(payment) ? "ordinary" : "special"}" x="${to.x - 12}" y="${from.y}" width="12" height="${Math.max(1, to.y - from.y)}"/>
      <text class="payment" x="${to.x - 20}" y="${Math.max(from.y + 18, (from.y + to.y) / 2 + 4)}">−${payment.amountZar} ${inWords(payment.kind)}</text>`;
  });
  const treads = levels.map(
    ({ name, price, x, y }) =>
      html`<path class="tread" d="M${x} ${y}h${SIZE.tread}"/><text class="name" x="${x + 4}" y="${y - 24}">${name}</text><text class="price" x="${x + 4}" y="${y - 7}">${price}</text>`,
  );
  const described = `From the declared terms, the close of ${levels[0]?.price} steps down to an adjusted price of ${levels.at(-1)?.price}.`;
  return html`<figure><svg class="steps" viewBox="0 0 ${SIZE.width} ${SIZE.top + SIZE.drop + SIZE.bottom}" role="img" aria-label="${described}">${drops}${treads}</svg>
    <figcaption class="small muted">What the declared terms do to the price, in rand.</figcaption></figure>`;
}
