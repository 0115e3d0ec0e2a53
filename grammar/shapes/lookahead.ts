// A notice is mostly words to skip, so a rule or an optional part is entered only where the whole of it matches. That
// test is derived here from the rules themselves. No rule can then fail, and nothing needs error recovery.
import {
  Alternation,
  type ILookaheadStrategy,
  type IProduction,
  type IProductionWithOccurrence,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  type Rule,
  Terminal,
} from "chevrotain";
import { hasTag, type Token } from "../tokens.ts";

/** A test of the next token that takes nothing, as in "on the same line". */
export type Condition = (token: Token) => boolean;

/** From a token, the one after the match: undefined at the end of the text, and null where there is no match. */
export type Recogniser = (token: Token | undefined) => Token | undefined | null;

type Production = IProduction & { definition?: Production[] };
type Parser = { LA(distance: number): unknown };

/** No part of a phrase repeats more often, which keeps every test short and expression trees shallow. */
const MOST_REPEATS = 24;

const KINDS = { Option, Repetition, RepetitionMandatory, Alternation };

export class WholeMatchLookahead implements ILookaheadStrategy {
  readonly #rules = new Map<Rule, Recogniser>();

  constructor(private readonly conditions: Record<string, Condition>) {}

  validate() {
    return [];
  }

  buildLookaheadForAlternation({ rule, prodOccurrence }: { rule: Rule; prodOccurrence: number }) {
    const choices = find(rule, "Alternation", prodOccurrence).map((choice) => this.#sequence(choice.definition ?? []));
    return function (this: Parser) {
      const token = nextToken(this);
      const choice = choices.findIndex((recognise) => recognise(token) !== null);
      return choice < 0 ? undefined : choice;
    } as () => number | undefined;
  }

  buildLookaheadForOptional({
    rule,
    prodType,
    prodOccurrence,
  }: {
    rule: Rule;
    prodType: string;
    prodOccurrence: number;
  }) {
    const recognise = this.#sequence(find(rule, prodType as keyof typeof KINDS, prodOccurrence));
    return function (this: Parser) {
      const token = nextToken(this);
      return token !== undefined && recognise(token) !== null;
    } as () => boolean;
  }

  recogniser(rule: Rule): Recogniser {
    let whole = this.#rules.get(rule);
    if (!whole) {
      // Built on first use, since rules refer to each other in a circle.
      let body: Recogniser | undefined;
      whole = (token) => {
        body ??= this.#sequence(rule.definition);
        return body(token);
      };
      this.#rules.set(rule, whole);
    }
    return whole;
  }

  #sequence(productions: readonly Production[]): Recogniser {
    const parts = productions.map((production) => this.#part(production));
    return (first) => {
      let token: ReturnType<Recogniser> = first;
      for (let at = 0; at < parts.length && token !== null; at++) token = (parts[at] as Recogniser)(token);
      return token;
    };
  }

  #part(production: Production): Recogniser {
    if (production instanceof Terminal) {
      const { name } = production.terminalType;
      return (token) => (token && (name === "Any" || hasTag(token, name)) ? token.next : null);
    }
    if (production instanceof NonTerminal) {
      const condition = this.conditions[production.label ?? ""];
      return condition
        ? (token) => (token && condition(token) ? token : null)
        : this.recogniser(production.referencedRule);
    }
    const definition = production.definition ?? [];
    if (production instanceof Alternation) return firstOf(definition.map((choice) => this.#part(choice)));
    const body = this.#sequence(definition);
    if (production instanceof Option) return repeated(body, 0, 1);
    if (production instanceof Repetition) return repeated(body, 0, MOST_REPEATS);
    return production instanceof RepetitionMandatory ? repeated(body, 1, MOST_REPEATS) : body;
  }
}

function firstOf(choices: readonly Recogniser[]): Recogniser {
  return (token) => {
    for (const choice of choices) {
      const after = choice(token);
      if (after !== null) return after;
    }
    return null;
  };
}

/** A run that is too long is no match at all, so that the parser never takes more than was recognised. */
function repeated(body: Recogniser, least: number, most: number): Recogniser {
  return (first) => {
    let token = first;
    for (let count = 0; count < most; count++) {
      const after = body(token);
      if (after === null) return count < least ? null : token;
      token = after;
    }
    return most === 1 ? token : null;
  };
}

function nextToken(parser: Parser): Token | undefined {
  const token = parser.LA(1) as Token;
  return token.tags ? token : undefined;
}

/** The parts of a rule's `OPTION2`, `MANY` or the like. */
function find(parent: Production, kind: keyof typeof KINDS, occurrence: number): Production[] {
  if (parent instanceof NonTerminal) return [];
  if (parent instanceof KINDS[kind] && (parent as IProductionWithOccurrence).idx === occurrence)
    return parent.definition;
  return (parent.definition ?? []).flatMap((child) => find(child, kind, occurrence));
}
