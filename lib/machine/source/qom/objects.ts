// Follows the code that QEMU runs to make a type: its constructor, then `class_init` and `instance_init` from the top down.
import { pastLimit } from '../../../base/limits.js';
import { MACHINE_SUFFIX } from '../../../qemu/binary.js';
import {
  BASE_MEMBERS,
  CALLS,
  CAST,
  CLASS_CAST,
  CLASS_MEMBERS,
  INERT_CALL,
  TYPES,
} from '../../../qemu/source/calls.js';
import { TARGET_TESTS } from '../../../qemu/source/symbols.js';
import type { Variant } from '../answers.js';
import type { Target } from '../build/target.js';
import type { Call, Host, Intrinsic } from '../c/globals.js';
import { both } from '../c/guards.js';
import { Interpreter } from '../c/interpreter.js';
import { LIBRARY } from '../c/library.js';
import { Expansion } from '../c/macros.js';
import { outlineOf, type Chunk } from '../c/outline.js';
import { UnreadableC, type Site, type SourceText } from '../c/text.js';
import { tokenOf, UNGUARDED, unquoted, type Guard } from '../c/tokens.js';
import type { Binding, Unit } from '../c/unit.js';
import {
  Aggregate,
  Pointer,
  pointerTo,
  stringOf,
  structOf,
  structsAt,
  Text,
  textOf,
  truthOf,
  UNKNOWN,
  type Value,
} from '../c/values.js';
import type { Program } from '../program.js';
import { Calls, nameOf, ownerOf } from './calls.js';
import { Enums } from './enums.js';
import {
  compatValuesAt,
  type Class,
  type CompatValue,
  type Gap,
  type Instance,
  type Registered,
  type Registration,
} from './model.js';

/** What is being made. */
interface Work {
  readonly gaps: Gap[];
  /** Such as `type 'e1000'`. */
  readonly title: string;
  readonly within?: SourceText | undefined;
  readonly registered?: Registered & { readonly source: SourceText };
  readonly compat?: CompatValue[];
}

export class Objects implements Host {
  readonly enums: Enums;
  readonly interpreter = new Interpreter(this);
  /** The declarations that have been followed or read. */
  readonly followed = new Set<Chunk>();
  private readonly calls = new Calls(this);
  private readonly intrinsics = new Map<string, Intrinsic | undefined>();
  private readonly registered = new Map<Unit, Variant<Registered>[]>();
  private work: Work = { gaps: [], title: '' };

  /** `lookUp` gives a type of the target that is being read. */
  constructor(
    private readonly program: Program,
    private readonly lookUp: (name: Text | string) => Class | null,
  ) {
    this.enums = new Enums(program.files);
  }

  intrinsic(name: string): Intrinsic | undefined {
    if (!this.intrinsics.has(name)) this.intrinsics.set(name, this.intrinsicOf(name));
    return this.intrinsics.get(name);
  }

  private intrinsicOf(name: string): Intrinsic | undefined {
    const meaning = CALLS.get(name);
    if (meaning) return (call) => this.calls.apply(meaning, call);
    if (Object.hasOwn(LIBRARY, name)) return LIBRARY[name];
    if (Object.hasOwn(TARGET_TESTS, name))
      return () => this.askTarget(name, ({ facts }) => facts.symbols.get(TARGET_TESTS[name]!) ?? 0);
    return undefined;
  }

  isInert(name: string): boolean {
    return INERT_CALL.test(name);
  }

  undefinedFunction(name: string, count: number): Intrinsic | undefined {
    if (name.startsWith('trace_')) return () => UNKNOWN;
    if (count !== 1 || !CAST.test(name)) return undefined;
    const { calls } = this;
    if (CLASS_CAST.test(name)) return ({ args: [object] }) => calls.pointer(calls.classOf(object));
    return ({ args: [object] }) =>
      structOf(object)?.meaning || !ownerOf(object) ? object : calls.pointer(ownerOf(object));
  }

  link(name: string, { source }: Chunk, { path }: Unit): Binding | null {
    return this.program.answers.ask(name, () => this.program.link(name, source.path, path));
  }

  notice({ chunk }: Binding): void {
    this.followed.add(chunk);
  }

  isBase(member: string): boolean {
    return BASE_MEMBERS.has(member);
  }

  askTarget<T>(key: unknown, ask: (target: Target) => T): T {
    return this.program.answers.ask(key, () => ask(this.program.target));
  }

  stringOfMacro(target: Target, header: string, macro: string): string | null {
    const { files, units } = this.program;
    const source = files.get(`${units.folderFor(target)}/${header}`);
    if (!source) return null;
    const use = tokenOf('name', macro, { source, offset: source.text.length });
    const tokens = new Expansion(units.of(source, target).preprocessor.macros).expand([use]);
    return tokens.every(({ kind }) => kind === 'string')
      ? tokens.map(({ text }) => unquoted(text)).join('')
      : null;
  }

  classNamed(name: Text | string): Class | null {
    return this.program.answers.ask(`type ${typeof name === 'string' ? name : name.text}`, () =>
      this.lookUp(name),
    );
  }

  miss(site: Site, why: string, part: string, kind: Gap['kind'] = 'computed'): void {
    const { gaps, title, within } = this.work;
    if (!gaps.some((gap) => gap.site.source === site.source && gap.site.offset === site.offset))
      gaps.push({
        site,
        within,
        kind,
        why,
        what: `${part} of ${title}`,
        through: [...this.interpreter.running],
      });
  }

  /** What cannot be read ends this one step, and is noted. */
  attempt<T>(work: Work, site: Site, guard: Guard, step: () => T): T | undefined {
    const outer = this.work;
    this.work = work;
    try {
      return this.interpreter.task(site, guard, step);
    } catch (error) {
      // The limits of nesting and of calls each leave room on the stack, but not both at once.
      if (error instanceof RangeError)
        this.miss(site, pastLimit('nesting'), 'the declarations', 'unreadable');
      else if (error instanceof UnreadableC && error.site.source.path.endsWith('.m'))
        this.miss(error.site, 'it is in Objective-C', 'the declarations');
      else if (error instanceof UnreadableC)
        this.miss(error.site, error.message, 'the declarations', 'unreadable');
      else throw error;
      return undefined;
    } finally {
      this.work = outer;
    }
  }

  registeredBy(unit: Unit): Registered {
    const variants = this.registered.get(unit) ?? this.registered.set(unit, []).get(unit)!;
    return this.program.answers.remember(variants, () => {
      const { source } = unit.preprocessor;
      const registered: Work['registered'] = { types: [], expired: [], gaps: [], source };
      const work = { gaps: registered.gaps, title: `'${source.name}'`, within: source, registered };
      const uses = this.attempt(work, { source, offset: 0 }, UNGUARDED, () => unit.constructingUses()) ?? [];
      for (const part of unit.parts) {
        const { fault } = outlineOf(part);
        if (fault)
          this.attempt(work, { source, offset: 0 }, UNGUARDED, () =>
            this.miss(
              { source: part, offset: fault.offset },
              fault.message,
              'the declarations',
              'unreadable',
            ),
          );
      }
      for (const { chunk, guard } of uses)
        this.attempt(work, chunk, guard, () => this.construct(unit.bindingsOf(chunk), registered));
      return registered;
    });
  }

  private construct(
    bindings: readonly Binding[],
    { types, expired, source }: NonNullable<Work['registered']>,
  ): void {
    const count = types.length;
    for (const binding of bindings)
      if (binding.definition.is === 'function' && binding.definition.isConstructor)
        this.interpreter.run(binding, []);
    if (types.length > count) return;
    for (const binding of bindings) {
      const info = binding.definition.is === 'variable' ? structOf(this.interpreter.valueOf(binding)) : null;
      if (textOf(info?.get('name'))?.endsWith(MACHINE_SUFFIX))
        expired.push(registrationOf(info!, source, this.interpreter.guard));
    }
  }

  register(info: Aggregate | null, { token, evaluator }: Call): void {
    const { registered } = this.work;
    if (!info || !stringOf(info.get('name')))
      this.miss(info?.site ?? token, 'its name is computed as QEMU runs', 'a type');
    else registered?.types.push(registrationOf(info, registered.source, both(evaluator.guard, info.guard)));
  }

  /** Adds entries of `GlobalProperty` to the machine type that is being made. */
  keep(entries: Value | undefined, count: number, { token }: Call): void {
    if (!(entries instanceof Pointer)) return this.miss(token, 'the array is not known', 'the defaults');
    this.work.compat?.push(...compatValuesAt(entries, count));
  }

  makeClass(registration: Registration, parent: Class | null): Class {
    const { name, info, site } = registration;
    const own = structsAt(info.get('interfaces')).flatMap(
      (entry) => textOf(entry.get('type') ?? entry.get(0)) ?? [],
    );
    const made: Class = {
      is: 'class',
      registration,
      by: name,
      lineage: [],
      fields: parent?.fields.copy() ?? new Aggregate(),
      properties: new Map(registration.properties?.map((property) => [property.name, property])),
      interfaces:
        own.length === 0 && parent ? parent.interfaces : new Set([...(parent?.interfaces ?? []), ...own]),
      compat: [],
      gaps: [],
      instances: [],
    };
    made.lineage.push(made, ...(parent?.lineage ?? []));
    made.fields.meaning = made;
    made.fields.entries.delete(CLASS_MEMBERS.properties);
    const work = {
      gaps: made.gaps,
      title: `type '${name}'`,
      within: registration.source,
      compat: made.compat,
    };
    const args = [pointerTo(made.fields), info.get('class_data') ?? 0];
    const inits = [
      ...made.lineage.slice(1).map((each) => each.registration.info.get('class_base_init')),
      info.get('class_init'),
    ];
    for (const init of inits)
      if (init) this.attempt(work, site, UNGUARDED, () => this.start(init, args, site));
    const listed = made.fields.get(CLASS_MEMBERS.properties);
    if (listed instanceof Pointer && made.lineage.some(({ by }) => by === TYPES.device))
      this.attempt(work, site, UNGUARDED, () =>
        this.calls.addStructs(made, structsAt(listed), {
          args: [],
          token: tokenOf('name', name, site),
          evaluator: this.interpreter,
        }),
      );
    return made;
  }

  private start(routine: Value, args: readonly Value[], site: Site): void {
    if (truthOf(routine) === null)
      this.miss(site, 'a function that initializes it is not known', 'the properties');
    else this.interpreter.call(routine, args);
  }

  instanceAt(fields: Aggregate, type: Text | string): Instance {
    const by = typeof type === 'string' ? type : type.text;
    return (fields.meaning = {
      is: 'instance',
      type,
      by,
      fields,
      properties: new Map(),
      gaps: [],
      isInitialized: false,
      borrowsFrom: new Set<string>(),
    } as const as Instance);
  }

  initialize(instance: Instance): void {
    instance.isInitialized = true;
    const lineage = this.classNamed(instance.type)?.lineage ?? [];
    const work = {
      gaps: instance.gaps,
      title: `type '${nameOf(instance)}'`,
      within: lineage[0]?.registration.source,
    };
    const steps = [
      ...lineage.toReversed().map((each) => [each, 'instance_init'] as const),
      ...lineage.map((each) => [each, 'instance_post_init'] as const),
    ];
    for (const [{ registration }, member] of steps) {
      const init = registration.info.get(member);
      instance.by = registration.name;
      if (init)
        this.attempt(work, registration.site, UNGUARDED, () =>
          this.start(init, [pointerTo(instance.fields)], registration.site),
        );
    }
  }
}

function registrationOf(info: Aggregate, source: SourceText, guard: Guard): Registration {
  const { text, token } = stringOf(info.get('name'))!;
  const parent = stringOf(info.get('parent'));
  // The strings may be buffers that are used again.
  return {
    name: text,
    parent: parent && new Text(parent.text, parent.token),
    info: info.copy(),
    source,
    site: token,
    guard: both(guard, token.guard),
    classes: [],
  };
}
