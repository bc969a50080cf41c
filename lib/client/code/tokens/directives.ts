import type { Text } from '../text.js';
import type { Branch } from './token.js';

/**
 * The branches of a preprocessor or a template. `pattern` is global, and its groups are the keyword and the test.
 * A keyword that starts with `if` opens a branch, one with `el` the next, and any other ends it.
 */
export function branchesOf(source: Text, pattern: RegExp): Branch[] {
  const branches: Branch[] = [];
  const open: { start: number; tests: string[] }[] = [];
  for (const { 1: keyword = '', 2: test = '', index } of source.value.matchAll(pattern)) {
    const at = source.offsetAt(index);
    const closed = keyword.startsWith('if') ? undefined : open.pop();
    const earlier = closed?.tests ?? [];
    earlier.forEach((each, place) =>
      branches.push({ start: closed!.start, end: at, test: each, isElse: place < earlier.length - 1 }),
    );
    if (/^(?:if|el)/.test(keyword)) open.push({ start: at, tests: [...earlier, test] });
  }
  return branches;
}
