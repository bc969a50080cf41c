// The options and the human monitor's commands, from the files that have them beside their manual.
import { groupBy } from '../../../base/group.js';
import { memoized } from '../../../base/memoized.js';
import { optionsInHelp } from '../../../qemu/binary.js';
import { MACROS, OPTION_MACROS } from '../../../qemu/source/calls.js';
import { HX_PROSE, MAIN_FILES, MONITOR_FILES, OPTIONS_FILE } from '../../../qemu/source/layout.js';
import type { DeclaredCommand, DeclaredOption } from '../../catalog/declaration.js';
import { isFor } from '../build/masks.js';
import type { Target } from '../build/target.js';
import { either } from '../c/guards.js';
import { outlineOf } from '../c/outline.js';
import { parseDefinitions } from '../c/parse.js';
import { SourceText, UnreadableC } from '../c/text.js';
import { tokenize, UNGUARDED } from '../c/tokens.js';
import type { Unit } from '../c/unit.js';
import { stringOf, structsAt, textOf, truthOf, Unknown, type Aggregate } from '../c/values.js';
import type { TypeSystem } from '../qom/types.js';
import { declarationOf, reading } from './reading.js';

const HX_MACROS = { ...MACROS, ...OPTION_MACROS };

/** The manual is blanked out, so that places hold. */
export const codeOfHx = memoized(
  ({ path, name, text }: SourceText) =>
    new SourceText(
      path,
      name,
      text.replace(HX_PROSE, (prose) => prose.replace(/.+/g, (line) => ' '.repeat(line.length))),
    ),
);

const [BEFORE, AFTER] = ['Entry table[] = {', '};'].map((text) =>
  tokenize(new SourceText('', '<built in>', text), 0, text.length),
);
const tables = new WeakMap<Unit, Aggregate[]>();

/** The file is the inside of an array's initializer. */
function entriesIn(system: TypeSystem, target: Target, path: string): Aggregate[] {
  const file = system.program.files.get(path);
  if (!file) return [];
  const source = codeOfHx(file);
  const unit = system.program.units.of(source, target, HX_MACROS);
  if (!tables.has(unit)) {
    const entries = reading(system, target, source, () => {
      const { fault } = outlineOf(source);
      if (fault) throw new UnreadableC(fault.message, { source, offset: fault.offset });
      const end = { source, offset: source.text.length };
      const tokens = [
        ...BEFORE!,
        ...unit.preprocessor.tokensOf(source, 0, end.offset, true),
        ...AFTER!.map((token) => ({ ...token, ...end })),
      ];
      const chunk = {
        source,
        offset: 0,
        end: end.offset,
        arm: null,
        kind: 'variable',
        names: [],
        head: '',
        hidesNames: false,
      } as const;
      const all = structsAt(
        system.objects.interpreter.valueOf({ definition: parseDefinitions(tokens)[0]!, unit, chunk }),
      );
      for (const entry of all)
        if (!stringOf(entry.get('name')))
          system.objects.miss(entry.site ?? end, 'its name is no string', 'an entry', 'unreadable');
      const named = all.filter((entry) => stringOf(entry.get('name')));
      // A name may stand in both arms of an `#if`.
      for (const [first, ...others] of groupBy(named, (entry) => textOf(entry.get('name'))).values())
        for (const other of others) other.guard = first!.guard = either(first!.guard, other.guard);
      return named;
    });
    tables.set(unit, entries ?? []);
  }
  return tables.get(unit)!.filter((entry) => isFor(target, entry.get('arch_bitmask')));
}

export const EXTRA_OPTION = /\{\s*"([\w-]+)",\s*(0|HAS_ARG),\s*QEMU_OPTION_\w+,/g;

export function optionsOf(system: TypeSystem, target: Target): Map<string, DeclaredOption> {
  const entries = entriesIn(system, target, OPTIONS_FILE);
  const helpOf = (entry: Aggregate): string => {
    const help = entry.get('help');
    return help instanceof Unknown ? help.spelling : (textOf(help) ?? '');
  };
  const listed = new Set(optionsInHelp(entries.map(helpOf).join('')));
  const { files } = system.program;
  const main = files.get(MAIN_FILES.find((path) => files.paths.has(path)) ?? '');
  const found = [
    ...entries.map((entry) => {
      const { text, token } = stringOf(entry.get('name'))!;
      return {
        text,
        site: token,
        guard: entry.guard,
        takesArgument: truthOf(entry.get('argument')) !== false,
      };
    }),
    ...Array.from(main?.text.matchAll(EXTRA_OPTION) ?? [], ({ 1: text, 2: argument, index }) => ({
      text: text!,
      site: { source: main!, offset: index },
      guard: UNGUARDED,
      takesArgument: argument !== '0',
    })),
  ];
  return new Map(
    found.map(({ text, site, guard, takesArgument }) => [
      `-${text}`,
      Object.assign(declarationOf(target, null, site, guard), {
        takesArgument,
        isListed: listed.has(`-${text}`),
      }),
    ]),
  );
}

export function monitorOf(system: TypeSystem, target: Target): Map<string, DeclaredCommand> {
  const commands = new Map<string, DeclaredCommand>();
  for (const [path, prefix] of MONITOR_FILES) {
    for (const entry of entriesIn(system, target, path)) {
      const { text, token } = stringOf(entry.get('name'))!;
      const names = text.split('|');
      const command = Object.assign(declarationOf(target, null, token, entry.guard), {
        name: prefix + names.toSorted((a, b) => b.length - a.length)[0]!,
        parameters: textOf(entry.get('args_type')) ?? '',
        isPreconfig: textOf(entry.get('flags'))?.includes('p') ?? false,
      });
      for (const name of names) commands.set(prefix + name, command);
    }
  }
  return commands;
}
