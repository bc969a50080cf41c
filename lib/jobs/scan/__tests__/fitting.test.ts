import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { table } from '../../../__tests__/support/tables.js';
import { timelineReleases } from '../../../qemu/timeline/releases.js';
import { scanOf } from './support.js';

const QEMU = 'qemu-system-x86_64';
const ACCEPTED = '# qapi-compat: ignore';
const filesOf = (...scripts) =>
  Object.fromEntries(scripts.map((lines, index) => [`${index}.sh`, `${lines.join('\n')}\n`]));

table(
  'what is accepted in one place still stops a release in another',
  (...scripts) => scanOf(filesOf(...scripts)).fits.at(-1),
  [
    [[`${QEMU} -S -no-hpet ${ACCEPTED}`], timelineReleases().at(-1)],
    [[`${QEMU} -S -no-hpet ${ACCEPTED}`, `${QEMU} -m 1 -no-hpet`], '8.2'],
    [[`${QEMU} -S -no-hpet ${ACCEPTED}`], [`${QEMU} -S -no-hpet`], '8.2'],
  ],
);

test('`fits` has just the releases with which a scan passes', () => {
  const files = filesOf(
    [`${QEMU} -m 1 -device virtio-rng-pci`, `${QEMU} -m 1 -S -drive if=scsi,id=a -device scsi-hd,drive=a`],
    [`${QEMU} -m 1 -cpu Skylake-Server`, `${QEMU} -m 1 -S -no-hpet`, `${QEMU} -m 1 -S -sdl`],
  );
  const { fits } = scanOf(files);
  assert.equal(
    fits,
    timelineReleases().filter((to) => scanOf(files, { to }).verdict === 'pass'),
  );
  assert.ok(fits.length > 0);
});

test('a release is ruled out though the oldest and the newest take all', () => {
  const { fits } = scanOf(filesOf([`${QEMU} -S -m 1 -device nvme,bootindex=1`]));
  assert.equal(
    timelineReleases().filter((release) => !fits.includes(release)),
    ['5.2'],
  );
});

test.run();
