// A word of a file, with the forms and the text around it.
import { memoized } from '../../base/memoized.js';
import { childrenOf } from '../children.js';
import type { SourceFile } from '../flow/sources.js';
import type { Form, Literal, Span } from '../forms.js';

export interface Place extends Span {
  readonly file: SourceFile;
}

/** What stands around a word in its line. The word's own quotes, if it has some, are in neither part. */
export interface Surroundings {
  readonly before: string;
  readonly quote: string;
  readonly after: string;
}

/** No more of a line is looked at. */
export const REACH = 400;

export function surroundingsOf({ file: { text }, start, end }: Place): Surroundings {
  const before = text.slice(Math.max(0, start - REACH), start).replace(/^[^]*\n/, '');
  const after = /^.*/.exec(text.slice(end, end + REACH))![0];
  const closing = /^\\*["'`]/.exec(after)?.[0] ?? '';
  const quote = before.endsWith(closing) ? closing : '';
  return { before: before.slice(0, before.length - quote.length), quote, after: after.slice(quote.length) };
}

/** A literal's own span has no quotes. */
export const extentOf = (form: Form): Span => (form.kind === 'literal' && form.quoting) || form;

const BLOCK = 64;

/** The forms right inside a form or a body, in blocks, so that a search passes over most of a long one. */
const blocksIn = memoized((outer: Form | readonly Form[]) => {
  const forms = 'kind' in outer ? childrenOf(outer) : outer;
  return Array.from({ length: Math.ceil(forms.length / BLOCK) }, (_, index) => {
    const own = forms.slice(index * BLOCK, (index + 1) * BLOCK);
    const start = Math.min(...own.map((form) => extentOf(form).start));
    return { own, start, end: Math.max(...own.map((form) => extentOf(form).end)) };
  });
});

/** The forms that hold an offset, the innermost first. Empty in a script, which has no forms. */
export function formsAt(file: SourceFile, offset: number): Form[] {
  // A form that the front end made up may have the span of another, so the first that holds the offset may lead nowhere.
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  function deepestIn(outer: Form | readonly Form[]): Form[] {
    const holding = blocksIn(outer)
      .filter(holds)
      .flatMap(({ own }) => own.filter((form) => holds(extentOf(form))));
    const chains = holding.map((form) => [...deepestIn(form), form]);
    const isWritten = ([form]: Form[]): boolean =>
      form!.kind === 'literal' && form!.quoting !== null && holds(form!);
    return chains.find(isWritten) ?? chains.sort((a, b) => b.length - a.length)[0] ?? [];
  }
  return deepestIn(file.program()?.body ?? []);
}

/** The literal that a word is all or a part of, and the forms around that. */
export function literalAt({ file, start }: Place): [Literal, ...Form[]] | null {
  const [form, ...around] = formsAt(file, start);
  return form?.kind === 'literal' ? [form, ...around] : null;
}

/** As in C's `char line[80] = "..."`, where a longer text may not fit. */
export function isInSizedString(place: Place): boolean {
  const { before, quote } = surroundingsOf(place);
  return /\bchar +\w+ *\[ *\w+ *\] *= *"/.test(before + quote);
}
