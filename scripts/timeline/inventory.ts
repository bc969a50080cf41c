// What one emulator offers, in a form to which the source can add.
import { inputError } from '../../lib/base/diagnostic.js';
import { isArray, isObject, stringifyJson } from '../../lib/base/json/value.js';
import { catalogOfAnswers } from '../../lib/machine/catalog/from-answers.js';
import { prefaceOf } from '../../lib/project/catalog.js';
import { answersIn } from '../../lib/project/conversation.js';
import { loadSchema } from '../../lib/project/side.js';
import { isPciAddress } from '../../lib/qemu/properties.js';
import { PCI_ADDRESS_LABEL } from '../../lib/qemu/timeline/format.js';
import type { TypeKind } from '../../lib/qemu/timeline/hardware.js';
import type { Model, Property } from '../../lib/machine/catalog/catalog.js';

/** By name: the label, the default and the values. */
export type Properties = Map<string, readonly [string, string, string]>;

export interface KnownType {
  readonly kind: TypeKind;
  readonly parent: string;
  readonly isAbstract: boolean;
  readonly isCreatable: boolean;
  /** Only the source shows it. */
  readonly isFromSource: boolean;
  /** Null if they are not known. */
  readonly properties: Properties | null;
}

export interface Inventory {
  readonly release: string;
  readonly target: string;
  readonly types: Map<string, KnownType>;
  readonly aliases: Map<string, string>;
  readonly machines: Map<string, Model>;
  readonly cpuModels: Map<string, Model>;
  /** By group, the type of each parameter. */
  readonly parameters: Map<string, Map<string, string>>;
}

/** The type that all of a kind implement. */
export const BASES: ReadonlyMap<string, TypeKind> = new Map([
  ['device', 'device'],
  ['machine', 'machine'],
  ['user-creatable', 'object'],
  ['accel', 'accelerator'],
]);

/** Of a description, only the values that it lists as `report/ignore/stop` are kept. */
function detailsOf(property: Property): [string, string, string] {
  const values =
    typeof property.default === 'string' && /[\w-]+(?:\/[\w-]+)+/.exec(property.description ?? '');
  return [
    isPciAddress(property) ? PCI_ADDRESS_LABEL : property.label,
    property.default === undefined ? '' : stringifyJson(property.default),
    values ? values[0].replaceAll('/', ',') : '',
  ];
}

/** Some releases name a property from memory that they never set. */
export const isGarbled = (name: string): boolean => /[^ -~]/.test(name);

/** For an emulator that cannot list them: the model `rv64` is the type `rv64-riscv-cpu`, below `riscv-cpu`. */
function cpuModelsAmong(types: ReadonlyMap<string, KnownType>): Map<string, Model> {
  const base = [...types].find(([, { parent }]) => parent === 'cpu')?.[0];
  const models = [...types].filter(([name, { isAbstract }]) => !isAbstract && name.endsWith(`-${base}`));
  return new Map(
    models.map(([typename]) => {
      const name = typename.slice(0, -`-${base}`.length);
      return [name, { name, typename, isDeprecated: false, isDefault: false }];
    }),
  );
}

export function inventoryOf(path: string): Inventory {
  const { root, wire } = loadSchema(path);
  const lack = (what: string): never => {
    throw inputError('timeline', `'${path}' lacks ${what}; make it with 'qapi-compat capture --objects'`);
  };
  const preface = prefaceOf(root) ?? lack('the greeting of a capture');
  const answers = [...answersIn(root, (error) => lack(`a whole message (${error.message})`))];
  const catalog = catalogOfAnswers(answers, preface, wire, { at: wire.at, damage: null });
  const { version, target, creatable, machines, cpuModels, groups, properties } = catalog;
  if (!version || !target) return lack('the version or the target');
  if (!creatable || !machines || !groups) return lack('the devices, the machine types or the options');

  const types = new Map<string, KnownType>();
  for (const [base, kind] of BASES) {
    const list = answers.find(
      ({ command, arguments: given }) =>
        command === 'qom-list-types' && given['implements'] === base && given['abstract'] === true,
    )?.value;
    for (const entry of isArray(list) ? list.filter(isObject) : lack(`the types that implement '${base}'`)) {
      const name = entry['name'] as string;
      const listed = properties.get(name)?.entries;
      if (types.has(name)) continue;
      types.set(name, {
        kind,
        parent: (entry['parent'] as string | undefined) ?? '',
        isAbstract: entry['abstract'] === true,
        isCreatable: creatable.get(name) === name,
        isFromSource: false,
        properties: listed
          ? new Map([...listed].flatMap(([key, each]) => (isGarbled(key) ? [] : [[key, detailsOf(each)]])))
          : null,
      });
    }
  }
  return {
    release: `${version.major}.${version.minor}`,
    target,
    types,
    aliases: new Map([...creatable].filter(([alias, name]) => alias !== name)),
    machines: new Map(machines.entries),
    cpuModels: cpuModels?.entries.size ? new Map(cpuModels.entries) : cpuModelsAmong(types),
    parameters: new Map([...groups.entries].map(([group, parameters]) => [group, new Map(parameters)])),
  };
}
