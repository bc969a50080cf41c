/** What some work gave, with the questions about the target that it asked. */
export interface Variant<T> {
  readonly questions: ReadonlyMap<unknown, { readonly ask: () => unknown; readonly answer: unknown }>;
  readonly result: T;
}

/** Lets work that was done for one target stand for each other one that would answer it alike. */
export class Answers {
  private questions: Map<unknown, { ask: () => unknown; answer: unknown }> | null = null;

  /** `key` tells one question from another. */
  ask<T>(key: unknown, ask: () => T): T {
    const answer = this.unasked(ask);
    this.questions?.set(key, { ask, answer });
    return answer;
  }

  remember<T>(variants: Variant<T>[], work: () => T): T {
    const holds = ({ questions }: Variant<T>): boolean =>
      [...questions.values()].every(({ ask, answer }) => ask() === answer);
    const known = this.unasked(() => variants.find(holds));
    if (known) return known.result;
    const questions = new Map();
    const result = this.recording(questions, work);
    variants.push({ questions, result });
    return result;
  }

  private unasked<T>(work: () => T): T {
    return this.recording(null, work);
  }

  private recording<T>(questions: Answers['questions'], work: () => T): T {
    const outer = this.questions;
    this.questions = questions;
    try {
      return work();
    } finally {
      this.questions = outer;
    }
  }
}
