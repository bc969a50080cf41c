// The whole command lines that the shell reader puts together by following a script's variables.
import { readScript, type Dialect } from './script/index.js';
import { guardOf } from './outline/guards.js';
import type { Sighting, WrittenOption } from './sighting.js';
import { Text } from './text.js';
import { textOfWord } from './tokens/script.js';

/** `guardsAt` tells what a place is written under. The branches that lead to its command count as well. */
export function sightingsInScript(
  file: string,
  source: Text,
  dialect: Dialect,
  guardsAt: NonNullable<Sighting['guardsAt']>,
): Sighting[] {
  return readScript(file, source.value, dialect).uses.map(
    ({ usage, written, words, conditions }): Sighting => {
      const guards = conditions.flatMap(({ text, isElse }) => guardOf(text, isElse) ?? []);
      // A branch that only chose another option of the line does not guard this one.
      const sighting = { usage, guardsAt: usage.kind === 'command-line' ? guardsAt : () => guards };
      if (usage.kind !== 'command-line') return { ...sighting, text: textOfWord(words[0]!, source) };
      const options = usage.line.options.flatMap((option) => {
        const [name, argument = null] = (written.get(option) ?? []).map((each) => textOfWord(each, source));
        const given: WrittenOption | undefined = name && { name, argument };
        return given ? [[option, given] as const] : [];
      });
      return { ...sighting, options: new Map(options) };
    },
  );
}
