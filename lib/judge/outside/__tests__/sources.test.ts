import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { refusal } from '../../../__tests__/support/schemas.js';
import {
  check,
  checkAgainst,
  releaseNotes,
  renderNotes,
  renderReport,
  REPORT_FORMATS,
} from '../../../index.js';
import {
  BASE,
  breaksIn,
  changed,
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

const FAN = 'hw/fan.c';
const rotor = (...properties) => type('rotor', { properties, info: '.abstract = true' });
const below = (name, ...properties) => type(name, { parent: '"rotor"', properties });
const FAMILY = { [FAN]: rotor(flag('hum')), 'hw/more.c': below('fan') + below('big-fan') };

test('one change is one finding, with its line of C, the types that it affects and a witness', () => {
  const report = changed(FAMILY, { [FAN]: rotor() }, { review: false });
  assert.is(
    renderReport(report)
      .split('\n')
      .slice(4)
      .join('\n')
      .replace(/ \w{12}\]/, ']')
      .replace(/^Note.*\n/m, ''),
    `old/hw/fan.c:2:22: property 'hum' was removed [property-removed]
  OLD 2   | DEFINE_PROP_BOOL("hum", State, field, false),
  affects   fan, big-fan
  targets   x86_64
  witness   qemu-system-x86_64 -device fan,hum=off
            OLD takes this and NEW refuses it: 'fan' has no property 'hum'
  to fix    The manual does not announce it. List it in docs/about/deprecated.rst, and wait 2 releases.

FAIL: 1 breaking. Looked at: 1 schema, 1 changed source file.
`,
  );
  assert.equal([report.findings[0].new.file, report.sourceFiles], ['new/hw/fan.c', [FAN]]);
});

test('two declarations of one name are two findings', () => {
  const [old, current] = [[flag('hum')], []].map((each) => ({
    [FAN]: device('fan', ...each) + device('pump', ...each),
  }));
  assert.equal(
    breaksIn(changed(old, current)).map(({ uses }) => uses.length),
    [1, 1],
  );
});

test('what moves to a parent or another file, or is spelt anew, is no finding', () => {
  const old = { [FAN]: rotor() + below('fan', number('speed', 16)) };
  assert.equal(
    changed(old, { [FAN]: rotor(number('speed', '1 << 4')), 'hw/new.c': below('fan') }).findings,
    [],
  );
});

test('a device that users cannot create is no interface, and to become one is a removal', () => {
  const inner = (...properties) => type('part', { parent: 'TYPE_SYS_BUS_DEVICE', properties });
  assert.equal(changed({ [FAN]: inner(flag('hum')) }, { [FAN]: inner() }).findings, []);
  assert.equal(changed({ [FAN]: inner() }, { [FAN]: null }).findings, []);
  const hidden = type('fan', { init: 'dc->user_creatable = false;' });
  const found = breaksIn(changed({ [FAN]: device('fan', flag('hum')) }, { [FAN]: hidden }));
  assert.equal(
    found.map(({ message }) => message),
    ["device 'fan' can no longer be created"],
  );
});

const secret = (init) =>
  type('secret', {
    parent: 'TYPE_OBJECT',
    init,
    info: '.interfaces = (InterfaceInfo[]) { { TYPE_USER_CREATABLE }, { } }',
  });
const loaded = (setter) => secret(`object_class_property_add_bool(oc, "loaded", get, ${setter});`);

test('an object has findings as a device does, and a property that cannot be set has none', () => {
  const told = (old, current) =>
    breaksIn(changed({ [FAN]: old }, { [FAN]: current })).map(
      ({ rule, witness }) => `${rule} ${witness.message}`,
    );
  assert.equal(told(secret(), ''), ['device-removed qemu-system-x86_64 -object secret,id=o']);
  assert.equal(told(loaded('set'), loaded('NULL')), [
    'property-removed qemu-system-x86_64 -object secret,id=o,loaded=on',
  ]);
  assert.equal(told(loaded('NULL'), secret()), []);
});

test('what the schema already fails for is not told twice', () => {
  const adding = (members) => `{ 'command': 'object-add', 'data': { ${members} } }\n`;
  const root = 'qapi/qapi-schema.json';
  const rulesFor = (members) =>
    changed(
      { [FAN]: loaded('set'), [root]: adding(members) },
      { [FAN]: secret(), [root]: adding('') },
      { review: false },
    ).findings.map(({ rule, fails }) => [rule, fails]);
  assert.equal(rulesFor("'*loaded': 'bool'"), [['send-member-removed', true]]);
  assert.equal(rulesFor("'*loaded': { 'type': 'bool', 'features': [ 'deprecated' ] }"), [
    ['send-member-removed', false],
    ['property-removed', true],
  ]);
});

test("options and their keys fail, and the monitor's commands warn", () => {
  const keys = (...names) => `static QemuOptsList opts = { .name = "rtc", .desc = {
${names.map((name) => `{ .name = "${name}", .type = QEMU_OPT_BOOL },`).join('\n')} { } } };
static void add(void) { qemu_add_opts(&opts); }\n`;
  const commands = (...names) =>
    names.map((name) => `{\n.name = "${name}",\n.args_type = "",\n},\n`).join('');
  const report = changed(
    {
      'qemu-options.hx': options('rtc', 'turbo'),
      'system/vl.c': keys('base', 'drift'),
      'hmp-commands.hx': commands('hum|h', 'stop|s'),
    },
    { 'qemu-options.hx': options('rtc'), 'system/vl.c': keys('base'), 'hmp-commands.hx': commands('stop') },
  );
  assert.equal(
    breaksIn(report).map(({ fails, witness }) => [fails, witness.message.replace('qemu-system-x86_64 ', '')]),
    [
      [true, '-rtc drift=on'],
      [true, '-turbo'],
      [false, '-monitor stdio <<< hum'],
      [false, '-monitor stdio <<< s'],
    ],
  );
});

test('the keys that an option has for one of its types count too', () => {
  const table = (...names) => ({
    'hw/smbios/smbios.c': `static const QemuOptDesc type1_opts[] = {
${names.map((name) => `{ .name = "${name}", .type = QEMU_OPT_STRING },`).join('\n')} { } };\n`,
  });
  assert.equal(lines(changed(table('type', 'sku'), table('type'))), [
    'option-removed -smbios sku -smbios sku',
  ]);
});

const TARGETS = {
  'configs/devices/arm-softmmu/default.mak': '',
  'configs/devices/riscv64-softmmu/default.mak': '',
  'meson.build': "subdir('hw')\n",
  'hw/meson.build':
    "specific_ss.add(when: 'TARGET_ARM', if_true: files('a.c'))\nspecific_ss.add(when: 'TARGET_RISCV64', if_true: files('r.c'))\n",
  'hw/a.c': machine('virt') + device('fan'),
  'hw/r.c': machine('virt'),
};

test('names are per target, and so is a waiver for a machine type', () => {
  const project = Sandbox.repository({ ...BASE, ...TARGETS }).write({ 'hw/a.c': '' });
  const told = () => breaksIn(project.json('check --against main --preset qemu-full'));
  assert.equal(
    told().map(({ witness }) => witness.message),
    ['qemu-system-arm -machine virt', 'qemu-system-arm -machine virt -device fan'],
  );
  assert.is(project.run('check --against main --preset qemu-full --waive unused').status, 0);
  project.write({ 'hw/r.c': '' });
  assert.equal(
    told()
      .filter(({ fails }) => fails)
      .map(({ targets }) => targets),
    [['riscv64']],
  );
});

test('a device that another target keeps is said to be gone from some', () => {
  const building = (when) => ({
    'hw/meson.build': `specific_ss.add(${when}files('fan.c'))\n`,
    [FAN]: device('fan'),
  });
  const report = changed({ ...TARGETS, ...building('') }, building("when: 'TARGET_ARM', if_true: "));
  assert.equal(
    breaksIn(report).map(({ message, targets }) => [message, targets]),
    [["device 'fan' was removed from some targets", ['riscv64']]],
  );
});

test("outside x86, a CPU model's witness has the empty machine", () => {
  const report = changed({ ...TARGETS, 'hw/a.c': cpus('slow') }, { 'hw/a.c': cpus() });
  assert.is(breaksIn(report)[0].witness.message, 'qemu-system-arm -machine none -cpu slow');
});

test('an emulator that goes takes its machine types along', () => {
  const report = changed(TARGETS, { 'configs/devices/riscv64-softmmu/default.mak': null });
  assert.equal(
    breaksIn(report).map(({ name, targets }) => [name, targets]),
    [['virt', ['riscv64']]],
  );
});

test('a name that cannot be read is named with its place, and makes a removal beside it doubtful', () => {
  const adding = (name) => type('fan', { init: `object_class_property_add_bool(oc, ${name}, get, set);` });
  const report = changed({ [FAN]: adding('"hum"') }, { [FAN]: adding('g_strdup_printf("h%d", count())') });
  assert.equal(
    breaksIn(report).map(({ name, level }) => [name, level]),
    [['hum', 'warning']],
  );
  assert.match(renderReport(report), /\nPASS: .* Not checked: .* at new\/hw\/fan\.c:6:\d+/);
});

test('what NEW cannot be read for is no sure removal, though one elsewhere is', () => {
  const header =
    'static inline void add_hum(ObjectClass *oc) { object_class_property_add_bool(oc, "hum", get, set); }\n';
  const files = {
    'include/hum.h': header,
    [FAN]: `#include "hum.h"\n${type('rotor', { properties: [flag('buzz')], init: 'add_hum(oc);', info: '.abstract = true' })}`,
    'hw/more.c': below('fan'),
    'hw/pump.c': device('pump'),
  };
  for (const [broken, lost] of [
    [{ [FAN]: `void f(void) {\n${files[FAN]}` }, 'fan'],
    [{ [FAN]: files[FAN].replace('field, false)', 'field, false) ] +') }, 'buzz'],
    [{ 'include/hum.h': header.replace('get, set', 'get, ] set') }, 'hum'],
    [
      {
        'include/hum.h': `void f(void) {\n${header}`,
        [FAN]: files[FAN].replace('(oc);', '(oc); dc->desc = 0;'),
      },
      'hum',
    ],
  ]) {
    const found = breaksIn(changed(files, { ...broken, 'hw/pump.c': null }));
    assert.equal(
      found.flatMap(({ name, fails }) => (fails ? name : [])),
      ['pump'],
    );
    assert.match(found.find(({ name }) => name === lost).basis, /^NEW cannot be read at new\//);
  }
});

test('broken C in a changed file does not pass in silence', () => {
  const report = changed(
    { [FAN]: device('fan') },
    { [FAN]: `${device('fan')}static const TypeInfo more = { .name = "pump",\n` },
  );
  assert.match(renderReport(report), /Not checked: .* at new\/hw\/fan\.c:\d+/);
});

test('revisions, the work tree, the index and patches give the same finding', () => {
  const project = Sandbox.repository({ ...BASE, ...FAMILY }, 'v9.1.0');
  project.commit({ 'README.rst': 'Fans.\n' }, 'Explain').commit({ [FAN]: rotor() }, 'Drop hum');
  project.write({ 'queue.mbox': `${project.git('format-patch', '--stdout', 'v9.1.0')}\n` });
  const reports = project.inside(() => [
    check('v9.1.0', 'HEAD', FULL),
    check('v9.1.0', '.', FULL),
    checkAgainst('v9.1.0', { ...FULL, staged: true }),
    checkAgainst('v9.1.0', { ...FULL, eachCommit: true }),
    check('v9.1.0', 'queue.mbox', FULL),
    check('v9.1.0', 'v9.1.0+queue.mbox', FULL),
  ]);
  const found = reports.map((report) => breaksIn(report)[0]);
  assert.is(new Set(found.map(({ fingerprint, fails }) => `${fingerprint} ${fails}`)).size, 1);
  assert.equal(
    found.slice(3).map(({ commit }) => commit.subject),
    Array(3).fill('Drop hum'),
  );
  assert.equal(lines(project.inside(() => check('v9.1.0+queue.mbox', 'HEAD', FULL))), []);
});

test('a file that git does not track yet counts, and a hunk of C that does not fit is an error', () => {
  const project = Sandbox.repository({ ...BASE, [FAN]: device('fan') }).write({
    [FAN]: null,
    'hw/air.c': device('fan'),
  });
  assert.equal(project.inside(() => checkAgainst('main', FULL)).findings, []);
  project.write({ p: `--- a/${FAN}\n+++ b/${FAN}\n@@ -1 +1 @@\n-a\n+b\n` });
  assert.match(
    refusal(() => project.inside(() => check('main', 'p', FULL))),
    "does not apply to 'main:hw/fan.c'",
  );
});

test('sides that have no code are an error for the flag, and not checked for a key', () => {
  const sandbox = new Sandbox();
  sandbox.within('old').write(BASE);
  sandbox
    .within('new')
    .write({ ...BASE, 'qemu-options.hx': '' })
    .write({ 'qemu-options.hx': null });
  assert.match(
    refusal(() => sandbox.inside(() => check('old', 'new', { devices: true }))),
    "two trees with QEMU's code",
  );
  assert.match(
    renderReport(sandbox.inside(() => check('old', 'new', FULL))),
    /PASS.*Not checked: options, devices/,
  );
});

test('every format and the notes have the finding, and a name stays text', () => {
  const project = Sandbox.repository({ ...BASE, [FAN]: device('fan', flag('<b>hum')) }).commit({
    [FAN]: device('fan'),
  });
  const report = project.inside(() => check('HEAD^', 'HEAD', FULL));
  for (const format of REPORT_FORMATS) {
    const text = renderReport(report, format);
    assert.ok(text.includes('hum') && text.includes(FAN), format);
    if (format === 'html' || format === 'junit') assert.not.match(text, '<b>hum');
  }
  assert.is(report.findings[0].witness.message, "qemu-system-x86_64 -device 'fan,<b>hum=off'");
  const notes = project.inside(() => releaseNotes('HEAD^', 'HEAD', { devices: true }));
  assert.match(renderNotes(notes), '`fan.<b>hum`');
});

test.run();
