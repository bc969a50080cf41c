// What a model takes and sends, worked out with none of the product's code.
import { Decimal } from '../../base/json/value.js';
import { holds, MEMBERS, membersOf, pick } from './model.js';

const RANGES = {
  int: [-(2n ** 63n), 2n ** 63n - 1n],
  int8: [-128n, 127n],
  uint8: [0n, 255n],
  size: [0n, 2n ** 64n - 1n],
};

const isInteger = (value) => typeof value === 'bigint' || typeof value === 'number';
const isObject = (value) => value?.constructor === Object;

/** `mode` is `send`, `receive`, or `lenient` for a client that ignores the members it does not know. */
export class Oracle {
  constructor(model, build, mode) {
    Object.assign(this, { model, build, mode });
  }

  present(list) {
    return list.filter((each) => holds(each.if, this.build));
  }

  range(type) {
    return type === 'size' && this.mode === 'send' ? [RANGES.int[0], RANGES.size[1]] : RANGES[type];
  }

  /** The members of an object in the case that `tagValue` picks at each level; null if there is no such case. */
  caseOf(object, tagValue) {
    const members = this.present(membersOf(this.model, object));
    if (!object.tag) return members;
    const tag = members.find(({ name }) => name === object.tag);
    const chosen = tagValue(tag);
    const branch = object.branches.find(({ name }) => name === chosen);
    if (!this.accepts(tag.type, chosen) || !holds(branch?.if, this.build)) return null;
    const inner = branch ? this.caseOf(this.model[branch.type], tagValue) : [];
    return inner && [...members, ...inner];
  }

  /** With `open`, the object itself may have members beyond those listed. */
  accepts(type, value, open = false) {
    if (Array.isArray(type))
      return Array.isArray(value) && value.every((each) => this.accepts(type[0], each));
    if (type in RANGES)
      return isInteger(value) && value >= this.range(type)[0] && value <= this.range(type)[1];
    if (type === 'any') return true;
    if (type === 'null') return value === null;
    if (type === 'str') return typeof value === 'string';
    if (type === 'bool') return typeof value === 'boolean';
    if (type === 'number') return isInteger(value) || value instanceof Decimal;
    const defined = this.model[type];
    if (defined.kind === 'enum') return this.present(defined.values).some(({ name }) => name === value);
    if (defined.kind === 'alternate')
      return this.present(defined.branches).some((each) => this.accepts(each.type, value));
    const members = isObject(value) && this.caseOf(defined, ({ name }) => value[name]);
    if (!members) return false;
    const isKnown = (key) => open || this.mode === 'lenient' || members.some(({ name }) => name === key);
    return (
      Object.keys(value).every(isKnown) &&
      members.every(({ name, type, optional }) =>
        name in value ? this.accepts(type, value[name]) : optional,
      )
    );
  }

  /** A random value of a type; undefined if none was found. */
  sample(dice, type, depth = 0) {
    if (Array.isArray(type)) {
      const element = depth < 3 && dice(4) > 0 ? this.sample(dice, type[0], depth + 1) : undefined;
      return element === undefined ? [] : [element];
    }
    if (type in RANGES) return pick(dice, [0n, ...this.range(type)]);
    const scalars = { null: [null], bool: [true], str: ['v', 'other'], number: [1n, new Decimal('0.5')] };
    if (type === 'any') return pick(dice, [...Object.values(scalars).flat(), [], {}]);
    if (type in scalars) return pick(dice, scalars[type]);
    const defined = this.model[type];
    if (defined.kind === 'object') return depth < 5 ? this.sampleObject(dice, defined, depth) : undefined;
    const choices = this.present(defined.values ?? defined.branches);
    const choice = choices.length > 0 ? pick(dice, choices) : undefined;
    return choice?.type ? this.sample(dice, choice.type, depth) : choice?.name;
  }

  sampleObject(dice, object, depth) {
    const value = {};
    const members = this.caseOf(object, ({ name, type }) => (value[name] = this.sample(dice, type)));
    for (const { name, type, optional } of members ?? []) {
      if (name in value || (optional && dice(2 + depth) > 0)) continue;
      const inner = this.sample(dice, type, depth + 1);
      if (inner !== undefined) value[name] = inner;
      else if (!optional) return undefined;
    }
    return members ? value : undefined;
  }

  /** The command or event, if the build has it. */
  entity(name) {
    const entity = this.model[name];
    return entity && holds(entity.if, this.build) ? entity : undefined;
  }

  sampleMessage(dice, name) {
    const entity = this.entity(name);
    if (!entity || (entity.kind === 'event' && this.mode === 'send')) return undefined;
    const isReply = entity.kind === 'command' && this.mode !== 'send';
    const payload = this.sample(dice, isReply ? entity.returns : entity.data);
    if (payload === undefined) return undefined;
    if (entity.kind === 'event') return { event: name, data: payload };
    if (entity.open && !isReply) this.addUnlisted(dice, this.model[entity.data], payload);
    return isReply
      ? { return: payload }
      : { [entity.oob ? 'exec-oob' : 'execute']: name, arguments: payload };
  }

  addUnlisted(dice, object, value) {
    const listed = this.caseOf(object, ({ name }) => value[name]).map(({ name }) => name);
    const name = pick(dice, MEMBERS);
    // A command that lists nothing is taken to need `gen` for its reply alone.
    if (listed.length > 0 && !listed.includes(name)) value[name] = this.sample(dice, 'any');
  }

  acceptsMessage(name, message) {
    const entity = this.entity(name);
    if (!entity) return this.mode === 'lenient';
    if ('return' in message) return this.accepts(entity.returns, message.return);
    if ('exec-oob' in message && !entity.oob) return false;
    return this.accepts(entity.data, message.arguments ?? message.data ?? {}, entity.open);
  }
}
