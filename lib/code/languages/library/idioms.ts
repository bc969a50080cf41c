// What the functions of a language's library do, told as forms. Each front end picks from these by name.
import type { Call, Form, Format, FunctionForm, Operator } from '../../forms.js';
import * as make from '../../make.js';
import { formatted } from './formats.js';

/** `values` are the object of a method, and then the arguments with no keyword. Undefined leaves the call as it is. */
export type Idiom = (values: readonly Form[], call: Call) => Form | undefined;

/** Each key has names with blanks between them. */
export type Idioms = Readonly<Record<string, Idiom>>;

/** It converts, wraps or trims its first value, or finds the program of that name. */
export const same: Idiom = ([value]) => (value?.kind === 'spread' ? undefined : value);
export const message: Idiom = (_, call) => make.call(call, call.callee, call.args, 'message');
export const comparison: Idiom = (_, call) => make.call(call, call.callee, call.args, 'comparison');
export const fails: Idiom = (values, call) => make.jump(call, 'throw', message(values, call));
export const listed: Idiom = (values, call) => make.list(call, values);
export const joined: Idiom = (values, call) => make.concat(call, values);
export const emptyText: Idiom = ([first], call) =>
  first && first.kind !== 'constant' ? first : make.madeUp(call, '');
export const copied: Idiom = ([first], call) =>
  make.list(call, first && first.kind !== 'constant' ? [make.spread(first)] : []);
/** A copy in another order, or with each element once. */
export const reordered: Idiom = ([first], call) => ({
  ...make.list(call, first ? [make.spread(first)] : []),
  isFixed: true,
});
export const chained: Idiom = (values, call) => make.list(call, values.map(make.spread));
export const emptyRecord: Idiom = (_, { start, end }) => ({ kind: 'record', start, end, entries: [] });

export const path: Idiom = (values, call) =>
  make.concat(
    call,
    values.flatMap((value, index) => (index === 0 ? value : [make.madeUp(value, '/'), value])),
  );

/** Of the values at these places, which must all be there. */
export function operates(operator: Operator, ...places: number[]): Idiom {
  return (values, call) =>
    places.every((place) => values[place])
      ? make.operation(call, operator, ...places.map((place) => values[place]!))
      : undefined;
}

export const contains = operates('in', 1, 0);
export const splits: Idiom = (values, call) =>
  values[0] && make.operation(call, 'split', ...values.slice(0, 2));
export function joins(usual: string): Idiom {
  return ([items, separator], call) =>
    items && make.operation(call, 'join', items, separator ?? make.madeUp(call, usual));
}

export const replaces = operates('replace', 0, 1, 2);

/** `require "file"`. `moduleOf` makes its path that of an `Import`. */
export function imports(moduleOf = (path: string): string => path): Idiom {
  return ([path], { start, end }) =>
    path?.kind === 'literal'
      ? { kind: 'import', start, end, module: moduleOf(path.text), names: 'all' }
      : undefined;
}

/** Drops the first values, such as a context or the object of a method. */
export function skipping(count: number, idiom: Idiom): Idiom {
  return (values, call) => idiom(values.slice(count), call);
}

export function formats(style: Format['style']): Idiom {
  return ([template, ...values], call) =>
    template &&
    formatted(call, style, template, [...make.positional(values), ...call.args.filter(({ name }) => name)]);
}

/** `table.get(key, fallback)`. */
export const looksUp: Idiom = ([object, key, fallback, more], call) => {
  if (!key || more) return undefined;
  const found = make.index(call, object!, key);
  return fallback ? make.operation(call, 'or', found, fallback) : found;
};

/** `table.put(key, value)`. */
export const stores: Idiom = ([object, key, value, more], call) => {
  if (!value || more) return undefined;
  // In a chain from a new object, each call adds to that.
  if (object!.kind === 'record')
    return { ...object!, end: call.end, entries: [...object!.entries, { key: key!, value }] };
  return make.assign(call, make.index(call, object!, key!), value, false);
};

/** A value from outside, such as a variable of the environment, with the fallback at this place. */
export function setting(place: number): Idiom {
  return (values, call) => values[place] && make.operation(call, 'or', make.unknown(call), values[place]);
}

function appended(
  target: Form,
  how: 'items' | 'plus',
  values: readonly Form[],
  call: Call,
  isAtFront = false,
): Form {
  const { start, end } = call;
  // In a chain, each call changes what the first one did.
  if (!isAtFront && target.kind === 'append' && target.how === how && !target.isAtFront)
    return { ...target, end, values: [...target.values, ...values] };
  if (!isAtFront && target.kind === 'list' && how === 'items')
    return make.list(call, [...target.items, ...values]);
  return { kind: 'append', start, end, target, how, values, isAtFront, method: make.lastNameOf(call.callee) };
}

function appends(how: 'items' | 'plus', each: (value: Form) => Form, isAtFront = false): Idiom {
  return ([target, ...values], call) =>
    values.length > 0 && call.args.every(({ name }) => !name)
      ? appended(target!, how, values.map(each), call, isAtFront)
      : undefined;
}

export const pushes = appends('items', (value) => value);
export const prepends = appends('items', (value) => value, true);
export const extendsList = appends('items', make.spread);
export const adds = appends('plus', (value) => value);

/** Other objects have methods of the same name, which take other numbers of values. */
export function taking(count: number, idiom: Idiom): Idiom {
  return (values, call) => (values.length === count ? idiom(values, call) : undefined);
}

/** `list.insert(index, value)`. One in the middle is taken to go to the end. */
export const inserts: Idiom = ([target, place, value], call) =>
  value && place?.kind === 'constant'
    ? appended(target!, 'items', [value], call, place.text === '0')
    : undefined;

/** Adds to its first value what `idiom` makes of the others, as `fprintf` does. */
export function writes(idiom: Idiom): Idiom {
  return ([target, ...values], call) => {
    const text = idiom(values, call);
    if (!target || !text) return undefined;
    if (/std_?(?:err|out)/i.test(make.lastNameOf(target) ?? '')) return message(values, call);
    return appended(target, 'plus', [text], call);
  };
}

/** The body of a function that is written in place, with its results as values. */
function resultsOf(body: Form, wrap: (value: Form) => Form): Form {
  if (body.kind === 'jump' && body.to === 'return')
    return body.value ? wrap(body.value) : make.block(body, []);
  if (body.kind === 'block')
    return make.block(
      body,
      body.body.map((each) => resultsOf(each, wrap)),
    );
  if (body.kind !== 'branch') return body;
  const arms = body.arms.map((arm) => ({ ...arm, body: resultsOf(arm.body, wrap) }));
  return { ...body, arms, otherwise: body.otherwise && resultsOf(body.otherwise, wrap) };
}

/** `list.map(function)` and its kin, as the loop that they are. */
export function iterates(
  gives: 'each' | 'all' | 'nothing',
  targetOf = (names: Form[]): Form | undefined => names[0],
): Idiom {
  return ([over, given], call) => {
    if (given?.kind !== 'function') return undefined;
    const { parameters, body }: FunctionForm = given;
    const target = targetOf(parameters.map((each) => make.name(each, each.name))) ?? make.name(call, 'it');
    const results = resultsOf(body, gives === 'all' ? make.spread : (value) => value);
    return make.each(call, target, over!, results, gives !== 'nothing');
  };
}

/** A filter may keep any element, and its test is a comparison. */
export const filters: Idiom = ([over, test], call) =>
  make.block(call, test ? [make.unknown(test, [test]), over!] : [over!]);

const LEVEL = /^(?:debug|trace|warn(?:ing)?|error|fatal|critical|exception|panic)(?:f|ln)?$/i;
/** A monitor has a method `info` too. */
const PLAIN_LEVEL = /^(?:info|notice|log|print|msg|severe|fine|verbose)(?:f|ln)?$/i;
const LOGGER = /log|^console$|^With|^[tl]$/i;

function isLogging({ callee }: Call): boolean {
  const name = make.lastNameOf(callee) ?? '';
  if (LEVEL.test(name) || /^log_?(?:debug|info|warn|err)/i.test(name)) return true;
  return (
    PLAIN_LEVEL.test(name) && (callee.kind !== 'member' || LOGGER.test(make.lastNameOf(callee.object) ?? ''))
  );
}

function byName(idioms: Idioms): Map<string, Idiom> {
  return new Map(
    Object.entries(idioms).flatMap(([names, idiom]) =>
      names.split(' ').map((name) => [name, idiom] as const),
    ),
  );
}

/** Gives what lowers a call. A function is known by its path, as `os.path.join`, and a method by its name. */
export function library(functions: Idioms, methods: Idioms): (call: Call) => Form {
  const [ofFunctions, ofMethods] = [byName(functions), byName(methods)];
  return (call) => {
    const { callee } = call;
    const values = call.args.filter(({ name }) => !name).map(({ value }) => value);
    const known = ofFunctions.get(make.pathOf(callee) ?? '');
    if (known) return known(values, call) ?? call;
    // The methods of `this` are the program's own.
    const isOwn = callee.kind !== 'member' || make.pathOf(callee.object) === 'this';
    const lowered = isOwn ? undefined : ofMethods.get(callee.name)?.([callee.object, ...values], call);
    return lowered ?? (isLogging(call) ? message(values, call)! : call);
  };
}
