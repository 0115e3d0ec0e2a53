// The shapes of dates, amounts, shares and contract rows.
import { is, startsCell, startsLine, type Token } from "../tokens.ts";
import { CONTRACT_CONDITIONS } from "./contract-conditions.ts";
import { PhraseFinder } from "./parser.ts";

export interface DateTree {
  weekday?: Token;
  /** `2021-05-10` or `10MAY21`, in place of the other three. */
  digits?: Token;
  day?: Token;
  month?: Token;
  year?: Token;
}

export interface AmountTree {
  figure: Token;
  /** The same number in words: `ten (10)`. */
  gloss?: Token;
  /** Currencies, cents, a percent sign, `contracts`, `shares` and `per share`. */
  units: Token[];
}

export interface ShareTree {
  tickers: Token[];
  venue?: Token;
}

export interface ContractTree {
  expiry: Token;
  underlying: Token;
  parts: Token[];
}

const CONDITIONS = {
  ...CONTRACT_CONDITIONS,
  afterWeekday: (token) => is(token, "Comma", "Minus", "the"),
  dateJoint: (token) => is(token, "Comma", "Minus", "Divide", "Stop", "Of"),
  notBeforeMonth: (token) => !is(token.next, "Month"),
  /** The sign of a short position, as opposed to a subtraction or a bullet. */
  sign: (token) =>
    token.next?.gap === "none" &&
    token.image.length === 1 &&
    (startsLine(token)
      ? startsCell(token.next.next) || is(token.next.next, "Times")
      : token.gap === "cell" || token.gap === "wide" || is(token.previous, "Link", "Of", "Open", "to", "from")),
  /** The `in rand` that ends a row's label is no part of the next cell. */
  prefix: (token) => !(is(token.previous, "in") && startsCell(token.next)),
  centsPrefix: (token) => is(token, "leading-cents") || /^[A-Z]{2}p$/.test(token.image),
  counted: (token) =>
    is(token, "Percent", "Contracts", "Shares") &&
    !((startsLine(token) || token.gap === "cell") && /^[A-Z]/.test(token.image)),
  /** A currency with a figure after it belongs to that figure. */
  suffix: (token) =>
    !is(token.next, "Figure", "legal-form") &&
    token.gap !== "cell" &&
    !(startsLine(token) && is(token.previous, "Cents")),
  /** A lone `c` or `p` that opens a line is a list's letter. */
  centsSuffix: (token) => !(startsLine(token) && token.image.length === 1),
  listJoint: (token) => is(token, "Comma", "Divide", "and"),
  codeLabel: (token) => is(token, "CodeLabel", "exchange", "Colon"),
} satisfies Record<string, (token: Token) => boolean>;

class PhraseParser extends PhraseFinder<keyof typeof CONDITIONS> {
  constructor() {
    super(CONDITIONS);
    this.performSelfAnalysis();
  }

  /** `Monday, 10th May 2021`, `May 10, 2021`, `2021-05-10`, `10MAY21`, `10 May 2021 (Monday)`. */
  date = this.RULE("date", (): DateTree => {
    const before = this.OPTION(() => {
      const weekday = this.take("Weekday");
      this.MANY(() => this.takeIf("afterWeekday"));
      return weekday;
    });
    const day = this.OR<DateTree>([
      { ALT: () => ({ digits: this.take("NumericDate") }) },
      { ALT: () => ({ digits: this.take("CompactDate") }) },
      { ALT: () => this.SUBRULE(this.dayInWords) },
    ]);
    const after = this.OPTION2(() => {
      this.take("Open");
      const weekday = this.take("Weekday");
      this.take("Close");
      return weekday;
    });
    return { ...day, weekday: before ?? after };
  });

  private dayInWords = this.RULE("dayInWords", (): DateTree => {
    const { day, month } = this.OR<DateTree>([
      {
        ALT: () => {
          const day = this.take("Day");
          this.OPTION(() => this.takeIf("dateJoint"));
          return { day, month: this.take("Month") };
        },
      },
      {
        ALT: () => {
          const month = this.take("Month");
          this.OPTION2(() => this.takeIf("dateJoint"));
          return { month, day: this.takeIf("notBeforeMonth", "Day") };
        },
      },
    ]);
    const year = this.OPTION3(() => {
      this.OPTION4(() => this.takeIf("dateJoint"));
      return this.take("Year");
    });
    return { day, month, year };
  });

  /** `R27.10`, `2 710 cents per share`, `0.55 USD`, `20%`, `100 contracts`, `ten (10) shares`. */
  amount = this.RULE("amount", (): AmountTree => {
    const units: Token[] = [];
    this.OPTION(() => this.takeIf("sign", "Additive"));
    this.MANY(() => units.push(this.takeIf("prefix", "Currency")));
    this.OPTION2(() => units.push(this.takeIf("centsPrefix", "Cents")));
    const { figure, gloss } = this.SUBRULE(this.number);
    this.OR([
      { ALT: () => units.push(this.takeIf("counted")) },
      {
        ALT: () => {
          this.OPTION3(() => units.push(this.takeIf("suffix", "Currency")));
          this.OPTION4(() => {
            units.push(this.takeIf("centsSuffix", "Cents"));
            this.OPTION5(() => units.push(this.takeIf("suffix", "Currency")));
          });
          this.OPTION6(() => units.push(this.take("PerShare")));
        },
      },
    ]);
    return { figure, gloss, units };
  });

  private number = this.RULE("number", () => {
    const inBrackets = (type: "Figure" | "NumberWord") => {
      this.take("Open");
      const token = this.take(type);
      this.take("Close");
      return token;
    };
    return this.OR<Pick<AmountTree, "figure" | "gloss">>([
      { ALT: () => ({ figure: this.take("Figure"), gloss: this.OPTION(() => inBrackets("NumberWord")) }) },
      { ALT: () => ({ gloss: this.take("NumberWord"), figure: inBrackets("Figure") }) },
    ]);
  });

  /** `(TBS)`, `(share code: TBS)`, `(INL and INP)`, `(UBSG VX EQUITY)`. The bracket may go on to other things. */
  share = this.RULE("share", (): ShareTree => {
    this.take("Open");
    this.MANY(() => this.takeIf("codeLabel"));
    const tickers = [this.take("Ticker")];
    this.MANY2(() => {
      this.takeIf("listJoint");
      tickers.push(this.take("Ticker"));
    });
    const venue = this.OPTION(() => this.take("Venue"));
    this.OPTION2(() => this.take("Venue"));
    this.OPTION3(() => this.take("Close"));
    return { tickers, venue };
  });

  /** `19MAR26 TBS CSH CFD RODI` */
  contract = this.RULE("contract", (): ContractTree => {
    const expiry = this.take("CompactDate");
    const underlying = this.takeIf("underlying");
    const parts: Token[] = [];
    this.MANY(() => parts.push(this.takeIf("partOfCode")));
    return { expiry, underlying, parts };
  });
}

// Building a parser records the whole grammar, so one instance serves every document.
export const phraseParser = new PhraseParser();
