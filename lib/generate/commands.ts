import { posix } from 'node:path';
import { ALWAYS } from '../base/condition/formula.js';
import { cName, underscored } from '../language/ir/c-name.js';
import { allMembers, type Command } from '../language/ir/ir.js';
import { cString, guarded, traceEventsFile } from './c-file.js';
import { cType, declarator, featureBits, parameterList, parametersOf, typeName } from './c-types.js';
import type { Output, Unit } from './output.js';

const RUNTIME = [
  'qapi/compat-policy.h',
  'qapi/dealloc-visitor.h',
  'qapi/error.h',
  'qapi/visitor.h',
  'qobject/qdict.h',
];

/** A command with `'gen': false` is marshalled and registered by hand. */
function commandsOf({ entries }: Unit): Command[] {
  return entries.filter((entry): entry is Command => entry.kind === 'command' && entry.flags.gen);
}

/** The prototypes of a module's handlers, and the functions that call them with a request's arguments. */
export function generateCommands(unit: Unit, output: Output): void {
  const { module } = unit;
  const tracing = !output.options.suppressTracing;
  let header = '\n';
  let source = '';
  let traceEvents = '';
  for (const command of commandsOf(unit)) {
    const name = cName(command.name);
    const context = command.flags.coroutine ? 'coroutine_fn ' : '';
    const parameters = output.isDry
      ? ''
      : parameterList([...parametersOf(command), { type: 'Error **', name: 'errp' }]);
    const returned = command.returns ? cType(command.returns) : 'void';
    const handler = output.declare(
      `qmp_${name}`,
      declarator(returned, `${context}qmp_${name}(${parameters})`),
      command,
    );
    const marshal = output.declare(
      `qmp_marshal_${name}`,
      `void ${context}qmp_marshal_${name}(QDict *args, QObject **ret, Error **errp)`,
      command,
    );
    if (output.isDry) continue;
    header += guarded(command.condition, `${handler};\n${marshal};\n`);
    source += guarded(command.condition, `\n${marshal}\n{\n${marshalBody(command, name, tracing)}}\n`);
    traceEvents += `qmp_enter_${name}(const char *json) "%s"\nqmp_exit_${name}(const char *result, bool succeeded) "%s %d"\n`;
  }

  if (output.isDry) return;
  const stem = output.stem(module, 'commands');
  const includes = [
    ...RUNTIME,
    output.header(module, module, 'visit'),
    output.header(module, module, 'commands'),
  ];
  if (tracing) output.files.set(`${stem}.trace-events`, traceEventsFile(traceEvents));
  // QEMU's build makes no trace header for its root module, which has no commands.
  if (tracing && traceEvents !== '')
    includes.push('qobject/qjson.h', `trace/trace-${underscored(posix.basename(stem))}_trace_events.h`);
  const headers = [...output.includedHeaders(unit, 'commands'), output.header(module, module, 'types')];
  output.addPair(stem, [headers, header], [includes, source]);
}

function marshalBody(command: Command, name: string, tracing: boolean): string {
  const { data, returns, boxed } = command;
  const members = data && (boxed || allMembers(data).length > 0) && `visit_type_${typeName(data)}_members`;
  const values = [
    ...parametersOf(command).map((parameter) => (boxed ? '&input' : `input.${parameter.name}`)),
    '&error',
  ];
  const traceJson = (event: string, object: string, more: string): string => {
    if (!tracing) return '';
    return `        if (trace_event_get_state_backends(TRACE_QMP_${event.toUpperCase()}_${name.toUpperCase()})) {
            g_autoptr(GString) json = qobject_to_json(${object});

            trace_qmp_${event}_${name}(json->str${more});
        }
`;
  };
  const visitResult = (visitor: string, errp: string): string =>
    `visit_type_${returns && typeName(returns)}(${visitor}, "unused", &output, ${errp})`;
  const success = returns
    ? `        v = qobject_output_visitor_new_qmp(ret);
        if (${visitResult('v', 'errp')}) {
            visit_complete(v, ret);
        }
        visit_free(v);
        v = qapi_dealloc_visitor_new();
        ${visitResult('v', 'NULL')};
        visit_free(v);
${traceJson('exit', '*ret', ', true')}`
    : tracing
      ? `        trace_qmp_exit_${name}("{}", true);\n`
      : '';

  return `${members ? `    ${typeName(data)} input = {0};\n` : ''}${returns ? `    ${declarator(cType(returns), 'output')} = {0};\n` : ''}    Visitor *v = qobject_input_visitor_new_qmp(QOBJECT(args));
    bool ok = visit_start_struct(v, NULL, NULL, 0, errp);
    Error *error = NULL;

    if (ok) {
        ok = ${members ? `${members}(v, &input, errp) && ` : ''}visit_check_struct(v, errp);
        visit_end_struct(v, NULL);
    }
    if (ok) {
${traceJson('enter', 'QOBJECT(args)', '')}        ${returns ? 'output = ' : ''}qmp_${name}(${values.join(', ')});
    }
    visit_free(v);
    if (error) {
${tracing ? `        trace_qmp_exit_${name}(error_get_pretty(error), false);\n` : ''}        error_propagate(errp, error);
    }${success && ` else if (ok) {\n${success}    }`}
${
  members
    ? `    v = qapi_dealloc_visitor_new();
    visit_start_struct(v, NULL, NULL, 0, NULL);
    ${members}(v, &input, NULL);
    visit_end_struct(v, NULL);
    visit_free(v);
`
    : ''
}`;
}

/** The function that registers the commands of all modules. */
export function generateRegistration(units: readonly Unit[], output: Output): void {
  let calls = '';
  for (const { name, condition, features, flags } of units.flatMap(commandsOf)) {
    const options = [
      !flags.successResponse && 'QCO_NO_SUCCESS_RESP',
      flags.allowOob && 'QCO_ALLOW_OOB',
      flags.allowPreconfig && 'QCO_ALLOW_PRECONFIG',
      flags.coroutine && 'QCO_COROUTINE',
    ];
    const bits = options.filter(Boolean).join(' | ') || '0';
    calls += guarded(
      condition,
      `    qmp_register_command(cmds, ${cString(name)}, qmp_marshal_${cName(name)}, ${bits}, ${featureBits(features)});\n`,
    );
  }
  const stem = output.common('init-commands');
  const name = `${underscored(output.prefix)}qmp_init_marshal`;
  const prototype = output.declare(name, `void ${name}(QmpCommandList *cmds)`, { condition: ALWAYS });
  const includes = ['commands', 'features', 'init-commands'].map((part) => `${output.common(part)}.h`);
  const source = `\n${prototype}\n{\n    QTAILQ_INIT(cmds);\n${calls}}\n`;
  output.addPair(stem, [['qapi/qmp-registry.h'], `\n${prototype};\n`], [includes, source]);
  if (!output.options.suppressTracing) output.files.set(`${stem}.trace-events`, traceEventsFile(''));
}
