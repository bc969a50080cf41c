import { InputError, type Diagnostic } from '../../base/diagnostic.js';
import { findClashes, type Obstacle } from '../../generate/c-clashes.js';
import { parametersOf } from '../../generate/c-types.js';
import { namesInSender } from '../../generate/events.js';
import { excessOf, generateC } from '../../generate/generate.js';
import { unitsOf } from '../../generate/output.js';
import type { Analysis } from '../../language/ir/analyse.js';
import { cName } from '../../language/ir/c-name.js';
import {
  allMembers,
  BUILTIN_MODULE,
  EMPTY_OBJECT,
  type Definition,
  type Module,
} from '../../language/ir/ir.js';
import { branchesOf, typesUsedBy } from '../../language/ir/uses.js';
import { complainAbout, diagnosticOf, type Complain, type Problem } from '../../language/syntax/problems.js';
import { C_MACROS } from '../../qemu/c-macros.js';

/** Warns of what the language allows and a C compiler does not. The schema has no errors but those of style. */
export function findUncompilable(analysis: Analysis): Diagnostic[] {
  const problems: Problem[] = [];
  const units = unitsOf(analysis.schema);
  const includes = new Map(units.map((unit) => [unit.module, unit.includes]));
  for (const { module, entries } of units) {
    // The set grows while it is walked.
    const visible = new Set([BUILTIN_MODULE, module]);
    for (const each of visible) for (const included of includes.get(each) ?? []) visible.add(included);
    for (const definition of entries) {
      if (definition.kind === 'array' || (definition.kind === 'command' && !definition.flags.gen)) continue;
      const complain = complainAbout(problems, 'advice', definition);
      checkFields(definition, complain);
      checkParameters(definition, complain);
      checkIncludes(definition, visible, complain);
    }
  }
  const warnings = findBadNames(analysis).map((obstacle): Diagnostic => ({
    severity: 'warning',
    code: 'c-name',
    notes: [],
    ...obstacle,
  }));
  return [...problems.map(diagnosticOf), ...warnings];
}

function checkFields(definition: Definition, complain: Complain): void {
  const members = definition.kind === 'object' ? definition.members : [];
  for (const { name, at } of [
    ...members,
    ...branchesOf(definition).filter(({ type }) => type !== EMPTY_OBJECT),
  ]) {
    if (C_MACROS.has(cName(name)))
      complain('advice', 'c-macro', `'${name}' gives C that cannot compile: '${cName(name)}' is a macro`, at);
  }
}

/** A parameter hides whatever else has its name, from there to the end of the function. */
function checkParameters(definition: Definition, complain: Complain): void {
  if ((definition.kind !== 'command' && definition.kind !== 'event') || definition.boxed || !definition.data)
    return;
  const needed = new Set(definition.kind === 'command' ? ['Error', 'errp'] : namesInSender(definition));
  const hiding = new Set<string>();
  for (const { type, name } of parametersOf(definition).toReversed()) {
    if (needed.has(name)) hiding.add(name);
    needed.add(type.replace(' *', ''));
  }
  for (const { name, at } of allMembers(definition.data)) {
    if (!hiding.has(cName(name))) continue;
    const message = `member '${name}' gives C that cannot compile: the function has another use for '${cName(name)}'; rename it, or use 'boxed'`;
    complain('advice', 'c-parameter', message, at);
  }
}

/** The language has one namespace, but a module's C sees only the headers of what the module includes. */
function checkIncludes(definition: Definition, visible: ReadonlySet<Module>, complain: Complain): void {
  for (const { type, at } of typesUsedBy(definition)) {
    if (visible.has(type.module)) continue;
    const message = `'${type.name}' gives C that cannot compile: it is from '${type.module.path}', which this file does not include`;
    complain('advice', 'c-include', message, at);
  }
}

function findBadNames(analysis: Analysis): readonly Obstacle[] {
  const excess = excessOf(analysis);
  if (excess !== null) return [{ message: `its C names were not checked, as ${excess}`, at: null }];
  try {
    const { declarations } = generateC(analysis.schema, { builtins: true });
    const numerals = declarations
      .filter(({ name }) => /^\d/.test(name))
      .map(({ name, at }) => ({ message: `this makes the C name '${name}', which starts with a digit`, at }));
    return [...numerals, ...findClashes(declarations)];
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics.map(({ message, at }) => ({ message, at }));
    throw error;
  }
}
