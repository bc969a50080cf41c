import { isDeepStrictEqual } from 'node:util';
import { isObject } from '../../base/json/value.js';
import type { Frame } from './frame.js';

interface Sighting {
  frame: Frame;
  /** Its id or time stamp, which is quicker to compare than its text. */
  readonly mark: unknown;
  readonly logPoints: string[];
  isPartial: boolean;
}

/** How many messages of other threads may come between two lines about one. */
const WINDOW = 32;

/**
 * A log may report one message at several places in the code: libvirt has up to four. The same message from
 * another place is an echo; from the same place, it was sent again.
 */
export class Echoes {
  private readonly recent: Sighting[] = [];
  private buffers: Sighting[] = [];

  /** The first report of the frame's message: a new one, whose `frame` is this, unless the frame is an echo. */
  sight(frame: Frame): Sighting {
    const { logPoint = '', channel, text } = frame;
    const last = this.recent.at(-1);
    // With no id or time stamp, equal messages are common, so an echo has to come at once.
    const mark = markOf(frame);
    const candidates = mark !== undefined ? this.recent : last ? [last] : [];
    const first = candidates.find(
      ({ frame: earlier, mark: earlierMark, logPoints }) =>
        earlierMark === mark &&
        (earlier.text === text || (earlier.logPoint === 'qmp-shell' && haveSameValue(earlier, frame))) &&
        !logPoints.includes(logPoint) &&
        (earlier.channel === channel || earlier.channel === '' || channel === ''),
    );
    if (first) {
      first.logPoints.push(logPoint);
      if (first.frame.channel === '' && channel !== '') first.frame = { ...first.frame, channel };
      return first;
    }
    for (const buffer of this.buffers)
      buffer.isPartial ||= text.startsWith(buffer.frame.text.replace(/(?: len=\d+)?\r?$/, '').trimEnd());
    this.buffers = this.buffers.filter((each) => this.recent.includes(each));
    const sighting = { frame, mark, logPoints: [logPoint], isPartial: false };
    if (isBuffer(frame)) this.buffers.push(sighting);
    if (this.recent.push(sighting) > WINDOW) this.recent.shift();
    return sighting;
  }

  /** Whether the frame, which was the last to be sighted, is a buffer that the next lines will complete. */
  isPartial(frame: Frame): boolean {
    return isBuffer(frame) && this.recent.some((earlier) => earlier.frame.channel !== '');
  }
}

function markOf(frame: Frame): unknown {
  if (frame.malformed !== undefined || !isObject(frame.value)) return undefined;
  const { id, timestamp } = frame.value;
  const mark = id ?? (isObject(timestamp) ? timestamp['microseconds'] : undefined);
  return typeof mark === 'object' ? null : mark;
}

function haveSameValue(a: Frame, b: Frame): boolean {
  return a.malformed === undefined && b.malformed === undefined && isDeepStrictEqual(a.value, b.value);
}

/** A dump of what has been received so far. It is no broken message if the log goes on to show more of it. */
function isBuffer({ malformed, logPoint, text }: Frame): boolean {
  return (
    malformed !== undefined && (logPoint === '' || !!logPoint?.endsWith('buf=')) && !text.includes('"exec')
  );
}

/** Each message once. One is held back for as long as an echo may yet name its connection, or complete it. */
export function* withoutEchoes(frames: Iterable<Frame>): Generator<Frame> {
  const echoes = new Echoes();
  const held: Sighting[] = [];
  let [count, hasChannels] = [0, false];
  const isOpen = ({ frame, isPartial }: Sighting): boolean =>
    !isPartial && (isBuffer(frame) ? hasChannels : frame.channel === '' && (hasChannels || count < WINDOW));
  for (const frame of frames) {
    if (frame.logPoint === undefined && held.length === 0) {
      yield frame;
      continue;
    }
    count++;
    hasChannels ||= frame.channel !== '';
    const sighting = echoes.sight(frame);
    if (sighting.frame === frame) held.push(sighting);
    while (held.length > 0 && (held.length >= WINDOW || !isOpen(held[0]!))) yield* release(held.shift()!);
  }
  for (const sighting of held) yield* release(sighting);

  function release({ frame, isPartial }: Sighting): Frame[] {
    return isPartial && hasChannels ? [] : [frame];
  }
}
