const all = <Found extends Element = HTMLElement>(root: ParentNode, selector: string) => [
  ...root.querySelectorAll<Found>(selector),
];

/** Choosing a field or a finding lights up its places in the source and scrolls them into view. */
export function lightUpPlaces(source: HTMLElement): void {
  const panels = all(source, ".panel");
  const shown = () => panels.find((panel) => !panel.hidden);

  function show(wanted: HTMLElement | undefined): void {
    if (!wanted) return;
    for (const panel of panels) panel.hidden = panel !== wanted;
    for (const tab of all(source, "[data-view]")) mark(tab, `${tab.dataset.view}-view` === wanted.id);
    reveal(wanted);
  }

  document.addEventListener("click", (event) => {
    const target = event.target as Element;
    if (target.closest("[data-close]")) source.classList.remove("raised");
    const link = target.closest<HTMLAnchorElement>("a[data-at], a[data-view]");
    if (!link || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { at, of, view } = link.dataset;
    if (at === undefined) return show(panels.find(({ id }) => id === `${view}-view`));

    const own = panels.filter((panel) => panel.dataset.of === of);
    for (const panel of own) light(panel, at.split(","));
    for (const other of all(document, "a[data-at]")) mark(other, other === link);
    history.replaceState(null, "", link.href.replace(/#.*/, ""));
    // On a narrow screen the source is at the foot of the page, and this brings it up over the rest.
    source.classList.add("raised");
    show(own.find((panel) => !panel.hidden) ?? own[0]);
    link.scrollIntoView({ block: "nearest" });
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && source.classList.remove("raised"));
  show(shown());
}

function mark(link: HTMLElement, isCurrent: boolean): void {
  if (isCurrent) link.setAttribute("aria-current", "true");
  else link.removeAttribute("aria-current");
}

/** A page has a box for each place. A text is cut into runs, of which a place may have several. */
function light(panel: HTMLElement, keys: string[]): void {
  const ranges = keys.map((key) => key.split("-").map(Number));
  for (const piece of all(panel, "[data-from], [data-range]")) {
    const { from, range } = piece.dataset;
    const index = range
      ? keys.indexOf(range)
      : ranges.findIndex(([start = 0, end = 0]) => start <= Number(from) && Number(from) < end);
    piece.classList.toggle("lit", index === 0);
    piece.classList.toggle("lit-other", index > 0);
  }
}

/** Centres all the lit places if they fit, and otherwise the main one. */
function reveal(panel: HTMLElement): void {
  const main = panel.querySelector(".lit")?.getBoundingClientRect();
  if (!main) return;
  const boxes = all(panel, ".lit, .lit-other").map((piece) => piece.getBoundingClientRect());
  const [top, bottom] = [Math.min(...boxes.map((box) => box.top)), Math.max(...boxes.map((box) => box.bottom))];
  const pane = panel.getBoundingClientRect();
  const visible = pane.top < innerHeight ? Math.min(pane.height, innerHeight - pane.top) : pane.height;
  const middle = bottom - top < visible - 40 ? (top + bottom) / 2 : main.top;
  panel.scrollTop += middle - pane.top - visible / 2;
}
