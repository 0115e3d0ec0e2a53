import { EmbeddedActionsParser, type IToken, type ParserMethod, type Rule } from "chevrotain";
import { between, type Token, TYPES, type TypeName } from "../tokens.ts";
import { type Condition, WholeMatchLookahead } from "./lookahead.ts";

export interface Match<Tree, T> {
  tree: Tree;
  first: T;
  last: T;
}

/** A Chevrotain parser whose rules find phrases among other words. Its rules return plain trees of tokens. */
export class PhraseFinder<ConditionName extends string> extends EmbeddedActionsParser {
  readonly #lookahead: WholeMatchLookahead;
  readonly #rules = new Map<unknown, Rule>();

  constructor(conditions: Record<ConditionName, Condition>) {
    const lookaheadStrategy = new WholeMatchLookahead(conditions);
    super(Object.values(TYPES), { lookaheadStrategy, skipValidations: true });
    this.#lookahead = lookaheadStrategy;
  }

  /** The phrase of this rule that starts at `first`, if one does. One with no token that is `needed` is not parsed. */
  match<Tree, T extends Token>(
    rule: ParserMethod<[], Tree>,
    first: T,
    needed?: (token: T) => boolean,
  ): Match<Tree, T> | undefined {
    const after = this.#lookahead.recogniser(this.#ruleOf(rule))(first) as T | undefined | null;
    if (after === null || after === first) return undefined;
    let last = first;
    while (last.next && last.next !== after) last = last.next;
    const tokens = between(first, last);
    if (needed && !tokens.some(needed)) return undefined;
    this.input = tokens as unknown as IToken[];
    return { tree: rule.call(this), first, last };
  }

  protected take(type: TypeName | "Any"): Token {
    return this.CONSUME(TYPES[type]) as unknown as Token;
  }

  /** One token that meets a condition. */
  protected takeIf(condition: ConditionName, type: TypeName | "Any" = "Any"): Token {
    this.where(condition);
    return this.take(type);
  }

  /** Holds the next token to a condition. It exists only in the recorded grammar, from which the lookahead is made. */
  protected where(condition: ConditionName): void {
    if (this.RECORDING_PHASE) this.SUBRULE(this.condition, { LABEL: condition });
  }

  private condition = this.RULE("condition", () => {});

  #ruleOf(method: unknown): Rule {
    let rule = this.#rules.get(method);
    if (!rule) {
      rule = this.getGAstProductions()[(method as { ruleName: string }).ruleName] as Rule;
      this.#rules.set(method, rule);
    }
    return rule;
  }
}
