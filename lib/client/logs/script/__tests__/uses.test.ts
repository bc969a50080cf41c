import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { linesTable, table } from '../../../../__tests__/support/tables.js';
import { UNKNOWN } from '../../../../machine/command-line/word.js';
import { dialectOf, isLogLine } from '../dialect.js';
import { locatorOf, readScript } from '../index.js';

const usesIn = (text) => readScript('f', text, 'shell').uses;

/** `TARGET: OPTION|OPTION.` for each use, with what another one has too in brackets. */
const read = (text) =>
  usesIn(text).map(({ usage: { line, text: typed, isPartial } }) => {
    if (!line) return `hmp ${typed}${isPartial ? ' (partial)' : '.'}`.replaceAll(UNKNOWN, '$');
    const parts = [...line.options, ...line.variables].map(({ name, argument, text: variable, isRepeat }) => {
      const words = variable ?? [name, argument ?? []].flat().join(' ');
      return isRepeat ? `(${words})` : words;
    });
    return `${line.program ?? line.target ?? 'any'}: ${parts.join('|')}.`.replaceAll(UNKNOWN, '$');
  });

const ARM = 'qemu-system-arm';
const either = (name, one, other) => `if a; then ${name}=${one}; else ${name}=${other}; fi; `;

linesTable('what several branches have alike is judged once', read, [
  [`${either('O', '-S', '-s')}${ARM} $O -m 1 $X`, 'arm: -S|-m 1|$X.', 'arm: -s|(-m 1)|($X).'],
  [`${either('M', '1', '2')}${ARM} -m $M -S`, 'arm: -m 1|-S.', 'arm: -m 2|(-S).'],
  [`${either('O', '-S', '')}${ARM} -m 1 $O`, 'arm: -m 1|-S.'],
  [`${ARM} -S; ${ARM} -S`, 'arm: -S.', 'arm: -S.'],
  [`O=-S; ${ARM} $O; ${ARM} $O`, 'arm: -S.', 'arm: (-S).'],
  [`f() { ${ARM} -S; }; f; f`, 'arm: -S.'],
  [`${either('O', 'a', 'b')}qemu-ga --path=/p -m$O`, 'agent: --path /p|-m a.', 'agent: (--path /p)|-m b.'],
]);

linesTable('an option is judged again for each target and machine that it depends on', read, [
  [`O=-S; ${ARM} $O; qemu-system-ppc $O`, 'arm: -S.', 'ppc: -S.'],
  [`O=-S; qemu-kvm $O; ${ARM} $O`, 'any: (-S).', 'arm: -S.'],
  [`${either('M', 'a', 'b')}${ARM} -M $M -smp 2 -S`, 'arm: -M a|-smp 2|-S.', 'arm: -M b|-smp 2|(-S).'],
  [
    `${either('M', 'a', 'b')}qemu-kvm -machine $M -smp 2`,
    'any: -machine a|-smp 2.',
    'any: -machine b|-smp 2.',
  ],
  [`${either('M', 'a', 'b')}${ARM} -name $M -smp 2`, '-name a|-smp 2.', '-name b|(-smp 2).'],
  [`O="-cpu a"; ${ARM} $O -cpu b; ${ARM} $O -S`, 'arm: -cpu a|-cpu b.', 'arm: -cpu a|-S.'],
  [`O="-cpu a"; ${ARM} $O; ${ARM} $O -S`, 'arm: -cpu a.', 'arm: (-cpu a)|-S.'],
  [`O="-smp 2"; ${ARM} -M a $O; ${ARM} -M $M $O`, 'arm: -M a|-smp 2.', 'arm: -M $|(-smp 2).'],
  [`O="-m 1"; ${ARM} $O -cpu a; ${ARM} $O -S`, 'arm: -m 1|-cpu a.', 'arm: (-m 1)|-S.'],
]);

linesTable('the target is that of the program', read, [
  [`${either('P', ARM, 'qemu-system-ppc')}$P -S`, 'arm: -S.', 'ppc: -S.'],
  ['qemu-system-$A -S', 'any: -S.'],
  ['if [ $A = arm ]; then qemu-system-$A -S; fi', 'arm: -S.'],
  ['if [ -z "$A" ]; then qemu-system-arm$A -S; fi', 'arm: -S.'],
  ['if [ $A != arm ]; then qemu-system-$A -S; fi', '$: -S.'],
  ['if [ $D != a ]; then $D/qemu-system-arm -S; fi', 'arm: -S.'],
  [`P="nice ${ARM}"; $P -S`, 'arm: -S.'],
  [`cp ${ARM} -snapshot`],
]);

linesTable('lines go to a monitor only where something says so', read, [
  ['echo stop | nc -U qemu.sock', 'hmp stop.'],
  ['echo stop | nc -U a.sock'],
  ['echo info cpus | nc -U a.sock', 'hmp info cpus.'],
  ['echo info cpus | nc -U qmp.sock'],
  ['echo info clients | nc cache 6379'],
  ['echo stop | qm monitor 100', 'hmp stop.'],
  ['echo info cpus | tee mon'],
  ['echo my_command | nc -U mon'],
  ['echo "eject $A" | nc -U mon', 'hmp eject $ (partial)'],
  ["printf 'stop\\n# a\\nother' | nc -U mon", 'hmp stop.', 'hmp other.'],
  ['echo stop | kvm -monitor stdio', 'hmp stop.', 'any: -monitor stdio.'],
  ['echo stop | kvm -monitor none -serial stdio', 'any: -monitor none'],
  ['f() { echo stop | nc -U mon; }; f; f', 'hmp stop.'],
  [`${either('A', 'a', 'b')}echo "eject $A" | nc -U mon`, 'hmp eject a.', 'hmp eject b.'],
]);

const spansIn = (text) =>
  usesIn(text).flatMap((use) => [use, ...use.words].map(({ start, end }) => text.slice(start, end)));

table('a use and each of its words have their place', spansIn, [
  ['nice kvm -name "a b" ""', ['kvm -name "a b" ""', '-name', '"a b"', '""']],
  ['O="-m 12"; kvm $O $X', ['kvm $O $X', '-m', '12', '$X']],
  ['kvm $O; O=-S; kvm -s $O', ['kvm -s $O', '-s', '-S']],
  ['f() { nice "$@"; }; f kvm -S', ['nice "$@"', '-S']],
  ['f kvm -S; f() { :; }', []],
  ['echo "eject $A" | nc -U mon', ['eject $', 'eject $']],
]);

table(
  'a place in a text counts from its origin',
  (offset) => locatorOf({ file: 'f', line: 3, column: 5 }, 'ab\ncd')(offset),
  [
    [1, { file: 'f', line: 3, column: 6 }],
    [4, { file: 'f', line: 4, column: 2 }],
  ],
);

table('a kind of script needs more than one sign', dialectOf, [
  ['run', '#!/usr/bin/make -f', 'make'],
  ['run', '#!/usr/bin/perl\nA="b"', null],
  ['a.mk', '', 'make'],
  ['-', '{"a": 1}\nA="b"', null],
  ['-', 'FROM here on', null],
  ['-', 'RUN this', null],
  ['-', 'Note:\n\tplain words', null],
  ['-', 'it costs $(a lot)', null],
]);

table('a line is of a log', isLogLine, [
  ['10:00:00 a', true],
  ['<- {}', true],
  ['set -e', false],
]);

const other = (name, one, two) => either(name, one, two).replace('if a', 'if b');
const TWO = either('D', 'x', 'y') + other('P', 'p', 'q');

linesTable('where branches are not tied, each is tried with the other left open', read, [
  [`${TWO}${ARM} -device $D,$P -S`, 'x,$|-S.', 'y,$|(-S).', '$,p|(-S).', '$,q|(-S).'],
  [
    `${TWO}${ARM} -M $D -smp $P -m 1`,
    ': -M x|(-smp $)|-m 1.',
    ': -M y|(-smp $)|(-m 1).',
    '(-M $)|-smp p|(-m 1).',
    '(-M $)|-smp q|(-m 1).',
  ],
  [
    `${either('Q', ARM, 'qemu-system-ppc')}${other('O', '-S', '-s')}$Q $O -m 1`,
    'arm: -m 1|($O).',
    'ppc: -m 1|($O).',
    '$: -S|(-m 1)|($Q).',
    '$: -s|(-m 1)|($Q).',
  ],
  [
    `${either('Q', `"${ARM} -S"`, `"${ARM} -s"`)}${other('O', '-usb', '-snapshot')}$Q $O`,
    'arm: -S|($O).',
    'arm: -s|($O).',
    'arm: -usb|($Q).',
    'arm: -snapshot|($Q).',
  ],
]);

test('a command with more than 1,000 ways is named as not followed', () => {
  const arms = Array.from({ length: 1001 }, (_, size) => `${size}) M=${size};;`).join(' ');
  const { uses, gaps } = readScript('f', `case $1 in ${arms} esac; kvm -m $M; kvm -S`, 'shell');
  assert.equal([uses.length, gaps.length], [1, 1]);
});

test.run();
