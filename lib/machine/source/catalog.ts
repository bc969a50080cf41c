// The catalog of one target, from its types and tables. Each part is made when it is first asked for.
import { startOf } from '../../base/diagnostic.js';
import { LazyMap } from '../../base/lazy-map.js';
import { memoized, once } from '../../base/memoized.js';
import { MACHINE_SUFFIX } from '../../qemu/binary.js';
import { CLASS_MEMBERS, CPU_ALIASES, DEVICE_ALIASES, TYPES } from '../../qemu/source/calls.js';
import { VERSION_FILE } from '../../qemu/source/layout.js';
import type { Catalog, ListedType, Listing, Model, Property } from '../catalog/catalog.js';
import type { Declaration, SourceFacts } from '../catalog/declaration.js';
import type { Target } from './build/target.js';
import type { SourceText } from './c/text.js';
import { tokenOf } from './c/tokens.js';
import { stringOf, Text, textOf, truthOf } from './c/values.js';
import { ownerOf } from './qom/calls.js';
import { compatOf, hasVersionedMachines } from './qom/compat.js';
import { listingOf } from './qom/listing.js';
import { cpuBaseOf, isA, type Class, type Registered, type Registration } from './qom/model.js';
import type { Types, TypeSystem } from './qom/types.js';
import { aliasesIn, machineInterfaceOf } from './tables/aliases.js';
import { groupsOf } from './tables/groups.js';
import { monitorOf, optionsOf } from './tables/hx.js';
import { declarationOf, reading } from './tables/reading.js';

/** The part of a tree that a catalog covers. */
export interface Scope {
  /** The names of the types; null for all. */
  readonly types: ReadonlySet<string> | null;
  /** The files that register them. */
  readonly sources: readonly SourceText[];
  readonly options: boolean;
  readonly monitor: boolean;
  readonly groups: boolean;
}

export const WHOLE_TREE: Scope = { types: null, sources: [], options: true, monitor: true, groups: true };

function lazily<V>(make: () => ReadonlyMap<string, V>): ReadonlyMap<string, V> {
  const made = once(make);
  return new LazyMap(
    (key) => made().get(key),
    () => made().keys(),
  );
}

export const isConcrete = (own: Class): boolean =>
  !truthOf(own.registration.info.get('abstract')) && !isA(own, TYPES.interface);

/** Where that cannot be told, a user can, so that the loss of the device is not passed over. */
function isCreatable(own: Class): boolean {
  const { fields } = own;
  const flag = fields.get(CLASS_MEMBERS.creatable);
  return (
    isA(own, TYPES.device) &&
    flag !== 0 &&
    !CLASS_MEMBERS.notCreatable.some((member) => truthOf(fields.get(member)))
  );
}

const deprecationOf = ({ fields }: Class): string | null =>
  CLASS_MEMBERS.deprecation.map((member) => textOf(fields.get(member))).find(Boolean) ?? null;

class Parts {
  private readonly types: Types;

  constructor(
    private readonly system: TypeSystem,
    private readonly target: Target,
    private readonly scope: Scope,
  ) {
    this.types = system.of(target);
  }

  readonly registered = once((): Registered[] =>
    this.scope.types
      ? this.scope.sources.map((source) => this.types.load(source))
      : [...this.types.loadAll().values()],
  );

  private readonly names = once(
    () =>
      new Set(
        this.registered()
          .flatMap(({ types }) => types.map(({ name }) => name))
          .filter((name) => this.scope.types?.has(name) ?? true),
      ),
  );
  readonly classes = once(() => [...this.names()].flatMap((name) => this.types.classOf(name) ?? []));
  readonly concrete = once(() => this.classes().filter(isConcrete));

  classOf(name: string): Class | null {
    return !this.scope.types || this.names().has(name) ? this.types.classOf(name) : null;
  }

  concreteClassOf(name: string): Class | null {
    const own = this.classOf(name);
    return own && isConcrete(own) ? own : null;
  }

  readonly declared = memoized(({ source, site, guard }: Registration): Declaration =>
    declarationOf(this.target, source.path, site, guard),
  );

  listed(own: Class): ListedType {
    return {
      isDevice: isA(own, TYPES.device),
      isObject: own.interfaces.has(TYPES.creatable),
      bus: textOf(own.fields.get(CLASS_MEMBERS.bus)),
      declared: this.declared(own.registration),
    };
  }

  propertiesOf(own: Class): Listing<Property> {
    return listingOf(own, this.types.instanceOf(own));
  }

  private model(own: Class, name: string): Model {
    const { registration, fields } = own;
    const isDefault = truthOf(fields.get(CLASS_MEMBERS.isDefault)) === true;
    return {
      name,
      typename: registration.name,
      isDeprecated: deprecationOf(own) !== null,
      isDefault,
      declared: this.declared(registration),
    };
  }

  machines(): Map<string, Model> {
    const all = this.concrete().filter((own) => isA(own, TYPES.machine));
    const needed = all.length > 0 ? machineInterfaceOf(this.system, this.target) : null;
    const [aliases, machines] = [new Map<string, Model>(), new Map<string, Model>()];
    for (const own of all) {
      if (needed !== null && !own.interfaces.has(needed) && !isA(own, needed)) continue;
      const { name, source, guard } = own.registration;
      const model = this.model(
        own,
        name.endsWith(MACHINE_SUFFIX) ? name.slice(0, -MACHINE_SUFFIX.length) : name,
      );
      const alias = stringOf(own.fields.get(CLASS_MEMBERS.alias));
      machines.set(model.name, model);
      if (alias)
        aliases.set(alias.text, {
          ...model,
          declared: declarationOf(this.target, source.path, alias.token, guard),
        });
    }
    return new Map([...aliases, ...machines]);
  }

  cpuModels(): Map<string, Model> {
    const models = new Map<string, Model>();
    const registered = this.scope.types
      ? this.registered()
      : this.types
          .cpuSources()
          .flatMap((source) => this.system.program.compiledWith(source))
          .map((source) => this.types.load(source));
    const classes = registered.flatMap(({ types }) =>
      types.flatMap(({ name }) => this.concreteClassOf(name) ?? []),
    );
    for (const own of classes.filter((each) => isA(each, TYPES.cpu))) {
      const [{ name }, suffix] = [own.registration, `-${cpuBaseOf(own)}`];
      const short = name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
      models.set(short, this.model(own, short));
    }
    for (const { alias, name, declared } of models.size > 0
      ? aliasesIn(this.system, this.target, CPU_ALIASES)
      : []) {
      const model = models.get(name);
      if (model && !models.has(alias)) models.set(alias, { ...model, name: alias, declared });
    }
    return models;
  }

  takesCpuModel(name: string): boolean {
    const { system, target } = this;
    const any = this.classes().find((own) => isA(own, TYPES.cpu) && own.by !== TYPES.cpu);
    if (!any) return false;
    const { source, site } = any.registration;
    const found = ownerOf(
      reading(system, target, source, () =>
        system.objects.interpreter.call(any.fields.get(CLASS_MEMBERS.cpuByName), [
          new Text(name, tokenOf('string', name, site)),
        ]),
      ),
    );
    return found?.is === 'class' && isA(found, TYPES.cpu) && isConcrete(found);
  }

  filesOf(type: string): string[] {
    const own = this.concreteClassOf(type);
    const lenders = own
      ? [...this.types.instanceOf(own).borrowsFrom].flatMap((name) => this.types.classOf(name) ?? [])
      : [];
    return (own ? [own, ...lenders] : []).flatMap(({ lineage }) =>
      lineage.map(({ registration }) => registration.source.path),
    );
  }

  /** The first entry for an alias counts, even if its device is not built. */
  private readonly aliasTable = once(() => {
    const all = this.scope.types?.size === 0 ? [] : aliasesIn(this.system, this.target, DEVICE_ALIASES);
    return all.filter(({ alias }, index) => all.findIndex((each) => each.alias === alias) === index);
  });

  readonly deviceAliases = once(() => {
    const names = this.names();
    return this.aliasTable().filter(({ name }) => names.has(name) && this.offers(name));
  });

  private offers(name: string): boolean {
    const own = this.concreteClassOf(name);
    return own !== null && isCreatable(own);
  }

  /** What `-device` makes of a name. The table is asked first, since to find that there is no such type is slow. */
  deviceFor(name: string): string | undefined {
    const device = this.aliasTable().find(({ alias }) => alias === name)?.name;
    return [device ?? [], name].flat().find((each) => this.offers(each));
  }
}

export function catalogOf(system: TypeSystem, target: Target, scope: Scope): Catalog {
  const { files, version } = system.program;
  const at = startOf(files.get(VERSION_FILE)?.name ?? VERSION_FILE);
  const parts = new Parts(system, target, scope);
  const byType = <V>(make: (own: Class) => V): ReadonlyMap<string, V> =>
    new LazyMap(
      (name) => {
        const own = parts.concreteClassOf(name);
        return own ? make(own) : undefined;
      },
      () => parts.concrete().map(({ registration }) => registration.name),
    );
  const options = lazily(() => (scope.options ? optionsOf(system, target) : new Map<string, never>()));
  const groups = lazily(() => (scope.groups ? groupsOf(system, target) : new Map<string, never>()));
  const optionNames = once(() => new Set(options.keys()));
  const source: SourceFacts = {
    options,
    keys: groups,
    monitor: lazily(() => (scope.monitor ? monitorOf(system, target) : new Map<string, never>())),
    aliases: lazily(() => new Map(parts.deviceAliases().map(({ alias, declared }) => [alias, declared]))),
    deprecations: lazily(
      () =>
        new Map(
          parts
            .concrete()
            .flatMap((own) => (deprecationOf(own) ? [[own.registration.name, deprecationOf(own)!]] : [])),
        ),
    ),
    expired: lazily(
      () =>
        new Map(
          parts
            .registered()
            .flatMap(({ expired }) =>
              expired.map((each) => [each.name.slice(0, -MACHINE_SUFFIX.length), parts.declared(each)]),
            ),
        ),
    ),
    compat: (property) => compatOf(system, target, property),
    hasVersionedMachines: () => hasVersionedMachines(system, target),
    takesCpuModel: (name) => parts.takesCpuModel(name),
    filesOf: (type) => parts.filesOf(type),
  };
  return {
    at,
    damage: null,
    version,
    target: target.name,
    types: { at, entries: byType((own) => parts.listed(own)) },
    parents: lazily(
      () =>
        new Map(
          parts
            .classes()
            .flatMap(({ lineage }) =>
              lineage.flatMap(({ registration: { name, parent } }) => (parent ? [[name, parent.text]] : [])),
            ),
        ),
    ),
    knowsBases: true,
    creatable: new LazyMap(
      (name) => parts.deviceFor(name),
      () => [
        ...parts.deviceAliases().map(({ alias }) => alias),
        ...parts
          .concrete()
          .filter(isCreatable)
          .map(({ by }) => by),
      ],
    ),
    properties: byType((own) => parts.propertiesOf(own)),
    unasked: new Map(),
    machines: { at, entries: lazily(() => parts.machines()) },
    cpuModels: { at, entries: lazily(() => parts.cpuModels()) },
    get options() {
      return optionNames();
    },
    groups: {
      at,
      entries: lazily(
        () =>
          new Map(
            [...groups].map(([name, keys]) => [
              name,
              new Map([...keys].map(([key, { type }]) => [key, type])),
            ]),
          ),
      ),
    },
    source,
  };
}
