type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** What was typed is there again after Back or a reload, until the tab is closed. */
export function keepTyped(form: HTMLFormElement): void {
  const fields = [...form.querySelectorAll<Field>("input:not([type=file], [type=hidden]), select, textarea")];
  // A result that came with the page belongs to the figures that came with it.
  const isAnswered = form.querySelector("[data-result] > *") !== null;
  for (const field of fields.filter((each) => !each.closest("[data-result]"))) {
    const key = `${form.getAttribute("action")} ${form.dataset.about ?? ""} ${field.name}`;
    const box = field instanceof HTMLInputElement && field.type === "checkbox" ? field : null;
    const kept = isAnswered ? null : sessionStorage.getItem(key);
    if (kept !== null && box) box.checked = kept === "true";
    else if (kept !== null) field.value = kept;
    // A figure that will be sent must be in sight.
    if (box ? box.checked : field instanceof HTMLInputElement && field.value !== "") unfold(field);
    field.addEventListener("input", () => sessionStorage.setItem(key, String(box?.checked ?? field.value)));
  }
}

function unfold(field: Field): void {
  field.closest("details")?.setAttribute("open", "");
}

/** A reviewer types their name once. */
export function rememberName(): void {
  const fill = () => {
    for (const input of document.querySelectorAll<HTMLInputElement>("input[data-remember]"))
      input.value ||= localStorage.getItem(input.name) ?? "";
  };
  document.addEventListener("answered", fill);
  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.matches("[data-remember]"))) return;
    localStorage.setItem(target.name, target.value);
    if (target.value !== "") fill();
  });
  fill();
}
