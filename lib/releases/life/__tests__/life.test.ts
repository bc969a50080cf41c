import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { versionOfRelease } from '../../../qemu/version.js';
import { biographyOf } from '../biography.js';
import { lifeAround } from '../life.js';
import { historyOf, statusOf } from '../status.js';
import { datesOf, inWords } from '../wording.js';

const LETTERS = { y: 'present', d: 'deprecated', n: 'absent', '?': 'unknown' };
const words = ({ came, deprecated, removed }) => [came, deprecated, removed].map((when) => inWords(when));

function lifeOf(letters, index = letters.search(/[yd]/), more = {}) {
  const releases = [...letters].map((_, minor) => `1.${minor}`);
  return lifeAround({ releases, at: (each) => LETTERS[letters[each]], ...more }, index);
}

test('a date is exact only where the release before is known to differ', () => {
  assert.equal(
    ['nydn', 'ydn', '?d?n', 'nd', 'n?y', 'y?y?'].map((letters) => words(lifeOf(letters))),
    [
      ['in 1.1', 'in 1.2', 'in 1.3'],
      ['in 1.0 or earlier', 'in 1.1', 'in 1.2'],
      ['in 1.1 or earlier', 'in 1.1 or earlier', 'in 1.3 or earlier'],
      ['in 1.1', 'in 1.1', null],
      ['in 1.2 or earlier', null, null],
      ['in 1.0 or earlier', null, null],
    ],
  );
});

test('a name that came back has a life for each stretch, and a mark that was taken back is no date', () => {
  assert.equal(words(lifeOf('ydny', 0)), ['in 1.0 or earlier', 'in 1.1', 'in 1.2']);
  assert.equal(words(lifeOf('ydny', 3)), ['in 1.3', null, null]);
  assert.is(lifeOf('ydy').deprecated, null);
});

test('the first mark in a listing that had none before is no exact date', () => {
  assert.is(inWords(lifeOf('yyd', 0, { hidesMark: (index) => index < 2 }).deprecated), 'in 1.2 or earlier');
});

test('a report says which of its dates are not exact', () => {
  assert.equal(datesOf(lifeOf('y?d?n')), {
    deprecatedIn: '1.2',
    removedIn: '1.4',
    addedIn: null,
    noLaterThan: ['deprecatedIn', 'removedIn'],
    notYet: false,
    text: 'deprecated in 1.2 or earlier, removed in 1.4 or earlier',
  });
  assert.not.ok('noLaterThan' in datesOf(lifeOf('ydn')));
});

function termOf(text) {
  const [kind, ...rest] = text.split(' ');
  const [name, value] = rest.pop().split('=');
  return { kind, owner: rest[0] ?? '', name, value };
}
const told = (text, target) => {
  const biography = biographyOf(termOf(text), target);
  return biography && words(biography.life);
};

/** Each was held against the source of the releases on both sides of its dates. */
const LIVES = {
  // The schema, or a listing, began to describe these long after they came.
  'command qmp_capabilities': ['in 2.5 or earlier', null, null],
  'parameter -netdev type=user': ['in 2.5 or earlier', null, null],
  'parameter -drive format=qcow2': ['in 2.5 or earlier', null, null],
  'parameter -display type=sdl': ['in 2.12 or earlier', null, null],
  'parameter -machine vmport': ['in 2.12 or earlier', null, null],
  'argument object-add qom-type=iothread': ['in 2.5 or earlier', null, null],
  'argument set_password protocol=vnc': ['in 7.0 or earlier', null, null],
  // These only left a listing.
  'parameter -machine accel': ['in 2.5 or earlier', null, null],
  'machine-property pc kernel-irqchip': ['in 2.5 or earlier', null, null],
  // QEMU reads its input by the listings that have these.
  'parameter -machine hpet': ['in 5.2', null, null],
  'parameter -netdev type=passt': ['in 10.1', null, null],
  'argument netdev_add tftp-server-name': ['in 3.1', null, null],
  'parameter -drive aio=io_uring': ['in 5.0', null, null],
  'command query-cpus-fast': ['in 2.12', null, null],
  'accelerator hax': ['in 2.9', 'in 8.0', 'in 8.2'],
  // A part is no older than what has it.
  'parameter -blockdev driver=qcow2': ['in 2.9', null, null],
  // The retirement is older than the timeline.
  'parameter -drive boot': ['in 2.5 or earlier', 'in 1.3', 'in 2.12'],
};

for (const [text, life] of Object.entries(LIVES))
  test(`the life of ${text}`, () => assert.equal(told(text), life));

test('spellings that QEMU takes as equal have one life', () => {
  assert.equal(told('parameter -M dt_compatible'), told('parameter -machine dt-compatible'));
  assert.equal(told('cpu-property max hv_time'), ['in 2.12 or earlier', null, null]);
  assert.equal(
    ['POWER9', 'power9'].map((name) => told(`cpu-model ${name}`)),
    Array(2).fill(['in 2.8', null, null]),
  );
  assert.is(told('cpu-model haswell'), null);
  assert.is(told('cpu-property max sve_max_vq', 'aarch64'), null);
});

test("a retirement's owners and names make only the pairs that there were", () => {
  assert.equal(told('argument transaction actions.data.autoload').slice(1), ['in 2.12', 'in 4.2']);
  assert.equal(
    ['argument transaction autoload', 'argument blockdev-reopen driver=gluster'].map((text) => told(text)),
    [null, null],
  );
  assert.is(told('parameter -netdev opts'), null);
  assert.is(told('machine pseries-2.1', 'x86_64'), null);
});

test('a name is too new only for a release that is known to lack it', () => {
  const at = (text, release) => {
    const status = statusOf(termOf(text), { version: versionOfRelease(release), target: null });
    return historyOf(status)?.text ?? status.state;
  };
  assert.equal(
    [
      at('command device_add', '2.5'),
      at('parameter -display zoom-to-fit', '3.0'),
      at('parameter -machine hpet', '5.1'),
      at('parameter -machine hpet', '5.2'),
      at('option -no-hpet', '8.0'),
      at('option -drive', '99.0'),
    ],
    [
      'present',
      'unknown',
      'not yet there; it came in 5.2',
      'present',
      'deprecated in 8.0, removed in 9.0',
      'unknown',
    ],
  );
});

test.run();
