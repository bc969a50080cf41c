import { posix } from 'node:path';
import { locationOf, startOf } from '../../base/diagnostic.js';
import { limitError, LIMITS } from '../../base/limits.js';
import { followInclude, type SchemaSource, type SourceFile } from '../../base/tree.js';
import { readDeclaration, type Declaration } from './declarations.js';
import { docBlock, type DocBlock } from './doc-comment.js';
import { Parser, type Entry, type ObjectNode } from './parser.js';
import { applyPragma, defaultPragmas, type Pragmas } from './pragmas.js';
import { complainAbout, complainAt, type Item, type Module, type Problem } from './problems.js';

export interface Include extends Item {
  readonly kind: 'include';
  readonly target: Module;
}

/** A schema as written: all of its files read, no name resolved. */
export interface Document {
  /** The root comes first. */
  readonly modules: readonly Module[];
  readonly entries: readonly (Include | Declaration)[];
  readonly docs: readonly DocBlock[];
  readonly pragmas: Readonly<Pragmas>;
  /** Whether a definition of this name may have been lost to an error, which then explains its absence. */
  readonly mayBeLost: (name: string) => boolean;
}

const DEFINED_NAME = /(?:enum|struct|union|alternate)['"]?\W*([\w.-]+)/g;

export function readDocument({ tree, root }: SchemaSource, problems: Problem[]): Document {
  const modules = new Map<string, Module>();
  const entries: (Include | Declaration)[] = [];
  const docs: DocBlock[] = [];
  const pragmas = defaultPragmas();
  const lostNames = new Set<string>();
  const reading = new Set<Module>();
  let lostFile = false;
  let count = 0;

  function readModule(source: SourceFile, includedBy: Module['includedBy']): Module {
    const path = posix.relative(posix.dirname(root.path), source.path);
    const module: Module = { file: source.name, path, text: source.text, includedBy };
    modules.set(tree.identify(source.path), module);
    reading.add(module);
    const parser = new Parser(source.name, source.text, (...complaint) => {
      complainAt(problems, 'read', { module, index: count, at: startOf(source.name), title: '' })(
        ...complaint,
      );
    });
    let doc: DocBlock | null = null;
    for (let node = parser.next(), previous; node; previous = node, node = parser.next()) {
      const item: Item = { module, index: count++, at: locationOf(node), title: '' };
      const before: DocBlock | null = doc;
      doc = null;
      if (node.kind === 'broken') {
        for (const [, name] of node.value.matchAll(DEFINED_NAME)) lostNames.add(name!);
      } else if (node.kind === 'comment') {
        reportStray(before);
        docs.push((doc = docBlock(node.value, item)));
      } else if (node.kind !== 'object') {
        const message = "this is no QAPI expression: each is an object, such as { 'command': 'stop' }";
        // One complaint serves for a run of them.
        if (previous?.kind !== 'string' && previous?.kind !== 'broken')
          complainAt(problems, 'read', item)('wire', 'not-an-expression', message);
      } else if (node.value.has('include') || node.value.has('pragma')) {
        reportStray(before);
        readDirective(node, item, source);
      } else {
        const declarations = readDeclaration(node, item, before, problems, lostNames);
        for (const declaration of declarations) entries.push(declaration);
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
    const directive = node.value.get('include') ?? node.value.get('pragma')!;
    for (const entry of node.value.values()) {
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
      entries.push({ kind: 'include', target: known, ...item });
      return true;
    }
    if (reading.size > LIMITS.includeDepth) throw limitError('includeDepth', node);
    const source = tree.read(path);
    if ('cause' in source)
      return refuse('include-unreadable', `cannot include '${node.value}': ${source.cause}`);
    const place = entries.length;
    const target = readModule(source, { module: item.module, at: item.at });
    entries.splice(place, 0, { kind: 'include', target, ...item });
    return true;
  }

  readModule(root, null);
  return {
    modules: [...modules.values()],
    entries,
    docs,
    pragmas,
    mayBeLost: (name) => lostFile || lostNames.has(name),
  };
}
