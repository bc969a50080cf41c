// What the stream makes of each kind of line.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refusal } from '../../../__tests__/support/schemas.js';
import { linesTable, table } from '../../../__tests__/support/tables.js';
import { stringifyJson } from '../../../base/json/value.js';
import { respell } from '../respell.js';
import { FrameStream } from '../stream.js';

const isCommand = (name) => name === 'stop';

function linesIn(chunks, options) {
  const lines = [];
  let copy = '';
  const onCommentedOut = ({ line }) => lines.push(`${line} commented out`);
  const passOver = (piece) => (copy += piece);
  for (const frame of new FrameStream('t', chunks, { isCommand, onCommentedOut, passOver, ...options })) {
    const { at, sender, channel, value, malformed, text } = frame;
    const what = malformed === undefined ? stringifyJson(value).replace(/["{}]/g, '') : `! ${malformed}`;
    const words = [`${at.line}:${at.column}`, sender, channel, what, `«${text.replaceAll('\n', '⏎')}»`];
    lines.push(words.filter(Boolean).join(' '));
    copy += text;
  }
  assert.is(copy, chunks.join(''));
  return lines;
}

/** `LINE:COLUMN SENDER CONNECTION VALUE «TEXT»`, wherever the chunks end. */
function read(text, options) {
  const lines = linesIn([text], options);
  assert.equal(linesIn(text.match(text.length > 1000 ? /[^]{1,500}/g : /[^]/g), options), lines);
  return lines;
}

const STOP = '{"execute":"stop"}';
const PIECE = '! this is a piece of a message';

linesTable('among messages alone, all must be one', read, [
  ['{"a":1}\n[\n{"b":2},\n{"c":3}\n]', '1:1 a: 1', '3:1 b: 2', '4:1 c: 3'],
  ['{"a":1}}', 'a: 1', '1:8 ! this is outside any message «}»'],
  ['{"a":1},"b":2}', 'a: 1', '! this is outside any message'],
  ['{"a": oops}', '1:1 ! found'],
  ['{oops}'],
  ['{"level":"info"}\n{"a":1}'],
  [`{"a":${STOP}}`, '1:6 execute: stop'],
  ['{"a":"error"}', '1:1 a: error'],
  ['->\n', 'client !'],
  [`\x01\xff\udcff ${STOP}`, '1:5 execute: stop'],
  ['{', '1:1 !'],
  ['\xff\udcff{"a":1}', '1:3 a: 1'],
]);

linesTable('among prose, only what looks like a message is one', (text) => read(`Log\n${text}`), [
  ['{"a":1}\n}\n"b":2\n{"a": oops}\n->\n[\n'],
  ['<<<<<<< HEAD', '2:1 ! this is a merge-conflict marker'],
  ['{"a":1} <<<<<<< HEAD'],
  ['-> {oops}', '2:4 client !'],
  ['<- {"a":1}', '2:4 server a: 1'],
  ['{"a":1} -> {"b":2}'],
  ['{"a":1} QEMU_MONITOR_RECV_REPLY: reply={"b":2}'],
  [`${STOP} QEMU_MONITOR_RECV_REPLY: reply={"b":2}`, '2:1 execute', 'server b: 2'],
  ['{execute: stop}', '2:1 !'],
  ['{"level":"info","msg":"{execute: 1}"}'],
  ['{"level":"info","a":{"b":1},"return":{}}'],
  [`{"level":"info","msg":"ute\\":1,\\"arguments\\":{"}`, PIECE],
  ['{"level":"info"}"return":[', `2:17 ${PIECE}`],
  ['"return":{"a":1}', `2:1 ${PIECE}`],
  ['the end {', '2:9 !'],
  [`the end {\n${'more words\n'.repeat(30)}`],
  ['a {\n  "execute": oops\n}', '2:3 ! found *, on line 3'],
  ['x {"a":1} QEMU_MONITOR_RECV_REPLY: reply={"b":2}'],
  ['QEMU_MONITOR_RECV_REPLY: mon=a reply={"b":2}', 'server a b: 2'],
  [`a: {\na: \n${'more words\n'.repeat(30)}`],
  [`a: {\na: ${' '.repeat(600)}"execute": oops`, '2:4 !'],
  ['{"level":"info"}{execute: 1}', `2:17 ${PIECE}`],
]);

linesTable('a comment has no message, unless it is a command of root', read, [
  [`# ${STOP}\n# words\n${STOP}`, '1 commented out', '3:1 execute'],
  [`# echo '${STOP}' | nc`, '1:9 execute'],
  [`#1 ${STOP}`, '1:4 execute'],
  [`# ${'x'.repeat(5000)} ${STOP}\n{"a":1}`, '2:1 a: 1'],
]);

linesTable('a connection is named for its line', read, [
  [
    `mon=a ${STOP}${STOP} then ${STOP}\n${STOP}`,
    '1:7 a execute',
    '1:25 a execute',
    '1:49 a execute',
    '2:1 execute',
  ],
  [`mon=a ${STOP} # why\n${STOP}`, '1:7 a execute', '2:1 execute'],
]);

linesTable('the lines that go on with a broken message are passed over', read, [
  ['{"a": x\n "b": 1,\n"c": 1\n]\n {"d": 1}\n{"e": 1}', '1:1 !', '6:1 e: 1'],
  ['  {"a": x\n  {"d": 1}', '1:3 !', '2:3 d: 1'],
  [`{"a": x\n  ${STOP}`, '1:1 !', '2:3 execute'],
  [`{"a": x\n  sent ${STOP}`, '1:1 !', '2:8 execute'],
  ['{"a": x\n  -> {"b": 1}', '1:1 !', '2:6 client b: 1'],
  ['{"a": x\n(QEMU) stop', '1:1 !', '2:1 execute'],
  [`{"a": x ${'y'.repeat(4088)}${STOP}\n{"b": 1}`, '1:1 !', '2:1 b: 1'],
  ['{"a": x\n  stop', '1:1 !'],
]);

linesTable('a message far into a long line is found whole', read, [
  [`${'x'.repeat(4090)}${STOP}`, '1:4091 execute: stop'],
  [`${'x'.repeat(3900)}{"a":1} ${'x'.repeat(300)}${STOP}`, '1:4209 execute: stop'],
  [`${'x'.repeat(4093)}"return":[`, `1:4094 ${PIECE}`],
]);

linesTable('an array may be kept whole', (text) => read(text, { keepsArrays: true }), [
  ['[{"a":1},{"b":2}]', '1:1 [a: 1, b: 2]'],
  [`[info] ${STOP}`, '1:8 execute'],
]);

linesTable('only a request is held to the characters that QEMU takes', read, [
  ['{"execute":"\\ufdd0"}', '! a string has U+FDD0'],
  ['{"return":"\\ufdd0"}', '1:1 return'],
  ['{"execute":"\\ufdd0"} "b" {"execute":"c"}', '! a string', '1:26 execute: c'],
  ['{"execute":"\\ufdd0"} "b" ', '! a string'],
  ['{"execute":"\\ufdd0"} "b" {"a":1}\n', '! a string'],
]);

linesTable('a message in a string is unescaped', read, [
  [String.raw`m="{\"execute\":\"a\x41\u0042\\\\\"}"`, String.raw`1:4 execute: aAB\\ «{\"exec*\"}»`],
  [String.raw`m="{\"execute\":\t\"a\"\n}"`, 'execute: a'],
  [String.raw`b'{"execute":\n"a"}'`, '1:3 execute: a'],
  [String.raw`b {"execute":\n"a"}`, '1:3 !'],
  [String.raw`b'{"execute":x\n}'`, "! found 'x"],
  [String.raw`m="{\"execute\":" n="1}"`, '1:4 ! '],
  [`m="{\\"execute\\":\n\\"a\\"}"`, '1:4 ! '],
  [String.raw`m="{\"execute\":x}"`, "! found 'x' where a value should be «"],
  [`m=${JSON.stringify(JSON.stringify({ execute: 'a'.repeat(300) }))}`, 'execute: aaa'],
  [String.raw`m="{\"execute\":"a"}`, '1:4 ! '],
  [String.raw`echo '{"execute":"a\\n"}'`, String.raw`execute: a\\n «`],
  [`echo '{"execute":\n x}'`, "! found 'x' *, on line 2"],
  [`b'{"execute":\\n"${'a'.repeat(5000)}"}'`, '1:3 execute: aaa'],
  [`m="{\\"execute\\":\\"${'a'.repeat(5000)}\\"}"`, '1:4 execute: aaa'],
]);

const nestedIn = (levels) => (levels === 0 ? STOP : JSON.stringify(nestedIn(levels - 1)));
linesTable('strings may nest four deep', read, [[`m=${nestedIn(4)}`, ' execute: stop']]);

const MEMBERS = Array.from({ length: 12 }, (_, index) => `${index} a: "m${index}": 1,\n`).join('');
linesTable("a message may have the log's prefix on each line", read, [
  ['09 a: {\n10 a: "return": 1\n100 a: } done', '1:7 return: 1 «{⏎10 a: "return": 1⏎100 a: }»'],
  ['> {"return":\n> 1\n> }', '1:3 return: 1 «{"return":⏎> 1⏎> }»'],
  [`1 a: {"return": {\n${MEMBERS}2 a: "z": 1}}\n3 a: more`, 'm11: 1, z: 1 «*"z": 1}}»'],
  ['a: {"return":\na: 1\n}', '1:4 !'],
  ['a: {"return":\na: x}', '1:4 !'],
  ['a: {"return":\na: 1', '1:4 !'],
  ['1: {"return":\n2:1}', 'return: 1'],
  ['a1: {"return":\nab: 1}', '1:5 !'],
  ['ab: {"return":\na1}', '1:5 return: 1'],
]);

const DEEP = '['.repeat(300);
table('a value that nests too deep is an error', (text) => /nesting/.test(refusal(() => read(text))), [
  [`{"return": ${DEEP}`, true],
  [`a: {"return":\na: ${DEEP}`, true],
  [`m="{\\"return\\": ${DEEP}"`, true],
]);

linesTable('qmp-shell takes a name, and then keys with values', read, [
  [
    `(QEMU) a b=+1 c=TRUE d=false e="1" f='2 3' g=1x h= i=[1]`,
    'b: 1, c: true, d: false, e: 1, f: 2 3, g: 1x, h: , i: [1]',
  ],
  ['10:00 (QEMU) a b=1 \\\n c=2  \nnext', '1:7 execute: a, arguments: b: 1, c: 2 «(QEMU) a b=1 \\⏎ c=2»'],
  ['(QEMU) a \\', "! found '\\' where qmp-shell takes key=value «(QEMU) a \\»"],
  ['(QEMU) a b="1', "! the quotes of 'b' are not closed"],
  ['(QEMU) a b={', "! *, in 'b'"],
  ['(QEMU) a b=1 b=2', "! 'b' is given twice"],
  ['(QEMU) a b=1 b.c=2', "! 'b.c' is given twice"],
  ['(QEMU) a b.c=1 b.c=2', "! 'b.c' is given twice"],
  ['(QEMU) a b', "! found 'b'"],
  ['(QEMU) a( b=1', "! found 'a('"],
  ['1. (QEMU) is an emulator'],
  ['1. (QEMU) a b c=1', "! found 'b'"],
  ['1. (QEMU) stop', '1:4 execute: stop'],
  ['(QEMU) a b=[1, 2]', 'b: [1, 2]'],
  [`(QEMU) a ${'b.'.repeat(300)}c=1`, '1:1 ! '],
]);

linesTable('a transaction of qmp-shell goes on to its bracket', read, [
  [
    '(QEMU) transaction( a\nb c=1 )\nend',
    '[type: a, data: , type: b, data: c: 1] «(QEMU) transaction( a⏎b c=1 )»',
  ],
  ['(QEMU) transaction(\na b\n)', "! found 'b' * «(QEMU) transaction(»"],
  ['(QEMU) transaction(\n', "! this transaction has no ')'"],
]);

linesTable("with no prompt, qmp-shell's first line names a command", read, [
  [
    'stop\nother a=1\nquery-x\nhello\nstop',
    '1:1 execute: stop',
    '2:1 execute: other',
    '3:1 execute: query-x',
    '5:1 execute: stop',
  ],
  ['Log\nstop\nquery-x\nother a=1'],
  ['Log\nstop a=1', '2:1 execute: stop'],
  ['stop\n{"a":1}', 'execute: stop'],
  [`${STOP} stop`, '1:1 execute'],
]);

const VIRSH = 'virsh qemu-monitor-command';
linesTable('virsh takes a domain, a name and members', read, [
  [`$ ${VIRSH} vm stop | jq`, `1:3 execute: stop «${VIRSH} vm stop | jq»`],
  [`${VIRSH} --domain vm --timeout 5 --pretty stop`, 'execute: stop «'],
  [`${VIRSH} --domain=vm stop 2>log`, 'execute: stop «'],
  [`${VIRSH} 1 stop>log`, 'execute: stop «'],
  [`${VIRSH} vm a '{"b":' '"c"}'`, 'execute: a, arguments: b: c'],
  [`${VIRSH} vm a "\\"b\\":1" \\"c\\":2`, 'arguments: b: 1, c: 2'],
  [`${VIRSH} vm a '{"b":'`, '1:1 ! '],
  [`${VIRSH} vm a-b c=1`, "! found 'c=1' where virsh takes arguments in JSON"],
  [`${VIRSH} vm a '"b":1' c`, "! found 'c'"],
  [`${VIRSH} --hmp vm info block`, 'execute: human-monitor-command, arguments: command-line: info block'],
  [`${VIRSH} --hmp vm`],
  [`${VIRSH} `],
  [`${VIRSH} is not working`],
  [`${VIRSH} vm $COMMAND`],
  [`Try ${VIRSH} for that`],
  [`Try ${VIRSH} vm query-status`, '1:5 execute: query-status'],
  [`sudo ${VIRSH} vm stop`, '1:6 execute: stop'],
]);

function proseIn(text) {
  const stream = new FrameStream('t', [text]);
  return [[...stream].length, stream.proseLines];
}

table('a line with words and no message is prose', proseIn, [
  ['one\n\n---\n# two\nthree', [0, 2]],
  [`sent ${STOP} and more\n`, [1, 0]],
  ['stop', [0, 1]],
]);

table(
  'a message has a place in the code that logs it',
  (text) => [...new FrameStream('t', [text])].at(-1).logPoint,
  [
    [STOP, undefined],
    [`-> ${STOP}`, undefined],
    [`Log\n${STOP}`, ''],
    [`12 0xab sent ${STOP}`, '  sent '],
    ['(QEMU) stop', 'qmp-shell'],
    [`Log\n[${STOP}]`, '['],
  ],
);

linesTable('colours are left out, and written back', read, [
  [`\x1b[1ma\x1b[0m \x1b[2m{"exe\x1b[0mcute":"a"}\x1b[0m`, '1:3 execute: a «\x1b[2m{"exe\x1b[0mcute":"a"}»'],
  [`${STOP}\x1b[1`, 'execute: stop'],
]);

table(
  'bare JSON is written anew, and any other shape keeps its text',
  (text, value) => respell([...new FrameStream('t', [text])][0], value),
  [
    ['{"execute":"a"}', { execute: 'b' }, '{"execute": "b"}'],
    ['{\n"execute":"a"}', { execute: 'b' }, '{\n  "execute": "b"\n}'],
    ["{'execute':'a'}", { execute: 'b' }, "{'execute':'b'}"],
    ['sent {"execute":"a"}', { execute: 'b' }, '{"execute":"b"}'],
    ['(QEMU) a a=a', { execute: 'b', arguments: { c: 'a' } }, '(QEMU) b c=a'],
    ['(QEMU) a b=1', { execute: 'a', arguments: { 'c d': 1 } }, null],
    ['{"execute":', { execute: 'b' }, null],
  ],
);

test.run();
