// A small tree with two targets, and one of each kind of declaration.
import { device } from './trees.js';

const versioned = `
#define BOARD(major) \\
    static void board_##major##_class(ObjectClass *oc, void *data) { board_##major(MACHINE_CLASS(oc)); } \\
    static TypeInfo board_##major##_info = { .name = MACHINE_TYPE_NAME("board-" #major), .parent = TYPE_MACHINE, .class_init = board_##major##_class }; \\
    static void board_##major##_register(void) { if (TOO_OLD(major)) return; type_register_static(&board_##major##_info); } \\
    type_init(board_##major##_register)
`;

export const QEMU = {
  VERSION: '9.0.0\n',
  'configs/targets/x86_64-softmmu.mak': 'TARGET_ARCH=x86_64\nTARGET_BASE_ARCH=i386\n',
  'configs/targets/arm-softmmu.mak': 'TARGET_ARCH=arm\n',
  'configs/devices/x86_64-softmmu/default.mak': 'CONFIG_BOARD=y\nCONFIG_RARE=n\n',
  'configs/devices/arm-softmmu/default.mak': '',
  'Kconfig.host': 'config SPICE\n    bool\nconfig HAVE_RUST\n    bool\n',
  'hw/Kconfig': `
config BOARD
    bool
    select DUCT
config DUCT
    bool
config SCREEN
    default y
    depends on DUCT && SPICE
config RARE
    default y if BOARD
config STRAY
    bool
config CLOCK_C
    default y if !HAVE_RUST
config CLOCK_RUST
    default y if HAVE_RUST
`,
  'meson.build':
    "kvm_targets = ['x86_64-softmmu']\nsubdir('hw')\nsubdir('target/arm')\nsystem_ss.add(files('system/vl.c', 'system/qdev-monitor.c'))\n",
  'hw/meson.build': `
system_ss.add(files('air/fan.c', 'air/blower.c'))  # 'dead.c'
system_ss.add(when: 'CONFIG_DUCT', if_true: files(
  'duct/fan-duct.c',
))
system_ss.add(when: 'CONFIG_RARE', if_true: files('rare.c'))
system_ss.add(when: 'CONFIG_STRAY', if_true: files('stray.c'))
system_ss.add(when: 'CONFIG_CLOCK_C', if_true: files('clock.c'))
if glass.found()
  screen_ss = ss.source_set()
  screen_ss.add(when: 'CONFIG_SCREEN', if_true: files('screen.c'))
  shown += {'screen': screen_ss}
endif
modules += {'hw-display': shown}
board_ss = ss.source_set()
board_ss.add(files('board.c'))
hw_arch += {'i386': board_ss}
`,
  'include/hw/fan.h':
    '#define TYPE_FAN "fan"\n#define FAN_SPEED 3\n#define TOO_OLD(major) (QEMU_VERSION_MAJOR - major > 2)\nenum { SLOW, FAST };\n',
  'hw/air/fan.c': `#include "hw/fan.h"\nstatic void fan_realize(DeviceState *dev) { spin(1); }${device(
    'TYPE_FAN',
    {
      properties: 'DEFINE_PROP_UINT8("speed", S, f, FAN_SPEED), DEFINE_PROP_UINT8("mode", S, f, FAST),',
      classInit: 'dc->realize = fan_realize;',
    },
  )}`,
  'hw/air/blower.c': `#include "hw/fan.h"${device('blower', { parent: 'TYPE_FAN' })}${device('vent', { parent: 'TYPE_SYS_BUS_DEVICE' })}`,
  'hw/duct/fan-duct.c': `#include "hw/fan.h"${device('fan-duct', {
    init: 'Duct *s = DUCT(obj); object_initialize_child(obj, "inner", &s->fan, TYPE_FAN); qdev_alias_all_properties(DEVICE(&s->fan), obj);',
  })}`,
  ...Object.fromEntries(['rare', 'stray', 'screen', 'dead'].map((name) => [`hw/${name}.c`, device(name)])),
  'hw/clock.c': device('clock', { properties: 'DEFINE_PROP_UINT8("ticks", S, f, 5)' }),
  'rust/hw/clock/meson.build': "rust_devices_ss.add(when: 'CONFIG_CLOCK_RUST', if_true: [clock])\n",
  'rust/hw/clock/src/lib.rs': `
pub const TYPE_CLOCK: &CStr = c"clock";
const TICKS: u8 = 1 << 2;
pub struct Clock {
    // #[property] is no attribute here.
    #[property(rename = "ticks", default = TICKS + 1)]
    count: u8,
    #[property(default = true)]
    pub loud: bool,
}
unsafe impl ObjectType for Clock {
    const TYPE_NAME: &'static CStr = crate::TYPE_CLOCK;
}
impl ObjectImpl for Clock {
    type ParentType = DeviceState;
}
unsafe impl ObjectType for DeviceState {
    const TYPE_NAME: &'static CStr = c"device";
}
`,
  'hw/board.c': `#include "hw/fan.h"${versioned}
GlobalProperty hw_compat_8[] = { { TYPE_FAN, "speed", "2" } };
GlobalProperty hw_compat_9[] = { { "fan", "mode", "0" } };
static void board_9(MachineClass *mc) { mc->alias = "board"; mc->is_default = true; }
BOARD(9)
static void board_7(MachineClass *mc)
{
    board_9(mc);
    mc->alias = NULL;
    mc->is_default = false;
    mc->deprecation_reason = "old";
    compat_props_add(mc->compat_props, hw_compat_8, ARRAY_SIZE(hw_compat_8));
}
BOARD(7)
static void board_6(MachineClass *mc) { board_7(mc); }
BOARD(6)
`,
  'target/arm/meson.build': "arm_ss.add(files('cpu.c'))\ntarget_arch += {'arm': arm_ss}\n",
  'target/arm/cpu.c': `
#define TYPE_ARM_CPU "arm-cpu"
typedef struct { const char *name; bool turbo; } Core;
static const Core cores[] = { { "little" }, { "big", true } };
static void core_class(ObjectClass *oc, void *data) { ARM_CPU_CLASS(oc)->core = data; }
static void core_init(Object *obj)
{
    if (ARM_CPU_GET_CLASS(obj)->core->turbo) object_property_add_bool(obj, "turbo", get, set);
}
static const TypeInfo base = { .name = TYPE_ARM_CPU, .parent = TYPE_CPU, .abstract = true, .instance_init = core_init };
static void register_cores(void)
{
    type_register_static(&base);
    for (size_t i = 0; i < ARRAY_SIZE(cores); i++) {
        TypeInfo info = { .parent = TYPE_ARM_CPU, .class_init = core_class, .class_data = (void *)&cores[i] };
        info.name = g_strdup_printf("%s-" TYPE_ARM_CPU, cores[i].name);
        type_register(&info);
    }
}
type_init(register_cores)
`,
  'system/qdev-monitor.c': `
typedef struct { const char *typename, *alias; uint32_t arch_mask; } Alias;
static const Alias qdev_alias_table[] = { { "fan-duct", "wind", QEMU_ARCH_I386 }, { "fan", "wind", QEMU_ARCH_ALL & ~QEMU_ARCH_I386 }, { } };
`,
  'system/vl.c': `
static QemuOptsList rtc = { .name = "rtc", .desc = { { .name = "base" }, { .name = "slew", .type = QEMU_OPT_BOOL }, { } } };
static QemuOptsList inner = { .name = "rtc", .desc = { { .name = "private" }, { } } };
void start(void) { qemu_add_opts(&rtc); }
`,
  'qemu-options.hx': `HXCOMM It's a comment.
DEFHEADING(All:)
DEF("rtc", HAS_ARG, QEMU_OPTION_rtc, "-rtc base=" DEFAULT_BASE "\\n", QEMU_ARCH_ALL)
SRST
DEF("prose") isn't an option.
ERST
#ifdef CONFIG_SPICE
DEF("shown", 0, QEMU_OPTION_shown, "", QEMU_ARCH_I386)
#else
DEF("hidden", 0, QEMU_OPTION_hidden, "-hidden\\n", QEMU_ARCH_I386)
#endif
`,
  'hmp-commands.hx': '{\n .name = "q|quit", .args_type = "", .flags = "p",\n},\n',
  'hmp-commands-info.hx':
    '#if defined(TARGET_ARM)\n{\n .name = "cores", .args_type = "all:-a",\n},\n#endif\n',
};
