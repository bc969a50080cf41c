import { test } from 'uvu';
import { lowers, lowersInFunction } from './show.js';

test(
  'strings, with macros between them',
  lowers('a.c', [
    [
      String.raw`char *a = "b\n" "c", *d = "e" F "g", *h = II "j", k = 'l', *m = "n" O;`,
      String.raw`{a := <'b\n' 'c'>; d := <'e' F 'g'>; h := <II 'j'>; k := 'l'; m := <'n' O>}`,
    ],
    [
      '#define A "a" B\n#define F(x) g(x, \\\n 1)\n#define C "-a", "-b"\n#define D + ? "e"\n#include "f.h"\n#include <g.h>',
      `A := <'a' B>; fn F(x) return g(x, 1); C := ['-a', '-b']; D := ?('e'); import f.h *`,
    ],
    [
      '#if A >= 9\nint a = 1;\n#elif B\nint a = 2;\n#else\nint a = 3;\n#endif\nint b = ~c;',
      '(if (>= A 9) then a := 1 elif B then a := 2 else a := 3); b := ?(c)',
    ],
  ]),
);

test(
  'declarations',
  lowers('a.c', [
    [
      `char *a[] = { "a", NULL }, *b[2] = { "b" }, *c[9], d[9]; extern int e; int f(void); struct S g = { .h = true, [1] = 2 };`,
      `{a := ['a', null]; b := ['b']!; c := []; d := ?}; {}; {}; g: S := S{'h': true, 1: 2}`,
    ],
    [
      'typedef struct { char *a; } T; static T *f(const char *a, T *b) { return &b->c; }',
      'class T() {a}; fn f(a, b: T): T return b.c',
    ],
  ]),
);

test(
  'classes',
  lowers('a.cpp', [
    [
      `class A : public B { std::string a = "b", c; QStringList d; void e(); A(int f) : g(f) {} };`,
      `class A(B) {a: string = 'b'; d: QStringList = []; fn constructor(f) {this.g = f; {}}}`,
    ],
    [
      String.raw`A::A(int a = 1) { this->b = R"x(c\n)x"; } void A::f() { std::vector<T> a{"b"}, c; QString d("e"); T f(1); auto g = [](int h) { return h; }; }`,
      String.raw`fn A.constructor(a=1) this.b = 'c\\n'; fn A.f() {{a: vector := ['b']; c: vector := []}; d: QString := 'e'; f: T := T(1); g := fn (h) return h}`,
    ],
  ]),
);

test(
  'statements',
  lowers('a.cpp', [
    [
      `void f() { a[i++] = "b"; a[0] = (char *)c; d += e ? 1 : 2; g = !h; --i; j = new T(1); n::k(::l); }`,
      `fn f() {a << 'b'; a[0] = c; d += (if e then 1 else 2); g = (not h); i = ?; j = T(1); n.k(l)}`,
    ],
    [
      'void f() { if (a) b(); else throw c; for (auto &d : e) break; for (;;) continue; while (g) h(); try { i(); } catch (...) { j(); } }',
      'fn f() {(if a then b() else throw c); (loop d of e do break); (loop while ? do continue); (loop while ?(g) do h()); (if ? then i() else j())}',
    ],
    [
      'void f() { switch (a) { case 1: case 2: b(); break; default: c(); } }',
      'fn f() (if (or (== a 1) (== a 2)) then {b()} else c())',
    ],
    [
      `void f() { a << "b" << c; QStringList() << "d"; std::cerr << "e" << g; qDebug() << h; 1 << i; j << 2; }`,
      `fn f() {a << 'b', c; ['d']; message std.cerr('e', g); message qDebug(h)}`,
    ],
  ]),
);

test(
  "the library's functions are what they do",
  lowers('a.cpp', [
    [
      `void f() { snprintf(a, 9, "b%s", c); sprintf(a + n, "d"); strcat(a, "e"); asprintf(&g, "%lu", h); g_strconcat(i, "j", NULL); }`,
      `fn f() {a = <'b' c>; a += 'd'; a += 'e'; g = <h>; <i 'j'>}`,
    ],
    [
      `void f() { QString("%2,%1").arg(a).arg(b); c.arg(d); e.push_back(g.c_str()); strcmp(h, "i"); fprintf(stderr, "j"); }`,
      `fn f() {<b ',' a>; c.arg(d); e << g; (!= h 'i'); message fprintf(stderr, 'j')}`,
    ],
  ]),
);

test(
  'only braces that never close are a gap',
  lowers('a.c', [
    [`DECLARE(a) int _Nullable b c; char *d = "e";`, `?(?(a)); fn () {}; c: b := ?; d := 'e'`],
    ['int a;\nvoid f() {\n g("h");', "a := ?; fn f() g('h')\nGAP 2: this statement never ends"],
  ]),
);

test(
  'the rarer forms',
  lowers('a.cpp', [
    [
      '#ifndef A\n#define A\n#define B 1\n#pragma once\n#endif\n#endif\nvoid f() {\n#ifdef C\n g();\n#endif\n}',
      '(if ? then {A := ?; B := 1}); fn f() (if ? then g())',
    ],
    [
      `struct S; struct T { int a; } b; std::array<T, 1> c = { d }; char *e[] = { "f" }, g[] = "h"; T i = { j }; auto k = "l"s; T A::m = 1;`,
      `{class T() {a}; b: T := ?}; c: array := [d]!; {e := ['f']; g := 'h'}; i: T := [j]; k := 'l'; A.m: T = 1`,
    ],
    [
      `void f() { a[b] += c; d[e++] += g; sprintf(); strcat(h); snprintf(i, 1); QString("j").arg(); QString("k").arg(l); m = true ? : n; do o(); while (p); }`,
      `fn f() {a[b] += c; d[e = ?] += g; sprintf(); strcat(h); snprintf(i, 1); 'j'.arg(); 'k'; ?(m = true, n); {o(); p}}`,
    ],
    [
      `template <class T> T f(int, T) { return nullptr; } extern "C" { void g() {} } A::~A() {}`,
      'fn f(): T return null; fn g() {}; fn A.~A() {}',
    ],
    [
      'T a = b(), *c[] = { d }; U e = f; char *g = \'h\'; // "i" J\nchar *k = R"("l" M)";',
      `{a: T := b(); c: T := [d]}; e: U := f; g := 'h'; k := '"l" M'`,
    ],
  ]),
);

test(
  'what a declaration starts with',
  lowers('a.cpp', [
    ['std::string a; QString b; T c = 1;', "a: string := ''; b: QString := ''; c: T := 1"],
    ['char *a(void); const int b = 1;', '{}; b := 1'],
    ['char *a[2] = b;', 'a := b'],
    ['static struct S a;', 'a: S := ?'],
    ['typedef int T;', ''],
    ['struct S { int a = 1; int c{3}; char *d[2]; int e : 1; };', 'class S() {a = 1; c = [3]; d; e}'],
    ['class A { std::string b, c; T *d(); };', "class A() {b: string = ''; c: string = ''}"],
    ['void f(int a, ...) {}', 'fn f(a) {}'],
    ['auto a = [] { b(); };', 'a := fn () b()'],
  ]),
);

test(
  'only `#include` imports, and only `#define` defines',
  lowers('a.c', [
    ['#line 1 "a.h"', ''],
    ['#undef A', ''],
    ['#define', ''],
    ['#define AB "c"', "AB := 'c'"],
    [
      'int a;\nint b;\nint c;\n#define AB "c"\nchar *d = AB "e";',
      "a := ?; b := ?; c := ?; AB := 'c'; d := <AB 'e'>",
    ],
    ['#define A do { b; } while (0)', 'A := ?'],
    ['#ifdef A\nint b = 1;\n#else\nint b = 2;\n#endif', '(if ? then b := 1 else b := 2)'],
    ['#if A\nint b = 1;', '(if A then b := 1)'],
    ['char *a = "b"\n  "c";', "a := <'b' 'c'>"],
    ['char *a = "b" /* C */ "d" E;', "a := <'b' 'd' E>"],
  ]),
);

test(
  '`<<` adds to what a call gives, unless that is a message',
  lowersInFunction('a.cpp', [
    ['a() << "b";', "a() << 'b'"],
    ['qWarning() << "a" << b;', "message qWarning('a', b)"],
  ]),
);

test(
  'a choice takes the whole of its test',
  lowersInFunction('a.cpp', [
    ['g(a == b ? "c" : "d");', "g((if (== a b) then 'c' else 'd'))"],
    ['*a++ = "b";', "a << 'b'"],
    ['a[++i] = "b";', "a << 'b'"],
    ['a[0] = b++;', 'a[0] = b = ?'],
  ]),
);

test(
  'a function of the library writes where its first argument points',
  lowersInFunction('a.cpp', [
    ['sprintf(a - n, "b");', "?(a, n) = 'b'"],
    ['sprintf(a == n, "b");', "(== a n) = 'b'"],
    ['g_strconcat("a", 1, b, NULL);', "<'a' 1 b>"],
    ['QString("%1 %1 %2").arg(a, b);', "<a ' ' a ' ' b>"],
    ['QString("undefined").arg(a);', "'undefined'"],
    ['fprintf(a); fprintf();', 'fprintf(a); fprintf()'],
    ['g_string_new(); g_string_new(a);', "''; a"],
  ]),
);

test(
  'a statement that is cut short keeps what it has',
  lowersInFunction('a.cpp', [
    ['g("a" + );', "g(?('a'))"],
    ['g(a ? "b");', "g(?(a, 'b'))"],
    ['g(());', 'g(?)'],
    ['T a = "b" "c" d e;', "a: T := <'b' 'c'>; e"],
    ['switch', ''],
  ]),
);

test.run();
