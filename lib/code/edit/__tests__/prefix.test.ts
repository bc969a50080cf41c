// The word after `-x` gets the prefix `k=`, or is left where that is not sure to work.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { flagsBefore, nextWordAfter } from '../neighbours.js';
import { isInSizedString, literalAt } from '../place.js';
import { prefixed } from '../prefix.js';
import { edited, placeIn, sidesOf } from './support.js';

/** A case with no `«old»new»` in it is left as it is. */
function prefixes(name, cases) {
  for (const [behaviour, marked] of Object.entries(cases))
    test(`${name}: ${behaviour}`, () => {
      const [before, after] = sidesOf(marked);
      assert.is(edited(before, [prefixed(placeIn(name, before), 'k=') ?? []].flat()), after);
    });
}

prefixes('a.sh', {
  'it goes before a variable': 'p -x «»k=»$A',
  'it goes into the quotes': 'p "-x" \\\n  "«»k=»$A"',
  'a flag is left': 'p -x -y',
  'so are all arguments of the script': 'p -x "$@"',
  'so is a home folder': 'p -x ~/a',
  'and a word in the next command': 'p -x\na',
});

prefixes('a.service', {
  'a variable that must be a whole word is left': '[Service]\nExecStart=p -x $A',
  'one in braces need not be': '[Service]\nExecStart=p -x «»k=»${A}',
});

prefixes('a.py', {
  'a quote at the end of a text opens no word in it': `a = 'p -x "' + b + '"'`,
  'it goes into a text that has both words': 'a = "p -x «»k=»b"',
  'but not to its end, where a word may follow': 'a = "p -x " + b',
  'nor into the next text': 'a = "p -x ""b"',
  'it goes into the next element': 'a = ["-x", "«»k=»b"]',
  'and into a format': 'a = ["-x", f"«»k=»{b}"]',
  'and into the first of a sum': 'a = ["-x", "«»k=»b" + c + d]',
  'a choice is left': 'a = ["-x", "b" if c else d]',
  'so is a text that is repeated': 'a = ["-x", "b" * 2]',
  'and a sum that starts with one': 'a = ["-x", "b" * 2 + c]',
  'and a flag': 'a = ["-x", "-y"]',
  'a name is formatted': `a = ['-x', «b.c[0]»'k=%s' % b.c[0]»]`,
  'a call is left': 'a = ["-x", b()]',
  'so is a word of the language': 'a = ["-x", None]',
  'and a longer expression': 'a = ["-x", b[c()]]',
  'a comma with nothing after it is left': 'a = ["-x", ]',
  'a comment is left': '# -x b',
});

prefixes('a.pl', {
  'a scalar is joined to it': `@a = ('-x', «$b»'k=' . $b»);`,
  'an array is left': `@a = ('-x', @b);`,
  'a list of words takes it': '@a = qw(-x «»k=»b);',
});

prefixes('a.c', { 'C cannot join a name to it': 'char *a[] = { "-x", b };' });
prefixes('a.cpp', { 'a string with a mark that is not known is left': 'V a = { "-x", L"b" };' });
prefixes('a.yml', {
  'it goes before a bare item': 'a:\n  - -x\n  - «»k=»b',
  'but not before a list': 'a:\n  - -x\n  - [b]',
});
prefixes('a.hcl', { 'a variable is put into a template': 'a = ["-x", «var.b»"k=${var.b}"»]' });

test('the next word is past a quote and what parts two words', () => {
  for (const text of ['-x b', '"-x", b', '"-x" << b', '"-x").arg(b', '- -x\n- b', `'-x'/> <arg value=b`])
    assert.is(nextWordAfter(placeIn('a.sh', text)), text.length - 1, text);
  assert.is(nextWordAfter(placeIn('a.sh', '-x\nb')), null);
});

test('the flags before a word are those next to it, or to its text', () => {
  const FLAGS = {
    'p -a -x': ['-a'],
    '["--a", "-x"]': ['--a'],
    '-a "b -x"': ['-a'],
    '-a "-b -x"': ['-b', '-a'],
    '-a b -x': [],
  };
  for (const [text, flags] of Object.entries(FLAGS))
    assert.equal(flagsBefore(placeIn('a.sh', text)), flags, text);
});

test('of the literals between one pair of quotes, a word is in its own', () => {
  for (const [name, text] of [
    ['a.rb', 'a = %w[p -x q]'],
    ['a.py', 'a = f"p{b}-x{c}q"'],
  ])
    assert.is(literalAt(placeIn(name, text))[0].text, '-x');
});

test('only a string with a size is one of a fixed size', () =>
  assert.equal(
    ['char a[9] = "p -x";', 'char a[N] = "-x";', 'char a[] = "p -x";'].map((text) =>
      isInSizedString(placeIn('a.c', text)),
    ),
    [true, true, false],
  ));

test.run();
