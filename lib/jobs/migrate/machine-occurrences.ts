import type { Location } from '../../base/diagnostic.js';
import { adviceOn } from '../../releases/advice/advice.js';
import { isRefusal, type Objection } from '../../machine/objection.js';
import type { Hit, Occurrence } from './hits.js';
import type { Trials } from './targets.js';

export interface MachineOccurrence extends Occurrence {
  readonly at: Location;
  readonly name: string | null;
  /** OLD has the same objection. */
  readonly isOld: boolean;
}

const placeOf = ({ at, path, name }: Objection): string => `${at.line}:${at.column} ${path} ${name}`;

/** NEW's objections to a command line, or to the device in a `device_add`. Each is given once. */
export function machineOccurrences(trials: readonly Trials[]): MachineOccurrence[] {
  const occurrences = new Map<string, MachineOccurrence>();
  for (const trial of trials) {
    const objections = trial.after.objections.filter(({ pointer }) => !pointer);
    if (objections.length === 0) continue;
    const before = new Map(
      trial.before.objections.flatMap((each) => (each.pointer ? [] : [[placeOf(each), each]])),
    );
    for (const objection of objections) {
      const { code, entity, path, message, name, element, at } = objection;
      const earlier = before.get(placeOf(objection));
      const isOld = earlier?.code === code;
      if (code === 'unstable' || (code === 'idle-global' && isOld)) continue;
      const kind: Hit['kind'] = isRefusal(objection) ? 'refused' : code === 'deprecated' ? code : 'at-risk';
      const marked = element ?? earlier?.element;
      const describe: Occurrence['describe'] = () => ({
        message: kind === 'refused' && isOld ? `${message} (in OLD too)` : message,
        advice: marked ? adviceOn(marked) : null,
      });
      // The same wrong type in many requests is one hit, whatever the values.
      const key = `${name === null ? code : message} ${isOld}`;
      if (!occurrences.has(`${path} ${key}`))
        occurrences.set(`${path} ${key}`, { kind, entity, path, key, describe, at, name, isOld });
    }
  }
  return [...occurrences.values()];
}
