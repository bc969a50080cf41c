import type { Form } from '../../forms.js';
import * as make from '../../make.js';
import * as does from './idioms.js';

const orElse: does.Idiom = ([value, other], call) =>
  other &&
  make.operation(call, 'or', value!, other.kind === 'function' ? make.call(other, other, []) : other);

/** `map` is also that of an `Option`, so only an iterator's is a loop. */
function ofIterator(idiom: does.Idiom): does.Idiom {
  return (values, call) =>
    values[0]?.kind === 'loop' || (values[0]?.kind === 'operation' && values[0].operator === 'values')
      ? idiom(values, call)
      : values[1] && make.call(call, values[1], make.positional(values.slice(0, 1)));
}

/** `join` is also that of a path, which takes a name. */
function isSeparator(form: Form): boolean {
  if (form.kind !== 'concat') return form.kind === 'literal' && !/\w/.test(form.text);
  return form.parts.every((part) => part.kind !== 'literal' || isSeparator(part));
}

/** A `Command` is the list of its words. Macros are functions whose names end in `!`. */
export const rustCall = does.library(
  {
    'Some Ok Box.new Arc.new Rc.new String.from OsString.from OsStr.new Path.new PathBuf.from Cow.from which which.which':
      does.same,
    'Cow.Borrowed Cow.Owned Vec.from': does.same,
    'String.new OsString.new String.with_capacity': (_, call) => make.madeUp(call, ''),
    'Vec.new Vec.with_capacity VecDeque.new': (_, call) => make.list(call, []),
    'HashMap.new BTreeMap.new': does.emptyRecord,
    'vec! Command.new process.Command.new std.process.Command.new tokio.process.Command.new': does.listed,
    'format! format_args! formatdoc!': does.formats('braces'),
    'concat!': does.joined,
    'indoc!': does.same,
    'write! writeln!': does.writes(does.formats('braces')),
    'serde_json.to_string serde_json.to_vec': does.operates('to-json', 0),
    'serde_json.to_value': does.same,
    'serde_json.from_str': does.operates('from-json', 0),
    'print! println! eprint! eprintln! dbg! anyhow! trace! debug! info! warn! error! Err': does.message,
    'assert! assert_eq! assert_ne! matches! ensure! Regex.new': does.comparison,
    'panic! bail! unreachable! unimplemented! todo! process.exit std.process.exit': does.fails,
  },
  {
    'push push_back arg': does.taking(2, does.pushes),
    'args extend extend_from_slice append': does.taking(2, does.extendsList),
    push_str: does.adds,
    insert: (values, call) => does.inserts(values, call) ?? does.stores(values, call),
    get: does.taking(2, does.looksUp),
    join: (values, call) => values[1] && (isSeparator(values[1]) ? does.joins('') : does.path)(values, call),
    'split split_whitespace': does.splits,
    replace: does.replaces,
    'iter into_iter': does.operates('values', 0),
    'to_string to_owned into clone cloned copied as_str as_ref as_mut as_bytes as_deref as_slice to_vec to_str display':
      does.same,
    'to_string_lossy into_owned trim collect unwrap unwrap_or_default ok expect context with_context map_err':
      does.same,
    'stdin stdout stderr current_dir env envs kill_on_drop': does.same,
    'unwrap_or unwrap_or_else or': orElse,
    chain: does.chained,
    map: ofIterator(does.iterates('each')),
    flat_map: does.iterates('all'),
    for_each: does.iterates('nothing'),
    filter: does.filters,
    'contains contains_key starts_with ends_with': does.contains,
    'is_some is_ok': does.same,
    'is_none is_empty': does.operates('not', 0),
  },
);
