// Which files the makefiles of QEMU 5.1 and before compile, and on what conditions.
import { posix } from 'node:path';
import { all, ALWAYS, and, any, not, symbol, type Condition } from '../../../base/condition/formula.js';
import { FOREIGN_LIST } from '../../../qemu/source/symbols.js';
import type { Files } from '../files.js';
import { Lists, type List } from './routes.js';

/** Of a value that is `y` or not, such as `$(call land,$(CONFIG_A),$(CONFIG_B))`. */
export function conditionInMake(text: string): Condition {
  const symbols = Array.from(
    text.matchAll(/(lnot,\s*)?\$\(((?:CONFIG|TARGET)_(?!NAME|BASE_ARCH|ARCH)\w+)\)/g),
    ([, negated, name]) => (negated ? not(symbol(name!)) : symbol(name!)),
  );
  return symbols.length > 0 && /\blor\b|\$\(or\b/.test(text) ? any(symbols) : all(symbols);
}

function testOf(word: string, text: string): Condition {
  const test = word.endsWith('def') ? conditionInMake(`$(${text.trim()})`) : conditionInMake(text);
  if (test === ALWAYS) return { op: 'symbol', name: text.trim(), opaque: true };
  return word.startsWith('ifn') === /,\s*n?\)\s*$/.test(text) ? test : not(test);
}

export function makeLists(files: Files, architectures: readonly string[]): Lists {
  const lists = new Lists();
  const folders = new Map<string, List>();
  const folderList = (folder: string): List => {
    if (!folders.has(folder)) {
      folders.set(folder, { isForeign: false, into: [] });
      read(folder, 'Makefile.objs', folders.get(folder)!);
    }
    return folders.get(folder)!;
  };

  function read(folder: string, name: string, own: List | null): void {
    const text = (files.get(posix.join(folder, name))?.text ?? '').replace(/\$\{(\w+)\}/g, '$$($1)');
    if (own && /\$\((?:wildcard|patsubst)\b/.test(text)) lists.open.set(folder, own);
    const groups = new Map<string, List>();
    const group = (key: string): List =>
      groups.get(key) ?? groups.set(key, { isForeign: false, into: [] }).get(key)!;
    const open: Condition[] = [];
    for (const line of text.replace(/#.*/g, '').replace(/\\\n/g, ' ').split('\n')) {
      const [, word, test = ''] = /^\s*(ifn?eq|ifn?def|else|endif)\b(.*)/.exec(line) ?? [];
      if (word === 'endif') open.pop();
      else if (word === 'else') open.push(not(open.pop() ?? ALWAYS));
      else if (word) open.push(testOf(word, test));
      const [, head, items] = /^\s*([\w.-]+(?:\$\(.*?\))?)\s*[+:]?=(.*)/.exec(line) ?? [];
      if (head === undefined || FOREIGN_LIST.test(head) || /-(?:cflags|libs)$/.test(head)) continue;
      const list = head.endsWith('.mo-objs') ? group(head.slice(0, -'-objs'.length)) : own;
      const when = and(all(open), conditionInMake(head));
      for (const item of items!.split(/\s+/)) {
        const path = posix.join(folder, item);
        const module =
          head.endsWith('-m') && !item.endsWith('/') ? path.replace(/\.m?o$/, '').replaceAll('/', '-') : null;
        const inner = item.includes('$')
          ? null
          : item.endsWith('.mo')
            ? group(item)
            : item.endsWith('.o')
              ? lists.file(path.replace(/o$/, 'c'))
              : item.endsWith('/')
                ? folderList(path.slice(0, -1))
                : null;
        inner?.into.push({ list, when, module });
      }
    }
  }

  for (const name of ['Makefile.objs', 'Makefile.target']) read('', name, null);
  for (const name of architectures) {
    for (const [folder, kind] of [
      [`hw/${name}`, 'boards'],
      [`target/${name}`, 'arch'],
      [`target-${name}`, 'arch'],
    ] as const)
      folderList(folder).into.splice(0, Infinity, {
        list: null,
        when: symbol(`${kind}:${name}`),
        module: null,
      });
  }
  return lists;
}
