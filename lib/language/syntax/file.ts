import { locationOf, startOf, type Location } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import type { SourceFile } from '../../base/tree.js';
import { readDeclaration, type Declaration } from './declarations.js';
import { symbolIn } from './doc-comment.js';
import { entryOf, Parser, type ObjectNode } from './parser.js';
import { complainAt, type Item, type Module, type Problem } from './problems.js';

/** A top-level item, as far as its own file says what it is. */
export type FileItem = { readonly at: Location; readonly problems: readonly Problem[] } & (
  | { readonly kind: 'comment'; readonly text: string; readonly symbol: string | null }
  | { readonly kind: 'directive'; readonly node: ObjectNode }
  | { readonly kind: 'definition'; readonly declarations: readonly Declaration[] }
  /** The end of the file is an item too, for the problems that are found there. */
  | { readonly kind: 'junk' | 'end' }
);

/** What one file says, whichever schemas include it. Its problems have no index yet, and no chain of includes. */
export interface FileSyntax {
  readonly items: readonly FileItem[];
  /** The names that may have been lost to its errors. */
  readonly lostNames: ReadonlySet<string>;
}

const DEFINED_NAME = /(?:enum|struct|union|alternate)['"]?\W*([\w.-]+)/g;
const NONE: readonly Problem[] = [];

/** Equal files are one object within a run, so each is parsed once. */
export const syntaxOf = memoized(parseFile);

function parseFile({ name, path, text }: SourceFile): FileSyntax {
  const module: Module = { file: name, path, text, includedBy: null };
  const items: FileItem[] = [];
  const lostNames = new Set<string>();
  const found: Problem[] = [];
  const taken = (): readonly Problem[] => (found.length === 0 ? NONE : found.splice(0));
  const parser = new Parser(
    name,
    text,
    complainAt(found, 'read', { module, index: 0, at: startOf(name), title: '' }),
  );

  for (let node = parser.next(), previous; node; previous = node, node = parser.next()) {
    const at = locationOf(node);
    if (node.kind === 'comment') {
      items.push({ kind: 'comment', at, problems: taken(), text: node.value, symbol: symbolIn(node.value) });
    } else if (node.kind !== 'object') {
      if (node.kind === 'broken') {
        for (const [, lost] of node.value.matchAll(DEFINED_NAME)) lostNames.add(lost!);
      } else if (previous?.kind !== 'string' && previous?.kind !== 'broken') {
        // One complaint serves for a run of them.
        const message = "this is no QAPI expression: each is an object, such as { 'command': 'stop' }";
        complainAt(found, 'read', { module, index: 0, at, title: '' })('wire', 'not-an-expression', message);
      }
      items.push({ kind: 'junk', at, problems: taken() });
    } else if (entryOf(node, 'include') ?? entryOf(node, 'pragma')) {
      items.push({ kind: 'directive', at, problems: taken(), node });
    } else {
      const item: Item = { module, index: 0, at, title: '' };
      const declarations = readDeclaration(node, item, found, lostNames);
      items.push({ kind: 'definition', at, problems: taken(), declarations });
    }
  }
  if (found.length > 0) items.push({ kind: 'end', at: startOf(name), problems: taken() });
  return { items, lostNames };
}
