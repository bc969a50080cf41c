import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { chapter, entry, section } from '../../../__tests__/support/manuals.js';
import { schema } from '../../../__tests__/support/schemas.js';
import { changesBetween } from '../../changes.js';
import { announcedIn } from '../announcements.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { loadSchema } from '../../../index.js';

const tree = (version, members, files) =>
  schema({
    'qapi/qapi-schema.json': `{ 'command': 'spin', 'data': { ${members} } }`,
    VERSION: `${version}\n`,
    ...files,
  });
const announced = (old, current) => announcedIn(changesBetween(old, current, {}));

const OLD = tree('1.0.0', "'*rpm': 'int'", {
  'qemu-deprecated.texi': `@appendix Deprecated features
@section Command line options
@subsection -fan name=@var{name} (since 0.9.0)
@subsection -hum (since 1.0)
@appendix License
@section Terms
Free.`,
});
const NEW = tree('2.0.0', '', {
  'docs/about/deprecated.rst':
    chapter('Deprecated features', 'They go later.') +
    section('Command line options') +
    entry('``-fan name=``\\ *name* (since 0.9)', 'Old.') +
    entry('``-oil`` (since 0.8)', 'Forgotten.') +
    entry('``-device pump,fast=on|off`` (since 2.0)', 'Too fast.'),
  'docs/about/removed-features.rst':
    chapter('Removed features') +
    section('Command line options') +
    entry('``-hum`` (removed in 1.1)', 'It was loud.  Use ``-machine\nhum=off`` instead.') +
    section('QMP commands') +
    entry('``spin`` argument ``rpm`` (removed in 2.0)', 'Use ``speed`` instead.') +
    entry('``whirl`` argument ``rpm`` (removed in 2.0)') +
    section('Human Monitor Protocol (HMP) commands') +
    entry('``spin`` argument ``rpm`` (removed in 2.0)') +
    section('Nothing yet'),
});

test('the entries that the manual gained are listed, but not those that a finding covers', () => {
  const { announcements, advice } = announced(OLD, NEW);
  assert.equal(
    announcements.map(
      ({ kind, title, section, late }) => `${kind} ${section.slice(0, 5)} ${title}${late ? ' late' : ''}`,
    ),
    [
      'removed Comma `-hum` (removed in 1.1)',
      'removed QMP c `whirl` argument `rpm` (removed in 2.0)',
      'removed Human `spin` argument `rpm` (removed in 2.0)',
      'deprecated Comma `-oil` (since 0.8) late',
      'deprecated Comma `-device pump,fast=on|off` (since 2.0)',
    ],
  );
  const [{ at, release, advice: instead }] = announcements;
  assert.equal(
    [at.file, at.line, release, instead],
    ['docs/about/removed-features.rst', 11, '1.1', 'Use `-machine hum=off` instead.'],
  );
  assert.equal(announcements.at(-1).names, ['-device', 'pump', 'fast']);
  assert.equal([...advice.values()], ['Use `speed` instead.']);
});

test('a page saved on Windows, or with a backquote too many, gives its entries', () => {
  const page = chapter('Removed features') + section('``Options such as ``-hum`` (removed in 2.0)');
  const current = tree('2.0.0', "'*rpm': 'int'", {
    'docs/about/removed-features.rst': page.replaceAll('\n', '\r\n'),
  });
  assert.equal(
    announced(OLD, current).announcements.map(({ title }) => title),
    ['Options such as -hum (removed in 2.0)'],
  );
});

test('towards an older version nothing is announced', () => {
  assert.equal(announced(NEW, OLD).announcements, []);
});

test('a side that comes without the manual is named', () => {
  const { announcements, unchecked } = announced(tree('1.0.0', '', {}), NEW);
  assert.equal(
    [announcements, unchecked.map(({ why }) => why)],
    [[], ['qapi/qapi-schema.json comes without the manual']],
  );
});

test('hosts and user mode are left out, but for an option of the system emulator that is filed there', () => {
  const manual =
    chapter('Deprecated features') +
    section('User-mode emulator command line arguments') +
    entry('``-p`` (since 2.0)') +
    entry('``-runas`` (since 2.0)') +
    section('Host Architectures') +
    entry('Abacus hosts (since 2.0)');
  const { announcements } = announced(OLD, tree('2.0.0', '', { 'docs/about/deprecated.rst': manual }));
  assert.equal(
    announcements.map(({ names, section }) => [names, section]),
    [[['-runas'], 'System emulator command line arguments']],
  );
});

test('a revision from before the manual had its lists gains all their entries', () => {
  const repository = Sandbox.repository({ 'qapi/qapi-schema.json': "{ 'command': 'spin' }" }, 'v1.0.0');
  const { announcements, unchecked } = announced(
    repository.inside(() => loadSchema('v1.0.0')),
    NEW,
  );
  assert.equal([announcements.length, unchecked], [7, []]);
});

test.run();
