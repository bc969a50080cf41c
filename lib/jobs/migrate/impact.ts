import { type Location } from '../../base/diagnostic.js';
import { someOf } from '../../base/markup/markup.js';
import type { Unchecked } from '../../base/unchecked.js';
import { gistOf } from '../../releases/advice/advice.js';
import { announcedIn } from '../../judge/announcements/announcements.js';
import type { Changes } from '../../judge/changes.js';
import type { Explainer } from '../../client/explain.js';
import { versionNameOf } from '../../project/side.js';
import { isRefusal, type Objection } from '../../machine/objection.js';
import { isFault } from '../../client/trial.js';
import { isSent } from '../../client/usage.js';
import { errorIn } from '../../client/logs/pairing.js';
import type { Caveats } from '../../client/caveats.js';
import { Traffic, type Message, type TrafficInput, type TrafficOptions } from '../../client/traffic.js';
import { Probes } from '../../client/probes.js';
import { Hits, type Hit, type Occurrence } from './hits.js';
import { Mentions, type MentionedAnnouncement } from './mentions.js';
import { isOld, Occurrences } from './occurrences.js';
import { doubtsOf, targetsOf, trialsOf, wiresIn, type Trials } from './targets.js';

export interface Impact extends Caveats {
  readonly reportVersion: 1;
  readonly verdict: 'pass' | 'fail';
  readonly old: string;
  readonly new: string;
  readonly messages: number;
  readonly hits: readonly Hit[];
  /** What the manual announces outside the schema. It has no part in the verdict. */
  readonly announcements: readonly MentionedAnnouncement[];
}

/** Traffic with none of these gives nothing to judge. */
const SUBJECTS: readonly Message['kind'][] = ['request', 'event', 'command-line', 'monitor-command'];

const FAILING_KINDS: readonly Hit['kind'][] = ['refused', 'gone', 'unreadable'];

/** What of the change hits one client, judging by its traffic with OLD. */
export function impactOf(
  examination: Changes,
  explainer: Explainer,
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
  const occurrences = new Occurrences(advised, explainer);
  const hits = new Hits();
  const probes = new Probes();
  /** The commands that both sides take, and the client sends. */
  const sent = new Map<string, { first: Location; times: number }>();
  const answered = new Set<string | null>();
  const kinds = new Set<Message['kind']>();

  /** NEW's refusals, each as a hit of the kind that `kindOf` gives it, if any. */
  const refusalsOf = (
    message: Message,
    trials: readonly Trials[],
    kindOf: (objection: Objection, trial: Trials) => Hit['kind'] | null,
  ): Occurrence[] =>
    trials.flatMap((trial) =>
      trial.after.objections.flatMap((objection) => {
        const kind = isRefusal(objection) && kindOf(objection, trial);
        return kind ? occurrences.ofObjection(message, trial, objection, kind) : [];
      }),
    );

  /** A request that NEW refuses is no loss if the traffic shows that OLD refused it too. */
  function judgeRequest(message: Message, trials: readonly Trials[]): void {
    const { entity, at } = message;
    const refusals = trials.flatMap(({ after }) => after.objections.filter(isRefusal));
    if (refusals.length > 0) {
      const [ifLost, ifProbe] = (['refused', 'unchecked'] as const).map((kind) =>
        hits.counterOf(refusalsOf(message, trials, () => kind)),
      );
      const [first] = trials as [Trials];
      probes.hold(message, {
        names: refusals.map(({ name }) => name),
        isHopeless: first.before.objections.some(isFault) || refusals.some((each) => isOld(first, each)),
        settle: (isProbe) => (isProbe ? ifProbe! : ifLost!)(at),
      });
    }
    if (entity === null || !trials[0]!.pair.old.wire.commands.has(entity)) return;
    if (!sent.has(entity)) sent.set(entity, { first: at, times: 0 });
    sent.get(entity)!.times++;
  }

  /** That NEW sends more than the traffic shows hurts nobody. */
  const kindOfReceived = (objection: Objection, trial: Trials): Hit['kind'] | null =>
    objection.code === 'missing-member' ? null : isOld(trial, objection) ? 'unchecked' : 'gone';

  for (const message of traffic) {
    const { kind, at } = message;
    const trials = trialsOf(message, targets);
    const found = trials.flatMap((trial) => occurrences.ofUsed(message, trial, trials));
    kinds.add(kind);
    traffic.coverage.see(message, trials[0]!.after.unchecked);
    probes.see(message);
    mentions.see(message);
    if (kind === 'request' || kind === 'other') judgeRequest(message, trials);
    else {
      const sort = kind === 'unreadable' ? kind : 'refused';
      for (const each of refusalsOf(message, trials, isSent(message) ? () => sort : kindOfReceived))
        found.push(each);
    }
    if (kind === 'reply' && !errorIn(message)) answered.add(message.entity);
    if (found.length > 0) hits.counterOf(found)(at);
  }
  probes.finish();
  if (!SUBJECTS.some((kind) => kinds.has(kind))) {
    const [broken] = hits.list().filter(({ kind }) => FAILING_KINDS.includes(kind));
    const cause = broken ? `; on line ${broken.first.line}, ${broken.message}` : '';
    throw traffic.nothingRead(`there is no request or event here that can be read${cause}`);
  }

  const unanswered = [...sent].filter(([entity]) => !answered.has(entity));
  for (const [entity, { first, times }] of unanswered)
    hits.counterOf(occurrences.ofReplyTo(entity))(first, times);
  const list = hits.list();
  const { pair } = targets[0]!;
  const { notes, unchecked } = doubtsOf(examination, kinds.has('request') || kinds.has('event'));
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
    unjudged: traffic.coverage.unjudged,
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
    kinds.has('event') && !kinds.has('request') && { what: 'requests', why: 'the traffic has none' },
    changed !== '' && { what: `the replies to ${changed}`, why: 'they changed, and the traffic has none' },
    invalid !== '' && { what: `some messages of ${invalid}`, why: 'they are invalid with OLD too' },
  ].filter((gap) => gap !== false);
}
