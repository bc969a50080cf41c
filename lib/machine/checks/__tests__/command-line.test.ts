import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captured } from '../../../__tests__/support/captures.js';
import { schema, traffic } from '../../../__tests__/support/schemas.js';
import { schemaFromText, validate } from '../../../index.js';

const BINARY = {
  devices: {
    fan: {
      hum: 'bool',
      speed: 'uint8',
      cache: 'size',
      label: 'str',
      mode: 'OnOffAuto',
      addr: { type: 'int32', description: 'Slot and optional function number' },
      policy: { type: 'Policy', description: 'On a fault, stop/go', 'default-value': 'stop' },
      blade: 'child<blade>',
      'x-spin': 'bool',
    },
    'virtio-rng-pci': { period: 'uint32' },
    hpet: { msi: 'bool' },
    lamp: null,
  },
  parents: { fan: 'rotor' },
  machines: {
    'pc-q35-9.2': { alias: 'q35', 'is-default': true },
    'pc-q35-9.1': { deprecated: true, properties: { 'dump-guest-core': 'bool', smp: 'SMPConfiguration' } },
    none: {},
  },
  cpus: { slow: { properties: { 'hv-time': 'bool', sse4_1: 'bool', level: 'uint32' } }, host: {} },
  groups: {
    memory: { size: 'size', slots: 'number' },
    chardev: { backend: 'string', wait: 'boolean' },
    drive: { file: 'string' },
  },
};
const QEMU = captured({
  ...BINARY,
  preface: { devices: [{ name: 'fan', alias: 'blower' }, { name: 'virtio-rng-pci' }, { name: 'lamp' }] },
});

const TYPED = `
{ 'enum': 'Driver', 'data': [ 'file', 'raw', 'stream' ] }
{ 'struct': 'Cache', 'data': { '*direct': 'bool' } }
{ 'struct': 'File', 'data': { 'filename': 'str', '*size': 'size', '*port': 'uint16', '*hosts': [ 'Host' ], '*nodes': [ 'uint8' ] } }
{ 'struct': 'Host', 'data': { 'str': 'str' } }
{ 'alternate': 'Ref', 'data': { 'name': 'str', 'inline': 'Blockdev' } }
{ 'struct': 'Raw', 'data': { 'file': 'Ref', '*old': { 'type': 'bool', 'features': [ 'deprecated' ] } } }
{ 'union': 'Blockdev', 'base': { 'driver': 'Driver', '*cache': 'Cache' }, 'discriminator': 'driver', 'data': { 'file': 'File', 'raw': 'Raw' } }
{ 'command': 'blockdev-add', 'data': 'Blockdev', 'boxed': true }
{ 'union': 'Netdev', 'base': { 'type': 'Driver', '*cache': 'Cache', '*up': 'bool' }, 'discriminator': 'type', 'data': { 'file': 'File' } }
{ 'command': 'object-add', 'data': { 'qom-type': 'str', 'id': 'str' } }
{ 'command': 'device_add', 'data': { 'driver': 'str' }, 'gen': false }
{ 'struct': 'CompatPolicy', 'data': { '*deprecated-input': 'Driver' } }`;
const source = (version) => schemaFromText({ 'schema.json': TYPED, VERSION: version });
const SOURCE = source('9.0.0');

/** A line for each problem, and one that starts with `?` for each thing that was not checked. */
function judge(side, text, options) {
  const [problems, lines] = [validate(side, traffic(text), options), []];
  for (;;) {
    const { done, value } = problems.next();
    if (done)
      return [
        ...lines,
        ...value.unchecked
          .map(({ what }) => `? ${what}`)
          .filter((what) => !what.includes('ranges of integers')),
      ];
    lines.push(`${value.severity === 'warning' ? 'warning ' : ''}${value.code} ${value.path}`);
  }
}

function holds(side, cases) {
  for (const [args, ...expected] of cases)
    assert.equal(judge(side, `qemu-system-x86_64 ${args}`), expected, args);
}

test('-device takes its properties as text, or as JSON with their types', () =>
  holds(QEMU, [
    ['-device blower,id=f,bus=b,hum=on,speed=0x10,cache=1.5M,label=a,,b,mode=auto,addr=0x1f.7,policy=go'],
    [`-device '{"driver": "fan", "hum": true, "addr": 8, "cache": 1}' -device help -device fan,help`],
    ['-device fan,hum', 'warning deprecated -device.hum'],
    ['-device fun -device hpet', 'unknown-device -device', 'unknown-device -device'],
    ['-device fan,noise=1,blade=1', 'unknown-property -device.noise', 'unknown-property -device.blade'],
    [
      '-device fan,hum=1,speed=1k,addr=20',
      'wrong-type -device.hum',
      'wrong-type -device.speed',
      'wrong-type -device.addr',
    ],
    ['-device fan,speed=256,mode=yes', 'out-of-range -device.speed', 'unknown-value -device.mode'],
    [`-device '{"driver": "fan", "speed": "1"}'`, 'wrong-type -device.speed'],
    [`-device '{"driver": "fan"' -device id=a`, 'malformed -device', 'missing-member -device'],
    ['-device fan,x-spin=on', 'warning unstable -device.x-spin'],
    [
      '-device fan,policy=wait -device lamp,lit=on',
      "? the value of property 'policy'",
      "? the properties of device 'lamp'",
    ],
  ]));

test('a variable is unchecked, and hides nothing beside it', () =>
  holds(QEMU, [
    [
      '-device fan,speed=$S,$MORE,noise=1',
      'unknown-property -device.noise',
      '? $S in -device',
      '? $MORE in -device',
    ],
    [`-device $D,x=1 -device '{"driver": "fan", "speed": '$S'}'`, '? $D in -device', '? $S in -device'],
    ['"$@" -m ${M}G', '? ${M} in -m', '? the arguments in "$@"'],
  ]));

test('-machine options add up, and another version of the type stands in', () =>
  holds(QEMU, [
    ['-M q35,accel=kvm:tcg -machine dump_guest_core=off'],
    ['-machine pc-q35-2.0 -machine type=q35'],
    ['-machine pc-q35-2.0,usb=on', 'unknown-machine -machine'],
    ['-machine usb=on', 'unknown-property -machine.usb'],
    ['-machine q35,dump-guest-core', 'malformed -machine.dump-guest-core'],
    ['-machine pc-q35-9.1,smp.cpus=2', 'warning deprecated -machine', "? the value of property 'smp'"],
    ['-machine none,usb=on', "? the properties of machine type 'none'"],
  ]));

test('-cpu takes signs and underscores', () =>
  holds(QEMU, [
    ['-cpu slow,+sse4_1,-hv-time,hv_time,level=0xd'],
    ['-cpu fast -cpu help'],
    ['-cpu fast', 'unknown-cpu-model -cpu'],
    [
      '-cpu host,+avx,migratable=off',
      'unknown-property -cpu.avx',
      "? property 'migratable' of CPU model 'host'",
    ],
  ]));

test('a wrong -global is refused only where its device is made', () =>
  holds(QEMU, [
    ['-global hpet.msi=on -global driver=rotor,property=hum,value=on'],
    ['-global hpet.irq=1', 'unknown-property -global.irq'],
    ['-device blower -global rotor.hum=2', 'wrong-type -global.hum'],
    ['-machine none -global hpet.irq=1', 'warning idle-global -global.irq'],
    [
      '-global fan.noise=1 -global fun.hum=on',
      'warning idle-global -global.noise',
      'warning idle-global -global',
    ],
    ['-global hpet', 'malformed -global'],
  ]));

test('options and their parameters are those that QEMU lists', () =>
  holds(QEMU, [
    ['--m 1G,slots=2 -S disk.img -append "a b"'],
    ['-no-hpet -sS -m', 'unknown-option -no-hpet', 'unknown-option -sS', 'malformed -m'],
    ['-m size=lots,slot=1', 'wrong-type -m.size', 'unknown-member -m.slot'],
    ['-chardev null,id=c,wait=off', '? the backend of -chardev'],
    ['-drive file=a,iops=1,file.port=1', '? what -drive hands on to its driver'],
  ]));

test('-drive hands on to its format what it does not know', () => {
  const object = (name, members, more) => ({ name, 'meta-type': 'object', members, ...more });
  const types = [
    { name: 'blockdev-add', 'meta-type': 'command', 'arg-type': '2', 'ret-type': '0' },
    object('2', [{ name: 'driver', type: '3' }], {
      tag: 'driver',
      variants: [
        { case: 'raw', type: '0' },
        { case: 'qcow2', type: '4' },
        { case: 'nbd', type: '0' },
      ],
    }),
    { name: '3', 'meta-type': 'enum', values: ['raw', 'qcow2', 'nbd'] },
    object('4', [{ name: 'lazy', type: 'bool', default: null }]),
  ];
  holds(captured({ ...BINARY, types, groups: { drive: { file: 'string', format: 'string' } } }), [
    ['-drive format=qcow2,lazy=on'],
    ['-drive format=qcow3', 'unknown-value -drive.format'],
    [
      '-drive format=raw,lazy=on -drive file=a,serial=1',
      'unknown-member -drive.lazy',
      'unknown-member -drive.serial',
    ],
    ['-drive file=a,lazy=on -drive format=nbd,host=h', '? what -drive hands on to its driver'],
  ]);
});

test("with no help text, upstream's options and aliases stand in", () => {
  const at = (version) => captured({ ...BINARY, help: false, version });
  holds(at('8.2.0'), [
    ['-no-hpet -device virtio-rng,period=1', 'warning deprecated -no-hpet'],
    ['-shim a -own', 'unknown-option -shim', '? the option -own'],
  ]);
  holds(at('8.2.50'), [['-no-hpet', '? the option -no-hpet']]);
  holds(at('9.0.0'), [
    ['-no-hpet', 'unknown-option -no-hpet'],
    ['-global base.a=1', '? -global base'],
  ]);
  holds(at('12.0.0'), [['-S', '? the option -S']]);
  for (const side of [schema(TYPED), source('next')]) holds(side, [['-no-hpet', '? the names of options']]);
});

test('the devices of another target are unchecked', () => {
  assert.equal(judge(QEMU, 'qemu-system-s390x -device other -m 1,x=1'), [
    'unknown-member -m.x',
    '? devices and their properties',
  ]);
});

test('the schema types dotted keys and JSON', () =>
  holds(SOURCE, [
    ['-blockdev raw,cache.direct=on,file.driver=file,file.filename=a,,b,file.size=4k,file.hosts.0.str=h'],
    [
      `-blockdev raw,file=f -blockdev '{"driver": "file", "filename": "a", "port": 1}' -compat deprecated-input=raw`,
    ],
    [
      '-blockdev file,filename=a,port=4k,cache.direct=1',
      'wrong-type -blockdev.cache.direct',
      'wrong-type -blockdev.port',
    ],
    ['-blockdev file,name=a', 'missing-member -blockdev.filename', 'unknown-member -blockdev.name'],
    [`-blockdev '{"driver": "file", "filename": "a", "port": "1"}'`, 'wrong-type -blockdev.port'],
    [
      '-blockdev raw,file -blockdev raw,file=f,file.driver=file',
      'malformed -blockdev.file',
      'malformed -blockdev.file',
    ],
    ['-blockdev qed -compat input=raw', 'unknown-value -blockdev.driver', 'unknown-member -compat.input'],
    ['-blockdev raw,file=f,old=on', 'warning deprecated -blockdev.old'],
    ['-blockdev file,$REST', '? $REST in -blockdev'],
    ['-object secret,id=s,data=a -device fan', '? the argument of -object', '? devices and their properties'],
  ]));

test('flat keys repeat, and stand with no value', () => {
  holds(SOURCE, [
    [
      '-netdev file,filename=a,hosts=b,hosts=c,nodes=0-3,nodes=5,noup,ipv6-net=::/64 -netdev stream,cache.direct=on',
      'warning deprecated -netdev.up',
    ],
    ['-netdev file,filename=a,nodes=0-300', 'out-of-range -netdev.nodes[1]'],
    ['-netdev raw,cache.direct=on', 'unknown-member -netdev.cache.direct'],
  ]);
  holds(source('7.1.0'), [[`-netdev '{"type": "raw"}'`, 'malformed -netdev']]);
});

test('device_add takes text before 9.2, and typed values from then on', () => {
  const add = (version, given) =>
    judge(
      captured({ ...BINARY, version }),
      JSON.stringify({ execute: 'device_add', arguments: { driver: 'fan', ...given } }),
    );
  for (const [given, before, after] of [
    [{ hum: true, speed: 2, mode: 'on', addr: '3.0' }, [], []],
    [{ speed: '2' }, ['warning'], ['wrong-type']],
    [{ label: 12, mode: true }, ['warning', 'warning'], ['wrong-type', 'wrong-type']],
    [{ noise: [] }, [], ['unknown-property']],
    [{ hum: 1 }, ['wrong-type'], ['wrong-type']],
    [{ driver: 'fun' }, ['unknown-device'], ['unknown-device']],
  ])
    assert.equal(
      ['9.1.0', '9.2.0'].map((version) => add(version, given).map((line) => line.split(' ')[0])),
      [before, after],
    );
  assert.equal(add('9.1.50', { speed: '2' }), ["? the JSON types in 'device_add'"]);
});

test('a property with a qapi-type takes what that type does', () => {
  const types = [{ name: '7', 'meta-type': 'enum', values: ['stop', 'go'] }];
  const side = captured({ types, devices: { fan: { policy: { type: 'Policy', 'qapi-type': '7' } } } });
  holds(side, [['-device fan,policy=go'], ['-device fan,policy=wait', 'unknown-value -device.policy']]);
});

test.run();
