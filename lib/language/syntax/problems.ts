import { locationOf, type Diagnostic, type Location, type Note } from '../../base/diagnostic.js';

/**
 * Who minds a problem. `wire`: everyone, since it leaves the protocol unclear. `c`: whoever generates C.
 * `style`: today's language only. `advice`: nobody has to; it is a warning.
 */
export type Scope = 'wire' | 'c' | 'style' | 'advice';

/** Problems are listed stage by stage, so that the first is the one at which QEMU's build stops. */
const STAGES = ['read', 'shape', 'define', 'check', 'docs', 'advice'] as const;
export type Stage = (typeof STAGES)[number];

export interface Problem extends Diagnostic {
  readonly scope: Scope;
  readonly stage: Stage;
  /** The `index` of the top-level item during which it was found. */
  readonly index: number;
  /** The exact place, where `at` is only the first line of its definition. */
  readonly spot?: Location;
}

/** One file of a schema. */
export interface Module {
  readonly file: string;
  /** Relative to the root file's folder. */
  readonly path: string;
  readonly text: string;
  readonly includedBy: { readonly module: Module; readonly at: Location } | null;
}

/** A top-level item of a schema: an expression or a doc comment. */
export interface Item {
  readonly module: Module;
  /** Its position among all items, with includes read in place. */
  readonly index: number;
  readonly at: Location;
  /** Such as `struct 'Disk'`; empty if it is no definition. */
  readonly title: string;
}

export type Complain = (scope: Scope, code: string, message: string, at?: Location, note?: Note) => void;

/** Complaints that are placed where they say. */
export function complainAt(problems: Problem[], stage: Stage, item: Item): Complain {
  return (scope, code, message, at = item.at, note) => {
    problems.push(problem(scope, code, stage, item, message, at, note ? [note] : []));
  };
}

/** Complaints that are placed, as QEMU places them, on a definition's first line; a note gives the exact spot. */
export function complainAbout(problems: Problem[], stage: Stage, item: Item, index = item.index): Complain {
  return (scope, code, message, at = item.at, note) => {
    const sameLine = at.line === item.at.line && at.file === item.at.file;
    const notes = [...(sameLine ? [] : [{ at, message: 'this is the place' }]), ...(note ? [note] : [])];
    problems.push({
      ...problem(scope, code, stage, item, message, sameLine ? at : item.at, notes),
      index,
      spot: at,
    });
  };
}

function includeChain({ includedBy }: Module): Note[] {
  const notes: Note[] = [];
  for (let link = includedBy; link; link = link.module.includedBy)
    notes.push({ at: link.at, message: 'included from here' });
  return notes;
}

/** A problem that was found in a file by itself, as it is in one schema. */
export function placed(found: Problem, module: Module, index: number): Problem {
  return { ...found, notes: [...found.notes, ...includeChain(module)], index };
}

function problem(
  scope: Scope,
  code: string,
  stage: Stage,
  item: Item,
  text: string,
  at: Location,
  notes: Note[],
): Problem {
  notes.push(...includeChain(item.module));
  return {
    severity: scope === 'advice' ? 'warning' : 'error',
    code,
    message: item.title ? `in ${item.title}: ${text}` : text,
    at: locationOf(at),
    notes: notes.map((note) => ({ at: locationOf(note.at), message: note.message })),
    scope,
    stage,
    index: item.index,
  };
}

export function inOrder(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage) || a.index - b.index);
}

export function diagnosticOf({ severity, code, message, at, notes }: Problem): Diagnostic {
  return { severity, code, message, at, notes };
}
