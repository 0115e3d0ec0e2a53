import { html } from "hono/html";
import type { ArchivedNotice } from "../../../archive/schemas.ts";
import type { Desk } from "../../context.ts";
import { standingOf } from "../../standing.ts";
import type { FormState, Outcome } from "../book/submit.ts";
import { type Html, page } from "../layout.ts";
import { bookingSection } from "./booking.ts";
import { documentsPane } from "./documents.ts";
import { contractsSection, eventSection } from "./event.ts";
import { factorsSection } from "./factors.ts";
import { asidesSection, findingsSection, inOrder, placesOf } from "./findings.ts";
import { revisionsSection, sourcesSection } from "./history.ts";
import { announcementOf, issuerSection } from "./issuer.ts";
import { headingOf, lead } from "./lead.ts";
import { keyOf, Places } from "./places.ts";
import { amendSection, bookingsSection, querySection, type Refused, reviewSection } from "./records.ts";
import { workingSection } from "./working.ts";

export interface NoticeState {
  /** The places to light, and the tab to show them in. */
  at?: string;
  view?: string;
  book?: FormState<Outcome>;
  refused?: Refused;
}

export async function noticePage(
  { archive, originals }: Desk,
  archived: ArchivedNotice,
  state: NoticeState,
): Promise<Awaited<Html>> {
  const notice = { ...archived, ...standingOf(archived) };
  const { id, report, comparison, issuer: issuerStatus } = notice;
  const { at, view, book, refused } = state;

  const difference = comparison?.terms.find(({ agrees }) => agrees === false);
  const first = difference?.noticeSpan
    ? [difference.noticeSpan]
    : inOrder(report)
        .map(placesOf)
        .find((places) => places.length > 0);
  const own = new Places(notice, "notice", id, (view !== "issuer" && at) || first?.map(keyOf).join(","));
  const announcement = archive.get(announcementOf(notice) ?? 0);
  const theirs = (difference ?? comparison?.terms.find(({ issuerSpan }) => issuerSpan))?.issuerSpan;
  const issuer =
    announcement && new Places(announcement, "issuer", id, (view === "issuer" && at) || (theirs ? keyOf(theirs) : ""));

  // Built before the pane, which draws every place that these link to.
  const compared = issuerSection(notice, own, issuer);
  const sections = [
    bookingSection(notice, book),
    issuerStatus === "differs" && compared,
    findingsSection(report, own),
    issuerStatus !== "differs" && compared,
    revisionsSection(notice),
    factorsSection(report, own),
    eventSection(notice, own),
    workingSection(report, own),
    asidesSection(report, own),
    contractsSection(report, own),
    reviewSection(notice, refused),
    amendSection(notice, refused),
    querySection(notice, refused),
    bookingsSection(notice),
    sourcesSection(notice),
  ];
  const pane = await documentsPane(own, issuer, originals, view);
  return page(
    `${notice.number ?? ""} ${headingOf(notice)}`.trim(),
    null,
    html`${lead(notice)}<div class="columns notice"><div class="stack">${sections}</div>${pane}</div>`,
  );
}
