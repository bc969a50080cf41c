// The differences between two wires, before any rule has judged them.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  alternate,
  command,
  DEPRECATED,
  enumOf,
  features,
  ints,
  member,
  returning,
  struct,
  taking,
  union,
  UNSTABLE,
} from '../../../__tests__/support/definitions.js';
import { compare as check, linesOf, schema } from '../../../__tests__/support/schemas.js';
import { ANY_BUILD } from '../../../base/condition/build.js';
import { printWhen } from '../../../base/condition/print.js';
import { printPath } from '../../path.js';
import { absenceOf } from '../absence.js';
import { compare } from '../compare.js';
import { messageOf } from '../message.js';
import { trace } from '../trace.js';

const differences = (old, current, options) => compare(schema(old).wire, schema(current).wire, options);

/** Each with its shortest ways, and the builds in which it is reached. */
const told = (old, current) =>
  differences(old, current)
    .flatMap((difference) =>
      trace([difference], { build: ANY_BUILD }).map(({ entity, when, shortest }) =>
        [`${printPath(entity.name, shortest().steps)}: ${messageOf(difference)}`, printWhen(when)]
          .filter(Boolean)
          .join(' when '),
      ),
    )
    .sort();
const lines = (old, current) => linesOf(check(old, current, { verify: false }));
const set = (data, more) => command('set', data, more);
const opening = (name, type) => `{ 'command': '${name}', 'data': '${type}', 'gen': false }\n`;
const [IF_A, IF_B] = ["'if': 'A'", "'if': 'B'"];

test('enums and alternates have features too', () => {
  const text = (more) =>
    enumOf('Mode', "'x'", more) +
    alternate('Rate', "'n': 'int', 's': 'str'", more) +
    set("'mode': 'Mode', 'rate': 'Rate'");
  assert.equal(told(text(''), text(features('f'))), [
    "set.arguments.mode: feature 'f' was added to a type",
    "set.arguments.rate: feature 'f' was added to a type",
  ]);
});

test('the objects and enums within alternates are compared, and an enum may widen to a string', () => {
  const text = (data, values, type = 'Mode') =>
    struct('Fan', data) +
    enumOf('Mode', values) +
    alternate('Any', `'o': 'Fan', 's': '${type}'`) +
    set("'a': 'Any'");
  assert.equal(told(text(ints('rpm'), "'x', 'y'"), text('', "'x'")), [
    "set.arguments.a.rpm: argument 'rpm' was removed",
    "set.arguments.a: value 'y' was removed",
  ]);
  assert.equal(told(text('', "'x'"), text('', "'x'", 'str')), [
    "set.arguments.a: argument 'a' was an object or an enum, and is now an object or a string",
  ]);
  assert.equal(lines(text('', "'x'"), text('', "'x'", 'str')), ['send-type-widened a set.arguments.a']);
});

test('one edit of a shared type is one cause, whoever holds it', () => {
  const causes = (old, current) => new Set(differences(old, current).map(({ cause }) => cause)).size;
  const users = command('a', "'it': 'Any'") + command('b', "'it': 'Any'");
  assert.is(
    causes(alternate('Any', "'n': 'int', 's': 'str'") + users, alternate('Any', "'n': 'int'") + users),
    1,
  );

  const holding = (first, second) => set(`'a': '${first}', 'b': '${second}'`);
  const apart = struct('One') + struct('Two') + holding('One', 'Two');
  for (const shared of [struct('Both', ints('rpm')), struct('Both', '', features('f'))]) {
    const together = shared + holding('Both', 'Both');
    assert.equal([causes(apart, together), causes(together, apart)], [1, 1], shared);
  }
  const open = (first, second) => opening('a', first) + opening('b', second);
  const [none, listed] = [
    struct('One') + struct('Two') + open('One', 'Two'),
    struct('Both', ints('rpm')) + open('Both', 'Both'),
  ];
  assert.equal([causes(none, listed), causes(listed, none)], [1, 1]);
});

test('a difference holds only in the builds where both sides have what is around it', () => {
  assert.equal(told(set(member('a', IF_A)), set(member('a', IF_B, 'str'))), [
    "set.arguments.a: argument 'a' was an integer (int), and is now a string when A && B",
    "set.arguments.a: argument 'a' was removed from some builds when A && !B",
    "set.arguments.a: mandatory argument 'a' was added to builds that lacked it when B && !A",
  ]);
  assert.equal(
    differences(
      set('', IF_A),
      set('', "'if': { 'any': [ { 'all': [ 'A', 'B' ] }, { 'all': [ 'A', { 'not': 'B' } ] } ] }"),
    ),
    [],
  );
});

test('the mark on a member does not excuse its coming to more builds', () => {
  const marked = (more) => set(member('a', [DEPRECATED, more].filter(Boolean).join(', ')));
  assert.equal(lines(marked(IF_A), marked()), ['send-mandatory-member-added a set.arguments.a when !A']);
});

test('a command that opens no longer lists what it drops', () => {
  assert.equal(told(set(ints('a', 'b')), set(ints('a'), "'gen': false")), [
    "set.arguments.b: argument 'b' is no longer listed, so the schema does not say that it still works",
  ]);
});

test('a command that closes is told so, unless its members already say it or it listed none', () => {
  assert.equal(told(set('', "'gen': false"), set()), []);
  const fan = (text) => struct('Fan', text);
  assert.equal(
    told(
      enumOf('Mode', "'x', 'y'") + set("'a': 'Mode'", "'gen': false"),
      enumOf('Mode', "'x'") + set("'a': 'Mode'"),
    ),
    [
      "set.arguments.a: value 'y' was removed",
      "set: command 'set' no longer takes arguments beyond those listed",
    ],
  );
  assert.equal(told(fan('') + set("'a': 'Fan'", "'gen': false"), fan("'b': 'int'") + set("'a': 'Fan'")), [
    "set.arguments.a.b: mandatory argument 'b' was added",
    "set: command 'set' no longer takes arguments beyond those listed",
  ]);
  assert.equal(
    told(command('a', ints('p')) + set(ints('q'), "'gen': false"), command('a') + set(ints('q'))),
    [
      "a.arguments.p: argument 'p' was removed",
      "set: command 'set' no longer takes arguments beyond those listed",
    ],
  );
});

test('one type is compared apart for a command that is open and one that is not', () => {
  const text = (data) => struct('Fan', data) + taking('fit', 'Fan') + opening('set', 'Fan');
  assert.equal(told(text(ints('a', 'b')), text(ints('a'))), [
    "fit.arguments.b: argument 'b' was removed",
    "set.arguments.b: argument 'b' is no longer listed, so the schema does not say that it still works",
  ]);
});

const KINDS = enumOf('Kind', "'fan', 'pump'") + taking('set', 'Part');
const part = (data, base = "'kind': 'Kind'", more = '') => union('Part', base, 'kind', data, more);

test('a feature is compared case by case, whether the union or its branch has it', () => {
  const text = (onUnion, onFan, onPump) =>
    KINDS +
    struct('Fan', '', onFan) +
    struct('Pump', '', onPump) +
    part("'fan': 'Fan', 'pump': 'Pump'", undefined, onUnion);
  const F = features('f');
  assert.equal([told(text(F), text('', F, F)), told(text('', F, F), text(F))], [[], []]);
  assert.equal(told(text(F), text('', F)), ["set.arguments[kind=pump]: feature 'f' was removed from a type"]);
  assert.equal(told(text(features('f', 'g'), F), text(F, F)), [
    "set.arguments: feature 'g' was removed from a type",
  ]);
  const only = (name) => `'features': [ { 'name': 'f', 'if': '${name}' } ]`;
  assert.equal(told(text(only('A'), only('B')), text(only('B'), only('A'))), [
    "set.arguments[kind=pump]: feature 'f' was added to a type when B && !A",
    "set.arguments[kind=pump]: feature 'f' was removed from a type when A && !B",
  ]);
});

test('a member of all cases is excused only if each case is', () => {
  const text = (first, second, base) =>
    enumOf(
      'Kind',
      [first, second].map((mark, index) => `{ 'name': 'v${index}'${mark && `, ${mark}`} }`).join(),
    ) +
    struct('Fan') +
    taking('set', 'Part') +
    part("'v0': 'Fan'", `'kind': 'Kind'${base}`);
  const excuse = (...marks) =>
    check(text(...marks, `, ${ints('rpm')}`), text(...marks, ''), { verify: false }).findings[0].uses[0]
      .excuse;
  assert.equal(
    [
      excuse(DEPRECATED, DEPRECATED),
      excuse(UNSTABLE, UNSTABLE),
      excuse(DEPRECATED, ''),
      excuse('', UNSTABLE),
    ],
    ['deprecated', 'unstable', null, null],
  );
});

/** The outer tag's values, each with the values that the inner one has there. */
const nested = (outer, inner, cases, isTag = true) =>
  enumOf(
    'Outer',
    Object.keys(cases)
      .map((name) => `'${name}'`)
      .join(),
  ) +
  Object.entries(cases)
    .map(([name, [values, data = '']]) => {
      const base = [`'${inner}': 'In${name}'`, data].filter(Boolean).join(', ');
      return (
        enumOf(`In${name}`, values) +
        (isTag ? union(`Of${name}`, base, inner, '') : struct(`Of${name}`, base))
      );
    })
    .join('') +
  union(
    'Part',
    `'${outer}': 'Outer'`,
    outer,
    Object.keys(cases)
      .map((name) => `'${name}': 'Of${name}'`)
      .join(),
  ) +
  taking('set', 'Part');

test('where two tags change places, only the pairs of values that both sides have are compared', () => {
  for (const isTag of [true, false]) {
    const byBus = (data) => nested('bus', 'speed', { usb: ["'slow'", data], pci: ["'fast'"] }, isTag);
    const bySpeed = (data) => nested('speed', 'bus', { slow: ["'usb'", data], fast: ["'pci'"] }, isTag);
    for (const [old, current] of [
      [byBus, bySpeed],
      [bySpeed, byBus],
    ]) {
      assert.equal(told(old(ints('rpm')), current(ints('rpm'))), []);
      assert.equal(
        differences(old(ints('rpm')), current('')).flatMap((each) =>
          trace([each], { build: ANY_BUILD }).map(() => messageOf(each)),
        ),
        ["argument 'rpm' was removed"],
      );
    }
  }
});

test('a pair of values that goes is told once, whichever tag is outermost', () => {
  const old = nested('bus', 'speed', { usb: ["'slow', 'fast'"], pci: ["'fast'"] });
  const current = nested('speed', 'bus', { slow: ["'usb'"], fast: ["'pci'"] });
  assert.equal(told(old, current), ["set.arguments[speed=fast].bus: value 'usb' was removed"]);
  assert.equal(told(current, old), ["set.arguments[bus=usb][speed=fast].bus: value 'usb' was added"]);
});

test('a tag that becomes a plain member still says which cases there are', () => {
  const old =
    KINDS + struct('Fan', ints('rpm')) + struct('Pump', ints('flow')) + part("'fan': 'Fan', 'pump': 'Pump'");
  const flat =
    enumOf('Kind', "'fan'") + taking('set', 'Part') + struct('Part', `'kind': 'Kind', ${ints('rpm')}`);
  assert.equal(told(old, flat), ["set.arguments.kind: value 'pump' was removed"]);
  const other = flat.replace("'fan'", "'pipe'");
  assert.equal(told(old, other), [
    "set.arguments.kind: value 'fan' was removed",
    "set.arguments.kind: value 'pipe' was added",
    "set.arguments.kind: value 'pump' was removed",
  ]);
  assert.equal(told(other, old), [
    "set.arguments.kind: value 'fan' was added",
    "set.arguments.kind: value 'pipe' was removed",
    "set.arguments.kind: value 'pump' was added",
  ]);
});

test('the tag of a union without cases in some builds is missed there, and only on the side that has it', () => {
  const cased =
    enumOf('Kind', `{ 'name': 'fan', ${IF_A} }`) +
    struct('Fan') +
    part("'fan': 'Fan'") +
    taking('set', 'Part');
  const plain = struct('Part') + taking('set', 'Part');
  assert.equal(told(cased, plain), [
    "set.arguments.kind: argument 'kind' was removed when !A",
    "set.arguments.kind: argument 'kind' was removed when A",
  ]);
  assert.equal(told(plain, cased), [
    "set.arguments.kind: mandatory argument 'kind' was added when !A",
    "set.arguments.kind: mandatory argument 'kind' was added when A",
  ]);
});

test('a member that a nested union lacks in some cases is absent from those, and one that went is absent from none', () => {
  const common = KINDS + struct('Fan', ints('rpm')) + enumOf('Size', "'big', 'small'");
  const old = common + struct('Part', `'kind': 'Kind', ${ints('rpm', 'hum')}`);
  const current =
    common +
    struct('Big') +
    union('Sized', "'size': 'Size'", 'size', "'big': 'Big'") +
    part("'fan': 'Fan', 'pump': 'Sized'");
  const all = differences(old, current);
  const [rpm, hum] = ['rpm', 'hum'].map((name) => all.filter((each) => each.name === name));
  assert.equal(absenceOf(rpm), { tag: 'kind', values: ['pump'], isNew: false });
  assert.equal([absenceOf(hum), absenceOf([...rpm, ...hum])], [null, null]);
});

test('a member that a case has in fewer builds has not left that case', () => {
  const old = KINDS + struct('Part', `'kind': 'Kind', ${ints('rpm')}`);
  const current = KINDS + struct('Fan', member('*rpm', IF_A)) + part("'fan': 'Fan', 'pump': 'Fan'");
  assert.equal(
    differences(old, current).map(({ change }) => change.inSomeCases),
    [false],
  );
});

test('of several ways the shortest is given, and of equally short ones the first by name', () => {
  const text = (data, holders) =>
    struct('Fan', data) +
    struct('Hub', "'fan': 'Fan'") +
    alternate('Any', "'o': 'Fan', 'n': 'int'") +
    set(holders);
  const way = (holders) => told(text(ints('rpm'), holders), text('', holders))[0].split(':')[0];
  assert.equal(
    [
      way("'b': 'Fan', 'a': 'Fan', 'c': 'Fan'"),
      way("'a': 'Fan', 'b': 'Fan'"),
      way("'a': 'Hub', 'b': 'Fan'"),
      way("'a': 'Any', 'b': 'Fan'"),
      way(`'a': 'Hub', ${member('b', IF_A, 'Fan')}`),
    ],
    [
      'set.arguments.a.rpm',
      'set.arguments.a.rpm',
      'set.arguments.b.rpm',
      'set.arguments.a.rpm',
      'set.arguments.b.rpm',
    ],
  );
});

test('an observer is told of alternatives and features too', () => {
  const text =
    alternate('Any', `${member('n', IF_A)}, 's': 'str'`) +
    set("'a': 'Any'", `'features': [ { 'name': 'f', ${IF_B} } ]`);
  const seen = [];
  differences(text, text, { observe: (old) => seen.push(printWhen(old.condition)) });
  assert.equal(seen.filter(Boolean).sort(), ['A', 'B']);
});

test('only the definitions that may differ are compared', () => {
  const text = (data) => struct('Fan', data) + returning('get', 'Fan');
  assert.equal(differences(text(ints('rpm')), text(''), { affected: new Set() }), []);
});

test('the members of a pair of values that one side lacks are not compared', () => {
  const old = (isTag) =>
    nested('bus', 'speed', { usb: ["'slow', 'fast'", ints('rpm')], pci: ["'fast'"] }, isTag);
  const current = (isTag) =>
    nested('speed', 'bus', { slow: ["'usb'", ints('rpm')], fast: ["'pci'", ints('hum')] }, isTag);
  for (const [isOldTag, isNewTag] of [
    [true, true],
    [false, false],
    [true, false],
  ])
    assert.equal(told(old(isOldTag), current(isNewTag)), [
      "set.arguments[speed=fast].bus: value 'usb' was removed",
      "set.arguments[speed=fast].hum: optional argument 'hum' was added",
    ]);
  for (const isTag of [false, true])
    assert.equal(told(current(false), old(isTag)), [
      "set.arguments[bus=pci][speed=fast].hum: argument 'hum' was removed",
      "set.arguments[bus=usb][speed=fast].bus: value 'usb' was added",
    ]);
});

test('a member is absent from a case whose own union has cases only in some builds', () => {
  const common = KINDS + struct('Fan', ints('rpm')) + enumOf('Size', `{ 'name': 'big', ${IF_A} }`);
  const old = common + struct('Part', `'kind': 'Kind', ${ints('rpm')}`);
  const current =
    common + union('Sized', "'size': 'Size'", 'size', '') + part("'fan': 'Fan', 'pump': 'Sized'");
  const rpm = differences(old, current).filter(({ name }) => name === 'rpm');
  assert.equal(absenceOf(rpm), { tag: 'kind', values: ['pump'], isNew: false });
});

test('a wire beside itself shows an observer every element', () => {
  const { wire } = schema(enumOf('Mode', "'x'") + struct('Fan', "'modes': [ 'Mode' ]") + set("'fan': 'Fan'"));
  const seen = new Set();
  assert.equal(compare(wire, wire, { observe: ({ name }) => seen.add(name) }), []);
  assert.equal([...seen].filter(Boolean).sort(), ['fan', 'modes', 'set', 'x']);
});

test('builds that take thousands of symbols to name count as all', () => {
  const isNamed = (counts) => {
    const holders = counts.map((count, way) => {
      const symbols = Array.from({ length: count }, (_, index) => `'S${way}_${index}'`);
      return member(`m${way}`, `'if': { 'any': [ ${symbols.join()} ] }`, 'Fan');
    });
    const text = (data) => struct('Fan', data) + set(holders.join());
    return told(text(ints('rpm')), text(''))[0].includes(' when ');
  };
  assert.equal([[20, 20], Array(9).fill(250)].map(isNamed), [true, false]);
});

test('the search for a case ends after 16 nested unions, and one is then taken to exist', () => {
  const chain = (depth) =>
    enumOf('Last', `{ 'name': 'a', ${IF_A} }`) +
    enumOf('Kind', "'a'") +
    union('U1', "'t1': 'Last'", 't1', '') +
    Array.from({ length: depth - 1 }, (_, n) =>
      union(`U${n + 2}`, `'t${n + 2}': 'Kind'`, `t${n + 2}`, `'a': 'U${n + 1}'`),
    ).join('');
  const text = (depth, data) =>
    chain(depth) + part(`'a': 'U${depth}'`, `'kind': 'Kind'${data}`) + taking('set', 'Part');
  assert.equal(
    [16, 17].map((depth) => told(text(depth, `, ${ints('rpm')}`), text(depth, ''))[0].endsWith('when A')),
    [true, false],
  );
});

test('a union that becomes a struct loses the members of its branches', () => {
  const text = (data) => KINDS + struct('Fan', data) + struct('Pump') + part("'fan': 'Fan', 'pump': 'Pump'");
  assert.equal(told(text(ints('rpm')), KINDS + struct('Part', "'kind': 'Kind'")), [
    "set.arguments[kind=fan].rpm: argument 'rpm' was removed",
  ]);
});

test.run();
