import { inWords } from "../model/terms.ts";
import type { NoticeSummary } from "./schemas.ts";

/** `Tiger Brands Limited (TBS): special dividend`, or for any other document its subject or its name. */
export function titleOf({ type, companies, tickers, subject, file, announced }: NoticeSummary): string {
  if (!type) return subject ?? file;
  const share = [companies.join(", "), tickers.length > 0 && `(${tickers.join(", ")})`].filter(Boolean).join(" ");
  const action = announced ? `${inWords(type)} announced` : inWords(type);
  return share ? `${share}: ${action}` : action;
}
