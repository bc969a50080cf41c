// The libraries of Nix and OCaml, whose functions take the value that they work on last.
import type { Call, Form } from '../../forms.js';
import * as make from '../../make.js';
import * as does from './idioms.js';

/** A function that is given by its name is called with the element. */
function maps(gives: 'each' | 'all'): does.Idiom {
  return ([given, over], call) => {
    if (!given || !over) return undefined;
    if (given.kind === 'function') return does.iterates(gives)([over, given], call);
    const element = make.name(given, ' element');
    const result = make.call(given, given, make.positional([element]));
    return make.each(call, element, over, gives === 'all' ? make.spread(result) : result, true);
  };
}

const flattens: does.Idiom = ([lists], call) =>
  lists && make.each(call, make.name(call, ' list'), lists, make.spread(make.name(call, ' list')), true);

function onlyIf(given: (value: Form) => Form, otherwise: (call: Call) => Form | null): does.Idiom {
  return ([test, value], call) => test && value && make.either(call, test, given(value), otherwise(call));
}

const itself = (value: Form): Form => value;
const noItems = (call: Call): Form => make.list(call, []);

const nixFunction = does.library(
  {
    optionals: onlyIf(itself, noItems),
    optional: onlyIf((value) => make.list(value, [value]), noItems),
    optionalString: onlyIf(itself, (call) => make.madeUp(call, '')),
    'optionalAttrs mkIf': onlyIf(itself, () => null),
    'rec toString escapeShellArg escapeShellArgs mkDefault mkForce mkBefore mkAfter': does.taking(
      1,
      does.same,
    ),
    concatStringsSep: does.operates('join', 1, 0),
    concatMapStringsSep: ([separator, ...rest], call) => {
      const items = maps('each')(rest, call);
      return items && make.operation(call, 'join', items, separator!);
    },
    map: maps('each'),
    concatMap: maps('all'),
    mapAttrsToList: ([given, over], call) =>
      given &&
      over &&
      does.iterates('each', (names) => make.list(call, names))(
        [make.operation(over, 'entries', over), given],
        call,
      ),
    'concatLists flatten': flattens,
    attrNames: does.operates('keys', 0),
    attrValues: does.operates('values', 0),
    toJSON: does.operates('to-json', 0),
    'elem hasPrefix hasSuffix hasInfix': does.operates('in', 0, 1),
    'throw abort': does.fails,
  },
  {},
);

/** Each function is known under several paths, such as `lib.optional` and `lib.lists.optional`. */
export function nixCall(call: Call): Form {
  const plain = { ...call, callee: make.name(call.callee, make.lastNameOf(call.callee) ?? '') };
  const lowered = nixFunction(plain);
  return lowered === plain ? call : lowered;
}

export const ocamlCall = does.library(
  {
    'Some Ok ref Filename.quote Array.of_list Array.to_list': does.taking(1, does.same),
    'sprintf Printf.sprintf': does.formats('percent'),
    'String.concat': does.operates('join', 1, 0),
    'List.map': maps('each'),
    'List.concat_map': maps('all'),
    'List.concat List.flatten': flattens,
    'List.mem': does.operates('in', 0, 1),
    'printf eprintf Printf.printf Printf.eprintf print_endline': does.message,
    'failwith raise': does.fails,
  },
  {},
);
