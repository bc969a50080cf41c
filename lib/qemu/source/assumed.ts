// What is assumed of a part of a tree, such as a folder with one device: the base types, and the macros that declare.
// A whole tree has its own, and whatever a part has of its own wins. The names are those of 9.0 to 11.0.

/** A tree that lacks this file is a part. */
export const MARK_OF_WHOLE = 'include/qom/object.h';

/** Where no target is configured, every file counts as built for this one. */
export const ASSUMED_TARGET = 'x86_64';

/** Each with its macro, its parent, and what its class says of `user_creatable`. */
const BASES: readonly (readonly [macro: string, name: string, parent: string, creatable?: number])[] = [
  ['DEVICE', 'device', 'object', 1],
  ['SYS_BUS_DEVICE', 'sys-bus-device', 'device', 0],
  ['DYNAMIC_SYS_BUS_DEVICE', 'dynamic-sysbus-device', 'sys-bus-device', 1],
  ['PCI_DEVICE', 'pci-device', 'device'],
  ['ISA_DEVICE', 'isa-device', 'device'],
  ['USB_DEVICE', 'usb-device', 'device'],
  ['SCSI_DEVICE', 'scsi-device', 'device'],
  ['IDE_DEVICE', 'ide-device', 'device'],
  ['I2C_SLAVE', 'i2c-slave', 'device'],
  ['SSI_PERIPHERAL', 'ssi-peripheral', 'device'],
  ['VIRTIO_DEVICE', 'virtio-device', 'device'],
  ['CPU', 'cpu', 'device', 0],
  ['MACHINE', 'machine', 'object'],
  ['MEMORY_BACKEND', 'memory-backend', 'object'],
];

/** The end of a `DEFINE_PROP_` macro's name, with its label and how its default is read. */
const PROPERTIES: readonly (readonly [macro: string, label: string, kind?: string, cast?: string])[] = [
  ...[8, 16, 32, 64].map((bits) => [`UINT${bits}`, `uint${bits}`, 'uint', `uint${bits}_t`] as const),
  ...[32, 64].map((bits) => [`INT${bits}`, `int${bits}`, 'int', `int${bits}_t`] as const),
  ['SIZE', 'size', 'uint', 'uint64_t'],
  ['SIZE32', 'size', 'uint', 'uint32_t'],
  ['BOOL', 'bool', 'bool', 'bool'],
  ['ON_OFF_AUTO', 'OnOffAuto', 'enum', 'int'],
  ...['STRING', 'CHR', 'DRIVE', 'NETDEV', 'MACADDR', 'UUID'].map((macro) => [macro, 'str'] as const),
];

const propertyMacro = ([macro, label, kind, cast]: (typeof PROPERTIES)[number]): string =>
  kind
    ? `static void assumed_${macro}_${kind}(void) {}
static PropertyInfo assumed_${macro} = { .type = "${label}", .set = 1, .set_default_value = assumed_${macro}_${kind}, .enum_table = &assumed_choices };
#define DEFINE_PROP_${macro}(n, s, f, d) { .name = n, .info = &assumed_${macro}, .offset = offsetof(s, f), .set_default = 1, .defval.u = (${cast})(d) }`
    : `static PropertyInfo assumed_${macro} = { .type = "${label}", .set = 1 };
#define DEFINE_PROP_${macro}(n, ...) { .name = n, .info = &assumed_${macro} }`;

const header = (): string => `
#define TYPE_OBJECT "object"
#define TYPE_INTERFACE "interface"
#define TYPE_USER_CREATABLE "user-creatable"
${BASES.map(([macro, name]) => `#define TYPE_${macro} "${name}"`).join('\n')}
${['KiB', 'MiB', 'GiB', 'TiB'].map((unit, index) => `#define ${unit} (1ULL << ${10 * index + 10})`).join('\n')}
#define BIT(n) (1ULL << (n))
enum { ON_OFF_AUTO_AUTO, ON_OFF_AUTO_ON, ON_OFF_AUTO_OFF };
enum { QEMU_OPT_STRING, QEMU_OPT_BOOL, QEMU_OPT_NUMBER, QEMU_OPT_SIZE };
enum { OBJ_PROP_FLAG_READ = 1, OBJ_PROP_FLAG_WRITE, OBJ_PROP_FLAG_READWRITE };
typedef struct { char *driver, *property, *value; } GlobalProperty;
static QEnumLookup assumed_choices = { .array = (char *[]) { "auto", "on", "off" } };
${PROPERTIES.map(propertyMacro).join('\n')}
static PropertyInfo assumed_LINK = { .create = 1 };
#define DEFINE_PROP_LINK(n, s, f, t, ...) { .name = n, .info = &assumed_LINK, .link_type = t }
#define DEFINE_PROP_BIT(n, s, f, b, d) DEFINE_PROP_BOOL(n, s, f[b], d)
#define DEFINE_PROP_BIT64(n, s, f, b, d) DEFINE_PROP_BOOL(n, s, f[b], d)
#define DEFINE_PROP_END_OF_LIST() {}
#define object_initialize_child(p, n, c, t) object_initialize_child_internal(p, n, c, 0, t)
#define TYPE_MACHINE_SUFFIX "-machine"
#define MACHINE_TYPE_NAME(n) n TYPE_MACHINE_SUFFIX
#define DEFINE_TYPES(a) static void __attribute__((constructor)) assumed_##a(void) { type_register_static_array(a, ARRAY_SIZE(a)); }
#define DEFINE_MACHINE(n, f) static TypeInfo assumed_##f[] = { { .name = MACHINE_TYPE_NAME(n), .parent = TYPE_MACHINE, .class_init = f } }; DEFINE_TYPES(assumed_##f)
`;

const bases = (): string => `
${[0, 1].map((flag) => `static void creatable_${flag}(DeviceClass *class) { class->user_creatable = ${flag}; }`).join('\n')}
static TypeInfo bases[] = {
${BASES.map(([, name, parent, flag]) => `{ .name = "${name}", .parent = "${parent}", .abstract = 1, .class_init = ${flag === undefined ? 0 : `creatable_${flag}`} },`).join('\n')}
};
DEFINE_TYPES(bases)
`;

/** As C, which is read as the tree's own is. */
export const ASSUMED_FILES = { header, bases } as const;
