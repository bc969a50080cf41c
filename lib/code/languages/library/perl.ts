import * as make from '../../make.js';
import * as does from './idioms.js';

/** Its first argument is an array or a hash as a whole, and not the elements. */
function onWhole(idiom: does.Idiom): does.Idiom {
  return ([first, ...values], call) => first && idiom([make.unspread(first), ...values], call);
}

function givesList(idiom: does.Idiom): does.Idiom {
  return (values, call) => {
    const list = idiom(values, call);
    return list && make.spread(list);
  };
}

export const perlCall = does.library(
  {
    push: onWhole(does.pushes),
    unshift: onWhole(does.prepends),
    join: ([separator, ...items], call) =>
      separator && make.operation(call, 'join', make.list(call, items), separator),
    split: givesList(
      ([separator, text], call) =>
        text &&
        make.operation(
          call,
          'split',
          text,
          ...(separator?.kind === 'literal' && separator.text !== ' ' ? [separator] : []),
        ),
    ),
    shellwords: givesList(does.operates('split', 0)),
    sprintf: does.formats('percent'),
    require: does.imports(),
    keys: givesList(onWhole(does.operates('keys', 0))),
    values: givesList(onWhole(does.operates('values', 0))),
    'sort reverse uniq': givesList(does.listed),
    'defined exists bless int lc scalar shellquote shell_quote which': onWhole(does.same),
    'encode_json to_json JSON.to_json JSON.encode_json': does.operates('to-json', 0),
    'decode_json from_json': does.operates('from-json', 0),
    'index like is ok': does.comparison,
    'say carp diag': does.message,
    'die croak confess exit': does.fails,
  },
  {},
);
