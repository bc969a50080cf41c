// The manual's "Naming rules and reserved names". Where it is silent, __tests__/verdicts.tsv decides.
import { partsOf } from '../ir/features.js';
import type { Definition, Element, Feature, Schema } from '../ir/ir.js';
import type { Complain } from '../syntax/problems.js';

/** A way to write names. */
interface Spelling {
  /** Is given a name of letters, digits, `-` and `_`. */
  readonly fits: (name: string) => boolean;
  readonly advice: string;
}

const isCapital = (character = ''): boolean => character >= 'A' && character <= 'Z';
const isSmall = (character = ''): boolean => character >= 'a' && character <= 'z';
const hasCapital = (name: string): boolean => name !== name.toLowerCase();
const hasSmall = (name: string): boolean => name !== name.toUpperCase();

/** The mark of an experimental name is no part of its spelling, and may be in either case. */
function withoutMark(name: string): string {
  return name.startsWith('x-') || name.startsWith('X-') ? name.slice(2) : name;
}

/** Words are told apart by their capitals alone, so a name that is all capitals has none. */
function isCamelCase(name: string): boolean {
  return isCapital(name[0]) && hasSmall(name) && !name.includes('-') && !name.includes('_');
}

function isAllCapitals(name: string): boolean {
  return isCapital(name[0]) && !hasSmall(name) && !name.includes('-');
}

/** A capital `X-` counts as the mark only before a letter. */
function isAllSmall(name: string): boolean {
  return !hasCapital(isSmall(name[2]) ? withoutMark(name) : name);
}

const CAMEL: Spelling = { fits: (name) => isCamelCase(withoutMark(name)), advice: 'CamelCase' };
const CAPITALS: Spelling = {
  fits: (name) => isAllCapitals(withoutMark(name)),
  advice: "capitals, with '_' between words",
};
const SMALL: Spelling = {
  fits: (name) => isAllSmall(name) && !name.includes('_'),
  advice: "small letters, with '-' between words",
};
const SMALL_OR_UNDERSCORE: Spelling = { fits: isAllSmall, advice: 'small letters' };
const ANY_CASE: Spelling = { fits: () => true, advice: '' };

type Role = 'the name' | 'member' | 'value' | 'branch' | 'feature';

/** Nearly every name is like this, and can break no rule where small letters are allowed. */
const ORDINARY = /^(?!q-|has-|u$)[a-z][a-z\d-]*$/;

/** How a name that is spelled otherwise can stay, since to respell what travels breaks its clients. */
type Keeping = (name: string) => string;

const OFF_THE_WIRE: Keeping = () => 'Clients never see this name';
const NO_PRAGMA: Keeping = () =>
  'No pragma allows this spelling, and a new one breaks clients that use the name';
const byListing = (step: string): string => `If clients use it already, keep it: ${step}`;

const isExceptableCommand = (name: string): boolean => SMALL_OR_UNDERSCORE.fits(withoutDomain(name));

/** Whether it is a command whose name only `command-name-exceptions` allows. */
export function needsCommandException({ kind, name }: Definition): boolean {
  return kind === 'command' && isExceptableCommand(name) && !SMALL.fits(withoutDomain(name));
}

/** Whether it has a member or value whose name only `member-name-exceptions` allows. */
export function needsMemberException(definition: Definition): boolean {
  return partsOf(definition).some(({ name }) => !SMALL.fits(withoutDomain(name)));
}

/** The pragma lists types, so it does not reach the inline data of a command or event. */
export function isInlineData({ name, impliedBy }: Definition): boolean {
  return impliedBy !== null && name.endsWith('-arg');
}

const keepingCommand: Keeping = (name) =>
  isExceptableCommand(name)
    ? byListing(`list '${name}' in pragma 'command-name-exceptions'`)
    : NO_PRAGMA(name);

function keepingPartsOf(definition: Definition): Keeping {
  return () =>
    byListing(
      isInlineData(definition)
        ? "move 'data' to a struct of its own, and list that in pragma 'member-name-exceptions'"
        : `list '${definition.impliedBy ?? definition.name}' in pragma 'member-name-exceptions'`,
    );
}

export function checkNames(definition: Definition, { pragmas }: Schema, complain: Complain): void {
  const { kind, name, impliedBy } = definition;
  if (impliedBy === null) {
    const forCommand = pragmas['command-name-exceptions'].has(name) ? SMALL_OR_UNDERSCORE : SMALL;
    const spelling = kind === 'command' ? forCommand : kind === 'event' ? CAPITALS : CAMEL;
    const keeping = kind === 'command' ? keepingCommand : kind === 'event' ? NO_PRAGMA : OFF_THE_WIRE;
    checkName(definition, 'the name', spelling, keeping, complain);
    if (spelling === CAMEL && name.endsWith('List'))
      complain('style', 'name-reserved', "names that end in 'List' are kept for array types");
  }
  checkEach(definition.features, 'feature', SMALL, NO_PRAGMA, complain);

  const isExcepted = !isInlineData(definition) && pragmas['member-name-exceptions'].has(impliedBy ?? name);
  const spelling = isExcepted ? ANY_CASE : SMALL;
  if (definition.kind === 'enum')
    checkEach(definition.values, 'value', spelling, keepingPartsOf(definition), complain);
  else if (definition.kind === 'object')
    checkEach(definition.members, 'member', spelling, keepingPartsOf(definition), complain);
  else if (definition.kind === 'alternate')
    checkEach(definition.branches, 'branch', SMALL, OFF_THE_WIRE, complain);
}

function checkEach(
  parts: readonly (Feature | Element)[],
  role: Role,
  spelling: Spelling,
  keeping: Keeping,
  complain: Complain,
): void {
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index]!;
    if (!ORDINARY.test(part.name)) checkName(part, role, spelling, keeping, complain);
    if ('features' in part && part.features.length > 0)
      checkEach(part.features, 'feature', SMALL, NO_PRAGMA, complain);
  }
}

function checkName(
  { name, at }: Feature,
  role: Role,
  spelling: Spelling,
  keeping: Keeping,
  complain: Complain,
): void {
  const own = withoutDomain(name);
  const start = role === 'value' && own === name ? /^[A-Za-z\d]/ : /^[A-Za-z]/;
  if (!start.test(own) || /[^\w-]/.test(own)) {
    const message = `${role} '${name}' must start with a letter, and go on with letters, digits, '-' and '_'`;
    return complain('c', 'name-invalid', message, at);
  }
  if (name.startsWith('q-') || name.startsWith('q_')) {
    const message = `${role} '${name}' starts with 'q_' in C, which is kept for generated names`;
    return complain('c', 'name-reserved', message, at);
  }
  if (!spelling.fits(own))
    complain('style', 'name-case', `write ${role} '${name}' in ${spelling.advice}. ${keeping(name)}`, at);
  if (role === 'member' && (name === 'u' || name.startsWith('has-') || name.startsWith('has_')))
    complain(
      'c',
      'name-reserved',
      `member '${name}' is reserved: the C struct uses 'u' and 'has_*' itself`,
      at,
    );
}

/** `__org.example_spin` is the name `spin` of whoever has example.org. A malformed domain stays on. */
function withoutDomain(name: string): string {
  if (!name.startsWith('__')) return name;
  const [domain = '', ...words] = name.slice(2).split('_');
  return domain === '' || /[^\w.-]/.test(domain) ? name : words.join('_');
}
