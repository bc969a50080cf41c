import { posix } from 'node:path';
import type { Trail } from '../../releases/lives/lives.js';
import type { Evolution } from '../../judge/history/evolution.js';
import { COMMAND_TABLE, commandsInTable } from '../../qemu/command-table.js';

/** Lets the life of a command start where a table beside the schema had it, before the schema did. */
export function withRegistrations({ sources }: Evolution): (life: Trail) => Trail {
  const tables: Set<string>[] = [];
  // Once the table is gone, it is not looked for again.
  for (const { tree, root } of sources) {
    const table = tree.read(posix.join(posix.dirname(root.path), COMMAND_TABLE));
    if ('cause' in table) break;
    tables.push(new Set(commandsInTable(table.text)));
  }
  return (life) => {
    let { born } = life;
    while (life.subject === 'command' && tables[born - 1]?.has(life.name)) born--;
    if (born === life.born) return life;
    const start = [
      { release: born, what: 'added' },
      { release: life.born, what: 'entered the schema' },
    ];
    return { ...life, born, events: [...start, ...life.events.slice(1)] };
  };
}
