// Puts one release into the table, or takes one out. The other releases are taken from the table itself.
import { inputError } from '../../lib/base/diagnostic.js';
import { COLUMNS, RELEASES_FILE, type FactFile } from '../../lib/qemu/timeline/format.js';
import { isWithin, NO_TARGET, printSpans, rankOf, targetsOf } from '../../lib/qemu/timeline/spans.js';
import { Table } from '../../lib/qemu/timeline/table.js';
import type { Fact, Measurement } from './facts.js';
import { unsureIn } from './hardware/trust.js';

export const EMPTY_TABLE = new Table(() => '');

/** The text of each file by its name. */
export type Texts = Map<string, string>;

/** By line and target, the releases. */
type Lines = Map<string, Map<string, Set<string>>>;

function lineOf(fact: Fact, file: FactFile): string {
  const wrong = fact.find((column) => /[^ -~]/.test(column));
  if (wrong === undefined && /^[$-~]/.test(fact[0] ?? '')) return fact.join('\t');
  throw inputError('timeline', `${file}.tsv cannot hold ${JSON.stringify(wrong ?? fact[0])}`);
}

function releasesOf(lines: Lines, line: string, target: string): Set<string> {
  const byTarget = lines.get(line) ?? lines.set(line, new Map()).get(line)!;
  return byTarget.get(target) ?? byTarget.set(target, new Set()).get(target)!;
}

function linesIn(table: Table, file: FactFile, releases: readonly string[]): Lines {
  const lines: Lines = new Map();
  for (const { columns, spans } of table.rows(file, [])) {
    for (const target of targetsOf(spans)) {
      const had = releasesOf(lines, columns.join('\t'), target);
      for (const each of releases) if (isWithin(spans, each, target)) had.add(each);
    }
  }
  return lines;
}

function textOf(file: FactFile, lines: Lines, releases: readonly string[]): string {
  const whole = [...lines].flatMap(([line, byTarget]) => {
    const spans = printSpans(byTarget, releases);
    return spans === '' ? [] : `${line}\t${spans}\n`;
  });
  return `# ${COLUMNS[file]}, releases\n${whole.sort().join('')}`;
}

/** `entry` is the rest of the release's line in the list of releases. With null, the release is left out. */
function rewritten(
  table: Table,
  release: string,
  entry: string | null,
  measured: readonly Measurement[],
): Texts {
  const entries = new Map(
    [...table.coverage].map(([each, files]) => [each, `${files.join(' ')}\t${table.commitOf(each)}`]),
  );
  entries.delete(release);
  const others = [...entries.keys()];
  if (entry !== null) entries.set(release, entry);
  const releases = [...entries.keys()].sort((a, b) => rankOf(a) - rankOf(b));

  const listed = releases.map((each) => `${each}\t${entries.get(each)}\n`);
  const texts: Texts = new Map([
    [
      `${RELEASES_FILE}.tsv`,
      `# release, the files that were measured, the commit that was read\n${listed.join('')}`,
    ],
  ]);
  for (const file of Object.keys(COLUMNS) as FactFile[]) {
    const lines = linesIn(table, file, others);
    for (const { target, facts } of measured.filter((each) => each.file === file))
      for (const fact of facts) releasesOf(lines, lineOf(fact, file), target).add(release);
    texts.set(`${file}.tsv`, textOf(file, lines, releases));
  }
  const unsure = unsureIn(new Table((name) => texts.get(name)!));
  return texts.set('unsure.tsv', textOf('unsure', unsure, releases));
}

/** What the table had for that release is replaced. */
export function withRelease(
  table: Table,
  release: string,
  measured: readonly Measurement[],
  commit = '',
): Texts {
  const files = new Set(measured.flatMap(({ file, target }) => (target === NO_TARGET ? file : [])));
  return rewritten(table, release, `${[...files].sort().join(' ')}\t${commit}`, measured);
}

export function withoutRelease(table: Table, release: string): Texts {
  if (!table.coverage.has(release)) throw inputError('timeline', `the table has no release '${release}'`);
  return rewritten(table, release, null, []);
}
