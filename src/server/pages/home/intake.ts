import { html } from "hono/html";
import type { ArchiveStatus } from "../../../archive/schemas.ts";
import type { Html } from "../layout.ts";
import { counted, failureText, moment } from "../parts.ts";

const FAILURES_SHOWN = 5;

export function dropZone(): Html {
  return html`<form class="card drop" method="post" action="/upload" enctype="multipart/form-data" data-drop>
    <h2>Add notices</h2>
    <label for="files" class="small">Drop files here, or choose them: notices and issuers' announcements, as PDF, Word, HTML, mail or text.</label>
    <input id="files" type="file" name="file" multiple required>
    <button>Check and archive</button>
  </form>`;
}

export function intake({ sources, failures, unsent, staleReports }: ArchiveStatus): Html {
  const failed = failures.slice(0, FAILURES_SHOWN).map(
    (failure) => html`<li><strong>${failure.file}</strong><p class="small bad-text">${failureText(failure)}</p>
      <form method="post" action="/failures/dismiss"><button class="slim" name="file" value="${failure.file}">Dismiss<span class="unseen"> ${failure.file}</span></button></form></li>`,
  );
  const refusal = unsent.findLast(({ error }) => error);
  return html`<section class="card" id="intake">
    <h2>Intake</h2>
    <ul class="plain health">
      ${sources.length === 0 ? html`<li class="small muted">No folder, feed or mailbox has been watched.</li>` : ""}
      ${sources.map(
        ({ source, lastGoodScan, error }) => html`<li><strong>${source}</strong>
          <div class="small muted">Last good scan: ${lastGoodScan ? moment(lastGoodScan) : "never"}</div>${error && html`<div class="small bad-text">${error}</div>`}</li>`,
      )}
      ${failed}
      ${failures.length > FAILURES_SHOWN ? html`<li class="small warn-text">${counted(failures.length - FAILURES_SHOWN, "more file")} could not be read.</li>` : ""}
      ${failures.length === 0 ? html`<li class="small muted">No file has failed.</li>` : ""}
      ${unsent.length > 0 ? html`<li class="small warn-text">${counted(unsent.length, "webhook message")} not yet sent.${refusal && ` ${refusal.host}: ${refusal.error}`}</li>` : ""}
      ${staleReports > 0 ? html`<li class="small warn-text">${counted(staleReports, "document")} read by another version. Run <code>exdate reparse</code>.</li>` : ""}
    </ul>
  </section>`;
}

export function samples(): Html {
  return html`<form class="card" method="post" action="/samples/remove">
    <h2>Samples</h2>
    <p class="small">The sample notices are in this archive. Remove them before you use it for real ones.</p>
    <button>Remove the samples</button>
  </form>`;
}
