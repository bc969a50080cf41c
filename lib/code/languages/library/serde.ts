// What serde and strum make of fields and variants, and the defaults that clap gives.
import type { Annotation, Argument, Entry, Field, Form, Literal } from '../../forms.js';
import { pathOf, spelling, unknown } from '../../make.js';

export const DERIVERS = /^(?:serde|strum|arg|clap|structopt)$/;

/** The value of `key = "a"`, or of `key(serialize = "a")`, which holds only for what is sent. */
function valueFor(key: RegExp, { name, value }: Argument): Form[] {
  if (name) return key.test(name.text) ? [value] : [];
  if (value.kind !== 'call' || !key.test(pathOf(value.callee) ?? '')) return [];
  return value.args.flatMap(({ value: inner }) =>
    inner.kind === 'assign' && pathOf(inner.target) === 'serialize' ? inner.value : [],
  );
}

function settingOf(annotations: readonly Annotation[], key: RegExp): Literal | undefined {
  const args = annotations.filter(({ name }) => DERIVERS.test(name)).flatMap((each) => each.args);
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

export const defaultOf = (own: readonly Annotation[]): Literal | undefined =>
  settingOf(own, /^default_value$/);

/** With `tag`, each variant of an enum is sent as a record that has its name under that key. */
export function taggedRecordsOf(variants: readonly Field[], outer: readonly Annotation[]): Form[] {
  const [tag, content] = [settingOf(outer, /^tag$/), settingOf(outer, /^content$/)];
  return (tag ? variants : []).map(({ name, wire = name, fields = [] }) => {
    const record = (entries: Entry[]): Form => ({
      kind: 'record',
      start: name.start,
      end: name.end,
      entries,
    });
    const own = fields.map((each) => ({ key: each.wire ?? each.name, value: unknown(each.name) }));
    return record([{ key: tag!, value: wire }, ...(content ? [{ key: content, value: record(own) }] : own)]);
  });
}

export function isSkippedIfEmpty(own: readonly Annotation[]): boolean {
  return settingOf(own, /^skip_serializing_if$/) !== undefined;
}
