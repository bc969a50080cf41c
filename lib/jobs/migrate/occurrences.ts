import { adviceOn } from '../../releases/advice/advice.js';
import type { Examined } from '../../judge/examine.js';
import { withoutGuess, type UnknownNames } from '../../client/unknown-names.js';
import { isFault } from '../../client/trial.js';
import { isSent } from '../../client/usage.js';
import { joined, phraseOf } from '../../wire/compare/message.js';
import type { Message } from '../../client/traffic.js';
import { keyOfElement, type Direction, type WireElement } from '../../wire/model.js';
import { printPointer, type Fault, type Pointer } from '../../wire/validate.js';
import type { Hit, Occurrence } from './hits.js';
import type { Trials } from './targets.js';

const samePlace = (a: Pointer, b: Pointer): boolean =>
  a.length === b.length && a.every((key, index) => key === b[index]);

export const isAmong = (faults: readonly Fault[], { code, pointer }: Fault): boolean =>
  faults.some((each) => each.code === code && samePlace(each.pointer, pointer));

const directionOf = (message: Message): Direction => (isSent(message) ? 'send' : 'receive');

function wordsOf({ finding, judgement }: Examined): ReturnType<Occurrence['describe']> {
  const { message, advice, likelyRename, history } = finding;
  const phrase = history?.notYet && phraseOf(judgement.difference, judgement.differences);
  return {
    message: phrase ? joined({ ...phrase, predicate: 'is missing' }) : message,
    advice,
    likelyRename,
    history,
  };
}

/** Reads in a message which of the changes hit it. */
export class Occurrences {
  private readonly byElement = new Map<string, Examined[]>();
  private readonly changedNames = new Set<string>();
  private readonly changes: readonly Examined[];

  constructor(
    changes: readonly Examined[],
    private readonly names: UnknownNames,
  ) {
    this.changes = changes.filter(({ finding }) => finding.level !== 'compatible');
    for (const change of this.changes) {
      const keys = change.judgement.differences.flatMap(({ old, direction }) => {
        if (old) this.changedNames.add(old.name);
        return old ? `${direction} ${keyOfElement(old)}` : [];
      });
      for (const key of new Set(keys))
        if (!this.byElement.get(key)?.push(change)) this.byElement.set(key, [change]);
    }
  }

  /** One of NEW's objections to a message, as a hit of this kind. */
  ofFault(message: Message, { pair, before }: Trials, fault: Fault, kind: Hit['kind']): Occurrence {
    const { entity } = message;
    const { pointer, code, name } = fault;
    const key = `${code} ${name ?? (pointer.length === 0 ? fault.message : '')}`;
    const describe: Occurrence['describe'] = () => {
      const element = before.used.findLast(
        (each) => samePlace(each.pointer, pointer) && each.element.name === name,
      )?.element;
      const removal = (element ? this.changesOf(element, directionOf(message)) : []).find(
        ({ judgement }) => judgement.difference.change.kind === 'removed',
      );
      if (removal) return wordsOf(removal);
      const past = 'value' in message && this.names.explain(pair.new, message.value, entity, fault);
      if (past) return { message: withoutGuess(fault), advice: past.advice, history: past.history };
      return {
        message: fault.message,
        advice: element && code.startsWith('unknown-') ? adviceOn(element) : null,
      };
    };
    return { kind, entity, path: printPointer(entity, pointer, true), key, describe };
  }

  /** What a message uses that has changed or is deprecated, though that makes it invalid in none of the trials. */
  ofUsed(message: Message, { before, after }: Trials, trials: readonly Trials[]): Occurrence[] {
    const { entity } = message;
    const isAtFault = (pointer: Pointer): boolean =>
      trials.some((trial) =>
        trial.after.objections.some((fault) => isFault(fault) && samePlace(fault.pointer, pointer)),
      );
    const occurrences: Occurrence[] = [];
    for (const { element, pointer } of before.used) {
      for (const { finding, judgement } of this.changesOf(element, directionOf(message))) {
        const use = isRisk(judgement) && finding.uses.find((each) => each.entity === entity);
        if (!use || isAtFault(pointer)) continue;
        const path = printPointer(entity, pointer, true);
        const describe: Occurrence['describe'] = () => ({ message: finding.message, when: use.when });
        occurrences.push({ kind: 'at-risk', entity, path, key: finding.fingerprint, describe });
      }
    }
    for (const { element, pointer, subject, marks } of after.used) {
      if (!marks.includes('deprecated')) continue;
      const describe: Occurrence['describe'] = () => ({
        message: `${subject} '${element.name}' is deprecated`,
        advice: adviceOn(element),
      });
      occurrences.push({
        kind: 'deprecated',
        entity,
        path: printPointer(entity, pointer, true),
        key: element.name,
        describe,
      });
    }
    return occurrences;
  }

  /** The changes in the reply to a command. */
  ofReplyTo(entity: string): Occurrence[] {
    return this.changes.flatMap((change): Occurrence[] => {
      const { finding } = change;
      const use = finding.direction === 'receive' && finding.uses.find((each) => each.entity === entity);
      if (!use) return [];
      const describe: Occurrence['describe'] = () => ({ ...wordsOf(change), when: use.when });
      return [{ kind: 'may-hit', entity, path: use.path, key: finding.fingerprint, describe }];
    });
  }

  private changesOf(element: WireElement, direction: Direction): readonly Examined[] {
    if (!this.changedNames.has(element.name)) return NONE;
    return this.byElement.get(`${direction} ${keyOfElement(element)}`) ?? NONE;
  }
}

const NONE: readonly Examined[] = [];

/** The changes that one message cannot show by being invalid. */
function isRisk({ difference: { change, direction, new: current } }: Examined['judgement']): boolean {
  if (change.kind === 'removed') return current !== null;
  if (change.kind === 'flag') return change.flag !== 'oob';
  return (
    change.kind === 'now-optional' ||
    change.kind === 'unlisted' ||
    change.kind === 'mark' ||
    (change.kind === 'type' && direction === 'receive')
  );
}
