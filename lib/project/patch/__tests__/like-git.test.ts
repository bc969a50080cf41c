// What `git am` or `git apply` takes, we read to the same bytes and the same subjects.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forAll } from '../../../__tests__/random/seeded.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { bytesOf } from '../../../base/tree.js';
import { findSides } from '../../pairs.js';
import { editedLines, history, PATHS, remailed, someLines } from './random-series.js';

const repository = Sandbox.repository({});
const outside = new Sandbox();

/** Text here has a character for each byte. */
function git(args, input = '') {
  const options = { input: Buffer.from(input, 'latin1'), encoding: 'latin1' };
  const { status, stdout } = repository.spawn('git', args, options);
  return status === 0 ? stdout : null;
}

/** Makes the branch `old` of the first version, and `new` of all. */
function store(versions) {
  const data = (text) => `data ${text.length}\n${text}\n`;
  const quoted = (path) =>
    `"${[...Buffer.from(path)].map((byte) => `\\${byte.toString(8).padStart(3, 0)}`).join('')}"`;
  const commits = versions.map(({ files, message }, index) => {
    const entries = [...files].map(
      ([path, { mode, text }]) => `M ${mode} inline ${quoted(path)}\n${data(text)}`,
    );
    const head = `commit refs/heads/new\nmark :${index + 1}\ncommitter t <t@example.invalid> 0 +0000\n`;
    return `${head}${data(message)}deleteall\n${entries.join('')}`;
  });
  assert.is(
    git(
      ['fast-import', '--quiet', '--force'],
      `reset refs/heads/new\n${commits.join('')}reset refs/heads/old\nfrom :1\n`,
    ),
    '',
  );
}

function checkOutOld() {
  git(['checkout', '-qf', '--detach', 'old']);
  git(['clean', '-qfdx']);
}

function ours(patch) {
  const path = outside.write({ patch: Buffer.from(patch, 'latin1') }).path('patch');
  return repository.inside(() => {
    const { new: treePath, patched } = findSides('old', path);
    const files = PATHS.map((name) => treePath.tree.read(name));
    return {
      files: files.map((file) => ('cause' in file ? null : bytesOf(file).toString('latin1'))),
      subjects: patched.series.patches.map(({ commit }) => commit.subject),
      passedOver: patched.series.passedOver,
    };
  });
}

const checkedOut = () =>
  PATHS.map((name) => repository.path(name)).map((path) =>
    existsSync(path) && statSync(path).isFile() ? readFileSync(path, 'latin1') : null,
  );

/** A case that git refuses proves nothing, so most must be taken. */
function forMost(cases, property) {
  const outcomes = [];
  forAll(cases, (dice) => outcomes.push(property(dice)));
  assert.ok(outcomes.filter(Boolean).length > outcomes.length * 0.7, `git took too few: ${outcomes}`);
}

const pick = (dice, ...choices) => choices[dice(choices.length)];
const diffOptions = (dice) => [
  '-c',
  `core.quotePath=${pick(dice, true, false)}`,
  ...['COMMAND', '--binary', `-U${pick(dice, 3, 3, 1, 8)}`],
  ...pick(dice, ['-M'], ['-C', '-C'], ['--no-renames'], ['-M30%', '--src-prefix=i/', '--dst-prefix=work/']),
];
const command = (dice, name) => diffOptions(dice).map((word) => (word === 'COMMAND' ? name : word));

test('a mailbox gives the tree and the subjects that git am does', () => {
  forMost(20, (dice) => {
    store(history(dice));
    const more = pick(
      dice,
      [],
      [],
      ['--attach'],
      ['--inline'],
      ['-k'],
      ['-v3', '--no-signature'],
      ['--from=a <a@b>'],
    );
    const mailbox = remailed(dice, git([...command(dice, 'format-patch'), '--stdout', ...more, 'old..new']));
    checkOutOld();
    if (git(['am', '-q', '--keep-cr', '--quoted-cr=nowarn'], mailbox) === null)
      return void git(['am', '--abort']);
    const subjects = repository.git('log', '--reverse', '--format=%s', 'old..').split('\n');
    assert.equal(ours(mailbox), { files: checkedOut(), subjects, passedOver: [] });
    return true;
  });
});

test('a diff gives the tree that it was made from, whatever its context and prefixes', () => {
  forMost(20, (dice) => {
    store(history(dice));
    const more = pick(
      dice,
      [],
      ['-U0'],
      ['--no-prefix'],
      ['-D', '--no-renames'],
      ['-B', '--no-renames'],
      ['--stat', '-p'],
    );
    const diff = git([...command(dice, 'diff'), ...more, 'old', 'new']);
    if (diff === '') return false;
    git(['checkout', '-qf', '--detach', 'new']);
    assert.equal(ours(diff).files, checkedOut());
    return true;
  });
});

test('a hunk that has moved goes where git apply puts it, among lines that repeat', () => {
  const version = (lines) => ({
    files: new Map([[PATHS[0], { mode: 100644, text: lines.join('') }]]),
    message: 'Change',
  });
  forMost(25, (dice) => {
    const lines = someLines(dice, 6).slice(0, 2 + dice(3));
    const start = Array.from({ length: 8 }, () => lines).flat();
    store([version(start), version(['edge\n', ...editedLines(dice, start)].slice(dice(4) ? 1 : 0))]);
    const diff = git(['diff', `-U${1 + dice(2)}`, 'old', 'new']);
    store([version(start.toSpliced(pick(dice, 1, 2) * lines.length, 0, ...lines, ...lines.slice(dice(2))))]);
    checkOutOld();
    if (git(['apply'], diff) === null) return false;
    assert.equal(ours(diff).files, checkedOut());
    return true;
  });
});

test.run();
