// Branches, loops and jumps.
import { test } from 'uvu';
import { go, js, paths, ruby, times, used, usesOf } from './show.js';
import { table } from './table.js';

test(
  'a branch leaves a choice of what its arms leave differently',
  table(used, [
    ['a = "x"; b = "w"\nif t: a = "y"\nelif u: a = "z"\nuse(a, b)', '(y|z|x), w'],
    ['a = "x"\nif t: a += "y"\na += "z"\nif u: a = "w" + a\nuse(a)', '(w|)x(y|)z'],
    ['a = ["x"]\nif t: a.append("y")\nelse: a = b\nuse(a)', '[(x, y|...b)]'],
    ['if t: a = ["x"]\nuse(a)', '[x]'],
    ['use(["x"] if t else "y", b if t else c)', '([x]|y), (?b|?c)'],
    ['b = "x"\nif t: a = b\nelse: a = b\nuse(a, b if t else b)', 'x, x'],
    ['a = "x"\nif t: a = "y"\nelse: use(a)', 'x'],
    ['a = "x"\nif False: a = "y"\nuse(a)', '(y|x)'],
    [ruby('a = if t then b = "x"; b end; use(a)'), '(x|)'],
    [`a = ""\n${times(63, () => 'a += "x"\n')}if t: a += "y"; a += "z"\nuse(a)`, `${'x'.repeat(63)}(yz|)`],
    [`a = ""\nif t:\n${times(99, () => '  a += "x"\n')}use(a)`, `(${'x'.repeat(99)}|)`],
    [
      `a = ""\n${times(70, () => 'a += "x"\n')}if t:\n${times(70, () => '  a += "y"\n')}else: a += "z"\nuse(a)`,
      `${'x'.repeat(70)}(${'y'.repeat(70)}|z)`,
    ],
    ['a = "x"\nif t: a = a + a\nuse(a)', 'x(x|)'],
    ['a = "x"; b = a + a\nif t: b = a\nuse(b)', 'x(|x)'],
    ['if t: a = ["x"]\nelif u: a = ["y"]\nuse(a + ["z"])', '[(x|y), z]'],
    ['if t: a = ["x"]\nelif u: a = "y"\nuse(a + ["z"], a[0], ",".join(a))', '[(x|y), z], (x|?), (x|y),'],
    [
      `a = b = ""\n${times(70, () => 'a += "x"; b += "y"\n')}use(a if t else b if u else "".join([]))`,
      `(${'x'.repeat(70)}|${'y'.repeat(70)}|)`,
    ],
    [
      `a = ""\n${times(70, () => 'a += "x"\n')}use(a + "y" if t else "z" + a)`,
      `(${'x'.repeat(70)}y|z${'x'.repeat(70)})`,
    ],
    [js('use(t ? (() => { if (u) return "-x"; return "y" })() : "z")'), '((-x|y)|z)'],
    [ruby('def f\n  a = if t then return "w" else "x" end\n  use(a)\nend'), 'x'],
    ['def f():\n  a = "x"\n  if t:\n    a = "y"; return\n    if u: pass\n  use(a)', 'x'],
    ['def f():\n  for a in ["-"]:\n    if t: b = "x"; break\n    b = "y"; return\n  use(b)', 'x'],
    ['if t: a = ["x"]\nelif u: a = ["y"]\nuse(a)', '[(x|y)]'],
    ['if t: a = "x"\nelif u: a = "y"\nuse(a + "z")', '(x|y)z'],
    [
      `a = ""\n${times(70, () => 'a += "x"\n')}b = ""\n${times(70, () => 'b += "y"\n')}use(a if t else b)`,
      `(${'x'.repeat(70)}|${'y'.repeat(70)})`,
    ],
  ]),
);

test(
  '`and` and `or` give one of their operands, or a test',
  table(used, [
    ['use(a or "x", a and "x", None or "x", "" or "x")', '(?a|x), (x|), x, x'],
    ['use("x" or "y", None and "y")', '(x|y), (y|)'],
    [
      'use(a == 1 or b, b and a < 1, not a, a or b)',
      '<(?a == #1 or ?b)>, <(?b and ?a < #1)>, <not ?a>, (?a|?b)',
    ],
    ['use(a == 1 and "x")', '(x|)'],
    ['use(a or exit(1))', '?a'],
    ['def f(a): return [a or "y", a and "z"]\nuse(f("x"), f(""), f(b))', '[x, z], [y, ], [(?b|y), (z|)]'],
    ['a = []; t and a.append("x"); t or a.append("y"); use(a)', '[(x|), (|y)]'],
  ]),
);

test(
  'a call has the branches that lead to it',
  table(paths, [
    [
      'use()\nif a: use()\nelif b == 1: use()\nelse: use()\nuse()',
      'always; ?a/?b == #1:0; ?a/?b == #1:1; ?a/?b == #1:2; always',
    ],
    ['if a and use() or use(): pass', '(?a):0; ((?a and ?)):1'],
    ['if use() and not b: use()', 'always; (? and not ?b):0'],
    ['a and use(); a or use()', '?a:0; ?a:1'],
    ['t = a < 1\nif t: use()', '?a < #1:0'],
    ['def f():\n  if a: return\n  use()\nf(); use()', 'past ?a:1; always'],
    ['def f():\n  if a: return\n  else: return\n  use()', 'always'],
    ['if a: raise E()\nuse()', 'always'],
    ['while a: use()', '(unknown and ?a):0'],
    ['for a in ["-x"]:\n  if b: continue\n  use()\nuse()', 'past ?b:1; always'],
    ['for a in ["-x"]:\n  if b: break\nuse()', 'always'],
    ['def f():\n  for a in ["-x"]:\n    if b: return\n  use()', 'always'],
    ['for a in b: use()', 'unknown:0'],
    ['def f(a):\n  if a: use()\nf(True)', 'always; ?a:0'],
    [go('package p\nfunc f() { for { use() } }'), '(unknown and unknown):0'],
    ['def f():\n  if a: return\n  if b: return "x"\nif c: use(f())', '?c:0'],
  ]),
);

test(
  'only so many tests that were passed are remembered',
  table(
    (count) =>
      String(usesOf(`def f():\n${times(count, (n) => `  if a${n}: return\n`)}  use()`)[0].path.length),
    [[40, '30']],
  ),
);

const areTied = (one, other) => {
  const [first, second] = usesOf(`c = "x" if t else "y"\nif ${one}: use()\nif ${other}: use()`);
  return String(first.path[0].fork === second.path[0].fork);
};

test(
  'equal tests of one value are one fork',
  table(areTied, [
    ['a', 'a', 'true'],
    ['a', 'b', 'false'],
    ['a.k', 'a.k', 'true'],
    ['a', 'not a', 'false'],
    ['not a == "x"', 'not a == "x"', 'true'],
    ['a == "x"', 'a == "y"', 'false'],
    ['a == "x"', 'a < "x"', 'false'],
    ['a == b + "x" + b + "y"', 'a == b + "x" + b + "y"', 'true'],
    ['a == b + "x" + b + "y" + "1"', 'a == b + "x" + b + "y" + "2"', 'false'],
    ['a in ["x"]', 'a in ["y"]', 'false'],
    ['a and b', 'a and d', 'false'],
    ['a: use()\nelif b', 'a', 'true'],
    ['f()', 'f()', 'false'],
    ['a == "x" + b + "y" + b + "z"', 'a == "x" + b + "y" + b + "z"', 'false'],
  ]),
);

/** What a function that is called makes of a test: `y` if it holds, `n` if not, and both if that cannot be told. */
const answer = (test) =>
  used(`def f(): return "-y" if ${test} else "-n"\nc = "1" if t else "2"\nuse(f())`).replaceAll('-', '');
const BOTH = '(y|n)';

test(
  'in a function that is called, the values may settle a test',
  table(answer, [
    ...['"x"', '"0"', '1', 'True', '["x"]', '[*a, "x"]', 'a + "x"', 'c', 'not ""'].map((each) => [each, 'y']),
    ...['""', '0', 'False', 'None', 'not "x"', '"".join([])'].map((each) => [each, 'n']),
    ...['a', '[*a]', 'a + b', 'a + ""', 'not a', '("x" if t else "")'].map((each) => [each, BOTH]),
    ['"x" and "y"', 'y'],
    ['a and ""', 'n'],
    ['a and "x"', BOTH],
    ['a or "x"', 'y'],
    ['"" or None', 'n'],
    ['"x" == "x"', 'y'],
    ['"x" != "x"', 'n'],
    ['"x" == a', BOTH],
    ['a == "x"', BOTH],
    ['1 < 2', BOTH],
    ['c == "3"', 'n'],
    ['c == "1"', BOTH],
    ['"3" != c', 'y'],
    ['("1" if t else a) == "3"', BOTH],
    ['["x"] is None', 'n'],
    ['["x"] is not None', 'y'],
    ['None is None', 'y'],
    ['a is None', BOTH],
    ['(a if t else "x") is None', BOTH],
    ['"".join([]) is None', 'n'],
    ['["x"] == "x"', BOTH],
    ['"x" in ["x", a]', 'y'],
    ['"x" in ["y"]', 'n'],
    ['"x" in ["y", a]', BOTH],
    ['"x" in ["y", *a]', BOTH],
    ['"x" in ["y"] + (["x"] if t else [])', BOTH],
    ['"x" in "xy"', BOTH],
    ['a in ["y"]', BOTH],
    ['c in ["1", "2"]', 'y'],
    ['c in ["1"]', BOTH],
    ['"" + a + ""', BOTH],
    ['("1" if t else "2" if u else "3") == "4"', 'n'],
  ]),
);

test(
  'an arm that the arguments rule out gives nothing, but is followed by itself',
  table(used, [
    ['def f(a):\n  if a: use("x")\n  else: use("y")\nf(True)', 'x; x; y'],
    ['def f(a):\n  if a: use("x")\nf(b)', 'x'],
    [
      'def f(a):\n  b = "w"\n  if t: b = "-x"\n  elif a: b = "y"\n  return b\nuse(f(False), f(True))',
      '(-x|w), (-x|y)',
    ],
    ['def f(a):\n  if a: use("x")\n  elif t: pass\nf(False)', 'x'],
    ['def f(a): a or use("x")\nf(True)', 'x'],
    ['def f(a):\n  for b in a: use("x")\nf([])', 'x'],
    ['def f(a="x"): use(a)\nf("y")', 'y; (x|?a)'],
    ['def f(a=1): use(a)\nf("y")', 'y'],
    [
      'def g(): return a == 1\ndef h(): return "x" == "x"\ndef f(): return ["y" if g() else "n", "y" if h() else "n"]\nuse(f())',
      '[(y|n), y]',
    ],
    ['def f(a):\n  for b in a: pass\n  use(a)\nf([])', '[]; ?a'],
  ]),
);

test(
  'a loop goes through each element that matters',
  table(used, [
    ['for a in ["-x", "y"]: use(a)', '-x; y'],
    ['for a in ["x", "y"]: use(a)', '(x|y)'],
    ['b = []\nfor a in ["x"]: b.append(a)\nuse(b)', '[x]'],
    ['for a in []: use(a)', '?a'],
    ['b = []\nfor a in ["-x", *c]: b.append(a)\nuse(b)', '[-x, (?a|)]'],
    ['b = []\nfor a in ["-x"] + (["y"] if t else []): b.append(a)\nuse(b)', '[-x, (y|)]'],
    ['b = []\nfor a in ["x", "y"]: b.append(a)\nuse(b)', '[((x|y)|)]'],
    ['for a in {"-j": "1", "k": "2"}: use(a)', '-j; k'],
    ['for k, v in {"-j": "1", "k": "2"}.items(): use(k + v)', '-j1; k2'],
    ['class E(Enum):\n  A = "x"\n  B = "y"\nfor a in E: use(a)', '(x|y)'],
    ['class E: pass\nfor a in E: use(a)', '?a'],
    ['a = "x"\nwhile t: a += "y"\nuse(a)', 'x(y|)'],
    [`b = ""\nfor a in [${times(70, () => '"-"', ', ')}]: b += a\nuse(b)`, '-'.repeat(70)],
  ]),
);

test(
  'a comprehension collects',
  table(used, [
    ['use([a + "1" for a in ["-x", "y"]])', '[-x1, y1]'],
    ['use([a for a in ["-x", "y"] if t])', '[(-x|), (y|)]'],
    ['use([b for a in ["-x", "y"] for b in ["-z", a]])', '[-z, -x, -z, y]'],
    [js('use(["-x"].map((a) => { const b = a + "1"; return b }), ["-x"].map((a) => {}))'), '[-x1], []'],
    [js('use(["-x"].forEach((a) => a))'), ''],
    [js('use(["-x", "y"].map((a) => { if (t) return a; else {} }))'), '[(-x|), (y|)]'],
  ]),
);

const looped = (body) => used(`b = ""\nfor a in ["-", "x"]:\n  ${body}\nuse(b)`);

test(
  '`break` and `continue` leave a round',
  table(looped, [
    ['b += a; break; b += "y"', '-'],
    ['b += a; continue; b += "y"', '-x'],
    ['b += a\n  if t: break', '-(|x)'],
    ['if t: continue\n  b += a', '(|-)(|x)'],
    ['for c in ["-"]: break\n  b += a; break', '-'],
    ['if t: b = "1"; break\n  elif u: b = "2"; break\n  b = "3"; break', '(1|2|3)'],
    ['b += a; break; b += "y"; break', '-'],
    ['b = "1"; break\n  if t: b = "2"\n  b = "3"', '1'],
  ]),
);

test(
  'a jump with nowhere to go is passed over',
  table(used, [
    [js('let a = "x"; if (t) { a = "y"; break } use(a)'), '(y|x)'],
    [js('let a = "x"; if (t) { a = "y"; return } use(a)'), '(y|x)'],
  ]),
);

const rounds = (text) => String(usesOf(text).length);
const list = (count) => `[${times(count, (n) => `"-${n}"`, ', ')}]`;
/** A call of `use` that is so many characters long. */
const body = (length) => `use("${'x'.repeat(length - 7)}")`;
const loop = (over, length) => js(`for (const a of ${over}) ${body(length)}`);

test(
  'a loop that would take long is followed once, with any element',
  table(rounds, [
    [loop(list(60), 400), '60'],
    [loop(list(60), 401), '1'],
    [loop(list(20), 1000), '20'],
    [loop(list(20), 1001), '1'],
    [`for a in ${list(250)}: use()`, '250'],
    [`for a in ${list(10)}:\n  for b in ${list(20)}: use()`, '200'],
    [`for a in ${list(10)}:\n  for b in ${list(21)}: use()`, '10'],
    [`for a in ${list(20)}: pass\nfor b in ${list(20)}: use()`, '20'],
    [`for a in ${list(10)}:\n  for b in ${list(21)}:\n    for c in ${list(2)}: use()`, '20'],
    [js(`for (const a of ${list(60)}) { "${'x'.repeat(400)}"; for (const b of ${list(5)}) use() }`), '5'],
    [
      `a = ["-x"]\n${times(14, (n) => `a = ["-${n}"] + a + ["y"] if t${n} else ["z"] + a + ["w"]\n`)}for b in a: use()`,
      '1',
    ],
    [`[${times(60, () => '"-"', ', ')}].map(lambda a: use())`, '60'],
    [`${'#'.repeat(400)}\n${list(60)}.map(lambda a: use())`, '60'],
    [`b = ${list(2)}\nfor a in [${'"-", '.repeat(60)}*(b if t else b + b + b)]: use()`, '66'],
  ]),
);

test.run();
