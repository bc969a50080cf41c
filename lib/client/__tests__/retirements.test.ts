// The written facts and the measured ones, as one trial joins them. The conformance run has real emulators say the same.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { traffic } from '../../__tests__/support/schemas.js';
import { validate } from '../../index.js';
import { allRetirements } from '../../qemu/retirements/all.js';
import { wholeExample } from '../../qemu/retirements/retirement.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';

const RELEASES = timelineReleases();
const problemsIn = (release, usage) => [...validate(`qemu@${release}`, traffic(`${wholeExample(usage)}\n`))];
const refusalsIn = (release, usage) =>
  problemsIn(release, usage).filter(
    ({ severity, code }) => severity === 'error' && code !== 'missing-member',
  );
const isMeasured = (release) => RELEASES.indexOf(release) >= RELEASES.indexOf('2.12');

test('each retirement has an id of its own, and says what to do', () => {
  const ids = allRetirements().map(({ id }) => id);
  assert.equal(
    ids.filter((id, index) => ids.indexOf(id) !== index),
    [],
  );
  assert.equal(
    allRetirements().filter(({ replacements, note }) => replacements.length === 0 && !note),
    [],
  );
});

test('each example is refused from its date on, with its advice, and taken just before', () => {
  const wrong = allRetirements().flatMap(({ example, removedIn }) => {
    if (!example || !isMeasured(removedIn) || example.startsWith('qemu-ga')) return [];
    const before = RELEASES[RELEASES.indexOf(removedIn) - 1];
    const isTold = ({ history, advice }) => history?.removedIn === removedIn && advice;
    return [
      ...(refusalsIn(removedIn, example).some(isTold) ? [] : [`${removedIn}: ${example}`]),
      ...(refusalsIn(before, example).length === 0 ? [] : [`${before}: ${example}`]),
    ];
  });
  assert.equal(wrong, []);
});

test('the newest release takes each replacement', () => {
  const examples = allRetirements().flatMap(({ replacements }) =>
    replacements.flatMap((each) => each.example ?? []),
  );
  const refused = examples.filter(
    (each) => !each.startsWith('qemu-ga') && refusalsIn('latest', each).length > 0,
  );
  assert.equal(refused, []);
});

const VERDICTS = [
  ['3.0', '-drive file=a,format=raw,serial=1', 'deprecated'],
  ['3.1', '-drive file=a,format=raw,serial=1', 'unknown-member'],
  ['10.2', '-device virtio-blk-pci,drive=a,serial=1', ''],
  ['5.1', '-machine pc-q35-5.0 -numa node,mem=128', 'deprecated'],
  ['5.1', '-machine pc-q35-5.1 -numa node,mem=128', 'retired'],
  ['8.2', '-nodefaults -device AC97', 'retired'],
  ['8.2', '-device AC97', ''],
  ['4.2', '-drive file=a,format=raw,aio=io_uring', 'unknown-value'],
  ['5.0', '-drive file=a,format=raw,aio=io_uring', ''],
  ['10.2', '-machine pc-q35-rhel9.4.0', ''],
  ['2.12', '-object memory-backend-ram,id=m,size=1M,host-nodes=0-3,policy=bind', ''],
  ['2.12', 'qemu-system-s390x -object iothread,id=i', ''],
  ['2.12', 'qemu-system-s390x -no-acpi', 'unknown-option'],
];
for (const [release, usage, codes] of VERDICTS)
  test(`${release} on ${usage}`, () =>
    assert.is(
      problemsIn(release, usage)
        .map(({ code }) => code)
        .join(),
      codes,
    ));

test.run();
