import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { childrenOf } from '../../children.js';
import { lowered } from './show.js';

/** Of each language: what stands before and after a statement, and statements. */
const SAMPLES = {
  'a.py': [
    '',
    '',
    'def f(a, *b): pass',
    'x = (a, b) if c else [d for e in f]',
    'match a:\n case 1: b',
    'class A: b: int = 1',
    '@a\ndef f(): b',
  ],
  'a.go': [
    'package a; func f() {\n',
    '\n}',
    'a, b := c[d], (e)',
    'var a T = -b + c',
    'if a := b; c { d() }',
    'for a, b := range c {}',
    'switch a { case 1: b }',
  ],
  'a.rs': [
    'fn f() {\n',
    '\n}',
    'let a: T = S { b: 1, ..c };',
    'if let Some(a) = b { c }',
    'match a { b if c => d }',
    'for a in b { c[d] }',
    'use a::{b};',
    'struct A { b: T }',
  ],
  'a.cpp': [
    'void f() {\n',
    '\n}',
    'a = b ? c + d : (e);',
    'for (T a : b) c::d(e[g]);',
    'switch (a) { case 1: b->c(); }',
    'if (a) b; else c;',
    '#define A(b) c',
    'struct A { T b = 1; };',
  ],
  'A.java': [
    'class A { void f() {\n',
    '\n} }',
    'a = b ? c + d : e[f];',
    'for (T a : b) c.d();',
    'switch (a) { case 1: b(); }',
    'while (a) b();',
    'enum A { B(1) }',
  ],
  'a.ts': [
    '',
    '',
    'a = b ? c + d : { [e]: f };',
    'for (const a of b) c();',
    'switch (a) { case 1: b(); }',
    'while (a) b();',
    'const { a, b: [c] = d } = e;',
  ],
  'a.pl': [
    '',
    '',
    'for my $a (@b) { c(\\@d, map { $_ } @e) }',
    'my %a = (b => $c->{d}, e => -1);',
    'print $a "b" if $c;',
    'use constant A => 1;',
  ],
  'a.rb': [
    '',
    '',
    'case a when :b then c.d e: 1 else @f end',
    'def a.b(c, *d) e { |f| f } end',
    'class A < B; for c in d do e end end',
  ],
  'a.swift': [
    '',
    '',
    'class A: B { @C private var d: T = try e as? F }',
    'switch a { case .b where c: for d in e { f } }',
    'enum A { case b = 1, c(T) }',
    'func a<T>(b: T) { guard let c else { d } }',
  ],
  'a.cs': [
    '',
    '',
    'class A { [B("c")] const d.T[] e = new[] { 1 }; }',
    'if (a) b(c => d); else while (e) f();',
    'a = b switch { 1 => c };',
  ],
  'a.ps1': ['', '', '$a = @("b", [T]$c)', 'if ($a -lt 1) { & b $c }'],
  'a.hcl': ['', '', 'a "b" { c = [for d in e : d if f] }'],
};

/** The text without one of its words or signs, and cut short at each. */
function damaged(text) {
  return [...text.matchAll(/\w+|\S/g)].flatMap(({ 0: token, index }) => [
    text.slice(0, index),
    text.slice(0, index) + text.slice(index + token.length),
  ]);
}

function assertWhole(form, text) {
  assert.ok(form.start >= 0 && form.start <= form.end && form.end <= text.length, text);
  for (const child of childrenOf(form)) assertWhole(child, text);
}

for (const [file, [before, after, ...statements]] of Object.entries(SAMPLES))
  for (const statement of statements)
    test(`no damage to ${JSON.stringify(statement)} of ${file} costs the function around it, or leaves a form that lacks a part`, () => {
      for (const text of damaged(statement).flatMap((each) => [before + each + after, before + each])) {
        const { body, gaps } = lowered(file, text);
        for (const form of body) assertWhole(form, text);
        assert.not.ok(
          gaps.some(({ why }) => /^this statement has|too deep/.test(why)),
          text,
        );
      }
    });

test.run();
