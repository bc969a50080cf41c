// The files of the table, and the words in them. docs/timeline.md describes each column.

/** The columns of each file. Every line ends in one more: the releases that have the fact. */
export const COLUMNS = {
  monitor: 'command, event, type, part or uses; then the columns of that kind',
  agent: 'command, event, type, part or uses; then the columns of that kind',
  options: 'option, argument, listed, architectures, condition',
  hmp: 'command, alias of, arguments, flags, condition',
  'agent-options': 'option, argument, long form, condition',
  parameters: 'group, parameter, type',
  types: 'type, kind, parent, flags',
  aliases: 'alias, device',
  machines: 'machine type, alias of, flags',
  'cpu-models': 'CPU model, type, flags',
  properties: 'type, property, label, default, values',
  elsewhere: 'device or machine, name',
} as const;

export type FactFile = keyof typeof COLUMNS;
export type SchemaFile = 'monitor' | 'agent';

/** The facts in these come from captures, so their releases are given by target. */
export const FILES_BY_TARGET: readonly FactFile[] = [
  'parameters',
  'types',
  'aliases',
  'machines',
  'cpu-models',
  'properties',
];

/** Has a line for each release: its name, and the files and targets that were measured for it. */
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
