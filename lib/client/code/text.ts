// The value of a string in source code, with the place of each character.
import { spanAt } from '../../base/span-at.js';
import type { Path, Piece } from '../../code/flow/value.js';
import { UNKNOWN } from '../../machine/command-line/word.js';

/** Characters that follow each other in the file as they do in the value, or one hole. */
export interface Run {
  readonly text: string;
  /** -1 for a hole, and for text of ours. */
  readonly start: number;
  /** The evaluator's piece that it is all or part of, and the choices of its value that this stands in. */
  readonly piece?: Piece | undefined;
  readonly under?: Path | undefined;
}

function startsOf(runs: readonly Run[]): number[] {
  let end = 0;
  return runs.map(({ text }) => (end += text.length) - text.length);
}

export class Text {
  private knownStarts: number[] | null = null;

  /** `value` is the text of all runs. */
  constructor(
    readonly runs: readonly Run[],
    readonly value = runs.length === 1 ? runs[0]!.text : runs.reduce((all, { text }) => all + text, ''),
  ) {}

  /** Where each run starts in the value. */
  private get starts(): number[] {
    return (this.knownStarts ??= startsOf(this.runs));
  }

  static ofFile(text: string): Text {
    return new Text([{ text, start: 0 }]);
  }

  /** Text that stands nowhere in the file. */
  static made(text: string): Text {
    return new Text([{ text, start: -1 }]);
  }

  static hole(): Text {
    return new Text([{ text: UNKNOWN, start: -1 }]);
  }

  static join(texts: readonly Text[]): Text {
    if (texts.length === 1) return texts[0]!;
    const all: Run[] = [];
    for (const { runs } of texts) for (let index = 0; index < runs.length; index++) all.push(runs[index]!);
    return new Text(all);
  }

  /** Where a character of the value stands in the file; -1 if it does not. */
  offsetAt(index: number): number {
    const at = spanAt(this.starts, index);
    const start = this.runs[at]?.start ?? -1;
    return start < 0 ? -1 : start + index - this.starts[at]!;
  }

  /** Where the first character stands that the file has. */
  get start(): number {
    const { runs } = this;
    for (let index = 0; index < runs.length; index++) if (runs[index]!.start >= 0) return runs[index]!.start;
    return -1;
  }

  slice(from: number, to = this.value.length): Text {
    if (from === 0 && to >= this.value.length) return this;
    const { starts } = this;
    const runs: Run[] = [];
    for (let at = spanAt(starts, from); at < starts.length && starts[at]! < to; at++) {
      const run = this.runs[at]!;
      const skipped = Math.max(0, from - starts[at]!);
      const text = run.text.slice(skipped, to - starts[at]!);
      if (text.length === run.text.length) runs.push(run);
      else if (text) {
        const { start, piece, under } = run;
        runs.push({ text, start: start < 0 ? -1 : start + skipped, piece, under });
      }
    }
    return new Text(runs);
  }

  trim(): Text {
    const { value } = this;
    if (value.trim().length === value.length) return this;
    return this.slice(value.length - value.trimStart().length, value.trimEnd().length);
  }

  /** The stretches that match a global pattern. */
  matches(pattern: RegExp): Text[] {
    return [...this.value.matchAll(pattern)].map(({ 0: { length }, index }) =>
      this.slice(index, index + length),
    );
  }
}
