import type { Location } from './diagnostic.js';

/** Converts between offsets and lines in one text. */
export class Lines {
  private readonly starts = [0];

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) this.starts.push(end + 1);
  }

  locate(offset: number): Location {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, line: low + 1, column: offset - this.starts[low]! + 1 };
  }

  offsetOf({ line, column }: Location): number {
    return (this.starts[line - 1] ?? this.text.length) + column - 1;
  }

  textOf(line: number): string {
    return this.text.slice(
      this.starts[line - 1] ?? this.text.length,
      (this.starts[line] ?? this.text.length + 1) - 1,
    );
  }
}
