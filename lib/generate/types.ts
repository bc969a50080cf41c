import { ALWAYS } from '../base/condition/formula.js';
import { cName } from '../language/ir/c-name.js';
import {
  allMembers,
  BUILTIN_MODULE,
  EMPTY_OBJECT,
  type AlternateType,
  type ArrayType,
  type Branch,
  type ObjectType,
} from '../language/ir/ir.js';
import { branchesOf } from '../language/ir/uses.js';
import { guarded } from './c-file.js';
import { cType, declarator, hasFlag, typeName } from './c-types.js';
import { enumCode } from './enums.js';
import type { Output, Unit } from './output.js';

type Struct = ObjectType | AlternateType | ArrayType;

/** The C types of a module, and the functions that free them. */
export function generateTypes(unit: Unit, output: Output): void {
  const { module } = unit;
  const structs: Struct[] = [];
  let enums = '';
  let typedefs = '\n';
  let bodies = '';
  let helpers = '';
  let source = '';
  for (const entry of unit.entries) {
    if (entry.kind === 'command' || entry.kind === 'event') continue;
    const { condition } = entry;
    if (entry.kind === 'enum') {
      const { declaration, table } = enumCode(entry, output);
      enums += guarded(condition, declaration);
      source += guarded(condition, table);
      continue;
    }
    const name = typeName(entry);
    structs.push(entry);
    typedefs += guarded(condition, `typedef struct ${name} ${name};\n`);
    if (!standsAlone(entry)) continue;
    const free = output.declare(`qapi_free_${name}`, `void qapi_free_${name}(${name} *obj)`, entry);
    const cast = upcast(entry, name, output);
    if (output.isDry) continue;
    helpers += guarded(
      condition,
      `\n${free};\nG_DEFINE_AUTOPTR_CLEANUP_FUNC(${name}, qapi_free_${name})\n${cast}`,
    );
    source += guarded(
      condition,
      `
${free}
{
    if (obj) {
        Visitor *dealloc = qapi_dealloc_visitor_new();

        visit_type_${name}(dealloc, NULL, &obj, NULL);
        visit_free(dealloc);
    }
}
`,
    );
  }
  if (output.isDry) return structs.forEach((type) => output.declare(typeName(type), '', type));
  for (const type of embeddedFirst(structs)) {
    const name = typeName(type);
    bodies += guarded(
      type.condition,
      `\n${output.declare(name, `struct ${name} {\n${fieldsOf(type)}}`, type)};\n`,
    );
  }

  const stem = output.stem(module, 'types');
  const isBuiltin = module === BUILTIN_MODULE;
  const first = isBuiltin ? 'qapi/util.h' : output.header(module, BUILTIN_MODULE, 'types');
  const headers = [first, ...output.includedHeaders(unit, 'types')];
  const includes = [
    'qapi/dealloc-visitor.h',
    output.header(module, module, 'visit'),
    ...(isBuiltin ? [] : [`${output.common('features')}.h`]),
  ];
  output.addPair(stem, [headers, enums + typedefs + bodies + helpers], [includes, source]);
}

/** Inline arguments, bases and branches exist only inside something else, and are never allocated. */
export function standsAlone(type: Struct): boolean {
  return type.kind !== 'object' || type.impliedBy === null;
}

/** C needs a struct to be complete before another holds it by value. */
function embeddedFirst(structs: readonly Struct[]): Set<Struct> {
  const waiting = new Set(structs);
  const ordered = new Set<Struct>();
  const stack = structs.toReversed();
  for (let type = stack.pop(); type; type = stack.pop()) {
    if (!waiting.delete(type)) {
      ordered.add(type);
      continue;
    }
    stack.push(type);
    for (const { type: inner } of branchesOf(type).toReversed())
      if (inner.kind === 'object' && waiting.has(inner)) stack.push(inner);
  }
  return ordered;
}

function fieldsOf(type: Struct): string {
  if (type.kind === 'array')
    return `    ${typeName(type)} *next;\n    ${declarator(cType(type.element), 'value')};\n`;
  if (type.kind === 'alternate') return `    QType type;\n${unionOf(type.branches)}`;
  let fields = '';
  let mayBeEmpty = true;
  for (const member of allMembers(type)) {
    const name = cName(member.name);
    fields += guarded(
      member.condition,
      `${hasFlag(member) ? `    bool has_${name};\n` : ''}    ${declarator(cType(member.type), name)};\n`,
    );
    mayBeEmpty &&= member.condition !== ALWAYS;
  }
  if (type.variants) return fields + unionOf(type.variants.branches);
  // Allocating no bytes gives a null pointer, which the runtime takes for an absent object.
  return mayBeEmpty ? `${fields}    char qapi_dummy_for_empty_struct;\n` : fields;
}

function unionOf(branches: readonly Branch[]): string {
  let fields = '';
  for (const { name, type, condition } of branches) {
    if (type === EMPTY_OBJECT) continue;
    fields += guarded(
      condition,
      `        ${declarator(type.kind === 'object' ? typeName(type) : cType(type), cName(name))};\n`,
    );
  }
  return `    union {\n${fields}    } u;\n`;
}

function upcast(type: Struct, name: string, output: Output): string {
  if (type.kind !== 'object' || !type.base || !standsAlone(type.base)) return '';
  const base = typeName(type.base);
  const prototype = output.declare(
    `qapi_${name}_base`,
    `${base} *qapi_${name}_base(const ${name} *obj)`,
    type,
  );
  return `\nstatic inline ${prototype}\n{\n    return (${base} *)obj;\n}\n`;
}
