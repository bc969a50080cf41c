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

test.run();
