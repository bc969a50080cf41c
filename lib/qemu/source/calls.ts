// Which calls and macros of QEMU's C declare what. Seen in include/qom/object.h, the qdev headers and boards.h of
// 2.0 to 11.0. All other macros are expanded as the tree defines them, and all other functions are followed.

/** Each number is the position of an argument. The owner of a property is always the first, and its name the second. */
export type Meaning =
  | { readonly does: 'register'; readonly count?: number }
  /** In `label`, `%` stands for the argument `type`. It has no setter if the argument `setter` is null, or `flags` lacks `WRITABLE`. */
  | {
      readonly does: 'add';
      readonly label: string;
      readonly type?: number;
      readonly setter?: number;
      readonly flags?: number;
      readonly lookup?: number;
      readonly isReadOnly?: true;
      /** The getter that returns its value, or else the address of that, and how to read it. */
      readonly value?: readonly [position: number, kind: DefaultKind];
    }
  /** Structs of `Property`: one, or an array. */
  | { readonly does: 'add-struct' | 'add-structs'; readonly count?: number }
  | { readonly does: 'alias' | 'alias-all' | 'delete' | 'find' | 'adopt' | 'compat' | 'set' }
  | { readonly does: 'default'; readonly kind: DefaultKind }
  /** Makes an object: in place at `object`, or anew. With `isChild`, the first argument gets it as a property. */
  | { readonly does: 'create'; readonly type: number; readonly object?: number; readonly isChild?: true }
  | {
      readonly does:
        'class-of' | 'class-by-name' | 'parent-class' | 'type-name' | 'is-abstract' | 'cast' | 'enum-name';
    }
  /** Whether an accelerator is in use, which is known only where the target cannot have it. */
  | { readonly does: 'accelerator'; readonly symbol: string }
  /** Calls a member of the class whose name is `prefix` and that of the CPU's base type. */
  | { readonly does: 'accelerate'; readonly prefix: string; readonly member: string }
  | { readonly does: 'architecture' }
  /** What a macro of the target's own header stands for. */
  | { readonly does: 'target-macro'; readonly header: string; readonly macro: string }
  | { readonly does: 'give'; readonly value: number };

export type DefaultKind = 'boolean' | 'signed' | 'unsigned' | 'string' | 'enum' | 'list' | 'auto';

const onBoth = (suffix: string, meaning: Meaning): [string, Meaning][] =>
  ['object', 'object_class'].map((owner) => [`${owner}_property_${suffix}`, meaning]);
const each = (names: string, meaning: Meaning): [string, Meaning][] =>
  names.split(' ').map((name) => [name, meaning]);

export const CALLS: ReadonlyMap<string, Meaning> = new Map([
  ...each('type_register type_register_static', { does: 'register' }),
  ...each('type_register_static_array', { does: 'register', count: 1 }),

  ...onBoth('add', { does: 'add', label: '%', type: 2, setter: 4 }),
  ...onBoth('add_bool', { does: 'add', label: 'bool', setter: 3, value: [2, 'boolean'] }),
  ...onBoth('add_str', { does: 'add', label: 'string', setter: 3, value: [2, 'string'] }),
  ...onBoth('add_enum', { does: 'add', label: '%', type: 2, lookup: 3, setter: 5, value: [4, 'enum'] }),
  ...onBoth('add_tm', { does: 'add', label: 'struct tm', isReadOnly: true }),
  ...onBoth('add_link', { does: 'add', label: 'link<%>', type: 2, setter: 4 }),
  ...[8, 16, 32, 64].flatMap((bits) =>
    onBoth(`add_uint${bits}_ptr`, { does: 'add', label: `uint${bits}`, flags: 3, value: [2, 'unsigned'] }),
  ),
  ...[8, 16, 32, 64].flatMap((bits) =>
    each(`object_class_static_property_add_uint${bits}_ptr`, { does: 'add', label: `uint${bits}`, flags: 3 }),
  ),
  ...each('qdev_property_add_static', { does: 'add-struct' }),
  ...each('device_class_set_props', { does: 'add-structs' }),
  ...each('device_class_set_props_n', { does: 'add-structs', count: 2 }),
  ...each('object_property_add_alias', { does: 'alias' }),
  ...each('qdev_alias_all_properties', { does: 'alias-all' }),
  ...each('object_property_del', { does: 'delete' }),
  ...onBoth('find', { does: 'find' }),
  ...each('object_property_add_child', { does: 'adopt' }),
  ...each('compat_props_add', { does: 'compat' }),

  ...each('object_property_set_default_bool', { does: 'default', kind: 'boolean' }),
  ...each('object_property_set_default_int', { does: 'default', kind: 'signed' }),
  ...each('object_property_set_default_uint', { does: 'default', kind: 'unsigned' }),
  ...each('object_property_set_default_str', { does: 'default', kind: 'string' }),
  ...each('object_property_set_default_list', { does: 'default', kind: 'list' }),
  ...each(
    'object_property_set_bool object_property_set_int object_property_set_uint object_property_set_str',
    { does: 'set' },
  ),
  ...'bit uint8 uint16 uint32 int32 uint64 string enum'
    .split(' ')
    .flatMap((type) => each(`qdev_prop_set_${type}`, { does: 'set' })),

  ...each('object_new qdev_new', { does: 'create', type: 0 }),
  ...each('object_initialize', { does: 'create', object: 0, type: 2 }),
  ...each(
    'object_initialize_child object_initialize_child_internal object_initialize_child_with_props sysbus_init_child_obj',
    { does: 'create', object: 2, type: 4, isChild: true },
  ),

  ...each('object_get_class', { does: 'class-of' }),
  ...each('object_class_by_name', { does: 'class-by-name' }),
  ...each('object_class_get_parent', { does: 'parent-class' }),
  ...each('object_get_typename object_class_get_name', { does: 'type-name' }),
  ...each('object_class_is_abstract', { does: 'is-abstract' }),
  ...each('object_dynamic_cast object_class_dynamic_cast', { does: 'cast' }),
  ...each('qapi_enum_lookup', { does: 'enum-name' }),

  ...each('tcg_enabled', { does: 'give', value: 1 }),
  ...each('qtest_enabled getenv g_getenv', { does: 'give', value: 0 }),
  ...'kvm hvf whpx nvmm hax mshv xen'
    .split(' ')
    .flatMap((name) =>
      each(`${name}_enabled`, { does: 'accelerator', symbol: `CONFIG_${name.toUpperCase()}` }),
    ),
  ...each('accel_cpu_instance_init', {
    does: 'accelerate',
    prefix: 'tcg-accel-',
    member: 'cpu_instance_init',
  }),
  ...each('target_cpu_type', { does: 'target-macro', header: 'cpu.h', macro: 'CPU_RESOLVING_TYPE' }),
  ...each('qemu_arch_available', { does: 'architecture' }),
]);

/** Where one of these is a macro, the tree's own definition leads to another of `CALLS`. */
export const EXPANDED_CALLS: ReadonlySet<string> = new Set(['object_initialize_child']);

/** The bit of `ObjectPropertyFlags`. Until 4.2 there were no flags, and no setter. */
export const WRITABLE = 2;

/** Functions of other files that declare nothing which a user can set, and so are not followed. */
export const INERT_CALL = new RegExp(
  `^(?!\\w*(?:class_init|property_add_(?!const)|add_prop|register_types))(?:${`trace_ error_ warn_ info_report module_ object_ type_ memory_region_
  address_space_ sysbus_ timer_ ptimer_ clock_ qemu_ qbus_ qdev_init_ qdev_alias_clock qdev_pass_gpios qdev_prop_set qdev_connect
  qdev_get_ qdev_set_ vmstate_ notifier_ fifo aio_ bitmap_ register_init_block device_class_set_ resettable_ cpu_exec_ kvm_ host_cpuid
  tcg_ machine_class_allow_ init_keyboard_layout xtensa_count_regs xtensa_finalize_config`
    .trim()
    .replace(/\s+/g, '|')})`,
);

/** By name and parameters. They win over the tree's, whose bodies need a compiler's knowledge of types. */
export const MACROS: Readonly<Record<string, string>> = {
  'type_init(f)': 'static void __attribute__((constructor)) __start(void) { f(); }',
  'machine_init(f)': 'type_init(f)',
  'module_init(...)': '',
  'SET_MACHINE_COMPAT(m, c)':
    'do { static GlobalProperty props[] = { c {} }; compat_props_add(m, props, __length(props)); } while (0)',
  'OBJECT(o)': '(o)',
  'OBJECT_CLASS(c)': '(c)',
  'OBJECT_CHECK(t, o, n)': '(o)',
  'INTERFACE_CHECK(t, o, n)': '(o)',
  'OBJECT_CLASS_CHECK(t, c, n)': '(c)',
  'OBJECT_GET_CLASS(t, o, n)': 'object_get_class(o)',
  'container_of(p, t, m)': '__outer(p)',
  'DO_UPCAST(t, m, p)': '__outer(p)',
  'env_archcpu(e)': '__outer(e)',
  'env_cpu(e)': '__outer(e)',
  'ARRAY_SIZE(a)': '__length(a)',
  'G_N_ELEMENTS(a)': '__length(a)',
  'MIN(a, b)': '((a) < (b) ? (a) : (b))',
  'MAX(a, b)': '((a) > (b) ? (a) : (b))',
  'MIN_CONST(a, b)': 'MIN(a, b)',
  'MAX_CONST(a, b)': 'MAX(a, b)',
  'offsetof(t, ...)': '__offset(#__VA_ARGS__)',
  'g_new(t, n)': 'g_malloc0(n)',
  'g_new0(t, n)': 'g_malloc0(n)',
  'g_autoptr(t)': 't *',
  'g_autolist(t)': 't *',
  'g_auto(t)': 't',
  g_autofree: '',
  'g_steal_pointer(p)': '(*(p))',
  ...Object.fromEntries(
    'assert g_assert g_assert_cmpint g_assert_cmpuint g_assert_not_reached qemu_build_assert type_check _Generic'
      .split(' ')
      .map((name) => [`${name}(...)`, '0']),
  ),
  ...Object.fromEntries(
    'QEMU_BUILD_BUG_ON QEMU_BUILD_BUG_MSG _Static_assert _Pragma G_GNUC_PRINTF G_DEFINE_AUTOPTR_CLEANUP_FUNC ERRP_GUARD'
      .split(' ')
      .map((name) => [`${name}(...)`, '']),
  ),
  ...Object.fromEntries(
    'G_GNUC_UNUSED G_GNUC_WARN_UNUSED_RESULT G_GNUC_NULL_TERMINATED G_GNUC_CONST G_GNUC_NO_INLINE G_NORETURN'
      .split(' ')
      .map((name) => [name, '']),
  ),
};

/** A file that uses no other macro between its declarations registers no type. */
export const INERT_USE =
  /^(?:(?:block|opts|trace)_init|FIELD|REG\d+|QEMU_BUILD_BUG_ON|Q[A-Z]+_HEAD|G_DEFINE_AUTO\w+)$/;

/** A file of a target's folder that registers a model of its CPU has one of these. */
export const REGISTERING_WORDS: readonly string[] = [
  'TypeInfo',
  'type_init',
  'DEFINE_TYPES',
  'REGISTER_CORE',
];

/** The macros that make an entry of `qemu-options.hx`. */
export const OPTION_MACROS: Readonly<Record<string, string>> = {
  'DEF(n, a, id, h, m)': '{ .name = n, .argument = a, .help = h, .arch_bitmask = m },',
  'DEFHEADING(...)': '',
  'ARCHHEADING(...)': '',
  HAS_ARG: '1',
};

/** The checked casts that `OBJECT_DECLARE_TYPE` and its kin make. */
export const CAST = /^[A-Z][A-Za-z\d_]*$/;
export const CLASS_CAST = /_GET_CLASS$/;

/** A struct starts with its base, mostly under one of the first names, and now and then under one of the second. */
export const BASE_MEMBERS: ReadonlySet<string> = new Set(['parent_obj', 'parent_class']);
export const LIKELY_BASE = /^(?:parent\w*|qdev|dev|pdev|pci_?dev|busdev|vdev|pci|i2c)$/;

/** How `set_default_value` of a `PropertyInfo` reads the default, by the name of that function. */
export const DEFAULT_KINDS: readonly (readonly [RegExp, DefaultKind])[] = [
  [/enum/, 'enum'],
  [/bool/, 'boolean'],
  [/uint/, 'unsigned'],
  [/int/, 'signed'],
  [/array/, 'list'],
  [/uuid_auto/, 'auto'],
];

export const TYPES = {
  object: 'object',
  interface: 'interface',
  device: 'device',
  machine: 'machine',
  cpu: 'cpu',
  creatable: 'user-creatable',
} as const;

/** Members of a class. Where there are several, each was the name for a time. */
export const CLASS_MEMBERS = {
  creatable: 'user_creatable',
  notCreatable: ['cannot_instantiate_with_device_add_yet', 'no_user'],
  /** Until 4.2, a device's class pointed to its array of `Property`. */
  properties: 'props',
  alias: 'alias',
  isDefault: 'is_default',
  bus: 'bus_type',
  /** Gives the class of a name that `-cpu` takes. */
  cpuByName: 'class_by_name',
  deprecation: ['deprecation_reason', 'deprecation_note'],
} as const;

/** Tables of other names for types, by their variable. A device's alias may be for some architectures only. */
export const DEVICE_ALIASES = {
  variable: 'qdev_alias_table',
  files: /^(?:(?:system|softmmu)\/[^/]+|qdev-monitor)\.c$/,
  alias: 'alias',
  name: 'typename',
  mask: 'arch_mask',
} as const;
export const CPU_ALIASES = {
  variable: 'ppc_cpu_aliases',
  files: /^target[/-]ppc\/[^/]+\.c$/,
  alias: 'alias',
  name: 'model',
  architecture: 'ppc',
} as const;

/** The type of a default that a machine type sets, and the macro that did so until 3.1. */
export const [COMPAT_ENTRY, FORMER_COMPAT] = ['GlobalProperty', 'SET_MACHINE_COMPAT'];

/** With it, a machine type takes the defaults of an earlier release. */
export const VERSIONING = /compat_props_add\s*\([^;]*_compat_\d|\bSET_MACHINE_COMPAT\s*\(/;

/** The type of a list of an option's keys. */
export const OPTION_LIST = 'QemuOptsList';

/** What `query-command-line-options` calls the values of `QemuOptType`. */
export const KEY_TYPES: readonly string[] = ['string', 'boolean', 'number', 'size'];

/** The calls that hand such a list to the command line, each with the group that it adds to; null for the list's own. */
export const GROUP_CALLS: ReadonlyMap<string, string | null> = new Map([
  ['qemu_add_opts', null],
  ['qemu_add_drive_opts', 'drive'],
]);

const DECLARING = `type_register\\w*|object_(?:class_)?property_add(?!_child|_const)\\w*|qdev_property_add_static|qdev_alias_all_properties|device_class_set_props\\w*`;

/** Marks a function as one that may declare something for its caller. */
export const DECLARING_WORD = new RegExp(`\\b(?:${DECLARING}|compat_props_add)\\b`);

/** Such a call as far as the name that it gives, in text with no spaces. */
export const DECLARING_CALL = new RegExp(`\\b(?:${DECLARING})\\s*\\([^;,]*(?:,[^;,]*)?`, 'g');

/** The types of variables that hold no name and no default of a property. */
export const INERT_VARIABLE =
  /\b(?:GlobalProperty|VMState\w+|\w+Ops|ARMCPRegInfo|RegisterAccessInfo|NetClientInfo|MemoryListener|USBDesc\w*|BlockDriver)\b/;

/** Code that has none of these can name a type without being it, its child or its proxy. */
export const TYPE_RELATION = /\.parent\b|\.(?:\w+_)?name\s*=|instance_init_common/;

/** The usual way to give a type its name, with the macro for it. */
export const NAMED_TYPE = /\.name\s*=\s*(TYPE_\w+)/g;

/** An object that makes another offers that one's properties only if its file has the second of these. */
export const MAKES_CHILD = /object_initialize|init_child|qdev_new|object_new/;
export const ADDS_ALIAS = /property_add_alias|alias_all_properties/;
export const CAST_MACRO = /_CHECK\b|_GET_CLASS\b/;

/** The members of a table through which a function comes to run while types are made. */
export const INIT_MEMBER = /init|class|props|register/;

/** The label of a property in Rust, by the type of its field. Seen in rust/hw/core of 10.2 and 11.0. */
export const RUST_LABELS: ReadonlyMap<string, string> = new Map([
  ...[8, 16, 32, 64].flatMap((bits): [string, string][] => [
    [`u${bits}`, `uint${bits}`],
    [`i${bits}`, `int${bits}`],
  ]),
  ['bool', 'bool'],
  ['usize', 'usize'],
  ['CharBackend', 'str'],
  ['CharFrontend', 'str'],
]);
