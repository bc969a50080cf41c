import type { Form } from '../../forms.js';
import * as make from '../../make.js';
import * as does from './idioms.js';

const ALL = (names: Form[]): Form | undefined => names[0] && make.tuple(names[0], names);

/** With two parameters, a block takes the keys and values of a hash. */
function iterates(gives: Parameters<typeof does.iterates>[0]): does.Idiom {
  return ([over, given], call) => {
    const takesPairs = given?.kind === 'function' && given.parameters.length === 2 && over?.kind !== 'list';
    return (
      given &&
      does.iterates(gives, ALL)([takesPairs ? make.operation(over!, 'entries', over!) : over!, given], call)
    );
  };
}

export const rubyCall = does.library(
  {
    'String Array Shellwords.escape File.expand_path Pathname.new': does.same,
    'Array.new': does.copied,
    'Hash.new': does.emptyRecord,
    'format sprintf': does.formats('percent'),
    'File.join': does.path,
    'ENV.fetch': does.setting(1),
    'JSON.generate JSON.dump': does.operates('to-json', 0),
    'JSON.parse': does.operates('from-json', 0),
    'Shellwords.split': does.operates('split', 0),
    'puts p pp': does.message,
    'raise fail abort exit': does.fails,
    require_relative: does.imports((path) => path.replace(/^(?!\.)/, './')),
    require: does.imports(),
  },
  {
    new: ([type], call) => ({ ...call, callee: type! }),
    'push append': does.pushes,
    'unshift prepend': does.prepends,
    concat: does.extendsList,
    insert: does.inserts,
    'merge! update': does.adds,
    fetch: does.looksUp,
    join: does.joins(''),
    'split shellsplit': does.splits,
    shelljoin: does.joins(' '),
    'gsub sub': does.replaces,
    'to_s to_a to_sym strip chomp freeze dup clone compact uniq flatten shellescape': does.same,
    to_json: does.operates('to-json', 0),
    keys: does.operates('keys', 0),
    'each each_pair': iterates('nothing'),
    'map collect': iterates('each'),
    flat_map: iterates('all'),
    'select reject filter': does.filters,
    'include? key? has_key? start_with? end_with? match? match': does.contains,
    'nil? empty?': does.operates('not', 0),
    'index delete scan': does.comparison,
  },
);
