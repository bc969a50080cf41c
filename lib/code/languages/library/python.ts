import type { Argument, Entry, Form, List } from '../../forms.js';
import * as make from '../../make.js';
import * as does from './idioms.js';

/** `dict(other, key=value)`. */
const dictionary: does.Idiom = (_, { start, end, args }) => {
  const isPair = (form: Form): form is List => form.kind === 'list' && form.items.length === 2;
  const entries = args.flatMap(({ name, value }): Entry[] => {
    if (name) return [{ key: name, value }];
    return value.kind === 'list' && value.items.every(isPair)
      ? value.items.map(({ items }) => ({ key: items[0]!, value: items[1]! }))
      : [{ key: null, value: make.spread(make.unspread(value)) }];
  });
  return { kind: 'record', start, end, entries };
};

const updates: does.Idiom = ([target, ...values], call) =>
  does.adds([target!, dictionary(values, call)!], { ...call, args: [] });

/** The name under which a program finds the value of one of its own options. */
export function destinationOf(args: readonly Argument[]): string {
  const texts = (keyword?: string): string[] =>
    args.flatMap(({ name, value }) => (name?.text === keyword && value.kind === 'literal' ? value.text : []));
  const name = texts('dest')[0] ?? texts().find((flag) => flag.startsWith('--')) ?? texts()[0] ?? '';
  return name.replace(/^-+/, '').replaceAll('-', '_');
}

/** The flags and the help of an option are the program's own, but its default becomes a member of what is parsed. */
const option: does.Idiom = (_, call) => {
  const isValue = ({ name }: (typeof call.args)[number]): boolean =>
    /^(?:default|const|choices)$/.test(name?.text ?? '');
  const described = make.call(
    call,
    call.callee,
    call.args.filter((each) => !isValue(each)),
    'message',
  );
  const target = make.member(call, make.unknown(call), destinationOf(call.args));
  const settings = call.args.filter(isValue).map(({ name: keyword, value }) => {
    const one = keyword!.text === 'choices' ? make.index(value, value, make.unknown(value)) : value;
    return make.assign(call, target, one, false);
  });
  return make.block(call, [described, ...settings, make.unknown(call)]);
};

const prints: does.Idiom = (values, call) => {
  const file = call.args.find(({ name }) => name?.text === 'file')?.value;
  const line = make.concat(call, [
    ...values.flatMap((value) => [value, make.madeUp(value, ' ')]),
    make.madeUp(call, '\n'),
  ]);
  return (file && does.writes(() => line)([file, ...values], call)) ?? does.message(values, call);
};

const fieldDefault: does.Idiom = (_, call) => {
  const { name, value } =
    call.args.find((each) => /^(?:default|(?:default_)?factory)$/.test(each.name?.text ?? '')) ?? {};
  return value && (name!.text === 'default' ? value : pythonCall(make.call(call, value, [])));
};

export const pythonCall = does.library(
  {
    'str bytes int float Path pathlib.Path quote shlex.quote pipes.quote shutil.which which find_executable':
      does.same,
    'os.path.abspath os.path.realpath os.path.expanduser os.fspath dedent textwrap.dedent copy.copy copy.deepcopy':
      does.same,
    'list tuple': does.copied,
    'set frozenset sorted reversed': does.reordered,
    'chain itertools.chain': does.chained,
    'dict OrderedDict collections.OrderedDict': dictionary,
    'os.path.join': does.path,
    'os.getenv os.environ.get': does.setting(1),
    'shlex.split': does.operates('split', 0),
    'shlex.join subprocess.list2cmdline': ([words], call) =>
      words && make.operation(call, 'join', words, make.madeUp(call, ' '), make.madeUp(call, "'")),
    'json.dumps': does.operates('to-json', 0),
    'json.loads': does.operates('from-json', 0),
    enumerate: does.operates('entries', 0),
    'six.iteritems': does.operates('entries', 0),
    getattr: does.looksUp,
    'map filter': ([applied, over]) => (applied?.kind === 'function' ? undefined : over),
    're.search re.match re.fullmatch': does.operates('in', 0, 1),
    're.compile re.findall re.finditer re.split re.escape fnmatch.fnmatch isinstance hasattr':
      does.comparison,
    print: prints,
    'field dataclasses.field attr.ib Field': fieldDefault,
    'pprint sys.stderr.write warnings.warn': does.message,
    'exit sys.exit os._exit': does.fails,
    'click.option click.argument': option,
  },
  {
    'append add': does.taking(2, does.pushes),
    appendleft: does.prepends,
    extend: does.taking(2, does.extendsList),
    insert: does.inserts,
    update: updates,
    'get setdefault': does.looksUp,
    join: does.taking(2, does.operates('join', 1, 0)),
    split: does.splits,
    replace: does.replaces,
    format: does.formats('braces'),
    'strip lstrip rstrip encode decode copy': does.same,
    'items iteritems': does.operates('entries', 0),
    'keys iterkeys': does.operates('keys', 0),
    'values itervalues': does.operates('values', 0),
    'startswith endswith': does.contains,
    'find rfind index count remove discard partition rpartition': does.comparison,
    'add_argument add_option': option,
  },
);
