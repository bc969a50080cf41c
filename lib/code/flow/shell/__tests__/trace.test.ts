// What a script leaves in the trace. How its variables are followed is tested with the reader of scripts in client/logs.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sources } from '../../sources.js';
import { emptyTrace } from '../../trace.js';
import { run } from '../../value.js';
import { outcomesOf, World } from '../../world.js';
import { followScript } from '../index.js';
import { tokensIn } from '../tokens.js';

const interest = {
  names: (word) => word === 'vm',
  mentions: (text) => /\bvm -/.test(text),
  mayConcern: (text) => text.includes('vm'),
  needsValue: () => false,
  starts: ([first]) => first?.text === 'vm',
};

function traceOf(text, dialect = 'shell', files = {}) {
  const [trace, file] = [emptyTrace(), { name: 'main', text }];
  const imported = (path) => [files[path] ?? []].flat().map((each) => ({ name: path, text: each }));
  followScript([run(text, 0)], dialect, { trace, sources: new Sources(file, { imported }), file, interest });
  return trace;
}

const spelt = (value) =>
  outcomesOf(value, new World([]))
    .map(({ flat }) =>
      tokensIn(flat)
        .map(({ text }) => text)
        .join(' '),
    )
    .join('|')
    .replaceAll('\uffff', '?')
    .trim();
const commandsOf = (...args) => traceOf(...args).commands.map(({ words }) => spelt(words));
const keptOf = (...args) => traceOf(...args).kept.map(({ name, value }) => `${name}=${spelt(value)}`);
const lookedOf = (...args) =>
  traceOf(...args)
    .looked.map(spelt)
    .filter(Boolean);

test('what is assigned, written to a file or given back is kept', () => {
  assert.equal(keptOf('a=1; b=(2 3); c[x]=4; d=([y]=5); for e in 6 7; do :; done'), [
    'a=1',
    'b=2 3',
    'c=4',
    'c=?',
    'd=5',
    'd=?',
    'e=6 7',
  ]);
  assert.equal(keptOf('echo 1 > f; cat >> g <<< 2; : "${a:=3}"'), ['f=1', 'g=2', 'a=3']);
  assert.equal(keptOf('f() { echo "-a"; echo b; }; g() { :; }; g 1; echo -c'), ['=1', '=-a']);
  assert.equal(keptOf('A = 1 $(B)\nB = 2\nC$(D) = 3\nE := $(sort 4)', 'make'), [
    'C$(D)=3',
    '=4',
    'A=1 2',
    'B=2',
    'E=?',
  ]);
});

test('what is shown or compared is looked at, but not the variable that is tested', () => {
  assert.equal(lookedOf('a=1; [ "$a" = 2 ]; [[ $a == 3 ]]; case $a in 4) ;; esac'), ['=', '2', '3', '4']);
  assert.equal(lookedOf('echo 1; echo 2 >&2; echo 3 > /dev/null; grep 4 f; a=$(echo 5); echo 6 | b'), [
    '1',
    '2',
    '3',
    '4 f',
    '?',
  ]);
  assert.equal(lookedOf('ifeq (1,2)\n$(info 3)\nendif', 'make'), ['1', '2', '3']);
});

test('a comparison of numbers is a test with both of its sides', () => {
  const show = (test) =>
    test.tests?.map(show).join(` ${test.kind} `) ??
    (test.kind === 'compare' ? `${spelt(test.left)} ${test.operator} ${spelt(test.right)}` : test.kind);
  for (const [written, expected] of [
    ['[ $v -lt 9 ]', '8 < 9'],
    ['[ $v \\> 9 ]', '8 > 9'],
    ['[ $v -ge 1 -a $v -le 2 -o -f a ]', '8 >= 1 all 8 <= 2 any command'],
    ['[[ $v =~ a ]]', 'a in 8'],
    ['(( (v <= 9) && ${v} > 1 || v ))', '8 <= 9 all 8 > 1 any unknown'],
    ['(( v == 9 ))', 'match'],
    ['(( v == w ))', 'unknown'],
    ['(( v + 1 < 9 ))', 'unknown'],
  ])
    assert.is(
      show(traceOf(`v=8; if ${written}; then a; fi`).commands.at(-1).path[0].fork.tests[0]),
      expected,
      written,
    );
});

test('a value that is edited or filtered tells what it was', () => {
  for (const [edit, expected] of [
    ['${a,,}', 'B'],
    ['$(echo $a | sed s/x/y/ | tr x y)', 'B'],
    ['$(echo $a | wc)', undefined],
    ['${#a}', undefined],
  ]) {
    const [{ pieces }] = tokensIn(
      new World([]).flatten(traceOf(`a=B; vm ${edit}`).commands.at(-1).words),
    ).slice(1);
    const further = pieces[0].origin.lookFurther?.();
    assert.is(further ? spelt(further) : undefined, expected, edit);
  }
});

test('a file of the project is followed where it is included, and any other may change each variable', () => {
  const files = {
    'lib.sh': 'a=2; f() { vm $1; }; g() { vm 4; }; return; a=3',
    both: ['a=2', 'a=3'],
    self: '. self; a=2',
    'b.mk': 'A += 2',
  };
  assert.equal(
    commandsOf('a=1; . "$(dirname $0)/lib.sh"; f $a', 'shell', {
      'lib.sh': 'a=2; f() { vm $1; }; g() { vm 4; }',
    }).slice(1),
    ['vm 2'],
  );
  assert.equal(commandsOf('a=1; source lib.sh; vm $a', 'shell', files), ['vm 2']);
  assert.equal(commandsOf('a=1; . both; vm $a', 'shell', files), ['vm 1|vm ?']);
  assert.equal(commandsOf('a=1; . "$b"; vm $a', 'shell', files), ['vm 1|vm ?']);
  assert.equal(commandsOf('. self; vm $a', 'shell', files), ['vm 2']);
  assert.equal(commandsOf('A = 1\ninclude b.mk\nrun:\n\tvm $(A)', 'make', files), ['vm 1 2']);
  assert.equal(commandsOf('A = 1\ninclude c.mk\nrun:\n\tvm $(A)', 'make', files), ['vm 1', 'vm ?']);
  assert.equal(traceOf('. a', 'shell', { a: 'fi' }).gaps, []);
});

test('only what may matter is followed in other files, and only so much of that', () => {
  const files = { lib: 'set_a() { a=2; }; pass() { b "$@"; }', long: ':\n'.repeat(1500), short: 'a=2' };
  assert.equal(commandsOf('a=1; . lib; set_a; vm $a', 'shell', files), ['set_a', 'vm 1|vm ?']);
  assert.equal(commandsOf('. lib; pass vm; pass 1', 'shell', files), ['b vm', 'pass 1']);
  assert.equal(commandsOf('a=1; . long; . short; vm $a', 'shell', files), ['vm 1|vm ?']);
});

test('a script with too many calls is named, and each of its functions is still followed', () => {
  const calls = Array.from({ length: 30 }, (_, n) => `f${n}() { f${n + 1}; f${n + 1}; }`).join('\n');
  const { gaps, commands } = traceOf(`${calls}\nf30() { :; }\nf0\nvm 1`);
  assert.is(gaps.length, 1);
  assert.ok(commands.some(({ words }) => spelt(words) === 'vm 1'));
});

test.run();
