import type { Form } from '../../forms.js';
import * as make from '../../make.js';
import * as does from './idioms.js';

const merged: does.Idiom = (values, { start, end }) => ({
  kind: 'record',
  start,
  end,
  entries: values.map((value) => ({ key: null, value: make.spread(value) })),
});

/** `concat` takes elements and lists alike. */
const concatenated: does.Idiom = ([first, ...others], call) => {
  const itemOf = (value: Form): Form =>
    make.isText(value) || value.kind === 'spread' ? value : make.spread(value);
  return make.isText(first!)
    ? make.concat(call, [first!, ...others])
    : make.list(call, [first!, ...others].map(itemOf));
};

export const javascriptCall = does.library(
  {
    'String Object.freeze Array.from structuredClone Buffer.from which.sync': does.same,
    Set: does.reordered,
    'Array.of': does.listed,
    Map: does.taking(0, does.emptyRecord),
    'Object.assign': (values, call) => (values[0]?.kind === 'record' ? merged : does.adds)(values, call),
    'Object.keys': does.operates('keys', 0),
    'Object.values': does.operates('values', 0),
    'Object.entries': does.operates('entries', 0),
    'JSON.stringify': does.operates('to-json', 0),
    'JSON.parse': does.operates('from-json', 0),
    'util.format sprintf': does.formats('percent'),
    'path.join path.resolve': does.path,
    RegExp: does.comparison,
    'alert Error TypeError process.stderr.write': does.message,
    'process.exit': does.fails,
  },
  {
    'push add': does.pushes,
    unshift: does.prepends,
    concat: concatenated,
    get: does.taking(2, does.looksUp),
    set: does.stores,
    join: does.joins(','),
    split: does.splits,
    'replace replaceAll': does.replaces,
    'toString trim': does.same,
    slice: does.taking(1, does.same),
    flat: ([items], call) =>
      items?.kind === 'list' ? concatenated([make.list(call, []), ...items.items], call) : items,
    map: does.iterates('each'),
    flatMap: does.iterates('all'),
    forEach: does.iterates('nothing'),
    filter: does.filters,
    'includes has startsWith endsWith match': does.contains,
    'indexOf toBe toEqual toContain': does.comparison,
  },
);
