// Which source files some build of a target compiles, by the makefiles or Meson's.
import { posix } from 'node:path';
import { architectureOf } from '../../../lib/qemu/timeline/releases.js';
import type { CanBeOn } from './symbols.js';

/** One line of a build file, or several that belong together. */
interface Statement {
  /** The list to which it adds, such as `usb_ss` or `smartcard.mo`. */
  readonly list: string;
  /** Files, folders and other lists. */
  readonly items: readonly string[];
  /** Its own symbols, and those of each `if` around it. */
  readonly symbols: readonly string[];
}

function symbolsIn(text: string): string[] {
  return [...text.matchAll(/\bCONFIG_(\w+)|\b(TARGET_(?!NAME|BASE_ARCH|ARCH)\w+)/g)].map(
    ([, config, target]) => (config ?? target)!,
  );
}

function logicalLines(text: string): string[] {
  const lines: string[] = [];
  let depth = 0;
  for (const line of text.replace(/#.*/g, '').replace(/\\\n/g, ' ').split('\n')) {
    lines.push(depth > 0 ? `${lines.pop()} ${line}` : line.trim());
    depth += line.split(/[([]/).length - line.split(/[)\]]/).length;
  }
  return lines;
}

function statementsIn(text: string): Statement[] {
  const open: string[][] = [];
  return logicalLines(text).flatMap((line): Statement[] => {
    // A test with a negation or a choice in it may hold with any of its symbols off.
    const needed = (test: string): string[] =>
      /^ifn|\b(?:not|or|lor|lnot)\b/.test(test) ? [] : symbolsIn(test);
    if (/^(?:else|elif|endif)\b/.test(line)) open.pop();
    if (/^(?:if(?:n?eq|n?def)?|else|elif)\b/.test(line)) open.push(needed(line));
    const [, list, head = '', rest = ''] = /^(\w+(?:\.mo)?)(\(|\.add\w*\(|.*?=)(.*)/.exec(line) ?? [];
    if (list === undefined || /^(?:if|el)/.test(list)) return [];
    // What stands in for a missing feature has no type of its own.
    const taken = rest.replace(/if_false:.*/, '');
    const symbols = [...open.flat(), ...needed(head), ...symbolsIn(taken)];
    return [{ list, items: taken.match(/[\w./-]+/g) ?? [], symbols }];
  });
}

/** Tells of a file's path whether it can be compiled. In doubt, it can. */
export function compiledFor(
  files: ReadonlyMap<string, string>,
  target: string,
  canBeOn: CanBeOn,
): (path: string) => boolean {
  const architectures = new Set(
    [...files.keys()].flatMap((path) => /^target\/(\w+)\//.exec(path)?.[1] ?? []),
  );
  const statements = new Map<string, Statement[]>();
  function statementsOf(folder: string): Statement[] {
    const text = ['meson.build', 'Makefile.objs']
      .map((name) => files.get(`${folder}/${name}`) ?? '')
      .join('\n');
    return statements.get(folder) ?? statements.set(folder, statementsIn(text)).get(folder)!;
  }

  /** Null if the folder's build file names none of the items. */
  function isTaken(folder: string, items: readonly string[], via: readonly string[] = []): boolean | null {
    const naming = statementsOf(folder).filter(
      (each) => !via.includes(each.list) && each.items.some((item) => items.includes(item)),
    );
    if (naming.length === 0) return null;
    return naming.some(
      ({ list, symbols }) => symbols.every(canBeOn) && isTaken(folder, [list], [...via, list]) !== false,
    );
  }

  return (path) => {
    const [, top = ''] = /^(?:hw|target)\/(\w+)\//.exec(path) ?? [];
    if (architectures.has(architectureOf(top)) && architectureOf(top) !== architectureOf(target))
      return false;
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) {
      const below = path.slice(folder.length + 1);
      const inner = below.split('/')[0]!;
      const names = [below, below.replace(/\.c$/, '.o'), `${inner}/`, inner];
      if (isTaken(folder, names) === false) return false;
    }
    return true;
  };
}
