import { decode } from '../../../base/decode.js';
import type { Location } from '../../../base/diagnostic.js';
import { Lines } from '../../../base/lines.js';

/** A file of the tree. What is made from it is kept by its identity, so both sides of a change share that. */
export class SourceText {
  private lines: Lines | undefined;

  /** `path` is taken from the top of the tree, and `name` is the one that reports show. */
  constructor(
    readonly path: string,
    readonly name: string,
    private content: string | Buffer,
  ) {}

  /** Most files are only searched, and never decoded. */
  get text(): string {
    return typeof this.content === 'string' ? this.content : (this.content = decode(this.content));
  }

  /** For a part of a line. */
  has(part: string): boolean {
    const { content } = this;
    // Bytes that start otherwise may be UTF-16.
    const isPlain = typeof content !== 'string' && content[0]! < 0x80 && content[0] && content[1];
    return isPlain && !/[^ -~]/.test(part) ? content.includes(part, 0, 'latin1') : this.text.includes(part);
  }

  locate(offset: number): Location {
    return (this.lines ??= new Lines(this.name, this.text)).locate(offset);
  }
}

/** A place, before anyone has counted lines for it. */
export interface Site {
  readonly source: SourceText;
  readonly offset: number;
}

export function locationAt({ source, offset }: Site): Location {
  return source.locate(offset);
}

/** C that cannot be read, or that is past a limit. It ends the reading of one declaration, not that of the tree. */
export class UnreadableC extends Error {
  constructor(
    message: string,
    readonly site: Site,
  ) {
    super(message);
  }
}
