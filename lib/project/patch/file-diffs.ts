// Cuts a patch into what it does to each file. Nothing here fails: a flaw matters only in a file that is read.

export interface FileDiff {
  /** As written, with any `a/` or `b/`; null for a file that is made, or deleted. */
  readonly from: string | null;
  readonly to: string | null;
  /** Where the two names are different files. */
  readonly move: 'rename' | 'copy' | null;
  readonly hunks: readonly string[];
  /** Why it cannot be applied to anything. */
  readonly flaw: string | null;
}

type Draft = { -readonly [K in keyof FileDiff]: FileDiff[K] } & { hunks: string[] };

const HUNK = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;
const GIT_NAMES = /^diff --git ("[^"]*"|\S+|.*?) ("[^"]*"|\S+|b\/.*)$/;

function nameIn(text: string): string | null {
  const name = text
    .replace(/\t.*/, '')
    .trim()
    .replace(/^"(.*)"$/, '$1');
  return name === '/dev/null' ? null : name;
}

export function fileDiffsIn(text: string): FileDiff[] {
  const lines = text.replace(/\n$/, '').split('\n');
  const diffs: Draft[] = [];
  /** The diff that further lines belong to. */
  let open: Draft | null = null;
  const start = (from: string | null, to: string | null, flaw: string | null = null): Draft =>
    diffs[diffs.push({ from, to, move: null, hunks: [], flaw }) - 1]!;

  for (let index = 0; index < lines.length; index++) {
    const [line, next = ''] = [lines[index]!, lines[index + 1]];
    let match;
    if ((match = GIT_NAMES.exec(line))) {
      open = start(nameIn(match[1]!), nameIn(match[2]!));
    } else if (line.startsWith('--- ') && next.startsWith('+++ ')) {
      const [from, to] = [nameIn(line.slice(4)), nameIn(lines[++index]!.slice(4))];
      const last = diffs.at(-1);
      const hasHeader = last?.hunks.length === 0 && (last.to === to || last.from === from);
      open = hasHeader ? Object.assign(last, { from, to }) : start(from, to);
      if (!HUNK.test(lines[index + 1] ?? '')) open.flaw = 'it has no hunk of a unified diff';
    } else if (line.startsWith('*** ') && next.startsWith('--- ')) {
      open = start(
        nameIn(line.slice(4)),
        nameIn(next.slice(4)),
        'it is a context diff; make it with diff -u',
      );
    } else if ((match = /^Only in (.*): (.*)/.exec(line))) {
      const name = `${match[1]}/${match[2]}`;
      start(name, name, 'only one side of the diff had this file; make it with diff -N');
    } else if (open && HUNK.test(line)) {
      index = readHunk(lines, index, open);
    } else if (open?.hunks.length === 0) {
      if (/^(?:rename|copy) from /.test(line)) open.move = line.startsWith('r') ? 'rename' : 'copy';
      else if (line.startsWith('new file mode ')) open.from = null;
      else if (line.startsWith('deleted file mode ')) open.to = null;
      else if (/^(?:GIT binary patch|Binary files )/.test(line)) open.flaw = 'it is a binary patch';
    }
  }
  return diffs;
}

/** Returns the index of the hunk's last line. */
function readHunk(lines: readonly string[], first: number, diff: Draft): number {
  const [heading, oldCount = '1', newCount = '1'] = HUNK.exec(lines[first]!)!;
  let [before, after, index] = [Number(oldCount), Number(newCount), first + 1];
  const body = [heading];
  for (; index < lines.length && (before > 0 || after > 0 || lines[index]!.startsWith('\\')); index++) {
    // Mail programs drop the space of an empty line.
    const line = lines[index] || ' ';
    if (!' +-\\'.includes(line[0]!)) break;
    if (line[0] === ' ' || line[0] === '-') before--;
    if (line[0] === ' ' || line[0] === '+') after--;
    body.push(line);
  }
  const goesOn = /^(?:\+|-(?!- ?$|--(?: |$))| +\S)/.test(lines[index] ?? '');
  if (before !== 0 || after !== 0 || goesOn)
    diff.flaw ??= `the hunk ${heading} does not have the lines that it counts`;
  diff.hunks.push(`${body.join('\n')}\n`);
  return index - 1;
}
