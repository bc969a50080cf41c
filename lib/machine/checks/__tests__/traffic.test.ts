// Command lines among other traffic, and in migrate and supports.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pick } from '../../../__tests__/random/model.js';
import { forAll } from '../../../__tests__/random/seeded.js';
import { captured, captureText } from '../../../__tests__/support/captures.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { doc, refusal, schema, traffic } from '../../../__tests__/support/schemas.js';
import { InputError, rewrite, supports, trafficImpact, validate } from '../../../index.js';

const OLD = captured({
  version: '8.2.0',
  devices: { fan: { hum: 'bool', speed: 'uint8' }, lamp: {} },
  machines: { 'b-1': {}, 'b-2': {} },
});
const NEW = captured({ devices: { fan: { speed: 'uint8' } }, machines: { 'b-2': { deprecated: true } } });
const add = (given) => JSON.stringify({ execute: 'device_add', arguments: given });

const SCRIPT = `#!/bin/sh
# qemu-system-x86_64 -device old
echo "it's starting"
exec qemu-system-x86_64 -machine b-2 \\
  -device fan,hum=on -global lamp.lit=on \\
  -device '{"driver": "fan", "speed": 1}' "$@" &
echo '${add({ driver: 'fan', speed: '1' })}' | qemu-kvm -name 'a b' -device pump; kvm -machine b-1
`;

const errorsIn = (text, side = NEW) =>
  [...validate(side, traffic(text))].flatMap(({ severity, at, path, code }) =>
    severity === 'error' ? `${at.line}:${at.column} ${code} ${path}` : [],
  );

test('a script may have several command lines, and messages between them', () => {
  assert.equal(errorsIn(SCRIPT), [
    '5:3 unknown-property -device.hum',
    '7:7 wrong-type device_add.arguments.speed',
    '7:97 unknown-device -device',
    '7:115 unknown-machine -machine',
  ]);
  assert.equal(errorsIn(SCRIPT.replaceAll('\n', '\r\n')), errorsIn(SCRIPT));
});

test("libvirt's log of a domain is read, however it comes in pieces", () => {
  const log = `2024-03-01 10:00:00.123+0000: starting up libvirt version: 9.0.0, qemu version: 7.2.0 (it's Debian)
LC_ALL=C \\
/usr/bin/qemu-system-x86_64 \\
-name guest=vm \\
-device '{"driver":"lamp"}'
2024-03-01T11:00:00.000000Z qemu-system-x86_64: -device pump: it isn't there
`;
  assert.equal(errorsIn(log), ['5:1 unknown-device -device']);
  assert.equal([...validate(NEW, { name: 'traffic', chunks: [...log] })], [...validate(NEW, traffic(log))]);
});

test('a quote that is left open swallows no message', () => {
  const text = `qemu-kvm -name "a\n${add({ driver: 'lamp' })}\nthat was "it\n`;
  assert.equal(errorsIn(text), ['1:1 malformed ', '2:1 unknown-device device_add.arguments.driver']);
});

test('a broken message spoils a capture, and not a log that serves as a dump', () => {
  const broken = (help) => schema(`${captureText({ help, devices: { fan: {} } })}{"return": [`);
  assert.equal(errorsIn('kvm -device lamp', broken(false)), ['1:5 unknown-device -device']);
  assert.match(
    refusal(() => errorsIn('kvm -device lamp', broken(true))),
    'not valid JSON',
  );
  assert.match(
    refusal(() => captured({ preface: { captureVersion: 2 } })),
    'format version 2',
  );
});

test('migrate lists what NEW has against each option and device', () => {
  const { verdict, hits, unchecked } = trafficImpact(OLD, NEW, traffic(SCRIPT));
  assert.is(verdict, 'fail');
  assert.equal(hits.map(({ kind, first, message }) => `${kind} ${first.line} ${message}`).sort(), [
    "at-risk 5 there is no device 'lamp', so this has no effect",
    "deprecated 4 machine type 'b-2' is deprecated",
    "refused 5 device 'fan' has no property 'hum'",
    'refused 7 expected an integer (uint8), found "1"',
    "refused 7 there is no device 'pump' (in OLD too)",
    "refused 7 there is no machine type 'b-1'; did you mean 'b-2'?",
  ]);
  assert.ok(unchecked.some(({ what }) => what.includes('"$@"')));
  assert.is(trafficImpact(OLD, NEW, traffic('kvm -device fan,speed=1')).verdict, 'pass');
});

test('a device that the recorded server refused too is no loss', () => {
  const log = (driver) => traffic(`${add({ driver })}\n{"error": {"class": "GenericError", "desc": "no"}}`);
  assert.equal(
    ['pump', 'lamp'].map((driver) => trafficImpact(OLD, NEW, log(driver)).verdict),
    ['pass', 'fail'],
  );
});

test('--rewrite leaves a command line as it is, and says that it needs a person', () => {
  let written = '';
  const lines = [];
  rewrite(OLD, NEW, traffic(SCRIPT), {
    write: (text) => (written += text),
    onLeftOver: ({ at }) => lines.push(at.line),
  });
  assert.equal([written, lines], [SCRIPT, [5, 7, 7, 7]]);
});

test('supports tries the typed options and the names on each release', () => {
  const release = (members, before = '') => ({
    'qapi/qapi-schema.json': `{ 'enum': 'Kind', 'data': [ 'stream' ] }
${before}{ 'struct': 'Stream', 'data': { ${members} } }
{ 'union': 'Netdev', 'base': { 'type': 'Kind' }, 'discriminator': 'type', 'data': { 'stream': 'Stream' } }
{ 'command': 'netdev_add', 'data': 'Netdev', 'boxed': true }`,
  });
  const marked = doc(
    '@Stream:',
    'Features:',
    '@deprecated: Member @retry is deprecated.  Use @retry-ms instead.',
  );
  const { folder } = Sandbox.repository({ 'qapi/qapi-schema.json': "{ 'command': 'stop' }" }, 'v7.2.0')
    .commit(release("'*up': 'bool'"), 'One', 'v8.0.0')
    .commit(release("'*retry': 'int'"), 'Two', 'v8.2.0')
    .commit(release("'*retry': { 'type': 'int', 'features': [ 'deprecated' ] }", marked), 'Three', 'v9.0.0')
    .commit(release("'*retry-ms': 'int'"), 'Four', 'v9.1.0');
  const { releases, entities, unchecked } = supports(traffic('qemu-kvm -netdev stream,retry=1 -no-hpet'), {
    repository: folder,
  });
  assert.equal(
    releases.map(({ stops }) => stops.map(({ path }) => path).join()),
    ['', '-netdev.retry', '', '-no-hpet', '-netdev.retry,-no-hpet'],
  );
  assert.match(releases.at(-1).stops[0].advice, 'retry-ms');
  assert.equal(entities[0], {
    name: '-netdev',
    kind: 'option',
    count: 1,
    standings: ['ok', 'refused', 'ok', 'deprecated', 'refused'],
  });
  assert.ok(unchecked.some(({ what }) => what === 'the argument of -netdev up to 7.2'));
});

test('a damaged script gives a verdict or a clear error, and is written out whole', () => {
  const pieces = [
    ...'\'"\\$`(){}<>,=.-#\n ',
    '$(',
    '${',
    '<(',
    '__proto__',
    'constructor=1,',
    ' -cpu ',
    ' -m ',
  ];
  let judged = 0;
  forAll(400, (dice) => {
    let [text, written] = [SCRIPT, ''];
    for (let edits = 1 + dice(4); edits > 0; edits--) {
      const at = dice(text.length);
      text = text.slice(0, at) + pick(dice, pieces) + text.slice(at + dice(3));
    }
    try {
      judged += Number(errorsIn(text).length > 0);
      rewrite(OLD, NEW, traffic(text), { write: (piece) => (written += piece), onLeftOver() {} });
      assert.is(written, text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  assert.ok(judged > 300);
});

test.run();
