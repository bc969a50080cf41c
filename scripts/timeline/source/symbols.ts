// Which build symbols can be on for a target, on any host and with any library.
import type { Condition } from '../../../lib/base/condition/formula.js';
import { startOf } from '../../../lib/base/diagnostic.js';
import { parseCExpression } from '../../../lib/language/syntax/conditions.js';
import { architectureOf } from '../../../lib/qemu/timeline/releases.js';

/** Whether some build of the target has a symbol on. It is named with no `CONFIG_`. */
export type CanBeOn = (symbol: string) => boolean;

/** Any symbol can be off, so a negation never rules a build out. */
export function canHold(condition: Condition, canBeOn: CanBeOn): boolean {
  switch (condition.op) {
    case 'constant':
      return condition.value;
    case 'symbol':
      return condition.opaque === true || canBeOn(condition.name.replace(/^CONFIG_/, ''));
    case 'not':
      return true;
    case 'all':
      return condition.operands.every((operand) => canHold(operand, canBeOn));
    case 'any':
      return condition.operands.some((operand) => canHold(operand, canBeOn));
  }
}

/** Turns `symbol` on where all of `needs` hold. Unless it is forced, the symbol's own dependencies must hold too. */
interface Cause {
  readonly symbol: string;
  readonly needs: readonly string[];
  readonly isForced: boolean;
}

interface Configuration {
  /** The symbols that stand for devices and boards. Any other depends on the host. */
  readonly ofDevices: Set<string>;
  readonly causes: Cause[];
  readonly dependencies: Map<string, string[]>;
}

function readKconfig(path: string, text: string, { ofDevices, causes, dependencies }: Configuration): void {
  let current = '';
  for (const line of text.replace(/#.*/g, '').split('\n')) {
    const [, word, rest = '', guard] =
      /^\s*(config|select|imply|default|depends on)\s+(.*?)(?:\s+if\s+(.*))?\s*$/.exec(line) ?? [];
    const needs = guard === undefined ? [] : [guard];
    if (word === 'config') {
      current = rest;
      if (/^(?:hw|target)\//.test(path)) ofDevices.add(current);
    } else if (word === 'depends on') dependencies.set(current, [...(dependencies.get(current) ?? []), rest]);
    else if (word === 'default' && rest === 'y') causes.push({ symbol: current, needs, isForced: false });
    else if (word === 'select' || word === 'imply')
      causes.push({ symbol: rest, needs: [current, ...needs], isForced: word === 'select' });
  }
}

const DEVICE_LISTS = /^(?:default-configs|configs\/devices)\/(?!targets\/).*\.mak$/;
const SETTING = /^CONFIG_(\w+)\s*[?:]?=\s*(.*)/gm;

/** The lists of devices that the target's own list includes, and that list. */
function listsOf(files: ReadonlyMap<string, string>, target: string): string[] {
  const lists = [...files.keys()].filter((path) => DEVICE_LISTS.test(path));
  const named = (name: string): string[] => lists.filter((path) => path.endsWith(`/${name}`));
  const found = new Set([...named(`${target}-softmmu.mak`), ...named(`${target}-softmmu/default.mak`)]);
  // The set grows while it is walked.
  for (const path of found)
    for (const [, name] of files.get(path)!.matchAll(/^include\s+(?:\.\.\/)?(\S+)/gm))
      for (const included of named(name!)) found.add(included);
  return [...found];
}

/** `accelerators` are named as `kvm`. One can be on where the target's own folders have code for it. */
export function symbolsFor(
  files: ReadonlyMap<string, string>,
  target: string,
  accelerators: readonly string[],
): CanBeOn {
  const architecture = architectureOf(target);
  const configuration: Configuration = { ofDevices: new Set(), causes: [], dependencies: new Map() };
  const { ofDevices, causes, dependencies } = configuration;
  for (const [path, text] of files) {
    if (/(?:^|\/)Kconfig[\w.]*$/.test(path)) readKconfig(path, text, configuration);
    if (DEVICE_LISTS.test(path)) for (const [, name] of text.matchAll(SETTING)) ofDevices.add(name!);
  }
  for (const path of listsOf(files, target))
    for (const [, symbol, value] of files.get(path)!.matchAll(SETTING))
      if (value!.trim() !== 'n') causes.push({ symbol: symbol!, needs: [], isForced: true });

  const own = [...files.keys()].filter((path) =>
    new RegExp(`^(?:target|hw)/${architecture}/(?!.*stub).*\\.c$`).test(path),
  );
  const lacking = accelerators
    .filter((name) => !own.some((path) => path.includes(name)))
    .map((name) => name.toUpperCase());
  const names = [target, architecture].map((name) => name.toUpperCase());
  const on = new Set(names);
  const canBeOn: CanBeOn = (symbol) => {
    if (symbol.startsWith('TARGET_')) return names.includes(symbol.slice('TARGET_'.length));
    return on.has(symbol) || !(ofDevices.has(symbol) || lacking.includes(symbol));
  };
  const holds = (text: string): boolean => canHold(parseCExpression(text, startOf('Kconfig')), canBeOn);
  for (let size = -1; size !== on.size;) {
    size = on.size;
    for (const { symbol, needs, isForced } of causes)
      if (!on.has(symbol) && [...needs, ...((!isForced && dependencies.get(symbol)) || [])].every(holds))
        on.add(symbol);
  }
  return canBeOn;
}
