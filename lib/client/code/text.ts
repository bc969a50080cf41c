// The value of a string in source code, with the place of each character.
import { spanAt } from '../../base/span-at.js';
import type { Path, Piece } from '../../code/flow/value.js';
import { UNKNOWN } from '../../machine/command-line/word.js';

/** A string literal, a word of a shell or a scalar of a data file. Offsets are into the decoded file. */
export interface Literal {
  /** With its quotes and prefixes. */
  readonly start: number;
  readonly end: number;
  /** What opens it, without a prefix such as `f` or `r`; empty for a bare word. */
  readonly quote: string;
  /** `word`: blanks part it from its neighbours, as in a shell or in Perl's `qw()`. `markup`: it is a value in XML. */
  readonly form: 'string' | 'word' | 'scalar' | 'markup';
}

/** What only the running program knows. */
export interface Hole {
  /** The variable that fills it. */
  readonly name?: string | undefined;
  /** For a placeholder of a format: which argument fills it, from 0. */
  readonly position?: number | undefined;
  /** What it may stand for, as far as the source tells. */
  readonly values?: ((trail: Trail) => readonly Text[]) | undefined;
}

/** What has been followed already, so that a variable that is made of itself comes to an end. */
export type Trail = Set<object>;

/** Characters that follow each other in the file as they do in the value, or one hole. */
export interface Run {
  readonly text: string;
  /** -1 for text of ours, which the file does not have. */
  readonly start: number;
  readonly literal: Literal | null;
  readonly hole?: Hole | undefined;
  /** The evaluator's piece that it is all or part of, and the choices of its value that this stands in. */
  readonly piece?: Piece | undefined;
  readonly under?: Path | undefined;
}

export class Text {
  readonly value: string;
  /** Where each run starts in the value. */
  private readonly starts: number[] = [];

  constructor(readonly runs: readonly Run[]) {
    let value = '';
    for (const { text } of runs) {
      this.starts.push(value.length);
      value += text;
    }
    this.value = value;
  }

  static ofFile(text: string): Text {
    return new Text([{ text, start: 0, literal: null }]);
  }

  /** Text that stands nowhere in the file. */
  static made(text: string): Text {
    return new Text([{ text, start: -1, literal: null }]);
  }

  static hole(hole: Hole = {}, start = -1): Text {
    return new Text([{ text: UNKNOWN, start, literal: null, hole }]);
  }

  static join(texts: readonly Text[]): Text {
    return texts.length === 1 ? texts[0]! : new Text(texts.flatMap(({ runs }) => runs));
  }

  runAt(index: number): Run | undefined {
    return this.runs[spanAt(this.starts, index)];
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
      else if (text) runs.push({ ...run, text, start: run.start < 0 ? -1 : run.start + skipped });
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

  /** With `other` in the place of a stretch. */
  splice(from: number, to: number, other: Text): Text {
    return Text.join([this.slice(0, from), other, this.slice(to)]);
  }

  /** Each hole with its index in the value. */
  holes(): [index: number, hole: Hole][] {
    return this.runs.flatMap(({ hole }, at): [number, Hole][] => (hole ? [[this.starts[at]!, hole]] : []));
  }

  withHoles(change: (hole: Hole) => Hole): Text {
    if (!this.runs.some(({ hole }) => hole)) return this;
    return new Text(this.runs.map((run) => (run.hole ? { ...run, hole: change(run.hole) } : run)));
  }

  /** As part of a literal. What is part of one already stays so: the outermost quotes are those of the file. */
  within(literal: Literal): Text {
    return new Text(this.runs.map((run) => (run.literal ? run : { ...run, literal })));
  }
}
