// Command lines and device_add against a real QEMU. It gets no network, no disk and no device of the host.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pick } from '../../../__tests__/random/model.js';
import { forAll } from '../../../__tests__/random/seeded.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { schema, traffic } from '../../../__tests__/support/schemas.js';
import { capture, check, stringifyJson, validate } from '../../../index.js';
import { catalogOf } from '../../../project/catalog.js';

const QEMU = 'qemu-system-x86_64';
const SIDE = schema(capture(QEMU, { timeout: 60 }).text);
const CATALOG = catalogOf(SIDE);
const IDLE = '-S -nodefaults -no-user-config -display none -accel tcg -qmp stdio'.split(' ');
const sandbox = new Sandbox();

/** Each is emulated in full, and needs nothing outside the machine. */
const DEVICES =
  `e1000 e1000e rtl8139 vmxnet3 virtio-net virtio-net-pci virtio-rng-pci virtio-balloon virtio-scsi-pci
  virtio-serial-pci virtio-keyboard-pci nec-usb-xhci qemu-xhci pci-serial pci-testdev pci-bridge ahci lsi megasas
  intel-hda i6300esb edu pvpanic-pci bochs-display`.split(/\s+/);
/** These name a file of the host, or ask for much of its memory. */
const LEFT_ALONE = /file|rom|mem|size|vectors|queues|ports/;
const TEXTS = [
  'on',
  'off',
  'yes',
  'auto',
  '0',
  '1',
  '2',
  '0x10',
  '010',
  '300',
  '70000',
  '-1',
  '4k',
  '5.0',
  'a,,b',
];

/** How QEMU says that it does not know a name. */
const UNKNOWN_NAME =
  /Property '.*' not found|not a valid device model|invalid option\n|unsupported machine type|unable to find CPU model|Invalid parameter '|Parameter '.*' is unexpected|Parameter '(?:qom-type|driver|type)' does not accept|not a valid char driver|does not support the option/;

const typo = (dice, name) =>
  dice(8) === 0 ? pick(dice, [`${name}x`, `z${name}`, name.replace('-', '_')]) : name;

function propertyOf(dice, type) {
  const all = [...CATALOG.properties.get(CATALOG.creatable.get(type) ?? type).entries.values()];
  return pick(
    dice,
    all.filter(({ name, label }) => !LEFT_ALONE.test(name) && !/^link|^str/.test(label)),
  );
}

/** Mostly a value that fits. */
function textFor(dice, { label, default: usual }) {
  if (dice(4) === 0) return pick(dice, TEXTS);
  return label === 'bool' ? pick(dice, ['on', 'off', 'true', 'n']) : String(usual ?? 1);
}

function settingOf(dice, type) {
  const property = propertyOf(dice, type);
  return `${typo(dice, property.name)}${dice(12) === 0 ? '' : `=${textFor(dice, property)}`}`;
}

function deviceJson(dice) {
  const driver = pick(dice, DEVICES);
  const property = propertyOf(dice, driver);
  const value = pick(dice, [
    property.default ?? 1,
    property.default ?? true,
    textFor(dice, property),
    3,
    false,
    [],
    null,
  ]);
  return { driver: typo(dice, driver), [typo(dice, property.name)]: value };
}

/** Misspells or spoils one setting at most. */
function varied(dice, argument) {
  const parts = argument.split(',');
  const index = dice(parts.length);
  const [key, value] = parts[index].split('=');
  const changes = [
    parts[index],
    parts[index],
    `${key}x${value ? `=${value}` : ''}`,
    value ? `${key}=${pick(dice, TEXTS)}` : key,
    key,
  ];
  return parts.with(index, pick(dice, changes)).join(',');
}

const FIXED = [
  '-audiodev none,id=a',
  '-blockdev null-co,node-name=d,size=4096,read-only=on,cache.direct=off',
  '-blockdev driver=raw,node-name=d,file.driver=null-co,file.read-zeroes=on,detect-zeroes=on',
  '-boot order=c,menu=on,splash-time=10',
  '-chardev ringbuf,id=c,size=4k,mux=off',
  '-chardev null,id=c,nomux',
  '-display none,full-screen=off',
  '-drive if=none,format=raw,file=null-co://,readonly=on,iops=10,cache=none,auto-read-only=on',
  '-m size=64M,slots=0',
  '-msg timestamp=on',
  '-name guest=a,debug-threads=on',
  '-netdev hubport,id=n,hubid=1',
  '-numa node,nodeid=0,cpus=0',
  '-object memory-backend-ram,id=m,size=1M,merge=off,share',
  '-object iothread,id=i,poll-max-ns=0,poll-grow=2',
  '-object secret,id=s,data=a,format=raw',
  '-overcommit mem-lock=off',
  '-rtc base=utc,clock=vm',
  '-smp 2,sockets=1,cores=2',
].map((text) => text.split(' '));

const MAKERS = [
  (dice, type = pick(dice, DEVICES)) => ['-device', `${typo(dice, type)},${settingOf(dice, type)}`],
  (dice) => ['-device', stringifyJson(deviceJson(dice))],
  (dice, model = pick(dice, ['qemu64', 'max', 'Haswell-v2'])) => {
    const type = `${model}-x86_64-cpu`;
    const flag = dice(2)
      ? settingOf(dice, type)
      : pick(dice, ['+', '-']) + typo(dice, propertyOf(dice, type).name);
    return ['-cpu', `${typo(dice, model)},${flag}`];
  },
  (dice, name = pick(dice, ['pc', 'q35', 'pc-q35-5.2'])) => {
    const { typename } = CATALOG.machines.entries.get(name);
    return [pick(dice, ['-M', '--machine']), `${typo(dice, name)},${settingOf(dice, typename)}`];
  },
  (dice, type = pick(dice, ['PIIX4_PM', 'ICH9-LPC', 'hpet', 'rtl8139', 'virtio-rng-pci'])) => {
    const driver = type === 'virtio-rng-pci' ? pick(dice, [type, 'virtio-pci', 'virtio-rng-device']) : type;
    const device = dice(2) ? ['-device', 'virtio-rng-pci'] : [];
    return [
      '-M',
      pick(dice, ['pc', 'q35']),
      ...device,
      '-global',
      `${typo(dice, driver)}.${settingOf(dice, type)}`,
    ];
  },
  (dice) => [
    typo(dice, pick(dice, ['-usb', '-no-reboot', '--no-shutdown', '-only-migratable', '-no-quit', '-sdl'])),
  ],
  ...Array(3).fill((dice, [option, argument] = pick(dice, FIXED)) => [option, varied(dice, argument)]),
];

function ourVerdict(text) {
  const problems = validate(SIDE, traffic(text));
  for (let error; ;) {
    const { done, value } = problems.next();
    if (done) return { error, unchecked: value.unchecked.map(({ what }) => what) };
    if (value.severity === 'error') error ??= `${value.path}: ${value.message}`;
  }
}

/** `refusal` is what QEMU said against a case, and null if it took it. */
function assertAgreement(cases, noun) {
  const judged = cases.map((each) => ({ ...each, ...ourVerdict(each.text) }));
  const [taken, unknown] = [
    judged.filter(({ refusal }) => refusal === null),
    judged.filter(({ refusal }) => UNKNOWN_NAME.test(refusal)),
  ];
  assert.equal(
    taken.filter(({ error }) => error),
    [],
    'QEMU takes these',
  );
  // In 7.2, no command has the type of -audiodev, so a capture cannot have it either.
  const isMissed = ({ error, unchecked }) => !error && !unchecked.includes('the argument of -audiodev');
  assert.equal(unknown.filter(isMissed), [], 'QEMU refuses a name in these');
  const refused = judged.filter(({ error }) => error).length;
  console.log(
    `\n${cases.length} ${noun}: QEMU takes ${taken.length} and refuses ${unknown.length} for a name; we refuse ${refused}`,
  );
  assert.ok(Math.min(taken.length, unknown.length) > cases.length / 10);
}

function converse(args, requests) {
  const input = [{ execute: 'qmp_capabilities' }, ...requests, { execute: 'quit' }]
    .map((each) => `${stringifyJson(each)}\n`)
    .join('');
  return sandbox.spawn(QEMU, [...IDLE, ...args], { input, timeout: 60_000 });
}

test('a capture has the devices, and differs in nothing from itself', () => {
  assert.ok(
    CATALOG.properties.size > 300 && CATALOG.options.has('-machine') && CATALOG.creatable.get('ahci'),
  );
  assert.equal(check(SIDE, SIDE).findings, []);
});

test('nothing that QEMU starts with is refused, and each name that it does not know is', () => {
  const cases = [];
  forAll(300, (dice) => {
    const args = pick(dice, MAKERS)(dice);
    const { status, stderr } = converse(args, []);
    cases.push({
      text: [QEMU, ...[...IDLE, ...args].map((word) => `'${word}'`)].join(' '),
      refusal: status === 0 ? null : stderr,
    });
  });
  assertAgreement(cases, 'command lines');
});

test('the same holds for device_add', () => {
  const cases = [];
  forAll(150, (dice) => {
    const request = { execute: 'device_add', arguments: deviceJson(dice) };
    const { stdout, stderr } = converse(['-machine', 'pc'], [{ ...request, id: 'it' }]);
    const line = stdout.split('\n').find((each) => each.includes('"id": "it"'));
    cases.push({
      text: stringifyJson(request),
      refusal: line ? (JSON.parse(line).error?.desc ?? null) : stderr,
    });
  });
  assertAgreement(cases, 'requests');
});

test.run();
