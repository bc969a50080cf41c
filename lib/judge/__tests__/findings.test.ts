// What a finding says beside its rule: the message, the witness, the remedy and the builds.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  alternate,
  command,
  DEPRECATED,
  enumOf,
  event,
  features,
  ints,
  member,
  returning,
  struct,
  taking,
  union,
  UNSTABLE,
} from '../../__tests__/support/definitions.js';
import { compare, linesOf } from '../../__tests__/support/schemas.js';
import { stringifyJson } from '../../base/json/value.js';
import { DEFAULT_CONFIG } from '../../index.js';

const report = (old, current, config) =>
  compare(old, current, { verify: false, config: { ...DEFAULT_CONFIG, ...config } });
const each =
  (tell) =>
  (...args) =>
    report(...args).findings.map(tell);
const proofOf = (witness) =>
  witness
    ? ` | ${[witness.validIn, ...witness.defines, stringifyJson(witness.message).replaceAll('"', "'"), witness.fault].join(' ')}`
    : '';
const shown = each(({ message, witness }) => message + proofOf(witness));
const set = (data, more) => command('set', data, more);
const get = (data) => struct('Info', data) + returning('get', 'Info');
const [IF_A, IF_B] = ["'if': 'A'", "'if': 'B'"];
const entry = (direction) => ({ entries: [{ name: 'Fan', types: ['Fan'], direction }] });

test('members that are sent, and received', () => {
  const [old, current] = [
    `'a': 'int', '*b': 'int', 'c': 'int', '*d': 'int'`,
    `'*c': 'int', 'd': 'int', 'e': 'int', '*f': 'int'`,
  ];
  assert.equal(shown(set(old), set(current)), [
    "argument 'a' was removed | old {'execute': 'set', 'arguments': {'a': 0, 'c': 0}} there is no member 'a'",
    "argument 'b' was removed | old {'execute': 'set', 'arguments': {'a': 0, 'b': 0, 'c': 0}} there is no member 'b'",
    "mandatory argument 'e' was added | old {'execute': 'set', 'arguments': {'a': 0, 'c': 0}} the mandatory member 'e' is missing",
    "argument 'd' is now mandatory | old {'execute': 'set', 'arguments': {'a': 0, 'c': 0}} the mandatory member 'd' is missing",
    "optional argument 'f' was added",
    "argument 'c' is now optional",
  ]);
  assert.equal(shown(get(old), get(current)), [
    "member 'a' was removed | new {'return': {'d': 0, 'e': 0}} the mandatory member 'a' is missing",
    "member 'c' is now optional, so it may be absent | new {'return': {'d': 0, 'e': 0}} the mandatory member 'c' is missing",
    "optional member 'b' was removed | old {'return': {'a': 0, 'b': 0, 'c': 0}} there is no member 'b'",
    "member 'e' was added",
    "optional member 'f' was added",
    "member 'd' is now mandatory",
  ]);
  assert.equal(shown(event('E', "'a': 'int'"), event('E')), [
    "member 'a' was removed | new {'event': 'E'} the mandatory member 'a' is missing",
  ]);
});

test('a change of type is shown by the nearest value that tells the sides apart', () => {
  const sent = (old, current) => shown(set(`'a': ${old}`), set(`'a': ${current}`))[0];
  assert.equal(
    [
      sent("'int'", "'uint64'"),
      sent("'int16'", "'int8'"),
      sent("'uint8'", "'int8'"),
      sent("'number'", "'int'"),
      sent("'any'", "'int'"),
      sent("[ 'str' ]", "[ 'int' ]"),
      sent("[ 'int' ]", "'int'"),
    ],
    [
      "argument 'a' was an integer (int), and is now an integer (uint64)",
      "argument 'a' was an integer (int16), and is now an integer (int8) | old {'execute': 'set', 'arguments': {'a': 128}} arguments.a: 128 is outside the range -128 to 127",
      "argument 'a' was an integer (uint8), and is now an integer (int8) | old {'execute': 'set', 'arguments': {'a': 128}} arguments.a: 128 is outside the range -128 to 127",
      "argument 'a' was a number, and is now an integer (int) | old {'execute': 'set', 'arguments': {'a': 0.5}} arguments.a: expected an integer (int), found 0.5",
      "argument 'a' was any value, and is now an integer (int) | old {'execute': 'set', 'arguments': {'a': 'x'}} arguments.a: expected an integer (int), found \"x\"",
      "each element of argument 'a' was a string, and is now an integer (int) | old {'execute': 'set', 'arguments': {'a': ['x']}} arguments.a[0]: expected an integer (int), found \"x\"",
      "argument 'a' was an array, and is now an integer (int) | old {'execute': 'set', 'arguments': {'a': []}} arguments.a: expected an integer (int), found an array",
    ],
  );
  assert.equal(shown(get("'a': 'int8'"), get("'a': 'uint8'")), [
    "member 'a' was an integer (int8), and is now an integer (uint8) | new {'return': {'a': 128}} return.a: 128 is outside the range -128 to 127",
  ]);
  assert.equal(shown(returning('get', 'int'), returning('get', 'str')), [
    "the result of command 'get' was an integer (int), and is now a string | new {'return': 'x'} return: expected an integer (int), found \"x\"",
  ]);
  const mode = enumOf('Mode', "'x'");
  assert.equal(shown(mode + set("'a': 'str'"), mode + set("'a': 'Mode'")), [
    "argument 'a' was a string, and is now an enum | old {'execute': 'set', 'arguments': {'a': 'x-unlisted'}} there is no value 'x-unlisted'",
  ]);
  const either = (one, other) =>
    alternate('Any', `${member('n', one)}, ${member('s', other, 'str')}, 'b': 'bool'`) + set("'a': 'Any'");
  const forms = (old, current) => report(old, current).findings[0].message.replace(/ forms.*/, '');
  assert.equal(
    [forms(either('', IF_A), either(IF_A, '')), forms(either(), either(IF_A)), forms(either(IF_A), either())],
    ["argument 'a' has other", "argument 'a' has fewer", "argument 'a' has more"],
  );
});

test('flags, features and open commands', () => {
  const flagged = set('', "'allow-oob': true, 'allow-preconfig': true, 'success-response': false");
  assert.equal(shown(flagged, set()), [
    "command 'set' can no longer run out of band | old {'exec-oob': 'set'} exec-oob: 'set' cannot run out of band",
    "command 'set' can no longer run before the machine is built",
    "command 'set' now replies when it succeeds | new {'return': {}} return: 'set' sends no reply when it succeeds",
  ]);
  assert.equal(shown(set(), flagged), [
    "command 'set' no longer replies when it succeeds | old {'return': {}} return: 'set' sends no reply when it succeeds",
    "command 'set' can now run out of band",
    "command 'set' can now run before the machine is built",
  ]);
  const featured = (more) => struct('Fan', member('rpm', more), more) + taking('set', 'Fan');
  assert.equal(shown(featured(features('quiet')), featured('')), [
    "feature 'quiet' was removed from a type",
    "feature 'quiet' was removed from argument 'rpm'",
  ]);
  const open = (data) => set(`'id': 'str'${data}`, "'gen': false");
  assert.equal(shown(open(''), open(", '*a': 'int', '*b': 'str'")), [
    "argument 'a' could have any value, and must now be an integer (int) | old {'execute': 'set', 'arguments': {'id': 'x', 'a': 'on'}} arguments.a: expected an integer (int), found \"on\"",
    "argument 'b' could have any value, and must now be a string | old {'execute': 'set', 'arguments': {'id': 'x', 'b': 0}} arguments.b: expected a string, found 0",
  ]);
  assert.equal(shown(open(", '*a': 'int'"), open(`, ${member('*a', IF_A)}`)), [
    "argument 'a' is no longer listed in some builds, so the schema does not say that it still works",
  ]);
  assert.equal(shown(open(''), set("'id': 'str', '*a': 'any'")), [
    "command 'set' no longer takes arguments beyond those listed | old {'execute': 'set', 'arguments': {'id': 'x', 'x-unlisted': true}} there is no member 'x-unlisted'",
    "optional argument 'a' was added",
  ]);
  assert.equal(shown(open(''), set("'id': 'str', 'a': 'int'")), [
    "mandatory argument 'a' was added | old {'execute': 'set', 'arguments': {'id': 'x'}} the mandatory member 'a' is missing",
  ]);
  assert.equal(shown(open(", '*a': 'int'"), set("'id': 'str'")), [
    "argument 'a' was removed | old {'execute': 'set', 'arguments': {'id': 'x', 'a': 0}} there is no member 'a'",
  ]);
  const silent = (data) => struct('Info', data) + returning('get', 'Info', "'success-response': false");
  assert.equal(shown(silent("'a': 'int'"), silent('')), ["member 'a' was removed"]);
});

test('an entry is shown by a value alone', () => {
  for (const [direction, expected] of [
    ['send', "argument 'a' was removed"],
    ['receive', "member 'a' was removed"],
  ])
    assert.match(shown(struct('Fan', "'a': 'int'"), struct('Fan'), entry(direction))[0], expected);
  assert.equal(shown(struct('Fan', "'a': 'int'"), struct('Fan'), entry('receive')), [
    "member 'a' was removed | new {} the mandatory member 'a' is missing",
  ]);
  assert.equal(shown(struct('Fan'), enumOf('Fan', "'a'"), entry('send')), [
    "entry 'Fan' was an object, and is now an enum | old {} Fan: expected an enum, found an object",
  ]);
  assert.equal(shown(struct('Fan') + set(), set(), entry('send')), ["NEW has no type for the entry 'Fan'"]);
  assert.equal(shown(struct('Fan') + set(), struct('Fan', '', IF_A) + set(), entry('send')), [
    "entry 'Fan' was removed from some builds",
  ]);
  const empty = enumOf('None', '');
  assert.equal(shown(empty + struct('Fan', "'a': 'None'"), empty + struct('Fan'), entry('send')), [
    "argument 'a' was removed",
  ]);
});

test('a witness has the fewest symbols that it needs, and the shortest way', () => {
  const mode = enumOf('Mode', `{ 'name': 'x', ${IF_B} }`) + command('idle', '', "'if': 'C'");
  assert.equal(shown(mode + set(`'mode': 'Mode', ${member('*a', IF_A)}`), mode + set("'mode': 'Mode'")), [
    "argument 'a' was removed | old A B {'execute': 'set', 'arguments': {'mode': 'x', 'a': 0}} there is no member 'a'",
  ]);
  const users =
    command('a-far', "'fan': 'Fan'") +
    taking('b-long-but-near', 'Fan') +
    taking('c-marked', 'Fan', DEPRECATED);
  assert.equal(shown(struct('Fan', ints('a')) + users, struct('Fan') + users), [
    "argument 'a' was removed | old {'execute': 'b-long-but-near', 'arguments': {'a': 0}} there is no member 'a'",
  ]);
});

test('a member that only some cases lack', () => {
  const common = (values) =>
    enumOf('Kind', values) + struct('Fan', "'rpm': 'int'") + taking('set', 'Part') + returning('get', 'Part');
  const old = common("'fan', 'a'") + struct('Part', "'kind': 'Kind', 'rpm': 'int'");
  const current = common("'fan', 'a'") + union('Part', "'kind': 'Kind'", 'kind', "'fan': 'Fan'");
  assert.equal(
    each(({ message, remedy, advice, likelyRename }) => [message, remedy, advice, likelyRename])(
      old,
      current,
    ),
    [
      [
        "argument 'rpm' is refused where 'kind' is 'a'",
        'Take it in every case, or waive this if no client could send it there.',
        null,
        null,
      ],
      [
        "member 'rpm' is absent where 'kind' is 'a'",
        'Send it in every case, or waive this if no existing client can meet that case.',
        null,
        null,
      ],
    ],
  );
  const nested =
    common("'fan', 'a', 'b'") +
    enumOf('Size', "'big', 'small'") +
    union('Sized', "'size': 'Size'", 'size', "'big': 'Fan'") +
    union('Part', "'kind': 'Kind'", 'kind', "'fan': 'Sized'");
  assert.equal(each(({ message }) => message)(common("'fan'") + struct('Part', "'rpm': 'int'"), nested), [
    "argument 'rpm' is refused in the new cases 'a', 'b'",
    "mandatory argument 'kind' was added",
    "mandatory argument 'size' was added",
    "member 'rpm' is absent in the new cases 'a', 'b'",
    "member 'kind' was added",
    "member 'size' was added",
  ]);
});

test('the remedy for a new condition says whether a symbol may just be renamed', () => {
  const remedies = (old, current) =>
    each(({ remedy }) => remedy?.slice(0, 40))(set('', old), set('', current))[0];
  assert.equal(
    [
      remedies(IF_A, IF_B),
      remedies('', IF_B),
      remedies(IF_A, "'if': { 'all': [ 'A', 'B' ] }"),
      remedies("'if': { 'any': [ 'A', 'B' ] }", IF_B),
    ],
    [
      'If B is only a new name for A, no build ',
      'If it never worked in those builds, the ',
      'If it never worked in those builds, the ',
      'If it never worked in those builds, the ',
    ],
  );
  assert.equal(each(({ remedy }) => remedy)(set(ints('a', 'b')), set("'*a': 'str'")), [undefined, undefined]);
});

test('a finding has the keys that a waiver needs only where it can be waived', () => {
  const keys = each((finding) => [
    finding.rule,
    'when' in finding && finding.when,
    finding.to,
    finding.conditional,
  ]);
  const either = alternate('Any', "'s': 'str', 'n': 'int8'");
  assert.equal(
    keys(
      either + set(`${ints('a', 'b')}, ${member('*c', "'if': { 'not': 'A' }")}, ${member('*d', DEPRECATED)}`),
      either + set(`'*a': 'Any', '*b': 'bool', ${ints('e')}`),
    ),
    [
      ['send-member-removed', '!A', undefined, true],
      ['send-member-removed', null, undefined, false],
      ['send-type-changed', null, 'boolean', false],
      ['send-range-narrowed', null, 'int8|string', false],
      ['send-optional-member-added', false, undefined, false],
    ],
  );
  assert.equal(keys(set('', "'gen': false"), set("'*a': 'uint8'", "'gen': false")), [
    ['send-type-restricted', null, 'uint8', false],
  ]);
  assert.equal(keys(set() + event('E', '', "'if': { 'not': 'A' }"), set()), [
    ['event-removed', '!A', undefined, false],
  ]);
});

test('the line that is shown is that of the side which has the thing', () => {
  const sources = each(
    ({ rule, source, old, new: current }) =>
      `${rule} ${source.side} ${old.line} ${current.line} ${source.text?.slice(0, 30)}`,
  );
  assert.equal(
    sources(
      set(ints('a', 'b'), `\n${features('f')}`),
      `\n\n${set(`${member('*b', IF_A)}, ${ints('c')}`, `\n${features('g')}`)}`,
    ),
    [
      "send-member-removed old 1 3 { 'command': 'set', 'data': { ",
      "send-member-removed new 1 3 { 'command': 'set', 'data': { ",
      "feature-removed old 2 3 'features': [ 'f' ] }",
      "send-optional-member-added new 1 3 { 'command': 'set', 'data': { ",
      "feature-added new 1 4 'features': [ 'g' ] }",
    ],
  );
  const long = set(`${ints(...'abcdefghijklmnopqrstuvwxy')}, '*z': 'str'`);
  assert.equal(sources(long, long.replace(", '*z': 'str'", '')), [
    "send-member-removed old 1 1 '*z': 'str' } }",
  ]);
});

test('one cause in several builds is one finding, with the worst of each use', () => {
  const text = (data) =>
    struct('Fan', data) +
    taking('a', 'Fan', IF_A) +
    taking('b', 'Fan', IF_B) +
    taking('c', 'Fan', `'features': [ { 'name': 'deprecated', ${IF_A} } ]`);
  const merged = (...builds) => {
    const result = report(text(ints('rpm')), text(''), { builds });
    return [
      ...linesOf(result).map((line) => line.split(' ').slice(2).join(' ')),
      ...result.findings.map(({ when, witness, conditional }) => `${when} ${witness.entity} ${conditional}`),
    ];
  };
  const only = (name) => ({ define: [name], others: 'off' });
  assert.equal(merged(only('A'), only('B')), [
    'a.arguments.rpm',
    'b.arguments.rpm',
    'c.arguments.rpm',
    'null a false',
  ]);
  assert.equal(merged(only('B'), only('A')), [
    'a.arguments.rpm',
    'b.arguments.rpm',
    'c.arguments.rpm',
    'null b false',
  ]);
  assert.equal(merged({ define: ['A'] }, only('B')), [
    'a.arguments.rpm',
    'b.arguments.rpm',
    'c.arguments.rpm',
    'null a false',
  ]);
  assert.equal(merged(only('B'), { define: ['A'] }), [
    'a.arguments.rpm',
    'b.arguments.rpm',
    'c.arguments.rpm',
    'null b false',
  ]);
  const some = (data) =>
    struct('Fan', data) + taking('a', 'Fan', "'if': { 'not': 'A' }") + taking('b', 'Fan', IF_B);
  assert.equal(
    each(({ when, conditional }) => [when, conditional])(some(ints('rpm')), some(''), {
      builds: [{ others: 'off' }, { others: 'on' }],
    }),
    [['!A || B', false]],
  );
});

test('findings go by level, rule, command and name', () => {
  const old = command('b', ints('z', 'a')) + command('a', ints('y')) + command('gone') + event('E');
  assert.equal(each(({ name }) => name)(old, command('b', ints('come')) + command('a')), [
    'gone',
    'y',
    'a',
    'z',
    'E',
    'come',
  ]);
});

test('an unstable way is named before a deprecated one only if every way is unstable', () => {
  const text = (data) =>
    struct('Fan', data) +
    command('a', `${member('p', UNSTABLE, 'Fan')}, ${member('q', DEPRECATED, 'Fan')}`) +
    taking('b', 'Fan', UNSTABLE) +
    taking('c', 'Fan');
  assert.equal(each(({ uses }) => uses.map(({ excuse }) => excuse))(text(ints('rpm')), text('')), [
    ['deprecated', 'unstable', null],
  ]);
});

test('a rename is guessed only from one likeness of name and shape', () => {
  const guess = (old, current) =>
    report(old, current).findings.find(({ rule }) => rule.endsWith('removed')).likelyRename;
  const renamed = (old, ...names) => guess(set(ints(old)), set(ints(...names)));
  assert.equal(
    [
      renamed('speed', 'sped'),
      renamed('speed', 'spend'),
      renamed('fan-speed', 'fan-speeds', 'fan_speed'),
      renamed('fan-speed', 'fan_speed', 'fan-speeds'),
      renamed('speed', 'speeds', 'spend'),
      renamed('speed', 'max-speed'),
      renamed('max-speed', 'speed'),
      renamed('speed', 'top-max-speed'),
      renamed('max-speed', 'max-torque'),
      renamed('x-a', 'a'),
    ],
    [null, 'spend', 'fan_speed', 'fan_speed', null, 'max-speed', 'speed', null, null, 'a'],
  );
  const shaped = (old, current) =>
    guess(
      ...[`'speed': ${old}`, `'speeds': ${current}`].map(
        (data) => struct('P', "'a': 'Q'") + struct('Q', ints('a')) + struct('R', "'a': 'R'") + set(data),
      ),
    );
  assert.equal(
    [
      shaped("'int'", "'str'"),
      shaped("[ 'int' ]", "[ 'str' ]"),
      shaped("[ 'P' ]", "[ 'Q' ]"),
      shaped("'P'", "'R'"),
      shaped("'P'", "'Q'"),
    ],
    [null, null, null, 'speeds', null],
  );
  for (const make of [command, event])
    assert.equal(
      [ints('a'), ints('b')].map((data) => guess(make('speed', ints('a')), make('speeds', data))),
      ['speeds', null],
    );
  assert.is(guess(returning('speed', 'int'), returning('speeds', 'str')), null);
  assert.is(
    guess(...["'speed'", "'speeds'"].map((value) => enumOf('Mode', value) + set("'a': 'Mode'"))),
    'speeds',
  );
  const crowd = (count) =>
    renamed('speed', 'speeds', ...Array.from({ length: count - 1 }, (_, n) => `n${n}`));
  assert.equal(
    [
      crowd(200),
      crowd(201),
      renamed('a'.repeat(100), `${'a'.repeat(99)}b`),
      renamed('a'.repeat(100), 'a'.repeat(101)),
    ].map(Boolean),
    [true, false, true, false],
  );
});

test('a change to a type that nothing reaches is named, and a new order is not', () => {
  const named = (old, current) =>
    report(old + set(), current + set())
      .unchecked.map(({ what }) => what)
      .join();
  const kinds = enumOf('Kind', "'a', 'b'") + struct('One') + struct('Two');
  const part = (base, tag, data) => kinds + union('Fan', base, tag, data);
  const TAGS = "'p': 'Kind', 'q': 'Kind'";
  for (const [old, current] of [
    [struct('Fan', "'a': 'int'"), struct('Fan', "'a': 'str'")],
    [struct('Fan', "'a': 'int'"), struct('Fan', "'*a': 'int'")],
    [struct('Fan', "'a': 'int'"), struct('Fan', member('a', IF_A))],
    [struct('Fan', member('a', features('f'))), struct('Fan', member('a', features('g')))],
    [kinds + struct('Fan', '', "'base': 'One'"), kinds + struct('Fan', '', "'base': 'Two'")],
    [enumOf('Fan', "'a'"), enumOf('Fan', "'b'")],
    [alternate('Fan', "'a': 'int'"), alternate('Fan', "'a': 'str'")],
    [part(TAGS, 'p', "'a': 'One'"), part(TAGS, 'p', "'a': 'Two'")],
    [part(TAGS, 'p', "'a': 'One'"), part(TAGS, 'q', "'a': 'One'")],
    [struct('Fan'), ''],
  ])
    assert.is(named(old, current), 'Fan', current);
  assert.is(named(struct('Fan', ints('a', 'b')), struct('Fan', ints('b', 'a'))), '');
});

test('an x- name was promoted only if its plain name is new', () => {
  const renamed = (name) =>
    compare("{ 'command': 'x-spin' }", `{ 'command': '${name}' }`).findings.find(
      (each) => each.name === 'x-spin',
    ).likelyRename;
  assert.equal(['spin', 'lubricate'].map(renamed), ['spin', null]);
});

const witnessOf = (...args) => proofOf(report(...args).findings[0].witness).slice(3);

test('a witness takes a way with no excuse, however long, and of those the shortest message', () => {
  const text = (data, users) => struct('Fan', data) + struct('Hub', "'fan': 'Fan'") + users;
  const entity = (users) => report(text(ints('a'), users), text('', users)).findings[0].witness.entity;
  assert.is(entity(taking('near', 'Fan', DEPRECATED) + command('far', "'hub': 'Hub'")), 'far');
  const wordy = command('a', "'fan': 'Fan', 'much-more': 'int'");
  for (const name of ['A', 'b']) assert.is(entity(wordy + command(name, "'fan': 'Fan'")), name);
  const far = [...'abcdefghi'].map((name) => command(name, "'hub': 'Hub'")).join('');
  assert.is(entity(far + taking('z', 'Fan')), 'z');
});

test('a witness has the symbols of a named build, and of the open ones only those that it needs', () => {
  const text = (data) =>
    enumOf('Mode', `{ 'name': 'x', ${IF_B} }`) +
    command('idle', '', "'if': { 'all': [ 'C', 'D' ] }") +
    set(`'mode': 'Mode'${data}`);
  const defines = (condition, build = {}) =>
    report(text(`, ${member('*a', condition)}`), text(''), {
      builds: [build],
    }).findings[0].witness.defines.join();
  assert.equal(
    [
      defines('', { define: ['C'], undefine: ['D'] }),
      defines("'if': { 'not': 'A' }"),
      defines("'if': { 'any': [ { 'not': 'C' }, 'D' ] }"),
    ],
    ['B,C', 'B', 'B'],
  );
});

test('a change that no message can show has no witness, and that is no failure', () => {
  const empty = enumOf('None', '');
  const silent = (data) => struct('Info', data) + returning('get', 'Info', "'success-response': false");
  for (const [old, current, config] of [
    [empty + set("'a': 'None'"), empty + set()],
    [empty + set("'a': 'None'"), empty + set("'a': 'int'")],
    [empty + struct('Fan', "'a': 'None'"), empty + struct('Fan'), entry('send')],
    [silent("'a': 'int'"), silent('')],
    [set('', DEPRECATED), set()],
  ]) {
    const { findings, verification } = compare(old, current, { config: { ...DEFAULT_CONFIG, ...config } });
    assert.equal([findings[0].witness, verification.problems], [null, []], old);
  }
});

test('the fault of a witness is the one about the change, and names no other choice', () => {
  const open = (data) => set(data, "'gen': false");
  assert.equal(shown(open("'id': 'str'"), open("'id': 'int', '*a': 'int'")), [
    `argument 'id' was a string, and is now an integer (int) | old {'execute': 'set', 'arguments': {'id': 'x'}} arguments.id: expected an integer (int), found "x"`,
    `argument 'a' could have any value, and must now be an integer (int) | old {'execute': 'set', 'arguments': {'id': 'x', 'a': 'on'}} arguments.a: expected an integer (int), found "on"`,
  ]);
  assert.equal(
    shown(set(ints('speed')), set(ints('speeds')))[0],
    "argument 'speed' was removed | old {'execute': 'set', 'arguments': {'speed': 0}} there is no member 'speed'",
  );
  assert.equal(
    shown(struct('Fan', ints('speed')), struct('Fan', ints('speeds')), entry('send'))[0],
    "argument 'speed' was removed | old {'speed': 0} there is no member 'speed'",
  );
});

test('a witness may be any kind of value, and the very edge of a range', () => {
  const all = "'n': 'number', 's': 'str', 'b': 'bool', 'z': 'null', 'l': [ 'int' ]";
  const sent = (old, current, rest = '') =>
    witnessOf(rest + set(`'a': '${old}'`), rest + set(`'a': '${current}'`));
  assert.equal(
    [
      sent('any', 'Any', alternate('Any', "'n': 'number', 's': 'str'")),
      sent('any', 'Any', struct('Fan') + alternate('Any', `${all}, 'o': 'Fan'`)),
      sent('int8', 'uint8'),
      sent('int16', 'Any', alternate('Any', "'n': 'uint8', 's': 'str'")),
      sent('bool', 'int'),
    ],
    [
      "old {'execute': 'set', 'arguments': {'a': true}} arguments.a: expected a number or a string, found true",
      "old {'execute': 'set', 'arguments': {'a': {'x-unlisted': true}}} there is no member 'x-unlisted'",
      "old {'execute': 'set', 'arguments': {'a': -1}} arguments.a: -1 is outside the range 0 to 255",
      "old {'execute': 'set', 'arguments': {'a': -1}} arguments.a: -1 is outside the range 0 to 255",
      "old {'execute': 'set', 'arguments': {'a': true}} arguments.a: expected an integer (int), found true",
    ],
  );
});

test('a witness for a reply may have members that OLD does not know', () => {
  const text = (types, type) =>
    struct('Fan', types) + alternate('Any', "'o': 'Fan', 's': 'str'") + get(`'a': '${type}'`);
  assert.equal(
    witnessOf(text('', 'Fan'), text("'more': 'int'", 'Any')),
    `new {'return': {'a': 'x'}} return.a: expected an object, found "x"`,
  );
});

test('a witness for an open command gives the tag that only NEW lists', () => {
  const cased =
    enumOf('Kind', "'fan'") +
    struct('Fan', ints('rpm')) +
    union('Part', "'kind': 'Kind'", 'kind', "'fan': 'Fan'");
  const told = shown(set('', "'gen': false"), cased + taking('set', 'Part'));
  assert.equal(
    told.filter((line) => line.includes('rpm')),
    [
      `argument 'rpm' could have any value, and must now be an integer (int) | old {'execute': 'set', 'arguments': {'kind': 'fan', 'rpm': 'on'}} arguments.rpm: expected an integer (int), found "on"`,
    ],
  );
});

test('a thing that a side lacks is placed in the file where the other side has it', () => {
  const files = (fans) => ({
    'root.json': "{ 'include': 'pumps.json' }\n{ 'include': 'fans.json' }",
    'pumps.json': command('pump'),
    'fans.json': fans,
  });
  const places = each(({ old, new: current }) => `${old.file}:${old.line} ${current.file}:${current.line}`);
  assert.equal(places(files(`\n${command('gone')}`), files(`\n\n${command('come')}`)), [
    'fans.json:2 fans.json:1',
    'fans.json:1 fans.json:3',
  ]);
  assert.equal(places(files(`\n${set(ints('a'))}`), files(`\n\n${set()}`)), ['fans.json:2 fans.json:3']);
});

test('an argument that is no longer listed is shown in OLD, and a line of 200 characters whole', () => {
  const open = (data) => set(data, "'gen': false");
  assert.equal(each(({ source }) => source.side)(open(ints('a')), open('')), ['old']);
  const line = set(ints('a')).trimEnd().padStart(200);
  assert.is(report(line, set()).findings[0].source.text, line);
});

test('the builds of a finding are those of its uses without an excuse', () => {
  const text = (data) =>
    struct('Fan', data) + taking('a', 'Fan', IF_A) + taking('b', 'Fan', `${IF_B}, ${DEPRECATED}`);
  for (const builds of [[], [{ others: 'on' }]])
    assert.equal(each(({ when }) => when)(text(ints('rpm')), text(''), { builds }), ['A']);
});

test('a build in which every use is excused adds nothing to a finding', () => {
  const marked = `'features': [ { 'name': 'deprecated', ${IF_A} } ]`;
  const text = (data, more) => struct('Fan', data) + taking('a', 'Fan', more);
  const merged = (more, ...builds) =>
    each(({ when, conditional, uses }) => [when, conditional, uses[0].excuse])(
      text(ints('rpm'), more),
      text('', more),
      { builds },
    )[0];
  const [on, off] = [{ others: 'on' }, { others: 'off' }];
  assert.equal(
    [merged(marked, on, off), merged(marked, off, on), merged(DEPRECATED, on, off)],
    [
      [null, true, null],
      [null, true, null],
      [null, false, 'deprecated'],
    ],
  );
  const both = `'features': [ 'deprecated', { 'name': 'unstable', ${IF_A} } ]`;
  assert.equal([merged(both, off, on)[2], merged(both, on, off)[2]], ['deprecated', 'unstable']);
  const [added] = report(set(), set(ints('a')), { builds: [on, off] }).findings;
  assert.equal(['when' in added, added.conditional], [false, false]);
});

test('a fingerprint is the same in every build', () => {
  const text = (data) => struct('Fan', data) + taking('a', 'Fan', IF_A) + taking('b', 'Fan');
  const [all, some] = [[], [{ others: 'off' }]].map(
    (builds) => report(text(ints('rpm')), text(''), { builds }).findings[0],
  );
  assert.equal([some.uses.length, some.fingerprint], [1, all.fingerprint]);
});

test('only a change of condition has the remedy for one', () => {
  const either = (more) => alternate('Any', `${member('n', more)}, 's': 'str'`) + set("'a': 'Any'");
  const hasRemedy = (...sides) => 'remedy' in report(...sides).findings[0];
  assert.equal(
    [hasRemedy(either(''), either(IF_A)), hasRemedy(set(ints('a')), set("'a': 'int'"))],
    [true, false],
  );
});

test('a rename is not guessed from a dropped prefix, and a slip of spelling counts before a word more', () => {
  const guess = (old, current) => report(old, current).findings[0].likelyRename;
  assert.is(guess(set(ints('unplug')), set(ints('plug'))), null);
  assert.is(guess(set(ints('fan-speed')), set(ints('fan-spend', 'fan-speed-up'))), 'fan-spend');
  const result = (name, data) => struct('Info', data) + returning(name, 'Info');
  assert.is(guess(result('speed', ints('a')), result('speeds', ints('b'))), null);
});

test.run();
