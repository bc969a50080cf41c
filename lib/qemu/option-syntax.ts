// How QEMU reads the arguments of its options. Seen in vl.c, net/net.c, blockdev.c, chardev/char.c and
// qdev-monitor.c of 7.2 and 10.2, in qemu-options.hx, and tried on Debian's 7.2.

/** The releases in which a syntax came or went. */
export const SINCE = {
  jsonDevice: '6.2',
  /** `-machine` has dotted keys, and no longer takes a key with no value. */
  dottedMachine: '6.1',
  /** The parameters of `-display sdl` and `-display gtk` are those of the schema. */
  typedDisplay: '7.1',
  /** The schema has the types and properties of objects. */
  typedObjects: '6.0',
  /** The schema has every block driver. */
  allBlockDrivers: '2.9',
  /** `-accel` sets properties of the accelerator. */
  acceleratorProperties: '5.0',
  /** `-smp` works any missing level out from `maxcpus`. */
  levelsFromMaxCpus: '6.2',
  /** `-audio` with no `model` gives the default backend. */
  audioWithoutModel: '8.2',
} as const;

export interface TypedOption {
  /** The command that has its type, as arguments or, with `isResult`, as what it returns or lists. */
  readonly command?: string;
  readonly isResult?: true;
  /** The type's name, for a source in which no command has it. */
  readonly typeName?: string;
  readonly impliedKey?: string;
  /** `dotted` keys nest. `flat` ones do not, may repeat to make a list, and may stand with no value. */
  readonly keys: 'dotted' | 'flat';
  /** The values of the implied key for which the keys are dotted all the same. */
  readonly dottedFor?: readonly string[];
  /** Keys that QEMU rewrites before it looks at the type. */
  readonly shorthands?: readonly string[];
  /** Keys that QEMU fills in where they are missing, each with a value that will do. */
  readonly defaults?: Readonly<Record<string, string>>;
  /** The release from which it takes JSON; null for none. */
  readonly json: string | null;
}

const AUDIO = {
  command: 'query-audiodevs',
  isResult: true,
  typeName: 'Audiodev',
  impliedKey: 'driver',
  keys: 'dotted',
} as const;
const NETWORK = { command: 'netdev_add', typeName: 'Netdev', impliedKey: 'type', keys: 'flat' } as const;

export const TYPED_OPTIONS: ReadonlyMap<string, TypedOption> = new Map<string, TypedOption>([
  ['-action', { command: 'set-action', keys: 'flat', json: null }],
  ['-audio', { ...AUDIO, shorthands: ['model'], defaults: { id: 'a' }, json: null }],
  ['-audiodev', { ...AUDIO, json: '4.0' }],
  ['-blockdev', { command: 'blockdev-add', impliedKey: 'driver', keys: 'dotted', json: '2.9' }],
  ['-compat', { typeName: 'CompatPolicy', keys: 'dotted', json: '6.0' }],
  [
    '-display',
    { command: 'query-display-options', isResult: true, impliedKey: 'type', keys: 'dotted', json: '3.0' },
  ],
  ['-net', { ...NETWORK, shorthands: ['ipv6-net'], defaults: { id: 'n' }, json: null }],
  ['-netdev', { ...NETWORK, dottedFor: ['stream', 'dgram'], shorthands: ['ipv6-net'], json: '7.2' }],
  [
    '-nic',
    { ...NETWORK, shorthands: ['ipv6-net', 'model', 'mac'], defaults: { id: 'n', type: 'user' }, json: null },
  ],
  ['-numa', { command: 'set-numa-node', impliedKey: 'type', keys: 'flat', json: null }],
  ['-object', { command: 'object-add', impliedKey: 'qom-type', keys: 'flat', json: '6.0' }],
]);

/** Their argument is a file's name or free text, in which no release could miss a name. */
export const FREE_TEXT_OPTIONS: ReadonlySet<string> = new Set(
  `-D -L -append -bios -cdrom -chroot -dtb -dump-vmstate -fda -fdb -hda -hdb -hdc -hdd -initrd -k -kernel -loadvm -mem-path
  -mtdblock -pflash -pidfile -prom-env -qtest-log -runas -sd -seed -shim -uuid -writeconfig -xen-domid`.split(
    /\s+/,
  ),
);

/** Arguments that every release from 2.5 on takes. Seen in vl.c and hw/watchdog/watchdog.c. */
export const LASTING_ARGUMENTS: ReadonlyMap<string, RegExp> = new Map([
  ['-vga', /^(?:none|std|cirrus|vmware|qxl|virtio)$/],
  ['-watchdog-action', /^(?:reset|shutdown|poweroff|pause|debug|none|inject-nmi)$/],
]);

/** No other program is likely to have these, so they tell QEMU's command line where its name does not. */
export const TELLING_OPTIONS: ReadonlySet<string> = new Set(
  `-M -accel -blockdev -cdrom -chardev -cpu -device -drive -enable-kvm -global -hda -machine -netdev -nodefaults
  -nographic -object -qmp -smp`.split(/\s+/),
);

/** Options that one release lists, and crashes on. Tried on the emulators. */
export const BROKEN_IN: ReadonlyMap<string, string> = new Map([['-overcommit', '3.0.0']]);

export const MACHINE_OPTIONS: readonly string[] = ['-machine', '-M'];

/** One name for an option that has two. */
export const usualNameOf = (option: string): string =>
  MACHINE_OPTIONS.includes(option) ? '-machine' : option;

/** The keys of `-smp` that multiply to the number of CPUs. */
export const SMP_LEVELS: readonly string[] =
  'drawers books sockets dies clusters modules cores threads'.split(' ');

/** Accelerators that need another kind of host than the captured emulators ran on, with the release that brought each. */
export const HOST_ACCELERATORS: ReadonlyMap<string, string> = new Map([
  ['kvm', '2.0'],
  ['xen', '2.0'],
  ['hax', '2.9'],
  ['hvf', '2.12'],
  ['whpx', '2.12'],
  ['nvmm', '6.1'],
  ['mshv', '10.2'],
  ['nitro', '11.0'],
]);

/** What `-accel` took before accelerators had properties. */
export const UNTYPED_ACCELERATOR_KEYS: readonly string[] = ['thread'];

/** The cards that `-audio` can add on some target, with the release from which it can. Seen in hw/audio/. */
export const SOUND_MODELS: ReadonlyMap<string, string> = new Map([
  ...['ac97', 'adlib', 'cs4231a', 'es1370', 'gus', 'hda', 'sb16'].map((model) => [model, '7.1'] as const),
  ['virtio', '8.2'],
]);

/** A name for a network card that is no device's. Seen in the `pci_nic_init` functions of 2.12 and 10.2. */
export const CARD_ALIASES: readonly string[] = ['virtio'];

/** The keys of `-object` and `object-add` that are no properties. */
export const OBJECT_KEYS = { type: 'qom-type', id: 'id', nested: 'props' } as const;

export const OBJECT_ADD = 'object-add';

/** Keys of `-machine` that are no properties of the machine. */
export const MACHINE_KEYS: readonly string[] = [
  'type',
  'accel',
  'igd-passthru',
  'kernel-irqchip',
  'kvm-shadow-mem',
];

export const DEVICE_ADD = 'device_add';

/** Keys of `-device` and `device_add` that are no properties of the device. */
export const DEVICE_KEYS: readonly string[] = ['driver', 'bus', 'id'];

/** `-display vnc=` is `-vnc` by another name, and two kinds of display were typed only from `SINCE.typedDisplay`. */
export const DISPLAY = { vnc: /^vnc=/, typedLate: /^(?:sdl|gtk),/ } as const;

/** The union whose tag lists the kinds of character device. */
export const CHARDEV_KINDS = { option: '-chardev', command: 'chardev-add', member: 'backend' } as const;

/** What `-drive` does not know goes to the driver that `command` types. With no format, a plain image tells its own. */
export const DRIVE = {
  option: '-drive',
  command: 'blockdev-add',
  formatKeys: ['format', 'driver'],
  imageKey: 'file',
  /** It takes the values that the driver for files has for it. */
  asyncKey: 'aio',
  probedImage: /^(?!json:)./,
} as const;

/** The values of keys that QEMU lists as strings. The same in blockdev.c, block.c and vl.c or rtc.c of 2.5 to 11.0. */
export const KEY_VALUES: ReadonlyMap<string, readonly string[]> = new Map([
  ['-drive if', ['none', 'ide', 'scsi', 'floppy', 'pflash', 'mtd', 'sd', 'virtio', 'xen']],
  ['-drive cache', ['none', 'off', 'directsync', 'writeback', 'writethrough', 'unsafe']],
  ['-drive media', ['disk', 'cdrom']],
  ['-drive discard', ['off', 'ignore', 'on', 'unmap']],
  ['-drive rerror', ['ignore', 'stop', 'report']],
  ['-drive werror', ['ignore', 'stop', 'report', 'enospc']],
  ['-rtc base', ['utc', 'localtime']],
  ['-rtc clock', ['host', 'rt', 'vm']],
  ['-rtc driftfix', ['none', 'slew']],
]);

/** Those of them that take a date too. */
export const DATED_KEYS: readonly string[] = ['-rtc base'];

export interface OverridingOption {
  readonly impliedKey?: string;
  /** All options of this name on a line add up to one. */
  readonly isMerged: boolean;
  /** Before this release, each value is read but for the keys in `always`. */
  readonly since?: string;
  readonly always?: readonly string[];
  /** The keys of which each value is read all the same. */
  readonly never?: RegExp;
}

/** Older names of `-drive` parameters, which it renames and does not describe. */
export const DRIVE_ALIASES = /^(?:(?:iops|bps)(?:_rd|_wr)?(?:_max)?|iops_size|group|readonly|cache)$/;

/** Where QEMU reads only the last value of a key. Tried on Debian's 5.2, 7.2 and 10.0, and dated by vl.c. */
export const OVERRIDING_OPTIONS: ReadonlyMap<string, OverridingOption> = new Map([
  ['-action', { isMerged: true }],
  ['-boot', { impliedKey: 'order', isMerged: true, since: '7.1' }],
  ['-drive', { isMerged: false, never: DRIVE_ALIASES }],
  ['-machine', { impliedKey: 'type', isMerged: true, since: SINCE.dottedMachine, always: ['type', 'accel'] }],
  ['-rtc', { isMerged: true }],
  ['-smp', { impliedKey: 'cpus', isMerged: true, since: '6.1' }],
]);

/** The accelerator that needs nothing of the host, so QEMU never goes on to the next. */
export const SURE_ACCELERATOR = 'tcg';

/** What an `id` may be, and the options that hold theirs to that and to being the only one. Tried on Debian's 5.2 to 10.0. */
export const IDENTIFIER = /^[A-Za-z][\w.-]*$/;
export const IDENTIFIED_OPTIONS: ReadonlyMap<string, { readonly needsOne?: true }> = new Map([
  ['-chardev', { needsOne: true }],
  ['-device', {}],
  ['-drive', {}],
  ['-netdev', {}],
  ['-object', {}],
]);

/** Block drivers that work with `-drive` in releases whose schema lacks them. */
export const UNTYPED_DRIVE_FORMATS: readonly string[] = ['blkreplay', 'iser'];

/** The block drivers that take, beside the parameters of `-drive`, just what the schema lists. */
export const TYPED_DRIVE_FORMATS: readonly string[] = ['raw', 'qcow2'];

/** With it, QEMU prints a list and ends. */
export function asksForHelp(text: string): boolean {
  return text === 'help' || text === '?';
}

export const BOOLEAN_WORDS: ReadonlyMap<string, boolean> = new Map([
  ...['on', 'yes', 'true', 'y'].map((word) => [word, true] as const),
  ...['off', 'no', 'false', 'n'].map((word) => [word, false] as const),
]);

/** The system emulators by file name, with the target where the name has it. Seen in Debian, RHEL and libvirt's tests. */
export const EMULATOR_NAME = /^(?:qemu-system-([a-z\d_]+?)(?:w?\.exe|-[\w.-]+)?|qemu-kvm|qemu|kvm)$/;

export const AGENT_NAME = /^qemu-ga(?:\.exe)?$/;

/** What QEMU takes in these depends on the machine type, or on what the other options give. */
export const MACHINE_BOUND_OPTIONS: ReadonlySet<string> = new Set([
  '-M',
  '-machine',
  '-global',
  '-numa',
  '-smp',
]);

/** The sections, in 2.10 to 10.2, on what a command line of the system emulator names. */
export const SECTIONS_ON_STARTING = /^system emulator|\b(?:devices|machines|options)$/i;
