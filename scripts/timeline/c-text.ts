// Just enough of C to read tables of names from it.
import { all, ALWAYS, NEVER, not, type Condition } from '../../lib/base/condition/formula.js';
import { startOf } from '../../lib/base/diagnostic.js';
import { parseCExpression } from '../../lib/language/syntax/conditions.js';

const COMMENT_OR_LITERAL = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

/** With continued lines joined, and no comments. */
export function plainC(text: string): string {
  return text
    .replace(/\\\r?\n/g, ' ')
    .replace(COMMENT_OR_LITERAL, (found) => (found.startsWith('/') ? ' ' : found));
}

/** The C of a `.hx` file, which has the manual between its entries. */
export function codeOfHx(text: string): string {
  return plainC(text.replace(/^S(TEXI|RST|QMP)\b[^]*?^E\1\b.*|^HXCOMM.*/gm, ''));
}

/** What the string literals in some code add up to. */
export function stringIn(code: string): string {
  return [...code.matchAll(/"((?:[^"\\\n]|\\.)*)"/g)]
    .map(([, text]) =>
      text!.replace(/\\(.)/g, (_, letter: string) => ({ n: '\n', t: '\t' })[letter] ?? letter),
    )
    .join('');
}

/** Tells of an offset in plain C in which builds it counts. */
export function conditionsIn(code: string): (offset: number) => Condition {
  const changes: { from: number; condition: Condition }[] = [];
  // For each open `#if`, what its earlier arms have ruled out, and then the test of the present arm.
  const open: Condition[][] = [];
  for (const { 1: word, 2: rest, index } of code.matchAll(
    /^[ \t]*#[ \t]*(ifn?def|if|elif|else|endif)\b(.*)/gm,
  )) {
    const test = (): Condition => parseCExpression(rest!.trim(), startOf(''));
    const arms = open.at(-1) ?? [];
    if (word === 'endif') open.pop();
    else if (word === 'else') arms.push(not(arms.pop() ?? NEVER));
    else if (word === 'elif') arms.push(not(arms.pop() ?? NEVER), test());
    else open.push([word === 'ifndef' ? not(test()) : test()]);
    changes.push({ from: index, condition: all(open.flat()) });
  }
  return (offset) => changes.findLast(({ from }) => from <= offset)?.condition ?? ALWAYS;
}

/** The offset after the bracket that closes the one at `start`. */
export function endOfBracket(code: string, start: number): number {
  const marks = /[({[]|[)}\]]|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
  marks.lastIndex = start;
  for (let depth = 0, found; (found = marks.exec(code));) {
    if ('({['.includes(found[0])) depth++;
    else if (')}]'.includes(found[0]) && --depth === 0) return marks.lastIndex;
  }
  return code.length;
}

/** What stands between the commas inside the bracket at `start`. */
export function itemsAt(code: string, start: number): string[] {
  const inner = code.slice(start + 1, endOfBracket(code, start) - 1);
  const marks = /[,({[]|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
  const items: string[] = [];
  let from = 0;
  for (let found; (found = marks.exec(inner));) {
    if ('({['.includes(found[0])) marks.lastIndex = endOfBracket(inner, found.index);
    if (found[0] !== ',') continue;
    items.push(inner.slice(from, found.index));
    from = marks.lastIndex;
  }
  return [...items, inner.slice(from)].map((item) => item.trim());
}

/** The `.field = value` pairs of the initializer whose brace is at `start`. */
export function fieldsAt(code: string, start: number): Map<string, string> {
  const items = itemsAt(code.slice(start, endOfBracket(code, start)).replace(/^[ \t]*#.*/gm, ''), 0);
  return new Map(
    items.flatMap((item) => {
      const [, field, value] = /^\.([\w.]+)\s*=\s*([^]*)/.exec(item) ?? [];
      return field === undefined ? [] : [[field, value!] as const];
    }),
  );
}
