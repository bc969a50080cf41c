// Times whole processes. docs/performance.md has the method and the figures.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import yargs from 'yargs';
import { count } from '../../lib/base/markup/markup.js';
import { textTable } from '../../lib/base/markup/table.js';
import { filesIn } from '../conformance/tool.js';
import { START_SCRIPT } from '../start-script.js';
import { deviceJobs } from './devices.js';
import { explainJobs, explainLogJob } from './explain.js';
import { MAILBOX, savedSeries, SERIES } from './mailbox.js';
import { measure, ours, OUTPUT, SCRATCH, type Job, type Measurement } from './measure.js';
import { reviewJobs } from './review.js';
import { keystrokes } from './page.js';
import { projectJobs, scanGrowthJobs, scanJobs } from './scan.js';
import { conversation, SHAPES } from './shapes.js';

const PARTS = [
  'releases',
  'history',
  'devices',
  'review',
  'traffic',
  'mailbox',
  'users',
  'clients',
  'page',
  'scale',
] as const;

const { peer, python, data, clone, project, projects, base, rounds, only } = yargs(process.argv.slice(2))
  .scriptName('npm run bench --')
  .options({
    peer: { type: 'string', describe: "QEMU's scripts/qapi-gen.py" },
    python: { type: 'string', default: existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3' },
    data: { type: 'string', default: '../shared/qemu', describe: 'A folder with releases/' },
    clone: {
      type: 'string',
      describe: "A clone of QEMU's whole history, with its release tags and master checked out",
    },
    project: { type: 'string', describe: 'A repository for scan' },
    projects: { type: 'string', describe: 'A folder with more of them, each in OWNER/NAME/' },
    base: { type: 'string', describe: "Another build's dist/qapi-compat.cjs, to time beside this one" },
    rounds: {
      type: 'number',
      default: 15,
      describe: 'Runs of each job on the releases; those in the clone get half, and the others a fifth',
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

const emptyNode = (): Job => ({ command: [process.execPath, saved('empty.cjs', '')] });

/** A job, and how many versions of a schema it reads. */
type Row = [title: string, job: Job, peerRuns: number];

const newestRoot = (): string =>
  join(resolve(data), 'releases', filesIn(data, 'releases').at(-1)!, 'qapi/qapi-schema.json');

/** Each ratio is beside as many runs of the peer as the job has versions. */
function besidePeer(given: readonly Row[], times: number): void {
  const rows: Row[] = [...given, ['an empty Node', emptyNode(), 0]];
  if (peer)
    rows.push(['qapi-gen.py -b', { command: [python, resolve(peer), '-b', '-o', OUTPUT, newestRoot()] }, 0]);
  const jobs = rows.map(([, job]) => job);
  const results = measure(jobs, times);
  const ratio = ({ seconds }: Measurement, runs: number): string =>
    peer && runs > 0
      ? `${((runs * results.at(-1)!.seconds) / seconds).toFixed(1)}x, beside ${count(runs, 'run')}`
      : '';
  show(
    rows.map(([title, , runs], index) => [title, ...cells(results[index]!), ratio(results[index]!, runs)]),
    peer ? 'Faster than the peer' : '',
  );
  besideBase(given.filter(([title, , runs]) => title.startsWith('check') && runs === 2));
}

function releases(): void {
  const names = filesIn(data, 'releases').slice(-2);
  const folders = names.map((name) => join(data, 'releases', name));
  besidePeer(
    [
      [`gen -b, ${names[1]}`, ours('gen', '-b', '-o', OUTPUT, newestRoot()), 1],
      [`check ${names.join(' ')}, folders`, ours('check', ...folders), 2],
      ['the same with --no-verify', ours('check', ...folders, '--no-verify'), 2],
      [`check ${names[1]} against itself`, ours('check', folders[1]!, folders[1]!), 2],
    ],
    rounds,
  );
}

function history(): void {
  const git = (...args: string[]): string => execFileSync('git', args, { cwd: clone, encoding: 'utf8' });
  const commits = Number(git('rev-list', '--count', 'v10.2.0..HEAD', '--', 'qapi'));
  const versions = filesIn(data, 'releases').length;
  const log = saved(
    'client.qmp',
    '{"execute": "query-cpus-fast"}\n{"execute": "migrate", "arguments": {"uri": "x", "inc": true}}\n',
  );
  const row = (line: string, runs: number, ...more: string[]): Row => [
    line,
    { ...ours(...line.split(' '), ...more), folder: clone },
    runs,
  ];
  besidePeer(
    [
      row('check aed97f0563^ aed97f0563', 2),
      row('check v9.0.0 v9.1.0', 2),
      row('check --against v10.2.0 --each-commit', commits + 1),
      row('check --against v10.2.0 --preset qemu', 0),
      row('audit v10.2.0', versions),
      row('since v10.2.0', versions),
      row('supports', 0, log),
    ],
    Math.ceil(rounds / 2),
  );
}

function devices(): void {
  const yardstick = 'qemu on a schema commit';
  const rows = deviceJobs(clone!).flatMap(({ title, jobs }) =>
    paired(`qemu-full, ${title}`, yardstick, jobs, fewRounds),
  );
  show(rows, 'Time beside it');
}

function review(): void {
  const rows = reviewJobs(clone!).flatMap(({ title, jobs }) =>
    paired(`--review, ${title}`, 'the same without it', jobs, rounds),
  );
  show(rows, 'Time beside it');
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
  const log = saved('polling.log', '{"execute":"query-cpus"}\n{"return":[]}\n'.repeat(700_000));
  const jobs = [ours('scan', log), ours('validate', 'qemu@latest', log)];
  show(paired('scan, a log with 700,000 uses', 'validate', jobs, 1), 'Time beside the yardstick');
}

function mailbox(): void {
  const rows = SERIES.flatMap((series, index) => {
    const folder = savedSeries(join(SCRATCH, `series-${index}`), series);
    const jobs = ['new', MAILBOX].map((side) => ({ ...ours('check', 'old', side), folder }));
    const [revisions, mails] = measure(jobs, Math.ceil(rounds / 2)) as [Measurement, Measurement];
    return [
      [`check, ${series.title}, as two revisions`, ...cells(revisions), ''],
      ['the same as a mailbox', ...cells(mails), `${(mails.seconds / revisions.seconds).toFixed(1)}x`],
    ];
  });
  show(rows, 'Time beside the revisions');
}

/** The first job beside the second, which is its yardstick. */
function paired(title: string, yardstick: string, jobs: readonly Job[], times: number): string[][] {
  const [own, other] = measure(jobs, times) as [Measurement, Measurement?];
  return [
    [title, ...cells(own), other ? `${(own.seconds / other.seconds).toFixed(2)}x` : ''],
    ...(other ? [[`  ${yardstick}`, ...cells(other), '']] : []),
  ];
}

function users(): void {
  const supports = { ...ours('supports', saved('start.sh', START_SCRIPT)), folder: SCRATCH };
  const scans = project === undefined ? [] : scanJobs(project);
  show(
    [
      ...paired('supports, a start script', 'an empty Node', [supports, emptyNode()], rounds),
      ...scans.flatMap(({ title, jobs }) => paired(`scan, ${title}`, 'ripgrep', jobs, Math.ceil(rounds / 2))),
      ...explainJobs().flatMap(([title, job]) => paired(title, 'an empty Node', [job, emptyNode()], rounds)),
      ...paired('explain, a log of 60 MB', '', [explainLogJob()], fewRounds),
      ...scanGrowthJobs().flatMap(({ title, jobs }) =>
        paired(`scan, ${title}`, 'a tenth of them', jobs, Math.ceil(rounds / 2)),
      ),
    ],
    'Time beside the yardstick',
  );
  besideBase([['supports, a start script', supports], ...explainJobs()]);
}

function clients(): void {
  const rows = projectJobs(projects!, base).map(({ title, jobs }) => ({
    title,
    results: measure(jobs, fewRounds),
  }));
  const together = rows[0]!.results.map((_, index) => ({
    seconds: rows.reduce((sum, { results }) => sum + results[index]!.seconds, 0),
    mebibytes: Math.max(...rows.map(({ results }) => results[index]!.mebibytes)),
  }));
  show(
    [...rows, { title: 'together', results: together }].map(({ title, results: [own, ...others] }) => [
      `scan, ${title}`,
      ...cells(own!),
      others
        .map(({ seconds }) => `${(own!.seconds / seconds).toFixed(2)}x of ${seconds.toFixed(2)} s`)
        .join(', '),
    ]),
    `Time beside ${base === undefined ? '' : 'the other build, and '}ripgrep`,
  );
}

function besideBase(rows: readonly (readonly [title: string, job: Job, ...unknown[]])[]): void {
  if (base === undefined) return;
  const other = ({ command, folder }: Job): Job => ({ command: command.with(1, resolve(base)), folder });
  show(
    rows.flatMap(([title, job]) => paired(title, 'the other build', [job, other(job)], rounds)),
    'Time beside the other build',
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
  const needsData = part === 'releases' || part === 'history';
  if (needsData && !existsSync(join(data, 'releases')))
    console.log(`Left out: ${part}, as there is no ${join(data, 'releases')}.\n`);
  else if ((part === 'history' || part === 'devices' || part === 'review') && !clone)
    console.log(`Left out: ${part}, which needs --clone.\n`);
  else if (part === 'clients' && !projects) console.log(`Left out: ${part}, which needs --projects.\n`);
  else
    await { releases, history, devices, review, traffic, mailbox, users, clients, page: keystrokes, scale }[
      part
    ]();
}
