// The usages in a log, or amid the prose of a manual.
import type { Lines } from '../../base/lines.js';
import { builtInSide } from '../../project/built-in.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { withoutEchoes } from '../logs/echoes.js';
import { pairUp } from '../logs/pairing.js';
import { CommandLines } from '../logs/shapes/command-line.js';
import { FrameStream } from '../logs/stream.js';
import { isCommand } from './finder/names.js';
import { MOST_REPEATS_LISTED, repeatKeyOf } from './repeats.js';
import type { Sighting } from './sighting.js';
import type { Text } from './text.js';

const SHOWS_USAGE =
  /(?:qemu|kvm)\S*[ \t]+(?:\S+[ \t]+)?(?:--?\w|\\$)|["']exec(?:ute|-oob)|["']event["']|\(qemu\)|monitor-command/im;

/** Of the paragraphs that only speak of QEMU, just the line ends are left. */
function examplesIn(manual: string): string {
  const paragraphs = manual.split('\n\n');
  return paragraphs.map((each) => (SHOWS_USAGE.test(each) ? each : each.replace(/.+/g, ''))).join('\n\n');
}

/** What a client is told in a reply is no use of its own. With `countsRepeats`, the last one kept has the count. */
export function sightingsInLog(
  file: string,
  source: Text,
  lines: Lines,
  { isManual, countsRepeats }: { readonly isManual: boolean; readonly countsRepeats: boolean },
): { sightings: Sighting[]; faults: { start: number; why: string }[] } {
  const frames = new FrameStream(file, [isManual ? examplesIn(source.value) : source.value], {
    commands: new CommandLines(() => {}),
    isCommand,
  });
  const [sightings, faults]: [Sighting[], { start: number; why: string }[]] = [[], []];
  const alike = new Map<string, Sighting[]>();
  for (const usage of pairUp(withoutEchoes(frames), builtInSide(timelineReleases().at(-1)!).wire)) {
    const start = lines.offsetOf(usage.at);
    if (usage.kind === 'unreadable') faults.push({ start, why: usage.why });
    else if (usage.kind !== 'reply' && usage.kind !== 'greeting' && usage.kind !== 'other') {
      const key = repeatKeyOf(usage);
      const earlier = alike.get(key) ?? alike.set(key, []).get(key)!;
      const last = countsRepeats ? earlier[MOST_REPEATS_LISTED - 1] : undefined;
      if (last) last.repeats = (last.repeats ?? 0) + 1;
      else {
        // Where a log has quoted the message or broken it into lines, it is longer there than as it was read.
        const text = source.slice(start, start + 2 * usage.frame.text.length);
        const sighting: Sighting = { usage, text, certainty: 'proven' };
        sightings.push(sighting);
        earlier.push(sighting);
      }
    }
  }
  return { sightings, faults };
}
