// The libraries of the languages that the loose parser reads with few words of their own.
import * as make from '../../make.js';
import * as does from './idioms.js';
import { JAVA_FUNCTIONS, JAVA_METHODS, pairs, separated } from './java.js';

const keyword = (call: Parameters<does.Idiom>[1], key: string): ReturnType<does.Idiom> =>
  call.args.find(({ name }) => name?.text === key)?.value;

/** In Swift and Kotlin, the label of an argument tells what it is. */
function labelled(key: string, idiom: does.Idiom, otherwise?: does.Idiom): does.Idiom {
  return (values, call) => {
    const value = keyword(call, key);
    return value
      ? idiom([...values.slice(0, 1), value, ...values.slice(1)], { ...call, args: [] })
      : otherwise?.(values, call);
  };
}

const joinedWith = does.joins('');

const ITERATING: does.Idioms = {
  'map Select compactMap': does.iterates('each'),
  'flatMap SelectMany': does.iterates('all'),
  'forEach each ForEach': does.iterates('nothing'),
  'filter Where findAll': does.filters,
};

export const swiftCall = does.library(
  {
    String: (values, call) => {
      const template = keyword(call, 'format');
      return template
        ? does.formats('percent')([template, ...values], { ...call, args: [] })
        : (call.args[0]?.value ?? make.madeUp(call, ''));
    },
    'URL Array': (_, call) => call.args[0]?.value,
    'NSLog NSLocalizedString debugPrint': does.message,
    'fatalError preconditionFailure exit': does.fails,
  },
  {
    ...ITERATING,
    append: labelled('contentsOf', does.extendsList, does.taking(2, does.pushes)),
    insert: labelled('at', does.inserts),
    joined: labelled('separator', joinedWith, joinedWith),
    split: labelled('separator', does.splits),
    components: labelled('separatedBy', does.splits),
    'contains hasPrefix hasSuffix': does.contains,
  },
);

/** Kotlin, Groovy, Scala and Dart have much of Java's library. */
export const jvmCall = does.library(
  {
    ...JAVA_FUNCTIONS,
    'listOf mutableListOf arrayOf arrayListOf listOfNotNull setOf List Seq Array ListBuffer ArrayBuffer':
      does.listed,
    'mapOf mutableMapOf hashMapOf Map': pairs,
    'println echo': does.message,
  },
  {
    ...JAVA_METHODS,
    ...ITERATING,
    'join mkString': joinedWith,
    joinToString: labelled('separator', joinedWith, does.joins(', ')),
    'trimIndent trimMargin stripMargin toTypedArray': does.same,
  },
);

export const dotnetCall = does.library(
  {
    List: does.copied,
    StringBuilder: does.emptyText,
    'string.Format String.Format': does.formats('braces'),
    'string.Join String.Join': separated,
    'string.Concat String.Concat': does.joined,
    'Path.Combine': does.path,
    'JsonSerializer.Serialize JsonConvert.SerializeObject': does.operates('to-json', 0),
    'Console.WriteLine Console.Write Console.Error.WriteLine Debug.WriteLine': does.message,
  },
  {
    ...ITERATING,
    Add: (values, call) => (values.length === 3 ? does.stores : does.pushes)(values, call),
    AddRange: does.extendsList,
    'Append AppendLine': does.adds,
    AppendFormat: does.writes(does.formats('braces')),
    Split: does.splits,
    Replace: does.replaces,
    'ToString ToArray ToList Trim': does.same,
    'Contains ContainsKey StartsWith EndsWith': does.contains,
  },
);

export const objectiveCCall = does.library(
  {
    'NSLog NSLocalizedString printf': does.message,
    'NSString.stringWithFormat': does.formats('percent'),
    'NSMutableArray.array': does.copied,
  },
  {
    addObject: does.pushes,
    addObjectsFromArray: does.extendsList,
    appendString: does.adds,
    appendFormat: does.writes(does.formats('percent')),
    stringByAppendingString: does.operates('+', 0, 1),
    componentsJoinedByString: joinedWith,
    isEqualToString: does.operates('==', 0, 1),
    'containsString hasPrefix hasSuffix': does.contains,
  },
);

export const phpCall = does.library(
  {
    array: (values, call) =>
      call.args.some(({ name }) => name)
        ? {
            kind: 'record',
            start: call.start,
            end: call.end,
            entries: call.args.map(({ name, value }) => ({ key: name ?? make.unknown(value), value })),
          }
        : make.list(call, values),
    array_push: does.pushes,
    array_unshift: does.prepends,
    array_merge: does.chained,
    'implode join': does.operates('join', 1, 0),
    explode: does.operates('split', 1, 0),
    sprintf: does.formats('percent'),
    'escapeshellarg escapeshellcmd trim strval': does.same,
    json_encode: does.operates('to-json', 0),
    'strpos str_contains': does.contains,
    'in_array preg_match': does.operates('in', 0, 1),
    'echo error_log': does.message,
    'die exit': does.fails,
  },
  {},
);

export const luaCall = does.library(
  {
    'table.insert': does.taking(2, does.pushes),
    'table.concat': joinedWith,
    'string.format': does.formats('percent'),
    'ipairs pairs': does.operates('entries', 0),
    tostring: does.same,
    'string.find string.match': does.contains,
  },
  { format: does.formats('percent'), 'find match': does.contains },
);

export const hclCall = does.library(
  {
    concat: does.chained,
    format: does.formats('percent'),
    join: does.operates('join', 1, 0),
    'flatten compact tolist tostring': does.same,
    lookup: does.looksUp,
    'coalesce try': does.operates('or', 0, 1),
    jsonencode: does.operates('to-json', 0),
    contains: does.contains,
  },
  {},
);

/** For a language of which only the usual ways to log are known. */
export const plainCall = does.library(
  { 'putStrLn puts echo IO.puts': does.message },
  { 'add append': does.pushes, appendSlice: does.extendsList },
);
