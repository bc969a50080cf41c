import { adviceOn } from '../../releases/advice/advice.js';
import type { Examined } from '../../judge/examine.js';
import { type Explainer } from '../../client/explain.js';
import type { Objection } from '../../machine/objection.js';
import { generalPathOf, isFault } from '../../client/trial.js';
import { isSent } from '../../client/usage.js';
import { joined, phraseOf } from '../../wire/compare/message.js';
import type { Message } from '../../client/traffic.js';
import { keyOfElement, type Direction, type WireElement } from '../../wire/model.js';
import { printPointer, type Pointer } from '../../wire/validate.js';
import type { Hit, Occurrence } from './hits.js';
import type { Trials } from './targets.js';

const samePlace = (a: Pointer, b: Pointer): boolean =>
  a.length === b.length && a.every((key, index) => key === b[index]);

const isAlike = (a: Objection, b: Objection): boolean =>
  a.path === b.path && a.at === b.at && (a.pointer !== undefined || a.name === b.name);

/** OLD has the same objection. */
export const isOld = ({ before }: Trials, objection: Objection): boolean =>
  before.objections.some((each) => each.code === objection.code && isAlike(each, objection));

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
    private readonly explainer: Explainer,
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

  /** One of NEW's objections, as a hit of this kind. */
  ofObjection(message: Message, trial: Trials, objection: Objection, kind: Hit['kind']): Occurrence {
    const { entity, pointer, code, name, at } = objection;
    const isTwice = !pointer && kind === 'refused' && isOld(trial, objection);
    // The same wrong type in many requests is one hit, whatever the values.
    const sort = pointer
      ? (name ?? (pointer.length === 0 ? objection.message : ''))
      : name && objection.message;
    const describe: Occurrence['describe'] = () => {
      const { used, objections } = trial.before;
      const element = pointer
        ? used.findLast((each) => samePlace(each.pointer, pointer) && each.element.name === name)?.element
        : objections.find((each) => isAlike(each, objection))?.element;
      const changes = element && isFault(objection) ? this.changesOf(element, directionOf(message)) : NONE;
      const removal = changes.find(({ judgement }) => judgement.difference.change.kind === 'removed');
      if (removal) {
        const words = wordsOf(removal);
        return {
          ...words,
          history: words.history ?? objection.history,
          advice: objection.advice ?? words.advice,
        };
      }
      const told = this.explainer.tell(trial.pair.new, message, objection);
      return {
        message: isTwice ? `${told.message} (in OLD too)` : told.message,
        advice: told.advice ?? (element && code.startsWith('unknown-') ? adviceOn(element) : null),
        history: told.history,
        ...(message.kind === 'command-line' && { option: true }),
      };
    };
    return { kind, entity, path: generalPathOf(objection), key: `${code} ${sort} ${isTwice}`, describe, at };
  }

  /** What a message uses that has changed or is deprecated, though that makes it invalid in none of the trials. */
  ofUsed(message: Message, trial: Trials, trials: readonly Trials[]): Occurrence[] {
    const { before, after } = trial;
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
    for (const objection of after.objections) {
      if (objection.code === 'deprecated')
        occurrences.push(this.ofObjection(message, trial, objection, 'deprecated'));
      else if (objection.code === 'idle-global' && !isOld(trial, objection))
        occurrences.push(this.ofObjection(message, trial, objection, 'at-risk'));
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
