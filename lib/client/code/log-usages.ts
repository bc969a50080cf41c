// The usages in a log, or amid the prose of a manual.
import type { Lines } from '../../base/lines.js';
import { builtInSide } from '../../project/built-in.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { withoutEchoes } from '../logs/echoes.js';
import { pairUp } from '../logs/pairing.js';
import { CommandLines } from '../logs/shapes/command-line.js';
import { FrameStream } from '../logs/stream.js';
import { isNamed } from './find/names.js';
import type { Sighting } from './sighting.js';
import type { Text } from './text.js';
import type { Tokens } from './tokens/token.js';

/** What a client is told in a reply is no use of its own. */
export function sightingsInLog(
  file: string,
  source: Text,
  lines: Lines,
): { sightings: Sighting[] } & Pick<Tokens, 'faults'> {
  const isCommand = (name: string): boolean => isNamed('command', name) || isNamed('agent-command', name);
  const frames = new FrameStream(file, [source.value], { commands: new CommandLines(() => {}), isCommand });
  const [sightings, faults]: [Sighting[], { start: number; why: string }[]] = [[], []];
  for (const usage of pairUp(withoutEchoes(frames), builtInSide(timelineReleases().at(-1)!).wire)) {
    const start = lines.offsetOf(usage.at);
    if (usage.kind === 'unreadable') faults.push({ start, why: usage.why });
    else if (usage.kind !== 'reply' && usage.kind !== 'greeting' && usage.kind !== 'other') {
      // Where a log has quoted the message or broken it into lines, it is longer there than as it was read.
      sightings.push({ usage, text: source.slice(start, start + 2 * usage.frame.text.length) });
    }
  }
  return { sightings, faults };
}
