import type { Location } from '../../base/diagnostic.js';
import { GROUPED_OPTIONS, TABLED_OPTIONS } from '../../qemu/option-groups.js';
import { knownOptions } from '../../qemu/options.js';
import type { Catalog } from '../catalog/catalog.js';
import { hasTerm } from '../catalog/terms.js';
import { changeTo, excuseOf, sidesLacking, type Comparison } from './change.js';

const has = (catalog: Catalog, name: string): boolean | null =>
  hasTerm(catalog, { kind: 'option', owner: '', name });

/** The options that the help texts list. */
export function compareOptions({ old, new: current, changes, unchecked }: Comparison): void {
  if (!old.options || !current.options) {
    const why = `${sidesLacking(old.options, current.options)} the help text that capture records`;
    return void unchecked.push({ what: 'the names of options', why });
  }
  for (const name of new Set([...old.options, ...current.options])) {
    const [before, after] = [old.source?.options.get(name), current.source?.options.get(name)];
    const places = { old: before?.at ?? old.at, new: after?.at ?? current.at };
    if (has(old, name) === false)
      changes.push({ ...changeTo('option', name, 'option-added', 'was added'), ...places });
    if (has(current, name) !== false) continue;
    changes.push({
      ...changeTo('option', name, 'option-removed', 'was removed'),
      ...places,
      witness: {
        args: (before ?? knownOptions().get(name))?.takesArgument ? [name, 'x'] : [name],
        fault: `there is no option '${name}'`,
      },
    });
  }
}

/** The parameters that `query-command-line-options` describes. Each counts as an option, such as `-rtc base`. */
export function compareParameters({ old, new: current, changes, unchecked }: Comparison): void {
  if (!old.groups || !current.groups) {
    const why = `${sidesLacking(old.groups, current.groups)} a reply to query-command-line-options`;
    return void unchecked.push({ what: 'the parameters of options', why });
  }
  const went = (option: string): boolean =>
    has(current, option) === false && (!old.source || old.source.options.has(option));
  for (const [option, { group, sample }] of [...GROUPED_OPTIONS, ...(old.source ? TABLED_OPTIONS : [])]) {
    const [before, after] = [old.groups.entries.get(group), current.groups.entries.get(group)];
    if (!before?.size || (old.options && current.options && went(option))) continue;
    if (!after?.size) {
      unchecked.push({ what: `the parameters of ${option}`, why: 'NEW does not describe them' });
      continue;
    }
    for (const [key, type] of new Map([...after, ...before])) {
      if (before.has(key) && after.has(key)) continue;
      const placeIn = ({ source, groups }: Catalog): Location =>
        (source?.keys.get(group)?.get(key) ?? groups!).at;
      const [rule, predicate] = after.has(key)
        ? ['option-added', 'was added']
        : ['option-removed', 'was removed'];
      const value = type === 'boolean' ? 'on' : type === 'string' ? 'x' : '1';
      const args = [option, `${sample ? `${sample},` : ''}${key}=${value}`];
      changes.push({
        ...changeTo('option', `${option} ${key}`, rule, predicate),
        term: { kind: 'parameter', owner: option, name: key },
        excuse: excuseOf(false, key),
        old: placeIn(old),
        new: placeIn(current),
        ...(before.has(key) && { witness: { args, fault: `${option} has no parameter '${key}'` } }),
      });
    }
  }
}
