// The answer to a name or to an error line. Nothing that this file reaches needs Node, so the page runs it too.
import { inputError } from '../../base/diagnostic.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { builtInReleases } from '../../releases/life/biography.js';
import { noteOnNewer } from '../../releases/life/status.js';
import { diagnose, NOT_OURS } from './diagnosis/diagnose.js';
import { describeInstalled, likely, type Diagnosis, type Installed } from './diagnosis/diagnosis.js';
import { readErrorLine, type ErrorLine, type Surroundings } from './diagnosis/line.js';
import type { Findings } from './diagnosis/retired.js';
import { find, type Found } from './lookup.js';
import {
  meaningOfRetirement,
  meaningOfStranger,
  meaningsOf,
  termOfMeaning,
  type Meaning,
} from './meaning.js';
import { nearNames } from './near.js';
import { questionsOnName } from './question.js';
import { isWhole, whole, WHOLE_KINDS } from './terms.js';

export interface Explanation {
  readonly reportVersion: 1;
  /** It fails if no release is known to have had the term, and no other cause is known for the line. */
  readonly verdict: 'pass' | 'fail';
  readonly term: string;
  /** The built-in releases, oldest first. */
  readonly releases: readonly string[];
  /** For an error line, the likeliest first. Empty for a name. */
  readonly diagnoses: readonly Diagnosis[];
  /** What stands by itself comes first, and then what was deprecated or removed. */
  readonly meanings: readonly Meaning[];
  /** Where there is no meaning: names that are spelt much like the term. */
  readonly near: readonly string[];
  readonly notes: readonly string[];
}

export const LONGEST_TERM = 10_000;

function ranked({ terms = [], usages = [] }: Partial<Found>, withChanges: boolean): Meaning[] {
  const rank = ({ kind, advice, deprecatedIn, removedIn }: Meaning): number =>
    kind !== 'usage' && isWhole(kind) ? 0 : advice ? 1 : deprecatedIn ? 2 : removedIn ? 4 : 3;
  const isReceived = ({ kind }: Meaning): number => Number(kind === 'result' || kind === 'event-member');
  return [...meaningsOf(terms, withChanges), ...usages.map(meaningOfRetirement)].sort(
    (a, b) => rank(a) - rank(b) || isReceived(a) - isReceived(b),
  );
}

function withInstalled(meaning: Meaning, binaries: readonly Installed[]): Meaning {
  if (binaries.length === 0 || meaning.kind === 'usage') return meaning;
  const term = termOfMeaning(meaning);
  return {
    ...meaning,
    installed: binaries.map((each) => ({ program: describeInstalled(each), has: each.has(term) })),
  };
}

/** A vendor's name, or one of a later release. */
function onlyInstalled(text: string, binaries: readonly Installed[]): Meaning[] {
  const [, owner, name] = /^([^.\s]+)\.(\S+)$/.exec(text) ?? [];
  const terms: Term[] = [
    ...WHOLE_KINDS.map((kind) => whole(kind, text)),
    ...(owner === undefined ? [] : [{ kind: 'device-property', owner, name: name! } as const]),
  ];
  return terms.filter((term) => binaries.some((each) => each.has(term))).map(meaningOfStranger);
}

export const notesOn = (binaries: readonly Installed[]): string[] =>
  binaries.flatMap(({ program, version }) => noteOnNewer(program, version) ?? []);

function explanation(term: string, more: Partial<Explanation>): Explanation {
  const { diagnoses = [], meanings = [], near = [], notes = [] } = more;
  const isAnswered =
    meanings.length > 0 || diagnoses.some(({ cause }) => cause !== 'none' && cause !== 'typo');
  const verdict = isAnswered ? 'pass' : 'fail';
  return { reportVersion: 1, verdict, term, releases: builtInReleases(), diagnoses, meanings, near, notes };
}

export function explainLine(term: string, line: ErrorLine, findings: Findings): Explanation {
  const meanings = ranked(findings, false).map((each) => withInstalled(each, line.printer.binaries));
  return explanation(term, {
    diagnoses: findings.diagnoses.map(({ cause, isCertain, text, step }) => ({
      cause,
      isCertain,
      text,
      step,
    })),
    meanings,
    near: findings.diagnoses[0]!.near ?? [],
  });
}

const COMMAND_LINE = likely(
  'unnamed',
  'This is a command line, and no error.',
  'Give it to `qapi-compat scan -`, or give `explain` the line that QEMU printed.',
);

/** For a line of which nothing is known. Null if it may be a name. */
function otherwise({ text, isOfQemu }: ErrorLine): Findings | null {
  if (/^\S*qemu-(?:system-\w+|kvm) +-/.test(text)) return { diagnoses: [COMMAND_LINE] };
  const isSentence =
    /[\w'")]: \w/.test(text) || (!/^(?:-|\(qemu\))/.test(text) && text.split(/\s+/).length > 3);
  return isOfQemu || isSentence ? { diagnoses: [NOT_OURS] } : null;
}

/** The life of a name, or the causes of an error line. */
export function explainText(given: string, around: Surroundings = {}): Explanation {
  const term = given.trim();
  if (term === '') throw inputError('usage', 'the term is empty');
  if (term.length > LONGEST_TERM)
    throw inputError(
      'usage',
      `the term is longer than ${LONGEST_TERM} characters; give one line, or use --file`,
    );
  const { binaries = [] } = around;
  const notes = notesOn(binaries);
  const line = /\s/.test(term) ? readErrorLine(term, around) : null;
  const findings = line && (diagnose(line) ?? otherwise(line));
  if (findings) {
    const isUnasked = binaries.length > 0 && line.printer.binaries.length === 0;
    const unasked = isUnasked
      ? [`The line is from the emulator for ${line.printer.target}, and no --binary is for that.`]
      : [];
    return { ...explainLine(term, line, findings), notes: [...notes, ...unasked] };
  }
  const known = ranked(find(questionsOnName(term)), true);
  const meanings = (known.length > 0 ? known : onlyInstalled(term, binaries)).map((each) =>
    withInstalled(each, binaries),
  );
  return explanation(term, { meanings, near: meanings.length > 0 ? [] : nearNames(term), notes });
}
