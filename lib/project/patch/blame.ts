import type { Edit } from './edits.js';
import type { Patched } from './overlay.js';

/**
 * The edit that first wrote a name on a line, whatever later ones did to the rest of that line.
 * Null if OLD has it, or if it may have come from another place.
 */
export function writerOf(
  name: string,
  number: number,
  { lines, removed }: Patched,
  edits: readonly Edit[],
): Edit | null {
  const hasName = (text: string): boolean => text.includes(`'${name}'`) || text.includes(`'*${name}'`);
  let line = lines[number - 1];
  while (line && line.writer !== null && hasName(line.text)) {
    const edit = edits[line.writer]!;
    const earlier = removed.get(edit.index)!.filter(({ text }) => hasName(text));
    if (earlier.length > 1) return null;
    if (earlier.length === 0) {
      const takesOut = ({ step, hunks }: Edit): boolean =>
        step === edit.step &&
        hunks.some((hunk) => hunk.lines.some((text) => text[0] === '-' && hasName(text)));
      return edits.some(takesOut) ? null : edit;
    }
    line = earlier[0];
  }
  return null;
}
