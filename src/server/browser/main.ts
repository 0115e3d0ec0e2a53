// Every page works without this script. It spares reloads and typing.
import { acceptDrops } from "./drop.ts";
import { sendInPlace } from "./in-place.ts";
import { keepTyped, rememberName } from "./memory.ts";
import { lightUpPlaces } from "./places.ts";

const source = document.getElementById("source");
if (source) lightUpPlaces(source);
document.querySelectorAll<HTMLFormElement>("form[data-drop]").forEach(acceptDrops);
document.querySelectorAll<HTMLFormElement>("form[data-in-place]").forEach(sendInPlace);
document.querySelectorAll<HTMLFormElement>("form[data-in-place]").forEach(keepTyped);
rememberName();

document.addEventListener("keydown", (event) => {
  const isTyping = (event.target as Element).matches("input, textarea, select");
  if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  const search = document.querySelector<HTMLInputElement>("input[type=search]");
  search?.focus();
  search?.select();
});

// A link to a folded section unfolds it.
const unfoldTarget = () => {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
};
addEventListener("hashchange", unfoldTarget);
unfoldTarget();
