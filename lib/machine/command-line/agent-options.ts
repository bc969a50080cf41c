import type { Location } from '../../base/diagnostic.js';
import { agentOptionIn, type AgentOptionFact } from '../../qemu/timeline/interfaces.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import type { CommandLine, Option } from './options.js';
import { isUnknown, type Word } from './word.js';

function argumentOf(name: string): AgentOptionFact['argument'] | undefined {
  for (const release of timelineReleases().toReversed()) {
    const fact = agentOptionIn(release, name);
    if (fact) return fact.argument;
  }
  return undefined;
}

/** Pairs each option of the guest agent with its argument, as `getopt_long` does. */
export function agentOptionsAmong(
  words: readonly Word[],
  describe: (word: Word) => { text: string; at: Location },
): Pick<CommandLine, 'options' | 'variables'> {
  const options: Option[] = [];
  const variables: CommandLine['variables'][number][] = [];
  for (let index = 0; index < words.length && words[index]!.text !== '--';) {
    const word = words[index++]!;
    function add(name: string, attached: string | undefined): void {
      const next = attached === undefined && argumentOf(name) === 'required' ? words[index++] : undefined;
      const argument = attached ?? next?.text ?? null;
      options.push({ name, argument, variables: (next ?? word).variables, at: describe(word).at });
    }
    const [, long, attached] = /^(--[^=]+)(?:=(.*))?$/s.exec(word.text) ?? [];
    if (isUnknown(long ?? word.text.slice(0, 2)) || (isUnknown(word.text) && !word.text.startsWith('-')))
      variables.push(describe(word));
    else if (long !== undefined) add(long, attached);
    else if (word.text.startsWith('-'))
      for (let rest = word.text.slice(1); rest !== '';) {
        const name = `-${rest[0]}`;
        const takesRest = (argumentOf(name) ?? 'none') !== 'none' && rest.length > 1;
        add(name, takesRest ? rest.slice(1) : undefined);
        rest = takesRest ? '' : rest.slice(1);
      }
  }
  return { options, variables };
}
