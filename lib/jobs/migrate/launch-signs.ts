import type { Location } from '../../base/diagnostic.js';
import { adviceOn } from '../../judge/advice/advice.js';
import type { PlacedObjection } from '../../judge/command-line/launch.js';
import { isRefusal } from '../../judge/command-line/verdict.js';
import type { Hit, Sign } from './hits.js';
import type { Trial } from './targets.js';

export interface LaunchSign extends Sign {
  readonly at: Location;
  readonly name: string | null;
  /** OLD has the same objection. */
  readonly isOld: boolean;
}

const placeOf = ({ at, path, name }: PlacedObjection): string => `${at.line}:${at.column} ${path} ${name}`;

/** NEW's objections to a command line, or to the device in a `device_add`. Each is given once. */
export function launchSigns(trials: readonly Trial[]): LaunchSign[] {
  const signs = new Map<string, LaunchSign>();
  for (const { launch } of trials) {
    const before = new Map(launch.before?.objections.map((each) => [placeOf(each), each]));
    for (const objection of launch.after?.objections ?? []) {
      const { code, entity, path, message, name, element, at } = objection;
      const earlier = before.get(placeOf(objection));
      const isOld = earlier?.code === code;
      if (code === 'unstable' || (code === 'idle-global' && isOld)) continue;
      const kind: Hit['kind'] = isRefusal(objection) ? 'refused' : code === 'deprecated' ? code : 'at-risk';
      const marked = element ?? earlier?.element;
      const describe: Sign['describe'] = () => ({
        message: kind === 'refused' && isOld ? `${message} (in OLD too)` : message,
        advice: marked ? adviceOn(marked) : null,
      });
      // The same wrong type in many requests is one hit, whatever the values.
      const key = `${name === null ? code : message} ${isOld}`;
      if (!signs.has(`${path} ${key}`))
        signs.set(`${path} ${key}`, { kind, entity, path, key, describe, at, name, isOld });
    }
  }
  return [...signs.values()];
}
