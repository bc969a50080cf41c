// Calls, classes and other files.
import { test } from 'uvu';
import { c, further, go, java, js, python, ruby, swift, times, traceOf, used, usedWith } from './show.js';
import { table } from './table.js';

test(
  'arguments reach their parameters',
  table(used, [
    [
      'def f(a, b): return [a, b]\nuse(f("x", "y"), f(b="x", a="y"), f("x", b="y"), f("x"))',
      '[x, y], [y, x], [x, y], [x, ?b]',
    ],
    ['def f(a="x", b=None): return [a, b]\nuse(f(), f(b="y"))', '[x, #null], [x, y]'],
    [
      'def f(a, *b): return b\nuse(f("x", "y", "z"), f("x"), f(*c, "y"), f("x", "y", *c))',
      '[y, z], [], [...c, y], [y, ...c]',
    ],
    ['def f(a, **b): return b\nuse(f(a="x", k="y"), f("x", **{"l": "z"}))', '{k: y}, {l: z}'],
    ['def f(a, b): return [a, b]\nuse(f("x", *c), f(*c, "y"))', '[x, ?], [(y|?), (y|?)]'],
    ['def f(a, b): return b\nuse(f(*(c + " x").split()))', '?c x'],
    ['def f(a, *b): return b\nuse(f("x", k="y"))', '[]'],
    ['def f(a, b): return [a, b]\nuse(f(label="x", b="y"), f(a="x", label="y"))', '[x, y], [x, y]'],
    ['def f(a, **b): return [a, b]\nuse(f(k="x"))', '[?a, {k: x}]'],
  ]),
);

test(
  'a function gives what it returns, by the branches that lead there',
  table(used, [
    ['def f(): return "-x"; return "y"\ndef g(): pass\ndef h(): return\nuse(f(), g(), h())', '-x, ?, ?'],
    ['def f():\n  if t: return "-x"\n  if u: return "y"\n  return "z"\nuse(f())', '(-x|(y|z))'],
    ['def f():\n  if t:\n    if u: return "-x"\n  else: return "y"\n  return "z"\nuse(f())', '((-x|z)|y)'],
    ['def f():\n  if t: return ["x"]\n  return ["y"]\nif u: use(f())', '[(x|y)]'],
    ['def f():\n  if t: return\n  else: return\n  return "x"\nuse(f())', '?'],
    ['def f(a): return f(a + "y") + a\nuse(f("-x"))', '?-x'],
    ['def f(): return g()\ndef g(): return f()\nuse(f())', '?'],
    ['use(f())\ndef f():\n  return g()\n  def g(): return "x"', 'x'],
    ['def f(a): return lambda b: a + b\nuse(f("x")("y"))', 'xy'],
    ['f = (lambda: "-x") if t else (lambda: "y") if u else g\nuse(f())', '(-x|y|?)'],
    ['if t: f = lambda: "x"\nuse(f())', 'x'],
    ['f = g if t else h\nuse(f())', '?'],
    [`use({${times(7, (n) => `"${n}": lambda: "-${n}"`, ', ')}}[k]())`, '(-0|-1|-2|-3|-4|-5|-6|?)'],
    [`use({${times(8, (n) => `"${n}": lambda: "-${n}"`, ', ')}}[k]())`, '?'],
    ['def g(): return "x"\ndef f():\n  return\n  use(g())\nf()', 'x'],
    ['def g(): pass\ndef f():\n  if t:\n    return "-x"\n    g()\n  return "y"\nuse(f())', '(-x|y)'],
    [
      'def g(): pass\ndef f():\n  return "x"\n  g()\n  if t: return "y"\na = "1"\nif u: a = "2"; f()\nuse(a)',
      '(2|1)',
    ],
    ['if t: f = lambda: "-x"\nelif u: f = lambda: "y"\nuse(f())', '(-x|y)'],
    ['use(A.k)\nclass A:\n  k = "x"', 'x'],
    [
      'def f():\n  if a: return "-x"\n  if b: return "y"\n  return "z"\ndef g():\n  if c: return\n  use(f())',
      '(-x|(y|z))',
    ],
    [
      'def f():\n  a = "1"\n  if t: return "-x"\n  a = "2"\n  if u: return a\n  return "z"\nuse(f())',
      '(-x|(2|z))',
    ],
    ['def f(): return "x"\ndef g():\n  return "w"\n  return f()\nuse(g())', 'w'],
    [go('package p\nfunc (a A) m() string { return "x" }\nfunc f() { use(m()) }'), '?'],
  ]),
);

test(
  'what a function adds to a list is seen by its caller',
  table(used, [
    [
      'def f(a, b): b.append("y")\nc = ["x"]; o.d = ["w"]; f(1, c); f(1, o.d); f(1, ["v"]); use(c, o.d)',
      '[x, y], [w, y]',
    ],
    ['def f(a): a += ["y"]\nc = ["x"]; f(c); f(d); use(c, d)', '[x, y], [...d, y]'],
    ['def f(a): a = a + ["y"]; a.append("z")\nc = ["x"]; f(c); use(c)', '[x]'],
    ['def f(a): a += "y"\nc = "x"; f(c); use(c)', 'x'],
    ['def f(*a): a.append("y")\nc = ["x"]; f(c); use(c)', '[x]'],
    ['def f(a):\n  if t: return\n  a.append("y")\nc = ["x"]; f(c); use(c)', '[x, (|y)]'],
    ['def f(a): a.append("y")\ndef g(b): f(b)\nc = ["x"]; g(c); use(c)', '[x, y]'],
    ['def f(a): pass\nc = ["x"]; f(c if t else d); f(a=c); use(c)', '[x]'],
    ['def f(): a.append("x")\nf(); use(a)', '[...a, x]'],
    ['def f(): a += "x"\nf(); use(a)', '?ax'],
    ['def f(a): a["k"] = "x"\nc = {}; f(c); use(c)', '{k: x}'],
    [js('let a = "x"; function f() { if (t) { a = "y"; return } a = "z" } f(); use(a)'), '(y|z)'],
    ['def f(a): pass\nc = ["x"]; o.k = c; f(o.k); f(d); use(d)', '?d'],
    ['def f(a): a.append("y")\nc = "x"; f(c); use(c)', 'xy'],
    ['def f(o): o.k += "y"\nc = {"k": "x"}; f(c); use(c)', '{k: xy}'],
    ['def f(a, b): b.append("y")\nc = ["x"]; d = ["w"]; f(c, b=d); use(c, d)', '[x], [w, y]'],
    ['def f(a, b, c): b.append("y")\nd = ["w"]; f(*["1", []], d); use(d)', '[w]'],
    [swift('func f(a: inout [String]) { a.append("y") }\nvar b = ["x"]\nf(a: &b)\nuse(b)'), '[x, y]'],
  ]),
);

test(
  'a function that nothing calls is followed with any arguments, after its callers',
  table(used, [
    ['def f(a, b="x", c=None, *d): use(a, b, c, d)', '?a, (x|?b), ?c, ?d'],
    ['def f(a): use(a)\ndef g(): f("x")', 'x'],
    ['def f(a): use(a)\nh = f', '?a'],
    ['def f(a): use(a)\nh = lambda: f("x")\ndef g(): h()', 'x'],
    ['h = lambda a: use(a)\ndef g(): h("x")', 'x'],
    ['a = ["x"]\ndef f(): a.append("y")\ndef g(): use(a)', '[x]'],
    ['def f():\n  a = "x"\n  def g(): use(a)', 'x'],
    [python('from b import f\nf("--x")', { 'b.py': 'def f(a): pass\ndef g(): use()' }), ''],
    ['def f(a): a or use("x")\nh = f', 'x'],
    ['def f(a):\n  if a: use("x")\ndef g(): f(False)\nh = lambda: use("y")', 'x; y'],
    [python('from b import f\nf("--x")', { 'b.py': 'def f(a): pass\ndef g(): use("y")' }), ''],
    ['def f(a):\n  def g(): use(a)\nf("x"); f("y")', 'x'],
  ]),
);

const long = (text) => `${text}\n#${' '.repeat(8000)}`;
const ofLength = (length) => 'def f(): use("x")\n#'.padEnd(length);

test(
  'in a long file, only the functions are started that may have a text that matters',
  table(used, [
    [ofLength(8000), 'x'],
    [ofLength(8001), ''],
    [ofLength(8001), true, 'x'],
    [long('def f(): use("-x")\ndef g(): use("y")'), '-x'],
    [long('A = "-x"\nB = A\nC = "y"\ndef f(): use(B)\ndef g(): use(C)'), '-x'],
    [long('A = []\nA.append("-x")\ndef f(): use(A)'), '[-x]'],
    [long('if t:\n  A = "-x"\n  C = "y"\ndef g(): use(C)'), ''],
    [long('def f(): return "--x"\ndef g(): return f()\ndef h(): use(g())'), '--x'],
    [long('def f(): return "-x"\ndef g(): use(f())'), ''],
    [long('A = "-x"\ndef f(): return A\ndef g(): use(f())'), '-x'],
    [long('def f():\n  use("y")\n  def g(): use("-x")\ndef h(): use(f, "z")'), 'y; -x'],
    [long('def f(o): o.a = "--x"\ndef g(a): use(a)'), ''],
    [long('def f(o, a): o.a = a; o.b = None; o.c = "--x"\ndef g(o): use(o.a)\ndef h(o): use(o.b)'), ''],
    [long(`def f(): return "--x"\n${'def g(): f()\n'.repeat(149)}def h(): use(f())`), '--x'],
    [long(`def f(): return "--x"\n${'def g(): f()\n'.repeat(150)}def h(): use(f())`), ''],
    [long('def f(): a = "-x"\ndef g(): use(a)'), ''],
    [long('def f(o): o.a = "--x"\ndef g(o): use(o.a)'), '?a'],
    [long('def f(o): o.a.append("--x"); o.b = 1\ndef g(o): use(o.a)\ndef h(o): use(o.b)'), '?a'],
    [long('def f():\n  a = "y"\n  def g(): use(a, "-x")'), 'y, -x'],
    [long('def f():\n  a = "-x"\n  use(a)'), '-x'],
    [long('class A:\n  k = "-x"\ndef f(o): use(o.k)\ndef g(): use(A)'), '?k; class A'],
    [long('class A:\n  def m(self): return "-x"\ndef g(): use(A)'), ''],
    [long('if t:\n  class A:\n    k = "-x"\n  use("y")\n  class B:\n    l = "z"\ndef g(o): use(o.l)'), 'y'],
  ]),
);

/** Its functions are long enough not to be parsed at once. */
const longer = (text) =>
  `${text.replace(/^(def .*?): (.*)/gm, `$1:\n  $2\n  # ${'.'.repeat(100)}`)}\n#`.padEnd(10_001);

test(
  'the same holds of functions that have not been parsed',
  table(used, [
    [longer('def f(): use("-x")\ndef g(): use("y")'), '-x'],
    [longer('def f(a="-x"): use("y")\ndef g(a="z"): use(a)'), 'y'],
    [longer('A = "-x"\ndef f(): use(A)\ndef g(a=A): use("y")\ndef h(): use("z")'), '-x; y'],
    [longer('def f(): return "--x"\ndef g(o): o.a = f()\ndef h(o): use(o.a)\ndef i(o): use(o.b)'), '?a'],
    [longer('def f(): return "--x"\ndef g(): a = f()\ndef h(): use(a)'), ''],
    [longer('def f(): return "--x"\ndef g(o, a): o.a = a\n  f()\ndef h(o): use(o.a)'), ''],
    [longer('def f(): return "y"\ndef g(): use("-x", f())'), '-x, y'],
  ]),
);

test(
  'an object has what its class and its constructor give it',
  table(used, [
    [
      'class A:\n  j = "1"\n  def __init__(self, k): self.k = k\nuse(A("2"), A.j, A.k)',
      'A{j: 1, k: 2}, 1, ?k',
    ],
    [
      'class A:\n  j: str\n  k: str = "0"\nuse(A("1"), A(k="2"), A("1", "2", "3"), A(*b))',
      'A{k: 0, j: 1}, A{k: 2}, A{k: 2, j: 1}, A{k: 0}',
    ],
    ['class A:\n  j = "1"\n  k = "1"\nclass B(A):\n  k = "2"\nuse(B())', 'B{k: 2, j: 1}'],
    [
      'class A: pass\nclass B(C): pass\nuse(A("x"), A(), A("x", "y"), A(k="x"), A(*b), B("x"))',
      'x, A{}, ?, ?, ?, ?',
    ],
    ['class A:\n  def __init__(self): self.a = A()\nuse(A())', 'A{a: ?a}'],
    [
      go('package p\ntype A struct { k string }\nfunc f() { a := A{k: "x"}; use(a, a.k, A{}.k) }'),
      'A{k: x}, x, ?k',
    ],
    [java('class A { String k = "x"; void f() { use(new A().k); } }'), 'x'],
    [swift('struct A { var k = "x" }\nextension A { func f() -> String { return k } }\nuse(A().f())'), 'x'],
    ['class A:\n  k = "x"\nclass A:\n  k = "y"\nuse(A.k)', 'y'],
    ['class A(B): pass\nclass B(A): pass\nuse(A().k)', '?k'],
    [swift('struct A { var k = "x" }\nextension A { func f() {} }\nuse(A.k)'), 'x'],
    [
      `${times(15, (n) => `class A${n}(A${n + 1}): pass\n`)}class A15(A16):\n  j = "x"\nclass A16:\n  k = "y"\nuse(A0.j, A0.k)`,
      'x, ?k',
    ],
    [ruby('class A\n  K = "x"\nend\nclass A\n  def f; end\nend\nuse(A::K)'), 'x'],
  ]),
);

test(
  'a method is called with its object',
  table(used, [
    [
      'class A:\n  def m(self, b): return self.k + b\nclass B(A):\n  k = "x"\nuse(B().m("y"), B.m("z"), m("w"))',
      'xy, xz, ?',
    ],
    [
      'class A:\n  def p(self): return "x"\n  def m(self, a): pass\ndef f(): pass\nuse(A().p, A().m, {"k": f}.k)',
      'x, function m, function f',
    ],
    ['class A:\n  def p(self): return lambda: self.k\n  k = "x"\nuse(A().p()())', 'x'],
    ['class A:\n  def p(self): return self.p\nuse(A().p)', 'function p'],
    ['class A:\n  def m(self): return "x"\ndef f(a: A): use(a.m())', 'x'],
    ['class A:\n  def m(self): return "x"\nclass B:\n  a: A\ndef f(b: B): use(b.a.m(), B().a.m())', 'x, x'],
    ['class A:\n  def m(self): return "x"\ndef f(a: A): use(a.m())\nf(g())', 'x'],
    [
      'class A:\n  def m(self): return "x"\na: A = g(); b: A = None; c: A = d; use(a.m(), b.m(), c.m())',
      'x, x, x',
    ],
    [
      'class A:\n  def m(self): return "x"\ndef f() -> A: return g()\ndef h(): return f()\nuse(f().m(), h().m())',
      'x, x',
    ],
    ['class A:\n  def m(self): return "x"\ndef f() -> A: return use(f().m())', 'x'],
    ['class A:\n  def append(self, b): self.k = b\na = A(); a.append("x"); use(a)', 'A{k: x}'],
    ['class A:\n  def update(self, b): self.k = b\na = A(); a.update(j="x"); use(a)', 'A{k: {j: x}}'],
    [swift('extension String { func flag() -> String { return "-" + self } }\nuse("x".flag())'), '-x'],
    ['use(self, this)', '?this, ?this'],
  ]),
);

const inClass = (members) => java(`class A { ${members} }`);

test(
  'in some languages, a bare name in a method may be a member',
  table(used, [
    [inClass('String k; A() { k = "x"; } void f() { use(k, this.k); }'), '(x|?k), (x|?k)'],
    [
      inClass('String k = "x"; void f(String k) { use(k); } void g() { String k = "y"; use(k, this.k, l); }'),
      '?k; y, (x|?k), ?l',
    ],
    [inClass('String k = "x"; String m() { return k; } void f() { use(m()); }'), 'x'],
    [inClass('List k = List.of("x"); void f() { k.add("y"); use(this.k); }'), '[x, y]'],
    [
      swift(
        'let k = "x"\nfunc m() -> String { return "y" }\nclass A { let k = "z"\n func m() -> String { return "w" }\n func f() { use(k, m()) } }',
      ),
      '(z|?k), y',
    ],
    ['class A:\n  k = "x"\n  def f(self): use(k)', '?k'],
    [inClass('void f() { use(m, g()); } '), '?m, ?'],
    [swift('func g() -> String { return "x" }\nclass A { func f() { h = "y"; use(h, self.h) } }'), 'y, ?h'],
    [c('int f() { k = "x"; use(k); }'), 'x'],
  ]),
);

const overloaded = (methods, calls) => used(inClass(`${methods} void f() { use(${calls}); }`));
const gives = (parameters, text) => `String m(${parameters}) { return "${text}"; }`;

test(
  'of the methods with one name, the one that fits the arguments is called',
  table(overloaded, [
    [gives('', 0) + gives('A a', 1) + gives('A a, A b', 2), 'm(), m(x), m(x, y)', '0, 1, 2'],
    [gives('A a, A b', 2) + gives('A a', 1) + gives('', 0), 'm(), m(x), m(x, y)', '0, 1, 2'],
    [gives('String a', 's') + gives('List a', 'l'), 'm("x"), m(List.of())', 's, l'],
    [gives('A a, A... b', 'r') + gives('', 0), 'm(x), m(x, y, z), m()', 'r, r, 0'],
    ['String k = "x"; String m(A a) { return k; } String m() { return "y"; }', 'm(a)', 'x'],
  ]),
);

test(
  'labels and defaults tell such methods apart too',
  table(used, [
    [
      swift(
        'class A { func m(a: Int) -> String { return "a" }\n func m(b: Int) -> String { return "b" } }\nuse(A().m(a: 1), A().m(b: 1))',
      ),
      'a, b',
    ],
    [
      swift(
        'class A { func m(a: Int, c: Int) -> String { return "a" }\n func m(b: Int, c: Int) -> String { return "b" } }\nuse(A().m(a: 1, c: 1))',
      ),
      'a',
    ],
    ['class A:\n  def m(self, a, b=1): return "a"\n  def m(self): return "b"\nuse(A().m(1))', 'a'],
  ]),
);

const method = (setUp, more = '') =>
  `class A:\n  def __init__(self, p): ${setUp}\n  def f(self): use(self.k)\n${more}`;

test(
  'a method that nothing calls has any object of its class',
  table(further, [
    [method('self.k = "x"'), 'x'],
    [method('self.k = "x"', '  def g(self): self.k = "y"'), '(x|~(x|y))'],
    [method('self.k = None', '  def g(self): self.k = "y"'), '~y'],
    [method('self.k = None'), '?k'],
    [method('self.k = p'), '?k'],
    [method('pass', 'def g(o): o.k = "y"'), '~y'],
    [method('self.k = ["x"]', '  def g(self): self.k = 1'), '[x]'],
    [method('self.k = {}', '  def g(self): self.k = 1'), '{}'],
    [method('self.k = g', '  def h(self): self.k = 1\ndef g(a): pass'), 'function g'],
    [method('use("once")', '  def g(self): pass'), 'once; ?k'],
    ['class E(Enum):\n  A = "y"\nclass A:\n  k: E = "x"\n  def f(self): use(self.k)', '(x|~(y|x))'],
    ['class A:\n  k: str = "x"\n  def f(self): use(self.k)', 'x'],
    ['class A: pass\ndef g(o): o.k = "y"\nuse(A().k)', '?k'],
    [
      'class E(Enum):\n  A = "y"\nclass A:\n  def __init__(self, p: E): self.k = p\n  def f(self): use(self.k)',
      '~y',
    ],
    [
      'class B:\n  def m(self): return "x"\nclass A:\n  def __init__(self, p: B): self.k = p\n  def f(self): use(self.k.m())',
      'x',
    ],
    ['class A:\n  def __init__(self, p): self.k = p + "x"\n  def f(self): use(self.k)', '?px'],
  ]),
);

test(
  'a member of what is not known may be what any code sets a field of its name to',
  table(further, [
    ['a.k = "x"; b.k = "y" + c; d.k = ["z"]; e.k = "v" if t else "w"; use(o.k)', '~(x|y?c|[z]|(v|w))'],
    ['a.k = 1; b.k = c; d.k = {}; e["k"] = "x"; f = {"k": "y"}; use(o.k)', '?k'],
    ['a.k.append("x"); use(o.k)', '?k'],
    ['import o\na.k = "x"; use(o.k)', '?k'],
    ['class A:\n  k: str\nA("x"); use(o.k)', '~x'],
    [python('from b import A\ndef f(o: A): use(o.k)', { 'b.py': 'class A:\n  k: str\nA("x")' }), '~x'],
  ]),
);

const ENUM = 'class E(Enum):\n  A = "x"\n  B = auto()\n  C = 3\n';

test(
  'a value of a type may be any that the type has',
  table(further, [
    [`${ENUM}use(E.A, E.A.value, E.B, E.C, E.D)`, 'x, x, B, C, ?D'],
    [`${ENUM}use(E("y"), E(a), E(), E[a])`, 'y, ~(x|B|C), ~(x|B|C), (x|B|C)'],
    [`${ENUM}def f(a: E, b: F, c): use(a, a.value, b, c)`, '~(x|B|C), ~(x|B|C), ?b, ?c'],
    [`${ENUM}class A:\n  k: E\ndef f(a: A): use(a.k)`, '~(x|B|C)'],
    [`${ENUM}a: E = None; b: E = 1; c: E = "y"; d: E = e; use(a, b, c, d)`, '~(y|x|B|C), #1, y, ?e'],
    ['class E(Enum): pass\nclass A:\n  k = "x"\nuse(E[a], A[a])\ndef f(a: A): use(a)', 'class E, ?; ?a'],
    [java('enum E { A, B("x") } class C { void f(E e) { use(e); } }'), '~(A|x)'],
    [
      go(
        'package p\ntype T string\nconst ( A T = "x"; B T = "y"; N T = 1; O T = A + z )\nfunc f(t T) { var c T = "w"; use(t, T("v")) }',
      ),
      '~(x|y), v',
    ],
    [
      go(
        'package p\ntype T int\nfunc (t T) String() string { if t == 1 { return "x" }; return "y" }\nfunc f(t T) { use(t) }',
      ),
      '~(y|x)',
    ],
    [python('from b import E\ndef f(a: E): use(a)', { 'b.py': ENUM }), '~(x|B|C)'],
    [python('from b import E\ndef f(a: E): use(a)', { 'b.py': 'E = "x"' }), '?a'],
    [go('package p\nfunc f(t T) { use(t) }', { 'b.go': 'package p\ntype T string\nconst A T = "x"' }), '~x'],
  ]),
);

const B = { 'b.py': 'A = "x"\ndef f(a): return a + A\nclass C:\n  k: str\n  def m(self, a): return a + A' };

test(
  'a name from another file is a hole that can tell its value',
  table(further, [
    [python('from b import A as D, E; import b; use(D, E, b.A, b.E, A)', B), '~x, ?E, ~x, ?E, ?A'],
    [python('from c import *; from b import *; use(A, E)', B), '~x, ?E'],
    [python('from c import A; use(A)', { ...B, 'c.py': 'from b import A' }), '~x'],
    [python('from c import A; use(A)', { 'c.py': 'A = g()' }), '~?A'],
    [python('from c import A; use(A)', { 'c.py': 'from d import A', 'd.py': 'from c import A' }), '?A'],
    [python('from b import A; use(A.value, A.k)', { 'b.py': 'A = g()' }), '~?value, ?k'],
    [python('from b import A; use(A.k)', { 'b.py': 'A = {"k": "x"}' }), '~x'],
    [go('package p\nfunc f() { use(A, B) }', { 'b.go': 'package p\nconst A = "x"' }), '~x, ?B'],
    [python('from b import A, B; use(A, B)', { 'b.py': 'A = B = ["x"]' }), '~[x], ~[x]'],
    [
      go('package p\nfunc f() { use(A) }', {
        'a.go': 'package p\nfunc g() { var A = 1 }',
        'b.go': 'package p\nconst A = "x"',
      }),
      '~x',
    ],
    [python('from b import f; a = f("y"); use(a, a)', B), '~yx, ~yx'],
    [python('from b import f; use(o.find(f("y")))', B), '?'],
    [python('import p.b; use(p.b.A)', { 'p/b.py': 'A = "x"' }), '~x'],
  ]),
);

test(
  'a function of another file is followed at once only with a text that is worth it',
  table(further, [
    [
      python('from b import f; use(f("--y"), f(a="--y"), f("-y"), f("y"), g("--y"))', B),
      '--yx, --yx, ~-yx, ~yx, ?',
    ],
    [python('from b import C; use(C("--y"), C("--y").m("--z"))', B), 'C{k: --y}, --zx'],
    [
      python('from b import C\nclass D(C): pass\nuse(D("--y"), D("y"), D().m("--z"), D().m("z"))', B),
      'D{k: --y}, ?, --zx, ~zx',
    ],
    [python('from b import C\ndef g(c: C): use(c.m("--z"))', B), '--zx'],
    [
      python('from b import C\nclass D(C): pass\na = D(); a.append("x"); use(a)', {
        'b.py': 'class C:\n  def append(self, a): self.k = a',
      }),
      'D{k: x}',
    ],
    [
      go('package p\nfunc f(a A) { use(a.m("--y"), a.n("--y")) }', {
        'a.go': 'package p\nfunc (b B) m(s string) string { return "wrong A" }',
        'b.go': 'package p\nfunc (a A) m(s string) string { return s + "x" }',
      }),
      '--yx, ?',
    ],
    [python('from b import f; use(print(f("y")))', B), '?'],
  ]),
);

test(
  'only so many other files are read',
  table(further, [
    [
      python(
        `${times(25, (n) => `import m${n}\n`)}use(${times(25, (n) => `m${n}.A`, ', ')}, m0.B)`,
        Object.fromEntries(Array.from({ length: 25 }, (_, n) => [`m${n}.py`, 'A = B = "x"'])),
      ),
      `${'~x, '.repeat(24)}?A, ~x`,
    ],
  ]),
);

test(
  'the places of another file come after those of the first',
  table(
    usedWith((atom) => (atom.kind === 'run' ? `${atom.text}@${atom.at}` : undefined)),
    [[python('from b import f; use(f("--"))', { 'b.py': 'def f(a): return "x" + 1' }), 'x@481@53']],
  ),
);

const deep = (depth, text) =>
  `${times(depth - 1, (n) => `def f${n}(a): return f${n + 1}(a)\n`)}def f${depth - 1}(a): return a\nuse(f0("${text}"))`;
const withGaps = (given) => {
  const { gaps } = traceOf(given);
  return `${used(given)} / ${[...new Set(gaps.map(({ why }) => /too \w+/.exec(why)[0]))]}`;
};

test(
  'calls are followed ten deep, and a text that is lost there is named',
  table(withGaps, [
    [deep(10, '--x'), '--x / '],
    [deep(11, '--x'), '? / too many'],
    [deep(11, '-x'), '? / '],
  ]),
);

/** A function that takes about so many steps. */
const costly = (steps, result) => `def f(a=1):\n  [${'b, '.repeat(steps)}]\n  ${result}\n`;

test(
  'a function that has run often is followed again only for what matters, or when its result is asked for',
  table(
    (steps, runs, last) => {
      const { calls } = traceOf(`${costly(steps, 'return "-x"')}${'f("y"); '.repeat(runs)}use(${last})`);
      const [result] = calls.at(-1).items[0].value;
      return result.text ?? `later ${result.origin.lookFurther()[0].text}`;
    },
    [
      [300, 5, 'f()', '-x'],
      [300, 6, 'f()', 'later -x'],
      [100, 6, 'f()', '-x'],
      [100, 10, 'f()', 'later -x'],
      [300, 50, 'f("y")', '-x'],
      [300, 54, 'f("y")', 'later -x'],
      [300, 54, 'f("-y")', '-x'],
    ],
  ),
);

test(
  'a property is followed however often it is read',
  table(used, [
    [
      `class A:\n  def p(self):\n    [${'b, '.repeat(300)}]\n    return "-x"\na = A()\n${'a.p; '.repeat(9)}use(a.p)`,
      '-x',
    ],
  ]),
);

test(
  'a function that has given nothing that matters is followed again only if that is cheap',
  table(used, [
    [`${costly(60, 'return "x"')}use(f(), f())`, 'x, x'],
    [`${costly(120, 'return "x"')}use(f(), f(), f("1"), f(c), f("y"), f(a="y"))`, 'x, ?, ?, ?, x, x'],
    [`${costly(2100, 'return "x"')}use(f(), f("y"), f("-y"), f(a="-y"), f(**{"-k": 1}))`, 'x, ?, x, x, x'],
    [`${costly(120, 'return "-x"')}use(f(), f())`, '-x, -x'],
    [`${costly(120, 'return a')}use(f("-x"), f(), f())`, '-x, #1, #1'],
    [`${costly(120, 'c = ["-y"]; return "x"')}use(f(), f())`, 'x, x'],
    [`${costly(120, 'c = "-y"; d = ["y"]; return "x"')}e = ["-z"]; use(f(), f())`, 'x, ?'],
    [`${costly(120, 'return "x"')}use(f(), f(True), f(-1))`, 'x, ?, ?'],
    [`${costly(2100, 'return "x"')}use(f(), f(lambda: 1), f(not b), f(o.k))`, 'x, ?, ?, ?'],
    [
      `${costly(120, 'return "x"')}use(f(), f(None), f({"k": 1}), f({"1": "y"}), f(["y"] if t else "1"))`,
      'x, ?, x, x, x',
    ],
  ]),
);

const withObject = (members, argument = 'a') =>
  `${costly(2100, 'return "x"')}class A: pass\na = A(); ${members}\nf(); use(f(${argument}))`;

test(
  'an object matters by its own texts',
  table(used, [
    [withObject('a.k = "-y"'), 'x'],
    [withObject('a.k = ["-y"]'), '?'],
    [withObject('', '{"k": ["-y"]}'), 'x'],
    [withObject('b = {}; b.k = b', 'b'), '?'],
  ]),
);

test(
  'an object that has everything says nothing of one call',
  table(used, [
    [withObject(times(12, (n) => `a.k${n} = "-y"`, '; ')), 'x'],
    [withObject(times(13, (n) => `a.k${n} = "-y"`, '; ')), '?'],
    [`${costly(2100, 'return "x"')}f()\nclass A:\n  k = "-y"\n  def m(self): use(f(self))`, '?'],
  ]),
);

test.run();
