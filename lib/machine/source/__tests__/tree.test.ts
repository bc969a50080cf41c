import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isQemuTree, readTree } from '../index.js';
import { QEMU } from './qemu.js';
import {
  catalogIn,
  defaultsOf,
  device,
  edited,
  linesOf,
  names,
  optionsOf,
  placeOf,
  treeOf,
} from './trees.js';

const reading = readTree(treeOf(QEMU));
const [x86, arm] = ['x86_64', 'arm'].map((target) => reading.catalogs.get(target));

test('each target has the devices that its build compiles, and that a user can create', () => {
  assert.equal(names(reading.catalogs), ['arm', 'x86_64']);
  assert.equal(names(x86.creatable), ['blower', 'clock', 'fan', 'fan-duct', 'rare', 'screen', 'wind']);
  assert.equal(names(arm.creatable), ['blower', 'clock', 'fan', 'wind']);
  assert.equal(
    [x86, arm].map(({ creatable }) => creatable.get('wind')),
    ['fan-duct', 'fan'],
  );
  assert.is(x86.types.entries.get('vent').isDevice, true);
  assert.equal(reading.unread(), []);
});

test('a name says what a build needs for it', () => {
  const declared = (name) => x86.types.entries.get(name).declared;
  const { devices, libraries, module } = declared('screen').needs;
  assert.equal([devices, libraries, module], [['CONFIG_SCREEN'], ['glass'], 'hw-display-screen']);
  assert.equal(
    ['screen', 'rare', 'fan-duct'].map((name) => optionsOf(declared(name))),
    ['CONFIG_SPICE', 'CONFIG_RARE', null],
  );
});

test('a property belongs to the children and the proxies of the type that declares it', () => {
  const speeds = ['fan', 'blower', 'fan-duct'].map((type) => x86.properties.get(type).entries.get('speed'));
  assert.equal(
    speeds.map(({ default: value, label, declared }) => `${value} ${label} ${declared.by}`),
    Array(3).fill('3 uint8 fan'),
  );
  assert.is(x86.properties.get('fan-duct').entries.get('inner').label, 'child<fan>');
});

test('machine types have aliases and deprecations, and expire by VERSION', () => {
  const models = [...x86.machines.entries].map(([key, { name, isDeprecated, isDefault }]) => [
    key,
    name,
    isDeprecated,
    isDefault,
  ]);
  assert.equal(models, [
    ['board', 'board-9', false, true],
    ['board-9', 'board-9', false, true],
    ['board-7', 'board-7', true, false],
  ]);
  assert.equal(names(x86.source.expired), ['board-6']);
  assert.is(placeOf(x86.machines.entries.get('board-7').declared), 'hw/board.c:20:7');
  assert.equal(names(arm.machines.entries), []);
});

test('a compat entry names the machine types that apply it', () => {
  const entries = x86.source
    .compat()
    .map(
      ({ array, driver, property, value, machines }) =>
        `${array} ${driver}.${property}=${value} [${machines}]`,
    );
  assert.equal(entries, ['hw_compat_8 fan.speed=2 [board-7]', 'hw_compat_9 fan.mode=0 []']);
  assert.equal(
    catalogIn(QEMU)
      .source.compat('speed')
      .map(({ array, machines }) => [array, machines]),
    [['hw_compat_8', ['board-7']]],
  );
});

test('CPU models come from their table, each with its own properties', () => {
  assert.equal(
    [...arm.cpuModels.entries].map(([name, { typename }]) => [
      name,
      names(arm.properties.get(typename).entries),
    ]),
    [
      ['little', []],
      ['big', ['turbo']],
    ],
  );
  assert.is(placeOf(arm.cpuModels.entries.get('big').declared), 'target/arm/cpu.c:4:47');
});

test('options, their keys and monitor commands are per target', () => {
  const options = [...x86.source.options].map(([name, each]) => [
    name,
    each.takesArgument,
    each.isListed,
    optionsOf(each),
  ]);
  assert.equal(options, [
    ['-rtc', true, true, null],
    ['-shown', false, false, 'CONFIG_SPICE'],
    ['-hidden', false, true, '!CONFIG_SPICE'],
  ]);
  assert.equal([...arm.options], ['-rtc']);
  assert.equal(
    [...x86.groups.entries.get('rtc')],
    [
      ['base', 'string'],
      ['slew', 'boolean'],
    ],
  );
  const commands = [...arm.source.monitor].map(([key, { name, parameters, isPreconfig }]) => [
    key,
    name,
    parameters,
    isPreconfig,
  ]);
  assert.equal(commands, [
    ['q', 'quit', '', true],
    ['quit', 'quit', '', true],
    ['info cores', 'info cores', 'all:-a', false],
  ]);
  assert.equal(names(x86.source.monitor), ['q', 'quit']);
});

test('a device that only Rust has is listed, with that need', () => {
  const catalog = catalogIn(edited(QEMU, { 'hw/clock.c': null }));
  assert.equal(defaultsOf(catalog, 'clock'), { ticks: 5, loud: true });
  assert.is(optionsOf(catalog.types.entries.get('clock').declared), 'CONFIG_HAVE_RUST');
});

test("a tree's own property macros, and the enums of its schema, give labels and defaults", () => {
  const before = `
static void set_default_enum(void) {}
static PropertyInfo colours = { .name = "Colour", .set = put, .enum_table = &Colour_lookup, .set_default_value = set_default_enum };
#define COLOUR(n, d) { .name = n, .info = &colours, .set_default = true, .defval.i = d }`;
  const files = {
    'qapi/paint.json': "{ 'enum': 'Colour', 'prefix': 'HUE', 'data': ['red', 'dark-red'] }\n",
    'hw/a.c': before + device('a', { properties: 'COLOUR("in", HUE_DARK_RED), COLOUR("out", 0)' }),
  };
  assert.equal(defaultsOf(catalogIn(files), 'a'), { in: 'dark-red', out: 'red' });
});

test('a tree from before Meson and Kconfig is read by its makefiles', () => {
  const files = {
    'default-configs/arm-softmmu.mak': 'include common.mak\nCONFIG_B=$(CONFIG_SPICE)\n',
    'default-configs/x86_64-softmmu.mak': 'CONFIG_C=y\n',
    'default-configs/common.mak': 'CONFIG_A=y\n',
    'Makefile.objs': 'common-obj-y += hw/\n',
    'hw/Makefile.objs':
      'obj-${CONFIG_A} += a.o\nifeq ($(CONFIG_B),y)\nobj-y += b.o\nelse\nobj-$(call lor,$(CONFIG_A),$(CONFIG_C)) += c.o\nendif\n',
    'hw/arm/Makefile.objs': 'obj-y += d.o\n',
    ...Object.fromEntries(['a', 'b', 'c', 'e'].map((name) => [`hw/${name}.c`, device(name)])),
    'hw/arm/d.c': device('d')
      .replace('device_class_set_props(dc, d_properties)', 'dc->props = d_properties')
      .replace('{  }', '{ DEFINE_PROP_BOOL("on", S, f, true), {} }'),
  };
  assert.equal(
    ['arm', 'x86_64'].map((target) => names(catalogIn(files, target).creatable)),
    [['a', 'b', 'd'], ['c']],
  );
  assert.equal(defaultsOf(catalogIn(files, 'arm'), 'd'), { on: true });
});

test('two pointers to one class are equal, so a walk up the classes ends where it should', () => {
  const init = `for (ObjectClass *each = object_get_class(obj); each != object_class_by_name(TYPE_DEVICE); each = object_class_get_parent(each))
      object_property_add_bool(obj, object_class_get_name(each), get, set);`;
  assert.equal(
    names(
      catalogIn({ 'hw/a.c': device('a', { init }) + device('b', { parent: '"a"' }) }).properties.get('b')
        .entries,
    ),
    ['a', 'b'],
  );
});

test('marks of byte order and other ends of lines change nothing', () => {
  for (const end of ['\r\n', '\r']) {
    const files = Object.fromEntries(
      Object.entries(QEMU).map(([path, text]) => [path, `\ufeff${text.replaceAll('\n', end)}`]),
    );
    assert.equal(linesOf(catalogIn(files)), linesOf(x86));
  }
});

test('a tree may lie in a folder, and a VERSION that is none is an error', () => {
  const { tree } = treeOf({
    'q/hw/a.c': device('a'),
    'other/VERSION': 'next\n',
    'other/qemu-options.hx': '',
  });
  const inside = {
    ...tree,
    filesBelow: (folder) => tree.filesBelow().filter((path) => path.startsWith(`${folder}/`)),
  };
  assert.equal(
    ['q', 'other', 'none'].map((top) => isQemuTree({ tree: inside, top })),
    [true, true, false],
  );
  assert.match(
    placeOf(readTree({ tree: inside, top: 'q' }).catalogs.get('x86_64').types.entries.get('a').declared),
    /^q\/hw\/a\.c:/,
  );
  assert.throws(() => readTree({ tree: inside, top: 'other' }), /other\/VERSION:1:1: this is no version/);
});

test.run();
