import { isSpecialFeature } from '../ir/features.js';
import {
  allMembers,
  describeType,
  jsonKindOf,
  UNRESOLVED,
  type AlternateType,
  type Command,
  type Definition,
  type Event,
  type JsonKind,
  type Schema,
  type Type,
} from '../ir/ir.js';
import type { Complain } from '../syntax/problems.js';

/** The rules on which types may stand where. */
export function checkTypes(definition: Definition, schema: Schema, complain: Complain): void {
  if (definition.kind === 'command' || definition.kind === 'event') {
    checkPayload(definition, complain);
    if (definition.kind === 'command') checkReturns(definition, schema, complain);
    return;
  }
  for (const { name, at } of definition.features) {
    if (isSpecialFeature(name)) {
      complain(
        'style',
        'feature-on-type',
        `'${name}' marks commands, events, members and values, but not types`,
        at,
      );
    }
  }
  if (definition.kind === 'alternate') checkAlternate(definition, complain);
}

function checkPayload({ data, boxed }: Command | Event, complain: Complain): void {
  if (!data || boxed) return;
  if (data.variants)
    return complain('c', 'needs-boxed', `'data' is ${describeType(data)}, so add 'boxed': true`);
  const conditional = allMembers(data).find(({ condition }) => condition.op !== 'constant');
  if (conditional) {
    const message = `member '${conditional.name}' has an 'if', so 'data' must be a named type with 'boxed': true`;
    complain('style', 'needs-boxed', message, conditional.at);
  }
}

function checkReturns({ name, returns }: Command, { pragmas }: Schema, complain: Complain): void {
  const returned = returns?.kind === 'array' ? returns.element : returns;
  if (!returns || returned === UNRESOLVED || returned?.kind === 'object') return;
  if (pragmas['command-returns-exceptions'].has(name)) return;
  complain(
    'style',
    'returns-type',
    `return an object or an array of objects, which can be extended; not ${describeType(returns)}`,
  );
}

/** On a command line every scalar is text, so a string must not be able to look like another branch. */
function checkAlternate({ branches }: AlternateType, complain: Complain): void {
  for (const text of branches) {
    for (const kind of lookalikes(text.type)) {
      const other = branches.find(({ type }) => jsonKindOf(type) === kind);
      if (!other) continue;
      const message = `on a command line, branch '${text.name}' could not be told from the ${kind} of branch '${other.name}'`;
      complain('style', 'alternate-ambiguous', message, text.at);
    }
  }
}

function lookalikes(type: Type): JsonKind[] {
  if (type.kind !== 'enum') return type.name === 'str' ? ['number', 'boolean'] : [];
  const has = (pattern: RegExp): boolean => type.values.some(({ name }) => pattern.test(name));
  return [
    ...(has(/^[-+.\d]/) ? (['number'] as const) : []),
    ...(has(/^(?:on|off)$/) ? (['boolean'] as const) : []),
  ];
}
