// The shape of a sum. It is parsed once dates and amounts stand as single tokens.
import type { ParserMethod } from "chevrotain";
import type { Token } from "../tokens.ts";
import { PhraseFinder } from "./parser.ts";
import { SUM_CONDITIONS } from "./sum-conditions.ts";

/** A name, an amount, or both: `the special dividend of R27.10`, `27.10 (special dividend)`. */
export interface OperandTree {
  name?: Token;
  amount?: Token;
  /** The words after it, in brackets or not. */
  notes: Token[];
}

export interface OperationTree {
  operator: Token;
  left: SumTree;
  right: SumTree;
}

export type SumTree = OperandTree | OperationTree;

type Rule<Tree> = ParserMethod<[], Tree>;

class SumParser extends PhraseFinder<keyof typeof SUM_CONDITIONS> {
  constructor() {
    super(SUM_CONDITIONS);
    this.performSelfAnalysis();
  }

  /** `370.06 - 12.29`, `(m * TOP + n * IRV) / (m * TOP)`, or one operand alone. */
  sum: Rule<SumTree> = this.RULE("sum", () => this.chain(this.product, "Additive"));

  private product: Rule<SumTree> = this.RULE("product", () => this.chain(this.operand, "Multiplicative"));

  private chain(part: Rule<SumTree>, type: "Additive" | "Multiplicative"): SumTree {
    let left = this.SUBRULE(part);
    this.MANY(() => {
      const operator = this.takeIf("operator", type);
      this.MANY2(() => this.takeIf("article"));
      this.where("joinsSum");
      left = { operator, left, right: this.SUBRULE2(part) };
    });
    return left;
  }

  /** `dividing 357.77 by 330.67`, `deducting the dividend of 27.10 from 357.77`. */
  instruction = this.RULE("instruction", (): OperationTree => {
    const operator = this.take("Verb");
    this.MANY(() => this.takeIf("article"));
    const left = this.SUBRULE(this.operand);
    this.takeIf("verbJoint");
    this.MANY2(() => this.takeIf("article"));
    return { operator, left, right: this.SUBRULE2(this.operand) };
  });

  private operand: Rule<SumTree> = this.RULE("operand", () =>
    this.OR<SumTree>([
      { ALT: () => this.SUBRULE(this.group) },
      { ALT: () => this.SUBRULE(this.namedAmount) },
      { ALT: () => this.SUBRULE(this.name) },
      { ALT: () => this.SUBRULE(this.notedAmount) },
    ]),
  );

  private group: Rule<SumTree> = this.RULE("group", () => {
    this.take("Open");
    this.MANY(() => this.takeIf("article"));
    const sum = this.SUBRULE(this.sum);
    this.take("Close");
    return sum;
  });

  /** `a special dividend of 2710 cents`, `spot price (357.77)`. */
  private namedAmount = this.RULE("namedAmount", (): OperandTree => {
    const name = this.takeIf("labelsOperand", "Name");
    const { amount, notes } = this.OR<OperandTree>([
      {
        ALT: () => {
          this.take("Open");
          const amount = this.take("Amount");
          this.take("Close");
          return { amount, notes: [] };
        },
      },
      {
        ALT: () => {
          this.OPTION(() => this.take("Of"));
          this.where("ownAmount");
          return this.SUBRULE(this.notedAmount);
        },
      },
    ]);
    return { name, amount, notes };
  });

  /** `the closing price of the share on 13 January 2026 (LDT)` */
  private name = this.RULE("name", (): OperandTree => {
    const name = this.takeIf("operandName");
    const notes: Token[] = [];
    this.MANY(() =>
      this.OR([{ ALT: () => this.SUBRULE(this.note) }, { ALT: () => notes.push(this.takeIf("qualifier")) }]),
    );
    return { name, notes };
  });

  /** `27.10 (special dividend)`, `27.10 special dividend`, `250 long contracts`. */
  private notedAmount = this.RULE("notedAmount", (): OperandTree => {
    const amount = this.take("Amount");
    const after = this.OPTION(() => [this.takeIf("labelAfterDeduction", "PaymentName")]);
    this.OPTION2(() => {
      this.MANY(() => this.takeIf("describesCount"));
      this.takeIf("countedThing");
    });
    const note = this.OPTION3(() => this.SUBRULE(this.note));
    return { amount, notes: this.ACTION(() => [...(after ?? []), ...(note ?? [])]) };
  });

  /** A remark in brackets, which is no part of the sum. */
  private note = this.RULE("note", () => {
    const words: Token[] = [];
    this.takeIf("opensNote", "Open");
    this.MANY(() => words.push(this.takeIf("withinNote")));
    this.take("Close");
    return words;
  });
}

export const sumParser = new SumParser();
