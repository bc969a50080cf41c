import { didYouMean } from '../../base/spelling.js';
import type { Declaration } from '../syntax/declarations.js';
import type { Document, Include, Placed } from '../syntax/document.js';
import type { Field, TypeReference } from '../syntax/fields.js';
import { complainAbout, type Complain, type Problem } from '../syntax/problems.js';
import {
  allMembers,
  arrayOf,
  BUILTIN_ARRAYS,
  BUILTIN_TYPES,
  describeType,
  EMPTY_OBJECT,
  QTYPE,
  UNRESOLVED,
  type AlternateType,
  type ArrayType,
  type Branch,
  type Command,
  type Definition,
  type Event,
  type Member,
  type ObjectType,
  type Schema,
  type Type,
  type Variants,
  type Writable,
} from './ir.js';

type Named = Definition | Type;
type UnionDeclaration = Extract<Declaration, { kind: 'union' }>;

/** A definition on its way to being complete. */
interface Pending {
  readonly declaration: Declaration;
  readonly definition: Definition;
  state: 'new' | 'started' | 'done';
}

/** The definitions, each after those that it contains, with the index of the item that brought it in. */
export type CheckOrder = ReadonlyMap<Definition, number>;

/** Suggestions cost a pass over all names, so a schema full of errors gets them for the first few only. */
const MOST_SUGGESTIONS = 20;

/** Turns names into references. Whatever it reports, the result has no cycle of bases or branches. */
export function resolve(document: Document, problems: Problem[]): { schema: Schema; order: CheckOrder } {
  const names = new Map<string, Named>(
    [...BUILTIN_TYPES, ...BUILTIN_ARRAYS, EMPTY_OBJECT, QTYPE].map((type) => [type.name, type]),
  );
  const arrays = new Map<Type, ArrayType>(BUILTIN_ARRAYS.map((array) => [array.element, array]));
  const pending = new Map<Named, Pending>();
  const order = new Map<Definition, number>();
  /** Objects that lack members through an error already reported. */
  const incomplete = new Set<ObjectType>();
  let suggestions = 0;

  function define(placed: Placed): Definition | undefined {
    const { declaration } = placed;
    const header = shellOf(placed);
    const previous = names.get(header.name);
    if (previous) {
      const note =
        'at' in previous && previous.index >= 0
          ? { at: previous.at, message: 'the first definition is here' }
          : undefined;
      const message = `the name '${header.name}' is taken${note ? '' : ' by a built-in type'}`;
      const isEcho = header.name.startsWith('q_obj_') && names.has(header.impliedBy ?? '');
      if (!isEcho)
        complainAbout(problems, 'define', header)('wire', 'duplicate-definition', message, header.at, note);
      return undefined;
    }
    names.set(header.name, header);
    pending.set(header, { declaration, definition: header, state: 'new' });
    return header;
  }

  function lookUp(name: string): Type | undefined {
    const found = names.get(name);
    return found?.kind === 'command' || found?.kind === 'event' ? undefined : found;
  }

  const entries: (Include | Definition | ArrayType)[] = [];

  function noteArray({ name, isArray }: TypeReference): void {
    const element = isArray ? lookUp(name) : undefined;
    if (!element || arrays.has(element)) return;
    const array = arrayOf(element);
    arrays.set(element, array);
    if (!names.has(array.name)) names.set(array.name, array);
    entries.push(array);
  }

  const noteArrayOf = ({ type }: Field): void => noteArray(type);

  function noteArrays(declaration: Declaration): void {
    if (declaration.kind === 'struct') declaration.members.forEach(noteArrayOf);
    else if (declaration.kind === 'alternate') declaration.branches.forEach(noteArrayOf);
    else if (declaration.kind === 'command' && declaration.returns) noteArray(declaration.returns);
  }

  function typeOf(reference: TypeReference, complain: Complain): Type {
    const { name, isArray, at } = reference;
    const type = lookUp(name);
    if (type) return isArray ? arrays.get(type)! : type;
    if (names.has(name)) {
      complain('wire', 'unknown-type', `'${name}' is a command or event, not a type`, at);
    } else if (!document.mayBeLost(name)) {
      const hint = suggestions++ < MOST_SUGGESTIONS ? didYouMean(name, [...names.keys()].filter(lookUp)) : '';
      complain('wire', 'unknown-type', `unknown type '${name}'${hint}`, at);
    }
    return UNRESOLVED;
  }

  /** Resolves a reference to an object whose members become part of the referring definition. */
  function containedObject(
    reference: TypeReference,
    what: string,
    unions: boolean,
    complain: Complain,
  ): ObjectType | null {
    const type = typeOf(reference, complain);
    if (type === UNRESOLVED) return null;
    const progress = pending.get(type);
    const isUnion = progress?.declaration.kind === 'union';
    if (type.kind !== 'object' || (isUnion && !unions)) {
      const found = isUnion ? `the union '${type.name}'` : describeType(type);
      complain(
        'wire',
        'wrong-type',
        `${what} must be a struct${unions ? ' or union' : ''}, not ${found}`,
        reference.at,
      );
      return null;
    }
    if (progress?.state !== 'started') return type;
    complainAbout(problems, 'check', type, root)(
      'wire',
      'type-cycle',
      'it contains itself, through its base or a branch',
      type.at,
      {
        at: reference.at,
        message: 'the cycle closes here',
      },
    );
    return null;
  }

  function setBase(object: Writable<ObjectType>, base: TypeReference, complain: Complain): void {
    object.base = containedObject(base, "'base'", false, complain);
    if (!object.base || incomplete.has(object.base)) incomplete.add(object);
  }

  function variantsOf(
    union: ObjectType,
    { tag: tagName, branches: fields }: UnionDeclaration,
    complain: Complain,
  ): Variants | null {
    const members = allMembers(union);
    const tag = members.find(({ name }) => name === tagName.value);
    const refuse = (message: string): null => {
      complain('wire', 'discriminator', `the discriminator '${tagName.value}' ${message}`, tagName);
      return null;
    };
    if (!tag) {
      return incomplete.has(union)
        ? null
        : refuse(
            `is no member of the base${didYouMean(
              tagName.value,
              members.map(({ name }) => name),
            )}`,
          );
    }
    const tagType = tag.type;
    if (tagType.kind !== 'enum')
      return tagType === UNRESOLVED ? null : refuse(`must be an enum, not ${describeType(tagType)}`);
    if (tag.optional) return refuse('cannot be optional');
    if (tag.condition.op !== 'constant') return refuse("cannot have an 'if'");

    const uncovered = new Map(tagType.values.map((value) => [value.name, value]));
    const branches: Branch<ObjectType>[] = [];
    for (const { name, at, condition, type: reference } of fields) {
      if (!uncovered.delete(name)) {
        complain(
          'wire',
          'branch-not-a-value',
          `branch '${name}' is no value of '${tagType.name}'${didYouMean(name, uncovered.keys())}`,
          at,
        );
      }
      branches.push({
        name,
        at,
        condition,
        type: containedObject(reference, `branch '${name}'`, true, complain) ?? EMPTY_OBJECT,
      });
    }
    for (const { name, at, condition } of uncovered.values())
      branches.push({ name, at, condition, type: EMPTY_OBJECT });
    if (branches.length === 0)
      complain('wire', 'no-branches', `it has no cases, since '${tagType.name}' has no values`);
    return { tag, tagType, branches };
  }

  function complete({ declaration, definition }: Pending): void {
    const complain = complainAbout(problems, 'check', definition, root);
    switch (declaration.kind) {
      case 'enum':
        return;
      case 'struct': {
        const owner = definition as Writable<ObjectType>;
        if (declaration.base) setBase(owner, declaration.base, complain);
        owner.members = declaration.members.map(
          ({ name, at, condition, features, optional, type }): Member => {
            return { name, at, condition, features, optional, type: typeOf(type, complain), owner };
          },
        );
        return;
      }
      case 'union': {
        const union = definition as Writable<ObjectType>;
        setBase(union, declaration.base, complain);
        union.variants = variantsOf(union, declaration, complain);
        return;
      }
      case 'alternate':
        (definition as Writable<AlternateType>).branches = declaration.branches.map(
          ({ name, at, condition, type }) => {
            return { name, at, condition, type: typeOf(type, complain) };
          },
        );
        return;
      case 'command':
      case 'event':
        (definition as Writable<Event>).data =
          declaration.data && containedObject(declaration.data, "'data'", true, complain);
        if (declaration.kind === 'command' && declaration.returns) {
          (definition as Writable<Command>).returns = typeOf(declaration.returns, complain);
        }
    }
  }

  const defined = document.entries.map((entry) => (entry.kind === 'include' ? entry : define(entry)));
  defined.forEach((entry) => {
    if (entry && entry.kind !== 'include') noteArrays(pending.get(entry)!.declaration);
    if (entry) entries.push(entry);
  });

  // Depth first, on a stack of our own: a chain of bases may be any length.
  let root = 0;
  const stack: Pending[] = [];
  const visit = ({ name }: TypeReference): void => {
    const inner = pending.get(names.get(name) ?? UNRESOLVED);
    if (inner?.state === 'new' && inner.definition.kind === 'object') stack.push(inner);
  };
  pending.forEach((first) => {
    root = first.definition.index;
    for (stack.push(first); stack.length > 0;) {
      const top = stack.at(-1)!;
      if (top.state === 'new') {
        top.state = 'started';
        containedIn(top.declaration)?.reverse().forEach(visit);
      } else if (stack.pop()!.state === 'started') {
        complete(top);
        top.state = 'done';
        order.set(top.definition, root);
      }
    }
  });

  const { modules, docs, pragmas } = document;
  return {
    schema: {
      modules,
      entries,
      definitions: [...pending.keys()] as Definition[],
      docs,
      pragmas,
    },
    order,
  };
}

/** The definition with its references still to be filled in. */
function shellOf({ declaration, module, index, doc }: Placed): Definition {
  // Written out, since a spread costs several times as much.
  const { at, title, name, condition, features, impliedBy } = declaration.header;
  switch (declaration.kind) {
    case 'enum': {
      const { values, prefix } = declaration;
      // prettier-ignore
      return { kind: 'enum', module, index, at, title, name, condition, features, doc, impliedBy, values, prefix };
    }
    case 'struct':
    case 'union':
      // prettier-ignore
      return { kind: 'object', module, index, at, title, name, condition, features, doc, impliedBy, base: null, members: [], variants: null };
    case 'alternate':
      // prettier-ignore
      return { kind: 'alternate', module, index, at, title, name, condition, features, doc, impliedBy, branches: [] };
    case 'command': {
      const { boxed, flags } = declaration;
      // prettier-ignore
      return { kind: 'command', module, index, at, title, name, condition, features, doc, impliedBy, data: null, boxed, returns: null, flags };
    }
    case 'event':
      // prettier-ignore
      return { kind: 'event', module, index, at, title, name, condition, features, doc, impliedBy, data: null, boxed: declaration.boxed };
  }
}

const typeOfField = ({ type }: Field): TypeReference => type;

/** The references to objects whose members become part of the definition. */
function containedIn(declaration: Declaration): TypeReference[] | null {
  if (declaration.kind === 'union') return [declaration.base, ...declaration.branches.map(typeOfField)];
  const inner =
    declaration.kind === 'struct' ? declaration.base : 'data' in declaration ? declaration.data : null;
  return inner && [inner];
}
