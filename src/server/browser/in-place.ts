/**
 * Sends a form without leaving the page, so that its files stay chosen. A result is on show only while the form still
 * says what gave it: any edit outside the result clears it, and voids an answer that is on its way.
 */
export function sendInPlace(form: HTMLFormElement): void {
  const result = form.querySelector("[data-result]");
  if (!result) return;
  let request = new AbortController();

  const withdraw = () => {
    request.abort();
    request = new AbortController();
    form.removeAttribute("aria-busy");
  };
  form.addEventListener("input", ({ target }) => {
    if (result.contains(target as Node) || (target as Element).matches("[data-keeps-result]")) return;
    withdraw();
    result.replaceChildren();
  });

  result.addEventListener("click", ({ target }) => {
    const choice = (target as Element).closest<HTMLButtonElement>("[data-fill]");
    if (choice) fill(form, choice.dataset.fill ?? "", choice.value);
  });

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    withdraw();
    const { signal } = request;
    const send = (body: FormData) =>
      form.method === "post"
        ? fetch(form.action, { method: "POST", body, signal })
        : fetch(`${form.action}?${new URLSearchParams([...body] as string[][])}`, { signal });
    const [pressed, plain] = [new FormData(form, event.submitter), new FormData(form)];
    form.setAttribute("aria-busy", "true");
    try {
      let response = await send(pressed);
      const name = /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1];
      if (name) {
        save(await response.blob(), name);
        // Ask again for the totals and warnings, which a download alone would hide.
        response = await send(plain);
      }
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      const answer = (page.getElementById(form.id) ?? page).querySelector("[data-result]");
      result.replaceChildren(...(answer?.childNodes ?? [warning("The desk refused the request. Reload the page.")]));
      for (const part of page.querySelectorAll("[data-live]")) document.getElementById(part.id)?.replaceWith(part);
      form.dispatchEvent(new Event("answered", { bubbles: true }));
      result.firstElementChild?.scrollIntoView({ block: "nearest" });
    } catch {
      if (signal.aborted) return;
      result.replaceChildren(warning("The request did not get through. If a file has changed, choose it again."));
    }
    form.removeAttribute("aria-busy");
  });
}

/** Puts a choice into its field, where it can be seen and changed, and sends the form again. */
function fill(form: HTMLFormElement, name: string, value: string): void {
  const field = form.elements.namedItem(name);
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  field.value = field instanceof HTMLTextAreaElement ? `${field.value}\n${value}`.trim() : value;
  field.closest("details")?.setAttribute("open", "");
  field.dispatchEvent(new Event("input", { bubbles: true }));
  form.requestSubmit();
}

function warning(text: string): HTMLElement {
  return Object.assign(document.createElement("p"), { className: "banner bad", textContent: text });
}

function save(file: Blob, name: string): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
