// Fills in a format whose template is written at the call.
import type { Argument, Form, Format, Literal, Span } from '../../forms.js';
import { concat, constant, index, madeUp, member, name, sliceOf, unknown } from '../../make.js';
import { placeholdersIn, type Placeholder } from '../../placeholders.js';

function argumentFor(placeholder: Placeholder, at: Span, args: readonly Argument[]): Form {
  if (placeholder.kind === 'position') {
    const values = args.filter((each) => !each.name).map(({ value }) => value);
    const first = values.findIndex(({ kind }) => kind === 'spread');
    const rest = values[first];
    if (rest?.kind !== 'spread' || placeholder.position < first)
      return values[placeholder.position] ?? unknown(at);
    return index(at, rest.value, constant(at, 'number', String(placeholder.position - first)));
  }
  const [head, ...members] = placeholder.kind === 'name' ? placeholder.path : [];
  if (head === undefined) return unknown(at);
  const record = args.map(({ value }) => value).findLast((value) => value.kind === 'spread')?.value;
  // Rust takes a name from the variables around, and so does Python's `locals()`.
  const isVariable = !record || (record.kind === 'call' && record.args.length === 0);
  const root =
    args.find((each) => each.name?.text === head)?.value ??
    args[Number(head)]?.value ??
    (isVariable ? name(at, head === 'self' ? 'this' : head) : index(at, record, madeUp(at, head)));
  return members.reduce((object, each) => member(at, object, each), root);
}

export function formatted(at: Span, style: Format['style'], template: Form, args: readonly Argument[]): Form {
  const pieces = template.kind === 'concat' ? template.parts : [template];
  if (!pieces.every((piece): piece is Literal => piece.kind === 'literal'))
    return { kind: 'format', start: at.start, end: at.end, style, template, args };
  const placeholders = placeholdersIn(pieces.map(({ text }) => text).join(''), style);
  const parts: Form[] = [];
  let [base, done, next] = [0, 0, 0];
  for (const piece of pieces) {
    const end = base + piece.text.length;
    for (let each; (each = placeholders[next]) && each.start < end; next++) {
      const place = sliceOf(piece, each.start - base, Math.min(each.end, end) - base);
      parts.push(sliceOf(piece, done - base, each.start - base));
      parts.push(each.kind === 'escape' ? sliceOf(place, 0, 1) : argumentFor(each, place, args));
      done = each.end;
    }
    if (done < end) parts.push(sliceOf(piece, done - base));
    [base, done] = [end, Math.max(done, end)];
  }
  return placeholders.length === 0 ? template : concat(at, parts);
}
