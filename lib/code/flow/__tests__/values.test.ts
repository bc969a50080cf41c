// Texts, lists and records, from where they are written to the calls of `use`.
import { test } from 'uvu';
import { c, further, js, python, times, used, usedWith } from './show.js';
import { table } from './table.js';

test(
  'a name has the last value that it was given',
  table(used, [
    ['a = "x"; b = a; a = "y"; use(a, b, c)', 'y, x, ?c'],
    ['use(1, True, None, "")', '#1, #true, #null, '],
    ['a = b = "x"; use(a, b)', 'x, x'],
    ['a = f(); b = a; c = d; use(a, b, c, g())', '?a, ?a, ?d, ?'],
    ['o.a = f(); o["b"] = g(); o[c] = h(); use(o.a, o["b"])', '?a, ?b'],
    ['a = f(); o[k] = a; b = o[k] = g(); use(b)', '?b'],
    [js('let a = "x"; function f() { a = "y" } function g() { let a = "z" } f(); g(); use(a)'), 'y'],
  ]),
);

test(
  '`+` joins texts, lists and records, and adds numbers',
  table(used, [
    ['use("x" + a + "y", a + b)', 'x?ay, ?a?b'],
    ['use(["x"] + ["y"], a + ["y"], ["x"] + a)', '[x, y], [...a, y], [x, ...a]'],
    ['use(1 + 2, a + 1, 1 + a, "x" + 1, 1 + "x")', '?, ?, ?, x#1, #1x'],
    ['a = {"j": "1", "k": "2"}; use(a + {"k": "3"}, a)', '{j: 1, k: 3}, {j: 1, k: 2}'],
    ['use({"k": "1"} + a, a + {"k": "1"})', '{k: 1}?a, ?a{k: 1}'],
    ['a = ["x"] if t else None; use(a + ["y"])', '[(x|), y]'],
    ['a = ["x"] if t else "z"; use(a + b)', '[(x|z), ...b]'],
    ['use(1 + ("x" + a), ("x" + a) + 1)', '#1x?a, x?a#1'],
    ['use([*"".join([])], [*("x" if t else a)])', '[], [(x|...a)]'],
  ]),
);

test(
  'a list or a text is added to',
  table(used, [
    [
      'a = ["x"]; a.append("y"); a.extend(["z", b]); a += c; a.insert(0, "w"); use(a)',
      '[w, x, y, z, ?b, ...c]',
    ],
    ['a = "x"; a += "y"; b += "z"; use(a, b)', 'xy, ?bz'],
    ['a.append("x"); b = None; b.append("y"); use(a, b)', '[...a, x], [y]'],
    ['o.a = ["x"]; o.a.append("y"); o["b"] += "z"; use(o.a, o["b"])', '[x, y], ?bz'],
    ['a = "x"; a.append("y"); a.extend(b); a.insert(0, "w"); use(a)', 'wxy...b'],
    ['a = b + c; a.append("y"); use(a)', '?b?cy'],
    ['a = "x" if t else b; a.append("y"); use(a)', '(x|?b)y'],
    ['a = "x" if t else ["z"]; a.append("y"); use(a)', '[(x|z), y]'],
    ['a = {"j": "1"}; b = a; a.update({"k": "2"}, l="3"); use(b)', '{j: 1, k: 2, l: 3}'],
    ['a = {"j": "1"}; a.append("x"); use(a)', '[x]'],
    ['a = {}; a += ["x"]; b = {}; b += "y"; use(a, b)', '[{}, x], {}y'],
    ['a = []\ndef f():\n  a.append("x")\n  return "y"\na.append(f()); use(a)', '[x, y]'],
    [c('void f() { char *a[] = {"x"}; a[n++] = "y"; use(a); }'), '[x, y]'],
    [`a = []\n${times(100, (n) => `a.append("${n}")\n`)}use(a)`, `[${times(100, String, ', ')}]`],
    ['a = ["x"]; a[n] = "y"; use(a)', '[x, y]'],
    ['a = "x"; a.extend(["y", "z"]); use(a)', 'xyz'],
    ['a = {}; a += {"k": "1"}; b = {}; b.update({}); b += c + "y"; use(a, b)', '{k: 1}, {}?cy'],
  ]),
);

test(
  'an element is picked by its place, or else may be any',
  table(used, [
    ['a = ["x", "y", "z"]; use(a[0], a[2])', 'x, z'],
    ['a = ["x", "y"]; use(a[2], a[i], a["k"])', '(x|y), (x|y), (x|y)'],
    ['a = ["x", *b, "y"]; use(a[0], a[1])', 'x, (x|y|?)'],
    ['use([][0], [*a, *b, *c][1], "xy"[0], a[i])', '?, (?|?), ?, ?'],
    ['a = ["x"]\nif t: a.append("y")\nuse(a[0], a[1])', 'x, (x|y)'],
    ['a = (b + " x").split(); use(a[0])', '?b x'],
    ['b = "x"; use([b, b][i])', 'x'],
    ['a = ["x"]; use(a[-1], a[-2], ["x", *b][-1], [*b, "y"][-1])', 'x, x, (x|?), y'],
    ['use(["x", *(a + " y").split(), "z"][2])', '(x|?a y|z)'],
    [`a = [${times(70, () => 'b', ', ')}, "x"]; use(a[i])`, '(?b|x)'],
  ]),
);

test(
  'a list or a record is taken apart',
  table(used, [
    ['a, (b, c) = "x", ["y", "z"]; use(a, b, c)', 'x, y, z'],
    ['a, *b = ["x", "y", "z"]; use(a, b)', 'x, [y, z]'],
    ['a, *b = [*c, "y"]; d, *e = f; use(a, b, e)', '(y|?), [...c, y], ?f'],
    ['a, b = c; d, e = f(); g, h = "x"; use(a, b, d, e, g, h)', '?a, ?b, ?d, ?e, x, ?h'],
    ['a, b = ["x", "y"] if t else None; use(a, b)', 'x, y'],
    ['a, b = "x" if t else "y"; use(a, b)', '(x|y), ?b'],
    [js('const {a, b: c, [k]: d, ...e} = {a: "x", b: "y"}; use(a, c, e)'), 'x, y, {a: x, b: y}'],
    ['a, *b = ["x", "y"]; c, *d = ["x", *e]; use(b, d)', '[y], [...e]'],
    ['a, b = f(); c, d = o.k; a.j = "x"; use(c, f.j)', '?c, ?j'],
    ['a, *b = ["x", "y"] if t else None; use(b)', '([x, y]|#null)'],
    [{ 'a.php': '<?php ["j" => $a, $k => $b] = ["j" => "x"]; call($a, $b); use($a, $b);' }, 'x, {j: x}'],
  ]),
);

test(
  'a record has its members, and is changed in place',
  table(used, [
    [
      'a = {"j": "1"}; b = a; b["k"] = "2"; b.l = "3"; use(a, a.j, a["l"], a.m)',
      '{j: 1, k: 2, l: 3}, 1, 3, ?m',
    ],
    ['a = {"j": "1", "k": "2"}; use({**a, "k": "3", **b})', '{j: 1, k: 3}'],
    ['a = {k: "1", l: "2"}; a[m] = "3"; use(a)', '{?k: 1, ?l: 2, ?m: 3}'],
    ['a = {"j": "1"}; a.k; use({**a})', '{j: 1}'],
    ['a = {"j": "1"}\nif t: a["j"] = "2"\nelse: use(a.j)\nuse(a.j)', '1; (2|1)'],
    ['a = {}\nif t: a["j"] = "2"\nelse: use(list(a.keys()))', '[]'],
    ['a = {}; b = {}; (a if t else b).k = "1"; use(a, b)', '{k: 1}, {k: 1}'],
    ['a.b.c = "x"; use(a.b.c, a.d, "x".e, "x".value)', 'x, ?d, ?e, x'],
    ['a = {}; a["k"] = a; use(a)', '{k: itself}'],
    ['a = {"j": "1", "k": "2"}; use(a[i])', '(1|2|?)'],
    ['a = {"k": "1"} if t else {"k": "2"} if u else None; use(a.k, a["k"])', '(1|2), (1|2)'],
    [
      'a = {"j": "1"}; use(**a); b["k"] = "2"; use(**b); use(*["x", "y"], l="3")',
      'j=1; ...b, k=2; x, y, l=3',
    ],
  ]),
);

const withTests = usedWith(({ kind, fork }) => (kind === 'choice' ? fork.tests[0].kind : undefined));
const tableOf = (size) => `use({${times(size, (n) => `"${n}": "x${n}"`, ', ')}}[k])`;

test(
  'the values of a table are tied to their keys, unless it is long',
  table(withTests, [
    [tableOf(64), 'compare'],
    [tableOf(65), 'unknown'],
  ]),
);

const chain = (values) => `a = ${values.map((value, n) => `${value} if t${n} else `).join('')}None; use(a.k)`;
const records = (count) => Array.from({ length: count }, (_, n) => `{"k": "${n}"}`);

test(
  'a member of a small choice keeps the branches',
  table(withTests, [
    [chain(records(11)), 'truth'],
    [chain(records(12)), 'unknown'],
  ]),
);

test(
  'a member of a large choice is that of any arm, without the branches',
  table(used, [
    [chain(records(12)), `(${times(12, String, '|')})`],
    [chain(['b', 'c', 'd', ...records(10)]), `(${times(10, String, '|')}|?k|?k)`],
    [`b = {"k": "x"}; ${chain(Array(13).fill('b'))}`, 'x'],
    [chain(Array(13).fill('None')), '?'],
    [chain(records(60)), `(${times(48, String, '|')})`],
  ]),
);

test(
  'the keys, values and pairs of a record or a list are a list',
  table(used, [
    ['a = {"j": "1", "k": "2"}; use(a.keys(), a.values(), a.items())', '[j, k], [1, 2], [[j, 1], [k, 2]]'],
    ['use(enumerate(["x", *a]))', '[[?, x], ...a]'],
    ['a["k"] = "1"; use(a.items())', '[..., [k, 1]]'],
    ['use(({"j": "1"} if t else {"k": "2"}).keys())', '[(j|k)]'],
  ]),
);

test(
  'a list is joined',
  table(used, [
    ['use(",".join(["x", a, "y"]), ",".join([]), ",".join(a), ",".join([*a, "x"]))', 'x,?a,y, , ?, ?,x'],
    ['a = ["x"]\nif t: a.append("y")\nuse(",".join(a + ["z"]), ",".join(a))', 'x,(y,|)z, x,(y,|)'],
    ['use(shlex.join(["x", "y z", *a, *(b + " c").split()]))', "x 'y z' ? ?b c"],
    ['use(shlex.join([f"x {a}", f"y{a}"]))', "'x ?a' y?a"],
    [`a = [${times(70, () => '"x"', ', ')}]; use("".join(a))`, 'x'.repeat(70)],
    ['use(shlex.join([1, "x"]))', '#1 x'],
  ]),
);

test(
  'a text is split',
  table(used, [
    ['use(" x  y ".split(), "x y".split(" "), "x,,y z".split(","))', '[x, y], [x, y], [x, , y z]'],
    [`use("x 'y z'".split(), (a + " x").split())`, "[words(x 'y z')], [words(?a x)]"],
    [
      'use((a + ",x").split(","), "x,y".split(a), "xy".split(""), a.split(), ["x"].split())',
      '?, ?, ?, ?, [x]',
    ],
    ['use("x::y::::z".split("::"), "x  y z".split())', '[x, y, , z], [x, y, z]'],
  ]),
);

test(
  'a part of a text is replaced',
  table(used, [
    [
      'use(("x.y." + a + "z").replace(".", b), "xy".replace(a, "z"), "xy".replace("", "z"))',
      'x?by?b?az, xy, xy',
    ],
    ['use(("x" if t else "y").replace("x", "z"), json.loads(json.dumps(["x"])))', '(z|y), [x]'],
  ]),
);

test(
  'a format from a variable is filled',
  table(used, [
    ['t = "%s,%s%%,%s"; use(t % ("x", a))', 'x,?a%,?'],
    ['t = "%s,%s"; a = ("x", "y"); use(t % a)', 'x,y'],
    ['t = "%s"; use(t % "x", t % a, t % (["x"], "y"))', 'x, ?a, [x]'],
    ['t = "%(k)s"; a = {"k": "x"}; use(t % a)', 'x'],
    ['t = "{}{{{k.l}}}{0}{m}{n[0]}"; use(t.format("x", "y", k={"l": "z"}, n="w"))', 'x{z}x??'],
    ['t = "{}{n[0]}"; use(t.format(["x"]))', '[x]?'],
    ['t = "%s," + a + "%s"; use(t % ("x", "y"))', 'x,?y'],
    ['t = "{k}{{" + "{}"; use(t.format("x", k="y"))', 'y{x'],
    ['t = "a%s" if u else "b%s"; use(t % "x")', '(ax|bx)'],
    ['t = "%s" + ("a%s" if u else "b%s") + "%s"; use(t % ("x", "y", "z"))', 'x(ay|by)z'],
    ['t = ("%s" if u else "") + "%s"; use(t % ("x", "y"))', '(x|)?'],
    ['a = "a%s" if u else "b%s"; t = a + a; use(t % ("x", "y"))', '(ax|bx)(ay|by)'],
    [
      'a = "a%s" if u else "b%s"; t = (a + "1" if v else "2" + a + "3") + "%s"; use(t % ("x", "y"))',
      '((ax|bx)1|2(ax|bx)3)y',
    ],
    ['if u: t = "%s"\nt += "%s"; use(t % ("x", "y"))', 'xy'],
    ['t = "{1}" + "{0}"; use(t.format("x", "y"))', 'yx'],
    [`t = "%s"\n${times(70, () => 't += "a"\n')}use(t % "x")`, `x${'a'.repeat(70)}`],
    ['t = ["%s"]; use(t % "x")', '[%s]'],
    ['t = "{}{k}{}"; use(t.format("x", "y"))', 'x?y'],
    ['t = "{n[0]}"; use(t.format({"n": "x"}))', '?'],
    ['if u: a = "a%s"\nelif v: a = "b%s"\nuse(a % "x")', '(ax|bx)'],
    ['t = "{k}{}"; use(t.format("x", k="y"))', 'yx'],
  ]),
);

test(
  'the methods of a list are followed',
  table(used, [
    [
      js(
        'const a = ["-x", "-y"], f = (b) => b + "1"; use(a.map(f), a.map(g), a.sort(), a.pop(), a.other(f))',
      ),
      '[-x1, -y1], [-x, -y], [-x, -y], (-x|-y), ?',
    ],
    [
      js('const a = ["-x", "-y"], f = (b) => [b, "1"]; use(a.flatMap(f), a.map(f), a.flatMap(g))'),
      '[-x, 1, -y, 1], [[-x, 1], [-y, 1]], ?',
    ],
    ['a = ["x"]; use(a.concat(["y"], "z", *b), a.flat(), a.flatten())', '[x, y, z, ...b], [x], [x]'],
    ['a = [["-j", "1"]]; use(a.map(lambda k, v: v + k), a.map(lambda p: p))', '[1-j], [[-j, 1]]'],
    ['f = lambda k, v: k; use([["-j", "1", "2"]].map(f), ["-j"].map(f))', '[[-j, 1, 2]], [-j]'],
    ['def f(a): return ["-x"].map(f)\nuse(f(1))', '[?]'],
    ['f = lambda k, v: k; use([["-j", "1"] if t else None].map(f))', '[([-j, 1]|#null)]'],
  ]),
);

test(
  'the methods of a plain record are followed',
  table(used, [
    ['a = {}; a.put("j", "1"); a.put("k"); a.put(); a.other("l", "2"); use(a)', '{j: 1}'],
    ['a = {"j": "1"}; use(a.merge({"k": "2"}, l="3"), a.merge())', '{j: 1, k: 2, l: 3}, {j: 1, k: 2, l: 3}'],
    ['a = {"j": "1"}; b = a.clone(); b.k = "2"; use(a, b, a.other())', '{j: 1}, {j: 1, k: 2}, ?'],
    [
      'a = {"-j": "1"}; f = lambda k, v: [k, v]; use(a.map(f), a.flatMap(f), a.other(f))',
      '[[-j, 1]], [-j, 1], ?',
    ],
    ['a = {"put": lambda k, v: v}; use(a.put("j", "1"))', '1'],
    ['class A: pass\na = A(); a.put("j", "1"); use(a)', 'A{}'],
    ['a = {}; use(a.put("k"), a.put(*b))', '?, ?'],
  ]),
);

test(
  'what is made from a hole is made from what that turns out to be',
  table(further, [
    [python('from b import A; use(",".join(A))', { 'b.py': 'A = ["x", "y"]' }), '~x,y'],
    [python('from b import A; use(A.split(","), B.split(","))', { 'b.py': 'A = "x,y"' }), '~[x, y], ?'],
    [python('from b import A; use(A.split(","))', { 'b.py': 'A = "x," + c' }), '~?'],
    [python('from b import A; use(A % "y")', { 'b.py': 'A = "x%s"' }), '~xy'],
    [
      python('from b import A; use(A.keys(), A[k], A["j"], B[k])', { 'b.py': 'A = {"j": "1"}' }),
      '[~[j]], ~(1|?), ~1, ?',
    ],
    [python('from b import A\nfor a in A: use(a)', { 'b.py': 'A = ["x", "y"]' }), '~(x|y)'],
    [python('from b import A; t = "%s" + A; use(t % ("x", "y"))', { 'b.py': 'A = "z%s"' }), 'x~zy'],
  ]),
);

const placed = usedWith(({ kind, text, at }) => (kind === 'run' ? text && `${text}@${at}` : undefined));

test(
  'a piece has its place in the file',
  table(placed, [
    ['use("ab", 1, "c\\x64ef", "")', 'ab@5, 1@10, cd@14ef@19, '],
    ['use("a a,a".split(" "), "a,,a,a".split(","))', '[a@5, a,a@7], [a@25, , a@28, a@30]'],
    ['t = "a%sb%%"; use(t % "c")', 'a@5c@23b@8%@10'],
    ['a = {}; a.key = "x"; use(a, k="y")', '{key@10: x@17}, k@28=y@31'],
    ['class A:\n  k: str\nuse(A("x"))', 'A{k@11: x@25}'],
    ['class A:\n  k = "x"\nuse(A())', 'A{k@11: x@16}'],
    ['use("aa:aa:a".split(":a"), "a   a".split())', '[aa@5, a@9, ], [a@28, a@32]'],
    ['use("aa\\n")', 'aa\n@5'],
  ]),
);

test.run();
