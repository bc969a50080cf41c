// A very small emulator's source, laid out as QEMU's is, and what its binary says.
import { captureText } from '../../../lib/__tests__/support/captures.js';

/** A file that registers some types, each as its name, its parent and any more members. */
function registering(...types) {
  const infos = types.map(
    ([name, parent, more = ''], index) =>
      `static const TypeInfo info${index} = { .name = "${name}", .parent = "${parent}", ${more} };\n`,
  );
  const calls = types.map((_, index) => `type_register_static(&info${index});`);
  return `${infos.join('')}static void add(void) { ${calls.join(' ')} }\ntype_init(add)\n`;
}
const ABSTRACT = '.abstract = 1';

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
  'configs/targets/x86_64-softmmu.mak': 'TARGET_ARCH=x86_64\nTARGET_BASE_ARCH=i386\n',
  'configs/targets/arm-softmmu.mak': 'TARGET_ARCH=arm\n',
  'configs/targets/s390x-softmmu.mak': 'TARGET_ARCH=s390x\n',
  'configs/devices/x86_64-softmmu/default.mak': 'CONFIG_TOYS=y\n',
  'configs/devices/arm-softmmu/default.mak': 'CONFIG_TOYS=y\n',
  'configs/devices/s390x-softmmu/default.mak': 'CONFIG_TAPE=y\n',
  Kconfig: 'source hw/Kconfig\n',
  'hw/Kconfig': 'config TOYS\n    bool\n\nconfig TAPE\n    bool\n',
  'meson.build': "subdir('hw')\n",
  'hw/meson.build': `system_ss.add(files('core.c'))
system_ss.add(when: 'CONFIG_TOYS', if_true: files('toys.c'))
system_ss.add(when: ['CONFIG_TOYS', 'CONFIG_RARE'], if_true: files('rare.c'))
system_ss.add(when: 'CONFIG_TAPE', if_true: files('tape.c'))`,
  'hw/core.c': `${registering(['device', 'object', ABSTRACT], ['machine', 'object', ABSTRACT])}
static QemuOptsList opts = { .name = "rtc", .desc = { { .name = "base", .type = QEMU_OPT_STRING },
#ifdef CONFIG_RARE
  { .name = "drift", .type = QEMU_OPT_BOOL },
#endif
  { } } };
void start(void) { qemu_add_opts(&opts); }`,
  'hw/toys.c': registering(
    ['toy', 'device', ABSTRACT],
    ['fan', 'toy'],
    ['lamp', 'toy'],
    ['pc-9.0-machine', 'machine'],
  ),
  'hw/rare.c': registering(['rare-toy', 'toy']),
  'hw/tape.c': registering(['tape', 'device']),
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
