// The data of a command or event, where today's language wants it named or boxed.
import type { Analysis } from '../ir/analyse.js';
import { underscored } from '../ir/c-name.js';
import type { Command, Event } from '../ir/ir.js';
import { isInlineData, needsMemberException } from '../lint/names.js';
import { needsBox } from '../lint/types.js';
import { entryOf } from '../syntax/parser.js';
import { handOver } from './comments/hand-over.js';
import { insertion, type Change } from './draft.js';
import { camelCase, conditionText, freshName, insertedBefore } from './new-types.js';
import { endOf, expressionOf, quoted, replacement, textOf } from './places.js';
import type { Work } from './step.js';

export function mendArguments({ schema }: Analysis, work: Work): Change[] {
  return schema.definitions.flatMap((definition) => {
    if ((definition.kind !== 'command' && definition.kind !== 'event') || !definition.data) return [];
    const { data } = definition;
    if (isInlineData(data))
      return needsBox(definition) || needsMemberException(data) ? named(definition, work) : [];
    return needsBox(definition) ? boxed(definition, work) : [];
  });
}

/** Only a type of its own can be boxed, or be listed in a pragma. */
function named(definition: Command | Event, work: Work): Change[] {
  const { module, name, kind, data } = definition;
  const expression = expressionOf(definition);
  const { node } = entryOf(expression, 'data')!;
  const struct = freshName(camelCase(name) + (kind === 'command' ? 'Arguments' : 'Data'), work);
  work.cChanges.push({
    definition: name,
    message: `${underscored(data!.name)} is now ${underscored(struct)}`,
  });
  const members = data!.members.map((member) => member.name);
  const handed = handOver(
    definition,
    members,
    data!.members.flatMap(({ features }) => features.map((each) => each.name)),
  );
  const doc = [`The ${kind === 'command' ? 'arguments' : 'data'} of @${name}.`, ...handed.lines];
  const condition = conditionText(module, expression);
  return [
    insertedBefore(definition, [
      { kind: 'struct', name: struct, data: textOf(module, node), condition, doc },
    ]),
    ...handed.changes,
    replacement(module, node, quoted(struct)),
  ];
}

function boxed(definition: Command | Event, work: Work): Change[] {
  const { module, name, kind, data } = definition;
  const expression = expressionOf(definition);
  if (entryOf(expression, 'boxed')) return [];
  const what =
    kind === 'command' ? `qmp_${underscored(name)}` : `qapi_event_send_${underscored(name).toLowerCase()}`;
  work.cChanges.push({ definition: name, message: `${what}() now takes one ${underscored(data!.name)} *` });
  return [insertion(module, endOf(module, entryOf(expression, 'data')!.node), ", 'boxed': true")];
}
