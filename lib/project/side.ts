import { posix } from 'node:path';
import { inputError, InputError, startOf, type Diagnostic, type Location } from '../base/diagnostic.js';
import { Lines } from '../base/lines.js';
import { memoized } from '../base/memoized.js';
import { memorySource, type SchemaSource } from '../base/tree.js';
import { describeUnchecked } from '../base/unchecked.js';
import { readAnyDialect, type Analysis } from '../language/ir/analyse.js';
import type { Definition, Type } from '../language/ir/ir.js';
import { USUAL_ROOTS } from '../qemu/roots.js';
import { wireOfDump } from '../wire/from-dump.js';
import { wireOfSchema } from '../wire/from-schema.js';
import type { Wire } from '../wire/model.js';
import { treePathOf } from './argument.js';
import { readAgentCapture } from './agent-capture.js';
import { builtInNamed, type BuiltIn } from './built-in.js';
import { prefaceOf } from './catalog.js';
import { findDump, looksLikeQmp } from './find-dump.js';
import {
  labelOf,
  locate,
  misfitsOf,
  rootOf,
  type Located,
  type Provenance,
  type TreePath,
} from './tree-path.js';

/** One version of a schema, ready to be compared. */
export interface Side extends Located {
  readonly label: string;
  readonly wire: Wire;
  /** Null for a dump, and for a built-in release. */
  readonly analysis: Analysis | null;
  /** @internal Set for a release of the timeline. */
  readonly builtIn?: BuiltIn;
  readonly warnings: readonly Diagnostic[];
  /** The text of a line of its source; null in a dump. */
  readonly lineAt: (at: Location) => string | null;
}

/** A schema argument as on the command line, or a side that is already loaded. */
export type SchemaInput = string | Side;

export function loadSchema(input: SchemaInput): Side {
  if (typeof input !== 'string') return input;
  return builtInNamed(input) ?? loadAlone([rootOf(treePathOf(input))])[0]!;
}

/** For the roots of one version, in a job with no second one. The first tells of the patches that were not applied. */
export function loadAlone(roots: readonly Located[]): Side[] {
  const [first, ...rest] = roots.map(loadSide) as [Side, ...Side[]];
  const warnings = misfitsOf(first, [first, ...rest]).map((misfit): Diagnostic => {
    const message = `not applied: ${describeUnchecked(misfit)}`;
    return { severity: 'warning', code: 'patch', message, at: null, notes: [] };
  });
  return [warnings.length > 0 ? { ...first, warnings: [...first.warnings, ...warnings] } : first, ...rest];
}

/** Loads a schema or dump from text by path. The first file is the root. */
export function schemaFromText(files: Readonly<Record<string, string>>): Side {
  return loadSide({ ...memorySource(files), revision: null });
}

export function loadSide(located: Located): Side {
  const { root, revision } = located;
  try {
    if (!/\S/.test(root.text)) throw inputError('no-schema', 'the file is empty', startOf(root.name));
    const side = looksLikeQmp(root) ? dumpSide(located) : sourceSide(located);
    return side.wire.commands.size + side.wire.events.size > 0
      ? side
      : { ...side, warnings: [nothingToCheck(located)] };
  } catch (error) {
    if (!(error instanceof InputError) || !revision) throw error;
    throw new InputError(
      error.diagnostics.map((each) => ({ ...each, message: `${each.message} (in ${revision.name})` })),
    );
  }
}

function dumpSide(located: Located): Side {
  const { root } = located;
  if (prefaceOf(root)?.program !== 'agent') return sideOf(located, null, wireOfDump(findDump(root)));
  const { wire, warning } = readAgentCapture(root);
  return { ...sideOf(located, null, wire), warnings: [warning] };
}

/** Stands for a schema that only the other side has. */
export function absentSide(path: string, { revision, checkout, remark }: Omit<Provenance, 'tree'>): Side {
  return sourceSide({ ...memorySource({ [path]: '' }), revision, checkout, remark });
}

export function nothingToCheck({ root }: SchemaSource): Diagnostic {
  const message = /\S/.test(root.text)
    ? 'this schema has no command and no event; is it the root file?'
    : 'the file is empty';
  return { severity: 'warning', code: 'no-entities', message, at: startOf(root.name), notes: [] };
}

const wireOf = memoized(({ schema }: Analysis) => wireOfSchema(schema));

function sourceSide(located: Located): Side {
  const analysis = readAnyDialect(located);
  return sideOf(located, analysis, wireOf(analysis));
}

function sideOf(located: Located, analysis: Analysis | null, wire: Wire): Side {
  const texts = new Map(analysis?.schema.modules.map(({ file, text }) => [file, text]));
  const lines = new Map<string, Lines>();
  function lineAt({ file, line }: Location): string | null {
    const text = texts.get(file);
    if (text === undefined) return null;
    if (!lines.has(file)) lines.set(file, new Lines(file, text));
    return lines.get(file)!.textOf(line);
  }
  return {
    ...locate(located, located.root),
    label: labelOf(located, located.root.name),
    wire,
    analysis,
    warnings: [],
    lineAt,
  };
}

/** The paths of the files that it was read from, in its tree. */
export function filesOf({ analysis, root }: Side): string[] {
  return (
    analysis?.schema.modules.map(({ path }) => posix.join(posix.dirname(root.path), path)) ?? [root.path]
  );
}

/** The top of the source tree, if the side is the monitor's schema in one. */
export function topOf({ analysis, root }: Side): string | null {
  const usual = USUAL_ROOTS.find((path) => `/${root.path}`.endsWith(`/${path}`));
  return analysis && usual ? root.path.slice(0, -usual.length) : null;
}

/** The same, as a folder of the side's tree. */
export function topFolderOf(side: Side): TreePath | null {
  const top = topOf(side);
  return top === null ? null : { ...locate(side, side.root), path: posix.join(top, '.'), file: null };
}

/** Whether two sides are sources that differ at most in where they lie. */
export function haveSameText(first: Side, second: Side): boolean {
  const [one, other] = [first, second].map(({ analysis }) => analysis?.schema.modules);
  if (!one || one.length !== other?.length) return false;
  return one.every(({ path, text }, index) => path === other[index]!.path && text === other[index]!.text);
}

/** @internal A type by its name. A dump has none. */
export function typeNamedIn({ analysis, builtIn }: Side, name: string): (Definition & Type) | undefined {
  return analysis ? typesOf(analysis).get(name) : builtIn?.definitions.type(name);
}

/** @internal */
export function typeNamesOf({ analysis, builtIn }: Side): string[] {
  return analysis ? [...typesOf(analysis).keys()] : (builtIn?.definitions.facts.names('type') ?? []);
}

const typesOf = memoized(({ schema }: Analysis): ReadonlyMap<string, Definition & Type> => {
  const types = schema.definitions.filter((each) => each.kind !== 'command' && each.kind !== 'event');
  return new Map(types.map((type) => [type.name, type]));
});

export function entityNamesOf({ wire }: Side): string[] {
  return [...wire.commands.keys(), ...wire.events.keys()];
}

/** What a heading calls a version: its revision, where it has one. */
export function versionNameOf({ revision, patches, label }: Side): string {
  return revision?.name ?? patches?.name ?? label;
}

/** For the jobs that need doc comments or type names. */
export function sourceOf(side: Side, job: string): Analysis {
  if (side.analysis) return side.analysis;
  const what = side.builtIn ? 'a built-in release' : 'a dump';
  throw inputError('no-source', `${job} needs a schema's source, and this is ${what}`, side.wire.at);
}
