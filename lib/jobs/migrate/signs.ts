import { adviceOn } from '../../judge/advice/advice.js';
import type { Examined } from '../../judge/examine.js';
import type { Finding } from '../../judge/finding.js';
import { withoutGuess, type UnknownNames } from '../../judge/history/unknown-names.js';
import type { Message } from '../../traffic/traffic.js';
import { keyOfElement, type Direction, type WireElement } from '../../wire/model.js';
import { printPointer, type Fault, type Pointer } from '../../wire/validate.js';
import type { Hit, Sign } from './hits.js';
import type { Trial } from './targets.js';

const samePlace = (a: Pointer, b: Pointer): boolean =>
  a.length === b.length && a.every((key, index) => key === b[index]);

export const isAmong = (faults: readonly Fault[], { code, pointer }: Fault): boolean =>
  faults.some((each) => each.code === code && samePlace(each.pointer, pointer));

const directionOf = ({ kind }: Message): Direction =>
  kind === 'request' || kind === null ? 'send' : 'receive';

function wordsOf({ message, advice, likelyRename, history }: Finding): ReturnType<Sign['describe']> {
  return {
    message: history?.notYet ? message.replace(/was removed$/, 'is missing') : message,
    advice,
    likelyRename,
    history,
  };
}

/** Reads in a message which of the changes hit it. */
export class Signs {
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
  ofFault(message: Message, { pair, before }: Trial, fault: Fault, kind: Hit['kind']): Sign {
    const { entity, frame } = message;
    const { pointer, code, name } = fault;
    const key = `${code} ${name ?? (pointer.length === 0 ? fault.message : '')}`;
    const describe: Sign['describe'] = () => {
      const element = before.usages.findLast(
        (usage) => samePlace(usage.pointer, pointer) && usage.element.name === name,
      )?.element;
      const removal = (element ? this.changesOf(element, directionOf(message)) : []).find(
        ({ judgement }) => judgement.difference.change.kind === 'removed',
      );
      if (removal) return wordsOf(removal.finding);
      const past =
        frame.malformed === undefined ? this.names.explain(pair.new, frame.value, entity, fault) : null;
      if (past) return { message: withoutGuess(fault), advice: past.advice, history: past.history };
      return {
        message: fault.message,
        advice: element && code.startsWith('unknown-') ? adviceOn(element) : null,
      };
    };
    return { kind, entity, path: printPointer(entity, pointer, true), key, describe };
  }

  /** What a message uses that has changed or is deprecated, though that makes it invalid in none of the trials. */
  ofUsages(message: Message, { before, after }: Trial, trials: readonly Trial[]): Sign[] {
    const { entity } = message;
    const isAtFault = (pointer: Pointer): boolean =>
      trials.some((trial) => trial.after.faults.some((fault) => samePlace(fault.pointer, pointer)));
    const signs: Sign[] = [];
    for (const { element, pointer } of before.usages) {
      for (const { finding, judgement } of this.changesOf(element, directionOf(message))) {
        const use = isRisk(judgement) && finding.uses.find((each) => each.entity === entity);
        if (!use || isAtFault(pointer)) continue;
        const path = printPointer(entity, pointer, true);
        const describe: Sign['describe'] = () => ({ message: finding.message, when: use.when });
        signs.push({ kind: 'at-risk', entity, path, key: finding.fingerprint, describe });
      }
    }
    for (const { element, pointer, subject, marks } of after.usages) {
      if (!marks.includes('deprecated')) continue;
      const describe: Sign['describe'] = () => ({
        message: `${subject} '${element.name}' is deprecated`,
        advice: adviceOn(element),
      });
      signs.push({
        kind: 'deprecated',
        entity,
        path: printPointer(entity, pointer, true),
        key: element.name,
        describe,
      });
    }
    return signs;
  }

  /** The changes in the reply to a command. */
  ofReplyTo(entity: string): Sign[] {
    return this.changes.flatMap(({ finding }): Sign[] => {
      const use = finding.direction === 'receive' && finding.uses.find((each) => each.entity === entity);
      if (!use) return [];
      const describe: Sign['describe'] = () => ({ ...wordsOf(finding), when: use.when });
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
