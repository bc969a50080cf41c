// The text that an object makes of itself, as by Python's `__str__` or Go's `String`.
import { invoked } from './calls.js';
import { topFrame, type Evaluator } from './evaluator.js';
import { itemOf } from './lists.js';
import { emptyRecord, fill } from './members.js';
import type { RecordValue } from './things.js';
import { methodOf } from './types.js';
import { oneOf, run, type Value } from './value.js';

const METHODS = ['String', 'toString', 'ToString', '__str__', 'to_s', 'fmt'];

/** Null if its class has no such method. It may be asked after its function is over, so a member is all that it ever was. */
export function textOfObject(evaluator: Evaluator, { type, members, at, isAny }: RecordValue): Value | null {
  const method = type && METHODS.map((name) => methodOf(type, name)).find(Boolean);
  if (!method) return null;
  return evaluator.aside(topFrame(method.scope), () => {
    const copy = emptyRecord(at, [], type, isAny);
    for (const { key, settings } of members.values())
      if (settings.length > 0)
        fill(
          evaluator,
          copy,
          key,
          oneOf(
            settings.map(({ value }) => value),
            at,
          ),
        );
    // Rust's method writes into its argument.
    const output = [run('', -1)];
    const given = { items: method.form.parameters.length > 0 ? [itemOf(output)] : [], keywords: [] };
    const outcome = evaluator.flow.apart(() =>
      invoked(evaluator, { ...method, self: [copy] }, given, at, true),
    );
    return outcome && (outcome.extended.get(output) ?? outcome.result);
  });
}
