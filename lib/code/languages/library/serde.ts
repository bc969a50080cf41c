// The names that serde and strum give to fields and variants.
import type { Annotation, Literal } from '../../forms.js';
import { spelling } from '../../make.js';

function settingOf(annotations: readonly Annotation[], key: RegExp): Literal | undefined {
  const args = annotations
    .filter(({ name }) => name === 'serde' || name === 'strum')
    .flatMap((each) => each.args);
  const value = args.find(({ name }) => name && key.test(name.text))?.value;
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
