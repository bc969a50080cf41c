// For warming up `check --devices`: a tree with the usual forms of QEMU's C and build files.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const filesOf = (isOld: boolean): Record<string, string> => ({
  VERSION: '10.0.50\n',
  'qapi/qapi-schema.json': "{ 'command': 'spin' }\n",
  'docs/about/deprecated.rst':
    'Deprecated features\n===================\n\nDevice options\n--------------\n\n' +
    "``-device fan,loud=on`` (since 9.0)\n'''''''''''''''''''''''''''''''''''\n\nUse ``speed`` instead.\n",
  'configs/targets/x86_64-softmmu.mak': 'TARGET_ARCH=x86_64\nTARGET_BASE_ARCH=i386\n',
  'configs/devices/x86_64-softmmu/default.mak': 'CONFIG_BOARD=y\n',
  'hw/Kconfig':
    'config BOARD\n    select FAN\nconfig FAN\n    default y if BOARD\n    depends on !SPICE || BOARD\n',
  'meson.build': "kvm_targets = ['x86_64-softmmu']\nsubdir('hw')\n",
  'hw/meson.build': `if have_system and host_os != 'windows'
  system_ss.add(when: 'CONFIG_FAN', if_true: files('air/fan.c'))
endif
hw_arch += {'i386': system_ss}
`,
  'include/hw/fan.h': `#ifndef FAN_H
#define FAN_H
#define TYPE_FAN "fan"
#define SPEED(n) ((n) << 1 | 1)
#if defined(CONFIG_LINUX) && !defined(SLOW)
typedef enum { SLOW, FAST = 2 } Mode;
#endif
typedef struct Fan { DeviceState parent_obj; uint8_t speed; bool loud; } Fan;
#endif
`,
  'hw/air/fan.c': `#include "hw/fan.h"
GlobalProperty hw_compat_10_0[] = { { TYPE_FAN, "speed", "3" } };
static const Property fan_properties[] = {
    DEFINE_PROP_UINT8("speed", Fan, speed, SPEED(${isOld ? 'SLOW + 1' : 'FAST'})),
    ${isOld ? 'DEFINE_PROP_BOOL("loud", Fan, loud, false), DEFINE_PROP_BOOL("old", Fan, loud, true),' : ''}
};
static void fan_init(Object *obj)
{
    Fan *fan = FAN(obj);
    for (int i = 0; i < 2 && !fan->loud; i++) {
        object_property_add_bool(obj, g_strdup_printf("blade%d", i), get, i ? set : NULL);
    }
}
static void fan_class_init(ObjectClass *oc, const void *data)
{
    DeviceClass *dc = DEVICE_CLASS(oc);
    if (dc) dc->desc = "A fan";
    device_class_set_props(dc, fan_properties);
}
static const TypeInfo types[] = {
    { .name = TYPE_FAN, .parent = TYPE_DEVICE, .instance_size = sizeof(Fan),
      .instance_init = fan_init, .class_init = fan_class_init },
};
DEFINE_TYPES(types)
`,
});

/** Gives its folder. The side `old` has two more properties, and another default. */
export function writeSampleTree(folder: string, side: string): string {
  for (const [path, text] of Object.entries(filesOf(side === 'old'))) {
    mkdirSync(dirname(join(folder, side, path)), { recursive: true });
    writeFileSync(join(folder, side, path), text);
  }
  return join(folder, side);
}
