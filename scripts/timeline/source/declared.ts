// The types, properties and option parameters that QEMU's C files declare, whichever build compiles them.
import { ALWAYS, type Condition } from '../../../lib/base/condition/formula.js';
import { conditionsIn, endOfBracket, fieldsAt, itemsAt, plainC } from '../c-text.js';
import { constantText, expand, macrosIn, type Macro, type Macros } from './macros.js';

export interface Declared {
  readonly name: string;
  readonly path: string;
  /** That of the `#if` lines around it. */
  readonly condition: Condition;
}

export interface DeclaredType extends Declared {
  readonly parent: string;
  readonly isAbstract: boolean;
  /** It has the interface that `-object` needs. */
  readonly isObject: boolean;
  /** What its class says of `-device`; null if it leaves that to its parent. */
  readonly isCreatable: boolean | null;
}

/** Only those under an `#if`: any other is in every build that has its type. */
export interface DeclaredProperty extends Declared {
  /** The properties of the same list or function that are under none. */
  readonly siblings: readonly string[];
}

export interface DeclaredParameter extends Declared {
  readonly group: string;
  readonly type: string;
}

export interface Declarations {
  readonly types: DeclaredType[];
  readonly properties: DeclaredProperty[];
  readonly parameters: DeclaredParameter[];
  /** Pairs of an alias and a device. */
  readonly aliases: [string, string][];
  readonly machineAliases: Declared[];
}

interface File {
  readonly path: string;
  /** With its directives blanked out. */
  readonly code: string;
  readonly macros: Macros;
  readonly conditionAt: (offset: number) => Condition;
}

/** A virtio device on PCI has one entry for up to four types, of which the first is the base of the others. */
const VIRTIO_NAMES = ['base_name', 'generic_name', 'transitional_name', 'non_transitional_name'];
const VIRTIO_PARENT = 'TYPE_VIRTIO_PCI';

/** The initializers that have one of some fields, by the offset of their brace. */
function initializersWith(code: string, fields: string): Set<number> {
  const found = new Set<number>();
  const open: number[] = [];
  for (const { 0: mark, index } of code.matchAll(
    new RegExp(`[{}]|"(?:[^"\\\\\\n]|\\\\.)*"|'.'|(?<=[{,]\\s*)\\.(?:${fields})\\s*=`, 'g'),
  )) {
    if (mark === '{') open.push(index);
    else if (mark === '}') open.pop();
    else if (mark.startsWith('.') && open.length > 0) found.add(open.at(-1)!);
  }
  return found;
}

function creatabilityIn(code: string, classInit: string | undefined): boolean | null {
  const start =
    classInit && /^\w+$/.test(classInit)
      ? code.search(new RegExp(`\\b${classInit}\\s*\\([^)]*\\)\\s*\\{`))
      : -1;
  const body = start < 0 ? '' : code.slice(start, endOfBracket(code, code.indexOf('{', start)));
  const [, value] = /->user_creatable\s*=\s*(true|false)/.exec(body) ?? [];
  return value === undefined ? null : value === 'true';
}

/** `piece` is the file's code, or what a macro in it expands to. */
function typesIn(file: File, piece: string, conditionAt: File['conditionAt']): DeclaredType[] {
  return [...initializersWith(piece, ['parent', ...VIRTIO_NAMES].join('|'))].flatMap((start) => {
    const fields = fieldsAt(piece, start);
    const textOf = (field: string): string | null => constantText(fields.get(field), file.macros);
    const parent = fields.has('parent') ? textOf('parent') : constantText(VIRTIO_PARENT, file.macros);
    const base = textOf(VIRTIO_NAMES[0]!);
    return ['name', ...VIRTIO_NAMES].flatMap((field): DeclaredType[] => {
      const name = textOf(field);
      if (name === null || parent === null) return [];
      return [
        {
          name,
          path: file.path,
          condition: conditionAt(start),
          parent: name === base ? parent : (base ?? parent),
          isAbstract: name === base || /^(?:true|1)$/.test(fields.get('abstract') ?? ''),
          isObject: expand(fields.get('interfaces') ?? '', file.macros).includes('"user-creatable"'),
          isCreatable: creatabilityIn(file.code, fields.get('class_init')),
        },
      ];
    });
  });
}

/** Machine types and many objects are declared by a macro that starts a line. */
function typesByMacro(file: File): DeclaredType[] {
  const { code, macros, conditionAt } = file;
  return [...code.matchAll(/^\w*DEFINE_\w+\(/gm)].flatMap(({ 0: head, index }) => {
    const call = code.slice(index, endOfBracket(code, index + head.length - 1));
    // `true` and `false` are macros in some headers.
    const piece = expand(call, (name) => (/[A-Z]/.test(name) ? macros(name) : undefined));
    return typesIn(file, piece, () => conditionAt(index));
  });
}

function propertiesIn({ path, code, macros, conditionAt }: File): DeclaredProperty[] {
  const blocks = new Map<number, Declared[]>();
  for (const { 0: head, index } of code.matchAll(
    /\b(?:DEFINE_PROP_\w+|object_(?:class_)?property_add(?!_child)\w*)\(/g,
  )) {
    const name = constantText(
      itemsAt(code, index + head.length - 1)[head.startsWith('DEFINE') ? 0 : 1],
      macros,
    );
    if (name === null) continue;
    const [end, property] = [code.indexOf('\n}', index), { name, path, condition: conditionAt(index) }];
    if (!blocks.get(end)?.push(property)) blocks.set(end, [property]);
  }
  return [...blocks.values()].flatMap((block) => {
    const siblings = block.filter(({ condition }) => condition === ALWAYS).map(({ name }) => name);
    return block.filter(({ condition }) => condition !== ALWAYS).map((each) => ({ ...each, siblings }));
  });
}

function parametersIn({ path, code, macros, conditionAt }: File): DeclaredParameter[] {
  return [...code.matchAll(/\bQemuOptsList\s+\w+\s*=\s*\{/g)].flatMap(({ 0: head, index }) => {
    const start = index + head.length - 1;
    const group = constantText(fieldsAt(code, start).get('name'), macros);
    const list = code.slice(start, endOfBracket(code, start));
    return [...initializersWith(list, 'type')].flatMap((offset) => {
      const fields = fieldsAt(list, offset);
      const name = constantText(fields.get('name'), macros);
      const type = fields.get('type')!.replace('QEMU_OPT_', '').toLowerCase().replace('bool', 'boolean');
      if (group === null || name === null) return [];
      return { name, path, condition: conditionAt(code.indexOf('.name', start + offset)), group, type };
    });
  });
}

function aliasesIn({ code }: File): [string, string][] {
  const start = code.search(/\bqdev_alias_table\[\]/);
  const table = start < 0 ? '' : code.slice(start, endOfBracket(code, code.indexOf('{', start)));
  return [...table.matchAll(/\{\s*"([^"]+)",\s*"([^"]+)"/g)].map(([, device, alias]) => [alias!, device!]);
}

const DECLARES = /\.(?:parent|generic_name)\s*=|DEFINE_|QemuOptsList|property_add|qdev_alias_table/;

export function declarationsIn(files: ReadonlyMap<string, string>): Declarations {
  const shared = new Map<string, Macro>();
  for (const [path, text] of files) {
    if (!path.endsWith('.h')) continue;
    for (const [name, macro] of macrosIn(plainC(text))) if (!shared.has(name)) shared.set(name, macro);
  }
  const found: Declarations = { types: [], properties: [], parameters: [], aliases: [], machineAliases: [] };
  for (const [path, text] of files) {
    if (!path.endsWith('.c') || !DECLARES.test(text)) continue;
    const whole = plainC(text);
    const own = macrosIn(whole);
    const file: File = {
      path,
      code: whole.replace(/^[ \t]*#.*/gm, (line) => ' '.repeat(line.length)),
      macros: (name) => own.get(name) ?? shared.get(name),
      conditionAt: conditionsIn(whole),
    };
    found.types.push(...typesIn(file, file.code, file.conditionAt), ...typesByMacro(file));
    found.properties.push(...propertiesIn(file));
    found.parameters.push(...parametersIn(file));
    found.aliases.push(...aliasesIn(file));
    // These are often in a macro.
    for (const { 1: name, index } of whole.matchAll(/->alias\s*=\s*"([^"]+)"/g))
      found.machineAliases.push({ name: name!, path, condition: file.conditionAt(index) });
  }
  return found;
}
