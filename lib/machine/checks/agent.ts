// The options of the guest agent.
import { agentOptionIn } from '../../qemu/timeline/interfaces.js';
import { entryIn, namesOf } from '../../qemu/timeline/lookup.js';
import { releaseOf } from '../../releases/life/status.js';
import type { CommandLine, Option } from '../command-line/options.js';
import { alone } from '../history/mentions.js';
import type { Check, Judgement } from './check.js';
import { askUpstream } from './upstream.js';

const SUBJECT = { kind: 'agent-option', owner: '' } as const;

/** The start of a long option stands for it, if no other starts so. */
function spelledOut(name: string, release: string | undefined): string {
  const ever = namesOf(SUBJECT).filter((each) => each.startsWith(name));
  const now = ever.filter((each) => release !== undefined && entryIn(release, SUBJECT, each));
  const meant = now.length > 0 ? now : ever;
  return meant.length === 1 ? meant[0]! : name;
}

export function judgeAgentOption(check: Check, option: Option, line: CommandLine): Judgement {
  const release = releaseOf(check.emulator.version);
  const term = { ...SUBJECT, name: spelledOut(option.name, release) };
  if (
    askUpstream(check, term) &&
    option.argument === null &&
    !line.isPartial &&
    agentOptionIn(release!, term.name)?.argument === 'required'
  )
    check.object('malformed', 'this option needs an argument');
  return check.finish([alone(term)], { line, option });
}
