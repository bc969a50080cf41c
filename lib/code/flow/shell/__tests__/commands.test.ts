// Which programs a script starts, also from strings and other files, and what they read.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { table } from '../../__tests__/table.js';
import { commands, gaps, spelt, started, startsOf, traceOf } from './show.js';

test(
  'each program is noted, but not what the shell does itself or what only shows a text',
  table(commands, [
    ['a 1; cd /; b=2; $b; echo c; grep d; b=; $b', 'a 1; 2'],
    ['a "$(b)" <(c) > "$(d)"', 'd; b; c; a ? ?'],
    ['coproc a; { b; } > f; time c', 'a; b; c'],
    ['command a; command -v b; builtin c', 'command a; command -v b; c'],
    ['a export b; command', 'a export b; command'],
    ['a() { :; }; a; b', 'b'],
  ]),
);

test(
  'options on the next lines belong to the command above',
  table(commands, [
    ['vm -a\n-b 1\n"--c"\nd', 'vm -a -b 1 --c; d'],
    ['a\n- b\n-1', 'a; - b; -1'],
    ['(a)\n-b', 'a; -b'],
    ['a\nb=1\n(c)', 'a; c'],
  ]),
);

test(
  'the program that is looked for is what `which` and its kin print',
  table(started, [
    ['$(which vm) 1; $(command -v vm) 2; $(type -P vm) 3; $(readlink -f vm) 4', '1; 2; 3; 4'],
    ['vm "$(which other)" "$(which)" "$(ls vm)"', '? ? ?'],
  ]),
);

test(
  'a text that is handed to a shell is followed',
  table(commands, [
    ['sh -c "a 1; b"', 'a 1; b'],
    ['/bin/bash -ec a; sudo zsh -o x -c b; sh -c -- c', 'a; b; c'],
    [`sh -c 'a "$@"' name 1 -- 2`, 'a 1 -- 2'],
    [`set -- 1; sh -c 'a "$@"'`, 'a'],
    [`su user -c 'a "$@"' x y; flock f -c b; su --command='c 1'; su --command d`, 'a ...; b; c 1; d'],
    ['sh file -c a; bash file; flock f a; sh -c', 'sh file -c a; bash file; flock f a; sh -c'],
    ['vm sh -c a', 'vm sh -c a'],
    ['echo sh -c a; c echo sh -c b', 'b'],
    ['a=echo; b && a=c; $a sh -c d', 'b; d'],
    ['echo a | sh; bash -s x <<< b; sudo su <<< c; sh -x -o y <<< d; sh', 'a; b; c; d'],
    ['sh <<< sh; a <<< b', 'a'],
    ['a=x; b && a=y; sh -c "c $a"', 'b; c y; c x'],
    ['a=x; b && a=y; sh -c "c $a"; d $a', 'b; c y; c x; d y | d x'],
    [`sh -c 'exec "$0" "$@"' vm 1`, 'exec ? 1; sh -c exec_"$0"_"$@" vm 1'],
    [`sh -c 'vm $0' name`, 'vm ...'],
    ['a=x; b && a=y; sh -s $a <<< c', 'b; c; c'],
    ['a=echo; b && a=c; $a sh <<< d', 'b; d'],
    ['sh -c a', 'a'],
  ]),
);

test(
  'ssh hands on what follows the host',
  table(commands, [
    ['ssh -p 22 -t -o A=b host a "b c"', 'a b c'],
    ['ssh host -t a -b', 'a -b'],
    ['ssh "$host" a', 'a'],
    ['ssh vm 1; ssh "a 1"', 'vm 1; a 1'],
    ['ssh host <<< a; ssh host', 'a'],
  ]),
);

test(
  'another shell has the exported variables and the functions, if it runs here as this user',
  table(started, [
    [`a=1 b=2; export a; sh -c 'vm "$a" "$b"'`, '1 ?'],
    [`export a=1; ssh h 'vm "$a"'; sudo sh -c 'vm "$a"'; env nohup sh -c 'vm "$a"'`, '?; ?; 1'],
    [`export a=1; env sudo sh -c 'vm "$a"'`, '?'],
    [`declare -x a=1; declare b=2; export c=3; export -n c; sh -c 'vm "$a" "$b" "$c"'`, '1 ? ?'],
    [`a=1 sh -c 'vm "$a"'; a=2; sh -c 'vm "$a"'`, '1; ?'],
    [`export a=1; a=2 b; sh -c 'vm "$a"'`, '1'],
    [`a=1; sh -c 'a=2; exit'; vm $a`, '1'],
    ['f() { vm 1; }; f; sh -c f; ssh h f', '1; 1'],
    [`sh -c 'f() { vm 1; }; g() { vm 2; }; g'; g`, '2; 1'],
    ['f() { vm "$1"; }; sh -c :; f 1', '1'],
    ['vm "$(sh -c "echo 1")"', '1~?'],
    ['a=; for b in 1 2; do sh -c break; a+=$b; done; vm $a', '12'],
    ['f() { sh -c :; local a=2; }; a=1; f; vm $a', '1'],
  ]),
);

test(
  'any program may run a string or a here-document that has a command line',
  table(started, [
    ['export a=1; tmux new "vm -a $a \\$a" "b -c"', '-a 1 1'],
    ['vm -a "vm -b"', '-a vm_-b'],
    ['"vm -a"', ''],
    ['a=x; b && a="vm -a"; c "$a"', '-a'],
    ['a=x; b && a="vm -a"; c "$a" "vm 1"', '-a'],
    ['export a=1; cat > f <<"E"\nvm -a "$a"\nE', '-a ?'],
    ['cat > f <<E\nvm 1\nE', ''],
    ['echo vm -a | b', ''],
    ['{ b; } <<< "vm -a"', ''],
    ['a=x; b && a="vm -a"; c "$a$d"', '-a...'],
  ]),
);

test(
  'a command line in a variable or an alias is a draft, unless it is seen to run',
  table(started, [
    ['a="vm -a"', 'draft -a'],
    ['a=(vm -a "b c"); a+=(-d)', 'draft -a b_c -d'],
    ['a="vm -a"; a="$a -b"; a+=" -c"; b="$a -d"; a=x', 'draft -a -b -c'],
    ['a="vm -a"; b="vm -b"; a+=" -c"', 'draft -a -c; draft -b'],
    ['export a="vm -a"; b="vm -b" c', 'draft -a'],
    ['a="vm -a"; b && a+=" -b"; :', 'draft -a -b'],
    ['b=1; c && b=2; a="vm -a $b"', 'draft -a 2; draft -a 1'],
    ['b=1; c && b=2; c && a="vm -a $b"', 'draft -a 2'],
    ['b=1; c && b=2; c && a=(vm -a $b)', 'draft -a 2'],
    ['b=1; c && b=2; a="vm -a $b \\$(vm -b)"', 'draft -b; draft -a 2 ...; draft -b; draft -a 1 ...'],
    ['a="vm -a"; $a', '-a'],
    ['a="vm -a"; b && a=c; vm "$a"', 'c | vm_-a'],
    ['a="vm -a"; b $a', 'draft -a'],
    ['vm 1;a="vm -a";vm 2', '1; 2; draft -a'],
    ['declare -f a="vm -a"', ''],
    [`export c=1; alias a='vm -a $c' "b=vm -b" d='vm 1'; vm 2`, 'draft -a 1; draft -b; 2'],
    ['a="vm -a"; a="$a -b"', 'draft -a -b'],
    ['a="vm -a $b"; vm 1 $c', '1 ...; draft -a ...'],
  ]),
);

test(
  'a command reads what is piped or redirected into it',
  table(
    (text) =>
      startsOf(text)
        .map(({ input }) => (input ? spelt(input) : 'none'))
        .join('; '),
    [
      ['vm; echo 1 | vm; vm; vm <<< 2; vm', 'none; 1~; none; 2; none'],
      ['a=1; vm <<E\n$a\nE\nvm <<"E"\n$a\nE', '1~; $a~'],
      ['{ vm; vm < f; vm > f; a | b; vm; } <<< 1', '1; none; 1; 1'],
      ['f() { vm; }; { echo 1; a; } | f', '1~?~'],
      ['sh <<< vm', 'none'],
      ['{ sh; vm; } <<< :', ':'],
    ],
  ),
);

const included = (text, files) => commands(text, 'shell', files);

test(
  'a file of the project is followed where it is included, and any other may change each variable',
  table(included, [
    ['a=1; . "$(dirname $0)/lib"; f $a', { lib: 'a=2; f() { vm $1; }; g() { vm 4; }' }, 'dirname ...; vm 2'],
    ['a=1; source lib; vm $a', { lib: 'a=2; return; a=3' }, 'vm 2'],
    ['a=1; . lib; vm $a', { lib: 'a=2\r\n' }, 'vm 2'],
    ['a=1; . lib; vm "$a"', { lib: ['a=2', 'a=3'] }, 'vm 1 | vm ?'],
    ['a=1; . "$b"; vm "$a"', { '\uffff': 'a=2' }, 'vm 1 | vm ?'],
    ['. lib; vm "$a"', { lib: 'a+=1; . lib' }, 'vm ?1 | vm ?'],
    ['a=1; . main; vm "$a"', { main: 'a=2' }, 'vm 1 | vm ?'],
    ['. lib; a=; . lib; vm $a', { lib: 'a+=1' }, 'vm 1'],
    ['. 1; vm "$a" "$b"', { 1: '. 2', 2: '. 3', 3: '. 4', 4: '. 5; a=x', 5: 'b=y' }, 'vm x ?'],
    ['a=1; f() { . lib; vm $a; }; f; vm $a', { lib: 'local a=2' }, 'vm 2; vm 1'],
    ['f() { a=1; . lib; b && return; a=2; }; f; vm $a', { lib: ':' }, 'b; vm 1 | vm 2'],
    ['. lib; f() { vm 1; }', { lib: ':' }, 'vm 1'],
  ]),
);

const steps = (count) => ':\n'.repeat(count);

test(
  'only what may matter is followed in other files',
  table(included, [
    ['a=1 b=1; . lib; f; vm "$a" $b', { lib: 'f() { a=2; }' }, 'f; vm 1 1 | vm ? 1'],
    ['. lib; f vm; f 1', { lib: 'f() { b "$@"; }' }, 'b vm; f 1'],
    ['. lib; b && f() { c; }; f', { lib: 'f() { d; }' }, 'b; d; c'],
  ]),
);

test(
  'a script takes only so many steps in other files',
  table(included, [
    ['a=1; . long; . short; vm "$a"', { long: steps(1499), short: 'a=2' }, 'vm 2'],
    ['a=1; . long; . short; vm "$a"', { long: steps(1500), short: 'a=2' }, 'vm 1 | vm ?'],
  ]),
);

test(
  'past those steps no function of another file is called, and its own steps do not count',
  table(included, [
    ['. long; f', { long: `f() { vm 1; }\n${steps(1500)}` }, 'f'],
    [`${steps(1500)}. short; vm $a`, { short: 'a=2' }, 'vm 2'],
  ]),
);

test(
  'a syntax error costs its own line',
  table(
    (text, files) => `${commands(text, 'shell', files)} / ${gaps(text, 'shell', files)}`,
    [
      ['a\nb; fi\nc', 'a; c / b;_fi~'],
      ['a\n) b \\\n c\nd\nfi\ne', 'a; d; e / )_b_\\~_c~; fi~'],
      ['a\nif b; then\nc\n) d\nfi\ne', 'a; b; c; e / )_d~; fi~'],
      ['a\nif b; then\nc\n', 'a; b; c / at 15'],
      ['a\nb "c', 'a / b_"c'],
      ['a; . lib', { lib: 'fi' }, 'a / '],
      ['sh -c "a; fi\nb"', 'b / a;_fi~'],
      ['a="vm -a; fi"; alias b="vm -b; fi"; c "vm -c; fi"; d <<< "vm -d; fi"', 'c vm_-c;_fi; d / '],
      ['a\nb; c |', 'a; b; c / at 8'],
      ['a\nif b; then c "d"', 'a; b; c d / if_b;_then_c_"d"'],
      ['a\n)\n"b"', 'a; b / )~'],
    ],
  ),
);

test('past 100 syntax errors, the rest is named as one', () => {
  assert.is(started(`${'fi\n'.repeat(100)}vm 1`), '1');
  const text = `${'fi\n'.repeat(101)}vm 1`;
  assert.equal([started(text), gaps(text).split('; ').at(-1)], ['', 'fi~vm_1']);
});

const nested = (depth, inner) => `${'{ '.repeat(depth)}${inner}${'; }'.repeat(depth)}`;
const chain = (length) => Array.from({ length }, (_, n) => `f${n}() { f${n + 1}; }\n`).join('');

test('a script whose calls go too deep is named, and each of its functions is still followed', () => {
  const text = `. lib\n${chain(40)}f0\nf() { vm 2; }\n"f$1"\nvm 1 "$a"`;
  assert.equal(
    traceOf(text, 'shell', { lib: 'a=1' }).gaps.map(({ start, end }) => [start, end]),
    [[0, text.length]],
  );
  assert.is(started(text, 'shell', { lib: 'a=1' }), '1 ?; 2');
});

test(
  'statements may nest only so deep',
  table(
    (text) => `${started(text)} / ${traceOf(text).gaps.length}`,
    [
      [nested(49, '! vm 1'), '1 / 0'],
      [nested(50, 'vm 1'), ' / 1'],
      [`${':\n'.repeat(101)}vm 1`, '1 / 0'],
    ],
  ),
);

test("a fault of the caller's is not taken for a gap", () => {
  const files = {
    get lib() {
      throw new TypeError('no file');
    },
  };
  assert.throws(() => traceOf('. lib', 'shell', files), /no file/);
});

test.run();
