// Which files Meson compiles, and on what conditions. Only the statements that fill lists of sources are read.
import { posix } from 'node:path';
import { all, ALWAYS, and, not, symbol, type Condition } from '../../../base/condition/formula.js';
import { startOf } from '../../../base/diagnostic.js';
import { parseCExpression } from '../../../language/syntax/conditions.js';
import {
  ARCHITECTURE_LISTS,
  BOARD_LISTS,
  FOREIGN_LIST,
  HOSTS,
  MESON_FLAGS,
  MODULE_LISTS,
} from '../../../qemu/source/symbols.js';
import type { Files } from '../files.js';
import { Lists, type List } from './routes.js';

const PIECE = /'''[^]*?'''|'(?:[^'\\\n]|\\.)*'|#.*|\\\n|[()[\]{}\n]/g;

/** Each on one line, with no comments. */
function statementsIn(text: string): string[] {
  let depth = 0;
  return text
    .replace(PIECE, (piece) => {
      if (piece.length > 1 || piece === '#')
        return piece.startsWith("'''") ? "''" : piece.startsWith("'") ? piece : ' ';
      if (piece === '\n') return depth > 0 ? ' ' : piece;
      depth += '([{'.includes(piece) ? 1 : -1;
      return piece;
    })
    .split('\n');
}

/** Other words than those of C become names that `parseCExpression` takes, and then get their colon back. */
function conditionOf(test: string, path: string, flags: ReadonlyMap<string, Condition>): Condition {
  const text = test
    // That some target has a device says nothing of this one.
    .replace(/config_all_devices\.has_key\('\w+'\)|'\w+' in config_all_devices/g, '1')
    .replace(/'(\w+)' (not )?in config_\w+/g, (_, name: string, negated = '') => `${negated}${name}`)
    .replace(/config_\w+\.(?:has_key|get)\('(\w+)'(?:, *\w+)?\)/g, '$1')
    .replace(/(\w+)\.found\(\)/g, 'lib__$1')
    .replace(/get_option\('(\w+)'\)(?:\.allowed\(\))?(?![.\w])/g, 'option__$1')
    .replace(
      /\b(?:host_os|targetos) ([=!])= '(\w+)'/g,
      (_, op: string, host: string) => `${op === '!' ? '!' : ''}${HOSTS[host] ?? `host__${host}`}`,
    )
    .replace(/\w+/g, (word) =>
      Object.hasOwn(MESON_FLAGS, word)
        ? String(Number(MESON_FLAGS[word]))
        : word === 'and'
          ? '&&'
          : word === 'or'
            ? '||'
            : word === 'not'
              ? '!'
              : word,
    );
  const renamed = (condition: Condition): Condition => {
    if (condition.op === 'symbol') {
      const name = /^(?:CONFIG_|TARGET_|have_|(?:lib|option|host)__)/.test(condition.name)
        ? condition.name.replace('__', ':')
        : `option:${condition.name}`;
      return flags.get(condition.name) ?? (condition.opaque ? condition : symbol(name));
    }
    if (condition.op === 'constant') return condition;
    return condition.op === 'not'
      ? not(renamed(condition.operand))
      : { op: condition.op, operands: condition.operands.map(renamed) };
  };
  return renamed(parseCExpression(text, startOf(path)));
}

const SOURCE = /'([^']+\.[cm])'/g;

class Reader {
  readonly lists = new Lists();
  private readonly variables = new Map<string, List>();
  private readonly seen = new Set<string>();

  constructor(private readonly files: Files) {}

  private list(name: string, isNew = false): List {
    if (isNew || !this.variables.has(name))
      this.variables.set(name, { isForeign: FOREIGN_LIST.test(name), into: [] });
    return this.variables.get(name)!;
  }

  private filesIn(text: string, folder: string): List[] {
    return Array.from(text.matchAll(SOURCE), ([, name]) => this.lists.file(posix.join(folder, name!)));
  }

  private itemsIn(text: string, folder: string): List[] {
    const named = text.replace(/'[^']*'/g, '').match(/\w+/g) ?? [];
    return [...this.filesIn(text, folder), ...named.flatMap((name) => this.variables.get(name) ?? [])];
  }

  read(folder: string, outer: Condition): void {
    const path = posix.join(folder, 'meson.build');
    const source = this.seen.has(path) ? null : this.files.get(path);
    if (!source) return;
    this.seen.add(path);
    if (folder !== '' && /\bfs\.read\(|\brun_command\(|files\([^)]*(?:format\(|\+)/.test(source.text))
      this.lists.open.set(folder, { isForeign: false, into: [{ list: null, when: outer, module: null }] });
    // For each open `if`, what its earlier arms rule out, and then its present test.
    const open: Condition[][] = [];
    const flags = new Map<string, Condition>();
    for (const line of statementsIn(source.text)) {
      const statement = line.trim();
      const [, word, test = ''] = /^(if|elif|else|endif)\b(.*)/.exec(statement) ?? [];
      const [, flag, value = ''] = (folder !== '' && /^(have_\w+)\s*=(.*)/.exec(statement)) || [];
      if (flag) flags.set(flag, conditionOf(value, path, flags));
      else if (word === 'endif') open.pop();
      else if (word === 'if') open.push([conditionOf(test, path, flags)]);
      else if (word)
        open
          .at(-1)
          ?.push(not(open.at(-1)!.pop()!), word === 'elif' ? conditionOf(test, path, flags) : ALWAYS);
      else if (statement === 'subdir_done()') outer = and(outer, not(all(open.flat())));
      else if (/\.[cm]'|_ss\b|^subdir|\.add(?:_all)?\(|\+= *\{/.test(statement))
        this.statement(statement, folder, and(outer, all(open.flat())));
    }
  }

  private statement(text: string, folder: string, when: Condition): void {
    const inner = /^subdir\('([^']+)'/.exec(text)?.[1];
    if (inner !== undefined) return this.read(posix.join(folder, inner), when);
    if (text.startsWith('foreach')) return this.table(text, folder, when);
    const [, name, op, rest = ''] = /^(\w+)\s*(\.add(?:_all)?\(|\+?=)(.*)/.exec(text) ?? [];
    if (name === undefined || /\bexecutable\(|\.apply\(/.test(rest)) return;
    if (op!.startsWith('.')) return this.add(this.list(name), rest, folder, when);
    if (/^\s*\{/.test(rest)) return this.entries(name, rest, folder, when);
    const items = this.filesIn(rest, folder);
    if (items.length === 0 && !rest.includes('source_set()')) return;
    const list = this.list(name, op === '=');
    for (const item of items) item.into.push({ list, when, module: null });
  }

  private add(list: List, text: string, folder: string, outer: Condition): void {
    const [plain = '', ...parts] = text.split(/\b(when|if_true|if_false)\s*:/);
    const part = (key: string): string => (parts.includes(key) ? parts[parts.indexOf(key) + 1]! : '');
    const test = all(
      Array.from(part('when').matchAll(/'(\w+)'|(\w+)(?![\w[])/g), ([, config, library]) =>
        symbol(config ?? `lib:${library}`),
      ),
    );
    for (const [items, when] of [
      [plain, ALWAYS],
      [part('if_true'), test],
      [part('if_false'), not(test)],
    ] as const)
      for (const item of this.itemsIn(items, folder))
        item.into.push({ list, when: and(outer, when), module: null });
  }

  /** A dictionary gives lists to an architecture, or makes modules of them. */
  private entries(name: string, text: string, folder: string, when: Condition): void {
    let prefix = '';
    for (const [, word, value] of text.matchAll(/'([\w-]+)'\s*:\s*(\w+|\{)/g)) {
      if (value === '{') prefix = `${word}-`;
      const key = prefix + word!;
      const kind = BOARD_LISTS.test(name) ? 'boards' : ARCHITECTURE_LISTS.test(name) ? 'arch' : null;
      const list = MODULE_LISTS.test(name) ? null : this.list(name);
      for (const item of this.itemsIn(value!, folder))
        item.into.push(
          kind
            ? { list, when: and(when, symbol(`${kind}:${key}`)), module: null }
            : { list, when, module: key },
        );
    }
  }

  /** A loop over rows that each have a module's name, its library and its files. */
  private table(text: string, folder: string, outer: Condition): void {
    for (const row of text.split(/\]\s*,\s*\[/)) {
      const name = /'([\w-]+)'/.exec(row)?.[1];
      const library = /[[,]\s*(\w+)\s*,/.exec(`[${row}`)?.[1];
      const when = library ? and(outer, symbol(`lib:${library}`)) : outer;
      for (const file of this.filesIn(row, folder))
        file.into.push({ list: null, when, module: name ? `${folder}-${name}` : null });
    }
  }
}

export function mesonLists(files: Files): Lists {
  const reader = new Reader(files);
  reader.read('', ALWAYS);
  return reader.lists;
}

/** The targets that some host can give each accelerator, by its symbol. */
export function acceleratorsIn(text: string): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>();
  for (const [, variable, key, list] of text.matchAll(
    /(?:\b(\w+)_targets *\+?=|'CONFIG_(\w+)' *:) *\[([^\]]*)\]/g,
  )) {
    const name = key ?? variable!.toUpperCase();
    const targets = Array.from(list!.matchAll(/'(\w+)-softmmu'/g), ([, target]) => target!);
    if (targets.length > 0) found.set(name, new Set([...(found.get(name) ?? []), ...targets]));
  }
  return found;
}
