import { didYouMean } from '../../base/spelling.js';
import type { Node } from './parser.js';
import type { Complain } from './problems.js';

const LISTS = [
  'command-name-exceptions',
  'command-returns-exceptions',
  'documentation-exceptions',
  'member-name-exceptions',
] as const;
export type ListPragma = (typeof LISTS)[number];

export type Pragmas = { 'doc-required': boolean } & Record<ListPragma, ReadonlySet<string>>;

export const FORMER_NAMES = new Map<string, ListPragma>([
  ['returns-whitelist', 'command-returns-exceptions'],
  ['name-case-whitelist', 'member-name-exceptions'],
]);

export function defaultPragmas(): Pragmas {
  const none = new Set<string>();
  return {
    'doc-required': false,
    'command-name-exceptions': none,
    'command-returns-exceptions': none,
    'documentation-exceptions': none,
    'member-name-exceptions': none,
  };
}

/** Applies one directive. A pragma holds for the whole schema, and its last setting wins. */
export function applyPragma(pragmas: Pragmas, node: Node, complain: Complain): void {
  if (node.kind !== 'object') return complain('wire', 'pragma', "'pragma' takes an object of settings", node);
  for (const entry of node.value) {
    const { key, node: setting } = entry;
    const renamed = FORMER_NAMES.get(key);
    if (renamed) complain('style', 'old-pragma', `pragma '${key}' is now called '${renamed}'`, entry);
    const list = renamed ?? LISTS.find((name) => name === key);
    if (key === 'doc-required') {
      if (setting.kind === 'boolean') pragmas[key] = setting.value;
      else complain('wire', 'pragma', `pragma '${key}' takes true or false`, entry);
    } else if (!list) {
      complain(
        'wire',
        'pragma',
        `there is no pragma '${key}'${didYouMean(key, Object.keys(pragmas))}`,
        entry,
      );
    } else if (setting.kind === 'array' && setting.value.every((name) => name.kind === 'string')) {
      pragmas[list] = new Set(setting.value.map((name) => name.value));
    } else {
      complain('wire', 'pragma', `pragma '${key}' takes an array of names`, entry);
    }
  }
}
