import type { Json } from '../base/json/value.js';
import type { Side } from '../project/side.js';
import type { Subject } from '../wire/model.js';
import { printPointer, type Fault } from '../wire/validate.js';
import { addressIn } from '../releases/address.js';
import { History, type Explanation } from '../releases/history.js';

/** Junk may have a new name in every message. Past this many, an answer is not remembered. */
const MOST_REMEMBERED = 10_000;

/** Tells of a name in a message that a side does not know whether other releases do. */
export class UnknownNames {
  private readonly answers = new Map<string, Explanation | null>();
  private readonly history: History;

  constructor(releaseTags: string) {
    this.history = new History(releaseTags);
  }

  explain(
    side: Side,
    message: Json,
    entity: string | null,
    { code, pointer, name }: Fault,
  ): Explanation | null {
    if (!code.startsWith('unknown-') || name === null || entity === null) return null;
    const address = addressIn(message, pointer, { subject: subjectOf(code), name, entity });
    // The same member may have another history in another case of a union.
    const tags = address.steps.flatMap((step) => (step.kind === 'case' ? step.value : []));
    const key = `${side.label} ${printPointer(entity, pointer, true)} ${name} ${tags.join(' ')}`;
    if (this.answers.has(key)) return this.answers.get(key)!;
    const explanation = this.history.explain(side, address);
    if (this.answers.size < MOST_REMEMBERED) this.answers.set(key, explanation);
    return explanation;
  }
}

export function subjectOf(code: Fault['code']): Subject {
  return code.slice('unknown-'.length) as Subject;
}

/** An unknown name's fault, without a guess at what was meant. */
export function withoutGuess({ code, name }: Fault): string {
  return `there is no ${subjectOf(code)} '${name}'`;
}
