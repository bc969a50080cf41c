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
  type Member,
  type ObjectType,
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

const conditionalIn = (data: ObjectType): Member | undefined =>
  allMembers(data).find(({ condition }) => condition.op !== 'constant');

/** Whether its data cannot be a list of parameters in C. */
export function needsBox({ data, boxed }: Command | Event): boolean {
  return data !== null && !boxed && (data.variants !== null || conditionalIn(data) !== undefined);
}

function checkPayload(definition: Command | Event, complain: Complain): void {
  const { data } = definition;
  if (!data || !needsBox(definition)) return;
  if (data.variants)
    return complain('c', 'needs-boxed', `'data' is ${describeType(data)}, so add 'boxed': true`);
  const { name, at } = conditionalIn(data)!;
  complain(
    'style',
    'needs-boxed',
    `member '${name}' has an 'if', so 'data' must be a named type with 'boxed': true`,
    at,
  );
}

/** Whether it is a command whose result only `command-returns-exceptions` allows. */
export function needsReturnsException(definition: Definition): boolean {
  const returns = definition.kind === 'command' ? definition.returns : null;
  const returned = returns?.kind === 'array' ? returns.element : returns;
  return returned !== null && returned !== UNRESOLVED && returned.kind !== 'object';
}

function checkReturns(command: Command, { pragmas }: Schema, complain: Complain): void {
  const { name, returns } = command;
  if (!returns || !needsReturnsException(command) || pragmas['command-returns-exceptions'].has(name)) return;
  complain(
    'style',
    'returns-type',
    `return an object or an array of objects, which can be extended; not ${describeType(returns)}. ` +
      `If clients use it already, keep it: list '${name}' in pragma 'command-returns-exceptions'`,
  );
}

/** On a command line every scalar is text, so a string must not be able to look like another branch. */
function checkAlternate({ branches }: AlternateType, complain: Complain): void {
  for (const text of branches) {
    for (const other of branches) {
      const kind = jsonKindOf(other.type);
      if ((kind !== 'number' && kind !== 'boolean') || !canPassFor(text.type, kind)) continue;
      const message = `on a command line, branch '${text.name}' could not be told from the ${kind} of branch '${other.name}'`;
      complain('style', 'alternate-ambiguous', message, text.at);
    }
  }
}

/** The manual is silent on this; the rows `alternate` of __tests__/verdicts.tsv show it. */
function canPassFor(type: Type, kind: 'number' | 'boolean'): boolean {
  if (type.kind !== 'enum') return type.name === 'str';
  return type.values.some(({ name }) =>
    kind === 'number' ? /^\d/.test(name) : name === 'on' || name === 'off',
  );
}
