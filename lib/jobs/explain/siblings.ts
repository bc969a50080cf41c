// The names that stand in the same place as a term, and how QEMU itself lists them.
import { VALUE_HELP } from '../../qemu/errors/builds.js';
import { FULLEST_CPU_MODEL, VGA_DEVICES } from '../../qemu/devices.js';
import { OPTION_TYPES } from '../../qemu/listings.js';
import { CHARDEV_KINDS, DRIVE, KEY_VALUES, SOUND_MODELS, TYPED_OPTIONS } from '../../qemu/option-syntax.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { entryIn, namesOf, type Entry, type Subject } from '../../qemu/timeline/lookup.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { ANY_OWNER } from '../../releases/life/any-owner.js';
import { builtInReleases } from '../../releases/life/biography.js';

/** The command or type whose members an option's keys are, and the path of a key in it. */
function placeInSchema({ kind, owner, name, value }: Term): string[] | null {
  if (kind === 'argument') return [owner, name];
  if (kind !== 'parameter') return null;
  const typed = OPTION_TYPES.get(owner)?.type ?? TYPED_OPTIONS.get(owner)?.command;
  if (typed !== undefined) return [typed, name];
  if (value === undefined) return null;
  if (owner === DRIVE.option)
    return [DRIVE.command, DRIVE.formatKeys.some((key) => key === name) ? 'driver' : name];
  return owner === CHARDEV_KINDS.option ? [CHARDEV_KINDS.command, name, 'type'] : null;
}

/** The listing that would have a term, and its name there. */
export function listingOf(term: Term): [Subject, string] | null {
  const { kind, owner, name, value } = term;
  const path = placeInSchema(term)?.join('.').split('.');
  if (path && value !== undefined) return [{ kind: 'argument', owner: path.join('.') }, `=${value}`];
  if (path) return [{ kind: 'argument', owner: path.slice(0, -1).join('.') }, path.at(-1)!];
  if (kind === 'hmp-argument' || value !== undefined) return null;
  return [{ kind, owner: kind === 'cpu-property' && owner === ANY_OWNER ? FULLEST_CPU_MODEL : owner }, name];
}

export function entryOf(term: Term, release: string): Entry | undefined {
  const listing = listingOf(term);
  return (listing && entryIn(release, ...listing)) ?? undefined;
}

/** As the term would be written. Those that the newest release has, unless it has none. */
export function siblingsOf(term: Term, target: string | null): string[] {
  const { owner, name, value } = term;
  const values = value === undefined ? undefined : KEY_VALUES.get(`${owner} ${name}`);
  if (values) return [...values];
  if (owner === '-audio' && name === 'model' && value !== undefined) return [...SOUND_MODELS.keys()];
  if (owner === '-vga') return [...VGA_DEVICES.keys(), 'none'];
  if (owner === DRIVE.option && value === undefined) {
    const keys = [
      ...namesOf({ kind: 'parameter', owner }),
      ...namesOf({ kind: 'argument', owner: DRIVE.command }),
    ];
    return [...new Set(keys.flatMap((key) => [key, key.split('.')[0]!]))];
  }
  const [listing] = listingOf(term) ?? [];
  if (!listing) return term.kind === 'machine-property' ? everyPartName() : [];
  const subject = { ...listing, target };
  const all = namesOf(subject).filter((each) => each.startsWith('=') === (value !== undefined));
  const current =
    term.kind === 'machine' ? all : all.filter((each) => entryIn(builtInReleases().at(-1)!, subject, each));
  const prefix = value === undefined && placeInSchema(term) ? name.slice(0, name.lastIndexOf('.') + 1) : '';
  return (current.length > 0 ? current : all).map((each) => prefix + each.replace(/^=/, ''));
}

/** Every property, key, member and value, whatever has it. */
export function everyPartName(): string[] {
  const table = packagedTable();
  const column = (starts: readonly string[]): string[] =>
    starts.map((start) => start.slice(start.lastIndexOf('\t') + 1));
  const members = table.firstColumns('monitor', 3).filter((start) => start.startsWith('part\t'));
  return [
    ...new Set(
      column([...table.firstColumns('properties', 2), ...table.firstColumns('parameters', 2), ...members]),
    ),
  ];
}

function helpArguments({ kind, owner, name, value }: Term): string | undefined {
  const own = owner === ANY_OWNER ? 'TYPE' : owner;
  switch (kind) {
    case 'option':
      return '-help';
    case 'device':
    case 'machine':
    case 'object':
      return `-${kind} help`;
    case 'cpu-model':
    case 'cpu-property':
      return '-cpu help';
    case 'accelerator':
      return '-accel help';
    case 'device-property':
    case 'machine-property':
    case 'object-property':
      return `-${kind.slice(0, -'-property'.length)} ${own},help`;
    default:
      return value === undefined ? undefined : VALUE_HELP.get(`${owner} ${name}`)?.join(' ');
  }
}

/** A sentence on how to have QEMU list what it has in that place. Empty if it cannot. */
export function helpOn(term: Term): string {
  const given =
    term.kind === 'command' ? 'query-commands' : term.kind === 'hmp' ? 'help' : helpArguments(term);
  return given === undefined ? '' : `\`${given}\` lists what this QEMU has.`;
}
