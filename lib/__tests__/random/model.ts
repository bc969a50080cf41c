// Random schemas as plain data, and their QAPI text. `dice(n)` gives a number below n.
export const SYMBOLS = ['A', 'B', 'C'];
export const BUILDS = [...Array(2 ** SYMBOLS.length).keys()].map((bits) =>
  SYMBOLS.filter((_, index) => bits & (1 << index)),
);

const SCALARS = ['str', 'int', 'bool', 'uint8', 'int8', 'size', 'number', 'any', 'null'];
const VALUES = ['v', 'w', 'y', 'z'];
export const MEMBERS = ['a', 'b', 'c', 'd', 'e', 'kind'];
const TAGS = ['kind', 'mode'];
const ENUMS = ['En0', 'En1', 'En2'];
const OBJECTS = ['Ob0', 'Ob1', 'Ob2', 'Ob3', 'Ob4'];
const ALTERNATES = ['Al0'];

export const pick = (dice, list) => list[dice(list.length)];
const some = (dice, list, odds = 2) => list.filter(() => dice(odds) === odds - 1);

export function holds(condition, build) {
  if (condition === undefined) return true;
  if (typeof condition === 'string') return build.includes(condition);
  if (condition.not) return !holds(condition.not, build);
  return condition.all
    ? condition.all.every((each) => holds(each, build))
    : condition.any.some((each) => holds(each, build));
}

function formula(dice, depth = 0) {
  const operator = depth < 2 ? pick(dice, [null, null, null, 'not', 'all', 'any']) : null;
  if (!operator) return pick(dice, SYMBOLS);
  const operand = () => formula(dice, depth + 1);
  return { [operator]: operator === 'not' ? operand() : [operand(), operand()] };
}

const condition = (dice) => (dice(5) === 4 ? formula(dice) : undefined);

function features(dice, names = ['deprecated', 'unstable', 'fast']) {
  return dice(8) === 7 ? [{ name: pick(dice, names), if: condition(dice) }] : undefined;
}

function reference(dice) {
  const name = pick(dice, pick(dice, [SCALARS, SCALARS, ENUMS, OBJECTS, ALTERNATES]));
  return dice(6) === 5 ? [name] : name;
}

const value = (dice, name) => ({ name, if: condition(dice), features: features(dice) });
const member = (dice, name) => ({ ...value(dice, name), type: reference(dice), optional: dice(2) === 0 });
const branch = (dice, name, types) => ({ name, type: pick(dice, types), if: condition(dice) });

/** An object contains only those before it, so that there is no cycle but through members. */
function object(dice, name) {
  const earlier = OBJECTS.slice(0, OBJECTS.indexOf(name));
  const isUnion = earlier.length > 0 && dice(2) === 1;
  const members = some(dice, MEMBERS, isUnion ? 8 : 4).map((each) => member(dice, each));
  const struct = { kind: 'object', members, features: features(dice, ['fast']) };
  if (!isUnion)
    return { ...struct, base: earlier.length > 0 && dice(6) === 5 ? pick(dice, earlier) : undefined };
  const tag = pick(dice, TAGS);
  return {
    ...struct,
    tag,
    members: [{ name: tag, type: pick(dice, ENUMS) }, ...members.filter((each) => each.name !== tag)],
    branches: some(dice, VALUES).map((each) => branch(dice, each, earlier)),
  };
}

function definition(dice, name) {
  if (OBJECTS.includes(name)) return object(dice, name);
  if (ENUMS.includes(name)) {
    const names = [...new Set([pick(dice, VALUES), ...some(dice, VALUES)])];
    return { kind: 'enum', values: names.map((each) => value(dice, each)) };
  }
  if (ALTERNATES.includes(name)) {
    const kinds = [['str', ...ENUMS], ['int', 'uint8', 'number'], ['null'], OBJECTS, [['int'], ['Ob0']]];
    const chosen = [...new Set([pick(dice, kinds), ...some(dice, kinds)])];
    return { kind: 'alternate', branches: chosen.map((types, index) => branch(dice, `b${index}`, types)) };
  }
  const common = { data: pick(dice, OBJECTS.toReversed()), if: condition(dice), features: features(dice) };
  if (name === name.toUpperCase()) return { kind: 'event', ...common };
  return { kind: 'command', ...common, returns: reference(dice), oob: dice(4) === 3, open: dice(3) === 2 };
}

/** A model is its definitions by name. */
export function randomModel(dice) {
  const names = [...ENUMS, ...OBJECTS, ...ALTERNATES, 'do-one', 'do-two', 'EVENT'];
  return repaired(Object.fromEntries(names.map((name) => [name, definition(dice, name)])));
}

export function membersOf(model, { base, members }) {
  return base ? [...membersOf(model, model[base]), ...members] : members;
}

/** Drops the bases and branches that the language forbids. */
function repaired(model) {
  const namesOf = (type) => membersOf(model, type).map(({ name }) => name);
  const namesBelow = (type) => [
    ...namesOf(type),
    ...(type.branches ?? []).flatMap((each) => namesBelow(model[each.type])),
  ];
  for (const type of OBJECTS.map((name) => model[name])) {
    const clashes = (name) =>
      namesBelow(model[name]).some((each) => type.members.some((own) => own.name === each));
    if (type.base && (model[type.base].tag || clashes(type.base))) delete type.base;
    if (!type.tag) continue;
    const values = model[type.members[0].type].values.map(({ name }) => name);
    type.branches = type.branches.filter((each) => values.includes(each.name) && !clashes(each.type));
  }
  return model;
}

/** A copy with a few edits, most of them small. */
export function edited(dice, original) {
  const model = structuredClone(original);
  for (let edits = 1 + dice(3); edits > 0; edits--) {
    const name = pick(dice, Object.keys(model));
    const [target, fresh] = [model[name], definition(dice, name)];
    const key = target.kind === 'object' ? pick(dice, ['members', 'members', 'branches']) : 'values';
    const parts = target[key] ?? target.branches ?? target.members;
    const part = parts?.length > 0 ? pick(dice, parts) : target;
    const isTag = target.tag !== undefined && part === target.members[0];
    const edit = isTag
      ? 'replace'
      : pick(dice, ['replace', 'if', 'features', 'add', 'remove', 'change', 'change']);
    if (edit === 'if' && (part !== target || !parts)) part.if = dice(3) === 0 ? undefined : formula(dice);
    else if (edit === 'features' && 'features' in part) part.features = features((n) => n - 1 - dice(2));
    else if (edit === 'remove' && !parts) delete model[name];
    else if (edit === 'remove' && parts.length > 1) parts.splice(parts.indexOf(part), 1);
    else if (edit === 'change' && target.kind === 'command') target.open = !target.open;
    else if (edit === 'change' && 'optional' in part)
      Object.assign(part, dice(2) ? { type: reference(dice) } : { optional: !part.optional });
    else if (edit === 'add' && target.kind !== 'alternate' && target[key] && fresh[key])
      parts.push(...fresh[key].filter((each) => !parts.some((own) => own.name === each.name)).slice(0, 1));
    else model[name] = fresh;
  }
  return repaired(model);
}

/** With `build`, each condition is written as the constant that it is there. */
export function textOf(model, build) {
  const guard = (item) => item.if && (build ? String(Number(holds(item.if, build))) : item.if);
  const common = (item) => ({
    if: guard(item),
    features: item.features?.map((each) => ({ name: each.name, if: guard(each) })),
  });
  const fields = (list) =>
    Object.fromEntries(
      list.map((each) => [(each.optional ? '*' : '') + each.name, { type: each.type, ...common(each) }]),
    );
  const expressions = Object.entries(model).map(([name, item]) => {
    const { kind, tag, base, members, branches, values, data, returns, oob, open } = item;
    const rest = common(item);
    if (kind === 'enum')
      return { enum: name, data: values.map((each) => ({ name: each.name, ...common(each) })) };
    if (kind === 'alternate') return { alternate: name, data: fields(branches) };
    if (tag)
      return {
        union: name,
        base: base ?? fields(members),
        discriminator: tag,
        data: fields(branches),
        ...rest,
      };
    if (kind === 'object') return { struct: name, base, data: fields(members), ...rest };
    const flags = { 'allow-oob': oob || undefined, gen: open ? false : undefined };
    return { [kind]: name, data, boxed: true, returns, ...flags, ...rest };
  });
  return expressions.map((each) => `${JSON.stringify(each).replaceAll('"', "'")}\n`).join('');
}
