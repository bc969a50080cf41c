import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captureText } from '../../../__tests__/support/captures.js';
import { entry, manualWith, section } from '../../../__tests__/support/manuals.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { check, checkAgainst } from '../../../index.js';
import {
  BASE,
  breaksIn,
  changed,
  compat,
  cpus,
  device,
  flag,
  FULL,
  lines,
  machine,
  number,
  options,
  type,
} from './trees.js';

const [FAN, OPTIONS] = ['hw/fan.c', 'qemu-options.hx'];
const SECTIONS = {
  option: 'System emulator command line arguments',
  device: 'Device options',
  machine: 'System emulator machines',
  cpu: 'System emulator CPUs',
};
const announcing = (topic, title, text = 'It will be removed.') =>
  manualWith(section(SECTIONS[topic]) + entry(title, text));
const failing = (report) => breaksIn(report).flatMap(({ fails, name }) => (fails ? name : []));

const TURBO = { [OPTIONS]: options('m', 'turbo') };
const NO_TURBO = { [OPTIONS]: options('m') };
const turbo = (since) =>
  announcing('option', `\`\`-turbo\`\`${since ? ` (since ${since})` : ''}`, 'Use ``-m`` instead.');

test('a removal is excused once the manual has had it for the grace period', () => {
  const removal = (since, more) => breaksIn(changed({ ...TURBO, ...turbo(since), ...more }, NO_TURBO))[0];
  const { fails, basis, advice } = removal('9.0');
  assert.equal([fails, advice], [false, 'Use `-m` instead.']);
  assert.match(basis, /^The manual announces it at old\/docs\/about\/deprecated\.rst:\d+:1, since 9\.0\.$/);
  assert.is(
    removal('9.1').grace,
    "'-turbo' must be deprecated for 2 releases before it goes; the manual has it since 9.1, so it can go in 10.0",
  );
  assert.equal(
    ['9.1.0', '9.2.0', '9.2.91'].map((VERSION) => removal('9.1', { VERSION }).fails),
    [true, false, false],
  );
});

test('an entry that comes with the removal, or one on something else, announces nothing', () => {
  assert.equal(failing(changed(TURBO, { ...NO_TURBO, ...turbo('8.0') })), ['-turbo']);
  for (const manual of [
    announcing('option', '``-turbo-mode`` (since 8.0)'),
    announcing('option', '``-fast`` (since 8.0)', 'Use ``-turbo`` instead.'),
    announcing('option', '``-turbo level=0`` (since 8.0)'),
    manualWith('', section(SECTIONS.option) + entry('``-turbo`` (removed in 8.0)', 'It is gone.')),
  ])
    assert.equal(failing(changed({ ...TURBO, ...manual }, NO_TURBO)), ['-turbo']);
});

test('a date in a title counts only once a release has had the entry', () => {
  const project = Sandbox.repository({ ...BASE, ...TURBO, ...manualWith(), VERSION: '9.1.0' }, 'v9.1.0');
  project.commit({ ...turbo('8.0'), VERSION: '9.1.50' }).commit(NO_TURBO);
  assert.match(
    project.inside(() => check('HEAD^', 'HEAD', FULL)).findings[0].grace,
    'no release has had the entry',
  );
});

test('an entry that has moved to the removals still counts, and one that was withdrawn does not', () => {
  const after = (removed) => {
    const project = Sandbox.repository({ ...BASE, ...TURBO, ...turbo('9.0'), VERSION: '9.1.0' }, 'v9.1.0');
    project.commit(manualWith('', removed)).commit(NO_TURBO);
    return failing(project.inside(() => check('HEAD^', 'HEAD', FULL)));
  };
  const moved = section(SECTIONS.option) + entry('``-turbo`` (removed in 9.2)', 'It is gone.');
  assert.equal([moved, ''].map(after), [[], ['-turbo']]);
});

test('an entry with no date goes by the tags, or is taken on trust and said to be', () => {
  const project = Sandbox.repository({ ...BASE, ...TURBO, ...manualWith(), VERSION: '9.0.0' }, 'v9.0.0');
  const verdicts = ['9.1.0', '9.2.0'].map((VERSION) => {
    project.commit({ ...TURBO, ...turbo(), VERSION }, 'Release', `v${VERSION}`).write(NO_TURBO);
    return project.inside(() => checkAgainst('HEAD', FULL)).verdict;
  });
  assert.equal(verdicts, ['fail', 'pass']);
  const { verdict, unchecked } = changed({ ...TURBO, ...turbo() }, NO_TURBO);
  assert.equal([verdict, unchecked[0].what], ['pass', 'the grace period outside the schema']);
});

test('across several releases, the manuals in between count', () => {
  const across = (removedIn) => {
    const project = Sandbox.repository({ ...BASE, ...TURBO, ...manualWith(), VERSION: '8.2.0' }, 'v8.2.0');
    for (const release of ['9.0', '9.1', '9.2']) {
      const files = release < removedIn ? turbo('9.0') : { ...NO_TURBO, ...manualWith() };
      project.commit({ ...files, VERSION: `${release}.0` }, 'Release', `v${release}.0`);
    }
    return failing(project.inside(() => check('v8.2.0', 'v9.2.0', FULL)));
  };
  assert.equal(['9.1', '9.2'].map(across), [['-turbo'], []]);
});

test("a property's entry covers the devices that it names, and those that get it from them", () => {
  const code = (...each) =>
    device('fan', ...each) + type('big', { parent: '"fan"' }) + device('pump', ...each);
  const report = changed(
    { [FAN]: code(flag('hum')), ...announcing('device', '``-device fan,hum=on|off`` (since 8.0)') },
    { [FAN]: code() },
  );
  assert.equal(lines(report).sort(), [
    'property-removed hum big.hum (deprecated)',
    'property-removed hum fan.hum (deprecated)',
    'property-removed hum pump.hum',
  ]);
});

test('an entry may give a range, a family or a whole architecture', () => {
  const left = (code, ...title) =>
    failing(changed({ [FAN]: code, ...announcing(...title) }, { [FAN]: cpus() }));
  const boards = (...names) => cpus() + names.map((name) => machine(name)).join('');
  assert.equal(
    left(boards('b-7.0', 'b-7.2', 'b-7.2-big', 'b-8.0'), 'machine', '``b-7.0`` up to ``b-7.2`` (since 8.0)'),
    ['b-8.0'],
  );
  assert.equal(left(cpus('lake', 'lake-v2', 'lake2', 'lakeside'), 'cpu', '``lake`` CPU model (since 8.0)'), [
    'lake2',
    'lakeside',
  ]);
  assert.equal(left(cpus('405gp', '4050', '440'), 'cpu', 'Old 405 CPUs (since 8.0)'), ['440', '4050']);
  assert.equal(left(boards('a', 'b'), 'cpu', 'i386 CPU architecture (since 8.0)'), []);
  assert.equal(left(boards('a'), 'cpu', 'CRIS CPU architecture (since 8.0)'), ['a']);
  assert.equal(
    left(boards('old-one', 'new-one'), 'machine', '``old-one`` (since 8.0)', '``new-one`` is better.'),
    ['new-one'],
  );
});

test('a mark in the code excuses a removal only where no preset asks for the manual', () => {
  const files = { [FAN]: machine('board', 'mc->deprecation_reason = "old";') };
  const verdict = (more) => changed(files, { [FAN]: '' }, more).verdict;
  assert.equal([{}, { preset: 'qemu', devices: true }, { preset: undefined, devices: true }].map(verdict), [
    'fail',
    'fail',
    'pass',
  ]);
});

test('an x- name may go, and so may a versioned machine type after six years', () => {
  assert.equal(lines(changed({ [FAN]: device('fan', flag('x-hum')) }, { [FAN]: device('fan') })), [
    'property-removed x-hum fan.x-hum (unstable)',
  ]);
  const left = (VERSION) =>
    failing(
      changed({ [FAN]: machine('b-2.0') + machine('b-4.0') + machine('b-4.1'), VERSION }, { [FAN]: '' }),
    );
  assert.equal(['8.2.50', '9.2.50', '10.0.50'].map(left), [['b-2.0', 'b-4.0', 'b-4.1'], ['b-4.1'], []]);
});

test('what no release had may go, and a default may return to what the release had', () => {
  const project = Sandbox.repository(
    { ...BASE, VERSION: '9.1.0', [FAN]: device('fan', flag('old'), number('speed', 1)) },
    'v9.1.0',
  );
  project.commit({
    ...TURBO,
    [FAN]: device('fan', flag('old'), flag('new'), number('speed', 2)) + device('pump'),
  });
  const after = (speed) => {
    project.write({ ...NO_TURBO, [FAN]: device('fan', number('speed', speed)) });
    return lines(project.inside(() => checkAgainst('HEAD', FULL)));
  };
  assert.equal(after(1), [
    'device-removed pump pump (unreleased)',
    'option-removed -turbo -turbo (unreleased)',
    'property-removed new fan.new (unreleased)',
    'property-removed old fan.old',
    'property-default-changed speed fan.speed (unreleased)',
  ]);
  assert.is(after(3).at(-1), 'property-default-changed speed fan.speed');
});

const speeds = (value) => ({
  [FAN]: device('fan', number('speed', value)) + type('big', { parent: '"fan"' }),
});
const withEntry = (...given) =>
  breaksIn(changed(speeds(16), { ...speeds(32), 'hw/core/machine.c': compat(...given) }))[0];

test("a new default is excused by an entry with the old value in the last release's array", () => {
  const { fails, uses, basis } = withEntry('hw_compat_9_1', ['fan', 'speed', '0x10']);
  assert.equal([fails, uses.map(({ excuse }) => excuse)], [false, Array(2).fill('kept-for-old-machines')]);
  assert.match(basis, 'hw_compat_9_1 (new/hw/core/machine.c:2:');
  for (const [array, values, remedy] of [
    [
      'hw_compat_9_0',
      ['fan', 'speed', '16'],
      /does not reach the machine types of 9\.1\. .* 'fan' in hw_compat_9_1\.$/,
    ],
    ['hw_compat_9_1', ['fan', 'speed', '32'], /sets another value/],
    ['hw_compat_9_1', ['pump', 'speed', '16'], /^Give older machine types/],
    ['hw_compat_9_1', ['big', 'speed', '16'], /^Give older machine types/],
  ]) {
    const finding = withEntry(array, values);
    assert.ok(finding.fails);
    assert.match(finding.remedy, remedy);
  }
});

test("an entry of one target's does not keep the default for another's versioned machine types", () => {
  const board = 'void old(MachineClass *m) { compat_props_add(m->compat_props, hw_compat_9_1, 1); }\n';
  const judged = (bus, onArm) => {
    const fan = (value) => ({
      [FAN]: type('fan', { properties: [number('speed', value)], init: `dc->bus_type = "${bus}";` }),
    });
    const files = {
      'configs/devices/x86_64-softmmu/default.mak': '',
      'configs/devices/arm-softmmu/default.mak': '',
      'meson.build': `system_ss.add(files('${FAN}'))
        pc_ss.add(files('hw/i386/pc.c'))
        arm_ss.add(files('hw/arm/virt.c'))
        hw_arch += {'i386': pc_ss, 'arm': arm_ss}`,
      'hw/i386/pc.c': board,
      'hw/arm/virt.c': onArm,
    };
    const entry = { 'hw/i386/pc.c': board + compat('pc_compat_9_1', ['fan', 'speed', '16']) };
    const [{ fails, level, targets, remedy }] = breaksIn(
      changed({ ...files, ...fan(16) }, { ...fan(32), ...entry }),
    );
    return [fails, level, targets.join(), remedy?.split('.')[0]];
  };
  const flaw = 'The entry for x86_64 does not reach the machine types of arm';
  assert.equal(judged('PCI', board), [true, 'breaking', 'arm', flaw]);
  assert.equal(judged('ISA', board), [false, 'warning', 'arm', flaw], 'they may have no such bus');
  assert.equal(judged('PCI', ''), [false, 'breaking', 'x86_64,arm', undefined]);
});

test('a switch that gains auto keeps its default only if it stays on or off', () => {
  const rules = (value) => {
    const current = device('fan', `DEFINE_PROP_ON_OFF_AUTO("hum", State, field, ON_OFF_AUTO_${value})`);
    return breaksIn(changed({ [FAN]: device('fan', flag('hum')) }, { [FAN]: current })).map(
      ({ rule }) => rule,
    );
  };
  assert.equal(['OFF', 'AUTO'].map(rules), [
    ['property-type-changed'],
    ['property-default-changed', 'property-type-changed'],
  ]);
});

test('with no preset, or with a level of its own, a new default only warns', () => {
  assert.is(changed(speeds(1), speeds(2), { preset: undefined, devices: true }).verdict, 'pass');
  const project = Sandbox.repository({ ...BASE, ...speeds(1) }).write({
    ...speeds(2),
    'qapi-compat.json': JSON.stringify({
      preset: 'qemu-full',
      rules: { 'property-default-changed': 'warning' },
    }),
  });
  assert.match(project.run('check --against main').stdout, /^PASS: 1 warning\./m);
});

test('a tag that lies ahead shows that VERSION is wrong', () => {
  const project = Sandbox.repository({ ...BASE, ...speeds(16), VERSION: '9.1.0' }, 'v9.1.0').commit({
    VERSION: '9.2.91',
  });
  project.commit({ ...speeds(32), 'hw/core/machine.c': compat('hw_compat_9_1', ['fan', 'speed', '16']) });
  project.commit({ VERSION: '9.2.0' }, 'Release', 'v9.2.0');
  assert.is(project.inside(() => check('HEAD~2', 'HEAD~', FULL)).verdict, 'pass');
});

test('two captures go by the manual of the last release, under qemu-full alone', () => {
  const project = Sandbox.repository(
    {
      ...BASE,
      'qapi/qapi-schema.json': "{ 'command': 'device_add' }",
      VERSION: '9.1.0',
      ...announcing('device', '``-device fan`` (since 9.0)'),
    },
    'v9.1.0',
  );
  const build = (devices) => captureText({ version: '9.1.50', devices });
  project.write({ 'old.qmp': build({ fan: {}, pump: {} }), 'new.qmp': build({}) });
  const under = (preset) =>
    failing(project.inside(() => check('old.qmp', 'new.qmp', { preset, released: 'v9.1.0' })));
  assert.equal(['qemu-full', 'qemu'].map(under), [['pump'], ['fan', 'pump']]);
});

test.run();
