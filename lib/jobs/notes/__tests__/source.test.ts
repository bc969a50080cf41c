import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { entry, manualWith, section } from '../../../__tests__/support/manuals.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { NOTES_FORMATS, releaseNotes, renderNotes } from '../../../index.js';
import { BASE, device, flag, machine, options } from '../../../judge/outside/__tests__/trees.js';

const [OPTIONS, MACHINES] = [section('Command line arguments'), section('Emulated machines')];
const REPOSITORY = Sandbox.repository(
  {
    ...BASE,
    VERSION: '9.1.0\n',
    'qemu-options.hx': options('m', 'hum', 'buzz', 'lamp'),
    'hw/i386/boards.c': machine('zeta') + machine('eta'),
    'hw/misc/fan.c': device('fan', flag('oil')),
    ...manualWith(OPTIONS + entry('``-buzz`` (since 8.2)', 'Use ``-m`` instead.')),
  },
  'v9.1.0',
).commit(
  {
    VERSION: '9.2.0\n',
    'qemu-options.hx': options('m', 'lamp', 'glow'),
    'hw/i386/boards.c': machine('zeta', 'mc->deprecation_reason = "old";') + machine('eta'),
    'hw/misc/fan.c': device('fan', flag('rpm')),
    ...manualWith(
      OPTIONS +
        entry(
          '``-lamp`` (since 9.2)',
          'Lamps are objects now, so ``-lamp`` is replaced by ``-object lamp``.',
        ) +
        MACHINES +
        entry('``zeta`` machine (since 9.2)', 'It is a board.  The board has no users.'),
      OPTIONS + entry('``-hum`` (removed in 9.2)', 'Use ``-glow`` instead.'),
    ),
  },
  'Next',
  'v9.2.0',
);
const notesWith = (options) => REPOSITORY.inside(() => releaseNotes('v9.1.0', 'v9.2.0', options));

test("the full preset tells what the C changed, in the words of the tree's manual, and each thing once", () => {
  const { machine: notes, announcements } = notesWith({ preset: 'qemu-full' });
  assert.equal(
    notes.map(({ text }) => text),
    [
      'The option `-buzz` was removed. Use `-m` instead.',
      'The option `-hum` was removed in 9.2. Use `-glow` instead.',
      'The property `fan.oil` was removed.',
      'The machine type `zeta` was deprecated in 9.2. The board has no users.',
      'The option `-glow` is new.',
      'The property `fan.rpm` is new.',
    ],
  );
  assert.is(notes[3].advice, null);
  assert.equal(
    announcements.map(({ title }) => title),
    ['`-lamp` (since 9.2)'],
  );
});

test('a name that only some emulators lose is told with those', () => {
  const lamp = (...architectures) =>
    `DEF("lamp", 0, QEMU_OPTION_lamp, "-lamp\\n", ${architectures.join(' | ')})\n`;
  const targets = {
    'configs/devices/arm-softmmu/default.mak': '',
    'configs/devices/x86_64-softmmu/default.mak': '',
    'configs/targets/arm-softmmu.mak': 'TARGET_ARCH=arm\n',
    'configs/targets/x86_64-softmmu.mak': 'TARGET_ARCH=x86_64\nTARGET_BASE_ARCH=i386\n',
  };
  const repository = Sandbox.repository({
    ...BASE,
    ...targets,
    'qemu-options.hx': lamp('QEMU_ARCH_ARM', 'QEMU_ARCH_I386'),
  }).commit({
    'qemu-options.hx': lamp('QEMU_ARCH_I386'),
  });
  const notes = repository.inside(() => releaseNotes('HEAD^', 'HEAD', { devices: true }));
  assert.equal(
    notes.machine.map(({ text }) => text),
    ['The option `-lamp` was removed from `qemu-system-arm`.'],
  );
});

test('a note tells what an entry says, and cites no line of the tree', () => {
  const notes = notesWith({});
  for (const format of NOTES_FORMATS.filter((each) => each !== 'json')) {
    const text = renderNotes(notes, format).replace(/\s+/g, ' ');
    for (const words of ['-object lamp', 'has no users', '-glow']) assert.match(text, words, format);
    assert.not.match(text, '.rst', format);
  }
});

test.run();
