import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sectionsIn } from '../data/settings.js';
import { languageOf, LANGUAGES } from '../index.js';
import { formsIn, lowered } from './show.js';

test('a form stands where it is written', () => {
  for (const [file, text, kind, ...expected] of [
    ['a.py', 'x = "a" "b{c}d".format()', 'name', 'x', '{c}'],
    ['a.py', 'x = "a%" "sb" "c" % d', 'literal', 'a', 'b', 'c'],
    ['a.py', 'x = "a" "b%%c" % ()', 'literal', 'a', 'b', '%', 'c'],
    ['a.rs', 'const A: T = f(m::S { b: 1 }, U { c: 2 });', 'record', 'S { b: 1 }', 'U { c: 2 }'],
    ['a.rs', 'const A: T = m!(b, !c, - d);', 'operation', '!c'],
    ['a.xml', '<a><a/><a b="b">c</a></a>', 'element', '<a><a/><a b="b">c</a></a>', '<a/>', '<a b="b">c</a>'],
    ['a.swift', 'a = [b, [c', 'list', '[b, [c', '[c'],
    ['a.yml', 'a: ""', 'literal', 'a', ''],
  ]) {
    const found = formsIn(file, text).filter((form) => form.kind === kind);
    assert.equal(
      found.map(({ start, end }) => text.slice(start, end)),
      expected,
      text,
    );
  }
});

test("an attribute's name is not confused with its value", () => {
  const [{ attributes }] = lowered('a.xml', '<a b="b" c="c"/>').body;
  assert.equal(
    attributes.map(({ key, value }) => [key.start, value.start]),
    [
      [3, 6],
      [9, 12],
    ],
  );
});

test('the gap of XML is at the character that is wrong', () => {
  assert.equal(
    lowered('a.xml', '<a b=c d="e"></a>').gaps.map(({ start }) => start),
    [5],
  );
});

test('a section of settings has its name, its place and its own keys', () => {
  const sections = sectionsIn('a = 1\n[b "c"] # d\ne = 2\n');
  assert.equal(
    sections.map(({ name, start, settings }) => [name, start, settings.map(({ key }) => key.text)]),
    [
      ['', 0, ['a']],
      ['b "c"', 7, ['e']],
    ],
  );
});

test('a constant tells its type', () => {
  const constants = formsIn('a.swift', 'f(nil, true, 1)').filter(({ kind }) => kind === 'constant');
  assert.equal(
    constants.map(({ type }) => type),
    ['null', 'boolean', 'number'],
  );
});

test("Go's truth values are constants, though its parser is given names", () => {
  const kinds = formsIn('a.go', 'package a; var b = []T{true, false, c}')
    .slice(-3)
    .map(({ kind }) => kind);
  assert.equal(kinds, ['constant', 'constant', 'name']);
});

test('a name in quotes is no place to write a bare one', () => {
  const [{ entries }] = lowered('a.toml', '"a" = 1').body;
  assert.is(entries[0].key.quoting, null);
});

test('a language tells how its names are shared, and whether its files run', () => {
  const having = (trait) =>
    LANGUAGES.filter((each) => each[trait])
      .map(({ name }) => name)
      .join(', ');
  const withClasses = 'C and C++, Java, Swift, Kotlin, Groovy, Scala, C#, Dart, Vala and D';
  assert.is(having('sharesFolder'), `Go, ${withClasses}`);
  assert.is(having('hasImplicitThis'), `Ruby, ${withClasses}`);
  assert.is(having('isData'), 'HCL, JSON, YAML, TOML, XML, settings');
  assert.is(having('isProse'), 'log, docs, text');
  assert.is(having('isDocs'), 'docs');
});

test('a text is put before a value as the language writes that', () => {
  assert.equal(
    ['a.py', 'a.pl', 'a.rb', 'a.go', 'a.hcl'].map((file) => languageOf(file, '').prefixed('a=', 'b', '"')),
    ['"a=%s" % b', '"a=" . b', '"a=#{b}"', '"a=" + b', '"a=${b}"'],
  );
});

test.run();
