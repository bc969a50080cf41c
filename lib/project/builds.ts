import { ALL_ON, type Build } from '../base/condition/build.js';
import { inputError } from '../base/diagnostic.js';
import { readNamedFile } from '../base/folder.js';
import { didYouMean } from '../base/spelling.js';
import type { Unchecked } from '../base/unchecked.js';
import { inferBuild } from '../wire/compare/dump-build.js';
import type { Wire } from '../wire/model.js';

export const OTHERS = ['on', 'off', 'any'] as const;

/** A build, or a set of them, as a user names it. */
export interface BuildOptions {
  readonly define?: readonly string[];
  readonly undefine?: readonly string[];
  /** Paths of C headers whose `#define` and `#undef` lines count. The two lists above win over them. */
  readonly configHeaders?: readonly string[];
  /** What the symbols that are not named are. */
  readonly others?: Build['others'];
}

export function namesABuild({
  define = [],
  undefine = [],
  configHeaders = [],
  others,
}: BuildOptions): boolean {
  return define.length + undefine.length + configHeaders.length > 0 || others !== undefined;
}

export function buildOf(options: BuildOptions, others: Build['others'] = 'any'): Build {
  const symbols = new Map(options.configHeaders?.flatMap(readConfigHeader));
  const [on, off] = [namedIn(options.define), namedIn(options.undefine)];
  for (const name of on) symbols.set(name, true);
  for (const name of off) {
    if (on.includes(name)) throw inputError('usage', `'${name}' is named as both defined and undefined`);
    symbols.set(name, false);
  }
  return { symbols, others: options.others ?? others };
}

/** As a compiler does, it takes `SYM=1` for `SYM`. */
function namedIn(list: readonly string[] = []): string[] {
  return list.map((text) => {
    const name = /^([A-Za-z_]\w*)(?:=|$)/.exec(text)?.[1];
    if (name === undefined)
      throw inputError('usage', `'${text}' is not a preprocessor symbol, such as CONFIG_VNC`);
    return name;
  });
}

function readConfigHeader(path: string): [string, boolean][] {
  // Autoconf writes each `#undef` inside a comment.
  const code = readNamedFile(path).text.replace(
    /\/\*[^]*?(?:\*\/|$)/g,
    (comment) => /^\/\* (#undef \w+) \*\/$/.exec(comment)?.[1] ?? ' ',
  );
  const lines = [...code.matchAll(/^[ \t]*#[ \t]*(define|undef)[ \t]+([A-Za-z_]\w*)/gm)];
  if (lines.length === 0) throw inputError('config-header', `'${path}' has no #define or #undef line`);
  return lines.map(([, directive, name]) => [name!, directive === 'define']);
}

/** What was assumed, and what of it leaves something unchecked. */
export interface Doubts {
  readonly notes: readonly string[];
  readonly unchecked: readonly Unchecked[];
}

/** The builds in which two sides are compared, and what the reader should know of them. */
export function buildForPair(old: Wire, current: Wire, options: BuildOptions): Doubts & { build: Build } {
  const given = buildOf(options);
  const [dump, other] = old.isDump ? [old, current] : [current, old];
  if (!dump.isDump) return { build: given, notes: [], unchecked: [] };
  const unseen = "integer widths, 'allow-preconfig', 'success-response'";
  const showsFeatures = old.showsValueFeatures && current.showsValueFeatures;
  const notes = [
    `A dump does not show ${unseen}${showsFeatures ? " or 'gen'" : ", 'gen' or, before 6.2, the features of enum values"}, so these were not compared.`,
  ];
  const unchecked = [{ what: 'what a dump does not show', why: notes[0]! }];
  if (other.isDump) return { build: ALL_ON, notes, unchecked };
  if (options.others !== undefined) return { build: given, notes, unchecked };
  const build = inferBuild(other, dump, given.symbols);
  const off = [...other.symbols]
    .filter((name) => build.symbols.get(name) === false && !given.symbols.has(name))
    .sort();
  if (off.length > 0) {
    notes.push(`Taken as off, since the dump has none of what they guard: ${off.join(', ')}.`);
    unchecked.push({ what: 'the symbols that seem to be off in the dump', why: notes.at(-1)! });
  }
  return { build, notes, unchecked };
}

/** A misspelt symbol would silently change nothing, and a header may lack some that its build defines elsewhere. */
export function doubtsOnSymbols(options: BuildOptions, wires: readonly Wire[]): Doubts {
  const { define, undefine, configHeaders = [], others = 'any' } = options;
  if (!namesABuild(options)) return { notes: [], unchecked: [] };
  const known = new Set(wires.flatMap(({ symbols }) => [...symbols]));
  const unknown = [...namedIn(define), ...namedIn(undefine)].filter((name) => !known.has(name));
  const notes = unknown.map(
    (name) => `Nothing on the wire depends on ${name}${didYouMean(name, known) || '.'}`,
  );
  const unchecked =
    others === 'any'
      ? []
      : notes.map((why, index) => ({ what: `what ${unknown[index]} was meant to be`, why }));
  const named = configHeaders.length > 0 ? buildOf(options).symbols : known;
  const unmentioned = [...known].filter((name) => !named.has(name)).sort();
  if (unmentioned.length > 0) {
    const headers = configHeaders.join(' and ');
    notes.push(
      `Not in ${headers}, and so ${others === 'any' ? 'left open' : `taken as ${others}`}: ${unmentioned.join(', ')}.`,
    );
    if (others !== 'any')
      unchecked.push({ what: `the symbols that are not in ${headers}`, why: notes.at(-1)! });
  }
  return { notes, unchecked };
}
