// The keys of options, from the lists that `query-command-line-options` shows.
import { memoized } from '../../../base/memoized.js';
import { KEY_TABLE, TABLED_OPTIONS } from '../../../qemu/option-groups.js';
import { GROUP_CALLS, KEY_TYPES, OPTION_LIST } from '../../../qemu/source/calls.js';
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

const TABLE = new RegExp(`\\b${KEY_TABLE}\\s+\\w+\\s*\\[`);

/** A whole list, or the keys of one type of an option. */
export const isOptionList = ({ kind, head }: Chunk): boolean =>
  kind === 'variable' && (LIST.test(head) || TABLE.test(head));

const tabledGroupOf = (path: string): string | undefined =>
  [...TABLED_OPTIONS.values()].find(({ files }) => files.test(path))?.group;

const sourcesOf = memoized(({ search }: Program) =>
  search
    .codeIn(UNIT_FILE)
    .filter(
      (source) => tabledGroupOf(source.path) || (source.has(OPTION_LIST) && DEFINITION.test(source.text)),
    ),
);

export const GROUP_CALL = new RegExp(`\\b(${[...GROUP_CALLS.keys()].join('|')})\\(\\s*&(\\w+)`, 'g');

/** The variables that are handed to the command line, each with its group if that is not its own. */
const handedIn = memoized(({ search }: Program) => {
  const calls = search
    .mentioning([...GROUP_CALLS.keys()], UNIT_FILE)
    .flatMap(({ text }) => [...text.matchAll(GROUP_CALL)]);
  const handed = new Map<string, string | null>();
  for (const [, call, variable] of calls)
    handed.set(variable!, handed.get(variable!) ?? GROUP_CALLS.get(call!)!);
  return handed;
});

export function groupsOf(system: TypeSystem, target: Target): Map<string, Map<string, Key>> {
  const { program, objects } = system;
  const groups = new Map<string, Map<string, Key>>();
  for (const source of sourcesOf(program)) {
    if (target.compiles(source.path) === IMPOSSIBLE) continue;
    for (const chunk of outlineOf(source).chunks.filter(isOptionList)) {
      const isTable = TABLE.test(chunk.head);
      const handed = isTable ? tabledGroupOf(source.path) : handedIn(program).get(chunk.names[0]!);
      // A part of a tree may lack the file that hands the lists over.
      if (handed === undefined && !(program.files.assumed && !program.files.paths.has('meson.build')))
        continue;
      reading(system, target, source, () => {
        const unit = program.unitOf(source);
        const guard = unit.preprocessor.guardOf(chunk.arm);
        const [binding] = guard === IMPOSSIBLE ? [] : unit.bindingsOf(chunk);
        const value = binding && objects.interpreter.valueOf(binding);
        const list = isTable ? null : structOf(value);
        const group = handed ?? textOf(list?.get('name'));
        if (!(isTable ? value : list) || group === null) return;
        const keys = groups.get(group) ?? groups.set(group, new Map()).get(group)!;
        for (const entry of structsAt(list ? list.get('desc') : value)) {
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
