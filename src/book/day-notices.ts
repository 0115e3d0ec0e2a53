// Which notices make up a day, and what the user says about each.
import { UserError } from "../model/errors.ts";
import { canonicalNoticeNumber } from "../model/notice-number.ts";
import { DayStopped } from "./errors.ts";
import { noticeName, type Share } from "./factors/shares.ts";
import type { BookWarning, DayOptions, NoticeToBook, Stop } from "./types.ts";

/** An attachment repeats its notice's event. */
export function withoutAttachments(notices: NoticeToBook[]): NoticeToBook[] {
  const numbers = new Set(notices.map(({ report }) => report.notice?.number ?? undefined));
  return notices.filter(({ report }) => !report.notice?.attachmentOf || !numbers.has(report.notice.attachmentOf));
}

export function dayOf(shares: readonly Share[], stops: readonly Stop[]): string {
  const days = [...new Set(shares.flatMap(({ event }) => event.exDate ?? []))].sort();
  if (days.length > 1) throw new UserError(`The notices go ex on ${days.join(" and ")}. Adjust one day at a time.`);
  if (days[0] !== undefined) return days[0];
  throw stops.length > 0
    ? new DayStopped("the day", [...stops])
    : new UserError("No notice with an ex-date was given.");
}

export function givenFactors(shares: readonly Share[], { factors = {} }: DayOptions): Map<Share, string> {
  const given = new Map<Share, string>();
  for (const [name, factor] of Object.entries(factors)) {
    const [share, another] = shares.filter(
      (each) => each.symbol === name.trim().toUpperCase() || hasNumber(each.notice, name),
    );
    if (share === undefined)
      throw new UserError(`A factor was given for ${name}, which is none of the day's notices or shares.`);
    if (another && another.symbol !== share.symbol)
      throw new UserError(`Notice ${name} is about several shares. Give each one's factor by its symbol.`);
    if (given.has(share)) throw new UserError(`Two factors were given for ${share.symbol}.`);
    given.set(share, factor);
  }
  return given;
}

/** The notices that numbers, archive ids or symbols name. */
export function noticesNamed(notices: readonly NoticeToBook[], names: readonly string[]): Set<NoticeToBook> {
  const isOn = ({ report }: NoticeToBook, symbol: string) =>
    report.event?.underlyings.some(({ contractSymbol, ticker }) => [contractSymbol, ticker].includes(symbol));
  return new Set(
    names.flatMap((name) => {
      const found = notices.filter((notice) => hasNumber(notice, name) || isOn(notice, name.trim().toUpperCase()));
      if (found.length === 0)
        throw new UserError(`${name} cannot be left out: it is none of the day's notices or shares.`);
      return found;
    }),
  );
}

function hasNumber({ id, report }: NoticeToBook, name: string): boolean {
  const number = canonicalNoticeNumber(name);
  return name === `id:${id}` || (number !== null && number === canonicalNoticeNumber(report.notice?.number ?? ""));
}

export function leftOutWarning({ report }: NoticeToBook): BookWarning {
  return {
    code: "left-out",
    message: `${noticeName(report)} was left out, as you asked. Its positions are not adjusted.`,
  };
}
