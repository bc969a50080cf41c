// The word `-x` becomes the two words `-a` and `b`, or is left where that is not sure to work.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { split } from '../split.js';
import { edited, placeIn, sidesOf } from './support.js';

/** A case with no `«old»new»` in it is left as it is. */
function splits(name, cases) {
  for (const [behaviour, marked] of Object.entries(cases))
    test(`${name}: ${behaviour}`, () => {
      const [before, after] = sidesOf(marked);
      assert.is(edited(before, split(placeIn(name, before), ['-a', 'b']) ?? []), after);
    });
}

splits('a.sh', {
  'a bare word is split at a blank': 'p «-x»-a b» 1',
  'a quoted word gets quotes for each': 'p "«-x»-a" "b»"',
  'a word in a longer text is split in it': 'ssh h "«-x»-a b» 1"',
  'a word at the end of such a text too': 'ssh h "p «-x»-a b»"',
  'the end of a longer word is left': 'p a/-x',
  'so is its start': 'p -x/a',
  'so is a quoted end': 'p a"-x"',
  'and a quoted start': 'p "-x"a',
  'a quoted word in quotes is left': `p '"-x"'`,
  'a quoted word after a comma is no element': 'p a, "«-x»-a" "b»"',
  'a variable that is split where it is used gets quotes': 'A=«-x»"-a b"»\np $A',
  'one that has quotes keeps them': "A='«-x»-a b»'\np ${A}",
  'a test of the variable does not count': 'A=«-x»"-a b"»\n[ -n "$A" ] && p $A',
  'a variable that is used in quotes is left': 'A=-x\np $A\np "$A"',
  'so is one that is not used': 'A=-x\np $AB',
  'so is an exported one': 'export A=-x\np $A',
  'so is a value that goes on': 'A=-x/a\np $A',
  'a text of several words in a variable is split': 'A="«-x»-a b» 1"\np "$A"',
  'what is printed is left': 'p $(echo -n -x)',
  'Make has no say in a script': 'A = «-x»-a b»\n# $(words $(A))',
});

splits('a.service', {
  'only a shell splits a variable': '[Service]\nEnvironment=-x\nExecStart=p $Environment',
});

splits('Dockerfile', {
  'an element of a command becomes two': 'CMD ["p", "«-x»-a", "b»"]',
  'a quoted word of a shell does not': 'RUN p "«-x»-a" "b»"',
  'nor does a bare word after a comma': 'RUN p a, «-x»-a b»',
});

splits('Makefile', {
  'a variable takes both words': 'A=«-x»-a b»\nr:\n\tp $(A)',
  'a quoted word in a variable is left': 'A = 1 "-x"',
  'a quoted word in a recipe is split': 'r:\n\tp "«-x»-a" "b»"',
  'a variable whose words are counted is left': 'A = 1 -x\nB = $(word 2,$(A))',
  'so is its next line': 'A = 1 \\\n\t-x\nB = $(word 2,$(A))',
  'a variable of one word that is used in quotes is left': 'A = -x\nr:\n\tp "$(A)"',
  'one of several words is split already': 'A = 1 «-x»-a b»\nr:\n\tsh -c "$(A)"',
  'so is one of several lines': 'A = 1 \\\n\t«-x»-a b»\nr:\n\tsh -c "$(A)"',
  'a recipe belongs to no variable': 'B = $(words $(undefined))\nr:\n\tp «-x»-a b»',
});

splits('a.py', {
  'a word amid the commas of a text is left': 'a = [p, "a,-x,b"]',
  'a tuple of one gets a second': 'a = ("«-x»-a", "b»",)',
  'append on several lines still takes one': 'a = []\na.append(  # b\n    "-x"\n)',
  'and so it does before a last comma': 'a = []\na.append("-x",)',
  'a method of any number of words takes two':
    'class A:\n    def f(self, *a):\n        pass\nb.f(1, "«-x»-a", "b»")',
  'a variable of that name is no function': 'command = 1\ncommand(1, "«-x»-a", "b»")',
  'a method named arg is no link of a chain': 'a.arg("-x")',
  'an element of a list becomes two': 'a = [p, "«-x»-a", "b»", 1]',
  'a comment may stand before it': "a = [p,  # a\n  '«-x»-a', 'b»'\n]",
  'a text of several words is split in it': 'a = "p «-x»-a b»"',
  'a part of a word is left': 'a = [p, "-x=1"]',
  'so is the end of a text that has a prefix': 'a = [p, r"-x"]',
  'a variable of one word is left': 'a = "-x"',
  'an element in brackets with more after it is left': 'a = [p, "-x" "y"]',
  'an inner list is a record': 'a = [["-x", b]]',
  'so is a list with a flag': 'a = ["-x", b, True]',
  'a number is no flag': 'a = ["«-x»-a", "b»", 1]',
  'append becomes extend where the list is extended too':
    'a.b.extend(c)\na.b.«append("-x"»extend(["-a", "b"]»)',
  'it is written twice where the list may be any object': 'a.append("«-x»-a")\na.append("b»")',
  'in a block too': 'if c:\n    a.append("«-x»-a")\n    a.append("b»")',
  'but not after other code in its line': 'if c: a.append("-x")',
  'nor before other code': 'a.append("-x"); b = 1',
  'nor in a line that goes on from the one above': 'if c: \\\n    a.append("-x")',
  'nor in an expression': 'b = [\n    a.append("-x")\n]',
  'an insertion at a place is left': 'a.insert(0, "-x")',
  'a text that is added as letters is left': 'a.extend("-x")',
  'a function of any number of words takes two': 'def f(a, *b):\n    pass\nf(1, "«-x»-a", "b»")',
  'but not in the place of a named parameter': 'def f(a, *b):\n    pass\nf("-x", 1)',
  'nor by a keyword': 'def f(*b, **c):\n    pass\nf(1, c="-x")',
  'a function of any keywords does not': 'def f(a, **b):\n    pass\nf(1, "-x")',
  'all functions of that name must take any number':
    'class A:\n    def f(*a):\n        pass\nclass B:\n    def f(a, b):\n        pass\nc.f(1, "-x")',
  'a function of another name does not count': 'def g(*b):\n    pass\nf(1, "-x")',
  "a library's function counts only if the file has none of that name":
    'def command(a, b):\n    pass\ncommand(1, "-x")',
  'a word with a prefix is left there too': 'command(1, r"-x")',
  'here, system takes one text': 'system(p, "-x")',
  'a member is left': 'a = {"args": "-x"}',
});

splits('a.rb', {
  'a list of words takes both': 'a = %w[p «-x»-a b»]',
  'a shift is written twice': 'a << "«-x»-a" << "b»" if c',
  'unless more follows it': 'a << "-x" and b',
  'push takes any number': 'a.push("«-x»-a", "b»")',
  'so does system': 'system(p, "«-x»-a", "b»")',
  'another function does not': 'other(p, "-x")',
  'append stays, though the list is extended': 'a = []\na.append("«-x»-a", "b»")',
});

splits('a.js', {
  'with no end of a statement above, it is left': 'f()\na.add("-x")',
  'a function in a call is known': 'g(() => { function f(...a) {} f("«-x»-a", "b»"); });',
  'unshift takes any number': 'a.unshift("«-x»-a", "b»");',
  'add takes one': 'f();\na.add("«-x»-a");\na.add("b»");',
  'splice is left': 'a.splice(0, 0, "-x");',
});

splits('a.java', {
  'addAll takes any number': 'class A { void f() { Collections.addAll(a, "«-x»-a", "b»"); } }',
  'add on several lines still takes one': 'class A { void f() {\n  a.add(\n    "-x");\n} }',
  'so does a maker of a list of one': 'class A { Object a = Collections.singletonList(\n  "-x"\n); }',
  'a statement is written twice': 'class A { void f() {\n  a.add("«-x»-a");\n  a.add("b»");\n} }',
  'but not as the body of an if': 'class A { void f() {\n  if (b)\n    a.add("-x");\n} }',
  'an insertion at a place is left': 'class A { void f() {\n  a.add(0, "-x");\n} }',
  'the only argument of a maker of lists becomes two': 'class A { Object a = List.of("«-x»-a", "b»"); }',
  'unless that makes a list of one': 'class A { Object a = Collections.singletonList("-x"); }',
});

splits('a.go', {
  'append takes any number': 'package a\nfunc f() { a = append(a, "«-x»-a", "b»") }',
  'a method of a library may too': 'package a\nfunc f() { exec.Command(p, "«-x»-a", "b»") }',
});

splits('a.cpp', {
  'a function that adds one element to a list is left': 'void f() {\n  g_ptr_array_add(a, "-x");\n}',
  'what is added to a text is left': 'void f() { strcat(a, "-x"); }',
  'two that go to the front would change places': 'void f() {\n  a.push_front("-x");\n}',
  'an array with a size is left': 'char *a[2] = { p, "-x" };',
});

splits('a.rs', {
  'a link on several lines still takes one': 'fn f() { Command::new(p).arg(\n  "-x", // "a"\n).spawn(); }',
  'so does push': 'fn f() {\n  a.push(\n    "-x",\n  );\n}',
  'a chain gets a further link': 'fn f() { Command::new(p).arg("«-x»-a").arg("b»").spawn(); }',
  'an array in a chain gets a further element': 'fn f() { c.args(["«-x»-a", "b»"]); }',
  'a link with more arguments is no such link': 'fn f() { c.arg("-x", 1); }',
  'a link of a chain on a variable is written twice': 'fn f() { c.arg("«-x»-a").arg("b»").arg(d); }',
  'what is added to a text is left': 'fn f() {\n  a.push_str("-x");\n}',
});

splits('a.pl', {
  'a key before its value is left': '@a = ("-x" => 1);',
  'so is a value after its key': 'push @a, b => "-x";',
});

splits('a.lua', { 'a function that adds one element is left': 'table.insert(a, "-x")' });

splits('a.php', {
  'the first of several arguments of a maker of lists becomes two': '<?php $a = array("«-x»-a", "b»", $b);',
});

splits('a.yml', {
  'an item becomes two lines': 'a:\n  - «-x»-a\n  - b»',
  'the first item of an inner list too': 'a:\n  - - "«-x»-a"\n    - "b»"',
  'an inner list in brackets is no record': 'a: [[«-x»-a, b»]]',
  'a key for many words takes both': 'args: «-x»-a b»',
  'not in quotes': 'args: "-x"',
  'another key does not': 'flag: -x',
});

splits('a.xml', {
  'an argument on its own line gets another line':
    "<a>\n  <q:arg value='«-x»-a'/>\n  <q:arg value='b»'/>\n</a>",
  'one amid a line gets a neighbour': `<a><arg value="«-x»-a" /><arg value="b»" /></a>`,
  'another element is left': "<a><env value='-x'/></a>",
  'so is one with more attributes': "<a><arg value='-x' b='1'/></a>",
});

splits('100.conf', { 'a setting takes both words': 'memory: 1\nargs: «-x»-a b»' });

test.run();
