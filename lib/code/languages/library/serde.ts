// The names that serde and strum give to fields and variants.
import type { Annotation, Argument, Form, Literal } from '../../forms.js';
import { pathOf, spelling } from '../../make.js';

/** The value of `key = "a"`, or of `key(serialize = "a")`, which holds only for what is sent. */
function valueFor(key: RegExp, { name, value }: Argument): Form[] {
  if (name) return key.test(name.text) ? [value] : [];
  if (value.kind !== 'call' || !key.test(pathOf(value.callee) ?? '')) return [];
  return value.args.flatMap(({ value: inner }) =>
    inner.kind === 'assign' && pathOf(inner.target) === 'serialize' ? inner.value : [],
  );
}

function settingOf(annotations: readonly Annotation[], key: RegExp): Literal | undefined {
  const args = annotations
    .filter(({ name }) => name === 'serde' || name === 'strum')
    .flatMap((each) => each.args);
  const [value] = args.flatMap((each) => valueFor(key, each));
  return value?.kind === 'literal' ? value : undefined;
}

function inCase(name: string, style: string): string {
  const words = name.split(/_|(?<=.)(?=[A-Z])/).map((word) => word.toLowerCase());
  const capitalized = words.map((word) => word.replace(/^./, (letter) => letter.toUpperCase()));
  if (/^camel/.test(style)) return words[0]! + capitalized.slice(1).join('');
  if (/^Pascal/.test(style)) return capitalized.join('');
  const joined = words.join(/kebab/i.test(style) ? '-' : /snake/i.test(style) ? '_' : '');
  return style === style.toUpperCase() ? joined.toUpperCase() : joined;
}

/** `outer` are the annotations of the struct or enum. */
export function wireNameOf(
  name: Literal,
  own: readonly Annotation[],
  outer: readonly Annotation[],
): Literal | undefined {
  const style = settingOf(outer, /^(?:rename|serialize)_all$/)?.text;
  const renamed = settingOf(own, /^(?:rename|serialize|to_string)$/);
  if (renamed || style === undefined) return renamed;
  const text = inCase(name.text, style);
  return { ...spelling(name, text), offsets: Array<number>(text.length).fill(name.start), quoting: null };
}

export function isSkippedIfEmpty(own: readonly Annotation[]): boolean {
  return settingOf(own, /^skip_serializing_if$/) !== undefined;
}
