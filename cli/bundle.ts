import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export interface Bundle {
  readonly script: Script;
  readonly main: (args: readonly string[]) => void;
}

type Wrapper = (module: object, require: NodeJS.Require, folder: string) => void;

/** Runs the bundled `main.ts` as a CommonJS module, from its bytecode if that is given. */
export function loadBundle(path: string, require: NodeJS.Require, cachedData?: Buffer): Bundle {
  const script = new Script(`(function (module, require, __dirname) {${readFileSync(path, 'latin1')}\n})`, {
    filename: path,
    cachedData,
  });
  const module = { exports: {} as Pick<Bundle, 'main'> };
  (script.runInThisContext() as Wrapper)(module, require, dirname(path));
  return { script, main: module.exports.main };
}
