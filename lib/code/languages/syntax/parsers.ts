// Loads a parser when the first file needs it. They are no part of the bundles, so no other command pays for them.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import type { LRParser } from '@lezer/lr';
import type Prism from 'prismjs';

/** The build puts each parser into this folder beside the bundles. */
export const PARSERS_FOLDER = 'parsers';

const GRAMMARS = [
  '@lezer/python',
  '@lezer/go',
  '@lezer/cpp',
  '@lezer/rust',
  '@lezer/java',
  '@lezer/javascript',
] as const;
export type Grammar = (typeof GRAMMARS)[number];

/** The packages that are loaded whole. */
export interface Packages extends Record<Grammar, { readonly parser: LRParser }> {
  readonly yaml: typeof import('yaml');
  readonly saxes: typeof import('saxes');
}
export const PACKAGES: readonly (keyof Packages)[] = ['yaml', 'saxes', ...GRAMMARS];

export const prismModule = (name: string): string => `prismjs/components/prism-${name}.min.js`;

/** The name under which the build keeps a module. */
export function packedName(module: string): string {
  return `${module.replace(/^.*\/|\.min\.js$/g, '')}.cjs`;
}

/** The packed copy; or the installed package, where the source runs unbuilt. */
function pathOf(module: string): string {
  const packed = fileURLToPath(new URL(`${PARSERS_FOLDER}/${packedName(module)}`, import.meta.url));
  return existsSync(packed) ? packed : createRequire(import.meta.url).resolve(module);
}

const packages = new Map<string, unknown>();

export function loadPackage<Name extends keyof Packages>(name: Name): Packages[Name] {
  if (!packages.has(name)) packages.set(name, createRequire(import.meta.url)(pathOf(name)));
  return packages.get(name) as Packages[Name];
}

/** Prism's files talk through global variables. Here those are parameters, so a host's own Prism is left alone. */
function runPrism(name: string, variables: Readonly<Record<string, unknown>>): void {
  const filename = pathOf(prismModule(name));
  const run = compileFunction(readFileSync(filename, 'utf8'), Object.keys(variables), { filename });
  run(...Object.values(variables));
}

let prism: typeof Prism | undefined;
const grammars = new Set<string>();

/** Prism with these grammars, each of which may extend those before it. */
export function loadPrism(names: readonly string[]): typeof Prism {
  if (!prism) {
    const module = { exports: {} };
    runPrism('core', { module, global: undefined, window: undefined, document: undefined });
    prism = module.exports as typeof Prism;
  }
  for (const name of names) if (grammars.size < grammars.add(name).size) runPrism(name, { Prism: prism });
  return prism;
}
