// Expressions, as most languages write them. Whatever stands there is read as something, so no string is lost.
import type { Argument, Form, Span } from '../../forms.js';
import * as make from '../../make.js';
import { formatted } from '../library/formats.js';
import { binary, forgotten, unary, update } from '../syntax/operators.js';
import { choice, control } from './control.js';
import { BACKSLASHES } from '../syntax/strings.js';
import type { Cursor } from './cursor.js';
import { closure, lambda } from './functions.js';
import { argumentsOf, bareItems, collection, flattened, holdsItems, itemsIn, recordOf } from './items.js';
import { stringOf } from './literals.js';
import { tokensIn, type Token } from './tokens.js';

const LEVELS = [
  'or xor',
  'and',
  '= := += -= *= /= .= |= ||= //= ??=',
  '?',
  '|| ?? // ?:',
  '&&',
  '== != === !== ~= eq ne =~ !~ is in <=> cmp',
  '< > <= >= lt le gt ge',
  '<< | & .. ... ..<',
  '+ -',
  '* / % x',
];
const POWERS = new Map(
  LEVELS.flatMap((signs, index) => signs.split(' ').map((sign) => [sign, index + 1] as const)),
);
const [ASSIGNING, CHOOSING, ADDING, PREFIX] = [3, 4, 10, 12];

/** No statement starts with these, so they continue the line above. */
const CONTINUES = /^(?:\?\.?|\.|&\.|&&|\|\||\?\?|\?:|\+\+?|<>|=)$/;
const ENDS_VALUE =
  /^(?:if|unless|while|until|for|foreach|do|then|end|else|elsif|elseif|when|rescue|ensure|of|where|as|to)$/;
const PASSES_ON = /^(?:try|await|new|ref|out|inout|throws|[\\&^@#])$/;
const DOTS = ['.', '?.', '&.', '::'];
const CONSTANTS = new Map([
  ...['true', 'YES'].map((word) => [word, 'true'] as const),
  ...['false', 'NO'].map((word) => [word, 'false'] as const),
  ...['nil', 'null', 'NULL', 'undef'].map((word) => [word, 'null'] as const),
]);

/** Whether an argument with no brackets stands next. */
export function startsValue(cursor: Cursor): boolean {
  const token = cursor.following;
  const after = cursor.peek(1);
  if (!token || (!token.isSpaced && token.kind !== 'string')) return false;
  if (token.kind === 'word')
    return after?.text === ':' || (!ENDS_VALUE.test(token.text) && powerOf(cursor, token) === 0);
  if (token.kind === 'sign') return /^(?:[:@*\\!$%]|\.\.\.)$/.test(token.text) && after?.isSpaced === false;
  return token.text !== '{' && (token.kind !== 'other' || cursor.dialect.isPerl === true);
}

function powerOf({ dialect }: Cursor, { text }: Token): number {
  if (dialect.joiners?.includes(text)) return ADDING;
  return /^(?:x|eq|ne|[lg][te]|cmp)$/.test(text) && !dialect.isPerl ? 0 : (POWERS.get(text) ?? 0);
}

export function stringIn(cursor: Cursor, token: Token): Form {
  const { source, dialect } = cursor;
  const value = stringOf(source, token, dialect, (part) =>
    sequence(cursor.over(tokensIn(source, part, dialect)), part),
  );
  return dialect.isPerl && value.kind === 'list' ? make.spread(value) : value;
}

/** All that is left, as one value. */
export function sequence(cursor: Cursor, at: Span): Form {
  const items = itemsIn(cursor);
  const hasCommas = cursor.tokens.some(({ text }) => text === ',');
  if (items.length === 1 && !items[0]!.key && !hasCommas) return items[0]!.value;
  if (cursor.dialect.isPerl) return make.spread(make.list(at, flattened(items)));
  return items.length > 0 && items.every(({ key }) => key)
    ? recordOf(at, items)
    : make.list(at, flattened(items));
}

export function nameOf(token: Span & { text: string }): Form {
  const text = token.text.replace(/^\$+(?=\D)|`/g, '');
  if (/^\d/.test(text)) return make.constant(token, 'number', text);
  const constant = CONSTANTS.get(text);
  if (constant) return make.constant(token, constant === 'null' ? 'null' : 'boolean', constant);
  return make.name(token, text === 'self' ? 'this' : text);
}

function signed(cursor: Cursor): Form {
  const token = cursor.peek()!;
  const isAttached = cursor.peek(1)?.isSpaced === false;
  if (token.text === '!' || token.text === 'not' || (/^(?:[-+~*]|\+\+)$/.test(token.text) && isAttached)) {
    cursor.next();
    const operand = expression(cursor, token.text === 'not' ? ASSIGNING : PREFIX);
    return unary(cursor.since(token), token.text === '+' ? '&' : token.text, operand);
  }
  if (isAttached && token.text === ':') {
    const symbol = cursor.tokens[(cursor.at += 2) - 1]!;
    return symbol.kind === 'string' ? stringIn(cursor, symbol) : make.spelling(symbol, symbol.text);
  }
  if (isAttached && (token.text === '.' || token.text === '::')) {
    cursor.next();
    const inner = primary(cursor);
    return inner.kind === 'name' && token.text === '.'
      ? make.member(inner, make.unknown(token), inner.name)
      : inner;
  }
  return make.unknown({ start: token.start, end: token.start });
}

/** One may close a quote or part two words. It is never edited, since it cannot hold more. */
function characterOf(token: Token): Form | null {
  const written = /^'([^\\]|\\.)'$/.exec(token.text)?.[1];
  return written ? make.madeUp(token, written.replace(BACKSLASHES.pattern, BACKSLASHES.valueOf)) : null;
}

function primary(cursor: Cursor): Form {
  // Dart has the type of a list in front of it.
  cursor.skipGenerics();
  const token = cursor.peek();
  if (!token) return make.unknown(cursor.since(cursor.tokens.at(-1) ?? { start: 0, end: 0 }));
  const special = cursor.dialect.primary?.(cursor) ?? lambda(cursor) ?? control(cursor);
  if (special) return special;
  if (PASSES_ON.test(token.text) && cursor.peek(1) && !/^[.,=;:]$/.test(cursor.peek(1)!.text)) {
    cursor.next();
    cursor.take('?', '!');
    return primary(cursor);
  }
  if (token.kind === 'sign' || token.text === 'not') return signed(cursor);
  if (cursor.dialect.hasEnd && /^(?:end|do|then)$/.test(token.text)) return make.unknown(token);
  cursor.next();
  if (token.kind === 'string') return stringIn(cursor, token);
  if (token.kind === 'word') return nameOf(token);
  if (token.kind === 'other') return characterOf(token) ?? make.unknown(token);
  if (token.text === '(') return sequence(cursor.inside(token), token);
  return token.text === '[' || holdsItems(token, cursor) ? collection(cursor, token) : closure(cursor, token);
}

function trailingFunction(cursor: Cursor): Argument[] {
  const { hasTrailingFunctions, hasEnd } = cursor.dialect;
  if (!hasTrailingFunctions || !cursor.following) return [];
  // What opens the body of a statement is left to that statement.
  const [ofBodies, others] = hasEnd ? ['do', ['{']] : ['{', []];
  const opening = cursor.take(...others, ...(cursor.isInHead ? [] : [ofBodies]));
  return opening ? [{ value: closure(cursor, opening) }] : [];
}

export function called(cursor: Cursor, callee: Form, given: readonly Argument[]): Form {
  const args = [...given, ...trailingFunction(cursor)];
  const call = make.call(cursor.since(callee), callee, args);
  return cursor.dialect.call?.(call) ?? call;
}

function memberAfter(cursor: Cursor, object: Form): Form | undefined {
  const key = cursor.peek(1);
  // Perl's `$list->@*`.
  if (/^[@%]$/.test(key?.text ?? '') && cursor.peek(2)?.text === '*') {
    cursor.at += 3;
    return make.spread(object);
  }
  if (!key || (key.kind !== 'word' && key.kind !== 'group')) return undefined;
  cursor.next();
  if (key.kind === 'group') return postfix(cursor, object, true);
  cursor.next();
  // The value of an enum's member is all that is followed of it.
  if (key.text === 'rawValue') return object;
  const member = make.member(cursor.since(object), object, key.text.replace(/^\$|`/g, ''));
  const hasNoArguments = !cursor.following || !(cursor.sees('(', '{', 'do', '=') || startsValue(cursor));
  // In Ruby, `text.strip` is a call too.
  const lowered =
    cursor.dialect.hasEnd && cursor.dialect.hasBareCalls && hasNoArguments
      ? cursor.dialect.call?.(make.call(member, member, []))
      : undefined;
  return lowered && (lowered.kind !== 'call' || lowered.callee !== member) ? lowered : member;
}

function indexed(cursor: Cursor, object: Form): Form {
  const group = cursor.next();
  const [only, other] = group.children;
  const isBare = group.text === '{' && only?.kind === 'word' && !other && !only.text.startsWith('$');
  const key = isBare
    ? make.spelling(only, only.text)
    : only
      ? sequence(cursor.inside(group), group)
      : make.list(group, []);
  return make.index(cursor.since(object), object, key);
}

/** Undefined if nothing is attached. `isLed` says that an arrow has led here. */
function postfix(cursor: Cursor, value: Form, isLed = false): Form | undefined {
  const { dialect } = cursor;
  const token = cursor.peek();
  const before = cursor.peek(-1);
  if (!token || !before) return undefined;
  const isMethod = dialect.isLua && token.text === ':';
  if (
    (isMethod || (dialect.dots ?? DOTS).includes(token.text)) &&
    (!token.isSpaced || cursor.peek(1)?.isSpaced === false) &&
    !cursor.isInSpacedList
  )
    return memberAfter(cursor, value);
  if (!cursor.following) return undefined;
  const isNamed = (value.kind === 'name' || value.kind === 'member') && before.kind === 'word';
  if (dialect.joinsStrings && token.kind === 'string' && before.kind === 'string')
    return make.operation(
      { start: value.start, end: token.end },
      '+',
      value,
      stringIn(cursor, cursor.next()),
    );
  if (token.text === 'switch' && cursor.peek(1)?.text === '{') return choice(cursor, cursor.next(), value);
  const isVariable = before.text.startsWith('$');
  const isAttached = isLed || !token.isSpaced;
  if (token.text === '(' && (isAttached || (isNamed && dialect.hasSemicolons && !isVariable)))
    return called(cursor, value, argumentsOf(itemsIn(cursor.inside(cursor.next())), value, cursor));
  if (
    isAttached &&
    (token.text === '[' || (token.text === '{' && dialect.isPerl && (isLed || before.text !== '(')))
  )
    return indexed(cursor, value);
  if (!token.isSpaced && /^[!?]$/.test(token.text) && !dialect.isPerl) {
    cursor.next();
    return value;
  }
  if (!token.isSpaced && token.text === '++' && !dialect.joiners?.includes('++'))
    return forgotten(cursor.next(), value);
  // A function may have types too, as in `listOf<String>()`.
  if (
    isNamed &&
    token.text === '<' &&
    (/^[A-Z]/.test(before.text) || (!token.isSpaced && /^[A-Z]/.test(cursor.peek(1)?.text ?? '')))
  ) {
    const { at } = cursor;
    cursor.skipGenerics();
    return cursor.at > at ? value : undefined;
  }
  if (
    token.text === '{' &&
    !cursor.isInHead &&
    !dialect.isPerl &&
    !dialect.hasTrailingFunctions &&
    holdsItems(token, cursor)
  ) {
    // An object or a list of a type, with its contents.
    const made = collection(cursor, cursor.next());
    return made.kind === 'record' ? { ...made, type: make.lastNameOf(value) } : made;
  }
  if (!isNamed || isVariable || cursor.isInSpacedList) return undefined;
  if (dialect.hasBareCalls && startsValue(cursor)) {
    const items = dialect.hasEnd ? cursor.inHead(() => bareItems(cursor)) : bareItems(cursor);
    return called(cursor, value, argumentsOf(items, value, cursor));
  }
  const last = trailingFunction(cursor);
  return last.length > 0 ? called(cursor, value, last) : undefined;
}

export function assigned(cursor: Cursor, left: Form, sign: string, right: Form, declares: boolean): Form {
  const at = cursor.since(left);
  const target = make.unspread(left);
  // PHP's `$list[] = value`.
  if (target.kind === 'index' && target.key.kind === 'list' && target.key.items.length === 0)
    return { kind: 'append', ...at, target: target.object, how: 'items', values: [right] };
  if (sign === '.=') return make.plus(at, target, right);
  if (/^(?:\|\||\/\/|\?\?)=$/.test(sign))
    return make.assign(at, target, make.operation(at, 'or', target, right), declares);
  let value = make.unspread(right);
  if (left.kind === 'spread' && target.kind === 'name' && make.isText(value))
    value = make.list(value, [value]);
  if (cursor.dialect.isPerl && cursor.source[left.start - 1] === '%' && value.kind === 'list')
    value = paired(value.items, value);
  return update(at, target, sign === ':=' ? '=' : sign, value, declares);
}

/** A hash from a row of keys and values. */
function paired(items: readonly Form[], at: Span): Form {
  const entries = [];
  for (let index = 0; index < items.length; index++) {
    const first = items[index]!;
    entries.push(
      first.kind === 'spread' || !items[index + 1]
        ? { key: null, value: first }
        : { key: first, value: items[++index]! },
    );
  }
  return recordOf(at, entries);
}

function combined(cursor: Cursor, left: Form, sign: string, right: Form): Form {
  const at = cursor.since(left);
  if (cursor.dialect.joiners?.includes(sign)) return make.operation(at, '+', left, right);
  if (sign === '=~') return make.operation(at, 'in', right, left);
  if (sign === '!~') return make.not(make.operation(at, 'in', right, left));
  if (sign === '%' && make.isText(left))
    return formatted(
      at,
      'percent',
      left,
      make.positional(
        right.kind === 'list' ? right.items : [right.kind === 'record' ? make.spread(right) : right],
      ),
    );
  if (sign !== '<<' || right.kind === 'constant') return binary(at, left, sign === '//' ? '||' : sign, right);
  if (left.kind === 'append') return { ...left, end: at.end, values: [...left.values, right] };
  return { kind: 'append', ...at, target: left, how: 'items', values: [right] };
}

/** Reads on while the operators bind at least as tightly as `least`. It may take no token at all. */
export function expression(cursor: Cursor, least = 1): Form {
  let left = primary(cursor);
  for (let longer; (longer = postfix(cursor, left));) left = longer;
  for (let token; (token = cursor.peek()) && (cursor.following || CONTINUES.test(token.text));) {
    if (token.text === 'as') {
      cursor.next();
      cursor.take('?', '!');
      cursor.inHead(() => expression(cursor, Infinity));
      continue;
    }
    const power = powerOf(cursor, token);
    // An assignment takes the variable next to it, whatever stands before that.
    if (power < least && (power !== ASSIGNING || least >= PREFIX)) break;
    cursor.next();
    if (power === ASSIGNING)
      left = assigned(
        cursor,
        left,
        token.text,
        expression(cursor, ASSIGNING),
        cursor.dialect.assignmentDeclares === true && left.kind === 'name',
      );
    else if (power === CHOOSING) {
      const body = expression(cursor, ASSIGNING);
      const otherwise = cursor.take(':') ? expression(cursor, CHOOSING) : null;
      left = make.either(cursor.since(left), left, body, otherwise);
    } else left = combined(cursor, left, token.text, expression(cursor, power + 1));
  }
  return left;
}
