import { type Location } from '../../base/diagnostic.js';
import { someOf } from '../../base/markup/markup.js';
import type { Unchecked } from '../../base/unchecked.js';
import { gistOf } from '../../judge/advice/advice.js';
import { announcedIn } from '../../judge/announcements/announcements.js';
import type { Changes } from '../../judge/changes.js';
import type { UnknownNames } from '../../judge/history/unknown-names.js';
import { versionNameOf } from '../../project/side.js';
import { isRefusalOf } from '../../qemu/side-channels.js';
import { commandLineOf } from '../../traffic/frame.js';
import { errorIn } from '../../traffic/pairing.js';
import type { Reach } from '../../traffic/reach.js';
import { Traffic, type Message, type TrafficInput, type TrafficOptions } from '../../traffic/traffic.js';
import { Undecided } from '../../traffic/undecided.js';
import { Hits, type Hit, type Sign, type Tally } from './hits.js';
import { launchSigns, type LaunchSign } from './launch-signs.js';
import { Mentions, type MentionedAnnouncement } from './mentions.js';
import { isAmong, Signs } from './signs.js';
import { doubtsOf, targetsOf, trialsOf, wiresIn, type Trial } from './targets.js';

export interface Impact extends Reach {
  readonly reportVersion: 1;
  readonly verdict: 'pass' | 'fail';
  readonly old: string;
  readonly new: string;
  readonly messages: number;
  readonly hits: readonly Hit[];
  /** What the manual announces outside the schema. It has no part in the verdict. */
  readonly announcements: readonly MentionedAnnouncement[];
}

const FAILING_KINDS: readonly Hit['kind'][] = ['refused', 'gone', 'unreadable'];

/** A request that NEW refuses. That is no loss if the traffic shows that OLD refused it too. */
interface Refusal {
  readonly at: Location;
  readonly names: readonly (string | null)[];
  readonly isInvalidInOld: boolean;
  readonly ifLost: readonly Tally[];
  readonly ifNot: readonly Tally[];
}

/** What of the change hits one client, judging by its traffic with OLD. */
export function impactOf(
  examination: Changes,
  names: UnknownNames,
  input: TrafficInput,
  { onProgress }: TrafficOptions,
): Impact {
  const targets = targetsOf(examination);
  const traffic = new Traffic(input, wiresIn(targets), { onProgress });
  const announced = announcedIn(examination);
  const mentions = new Mentions(announced.announcements);
  const advised = examination.changes.map((change) => {
    const advice = gistOf(change.finding.advice) === '' ? announced.advice.get(change) : undefined;
    return advice ? { ...change, finding: { ...change.finding, advice } } : change;
  });
  const signs = new Signs(advised, names);
  const hits = new Hits();
  const refusals = new Undecided<Refusal>(({ at, names, isInvalidInOld, ifLost, ifNot }, error) => {
    const wasRefused = error && (isInvalidInOld || names.some((name) => isRefusalOf(name, error)));
    hits.count(wasRefused ? ifNot : ifLost, at);
  });
  /** The commands that both sides take, and the client sends. */
  const sent = new Map<string, { first: Location; times: number }>();
  const answered = new Set<string | null>();
  const kinds = new Set<Message['kind']>();
  let hasLines = false;

  const signsOfFaults = (message: Message, trials: readonly Trial[], kind: Hit['kind']): Sign[] =>
    trials.flatMap((trial) => trial.after.faults.map((fault) => signs.ofFault(message, trial, fault, kind)));

  /** `devices` are NEW's reasons to refuse the device of a `device_add`. */
  function judgeRequest(message: Message, trials: readonly Trial[], devices: readonly LaunchSign[]): void {
    const { entity, frame } = message;
    const faults = trials.flatMap(({ after }) => after.faults);
    if (faults.length + devices.length > 0) {
      const talliesAs = (kind: Hit['kind']): Tally[] =>
        hits.talliesOf([
          ...signsOfFaults(message, trials, kind),
          ...devices.map((sign) => ({ ...sign, kind })),
        ]);
      refusals.hold(message, {
        at: frame.at,
        names: [...faults, ...devices].map(({ name }) => name),
        isInvalidInOld: trials[0]!.before.faults.length > 0 || devices.some(({ isOld }) => isOld),
        ifLost: talliesAs('refused'),
        ifNot: talliesAs('unchecked'),
      });
    }
    if (entity === null || !trials[0]!.pair.old.wire.commands.has(entity)) return;
    if (!sent.has(entity)) sent.set(entity, { first: frame.at, times: 0 });
    sent.get(entity)!.times++;
  }

  /** That NEW sends more than the traffic shows hurts nobody. */
  const signsOfReceived = (message: Message, trial: Trial): Sign[] =>
    trial.after.faults
      .filter(({ code }) => code !== 'missing-member')
      .map((fault) =>
        signs.ofFault(message, trial, fault, isAmong(trial.before.faults, fault) ? 'unchecked' : 'gone'),
      );

  for (const message of traffic) {
    const { kind, frame } = message;
    const trials = trialsOf(message, targets);
    const found = trials.flatMap((trial) => signs.ofUsages(message, trial, trials));
    const launched = launchSigns(trials);
    const isLine = commandLineOf(frame) !== undefined;
    hasLines ||= isLine;
    kinds.add(kind);
    traffic.coverage.see(message, trials[0]!.after, trials[0]!.launch.after);
    refusals.see(message);
    mentions.see(message);
    if (frame.malformed !== undefined) found.push(...signsOfFaults(message, trials, 'unreadable'));
    else if (isLine) for (const sign of launched) hits.count(hits.talliesOf([sign]), sign.at);
    else if (kind === 'request' || kind === null)
      judgeRequest(
        message,
        trials,
        launched.filter((sign) => sign.kind === 'refused'),
      );
    else for (const trial of trials) for (const sign of signsOfReceived(message, trial)) found.push(sign);
    if (kind === 'reply' && !errorIn(message)) answered.add(message.entity);
    if (found.length > 0) hits.count(hits.talliesOf(found), frame.at);
  }
  refusals.finish();
  if (!hasLines && !kinds.has('request') && !kinds.has('event')) {
    const [broken] = hits.list().filter(({ kind }) => FAILING_KINDS.includes(kind));
    const cause = broken ? `; on line ${broken.first.line}, ${broken.message}` : '';
    throw traffic.nothingRead(`there is no request or event here that can be read${cause}`);
  }

  const unanswered = [...sent].filter(([entity]) => !answered.has(entity));
  for (const [entity, { first, times }] of unanswered)
    hits.count(hits.talliesOf(signs.ofReplyTo(entity)), first, times);
  const list = hits.list();
  const { pair } = targets[0]!;
  const { notes, unchecked } = doubtsOf(examination);
  return {
    reportVersion: 1,
    verdict: list.some(({ kind }) => FAILING_KINDS.includes(kind)) ? 'fail' : 'pass',
    old: versionNameOf(pair.old),
    new: versionNameOf(pair.new),
    messages: traffic.messages,
    passedOver: traffic.passedOver,
    hits: list,
    announcements: mentions.ranked(),
    unchecked: [...gapsIn(list, kinds), ...traffic.coverage.unchecked, ...unchecked, ...announced.unchecked],
    notes,
  };
}

/** What the traffic itself does not show. */
function gapsIn(hits: readonly Hit[], kinds: ReadonlySet<Message['kind']>): Unchecked[] {
  const entitiesOf = (chosen: readonly Hit[]): string =>
    someOf([...new Set(chosen.flatMap(({ entity }) => (entity === null ? [] : `'${entity}'`)))], 3);
  const changed = entitiesOf(hits.filter(({ kind }) => kind === 'may-hit'));
  const invalid = entitiesOf(hits.filter(({ kind }) => kind === 'unchecked'));
  return [
    !kinds.has('request') && { what: 'requests', why: 'the traffic has none' },
    changed !== '' && { what: `the replies to ${changed}`, why: 'they changed, and the traffic has none' },
    invalid !== '' && { what: `some messages of ${invalid}`, why: 'they are invalid with OLD too' },
  ].filter((gap) => gap !== false);
}
