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

export class Text {
  readonly value: string;
  private knownStarts: number[] | undefined;
  private knownKey: string | undefined;

  constructor(readonly runs: readonly Run[]) {
    let value = '';
    for (const { text } of runs) value += text;
    this.value = value;
  }

  /** Where each run starts in the value. */
  private get starts(): number[] {
    let end = 0;
    return (this.knownStarts ??= this.runs.map(({ text }) => (end += text.length) - text.length));
  }

  /** Equal only for the same characters from the same places. */
  get key(): string {
    return (this.knownKey ??= this.runs.reduce((key, { start }) => `${key} ${start}`, this.value));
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
    return texts.length === 1 ? texts[0]! : new Text(texts.flatMap(({ runs }) => runs));
  }

  /** Where a character of the value stands in the file; -1 if it does not. */
  offsetAt(index: number): number {
    const at = spanAt(this.starts, index);
    const start = this.runs[at]?.start ?? -1;
    return start < 0 ? -1 : start + index - this.starts[at]!;
  }

  /** Where the first character stands that the file has. */
  get start(): number {
    return this.runs.find(({ start }) => start >= 0)?.start ?? -1;
  }

  slice(from: number, to = this.value.length): Text {
    const runs: Run[] = [];
    for (let at = spanAt(this.starts, from); at < this.runs.length && this.starts[at]! < to; at++) {
      const [run, skipped] = [this.runs[at]!, Math.max(0, from - this.starts[at]!)];
      const text = run.text.slice(skipped, to - this.starts[at]!);
      if (text === run.text) runs.push(run);
      else if (text) {
        const { start, piece, under } = run;
        runs.push({ text, start: start < 0 ? -1 : start + skipped, piece, under });
      }
    }
    return new Text(runs);
  }

  trim(): Text {
    const { value } = this;
    const [from, to] = [value.length - value.trimStart().length, value.trimEnd().length];
    return from === 0 && to === value.length ? this : this.slice(from, to);
  }

  /** The stretches that match a global pattern. */
  matches(pattern: RegExp): Text[] {
    return [...this.value.matchAll(pattern)].map(({ 0: { length }, index }) =>
      this.slice(index, index + length),
    );
  }
}
