import type { Location } from './diagnostic.js';
import { spanAt } from './span-at.js';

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
    const index = spanAt(this.starts, offset);
    return { file: this.file, line: index + 1, column: offset - this.starts[index]! + 1 };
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
