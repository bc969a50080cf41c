// What a binary says of itself.
import { basename } from 'node:path';
import { inputError } from '../../../lib/base/diagnostic.js';
import { isArray, isObject, stringifyJson } from '../../../lib/base/json/value.js';
import { catalogOfAnswers } from '../../../lib/machine/catalog/from-answers.js';
import { prefaceOf } from '../../../lib/project/catalog.js';
import { answersIn } from '../../../lib/project/conversation.js';
import { loadSchema } from '../../../lib/project/side.js';
import { isPciAddress } from '../../../lib/qemu/properties.js';
import { wholeTarget } from '../../../lib/qemu/target-names.js';
import { PCI_ADDRESS_LABEL } from '../../../lib/qemu/timeline/format.js';
import type { Property } from '../../../lib/machine/catalog/catalog.js';
import type { Version } from '../../../lib/qemu/version.js';
import { cpuModelsOf } from './cpu-models.js';
import { BASES, type Inventory, type KnownType, type Parameters } from './inventory.js';

export interface Captured extends Inventory {
  readonly version: Version;
  readonly parameters: Parameters;
}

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

export function capturedIn(path: string): Captured {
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
    version,
    target: wholeTarget(target, basename(path)),
    types,
    aliases: new Map([...creatable].filter(([alias, name]) => alias !== name)),
    machines: machines.entries,
    cpuModels: cpuModelsOf(cpuModels?.entries, types),
    parameters: groups.entries,
  };
}
