// The files of the table, and the words in them. docs/timeline.md describes each column.

/** The columns of each file. Every line ends in one more: the releases that have the fact. */
export const COLUMNS = {
  monitor: 'command, event, type, part or uses; then the columns of that kind',
  agent: 'command, event, type, part or uses; then the columns of that kind',
  options: 'option, argument, listed, architectures, condition',
  hmp: 'command, alias of, arguments, flags, condition',
  'agent-options': 'option, argument, long form, condition',
  parameters: 'group, parameter, type',
  targets: 'target, how its names were measured, flags',
  types: 'type, kind, parent, flags',
  aliases: 'alias, device',
  machines: 'machine type, alias of, flags',
  'cpu-models': 'CPU model, type, flags',
  properties: 'type, property, label, default, values',
  needs: 'type, condition, switches, libraries, module',
  misread: 'kind, name, what the source showed where a binary did not',
  unsure: 'kind, name',
} as const;

export type FactFile = keyof typeof COLUMNS;
export type SchemaFile = 'monitor' | 'agent';

/** The kinds of name that an emulator lists. */
export const LISTED_KINDS = ['device', 'machine', 'cpu-model', 'object', 'accelerator'] as const;
export type ListedKind = (typeof LISTED_KINDS)[number];

/** Has a line for each release: its name, the files that were measured for it, and the commit that was read. */
export const RELEASES_FILE = 'releases';

/** The mark of what a doc comment calls deprecated. No feature has brackets in its name. */
export const DEPRECATED_IN_TEXT = '(deprecated)';

/** Stands between a mark and its condition. */
export const MARK_IF = ' if ';

/** The label of a property that a type lacks although its parent has it. */
export const NOT_INHERITED = '(none)';

/** The label of a property that only the source shows. */
export const UNKNOWN_LABEL = 'unknown';

/** The label of a property that takes a PCI slot and function, which QEMU labels `int32` or `str`. */
export const PCI_ADDRESS_LABEL = 'pci-address';

/** A column that lists words. */
export function wordsIn(column: string): string[] {
  return column === '' ? [] : column.split(',');
}
