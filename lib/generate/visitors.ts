import { cName } from '../language/ir/c-name.js';
import {
  BUILTIN_MODULE,
  EMPTY_OBJECT,
  jsonKindOf,
  type AlternateType,
  type ArrayType,
  type EnumType,
  type JsonKind,
  type Member,
  type ObjectType,
  type Variants,
} from '../language/ir/ir.js';
import { cString, guarded } from './c-file.js';
import { enumConstant, enumPrefix, featureBits, hasFlag, typeName } from './c-types.js';
import type { Output, Unit } from './output.js';
import { standsAlone } from './types.js';

const QTYPES: Readonly<Record<JsonKind, string>> = {
  null: 'QTYPE_QNULL',
  number: 'QTYPE_QNUM',
  string: 'QTYPE_QSTRING',
  object: 'QTYPE_QDICT',
  array: 'QTYPE_QLIST',
  boolean: 'QTYPE_QBOOL',
};

/** The `visit_type_*` functions of a module. They keep the contract in QEMU's `qapi/visitor.h`. */
export function generateVisitors(unit: Unit, output: Output): void {
  const { module } = unit;
  let header = '\n';
  let source = '';
  for (const type of unit.entries) {
    if (type.kind === 'command' || type.kind === 'event') continue;
    const name = typeName(type);
    let prototypes = '';
    let functions = '';
    const define = (identifier: string, parameters: string, body: () => string): void => {
      const prototype = output.declare(
        identifier,
        `bool ${identifier}(Visitor *v, ${parameters}, Error **errp)`,
        type,
      );
      if (output.isDry) return;
      prototypes += `${prototype};\n`;
      functions += `\n${prototype}\n{\n${body()}}\n`;
    };
    if (type.kind === 'object') define(`visit_type_${name}_members`, `${name} *obj`, () => membersBody(type));
    if (type.kind === 'enum')
      define(`visit_type_${name}`, `const char *name, ${name} *obj`, () => enumBody(type));
    else if (standsAlone(type))
      define(`visit_type_${name}`, `const char *name, ${name} **obj`, () => allocatedBody(type, name));
    header += guarded(type.condition, prototypes);
    source += guarded(type.condition, functions);
  }

  if (output.isDry) return;
  const stem = output.stem(module, 'visit');
  const isBuiltin = module === BUILTIN_MODULE;
  const first = isBuiltin ? 'qapi/visitor.h' : output.header(module, BUILTIN_MODULE, 'visit');
  const headers = [first, output.header(module, module, 'types'), ...output.includedHeaders(unit, 'visit')];
  const includes = [
    'qapi/error.h',
    output.header(module, module, 'visit'),
    ...(isBuiltin ? [] : [`${output.common('features')}.h`]),
  ];
  output.addPair(stem, [headers, header], [includes, source]);
}

function enumBody(type: EnumType): string {
  return `    int index = *obj;

    if (!visit_type_enum(v, name, &index, &${typeName(type)}_lookup, errp)) {
        return false;
    }
    *obj = index;
    return true;
`;
}

function membersBody({ base, members, variants }: ObjectType): string {
  let body = base ? orFail(`visit_type_${typeName(base)}_members(v, (${typeName(base)} *)obj, errp)`) : '';
  for (const member of members) body += guarded(member.condition, memberStatement(member));
  return body + (variants ? branchSwitch(variants) : '    return true;\n');
}

function orFail(call: string): string {
  return `    if (!${call}) {\n        return false;\n    }\n`;
}

function memberStatement(member: Member): string {
  const key = cString(member.name);
  const field = cName(member.name);
  let fails = `!visit_type_${typeName(member.type)}(v, ${key}, &obj->${field}, errp)`;
  if (member.features.length > 0) {
    const bits = featureBits(member.features);
    fails = `visit_policy_reject(v, ${key}, ${bits}, errp) ||\n        (!visit_policy_skip(v, ${key}, ${bits}) &&\n         ${fails})`;
  }
  if (member.optional) {
    const present = hasFlag(member) ? `&obj->has_${field}` : `&(bool){ obj->${field} != NULL }`;
    fails = `visit_optional(v, ${key}, ${present}) &&\n        ${member.features.length > 0 ? `(${fails})` : fails}`;
  }
  return `    if (${fails}) {\n        return false;\n    }\n`;
}

function branchSwitch({ tag, tagType, branches }: Variants): string {
  const prefix = enumPrefix(tagType);
  let cases = '';
  for (const { name, type, condition } of branches) {
    const result =
      type === EMPTY_OBJECT
        ? 'true'
        : `visit_type_${typeName(type)}_members(v, &obj->u.${cName(name)}, errp)`;
    cases += guarded(condition, `    case ${enumConstant(prefix, name)}:\n        return ${result};\n`);
  }
  return `    switch (obj->${cName(tag.name)}) {\n${cases}    default:\n        abort();\n    }\n`;
}

/** Every allocated type is visited in the same frame: start, contents, end, and clean up after bad input. */
function allocatedBody(type: ObjectType | ArrayType | AlternateType, name: string): string {
  const [what, generic, contents] =
    type.kind === 'object'
      ? [
          'struct',
          'void',
          whenAllocated(
            `        ok = visit_type_${name}_members(v, *obj, errp) && visit_check_struct(v, errp);\n`,
          ),
        ]
      : type.kind === 'array'
        ? ['list', 'GenericList', listContents(type, name)]
        : ['alternate', 'GenericAlternate', whenAllocated(alternateContents(type))];
  return `    bool ok = true;

${orFail(`visit_start_${what}(v, name, (${generic} **)obj, sizeof(**obj), errp)`)}${contents}    visit_end_${what}(v, (void **)obj);
    if (!ok && visit_is_input(v)) {
        g_clear_pointer(obj, qapi_free_${name});
    }
    return ok;
`;
}

/** Only the visitor that frees can meet an object that was never allocated. */
function whenAllocated(statements: string): string {
  return `    assert(*obj || visit_is_dealloc(v));\n    if (*obj) {\n${statements}    }\n`;
}

function listContents({ element }: ArrayType, name: string): string {
  return `    for (${name} *node = *obj; node; ) {
        ok = visit_type_${typeName(element)}(v, NULL, &node->value, errp);
        node = ok ? (${name} *)visit_next_list(v, (GenericList *)node, sizeof(*node)) : NULL;
    }
    ok = ok && visit_check_list(v, errp);
`;
}

function alternateContents({ name: alternate, branches }: AlternateType): string {
  let cases = '';
  for (const { name, type, condition } of branches) {
    const field = `&(*obj)->u.${cName(name)}`;
    const statements =
      type.kind !== 'object'
        ? `            ok = visit_type_${typeName(type)}(v, name, ${field}, errp);\n`
        : `            ok = visit_start_struct(v, name, NULL, 0, errp);
            if (ok) {
                ok = visit_type_${typeName(type)}_members(v, ${field}, errp) && visit_check_struct(v, errp);
                visit_end_struct(v, NULL);
            }
`;
    cases += guarded(
      condition,
      `        case ${QTYPES[jsonKindOf(type)!]}:\n${statements}            break;\n`,
    );
  }
  // With no branch to go by, the visitor that frees could not walk the value, so it is freed here.
  // Clients match the error's text, which is the one that the runtime has for any value of the wrong type.
  return `        switch ((*obj)->type) {
${cases}        default:
            assert(visit_is_input(v) && (*obj)->type != QTYPE_NONE);
            error_setg(errp, "Invalid parameter type for '%s', expected: %s", name ? name : "null", ${cString(alternate)});
            g_clear_pointer(obj, g_free);
            ok = false;
        }
`;
}
