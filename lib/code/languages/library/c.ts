import type { Call, Form } from '../../forms.js';
import * as make from '../../make.js';
import { placeholdersIn } from '../../placeholders.js';
import * as does from './idioms.js';

const printed = does.formats('percent');

/** It writes into its first argument what `idiom` makes of those from `from` on. */
function fills(from: number, idiom: does.Idiom): does.Idiom {
  return (values, call) => {
    const [target, value] = [values[0]!, idiom(values.slice(from), call)];
    if (!value) return undefined;
    // `buffer + length` is the end of what is there already.
    const [start] = target.kind === 'operation' && target.operator === '+' ? target.operands : [];
    return start ? make.plus(call, start, value) : make.assign(call, target, value, false);
  };
}

/** C ends such a row of arguments with `NULL`. */
function untilNull(idiom: does.Idiom): does.Idiom {
  return (values, call) =>
    idiom(
      values.filter((value) => value.kind !== 'constant' || value.type !== 'null'),
      call,
    );
}

/** `value` in the place of each `mark`. */
function filled(part: Form, mark: string, value: Form): Form[] {
  if (part.kind !== 'literal' || !part.text.includes(mark)) return [part];
  const at = part.text.indexOf(mark);
  return [make.sliceOf(part, 0, at), value, ...filled(make.sliceOf(part, at + mark.length), mark, value)];
}

/** Qt's `QString("%1").arg(value)` fills the lowest number. */
const qtArgument: does.Idiom = ([template, ...values], call) => {
  if (!make.isText(template!) || values.length === 0) return undefined;
  let parts: readonly Form[] = template!.kind === 'concat' ? template!.parts : [template!];
  for (const value of values) {
    const [lowest] = parts
      .flatMap((part) => (part.kind === 'literal' ? (part.text.match(/%\d/g) ?? []) : []))
      .sort();
    if (lowest) parts = parts.flatMap((part) => filled(part, lowest, value));
  }
  return make.concat(call, parts);
};

const known = does.library(
  {
    'strdup xstrdup g_strdup g_strdup_vprintf string std.string std.move std.to_string QString QStringLiteral QLatin1String QString.number TEXT _T':
      does.same,
    'json_string json_object_new_string cJSON_CreateString QJsonValue QString.fromStdString QString.fromUtf8':
      does.taking(1, does.same),
    QStringList: does.copied,
    'g_ptr_array_new g_ptr_array_new_with_free_func': (_, call) => make.list(call, []),
    g_string_new: does.emptyText,
    'g_strdup_printf xasprintf StringPrintf absl.StrFormat QString.asprintf': printed,
    'std.format fmt.format': does.formats('braces'),
    'g_strconcat absl.StrCat': untilNull(does.joined),
    'sprintf asprintf': fills(1, printed),
    'snprintf g_snprintf': fills(2, printed),
    'vsprintf vasprintf': fills(1, does.same),
    'vsnprintf g_vsnprintf': fills(2, does.same),
    'strcpy strncpy strlcpy g_strlcpy': fills(1, does.same),
    'strcat strncat strlcat g_strlcat g_string_append': ([target, value], call) =>
      value && make.plus(call, target!, value),
    'fprintf dprintf g_string_append_printf virBufferAsprintf': does.writes(printed),
    g_ptr_array_add: does.pushes,
    'strcmp strncmp strcasecmp g_strcmp0': does.operates('!=', 0, 1),
    'strstr g_str_has_prefix g_str_has_suffix': does.contains,
    'printf puts perror warnx syslog g_print g_printerr g_message g_warning g_debug g_error qDebug qWarning qInfo tr _':
      does.message,
    'exit _exit abort err errx': does.fails,
  },
  {
    'push_back emplace_back': does.pushes,
    'push_front prepend': does.prepends,
    append: does.taking(2, does.pushes),
    arg: qtArgument,
    join: does.operates('join', 0, 1),
    split: does.splits,
    'c_str str data toStdString toUtf8 toLatin1 trimmed': does.taking(1, does.same),
    'contains startsWith endsWith starts_with ends_with': does.contains,
    'find compare indexOf': does.comparison,
    'empty isEmpty': does.operates('not', 0),
  },
);

/** Each project has functions of its own that take a format. A template with just as many values after it shows one. */
export function cCall(call: Call): Form {
  const lowered = known(call);
  if (lowered !== call) return lowered;
  const values = call.args.map(({ value }) => value);
  const from = values.findIndex((value, index) => {
    const pieces = value.kind === 'concat' ? value.parts : [value];
    const template = pieces.map((piece) => (piece.kind === 'literal' ? piece.text : '')).join('');
    const filled = template.includes('%') ? placeholdersIn(template, 'percent') : [];
    const count = filled.filter(({ kind }) => kind === 'position').length;
    return count > 0 && count === values.length - index - 1;
  });
  if (from < 0) return call;
  return { ...call, args: make.positional([...values.slice(0, from), printed(values.slice(from), call)!]) };
}
