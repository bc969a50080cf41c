/**
 * Turns line ends of CR alone into LF, and can turn them back. Once a stream has shown an LF, a CR is no line end:
 * it is then a progress bar's, and must not change the numbers of the lines.
 */
export class LineEnds {
  /** The offset of the stream's first LF. */
  private firstFeed = Infinity;

  *unify(chunks: Iterable<string>): Generator<string> {
    let [offset, held] = [0, ''];
    for (const chunk of chunks) {
      if (this.firstFeed < Infinity) {
        yield chunk;
        continue;
      }
      const text = held + chunk;
      const feed = text.indexOf('\n');
      // The CRs before an LF are part of that line end, and the LF may be in the next chunk.
      let end = feed < 0 ? text.length : feed;
      while (text[end - 1] === '\r') end--;
      if (feed >= 0) this.firstFeed = offset + feed;
      [offset, held] = [offset + end, feed < 0 ? text.slice(end) : ''];
      yield text.slice(0, end).replaceAll('\r', '\n') + (feed < 0 ? '' : text.slice(end));
    }
    yield '\n'.repeat(held.length);
  }

  /** The piece of the stream that starts at `offset`, as it was. */
  restore(text: string, offset: number): string {
    const end = this.firstFeed - offset;
    return end <= 0 ? text : text.slice(0, end).replaceAll('\n', '\r') + text.slice(end);
  }
}
