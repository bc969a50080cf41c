import type { Entry } from '../../forms.js';
import * as make from '../../make.js';
import * as does from './idioms.js';

/** Its one argument may be the whole list. */
const words: does.Idiom = (values, call) =>
  make.list(call, values.length === 1 && !make.isText(values[0]!) ? [make.spread(values[0]!)] : values);

/** Keys and values in turn. A key that is a literal may have come as a keyword. */
export const pairs: does.Idiom = (_, { start, end, args }) => {
  const values = args.flatMap(({ name, value }) => (name ? [name, value] : value));
  const entries = values.flatMap((key, index): Entry[] =>
    index % 2 === 0 && values[index + 1] ? [{ key, value: values[index + 1]! }] : [],
  );
  return { kind: 'record', start, end, entries };
};

/** `String.join(separator, parts...)`. */
export const separated: does.Idiom = ([separator, ...parts], call) =>
  separator && make.operation(call, 'join', words(parts, call)!, separator);

export const JAVA_FUNCTIONS: does.Idioms = {
  'String String.valueOf Integer.toString Objects.toString File Paths.get Path.of Collections.unmodifiableList List.copyOf':
    does.same,
  'Arrays.asList List.of Set.of Stream.of ImmutableList.of Lists.newArrayList Collections.singletonList asList ProcessBuilder':
    words,
  'ArrayList LinkedList Vector HashSet LinkedHashSet ArrayDeque': does.copied,
  'HashMap LinkedHashMap TreeMap JSONObject JsonObject': does.taking(0, does.emptyRecord),
  'Map.of ImmutableMap.of': pairs,
  'StringBuilder StringBuffer': does.emptyText,
  'String.format format': does.formats('percent'),
  'MessageFormat.format': does.formats('braces'),
  'String.join': separated,
  'Collections.addAll': does.pushes,
  'System.getProperty': does.setting(1),
  'Pattern.compile Pattern.matches assertEquals assertTrue assertFalse': does.comparison,
  'Log.v Log.d Log.i Log.w Log.e System.out.println System.out.print System.out.printf System.err.println System.err.print System.err.printf':
    does.message,
  'System.exit': does.fails,
};

export const JAVA_METHODS: does.Idioms = {
  'add addLast': (values, call) =>
    (values.length === 3 && values[1]!.kind === 'constant' ? does.inserts : does.pushes)(values, call),
  addFirst: does.prepends,
  addAll: does.taking(2, does.extendsList),
  append: does.taking(2, does.adds),
  concat: does.operates('+', 0, 1),
  'put addProperty': does.stores,
  'get getOrDefault': does.looksUp,
  'format formatted': does.formats('percent'),
  split: does.splits,
  replace: does.replaces,
  'toString trim strip stripIndent toArray toList stream collect getBytes getPath getAbsolutePath': does.same,
  'inheritIO redirectErrorStream redirectOutput redirectError': does.same,
  keySet: does.operates('keys', 0),
  forEach: does.iterates('nothing'),
  'equals equalsIgnoreCase': does.operates('==', 0, 1),
  'contains containsKey startsWith endsWith matches': does.contains,
  isEmpty: does.operates('not', 0),
  'indexOf remove': does.comparison,
};

export const javaCall = does.library(JAVA_FUNCTIONS, JAVA_METHODS);
