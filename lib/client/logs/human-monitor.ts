import { appearancesOf } from '../../qemu/timeline/lookup.js';

/** Whether a line starts with a command that the human monitor of some release has. */
export function isHumanCommand(line: string): boolean {
  const name = /^[a-z?][\w-]*(?=\s|$)/.exec(line)?.[0];
  return name !== undefined && (appearancesOf({ kind: 'hmp' }, name)?.releases.length ?? 0) > 0;
}
