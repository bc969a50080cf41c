// Command lines and monitor commands as frames of the stream, in a script and in a log.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { linesTable } from '../../../__tests__/support/tables.js';
import { UNKNOWN } from '../../../machine/command-line/word.js';
import { CommandLines } from '../shapes/command-line.js';
import { FrameStream } from '../stream.js';

const placeOf = ({ line, column }) => `${line}:${column}`;

function describe({ usage, value, malformed }) {
  if (!usage) return malformed ? `! ${malformed}` : `request ${value.execute}`;
  if (!usage.line) return `${placeOf(usage.at)} hmp ${usage.text}`;
  const options = usage.line.options.map(
    ({ name, argument, at }) => `${name}${argument ?? ''}@${placeOf(at)}`,
  );
  return [placeOf(usage.at), ...options, ...usage.line.variables.map(({ at }) => `?@${placeOf(at)}`)].join(
    ' ',
  );
}

/** `PLACE OPTION@PLACE «TEXT»` for each frame, and `? PLACE WHAT` for each doubt. */
const readAs = (file) => (text) => {
  const lines = [];
  let copy = '';
  const commands = new CommandLines((what, why, at) => lines.push(`? ${placeOf(at)} ${what}: ${why}`));
  for (const frame of new FrameStream(file, [text], { commands, passOver: (piece) => (copy += piece) })) {
    lines.push(`${describe(frame)} «${frame.text}»`.replaceAll(UNKNOWN, '$').replaceAll('\n', '⏎'));
    copy += frame.text;
  }
  assert.is(copy, text);
  return lines;
};

const STOP = '{"execute":"stop"}';
const UNSHAPED = 'lines that name QEMU and an option';

linesTable('a script is followed as a whole', readAs('run.sh'), [
  ['O=-S\n  exec kvm $O \\\n -s\nls', '2:8 -S@1:3 -s@3:2 «kvm $O \\⏎ -s»'],
  ['{"execute":"stop"}\nO=-S\nkvm $O', 'request stop', '3:1 -S@2:3 «kvm $O»'],
  ['kvm -S; kvm -s', '1:1 -S@1:5 «kvm -S»', '1:9 -s@1:13 «kvm -s»'],
  ['for o in -S -s; do\nkvm $o\ndone\nkvm -usb', '-S@1:10 «kvm $o»', '-s@1:13 «»', '-usb@4:5 «kvm -usb»'],
  [`echo '${STOP}' | kvm -S`, 'request stop', '-S@1:33 «kvm -S»'],
  [`kvm -S <<< '${STOP}'`, '-S@1:5 «»', 'request stop'],
  [`kvm -name 'a\n${STOP}\n'`, "! a quote is not closed «kvm -name 'a»", 'request stop'],
  [`kvm -S -name 'a\nb'`, '-namea⏎b@1:8'],
  [`kvm -name '${STOP}'`, '@1:5 «»', 'request stop'],
  ['I ran qemu-kvm with -snapshot; echo qemu-kvm -S', '-snapshot'],
  ['echo qemu-kvm -S\nls qemu-kvm -snapshot'],
  ['2024-01-01 10:00:00\nO=-S\nkvm $O', '-S@2:3'],
  [`kvm -S \\\n -name '${STOP}'`, '-S@1:5 -name', 'request stop'],
]);

linesTable('what cannot be followed in a script is read line by line', readAs('Makefile'), [
  [
    'run:\n\t$(foreach a,b, qemu-kvm -snapshot ;)\n\tkvm -S',
    '? 2:2 a part of the script',
    `? 2:2 ${UNSHAPED}`,
    '-S@3:6',
  ],
  [
    'run:\n\t$(foreach a,b,\\\n qemu-kvm -snapshot ;\\\n)\n\techo qemu-kvm -s\n\tls a qemu-kvm: -S\n# qemu-kvm',
    '? 2:2 a part',
    '-snapshot@3:11',
  ],
  [
    'A = qemu-kvm with -snapshot\nrun:\n\t$(foreach a,b,qemu-kvm -S)\nB = qemu-kvm with -snapshot',
    '? 3:2 a part',
  ],
  ['O = -S\nrun:\n\t$(foreach a,b,qemu-kvm -s); qemu-kvm $(O)', '? 3:2 a part', '-S@1:5'],
]);

linesTable('a text with no name is a script only if it reads as one', readAs('-'), [
  ['O=-S\nqemu-kvm $O', '2:1 -S@1:3'],
  ['O=-S\nfi )\nqemu-kvm $O', '3:1 ?@3:10'],
  ['O=-S\n(qemu) info cpus', 'hmp info cpus'],
  ['O=-S\n. ./other\nls\n1. (qemu) stop', 'hmp stop'],
  ['-> a\nO=-S\nqemu-kvm $O', '?@3:10'],
  ['run:\n\t$(foreach a,b,qemu-kvm -S)', '? 2:2 a part of the script'],
]);

const LONG = `O=-S\nqemu-kvm $O\n#${'x'.repeat(4 * 1024 * 1024)}`;
test('a script past 4 MiB is read line by line, and says so', () => {
  assert.match(readAs('run.sh')(LONG).join('|'), /^\? 1:1 the script's variables .*\|2:1 \?@2:10/);
  assert.match(readAs('-')(LONG).join('|'), /^2:1 \?@2:10/);
});

const inLog = (text) => readAs('log')(`10:00:00 started\n${text}`);

linesTable('a log is read line by line', inLog, [
  [`echo '${STOP}' | qemu-kvm -S`, 'request stop', '2:29 -S@2:38 «qemu-kvm -S»'],
  [`qemu-kvm -name 'a\n${STOP}\n'`, "! a quote is not closed «qemu-kvm -name 'a»", 'request stop'],
  [`$ qemu-kvm -name 'a\n${STOP}\n'`, "! a quote is not closed «qemu-kvm -name 'a»", 'request stop'],
  ["qemu-kvm -name 'a", "! a quote (') is not closed"],
  [`qemu-kvm -name '${STOP}'`, '-name{"execute"'],
  ['I ran qemu-kvm with -snapshot', `? 2:1 ${UNSHAPED}`],
  [`echo '${STOP}' | qemu-kvm -name 'a b'`, 'request stop', '-namea b@2:38'],
  ["' qemu-kvm -snapshot' -S", '2:3 -snapshot@2:12 «'],
]);

const record = (msg) => JSON.stringify({ level: 'info', pid: 1, in: [{ msg }] });
linesTable("a record's command line has the place of the record", inLog, [
  [record('qemu-kvm -S \\\n -s $A'), '2:1 -S@2:1 -s@2:1 ?@2:1 «»'],
  [record(['qemu-kvm', '-S']), '2:1 -S@2:1 «»'],
  [record([1, 'qemu-kvm -S']), '2:1 -S@2:1 «»'],
  [JSON.stringify({ level: 'error', in: { msg: 'qemu-kvm -S', a: 'error' } }), '2:1 -S@2:1 «»'],
  [record('I ran qemu-kvm with -snapshot'), `? 2:1 ${UNSHAPED}`],
  [record("qemu-kvm -S 'a"), `? 2:1 ${UNSHAPED}`],
  [record('qemu-kvm stopped')],
  [`${record('qemu-kvm -S')}\n${STOP}`, '-S@2:1', 'request stop'],
  [record('qemu-kvm -S \\'), '2:1 -S@2:1'],
  [JSON.stringify({ level: null, msg: 'qemu-kvm -S' }), '-S@2:1'],
]);

linesTable("a monitor's command follows its prompt, or is piped to it", inLog, [
  ['> (qemu) stop  ', '2:10 hmp stop «(qemu) stop»'],
  ['(qemu) s\bst\bstop', 'hmp stop «'],
  ['(qemu) vendor_command 1', 'hmp vendor_command 1'],
  ['(qemu) warning: no peer'],
  ["$ printf 'stop\\ncont' | nc -U mon", "2:11 hmp stop «printf 'stop\\ncont' | nc -U mon»", 'hmp cont «»'],
  ['$ nc -U mon <<< stop', '2:17 hmp stop'],
  ['# echo stop | nc -U mon', 'hmp stop'],
  ['# or: echo stop | nc -U mon'],
  ['$ echo hello | nc -U mon'],
  [`$ printf 'stop\\n${STOP}' | nc -U mon`, 'request stop'],
]);

test.run();
