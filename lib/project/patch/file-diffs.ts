// Cuts a patch into what it does to each file. Nothing here fails: what a flaw means depends on the file.
import type { BinaryPatch } from './binary.js';
import { decoded, type ByteText } from './byte-text.js';
import { HEADING, readHunk, type Hunk } from './hunks.js';
import { gitNameIn, nameIn, sideNameIn, withPrefix } from './names.js';

export interface FileDiff {
  /** With a prefix such as `a/`, which a diff of git's always has here; null for a file that is made, or deleted. */
  readonly from: string | null;
  readonly to: string | null;
  /** Where the two names are different files. */
  readonly move: 'rename' | 'copy' | null;
  /** The hunks of a link hold its target, and those of a submodule its commit. */
  readonly kind: 'file' | 'link' | 'submodule';
  /** It may make its file, since a plain diff need not say that it does. */
  readonly mayMake: boolean;
  readonly hunks: readonly Hunk[];
  readonly binary: BinaryPatch | null;
  /** Why it cannot be applied to anything. */
  readonly flaw: string | null;
  /** The flaw is not one of its kind, so lines of some other file may be lost in it. */
  readonly isDamaged: boolean;
}

export interface Diffs {
  readonly diffs: readonly FileDiff[];
  /** What seems to be part of a diff and could not be read, each as the rest of a sentence on the patch. */
  readonly doubts: readonly string[];
  /** It ends within a diff. */
  readonly isCut: boolean;
}

type Draft = { -readonly [K in keyof FileDiff]: FileDiff[K] } & { hunks: Hunk[] };

const KINDS: Readonly<Record<string, FileDiff['kind']>> = { 120000: 'link', 160000: 'submodule' };
const GIT_HEADER =
  /^(old mode|new mode|deleted file mode|new file mode|(?:rename|copy) (?:from|to|old|new)|(?:dis)?similarity index|index) (.*)/;

/** Below these, `git format-patch` indents text that is not to be applied. */
const COMMENTARY = /^(?:Interdiff|Range-diff|Notes)\b.*:$/;

/** Of a diff that is indented, quoted, coloured or cut apart, or that lies in a mail within the mail. */
const TRACE =
  // eslint-disable-next-line no-control-regex
  /^(?:\s|>|&gt;|\xc2?\xa0|\x1b\[[\d;]*m)*(?:diff --git |@@+ -\d+(?:,\d+)? )|^Content-Transfer-Encoding: *base64/i;

function draft(from: string | null, to: string | null, flaw: string | null = null): Draft {
  return {
    from,
    to,
    move: null,
    kind: 'file',
    mayMake: false,
    hunks: [],
    binary: null,
    flaw,
    isDamaged: false,
  };
}

class Reader {
  readonly diffs: Draft[] = [];
  readonly doubts = new Set<string>();
  isCut = false;

  private readonly lines: readonly ByteText[];
  private index = 0;
  private hasUnifiedDiff = false;
  private lastDiffLine: number | undefined;

  constructor(text: ByteText) {
    this.lines = text.replace(/\n$/, '').split('\n');
    while (this.index < this.lines.length) {
      if (this.readGitDiff() || this.readPlainDiff()) this.hasUnifiedDiff = true;
      else this.readOther();
    }
  }

  private peek(ahead = 0): ByteText {
    return this.lines[this.index + ahead]?.replace(/\r$/, '') ?? '';
  }

  /** Whether nothing but empty lines is left after some more. */
  private endsAfter(count: number): boolean {
    let next = this.index + count;
    while (this.lines[next]?.trim() === '') next++;
    return next >= this.lines.length;
  }

  private damage(diff: Draft, flaw: string): void {
    diff.flaw ??= flaw;
    diff.isDamaged = true;
  }

  private readGitDiff(): boolean {
    if (!this.peek().startsWith('diff --git ')) return false;
    if (!GIT_HEADER.test(this.peek(1)) && !this.peek(1).startsWith('--- ')) {
      this.isCut ||= this.endsAfter(2) && !this.peek(1).startsWith('--');
      return false;
    }
    const name = gitNameIn(this.peek().slice('diff --git '.length));
    const diff = draft(name, name);
    let [isMade, isDeleted, changesMode] = [false, false, false];
    let ids: string[] = [];
    for (this.index++; GIT_HEADER.test(this.peek()); this.index++) {
      const [, key = '', value = ''] = GIT_HEADER.exec(this.peek())!;
      if (key.startsWith('rename') || key.startsWith('copy')) {
        diff.move = key.startsWith('rename') ? 'rename' : 'copy';
        diff[/from|old/.test(key) ? 'from' : 'to'] = withPrefix(nameIn(value));
      } else diff.kind = KINDS[value.split(' ').at(-1)!] ?? diff.kind;
      if (key === 'index') ids = value.split(' ')[0]!.split('..');
      isMade ||= key === 'new file mode';
      isDeleted ||= key === 'deleted file mode';
      changesMode ||= key === 'new mode';
    }
    const sides = this.sides();
    if (sides && !diff.move)
      [diff.from, diff.to] = [sides[0] && (name ?? sides[0]), sides[1] && (name ?? sides[1])];
    if (isMade) diff.from = null;
    if (isDeleted) diff.to = null;

    if (sides) this.readHunks(diff);
    else if (this.peek() === 'GIT binary patch') this.readBinary(diff, ids);
    else if (this.peek().startsWith('Binary files ')) {
      if (!isDeleted) diff.flaw = 'it has no content; make it with git diff --binary';
      this.index++;
    } else {
      // Only an empty file is made without a hunk, and `git diff -D` deletes any without one.
      const isEmpty = isMade && /^(?:e69de29|473a0f4)/.test(ids[1] ?? '');
      const isWhole = ids.length > 0 ? isEmpty || isDeleted : isMade || isDeleted || changesMode || diff.move;
      if (!isWhole || (diff.move && !(diff.from && diff.to))) this.lacksHunks(diff);
    }
    if (diff.from === null && diff.to === null) this.doubts.add('has a diff whose file has no readable name');
    else this.diffs.push(diff);
    return true;
  }

  private readPlainDiff(): boolean {
    if (!this.peek(2).startsWith('@@') && !this.endsAfter(2)) return false;
    const sides = this.sides();
    if (!sides) return false;
    const diff = draft(...sides);
    this.readHunks(diff);
    diff.mayMake = diff.hunks.length === 1 && diff.hunks[0]!.heading.startsWith('@@ -0,0 ');
    this.diffs.push(diff);
    return true;
  }

  /** The names in the lines `---` and `+++`, if those come next. */
  private sides(): [string | null, string | null] | null {
    const [from, to] = [this.peek(), this.peek(1)];
    if (!from.startsWith('--- ') || !to.startsWith('+++ ')) return null;
    this.index += 2;
    return [sideNameIn(from.slice(4)), sideNameIn(to.slice(4))];
  }

  private lacksHunks(diff: Draft): void {
    this.damage(diff, 'it has no hunk of a unified diff');
    this.isCut ||= this.endsAfter(1);
  }

  private readHunks(diff: Draft): void {
    if (!HEADING.test(this.peek())) return this.lacksHunks(diff);
    while (HEADING.test(this.peek())) {
      const { hunk, end, isWhole } = readHunk(this.lines, this.index);
      diff.hunks.push(hunk);
      this.index = end;
      if (isWhole) continue;
      this.damage(diff, `the hunk ${hunk.heading} does not have the lines that it counts`);
      this.isCut ||= this.endsAfter(0);
    }
  }

  private readBinary(diff: Draft, ids: readonly string[]): void {
    const lines: ByteText[] = [];
    for (this.index++; this.peek() !== ''; this.index++) lines.push(this.peek());
    diff.binary = { ids, lines };
    this.isCut ||= this.index >= this.lines.length && lines.length < 2;
  }

  /** A line of the message, or of a diff that cannot be applied. */
  private readOther(): void {
    const [line, next] = [this.peek(), this.peek(1)];
    const last = this.diffs.at(-1);
    if (last && last.hunks.length > 0 && HEADING.test(line)) {
      this.damage(last, `other text stands before the hunk ${HEADING.exec(line)![0]}`);
      return this.readHunks(last);
    }
    const unusable = unusableDiff(line, next);
    if (unusable) this.diffs.push(unusable);
    else if (TRACE.test(line)) this.doubts.add('has a diff that is indented, quoted or damaged');
    else if (line.trimEnd() === '---' && !this.hasUnifiedDiff && this.hasDiffAhead()) {
      // All so far was the commit message, which may quote anything.
      this.diffs.length = 0;
      this.doubts.clear();
    }
    this.index++;
    if (COMMENTARY.test(line))
      while (this.index < this.lines.length && /^(?: |$)/.test(this.peek())) this.index++;
  }

  private hasDiffAhead(): boolean {
    this.lastDiffLine ??= this.lines.findLastIndex((line) => /^(?:diff --git|\+\+\+) /.test(line));
    return this.index < this.lastDiffLine;
  }
}

/** What `diff` prints where it writes no unified diff. */
function unusableDiff(line: ByteText, next: ByteText): Draft | null {
  if (line.startsWith('*** ') && next.startsWith('--- '))
    return draft(
      sideNameIn(line.slice(4)),
      sideNameIn(next.slice(4)),
      'it is a context diff; make it with diff -u',
    );
  const lone = /^Only in (.*?): (.*)/.exec(line);
  if (lone) {
    const name = decoded(`${lone[1]}/${lone[2]}`);
    return draft(name, name, 'only one side of the diff had this file; make it with diff -N');
  }
  const [, from, to] =
    /^(?:Binary files|Files|Symbolic links) (.*?) and (.*) differ$/.exec(line) ??
    /^File (.*?) is a [a-z ]+ while file (.*) is a /.exec(line) ??
    (/^\d+(?:,\d+)?[acd]/.test(next) ? /^diff .*?(\S+) (\S+)$/.exec(line) : null) ??
    [];
  return from && to ? draft(nameIn(from), nameIn(to), 'it is no unified diff; make it with diff -au') : null;
}

/** The summary that git writes above a diff shows one that was cut between two hunks. */
function isShortOfSummary(text: ByteText, diffs: readonly FileDiff[]): boolean {
  const summaries = [...text.matchAll(/^---\r?\n(?:(?!diff ).*\r?\n)*? (\d+) files? changed(.*)/gm)];
  const [, files = '0', rest = ''] = summaries.at(-1) ?? [];
  const insertions = Number(/(\d+) insertion/.exec(rest)?.[1] ?? 0);
  const deletions = Number(/(\d+) deletion/.exec(rest)?.[1] ?? 0);
  const signs = diffs.flatMap(({ hunks }) => hunks.flatMap(({ lines }) => lines.map((line) => line[0])));
  const count = (sign: string): number => signs.filter((each) => each === sign).length;
  const hidesLines = diffs.some(({ to, hunks }) => to === null && hunks.length === 0);
  return diffs.length < Number(files) || count('+') < insertions || (count('-') < deletions && !hidesLines);
}

export function fileDiffsIn(text: ByteText): Diffs {
  const { diffs, doubts, isCut } = new Reader(text);
  const isSound = diffs.length > 0 && !diffs.some(({ isDamaged }) => isDamaged);
  if (isSound && isShortOfSummary(text, diffs)) doubts.add('has fewer changes than its summary counts');
  return { diffs, doubts: [...doubts], isCut };
}
