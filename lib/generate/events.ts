import { ALWAYS } from '../base/condition/formula.js';
import { cName, constantPrefix, underscored } from '../language/ir/c-name.js';
import { isSpecialFeature } from '../language/ir/features.js';
import type { Event } from '../language/ir/ir.js';
import { cString, guarded } from './c-file.js';
import { enumConstant, parameterList, parametersOf, typeName } from './c-types.js';
import { enumCode } from './enums.js';
import { Output, type Unit } from './output.js';

const RUNTIME = ['qapi/compat-policy.h', 'qapi/error.h', 'qapi/qmp-event.h', 'qobject/qdict.h'];

function eventsOf({ entries }: Unit): Event[] {
  return entries.filter((entry) => entry.kind === 'event');
}

const enumName = ({ prefix }: Output): string => `${underscored(prefix)}QAPIEvent`;
const emitName = ({ prefix }: Output): string => `${underscored(prefix)}qapi_event_emit`;

/** The functions that send a module's events. */
export function generateEvents(unit: Unit, output: Output): void {
  const { module } = unit;
  let header = '\n';
  let source = '';
  for (const event of eventsOf(unit)) {
    const name = `qapi_event_send_${cName(event.name.toLowerCase())}`;
    const prototype = output.declare(name, `void ${name}(${parameterList(parametersOf(event))})`, event);
    if (output.isDry) continue;
    header += guarded(event.condition, `${prototype};\n`);
    source += guarded(event.condition, `\n${prototype}\n{\n${senderBody(event, output)}}\n`);
  }
  if (output.isDry) return;
  const own = (['events', 'visit'] as const).map((part) => output.header(module, module, part));
  const headers = [
    ...output.includedHeaders(unit, 'events'),
    'qapi/util.h',
    output.header(module, module, 'types'),
  ];
  const includes = [...RUNTIME, `${output.common('emit-events')}.h`, ...own];
  output.addPair(output.stem(module, 'events'), [headers, header], [includes, source]);
}

/** The locals start with `q_`, as no member may, so that no parameter hides one. */
function senderBody(event: Event, output: Output): string {
  const { data, boxed, name } = event;
  const parameters = parametersOf(event);
  const hidden = event.features
    .filter((feature) => isSpecialFeature(feature.name))
    .map(
      (feature) =>
        `    if (compat_policy.${feature.name}_output == COMPAT_POLICY_OUTPUT_HIDE) {\n        return;\n    }\n`,
    );
  let locals = '    QDict *q_event;\n';
  let filling = '';
  if (data && parameters.length > 0) {
    const fields = parameters.map(
      ({ type, name }) => `        .${name} = ${type === 'const char *' ? '(char *)' : ''}${name},\n`,
    );
    locals += `    QObject *q_data;\n    Visitor *q_visitor;\n${boxed ? '' : `    ${typeName(data)} q_members = {\n${fields.join('')}    };\n`}`;
    filling = `    q_visitor = qobject_output_visitor_new_qmp(&q_data);
    visit_start_struct(q_visitor, ${cString(name)}, NULL, 0, &error_abort);
    visit_type_${typeName(data)}_members(q_visitor, ${boxed ? 'arg' : '&q_members'}, &error_abort);
    visit_check_struct(q_visitor, &error_abort);
    visit_end_struct(q_visitor, NULL);
    visit_complete(q_visitor, &q_data);
    visit_free(q_visitor);
    if (qdict_size(qobject_to(QDict, q_data)) > 0) {
        qdict_put_obj(q_event, "data", qobject_ref(q_data));
    }
    qobject_unref(q_data);
`;
  }
  return `${locals}
${hidden.join('')}    q_event = qmp_event_build_dict(${cString(name)});
${filling}    ${emitName(output)}(${enumConstant(constantPrefix(enumName(output)), name)}, q_event);
    qobject_unref(q_event);
`;
}

/** The names from outside that the function which sends an event relies on. */
export function namesInSender(event: Event): string[] {
  const body = senderBody(event, new Output({})).replace(/^ +\.\w+ = .*|"[^"]*"|\.\w+/gm, '');
  return body.match(/\w+/g) ?? [];
}

/** The enum of all events, and the prototype of the hand-written function that delivers one. */
export function generateEventList(units: readonly Unit[], output: Output): void {
  // The enum is the same in every build, so that code built once can serve all targets.
  const values = units
    .flatMap(eventsOf)
    .map(({ name, at }) => ({ name, at, condition: ALWAYS, features: [] }));
  const { declaration, table } = enumCode(
    { name: enumName(output), prefix: null, values, condition: ALWAYS },
    output,
  );
  const emit = output.declare(
    emitName(output),
    `void ${emitName(output)}(${enumName(output)} event, QDict *qdict)`,
    { condition: ALWAYS },
  );
  const stem = output.common('emit-events');
  output.addPair(stem, [['qapi/util.h'], `${declaration}\n${emit};\n`], [[`${stem}.h`], table]);
}
