// What cannot change without breaking clients, or without a person to write it, is listed in the pragmas.
import { groupBy } from '../../base/group.js';
import type { Analysis } from '../ir/analyse.js';
import type { Definition, Schema } from '../ir/ir.js';
import { undescribedMembers } from '../lint/doc-coverage.js';
import { isInlineData, needsCommandException, needsMemberException } from '../lint/names.js';
import { needsReturnsException } from '../lint/types.js';
import { entryOf, type ArrayNode, type ObjectNode } from '../syntax/parser.js';
import type { ListPragma } from '../syntax/pragmas.js';
import type { Module } from '../syntax/problems.js';
import { insertion, type Change } from './draft.js';
import { endOf, expressionsOf, marginAt, offsetOf, quoted } from './places.js';

const NEEDS: Readonly<Record<ListPragma, (definition: Definition) => boolean>> = {
  'command-name-exceptions': needsCommandException,
  'command-returns-exceptions': needsReturnsException,
  'member-name-exceptions': (definition) => !isInlineData(definition) && needsMemberException(definition),
  'documentation-exceptions': (definition) => undescribedMembers(definition).length > 0,
};

interface Directive {
  readonly module: Module;
  readonly node: ObjectNode;
  readonly settings: ObjectNode;
}

export function listExceptions({ schema }: Analysis): Change[] {
  const directives = directivesOf(schema);
  const changes: Change[] = [];
  const fresh: string[] = [];
  for (const pragma of Object.keys(NEEDS) as ListPragma[]) {
    const needing = schema.definitions.filter(NEEDS[pragma]).map(({ name, impliedBy }) => impliedBy ?? name);
    const names = [...new Set(needing)]
      .filter((name) => !schema.pragmas[pragma].has(name))
      .sort()
      .map(quoted);
    if (names.length === 0) continue;
    // Only the last setting of a pragma counts.
    const last = directives.findLast(({ settings }) => entryOf(settings, pragma));
    if (last)
      changes.push(...appended(last.module, entryOf(last.settings, pragma)!.node as ArrayNode, names));
    else fresh.push(`    '${pragma}': [\n${names.map((name) => `        ${name}`).join(',\n')} ]`);
  }
  if (fresh.length === 0) return changes;
  return [...changes, added(schema, directives.at(-1), `{ 'pragma': {\n${fresh.join(',\n')} } }\n`)];
}

/** In the order in which they are read. */
function directivesOf({ modules }: Schema): Directive[] {
  const included = groupBy(modules, ({ includedBy }) => includedBy?.module);
  const within = (module: Module): Directive[] =>
    [...expressionsOf(module).values()].flatMap((node) => {
      const settings = entryOf(node, 'pragma')?.node;
      if (settings?.kind === 'object') return [{ module, node, settings }];
      const start = offsetOf(module, node);
      const inner = included
        .get(module)
        ?.find(({ includedBy }) => offsetOf(module, includedBy!.at) === start);
      return inner ? within(inner) : [];
    });
  return within(modules[0]!);
}

/** A comment on the line of the last name stays with that name. */
function appended(module: Module, list: ArrayNode, names: readonly string[]): Change[] {
  const last = list.value.at(-1);
  if (!last)
    return [
      insertion(module, offsetOf(module, list) + 1, names.map((name) => `\n        ${name}`).join(',')),
    ];
  const end = endOf(module, last);
  const remark = /^[ \t]*#.*/.exec(module.text.slice(end))?.[0] ?? '';
  const margin = marginAt(list.value.find(({ line }) => line === last.line)!);
  const text = `,${remark.replace(/^ (?= )/, '')}${names.map((name) => margin + name).join(',')}`;
  return [{ module, start: end, end: end + remark.length, text }];
}

/** Beside the last pragma, so that a root which shares that file gets it too; or else at the top of the root. */
function added({ modules, docs }: Schema, last: Directive | undefined, directive: string): Change {
  if (last) {
    const { module, node } = last;
    const end = endOf(module, node);
    const rest = /^[ \t]*(?:#.*)?(?:\n|$)/.exec(module.text.slice(end))?.[0] ?? '';
    return insertion(module, end + rest.length, `${rest.endsWith('\n') ? '\n' : '\n\n'}${directive}`);
  }
  const root = modules[0]!;
  const [first = 0] = expressionsOf(root).keys();
  const doc = docs.find(({ module, symbol }) => module === root && symbol !== null);
  const start = Math.min(first, doc ? offsetOf(root, doc.at) : first);
  // The plain comment right above the first item is about that item, unless it opens the file.
  const remarks = /\n\n((?:#(?!#).*\n)+)$/.exec(root.text.slice(0, start))?.[1] ?? '';
  return insertion(root, start - remarks.length, `${directive}\n`);
}
