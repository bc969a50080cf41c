import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc } from '../../../__tests__/support/schemas.js';
import { upgraded, upgradedFiles } from './support.js';

const stop = (rest) => `{ 'command': 'stop', ${rest} }\n`;
const leftBy = (text) =>
  upgradedFiles({ 'schema.json': text }).left.map(({ kind, message }) => `${kind}: ${message}`);

test('a condition that only asks for symbols becomes a formula', () => {
  for (const [old, current] of [
    ["'defined(A)'", "'A'"],
    ["'defined A || defined (B)'", "{ 'any': [ 'A', 'B' ] }"],
    ["'!defined(A) && defined(B)'", "{ 'all': [ { 'not': 'A' }, 'B' ] }"],
    ["[ 'defined(A)', # why\n 'defined(B)' ]", "{ 'all': [ 'A', # why\n 'B' ] }"],
    [
      "'defined(CONFIG_FIRST_CHOICE) || defined(CONFIG_SECOND_CHOICE)'",
      `{ 'any': [ 'CONFIG_FIRST_CHOICE',\n${' '.repeat(38)}'CONFIG_SECOND_CHOICE' ] }`,
    ],
  ])
    assert.is(upgraded(stop(`'if': ${old}`)), stop(`'if': ${current}`));
});

test('other C is left, since a bare name means its value', () => {
  for (const old of [
    'A && B',
    'defined(A) && B',
    'LEVEL > 2',
    '0',
    'defined(_WIN32)',
    'defined(A) + defined(B)',
  ])
    assert.is(upgraded(stop(`'if': '${old}'`), ['old-condition']), stop(`'if': '${old}'`));
});

test("a member that is called 'if' is no condition", () => {
  const fan = (condition) => `{ 'struct': 'Fan', 'data': { 'if': 'str' }, 'if': '${condition}' }\n`;
  assert.is(upgraded(fan('defined(A)')), fan('A'));
});

test('a flag with its usual value goes, and a comment beside it stays', () => {
  assert.is(upgraded(stop("'gen': true, 'boxed': false")), "{ 'command': 'stop' }\n");
  assert.is(upgraded("{ 'gen': true, 'boxed': false, 'command': 'stop' }\n"), "{ 'command': 'stop' }\n");
  assert.is(upgraded(stop("# a, b\n'gen': true")), "{ 'command': 'stop' # a, b\n }\n");
});

test("old escapes and a '##' inside an expression are respelled", () => {
  assert.is(upgraded("{ 'command': 'st\\u006fp' ## halts\n}\n"), "{ 'command': 'stop' # halts\n}\n");
});

test('a pragma is renamed, and keeps its list and comments', () => {
  const schema = (pragma) => `{ 'pragma': { ${pragma} } }
{ 'command': 'get', 'returns': 'int' }
{ 'command': 'peek', 'returns': 'str' }
`;
  assert.is(
    upgraded(schema("'returns-whitelist': [\n    'get'  # a count\n  ]")),
    schema("'command-returns-exceptions': [\n    'get', # a count\n    'peek'\n  ]"),
  );
});

test('names that travel are listed, never respelled', () => {
  const rest = `# The parts.
{ 'enum': 'Kind', 'data': [ 'Axial' ] }
{ 'union': 'Fan', 'base': { 'the_kind': 'Kind' }, 'discriminator': 'the_kind', 'data': {} }
{ 'command': 'set_speed' }
`;
  const pragma = `{ 'pragma': {
    'command-name-exceptions': [
        'set_speed' ],
    'member-name-exceptions': [
        'Fan',
        'Kind' ] } }
`;
  assert.is(upgraded(`# A licence.\n\n${rest}`), `# A licence.\n\n${pragma}\n${rest}`);
  for (const text of ["{ 'command': 'setSpeed' }\n", "{ 'event': 'Stopped' }\n"])
    assert.is(upgraded(text, ['name-case']), text);
});

test('names join the setting of a pragma that is read last', () => {
  const listing = (names) => `{ 'pragma': { 'command-name-exceptions': [${names}] } }\n`;
  const root = `${listing(" 'a_b' ")}{ 'include': 'late.json' }\n{ 'command': 'a_b' }\n`;
  const { after, errors } = upgradedFiles({ 'root.json': root, 'late.json': listing('') });
  assert.equal([after, errors], [{ 'root.json': root, 'late.json': listing("\n        'a_b'") }, []]);
});

test("an alternate's branches do not travel, so they are respelled", () => {
  const ref = (id, name) =>
    `${doc('@Ref:', '', `@${id}: one`, '', `@${name}: other`)}{ 'alternate': 'Ref', 'data': { '${id}': 'int', '${name}': 'null' } }\n`;
  assert.is(upgraded(ref('by_id', 'None')), ref('by-id', 'none'));
  assert.equal(leftBy(ref('by_id', 'None')), ['c: u.None is now u.none']);
});

test('a simple union is spelled out, with its conditions and descriptions', () => {
  const hub = "{ 'struct': 'Hub', 'data': {}, 'if': 'HUB' }\n";
  const old = `${hub}${doc('@Part:', '', '@hub: in the middle', '', 'Since: 1.2')}{ 'union': 'Part',
  'data': { 'hub': { 'type': 'Hub', 'if': 'defined(HUB)' },  # first
            'all_names': [ 'str' ],
            'aliases': [ 'str' ] } }
`;
  const current = upgraded(old);
  assert.is(
    current.slice(current.indexOf(hub)),
    `${hub}${doc('@PartKind:', '', 'The cases of @Part.', '', '@hub: in the middle', '', 'Since: 1.2')}{ 'enum': 'PartKind',
  'data': [ { 'name': 'hub', 'if': 'HUB' },
            'all_names',
            'aliases' ] }

${doc('@HubWrapper:', '', '@data: the value of this case of a union')}{ 'struct': 'HubWrapper',
  'data': { 'data': 'Hub' },
  'if': 'HUB' }

${doc('@StrListWrapper:', '', '@data: the value of this case of a union')}{ 'struct': 'StrListWrapper',
  'data': { 'data': [ 'str' ] } }

${doc('@Part:', '', '@type: which case the value in @data is', '', 'Since: 1.2')}{ 'union': 'Part',
  'base': { 'type': 'PartKind' },
  'discriminator': 'type',
  'data': { 'hub': { 'type': 'HubWrapper', 'if': 'HUB' },  # first
            'all_names': 'StrListWrapper',
            'aliases': 'StrListWrapper' } }
`,
  );
  assert.equal(leftBy(old), [
    'c: q_obj_Hub_wrapper is now HubWrapper',
    'c: q_obj_strList_wrapper is now StrListWrapper',
    'description: PartKind does not describe @all_names, @aliases',
  ]);
});

test('a wrapper takes no name that is in use, and serves only its own file', () => {
  const union = (name) => `{ 'union': '${name}', 'data': { 'n': 'int' } }\n`;
  const { after, errors } = upgradedFiles({
    'root.json': `{ 'include': 'more.json' }\n{ 'struct': 'IntWrapper', 'data': {} }\n${union('One')}${union('Two')}`,
    'more.json': union('Three'),
  });
  const wrappersIn = (text) => text.match(/(?<='n': ')\w+/g);
  assert.equal(
    [Object.values(after).map(wrappersIn), errors],
    [[['IntWrapper3', 'IntWrapper3'], ['IntWrapper2']], []],
  );
});

test('arguments that need an exception or a box get a struct, and take their descriptions along', () => {
  const comment = doc('@set:', '', 'Sets.', '', '@top_rpm: the most', '', 'Since: 1.0');
  const old = `${comment}{ 'command': 'set', 'data': { 'top_rpm': { 'type': 'int', 'if': 'A' } } }\n`;
  assert.is(
    upgraded(old),
    `{ 'pragma': {
    'member-name-exceptions': [
        'SetArguments' ] } }

${doc('@SetArguments:', '', 'The arguments of @set.', '', '@top_rpm: the most')}{ 'struct': 'SetArguments',
  'data': { 'top_rpm': { 'type': 'int', 'if': 'A' } } }

${doc('@set:', '', 'Sets.', '', 'Since: 1.0')}{ 'command': 'set', 'data': 'SetArguments', 'boxed': true }
`,
  );
  assert.equal(leftBy(old), [
    'c: q_obj_set_arg is now SetArguments',
    'c: qmp_set() now takes one SetArguments *',
  ]);
});

test.run();
