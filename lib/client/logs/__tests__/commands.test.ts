import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { stringifyJson } from '../../../base/json/value.js';
import { CommandLines } from '../shapes/command-line.js';
import { FrameStream } from '../stream.js';

const QEMU = '/usr/bin/qemu-system-x86_64';

/** What a log holds, with `?` for a hole or a doubt. No character may be lost. */
function read(log, first = '10:00:00 started\n') {
  const [text, found] = [`${first}${log}\n`, []];
  let copy = '';
  const options = { commands: new CommandLines(() => found.push('?')), passOver: (piece) => (copy += piece) };
  for (const frame of new FrameStream('t', [text], options)) {
    const { usage, value, malformed } = frame;
    const words = usage?.line?.options.map(({ name, argument }) => [name, argument ?? []].flat().join(' '));
    const rest = usage?.line?.variables.map(() => '?');
    found.push(
      malformed ? 'malformed' : words ? [...words, ...rest].join('|') : (usage?.text ?? stringifyJson(value)),
    );
    copy += frame.text;
  }
  assert.is(copy, text);
  return found.join(' ; ').replaceAll('\uffff', '?');
}

const holds = (cases) => () => cases.forEach(([log, expected]) => assert.is(read(log), expected, log));

test(
  'a command line is read from a list',
  holds([
    [`10:00:01 Executing ${QEMU}: []string{"-m", "1", "-name", "a \\"b\\"", "-S"}`, '-m 1|-name a "b"|-S'],
    [String.raw`msg="run ${QEMU} []string{\"-name\", \"a b\", \"-snapshot\"}" x=1`, '-name a b|-snapshot'],
    [
      `msg="starting ${QEMU} with: [-machine q35 -append a b -nographic]" x=1`,
      '-machine q35|-append a b|-nographic',
    ],
    [`run [${QEMU} -m 1 -S]`, '-m 1|-S'],
    [`run ["${QEMU}" "-m" "1"]`, '-m 1'],
    ['args: []string{"-machine", "q35", "-device", "a"}', '-machine q35|-device a'],
    [`DEBUG ['sudo', u'${QEMU}', '-m', 1,\n  '-kernel', PosixPath('/a, b'), '-S']`, '-m 1|-kernel ?|-S'],
    [`run ['${QEMU}', '-m', '1', '-no-h`, '-m 1|?'],
    [JSON.stringify({ level: 'info', msg: `launching ${QEMU} with: [-m 1 -snapshot]` }), '-m 1|-snapshot'],
    [JSON.stringify({ level: 'info', argv: [QEMU, '-m', '1'] }), '-m 1'],
    [`run ['qemu-img', 'create', '-f', 'raw'] [-1 a] ("-m")`, ''],
  ]),
);

test(
  'a line that names QEMU and an option is read or doubted',
  holds([
    [`+ ip netns exec vm ${QEMU} disk.img -snapshot`, '-snapshot'],
    [`I ran ${QEMU} with -snapshot today`, '?'],
    [`${QEMU}: -snapshot: invalid option`, ''],
    ['root 7 1 0 10:00 ? 00:00:00 /usr/bin/qemu-ga --method=a -b b', '--method a|-b b'],
  ]),
);

test(
  'commands for the human monitor are read',
  holds([
    ['(qemu) info cpus\n* CPU #0\n(qemu) \n(qemu) qemu-system-x86_64: terminating', 'info cpus'],
    ['the prompt (qemu) comes up', ''],
    ['$ echo "migrate_set_speed $S" | socat - UNIX:a', 'migrate_set_speed ?'],
    [
      'virsh qemu-monitor-command vm --hmp "info $WHAT"',
      stringifyJson({ execute: 'human-monitor-command', arguments: { 'command-line': 'info ?' } }),
    ],
  ]),
);

const REQUEST = stringifyJson({ execute: 'a', arguments: { b: true } });
test(
  "Python's OrderedDict is an object",
  holds([
    ["sent {'execute': 'a', 'arguments': OrderedDict([('b', True)])}", REQUEST],
    ["sent OrderedDict([('execute', 'a'), ('arguments', OrderedDict({'b': True}))])", REQUEST],
    ["sent OrderedDict({'execute': 'a', 'arguments': {'b': True}})", REQUEST],
    ["sent {'execute': 'a', 'arguments': OrderedDict()}", stringifyJson({ execute: 'a', arguments: {} })],
    ["sent OrderedDict([('execute', 'a'), ('argu", 'malformed'],
    ["sent {'execute': 'a', 'arguments': OrderedDict([1])}", 'malformed'],
    ["got OrderedDict([('id', 1), ('size', 2)])", ''],
  ]),
);

test('a log whose lines look like assignments is no script', () => {
  const message = `msg="starting ${QEMU} with: [-m 1 -snapshot]"`;
  assert.is(read(message, ''), '-m 1|-snapshot');
  assert.is(read(`time="2026-01-02" ${message}\n${QEMU} -m 2`, ''), '-m 1|-snapshot ; -m 2');
});

test.run();
