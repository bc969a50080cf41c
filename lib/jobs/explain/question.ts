// Reads what a user typed, a name or an error line of QEMU's, as questions to the timeline.
import { startOf } from '../../base/diagnostic.js';
import { mentionsInOption } from '../../machine/history/mentions.js';
import { withOneDash } from '../../qemu/binary.js';
import { ERROR_LINES, OPTION_IN_ERROR, TYPE_SUFFIX } from '../../qemu/error-lines.js';
import type { Term, TermKind } from '../../qemu/retirements/retirement.js';
import { WHOLE_KINDS } from './terms.js';

export interface Question {
  /** A name, or a value where no name fits. */
  readonly name: string;
  readonly value?: string | undefined;
  /** Undefined for any owner, or none. */
  readonly owner?: string | undefined;
  readonly kinds?: readonly TermKind[] | undefined;
  /** It is about writing the name with no value. */
  readonly isBare?: boolean | undefined;
  /** It is about the retirements that concern the name, and not about the name itself. */
  readonly isOfUsages?: boolean;
}

/** Each list is asked only if those before it found nothing. */
export type Questions = readonly (readonly Question[])[];

function termsIn(option: string, argument: string): { term: Term; isBare: boolean }[] {
  const written = { name: withOneDash(option), argument, variables: [], at: startOf('') };
  return mentionsInOption(written, true, null).map(({ term, setting }) => ({
    term,
    isBare: setting?.bare !== undefined,
  }));
}

/** Null unless it is a line that QEMU prints. */
export function questionsOnError(line: string): Questions | null {
  // In a JSON reply, the quotes are escaped.
  const text = line.replaceAll('\\"', '"');
  const known = ERROR_LINES.find(({ pattern }) => pattern.test(text));
  const { option, argument } = OPTION_IN_ERROR.exec(text)?.groups ?? {};
  const written = option === undefined ? [] : termsIn(option, argument!);
  if (!known)
    return written.length > 0 ? [written.map(({ term }) => ({ ...term, kinds: [term.kind] }))] : null;
  if (known.concerns !== undefined) return [[{ name: known.concerns, isOfUsages: true }]];

  const { name = '', owner, value } = known.pattern.exec(text)!.groups!;
  const { kinds, isBare } = known;
  if (isBare) return [[{ name, isBare, isOfUsages: true }]];
  const inOption = written
    .filter(
      ({ term }) =>
        (term.name === name || term.value === name) && (kinds?.includes(term.kind) ?? term.kind !== 'option'),
    )
    .map(({ term }) => ({ ...term, value: term.name === name ? value : term.value, kinds: [term.kind] }));
  const bareName = kinds?.includes('option') ? withOneDash(name) : name;
  return [
    inOption,
    owner ? [{ name, owner: owner.replace(TYPE_SUFFIX, ''), kinds }] : [],
    [{ name: bareName, value, kinds }],
  ];
}

/** Such as `query-cpus`, `virtio-blk-pci.scsi`, `-drive serial=x` or `(qemu) info cpus`. */
export function questionsOnName(typed: string): Questions {
  const text = typed.replace(/^\(qemu\) /, '').replace(/^(['"`])(.*)\1$/, '$2');
  const [name, value] = text.split(/=(.*)/s) as [string, string?];
  const [, option, argument] = /^(--?[\w-]+)\s+(.+)$/s.exec(text) ?? [];
  const written = option === undefined ? [] : termsIn(option, argument!).slice(1);
  const splits = [...name.matchAll(/[\s.,]+/g)].map(({ index, 0: gap }) => ({
    owner: name.slice(0, index),
    name: name.slice(index + gap.length).replace(/^(?:arguments|return|data)\./, ''),
  }));
  const valued = (questions: readonly Question[]): Question[][] =>
    value === undefined ? [[...questions]] : [questions.map((each) => ({ ...each, value })), [...questions]];
  return [
    ...valued([{ name }, ...(name.startsWith('--') ? [{ name: withOneDash(name) }] : [])]),
    ...valued(splits),
    written.flatMap(({ term, isBare }): Question[] => [
      { ...term, kinds: [term.kind] },
      { ...term, value: undefined, kinds: [term.kind] },
      ...(isBare ? [{ name: term.name, isBare, isOfUsages: true }] : []),
    ]),
    option === undefined ? [] : [{ name: withOneDash(option) }],
    [
      { name: `-${name}`, kinds: ['option'] },
      { name: name.split(/\s/)[0]!, kinds: WHOLE_KINDS },
    ],
  ];
}
