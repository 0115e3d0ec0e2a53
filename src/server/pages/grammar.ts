import { html, raw } from "hono/html";
import railroad, { type Part } from "railroad-diagrams";
import { serialisedRules } from "../../../grammar/shapes/index.ts";
import { type Html, page } from "./layout.ts";

/** A node of Chevrotain's serialised grammar. */
interface Production {
  type: string;
  name?: string;
  label?: string;
  definition?: Production[];
}

function partFor({ type, name = "", label, definition = [] }: Production): Part {
  if (type === "Terminal") return railroad.Terminal(name);
  if (type === "NonTerminal") return railroad.NonTerminal(name === "condition" ? `if ${label}` : name);
  const parts = definition.map(partFor);
  if (type === "Alternation") return railroad.Choice(0, ...parts);
  const sequence = railroad.Sequence(...parts);
  if (type === "Option") return railroad.Optional(sequence);
  if (type === "Repetition") return railroad.ZeroOrMore(sequence);
  return type === "RepetitionMandatory" ? railroad.OneOrMore(sequence) : sequence;
}

export function grammarPage(): Html {
  const rules = (serialisedRules() as Production[]).map(
    // Safe as markup: the drawing holds only the names of our own rules and tokens.
    (rule) => html`<section class="card" id="${rule.name}"><h2><code>${rule.name}</code></h2>
      <div class="scroll" tabindex="0" role="group" aria-label="Diagram of ${rule.name}">${raw(railroad.Diagram(partFor(rule)).toString())}</div></section>`,
  );
  return page(
    "Grammar",
    "/grammar",
    html`<div class="stack"><h1>Grammar</h1>
      <p class="measure">These diagrams are drawn from the parser itself. It matches phrases among words that it skips. Rounded boxes are tokens and square ones are rules, or conditions on the next token. Where paths fork, the parser looks ahead to choose one.</p>
      <div class="diagrams">${rules}</div></div>`,
  );
}
