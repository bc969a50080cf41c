// From an objection to the place of the name that it is about.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { likenessOf, pathTo, placeOfName, spotOf } from '../sighting.js';
import { Text } from '../text.js';
import { read } from './support.js';

/**
 * The name is at `«`, and its option or command at `‹` if that is elsewhere. An objection's `option` is the name of the
 * option that it is to, and its `span` a text in that one's argument.
 */
function expectSpot(file, marked, { option, span, ...objection }, name) {
  const { sightings, lines } = read(file, marked.replace(/[«‹]/g, ''));
  const sighting = sightings.at(-1);
  const own = sighting.usage.line?.options.find((each) => each.name === option);
  const start = (own?.argument ?? sighting.usage.text)?.lastIndexOf(span);
  const spot = spotOf(
    sighting,
    {
      name: null,
      ...objection,
      at: (own ?? sighting.usage).at,
      span: span && { start, end: start + span.length },
    },
    (at) => lines.offsetOf(at),
  );
  const [offset, anchor] = [marked.replace('‹', '').indexOf('«'), marked.replace('«', '').indexOf('‹')];
  assert.equal(
    spot && [spot.offset, spot.anchor, spot.name],
    offset < 0 ? null : [offset, anchor < 0 ? offset : anchor, name],
  );
}

const term = (kind, name) => ({ term: { kind, name } });
const DEVICE = { option: '-device' };
const pointer = (path) => ({
  pointer: path.split('.').map((step) => (/\d/.test(step) ? Number(step) : step)),
});
const sending = (command, given) => `send({"execute": "${command}", "arguments": ${given}})`;

const SPOTS = {
  'an option stands at its name': [
    'a.sh',
    'kvm -S «-name -name',
    { option: '-name', name: '-name' },
    '-name',
  ],
  'so it does where a term says that it is the option': [
    'a.sh',
    'kvm «-name a',
    { option: '-name', name: 'a', ...term('option', 'a') },
    '-name',
  ],
  'and though its argument has its name': [
    'a.py',
    'run(["kvm", "«-append", "-append"])',
    { option: '-append', name: '-append' },
    '-append',
  ],
  'a name stands where the argument has it whole': [
    'a.sh',
    'kvm ‹-device a,x-mac=/mac,«mac=1',
    { ...DEVICE, name: 'mac' },
    'mac',
  ],
  'a dash and an underscore are alike': ['a.sh', 'kvm ‹-device a,«b_c=1', { ...DEVICE, name: 'b-c' }, 'b-c'],
  'it may be the first word': ['a.sh', 'kvm ‹-device «a,b=1', { ...DEVICE, name: 'a' }, 'a'],
  "a term's name is looked for too": [
    'a.sh',
    'kvm ‹-device a,«b=1',
    { ...DEVICE, name: 'c', ...term('parameter', 'b') },
    'b',
  ],
  'a span says which of two places is meant': [
    'a.sh',
    'kvm ‹-device a,b=1,«b=2',
    { ...DEVICE, name: 'b', span: 'b=2' },
    'b',
  ],
  'a name past the span is not meant': [
    'a.sh',
    'kvm ‹-device a,«c=1,b=2',
    { ...DEVICE, name: 'b', span: 'c=1,' },
    'c',
  ],
  'with no name in it, the span stands for itself': [
    'a.sh',
    'kvm ‹-device a,«=1',
    { ...DEVICE, name: 'b', span: '=1' },
    'b',
  ],
  'a name that the argument lacks is told at the option': [
    'a.sh',
    'kvm «-device a',
    { ...DEVICE, name: 'b' },
    '-device',
  ],
  'a key that the finder filled in is told at its value': [
    'a.py',
    'run(["kvm", "‹-drive", {"driver": "a", "b": "«c"}])',
    { option: '-drive', name: 'd', span: '=c' },
    'c',
  ],
  'a device that the finder filled in is not told': [
    'a.py',
    'run(["kvm", "-device", a + ",scsi=on"])',
    { ...DEVICE, name: 'scsi-none', span: 'v' },
  ],
  'a name that is put together stands at its last own literal': [
    'a.py',
    'run(["kvm", "‹-device", "ide" + "-" + "«hd"])',
    { ...DEVICE, name: 'ide-hd' },
    'ide-hd',
  ],
  'a piece of a longer literal is not its own': [
    'a.py',
    'run(["kvm", "‹-device", "«ide-" + "hd,a=1"])',
    { ...DEVICE, name: 'ide-hd' },
    'ide-hd',
  ],
  'nor is a piece of a format': [
    'a.py',
    'A = "«ide"\nrun(["kvm", "‹-device", f"{A}-hd"])',
    { ...DEVICE, name: 'ide-hd' },
    'ide-hd',
  ],
  'an option with no dash stands at its first letter': [
    'a.py',
    'add("«smp", 1)\nadd("cpu", 1)\nadd("hda", 1)',
    { option: '-smp', name: '-smp' },
    '-smp',
  ],
  'a program stands at its word': ['a.sh', '«qemu-system-arm -S', { name: 'arm' }, 'arm'],

  'a command stands at its name': ['a.py', sending('«eject', '{"id": "eject"}'), { name: 'eject' }, 'eject'],
  'an argument stands at its key': ['a.py', sending('‹eject', '{"«id": "a"}'), { name: 'id' }, 'id'],
  'a value stands in its member': [
    'a.py',
    sending('‹eject', '{"id": "a", "device": "«b"}'),
    { name: 'b' },
    'b',
  ],
  'a pointer says which member is meant': [
    'a.py',
    sending('‹eject', '{"id": "a", "device": "«a"}'),
    { name: 'a', ...pointer('arguments.device') },
    'a',
  ],
  'its indexes do not count': [
    'a.py',
    sending('‹transaction', '{"actions": [{"data": {"name": "abort"}, "type": "«abort"}]}'),
    { name: 'abort', ...pointer('arguments.actions.0.type') },
    'abort',
  ],
  'with no name, the member that it points at is told': [
    'a.py',
    sending('‹eject', '{"id": "a", "«device": "b"}'),
    pointer('arguments.device'),
    'device',
  ],
  'what the message lacks is told at the command': [
    'a.py',
    sending('«eject', '{"id": "a"}'),
    { name: 'b', ...pointer('arguments.b') },
    'b',
  ],
  'a name in a line for the human monitor stands there': [
    'a.py',
    'hmp("‹device_add «a")',
    { name: 'a' },
    'a',
  ],
  'what the line lacks is told at its start': ['a.py', 'hmp("«device_add a")', { name: 'b' }, 'b'],
  'so is a line of a log': ['a.log', '(qemu) «stop\n', { name: 'stop' }, 'stop'],

  'in a log, a name is looked for from its option on': [
    'a.log',
    'qemu-kvm -name a ‹-device «a\n',
    { ...DEVICE, name: 'a' },
    'a',
  ],
  'and from the keys that lead to it': [
    'a.log',
    '\n‹{"execute": "a", "arguments": {"b": 1, "c": [{"«b": 1}]}}\n',
    { name: 'b', ...pointer('arguments.c.0.b') },
    'b',
  ],
  'what a log lacks is told at its message': ['a.log', '«{"execute": "a"}\n', { entity: 'c' }, 'c'],
  'an option in a log is found after a dash': [
    'a.log',
    'qemu-kvm ‹-«-no-hpet\n',
    { option: '-no-hpet', name: '-no-hpet' },
    '-no-hpet',
  ],
  'in a later line of a log too': [
    'a.log',
    '# a\nqemu-kvm -name a ‹-device «a\n',
    { ...DEVICE, name: 'a' },
    'a',
  ],
  'an option that takes no argument answers for any name': [
    'a.sh',
    'kvm «-S',
    { option: '-S', name: 'a' },
    '-S',
  ],
  'a literal with a prefix is still its own': [
    'a.py',
    'run(["kvm", "‹-device", "ide-" + r"«hd"])',
    { ...DEVICE, name: 'ide-hd' },
    'ide-hd',
  ],
  'a short end of a name is not its own with a comma after it': [
    'a.py',
    'run(["kvm", "‹-device", "«ide-" + "hd,"  + "a=1"])',
    { ...DEVICE, name: 'ide-hd' },
    'ide-hd',
  ],
  'a name that the finder filled in is not told at its option': [
    'a.py',
    'run(["kvm", "-device", "e1000", "mac=1"])',
    { ...DEVICE, name: 'e1000' },
  ],
  'a hole is no place': [
    'a.py',
    'run(["kvm", "‹-drive", f"file={a}«b"])',
    { option: '-drive', name: 'c', span: '\uffffb' },
    'b',
  ],
  'what a line for the human monitor lacks is told at its command': [
    'a.sh',
    'virsh a --hmp ‹device_add «a,b=1',
    { name: 'c', span: 'a,b' },
    'a',
  ],
  'a program with a path stands at the start of that': [
    'a.sh',
    '«/a/qemu-system-arm -S',
    { name: 'qemu-system-arm' },
    'qemu-system-arm',
  ],
  'with no pointer, the first member that has the name is meant': [
    'a.py',
    sending('‹eject', '{"id": "«a", "device": "a"}'),
    { name: 'a' },
    'a',
  ],
  'a command is no key': ['a.py', sending('«eject', '{}'), { name: 'execute' }, 'execute'],
  'a name does not stand at the start of a longer one': [
    'a.sh',
    'kvm ‹-device a,bc=1,«b=1',
    { ...DEVICE, name: 'b' },
    'b',
  ],
  'an underscore is no dash at its start': ['a.sh', 'kvm ‹-device a,_b,«-b', { ...DEVICE, name: '-b' }, '-b'],
  'a line for the human monitor lacks a name that is past its span': [
    'a.py',
    'hmp("‹device_add «a,b=1")',
    { name: 'b', span: 'a,' },
    'a',
  ],
  'a name inside its span stands there': [
    'a.sh',
    'kvm ‹-device a,b=«c',
    { ...DEVICE, name: 'c', span: 'b=c' },
    'c',
  ],
  'a filled-in name is not told at the value after it': [
    'a.py',
    'A = "gluster://a"',
    { option: '-drive', name: 'file' },
  ],
  'what is said of the whole line is told at its program': [
    'a.sh',
    'sudo «qemu-system-arm -S',
    { name: 'other' },
    'other',
  ],
  'an empty name stands nowhere': ['a.sh', 'kvm «-device a', { ...DEVICE, name: '' }, '-device'],
  'in a log, the name is not looked for before its option': [
    'a.log',
    '# a\n# b\nqemu-kvm -name a -S ‹-device «a\n',
    { ...DEVICE, name: 'a' },
    'a',
  ],
  'a name with no pointer that the message lacks is told at the command': [
    'a.py',
    sending('«eject', '{"id": "a"}'),
    {},
    'execute',
  ],
};
for (const [behaviour, [file, marked, objection, name]] of Object.entries(SPOTS))
  test(behaviour, () => expectSpot(file, marked, objection, name));

test('a name that the finder began has no place, unless that is only the dash', () => {
  const begun = (start) => placeOfName(Text.join([Text.made(start), new Text([{ text: 'b', start: 5 }])]));
  assert.equal([begun('a'), begun('-')], [-1, 5]);
});

/** How many tests stand over the name at `«`. */
function testsOver(file, marked) {
  const [offset, text] = [marked.indexOf('«'), marked.replace('«', '')];
  const has = (each) =>
    each?.runs.some(({ start, text: { length } }) => start <= offset && offset < start + length);
  const counts = read(file, text).sightings.flatMap((sighting) => {
    const option = [...(sighting.options?.values() ?? [])].find(
      ({ name, argument }) => has(name) || has(argument),
    );
    if (sighting.options && !option) return [];
    return new Set(
      pathTo(sighting, { option, offset, anchor: option?.name.start ?? -1 }).map(({ fork }) => fork),
    ).size;
  });
  return Math.max(...counts);
}

const PATHS = {
  'a name stands under the test that chooses it': [
    'run(["kvm", "-name", "a" + (",«b=1" if b else "") + (",c=1" if c else "")])',
    1,
  ],
  'not under that of the text before it': ['run(["kvm", "-name", (f"a" if b else "c") + ",«b=1"])', 0],
  'it stands under the tests of its option': [
    'A = ["kvm"]\nB = "«a"\nif b:\n    A += ["-device", B]\nrun(A)',
    1,
  ],
  'an argument of a request stands under the test that sets it': [
    'A = {}\nif b:\n    A["«id"] = "a"\nsend({"execute": "eject", "arguments": A})',
    1,
  ],
  'so does a line for the human monitor': ['hmp("device_add " + ("«a" if b else "c"))', 1],
};
for (const [behaviour, [marked, count]] of Object.entries(PATHS))
  test(behaviour, () => assert.is(testsOver('a.py', marked), count));

test('usages are alike only if all that a release judges is', () => {
  const line = (changes) => ({
    kind: 'command-line',
    line: {
      target: null,
      isPartial: false,
      variables: [],
      options: [{ name: '-m', argument: '1' }],
      ...changes,
    },
  });
  const others = [
    { kind: 'monitor-command', text: 'stop' },
    { kind: 'request', entity: 'stop', value: {} },
  ].flatMap((usage) => [usage, { ...usage, isPartial: true }]);
  const lines = [
    {},
    { program: 'agent' },
    { target: 'arm' },
    { isPartial: true },
    { variables: [{}] },
    { options: [{ name: '-m', argument: '1', isRepeat: true }] },
  ].map(line);
  const all = [...lines, ...others, { kind: 'unreadable' }];
  assert.is(new Set(all.map((usage) => JSON.stringify(likenessOf(usage)))).size, all.length);
  assert.equal(likenessOf(line({ variables: [{}, {}] })), likenessOf(line({ variables: [{}] })));
});

test.run();
