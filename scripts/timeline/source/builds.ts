import { PORTABLE_ACCELERATORS } from '../../../lib/qemu/devices.js';
import { ACCELERATOR_SUFFIX } from '../../../lib/qemu/timeline/hardware.js';
import { compiledFor } from './compiled.js';
import type { Declarations, Declared } from './declared.js';
import { canHold, symbolsFor } from './symbols.js';

/** All the ways in which a release can be built for one target. */
export interface Builds {
  /** Whether one of them compiles it. */
  readonly isPossible: (declared: Declared) => boolean;
  readonly hasKvm: boolean;
}

/** `files` is the release's tree, by path. */
export function buildsOf(
  files: ReadonlyMap<string, string>,
  { types }: Declarations,
  target: string,
): Builds {
  const accelerators = types
    .flatMap(({ name }) =>
      name.endsWith(ACCELERATOR_SUFFIX) ? name.slice(0, -ACCELERATOR_SUFFIX.length) : [],
    )
    .filter((name) => !PORTABLE_ACCELERATORS.includes(name));
  const canBeOn = symbolsFor(files, target, accelerators);
  const [isCompiled, verdicts] = [compiledFor(files, target, canBeOn), new Map<string, boolean>()];
  return {
    isPossible: ({ path, condition }) =>
      canHold(condition, canBeOn) && (verdicts.get(path) ?? verdicts.set(path, isCompiled(path)).get(path)!),
    hasKvm: canBeOn('KVM'),
  };
}
