// Runs the built tool over QEMU's data, and prints what differs. docs/development.md describes the folder.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { absenceTrials } from './absent.js';
import { clientTrials } from './clients.js';
import { errorTrials } from './errors.js';
import { frontEndTrials } from './front-end.js';
import { commentTrials } from './generator.js';
import { headingTrials } from './headings.js';
import { historyTrials } from './history.js';
import { introspectionTrials } from './introspection.js';
import { machineTrials } from './machines.js';
import { nameTrials } from './names.js';
import { outsideTrials } from './outside.js';
import { releaseTrials } from './releases.js';
import { retirementTrials } from './retirements.js';
import { ledgerTrials, reviewTrials } from './review.js';
import { sourceTrials } from './source.js';
import { timelineTrials } from './timeline.js';
import type { Trial } from './tool.js';
import { upgradeTrials } from './upgrade.js';
import { usageTrials } from './usages.js';

const FOLDER = { type: 'string' } as const;
const { values: options, positionals } = parseArgs({
  options: {
    captures: FOLDER,
    clone: FOLDER,
    emulators: FOLDER,
    generator: FOLDER,
    projects: FOLDER,
    only: { type: 'string' },
  },
  allowPositionals: true,
});
const data = positionals[0] ?? '../shared/qemu';
if (!existsSync(join(data, 'releases'))) {
  console.error(
    `There is no ${join(data, 'releases')}. Usage: npm run conformance -- FOLDER [--clone CLONE] [--captures|--emulators|--projects FOLDER] [--generator SCRIPT] [--only WORD]`,
  );
  process.exit(2);
}

const trials = [
  ...releaseTrials(data),
  ...introspectionTrials(data),
  ...frontEndTrials(data),
  ...upgradeTrials(data, options.generator),
  ...commentTrials(options.generator),
  ...machineTrials(data),
  ...timelineTrials(data, options),
  ...sourceTrials(options),
  ...nameTrials(data),
  ...usageTrials(data),
  ...clientTrials(join(data, '../clients'), options.projects),
  ...errorTrials(join(data, '../clients/errors.tsv')),
  ...headingTrials(options.clone),
  ...historyTrials(options.clone),
  ...outsideTrials(data, options.clone),
  ...reviewTrials(data, options.clone),
  ...ledgerTrials(data, options.clone),
  ...(options.emulators === undefined
    ? []
    : [...retirementTrials(options.emulators), ...absenceTrials(options.emulators)]),
].filter(({ group }) => group.includes(options.only ?? ''));
if (trials.length === 0) {
  console.error(`No group of checks has '${options.only}' in its name.`);
  process.exit(2);
}
const waiting = trials.values();
const failed = new Set<Trial>();

async function work(): Promise<void> {
  for (const trial of waiting) {
    const differences = await trial.run().catch((error: unknown) => [String(error)]);
    for (const difference of differences) console.log(`${trial.name}: ${difference}`);
    if (differences.length > 0) failed.add(trial);
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
for (const group of new Set(trials.map((trial) => trial.group))) {
  const all = trials.filter((trial) => trial.group === group);
  console.log(`${all.filter((trial) => !failed.has(trial)).length} of ${all.length} agree: ${group}`);
}
console.log(`${trials.length - failed.size} passed, ${failed.size} failed`);
process.exitCode = failed.size > 0 ? 1 : 0;
