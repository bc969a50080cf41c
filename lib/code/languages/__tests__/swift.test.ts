import { test } from 'uvu';
import { lowers } from './show.js';

test(
  'a line that starts with a bracket or a keyword is a new statement',
  lowers('a.swift', [
    ['a(b\n  + c, d\n  (e))', 'a((+ b c), d, e)'],
    ['let a\n: b', 'a := ?; b'],
    ['a\n{ b }', 'a; b'],
    ['var\na = 1', 'var; a = 1'],
    ['func\na()', 'func; a()'],
    ['a = b\n  ? c\n  : d', 'a = (if b then c else d)'],
    ['return\na', 'return; a'],
    ['enum A { case b\n(c) }', '{c; enum A() {b}}'],
  ]),
);

test(
  'the head of a statement ends at its braces',
  lowers('a.swift', [
    ['if (a) { b }', '(if a then b)'],
    ['if (a), b { c }', '(if (and a b) then c)'],
    ['if a { b { c } }', '(if a then b(fn (it) return c))'],
    ['if let a: T = b { c }', '(if a: T := b then c)'],
    ['if let a = b as? T { c }', '(if a := b then c)'],
    ['if let a = b as? T, d { c }', '(if (and a := b d) then c)'],
    ['if a is T { b }', '(if (== a T) then b)'],
    ['for a in b.map({ c }) { d }', '(loop a of (collect it of b do c) do d)'],
    ['for case let a in b { c }', '(loop a of b do c)'],
    ['for a', '(loop do ?)'],
    ['switch a', '?(a)'],
    ['switch a { b\ncase 1: c }', '(if ? then b elif (== a 1) then c)'],
    ['switch a { case 1, 2: b\ndefault: c }', '(if (or (== a 1) (== a 2)) then b else c)'],
    ['switch a { case 1: end\ncase 2: b }', '(if (== a 1) then end elif (== a 2) then b)'],
    ['if a { b }\nend', '(if a then b); end'],
    ['do { a } catch { b }', '(if ? then a else b)'],
  ]),
);

test(
  'a keyword that is assigned to, or has a member, is a name',
  lowers('a.swift', [
    ['a(next, last)', 'a(next, last)'],
    ['next(a)', 'next(a)'],
    ['guard = 1', 'guard = 1'],
    ['a(try, 1)', 'a(try, 1)'],
    ['new.a = ref', 'new.a = ref'],
    ['return .a', 'return ?.a'],
    ['a = [.b, . c]', 'a = [?.b, c]'],
    ['a = .init(1)', 'a = ?.init(1)'],
    ['init(a)', 'init(a)'],
    ['val(a)', 'val(a)'],
    ['local.a', 'local.a'],
    ['state % 2', '?(state, 2)'],
  ]),
);

test(
  'operators',
  lowers('a.swift', [
    ['a = b! + c?.d', 'a = (+ b c.d)'],
    ['a = b ? c : d', 'a = (if b then c else d)'],
    ['a = b ? c', 'a = (if b then c)'],
    ['a = b as T', 'a = b'],
    ['a = b as? [T] ?? c', 'a = (or b c)'],
    ['a = b as? T.U ?? c', 'a = (or b c)'],
    ['a = b as', 'a = b'],
    ['a = (b,)', 'a = [b]'],
    ['a = ()', 'a = []'],
    ['a = (b: 1, 2)', "a = ['b', 1, 2]"],
    ['a = A < b', 'a = (< A b)'],
    ['a = A<b && c>d', 'a = (and (< A b) (> c d))'],
    ['a = b<c, d>e', 'a = (< b c); (> d e)'],
    ['a = A<b', 'a = (< A b)'],
    ['a = [b:c, "d":e]', "a = {'b': c, 'd': e}"],
    ['a = [c.d: e]', 'a = {c.d: e}'],
    ['a = [$0: b]', 'a = {$0: b}'],
    ['a[]', 'a[[]]'],
    ['a[[1]] = b', 'a[[1]] = b'],
    ['a = { b; c }', 'a = fn (it) {b; return c}'],
    ['a = { b: c }', 'a = fn (it) {b; return c}'],
    ['a = { f("in") }', "a = fn (it) return f('in')"],
    ['a = { (b, c) in d }', 'a = fn (b, c) return d'],
    ['a = { in b }', 'a = fn (it) return b'],
    ['a =', 'a = ?'],
  ]),
);

test(
  'declarations',
  lowers('a.swift', [
    ['func a(b: T<U>, c: V) {}', 'fn a(b: T, c: V) {}'],
    ['func a(b: (T) -> U, c: V) {}', 'fn a(b, c: V) {}'],
    ['func a() { b(); c() }', 'fn a() {b(); c()}'],
    ['@A (b, c) = d', '[b, c] = d'],
    ['@available(*, b) func a() {}', 'fn a() {}'],
    ['struct A { var b: T { c { d } } }', 'class A() {fn b() return c(fn (it) return d)}'],
    ['struct A { var b: T { get(c) } }', 'class A() {fn b() return get(c)}'],
    ['class A\n: B {}', 'class A(B) {}'],
    ['enum A { indirect case b(T), c }', 'enum A() {b = T; c}'],
    ['enum A { case b, }', 'enum A() {b}'],
    ['class A { B() }', '{B(); class A() {}}'],
    ['class A { case b }', '{case; b; class A() {}}'],
    ['class A { ) , private }', '{private; class A() {}}'],
    ['class A { @B }', 'class A() {}'],
    ['class A { b.c = 1 }', '{b.c = 1; class A() {}}'],
    [String.raw`class A { @SerialName("\(b)") var c = 1 }`, 'class A() {c = 1}'],
    ['struct A { private(set) var b = 1\nprivate(c) }', '{private(c); class A() {b = 1}}'],
    ['a(set)', 'a(set)'],
  ]),
);

test(
  'strings',
  lowers('a.swift', [
    [String.raw`a = #"b\\c\'"#`, String.raw`a = 'b\\\\c\\''`],
    [String.raw`a = "\(b ?? "c")"`, "a = <(or b 'c')>"],
    [String.raw`a = "\(b /* c */)"`, 'a = <b>'],
    ['a.joined(separator: b)', '(join a b)'],
  ]),
);

test('a bracket that closes nothing is passed over', lowers('a.swift', [['a(b], "c")', "a(b, 'c')"]]));

test.run();
