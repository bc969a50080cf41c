// Prints how the findings of `scan` on some projects differ between two commits. docs/development.md says when to read it.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import yargs from 'yargs';
import type { Scan, ScanUse } from '../lib/index.js';

const args = yargs(process.argv.slice(2))
  .scriptName('npm run findings --')
  .options({
    projects: { type: 'string', demandOption: true, describe: 'A folder with projects in OWNER/NAME/' },
    old: { type: 'string', default: 'HEAD', describe: 'A commit' },
    new: { type: 'string', describe: 'A commit (default: the work tree)' },
    to: { type: 'string', default: '10.2', describe: 'A release that both commits know' },
    only: { type: 'string', default: '', describe: 'A pattern for OWNER/NAME' },
  })
  .strict()
  .parseSync();

const scratch = mkdtempSync(join(tmpdir(), 'qapi-compat-findings-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Gives the command's file. The work tree is built already. */
function built(commit: string | undefined, name: string): string {
  if (commit === undefined) return resolve('dist/qapi-compat.cjs');
  const folder = join(scratch, name);
  mkdirSync(folder);
  const archive = execFileSync('git', ['archive', '--end-of-options', commit], { maxBuffer: Infinity });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  const hasSamePackages = readFileSync(join(folder, 'package-lock.json')).equals(
    readFileSync('package-lock.json'),
  );
  if (hasSamePackages) symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  else execFileSync('npm', ['ci', '--silent', '--ignore-scripts'], { cwd: folder, stdio: 'inherit' });
  execFileSync('npm', ['run', '-s', 'build'], { cwd: folder, stdio: 'inherit' });
  return join(folder, 'dist/qapi-compat.cjs');
}

function describe({ title, state, role, guarded }: ScanUse): string {
  return [title, state, role !== 'code' && role, guarded && 'guarded'].filter(Boolean).join(', ');
}

/** One line for each use, and for each thing that was not checked. */
function findingsOf(command: string, project: string): Set<string> {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [command, 'scan', '--to', args.to, '--format', 'json'],
    {
      cwd: project,
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  if (status !== 0 && status !== 1) return new Set([`the scan failed: ${stderr.trim().split('\n')[0]}`]);
  const { uses, unchecked } = JSON.parse(stdout) as Scan;
  return new Set([
    ...uses.map((use) => `${use.file}:${use.line}:${use.column}: ${describe(use)}`),
    ...unchecked.map(({ what, why }) => `${what}: not checked: ${why}`),
  ]);
}

const foldersIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
const projects = foldersIn(args.projects)
  .flatMap((owner) => foldersIn(join(args.projects, owner)).map((name) => `${owner}/${name}`))
  .filter((project) => new RegExp(args.only).test(project));
const commands = [built(args.old, 'old'), built(args.new, 'new')];
let [gone, added] = [0, 0];
for (const project of projects) {
  const [before, after] = commands.map((command) => findingsOf(command, join(args.projects, project))) as [
    Set<string>,
    Set<string>,
  ];
  const [lost, won] = [
    [...before].filter((each) => !after.has(each)),
    [...after].filter((each) => !before.has(each)),
  ];
  const lines = [...lost.map((each) => `- ${each}`), ...won.map((each) => `+ ${each}`)];
  lines.sort((a, b) => a.slice(2).localeCompare(b.slice(2), 'en', { numeric: true }));
  if (lines.length > 0) console.log(`${project}\n${lines.join('\n')}\n`);
  [gone, added] = [gone + lost.length, added + won.length];
}
console.log(`In ${projects.length} projects, ${gone} findings are gone and ${added} are new.`);
