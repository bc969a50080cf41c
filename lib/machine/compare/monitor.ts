import { changeTo, type Comparison } from './change.js';

/** The commands of the human monitor, which only source trees list. */
export function compareMonitor({ old, new: current, changes }: Comparison): void {
  const [before, after] = [old.source?.monitor, current.source?.monitor];
  if (!before || !after) return;
  for (const [name, command] of before) {
    // A short form goes and comes with its command.
    if (after.has(name) || (command.name !== name && !after.has(command.name))) continue;
    changes.push({
      ...changeTo('hmp', name, 'hmp-removed', 'was removed'),
      old: command.at,
      new: current.at,
      witness: { args: ['-monitor', 'stdio'], input: name, fault: `the monitor has no command '${name}'` },
    });
  }
  for (const [name, command] of after) {
    if (before.has(name) || (command.name !== name && !before.has(command.name))) continue;
    changes.push({ ...changeTo('hmp', name, 'hmp-added', 'was added'), old: old.at, new: command.at });
  }
}
