import { existsSync } from 'node:fs';
import { dirname, join, posix, relative, resolve } from 'node:path';
import { inputError } from '../base/diagnostic.js';
import { findUpwards } from '../base/folder.js';
import { TARGET_SYMBOL, TYPES_PRINTED, TYPES_READ } from '../qemu/preset.js';
import { QEMU_ROOTS, USUAL_ROOTS } from '../qemu/roots.js';
import type { Direction } from '../wire/model.js';
import type { Config } from './config.js';
import { entryOf, type Entry } from './entries.js';
import { topOf, type Side } from './side.js';

export const PRESETS = ['qemu', 'qemu-full'] as const;
export type Preset = (typeof PRESETS)[number];

function entriesOf(seen: typeof TYPES_READ, direction: Direction): Entry[] {
  return Object.values(seen).flatMap((types) =>
    types.map((names) => ({ ...entryOf([names].flat(), direction), optional: true })),
  );
}

/** The outermost folder around `start`, within its repository, that holds a schema. */
function projectAround(start: string): string {
  const top = findUpwards(start, '.git');
  const folders = [resolve(start)];
  while (top !== null && folders[0] !== top) folders.unshift(dirname(folders[0]!));
  const holder = folders.find((folder) => USUAL_ROOTS.some((root) => existsSync(join(folder, root))));
  return relative('.', holder ?? folders[0]!) || '.';
}

/** The keys that `qemu-full` switches on, beside all that `qemu` sets. Each has the value that it has otherwise. */
const FULL_KEYS: Partial<Config> = { devices: undefined, review: undefined, strict: false };

/** The configuration, with the preset's values for what it leaves open. It takes the place of an earlier preset. */
export function withPreset(config: Config, preset: Preset): Config {
  if (!PRESETS.includes(preset))
    throw inputError('usage', `there is no preset '${preset}'; there are ${PRESETS.join(' and ')}`);
  if (config.preset === preset) return config;
  const base = config.preset ? config : withQemuSchemas(config);
  const isTouched = preset === 'qemu-full' || config.preset === 'qemu-full';
  const open = isTouched ? Object.entries(FULL_KEYS).filter(([key]) => !config.keys?.has(key)) : [];
  const values = open.map(([key, otherwise]) => [key, preset === 'qemu-full' || otherwise] as const);
  return { ...base, ...Object.fromEntries(values), preset };
}

function withQemuSchemas(config: Config): Config {
  const entries = [...entriesOf(TYPES_READ, 'send'), ...entriesOf(TYPES_PRINTED, 'receive')];
  return {
    ...config,
    roots: config.roots ?? {
      folder: projectAround(dirname(config.file ?? '.')),
      schemas: QEMU_ROOTS,
      optional: true,
    },
    entries: config.entries?.length === 0 ? [] : [...entries, ...(config.entries ?? [])],
    levels: new Map([['feature-removed', 'breaking'], ...config.levels]),
    conditional: config.keys?.has('conditional') ? config.conditional : 'warn',
    unreleased: config.unreleased ?? 'pass',
    variants: TARGET_SYMBOL,
  };
}

/** Whether it is the monitor's schema, with the guest agent's beside it. */
export function looksLikeQemu(side: Side): boolean {
  const top = topOf(side);
  return top !== null && !('cause' in side.tree.read(posix.join(top, QEMU_ROOTS[1]!)));
}
