import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, schema } from '../../../__tests__/support/schemas.js';
import { manual } from '../../../index.js';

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

const manualOf = (text) => manual(schema(text)).replace(/\s+/g, ' ');

test('the manual has contents, and so has each chapter with something under it', () => {
  const text = manualOf(
    `${doc('= Preface')}${doc('= Fans', '', 'They turn.')}${doc('@stop:')}{ 'command': 'stop' }`,
  );
  assert.match(text, /^#+ Protocol reference #+ \.\. contents:: Contents /);
  assert.match(text, 'Preface ======= Fans ==== They turn. .. contents:: :local:');
});

test('the index has commands, events and types apart, in order', () => {
  const text =
    manualOf(`{ 'command': 'stop', 'features': [ 'deprecated' ] }{ 'command': 'spin' }{ 'command': 'add' }
    { 'event': 'STOP', 'data': { 'rpm': 'int' } }{ 'enum': '__org.example_Kind', 'data': [] }`);
  assert.is(
    text.slice(text.indexOf('Index')).replace(/ <\S+>`__|`|[-=]{4,} /g, ''),
    'Index Commands :A: add :S: spin, stop (deprecated) Events :S: STOP Types :Other: __org.example_Kind ',
  );
});

test('what is deprecated or unstable is marked where it stands', () => {
  const text = manualOf(`${doc('@halt:', 'Halts.', '', 'Features:', '@deprecated: Use `x-stop`.')}
    { 'command': 'halt', 'features': [ 'deprecated' ] }
    { 'command': 'x-stop', 'data': { 'now': { 'type': 'bool', 'features': [ { 'name': 'unstable', 'if': 'A' } ] } } }`);
  assert.match(
    text,
    /``halt`` \(deprecated\) =+ \.\. admonition:: Deprecated :class: warning Use `x-stop <.*?Halts\./,
  );
  assert.match(text, '``now`` (``bool``, **unstable** if ``A``)');
  assert.not.match(text, '(unstable)');
  assert.match(manualOf("{ 'command': 'x-stop' }"), 'Command ``x-stop`` (unstable)');
});

test('an introduction that is indented under the name is no block quote', () => {
  const comment = doc(
    '@stop:',
    '    Stop the fan,',
    '    slowly::',
    '',
    '        stop',
    '',
    'It rests.',
    '',
    'Since: 11.1',
  );
  assert.match(
    manual(schema(`${comment}{ 'command': 'stop' }`)),
    '=\n\nStop the fan,\nslowly::\n\n    stop\n\nIt rests.\n',
  );
});

test('a reference is a link just if the manual has its target', () => {
  for (const [written, shown] of [
    ['`qapi-qmp-index`', '`index <qapi-index_>`__'],
    ['`its result <stop>`', '`its result <qapi-command-stop_>`__'],
    [':qapi:cmd:`QMP:fans.stop`', '`stop <qapi-command-stop_>`__'],
    ['`__org.example_go`', '`__org.example_go <qapi-command-org-example-go_>`__'],
    [':ref:`oiling`, oiling_, [1]_', '`oiling <oiling_>`__, `oiling <oiling_>`__, [1]_'],
    [':ref:`wiring`', '``wiring`` (not in this manual)'],
    [':doc:`The Spec </spec>`', '*The Spec* (not in this manual)'],
    ['`gone`, `gone`_, gone_, [2]_, |gone|', '``gone``, ``gone``, gone\\_, [2]\\_, \\|gone|'],
    ['https://example.org/a_ and a | b | c', 'https://example.org/a_ and a | b | c'],
  ]) {
    const comments = doc(`See ${written} now.`, '', '.. _oiling:', '', '.. [1] Oil it.') + doc('@stop:');
    assert.match(
      manualOf(`${comments}{ 'command': 'stop' }{ 'command': '__org.example_go' }`),
      `See ${shown} now. .. _oiling: .. [1] Oil`,
    );
  }
});

test.run();
