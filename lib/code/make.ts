// Makes forms. Each takes the place of what it is made from, first.
import {
  offsetIn,
  type Argument,
  type Assign,
  type Block,
  type Branch,
  type Call,
  type Constant,
  type Form,
  type Jump,
  type List,
  type Literal,
  type Name,
  type Operator,
  type Span,
  type Spread,
} from './forms.js';

/** Text that is written nowhere. */
export function madeUp({ start, end }: Span, text: string): Literal {
  return {
    kind: 'literal',
    start,
    end,
    text,
    offsets: Array<number>(text.length).fill(start),
    quoting: null,
  };
}

/** An identifier that stands for its own spelling. */
export function spelling({ start, end }: Span, text: string): Literal {
  return { kind: 'literal', start, end, text, quoting: { start, end, open: '', close: '', style: 'name' } };
}

/** The characters of a literal from `from` up to `to`. */
export function sliceOf(whole: Literal, from: number, to = whole.text.length): Literal {
  const placeOf = (index: number): number => (index < whole.text.length ? offsetIn(whole, index) : whole.end);
  const text = whole.text.slice(from, to);
  const offsets = whole.offsets?.slice(from, to);
  return { kind: 'literal', start: placeOf(from), end: placeOf(to), text, offsets, quoting: whole.quoting };
}

export function constant({ start, end }: Span, type: Constant['type'], text: string): Constant {
  return { kind: 'constant', start, end, type, text };
}

export function name({ start, end }: Span, text: string): Name {
  return { kind: 'name', start, end, name: text };
}

export function member({ start, end }: Span, object: Form, text: string): Form {
  return { kind: 'member', start, end, object, name: text };
}

export function index({ start, end }: Span, object: Form, key: Form): Form {
  return { kind: 'index', start, end, object, key };
}

export function list({ start, end }: Span, items: readonly Form[]): List {
  return { kind: 'list', start, end, items };
}

/** One form stands for itself, and several are a list. */
export function tuple(at: Span, items: readonly Form[]): Form {
  return items.length === 1 && items[0]!.kind !== 'spread' ? items[0]! : list(at, items);
}

export function spread(value: Form): Spread {
  return { kind: 'spread', start: value.start, end: value.end, value };
}

/** A list as a whole, where its elements are not wanted. */
export function unspread(form: Form): Form {
  return form.kind === 'spread' ? form.value : form;
}

export function concat({ start, end }: Span, all: readonly Form[]): Form {
  const parts = all.some(({ kind }) => kind === 'concat')
    ? all.flatMap((part) => (part.kind === 'concat' ? part.parts : part))
    : all;
  const filled = parts.filter((part) => part.kind !== 'literal' || part.text !== '');
  if (filled.length === 0 && parts.length > 0) return parts[0]!;
  // A copy has no room to spare, and forms are kept for long.
  return filled.length === 1 && filled[0]!.kind === 'literal'
    ? filled[0]!
    : { kind: 'concat', start, end, parts: filled.slice() };
}

export function isText(form: Form): boolean {
  return form.kind === 'literal' || form.kind === 'concat';
}

export function operation(at: Span, operator: Operator, ...operands: Form[]): Form {
  if (operator === '+' && operands.some(isText)) return concat(at, operands);
  return { kind: 'operation', start: at.start, end: at.end, operator, operands };
}

export function not(operand: Form): Form {
  return operation(operand, 'not', operand);
}

export function anyOf(at: Span, tests: readonly Form[]): Form {
  return tests.length === 0 ? unknown(at) : tests.reduce((left, right) => operation(at, 'or', left, right));
}

export function assign(
  { start, end }: Span,
  target: Form,
  value: Form,
  declares: boolean,
  type?: string,
): Assign {
  return { kind: 'assign', start, end, target, value, declares, type };
}

/** `target += value`. */
export function plus({ start, end }: Span, target: Form, value: Form): Form {
  return { kind: 'append', start, end, target, how: 'plus', values: [value] };
}

export function call(
  { start, end }: Span,
  callee: Form,
  args: readonly Argument[],
  purpose?: Call['purpose'],
): Call {
  return { kind: 'call', start, end, callee, args, purpose };
}

/** A part of a list or a text, from one bound to another. With no bounds it is all of it. */
export function sliced(at: Span, whole: Form, bounds: readonly Form[]): Form {
  return bounds.length === 0 ? whole : call(at, member(at, whole, 'slice'), positional(bounds));
}

export function positional(values: readonly Form[]): Argument[] {
  return values.map((value) => ({ value }));
}

export function block({ start, end }: Span, body: readonly Form[]): Block {
  return { kind: 'block', start, end, body };
}

/** An `otherwise` that is itself a branch gives further arms. */
export function branch({ start, end }: Span, arms: Branch['arms'], otherwise: Form | null = null): Branch {
  return otherwise?.kind === 'branch'
    ? { kind: 'branch', start, end, arms: [...arms, ...otherwise.arms], otherwise: otherwise.otherwise }
    : { kind: 'branch', start, end, arms, otherwise };
}

export function either(at: Span, test: Form, body: Form, otherwise: Form | null = null): Branch {
  return branch(at, [{ test, body }], otherwise);
}

/** One of several bodies runs, and nothing tells which: a `try` or one of its handlers. */
export function oneOf(at: Span, bodies: readonly Form[]): Form {
  if (bodies.length < 2) return bodies[0] ?? unknown(at);
  const arms = bodies
    .slice(0, -1)
    .map((body) => ({ test: unknown({ start: body.start, end: body.start }), body }));
  return branch(at, arms, bodies.at(-1)!);
}

export function each({ start, end }: Span, target: Form, over: Form, body: Form, collects = false): Form {
  return { kind: 'loop', start, end, each: { target, over }, body, collects };
}

export function repeat({ start, end }: Span, test: Form | undefined, body: Form): Form {
  return { kind: 'loop', start, end, test, body };
}

export function jump({ start, end }: Span, to: Jump['to'], value?: Form): Jump {
  return { kind: 'jump', start, end, to, value };
}

export function unknown({ start, end }: Span, parts: readonly Form[] = []): Form {
  const kept = parts.filter((part) => part.kind !== 'unknown' || part.parts.length > 0);
  return { kind: 'unknown', start, end, parts: kept };
}

/** The body of a function whose last value is its result. */
export function returning(body: Form): Form {
  switch (body.kind) {
    case 'block':
      return body.body.length === 0
        ? body
        : block(body, [...body.body.slice(0, -1), returning(body.body.at(-1)!)]);
    case 'branch': {
      const arms = body.arms.map((arm) => ({ ...arm, body: returning(arm.body) }));
      return { ...body, arms, otherwise: body.otherwise && returning(body.otherwise) };
    }
    case 'jump':
      return body;
    default:
      return body.kind === 'loop' && !body.collects ? body : jump(body, 'return', body);
  }
}

/** `a.b.c`, if the form is no more than that. */
export function pathOf(form: Form): string | undefined {
  if (form.kind === 'name') return form.name;
  if (form.kind !== 'member') return undefined;
  const head = pathOf(form.object);
  return head && `${head}.${form.name}`;
}

/** The last name of a variable, a member or a call. */
export function lastNameOf(form: Form): string | undefined {
  if (form.kind === 'call') return lastNameOf(form.callee);
  return form.kind === 'name' || form.kind === 'member' ? form.name : undefined;
}
