const figure = (value) => (value === null ? null : String(Number(value)));
const FIELDS = ["ticker", "isin", "type", "lastDayToTrade", "exDate", "recordDate", "paymentDate"];

/** An announcement, or its label in issuers/expected.json, in a form in which the two can be compared. */
export function termsOf(announcement) {
  if (!announcement || announcement.declares === false) return null;
  const { payments, ratio } = announcement;
  const [shares, old] = ratio ? Object.values(ratio) : [];
  return {
    ...Object.fromEntries(FIELDS.map((field) => [field, announcement[field]])),
    payments: payments
      .map((payment) => Object.values(payment))
      .map(([kind, amount, currency, rand]) => `${kind} ${figure(amount)} ${currency} ${figure(rand)}`)
      .sort(),
    ratio: ratio && (shares / old).toPrecision(12),
  };
}
