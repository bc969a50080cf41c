// Which entries of the manual are new, which a finding covers, and how the rest is told.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  command,
  DEPRECATED,
  enumOf,
  ints,
  member,
  struct,
  taking,
  union,
  UNSTABLE,
} from '../../../__tests__/support/definitions.js';
import { schema } from '../../../__tests__/support/schemas.js';
import { releaseNotes } from '../../../index.js';
import { changesBetween } from '../../changes.js';
import { announcedIn } from '../announcements.js';
import { announcementGroups } from '../wording.js';

const page = (title, entries, section = 'QMP commands') =>
  `${title}\n====\n\n${section}\n----\n\n${entries.map((entry) => `${entry.replace(/\n|$/, '\n~~~~\n\n')}\n\n`).join('')}`;
const tree = (version, text, { removed = [], deprecated = [], section } = {}) =>
  schema({
    'qapi/qapi-schema.json': text,
    ...(version && { VERSION: `${version}\n` }),
    'docs/about/removed-features.rst': page('Removed features', removed, section),
    'docs/about/deprecated.rst': page('Deprecated features', deprecated, section),
  });
const announced = (old, current) => announcedIn(changesBetween(old, current, {}));
const titles = (...sides) =>
  announced(...sides).announcements.map(({ title, late }) => title + (late ? ' late' : ''));
const set = (data) => command('set', data);

test('an entry is covered by a finding that says the same of the same name', () => {
  const isCovered = (old, current, kind) =>
    titles(tree('1.0.0', old), tree('2.0.0', current, { [kind]: ['``set`` argument ``rpm`` (since 2.0)'] }))
      .length === 0;
  const [plain, marked] = [set(ints('rpm')), set(member('*rpm', DEPRECATED))];
  const kinds = enumOf('Kind', "'a', 'b'") + struct('A', ints('rpm')) + taking('set', 'Part');
  for (const [old, current, expected] of [
    [plain, set(), [true, false]],
    [plain, marked, [false, true]],
    [marked, plain, [false, false]],
    [plain, set(member('*rpm', UNSTABLE)), [false, false]],
    [plain, set(member('*rpm', "'if': 'A'")), [false, false]],
    [plain, set("'rpm': 'int'"), [false, false]],
    [
      kinds + struct('Part', `'kind': 'Kind', ${ints('rpm')}`),
      kinds + union('Part', "'kind': 'Kind'", 'kind', "'a': 'A'"),
      [false, false],
    ],
  ])
    assert.equal(
      ['removed', 'deprecated'].map((kind) => isCovered(old, current, kind)),
      expected,
      current,
    );
});

test('a long name may be misspelt by three letters', () => {
  const isCovered = ([real, written]) =>
    titles(
      tree('1.0.0', command(real, ints('rpm'))),
      tree('2.0.0', command(real), { removed: [`\`\`${written}\`\` argument \`\`rpm\`\` (since 2.0)`] }),
    ).length === 0;
  const names = [
    ['set-fan-speed', 'set_fan_spxxx'],
    ['set-fan-speed', 'set-fan-sxxxx'],
    ['set-fan-gear', 'set-fan-geax'],
  ];
  assert.equal(names.map(isCovered), [true, false, false]);
});

test("the manual's advice goes to each finding that covers its entry", () => {
  const text = (data) => command('set', data) + command('get', data);
  const current = (advice) => tree('2.0.0', text(''), { removed: [`\`\`rpm\`\` (since 2.0)\n${advice}`] });
  const old = tree('1.0.0', text(ints('rpm')));
  assert.equal(
    [...announced(old, current('Use ``gear`` instead.')).advice.values()],
    Array(2).fill('Use `gear` instead.'),
  );
  assert.is(announced(old, current('')).advice.size, 0);
  assert.match(
    releaseNotes(old, current('Use ``gear`` instead.')).entries[0].text,
    /removed\. Use `gear` instead\.$/,
  );
});

test('an entry is new if its release is, and late if OLD is of that release', () => {
  const old = { deprecated: ['``-a`` (since 1.1)', '``-b`` (since 1.1)'] };
  const current = {
    deprecated: [
      '``-a`` (since 1.1)',
      '``-b`` (since 1.2)',
      '``-c`` (since 1.0)',
      '``-d`` (since ever)\nText.',
    ],
  };
  assert.equal(titles(tree('1.0.0', set(), old), tree('1.0.0', set(), current)), [
    '`-b` (since 1.2)',
    '`-c` (since 1.0) late',
    '`-d` (since ever)',
  ]);
  assert.equal(titles(tree('1.2.0', set(), old), tree(null, set(), current)), [
    '`-c` (since 1.0) late',
    '`-d` (since ever)',
  ]);
  assert.equal(titles(tree(null, set(), old), tree('1.0.0', set(), { ...current, section: 'Options' })), [
    '`-b` (since 1.2)',
    '`-c` (since 1.0)',
    '`-d` (since ever)',
  ]);
  assert.equal(
    announced(tree('1.0.0', set(), old), schema({ 'qapi/qapi-schema.json': set() })).announcements,
    [],
  );
});

test('entries are told by kind and section, and the late ones together', () => {
  const current = {
    removed: ['``-a`` (removed in 2.0)\nUse ``-z`` instead.', '``-b`` (removed in 2.0)'],
    deprecated: ['``-c`` (since 2.0)', '``-d`` (since 0.9)', '``-e`` (since 0.8)'],
  };
  assert.equal(
    announcementGroups(announced(tree('1.0.0', set()), tree('2.0.0', set(), current)).announcements),
    [
      ['Removed: QMP commands', ['`-a` (removed in 2.0). Use `-z` instead.', '`-b` (removed in 2.0).']],
      ['Deprecated: QMP commands', ['`-c` (since 2.0).']],
      ['Of earlier releases, but new in the manual', ['`-d` (since 0.9).', '`-e` (since 0.8).']],
    ],
  );
});

test.run();
