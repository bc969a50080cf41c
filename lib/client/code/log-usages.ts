// The usages in a log, or amid the prose of a manual.
import type { Lines } from '../../base/lines.js';
import { builtInSide } from '../../project/built-in.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { withoutEchoes } from '../logs/echoes.js';
import { pairUp } from '../logs/pairing.js';
import { CommandLines } from '../logs/shapes/command-line.js';
import { FrameStream } from '../logs/stream.js';
import { isCommand } from './find/names.js';
import type { Sighting } from './sighting.js';
import type { Text } from './text.js';
import type { Tokens } from './tokens/token.js';

const SHOWS_USAGE =
  /(?:qemu|kvm)\S*[ \t]+(?:\S+[ \t]+)?(?:--?\w|\\$)|["']exec(?:ute|-oob)|["']event["']|\(qemu\)|monitor-command/im;

/** Of the paragraphs that only speak of QEMU, just the line ends are left. */
function examplesIn(manual: string): string {
  const paragraphs = manual.split('\n\n');
  return paragraphs.map((each) => (SHOWS_USAGE.test(each) ? each : each.replace(/.+/g, ''))).join('\n\n');
}

/** What a client is told in a reply is no use of its own. */
export function sightingsInLog(
  file: string,
  source: Text,
  lines: Lines,
  isManual: boolean,
): { sightings: Sighting[] } & Pick<Tokens, 'faults'> {
  const frames = new FrameStream(file, [isManual ? examplesIn(source.value) : source.value], {
    commands: new CommandLines(() => {}),
    isCommand,
  });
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
