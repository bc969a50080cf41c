// Reads a name that a user typed as questions to the timeline.
import { startOf } from '../../base/diagnostic.js';
import { settingsIn, valueOf } from '../../machine/command-line/settings.js';
import { isUnknown } from '../../machine/command-line/word.js';
import { mentionsInOption, type Mention } from '../../machine/history/mentions.js';
import { withOneDash } from '../../qemu/binary.js';
import { TARGET } from '../../qemu/errors/speakers.js';
import { MACHINE_OPTIONS } from '../../qemu/option-syntax.js';
import type { TermKind } from '../../qemu/retirements/retirement.js';
import { ANY_OWNER } from '../../releases/life/any-owner.js';
import { biographyOf } from '../../releases/life/biography.js';
import { isWhole, WHOLE_KINDS } from './terms.js';

export interface Question {
  /** A name, or a value where no name fits. */
  readonly name: string;
  readonly value?: string | undefined;
  /** Undefined for any owner, or none. */
  readonly owner?: string | undefined;
  readonly kinds?: readonly TermKind[] | undefined;
  /** It is about writing the name with no value. */
  readonly isBare?: boolean | undefined;
}

/** Each list is asked only if those before it found nothing. */
export type Questions = readonly (readonly Question[])[];

/** The option itself, and then the terms in its argument. */
export function mentionsIn(option: string, argument: string): Mention[] {
  const name = withOneDash(option);
  const machine = MACHINE_OPTIONS.includes(name) ? valueOf(settingsIn(argument, 'type'), 'type') : null;
  return mentionsInOption({ name, argument, variables: [], at: startOf('') }, true, machine ?? null).map(
    (mention) =>
      isUnknown(mention.term.owner) ? { ...mention, term: { ...mention.term, owner: ANY_OWNER } } : mention,
  );
}

/** The value, where the releases list values of that key, and else the key. */
function questionsOnMention({ term, setting }: Mention): Question[] {
  const { kind, name } = term;
  const value = biographyOf(term) ? term.value : undefined;
  const own = { name, value, owner: isWhole(kind) ? undefined : term.owner, kinds: [kind] };
  return setting?.bare === undefined ? [own] : [own, { name, isBare: true }];
}

/** No owner's name has more dots and blanks than this. */
const MOST_SPLITS = 6;

/** Such as `query-cpus`, `virtio-blk-pci.scsi`, `-drive serial=x` or `(qemu) info cpus`. */
export function questionsOnName(typed: string): Questions {
  const text = typed.replace(/^\(qemu\) /, '').replace(/^(['"`])(.*)\1$/, '$2');
  const [name, value] = text.split(/=(.*)/s) as [string, string?];
  const [, option, argument] = /^(--?[\w-]+)\s+(.+)$/s.exec(text) ?? [];
  const written = option === undefined ? [] : mentionsIn(option, argument!).slice(1);
  const splits = [...name.matchAll(/(?<=[^\s.,])[\s.,]+(?=[^\s.,])/g)]
    .slice(0, MOST_SPLITS)
    .map(({ index, 0: gap }) => ({
      owner: name.slice(0, index),
      name: name.slice(index + gap.length).replace(/^(?:arguments|return|data)\./, ''),
    }));
  const valued = (questions: readonly Question[]): Question[][] =>
    value === undefined ? [[...questions]] : [questions.map((each) => ({ ...each, value })), [...questions]];
  const target = TARGET.exec(text);
  return [
    target?.[0] === text ? [{ name: target.groups!['target']!, kinds: ['target'] }] : [],
    ...valued([{ name }, ...(name.startsWith('--') ? [{ name: withOneDash(name) }] : [])]),
    ...valued(splits),
    written.flatMap(questionsOnMention),
    option === undefined ? [] : [{ name: withOneDash(option) }],
    [
      { name: `-${name}`, kinds: ['option'] },
      { name: name.split(/\s/)[0]!, kinds: WHOLE_KINDS },
    ],
  ];
}
