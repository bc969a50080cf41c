// How devices, machine types, CPU models, objects and accelerators are looked up in one release, with their properties.
import type { ListedKind } from './format.js';
import { ACCELERATOR_SUFFIX, Hardware, type ModelFact, type TypeFact, type TypeKind } from './hardware.js';
import { timelineReleases } from './releases.js';
import { EMPTY, entry, type Entry, type Opener, type Question, type Scope } from './scope.js';
import { targetsOf } from './spans.js';
import { targetsIn } from './targets.js';

function inHardware(open: (hardware: Hardware, question: Question) => Scope | null): Opener {
  return (question) => {
    const hardware = Hardware.of(question.table, question.release, question.target);
    return hardware && open(hardware, question);
  };
}

/** For names that hardly depend on the target: one that was not measured is taken to have those of the others. */
function onAnyTarget(open: Opener): Opener {
  return (question) =>
    open(question) ?? (question.target === null ? null : open({ ...question, target: null }));
}

/** A target has no say on a name for which its source is not to be trusted. */
function listed(
  kind: ListedKind,
  find: (hardware: Hardware, name: string) => Entry | undefined,
  names: (hardware: Hardware) => string[],
): Opener {
  return inHardware((hardware) => ({
    find(name) {
      const unsure = hardware.unsureOf(kind, name);
      if (unsure.length === 0) return find(hardware, name);
      const others = hardware.only((target) => !unsure.includes(target.name));
      return find(others, name) ?? null;
    },
    names: () => names(hardware),
  }));
}

const isOfKind = (type: TypeFact, kind: TypeKind): boolean => type.kind === kind && !type.isAbstract;

function typeEntry(hardware: Hardware, kind: TypeKind, name: string, suffix = ''): Entry | undefined {
  return hardware.formsOf(name + suffix).some((type) => isOfKind(type, kind)) ? entry(name) : undefined;
}

function typeNames(hardware: Hardware, kind: TypeKind, suffix = ''): string[] {
  return hardware
    .types()
    .filter((type) => isOfKind(type, kind) && type.name.endsWith(suffix))
    .map(({ name }) => name.slice(0, name.length - suffix.length));
}

function types(kind: TypeKind, suffix = ''): Opener {
  return listed(
    kind,
    (hardware, name) => typeEntry(hardware, kind, name, suffix),
    (hardware) => typeNames(hardware, kind, suffix),
  );
}

function deviceEntry(hardware: Hardware, name: string): Entry | undefined {
  const aliasOf = hardware.alias(name);
  return (
    typeEntry(hardware, 'device', name) ?? (aliasOf === undefined ? undefined : entry(name, { aliasOf }))
  );
}

function modelEntry(name: string, model: ModelFact | undefined): Entry | undefined {
  return (
    model &&
    entry(name, { isDeprecated: model.isDeprecated, aliasOf: model.name === name ? null : model.name })
  );
}

const anyCpuModels = listed(
  'cpu-model',
  (hardware, name) => modelEntry(name, hardware.cpuModel(name)),
  (hardware) => hardware.names('cpu-models'),
);

/** A target that lists no models may have any that it lists in another release. */
const cpuModels = inHardware((hardware, question) => {
  if (!hardware.listsCpuModels) return null;
  const scope = anyCpuModels(question)!;
  const silent = hardware.only((target) => !target.listsCpuModels).targets;
  const mayHave = (name: string): boolean =>
    question.table
      .rows('cpu-models', [name])
      .some(({ spans }) => silent.some((target) => targetsOf(spans).includes(target)));
  return {
    find(name) {
      const found = scope.find(name);
      return found === undefined && mayHave(name) ? null : found;
    },
    names: scope.names,
  };
});

/** The types for which the owner of a property stands. */
type Owners = (hardware: Hardware, owner: string) => string[];

/** The types of the owner that are of the kind, in each of their forms. */
function formsOf(hardware: Hardware, kind: TypeKind, typenames: readonly string[]): TypeFact[] {
  return [...new Set(typenames)]
    .flatMap((name) => hardware.formsOf(name))
    .filter((type) => isOfKind(type, kind));
}

function properties(kind: TypeKind, ownersOf: Owners): Opener {
  return inHardware((hardware, { table, owner }) => {
    const formsIn = (each: Hardware): TypeFact[] => formsOf(each, kind, ownersOf(each, owner));
    const forms = formsIn(hardware);
    const known = [
      ...new Set(forms.flatMap(({ name, hasKnownProperties }) => (hasKnownProperties ? name : []))),
    ];
    if (known.length === 0) return forms.length === 0 ? EMPTY : null;

    let untold: readonly Hardware[] | undefined;
    /** For each target that has the owner with unknown properties, the releases in which a binary tells them. */
    function witnesses(): Hardware[] {
      if (forms.every(({ hasKnownProperties }) => hasKnownProperties)) return [];
      return hardware.targets.flatMap((target) => {
        const own = formsIn(hardware.only(({ name }) => name === target));
        if (own.every(({ hasKnownProperties }) => hasKnownProperties)) return [];
        return timelineReleases(table)
          .filter((release) => targetsIn(table, release)?.get(target)?.way === 'binary')
          .map((release) => Hardware.of(table, release, target)!);
      });
    }
    /** A target whose properties are unknown may have those that it has in another release. */
    const mayHave = (name: string): boolean =>
      (untold ??= witnesses()).some((other) =>
        formsIn(other).some((type) => other.property(type.name, name)),
      );

    return {
      find(name) {
        for (const type of known) {
          const property = hardware.property(type, name);
          if (property) return entry(name, { type: property.label });
        }
        return mayHave(name) ? null : undefined;
      },
      names: () => known.flatMap((type) => hardware.propertyNames(type)),
    };
  });
}

const typenamesOf = (models: readonly ModelFact[]): string[] => models.map(({ typename }) => typename);

export const HARDWARE_KINDS = {
  /** With aliases, and with those that only a board can make. */
  device: listed('device', deviceEntry, (hardware) => [
    ...typeNames(hardware, 'device'),
    ...hardware.names('aliases'),
  ]),
  'device-property': properties('device', (hardware, owner) => [owner, ...hardware.aliases(owner)]),
  machine: listed(
    'machine',
    (hardware, name) => modelEntry(name, hardware.machine(name)),
    (hardware) => hardware.names('machines'),
  ),
  'machine-property': properties('machine', (hardware, owner) => typenamesOf(hardware.machines(owner))),
  'cpu-model': cpuModels,
  'cpu-property': properties('device', (hardware, owner) => typenamesOf(hardware.cpuModels(owner))),
  object: onAnyTarget(types('object')),
  'object-property': onAnyTarget(properties('object', (_, owner) => [owner])),
  accelerator: types('accelerator', ACCELERATOR_SUFFIX),
  'accelerator-property': properties('accelerator', (_, owner) => [owner + ACCELERATOR_SUFFIX]),
} satisfies Record<string, Opener>;
