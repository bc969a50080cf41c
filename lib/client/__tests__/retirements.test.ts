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

test('a device that users can no longer create has its date, and one that they never could has none', () => {
  const datesOf = (release, usage) =>
    problemsIn(release, usage).map(({ history }) => history?.text ?? 'none');
  const line = 'qemu-system-mips64el -device via-ide';
  assert.equal(datesOf('5.2', line), []);
  assert.equal(datesOf('10.0', line), ['removed in 6.2']);
  assert.equal(datesOf('10.0', '-device port92'), ['none']);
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
  ['7.0', 'qemu-system-aarch64 -machine virt,highmem=off -m 3073', 'retired'],
  ['7.0', 'qemu-system-aarch64 -machine virt,highmem=off -m 3G', ''],
  ['9.1', 'qemu-system-riscv64 -machine virt -drive id=d,file=a,format=raw', ''],
  ['11.0', '-name a,debug-threads=on', 'deprecated'],
  ['11.1', '-mon chardev=c', 'deprecated'],
  // Every target has its own names, under whichever name it goes.
  ['9.0', 'qemu-system-nios2 -m 64', 'deprecated'],
  ['9.1', 'qemu-system-nios2 -device e1000', 'unknown-target'],
  ['7.0', 'qemu-system-loongarch64 -m 64', 'unknown-target'],
  ['11.1', 'qemu-system-vax -device any', ''],
  ['10.2', 'qemu-system-ppc64le -machine pseries-5.0', 'deprecated'],
  ['11.0', 'qemu-system-ppc64le -machine pseries-5.0', 'unknown-machine'],
  ['9.0', 'qemu-system-s390x -device virtio-blk,scsi=off -cpu z14', 'deprecated'],
  ['9.1', 'qemu-system-mips64el -device e1000,typo=1', 'unknown-property'],
  ['9.1', 'qemu-system-arm -cpu cortex-a57', 'unknown-cpu-model'],
  ['9.1', 'qemu-system-aarch64 -cpu host', ''],
  ['9.1', 'qemu-system-ppc64 -cpu host', ''],
  ['9.1', 'qemu-system-ppc64 -cpu POWER9', ''],
  ['9.1', 'qemu-system-ppc64 -cpu 0x004e1200', ''],
  ['11.1', 'qemu-system-sparc64 -cpu Sun-UltraSparc-IV+', 'deprecated'],
  ['9.1', 'qemu-system-microblaze -cpu any-name', ''],
  ['10.2', 'qemu-kvm -machine virt-2.12', 'unknown-machine'],
  ['10.2', 'qemu-kvm -machine virt,aia=aplic -cpu max,sve=on', ''],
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
