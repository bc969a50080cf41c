// Cuts a doc comment into its parts as they were meant, which for an old one is not as today's generator would.
import { groupBy } from '../../../base/group.js';
import { memoized } from '../../../base/memoized.js';
import { indentOf } from '../../syntax/blanks.js';
import { labelOf } from '../../syntax/doc-comment.js';
import { markerOf } from './margins.js';

export type PartKind =
  'text' | 'member' | 'features' | 'feature' | 'returns' | 'errors' | 'since' | 'todo' | 'note' | 'example';

export interface Part {
  readonly kind: PartKind;
  /** What stands before the colon, less any `@`. Empty for text. */
  readonly word: string;
  /** Its first line has the label. Neither that nor the last is blank. */
  readonly lines: readonly string[];
  /** How many blank lines are above it. */
  readonly gap: number;
}

/** The names that a comment may describe. */
export interface Describable {
  readonly members: readonly string[];
  readonly features: readonly string[];
}

/** Equal for names that differ only in case, or in what stands between their words. */
export function folded(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/[-_\s]+/g, '-');
}

const foldedNames = memoized((names: readonly string[]) => groupBy([...new Set(names)], folded));

/** Those of `names` that are spelled like `word`. */
export function namesLike(word: string, names: readonly string[]): readonly string[] {
  return foldedNames(names).get(folded(word)) ?? [];
}

/** What follows the label on the first line. */
export function firstWordsOf({ lines }: Part): string {
  return lines[0]!.slice(lines[0]!.indexOf(':') + 1).trimStart();
}

export const isEmpty = (part: Part): boolean => part.lines.length === 1 && firstWordsOf(part) === '';

/** `lines` are those below `@NAME:`. In a free-form comment, for which `names` is null, only `@word:` is a label. */
export function partsOf(lines: readonly string[], names: Describable | null): Part[] {
  const parts: (Part & { lines: string[] })[] = [];
  let gap = 0;
  for (const line of names ? withColons(lines, names.members) : lines) {
    if (line === '') {
      gap++;
      continue;
    }
    const last = parts.at(-1);
    const start = startIn(line, last, gap, names);
    if (start) parts.push({ ...start, lines: [line], gap });
    else if (last && continues(last, line, gap)) last.lines.push(...Array<string>(gap).fill(''), line);
    else parts.push({ kind: 'text', word: '', lines: [line], gap });
    gap = 0;
  }
  return parts;
}

/** Some descriptions lack their colon. A sentence may start with `@name` too, so it takes a column or a dash to tell. */
function withColons(lines: readonly string[], members: readonly string[]): string[] {
  const open = new Set(members);
  for (const line of lines) if (line.startsWith('@')) open.delete(labelOf(line)?.word ?? '');
  let column = 0;
  return lines.map((line) => {
    const [label = '', name = '', gap = ''] = /^@([\w.-]+)( +- +| +)(?=[^\s:])/.exec(line) ?? [];
    const isSetOff = gap !== ' ' || (column > 0 && label.length >= column);
    if (!open.has(name) || !isSetOff) return line;
    open.delete(name);
    if (gap !== ' ') column = label.length;
    return `@${name}:${gap.includes('-') ? ' ' : gap.slice(1) || ' '}${line.slice(label.length)}`;
  });
}

function startIn(
  line: string,
  last: Part | undefined,
  gap: number,
  names: Describable | null,
): Pick<Part, 'kind' | 'word'> | null {
  const label = labelOf(line);
  if (!label) return null;
  const { kind, word } = label;
  if (kind === 'retired') return names && { kind: word.startsWith('Note') ? 'note' : 'example', word };
  if (kind === 'body' || kind === 'plain' || kind === 'feature') return null;
  if (kind !== 'member' && kind !== 'garbled') return names && { kind, word };

  const isAmong = (list: readonly string[] = []): boolean => namesLike(word, list).length > 0;
  const [isMember, isFeature] = [isAmong(names?.members), isAmong(names?.features)];
  // Within a paragraph, a sentence may just have been wrapped before a reference.
  const isInProse = gap === 0 && last !== undefined && (last.kind === 'text' || kind === 'garbled');
  if (names && isInProse && !isMember && !isFeature) return null;
  const followsFeatures = last?.kind === 'features' || last?.kind === 'feature';
  return { kind: isFeature && (followsFeatures || !isMember) ? 'feature' : 'member', word };
}

/** Whether a line with no label belongs to the part above it. */
function continues(part: Part, line: string, gap: number): boolean {
  if (part.kind === 'features') return false;
  if (part.kind === 'text' || part.kind === 'example' || indentOf(line) > 0) return true;
  if (isEmpty(part)) return true;
  // A date is one line, and a directive is never the end of a sentence.
  if (gap === 0) return part.kind !== 'since' && !/^(?:\.\. |::$)/.test(line);
  return (
    markerOf(line) > 0 &&
    firstWordsOf(part) === '' &&
    markerOf(part.lines.find((each, index) => index > 0 && each !== '')!) > 0
  );
}

/** The parts with blank lines between them. Descriptions that stood close together stay so. */
export function joined(parts: readonly Part[]): string[] {
  const isDescription = (part: Part | undefined): boolean =>
    part?.kind === 'member' || part?.kind === 'feature';
  return parts.flatMap((part, index) => {
    const above = parts[index - 1];
    const mayTouch = above
      ? isDescription(part) && (isDescription(above) || above.kind === 'features')
      : true;
    return [...Array<string>(Math.max(part.gap, mayTouch ? 0 : 1)).fill(''), ...part.lines];
  });
}
