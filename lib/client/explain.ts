import { inWords, whenIn, type Dates } from '../releases/life/wording.js';
import type { Objection } from '../machine/objection.js';
import type { Side } from '../project/side.js';
import { addressIn, type Address } from '../releases/address.js';
import { adviceOn, gistOf } from '../releases/advice/advice.js';
import { History, type Explanation } from '../releases/history.js';
import type { Subject } from '../wire/model.js';
import { generalPathOf, isFault } from './trial.js';
import type { Usage } from './usage.js';

/** An objection as it is told. The message repeats neither the dates nor the advice. */
export interface Told {
  readonly message: string;
  readonly history: Dates | undefined;
  /** With names in backquotes. */
  readonly advice: string | null;
}

/** Junk may have a new name in every message. Past this many, an answer is not remembered. */
const MOST_REMEMBERED = 10_000;

/** Adds to what the timeline says of an objection what a side's own release tags and doc comments do. */
export class Explainer {
  private readonly answers = new Map<string, Explanation | null>();
  private readonly history: History;

  constructor(releaseTags: string) {
    this.history = new History(releaseTags);
  }

  tell(side: Side, usage: Usage, objection: Objection): Told {
    const { code, message, name, element, history, advice } = objection;
    const address = side.builtIn && history ? null : unknownAddress(usage, objection);
    const past = address && this.explain(side, address, generalPathOf(objection));
    return {
      // A name with a history is no slip of the pen, so the guess at what was meant goes.
      message: past ? `there is no ${address.subject} '${name}'` : message,
      history: past?.history ?? history,
      advice: advice ?? past?.advice ?? (code === 'deprecated' && element ? adviceOn(element) : null),
    };
  }

  private explain(side: Side, address: Address, path: string): Explanation | null {
    // The same member may have another history in another case of a union.
    const tags = address.steps.flatMap((step) => (step.kind === 'case' ? step.value : []));
    const key = `${side.label} ${path} ${address.name} ${tags.join(' ')}`;
    if (this.answers.has(key)) return this.answers.get(key)!;
    const explanation = this.history.explain(side, address);
    if (this.answers.size < MOST_REMEMBERED) this.answers.set(key, explanation);
    return explanation;
  }
}

/** Where the name stands that a schema does not know; null for any other objection. */
export function unknownAddress(usage: Usage, objection: Objection): Address | null {
  const { code, name, entity } = objection;
  if (
    !isFault(objection) ||
    !code.startsWith('unknown-') ||
    !('value' in usage) ||
    name === null ||
    entity === null
  )
    return null;
  return addressIn(usage.value, objection.pointer, {
    subject: code.slice('unknown-'.length) as Subject,
    name,
    entity,
  });
}

/** The message with its dates. One that says "is deprecated" gets only the releases. */
export function withDates(
  { message, history }: Pick<Told, 'message'> & Partial<Told>,
  isMark: boolean,
): string {
  if (!history) return message;
  if (!isMark) return `${message}: ${history.text}`;
  const [since, goes] = [
    inWords(whenIn(history, 'deprecated'), 'since'),
    inWords(whenIn(history, 'removed')),
  ];
  return `${message}${since ? ` ${since}` : ''}${goes ? `, and goes ${goes}` : ''}`;
}

/** All of it in one line. */
export function inOneLine(told: Told, isMark: boolean): string {
  const advice = told.history ? gistOf(told.advice) : told.advice;
  return `${withDates(told, isMark)}${advice ? `${told.history ? '.' : ':'} ${advice}` : ''}`;
}
