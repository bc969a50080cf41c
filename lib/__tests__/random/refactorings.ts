// Edits of a model that leave the wire as it is.
import { membersOf, pick } from './model.js';

const partsOf = (item) => [...(item.members ?? []), ...(item.branches ?? []), ...(item.values ?? [])];
const objectsOf = (model) => Object.values(model).filter(({ kind }) => kind === 'object');

/** Points the references to one type at another: each of them, or those that `isChosen` picks. */
function redirect(model, from, to, isChosen = () => true) {
  for (const holder of Object.values(model).flatMap((item) => [item, ...partsOf(item)])) {
    for (const key of ['type', 'base', 'data', 'returns']) {
      if (String(holder[key]) === from && isChosen()) holder[key] = Array.isArray(holder[key]) ? [to] : to;
    }
  }
}

function rewritten(condition) {
  if (condition.all) return { not: { any: condition.all.map((each) => ({ not: each })) } };
  return condition.any
    ? { any: condition.any.toReversed() }
    : { all: [condition, { any: [condition, 'C'] }] };
}

const REFACTORINGS = {
  splitOrRename(dice, model, fresh) {
    const name = pick(
      dice,
      Object.keys(model).filter((each) => !model[each].data),
    );
    model[fresh] = structuredClone(model[name]);
    redirect(model, name, fresh, dice(2) ? undefined : () => dice(2) === 0);
  },
  reorder(dice, model) {
    const name = pick(dice, Object.keys(model));
    const item = model[name];
    for (const list of [item.members, item.branches, item.values]) list?.reverse();
    delete model[name];
    model[name] = item;
  },
  intoBase(dice, model, fresh) {
    const object = pick(dice, objectsOf(model));
    const members = object.members.splice(0, object.tag ? Infinity : dice(3));
    model[fresh] = { kind: 'object', base: object.base, members };
    object.base = fresh;
  },
  outOfBase(dice, model) {
    const object = pick(dice, objectsOf(model));
    Object.assign(object, { members: structuredClone(membersOf(model, object)), base: undefined });
  },
  intoAllBranches(dice, model, fresh) {
    const union = objectsOf(model).find(({ tag, members }) => tag && members.length > 1);
    if (!union || union.branches.some(({ type }) => model[type].tag)) return;
    const [moved] = union.members.splice(union.members[0].name === union.tag ? 1 : 0, 1);
    const { values } = model[union.members.find(({ name }) => name === union.tag).type];
    union.branches = values.map(({ name }) => {
      const branch = union.branches.find((each) => each.name === name);
      const type = `${fresh}${name}`;
      const { features } = model[branch?.type] ?? {};
      model[type] = { kind: 'object', base: branch?.type, members: [structuredClone(moved)], features };
      return { name, type, if: branch?.if };
    });
  },
  rewriteConditions(dice, model) {
    for (const item of Object.values(model).flatMap((each) => [each, ...partsOf(each)]))
      if (item.if && dice(2)) item.if = rewritten(item.if);
  },
  renameAlternatives(_, model) {
    for (const { kind, branches } of Object.values(model))
      if (kind === 'alternate') for (const branch of branches) branch.name += 'n';
  },
};

export function refactored(dice, original) {
  const model = structuredClone(original);
  for (let round = dice(4); round >= 0; round--)
    pick(dice, Object.values(REFACTORINGS))(dice, model, `New${round}`);
  return model;
}
