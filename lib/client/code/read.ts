// Reads one file in its language, for the usages that it has.
import { basename } from 'node:path';
import { InputError } from '../../base/diagnostic.js';
import { LIMITS, pastLimit } from '../../base/limits.js';
import { Lines } from '../../base/lines.js';
import type { Unchecked } from '../../base/unchecked.js';
import { dissectedIn } from '../../code/flow/dissected.js';
import { followProgram } from '../../code/flow/follow.js';
import { followScript } from '../../code/flow/shell/index.js';
import { Sources } from '../../code/flow/sources.js';
import { emptyTrace, type Trace } from '../../code/flow/trace.js';
import { run } from '../../code/flow/value.js';
import type { Gap } from '../../code/forms.js';
import { ProjectFiles } from '../../code/project.js';
import { QEMU_INTEREST } from '../logs/script/launch.js';
import { guestOfFile } from './finder/guests.js';
import { findInGuest, findUsages as findInTrace } from './finder/find.js';
import { Finding, GOES, linesOf } from './finder/finding.js';
import { matters } from './finder/interest.js';
import { TELLING_OPTIONS } from '../../qemu/option-syntax.js';
import { mentionsProgram } from '../logs/command-line/program.js';
import type { ListedFile } from './files/list.js';
import { roleOf, type Role } from './files/role.js';
import { findUsages } from './find/find.js';
import type { SourceFile } from './find/reading.js';
import { languageOf, type Language } from './languages/index.js';
import { javascript } from './languages/javascript.js';
import { sightingsInLog } from './log-usages.js';
import { sightingsInScript } from './script-usages.js';
import type { Sighting } from './sighting.js';
import { Text } from './text.js';
import type { Tokens } from './tokens/token.js';

/** What becomes of the character at an offset, as far as an edit of it has to know. */
export type Reach = Readonly<
  Record<'isOption' | 'goesToOtherProgram' | 'isCounted' | 'isCut', (at: number) => boolean>
>;

function reachIn(finding: Finding, trace: Trace): Reach {
  return {
    isOption: (at) => finding.isMarked(at, GOES.toOption),
    goesToOtherProgram: (at) => finding.isMarked(at, GOES.toOtherProgram),
    isCounted: dissectedIn(trace, 'counted'),
    isCut: dissectedIn(trace, 'cut'),
  };
}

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

/** The ways to start QEMU or reach a monitor that show in no option. */
const MAY_LAUNCH =
  /qemu-(?:system|kvm|ga)|-enable-kvm|-nographic|-nodefaults|(?:socat|telnet|\bn(?:et)?c(?:at)?) .*(?:mon|hmp)/i;

type Faults = NonNullable<Tokens['faults']>;

/** That is a copy of source which lies elsewhere, and mostly that of other projects. */
const isMinified = (text: string): boolean =>
  text.length > 50_000 && text.split('\n').length < text.length / 1000;

/** A file that was pasted with a Markdown fence around it would be one long string in some languages. */
function withoutFence(text: string): string {
  const opening = /^\s*```[\w+-]*(?=[\r\n])/.exec(text)?.[0].length;
  const closing = text.trimEnd().length - 3;
  if (opening === undefined || closing < opening || !text.startsWith('```', closing)) return text;
  return `${text.slice(0, opening).replace(/\S/g, ' ')}${text.slice(opening, closing)}   ${text.slice(closing + 3)}`;
}

function readCode(source: Text, language: Language, file: SourceFile): Faults {
  if (source.value.length > LIMITS.sourceBytes)
    return language.isProse ? [] : [{ start: -1, why: `it is ${pastLimit('sourceBytes')}` }];
  if (language === javascript && isMinified(source.value)) return [{ start: -1, why: 'it is minified' }];
  try {
    const tokens = language.tokens!(source);
    const { guardsAt, values } = findUsages(tokens, language, file);
    const dialect =
      (file.optionsSeen.some(({ name }) => TELLING_OPTIONS.has(name)) ||
        MAY_LAUNCH.test(source.value) ||
        mentionsProgram(source.value)) &&
      language.dialect;
    const whole = dialect ? sightingsInScript(file.name, source, dialect, guardsAt) : [];
    for (const sighting of whole) file.sightings.push(sighting);
    const { unclosed } = values.outline;
    const open =
      unclosed && !language.isProse ? [{ start: unclosed.start, why: 'this bracket is never closed' }] : [];
    return tokens.faults ?? open;
  } catch (error) {
    // The stack is the limit on how long a chain of operators, or a string in Prism's patterns, may be.
    if (error instanceof RangeError)
      return [{ start: -1, why: 'an expression in it is too long or too deep to follow' }];
    if (!(error instanceof InputError) || error.diagnostics[0]!.code !== 'limit') throw error;
    return [{ start: -1, why: `it is ${error.diagnostics[0]!.message}` }];
  }
}

function readOldWay(
  { name, inProject }: ListedFile,
  text: string,
  isAboutQemu: boolean,
  countsRepeats = false,
): Omit<ReadFile, 'sources' | 'reach' | 'isAskedAbout'> {
  const language = languageOf(basename(name), text);
  const [source, lines] = [Text.ofFile(language.isProse ? text : withoutFence(text)), new Lines(name, text)];
  const log = language.isProse
    ? sightingsInLog(name, source, lines, { isManual: language.isDocs === true, countsRepeats })
    : null;
  const locate = lines.locate.bind(lines);
  const file: SourceFile = {
    name,
    isAboutQemu,
    locate,
    sightings: log?.sightings ?? [],
    optionsSeen: [],
    claimed: new Uint8Array(language.tokens ? text.length : 0),
  };
  // A text with no known language is code only if it is no log.
  const isCode = language.tokens !== undefined && file.sightings.length === 0;
  const [fault, ...more] = isCode
    ? readCode(source, language, file)
    : language.isDocs
      ? []
      : (log?.faults ?? []);
  const what = fault && fault.start >= 0 ? `${name}:${locate(fault.start).line}` : name;
  const unchecked = fault
    ? [{ what, why: fault.why + (more.length > 0 ? ` (and ${more.length} more in this file)` : '') }]
    : [];
  return {
    language,
    role: roleOf(inProject, language.isDocs === true),
    text,
    lines,
    sightings: file.sightings,
    unchecked,
  };
}

/** Gives what could not be followed. */
function follow(finding: Finding, trace: Trace, dialect: Language['dialect']): readonly Gap[] {
  const { sources } = finding;
  const { first: file } = sources;
  const whole = (why: string): Gap[] => [{ start: -1, end: file.text.length, why }];
  if (file.text.length > LIMITS.sourceBytes) return whole(`it is ${pastLimit('sourceBytes')}`);
  if (/Script$/.test(file.language.name) && isMinified(file.text)) return whole('it is minified');
  try {
    const guest = guestOfFile(finding);
    if (guest) {
      findInGuest(finding, trace, guest);
      return trace.gaps;
    }
    if (dialect)
      followScript([run(file.text, 0)], dialect, { trace, sources, file, interest: QEMU_INTEREST });
    else finding.evaluator = followProgram(sources, trace, matters);
    findInTrace(finding, trace);
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostics[0]!.code !== 'limit') throw error;
    return whole(`it is ${error.diagnostics[0]!.message}`);
  }
  const own = trace.gaps.filter(({ start }) => start <= file.text.length);
  return [...(file.program()?.gaps ?? []), ...new Map(own.map((gap) => [gap.start, gap])).values()];
}

export interface Reading {
  readonly project: ProjectFiles;
  readonly isAboutQemu: boolean;
  readonly countsRepeats?: boolean;
}

export function readFile(
  listed: ListedFile,
  text: string,
  reading: Reading | boolean,
  counts?: boolean,
): ReadFile {
  const { project, isAboutQemu, countsRepeats } =
    typeof reading === 'object'
      ? reading
      : { project: new ProjectFiles([], () => null), isAboutQemu: reading, countsRepeats: counts };
  const { name, inProject } = listed;
  const [file, language] = [project.open(name, text), languageOf(basename(name), text)];
  const role = roleOf(inProject, language.isDocs === true);
  // What a test does with the project's code is no use of that code's.
  const sources = new Sources(file, role === 'code' ? project : { imported: () => [], beside: () => [] });
  const [finding, trace] = [new Finding(sources, isAboutQemu), emptyTrace()];
  const reach = reachIn(finding, trace);
  if (file.language.isProse)
    return {
      ...readOldWay(listed, text, isAboutQemu, countsRepeats),
      sources,
      reach,
      isAskedAbout: () => false,
    };
  const [lines, [gap, ...more]] = [linesOf(file), follow(finding, trace, file.language.dialect)];
  const what = gap && gap.start >= 0 ? `${name}:${lines.locate(gap.start).line}` : name;
  const unchecked = gap
    ? [{ what, why: gap.why + (more.length > 0 ? ` (and ${more.length} more in this file)` : '') }]
    : [];
  return {
    language,
    role,
    text,
    lines,
    sightings: finding.sightings,
    unchecked,
    sources,
    reach,
    isAskedAbout: (at) => finding.isMarked(at, GOES.intoQuestion),
  };
}
