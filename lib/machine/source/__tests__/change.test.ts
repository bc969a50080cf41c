// Reading only what a change reaches must find all that reading both trees whole does.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readChange, readTree } from '../index.js';
import { QEMU } from './qemu.js';
import { changeOf, device, differenceOf, edited, inBrief, names, treeOf } from './trees.js';

function wholeDifference(edits) {
  const [old, current] = [QEMU, edited(QEMU, edits)].map((files) => readTree(treeOf(files)).catalogs);
  return differenceOf(
    names(old).map((target) => ({ target, old: old.get(target), new: current.get(target) })),
  );
}

const CHANGES = [
  [
    'a default in a header',
    { 'include/hw/fan.h': ['FAN_SPEED 3', 'FAN_SPEED 4'] },
    'x86_64: +fan-duct.speed=4',
  ],
  ['a constant put before another', { 'include/hw/fan.h': ['SLOW,', 'OFF, SLOW,'] }, 'arm: +blower.mode=2'],
  ['a property', { 'hw/air/fan.c': ['"mode"', '"gear"'] }, 'x86_64: -fan-duct.mode=1'],
  [
    'the flag of a parent',
    { 'hw/air/fan.c': ['dc->realize', 'dc->user_creatable = false; dc->realize'] },
    'arm: -device blower',
  ],
  ['a parent', { 'hw/air/blower.c': ['TYPE_FAN', 'TYPE_DEVICE'] }, 'arm: -blower.speed=3'],
  ['a deleted file', { 'hw/screen.c': null }, 'x86_64: -device screen'],
  ['Kconfig', { 'hw/Kconfig': ['    select DUCT\n', ''] }, 'x86_64: -device screen'],
  ['a line of Meson', { 'hw/meson.build': [", 'air/blower.c'", ''] }, 'arm: -device blower'],
  ['VERSION', { VERSION: '10.0.0\n' }, 'x86_64: -machine board-7'],
  ['a table of CPUs', { 'target/arm/cpu.c': ['{ "little" }, ', ''] }, 'arm: -cpu little'],
  [
    "a device's alias",
    { 'system/qdev-monitor.c': ['"wind", QEMU_ARCH_I386', '"gale", QEMU_ARCH_I386'] },
    'x86_64: +device gale',
  ],
  ["an option's key", { 'system/vl.c': ['"slew"', '"drift"'] }, 'arm: -key rtc.slew'],
  [
    'a list of keys that is no longer handed over',
    { 'system/vl.c': ['qemu_add_opts(&rtc);', ''] },
    'arm: -key rtc.base',
  ],
  ["an option's targets", { 'qemu-options.hx': ['QEMU_ARCH_ALL', 'QEMU_ARCH_I386'] }, 'arm: -option -rtc'],
  ["a command's short form", { 'hmp-commands.hx': ['q|', ''] }, 'arm: -hmp q'],
];

for (const [what, edits, line] of CHANGES) {
  test(`a change to ${what} is followed to all that it alters`, () => {
    const found = differenceOf(changeOf(QEMU, edits).pairs);
    assert.ok(found.includes(line), found.join('\n'));
    assert.equal(found, wholeDifference(edits));
  });
}

test('so are several changes at once, and the changed files are found if they are not given', () => {
  const property = fc.property(fc.subarray(CHANGES, { minLength: 2, maxLength: 5 }), (some) => {
    const edits = Object.assign({}, ...some.map(([, each]) => each));
    assert.equal(
      differenceOf(readChange(treeOf(QEMU), treeOf(edited(QEMU, edits))).pairs),
      wholeDifference(edits),
    );
  });
  fc.assert(property, { seed: 26, numRuns: 15 });
});

test('a change that touches no declaration reads only the changed files', () => {
  for (const edits of [
    { 'hw/air/fan.c': ['spin(1)', 'spin(2)'] },
    { 'hw/air/fan.c': ['"speed", S', '"speed" /* In turns. */,\n S'] },
    { 'include/hw/fan.h': ['FAST }', 'FAST, FASTER }'] },
    { 'qemu-options.hx': ["isn't", 'is not'] },
    { 'include/hw/fan.h': `#ifndef CONFIG_USER_ONLY\n${QEMU['include/hw/fan.h']}#endif\n` },
  ]) {
    const asked = new Set();
    const reading = changeOf(QEMU, edits, asked);
    assert.equal([reading.pairs, reading.unread(), [...asked]], [[], [], Object.keys(edits)]);
  }
});

test('a pair has only the types that a change reaches', () => {
  const { pairs } = changeOf(QEMU, { 'hw/duct/fan-duct.c': ['"inner"', '"core"'] });
  assert.equal(
    pairs.map(({ target, new: current }) => [target, names(current.types.entries)]),
    [['x86_64', ['fan-duct']]],
  );
});

test('to move a type or a macro, and to delete a file that is not built, changes nothing', () => {
  for (const edits of [
    { 'hw/rare.c': '', 'hw/screen.c': device('screen') + device('rare') },
    {
      'include/hw/fan.h': ['#define FAN_SPEED 3\n', ''],
      'hw/air/fan.c': ['static', '#define FAN_SPEED (1 + 2)\nstatic'],
    },
    { 'hw/dead.c': null },
  ]) {
    const reading = changeOf(QEMU, edits);
    assert.equal([differenceOf(reading.pairs), reading.unread()], [[], []]);
  }
});

test('a device that no board selects any more is still missed when it goes', () => {
  assert.equal(differenceOf(changeOf(QEMU, { 'hw/stray.c': null }).pairs), [
    'arm: -device stray',
    'x86_64: -device stray',
  ]);
});

test('a property that only the Rust of a device loses is seen in a build with Rust', () => {
  const { pairs } = changeOf(QEMU, { 'rust/hw/clock/src/lib.rs': ['rename = "ticks", ', ''] });
  assert.equal(
    differenceOf(pairs).filter((line) => line.startsWith('arm')),
    ['arm in Rust: +clock.count=5', 'arm in Rust: -clock.ticks=5'],
  );
});

test('a target that goes has a pair with one side', () => {
  const { pairs } = changeOf(QEMU, { 'configs/devices/arm-softmmu/default.mak': null });
  assert.equal(
    pairs.map(({ target, old, new: current }) => [target, old.creatable.has('fan'), current]),
    [['arm', true, null]],
  );
});

test('a name that only the running program knows is named where a change touches it, and only there', () => {
  const computed = device('rare', {
    init: 'object_property_add_bool(obj, ask(1), get, set);',
    properties: 'DEFINE_PROP_BOOL("a", S, f, true)',
  });
  const files = { ...QEMU, 'hw/rare.c': computed };
  assert.equal(inBrief(changeOf(files, { 'hw/rare.c': ['ask(1)', 'ask(2)'] }).unread()), [
    "hw/rare.c:3:38 computed: a property of type 'rare': its name is computed as QEMU runs",
  ]);
  assert.equal(changeOf(files, { 'hw/rare.c': ['"a"', '"b"'] }).unread(), []);
  assert.equal(
    inBrief(
      changeOf(QEMU, {
        'hw/air/fan.c': ['spin(1)', 'object_property_add_bool(OBJECT(dev), "late", get, set)'],
      }).unread(),
    ),
    ["hw/air/fan.c:2:1 computed: what 'fan_realize' declares: it is called only as QEMU runs"],
  );
});

test('a changed file that cannot be read is named', () => {
  const unread = (edits) => inBrief(changeOf(QEMU, edits).unread()).join('\n');
  assert.match(
    unread({ 'hw/air/fan.c': ['spin(1); }', 'spin(1); {'] }),
    /^hw\/air\/fan\.c:2:1 unreadable: .* never closed/,
  );
  assert.match(
    unread({ 'hw/air/fan.c': ['FAST),', 'FAST) 1,'] }),
    /^hw\/air\/fan\.c:3:\d+ unreadable: .*expected ','/,
  );
  assert.match(unread({ 'include/hw/fan.h': ['FAN_SPEED 3', 'FAN_SPEED 3 3'] }), /unreadable: .*type 'fan'/);
  assert.match(unread({ 'include/hw/fan.h': ['FAST };', 'FAST'] }), /^include\/hw\/fan\.h:4:1 unreadable/m);
  assert.match(
    unread({ 'qemu-options.hx': ['QEMU_ARCH_ALL)', 'QEMU_ARCH_ALL'] }),
    /^qemu-options\.hx:\d+:\d+ unreadable/,
  );
});

test.run();
