// The names of an alternate's branches never travel, and no pragma excuses them, so they are respelled.
import type { Analysis } from '../ir/analyse.js';
import { cName } from '../ir/c-name.js';
import type { Change } from './draft.js';
import { quoted, replacement } from './places.js';
import type { Work } from './step.js';

export function respellBranches({ schema }: Analysis, { cChanges }: Work): Change[] {
  return schema.definitions.flatMap((definition) => {
    if (definition.kind !== 'alternate') return [];
    const taken = new Set(definition.branches.map(({ name }) => name));
    return definition.branches.flatMap(({ name, at }) => {
      const wanted = name.toLowerCase().replaceAll('_', '-');
      if (name.startsWith('__') || taken.has(wanted)) return [];
      taken.add(wanted);
      if (cName(wanted) !== cName(name))
        cChanges.push({ definition: definition.name, message: `u.${cName(name)} is now u.${cName(wanted)}` });
      return [replacement(definition.module, at, quoted(wanted))];
    });
  });
}
