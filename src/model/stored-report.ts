import type { Contract, CorporateEvent, Factors, Report } from "./report.ts";

/** A report that release 0.1 stored or saved, with the fields that it lacks filled in as not read. */
export function withNewerFields(report: Report): Report {
  const { event, factors, otherFactors } = report;
  return {
    ...filled(report, { announcement: null, asides: [] }),
    event: event && filledEvent(event),
    factors: factors && filledFactors(factors),
    otherFactors: otherFactors.map(filledFactors),
  };
}

function filled<Shape extends object>(stored: Shape, absent: Partial<Shape>): Shape {
  return { ...stored, ...Object.fromEntries(Object.entries(absent).filter(([field]) => !(field in stored))) };
}

const filledFactors = (factors: Factors) => filled(factors, { formula: null, inputs: {} });

const filledContract = (contract: Contract) =>
  filled(contract, { size: null, newCode: null, newSize: null, openedCode: null });

function filledEvent(event: CorporateEvent): CorporateEvent {
  const { terms, contracts } = event;
  const priceZar = terms.currency === "ZAR" ? (terms.subscriptionPrice ?? terms.offerPrice) : null;
  return {
    ...filled(event, { recordDate: null, paymentDate: null, isin: null, treatment: null }),
    terms: filled(terms, { priceZar, dividendDisadvantage: null, consolidation: null, otherShare: null }),
    contracts: contracts.map(filledContract),
  };
}
