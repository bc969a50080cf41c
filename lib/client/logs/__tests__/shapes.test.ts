import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { stringifyJson } from '../../../base/json/value.js';
import { withoutEchoes } from '../echoes.js';
import { respell } from '../respell.js';
import { FrameStream } from '../stream.js';

const framesIn = (chunks, options) => [
  ...new FrameStream('t', chunks, { isCommand: (name) => ['move', 'stop'].includes(name), ...options }),
];
const shown = ({ value, malformed }) => (malformed ? 'malformed' : stringifyJson(value));

/** Where the chunks end must make no difference, and no character may be lost. */
function read(text) {
  let copy = '';
  const found = [];
  for (const frame of new FrameStream('t', [...text], {
    isCommand: (name) => ['move', 'stop'].includes(name),
    passOver: (piece) => (copy += piece),
  })) {
    copy += frame.text;
    found.push(shown(frame));
  }
  assert.is(copy, text);
  assert.equal(framesIn([text]).map(shown), found, text);
  return found;
}

const VALUE = { execute: 'move', arguments: { uri: 'a b', blk: false, n: 1 } };
const [REQUEST, SHOWN] = [JSON.stringify(VALUE), stringifyJson(VALUE)];
const PRETTY = JSON.stringify(VALUE, null, 2);
const quoted = JSON.stringify;
const REPR = "{'execute': 'move', 'arguments': {'uri': 'a b', 'blk': False, 'n': 1}}";

const SHAPES = {
  'a prefix': `[2024-03-01T10:00:00+01:00] QUERY: ${REQUEST}`,
  'text after it': `${REQUEST} (took 3 ms) {done}`,
  "syslog's line breaks": `#015#012${REQUEST}#015#012`,
  'braces before it': `{vm1} {"pid": 7} sent ${REQUEST}`,
  'a trace': `19271@1542641581.372890:handle_qmp_command mon 0x563e19be4e80 req: ${REQUEST}`,
  "libvirt's older line": `10:00:00.1: 31: debug : qemuMonitorJSONCommandWithFd:298 : Send command '${REQUEST}' for write`,
  'colour around it': `\x1b[32mINFO\x1b[0m \x1b[1m${REQUEST}\x1b[0m`,
  'colour inside it': PRETTY.replace(/"\w+"/g, '\x1b[34;1m$&\x1b[0m'),
  logfmt: `time="2024-03-01T10:00:00Z" level=info msg=${quoted(REQUEST)} source=vm`,
  "a logger's record": quoted({ level: 'debug', error: 'none', msg: `sent ${REQUEST}\n` }),
  'a record with unknown keys': quoted({ t: 1, payload: REQUEST }),
  'a record inside a record': quoted({ log: `${quoted({ msg: REQUEST })}\n`, stream: 'stderr' }),
  'a member of a record': quoted({ event: 'sending', level: 'info', request: VALUE }),
  'a member of an indented record': quoted({ dir: 'out', request: VALUE }, null, 2),
  'an indented message in a string': `msg=${quoted(PRETTY)}`,
  'quotes as code points': `msg="${REQUEST.replaceAll('"', '\\u0022')}"`,
  repr: `10:00:00,101 monitor L1900 DEBUG| Send command: ${REPR}`,
  "Python 2's repr": `DEBUG:QMP:>>> ${REPR.replace(/'[^']+'/g, 'u$&').replace('1}', '1L}')}`,
  'repr in a record': quoted({ message: `--> ${REPR}` }),
  "Python's bytes": `sent b'${PRETTY.replaceAll('\n', '\\n')}\\r\\n'`,
  'an array': `[\n  ${REQUEST}\n]`,
  'a prefix on each line': PRETTY.split('\n')
    .map((line, index) => `Mar  1 10:00:${8 + index} host app[7]: ${index === 0 ? 'sent ' : ''}${line}`)
    .join('\n'),
  "root's virsh": `# virsh qemu-monitor-command vm1 --pretty '${REQUEST}'`,
  'virsh with double quotes': `$ virsh qemu-monitor-command vm1 ${quoted(REQUEST)}`,
  'virsh with a name': `virsh -c qemu:///system qemu-monitor-command --pretty vm1 move '${quoted(VALUE.arguments)}' 2>&1 | jq`,
  'virsh with members': `# virsh qemu-monitor-command vm1 move '"uri":"a b"' \\\n  '"blk":false' '"n":1'`,
  'qmp-shell': 'Connected to QEMU 7.2.0\n\n(QEMU) move uri="a b" blk=false n=1\n(QEMU) ',
  "qmp-shell's input": "move uri='a b' \\\n  blk=False n=1",
};

for (const [shape, text] of Object.entries(SHAPES)) {
  test(`a message is found with ${shape}`, () => {
    for (const around of [text, `${text}\n`, `Starting {vm}.\r\n${text}\r\nDone.\n`])
      assert.equal(read(around), [SHOWN]);
  });

  test(`a message with ${shape} is rewritten in that shape, or not at all`, () => {
    const [frame] = framesIn([`Log\n${text}`]);
    const respelt = respell(frame, { execute: 'go', arguments: { uri: 'a b', block: false, n: 1 } });
    const cannot = ['a prefix on each line', 'quotes as code points'].includes(shape);
    assert.is(respelt, cannot ? null : frame.text.replace('move', 'go').replace('blk', 'block'));
  });

  if (/qmp-shell|virsh with (a name|members)/.test(shape)) continue;
  test(`a message with ${shape} that is cut is never passed over`, () => {
    const end = text.indexOf('}', text.indexOf('}', text.indexOf('blk')) + 1);
    for (let length = text.indexOf('execute') + 1; length <= end; length++)
      for (const rest of ['', '\nDone.\n', '...\n'])
        assert.ok(
          framesIn([`Log\n${text.slice(0, length)}${rest}`]).some(({ malformed }) => malformed),
          text.slice(0, length) + rest,
        );
  });
}

test('prose is passed over and counted, whatever braces it has', () => {
  const prose = [
    '{braces} and {{ more }} and a lone {',
    'int main() { return 0; }',
    '-device {"driver":"virtio-blk","id":"a"} -object {"id":"m","qom-type":"memory-backend-ram"}',
    '{"level":"error","error":{"class":"Timeout"},"msg":"could not execute"}',
    '{"event":"started","timestamp":"2024-03-01"}',
    'GET /v1 => {"error": "not found"} {"error": {"code": 404}}',
    'call {"function": "f", "arguments": {"a": 1}}',
    "options {'size': <Size object>, 'id': 3}",
    'cut short: {"driver":"qcow2","file":{"dri',
    'the emulator (QEMU) crashed',
    'run virsh qemu-monitor-command for that',
    "VM 100 qmp command 'stop' failed - got timeout",
    'stop',
    '-> next step',
    '=======',
    '  =>',
  ];
  const stream = new FrameStream('t', [`${prose.join('\n')}\n\n# ${REQUEST}\n${REQUEST}\n`], {
    isCommand: (name) => name === 'stop',
  });
  assert.equal([...stream].map(shown), [SHOWN]);
  assert.is(stream.proseLines, prose.length - 2);
});

test('a piece of a message, or one in another notation, is malformed', () => {
  for (const text of [
    'ute":"move","arguments":{"uri":"u"}}',
    'msg="ri\\":\\"u\\"},\\"execute\\":\\"move\\"}"',
    'sent {"arguments":{"blk":fal',
    'got {"id": "a", "err',
    'got {"timestamp": {"seconds": 1',
    "sent { execute: 'stop' }",
    "{'execute' => 'stop'}",
    '7,"{""execute"": ""stop""}"',
    '{&quot;execute&quot;: &quot;stop&quot;}',
    'sent {"execute": "move", "arguments": {"blk": True}}',
    'QEMU_MONITOR_SEND_MSG: mon=0x1 msg=',
    `# virsh qemu-monitor-command vm move '{"uri": "u"}' $MORE`,
    '(QEMU) move uri',
    '(QEMU) move file={"a":',
    '(QEMU) transaction(',
  ])
    assert.equal(read(`Log\n${REQUEST}\n${text}`), [SHOWN, 'malformed'], text);
  assert.equal(read(`${REQUEST}}\n`), [SHOWN, 'malformed']);
});

test('a slip in a request does not make it prose', () => {
  for (const text of ['{"exectue": "stop"}', '{"arguments": {}}', '{"x": 1, "execute": "stop"}'])
    assert.equal(read(`sent ${text}`), [text]);
});

test("qmp-shell's values, dotted keys and transactions", () => {
  assert.equal(read(`(QEMU) add a.b=-1 a.c=x d={'e':[None,true]} # why`), [
    '{"execute": "add", "arguments": {"a": {"b": -1, "c": "x"}, "d": {"e": [null, true]}}}',
  ]);
  const actions = '{"execute": "transaction", "arguments": {"actions": [{"type": "a", "data": {"n": 1}}]}}';
  assert.equal(read('(QEMU) transaction(\r\nTRANS> a n=1\r\nTRANS> )\r\n(QEMU) transaction( a n=1 )'), [
    actions,
    actions,
  ]);
  assert.equal(read('stop\nno-such-command\n').length, 2);
});

test('messages on one very long line are all found', () => {
  const text = `sent ${'x'.repeat(4000)} [${Array(300)
    .fill(REQUEST)
    .join(`, "${'y'.repeat(37)}", `)}]`;
  for (let shift = 0; shift < 120; shift += 7)
    assert.is(framesIn([`${'z'.repeat(shift)}${text}`]).length, 300);
});

const once = (lines) =>
  [...withoutEchoes(framesIn([lines.join('\n')]))].map((frame) => `${frame.channel} ${shown(frame)}`);

test('a message that a log reports in several places counts once, on its connection', () => {
  const [request, reply] = ['{"execute": "stop", "id": "l-1"}', '{"return": {}, "id": "l-1"}'];
  const talk = (mon) => [
    `1: debug : qemuMonitorJSONCommandWithFd:298 : Send command '${request}' for write with FD -1`,
    `1: info : qemuMonitorSend:9 : QEMU_MONITOR_SEND_MSG: mon=${mon} msg=${request}\r\n fd=-1`,
    `2: info : qemuMonitorIOWrite:4 : QEMU_MONITOR_IO_WRITE: mon=${mon} buf=${request}\r\n len=9 ret=9 errno=0`,
    `2: info : qemuMonitorIOProcess:3 : QEMU_MONITOR_IO_PROCESS: mon=${mon} buf=${reply.slice(0, 13)} len=13`,
    `2: info : qemuMonitorIOProcess:3 : QEMU_MONITOR_IO_PROCESS: mon=${mon} buf=${reply}\r\n len=29`,
    `2: debug : qemuMonitorJSONIOProcessLine:1 : Line [${reply}]`,
    `2: info : qemuMonitorJSONIOProcessLine:2 : QEMU_MONITOR_RECV_REPLY: mon=${mon} reply=${reply}`,
  ];
  const monitors = ['0xa', '0xb', '0xa'];
  assert.equal(
    once([' fd=-1', ...monitors.flatMap(talk)]),
    monitors.flatMap((mon) => [`${mon} ${request}`, `${mon} ${reply}`]),
  );
  assert.equal(once(talk('0xa').slice(0, 4)), [`0xa ${request}`, '0xa malformed']);
});

test('a message that is sent again counts again', () => {
  assert.is(once([`10:00:01 sent ${REQUEST}`, `10:00:02 sent ${REQUEST}`]).length, 2);
  assert.is(once(['(QEMU) move n=1 blk=false uri="a b"', PRETTY]).length, 1);
});

test.run();
