// Warnings of deprecation, and the errors that a retirement accounts for.
import { matchesOf } from '../../../machine/history/match.js';
import { settingsIn } from '../../../machine/command-line/settings.js';
import { DEPRECATION, RETIRED_DEFAULTS, RETIREMENT_LINES, SHORT_FORM } from '../../../qemu/errors/names.js';
import { DEVICE_ADD } from '../../../qemu/option-syntax.js';
import { allRetirements, retirementOn } from '../../../qemu/retirements/all.js';
import { adviceOf, type Retirement, type Term } from '../../../qemu/retirements/retirement.js';
import { biographyOf } from '../../../releases/life/biography.js';
import { phaseOf, writtenLifeOf } from '../../../releases/life/retired.js';
import { datesOf, inWords } from '../../../releases/life/wording.js';
import { holdersOf } from '../holders.js';
import { find, type Found } from '../lookup.js';
import { titleOf } from '../meaning.js';
import { isWhole, whole } from '../terms.js';
import { certain, likely, type Weighed } from './diagnosis.js';
import type { ErrorLine } from './line.js';
import { ofVendor } from './stranger.js';

/** Diagnoses, and the names and usages whose lives are told after them. */
export interface Findings extends Partial<Found> {
  readonly diagnoses: readonly Weighed[];
}

const isWarning = ({ message }: ErrorLine): boolean => DEPRECATION.test(message);

function byRetirement(retirement: Retirement, line: ErrorLine): Weighed {
  const { id, title, removedIn } = retirement;
  const life = writtenLifeOf(retirement);
  if (isWarning(line) || removedIn === undefined)
    return likely('deprecated', `${title}: ${datesOf(life).text}.`, adviceOf(retirement));
  const cause = RETIRED_DEFAULTS.includes(id) ? 'changed-default' : 'removed';
  return likely(cause, `QEMU refuses ${title} ${inWords(life.removed, 'since')}.`, adviceOf(retirement));
}

const findingsOf = (usages: readonly Retirement[], line: ErrorLine): Findings => ({
  diagnoses: usages.map((each) => byRetirement(each, line)),
  usages,
});

/** A release that still takes a usage did not print an error over it. */
function mayRefuse(retirement: Retirement, { printer }: ErrorLine): boolean {
  const version = printer.binaries[0]?.version ?? printer.version;
  return (
    retirement.removedIn !== undefined &&
    (!version || ['refused', 'open'].includes(phaseOf(retirement, version)))
  );
}

/** The schema words a wrong type in the same way, so the name must be no command's argument. */
function isOfDevice(property: string, { command }: ErrorLine): boolean {
  if (command !== undefined) return command === DEVICE_ADD;
  return holdersOf('device-property', property).length > 0 && holdersOf('argument', property).length === 0;
}

/** For a line that names nothing. */
export function whyRetired(line: ErrorLine): Findings | null {
  const [pattern, id] = RETIREMENT_LINES.find(([each]) => each.test(line.text)) ?? [];
  const property = pattern?.exec(line.text)!.groups?.['property'];
  if (!pattern || (property !== undefined && !isOfDevice(property, line))) return null;
  const usages = allRetirements().filter(
    (each) => each.id === id && (isWarning(line) || mayRefuse(each, line)),
  );
  return usages.length > 0 ? findingsOf(usages, line) : null;
}

/** The retirements of ways to write things that the option on the line shows by itself. */
export function retiredInOption(line: ErrorLine, about?: Term): Findings | null {
  const mentions = line.mentions.filter(
    ({ term }) => !about || term.name === about.name || term.value?.includes(about.value ?? '\0'),
  );
  const matches = mentions
    .flatMap(matchesOf)
    .filter(
      ({ matcher }) => !matcher.when && !matcher.machines && !matcher.targets && !matcher.architectures,
    );
  const usages = [...new Set(matches.map(({ retirement }) => retirement))].filter((each) =>
    isWarning(line) ? each.deprecatedIn !== undefined : mayRefuse(each, line),
  );
  return usages.length > 0 ? findingsOf(usages, line) : null;
}

export function whyShortForm(line: ErrorLine): Findings | null {
  const { warned, refused, bare = warned ?? refused } = SHORT_FORM.exec(line.text)?.groups ?? {};
  if (bare === undefined) return null;
  const [{ key, value } = { key: bare, value: 'on' }] = settingsIn(bare);
  const inMachine = line.mentions.some(({ term }) => term.kind === 'machine-property');
  const step = `Write \`${key}=${value}\`.`;
  if (refused !== undefined && line.mentions.length > 0 && !inMachine) {
    const text = `This option takes no key without a value. If '${bare}' is a part of the value before it, the comma must be doubled.`;
    return { diagnoses: [likely('typo', text, step)] };
  }
  const usage =
    refused === undefined
      ? allRetirements().findLast(({ matchers }) => matchers[0]!.when === 'no-value')!
      : retirementOn('no-value');
  return { diagnoses: [certain({ ...byRetirement(usage, line), step })], usages: [usage] };
}

/** The words of a warning that may be names, the likeliest first. What follows the verb is the replacement. */
function wordsIn({ message }: ErrorLine): string[] {
  const at = message.search(DEPRECATION);
  const subject = /^Deprecated\b/.test(message.slice(at)) ? message : message.slice(0, at);
  const quoted = [...subject.matchAll(/["']([^"':,{}]+)["']/g)].map(([, name]) => name!);
  const plain = subject.match(/(?<![\w'"-])(?:--?[A-Za-z][\w-]*|\w+(?:[-_.]\w+)+)/g) ?? [];
  return [...quoted.flatMap((each) => [each, each.split(/[ =]/)[0]!]), ...plain].map((name) =>
    name.replace(/-\w+-cpu$/, ''),
  );
}

function deprecatedAmong(terms: readonly Term[], line: ErrorLine): Findings | null {
  for (const term of terms) {
    const { life, advice } = biographyOf(term, line.printer.target) ?? biographyOf(term) ?? {};
    if (!life?.deprecated) continue;
    const state = /by policy/.test(line.message)
      ? '`-compat` tells this QEMU to refuse it.'
      : 'This QEMU still takes it.';
    const text = `${titleOf(term)} was ${datesOf(life).text}. ${state}`;
    return {
      diagnoses: [certain(likely('deprecated', text, advice ?? 'Move off it before you upgrade.'))],
      terms: [term],
    };
  }
  return null;
}

export function whyDeprecated(line: ErrorLine): Findings | null {
  if (!isWarning(line)) return null;
  const words = wordsIn(line);
  const written = line.mentions.flatMap(({ term }) => [
    { ...term, value: undefined },
    ...(isWhole(term.kind) ? [] : [term]),
  ]);
  const isNamed = ({ name, value }: Term): boolean => words.includes(value ?? name);
  let findings =
    deprecatedAmong(written.filter(isNamed), line) ?? retiredInOption(line) ?? deprecatedAmong(written, line);
  for (const name of words.slice(0, 4)) findings ??= deprecatedAmong(find([[{ name }]]).terms, line);
  const vendors = /Machine type/.test(line.message) && words[0] && ofVendor(whole('machine', words[0]));
  if (!findings && vendors) return { diagnoses: [vendors] };
  const text = 'QEMU says so itself, and still takes it. The built-in releases have no date for that.';
  const step =
    'Follow the warning, or look the name up in the list of deprecated features in the manual of that QEMU.';
  return findings ?? (line.isOfQemu ? { diagnoses: [certain(likely('deprecated', text, step))] } : null);
}
