import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ProjectFiles } from '../project.js';

/** `files` are names, or texts by their names. */
function projectOf(files) {
  const texts = Array.isArray(files) ? Object.fromEntries(files.map((name) => [name, ''])) : files;
  const reads = [];
  const project = new ProjectFiles(Object.keys(texts), (name) => (reads.push(name), texts[name]));
  return { project, reads, open: (name) => project.open(name, texts[name] ?? '') };
}

const namesOf = (files) => files.map(({ name }) => name).join(' ');

/** Each case is a file, what it imports, the files that this means, and others that are there too. */
const imports = (cases) => () => {
  for (const [from, module, meant, others] of cases) {
    const { project, open } = projectOf(`${others} ${from} ${meant}`.trim().split(' '));
    assert.is(namesOf(project.imported(module, open(from))), meant, `${from} ${module}`);
  }
};

test(
  'an import means the file beside it first, in its own family of languages',
  imports([
    ['a/b.py', 'c', 'a/c.py', 'c.py a/c.go a/d/c.py'],
    ['a/b.py', './c', 'a/c/__init__.py', 'c.py'],
    ['a/b.py', '../c', 'c.py', 'a/c.py'],
    ['a/b.py', './', 'a/__init__.py', '__init__.py'],
    ['a/b.ts', './c', 'a/c.js a/c/index.tsx', 'a/c.py'],
    ['a/b.c', 'c.h', 'a/c.h a/c.cpp', 'c.h'],
    ['a/b.py', 'c.d', 'a/c.d.py', 'a/c.py'],
    ['a/b.pl', 'C', 'a/C.pm', 'a/C.py'],
    ['a/b.rs', 'crate/c', 'a/c/mod.rs', 'c.rs'],
    ['a/b.py', 'b', '', 'c.py'],
  ]),
);

test(
  'a relative import means no file elsewhere',
  imports([
    ['a/b.py', './c', '', 'c.py d/c.py'],
    ['a/b.go', './c/d', '', 'e/c/d/f.go'],
  ]),
);

test(
  'any other import means the nearest file whose path ends so',
  imports([
    ['a/b/c.py', 'd/e', 'a/f/d/e.py', 'd/e.py a/b/g/e.py a/b/xd/e.py'],
    ['a/b.py', 'c/d', 'e/c/d.py f/c/d.py', 'd.py'],
    ['a/b/c.py', 'd', 'a/d.py', 'd.py a/e/d.py'],
    ['a/b.py', 'c', 'c.py', 'd/c.py'],
    ['a/b.py', 'json', '', 'c/json.py'],
    ['a/b.c', 'c.h', 'include/c.h', 'include/d.h'],
  ]),
);

test(
  'a package is the folder whose path ends most like its own',
  imports([
    ['a.go', 'example.org/p/b/c', 'b/c/d.go b/c/e.go', 'x/c/f.go b/c/g.py b/h.go'],
    ['a.go', 'example.org/p/c', 'c/d.go', 'p/e/d.go'],
    ['a.go', 'b/c', 'b/c/d.go', 'x/c/f.go'],
    ['a.go', 'fmt', '', 'fmt/b.go'],
    ['a.go', 'example.org/b', '', 'c/d.go'],
    ['a.py', 'b/c', '', 'b/c/d.py'],
  ]),
);

test(
  'a script is found by its whole name, wherever it is installed',
  imports([
    ['a/b.sh', 'c.sh', 'a/c.sh', 'c.sh a/c.py'],
    ['a/b.sh', 'c.conf', 'a/c.conf', 'a/c.sh'],
    ['a/b.sh', '/usr/lib/p/c.sh', 'd/c.sh', 'd/c.py'],
    ['a/b.sh', './c', 'd/c', 'd/c.sh'],
    ['a/b.sh', '../c.sh', 'c.sh', 'a/c.sh'],
  ]),
);

test('of several files, an import means those that define the word, and no more than three', () => {
  const { project, open } = projectOf({
    'p/a.go': 'func A() {}',
    'p/b.go': 'func B() { A() }',
    'p/c.go': '',
    'p/d.go': '',
    'q/e.go': '',
  });
  const found = (module, word) => namesOf(project.imported(module, open('main.go'), word));
  assert.is(found('x/p', 'A'), 'p/a.go');
  assert.is(found('x/p', 'C'), '');
  assert.is(found('x/p'), 'p/a.go p/b.go p/c.go');
  assert.is(found('x/q', 'C'), 'q/e.go');
});

test('the files of a folder share what they define, where the language has it so', () => {
  const { project, open } = projectOf({
    'a.go': 'const A = 1',
    'b.go': 'const A = 2\nfunc (t T) B() {}\nvar (\n\tC = 1\n)\nfunc f() { g(D) }',
    'c.go': 'func B() {}\nfunc B() {}',
    'b_test.go': 'const A = 3',
    'gone.go': null,
    'd/e.go': 'const A = 4',
    'a.py': '',
    'b.py': 'A = 5',
    'a.h': 'static int\nF(int a)\n{\n}',
  });
  const found = (word, from) => namesOf(project.beside(word, open(from)));
  assert.equal(
    ['A', 'B', 'C', 'D'].map((word) => found(word, 'a.go')),
    ['b.go', 'b.go c.go', 'b.go', ''],
  );
  assert.equal([found('A', 'a.py'), found('F', 'a.c'), found('A', 'z/a.go')], ['', 'a.h', '']);
});

test('a file is read and lowered once, until its text changes', () => {
  const { project, reads, open } = projectOf({ 'a.py': '', 'b.py': 'c = 1', 'gone.py': null, 'd.sh': 'e' });
  const [file] = project.imported('b', open('a.py'));
  assert.is(project.imported('b', open('a.py'))[0], file);
  assert.equal(reads, ['b.py']);
  assert.is(file.program(), file.program());
  assert.is(open('b.py'), file);
  assert.is(project.open('b.py', 'c = 2').text, 'c = 2');
  assert.equal(project.imported('gone', file), []);
  assert.is(open('d.sh').program(), null);
});

test('a file that was opened is not read again for an import', () => {
  const { project, reads, open } = projectOf({ 'a.py': '', 'b.py': 'c = 1' });
  const file = open('b.py');
  project.open('b.py', 'c = 2');
  assert.is(project.imported('b', open('a.py'))[0], file);
  assert.equal(reads, []);
});

test('the folder of a word is searched once', () => {
  const { project, reads, open } = projectOf({ 'a.go': '', 'b.go': '' });
  for (const word of ['A', 'B']) project.beside(word, open('a.go'));
  assert.equal(reads, ['a.go', 'b.go']);
});

test('the texts are let go once too much has been read, and are then kept anew', () => {
  function timesRead(length) {
    const { project, reads, open } = projectOf({ 'a.ini': '', 'b.ini': '#'.repeat(length), 'c.ini': 'd=1' });
    for (const module of ['c', 'b', 'c', 'c']) project.imported(module, open('a.ini'));
    return reads.filter((name) => name === 'c.ini').length;
  }
  assert.equal([timesRead(3_999_997), timesRead(3_999_998)], [1, 2]);
});

test('of too many programs, the one that was used longest ago is let go', () => {
  const { open } = projectOf({ 'a.ini': 'd=1', 'b.ini': '#'.repeat(999_995), 'c.ini': 'd=1' });
  const [a, b, c] = ['a', 'b', 'c'].map((name) => open(`${name}.ini`));
  const before = [a, b, a, c].map((file) => file.program());
  open('c.ini');
  assert.equal(
    [a.program() === before[0], c.program() === before[3], b.program() === before[1]],
    [true, true, false],
  );
});

test('a Markdown fence around a whole file of code is blanked', () => {
  for (const [name, text, expected = text] of [
    ['a.js', '\n```js\na\n```\n', '\n     \na\n   \n'],
    ['a.js', '```\n```', '   \n   '],
    ['a.js', '```\n'],
    ['a.js', '```js\na\nb'],
    ['a.js', 'a\n```'],
    ['a.md', '```js\na\n```'],
  ])
    assert.is(projectOf([]).project.open(name, text).text, expected);
});

test.run();
