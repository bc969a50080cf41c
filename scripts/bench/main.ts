// Times whole processes. docs/performance.md has the method and the figures.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import yargs from 'yargs';
import { textTable } from '../../lib/base/markup/table.js';
import { filesIn } from '../conformance/tool.js';
import { measure, ours, OUTPUT, SCRATCH, type Job, type Measurement } from './measure.js';
import { conversation, SHAPES } from './shapes.js';

const PARTS = ['releases', 'history', 'traffic', 'scale'] as const;

const { peer, python, data, rounds, only } = yargs(process.argv.slice(2))
  .scriptName('npm run bench --')
  .options({
    peer: { type: 'string', describe: "QEMU's scripts/qapi-gen.py" },
    python: { type: 'string', default: existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3' },
    data: { type: 'string', default: '../shared/qemu', describe: 'A folder with releases/' },
    rounds: {
      type: 'number',
      default: 15,
      describe: 'Runs of each job on the releases; the others get a fifth',
    },
    only: { type: 'array', choices: PARTS, default: [...PARTS] },
  })
  .strict()
  .parseSync();
const fewRounds = Math.ceil(rounds / 5);

function cells({ seconds, mebibytes }: Measurement): string[] {
  return [`${seconds.toFixed(3)} s`, Number.isNaN(mebibytes) ? 'unknown' : `${mebibytes.toFixed(0)} MiB`];
}

function show(rows: readonly string[][], more: string): void {
  console.log(textTable([['Job', 'Median', 'Peak', more], ...rows]));
}

function saved(name: string, text: string): string {
  writeFileSync(join(SCRATCH, name), text);
  return join(SCRATCH, name);
}

/** Returns the path of the root file. */
function savedSchema(name: string, modules: readonly string[]): string {
  mkdirSync(join(SCRATCH, name), { recursive: true });
  modules.forEach((text, index) => saved(`${name}/m${index}.json`, text));
  return saved(`${name}/root.json`, modules.map((_, index) => `{ 'include': 'm${index}.json' }\n`).join(''));
}

function releases(): void {
  const names = filesIn(data, 'releases').slice(-2);
  const [old, current] = names.map((name) => join(data, 'releases', name, 'qapi/qapi-schema.json')) as [
    string,
    string,
  ];
  const jobs: [title: string, job: Job, peerRuns: number][] = [
    [`gen -b, ${names[1]}`, ours('gen', '-b', '-o', OUTPUT, current), 1],
    [`check ${names.join(' ')}`, ours('check', old, current), 2],
    ['the same with --no-verify', ours('check', old, current, '--no-verify'), 2],
    ['an empty Node', { command: [process.execPath, saved('empty.cjs', '')] }, 0],
  ];
  if (peer)
    jobs.push([`qapi-gen.py -b, ${names[1]}`, { command: [python, peer, '-b', '-o', OUTPUT, current] }, 0]);
  const commands = jobs.map(([, job]) => job);
  measure(commands, 1);
  const results = measure(commands, rounds);
  const ratio = ({ seconds }: Measurement, runs: number): string =>
    peer && runs > 0
      ? `${((runs * results.at(-1)!.seconds) / seconds).toFixed(1)}x, beside ${runs === 1 ? 'one run' : 'two runs'}`
      : '';
  show(
    jobs.map(([title, , runs], index) => [title, ...cells(results[index]!), ratio(results[index]!, runs)]),
    peer ? 'Faster than the peer' : '',
  );
}

function history(): void {
  const folder = join(SCRATCH, 'history');
  mkdirSync(folder);
  execFileSync(resolve(data, 'make-history'), [join(folder, 'qemu')], { stdio: 'ignore' });
  const jobs = ['since', 'audit', 'check --against HEAD'];
  const results = measure(
    jobs.map((job) => ({ ...ours(...job.split(' ')), folder: join(folder, 'qemu') })),
    fewRounds,
  );
  show(
    jobs.map((job, index) => [
      `${job}, ${filesIn(data, 'releases').length} releases`,
      ...cells(results[index]!),
      '',
    ]),
    '',
  );
}

function traffic(): void {
  const messages = 1_000_000;
  const job = ours(
    'validate',
    savedSchema('schema', SHAPES[0]!.modules(1, false)),
    saved('traffic', conversation(messages)),
  );
  const [result] = measure([job], fewRounds) as [Measurement];
  show(
    [[`validate ${messages} messages`, ...cells(result), (messages / result.seconds).toFixed(0)]],
    'Messages a second',
  );
}

function scale(): void {
  const rows = SHAPES.flatMap(({ title, sizes, modules }) => {
    const jobs = sizes.map((size) =>
      ours(
        'check',
        savedSchema(`old-${size}`, modules(size, false)),
        savedSchema(`new-${size}`, modules(size, true)),
      ),
    );
    const results = measure(jobs, fewRounds);
    return results.map((result, index) => {
      const growth = (key: keyof Measurement): string => (result[key] / results[index - 1]![key]).toFixed(1);
      return [
        `check, ${sizes[index]} ${title}`,
        ...cells(result),
        index === 0 ? '' : `${growth('seconds')}x time, ${growth('mebibytes')}x memory`,
      ];
    });
  });
  show(rows, 'For ten times the size');
}

console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}\n`);
for (const part of PARTS.filter((each) => only.includes(each))) {
  const needs = { releases: 'releases', history: 'make-history', traffic: null, scale: null }[part];
  if (needs && !existsSync(join(data, needs)))
    console.log(`Left out: ${part}, as there is no ${join(data, needs)}.\n`);
  else ({ releases, history, traffic, scale })[part]();
}
