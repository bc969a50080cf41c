import { commands } from './commands.js';
import { cpus } from './cpus.js';
import { devices } from './devices.js';
import { humanMonitor } from './human-monitor.js';
import { machines } from './machines.js';
import { members } from './members.js';
import { options } from './options.js';
import { parameters } from './parameters.js';
import { targets } from './targets.js';
import type { Circumstance, Retirement } from './retirement.js';

let all: readonly Retirement[] | undefined;

/** Where several are about one term, the first that refuses it counts, or else the first that deprecates it. */
export function allRetirements(): readonly Retirement[] {
  return (all ??= [
    options,
    targets,
    devices,
    machines,
    cpus,
    commands,
    members,
    humanMonitor,
    parameters,
  ].flatMap((list) => list()));
}

/** For a circumstance that just one retirement has. */
export function retirementOn(circumstance: Circumstance): Retirement {
  return allRetirements().find(({ matchers }) => matchers[0]!.when === circumstance)!;
}
