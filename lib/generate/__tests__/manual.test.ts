import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, schema } from '../../__tests__/support/schemas.js';
import { manual } from '../../index.js';

const MANUAL = manual(
  schema(`${doc('= Fans')}
${doc('@Part:', '@name: what it is called')}{ 'struct': 'Part', 'data': { 'name': 'str' } }
${doc('@Axial:', '@blades: how many')}{ 'struct': 'Axial', 'base': 'Part', 'data': { '*blades': 'int' } }
{ 'enum': 'Kind', 'data': [ 'axial' ] }
{ 'union': 'Fan', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind', 'data': { 'axial': 'Axial' } }
${doc(
  ...[
    '@add:',
    '',
    'Add a `Fan` of some @kind.',
    '',
    '.. include:: secret.txt',
    '',
    'Features:',
    '@quiet: It does not hum.',
  ],
  ...['', 'Returns: what was added', '', 'Errors: If it does not fit', '', 'Since: 1.2', '', 'TODO: hidden'],
  ...['', '.. qmp-example::', '   :title: The least', '', '    -> { "execute": "add" }'],
)}{ 'command': 'add', 'data': 'Fan', 'boxed': true, 'returns': [ 'Part' ], 'features': [ 'quiet' ], 'if': 'CONFIG_FAN' }`),
).replace(/\s+/g, ' ');

test('an entry has all that its comment and its definition say', () => {
  for (const piece of [
    'Fans ==== ',
    '.. _qapi-command-add: Command ``add`` ---',
    'Add a `Fan <qapi-union-fan_>`__ of some ``kind``.',
    ':Availability: ``CONFIG_FAN``',
    ':Features: * ``quiet`` It does not hum.',
    ':Returns: array of `Part <qapi-struct-part_>`__ what was added',
    ':Errors: If it does not fit :Since: 1.2',
    '.. admonition:: Example: The least :: -> { "execute": "add" }',
  ])
    assert.match(MANUAL, piece);
  assert.not.match(MANUAL, 'hidden');
});

test('inherited members and those of branches are listed', () => {
  assert.match(
    MANUAL,
    /:Arguments:.* When ``kind`` is ``axial``.* ``name`` \(``str``, from `Part .* what it is called \* ``blades`` \(``int``, optional\) how many/,
  );
});

test('a directive that reads a file stays text', () => {
  assert.match(MANUAL, ':: .. include:: secret.txt');
});

test.run();
