// Every library that goes into dist/ passes through here, since its licence asks that its notice go with each copy.
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { buildSync, type BuildOptions, type BuildResult } from 'esbuild';

/** The folders of the packages from which something was taken. */
const taken = new Set<string>();

function note(path: string): void {
  const folder = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
  if (folder) taken.add(folder);
}

export function bundle(options: BuildOptions): BuildResult {
  const result = buildSync({ ...options, metafile: true });
  for (const { inputs } of Object.values(result.metafile.outputs)) Object.keys(inputs).forEach(note);
  return result;
}

export function copyOfLibrary(from: string, to: string): void {
  copyFileSync(from, to);
  note(from);
}

/** Where a package has no file for its licence, its manifest speaks for it. */
function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8').replaceAll('\r', '').trim());
  if (texts.length === 0 && !(license && author)) throw new Error(`${folder} does not tell its licence`);
  return `${name} ${version}\n\n${texts.join('\n\n') || `${license}, by ${author.name ?? author}`}\n`;
}

/** For all that was bundled or copied so far. */
export function notices(): string {
  const all = [...new Set([...taken].map(noticeOf))].sort();
  return ['The files in this folder hold parts of these libraries.\n', ...all].join(`\n${'-'.repeat(70)}\n`);
}
