// The keys of options, from the lists that `query-command-line-options` shows.
import { memoized } from '../../../base/memoized.js';
import { KEY_TYPES, MERGED_GROUPS, OPTION_LIST } from '../../../qemu/source/calls.js';
import { UNIT_FILE } from '../../../qemu/source/layout.js';
import type { Declaration } from '../../catalog/declaration.js';
import type { Target } from '../build/target.js';
import { IMPOSSIBLE } from '../c/guards.js';
import { outlineOf, type Chunk } from '../c/outline.js';
import { stringOf, structOf, structsAt, textOf, truthOf } from '../c/values.js';
import type { Program } from '../program.js';
import type { TypeSystem } from '../qom/types.js';
import { declarationOf, reading } from './reading.js';

export interface Key extends Declaration {
  readonly type: string;
}

const LIST = new RegExp(`^(?:static\\s+)?(?:const\\s+)?${OPTION_LIST}\\s+\\w+\\s*$`);
const DEFINITION = new RegExp(`^[\\w ]*${OPTION_LIST}\\s+\\w+\\s*=`, 'm');

export const isOptionList = ({ kind, head }: Chunk): boolean => kind === 'variable' && LIST.test(head);

const sourcesOf = memoized(({ files }: Program) =>
  files.code.filter(
    ({ path, text }) => UNIT_FILE.test(path) && text.includes(OPTION_LIST) && DEFINITION.test(text),
  ),
);

export function groupsOf(system: TypeSystem, target: Target): Map<string, Map<string, Key>> {
  const { program, objects } = system;
  const groups = new Map<string, Map<string, Key>>();
  for (const source of sourcesOf(program)) {
    if (target.compiles(source.path) === IMPOSSIBLE) continue;
    for (const chunk of outlineOf(source).chunks.filter(isOptionList)) {
      reading(system, target, source, () => {
        const unit = program.unitOf(source);
        const guard = unit.preprocessor.guardOf(chunk.arm);
        const [binding] = guard === IMPOSSIBLE ? [] : unit.bindingsOf(chunk);
        const list = binding && structOf(objects.interpreter.valueOf(binding));
        const name = textOf(list?.get('name'));
        if (!list || name === null) return;
        const group = MERGED_GROUPS.get(name) ?? name;
        const keys = groups.get(group) ?? groups.set(group, new Map()).get(group)!;
        for (const entry of structsAt(list.get('desc'))) {
          const [key, type] = [stringOf(entry.get('name')), entry.get('type') ?? 0];
          if (truthOf(entry.get('name')) === null)
            objects.miss(entry.site ?? chunk, 'its name is no string', 'a key');
          if (key && !keys.has(key.text))
            keys.set(
              key.text,
              Object.assign(declarationOf(target, source.path, key.token, guard, entry.guard), {
                type: KEY_TYPES[Number(type)] ?? 'string',
              }),
            );
        }
      });
    }
  }
  return groups;
}
