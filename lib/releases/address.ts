import { isArray, isObject, memberOf, type Json } from '../base/json/value.js';
import { partsOf } from '../language/ir/features.js';
import { typeNamedIn, type Side } from '../project/side.js';
import {
  alternativeFor,
  wireElement,
  type Subject,
  type Wire,
  type WireElement,
  type WireMember,
  type WireObject,
  type WireType,
} from '../wire/model.js';
import { ELEMENT, memberStep, type Step } from '../wire/path.js';
import type { Pointer } from '../wire/validate.js';

/** Where an element stands in the messages. It has no type name, so it can be looked up in any release. */
export interface Address {
  readonly subject: Subject;
  readonly name: string;
  readonly entity: string;
  /** From `arguments`, `return` or `data` to the member, or to what holds the value. */
  readonly steps: readonly Step[];
}

/** The address of what a pointer leads to in a message. Any string beside the way may be a tag. */
export function addressIn(message: Json, pointer: Pointer, what: Omit<Address, 'steps'>): Address {
  const steps: Step[] = [];
  let value: Json | undefined = message;
  for (const key of what.subject === 'command' || what.subject === 'event' ? [] : pointer) {
    if (typeof key === 'number') {
      steps.push(ELEMENT);
      value = value !== undefined && isArray(value) ? value[key] : undefined;
    } else if (value !== undefined && isObject(value)) {
      for (const [tag, text] of steps.length > 0 ? Object.entries(value) : [])
        if (typeof text === 'string' && tag !== key) steps.push({ kind: 'case', tag, value: text });
      steps.push(memberStep(key));
      value = memberOf(value, key);
    }
  }
  return { ...what, steps };
}

/** The element at an address, in any build. A case that the wire does not tell apart is passed over. */
export function elementAt(wire: Wire, { subject, name, entity, steps }: Address): WireElement | undefined {
  if (subject === 'command') return wire.commands.get(name);
  if (subject === 'event') return wire.events.get(name);
  const [first, ...rest] = steps;
  const part = first?.kind === 'member' ? first.name : '';
  let type: WireType | undefined =
    part === 'data'
      ? wire.events.get(entity)?.data
      : wire.commands.get(entity)?.[part === 'return' ? 'returns' : 'arguments'];
  let member: WireMember | undefined;
  const tags = new Map<string, string>();
  for (const step of rest) {
    if (step.kind === 'case') {
      tags.set(step.tag, step.value);
      continue;
    }
    const holder: WireType | undefined =
      type && alternativeFor(type, step.kind === 'element' ? 'array' : 'object')?.type;
    if (step.kind === 'element') type = holder?.kind === 'array' ? holder.element : undefined;
    else type = (member = holder?.kind === 'object' ? memberIn(holder, step.name, tags) : undefined)?.type;
    tags.clear();
  }
  if (subject === 'member') return member;
  const text = type && alternativeFor(type, 'string')?.type;
  return text?.kind === 'enum' ? text.values.get(name) : undefined;
}

/** Where no value is given for a tag, any case will do. */
function memberIn(
  object: WireObject,
  name: string,
  tags: ReadonlyMap<string, string>,
): WireMember | undefined {
  const layers = new Set([object]);
  for (const { members, union } of layers) {
    if (members.has(name)) return members.get(name);
    if (!union) continue;
    const value = tags.get(union.tag.name);
    for (const branch of value === undefined ? union.branches.values() : [union.branches.get(value)])
      if (branch) layers.add(branch);
  }
  return undefined;
}

/** The member or value of the same name in the type of the same name, which another way may have led to. */
export function namesakeIn(side: Side, { definition, name }: WireElement): WireElement | undefined {
  const type = definition && typeNamedIn(side, definition.name);
  const part = type && partsOf(type).find((each) => each.name === name);
  return part ? wireElement(part, true, type) : undefined;
}
