import { inputError } from '../base/diagnostic.js';
import { fingerprintOfParts } from '../base/fingerprint.js';
import { groupBy } from '../base/group.js';
import type { Unchecked } from '../base/unchecked.js';
import { catalogOf, isCapture } from '../project/catalog.js';
import type { Pair } from '../project/pairs.js';
import { LEVELS } from '../project/settings.js';
import type { Side } from '../project/side.js';
import type { Catalog } from '../machine/catalog/catalog.js';
import { DEVICE_TARGETS, TARGETS } from '../qemu/timeline/releases.js';
import { compareText } from '../wire/compare/trace.js';
import type { Finding } from './finding.js';
import { ruleFor, type Policy } from './judge.js';
import type { CatalogChange, Comparison } from '../machine/compare/change.js';
import { compareDevices, compareModels } from '../machine/compare/names.js';
import { compareOptions, compareParameters } from '../machine/compare/options.js';
import { compareProperties } from '../machine/compare/properties.js';

export interface DeviceOptions {
  /** Also compares devices, machine types, CPU models and options. The default for two captures or built-in releases. */
  readonly devices?: boolean | undefined;
  /** Whose devices a built-in release has: by default those of the other side's capture, or else of `x86_64`. */
  readonly target?: string | undefined;
}

const isBuiltInEmulator = ({ builtIn }: Side): boolean => builtIn?.schema === 'monitor';

export interface DeviceExamination {
  /** In the order of the report. Whether they fail is settled later. */
  readonly findings: readonly Finding[];
  readonly unchecked: readonly Unchecked[];
  /** Whose devices a built-in side was asked for. */
  readonly target: string;
}

/**
 * Compares the devices, machine types, CPU models and options of two sides. Unless `devices` says, that is done
 * where `capture` wrote both, or both are built in. Null if it is not done.
 */
export function examineDevices(
  pair: Pick<Pair, 'old' | 'new'>,
  { devices: flag, target: named }: DeviceOptions,
  policy: Pick<Policy, 'rules' | 'levels'>,
  configured?: boolean,
): DeviceExamination | null {
  const sides = [pair.old, pair.new];
  // A configuration holds for all of a project's runs, and so also for sides that have no devices.
  const devices = flag ?? (configured && sides.every((side) => catalogOf(side) !== null));
  if (named !== undefined && !sides.some(isBuiltInEmulator))
    throw inputError('usage', '--target needs a built-in release, such as qemu@9.2, as OLD or NEW');
  if (named !== undefined && !DEVICE_TARGETS.includes(named))
    throw inputError(
      'usage',
      `the built-in releases have the devices of ${DEVICE_TARGETS.join(', ')}, and not of '${named}'; compare two captures`,
    );
  if (!(devices ?? (named !== undefined || sides.every(isCapture) || sides.every(isBuiltInEmulator))))
    return null;
  const target = named ?? sides.map((side) => catalogOf(side)?.target).find(Boolean) ?? TARGETS[0]!;
  const comparison: Comparison = {
    old: catalogFor(pair.old, target),
    new: catalogFor(pair.new, target),
    changes: [],
    unchecked: [],
  };
  const bare = sides
    .filter((side) => side.builtIn && !catalogOf(side, target)!.types)
    .map(({ label }) => label);
  if (bare.length > 0) {
    const why = `the timeline has none for ${target} in ${[...new Set(bare)].join(' or ')}`;
    comparison.unchecked.push({
      what: 'devices, machine types, CPU models and the parameters of options',
      why,
    });
    compareOptions(comparison);
  } else {
    compareModels(comparison);
    compareDevices(comparison);
    compareOptions(comparison);
    compareParameters(comparison);
    compareProperties(comparison, (difference) => ruleFor(difference, policy.rules).level === 'breaking');
  }

  const causes = groupBy(comparison.changes, ({ rule, message }) => `${rule} ${message}`);
  const program = `qemu-system-${comparison.old.target ?? 'x86_64'}`;
  const place = ({ rule }: Finding): number => policy.rules.findIndex(({ id }) => id === rule);
  const findings = [...causes.values()]
    .map((changes) => findingOf(changes, program, policy))
    .sort(
      (a, b) =>
        LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
        place(a) - place(b) ||
        compareNames(a.name!, b.name!),
    );
  return { findings, unchecked: comparison.unchecked, target };
}

/** Only a reply to `query-machines` has this key. Looking for it spares reading the whole conversation. */
const MACHINE_ENTRY = /"cpu-max"\s*:/;

/** For a report on the schemas alone, whose reader may take it to cover all that the dumps have. */
export function devicesLeftOut(pair: Pick<Pair, 'old' | 'new'>): Unchecked[] {
  const sides = [pair.old, pair.new];
  if (
    !sides.every(
      (side) => isBuiltInEmulator(side) || (side.wire.isDump && MACHINE_ENTRY.test(side.root.text)),
    )
  )
    return [];
  const both = sides.some(isBuiltInEmulator) ? 'sides' : 'dumps';
  return [
    {
      what: 'devices, machine types and options',
      why: `both ${both} list them, and 'check --devices' compares them`,
    },
  ];
}

function catalogFor(side: Side, target: string): Catalog {
  const catalog = catalogOf(side, target);
  if (catalog?.damage) throw catalog.damage;
  if (catalog) return catalog;
  if (side.builtIn)
    throw inputError('no-dump', `--devices needs two emulators, and ${side.label} is the guest agent`);
  const message = `--devices needs two dumps, and ${side.label} is a schema's source; make one with 'qapi-compat capture'`;
  throw inputError('no-dump', message);
}

/** So that 2.9 comes before 2.10. */
function compareNames(a: string, b: string): number {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(8, '0'));
  return compareText(padded(a), padded(b));
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function findingOf(
  changes: CatalogChange[],
  program: string,
  { rules, levels }: Pick<Policy, 'rules' | 'levels'>,
): Finding {
  const first = changes.sort((a, b) => compareText(a.entity, b.entity))[0]!;
  const { rule, name, message, cause = '' } = first;
  const level = levels?.get(rule) ?? rules.find(({ id }) => id === rule)!.level;
  const shown = changes.toSorted(
    (a, b) =>
      Number(a.excuse !== null) - Number(b.excuse !== null) ||
      (a.rank ?? 0) - (b.rank ?? 0) ||
      a.entity.length - b.entity.length,
  )[0]!;
  const { witness } = shown;
  return {
    rule,
    level,
    direction: 'send',
    name,
    message,
    // Users store it in waivers, so what goes into it must never change.
    fingerprint: fingerprintOfParts([rule, first.path, cause]),
    old: shown.old,
    new: shown.new,
    uses: changes.map(({ entity, path, excuse }) => ({
      entity,
      path,
      when: null,
      excuse: level === 'compatible' ? null : excuse,
    })),
    witness: witness
      ? {
          entity: shown.entity,
          defines: [],
          message: [program, ...witness.args].map(shellWord).join(' '),
          validIn: 'old',
          fault: witness.fault,
        }
      : null,
    fails: false,
    conditional: false,
    source: { side: rule.endsWith('-removed') ? 'old' : 'new', text: null },
    advice: null,
    likelyRename: shown.likelyRename ?? null,
    grace: null,
    waiver: null,
  };
}
