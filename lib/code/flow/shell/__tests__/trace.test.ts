// What a script leaves in the trace beside its commands, and the places of it all.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { table } from '../../__tests__/table.js';
import { tokensIn } from '../tokens.js';
import {
  kept,
  noted,
  pathAsText,
  paths,
  placed,
  spelt,
  started,
  startedWith,
  startsOf,
  testAsText,
  traceOf,
} from './show.js';

test(
  'what is assigned, written to a file or given back is kept',
  table(kept, [
    [
      'a=1; b=(2 3); c[x]=4; d=([y]=5); for e in 6 7; do :; done',
      'a=1; b=2 3; c=4; c=...; d=5; d=...; e=6 7',
    ],
    ['echo 1 > f; cat >> g <<< 2; echo 3 >&2; echo 4 > /dev/null; : "${a:=5}"', 'f=1~; g=2; a=5'],
    ['f() { echo "-a"; echo b; }; g() { :; }; g 1; echo -c', '=1; =-a~'],
    ['f() { echo -a; }; a=$(f)', '=; a=-a'],
    ['a=1 b; export c=2', 'c=2'],
  ]),
);

test(
  'what is complained of or compared is looked at, but not the variable that is tested',
  table(noted('looked'), [
    ['a=1; [ "$a" = 2 ]; [[ $a == 3 ]]; case $a in 4) ;; esac', '=; 2; 3; 4'],
    ['echo 1; echo 2 >&2; echo 3 > /dev/null; grep 4 f; a=$(echo 5); echo 6 | b', '2~; 3~; 4 f'],
  ]),
);

test(
  'what is printed is shown',
  table(noted('shown'), [
    ['echo 1; echo 2 >&2; a=$(echo 5)', '1~'],
    ['echo 1 > f; echo 2; (echo 3); a', '2~; 3~'],
    ['f() { echo a; echo -b; }', 'a~'],
    ['f() { { echo a; return; } >&2; }; f; echo b', 'b~'],
  ]),
);

test(
  'a list is noted if the script depends on the places of its elements',
  table(noted('counted'), [
    ['a=(1); b=(2); c=(3); d=(4); e=(5); : ${a[0]} ${#b[@]} ${c[@]:1} ${d[@]} ${e[@]:-x}', '1; 2; 3'],
    ['set -- 1; : $#; set -- 2; shift; set -- 3; : $1; set -- 4; : "$@" $x', '1; 2; 3'],
    ['a=(1); a[2]=x; for b in 2; do :; done; c=3; : $c', '1; 2'],
    ['a[1]=x; : $#', ''],
  ]),
);

test(
  'a text is noted if the script cuts it',
  table(noted('cut'), [['a=1 b=2 c=3 d=4 e=5; : ${a#x} ${#b} ${c:-x} ${d} $e', '1; 2']]),
);

const testOf = (written) =>
  testAsText(startsOf(`v=8; if ${written}; then vm; fi`).at(-1).path[0].fork.tests[0]);

test(
  'a condition is read as a test',
  table(testOf, [
    ['[ $v -lt 9 ]', '8 < 9'],
    ['[ $v \\> 9 ]', '8 > 9'],
    ['[ $v -ge 1 -a $v -le 2 -o -f a ]', '((8 >= 1 and 8 <= 2) or `-f a`)'],
    ['[ ! ]', "not ! is ''"],
    ['[ ! $v ]', "not not 8 is ''"],
    ['[ -a f -a $v ]', "(`-a f` and not 8 is '')"],
    ['[ a -o b ]', "(not a is '' or not b is '')"],
    ['[ a = -o ]', 'a is -o'],
    ['[ a -nt b ]', '`-nt a b`'],
    ['[ a b c d ]', '`test a b c d`'],
    ['test $v != 1', 'not 8 is 1'],
    ['[[ $v =~ a ]]', 'a in 8'],
    ['[[ -z $v || -e a ]]', "(8 is '' or `-e a`)"],
    ['(( (v <= 9) && ${v} > 1 || v ))', '((8 <= 9 and 8 > 1) or unknown)'],
    ['(( v == 9 ))', '8 is 9'],
    ['(( v < w ))', '8 < ?'],
    ['(( v == w ))', 'unknown'],
    ['(( v + 1 ))', 'unknown'],
    ['(( v + 1 < 9 ))', 'unknown'],
    ['(( 9 < v + 1 ))', 'unknown'],
    ['a $v <<< 1', '`a 8 < 1`'],
    ['echo 1 | grep x', '`echo 1 grep x < 1~`'],
    ['(a) | b', '`? b < ?~`'],
    ['a | (b)', '`a?`'],
    ['! a', 'not `a`'],
    ['time a', '`a`'],
    ['a && b || c', '((`a` and `b`) or `c`)'],
    ['a=1', 'unknown'],
    ['a; b &\n:', '`:`'],
  ]),
);

test(
  'a command has the branches that lead to it',
  table(paths, [
    ['vm; if a; then vm; elif b; then vm; else vm; fi; vm', 'always; a:0; a:1, b:0; a:1, b:1; always'],
    ['a && b || vm', 'a && b:1'],
    ['case $a in x) ;; y) vm;; esac', '$a:1'],
    ['a || exit; vm', 'past a:0'],
    ['if a; then exit; else exit; fi; vm', 'always'],
    ['f() { a || return; vm; }; f; vm', 'past a:0; always'],
    ['(a || exit); vm', 'always'],
    ['eval "a || exit"; vm', 'always'],
    ['b && f() { vm; }', 'b:0'],
    ['f() { vm; }; f; eval vm', 'always; always'],
    ['a=1; b && a=2; eval vm $a; vm', 'b:0, ?:0; b:1, ?:1; always'],
    ['a=1; b && a=2; sh -c "vm $a"; vm', 'b:0; b:1; always'],
    ['a=1; b && a=2; c="vm -a $a"', 'b:0; b:1'],
  ]),
);

test(
  'a piece has the branches in which it is written',
  table(
    startedWith(({ text, path }) => text && `${text}[${pathAsText(path ?? [])}]`),
    [['a=1; b && vm $a 2', '1[] 2[b:0]']],
  ),
);

test(
  'a piece has its outermost quotes',
  table(
    startedWith(({ text, quote }) => text && `${quote ?? ''}${text}`),
    [[`a='1'; vm 0 "2" '3' $'4' "$a" \\5`, `0 "2 '3 '4 '1 5`]],
  ),
);

test(
  'a piece has its place in the file',
  table(placed, [
    [`vm a "b" 'c' $'d' e\\f $g`, 'a@3 b@6 c@10 d@15 e@18f@20 ...@22'],
    ['a="1 22"; vm $a "${a:3}" "${a/ /x}"', '1@3 22@5 2@6 1@3x@3222@5'],
    ['sh -c "vm \\"a\\" b"', 'a@12 b@16'],
    ['vm `echo \\`echo a\\``', 'a@16'],
    ['`vm \\\n a`', 'a@7'],
    [': "`vm \\"a\\" \\\\\\\\b \\c`"', 'a@9 \\@16b@17 c@20'],
    ['vm a\r\nvm \\ \n b', 'a@3; b@13'],
    ['vm `echo \\$ \\$ \\b\\$`', '$@10 $@13 b@16$@18'],
  ]),
);

test(
  'a command and each of its words have their extent',
  table(
    (text) =>
      startsOf(text)
        .map(({ at, end, words, world }) =>
          [{ start: at, end }, ...tokensIn(world.flatten(words)).map(({ word }) => word)]
            .map((span) => (span ? text.slice(span.start, span.end) : '-'))
            .join('/'),
        )
        .join('; '),
    [
      [': ; a=1 vm "b c"\n-d; :', 'a=1 vm "b c"\n-d/vm/"b c"/-d'],
      ['a="1 2"; vm $a x', 'vm $a x/vm/$a/-/x'],
      ['a=(1 "2"); vm "${a[@]}"', 'vm "${a[@]}"/vm/1/"2"'],
      ['vm {{ a }}b c{{ d }}', 'vm {{ a }}b c{{ d }}/vm/{{ a }}b/c{{ d }}'],
    ],
  ),
);

test(
  'what pasting and other editors leave is taken out',
  table(started, [
    ['vm a \\\r\n b\r\nvm c\rvm d', 'a b; c; d'],
    ['vm a \\  \n b\u00a0c\0d \\', 'a b c d'],
    ["vm 'a,\\\nb'", 'a,b'],
  ]),
);

const originOf = (word) => {
  const [{ words, world }] = startsOf(`a=B; b=(C); read c <<< D; read e; vm ${word}`);
  return tokensIn(world.flatten(words))[1].pieces.find(({ kind }) => kind === 'hole').origin;
};

test(
  'a value that is edited or filtered tells what it was',
  table(
    (word) => spelt(originOf(word).lookFurther?.() ?? []),
    [
      ['${a,,}', 'B'],
      ['$(echo $a | sed s/x/y/ | tr x y)', 'B'],
      ['$(echo $a | wc)', ''],
      ['$(sed x)', ''],
      ['${#a}', ''],
      ['${a:x}', ''],
    ],
  ),
);

test(
  'a hole tells what it was worked out from',
  table(
    (word) => (originOf(word).from ?? []).map((each) => spelt(each)).join('; '),
    [
      ['$((a + 1))', 'B'],
      ['${b[x]}', 'C'],
      ['$c', 'D'],
      ['$d', ''],
      ['"$(echo 1; d 2 <<< 3)"', 'd 2; 3'],
      ['"$(echo 1; d 2)"', 'd 2'],
      ['$(d)', '?~'],
      ['$e', ''],
    ],
  ),
);

test('a script that grows without end is named', () => {
  assert.is(traceOf(`a=x\n${'a="$a$a"\n'.repeat(30)}vm $a`).gaps.length, 1);
});

test.run();
