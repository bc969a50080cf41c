// One history of five releases, and what the grace period, the audit and the dates make of it.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  command,
  DEPRECATED,
  enumOf,
  event,
  ints,
  member,
  returning,
  struct,
  taking,
  UNSTABLE,
} from '../../../__tests__/support/definitions.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { schema } from '../../../__tests__/support/schemas.js';
import { audit, check, DEFAULT_CONFIG, loadSchema, releaseNotes, since } from '../../../index.js';
import { evolutionOf } from '../evolution.js';
import { tagsBetween } from '../../../releases/tags.js';

const ROOT = 'qapi/qapi-schema.json';

/** A letter for each release: there (`o`), deprecated (`d`), unstable (`u`), only in some builds (`i`), or not there. */
const COMMANDS = {
  ancient: 'd----',
  served: 'odd--',
  hasty: 'ood--',
  bare: 'oo---',
  trial: 'ou---',
  flicker: 'ododd',
  steady: 'ooodd',
  fresh: '----d',
  late: '--ooo',
  rare: 'ooiii',
  back: 'o-ooo',
};
const OTHERS = { EVENT: 'oo---', quiet: 'oo---', promised: 'ood--', value: 'ooo--' };
const MORE = { o: '', d: DEPRECATED, u: UNSTABLE, i: "'if': 'A'" };

function version(index) {
  const each = (table, make) =>
    Object.entries(table).flatMap(([name, states]) =>
      states[index] === '-' ? [] : make(name, MORE[states[index]]),
    );
  const { EVENT, quiet, promised, value } = OTHERS;
  return [
    ...each(COMMANDS, (name, more) => command(name, '', more)),
    ...each({ EVENT }, (name) => event(name)),
    struct('Info', each({ quiet, promised }, (name, more) => member(`*${name}`, more)).join()),
    returning('get', 'Info'),
    enumOf('Mode', ["'on'", ...each({ value }, (name) => `'${name}'`)].join()),
    command('set', `'modes': [ 'Mode' ], '*size': '${index < 2 ? 'int8' : 'int'}'`),
  ].join('');
}

const REPOSITORY = Sandbox.repository({ [ROOT]: version(0) }, 'v1.0.0');
for (const index of [1, 2, 3, 4]) REPOSITORY.commit({ [ROOT]: version(index) }, 'Release', `v1.${index}.0`);
const inside = (job) => REPOSITORY.inside(job);
const config = (graceReleases) => ({ ...DEFAULT_CONFIG, graceReleases });

test('a removal is early if fewer releases had the mark than the grace period has', () => {
  const flags = (releases) =>
    inside(() => audit('v1.4.0', { config: config(releases) }))
      .flags.filter(({ kind }) => kind.startsWith('removed'))
      .map(({ kind, name, removedIn, deprecatedIn }) =>
        [kind, name, removedIn, deprecatedIn].join(' ').trim(),
      );
  assert.equal(flags(2), [
    'removed-early hasty 1.3 1.2',
    'removed-early promised 1.3 1.2',
    'removed-unmarked back 1.1',
    'removed-unmarked bare 1.2',
    'removed-unmarked EVENT 1.2',
    'removed-unmarked value 1.3',
  ]);
  assert.equal(flags(3), [
    'removed-early hasty 1.3 1.2',
    'removed-early served 1.3 1.1,1.2',
    'removed-early promised 1.3 1.2',
    'removed-unmarked back 1.1',
    'removed-unmarked bare 1.2',
    'removed-unmarked EVENT 1.2',
    'removed-unmarked value 1.3',
  ]);
});

test('the grace period counts the releases that had the mark without a break', () => {
  const without = schema(version(4).replace(/.*deprecated.*\n/g, ''));
  const graces = (releases, old = 'v1.4.0') => {
    const { findings, notes } = inside(() =>
      check(old, without, { config: config(releases), verify: false }),
    );
    return [
      ...findings
        .filter(({ level }) => level === 'breaking')
        .map(({ name, grace }) => grace ?? `${name} may go`),
      ...notes,
    ];
  };
  assert.equal(graces(1), ['flicker may go', 'fresh may go', 'steady may go']);
  assert.equal(graces(2), [
    'flicker may go',
    "'fresh' must be deprecated for 2 releases before it goes, and it was deprecated only in v1.4.0",
    'steady may go',
  ]);
  assert.equal(graces(3), [
    "'flicker' must be deprecated for 3 releases before it goes, and it was deprecated only in v1.3.0, v1.4.0",
    "'fresh' must be deprecated for 3 releases before it goes, and it was deprecated only in v1.4.0",
    "'steady' must be deprecated for 3 releases before it goes, and it was deprecated only in v1.3.0, v1.4.0",
  ]);
  assert.equal(graces(2, schema(version(4))), [
    'flicker may go',
    'fresh may go',
    'steady may go',
    'The grace period of deprecations was not checked: OLD is not a git revision.',
  ]);
});

const dates = (old, current) =>
  inside(() => releaseNotes(old, current))
    .entries.filter(({ history }) => history)
    .map(({ text }) => text);

test('removals and deprecations have their dates, forwards and backwards', () => {
  assert.equal(dates('v1.0.0', 'v1.4.0'), [
    'Command `bare` was removed in 1.2.',
    'Command `hasty` was deprecated in 1.2, removed in 1.3.',
    'Command `served` was deprecated in 1.1, removed in 1.3.',
    'Command `trial` was removed in 1.2.',
    '`set`: value `value` of `modes[]` was removed in 1.3.',
    'Command `ancient` was deprecated in 1.0 or earlier, removed in 1.1.',
    'Event `EVENT` was removed in 1.2.',
    '`get`: member `promised` was deprecated in 1.2, removed in 1.3.',
    '`get`: member `quiet` was removed in 1.2.',
    'Command `flicker` has been deprecated since 1.3.',
    'Command `steady` has been deprecated since 1.3.',
  ]);
  assert.equal(dates('v1.2.0', 'v1.3.0'), [
    '`set`: value `value` of `modes[]` was removed in 1.3.',
    'Command `hasty` was deprecated in 1.2, removed in 1.3.',
    'Command `served` was deprecated in 1.1, removed in 1.3.',
    '`get`: member `promised` was deprecated in 1.2, removed in 1.3.',
  ]);
  assert.equal(dates('v1.4.0', 'v1.1.0'), [
    'Command `back` is not yet there; it came in 1.2.',
    'Command `late` is not yet there; it came in 1.2.',
    'Command `fresh` is not yet there; it came in 1.4.',
  ]);
  assert.equal(dates(schema(version(0) + command('own')), 'v1.2.0'), [
    'Command `bare` was removed in 1.2.',
    'Command `trial` was removed in 1.2.',
    'Command `ancient` was deprecated in 1.0 or earlier, removed in 1.1.',
    'Event `EVENT` was removed in 1.2.',
    '`get`: member `quiet` was removed in 1.2.',
    'Command `hasty` has been deprecated since 1.2.',
    'Command `served` has been deprecated since 1.1.',
    '`get`: member `promised` has been deprecated since 1.2.',
  ]);
});

test('the gate dates a removal only across skipped releases', () => {
  const dated = (old, current) =>
    inside(() => check(old, current, { verify: false })).findings.flatMap(({ name, history }) =>
      history ? `${name} ${history.text}` : [],
    );
  assert.equal(dated('v1.2.0', 'v1.3.0'), []);
  assert.equal(dated('v1.2.0', 'v1.4.0'), [
    'hasty deprecated in 1.2, removed in 1.3',
    'served deprecated in 1.1, removed in 1.3',
    'value removed in 1.3',
    'promised deprecated in 1.2, removed in 1.3',
  ]);
  assert.equal(dated('v1.2.0', 'v1.1.0'), [
    'back not yet there; it came in 1.2',
    'late not yet there; it came in 1.2',
  ]);
  assert.equal(dated(schema(version(0)), 'v1.4.0'), []);
});

test('a life has each change, and starts again after a gap', () => {
  const side = inside(() => loadSchema('v1.4.0'));
  const lives = (name) =>
    inside(() => since(side, { name })).elements.map(({ life }) =>
      life.map(({ release, what }) => `${release} ${what}`).join(', '),
    );
  assert.equal(['flicker', 'trial', 'rare', 'back', 'size', 'value', 'EVENT'].map(lives), [
    ['1.0 added, 1.1 deprecated, 1.2 no longer deprecated, 1.3 deprecated'],
    ['1.0 added, 1.1 unstable, 1.2 removed'],
    ["1.0 added, 1.2 command 'rare' was removed from some builds"],
    ['1.2 added', '1.0 added, 1.1 removed'],
    ["1.0 added, 1.2 argument 'size' was an integer (int8), and is now an integer (int)"],
    ['1.0 added, 1.3 removed'],
    ['1.0 added, 1.2 removed'],
  ]);
});

test('what is not yet tagged is unreleased, and a shallow clone says that it is', () => {
  const clone = new Sandbox();
  clone.git('clone', '-q', '--depth', '1', `file://${REPOSITORY.folder}`, '.');
  const report = clone
    .write({ [ROOT]: version(4).replace(/.*deprecated.*\n/g, '') + command('new') })
    .inside(() => check('HEAD', '.', { verify: false }));
  assert.equal(
    [report.verdict, report.notes],
    [
      'pass',
      [
        "The grace period of deprecations was not checked: this clone is shallow; run 'git fetch --unshallow --tags'.",
      ],
    ],
  );
  const { elements, unchecked } = since(clone.folder, { name: 'new' });
  assert.equal(
    [elements[0].life, unchecked.map(({ what }) => what)],
    [[{ release: 'unreleased', what: 'added' }], ['older releases']],
  );
});

const graceIn = (repository, current, options = {}) =>
  repository.inside(() => check('HEAD', schema(current), { config: config(2), verify: false, ...options }));

test('a grace period of one release is not served by a mark that no release has', () => {
  const repository = Sandbox.repository({ [ROOT]: command('old') }, 'v1.0.0').commit(
    { [ROOT]: command('old', '', DEPRECATED) },
    'Mark',
  );
  const { findings } = graceIn(repository, command('new'), { config: config(1) });
  assert.is(
    findings[0].grace,
    "'old' must be deprecated for 1 release before it goes, and no release has had it deprecated yet",
  );
});

test('a grace period is not served by a history that is too short, and a release that cannot be read is an error', () => {
  const marked = { [ROOT]: command('old', '', DEPRECATED) };
  const grace = (repository) => graceIn(repository, command('new')).findings[0].grace;
  assert.match(grace(Sandbox.repository(marked, 'v1.0.0')), 'deprecated only in v1.0.0');
  assert.match(
    grace(Sandbox.repository({ README: '' }, 'v1.0.0').commit(marked, 'Add', 'v1.1.0')),
    'deprecated only in v1.1.0',
  );
  assert.throws(
    () => grace(Sandbox.repository({ [ROOT]: '{' }, 'v1.0.0').commit(marked, 'Mend', 'v1.1.0')),
    /v1\.0\.0/,
  );
});

test('tags that never had the schema are no history', () => {
  const repository = Sandbox.repository({ README: '' }, 'v1.0.0').commit({ [ROOT]: version(0) }, 'Add');
  assert.equal(repository.inside(() => audit('HEAD')).releases, []);
});

test('a mark is too young only for the uses that it alone would excuse', () => {
  const text = (mark, data, users) => struct('Fan', data) + taking('old', 'Fan', mark) + users;
  const repository = (users) =>
    Sandbox.repository({ [ROOT]: text('', ints('rpm'), '') }, 'v1.0.0').commit({
      [ROOT]: text(DEPRECATED, ints('rpm'), users),
    });
  const fresh = taking('fresh', 'Fan');
  const [mixed] = graceIn(repository(fresh), text(DEPRECATED, '', fresh), { released: 'v1.0.0' }).findings;
  assert.equal([mixed.uses.map(({ excuse }) => excuse), mixed.grace !== null], [['unreleased', null], true]);

  const young = Sandbox.repository({ [ROOT]: command('set') }, 'v1.0.0').commit({
    [ROOT]: command('set', member('*rpm', DEPRECATED)),
  });
  const [unreleased] = graceIn(young, command('set'), { released: 'v1.0.0' }).findings;
  assert.equal([unreleased.uses[0].excuse, unreleased.grace], ['unreleased', null]);

  const ways = (mark, data) =>
    struct('Fan', data) + command('set', `${member('p', mark, 'Fan')}, 'q': 'Fan'`);
  const twoWays = Sandbox.repository({ [ROOT]: ways('', ints('rpm')) }, 'v1.0.0').commit({
    [ROOT]: ways(DEPRECATED, ints('rpm')),
  });
  assert.is(graceIn(twoWays, ways(DEPRECATED, '')).findings[0].grace, null);
});

test('a member that stands for two has served its time only if both have', () => {
  const users = (first, second) => command('a', `'it': '${first}'`) + command('b', `'it': '${second}'`);
  const marked = struct('Marked', member('*rpm', DEPRECATED));
  for (const earlier of [users('Marked', 'Plain'), users('Plain', 'Marked')]) {
    const repository = Sandbox.repository(
      { [ROOT]: marked + struct('Plain', ints('rpm')) + earlier },
      'v1.0.0',
    ).commit({ [ROOT]: marked + users('Marked', 'Marked') }, 'Merge', 'v1.1.0');
    assert.match(
      graceIn(repository, struct('Marked') + users('Marked', 'Marked')).findings[0].grace,
      'only in v1.1.0',
    );
  }
});

test('an unchecked grace period is named if any use leans on a mark, with the reason', () => {
  const text = (data, mark) => struct('Fan', data) + taking('a', 'Fan', mark) + taking('b', 'Fan');
  const untagged = Sandbox.repository({ [ROOT]: text(ints('rpm'), DEPRECATED) });
  assert.equal(graceIn(untagged, text('', DEPRECATED)).notes, [
    'The grace period of deprecations was not checked: no tag v*.*.0 lies behind OLD.',
  ]);
  assert.equal(graceIn(untagged, text('', DEPRECATED), { config: config(0) }).notes, []);
});

test('a shallow clone still shows that its last release had no mark', () => {
  const origin = Sandbox.repository({ README: '' })
    .commit({ [ROOT]: command('old') }, 'Add', 'v1.0.0')
    .commit({ [ROOT]: command('old', '', DEPRECATED) }, 'Mark');
  const clone = new Sandbox();
  clone.git('clone', '-q', '--depth', '2', `file://${origin.folder}`, '.');
  assert.match(graceIn(clone, command('new')).findings[0].grace, 'no release has had it deprecated yet');
});

test('history starts anew after a release that cannot be read, and a tagged schema is no further release', () => {
  const repository = Sandbox.repository({ [ROOT]: command('a') + command('b', '', DEPRECATED) }, 'v1.0.0')
    .commit({ [ROOT]: '{' }, 'Break', 'v1.1.0')
    .commit({ [ROOT]: command('a') }, 'Mend', 'v1.2.0');
  const releases = (revision) =>
    repository.inside(() => evolutionOf(loadSchema(revision), DEFAULT_CONFIG))?.releases;
  assert.equal(releases('v1.2.0'), ['1.2']);
  repository.commit({ [ROOT]: '{' }, 'Break', 'v1.3.0').commit({ [ROOT]: command('a') }, 'Mend');
  assert.is(releases('HEAD'), undefined);
});

test('the first mark is that of the first release that had one', () => {
  const side = inside(() => loadSchema('v1.4.0'));
  assert.is(inside(() => evolutionOf(side, DEFAULT_CONFIG)).firstMarked, 0);
});

test('a new mandatory argument is no removal', () => {
  const repository = Sandbox.repository({ [ROOT]: command('set') }, 'v1.0.0').commit(
    { [ROOT]: command('set', "'a': 'int'") },
    'Add',
    'v1.1.0',
  );
  assert.equal(repository.inside(() => audit('HEAD')).flags, []);
});

test('what only an entry reaches has no date', () => {
  const text = (data) => ({ [ROOT]: struct('Fan', data) + command('Fan2') });
  const repository = Sandbox.repository(text(ints('rpm')), 'v1.0.0')
    .commit(text(''), 'Drop', 'v1.1.0')
    .commit(text(''), 'Idle', 'v1.2.0');
  const entries = [{ name: 'Fan', types: ['Fan'], direction: 'send' }];
  const { findings } = repository.inside(() =>
    check('v1.0.0', 'v1.2.0', { config: { ...DEFAULT_CONFIG, entries }, verify: false }),
  );
  assert.equal(
    findings.map(({ name, history }) => [name, history]),
    [['rpm', undefined]],
  );
});

test('a deprecation is dated by the releases between, and not towards an older one', () => {
  const histories = (old, current) =>
    inside(() => releaseNotes(old, current)).entries.flatMap(({ rule, name, history }) =>
      rule === 'now-deprecated' ? [[name, history?.deprecatedIn, history?.notYet]] : [],
    );
  assert.equal(histories('v1.2.0', 'v1.4.0'), [
    ['flicker', '1.3', false],
    ['steady', '1.3', false],
  ]);
  assert.equal(histories('v1.2.0', 'v1.1.0'), [['flicker', undefined, undefined]]);
  const unreleased = Sandbox.repository({ [ROOT]: command('a') }, 'v1.0.0')
    .commit({}, 'Idle', 'v1.1.0')
    .commit({ [ROOT]: command('a', '', DEPRECATED) }, 'Mark');
  assert.equal(
    unreleased.inside(() => releaseNotes('v1.0.0', 'HEAD')).entries.map(({ text }) => text),
    ['Command `a` is now deprecated.'],
  );
});

test('the way to an earlier commit is backwards if it loses a release, or ends at one', () => {
  const repository = Sandbox.repository({ [ROOT]: command('a') }, 'v1.0.0')
    .commit({ [ROOT]: command('a') + command('b') }, 'Add')
    .commit({ [ROOT]: command('a') + command('b') + command('c') }, 'Add')
    .commit({}, 'Idle', 'v1.1.0')
    .commit({ [ROOT]: command('a') + command('b') + command('c') + command('d') }, 'Add');
  const texts = (...sides) => repository.inside(() => releaseNotes(...sides)).entries.map(({ text }) => text);
  assert.equal(
    [texts('HEAD', 'v1.1.0'), texts('v1.1.0', 'HEAD~3'), texts('HEAD~2', 'HEAD~3')],
    [
      ['Command `d` is not yet there; it came after 1.1.'],
      ['Command `c` is not yet there; it came in 1.1.'],
      ['Command `c` was removed after 1.0.'],
    ],
  );
});

test('what went before the first release was removed in it', () => {
  const repository = Sandbox.repository({ [ROOT]: command('a') + command('b') }).commit(
    { [ROOT]: command('a') },
    'Drop',
    'v1.0.0',
  );
  assert.equal(
    repository.inside(() => releaseNotes('HEAD~1', 'v1.0.0')).entries.map(({ text }) => text),
    ['Command `b` was removed in 1.0.'],
  );
});

test('the gate dates nothing between two built-in neighbours', () => {
  const { findings } = check('qemu@10.1', 'qemu@10.2', { verify: false, devices: false });
  assert.ok(findings.some(({ rule }) => rule.endsWith('-removed')));
  assert.equal(
    findings.filter(({ history }) => history),
    [],
  );
});

test('a dump in a repository, or two files there, have no releases between them', () => {
  const dump = JSON.stringify([{ name: '0', 'meta-type': 'object', members: [] }]);
  const repository = Sandbox.repository({ [ROOT]: command('a'), 'dump.json': dump }, 'v1.0.0').commit(
    {},
    'Idle',
    'v1.1.0',
  );
  const between = (old, current) =>
    repository.inside(() => tagsBetween({ old: loadSchema(old), new: loadSchema(current) }, 'v*', true));
  assert.equal([between('v1.0.0', 'dump.json'), between('v1.0.0:dump.json', '.')], [null, null]);
  assert.is(between('v1.0.0:dump.json', 'v1.1.0').isOpen, true);
  const elsewhere = Sandbox.repository({ [ROOT]: command('a') }).folder;
  assert.is(between(elsewhere, '.'), null);
});

test.run();
