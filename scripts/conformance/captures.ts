import { isDeepStrictEqual } from 'node:util';
import { isArray, isObject, stringifyJson } from '../../lib/base/json/value.js';
import { resolveDevice, type Catalog, type Model, type Property } from '../../lib/machine/catalog/catalog.js';
import { builtInSide } from '../../lib/project/built-in.js';
import { catalogOf } from '../../lib/project/catalog.js';
import { answersIn } from '../../lib/project/conversation.js';
import { loadSchema, type Side } from '../../lib/project/side.js';
import { isPciAddress } from '../../lib/qemu/properties.js';
import { ACCELERATOR_SUFFIX } from '../../lib/qemu/timeline/hardware.js';
import { entryIn } from '../../lib/qemu/timeline/lookup.js';
import { compare } from '../../lib/wire/compare/compare.js';
import { isGarbled } from '../timeline/hardware/from-capture.js';

const formOf = (property: Property): string =>
  `${isPciAddress(property) ? 'a PCI address' : property.label} ${stringifyJson(property.default ?? null)}`;

/** A binary may leave the type out. */
const isAlike = (known: Model | undefined, captured: Model): boolean =>
  isDeepStrictEqual(known, { ...captured, typename: captured.typename || known?.typename });

function* inCatalog(captured: Catalog, known: Catalog): Generator<string> {
  for (const name of captured.options ?? []) if (!known.options?.has(name)) yield `option ${name}`;
  for (const name of captured.types?.entries.keys() ?? [])
    if (!known.types?.entries.has(name)) yield `device ${name}`;
  for (const [name, type] of captured.creatable ?? [])
    if (resolveDevice(known, name) !== type || !known.creatable?.has(type)) yield `-device ${name}`;
  for (const part of ['machines', 'cpuModels'] as const)
    for (const [name, model] of captured[part]?.entries ?? [])
      if (!isAlike(known[part]?.entries.get(name), model)) yield `${part} ${name}`;
  for (const [group, parameters] of captured.groups?.entries ?? [])
    for (const [name, type] of parameters)
      if (known.groups?.entries.get(group)?.get(name) !== type) yield `parameter ${group}.${name}`;
  for (const [type, properties] of captured.properties) {
    for (const [name, property] of properties?.entries ?? []) {
      const own = known.properties.get(type)?.entries.get(name);
      if (isGarbled(name)) continue;
      if (!own) yield `property ${type}.${name}`;
      else if (formOf(own) !== formOf(property)) yield `property ${type}.${name} as ${formOf(property)}`;
    }
  }
}

const OTHER_KINDS = [
  { base: 'user-creatable', kind: 'object', suffix: '' },
  { base: 'accel', kind: 'accelerator', suffix: ACCELERATOR_SUFFIX },
] as const;

function* inOtherTypes({ root }: Side, release: string, target: string | null): Generator<string> {
  for (const { arguments: given, value } of answersIn(root, () => {})) {
    const { kind, suffix } = OTHER_KINDS.find(({ base }) => base === given['implements']) ?? {};
    for (const type of kind && isArray(value) ? value.filter(isObject) : []) {
      const name = type['name'] as string;
      if (type['abstract'] || !name.endsWith(suffix!)) continue;
      if (!entryIn(release, { kind: kind!, target }, name.slice(0, name.length - suffix!.length)))
        yield `${kind} ${name}`;
    }
  }
}

/** What a capture has, and its release in the timeline lacks or has in another form. */
export function namesRefused(path: string): string[] {
  const side = loadSchema(path);
  const captured = catalogOf(side);
  if (!captured?.version || !captured.types) return ['it has no version or no devices'];
  const release = `${captured.version.major}.${captured.version.minor}`;
  const builtIn = builtInSide(release);
  const known = catalogOf(builtIn, captured.target)!;
  if (!known.types) return [`the timeline has no devices of ${release} for ${captured.target}`];
  const inSchema = compare(side.wire, builtIn.wire, { skipMissing: true })
    .filter(({ change, new: current }) => change.kind === 'removed' && !current)
    .map(({ subject, name }) => `${subject} ${name}`);
  return [
    ...new Set(inSchema),
    ...inCatalog(captured, known),
    ...inOtherTypes(side, release, captured.target),
  ];
}
