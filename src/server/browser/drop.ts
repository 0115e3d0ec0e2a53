/** A file that is dropped on a form with a file field is sent through that form. */
export function acceptDrops(form: HTMLFormElement): void {
  // Nothing is taken from elsewhere on the page: a book that just missed its own form must not be archived.
  const formAt = ({ target }: DragEvent) => (target as Element).closest<HTMLFormElement>("form:has(input[type=file])");
  const highlight = (over: HTMLFormElement | null) => {
    for (const each of document.forms) each.classList.toggle("over", each === over);
  };
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    highlight(formAt(event));
  });
  document.addEventListener("dragleave", () => highlight(null));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    highlight(null);
    const input = formAt(event)?.querySelector<HTMLInputElement>("input[type=file]");
    if (!input || !event.dataTransfer?.files.length) return;
    input.files = event.dataTransfer.files;
    input.form?.requestSubmit();
  });
  // A scan takes seconds a page.
  form.addEventListener("submit", () => form.setAttribute("aria-busy", "true"));
  addEventListener("pageshow", () => form.removeAttribute("aria-busy"));
}
