import { html } from "hono/html";

/** Markup. The `html` tag escapes whatever is put into it, unless that is markup too. */
export type Html = ReturnType<typeof html>;

const NAVIGATION = [
  ["/", "Today"],
  ["/search", "Search"],
  ["/reconcile", "Reconcile"],
  ["/calculator", "Calculator"],
  ["/rules", "Rules"],
];

export function page(title: string, path: string | null, content: Html): Html {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · exdate</title>
<link rel="icon" href="/static/icon.svg">
<link rel="stylesheet" href="/static/desk.css">
<link rel="alternate" type="application/atom+xml" href="/feed.atom" title="JSE notices">
<script src="/static/desk.js" defer></script>
</head>
<body>
<a class="skip" href="#main">Skip to the content</a>
<header class="top">
  <a class="brand" href="/">ex<span>date</span></a>
  <nav aria-label="Main">${NAVIGATION.map(([href, name]) => html`<a href="${href}" ${href === path ? html`aria-current="page"` : ""}>${name}</a>`)}</nav>
  ${path === "/search" ? "" : html`<form role="search" action="/search"><input type="search" name="q" aria-label="Search notices" aria-keyshortcuts="/" placeholder="Number, company, date…"><kbd aria-hidden="true">/</kbd></form>`}
</header>
<main id="main">${content}</main>
<footer>
  <a href="/calendar.ics">Calendar</a> <a href="/feed.atom">Atom feed</a> <a href="/api/openapi.json">API</a> <a href="/grammar">Grammar</a>
  <span>Not affiliated with the JSE.</span>
</footer>
</body>
</html>`;
}
