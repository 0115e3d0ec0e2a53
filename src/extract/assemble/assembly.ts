import type { Figure } from "../../model/figure.ts";
import { addTo } from "../../model/groups.ts";
import type { Conflict, Gap, Located } from "../../model/reading.ts";
import type { Range } from "../../model/source.ts";
import type { NoticeClaim, Terms } from "../claims/terms.ts";
import { companyEndingAt } from "../phrases/companies.ts";
import type { Passage } from "../phrases/passage.ts";
import { type Phrase, textOf } from "../phrases/phrase.ts";
import type { Cell } from "../phrases/tables.ts";
import { isFirmlyNamed } from "../phrases/ties.ts";

export const counts = ({ standing }: NoticeClaim) => standing === "current" || standing === "supposed";

/** The claims of one notice while its event is built from them, with the conflicts and gaps found on the way. */
export class Assembly {
  readonly conflicts: Conflict[] = [];
  readonly gaps: Gap[] = [];
  /** Where a company is named before its share code. */
  readonly companyNames: Range[];
  /** The cells of each column of a table that holds amounts. */
  readonly columns: readonly Cell[][];
  readonly #byTerm = new Map<keyof Terms, NoticeClaim[]>();
  readonly #byPhrase = new Map<Phrase, NoticeClaim[]>();
  readonly #phrases = new Map<Figure | undefined, Phrase>();
  readonly #used = new Set<Phrase>();
  readonly #labels: Map<Phrase, Phrase[]>;

  constructor(
    readonly claims: readonly NoticeClaim[],
    readonly prose: string,
    readonly subject: Passage,
    readonly body: Passage,
  ) {
    for (const claim of claims) {
      addTo(this.#byTerm, claim.term, claim);
      if (claim.at.amount) addTo(this.#byPhrase, claim.at, claim);
    }
    for (const phrase of body.phrases) if (phrase.amount) this.#phrases.set(phrase.amount, phrase);
    this.#labels = new Map(body.cells.map(({ value, label, heading }) => [value, [...label, ...heading]]));
    const byHeading = new Map<Phrase[], Cell[]>();
    for (const cell of body.cells) if (cell.value.amount) addTo(byHeading, cell.heading, cell);
    this.columns = [...byHeading.values()];
    this.companyNames = this.all("share")
      .slice(0, 50)
      .flatMap(({ at }) => companyEndingAt(at.previous)?.range ?? []);
  }

  all<Term extends keyof Terms>(term: Term): NoticeClaim<Term>[] {
    return (this.#byTerm.get(term) ?? []) as NoticeClaim<Term>[];
  }

  /** The body's come before the subject's, which only sums them up. */
  current<Term extends keyof Terms>(term: Term): NoticeClaim<Term>[] {
    return this.all(term)
      .filter((claim) => counts(claim as NoticeClaim))
      .sort((a, b) => Number(a.at.sentence.inSubject) - Number(b.at.sentence.inSubject));
  }

  /** A term that an update only quotes from the earlier notice, and does not give again, still holds. */
  currentOrQuoted<Term extends keyof Terms>(
    term: Term,
    fits: (claim: NoticeClaim<Term>) => unknown,
  ): NoticeClaim<Term>[] {
    const current = this.current(term).filter(fits);
    if (current.length > 0) return current;
    const quoted = this.all(term).filter((claim) => claim.standing === "superseded" && fits(claim));
    for (const claim of quoted) claim.standing = "current";
    return quoted;
  }

  /** The words of a table's row and column that a value stands under. */
  labelsOf(value: Phrase): Phrase[] {
    return this.#labels.get(value) ?? [];
  }

  use(...claims: readonly ({ at: Phrase } | undefined)[]): void {
    for (const claim of claims) if (claim) this.#used.add(claim.at);
  }

  isUsed({ at }: { at: Phrase }): boolean {
    return this.#used.has(at);
  }

  text(range: Range): string {
    return textOf(this.prose, range);
  }

  quote(range: Range): Located<string> {
    return { value: this.text(range), range };
  }

  /** One wrong value is one conflict, however often it is repeated. */
  conflict(conflict: Conflict): void {
    const isKnown = ({ term, found }: Conflict) => term === conflict.term && found.value === conflict.found.value;
    const at = conflict.figure && this.phraseOf(conflict.figure);
    const isLoose = conflict.isLoose !== false && at !== undefined && conflict.term !== "ratio" && !isFirmlyNamed(at);
    if (!this.conflicts.slice(-100).some(isKnown)) this.conflicts.push({ ...conflict, isLoose });
  }

  phraseOf(figure: Figure): Phrase | undefined {
    return this.#phrases.get(figure);
  }

  wrongTotal({ range }: { range: Range }, parts: string, partsAt: Range): void {
    const found = this.quote(range);
    const message = `The total is ${found.value}, but its parts come to ${parts}.`;
    this.conflict({ kind: "term", term: "total", found, expected: { value: parts, range: partsAt }, message });
  }

  /** Figures that have been checked among themselves, and are no terms. */
  setAside(figures: readonly Phrase[], because: string): void {
    for (const claim of figures.flatMap((figure) => this.#byPhrase.get(figure) ?? []))
      if (counts(claim)) Object.assign(claim, { standing: "aside", because });
  }

  unread(range: Range, message: string): void {
    this.gaps.push({ kind: "unread", message, range });
  }

  missing(message: string, range: Range | null = null): void {
    this.gaps.push({ kind: "missing", message, range });
  }

  /** A gap that leaves the declared terms incomplete. */
  termsHidden(kind: Gap["kind"], message: string, range: Range | null): void {
    this.gaps.push({ kind, message, range, hidesTerms: true });
  }
}

/** The mention whose value is given most often. `bonus` is below one, so it only breaks ties; then the first wins. */
export function commonest<T extends Located<string>>(
  mentions: readonly T[],
  bonus = (_value: string) => 0,
): T | undefined {
  const scores = new Map<string, number>();
  for (const { value } of mentions) scores.set(value, (scores.get(value) ?? bonus(value)) + 1);
  const most = Math.max(0, ...scores.values());
  return mentions.find(({ value }) => scores.get(value) === most);
}
