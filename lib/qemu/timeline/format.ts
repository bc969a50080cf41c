// The files of the table in `facts/`, and the words in them.
//
// Each is sorted ASCII text, with a fact on each line and tabs between the columns. The reader searches that text, and
// parses only the lines that it finds. The last column has the releases, as in `2.5-3.1,4.2,6.0-`. A span that reaches
// the newest release stays open, so a new release touches only the lines that changed. Devices and the like give it by
// target, as in `aarch64,x86_64:2.5- riscv64:4.0-`. A property or a need with no target holds for all that have none of
// their own.
//
// The first column of `monitor` and `agent` says which others follow:
//   command  name, arguments, result, flags, condition, marks
//   event    name, data, condition, marks
//   type     name, kind, base, tag, the definition that implies it, condition, marks
//   part     its type, name, `member`, `optional`, `value` or `branch`, type, condition, marks. An alternate's are numbered.
//   uses     `unstable`: the schema has that feature. Until then, an `x-` name stands for it.
//
// The arguments in `hmp` are written as `NAME:KIND`. A target was measured by `binary` or `source`, and has the flag
// `cpu-models` if those are known. The flags of a type are `abstract`, `creatable`, `source` if the measured binary
// lacks it, and `unasked` if its properties are unknown. A type lists only the properties in which it differs from its
// parent.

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

/** The mark of what a doc comment calls deprecated, which gives dates and excuses nothing. No feature has brackets in its name. */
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
