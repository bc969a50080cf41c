import type { Location } from '../../base/diagnostic.js';
import { adviceOn } from '../../judge/advice/advice.js';
import type { Claim, Examination, Examined } from '../../judge/examine.js';
import type { Pair } from '../../project/pairs.js';
import { versionNameOf } from '../../project/side.js';
import {
  inspect,
  readTraffic,
  type Message,
  type TrafficInput,
  type TrafficOptions,
} from '../../traffic/traffic.js';
import { keyOfElement, type Direction, type WireElement } from '../../wire/model.js';
import { printPointer, type Fault, type Pointer } from '../../wire/validate.js';

/**
 * `refused`: NEW refuses the request. `gone`: NEW no longer sends this. `at-risk`: the message passes, but what
 * it uses changed, or is missing from some builds. `unchecked`: it is malformed, or OLD has the same objection.
 */
export const HIT_KINDS = ['refused', 'gone', 'at-risk', 'deprecated', 'unchecked'] as const;

export interface Hit {
  readonly kind: (typeof HIT_KINDS)[number];
  readonly entity: string | null;
  readonly path: string;
  readonly message: string;
  readonly when: string | null;
  readonly advice: string | null;
  readonly likelyRename: string | null;
  /** How many messages have it, and where the first of them is. */
  readonly count: number;
  readonly first: Location;
}

export interface Impact {
  readonly reportVersion: 1;
  readonly verdict: 'pass' | 'fail';
  readonly old: string;
  readonly new: string;
  readonly messages: number;
  readonly hits: readonly Hit[];
  readonly notes: readonly string[];
}

/** Junk may differ in every message, so after this many kinds the rest are counted together. */
const MOST_UNCHECKED = 100;

const samePlace = (a: Pointer, b: Pointer): boolean =>
  a.length === b.length && a.every((key, index) => key === b[index]);

/** The faults that NEW finds in a message and OLD does not. */
function newFaults(before: readonly Fault[], after: readonly Fault[]): Fault[] {
  const keyOf = ({ code, pointer }: Fault): string => JSON.stringify([code, pointer]);
  const known = new Set(before.map(keyOf));
  return after.filter((fault) => !known.has(keyOf(fault)));
}

/** What of the change hits one client, judging by its traffic with OLD. */
export function impactOf(
  { changes, claims, notes }: Examination,
  input: TrafficInput,
  options: TrafficOptions,
): Impact {
  const [pair, [{ build }]] = [...claims][0] as [Pair, [Claim]];
  const byElement = new Map<string, Examined[]>();
  for (const change of changes) {
    const { old, direction } = change.judgement.difference;
    const key = old && change.finding.level !== 'compatible' && `${direction} ${keyOfElement(old)}`;
    if (key && !byElement.get(key)?.push(change)) byElement.set(key, [change]);
  }
  const changedNames = new Set(changes.map(({ judgement }) => judgement.difference.old?.name));
  const changesOf = (element: WireElement, direction: Direction): Examined[] => {
    return (changedNames.has(element.name) && byElement.get(`${direction} ${keyOfElement(element)}`)) || [];
  };
  const hits = new Map<string, { hit: Omit<Hit, 'count'>; count: number; last: Message | null }>();
  let [messages, unchecked] = [0, 0];

  function note(
    message: Message,
    kind: Hit['kind'],
    pointer: Pointer,
    key: string,
    describe: () => Pick<Hit, 'message'> & Partial<Hit>,
  ): void {
    const { entity, frame } = message;
    const path = printPointer(entity, pointer, true);
    let id = `${kind} ${path} ${key}`;
    const isRest = kind === 'unchecked' && !hits.has(id) && ++unchecked > MOST_UNCHECKED;
    if (isRest) id = kind;
    const details = (): ReturnType<typeof describe> =>
      isRest
        ? { entity: null, path: '', message: 'further messages that are invalid on both sides' }
        : describe();
    if (!hits.has(id))
      hits.set(id, {
        hit: {
          kind,
          entity,
          path,
          when: null,
          advice: null,
          likelyRename: null,
          first: frame.at,
          ...details(),
        },
        count: 0,
        last: null,
      });
    const entry = hits.get(id)!;
    if (entry.last !== message) entry.count++;
    entry.last = message;
  }

  for (const message of readTraffic(input, pair.old.wire, options)) {
    messages++;
    const direction = message.kind === 'request' ? 'send' : 'receive';
    const before = inspect(message, pair.old.wire, { build, allUsages: true });
    const after = inspect(message, pair.new.wire, { build });
    const fresh = newFaults(before.faults, after.faults);
    for (const fault of after.faults) {
      const { pointer, code, name } = fault;
      // That NEW sends more than the traffic shows hurts nobody.
      if (direction === 'receive' && code === 'missing-member') continue;
      const kind = !fresh.includes(fault) ? 'unchecked' : direction === 'send' ? 'refused' : 'gone';
      note(message, kind, pointer, `${code} ${name}`, () => {
        const element = before.usages.findLast(
          (usage) => samePlace(usage.pointer, pointer) && usage.element.name === name,
        )?.element;
        const finding =
          element &&
          changesOf(element, direction).find(
            ({ judgement }) => judgement.difference.change.kind === 'removed',
          )?.finding;
        return {
          message: finding?.message ?? fault.message,
          advice: element ? adviceOn(element) : null,
          likelyRename: finding?.likelyRename ?? null,
        };
      });
    }
    for (const { element, pointer } of before.usages) {
      for (const { finding, judgement } of changesOf(element, direction)) {
        const use = isRisk(judgement) && finding.uses.find(({ entity }) => entity === message.entity);
        if (!use || fresh.some((fault) => samePlace(fault.pointer, pointer))) continue;
        note(message, 'at-risk', pointer, finding.fingerprint, () => ({
          message: finding.message,
          when: use.when,
        }));
      }
    }
    for (const { element, pointer, subject, marks } of after.usages) {
      if (!marks.includes('deprecated')) continue;
      note(message, 'deprecated', pointer, element.name, () => ({
        message: `${subject} '${element.name}' is deprecated`,
        advice: adviceOn(element),
      }));
    }
  }

  const sorted = [...hits.values()]
    .map(({ hit, count }): Hit => ({ ...hit, count }))
    .sort((a, b) => HIT_KINDS.indexOf(a.kind) - HIT_KINDS.indexOf(b.kind));
  const verdict = sorted.some(({ kind }) => kind === 'refused' || kind === 'gone') ? 'fail' : 'pass';
  return {
    reportVersion: 1,
    verdict,
    old: versionNameOf(pair.old),
    new: versionNameOf(pair.new),
    messages,
    hits: sorted,
    notes,
  };
}

/** The changes that one message cannot show by being invalid. */
function isRisk({ difference: { change, direction, new: current } }: Examined['judgement']): boolean {
  if (change.kind === 'removed') return current !== null;
  return (
    change.kind === 'now-optional' ||
    change.kind === 'unlisted' ||
    change.kind === 'mark' ||
    (change.kind === 'type' && direction === 'receive')
  );
}
