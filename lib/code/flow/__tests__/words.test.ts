// How a value is read as words, through all its branches.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { itemOf, listOf } from '../lists.js';
import { startsOf } from '../shell/__tests__/show.js';
import { HOLE, run } from '../value.js';
import { allowanceFor, readWords, textsOf } from '../words.js';
import { TooMuch } from '../world.js';
import { pathAsText, times, usesOf, write } from './show.js';
import { table } from './table.js';

const plain = ({ text }) => text.replaceAll(HOLE, '?').replaceAll(' ', '_').replaceAll('\n', '~');
const MARKS = { open: '[', close: ']', end: ';' };

/** All that a reader is given, in order. `-o` and `-p` wait for a value, which is shown as `-o=value`. */
function read(value, path = [], { show = plain, ...more } = {}) {
  const log = [];
  const word = (state, each) => {
    const isOption = state === '' && /^-[op]$/.test(each.text);
    if (!isOption) log.push(state === '' ? show(each) : `${state}=${show(each)}`);
    return isOption ? each.text : '';
  };
  const mark = (state, which) => (log.push(MARKS[which]), state);
  readWords(value, path, '', { word, mark, isWaiting: (state) => state !== '', ...more });
  return log.join(' ');
}

/** The value of the last line of a program, and the branches that lead there. */
function valueOf(program) {
  const [{ items, path }] = usesOf(program.replace(/(?<=(?:^|\n) *)\S.*$/, 'use($&)'));
  return [items[0].value, path];
}

const words = (program, options) => read(...valueOf(program), options);
const inText = (text) => read([run(text, 0)]);
const inScript = (script) => read(startsOf(script)[0].words).replace(/^vm ?/, '');

test(
  'a text is split as a shell would split it',
  table(inText, [
    ['a  b\tc \\\n d', 'a b c d'],
    ['a;b|c&&d&e', 'a ; b ; c ; d&e'],
    [`-o "a b;'c"d e`, "-o=a_b;'cd e"],
    [`-o 'a "b' c`, '-o=a_"b c'],
    ['"a b" -o c d', 'a b -o=c d'],
    [`-o it's a`, "-o=it's a"],
    [`-o a,'b c'`, '-o=a,b_c'],
    ['a\n  -b\nc\n', 'a -b ; c'],
    ['-o\na b', '-o=a b'],
    ['"a\nb -o c d', 'a ; b -o=c d'],
    [`a\n${' '.repeat(200)}b`, 'a b'],
  ]),
);

test(
  'an element of a list is one word if it is waited for, and else it is split',
  table(words, [
    ['["a b", "-o", "c d", "e f"]', '[ a b -o=c_d e f ]'],
    ['["-o", *("a b" + c).split()]', '[ -o=a b? ]'],
    ['["a", ["b"], "", "c"]', '[ a [ b ] c ]'],
    ['["\'a", "-o b c"]', '[ a -o=b c ]'],
    ['["-o", f"a{[b]}c"]', '[ -o=a?c ]'],
    ['["-o", f"{a}{[b]}"]', '[ -o=? [ ? ] ]'],
    ['f"a{[b]}c"', 'a [ ? ] c'],
    ['["-o", ["a"]]', '[ [ -o=a ] ]'],
    ['a = "x"; a.append("y")\na', 'xy'],
  ]),
);

test(
  'what is no text is a hole, and so is a number inside a word',
  table(words, [['[1, "a" + 2, None, True, {}, lambda: 1, a == b]', '[ 1 a? ? true ? ? ? ]']]),
);

const flagged = ({ text, isInText, isAfterBlank }) =>
  `${isAfterBlank ? '<' : ''}${text}${isInText ? '>' : ''}`;

test(
  'a word knows whether blanks part it from others',
  table(
    (program) => words(program, { show: flagged }),
    [
      ['["a", "b c d", "e;f", "g"]', '[ a b> <c> <d> e> ; f g ]'],
      ['("a" if t else "b") + " c"', 'a> b> <c>'],
      ['[("a" if t else "b"), "c"]', '[ a b c ]'],
    ],
  ),
);

test(
  'each arm of a choice is read, and what follows is read once',
  table(words, [
    ['["a", "b" if t else "c", "d"]', '[ a b c d ]'],
    ['["-o", "a" if t else "b", "c"]', '[ -o=a -o=b c ]'],
    ['["-o" if t else "-p", "a", "b"]', '[ -o=a -p=a b ]'],
    ['["-o" if t else "a", "b"]', '[ a b -o=b ]'],
    ['"a" + ("b" if t else "c") + "d e"', 'abd acd e e'],
    ['"a" + ("" if t else "b") + "c"', 'ac abc'],
    ['["-o", ("a" if t else "b") + " c"]', '[ -o=a_c -o=b_c ]'],
    ['"-o \'" + ("a" if t else "b") + " c\'"', '-o=a_c -o=b_c'],
    ['("a" if t else "b") + "" + (" c" if u else "") + " d"', 'a b c d'],
    ['("a" if t else "b") + (" c" if u else "d")', 'a b c c ad bd'],
    ['("a" if t else "b") + (" c" if u else "") + "d"', 'a b cd cd ad bd'],
    ['("a" if t else "b") + (c if u else " d")', 'a b a? b? d d'],
    ['("a" if t else "b") + (("" if v else " c") + "d" if u else "")', 'a b ad bd cd cd a b'],
    ['a = "b"\nif t: a += "c"\na + "d"', 'bcd bd'],
    ['a = ["b"]\nif t: a += ["c"]\na + ["d"]', '[ b c d ]'],
    ['a = ["-o"]\nif t: a += ["c"]\na + ["d"]', '[ -o=c d -o=d ]'],
    ['if t: a = "b"\nelif u: a = "c"\nif v: d = " e"\nelif w: d = " f"\na + d', 'b c e f'],
    ['("a" if t else "b") + (" c" + d if u else " e") + "f"', 'a b c?f ef'],
    ['("a" if t else "b") + (" c" + "d" if u else " e")', 'a b cd e'],
    ['("a" if t else "b") + (d + " c" if u else " e")', 'a? b? a b c c e e'],
    [
      '["-o" if t else "-p", ("a" if u else "b") + (c if v else d)]',
      '[ -o=a? -p=a? -o=b? -p=b? -o=a? -p=a? -o=b? -p=b? ]',
    ],
    ['["-o" if t else "a", f"b{[c]}d"]', '[ a b -o=b [ ? ] d ]'],
    [
      `a = " c"\n${times(70, () => 'a += "d"\n')}b = "" + a if u else " e"\n("a" if t else "b") + b`,
      `a b c${'d'.repeat(70)} e`,
    ],
  ]),
);

test(
  'choices by one test are made alike',
  table(words, [
    ['("a" if t else "b") + ("c" if t else "d")', 'ac bd'],
    ['("a" if t else "b") + ("1" if u else "2") + ("c" if t else "d")', 'a1c a2c b1d b2d'],
    ['["-o" if t else "-p", "a" if t else "b"]', '[ -o=a -p=b ]'],
    ['("a" if t else "b") + " " + ("c" if t else "d")', 'a b c d'],
    ['a = "b" if t else "c"\nif t:\n  a', 'b'],
    ['a = "b" if t else "c"\n(a + "1" if t else a + "2")', 'b1 c2'],
    ['if t: a = "b"\nif t: pass\nelse:\n  a', 'b'],
    ['if t: a = "b"\n("1" if t else "2") + a', '1b 2b'],
    ['"".join(["a" if t else "b"] + ["c" if t else "d"])', 'ac bd'],
    ['"-o " + ("a " if t else "b ") + ("c" if t else "d")', '-o=a -o=b c d'],
    ['("a" if t else "") + ("-o" if t else "b")', 'a-o b'],
    ['("-o a" if t else "-o b") + " " + "-p " + ("c" if t else "d")', '-o=a -o=b -p=c -p=d'],
    ['("a;" if t else "b;") + ("c" if t else "d")', 'a ; b ; c d'],
    ['if t: a = "b"\nelif u: a = "c"\n"-o " + a + a', '-o=bb -o=cc'],
  ]),
);

test(
  'a piece has the choices that it stands in',
  table(
    (program) =>
      words(program, {
        show: ({ pieces }) =>
          pieces.map(({ piece, under }) => `${piece.text}[${pathAsText(under)}]`).join(''),
      }),
    [['"a" + ("b" if t else "c")', 'a[]b[?t:0] a[]c[?t:1]']],
  ),
);

const optional = (count) => times(count, (n) => ` + (",${n}" if t${n} else "")`);
const heads = (count) => `(${times(count - 1, (n) => `"h${n}" if u${n} else `)}"h${count - 1}")`;

test(
  'few combinations are all read, and of many, enough to have each piece',
  table(words, [
    [`"a"${optional(3)}`, 'a,0,1,2 a,1,2 a,0,2 a,2 a,0,1 a,1 a,0 a'],
    [`"a"${optional(4)} + "z"`, 'a,0,1,2,3z'],
    [`"a"${optional(3)} + (",x" if v else ",y") + "z"`, 'a,0,1,2,xz a,0,1,2,yz'],
    [`["-o", ("a" if u else "b")${optional(3)} + "z"]`, '[ -o=a,0,1,2z -o=b,0,1,2z -o=az -o=bz ]'],
    [`["-o" if u else "-p", "a,"${optional(3)} + "z"]`, '[ -o=a,,0,1,2z -p=a,,0,1,2z ]'],
    [`["-o", (a if u else "b") + ","${optional(3)} + "z"]`, '[ -o=?,,0,1,2z -o=b,,0,1,2z ]'],
    [`"a"${optional(4)} + (",x" if t0 else ",y")`, 'a,0,1,2,3,x a,0,1,2,3,y'],
    [`${heads(16)} + "z"`, times(16, (n) => `h${n}z`, ' ')],
    [`${heads(18)} + "z"`, `h16 h17 ${times(16, (n) => `h${n}z`, ' ')}`],
    [`("a" if v else "bb" + c) + "," + ""${optional(3)} + "z"`, 'bb?,,0,1,2z a,,0,1,2z'],
  ]),
);

const afterStates = (count) => {
  const [value] = valueOf(heads(count));
  return readWords(value, [], '', { word: (_, { text }) => text, isWaiting: () => false }).join(' ');
};

test(
  'of the states that wait for nothing, the first three go on',
  table(afterStates, [
    [3, 'h0 h1 h2'],
    [5, 'h0 h1 h2'],
  ]),
);

test(
  "a script's words are read with their choices",
  table(inScript, [
    ['a=1; b && a="2 3"; vm -o $a x', '-o=2 3 -o=1 x'],
    ['a=1; b && a="2 3"; vm -o "$a" x', '-o=2_3 -o=1 x'],
    ['a=1; b && a=2; c="$a 3"; d=$(echo $c); vm $d', '2 1 3 3'],
    ['a=x.1; b && a=y.2; vm -o "${a%.*}"', '-o=y -o=x'],
    ['a=x c=1; b && { a=y c=2; }; vm -o "$(echo $a$c)"', '-o=y2 -o=x1'],
    ['a=1; b && a=2; c=3; d && c=4; vm "$a" "$c"', '2 1 4 3'],
    ['a=1; b && a=2; c=(3); d && c=(4 5); vm "$a" "${c[@]}"', '2 1 4 5 3'],
    ['a=1; b && a=2; c=" 3"; vm "$a"$c', '2 1 3'],
  ]),
);

test(
  'a reader may give a value to read in the place of a hole or a record',
  table(
    (program) =>
      words(program, {
        inPlaceOf: ({ kind, origin }, state, before) =>
          origin?.name === 'left' ? null : [run(`<${kind},${state},${before.replace(HOLE, '?')}>`, -1)],
      }),
    [
      ['[a, "x" + b, left + c, "-o", {}]', '[ <hole,,> x<hole,,x> ?<hole,,?> -o=<record,-o,> ]'],
      ['[a, a]', '[ <hole,,> <hole,,> ]'],
      ['("x" if t else "y") + left', 'x? y?'],
      ['["-o" if t else "x", a]', '[ x <hole,,> -o=<hole,-o,> ]'],
    ],
  ),
);

test('what stands in the place of a hole may lead on only so far', () => {
  const [[hole]] = valueOf('a');
  assert.is(read([hole], [], { inPlaceOf: () => [run('x', -1), hole] }), 'x?');
  assert.is(read([hole], [], { inPlaceOf: () => [run('x', -1), { ...hole }] }), 'xxxxx?');
});

test(
  'the texts of a value are whole',
  table(
    (program, inPlaceOf) =>
      textsOf(...valueOf(program), inPlaceOf)
        .map(plain)
        .join(' '),
    [
      ['"a b" + ("c" if t else d)', 'a_bc a_b?'],
      ['["a b", "c"]', 'a_b c'],
      ['"a" + b', () => [run('c', -1)], 'ac'],
    ],
  ),
);

const listOfWords = (count) => listOf(Array.from({ length: count }, (_, at) => itemOf([run('w', at)])));
const isTooMuch = (error) => error instanceof TooMuch;

test("once a file's allowance is spent, a large value is too much and a small one is still read", () => {
  const allowance = { steps: 3000 };
  const countRead = (count) => read(listOfWords(count), [], { allowance }).match(/w/g).length;
  assert.is(countRead(1000), 1000);
  assert.throws(() => countRead(1000), isTooMuch);
  assert.is(countRead(149), 149);
  assert.throws(() => countRead(150), isTooMuch);
  assert.ok(allowanceFor('long').steps > allowanceFor('').steps);
});

const shared = (before, element) => {
  const [value] = valueOf(`a = "x" if t else "y"\n[${times(20, () => element, ', ')}]`);
  const log = read([...listOfWords(before), ...value]);
  return `${log.match(/x/g).length} read, ${log.match(/\?/g)?.length ?? 0} holes`;
};

test(
  'in a large value, a choice that stands in many places is read only in the first',
  table(shared, [
    [0, 'a', '20 read, 0 holes'],
    [1000, 'a', '4 read, 0 holes'],
    [1000, '"k" + a', '4 read, 16 holes'],
    [1000, '"-o", a', '4 read, 16 holes'],
    [1000, '"-o", "k" + a', '16 read, 4 holes'],
  ]),
);

const opened = (script) => write.text(startsOf(script)[0].words).replace(/^\^vm\^/, '');
const either = (names) => [...names].map((name) => `${name}=0; t ${name} && ${name}=1; `).join('');

test(
  'what is worked out from a choice is worked out for each arm, or else around the choice',
  table(opened, [
    ['a=x.1; b && a=y.2; vm "${a%.*}"', '(y|x)'],
    ['a=x c=1; b && { a=y c=2; }; vm "$(echo $a$c)"', '(y2|x1)'],
    [
      'a=x; if b; then a=y; elif c; then exit; fi; case $d in 1) exit;; 2) a=z;; esac; vm "${a%.*}"',
      '(z|(y|x))',
    ],
    [`${either('abcd')}e=$a$b$c$d.; vm "\${e//[.]}"`, '?'],
    [`${either('abcde')}f=$a$b$c$d$e.; vm "\${f%.}"`, '(1|0)(1|0)(1|0)(1|0)(1|0).'],
    [`${either('abcde')}vm "$(echo x$a$b$c$d$e)"`, 'x(1|0)(1|0)(1|0)(1|0)(1|0)'],
    [`${either('abcde')}f=($a$b$c$d$e x); vm "\${f[1]}"`, 'x'],
    [`${either('abcde')}f=("$a$b$c$d$e"); g && f+=(y); f+=(x); vm "\${f[1]}"`, '?f'],
    [`${either('abcde')}f=("$a$b$c$d$e" $g); vm "\${f[1]}"`, '?f'],
    ['a=x$b; vm "${a%.}"', '?'],
    ['a="1 2"; b && a=$(echo 3 4); vm $a $a', '(3^4|1^2)^(3^4|1^2)'],
    ['IFS=,; a=1,2; b && a=3; vm $a', '(3|1^2)'],
    [`a=; ${times(70, () => 'a+=x; ')}vm "\${a#x}"`, 'x'.repeat(69)],
    ['a=x; b && a=y; c=1; d && c=2; vm "$(echo $a$c)"', '((y2|y1)|(x2|x1))'],
    [`${either('abcde')}vm $(echo "$a $b $c $d $e")`, '(1|0)^(1|0)^(1|0)^(1|0)^(1|0)'],
    [`${either('abcde')}f="$a $b $c $d $e"; vm $f`, '(1|0)^(1|0)^(1|0)^(1|0)^(1|0)'],
    [`${either('abcde')}f=("$a$b$c$d$e" x); vm "\${f[0]}"`, '(1|0)(1|0)(1|0)(1|0)(1|0)'],
    [`${either('abcde')}f=("$a$b$c$d$e" "$g"); vm "\${f[1]}"`, '?g'],
    [`${either('abcde')}f=("$a$b$c$d$e"); g && h=$i || h=$j; f+=($h x); vm "\${f[2]}"`, '?f'],
    [`${either('abcde')}f=$a$b$c$d$e; vm "$(printf x "$f")" "$(printf xy%%z "$f")"`, 'x^xy%z'],
    [`${either('abcde')}f=$a$b$c$d$e; vm "$(printf %x "$f")"`, '?'],
  ]),
);

test('a hole that is left keeps its origin, and a record becomes a hole at its place', () => {
  const show = ({ pieces: [{ piece }] }) => `${piece.kind}:${piece.origin?.name ?? piece.at}`;
  assert.is(words('[a, {}]', { show }), '[ hole:a hole:8 ]');
});

test('a reader may replace a hole in some of its states only', () => {
  const inPlaceOf = (_, state) => (state === '' ? null : [run('b', -1)]);
  assert.is(words('["-o" if t else "x", a]', { inPlaceOf }), '[ x ? -o=b ]');
});

test('the first word is not taken to stand after a blank', () => {
  assert.is(read([run('a', 0)], [], { show: flagged }), 'a');
});

test.run();
