// A very small emulator's source, laid out as QEMU's is, and what its binary says.
import { captureText } from '../../../lib/__tests__/support/captures.js';

const type = (name, parent, more = '') =>
  `static const TypeInfo info = { .name = ${name}, .parent = ${parent}, ${more} };\n`;

export const TREE = {
  VERSION: '9.0.0\n',
  'qapi/qapi-schema.json': "{ 'command': 'stop' }",
  'qga/qapi-schema.json': "{ 'command': 'guest-ping' }",
  'qemu-options.hx': `
DEF("help", 0, QEMU_OPTION_h, "-h or -help  this (and no more)\\n", QEMU_ARCH_ALL)
SRST
#if it's only text
ERST
#ifdef CONFIG_BELL
DEF("bell", HAS_ARG, QEMU_OPTION_bell,
#ifndef _WIN32
    "-bell tone, length\\n"
#endif
    , QEMU_ARCH_I386 | QEMU_ARCH_ARM)
#else
DEF("mute", 0, QEMU_OPTION_mute, "", QEMU_ARCH_ALL)
#endif
`,
  'system/vl.c': 'static const QEMUOption all[] = { { "h", 0, QEMU_OPTION_h, QEMU_ARCH_ALL }, { NULL } };',
  'hmp-commands.hx':
    '    {\n .name = "r|ring",\n .args_type = "loud:-l," "times:i?",\n .help = "a, {b}",\n .flags = "p",\n    },\n',
  'hmp-commands-info.hx':
    '#if defined(TARGET_I386)\n    {\n .name = "bell",\n .args_type = "",\n    },\n#endif\n',
  'qga/main.c': `const char *sopt = "hw::";
const struct option lopt[] = {
  { "help", 0, NULL, 'h' }, /* { "old", 0, NULL, 'o' } */
#ifdef _WIN32
  { "wait", 2, NULL, 'w' },
#endif
  { NULL, 0, NULL, 0 }
};`,
  'include/toys.h': `#define TYPE_DEVICE "device"
#define TYPE_TOY "toy"
#define NAMED(what, suffix) (#what "-" suffix)
#define DEFINE_BOARD(id) static const TypeInfo id##_info = { .name = NAMED(id, "machine"), .parent = "machine" };`,
  'configs/devices/x86_64-softmmu/default.mak': 'include ../common.mak\n',
  'configs/devices/common.mak': 'CONFIG_PC=y\n',
  'hw/Kconfig': `config PC\n bool\n select BUS\nconfig BUS\n bool
config RARE\n bool\n default y\n depends on BUS && SOME_LIBRARY\nconfig TAPE\n bool\n default y\n depends on MAINFRAME
config MAINFRAME\n bool\n`,
  'hw/toys/meson.build': `ss.add(files('fan.c'))
ss.add(when: 'CONFIG_RARE', if_true: files(
  'rare.c'))
tape_ss.add(files('tape.c'))
ss.add_all(when: 'CONFIG_TAPE', if_true: tape_ss)`,
  'hw/toys/fan.c': `${type('"fan"', 'TYPE_TOY')}static Property all[] = {
  DEFINE_PROP_UINT8("speed", Fan, speed, 1),
#ifdef CONFIG_SOME_LIBRARY
  DEFINE_PROP_BOOL("turbo", Fan, turbo, false),
#endif
#ifdef TARGET_S390X
  DEFINE_PROP_BOOL("huge", Fan, huge, false),
#endif
};
static QemuOptsList opts = { .name = "rtc", .desc = { { .name = "base", .type = QEMU_OPT_STRING },
#ifdef CONFIG_SOME_LIBRARY
  { .name = "drift", .type = QEMU_OPT_BOOL },
#endif
} };`,
  'hw/toys/rare.c': `static void init(ObjectClass *oc) { dc->user_creatable = false; }
${type('NAMED(rare, TYPE_TOY)', 'TYPE_TOY')}${type('"rare-part"', 'TYPE_TOY', '.class_init = init')}`,
  'hw/toys/tape.c': type('"tape"', 'TYPE_DEVICE'),
  'hw/i386/boards.c': `DEFINE_BOARD(cloud)\n${type('"pc-1.0-machine"', '"machine"')}`,
  'hw/s390x/boards.c': 'DEFINE_BOARD(mainframe)\n',
  'accel/all.c': type('"kvm-accel"', '"accel"') + type('"hvf-accel"', '"accel"'),
  'target/i386/kvm.c': '',
  'target/s390x/cpu.c': '',
};

export function capture(options = {}) {
  const colour = { type: 'str', description: 'Its colour, red/green', 'default-value': 'red' };
  const text = captureText({
    version: '9.0.0',
    devices: { fan: { colour, speed: 'uint8' }, lamp: { colour } },
    parents: { fan: 'toy', lamp: 'toy' },
    machines: { 'pc-9.0': { alias: 'pc', properties: { usb: 'bool' } } },
    cpus: { slow: { properties: {} } },
    groups: { rtc: { base: 'string' } },
    ...options,
  });
  const lists = {
    machine: [
      { name: 'machine', abstract: true },
      { name: 'pc-9.0-machine', parent: 'machine' },
    ],
    'user-creatable': [],
    accel: [{ name: 'accel', abstract: true }],
  };
  const more = Object.entries(lists).flatMap(([base, types]) => [
    { execute: 'qom-list-types', arguments: { implements: base, abstract: true } },
    { return: types },
  ]);
  return (
    text.replaceAll('{"name":"toy",', '{"name":"toy","abstract":true,') +
    more.map((each) => `${JSON.stringify(each)}\n`).join('')
  );
}
