import {
  all,
  ALWAYS,
  and,
  any,
  NEVER,
  not,
  symbol,
  symbolsOf,
  type Condition,
} from '../../../base/condition/formula.js';
import { simplify } from '../../../base/condition/logic.js';
import {
  ALWAYS_DEFINED,
  boardFolder,
  BOARDS_NEED,
  NEVER_DEFINED,
  RUST_SYMBOL,
  UNUSUAL,
  USUAL,
} from '../../../qemu/source/symbols.js';
import { RUST_FILE } from '../../../qemu/source/layout.js';
import type { Needs } from '../../catalog/declaration.js';
import { both, either, IMPOSSIBLE, optional, unless } from '../c/guards.js';
import { UNGUARDED, type Guard } from '../c/tokens.js';
import type { Build } from './build.js';

/** What the build says of a target. */
export interface TargetFacts {
  readonly name: string;
  /** Such as `mips64` and `mips`, for `mips64el`. */
  readonly architecture: string;
  readonly base: string;
  /** Its `TARGET_` symbols. */
  readonly symbols: ReadonlyMap<string, number>;
  /** The path of its list of devices. */
  readonly devices: string;
}

/** As if the target's list of devices said `n` to none. */
const UNDENIED = 'undenied';

/** One system emulator with its default devices, on any host and with any library. */
export class Target {
  readonly name: string;
  readonly base: string;
  private readonly compiled = new Map<string, Guard>();
  private readonly solvers = new Map<string, (name: string) => boolean>();
  /** The host's symbols that some device has been found to ask about. */
  private readonly asked = new Set<string>();
  private settings: ReadonlyMap<string, Condition> | undefined;

  constructor(
    private readonly build: Build,
    readonly facts: TargetFacts,
    readonly hasRust: boolean,
  ) {
    ({ name: this.name, base: this.base } = facts);
  }

  /** With one of the host's symbols off, or `UNDENIED`. */
  private solver(lacking = ''): (name: string) => boolean {
    if (this.solvers.has(lacking)) return this.solvers.get(lacking)!;
    const { kconfig } = this.build;
    const given = (name: string): boolean | undefined => {
      if (name === `CONFIG_${this.facts.architecture.toUpperCase()}`) return true;
      if (name.startsWith('CONFIG_TARGET_'))
        return Boolean(this.facts.symbols.get(name.slice('CONFIG_'.length)));
      if (kconfig.devices.has(name)) return undefined;
      this.asked.add(name);
      // Any host counts for an accelerator, since its devices differ from the others' in name.
      return (
        name !== lacking &&
        (this.build.accelerators.has(name) ? this.symbol(name) !== IMPOSSIBLE : this.symbol(name).isUsual)
      );
    };
    const all = (this.settings ??= kconfig.settingsIn(this.facts.devices));
    const settings = lacking === UNDENIED ? new Map([...all].filter(([, value]) => value !== NEVER)) : all;
    this.solvers.set(lacking, kconfig.solver(settings, given));
    return this.solvers.get(lacking)!;
  }

  /** The builds of the target that define a symbol. */
  symbol(name: string): Guard {
    const fixed = (isOn: unknown): Guard => (isOn ? UNGUARDED : IMPOSSIBLE);
    if (name.startsWith('arch:')) return fixed(name === `arch:${this.base}`);
    if (name.startsWith('boards:')) return fixed(name === `boards:${boardFolder(this.name, this.base)}`);
    if (name.startsWith('TARGET_')) return fixed(this.facts.symbols.get(name));
    if (name === RUST_SYMBOL) return fixed(this.hasRust);
    if (this.build.kconfig.devices.has(name)) {
      if (this.solver()(name)) return UNGUARDED;
      return this.isOnRequest(name) ? optional(name, false) : IMPOSSIBLE;
    }
    return this.build.accelerators.get(name)?.(this.name) === false ? IMPOSSIBLE : hostSymbol(name);
  }

  /** Of a device that is off. One that has gone off since the former build is lost, and not there on request. */
  private isOnRequest(name: string): boolean {
    const { former, kconfig } = this.build;
    const before = former?.targets.get(this.name);
    if (before?.solver()(name)) return false;
    // A device is often removed some commits after the last board that had it, and so was in the last release.
    if (former?.kconfig.isOrphan(name)) return kconfig.mayBeOn(name, this.solver());
    return [...this.settings!.values()].includes(NEVER) && this.solver(UNDENIED)(name);
  }

  guardOf(condition: Condition): Guard {
    switch (condition.op) {
      case 'constant':
        return condition.value ? UNGUARDED : IMPOSSIBLE;
      case 'symbol':
        return condition.opaque ? { needs: condition, isUsual: true } : this.symbol(condition.name);
      case 'not':
        return unless(this.guardOf(condition.operand));
      case 'all':
        return condition.operands.reduce(
          (guard, each) => (guard === IMPOSSIBLE ? guard : both(guard, this.guardOf(each))),
          UNGUARDED,
        );
      case 'any':
        return condition.operands.reduce((guard, each) => either(guard, this.guardOf(each)), IMPOSSIBLE);
    }
  }

  /** The builds that compile a file. */
  compiles(path: string): Guard {
    let guard = this.compiled.get(path);
    if (!guard)
      this.compiled.set(path, (guard = this.guardOf(any(this.build.routesOf(path).map(({ when }) => when)))));
    return guard;
  }

  /** Of a name in a file, which stands under `guard` there. The file is null if every build has it. */
  needsOf(path: string | null, guard: Guard): Needs {
    if (path !== null && RUST_FILE.test(path) && !this.hasRust)
      return this.build.withRust(this).needsOf(path, both(optional(RUST_SYMBOL, false), guard));
    const routes = (path === null ? [] : this.build.routesOf(path)).filter(
      ({ when }) => this.guardOf(when) !== IMPOSSIBLE,
    );
    const common = (test: (name: string) => boolean): string[] =>
      [...symbolsOf(routes[0]?.when ?? ALWAYS)].filter(
        (name) => test(name) && routes.every(({ when }) => isNeeded(when, name)),
      );
    const devices = common((name) => this.build.kconfig.devices.has(name));
    const host = [...this.asked].filter(
      (option) =>
        !BOARDS_NEED.has(option) &&
        option !== RUST_SYMBOL &&
        this.solver()(option) &&
        devices.some((device) => this.solver()(device) && !this.solver(option)(device)),
    );
    const options = and(
      withoutLibraries(both(path === null ? UNGUARDED : this.compiles(path), guard).needs),
      all(host.sort().map(symbol)),
    );
    return {
      options: simplify(options) ?? options,
      devices,
      libraries: common((name) => name.startsWith('lib:')).map((name) => name.slice('lib:'.length)),
      module: routes.every(({ module }) => module) ? (routes[0]?.module ?? null) : null,
    };
  }
}

/** For a symbol that is the same on all targets. */
export function hostSymbol(name: string): Guard {
  if (ALWAYS_DEFINED.test(name)) return UNGUARDED;
  return NEVER_DEFINED.test(name) ? IMPOSSIBLE : optional(name, USUAL.test(name) && !UNUSUAL.test(name));
}

function isNeeded(condition: Condition, name: string): boolean {
  if (condition.op === 'symbol') return condition.name === name;
  return condition.op === 'all' && condition.operands.some((operand) => isNeeded(operand, name));
}

/** As it is where all libraries are found. */
function withoutLibraries(condition: Condition): Condition {
  switch (condition.op) {
    case 'constant':
      return condition;
    case 'symbol':
      return condition.name.startsWith('lib:') ? ALWAYS : condition;
    case 'not':
      return withoutLibraries(condition.operand) === ALWAYS
        ? condition
        : not(withoutLibraries(condition.operand));
    case 'all':
    case 'any':
      return (condition.op === 'all' ? all : any)(condition.operands.map(withoutLibraries));
  }
}
