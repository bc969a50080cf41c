// QEMU's other roots, where a command was given only the monitor's schema.
import { posix } from 'node:path';
import { InputError } from '../../base/diagnostic.js';
import { loadSide, topOf, type Side } from '../../project/side.js';
import { labelOf, locate, type Located } from '../../project/tree-path.js';
import { QEMU_ROOTS } from '../../qemu/roots.js';
import { gapOf, type Gap } from './evolution.js';

export function rootsBeside(sides: readonly Side[]): Located[] {
  const side = sides.find((each) => topOf(each) !== null);
  if (!side) return [];
  return QEMU_ROOTS.slice(1).flatMap((name) => {
    const path = posix.join(topOf(side)!, name);
    const file = sides.some(({ root }) => posix.normalize(root.path) === path) ? null : side.tree.read(path);
    return !file || 'cause' in file ? [] : locate(side, file);
  });
}

/** Says that they were not looked at for something. */
export function leftOut(what: string, roots: readonly Located[]): Gap[] {
  const labels = roots.map((each) => labelOf(each, each.root.name)).join(' and ');
  return roots.length === 0 ? [] : [gapOf(what, `'--preset qemu' also takes ${labels}`)];
}

/** A root that nobody named stops nothing if it cannot be read. */
export function loadBeside(roots: readonly Located[]): { sides: Side[]; gaps: Gap[] } {
  const gaps: Gap[] = [];
  const sides = roots.flatMap((root) => {
    try {
      const side = loadSide(root);
      return side.analysis ? side : [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      gaps.push(gapOf(labelOf(root, root.root.name), `it cannot be read: ${error.message.split('\n')[0]}`));
      return [];
    }
  });
  return { sides, gaps };
}
