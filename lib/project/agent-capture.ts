// The capture of a guest agent. The agent tells only which commands it has, so the rest is its release's.
import { ALWAYS } from '../base/condition/formula.js';
import { inputError, startOf, type Diagnostic } from '../base/diagnostic.js';
import { isArray, isObject, type Json } from '../base/json/value.js';
import type { SourceFile } from '../base/tree.js';
import { AGENT_INFO, versionInText } from '../qemu/programs.js';
import { isAhead, releaseOf } from '../releases/life/status.js';
import { wireOfDump } from '../wire/from-dump.js';
import type { Wire, WireCommand } from '../wire/model.js';
import { builtInSide } from './built-in.js';
import { answersIn } from './conversation.js';

/** Commands that take and return anything. */
function openWire(names: readonly string[], file: string): Wire {
  const entries: Json[] = [
    { name: '0', 'meta-type': 'object', members: [] },
    { name: 'any', 'meta-type': 'builtin', 'json-type': 'value' },
    ...names.map((name) => ({ name, 'meta-type': 'command', 'arg-type': '0', 'ret-type': 'any' })),
  ];
  return wireOfDump({ entries, locate: () => startOf(file) });
}

export function readAgentCapture(file: SourceFile): { wire: Wire; warning: Diagnostic } {
  const answers = answersIn(file, (error) => {
    throw error;
  });
  const info = [...answers].find(({ command }) => command === AGENT_INFO.command)?.value;
  const [list, written] = isObject(info) ? [info[AGENT_INFO.list], info['version']] : [];
  if (!isArray(list))
    throw inputError(
      'capture',
      `this capture is damaged: it has no reply to ${AGENT_INFO.command}`,
      startOf(file.name),
    );
  // The agent refuses a command that is turned off, as it does one that it lacks.
  const names = list.flatMap((each) =>
    isObject(each) && each['enabled'] !== false && typeof each['name'] === 'string' ? each['name'] : [],
  );
  const version = typeof written === 'string' ? versionInText(written) : null;
  const release = isAhead(version) ? undefined : releaseOf(version);
  const upstream = release === undefined ? null : builtInSide(release, 'agent').wire;
  const own = openWire([...new Set(names)], file.name);
  const commands = [...own.commands].map(([name, command]): [string, WireCommand] => {
    const known = upstream?.commands.get(name);
    return [name, known ? { ...known, condition: ALWAYS } : { ...command, open: true }];
  });
  const rest = release ? `are taken to be those of upstream's ${release}` : 'are not known';
  return {
    wire: { ...own, commands: new Map(commands), symbols: upstream?.symbols ?? own.symbols },
    warning: {
      severity: 'warning',
      code: 'names-only',
      message: `the guest agent tells only the names of its commands; their arguments and replies ${rest}`,
      at: startOf(file.name),
      notes: [],
    },
  };
}
