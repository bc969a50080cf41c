import { test } from 'uvu';
import { lowers } from './show.js';

test(
  'Swift',
  lowers('a.swift', [
    [
      'enum A: String, B { case c = "d", `default`; var e: T { switch self { case .c, .f: return "g"\ndefault: break } } }\nenum H: Int { case i }',
      `enum A(String,B) {c = 'd'; default = 'default'; fn e() (if (or (== this ?.c) (== this ?.f)) then return 'g')}; enum H(Int) {i}`,
    ],
    [
      '@objc final class A: B { @P private(set) var c: [T] = ["d": 1]\nstatic let e = [:]\ninit(f: T) { self.f = f }\nclass func g() { h() } }',
      `class A(B) {c = {'d': 1}; e = {}; fn constructor(f: T) this.f = f; fn g() return h()}`,
    ],
    [
      'func f(_ a: T, with b: U? = nil, c: V...) async throws -> W { g(); return try? h(a as! T, k: i.rawValue!) }',
      'fn f(a: T, with: U=null, *c: V) {b := with; {g(); return h(a, k=i)}}',
    ],
    [
      'guard let a = b, c > 1 else { throw E.d }\nif #available(x), let e { f("\\(g(1))h", #"\\(i)"#) } else { j() }',
      String.raw`(if (not (and a := b (> c 1))) then throw E.d); (if (and available(x) e) then f(<g(1) 'h'>, '\\(i)') else j())`,
    ],
    [
      'for (a, b) in c where b { d.append(a) }\ndo { e() } catch let f { g() }\nh.map { "i\\($0)" }\nj.forEach { k in l(k) }',
      `(loop [a, b] of c do (if b then d << a)); (if ? then e() else g()); (collect $0 of h do <'i' $0>); (loop k of j do l(k))`,
    ],
    [
      `a.append(contentsOf: b); a.insert(c, at: 0); a.joined(separator: ","); a.joined(); String(format: "%@", d); String(e); String(); URL(path: f)`,
      `a << ...b; a >> c; (join a ','); (join a ''); <d>; e; ''; f`,
    ],
    [
      'extension A { static let b = 1\nvar c: T { get { "d" } } }\nprotocol P { func e() }\nlet f = Set<T>()',
      `{fn A.c() return 'd'; A.b = 1}; {class P() {}}; f := Set()`,
    ],
  ]),
);

test(
  'Kotlin',
  lowers('a.kt', [
    [
      'enum class A(val b: String) { C("d"), E }\ndata class F(val g: T = 1) : H() { @SerialName("j") val i = 1 }',
      `enum A() {b: String; C = 'd'; E}; class F(H) {g: T = 1; i as j = 1}`,
    ],
    [
      'fun f(vararg a: T) = listOf("$b${c.d}", """\\e""")\nval g = mapOf("h" to 1)\nwhen (i) { 1, 2 -> j()\nelse -> { k() } }\nl.map { it }',
      String.raw`fn f(*a: T) return [<b c.d>, '\\e']; g := {'h': 1}; (if (or (== i 1) (== i 2)) then j() else k()); (collect it of l do it)`,
    ],
  ]),
);

test(
  'Groovy',
  lowers('a.groovy', [
    [
      'def a = ["b$c", \'d$e\']\na << "f"\nsh "g"\nString h(T i) { i }',
      `a := [<'b' c>, 'd$e']; a << 'f'; sh('g'); fn h(i: T) return i`,
    ],
  ]),
);

test(
  'C#',
  lowers('a.cs', [
    [
      String.raw`namespace N { class A : B { [JsonPropertyName("d")] public T C { get; set; } = 1; const string E = @"\f"; A(int g) : base(g) { } T H => 1; List<T> I(params T[] j) { return j; } } }`,
      String.raw`class A(B) {C as d: T = 1; E = '\\f'; fn constructor(g) {}; fn H() return 1; fn I(*j: T) return j}`,
    ],
    [
      `var a = new List<string> { $"b{c:x}{{" }; string[] d = new[] { "e" }; var f = new T { G = 1 }; a.Add(h); i.Add(j, k); a.Select(l => l);`,
      `a := [<'b' c '{'>]; d := ['e']; f := T{'G': 1}; a << h; i[j] = k; (collect l of a do l)`,
    ],
    [
      'foreach (var a in b) c(); if (d) e(); else { f(); } switch (g) { case 1: case 2: h(); break; default: i(); break; } try { j(); } catch (E k) { l(); } finally { m(); }',
      '(loop a of b do c()); (if d then e() else f()); (if (or (== g 1) (== g 2)) then h() else i()); {(if ? then j() else l()); m()}',
    ],
  ]),
);

test(
  'Objective-C',
  lowers('a.m', [
    [
      `void f() { [a addObject:@"b"]; NSArray *c = @[@"d", [NSString stringWithFormat:@"e%@", g]]; [self h]; }`,
      `fn f() {a << 'b'; c: NSArray := ['d', <'e' g>]; this.h()}`,
    ],
  ]),
);

test(
  'PHP',
  lowers('a.php', [
    [
      `<?php class A { function __construct($b = 1) { $this->c = "d$b{$e->f}" . 'g$h'; } } $i[] = array(1); $j .= array('k' => 1); foreach ($l as $m => $n) echo $m; foreach ($l as $o) {}`,
      `class A() {fn constructor(b=1) this.c = <'d' b e.f 'g$h'>}; i << [1]; j += {'k': 1}; (loop [m, n] of (entries l) do message echo(m)); (loop o of (values l) do {})`,
    ],
  ]),
);

test(
  'Lua',
  lowers('a.lua', [
    [
      'local a, b = { "c" .. d }, {}\nlocal function e(f) if f then g:h({ i = [[\\j]] }) elseif k then return 1 end end\nfor _, l in ipairs(a) do table.insert(a, l) end',
      String.raw`a := ?; b = [<'c' d>]; []; fn e(f) (if f then g.h({'i': '\\j'}) elif k then return 1); (loop [_, l] of (entries a) do a << l)`,
    ],
  ]),
);

test(
  'Haskell',
  lowers('a.hs', [
    ['f := 1', 'f = 1'],
    [`a = b "c" ["d"] ++ e`, `a = b('c', (+ ['d'] e))`],
  ]),
);

test('Lisp', lowers('a.scm', [[`(a "b" ,c-d ("e"))`, `[a, 'b', c-d, ['e']]`]]));

test('Dart', lowers('a.dart', [[`final a = <T>['b$c', r'$d'];`, `a = [<'b' c>, '$d']`]]));

test(
  'Zig',
  lowers('a.zig', [
    [
      `const a = [_][]const u8{ "b", "c" }; const d = T{ .e = "f" }; g(&.{ "h", "i" });`,
      `a := ['b', 'c']; d := T{'e': 'f'}; g(['h', 'i'])`,
    ],
  ]),
);

test(
  'a bracket that is never closed is a gap',
  lowers('a.swift', [
    [
      'a("b")\nc("d", [1\n)\ne("f"',
      "a('b'); c('d', [1]); e('f')\nGAP 2: this bracket is never closed\nGAP 4: this bracket is never closed",
    ],
  ]),
);

test(
  'any other text has the strings of C, and no gaps',
  lowers('notes', [[`it's ("a" # "b"`, `it; s; 'a'`]]),
);

test(
  'the rarer forms of Swift',
  lowers('a.swift', [
    [
      'open\na()\nif b { c { d } }\nclass E\nlet f = 1\nobject {}',
      'open; a(); (if b then c(fn (it) return d)); class E() {}; f := 1; class () {}',
    ],
    [
      'class A { private let a = 1\npublic func b<T>(c: [T: U], d: V<W, X>) {}\nvar e: T\n@P(f) var g = 1\nlazy var h: T = { i() }()\ninit?(j: T) {} }',
      'class A() {a = 1; e: T; g = 1; h: T = fn (it) return i()(); fn b(c, d: V) {}; fn constructor() {}}',
    ],
    [
      'a(b)(c)\nd\n(e)\nf [g]\nh = i < j\nk = L < m\nn = o\n  .p\n  + q\nr = (s, t)\nu = (v: 1)\nlet (w, x) = y\nz++',
      `a(b)(c); d; e; f; [g]; h = (< i j); k = (< L m); n = (+ o.p q); r = [s, t]; u = {'v': 1}; [w, x] := y; z = ?`,
    ],
    [
      'while a { b }\nif c { d }\nelse { e }\nif (f) == g { h }\ndefer { i() }\nswitch j { case let k where l: m\ncase 1: n; o }\np { q, r in s }\nt { for u in v {} }',
      '(loop while a do b); (if c then d else e); (if (== f g) then h); i(); (if (== j ?(k)) then m elif (== j 1) then {n; o}); p(fn (q, r) return s); t(fn (it) (loop u of v do {}))',
    ],
    [
      'extension A { var b: T\nfunc c() {} }\nstruct D: E.F { enum G { case h, i } }\nj.map(k)\nj.append(l, m)\nj.split()',
      'fn A.c() {}; {enum G() {h; i}; class D(F) {}}; j.map(k); j.append(l, m); j.split()',
    ],
  ]),
);

test(
  'the rarer forms of C#',
  lowers('a.cs', [
    [
      `class A { p.q.T b = 1; [Other("d")] T c; T.U e() { return f; } } object g = 1; var h = i => j;`,
      'class A() {b: T = 1; c: T; fn e() return f}; object; g = 1; h := fn (i) return j',
    ],
    [
      'class A { public static T.U<V>[]? a; T b { get { return c; } } void d() { const int e = 1; T f; g = new(1); h = i is J; k((l, m) => { n(); }); { o(); } } } enum P { Q = 1, R }',
      'class A() {a: U; b: T = ?(get, return c); fn d() {e := 1; f: T := ?; g = 1; h = (== i J); k(fn (l, m) n()); o()}}; enum P() {Q = 1; R}',
    ],
    [
      'for (int i = 0; i < 1; i++) a(); while (b) continue; do { c(); } while (d); e = f ?? g; h (i); if (j) { k = 1 } return;',
      '(loop do a()); (loop while b do continue); c(); (loop while d do ?); e = (or f g); h(i); (if j then k = 1); return',
    ],
  ]),
);

test(
  'the rarer forms of Kotlin',
  lowers('a.kt', [
    [
      'object A { const val b = 1\ncompanion object { fun c() {} } }\nfun T.d(e: U = V(1, 2)) { for ((f, g) in h) i }\nwhen { j -> k }\nl { m -> n }\nval o = p ?: q',
      '{class () {fn c() {}}; class A() {b = 1}}; fn T.d(e: U=V(1, 2)) (loop [f, g] of h do i); (if j then k); l(fn (m) return n); o := (or p q)',
    ],
  ]),
);

test(
  'declarations of C#, which start with their type',
  lowers('a.cs', [
    ['class A { A b; A(T c) {} }', 'class A() {b: A; fn constructor(c: T) {}}'],
    ['class A { T b\n{ get; } = "c"; }', "class A() {b: T = 'c'}"],
    ['class A { public\nstatic T b = 1; }', 'class A() {b: T = 1}'],
    ['class A : B, C {}', 'class A(B,C) {}'],
    ['class A { void b(T c = null, int[] d = e) {} }', 'class A() {fn b(c: T=null, d=e) {}}'],
    ['T a { get; } = 1;', 'a: T := 1'],
    ['T? a = 1; T[] b = c;', 'a: T := 1; b: T := c'],
    ['a[0] b = 1;', 'a[0]; b = 1'],
    ['a.b(c); d.e = 1; f * g + h;', 'a.b(c); d.e = 1; (+ ?(f, g) h)'],
    ['using (var a = b()) { c(); }', 'using(a := b()); c()'],
    ['var a = new T(1) { B = "c" };', "a := T{'B': 'c'}"],
    ['var a = new T[] { "b" }; var c = new() { D = 1 };', "a := ['b']; c := {'D': 1}"],
    ['var a = new Dictionary<T, U> { ["b"] = 1 };', "a := Dictionary{'b': 1}"],
    ['var a = b switch { 1 => "c", _ => "d" };', "a := (if (== b 1) then 'c' else 'd')"],
    ['var a = b\n  + "c"\n  + d\n  (e);', "a := <b 'c' d(e)>"],
    [String.raw`var a = @"b""c\";`, String.raw`a := 'b"c\\'`],
    ['var a = $"{b}{{c}}";', "a := <b '{c}'>"],
  ]),
);

test(
  'the statements of C#',
  lowers('a.cs', [
    ['if (a) b(); c();', '(if a then b()); c()'],
    ['if (a) b(); else if (c) d(); else e();', '(if a then b() elif c then d() else e())'],
    ['if (a) (b).c();', '(if a then b.c())'],
    ['foreach (var (a, b) in c) d();', '(loop [a, b] of c do d())'],
    ['switch (a) { case 1: default: b(); break; }', '{a; b()}'],
    ['if (a) try { b(); } catch { c(); } else d();', '(if a then (if ? then b() else c()) else d())'],
    ['a(b => { c(); }, () => d);', 'a(fn (b) c(), fn () return d)'],
  ]),
);

test(
  'Kotlin',
  lowers('a.kt', [
    ['fun <T> a(b: T) = b', 'fn a(b: T) return b'],
    ['fun a() = { b }', 'fn a() return b'],
    ['fun a()\nval b = 1', 'b := 1'],
    ['val a = fun(b: T) { c }', 'a := fn (b: T) return c'],
    ['class A { fun(b: T) {} }', '{fn (b: T) {}; class A() {}}'],
    ['class A { init { b = 1 } }', 'class A() {fn constructor() b = 1}'],
    ['class A { constructor(b: T) { c } }', 'class A() {fn constructor(b: T) c}'],
    ['val a = if (b) "c" else "d"', "a := (if b then 'c' else 'd')"],
    ['if (a) b\nelse c', '(if a then b else c)'],
    ['when (a) { is T -> b\nin c -> d }', '(if (== a ?(T)) then b elif (== a ?(c)) then d)'],
    ['val a = mapOf("b" to 1, c to 2)', "a := {'b': 1, c: 2}"],
    [String.raw`val a = """b\\c"""`, String.raw`a := 'b\\\\c'`],
    ["val a = 'b'", "a := 'b'"],
    ['a.joinToString(separator = ",")', "(join a ',')"],
    ['a.joinToString()', "(join a ', ')"],
    ['a(b = 1, c)', 'a(b=1, c)'],
    ['a.map { b -> "c" }', "(collect b of a do 'c')"],
    ['a { "b"; c -> d }', "a(fn (it) {'b'; c; return d})"],
  ]),
);

test(
  'Groovy',
  lowers('a.groovy', [
    ['def a(b) { c; b }', 'fn a(b) {c; return b}'],
    ['def a = 1', 'a := 1'],
    ['def (a, b) = c', '[a, b] := c'],
    ['a.each { b -> c b }', '(loop b of a do c(b))'],
    ['a b, c { d }', 'a(b, c(fn (it) return d))'],
    ['a.trim', 'a.trim'],
    ['a = [b: 1]', "a = {'b': 1}"],
    ['a b(c)', 'a(b(c))'],
    ['a b { c }', 'a(b(fn (it) return c))'],
    ['a b', 'a(b)'],
    ['a"b"', "a('b')"],
    ['a-b', '?(a, b)'],
  ]),
);

test(
  'Scala',
  lowers('a.scala', [
    ['def a(b: T) = { c; Seq("d") ++ b }', "fn a(b: T) {c; return (+ ['d'] b)}"],
    ['def a: T = "b"', "fn a() return 'b'"],
    ['val a = b++c', 'a := (+ b c)'],
    ['for (a <- b) c(s"d$a")', "(loop a of b do c(<'d' a>))"],
  ]),
);

test(
  'PHP',
  lowers('a.php', [
    ["<?php $a = $b\n . 'c'\n == $d;", "a := (== <b 'c'> d)"],
    ["<?php $a = ['b' => 1, 2];", "a := {'b': 1, ?: 2}"],
    ["<?php $a = array('b' => 1, 2);", "a := {'b': 1, ?: 2}"],
    ['<?php $a = [...$b]; $c[1] = 2;', 'a := [...b]; c[1] = 2'],
    ['<?php if ($a) { b(); } elseif ($c) { d(); }', '(if a then b() elif c then d())'],
    [
      '<?php $a = fn($b) => $b; $c = function ($d) use ($e) { f(); };',
      'a := fn (b) return b; c := fn (d) f()',
    ],
    ['<?php A::b(); self::C; $d?->e;', 'A.b(); this.C; d.e'],
    ["<?php $a = <<<'B'\n$c\\\\\nB;", String.raw`a := '$c\\\\\n'`],
  ]),
);

test(
  'Lua',
  lowers('a.lua', [
    ['a = b :c()', 'a = b.c()'],
    ['a = { ["b"] = 1 }', "a = {'b': 1}"],
    ['a = { "b"; "c" }', "a = ['b', 'c']"],
    ['function a.b:c(d) return d end', 'fn b.c(d) return d'],
    ['for a = 1, 2 do b() end c()', '(loop do b()); c()'],
    ['if a then b() else if c then d() end e() end', '(if a then b() else {(if c then d()); e()})'],
    ['a = b.format', 'a = b.format'],
    ['a = table.concat()', 'a = table.concat()'],
    [String.raw`a = [[b\\c]]`, String.raw`a = 'b\\\\c'`],
  ]),
);

test(
  'Elixir',
  lowers('a.ex', [
    ['defmodule A do\n def b(c) do\n  "d" <> c\n end\nend', "class A() {fn b(c) return <'d' c>}"],
    ['case a do\n 1 -> "b"\n 2 -> "c"\nend\nd', "(if ? then {1; 'b'; 2; 'c'}); d"],
    ['if a do\n b\nelse\n c\nend', '(if a then b else c)'],
    ['a "b" do\n c\nend', "a('b', fn (it) return c)"],
  ]),
);

test(
  'Zig has the contents of a list after its type',
  lowers('a.zig', [
    ['const a = [_]T{ "b" };', "a := ['b']"],
    ['const a = .{ .b = 1 };', "a := {'b': 1}"],
    ['if (a == .b) { c(); } switch (d) { .e => f() }', '(if (== a ?.b) then c()); (if (== d ?.e) then f())'],
    ['const a = b\n  * c;', 'a := ?(b, c)'],
    ['fn a(b: *T) void { c(); }', 'fn a(b) c()'],
  ]),
);

test(
  'Objective-C',
  lowers('a.m', [
    [
      'void a(T *b) { c = @{ @"d": e }; f = b->g; h = i[0]; }',
      "fn a(b: T) {c = {'d': e}; f = b.g; h = i[0]}",
    ],
    ['a = -(b);', 'a = ?(b)'],
  ]),
);

test('Lisp takes no word for a keyword', lowers('a.scm', [['(if a (b "c"))', "[if, a, [b, 'c']]"]]));

test(
  'the escapes of C# go by what stands before the quote',
  lowers('a.cs', [
    [
      String.raw`a = "{{\t"; b = @"{{\t"; c = $"{{\t"; d = $@"{{\t""";`,
      String.raw`a = '{{\t'; b = '{{\\t'; c = '{\t'; d = '{\\t"'`,
    ],
  ]),
);

test(
  'the cases of a switch have words or arrows',
  lowers('a.cs', [
    ['switch (a) { default: b(); c(); }', '{a; {b(); c()}}'],
    ['switch (a) { case 1: _ = b(); break; }', '(if (== a 1) then _ = b())'],
    ['a = b\nswitch (c) { case 1: d(); }', 'a = b; (if (== c 1) then d())'],
    ['a = new[] { "b" }[0];', "a = ['b'][0]"],
    ['while (a) -b;', '(loop while a do ?(b))'],
    ['if (a) b(); ; c();', '(if a then b()); c()'],
    [
      'class A { [B] [JsonProperty("c")] T d; @JsonProperty("e") T f; g JsonProperty("h"); }',
      "{g; JsonProperty('h'); class A() {d as c: T; f as e: T}}",
    ],
  ]),
);

test(
  'strings of Dart that stand side by side are one',
  lowers('a.dart', [[`a('b ' "c$d");`, "a(<'b ' 'c' d>)"]]),
);

test(
  'the head of a class has its bases, and no keywords',
  lowers('a.groovy', [['class A extends B implements C {}', 'class A(B,C) {}']]),
);

test(
  'a colon of Lua is no key',
  lowers('a.lua', [
    ['a = { b:c(), d = 1 }', "a = {?: b.c(), 'd': 1}"],
    ['function a() end b()', 'fn a() {}; b()'],
  ]),
);

test(
  "a member of Zig's enum is no list",
  lowers('a.zig', [['const a = if (b) .c else .{ "d" };', "a := (if b then ?.c else ['d'])"]]),
);

test.run();
