import { html } from "hono/html";
import type { Originals } from "../../originals.ts";
import type { Html } from "../layout.ts";
import { pageView } from "./page-view.ts";
import type { Places } from "./places.ts";
import { textView } from "./text-view.ts";

interface Tab {
  view: string;
  title: string;
  places: Places;
  isLit: boolean;
  render(isShown: boolean): Html;
}

/** The pane beside the findings: the notice's own page, its text, and the issuer's announcement. */
export async function documentsPane(
  own: Places,
  issuer: Places | null,
  originals: Originals,
  view?: string,
): Promise<Html> {
  const [ownPage, issuerPage] = await Promise.all([pageView(own, originals), issuer && pageView(issuer, originals)]);
  const asText = (places: Places) => ({ isLit: true, render: (isShown: boolean) => textView(places, isShown) });
  const tabs: Tab[] = [{ view: "text", title: "Text", places: own, ...asText(own) }];
  if (ownPage) tabs.unshift({ view: "page", title: "Page", places: own, ...ownPage });
  if (issuer) {
    const shown = issuerPage?.isLit ? issuerPage : asText(issuer);
    tabs.push({ view: "issuer", title: "Announcement", places: issuer, ...shown });
  }
  const shown = tabs.find((tab) => tab.view === view) ?? tabs.find((tab) => tab.isLit);
  const { id } = own.document;

  const links = tabs.map(
    (tab) =>
      html`<a href="/notices/${id}?view=${tab.view}${tab.places.lit && `&at=${tab.places.lit}`}#source" data-view="${tab.view}"${tab === shown ? html` aria-current="true"` : ""}>${tab.title}</a>`,
  );
  const panels = tabs.map(
    (tab) =>
      html`<div class="panel" id="${tab.view}-view" data-of="${tab.isLit ? tab.places.whose : ""}" tabindex="0" role="group" aria-label="${tab.title}"${tab === shown ? "" : " hidden"}>${tab.render(tab === shown)}</div>`,
  );
  return html`<section class="card source" id="source" aria-label="Source">
    <div class="spread"><nav class="tabs" aria-label="Views of the source">${links}</nav>
      <p class="small links">${[own, issuer].map((places) => places && fileLinks(places))}<button type="button" class="slim" data-close>Close</button></p></div>
    ${panels}
  </section>`;
}

/** The style sheet shows the pair that belongs to the open tab. */
function fileLinks({ document: { id }, whose }: Places): Html {
  return html`<a class="of-${whose}" href="/api/notices/${id}/original">Open</a><a class="of-${whose}" href="/api/notices/${id}/original?download=true">Download</a>`;
}
