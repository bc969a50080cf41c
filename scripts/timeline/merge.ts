// Puts one release into the table. The other releases are taken from the table itself.
import { inputError } from '../../lib/base/diagnostic.js';
import { COLUMNS, FILES_BY_TARGET, RELEASES_FILE, type FactFile } from '../../lib/qemu/timeline/format.js';
import { TARGETS } from '../../lib/qemu/timeline/releases.js';
import { isWithin, printSpans, rankOf } from '../../lib/qemu/timeline/spans.js';
import { Table } from '../../lib/qemu/timeline/table.js';
import type { Fact, Measurement } from './facts.js';

export const EMPTY_TABLE = new Table(() => '');

const partOf = ({ file, target }: Measurement): string => (FILES_BY_TARGET.includes(file) ? target : file);

function lineOf(fact: Fact, file: FactFile): string {
  const wrong = fact.find((column) => /[^ -~]/.test(column));
  if (wrong === undefined && /^[$-~]/.test(fact[0] ?? '')) return fact.join('\t');
  throw inputError('timeline', `${file}.tsv cannot hold ${JSON.stringify(wrong ?? fact[0])}`);
}

/** The text of each file by its name. What the table had for that release is replaced. */
export function withRelease(
  table: Table,
  release: string,
  measured: readonly Measurement[],
): Map<string, string> {
  const coverage = new Map(table.coverage).set(release, [...new Set(measured.map(partOf))].sort());
  const releases = [...coverage.keys()].sort((a, b) => rankOf(a) - rankOf(b));
  const others = releases.filter((each) => each !== release);
  const texts = new Map<string, string>();
  for (const file of Object.keys(COLUMNS) as FactFile[]) {
    const lines = new Map<string, Map<string, Set<string>>>();
    const releasesOf = (line: string, target: string): Set<string> => {
      const byTarget = lines.get(line) ?? lines.set(line, new Map()).get(line)!;
      return byTarget.get(target) ?? byTarget.set(target, new Set()).get(target)!;
    };
    for (const { columns, spans } of table.rows(file, [])) {
      for (const target of spans.keys()) {
        const had = releasesOf(columns.join('\t'), target);
        for (const each of others) if (isWithin(spans, each, target)) had.add(each);
      }
    }
    for (const { target, facts } of measured.filter((each) => each.file === file))
      for (const fact of facts) releasesOf(lineOf(fact, file), target).add(release);
    const whole = [...lines].flatMap(([line, byTarget]) => {
      const spans = printSpans(byTarget, releases);
      return spans === '' ? [] : `${line}\t${spans}\n`;
    });
    texts.set(`${file}.tsv`, `# ${COLUMNS[file]}, releases\n${whole.sort().join('')}`);
  }
  const listed = releases.map((each) => `${each}\t${coverage.get(each)!.join(' ')}\n`);
  return texts.set(
    `${RELEASES_FILE}.tsv`,
    `# release, the files and targets that were measured\n${listed.join('')}`,
  );
}

/** The targets that the release before has, and this one lacks. Each of their facts would seem to end there. */
export function targetsLacking(table: Table, release: string, measured: readonly Measurement[]): string[] {
  const nearest = [...table.coverage.keys()].findLast((each) => rankOf(each) <= rankOf(release));
  const parts = new Set(measured.map(partOf));
  return TARGETS.filter((target) => table.covers(nearest ?? '', target) && !parts.has(target));
}
