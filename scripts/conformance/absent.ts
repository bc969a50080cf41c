// Gives each real emulator the names that its target has in some release, and that the timeline calls absent from this one.
import { join } from 'node:path';
import { namesOf, type Kind } from '../../lib/qemu/timeline/lookup.js';
import { packagedTable } from '../../lib/qemu/timeline/table.js';
import { everyTarget } from '../../lib/qemu/timeline/targets.js';
import { versionOfRelease } from '../../lib/qemu/version.js';
import { statusOf } from '../../lib/releases/life/status.js';
import { releasesIn, start } from './emulator.js';
import type { Trial } from './tool.js';

interface Attempt {
  readonly words: (name: string) => string[];
  /** What QEMU says of a name that it does not have. */
  readonly unknown: RegExp;
}

const doubled = (name: string): string => name.replaceAll(',', ',,');

const ATTEMPTS: Readonly<Partial<Record<Kind, Attempt>>> = {
  machine: { words: (name) => ['-machine', doubled(name)], unknown: /unsupported machine type/ },
  'cpu-model': { words: (name) => ['-machine', 'none', '-cpu', name], unknown: /unable to find CPU model/ },
  device: {
    words: (name) => ['-machine', 'none', '-device', doubled(name)],
    unknown: /not a valid device model name|expects a non-abstract device type/,
  },
};

async function namesTaken(program: string, release: string, target: string): Promise<string[]> {
  const taken: string[] = [];
  for (const [kind, { words, unknown }] of Object.entries(ATTEMPTS) as [Kind, Attempt][]) {
    const isAbsent = (name: string): boolean =>
      ['gone', 'later'].includes(
        statusOf({ kind, owner: '', name }, { version: versionOfRelease(release), target }).state,
      );
    for (const name of namesOf({ kind, target }).filter(isAbsent)) {
      const { said } = await start(program, ['-nodefaults', ...words(name)]);
      if (!unknown.test(said)) taken.push(`it has the ${kind} '${name}': ${said.slice(-120)}`);
    }
  }
  return taken;
}

export function absenceTrials(folder: string): Trial[] {
  return everyTarget(packagedTable()).flatMap((target) =>
    releasesIn(folder, `qemu-system-${target}`).map((release) => {
      const program = join(folder, release, `qemu-system-${target}`);
      return {
        group: 'emulators that have no name which the timeline calls absent',
        name: program,
        run: () => namesTaken(program, release, target),
      };
    }),
  );
}
