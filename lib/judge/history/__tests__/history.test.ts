import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { doc, refusal, schema } from '../../../__tests__/support/schemas.js';
import { audit, renderAudit, renderSince, since } from '../../../index.js';

const command = (name, lines = [], mark) =>
  `${doc(`@${name}:`, '', ...lines)}{ 'command': '${name}'${mark ? `, 'features': [ '${mark}' ]` : ''} }\n`;
const deprecated = (name, advice) => command(name, ['Features:', `@deprecated: ${advice}`], 'deprecated');
const fan = (name, data) =>
  `{ 'struct': '${name}', 'data': { ${data} } }{ 'command': 'add', 'data': '${name}' }\n`;
const version = (...parts) => ({ 'qapi/qapi-schema.json': parts.join('') });

const HUM = deprecated('hum', 'Use @add instead.');
const REPOSITORY = Sandbox.repository(
  { 'qapi-schema.json': fan('Fan', '') + command('hum') + command('rattle') + command('squeak') },
  'v1.0.0',
)
  .commit(
    { 'qapi-schema.json': null, ...version(fan('Fan', "'*rpm': 'int'"), HUM, command('rattle')) },
    'A',
    'v1.1.0',
  )
  .commit(version(fan('Blower', "'*rpm': 'int'"), HUM, deprecated('rattle', 'Loud.')), 'B', 'v2.0.0')
  .commit(
    version(
      fan('Blower', "'*rpm': 'int'"),
      HUM,
      deprecated('whirr', 'Use @rattle instead.'),
      deprecated('buzz', 'This command is deprecated.'),
      command('oil', ['This command is deprecated.', '', 'Since: 1.1']),
      command('x-poke', ['Features:', '@unstable: For tests.', '', 'Since: 2.1'], 'unstable'),
    ),
    'C',
    'v2.1.0',
  );
const HERE = REPOSITORY.folder;
const AUDIT = audit(HERE);

test('the audit dates each mark', () => {
  assert.equal(
    AUDIT.elements.map(({ mark, name, since, removableFrom, releasesToWait }) => [
      mark,
      name,
      since,
      removableFrom,
      releasesToWait,
    ]),
    [
      ['deprecated', 'hum', '1.1', '2.1', 0],
      ['deprecated', 'buzz', '2.1', null, 1],
      ['deprecated', 'whirr', '2.1', null, 1],
      ['unstable', 'x-poke', '2.1', null, 0],
    ],
  );
  assert.match(
    renderAudit(AUDIT),
    /Since +Removable from +What\n +1\.1 +2\.1 +command hum\n +> Use `add` instead\./,
  );
});

test('the audit leads with what can be acted on now, in each format', () => {
  const order = [
    'but not marked',
    'may be removed now',
    'in the grace period (',
    'Unstable, and',
    'Past releases',
  ];
  for (const format of ['text', 'markdown', 'html']) {
    const text = renderAudit(AUDIT, format);
    const places = order.map((title) => text.indexOf(title));
    assert.ok(
      places[0] > 0 && places.every((place, index) => index === 0 || place > places[index - 1]),
      format,
    );
  }
});

test('things of which the same is said share a row, and no line is long', () => {
  const members = Array.from(
    { length: 20 },
    (_, n) => `'*gear-${n}': { 'type': 'int', 'features': [ 'unstable' ] }`,
  );
  const comment = doc(
    '@Fan:',
    'Features:',
    `@unstable: All gears may slip, ${'and slip, '.repeat(20)}at any time.`,
  );
  const text = renderAudit(audit(schema(comment + fan('Fan', members.join()))));
  assert.is(text.match(/All gears/g).length, 1);
  assert.is(text.match(/gear-\d+/g).length, 20);
  assert.ok(text.split('\n').every(({ length }) => length <= 110));
});

const LATE = Sandbox.repository({ 'qapi-schema.json': '{' }, 'v0.9.0')
  .commit(
    {
      'qapi-schema.json':
        "{ 'struct': 'Info', 'data': { 'rpm': 'int' } }{ 'command': 'get', 'returns': 'Info' }",
      'qmp-commands.hx': '{\n    .name = "plug",\n}',
    },
    'A',
    'v1.0.0',
  )
  .commit(
    {
      'qapi-schema.json': `{ 'enum': 'Kind', 'data': [ 'fan', 'pump' ] }{ 'struct': 'Fan', 'data': { 'rpm': 'int' } }
{ 'union': 'Info', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind', 'data': { 'fan': 'Fan' } }
{ 'command': 'get', 'returns': 'Info' }
${command('plug', ['Since: 0.5'])}${command('oil', ['Since: 0.5'])}`,
      'qmp-commands.hx': null,
    },
    'B',
    'v1.1.0',
  ).folder;

test('a member that only a new case lacks was not removed', () => {
  assert.equal(audit(LATE).flags, []);
});

test('a command that was served before the schema had it is not blamed', () => {
  assert.equal(
    since(LATE, { check: true }).elements.map(({ name }) => name),
    ['oil'],
  );
  assert.equal(since(LATE, { name: 'plug' }).elements[0].life, [
    { release: '1.0', what: 'added' },
    { release: '1.1', what: 'entered the schema' },
  ]);
});

test('a release that cannot be read is named at the end, in each format', () => {
  const result = audit(LATE);
  assert.equal(
    result.unchecked.map(({ what }) => what),
    ['v0.9.0 and earlier'],
  );
  assert.match(renderAudit(result), /Not checked: v0\.9\.0 and earlier\.\n$/);
  assert.match(renderSince(since(LATE, { check: true })), /Not checked: v0\.9\.0 and earlier\.\n$/);
  for (const format of ['markdown', 'html'])
    assert.match(renderAudit(result, format), /Not checked[^]*v0\.9\.0/);
  assert.match(new Sandbox({}, LATE).run('since --format csv').stderr, 'v0.9.0');
});

test('the audit flags docs and removals that are amiss', () => {
  assert.equal(
    AUDIT.flags.map(({ kind, name, removedIn, deprecatedIn }) =>
      [kind, name, removedIn, deprecatedIn].join(' ').trim(),
    ),
    [
      'unmarked oil',
      'unexplained buzz',
      'stale-advice whirr',
      'removed-early rattle 2.1 2.0',
      'removed-unmarked squeak 1.1',
    ],
  );
});

test('an unmarked removal says whether marks were in use by then', () => {
  const { folder } = Sandbox.repository(version(command('hum'), command('squeak'), command('oil')), 'v1.0.0')
    .commit(version(HUM, command('oil')), 'A', 'v1.1.0')
    .commit(version(command('hum'), command('oil')), 'B', 'v1.2.0')
    .commit(version(command('hum')), 'C', 'v1.3.0');
  assert.equal(
    audit(folder).flags.map(({ message }) => message),
    [
      "the command was removed in 1.1, with no mark (no release had used 'deprecated' yet)",
      'the command was removed in 1.3, with no mark',
    ],
  );
});

test('the audit is a gate only when asked to be', () => {
  assert.equal([AUDIT.verdict, audit(HERE, { failOn: ['removable'] }).verdict], ['pass', 'fail']);
  assert.is(audit(schema(HUM + fan('Fan', '')), { failOn: ['flags', 'unstable'] }).verdict, 'pass');
  assert.is(REPOSITORY.within('docs').run('audit --fail-on unmarked').status, 1);
});

test('without history, dates are unknown', () => {
  const { elements, notes } = audit(schema(HUM));
  assert.equal([elements[0].since, /Dates are unknown/.test(notes[0])], [null, true]);
  assert.match(
    refusal(() => since(schema(HUM))),
    'has no history',
  );
});

test('since follows a member through a renamed type and a moved root', () => {
  const text = renderSince(since(HERE));
  assert.match(text, /at least 1\.0 +command +add\n/);
  assert.match(text, /\n1\.1 +member +Blower\.rpm\n/);
});

test('since tells the whole life of a name, also of one that is gone', () => {
  assert.equal(since(HERE, { name: 'rattle' }).elements[0].life, [
    { release: '1.0', what: 'added' },
    { release: '2.0', what: 'deprecated' },
    { release: '2.1', what: 'removed' },
  ]);
  assert.match(
    refusal(() => since(HERE, { name: 'ratle' })),
    "did you mean 'rattle'?",
  );
});

test('since --check finds a comment that history contradicts', () => {
  const { status, stdout } = REPOSITORY.run('since --check');
  assert.is(status, 1);
  assert.match(
    stdout,
    /^[^\n]*command oil is documented as since 1\.1, but it reached the wire in 2\.1\nHistory contradicts 1 comment/,
  );
});

test('progress is told for each release', () => {
  const told = [];
  since(HERE, { onProgress: (...progress) => told.push(progress.join(' ')) });
  assert.equal(told, ['0 4 v1.0.0', '1 4 v1.1.0', '2 4 v2.0.0', '3 4 v2.1.0']);
});

test.run();
