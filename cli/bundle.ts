import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export interface Bundle {
  readonly script: Script;
  readonly run: (args: readonly string[]) => Promise<void>;
  /** Not part of `run`, since bytecode that is saved after V8's flags have changed is refused. */
  readonly tune: (command: string | undefined) => void;
}

/** These commands run in hooks and builds or must answer at once, so each has a small bundle beside `cli`, which has all. */
export const OWN_BUNDLES = ['check', 'explain', 'gen', 'scan', 'supports'];

/** More bytecode for `check`, with that of the reader of C. To load it would slow a check of the schema alone. */
export const WIDE_CHECK = 'check-devices';

type Require = (name: string) => unknown;
type Wrapper = (module: object, require: Require, folder: string) => void;

/** These take Node several milliseconds each to load, and many runs need none of them. */
const SLOW_MODULES = [
  'node:child_process',
  'node:crypto',
  'node:os',
  'node:tty',
  'node:worker_threads',
  'node:zlib',
];

/** Node must compile a module anew once V8's flags have changed, so these are loaded before that. */
export function loadModulesOfScan(load: Require): void {
  for (const name of ['node:child_process', 'node:crypto', 'node:os', 'node:worker_threads']) load(name);
}

function deferring(require: Require): Require {
  const lazily = (name: string): object =>
    new Proxy({}, { get: (_, key) => (require(name) as Record<PropertyKey, unknown>)[key] });
  return (name) => (SLOW_MODULES.includes(name) ? lazily(name) : require(name));
}

/** Runs a bundle, which is one function, from its bytecode if that is given. */
export function loadBundle(path: string, require: Require, cachedData?: Buffer): Bundle {
  const script = new Script(readFileSync(path, 'utf8'), { filename: path, cachedData });
  const module = { exports: {} as Omit<Bundle, 'script'> };
  (script.runInThisContext() as Wrapper)(module, deferring(require), dirname(path));
  return { script, run: module.exports.run, tune: module.exports.tune };
}
