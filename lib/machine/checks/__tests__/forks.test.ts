// A dump or a source tree may be a fork's. What it lists counts, and upstream's releases fill in only what they rule out.
import { test } from 'uvu';
import { captured } from '../../../__tests__/support/captures.js';
import { table } from '../../../__tests__/support/tables.js';
import { trialOf, trialTable } from '../../../__tests__/support/trials.js';
import { Decimal } from '../../../base/json/value.js';
import { schemaFromText } from '../../../index.js';
import { UNKNOWN } from '../../command-line/word.js';

const tree = (version, text = "{ 'command': 'qmp_capabilities' }") =>
  schemaFromText({ 'schema.json': text, ...(version && { VERSION: version }) });
const [NO_DEVICES, NO_MACHINES, NO_CPUS] = ['? devices and', '? machine types and', '? CPU models and'];
const NO_GROUPS = "? the parameters of -drive, -m and the like: a schema's source does not tell";

trialTable('a tree lacks what upstream removed, and may have what came later', tree('9.1.0'), [
  ['-no-hpet', 'unknown-option -no-hpet: * removed in 9.0]'],
  ['-shim a', '? the option -shim: upstream brought it in 10.0, but this may be a fork'],
  ['-vendor', "? the option -vendor: a schema's source has no help text|"],
  ['-device ide-drive,cyls=1', 'unknown-device -device.driver: * removed in 6.0]', NO_DEVICES],
  ['-device virtio-blk-pci,scsi=off', 'unknown-property -device.scsi: * removed in 9.1]', NO_DEVICES],
  ['-device $,scsi=off'],
  ['-device e1000,colour=1', NO_DEVICES],
  ['-device uefi-vars-x64', NO_DEVICES],
  ['-M pc-0.15', 'unknown-machine -M', NO_MACHINES],
  ['-M pc-q35-10.0', NO_MACHINES],
  ['-M pc-q35-rhel9.2.0', "? the machine type 'pc-q35-rhel9.2.0'", NO_MACHINES],
  ['-cpu Icelake-Client', 'unknown-cpu-model -cpu', NO_CPUS],
  ['-drive id=a,cyls=1', 'unknown-member -drive.cyls', NO_GROUPS],
  ['-qmp unix:a'],
  ['-global virtio-blk-pci.scsi=off', 'idle-global -global.scsi: * removed in 9.1]', NO_DEVICES],
  ['-global e1000.vlan=1', 'idle-global -global.vlan', NO_DEVICES],
  ['-global cxl-type3.memdev=m', 'deprecated -global.memdev', NO_DEVICES],
  [
    '-nic user,model=e1000',
    '? the argument of -nic: this schema does not have its type',
    "? the network card 'e1000': a schema's",
  ],
  ['-accel mshv'],
  ['-accel tcg,colour=1', "? the * 'colour': upstream's 9.1 lacks it, but this may be a fork"],
  ['-accel hax', 'retired -accel.accel: * removed in 8.2]'],
  ['-audio none,model=vendor', '? the argument of -audio', "? the sound card 'vendor': upstream lacks it"],
  ['nios2: -S'],
  ['agent: --blacklist a', 'unknown-option --blacklist'],
  ['-device e1000,vlan=1,colour=1', 'unknown-property -device.vlan', NO_DEVICES],
  ['-M pc-0.15 -M usb=on', 'unknown-machine -M', NO_MACHINES, NO_MACHINES],
  ['-M q35,enforce-config-section=on', 'unknown-property -M.enforce-config-section', NO_MACHINES],
  ['-device ide-drive,drive=a', 'unknown-device', NO_DEVICES],
]);

trialTable('a tree may have mended an option', tree('3.0.0'), [['-overcommit mem-lock=off', NO_GROUPS]]);

trialTable('a tree with no version has no dates', tree(null), [
  ['-S', "? the names of options: a schema's source has no help text, and no version"],
  ['-vendor', '? the option -vendor: * and no version'],
  [
    '-accel tcg,thread=multi',
    '? the names of options',
    "? the accelerator 'tcg': it is not known which release",
  ],
  ['agent: --verb', "'--verbose': it is not known which release this is"],
]);

trialTable('a tree between two releases may be either', tree('8.0.50'), [
  ['-accel tcg,one-insn-per-tb=on', "'one-insn-per-tb': it is not known of this version"],
]);

const BINARY = {
  version: '10.2.0',
  devices: {
    'virtio-blk-pci': {
      scsi: 'bool',
      vlan: 'int32',
      policy: { type: 'Policy', 'default-value': 'stop' },
      blob: 'a blob',
    },
    'ide-drive': {},
    lamp: null,
  },
  parents: { 'virtio-blk-pci': 'rotor', 'ide-drive': 'rotor' },
  machines: {
    'pc-0.15': { 'is-default': true, properties: { 'enforce-config-section': 'bool' } },
    'board-1.0': {},
    'board-2.0': { properties: { light: 'bool' } },
  },
  cpus: { 'Icelake-Client': { properties: { a_b: 'bool', migratable: 'bool' } }, plain: {} },
  groups: { drive: { cyls: 'number', format: 'string' }, name: {}, memory: { size: 'size' } },
  preface: {
    options: [
      '-machine',
      '-M',
      '-cpu',
      '-device',
      '-global',
      '-drive',
      '-name',
      '-m',
      '-no-hpet',
      '-accel',
      '-rtc',
    ],
  },
};
const FORK = captured(BINARY);

trialTable('a fork keeps what it lists', FORK, [
  ['-no-hpet -device ide-drive -device virtio-blk-pci,scsi=off -global virtio-blk-pci.scsi=off'],
  ['-M pc-0.15,enforce-config-section=on -cpu Icelake-Client -drive cyls=1'],
  ['-device virtio-blk-pci,vlan=1', 'retired -device.vlan'],
]);

trialTable('a fork lacks what it does not list', FORK, [
  ['-S', "unknown-option -S: there is no option '-S' in this build, though upstream's 10.2 has it|"],
  ['-devise a', "unknown-option -devise: there is no option '-devise'; did you mean '-device'?|"],
  ['-device e1000', "there is no device 'e1000' in this build, though upstream's 10.2 has it|"],
  ['-device virtio-blk-ccw', "there is no device 'virtio-blk-ccw' for x86_64|"],
  ['-global e1000.mac=a', "idle-global -global: there is no device 'e1000', so this has no effect|"],
  ['-m 1,slots=1', "unknown-member -m.slots: there is no parameter 'slots'|"],
  ['-M pc-q35-rhel9.2.0', 'unknown-machine -M'],
]);

trialTable('what a dump does not tell is a doubt', FORK, [
  ['-device lamp'],
  ['-device lamp,lit=on', "? the properties of device 'lamp': QEMU was not asked about it"],
  ['-global lamp.lit=on', "? the properties of device 'lamp': QEMU was not asked about it"],
  [
    '-global virtio-blk-pci.blob=1',
    "? the value of property 'blob': QEMU does not say what a 'a blob' takes",
  ],
  ['-device virtio-blk-pci,blob=$,policy=stop'],
  ['-device virtio-blk-pci,policy=go', "? the value of property 'policy'"],
  ['-device {"driver":"virtio-blk-pci","policy":1}', 'wrong-type -device.policy'],
  ['-name a', '? the parameters of -name: the dump does not tell'],
  ['-rtc base=utc', '? the parameters of -rtc'],
  ['-drive format=raw'],
  ['-drive format=vmdk', '? the format of -drive'],
  ['$: -device a', '? devices and their properties: the target differs from branch to branch'],
  [
    'arm: -device a',
    "? devices and their properties: the command line is for another target than the dump's x86_64",
  ],
  ['i386: -device a', 'unknown-device'],
  ['any: -device a', 'unknown-device'],
]);

trialTable('a type that was not asked about borrows the properties of one that is alike', FORK, [
  ['-M board-1.0,light=on'],
  ['-M board-1.0,enforce-config-section=on', 'unknown-property'],
  ['-cpu plain,+a_b'],
  ['-cpu plain,a_b=on', 'unknown-property -cpu.a-b'],
  ['-cpu plain,host-cache-info=on', "? property 'host-cache-info' of CPU model 'plain'"],
  ['-cpu Icelake-Client,host-cache-info=on', 'unknown-property'],
  ['-global rotor.scsi=on'],
  ['-device ide-drive -global rotor.scsi=on', 'unknown-property -global.scsi'],
  ['-device ide-drive -device virtio-blk-pci -global rotor.scsi=on'],
]);

trialTable(
  'CPU models of other targets differ from each other, and ignore case',
  captured({ ...BINARY, target: 'arm' }),
  [['arm: -cpu plain,a_b=on', "? the properties of CPU model 'plain'"], ['arm: -cpu ICELAKE-client,a_b=on']],
);

const ADD = (given) => ({ execute: 'device_add', arguments: { driver: 'e1000', ...given } });

trialTable("'device_add' reads each value as text", '5.2', [
  [ADD({ autonegotiation: true, mitigation: false, rombar: '1', bootindex: 1, romfile: 2, colour: [] })],
  [ADD({ autonegotiation: 1 }), 'wrong-type device_add.arguments.autonegotiation'],
  [ADD({ driver: 'e1001' }), 'unknown-device device_add.arguments.driver'],
  [ADD({ driver: 1 }), 'wrong-type device_add.arguments.driver'],
  [ADD({ rombar: true, bootindex: false }), 'found "on"', 'found "off"'],
  [ADD({ rombar: new Decimal('1.0'), bootindex: new Decimal('1.5') }), 'bootindex: * found "1.5"'],
]);

trialTable("'device_add' warns of a value of another type", '9.1', [
  [ADD({ rombar: 1 })],
  [
    ADD({ rombar: '1' }),
    'deprecated device_add.arguments.rombar: * is deprecated: expected * removed in 9.2]',
  ],
  [ADD({ rombar: 'one' }), 'wrong-type device_add.arguments.rombar: *"one"|'],
  [ADD({ rombar: '1', colour: 1 }), 'unknown-property', 'deprecated'],
  [ADD({ 'x-pcie-extcap-init': 'on' }), 'unstable', 'deprecated'],
]);

trialTable("'device_add' refuses a value of another type", '10.0', [
  [ADD({ rombar: '1' }), 'wrong-type device_add.arguments.rombar: *"1" [deprecated in 6.2, removed in 9.2]'],
  [ADD({ rombar: 'one' }), 'wrong-type device_add.arguments.rombar: *"one"|'],
  [ADD({ colour: 1, rombar: '1' }), "unknown-property * 'colour'|", 'wrong-type * removed in 9.2]'],
  [ADD({ colour: [] }), "unknown-property * 'colour'|"],
]);

const ADDING =
  "{ 'command': 'qmp_capabilities' } { 'command': 'device_add', 'data': { 'driver': 'str' }, 'gen': false }";
trialTable("a tree's 'device_add' lacks what upstream removed", tree('9.1.50', ADDING), [
  [ADD({ driver: 'ide-drive' }), 'unknown-device device_add.arguments.driver: * removed in 6.0]', NO_DEVICES],
]);

const OBJECT = (given) => ({
  execute: 'object-add',
  arguments: { 'qom-type': 'iothread', id: 'a', ...given },
});

trialTable("'object-add' is judged before the schema has its types", '5.2', [
  [OBJECT({ 'poll-max-ns': 1 })],
  [OBJECT({ 'poll-max-ns': '1' }), 'wrong-type object-add.arguments.poll-max-ns'],
  [OBJECT({ props: { colour: 1 } }), 'deprecated', 'unknown-property object-add.arguments.colour'],
  [OBJECT({ props: 'ab' }), 'deprecated'],
  [OBJECT({ 'qom-type': 'nosuch' }), 'unknown-value object-add.arguments.qom-type'],
  [OBJECT({ [UNKNOWN]: 1 })],
]);

trialTable("the schema alone judges 'object-add'", '7.2', [[OBJECT({ colour: 1 }), 'unknown-member']]);

const TYPES = `{ 'enum': 'Kind', 'data': [ 'user' ] }
{ 'struct': 'User', 'data': { '*any': 'any' } }
{ 'union': 'Netdev', 'base': { 'type': 'Kind' }, 'discriminator': 'type', 'data': { 'user': 'User' } }
{ 'command': 'netdev_add', 'data': { 'type': 'str' } }
{ 'struct': 'Audiodev', 'data': { 'driver': 'str' } }
{ 'command': 'set-action', 'data': { '*panic': 'Kind' } }`;

trialTable('an option takes its type from a command, or else by name', tree('9.1.0', TYPES), [
  ['-nic user'],
  ['-netdev user,colour=1', 'unknown-member -netdev.colour'],
  ['-netdev user,any=1', '? the value of -netdev.any: the schema takes anything there'],
  ['-action panic=none', 'unknown-value -action.panic'],
  ['-audiodev none', '? the argument of -audiodev: this schema does not have its type'],
]);

trialTable('a dump has no types by name', captured({ help: false }), [
  ['-audiodev none', '? the argument of -audiodev: the dump does not have its type'],
  ['-vendor', '? the option -vendor: the dump has no help text|'],
]);

table('a terse trial makes no guess', (terse) => trialOf('7.2', '-M q36', { terse }).objections[0].message, [
  [true, "there is no machine type 'q36'"],
  [false, "there is no machine type 'q36'; did you mean 'q35'?"],
]);

const LISTED = `${TYPES}
{ 'union': 'Sound', 'base': { 'driver': 'Kind', 'id': 'str' }, 'discriminator': 'driver', 'data': { 'user': 'User' } }
{ 'command': 'query-audiodevs', 'returns': [ 'Sound' ] }`;
trialTable('an option may have the type of what a command lists', tree('9.1.0', LISTED), [
  ['-audiodev user', 'missing-member -audiodev.id'],
]);

trialTable('an old tree may have had early what came and went later', tree('5.2.0'), [
  ['-async-teardown', '? the option -async-teardown: upstream brought it in 7.2'],
  ['-netdev user', '? the argument of -netdev: this schema does not have its type'],
]);

trialTable("with no listing, a '-global' may be for a device that is never made", tree('10.2.0'), [
  ['-global sd-card.spec_version=1', 'idle-global -global.spec_version: QEMU no longer takes', NO_DEVICES],
]);

trialTable(
  "a dump with no base types judges a '-global' for a device",
  captured({ ...BINARY, help: false }),
  [['-device ide-drive -global ide-drive.colour=1', 'unknown-property -global.colour']],
);

trialTable(
  "a distribution's QEMU has its own machine types",
  captured({ machines: { 'pc-q35-rhel9.2.0': {} } }),
  [['-machine pc-q35-rhel9.2.0']],
);

table(
  'a line that a script may add to is a doubt',
  (text) => trialOf('7.2', text).unchecked.map(({ what }) => what),
  [
    ['-S', []],
    ['-S ...', ['what is added to a command line in a variable']],
  ],
);

test.run();
