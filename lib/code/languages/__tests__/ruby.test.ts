import { test } from 'uvu';
import { lowers } from './show.js';

test(
  'values',
  lowers('a.rb', [
    [
      'a = "b#{c.d}\\n", \'e\\n#{f}\'\ng = %w[h i] + %W(j#{k + 1} l)\nm = { n: 1, :o => :"p", **q }\n@r = {}',
      String.raw`a := <'b' c.d '\n'>; 'e\\n#{f}'; g := (+ ['h', 'i'] [<'j' (+ k 1)>, 'l']); m := {'n': 1, 'o': 'p', ...q}; this.r = {}`,
    ],
    [
      'a = "%s,%d" % [b, c]\nd = "%<e>s" % { e: 1 }\nf = g % 2\nh << "i" << j\nk = 1 << 2\nl ||= m ? n : nil',
      `a := <b ',' c>; d := <{'e': 1}['e']>; f := ?(g, 2); h << 'i', j; k := ?(1, 2); l := (or l (if m then n else null))`,
    ],
    ['f(<<~A, 1)\n b#{c}\nA\ng', String.raw`f(<' b' c '\n'>, 1); g`],
  ]),
);

test(
  'calls need no brackets',
  lowers('a.rb', [
    [
      "a b, c: 1, 'd' => 2\ne.f :g, *h\ni [1]\nj[1]\nk -1\nT.new(1)\nU.new\nl\n  .m(1)\nn&.o",
      `a(b, c=1, d=2); e.f('g', ...h); i([1]); j[1]; ?(k, 1); T(1); U(); l.m(1); n.o`,
    ],
    [
      "a.each do |b|\n c b\nend\nd.each { |k, v| e }\nf.map { |g| g.to_s }.join(',')\nh.join\ni.nil?\nj 1 do\n k\nend",
      `(loop b of a do c(b)); (loop [k, v] of (entries d) do e); (join (collect g of f do g) ','); (join h ''); (not i); j(1, fn (it) return k)`,
    ],
    [
      "require_relative 'a'\nrequire_relative '../b'\nrequire 'c'\nrequire d\nraise E, 'f'\ng.shelljoin",
      `import ./a *; import ../b *; import c *; require(d); throw message raise(E, 'f'); (join g ' ')`,
    ],
  ]),
);

test(
  'statements',
  lowers('a.rb', [
    [
      'x = if a then 1 elsif b then 2 else 3 end\nc unless d\ne while f',
      'x := (if a then 1 elif b then 2 else 3); (if (not d) then c); (loop while f do e)',
    ],
    [
      'case a\nwhen 1, :b then c\nwhen 2\nelse\n d\nend\ne',
      `(if (or (== a 1) (== a 'b')) then c elif (== a 2) then {} else d); e`,
    ],
    [
      'while a do b end\nfor c in d\n next\nend\nbegin\n e\nrescue F => g\n h\nelse\n i\nensure\n j\nend',
      '(loop while a do b); (loop c of d do continue); {(if ? then {e; i} else h); j}',
    ],
    [
      'module M\n A = 1\n class B < N::C\n  def initialize(d, e = 1, *f, g: 2, **h, &i)\n   @d = d\n  end\n  def self.j k\n   return if k\n   k\n  end\n end\nend',
      '{A := 1; class B(C) {fn constructor(d, e=1, *f, g=2, **h) this.d = d; fn j(k) {(if k then return); return k}}; class M() {A = A}}',
    ],
  ]),
);

test(
  'the rarer forms',
  lowers('a.rb', [
    [
      'a.each { |b, c| d }\n[1].each { |e, f| g }\nh.each(&i)\nj.each { k }\nl.join m\nn.freeze = 1\no.split\np.q\nr.each do s end',
      '(loop [b, c] of (entries a) do d); (loop [e, f] of [1] do g); h.each(i); (loop it of j do k); (join l m); n.freeze = 1; (split o); p.q; (loop it of r do s)',
    ],
    [
      'a(**b)\nc = { d => 1 }\ne = { :f => 1 }\ng = lambda { h }\ni = { **j }\nk(l ? m : n, o :p)\nq = r\n  &&  s',
      `a(...b); c := {d: 1}; e := {'f': 1}; g := lambda(fn (it) return h); i := {...j}; k((if l then m else n), o('p')); q := (and r s)`,
    ],
    [
      'class << self\n def a; end\nend\ndef b(c) = d\ndef e\n f\nrescue\n g\nend\nnext.h\ncase i\nin 1 then j\nend\ncase\nwhen k then l\nend',
      'class self() {fn a() {}}; fn b(c) return d; fn e() (if ? then return f else return g); next.h; (if (== i 1) then j); (if k then l)',
    ],
    [
      'a = 1 \\\n  + 2\nb.c = d\ne.class\nuntil f do g end\nh and return\nnot i\n@j += 1\nk.l!\n$m = true',
      'a := (+ 1 2); b.c = d; e.class; (loop while (not f) do g); (if h then return); (not i); this.j = ?; k.l!; m := true',
    ],
    [
      'a = [b, - c]\nd = e.f(g) { h }\nif (i) && j then k end\nl = "m" % n\no = "p" * 2\nvar q\nif r then s do t end end',
      `a := [b, ?(c)]; d := e.f(g, fn (it) return h); (if (and i j) then k); l := 'm'; o := ?('p', 2); var(q); (if r then s(fn (it) return t))`,
    ],
  ]),
);

test(
  'braces belong to the nearest call, and `do` to the outermost',
  lowers('a.rb', [
    ['a.concat b.map { |c| "-d#{c}" }', "a << ...(collect c of b do <'-d' c>)"],
    ['a b, c { d }', 'a(b, c(fn (it) return d))'],
    ['a b, c do d end', 'a(b, c, fn (it) return d)'],
    ['a b.c do d end', 'a(b.c, fn (it) return d)'],
    ['if a.any? { |b| b } then c end', '(if a.any?(fn (b) return b) then c)'],
    ['while a.b do c end', '(loop while a.b do c)'],
    ['a begin b do c end end, d do e end', 'a(b(fn (it) return c), d, fn (it) return e)'],
    ['a()\n{ b: 1 }', "a(); {'b': 1}"],
    ['a { |(b, c), d| e }', 'a(fn (b, c, d) return e)'],
    ['a { |b = "c"| d }', "a(fn (b='c') return d)"],
  ]),
);

test(
  'a colon makes a key, a symbol or the other arm of a choice',
  lowers('a.rb', [
    ['a "b": 1', 'a(b=1)'],
    ['a if: 1, end: 2', 'a(if=1, end=2)'],
    ['a(b ? c : d)', 'a((if b then c else d))'],
    ['a(b :c)', "a(b('c'))"],
    ['a(b:1, c:"d")', "a(b=1, c='d')"],
    ['a = b ? "c" : "d"', "a := (if b then 'c' else 'd')"],
    ['a = [:b, :"c-d"]', "a := ['b', 'c-d']"],
    ['a(b => 1)', 'a(b, 1)'],
    ['a(*b, **c)', 'a(...b, ...c)'],
    ['a = [*b]', 'a := [...b]'],
    ['a b,\n  c', 'a(b, c)'],
    ['a b,', 'a(b)'],
  ]),
);

test(
  'braces with keys are a hash, and others a block',
  lowers('a.rb', [
    ['a = { "b" => 1 }', "a := {'b': 1}"],
    ['a = { "b": 1 }', "a := {'b': 1}"],
    ['{ a: 1 }', "{'a': 1}"],
  ]),
);

test(
  'a method with no arguments is a call only where the library knows it',
  lowers('a.rb', [
    ['a.b.strip', 'a.b'],
    ['a.strip\n(b)', 'a; b'],
    ['a.strip + "b"', "<a 'b'>"],
    ['a.delete', 'a.delete'],
    ['a.each\nb', 'a.each; b'],
    ['A::B::C', 'A.B.C'],
    ['::A.b', 'A.b'],
    ['a.\n  b', 'a.b'],
    ['a.', 'a'],
    ['a.each {}', '(loop it of a do {})'],
    ['a.fetch', 'a.fetch'],
    ['a.fetch(:b, "c")', "(or a['b'] 'c')"],
    ['a.insert(0)', 'a.insert(0)'],
    ['a.unshift "b"', "a >> 'b'"],
    ['[1].unshift 2', '[1] >> 2'],
    ['a.push', 'a.push'],
    ['a.push b: 1', 'a.push(b=1)'],
    ['a.push(b).update(c)', 'a << b += c'],
    ['require_relative a', 'require_relative(a)'],
    ['a.select', 'a'],
  ]),
);

test(
  '`else` followed by `if` opens a branch with an `end` of its own',
  lowers('a.rb', [
    ['if a\n b\nelse\n if c\n  d\n end\n e\nend\nf', '(if a then b else {(if c then d); e}); f'],
    ['unless a\n b\nelse\n c\nend', '(if (not a) then b else c)'],
    ['if (a) or b then c end', '(if (or a b) then c)'],
    ['if a\n b\nelsif c\nelse\n d\nend', '(if a then b elif c then {} else d)'],
    ['case\nwhen a then b\nend\nc', '(if a then b); c'],
    ['case a\nwhen 1\n :b\nwhen 2\n c\nend', "(if (== a 1) then 'b' elif (== a 2) then c)"],
    ['if a\n b\nend if c', '(if c then (if a then b))'],
  ]),
);

test(
  '`not` binds less than a comparison, and more than `and`',
  lowers('a.rb', [
    ['not a == b and c', '(and (not (== a b)) c)'],
    ['!a == b', '(== (not a) b)'],
    ['a && b = c', '(if a then b := c)'],
    ['a == (return)', '(== a return)'],
    ['a x, eq', 'a(x, eq)'],
    ['a eq(1)', 'a(eq(1))'],
    ['a = "%s" % b', 'a := <b>'],
  ]),
);

test(
  'a class keeps its constants, and ends at its `end`',
  lowers('a.rb', [
    [
      'module A\n class B\n end\n C = 1\n d.e = 2\nend\nf',
      '{class B() {}; C := 1; d.e = 2; class A() {C = C}}; f',
    ],
    ['class A\n :b\nend', "{'b'; class A() {}}"],
    ['object A', 'object(A)'],
    ['def a\n (b)\nend', 'fn a() return b'],
    ['def a b, c = 1\n d\nend', 'fn a(b, c=1) return d'],
    ['def a(b:, c: 1)\nend', 'fn a(b, c=1) {}'],
    ['def a; b; end', 'fn a() return b'],
    ['init { a }', 'init(fn (it) return a)'],
    ['a = fn', 'a := fn'],
    ['func "a"', "func('a')"],
    ['@a = @b', 'this.a = this.b'],
    ['@@a = 1', 'this.a = 1'],
  ]),
);

test(
  'words and here-documents',
  lowers('a.rb', [
    ['a = %W[#{b} c #{d}e]', "a := [<b>, 'c', <d 'e'>]"],
    [String.raw`a = %q(b\n\\)`, String.raw`a := 'b\\n\\'`],
    ['a = <<A\nb <<B\nA\nc = <<B\nd\nB', String.raw`a := 'b <<B\n'; c := 'd\n'`],
    ['a = <<A\n<<B\nA\nc\nB', String.raw`a := '<<B\n'; c; B`],
    ['a = <<A\nb\nA\nc = <<A\nd\nA', String.raw`a := 'b\n'; c := 'd\n'`],
    ['a = <<A\nA\nb', "a := ''; b"],
    ['A\nb <<A', 'A; b << A'],
    ['a = <<A\n<<A\nA', String.raw`a := '<<A\n'`],
    ['a = b \\\n  "c"', "a := b('c')"],
    ['a = "b" \\\n  "c"', "a := <'b' 'c'>"],
    ['a = /"/; b = "c"', "a := ?; b := 'c'"],
  ]),
);

test(
  'what may stand between a head and its body',
  lowers('a.rb', [
    ['for a in b do c end', '(loop a of b do c)'],
    ['if a\nthen b end', '(if a then b)'],
    ['a[-1]', 'a[-1]'],
    ['a[]', 'a[[]]'],
    ['a(**b, *c)', 'a(...b, ...c)'],
    ['a(b) { :c }', "a(b, fn (it) return 'c')"],
    ['a = :if', "a := 'if'"],
    ['a 1, 2\nb', 'a(1, 2); b'],
    ['a.b ? 1 : 2', '(if a.b then 1 else 2)'],
  ]),
);

test.run();
