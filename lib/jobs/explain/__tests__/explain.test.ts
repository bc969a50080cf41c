import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { explain, renderExplanation } from '../index.js';

const lifeOf = (term) => {
  const [{ kind, name, deprecatedIn, removedIn }] = explain(term).meanings;
  return `${kind} ${name} ${deprecatedIn} ${removedIn}`;
};

test('a name gets its dates and its replacement', () => {
  assert.equal(
    ['-no-hpet', '--no-hpet', 'query-cpus', 'virtio-blk-pci.scsi', '-drive serial=x', '(qemu) info kvm'].map(
      lifeOf,
    ),
    [
      'option -no-hpet 8.0 9.0',
      'option -no-hpet 8.0 9.0',
      'command query-cpus 2.12 6.0',
      'device-property scsi 5.0 9.1',
      'parameter serial 2.10 3.1',
      'hmp info kvm null null',
    ],
  );
  assert.match(renderExplanation(explain('-no-hpet')), 'Use `-machine hpet=off` (from 5.2).');
  const [{ addedIn, orEarlier, removedIn }] = explain('pc-q35-4.2').meanings;
  assert.equal([addedIn, orEarlier, removedIn], ['4.2', false, '10.2']);
});

test('a term with several meanings lists them, and a command shows how its arguments changed', () => {
  const { meanings } = explain('migrate');
  assert.equal(
    meanings.slice(0, 2).map(({ kind }) => kind),
    ['command', 'hmp'],
  );
  const ofBlk = meanings[0].changes.filter(({ name }) => name === 'blk');
  assert.equal(
    ofBlk.map(({ release, what }) => `${what} ${release}`),
    ['deprecated 8.2', 'removed 9.1'],
  );
  // What came inside a new member is no news of its own.
  assert.not.ok(
    meanings[0].changes.some(({ release, name }) => release === '8.2' && name.startsWith('channels.')),
  );
});

const QEMU = 'qemu-system-x86_64: ';
/** Each line was printed by a real emulator. Beside it, the start of the first meaning's title. */
const ERRORS = [
  [`${QEMU}-no-hpet: invalid option`, "option '-no-hpet'"],
  [`${QEMU}-no-hpet: warning: -no-hpet is deprecated, use '-machine hpet=off' instead`, "option '-no-hpet'"],
  ["'ide-drive' is not a valid device model name", "device 'ide-drive'"],
  [`${QEMU}-device ide-drive: 'ide-drive' is not a valid device model name`, "device 'ide-drive'"],
  [`${QEMU}unsupported machine type: "pc-q35-2.4"`, "machine type 'pc-q35-2.4'"],
  [`${QEMU}-M pc-0.11: unsupported machine type`, "machine type 'pc-0.11'"],
  [`${QEMU}warning: Machine type 'pc-q35-6.0' is deprecated`, "machine type 'pc-q35-6.0'"],
  [
    `${QEMU}-device virtio-blk-pci,drive=d,scsi=off: Property 'virtio-blk-pci.scsi' not found`,
    "property 'scsi' of 'virtio-blk-pci'",
  ],
  [
    `${QEMU}-device virtio-net-pci,packed=on: Property '.packed' not found`,
    "property 'packed' of 'virtio-net-pci'",
  ],
  [
    `${QEMU}can't apply global qemu64-x86_64-cpu.osxsave=on: Property 'qemu64-x86_64-cpu.osxsave' not found`,
    "CPU property 'osxsave'",
  ],
  [
    `${QEMU}Property 'pc-i440fx-10.2-machine.enforce-config-section' not found`,
    "machine property 'enforce-config-section'",
  ],
  [
    `${QEMU}-object memory-backend-ram,id=m,size=1M,reserve=off: Property '.reserve' not found`,
    "property 'reserve' of 'memory-backend-ram'",
  ],
  [`${QEMU}Invalid parameter 'vlan'`, "parameter 'vlan'"],
  [`${QEMU}-vnc none,acl=on: Invalid parameter 'acl'`, "parameter 'acl' of '-vnc'"],
  [
    `${QEMU}-chardev socket,id=c,path=s,reconnect=1: Invalid parameter 'reconnect'`,
    "parameter 'reconnect' of '-chardev'",
  ],
  [
    `${QEMU}-drive file=b.img,format=raw,serial=x: Block format 'raw' does not support the option 'serial'`,
    "parameter 'serial' of '-drive'",
  ],
  [
    `${QEMU}-display sdl,window_close=off: Parameter 'window_close' is unexpected`,
    "parameter 'window_close' of '-display'",
  ],
  [
    `${QEMU}-chardev null,id=c,server,nowait: warning: short-form boolean option 'nowait' deprecated`,
    'a boolean with no value',
  ],
  [
    `${QEMU}-chardev tty,id=c,path=/dev/null: 'tty' is not a valid char driver name`,
    "parameter 'backend=tty'",
  ],
  [`${QEMU}-fsdev proxy,id=f: fsdev: fsdriver proxy not found`, "parameter 'fsdriver=proxy'"],
  [`${QEMU}unable to find CPU model 'Icelake-Client'`, "CPU model 'Icelake-Client'"],
  [`${QEMU}-object thread-context,id=t: invalid object type: thread-context`, "object 'thread-context'"],
  [`${QEMU}-accel hax: invalid accelerator hax`, "accelerator 'hax'"],
  [`${QEMU}-numa node,mem=128M: Parameter -numa node,mem is not supported by this machine type`, /memdev/],
  [`${QEMU}total memory for NUMA nodes (0x0) should equal RAM size (0x10000000)`, /memdev/],
  [`${QEMU}Invalid CPU topology: CPU topology parameters must be greater than zero`, /-smp/],
  [`${QEMU}-device AC97: no default audio driver available`, 'a sound card'],
  ['The command migrate_set_speed has not been found', "QMP command 'migrate_set_speed'"],
  [
    '{"error": {"class": "CommandNotFound", "desc": "Deprecated command drive-backup disabled by policy"}}',
    "QMP command 'drive-backup'",
  ],
  [
    '{"error": {"class": "GenericError", "desc": "Parameter \'blk\' is unexpected"}}',
    "argument 'blk' of 'migrate'",
  ],
  ["Parameter 'capability' does not accept value 'compress'", "argument 'capabilities.capability=compress'"],
  ["Invalid parameter 'mapped-ram'", "argument 'capabilities.capability=mapped-ram'"],
  ["unknown command: 'info migrate_cache_size'", "HMP command 'info migrate_cache_size'"],
  ['migrate: unsupported option -b', "argument '-b' of 'migrate'"],
  ["qemu-ga: unrecognized option '--blacklist=x'", "guest agent option '--blacklist'"],
];

for (const [line, wanted] of ERRORS) {
  test(`it knows the line: ${line}`, () => {
    const explanation = explain(line);
    const text = renderExplanation(explanation);
    assert.ok(
      typeof wanted === 'string' ? explanation.meanings[0]?.title.startsWith(wanted) : wanted.test(text),
      text,
    );
    assert.is(explanation.verdict, 'pass');
  });
}

test('an unknown term fails, with near names', () => {
  const nearOf = (term) => [explain(term).verdict, explain(term).near[0]];
  assert.equal(
    ['query-cpuss', 'virtio-blk-pci.scssi', 'zzzzzzzz', "'e1001' is not a valid device model name"].map(
      nearOf,
    ),
    [
      ['fail', 'query-cpus'],
      ['fail', 'virtio-blk-pci.scsi'],
      ['fail', undefined],
      ['fail', 'e1000'],
    ],
  );
});

test('on the command line, a term may start with a dash, and have several words', () => {
  const sandbox = new Sandbox();
  const termOf = (line) => JSON.parse(sandbox.run(line).stdout).term;
  assert.equal(
    [
      'explain -no-hpet --format json',
      'explain --format=json -- -object',
      'explain --format json -drive serial',
    ].map(termOf),
    ['-no-hpet', '-object', '-drive serial'],
  );
  assert.equal(
    ['explain query-cpuss', 'explain', 'explain -S --format html'].map((line) => sandbox.run(line).status),
    [1, 2, 2],
  );
});

test.run();
