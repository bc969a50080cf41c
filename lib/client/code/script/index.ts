// Reads a script for what it gives to QEMU. Nothing is run.
import type { Location } from '../../../base/diagnostic.js';
import { Lines } from '../../../base/lines.js';
import { mayConcernQemu } from '../../logs/command-line/program.js';
import { followApart, followUncalled } from './command.js';
import { dockerfileAsShell } from './dialects/dockerfile.js';
import { Makefile, type Definition } from './dialects/make.js';
import { withoutTemplate } from './dialects/template.js';
import { unitAsShell } from './dialects/unit.js';
import type { Dialect } from './dialect.js';
import { asList } from './expand.js';
import { launchIn } from './launch.js';
import { Source, tidied } from './source.js';
import type { Gap } from './syntax.js';
import { joined, shellWordOf, tokenOf, tokensIn } from './tokens.js';
import { conditionsOf, inSomePiece, run, type Path } from './value.js';
import { usesOf, type ScriptUse } from './uses.js';
import { Walk } from './walk.js';
import { outcomesOf, TooMuch, World } from './world.js';
import { listsIn, type WordList } from './written.js';

export { dialectOf, type Dialect } from './dialect.js';
export type { ShellWord } from './tokens.js';
export type { Condition } from './value.js';
export type { Gap, ScriptUse, WordList };

export interface Script {
  /** In the order of the text. A command whose options differ by branch gives several. */
  readonly uses: readonly ScriptUse[];
  readonly gaps: readonly Gap[];
}

interface Reading {
  /** Unless it does, the variables of a makefile are holes. */
  readonly follows: boolean;
  readonly onShell: (source: Source, path: Path) => void;
  readonly onDefinition?: (definition: Definition) => void;
  readonly onGap: (gap: Gap) => void;
}

/** Gives each text that a shell would get from a file. A template gives one for each of its branches. */
function readAs(text: string, dialect: Dialect, { follows, onShell, onDefinition, onGap }: Reading): void {
  try {
    const file = withoutTemplate(tidied(new Source([run(text, 0)])));
    for (const { world, flat } of outcomesOf(file, new World([]))) {
      const source = new Source(flat);
      if (dialect !== 'make') {
        const asShell =
          dialect === 'unit' ? unitAsShell : dialect === 'dockerfile' ? dockerfileAsShell : null;
        onShell(asShell?.(source) ?? source, world.path);
        continue;
      }
      const { recipes, definitions } = new Makefile(source, follows, onGap);
      for (const definition of definitions) onDefinition?.(definition);
      // Most recipes run a compiler, in each of the many ways in which its flags can be set.
      const mayConcern = inSomePiece(mayConcernQemu);
      for (const { value, path } of recipes.filter((recipe) => mayConcern(recipe.value)))
        for (const recipe of outcomesOf(value, new World([...world.path, ...path])))
          onShell(
            new Source(recipe.flat).replace(/(?<=^|[^\\]\n)[ \t]*[-@+][-@+ \t]*/g, () => ''),
            recipe.world.path,
          );
    }
  } catch (error) {
    // The stack is the limit on how deep values may nest.
    if (!(error instanceof TooMuch || error instanceof RangeError)) throw error;
    onGap({ start: 0, end: text.length, why: 'it has too many branches, calls or rounds to follow' });
  }
}

/** Follows the command lines that stand in a variable and were not seen to run. */
function followDrafts(walk: Walk): void {
  const isRun = ({ start, end }: { start: number; end: number }): boolean =>
    walk.launches.some(
      (launch) =>
        launch.kind !== 'monitor' &&
        [launch.program, ...launch.args].some((token) =>
          token?.pieces.some(({ at }) => start <= at && at < end),
        ),
    );
  walk.isDraft = true;
  for (const { variable, path, start, end } of walk.drafts.filter((draft) => !isRun(draft)))
    for (const { world, flat } of outcomesOf(asList(variable), new World(path))) {
      walk.flow.path = world.path;
      const launch = variable.isList && launchIn(tokensIn(flat), { start, end, world, isPartial: true });
      if (launch) walk.launches.push(launch);
      else if (!variable.isList) followApart(flat, { isScript: false }, walk);
    }
}

function distinct<T>(things: readonly T[], keyOf: (thing: T) => string): T[] {
  return [...new Map(things.map((thing) => [keyOf(thing), thing])).values()];
}

/** `origin` is the place of the text's first character, or the name of the file that it is the whole of. */
export function readScript(origin: string | Location, text: string, dialect: Dialect): Script {
  const walks: Walk[] = [];
  const gaps: Gap[] = [];
  readAs(text, dialect, {
    follows: true,
    onGap: (gap) => gaps.push(gap),
    onShell(source, path) {
      const walk = walks[walks.push(new Walk()) - 1]!;
      walk.flow.path = path;
      walk.text(source);
      followUncalled(walk);
      followDrafts(walk);
    },
  });
  return {
    uses: usesOf(
      walks.flatMap(({ launches }) => launches),
      locatorOf(origin, text),
    ),
    gaps: distinct([...walks.flatMap((walk) => walk.gaps), ...gaps], ({ start }) => String(start)),
  };
}

export function locatorOf(origin: string | Location, text: string): (offset: number) => Location {
  const first = typeof origin === 'string' ? { file: origin, line: 1, column: 1 } : origin;
  const lines = new Lines(first.file, text);
  return (offset) => {
    const { file, line, column } = lines.locate(offset);
    return { file, line: first.line + line - 1, column: line === 1 ? first.column + column - 1 : column };
  };
}

/** Every command, array, assignment and here-document as it is written. `onGap` is told what cannot be parsed. */
export function writtenIn(text: string, dialect: Dialect, onGap: (gap: Gap) => void = () => {}): WordList[] {
  const lists: WordList[][] = [];
  readAs(text, dialect, {
    follows: false,
    onGap,
    onShell: (source, path) => lists.push(listsIn(source, path, onGap)),
    onDefinition({ name, isAppend, value, path }) {
      const pieces = joined(tokensIn(new World(path).flatten(value)));
      const [words, conditions] = [[shellWordOf(tokenOf(pieces))], conditionsOf(path)];
      if (pieces.length > 0)
        lists.push([{ kind: 'assignment', name, isAppend, words, conditions, within: null }]);
    },
  });
  const keyOf = ({ kind, words }: WordList): string =>
    kind + words.map(({ start, text }) => start + text).join();
  return distinct(lists.flat(), keyOf).sort((a, b) => a.words[0]!.start - b.words[0]!.start);
}
