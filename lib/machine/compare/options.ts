import { GROUPED_OPTIONS } from '../../qemu/option-groups.js';
import { knownOptions } from '../../qemu/options.js';
import { hasOption, type Catalog } from '../catalog/catalog.js';
import { excuseOf, sidesLacking, type Comparison } from './change.js';

const has = ({ options, version }: Catalog, name: string): boolean | null =>
  hasOption(options, version, name);

/** The options that the help texts list. */
export function compareOptions({ old, new: current, changes, unchecked }: Comparison): void {
  if (!old.options || !current.options) {
    const why = `${sidesLacking(old.options, current.options)} the help text that capture records`;
    return void unchecked.push({ what: 'the names of options', why });
  }
  for (const name of new Set([...old.options, ...current.options])) {
    const common = { name, entity: name, path: name, old: old.at, new: current.at, excuse: null };
    if (has(old, name) === false)
      changes.push({ ...common, rule: 'option-added', message: `option '${name}' was added` });
    if (has(current, name) !== false) continue;
    changes.push({
      ...common,
      rule: 'option-removed',
      message: `option '${name}' was removed`,
      witness: {
        args: knownOptions().get(name)?.takesArgument ? [name, 'x'] : [name],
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
  const at = { old: old.groups.at, new: current.groups.at };
  for (const [option, { group }] of GROUPED_OPTIONS) {
    const [before, after] = [old.groups.entries.get(group), current.groups.entries.get(group)];
    if (!before?.size || (old.options && current.options && has(current, option) === false)) continue;
    if (!after?.size) {
      unchecked.push({ what: `the parameters of ${option}`, why: 'NEW does not describe them' });
      continue;
    }
    for (const [key, type] of new Map([...after, ...before])) {
      if (before.has(key) && after.has(key)) continue;
      const name = `${option} ${key}`;
      const common = { ...at, name, entity: name, path: name };
      if (after.has(key)) {
        changes.push({
          ...common,
          rule: 'option-added',
          message: `option '${name}' was added`,
          excuse: null,
        });
        continue;
      }
      const value = type === 'boolean' ? 'on' : type === 'string' ? 'x' : '1';
      const start = GROUPED_OPTIONS.get(option)!.sample;
      changes.push({
        ...common,
        rule: 'option-removed',
        message: `option '${name}' was removed`,
        excuse: excuseOf(false, key),
        witness: {
          args: [option, `${start ? `${start},` : ''}${key}=${value}`],
          fault: `${option} has no parameter '${key}'`,
        },
      });
    }
  }
}
