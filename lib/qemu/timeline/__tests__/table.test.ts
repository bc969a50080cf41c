import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forAll } from '../../../__tests__/random/seeded.js';
import { refusal } from '../../../__tests__/support/schemas.js';
import { packagedFolder } from '../files.js';
import { COLUMNS } from '../format.js';
import { isWithin, parseSpans, printSpans, targetsOf } from '../spans.js';
import { packagedTable, Table, tableIn } from '../table.js';

const RELEASES = ['2.9', '2.10', '3.0', '9.2', '10.0'];

test('spans are short, and stay open at the newest release', () => {
  const print = (byTarget) =>
    printSpans(new Map(Object.entries(byTarget).map(([key, list]) => [key, new Set(list)])), RELEASES);
  assert.is(print({ '': ['2.9', '2.10', '9.2', '10.0'] }), '2.9-2.10,9.2-');
  assert.is(print({ c: ['3.0'], b: ['10.0'], a: ['3.0'], d: [] }), 'a,c:3.0 b:10.0-');
});

test('spans are read back as they were written', () => {
  forAll(100, (dice) => {
    const byTarget = new Map(
      ['a', 'b'].map((target) => [target, new Set(RELEASES.filter((_, index) => index === 2 || dice(2)))]),
    );
    const spans = parseSpans(printSpans(byTarget, RELEASES));
    for (const [target, releases] of byTarget)
      assert.equal(
        RELEASES.filter((release) => isWithin(spans, release, target)),
        [...releases],
      );
  });
});

test('a search finds what a pass over all lines does', () => {
  const WORDS = ['a', 'a b', 'a-b', 'ab', 'B', '~', ''];
  forAll(200, (dice) => {
    const word = () => WORDS[dice(WORDS.length)];
    const lines = Array.from(
      { length: dice(12) },
      () => `${word() || 'c'}\t${word()}\t${word()}\t2.9-`,
    ).sort();
    const table = new Table(() => ['# head', ...lines].join(dice(2) ? '\n' : '\r\n') + (dice(2) ? '\n' : ''));
    const key = Array.from({ length: dice(3) }, word);
    assert.equal(
      table.rows('types', key).map(({ columns }) => columns),
      lines
        .map((line) => line.split('\t').slice(0, -1))
        .filter((columns) => key.every((part, index) => columns[index] === part)),
    );
  });
});

test('a name does not reach into the next column or line', () => {
  const table = new Table(() => 'fan\tdevice\t\t2.9-\nlamp\tdevice\t\t2.9-\n');
  assert.is(table.rows('types', ['fan']).length, 1);
  for (const name of ['fan\tdevice', 'fan\n', 'fa', '', 'fän']) assert.equal(table.rows('types', [name]), []);
});

test('a damaged or missing table is an error that names the place', () => {
  assert.match(
    refusal(() => new Table(() => '# head\nfan\tsoon\n').rows('types', ['fan'])),
    /^types.tsv:2:1: .* damaged/,
  );
  assert.match(
    refusal(() => tableIn('nowhere').coverage),
    /nowhere\/releases.tsv': no such file/,
  );
});

test('the packaged table is sorted ASCII, and gives no name two forms in one release', () => {
  const table = packagedTable();
  const releases = [...table.coverage.keys()];
  for (const file of Object.keys(COLUMNS)) {
    const lines = readFileSync(`${packagedFolder()}/${file}.tsv`, 'utf8').trimEnd().split(/\r?\n/);
    assert.equal(
      lines.filter((line, index) => /[^\t -~]/.test(line) || (index > 0 && line <= lines[index - 1])),
      [],
      file,
    );
    const seen = new Set();
    for (const { columns, spans } of table.rows(file, [])) {
      const width =
        columns[0] === 'part'
          ? 4
          : /^(?:monitor|agent|parameters|properties|misread|unsure)$/.test(file)
            ? 2
            : 1;
      for (const target of targetsOf(spans)) {
        for (const release of releases.filter((each) => isWithin(spans, each, target))) {
          const key = `${file} ${columns.slice(0, width)} ${target} ${release}`;
          if (seen.has(key)) assert.unreachable(key);
          seen.add(key);
        }
      }
    }
  }
});

test.run();
