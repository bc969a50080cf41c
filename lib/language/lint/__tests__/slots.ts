// The schemas into which the inputs of verdicts.tsv go.
import { doc } from '../../../__tests__/support/schemas.js';

const excepting = (pragma, name) => `{ 'pragma': { '${pragma}-name-exceptions': [ '${name}' ] } }\n`;
const FAN = excepting('member', 'Fan');
const SPIN = "{ 'command': 'spin', 'data': { 'rpm': 'int' }, 'returns': 'Fan', 'features': [ 'loud' ] }";
const comment = (text) => doc(...text.split('\n'));

const NAMES = {
  type: (name) => `{ 'struct': '${name}', 'data': {} }`,
  enum: (name) => `{ 'enum': '${name}', 'data': [] }`,
  command: (name) => `{ 'command': '${name}' }`,
  event: (name) => `{ 'event': '${name}' }`,
  member: (name) => `{ 'struct': 'Fan', 'data': { '${name}': 'int' } }`,
  argument: (name) => `{ 'command': 'spin', 'data': { '${name}': 'int' } }`,
  datum: (name) => `{ 'event': 'SPUN', 'data': { '${name}': 'int' } }`,
  base: (name) =>
    `{ 'enum': 'Kind', 'data': [ 'a' ] }{ 'union': 'Fan', 'base': { 'kind': 'Kind', '${name}': 'int' }, 'discriminator': 'kind', 'data': {} }`,
  value: (name) => `{ 'enum': 'Fan', 'data': [ '${name}' ] }`,
  alternative: (name) => `{ 'alternate': 'Fan', 'data': { '${name}': 'int' } }`,
  branch: (name) =>
    `${excepting('member', 'Kind')}{ 'enum': 'Kind', 'data': [ '${name}' ] }{ 'struct': 'Hub', 'data': {} }
     { 'union': 'Fan', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind', 'data': { '${name}': 'Hub' } }`,
  feature: (name) => `{ 'struct': 'Fan', 'data': {}, 'features': [ '${name}' ] }`,
  'member feature': (name) =>
    `{ 'struct': 'Fan', 'data': { 'a': { 'type': 'int', 'features': [ '${name}' ] } } }`,
  'value feature': (name) => `{ 'enum': 'Fan', 'data': [ { 'name': 'a', 'features': [ '${name}' ] } ] }`,
};

export const SLOTS = {
  ...NAMES,
  ...Object.fromEntries(
    Object.entries(NAMES).map(([slot, schema]) => [`excepted ${slot}`, (name) => FAN + schema(name)]),
  ),
  'excepted command': (name) => excepting('command', name) + NAMES.command(name),
  'excepted event': (name) => excepting('command', name) + NAMES.event(name),
  'excepted argument': (name) => excepting('member', 'spin') + NAMES.argument(name),
  'excepted datum': (name) => excepting('member', 'SPUN') + NAMES.datum(name),
  symbol: (name) => `{ 'command': 'stop', 'if': '${name}' }`,
  /** The two branches' types. A first in quotes stands for an enum with that value. */
  alternate(text) {
    const [first, second] = text.split(' ');
    const value = /^'.*'$/.test(first) && `{ 'enum': 'Word', 'data': [ ${first} ] }`;
    return `${excepting('member', 'Word')}${value || ''}{ 'alternate': 'Fan', 'data': { 'a': '${value ? 'Word' : first}', 'b': '${second}' } }`;
  },
  /** A free-form comment. */
  text: comment,
  /** The rest of the comment of a command that has nothing to describe. */
  stop: (text) => `${comment(`@stop:${text}`)}{ 'command': 'stop' }`,
  /** The rest of the comment of a command with an argument `rpm`, a feature `loud` and a result. */
  spin: (text) => `{ 'struct': 'Fan', 'data': {} }\n${comment(`@spin:${text}`)}${SPIN}`,
  schema: (text) => text,
};
