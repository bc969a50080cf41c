import { posix } from 'node:path';
import { ALWAYS, symbol } from '../../../base/condition/formula.js';
import { ASSUMED_TARGET } from '../../../qemu/source/assumed.js';
import { BUILD_FILE, RUST_FILE } from '../../../qemu/source/layout.js';
import {
  boardFolder,
  DEVICE_LIST,
  FORMER_ACCELERATORS,
  formerArchitecture,
  FORMERLY_BIG_ENDIAN,
  targetFiles,
} from '../../../qemu/source/symbols.js';
import { architectureOf } from '../../../qemu/timeline/releases.js';
import type { Files } from '../files.js';
import { Kconfig } from './kconfig.js';
import { makeLists } from './make.js';
import { acceleratorsIn, mesonLists } from './meson.js';
import type { Lists, Route } from './routes.js';
import { Target, type TargetFacts } from './target.js';

function factsOf(files: Files, name: string, devices: string): TargetFacts {
  const text = targetFiles(name).flatMap((path) => files.get(path)?.text ?? [])[0];
  const settings = new Map(
    Array.from(text?.matchAll(/^(TARGET_\w+)\s*=\s*(\w+)/gm) ?? [], ([, key, value]) => [key!, value!]),
  );
  const architecture = settings.get('TARGET_ARCH') ?? formerArchitecture(name);
  const base =
    settings.get('TARGET_BASE_ARCH') ?? (text === undefined ? architectureOf(architecture) : architecture);
  const symbols = new Map([...settings].map(([key, value]) => [key, value === 'y' ? 1 : Number(value) || 0]));
  for (const each of [architecture, base]) symbols.set(`TARGET_${each.toUpperCase()}`, 1);
  const isBig =
    text === undefined
      ? FORMERLY_BIG_ENDIAN.test(name)
      : settings.has('TARGET_BIG_ENDIAN') || settings.has('TARGET_WORDS_BIGENDIAN');
  for (const key of ['TARGET_BIG_ENDIAN', 'TARGET_WORDS_BIGENDIAN']) symbols.set(key, Number(isBig));
  return { name, architecture, base, symbols, devices };
}

/** The ways in which a tree can be built. */
export class Build {
  readonly targets = new Map<string, Target>();
  readonly kconfig: Kconfig;
  /** Tells of each accelerator's symbol whether some host gives it to a target. */
  readonly accelerators: ReadonlyMap<string, (target: string) => boolean>;
  private readonly routes = new Map<string, readonly Route[]>();
  private readonly rusty = new Map<Target, Target>();
  private readonly isConfigured: boolean;
  /** Where two trees are compared, that of OLD. */
  former: Build | null = null;
  private lists: Lists | undefined;

  constructor(private readonly files: Files) {
    for (const { path } of files.matching(BUILD_FILE)) {
      const [, former, name = former] = DEVICE_LIST.exec(path) ?? [];
      if (name !== undefined) this.targets.set(name, new Target(this, factsOf(files, name, path), false));
    }
    this.isConfigured = this.targets.size > 0;
    if (!this.isConfigured)
      this.targets.set(ASSUMED_TARGET, new Target(this, factsOf(files, ASSUMED_TARGET, ''), false));
    this.kconfig = new Kconfig(files);
    const listed = acceleratorsIn(files.get('meson.build')?.text ?? '');
    this.accelerators = new Map<string, (target: string) => boolean>(
      listed.has('KVM')
        ? [...listed].map(([name, targets]) => [`CONFIG_${name}`, (target) => targets.has(target)])
        : Object.entries(FORMER_ACCELERATORS).map(([name, targets]) => [
            `CONFIG_${name}`,
            (target) => targets.test(target),
          ]),
    );
  }

  withRust(target: Target): Target {
    if (!target.hasRust && !this.rusty.has(target))
      this.rusty.set(target, new Target(this, target.facts, true));
    return this.rusty.get(target) ?? target;
  }

  isPerTarget(name: string): boolean {
    return name.startsWith('TARGET_') || this.kconfig.devices.has(name) || this.accelerators.has(name);
  }

  routesOf(path: string): readonly Route[] {
    if (!this.isConfigured || path === this.files.assumed?.bases.path)
      return [{ when: ALWAYS, module: null }];
    let routes = this.routes.get(path);
    if (!routes)
      this.routes.set(
        path,
        (routes = RUST_FILE.test(path)
          ? this.crateRoutes(path)
          : (this.lists ??= this.readLists()).routesOf(path)),
      );
    return routes;
  }

  /** In the making of 5.2, the folders went over to Meson one by one. */
  private readLists(): Lists {
    if (!this.files.paths.has('hw/Makefile.objs')) return mesonLists(this.files);
    const folders = [...this.targets.values()].flatMap(({ name, base }) => [base, boardFolder(name, base)]);
    return makeLists(this.files, [...new Set(folders)]);
  }

  /** A crate is built whole. */
  private crateRoutes(path: string): Route[] {
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) {
      const text = this.files.get(`${folder}/meson.build`)?.text;
      if (text !== undefined)
        return Array.from(text.matchAll(/\bwhen:\s*'(CONFIG_\w+)'/g), ([, name]) => ({
          when: symbol(name!),
          module: null,
        }));
    }
    return [];
  }
}
