import type { Location } from '../base/diagnostic.js';
import { LazyMap } from '../base/lazy-map.js';
import type { TimelineDefinitions } from '../language/ir/from-timeline.js';
import { lowering, wireOfParts, type Lowering, type NamedEntry } from './from-schema.js';
import type { Wire } from './model.js';

/** The wire of a release in the timeline. A command or event is lowered when it is first asked for. */
export function wireOfTimeline(
  definitions: TimelineDefinitions,
  at: Location,
  named: readonly NamedEntry[] = [],
): Wire {
  const { facts } = definitions;
  let made: Lowering | undefined;
  // A command line may need no schema, and then its file is never read.
  const lower = (): Lowering => (made ??= lowering(facts.usesUnstable, true));
  const commands = new LazyMap(
    (name) => {
      const command = definitions.command(name);
      return command && lower().command(command);
    },
    () => facts.names('command'),
  );
  const events = new LazyMap(
    (name) => {
      const event = definitions.event(name);
      return event && lower().event(event);
    },
    () => facts.names('event'),
  );
  return wireOfParts(commands, events, named.length > 0 ? lower().entries(named) : new Map(), at);
}
