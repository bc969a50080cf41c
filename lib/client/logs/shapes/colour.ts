/* eslint-disable no-control-regex */
const COLOUR = /\x1b\[[\d;:?]{0,40}[A-Za-z]/g;
const UNFINISHED = /\x1b(?:\[[\d;:?]{0,40})?$/;

/** Takes a terminal's escape sequences out of a stream, and can put them back. */
export class Colours {
  private removed: { readonly offset: number; readonly text: string }[] = [];
  private next = 0;
  private length = 0;

  *strip(chunks: Iterable<string>): Generator<string> {
    let held = '';
    for (const chunk of chunks) {
      let text = held + chunk;
      held = '';
      if (text.includes('\x1b')) {
        held = UNFINISHED.exec(text.slice(-50))?.[0] ?? '';
        [this.removed, this.next] = [this.removed.slice(this.next), 0];
        let gone = 0;
        text = text.slice(0, text.length - held.length).replace(COLOUR, (sequence, index: number) => {
          this.removed.push({ offset: this.length + index - gone, text: sequence });
          gone += sequence.length;
          return '';
        });
      }
      this.length += text.length;
      yield text;
    }
    yield held;
  }

  /** The piece of the stripped stream that starts at `offset`, as it was. Pieces must be asked for in order. */
  restore(text: string, offset: number, isLast = false): string {
    let restored = '';
    let start = 0;
    for (; this.next < this.removed.length; this.next++) {
      const sequence = this.removed[this.next]!;
      if (sequence.offset >= offset + text.length && !isLast) break;
      restored += text.slice(start, (start = sequence.offset - offset)) + sequence.text;
    }
    return restored === '' ? text : restored + text.slice(start);
  }
}
