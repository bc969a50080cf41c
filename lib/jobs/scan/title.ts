// What a use is called in a report.
import type { Spot } from '../../client/code/sighting.js';
import { isUnknown } from '../../machine/command-line/word.js';
import type { Objection } from '../../machine/objection.js';
import type { TermKind } from '../../qemu/retirements/retirement.js';
import type { ScanName } from './result.js';

const NOUNS: Readonly<Partial<Record<TermKind, string>>> = {
  'device-property': 'property',
  'machine-property': 'property',
  'cpu-property': 'property',
  'object-property': 'property',
  'accelerator-property': 'property',
  machine: 'machine type',
  'cpu-model': 'CPU model',
  hmp: 'monitor command',
  'hmp-argument': 'argument',
  'agent-option': "guest agent's option",
  'agent-command': "guest agent's command",
  'event-member': 'member',
};

export function isShortForm({ retirement }: Objection): boolean {
  return retirement?.matchers.some(({ when, names }) => when === 'no-value' && names.includes('*')) ?? false;
}

/** Null where the file does not name it. The finder may have tried the property on a device of its own choice. */
export function ownerOf({ term }: Objection, { option }: Spot): string | null {
  if (!term?.owner || isUnknown(term.owner)) return null;
  const isMadeUp = term.kind === 'device-property' && option?.argument?.offsetAt(0) === -1;
  const isDefault =
    term.kind === 'machine-property' && /^(?!type=)[\w.-]+=(?!.*,type=)/.test(option?.argument?.value ?? '');
  return isMadeUp || isDefault ? null : term.owner;
}

export function titleOfName({ kind, name, owner }: ScanName): string {
  return `${NOUNS[kind as TermKind] ?? kind} '${name}'${owner === null ? '' : ` of '${owner}'`}`;
}

export function titleOf(objection: Objection, spot: Spot): string {
  const { name } = spot;
  const { term, retirement, entity, path } = objection;
  const known = ownerOf(objection, spot);
  const owner = known === null ? '' : ` of '${known}'`;
  if (isShortForm(objection)) return `short-form boolean '${name}'${owner}`;
  // Then it is not the name that went, but a value or a combination.
  if (retirement?.matchers.some(({ values, when, machines, beside }) => values ?? when ?? machines ?? beside))
    return retirement.title;
  if (!term) return name === entity ? `'${name}'` : `'${name}' in ${path}`;
  if (term.value === name && !term.name.endsWith(name)) return `value '${name}' of '${term.name}'${owner}`;
  return `${NOUNS[term.kind] ?? term.kind} '${term.name}'${owner}`;
}
