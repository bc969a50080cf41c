// What a program leaves in the trace beside the arguments of its calls.
import { test } from 'uvu';
import { dissectedIn } from '../dissected.js';
import { isWrittenIn } from '../trace.js';
import {
  java,
  kept,
  noted,
  pathAsText,
  python,
  times,
  traceOf,
  usedWith,
  usesOf,
  write,
  writer,
} from './show.js';
import { table } from './table.js';

test(
  'what is assigned, returned or written down is kept, unless it says nothing',
  table(kept, [
    ['a = "x"; b = 1; c = d; e = lambda: 1; f = [1]; "y" + g', 'a=x; f=[#1]; =y?g'],
    ['o.a = "x"; o["b"] = "y"; o[c] = "z"', 'a!=x; ={a: x, b: y, ?c: z}; b!=y; ={a: x, b: y, ?c: z}; !=z'],
    ['o = {}; o["b"] = "y"', 'o={b: y}; b!=y'],
    [
      'a = []; a.append("x"); b.append("y"); o.c = []; o.c.append("z")',
      'a=[]; a=[x]; b!=[...b, y]; c!=[]; c!=[z]',
    ],
    ['def f(): return "x"\ndef g(): return "y"\ng()', 'g=y; f!=x'],
    ['def f(a="x"): pass', 'a=x'],
    ['f("x"); f("-y", k="z"); print("-y")', '=[?, -y]; =z'],
    ['"x".f(); {}.f(); "y".find(1)', '!=x'],
    ['"x" * 2; a.replace("y", "z"); t.format("v", k="w")', '=x; =z; =w; =[v]'],
    ['class A:\n  j = "x"\n  k: str\nclass E(Enum):\n  A = "y"', 'j=x; E=y'],
    [java('enum E { A }'), 'E=A'],
    [{ 'a.xml': '<a b="x">y</a>' }, '=x; =[y]'],
    [python('from b import f; f("--")', { 'b.py': 'A = "x"\ndef f(a): pass' }), '=[?, --]'],
    ['a, b = "x", "y"', '=[x, y]'],
    ['f("x", k="y")', ''],
    ['def f(): return\ndef g():\n  a\n  return', '!=[?, ?a]'],
    ['if t: "x" + a\nfor b in c: "y" + a', '=x?a; =y?a'],
    ['a + "x"', '=?ax'],
  ]),
);

test(
  'the values of the statements of a function are kept as a list',
  table(
    (given) =>
      kept(given)
        .split('; ')
        .filter((each) => each.startsWith('!=['))
        .join('; '),
    [
      ['def f():\n  f"x{c}"\n  if t: a\n  1\n  g()\n  b = "y"\n  return "z"', '!=[?, x?c, (?a|), z]'],
      ['class A: pass\ndef f():\n  A()', '!=[?, A{}]'],
      ['def f():\n  return "z"\n"x"', ''],
    ],
  ),
);

test(
  'a long list that came from outside still escapes',
  table((text) => String(traceOf(text).kept.at(-1).escapes), [[times(70, () => 'a.append(1)\n'), 'true']]),
);

test(
  'what is compared or looked up is looked at, but not a variable that is held against a literal',
  table(noted('looked'), [
    ['a == "x"; "y" < o.b; c in ["z"]; d == 1', 'x; y; [z]; #1'],
    ['a == b; f() == "x"', '?a; ?b; ?; x'],
    ['o["k"]; a.split(","); a.replace("x", "y"); a.find("z", k="w")', 'k; ,; x; [z]; k; w'],
    ['if "x": pass\nif a: pass', 'x'],
  ]),
);

test(
  'what is printed or thrown is shown',
  table(noted('shown'), [
    ['print("x")\nraise E("y")\nraise "z"\nraise', '[x]; [y]; z'],
    ['def E(a): pass\nraise E("x")', '[x]'],
    ['a = ["x"]\nraise a.pop("y")', '[y]'],
    ['def warn(a): pass\nwarn("x")', ''],
  ]),
);

test(
  'a list is noted if the program depends on the places of its elements',
  table(noted('counted'), [
    ['["x", "y"][1]; ["z", "w"][0]; [*a, "v"][0]; ["u", "t"]["0"]', '[x, y]; [z]; [...a, v]; [u, t]'],
    [`[${times(70, (n) => `"${n}"`, ', ')}][0]`, '[0]'],
    [
      '["x"].length; ["y"].other; len(["z"], "w", *a); other(["v"]); ["u"].pop(); ["t"].other()',
      '[x]; [z]; [u]',
    ],
    [
      'a, b = ["x"]\nfor c in ["y"]: pass\nsorted(["z"]); ["w"] * "v"; enumerate(["u"])',
      '[x]; [y]; [z]; [w]; [u]',
    ],
    ['a = ["x"]; a[1] = 1; a.insert(0, "y"); a.append("z"); a.insert(1, "w")', '[x]; [y, x, z]'],
    ['a = {}; a.append("x")', '[x]'],
  ]),
);

test(
  'a text is noted if the program cuts it',
  table(noted('cut'), [
    [
      '"x"[0]; "y".split(","); "z".split(); "w".split(" "); "v".split(a); "u".substr(1); b, c = "t"',
      'x; y; v; u',
    ],
  ]),
);

/** The characters that are dissected. */
const dissected = (how, text) => {
  const isAt = dissectedIn(traceOf(text), how);
  return [...text].filter((_, at) => isAt(at)).join('');
};

test(
  'a character is dissected if it is in a text that is cut, or in a word of a list that is counted',
  table(dissected, [
    ['counted', 'len(["ab", "c d", "e" if t else "f", {"g": "h"}, ["i"]]); "j"[0]', 'abef'],
    ['counted', 'len((a + " b").split())', ' b'],
    ['cut', '("a b" + c + "d")[0]; len(["e"]); {"f": "g"}[h]; (["i"] + 1 if t else "j").split(",")', 'a bd'],
    ['cut', '("a" + ["b"][0] + f"{[c, \'d\']}")[0]', 'ab'],
    ['cut', 'a = "b"\n' + 'a = a + a if t else "c" + a + "c"\n'.repeat(2) + 'a[0]', 'bcccc'],
  ]),
);

const calls = (text) =>
  traceOf(text)
    .calls.map(({ at, end, name, nameAt, isFollowed, time }) =>
      [
        time,
        text.slice(at, end),
        text.startsWith(name, nameAt) && name,
        isFollowed ? 'followed' : 'left',
      ].join(' '),
    )
    .join('; ');

test(
  'a call has its place, its name and its time, and says whether it was followed',
  table(calls, [
    ['a.bc(d()); e[0]()', '1 d() d left; 2 a.bc(d()) bc left; 3 e[0]()  left'],
    ['def f(): g()\nf(); print()', '2 g() g left; 1 f() f followed'],
    ['def warn(): pass\nwarn()', '1 warn() warn followed'],
    ['f = g if t else h\nf()', '1 f() f left'],
  ]),
);

test(
  'a text is written in a call, or brought there',
  table(
    (text) => {
      const [call] = usesOf(text);
      return call.items.map(({ value }) => isWrittenIn(call, value[0])).join();
    },
    [['a = "x"\ndef f(): use(a, "y", b)\nb = "z"', 'false,true,false']],
  ),
);

const asCalls = writer(({ origin }) => origin?.call && `${origin.call.name}(${write.given(origin.call)})`);
const series = (text) => traceOf(text).series.map(asCalls.items).join('; ');

test(
  'the calls that are not followed make a series for each object',
  table(series, [
    ['a.f("x"); b.f("y"); a.g(k="z"); a.h(); print("w")', 'f(x), g(k=z); f(y)'],
    ['f("x"); g("y"); f("z")', 'f(x), f(z); g(y)'],
    [
      'add(a, "x"); add(b, "y"); more(a, "z"); add(a); add("v", "w"); add(*c, "u")',
      'add(?a, x), more(?a, z); add(?b, y); add(?a), add(v, w), add(...c, u)',
    ],
    ['a = make("x")\nif t: a.f("y")\na.g("z").h("w")', 'make(x); make(x), (f(y)|), g(z), h(w)'],
    ['a.arg("x").args("y").run("z")', 'arg(x), args(y); args(y), run(z)'],
    ['(a + b).f("x"); (a + b).f("y")', 'f(x); f(y)'],
    ['def f(): a.g("x")\ndef h(): a.g("y")', 'g(x); g(y)'],
    ['class A:\n  def __init__(self): a.g("x")\n  def m(self): a.g("y")', 'g(x); g(y)'],
    ['def f(): a.g("x")\nf(); a.g("y")', 'g(x), g(y)'],
    ['def f(): return g()\nf().h("x")', 'f(), h(x)'],
  ]),
);

const settings = (text) =>
  [...usesOf(text)[0].items[0].value[0].members.values()]
    .flatMap((member) =>
      member.settings.map(({ value, time, path }) => `${write.text(value)}@${time}[${pathAsText(path)}]`),
    )
    .join(' ');

test(
  'a member has all that it was set to, but only the last state of a list that grows',
  table(settings, [
    ['a = {"k": "x"}; f()\nif t: a.k = "y"\nuse(a)', 'x@0[] y@1[?t:0]'],
    ['a = {"k": []}; a.k.append("x"); a.k += ["y"]; use(a)', '[x, y]@0[]'],
    ['a = {"k": "x"}; a.k += "y"; use(a)', 'xy@0[]'],
    ['a = {"k": ["x"]}\ndef f(b): pass\ng(); f(a.k); use(a)', '[x]@0[]'],
  ]),
);

const origins = usedWith(({ kind, origin }) => {
  if (kind !== 'hole') return undefined;
  const { module, call, result, object, from, type } = origin ?? {};
  return [
    module && `module ${module}`,
    call && `call ${call.name}`,
    result && `result ${write.text(result)}`,
    object && `of ${write.text(object)}`,
    from && `from ${from.map(write.text).join('+')}`,
    type && `type ${type.name}`,
  ]
    .filter(Boolean)
    .join(' ');
});

test(
  'a hole tells where it comes from',
  table(origins, [
    ['import a.b as c; from d import e; use(c, c.f, e)', 'module a/b, module a/b/f of ?c, module d/e'],
    ['use(f(), a * "x", a[k], "x".k)', 'call f, from ?a+x, of ?a from ?k, of x'],
    [
      'def f(): return a == 1\ndef g(): return h()\nuse(f(), g())',
      'call f result <?a == #1>, call g result ?',
    ],
    ['def f(): return "x" if t else "y"\nuse(f())', 'call f result (x|y)'],
    ['def f(): return {} if t else "y"\nuse(f())', '({}|y)'],
    ['def f(): a = g(); a.k = 1; return a\ndef h(): return b.c\nuse(f(), h())', 'call g, of ?b'],
    ['a: A = f(); b: B = a; use(b)', 'call f type A'],
    ['def f(): return h()\ndef g(): return f()\nuse(g())', 'call g result ?'],
    ['class B:\n  k: C\nclass A:\n  b: B\nuse(A().b)', 'of A{} type B'],
    ['a, b = f(); use(a, b)', 'call f, of ?a'],
  ]),
);

test.run();
