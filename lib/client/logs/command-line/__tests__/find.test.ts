import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findCommandLine } from '../find.js';
import { nested, settingsIn } from '../../../../machine/command-line/settings.js';
import { UNKNOWN } from '../../../../machine/command-line/word.js';

const find = (text) =>
  findCommandLine(
    text.split('\n')[0],
    (offset) => (offset > text.length ? null : text.slice(offset).split('\n')[0]),
    { file: 'f', line: 1, column: 1 },
  );

/** The options with `|` between them, and `?` for a variable. */
const read = (text) =>
  find(text)
    ?.usages[0].line.options.map(({ name, argument }) => (argument === null ? name : `${name} ${argument}`))
    .join('|')
    .replaceAll(UNKNOWN, '?');

const QEMU = 'qemu-system-x86_64';

test('words are split as a shell splits them', () => {
  for (const [args, expected] of [
    [String.raw`-name 'a b'"c \"d\""\ e -S`, '-name a bc "d" e|-S'],
    ['-m \\\n  1,\\\nslots=2 \\ \r\n --S\nls -l', '-m 1,slots=2|-S'],
    [String.raw`-name $'a\'b' -name a#b # -bad`, "-name a'b|-name a#b"],
    [
      '-m $A -m ${B:-"x y"}G -m "$(ls -l | cut -d ")")" -m `a -b` -name \'$C\'',
      '-m ?|-m ?G|-m ?|-m ?|-name $C',
    ],
    ['-S >log 2>&1 -m 1 <in &>>all -s <<EOF', '-S|-m 1|-s'],
    ['-S `# why` -kernel <(zcat -f k) -s | tee -a log', '-S|-kernel ?|-s'],
    ['-S && ls -l', '-S'],
    ["-S doesn't work\nand -m won't", '-S'],
    ['disk.img -append -x -m', '-append -x|-m'],
    ['-new thing -newer -S', '-new thing|-newer|-S'],
    ['\n  -m 1 # a list\n  # with a comment\n  -S\n)', '-m 1|-S'],
  ])
    assert.is(read(`${QEMU} ${args}`), expected);
});

test('QEMU is found behind whatever starts it', () => {
  for (const start of [
    `exec /usr/bin/${QEMU}`,
    `A=1 B='x y' sudo -u me taskset -c 1 ${QEMU}`,
    `cd /tmp && "$DIR"/${QEMU}`,
    `if ! "/opt/my qemu/${QEMU}"`,
    `[root@box ~]# /usr/libexec/qemu-kvm`,
    '$ kvm',
    '"${QEMU:-qemu}"',
    '$QEMU_BIN',
    '$PROGRAM',
    'sudo -S nice -n 5 $PROGRAM \\\n',
    './emulate',
    `ExecStart=/usr/bin/${QEMU}`,
    `2024-05-01 10:00:00.000+0000: 7: debug : it's about to run LC_ALL=C /usr/bin/${QEMU}`,
  ])
    assert.is(read(`${start} -machine q35 -device e1000`), '-machine q35|-device e1000', start);
  assert.is(read(`ssh box "${QEMU} -name '\\"$A\\"' -S" -x`), '-name "?"|-S');
});

test('what only speaks of QEMU is no command line', () => {
  for (const line of [
    `# ${QEMU} -machine old`,
    `ls # or ${QEMU} -machine old`,
    `echo ${QEMU} -machine old -device x`,
    `apt install ${QEMU} -y`,
    `QEMU=/usr/bin/${QEMU}`,
    `${QEMU}: -device x: 'x' is not a valid device model name`,
    `${QEMU} exited with status 1`,
    'qemu-img create -f qcow2 -o size=1G a.img',
    '$QEMU_IMG create -f raw a 1G',
    'find . -name x -print',
    'modprobe kvm -r',
    'sudo useradd qemu -m -s /bin/false',
    'sudo -E dnf install qemu-kvm -y',
    'qemu-system-x86 qemu-utils -y',
    'echo -machine q35 -device e1000',
    '$FIND -name x',
  ])
    assert.is(find(line), null, line);
});

test('a line from ps has no quotes', () => {
  const args = `-name it's my vm,process=a -device {"driver":"e1000","id":"a b"} -append ro -- -x; $y -S`;
  const expected = `-name it's my vm,process=a|-device {"driver":"e1000","id":"a b"}|-append ro -- -x; $y|-S`;
  for (const columns of [
    'qemu  812  9.0  1.2 4096 2048 ?  Sl  10:02   0:31',
    '812',
    'me 812 1 2 Jan02 ? 1-02:03:04',
  ])
    assert.is(read(`${columns} /usr/bin/${QEMU} ${args}`), expected, columns);
  assert.is(
    read(`${QEMU} -smbios product=PC (i440FX) -device {"driver":"a"}`),
    '-smbios product=PC|-device {"driver":"a"}',
  );
});

test('each option and variable has its place', () => {
  const { target, options, variables, isPartial } = find(
    `run=(qemu-system-s390x -S \\\n  -m 1 "\${more[@]}")`,
  ).usages[0].line;
  assert.equal([target, isPartial], ['s390x', true]);
  assert.equal(
    [...options, ...variables].map(({ at }) => `${at.line}:${at.column}`),
    ['1:24', '2:3', '2:8'],
  );
  assert.is(variables[0].text, '"${more[@]}"');
});

test('a quote or bracket that is not closed is a fault', () => {
  assert.is(find(`${QEMU} -S -name 'a\nb`).malformed, "a quote (') is not closed");
  assert.is(find(`${QEMU} -m $(size`).malformed, "a '(' is not closed");
});

test('settings have an implied key, doubled commas and bare flags', () => {
  const pairs = (text) => settingsIn(text, 'first').map(({ key, value }) => `${key}:${value}`);
  assert.equal(pairs('a,,b,x=1,,,y=,z=p=q,on,nowait,'), [
    'first:a,b',
    'x:1,',
    'y:',
    'z:p=q',
    'on:on',
    'wait:off',
  ]);
  assert.equal(pairs('x=1,b'), ['x:1', 'b:on']);
  assert.equal(nested(settingsIn('a.b=1,a.c.0=2,d=3,d=4')), { a: { b: '1', c: { 0: '2' } }, d: '4' });
  assert.equal([nested(settingsIn('a=1,a.b=2')), nested(settingsIn('a.b.c=1,a.b=2'))], ['a', 'a.b']);
});

test.run();
