import { posix } from 'node:path';
import { limitError, LIMITS } from '../../base/limits.js';
import { followInclude, type SchemaSource, type SourceFile } from '../../base/tree.js';
import type { Declaration } from './declarations.js';
import type { DocBlock } from './doc-comment.js';
import { syntaxOf } from './file.js';
import { entryOf, type Entry, type ObjectNode } from './parser.js';
import { applyPragma, defaultPragmas, type Pragmas } from './pragmas.js';
import { complainAbout, complainAt, placed, type Item, type Module, type Problem } from './problems.js';

export interface Include extends Item {
  readonly kind: 'include';
  readonly target: Module;
}

/** A declaration at its place in one schema. */
export interface Placed {
  readonly kind: 'definition';
  readonly declaration: Declaration;
  readonly module: Module;
  readonly index: number;
  readonly doc: DocBlock | null;
}

/** A schema as written: all of its files read, no name resolved. */
export interface Document {
  /** The root comes first. */
  readonly modules: readonly Module[];
  /** What each include led to, the root first: a file, or the path of one that was read before. All else follows from these. */
  readonly inputs: readonly (SourceFile | string)[];
  readonly entries: readonly (Include | Placed)[];
  readonly docs: readonly DocBlock[];
  readonly pragmas: Readonly<Pragmas>;
  /** Whether a definition of this name may have been lost to an error, which then explains its absence. */
  readonly mayBeLost: (name: string) => boolean;
}

export function readDocument({ tree, root }: SchemaSource, problems: Problem[]): Document {
  const modules = new Map<string, Module>();
  const entries: (Include | Placed)[] = [];
  const inputs: (SourceFile | string)[] = [];
  const docs: DocBlock[] = [];
  const pragmas = defaultPragmas();
  const lostNames = new Set<string>();
  const reading = new Set<Module>();
  const top = `${posix.dirname(root.path)}/`;
  let lostFile = false;
  let count = 0;

  function readModule(source: SourceFile, includedBy: Module['includedBy']): Module {
    const isBelow = source.path.startsWith(top) && !source.path.includes('..');
    const path = isBelow
      ? source.path.slice(top.length)
      : posix.relative(posix.dirname(root.path), source.path);
    const module: Module = { file: source.name, path, text: source.text, includedBy };
    modules.set(tree.identify(source.path), module);
    reading.add(module);
    inputs.push(source);
    const syntax = syntaxOf(source);
    for (const name of syntax.lostNames) lostNames.add(name);
    let doc: DocBlock | null = null;
    for (let position = 0; position < syntax.items.length; position++) {
      const each = syntax.items[position]!;
      const index = each.kind === 'end' ? count : count++;
      if (each.problems.length > 0)
        for (const problem of each.problems) problems.push(placed(problem, module, index));
      const before: DocBlock | null = doc;
      if (each.kind !== 'end') doc = null;
      if (each.kind === 'comment') {
        reportStray(before);
        docs.push((doc = { module, index, at: each.at, title: '', text: each.text, symbol: each.symbol }));
      } else if (each.kind === 'directive') {
        reportStray(before);
        readDirective(each.node, { module, index, at: each.at, title: '' }, source);
      } else if (each.kind === 'definition') {
        if (before?.symbol === null) {
          const message = "a doc comment right before a definition must start with a line '@NAME:'";
          complainAt(problems, 'read', { ...before, index })('style', 'doc-without-symbol', message);
        }
        const own = before?.symbol === null ? null : before;
        each.declarations.forEach((declaration) =>
          entries.push({ kind: 'definition', declaration, module, index, doc: own }),
        );
      }
    }
    reportStray(doc);
    reading.delete(module);
    return module;
  }

  function reportStray(doc: DocBlock | null): void {
    if (!doc?.symbol) return;
    const message = `this comment documents '${doc.symbol}', but no definition comes right after it`;
    // Ranked after the comment's own problems.
    complainAt(problems, 'read', { ...doc, index: doc.index + 0.5 })('style', 'doc-stray', message);
  }

  function readDirective(node: ObjectNode, item: Item, source: SourceFile): void {
    const complain = complainAbout(problems, 'read', item);
    const directive = entryOf(node, 'include') ?? entryOf(node, 'pragma')!;
    for (const entry of node.value) {
      if (entry !== directive)
        complain('wire', 'directive', `'${directive.key}' stands alone; remove '${entry.key}'`, entry);
    }
    if (directive.key === 'pragma') applyPragma(pragmas, directive.node, complain);
    else if (!readInclude(directive, item, source)) lostFile = true;
  }

  function readInclude({ node }: Entry, item: Item, from: SourceFile): boolean {
    const refuse = (code: string, message: string): false => {
      complainAbout(problems, 'read', item)('wire', code, message, node);
      return false;
    };
    if (node.kind !== 'string') return refuse('directive', "'include' takes a file name");
    const path = followInclude(tree, from.path, node.value);
    const known = modules.get(tree.identify(path));
    if (known && reading.has(known))
      return refuse('include-cycle', `including '${node.value}' here forms a cycle`);
    if (known) {
      inputs.push(known.path);
      entries.push({ kind: 'include', target: known, ...item });
      return true;
    }
    if (reading.size > LIMITS.includeDepth) throw limitError('includeDepth', node);
    const source = tree.read(path);
    if ('cause' in source)
      return refuse('include-unreadable', `cannot include '${node.value}': ${source.cause}`);
    const include = { kind: 'include' as const, target: item.module, ...item };
    entries.push(include);
    include.target = readModule(source, { module: item.module, at: item.at });
    return true;
  }

  readModule(root, null);
  return {
    modules: [...modules.values()],
    inputs,
    entries,
    docs,
    pragmas,
    mayBeLost: (name) => lostFile || lostNames.has(name),
  };
}
