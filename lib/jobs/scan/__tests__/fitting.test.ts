import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { table } from '../../../__tests__/support/tables.js';
import { readFile } from '../../../client/code/read.js';
import { ProjectFiles } from '../../../code/project.js';
import { timelineReleases } from '../../../qemu/timeline/releases.js';
import { Fitting } from '../fitting.js';
import { datedRefusalsIn } from '../panel.js';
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

/** How often each set of options, or each command, is tried. */
function trialsOf(...lines) {
  const trials = {};
  const fitting = new Fitting({ range: [] }, (release, usage) => {
    const own = usage.line?.options.filter(({ isRepeat }) => !isRepeat).map(({ name }) => name);
    const what = own?.join(' ') ?? usage.entity;
    trials[what] = (trials[what] ?? 0) + 1;
    return datedRefusalsIn(release, usage);
  });
  const project = new ProjectFiles(['a.sh'], () => null);
  fitting.narrow(
    readFile({ name: 'a.sh', inProject: 'a.sh' }, lines.join('\n'), { project, isAboutQemu: true }),
  );
  return trials;
}

const upTo = (release) => timelineReleases().indexOf(release) + 1;
/** Each release, and first the two at the ends. */
const ALL = timelineReleases().length + 2;
const STOP = `echo '{"execute": "stop"}' | socat - unix:qmp`;

table('what has passed is not tried again', trialsOf, [
  [`${QEMU} -S -m 1`, `${QEMU} -m 1 -nographic`, { '-S -m': ALL, '-nographic': ALL }],
  [`${QEMU} -S -smp 1`, `${QEMU} -m 1 -smp 1`, { '-S -smp': ALL, '-m -smp': ALL }],
  [`${QEMU} -S -m 1`, `${QEMU} -S -m 1`, { '-S -m': ALL }],
  [STOP, STOP, { stop: ALL }],
]);

test('what the oldest or the newest release refuses is tried first, so that the rest is tried on few', () => {
  const rest = `${QEMU} -S -m 1`;
  assert.equal(trialsOf(rest, `${QEMU} -no-hpet`), { '-S -m': 2 + upTo('8.2'), '-no-hpet': ALL });
  assert.is(trialsOf(rest, `${QEMU} -blockdev null-co,node-name=a`)['-S -m'], ALL - upTo('2.8'));
});

test.run();
