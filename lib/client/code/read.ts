// Reads one file in its language, for the usages that it has.
import { InputError } from '../../base/diagnostic.js';
import { LIMITS, pastLimit } from '../../base/limits.js';
import type { Lines } from '../../base/lines.js';
import type { Unchecked } from '../../base/unchecked.js';
import { dissectedIn } from '../../code/flow/dissected.js';
import { followProgram } from '../../code/flow/follow.js';
import { followScript } from '../../code/flow/shell/index.js';
import { Sources, type Project } from '../../code/flow/sources.js';
import { emptyTrace, type Trace } from '../../code/flow/trace.js';
import { run } from '../../code/flow/value.js';
import { TooMuch } from '../../code/flow/world.js';
import type { Gap } from '../../code/forms.js';
import type { Language } from '../../code/languages/index.js';
import type { ProjectFiles } from '../../code/project.js';
import { QEMU_INTEREST } from '../logs/script/launch.js';
import type { ListedFile } from './files/list.js';
import { roleOf, type Role } from './files/role.js';
import { importsBindings } from './finder/bindings.js';
import { findInGuest, findUsages } from './finder/find.js';
import { Finding, GOES, linesOf } from './finder/finding.js';
import { guestOfFile } from './finder/guests.js';
import { PROGRAM_INTEREST } from './finder/interest.js';
import { sightingsInLog } from './log-usages.js';
import type { Sighting } from './sighting.js';
import { Text } from './text.js';

/** What becomes of the character at an offset, as far as an edit of it has to know. */
export type Reach = Readonly<
  Record<'isOption' | 'goesToOtherProgram' | 'isCounted' | 'isCut', (at: number) => boolean>
>;

export interface ReadFile {
  readonly language: Language;
  readonly role: Role;
  readonly text: string;
  readonly lines: Lines;
  readonly sightings: readonly Sighting[];
  readonly unchecked: readonly Unchecked[];
  /** The file and those that its values led to. A sighting's offsets are among all of them. */
  readonly sources: Sources;
  readonly reach: Reach;
  /** Whether the character at an offset is that of a name in a question, as in `has_option("sdl")`. */
  readonly isAskedAbout: (at: number) => boolean;
}

export interface Reading {
  readonly project: ProjectFiles;
  readonly isAboutQemu: boolean;
  readonly countsRepeats: boolean;
}

/** A fault that starts at -1 is of the whole file. */
type Fault = Pick<Gap, 'start' | 'why'>;

const ALONE: Project = { imported: () => [], beside: () => [], isNamedBeside: () => false };

function reachIn(finding: Finding, trace: Trace): Reach {
  return {
    isOption: (at) => finding.isMarked(at, GOES.toOption),
    goesToOtherProgram: (at) => finding.isMarked(at, GOES.toOtherProgram),
    isCounted: dissectedIn(trace, 'counted'),
    isCut: dissectedIn(trace, 'cut'),
  };
}

/** That is a copy of source which lies elsewhere, and mostly that of other projects. */
const isMinified = (text: string): boolean =>
  text.length > 50_000 && text.split('\n').length < text.length / 1000;

function followCode(finding: Finding, trace: Trace): readonly Fault[] {
  const { sources } = finding;
  const { first: file } = sources;
  const { dialect } = file.language;
  const guest = guestOfFile(finding);
  if (guest) {
    findInGuest(finding, trace, guest);
    return trace.gaps;
  }
  if (dialect) followScript([run(file.text, 0)], dialect, { trace, sources, file, interest: QEMU_INTEREST });
  else finding.evaluator = followProgram(sources, trace, PROGRAM_INTEREST, importsBindings(file));
  findUsages(finding, trace);
  // Another file's own scan names what was not followed there.
  const own = trace.gaps.filter(({ start }) => start <= file.text.length);
  return [...(file.program()?.gaps ?? []), ...new Map(own.map((gap) => [gap.start, gap])).values()];
}

/** Gives what could not be followed. */
function readCode(finding: Finding, trace: Trace): readonly Fault[] {
  const { text, language } = finding.sources.first;
  const whole = (why: string): Fault[] => [{ start: -1, why }];
  if (text.length > LIMITS.sourceBytes) return whole(`it is ${pastLimit('sourceBytes')}`);
  if (/Script$/.test(language.name) && isMinified(text)) return whole('it is minified');
  try {
    return followCode(finding, trace);
  } catch (error) {
    if (error instanceof TooMuch || error instanceof RangeError)
      return whole('its values are too many or too deep to follow');
    // A fault of this program costs the one file, and that is named.
    if (error instanceof TypeError) return whole(`internal error, please report it: ${error.message}`);
    if (!(error instanceof InputError) || error.diagnostics[0]!.code !== 'limit') throw error;
    return whole(`it is ${error.diagnostics[0]!.message}`);
  }
}

/** A line that calls or assigns, with a string in it. */
const STATEMENT = /^[ \t]*[@$]?[A-Za-z_][\w.!]*(?:\(|[ \t]+[:&+.]?= | (?=["']))[^\n"']*["']/m;

/** Code may spell out a command line as a log does, but a log has no statements. */
const isOnlyLog = (sightings: readonly Sighting[], text: string): boolean =>
  sightings.some(({ usage }) => usage.kind !== 'command-line') ||
  (sightings.length > 0 && !STATEMENT.test(text));

/** A text with no known language is read as code too, unless it is a log. It need not be well-formed code. */
function readProse(finding: Finding, trace: Trace, countsRepeats: boolean): readonly Fault[] {
  const { first: file } = finding.sources;
  const { isDocs: isManual = false, lower } = file.language;
  const log = sightingsInLog(file.name, Text.ofFile(file.text), linesOf(file), { isManual, countsRepeats });
  for (const sighting of log.sightings) finding.sightings.push(sighting);
  if (!lower || isOnlyLog(log.sightings, file.text)) return isManual ? [] : log.faults;
  if (file.text.length > LIMITS.sourceBytes) return log.faults;
  return readCode(finding, trace).filter(({ start }) => start < 0);
}

export function readFile({ name, inProject }: ListedFile, text: string, reading: Reading): ReadFile {
  const file = reading.project.open(name, text);
  const [{ language }, lines] = [file, linesOf(file)];
  const role = roleOf(inProject, language.isDocs === true);
  // What a test does with the project's code is no use of that code's.
  const sources = new Sources(file, role === 'code' ? reading.project : ALONE);
  const [finding, trace] = [new Finding(sources, reading.isAboutQemu), emptyTrace()];
  const [fault, ...more] = language.isProse
    ? readProse(finding, trace, reading.countsRepeats)
    : readCode(finding, trace);
  const what = fault && fault.start >= 0 ? `${name}:${lines.locate(fault.start).line}` : name;
  const others = more.length > 0 ? ` (and ${more.length} more in this file)` : '';
  return {
    language,
    role,
    text,
    lines,
    sightings: finding.sightings,
    unchecked: fault ? [{ what, why: fault.why + others }] : [],
    sources,
    reach: reachIn(finding, trace),
    isAskedAbout: (at) => finding.isMarked(at, GOES.intoQuestion),
  };
}
