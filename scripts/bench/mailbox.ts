// Long series of patches on one module, as commits and as a mailbox.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PATCHES = 500;
export const MAILBOX = 'series.mbox';

export interface Series {
  readonly title: string;
  /** The definitions after some of the patches. */
  readonly after: (patches: number) => string;
}

const lines = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${make(index)}\n`).join('');

const COMMENTS = lines(
  3000,
  (n) => `# A line of documentation, number ${n}, as a large module has thousands.`,
);

export const SERIES: readonly Series[] = [
  {
    title: `${PATCHES} new commands`,
    after: (patches) => lines(patches + 1, (n) => `{ 'command': 'set-${n}' }`),
  },
  {
    title: `${PATCHES} new members and one break`,
    after: (patches) =>
      `{ 'command': 'set', 'data': {\n${lines(patches, (n) => `  '*limit-${n}': 'int',`)}  'id': 'str' } }\n` +
      (patches < PATCHES * 0.7 ? "{ 'command': 'get' }\n" : ''),
  },
];

/** Makes a repository with the branches `old` and `new`, and the mailbox of what lies between. Returns its folder. */
export function savedSeries(folder: string, { after }: Series): string {
  mkdirSync(folder);
  const git = (args: readonly string[], input = ''): Buffer =>
    execFileSync('git', args, { cwd: folder, input, maxBuffer: Infinity });
  const data = (text: string): string => `data ${text.length}\n${text}`;
  const commits = lines(
    PATCHES + 1,
    (n) =>
      `commit refs/heads/new\nmark :${n + 1}\ncommitter bench <bench@example.invalid> 0 +0000\n${data(`Change ${n}\n`)}` +
      `M 100644 inline qapi/qapi-schema.json\n${data(COMMENTS + after(n))}`,
  );
  git(['init', '-q']);
  git(['fast-import', '--quiet'], `${commits}reset refs/heads/old\nfrom :1\n`);
  writeFileSync(join(folder, MAILBOX), git(['format-patch', '--stdout', 'old..new']));
  return folder;
}
