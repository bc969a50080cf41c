import type { Definition } from '../../language/ir/ir.js';
import type { DocBlock } from '../../language/syntax/doc-comment.js';
import type { Linker } from './rst.js';

export const INDEX_LABEL = 'qapi-index';

/** How doc comments name the index that QEMU's Sphinx extension makes, such as `qapi-qmp-index`. */
const SPHINX_INDEX = /^qapi-(?:\w+-)?index$/;
/** A line of a comment that sets a label or begins a footnote. */
const WRITTEN_TARGET = /^[ \t]*# +\.\. +(?:_`?([^:`\n]+)`?:|(\[\S+\]))/gm;

export function nounOf(definition: Definition): string {
  return definition.kind === 'object' ? (definition.variants ? 'union' : 'struct') : definition.kind;
}

/** To rST, labels that differ only in case are the same, as those of the command `stop` and the event `STOP` would be. */
export function labelsOf(definitions: readonly Definition[]): Map<string, string> {
  const counts = new Map<string, number>();
  return new Map(
    definitions.map((definition) => {
      const label =
        `qapi-${nounOf(definition)}-${definition.name.toLowerCase().replace(/[^a-z\d]+/g, '-')}`.replace(
          /-+(?=-|$)/g,
          '',
        );
      const count = counts.set(label, (counts.get(label) ?? 0) + 1).get(label)!;
      return [definition.name, count === 1 ? label : `${label}.${count}`];
    }),
  );
}

/** Links to the definitions, to the index, and to the targets that the comments set themselves. */
export function linkerOf(labels: ReadonlyMap<string, string>, docs: readonly DocBlock[]): Linker {
  const written = new Set(
    docs.flatMap(({ text }) =>
      [...text.matchAll(WRITTEN_TARGET)].map(([, label, footnote]) => (label ?? footnote)!.toLowerCase()),
    ),
  );
  const to = (label: string, title: string): string => `\`${title.replace(/[<\\]/g, '\\$&')} <${label}_>\`__`;
  return (name, title) => {
    if (labels.has(name)) return to(labels.get(name)!, title ?? name);
    if (SPHINX_INDEX.test(name)) return to(INDEX_LABEL, title ?? 'index');
    if (!written.has(name.toLowerCase())) return null;
    return name.startsWith('[') ? `${name}_` : to(name, title ?? name);
  };
}
