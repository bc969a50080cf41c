// An upgrade drops machine types by the dozen, so the text folds what `--devices` finds. `--verbose` does not.
import { someOf } from '../../../base/markup/markup.js';
import { groupedBy } from '../../../judge/digest/names.js';
import type { Finding } from '../../../judge/finding.js';
import { MISSING } from '../../../judge/outside/findings.js';
import { briefOf, usesOf } from './outline.js';

/** A line, and what follows it in a fainter colour. */
export interface FoldedLine {
  readonly text: string;
  readonly aside: string;
}

const PLURALS: Readonly<Record<string, string>> = {
  'device-removed': 'devices',
  'machine-removed': 'machine types',
  'cpu-model-removed': 'CPU models',
  'option-removed': 'options',
  'property-removed': 'properties',
};

const WIDTH = 110;
const MOST_EXCUSED_IN_FULL = 10;

export function isOnDevices({ rule }: Finding): boolean {
  return /^(?:device|machine|cpu-model|option|property)-/.test(rule);
}

function wrapped(names: readonly string[]): FoldedLine[] {
  const lines: string[] = [];
  for (const name of names) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + name.length + 3 <= WIDTH)
      lines[lines.length - 1] = `${last}, ${name}`;
    else lines.push(`    ${name}`);
  }
  return lines.map((line, index) => ({ text: index < lines.length - 1 ? `${line},` : line, aside: '' }));
}

function headlineOf(finding: Finding): FoldedLine {
  const { message, rule, fingerprint, witness, likelyRename } = finding;
  const entities = usesOf(finding).map(({ entity }) => entity);
  const owners = !rule.startsWith('property-')
    ? ''
    : `: ${someOf([...new Set([witness?.entity ?? entities[0]!, ...entities])], 1)}`;
  const rename = likelyRename ? `; it was likely renamed to '${likelyRename}'` : '';
  return { text: `  ${message}${owners}${rename}`, aside: `[${rule} ${fingerprint}]` };
}

/** The witness names one owner, so a row needs only their number beside it. */
function rowsOf(properties: readonly Finding[]): FoldedLine[] {
  const heads = properties.map(({ name, uses }) =>
    uses.length > 1 ? `${name} (from ${uses.length})` : name!,
  );
  const width = heads.reduce((most, { length }) => Math.max(most, length), 0);
  return properties.map(({ witness, likelyRename }, index) => ({
    text: `    ${heads[index]!.padEnd(width)}  ${witness?.message as string}`,
    aside: likelyRename ? `(likely renamed to '${likelyRename}')` : '',
  }));
}

function witnessOf({ witness }: Finding): FoldedLine[] {
  return witness ? [{ text: `    witness   ${witness.message as string}`, aside: '' }] : [];
}

function basisOf({ basis }: Finding): FoldedLine[] {
  return basis === undefined ? [] : [{ text: `    basis     ${basis}`, aside: '' }];
}

/** What was removed in one list for each rule, and a line for each other change. */
export function foldDevices(findings: readonly Finding[]): FoldedLine[] {
  const groups = groupedBy(findings, ({ rule, basis, fingerprint }) =>
    rule in PLURALS ? [rule, basis] : fingerprint,
  );
  return groups.flatMap((group) => {
    const first = group[0]!;
    if (group.length === 1) return [headlineOf(first), ...witnessOf(first), ...basisOf(first)];
    const predicate = first.message.endsWith(MISSING) ? MISSING.replace(/^is/, 'are') : 'were removed';
    const heading = {
      text: `  ${group.length} ${PLURALS[first.rule]} ${predicate}`,
      aside: `[${first.rule}]`,
    };
    return first.rule === 'property-removed'
      ? [heading, ...rowsOf(group), ...basisOf(first)]
      : [heading, ...wrapped(group.map(({ name }) => name!)), ...witnessOf(first), ...basisOf(first)];
  });
}

/** Where there are many, a line for each excuse. */
export function foldExcused(findings: readonly Finding[]): FoldedLine[] {
  if (findings.length <= MOST_EXCUSED_IN_FULL)
    return findings.map((finding) => ({ text: `  ${briefOf(finding)}`, aside: `[${finding.rule}]` }));
  const excuseOf = ({ uses }: Finding): string =>
    [...new Set(uses.map(({ excuse }) => excuse))].sort().join(', ');
  return groupedBy(findings, excuseOf).map((group) => ({
    text: `  ${group.length} ${excuseOf(group[0]!)}: ${someOf([...new Set(group.map(({ name, uses }) => name ?? uses[0]!.entity))], 4)}`,
    aside: '',
  }));
}
