// Where a command line starts and ends, and where each of its options stands.
import { test } from 'uvu';
import { linesTable, table } from '../../../../__tests__/support/tables.js';
import { UNKNOWN } from '../../../../machine/command-line/word.js';
import { findCommandLine } from '../find.js';
import { listsOn } from '../list.js';
import { rawTokens } from '../words.js';

const linesOf = (text) => (offset) => (offset > text.length ? null : text.slice(offset).split('\n')[0]);
const shown = (text) => text.replaceAll(UNKNOWN, '$').replaceAll('\n', '⏎');

/** `«TEXT» OPTION|OPTION.`, with `...` for the full stop if more may be added. */
function read(text) {
  const found = findCommandLine(text.split('\n')[0], linesOf(text), { file: 'f', line: 1, column: 1 });
  if (!found) return [];
  const taken = `«${text.slice(found.start, found.start + found.length)}»`;
  if (found.malformed) return [shown(`${taken} ! ${found.malformed}`)];
  const { program = '', options, variables, isPartial } = found.usages[0].line;
  const parts = [
    ...options.map(({ name, argument }) => [name, argument ?? []].flat().join(' ')),
    ...variables.map(() => '?'),
  ];
  return [shown(`${program}${taken} ${parts.join('|')}${isPartial ? ' (partial)' : '.'}`)];
}

linesTable('a command ends where the shell would end it', read, [
  ['$ qemu-kvm -S; ls -l', '«qemu-kvm -S» -S.'],
  ['qemu-kvm -S | tee -a log && ls -l', '«qemu-kvm -S» -S.'],
  ['qemu-kvm -S; -s', '«qemu-kvm -S» -S.'],
  ['qemu-kvm -S\n# a\n-s\n# b\nls\n-usb', '«qemu-kvm -S⏎# a⏎-s» -S|-s.'],
  ['qemu-kvm -name "a\nb\nc" -S\nls -l', '«qemu-kvm -name "a⏎b⏎c" -S» -name a⏎b⏎c|-S.'],
  ['qemu-kvm -S\n# a', '«qemu-kvm -S» -S.'],
  ['qemu-kvm -S \\', '«qemu-kvm -S'],
  ['qemu-kvm -S; echo "a', '«qemu-kvm -S» -S.'],
  ['qemu-kvm -name "a\nb', '«qemu-kvm -name "a» ! a quote (") is not closed'],
  ['qemu-kvm -name `a', '! a backquote is not closed'],
  ['qemu-kvm -name ${a', "! a '{' is not closed"],
  [`qemu-kvm -name "a${'\n'.repeat(200)}"`, '-name a⏎'],
  [`qemu-kvm -name "a${'\n'.repeat(201)}"`, '! a quote'],
  ['qemu-kvm -S `# why` -s', '» -S|-s.'],
  ['$ qemu-kvm -name "a\nb', '«qemu-kvm -name "a» !'],
  ['qemu-kvm -S\n-s() { a; }', '«qemu-kvm -S» -S.'],
]);

linesTable('a command in a string ends with that string', read, [
  [`ssh a 'qemu-kvm -name "$A" -snapshot' -x`, '«qemu-kvm -name "$A" -snapshot» -name $|-snapshot.'],
  [`ssh a 'qemu-kvm -name \\$A -snapshot'`, '-name $A|-snapshot.'],
  [`ssh a "qemu-kvm -name '\\$A $B' -snapshot" -x`, '-name $A $|-snapshot.'],
  [`it's qemu-kvm -name 'a' -snapshot`, '-name a|-snapshot.'],
  ['CMD="qemu-kvm -snapshot"', '-snapshot (partial)'],
  ['msg="qemu-kvm -snapshot"', '-snapshot.'],
]);

linesTable('JSON that was pasted with no quotes stays one word', read, [
  ['qemu-kvm -device {"a": "b -c {"} -object {"d":1} -S', '-device {"a": "b -c {"}|-object {"d":1}|-S.'],
  ['qemu-kvm -name {"a" -S', '-name {a|-S.'],
]);

linesTable('the program is one of the first words that may be it', read, [
  ['ExecStart=-/bin/qemu-kvm -S', '«/bin/qemu-kvm -S»'],
  ['ExecStart=qemu-kvm -S', '«qemu-kvm -S»'],
  ['QEMU=qemu-kvm -snapshot'],
  ['#qemu-kvm -snapshot'],
  ['a "#" ; qemu-kvm -S', '«qemu-kvm -S»'],
  ['box# qemu-kvm -S', '«qemu-kvm -S»'],
  ['ssh box qemu-kvm -S', '«qemu-kvm -S»'],
  ['saw qemu-kvm -S'],
  ['qemu-ga --verbose', 'agent«qemu-ga --verbose» --verbose.'],
  ['sudo -u qemu qemu-kvm -cpu a', '«qemu-kvm -cpu a»'],
  ['a b c d; kvm disk -S', '«kvm disk -S»'],
  ['a -S b -S c -S d -S; ./vm -cpu a -smp 2', '«./vm -cpu a -smp 2»'],
  ['a -x b -x c -x d -x; ./vm -cpu a -smp 2', '«./vm -cpu a -smp 2»'],
  ['./vm \\\n -S \\\n -cpu a -smp 2', '-S|-cpu a|-smp 2.'],
  ['./vm -S\n -cpu a -smp 2'],
  [`./vm -name ${'a'.repeat(400)} -cpu a -smp 2`],
  ['$QEMU -S', '«$QEMU -S»'],
  ['-qemu-kvm -snapshot'],
]);

linesTable('a line from ps is taken as it is, unless it has quotes', read, [
  ['812 qemu-kvm -name $a;b  ', '«qemu-kvm -name $a;b» -name $a;b.'],
  ["812 qemu-kvm -name 'a b'", '-name a b.'],
  ['812 qemu-kvm -name a b,c -S', '-name a b,c|-S.'],
  ['qemu-kvm -name a b,c -S', '-name a|-S.'],
  ['812 qemu-kvm -S', '«qemu-kvm -S»'],
]);

linesTable('a list has the program, or follows it', read, [
  ['run ["qemu-kvm", "-S"] now', '«["qemu-kvm", "-S"]» -S.'],
  ['run ["qemu-kvm", "disk.img"]', '«["qemu-kvm", "disk.img"]» .'],
  ['["a"] ["qemu-kvm", "-S"]', '«["qemu-kvm", "-S"]»'],
  ['ran qemu-kvm with ["-S"]', '«["-S"]» -S.'],
  ['ran qemu-kvm with ["disk.img", "-S"]'],
  ['ran qemu-ga with ["-v"]', 'agent«["-v"]»'],
  ['args = ["qemu-kvm", "-S"]', '-S (partial)'],
  ['a # ["qemu-kvm", "-S"]'],
  ['qemu-kvm -name a ["-cpu", "b", "-smp", "2"]', '«qemu-kvm -name a'],
  ['["ssh", "a", "qemu-kvm", "-S", "b; qemu-kvm -s"]', '«["ssh"'],
]);

const listsIn = (text) =>
  [...listsOn(text.split('\n')[0], linesOf(text))].map(({ start, end, tokens, isRaw }) => {
    const words = tokens.map(({ text: word, pieces }) => `${word}@${pieces[0].at}`);
    return shown(`${isRaw ? 'raw' : 'quoted'} ${start}-${end} ${words.join('|')}.`);
  });

linesTable('each element of a list has its place', listsIn, [
  ['[-a b[1] c] d', 'raw 0-11 -a@1|b[1]@4|c@9.'],
  [String.raw`[-a \"b\" c\d]`, String.raw`raw 0-14 -a@1|"b"@4|c\d@10.`],
  ['[-a b cu', 'raw 0-8 -a@1|b@4|$@7.'],
  ['[-a][-b]', 'raw 0-4 -a@1.', 'raw 4-8 -b@5.'],
  ['["a", 12, f(b), \'c\\n\', ""]', 'quoted 0-26 a@2|12@6|$@10|c⏎@17|@24.'],
  ['["a", # why\n\n "b"]', 'quoted 0-18 a@2|b@15.'],
  ['["a", "cu\n"b"]', 'quoted 0-4 a@2|$@3.'],
  ['["a",', 'quoted 0-4 a@2|$@3.'],
  ['["[-a]"]', 'quoted 0-8 [-a]@2.'],
  [String.raw`[\"a\\\"b\", \"c\\\\n\"]`, String.raw`quoted 0-24 a"b@3|c\n@15.`],
  [String.raw`["c\\n"]`, String.raw`quoted 0-8 c\n@2.`],
  [`["a",${'\n'.repeat(2000)}"b"]`, 'a@2|b@'],
  [`["a",${'\n'.repeat(2001)}"b"]`, 'a@2|$@3.'],
  [String.raw`["a\", "b"]`, 'quoted 0-11 a", "b@2.'],
]);

table(
  'words with no quotes end at a blank, but for JSON',
  (text, end) => rawTokens(text, 0, end).map((each) => each.text),
  [
    ['a\0b {"c": 1} {"d" e', undefined, ['a', 'b', '{"c": 1}', '{"d"', 'e']],
    ['"a b" c', undefined, ['"a', 'b"', 'c']],
    ['a bc', 3, ['a', 'b']],
    ['a bc', 2, ['a']],
  ],
);

test.run();
