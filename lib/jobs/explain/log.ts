// Each distinct error and warning of QEMU's among the lines of a log.
import { CAUSE_LINES } from '../../qemu/errors/causes.js';
import { BUS_LINES } from '../../qemu/errors/buses.js';
import { NAME_LINES } from '../../qemu/errors/names.js';
import { NO_COMPLAINT, SPEAKER, WRAPPER } from '../../qemu/errors/speakers.js';
import type { Version } from '../../qemu/version.js';
import { explainLine, LONGEST_TERM, notesOn, type Explanation } from './answer.js';
import { diagnose, NOT_OURS } from './diagnosis/diagnose.js';
import type { Installed } from './diagnosis/diagnosis.js';
import { plainTextOf, readErrorLine, targetIn, versionIn } from './diagnosis/line.js';

export interface LogProblem extends Pick<Explanation, 'term' | 'diagnoses' | 'meanings'> {
  /** Where it first stands, and on how many lines. */
  readonly line: number;
  readonly count: number;
}

export interface LogExplanation {
  readonly reportVersion: 1;
  /** It fails if the log has errors, and a cause is known for none of them. */
  readonly verdict: 'pass' | 'fail';
  readonly file: string;
  readonly lines: number;
  /** In the order of the log. */
  readonly problems: readonly LogProblem[];
  /** The lines that may be errors, and came after the most distinct ones that are explained. */
  readonly leftOut: number;
  readonly notes: readonly string[];
}

/** Of lines that differ in more than their times and numbers, so many are diagnosed. */
const MOST_DISTINCT = 2000;

/** Every line that is known has one of these, and most lines of a log have none. */
const TELLING =
  /(?:qemu[\w.-]*|kvm): |[Ee]rror|ERROR|not |n't |[Nn]o [\w'"\u2018]|[Ii]nvalid|[Uu]n(?:known|supported|able|expected|recognized)|[Dd]eprecated|disabled|[Ff]ailed|version|"qemu"|qemu-system-|already in use|limited to|overlap|requires|[Ee]xpect|without/;

/** A line that does not name QEMU counts only if it has a wording of QEMU's. */
const WORDINGS: readonly RegExp[] = [
  SPEAKER,
  WRAPPER,
  ...Object.values(BUS_LINES),
  ...[...NAME_LINES, ...CAUSE_LINES].map(({ pattern }) => pattern),
];

/** What is left of a line without the times, the ids and the counts in which its repeats differ. */
function gistOf(text: string): string {
  const start = [SPEAKER, WRAPPER].map((pattern) => text.search(pattern)).find((at) => at >= 0) ?? 0;
  return text
    .slice(start)
    .replace(/\d{4}-\d\d-\d\d[T ][\d:.,+]+Z?|\b\d\d:\d\d:\d\d[\d.]*|^\W*\w{3} +\d+ /g, '')
    .replace(/(?<![\w.'"-])(?:0x[\da-f]+|\d+)(?![\w.'"-])|"id": ?"[^"]*"/g, '#');
}

type Counted = { -readonly [Key in keyof LogProblem]: LogProblem[Key] };

export function explainLines(
  lines: Iterable<string>,
  { file = '', binaries = [] }: { file?: string; binaries?: readonly Installed[] } = {},
): LogExplanation {
  /** Null for a line that is none of QEMU's. */
  const byGist = new Map<string, Counted | null>();
  const byAnswer = new Map<string, Counted>();
  let [number, leftOut] = [0, 0];
  let [version, target]: [Version | null, string | null] = [null, null];

  function problemIn(whole: string, gist: string): Counted | null {
    const term = whole.trim();
    const line = readErrorLine(term, { version, target, binaries });
    const findings = diagnose(line);
    const { diagnoses, meanings } = explainLine(term, line, findings ?? { diagnoses: [NOT_OURS] });
    const isNamed =
      meanings.length > 0 || !['none', 'unnamed', 'typo', 'vendor'].includes(diagnoses[0]!.cause);
    if (!line.isOfQemu && !isNamed) return null;
    // A manager repeats what QEMU printed, with words of its own around it.
    const key = diagnoses[0]!.cause === 'none' ? gist : diagnoses[0]!.text;
    if (!byAnswer.has(key)) byAnswer.set(key, { line: number, count: 0, term, diagnoses, meanings });
    return byAnswer.get(key)!;
  }

  for (const given of lines) {
    number++;
    if (!TELLING.test(given)) continue;
    // The message stands at the end.
    const whole = given.slice(-LONGEST_TERM);
    const text = plainTextOf(whole);
    version = versionIn(text) ?? version;
    target = targetIn(text) ?? target;
    if (NO_COMPLAINT.test(text) || !WORDINGS.some((pattern) => pattern.test(text))) continue;
    const gist = gistOf(text);
    const key = `${version?.major}.${version?.minor} ${gist}`;
    if (!byGist.has(key) && byGist.size >= MOST_DISTINCT) leftOut++;
    else if (!byGist.has(key)) byGist.set(key, problemIn(whole, gist));
    const problem = byGist.get(key);
    if (problem) problem.count++;
  }
  const problems = [...byAnswer.values()];
  const isUnexplained =
    problems.length > 0 && problems.every(({ diagnoses }) => diagnoses[0]!.cause === 'none');
  return {
    reportVersion: 1,
    verdict: isUnexplained ? 'fail' : 'pass',
    file,
    lines: number,
    problems,
    leftOut,
    notes: notesOn(binaries),
  };
}
