// The value of data that stands in a text, such as JSON in a string. Its holes stay what they are.
import type { Form, Literal } from '../forms.js';
import { itemOf, listOf } from './lists.js';
import { emptyRecord, memberFor } from './members.js';
import { Source } from './shell/source.js';
import { hole, type Flat, type Piece, type Value } from './value.js';

function textIn({ text, start, offsets, quoting }: Literal, source: Source): Value {
  // An escape stands where its backslash does.
  const characterAt = (at: number, index: number): Piece[] =>
    source
      .slice(at, at + 1)
      .map((piece) => (piece.kind === 'run' ? { ...piece, text: text[index]! } : piece));
  const pieces =
    offsets?.slice(0, text.length).flatMap(characterAt) ?? source.slice(start, start + text.length);
  // A key with no quotes is told by its style. The offsets of its quoting are not those of a file.
  return pieces.map((piece) =>
    piece.kind === 'run' && quoting && !piece.quoting
      ? { ...piece, quoting: { ...quoting, start: -1, end: -1 } }
      : piece,
  );
}

function valueIn(form: Form, source: Source): Value {
  const at = source.offsetOf(form.start);
  if (form.kind === 'literal') return textIn(form, source);
  if (form.kind === 'constant') return [{ kind: 'run', text: form.text, at, constant: form.type }];
  if (form.kind === 'concat') return form.parts.flatMap((part) => valueIn(part, source));
  if (form.kind === 'list') return listOf(form.items.map((item) => itemOf(valueIn(item, source))));
  if (form.kind !== 'record')
    return [source.slice(form.start, form.end).find(({ kind }) => kind === 'hole') ?? hole('', at)];
  const record = emptyRecord(at, []);
  for (const { key, value } of form.entries)
    if (key)
      memberFor(record, valueIn(key, source)).settings.push({
        value: valueIn(value, source),
        time: 0,
        path: [],
      });
  return [record];
}

/** `forms` are what a front end made of the text of `flat`. */
export function dataIn(forms: readonly Form[], flat: Flat): Value[] {
  const source = new Source(flat);
  return forms.map((form) => valueIn(form, source));
}
