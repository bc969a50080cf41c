// The uses that a configuration accepts.
import { dirname } from 'node:path';
import { formatLocation, inputError } from '../../base/diagnostic.js';
import { pathFrom } from '../../base/folder.js';
import { groupBy } from '../../base/group.js';
import { stringifyJson } from '../../base/json/value.js';
import { addToConfig } from '../../project/config-edit.js';
import type { ScanWaiver } from '../../project/scan-waivers.js';
import type { ScanUse } from './result.js';

const keyOf = (file: string, fingerprint: string): string => `${fingerprint} ${file}`;

/** The file of a waiver as a scan names it, from the current folder. */
export const fileOf = ({ file, at }: ScanWaiver): string => pathFrom('.', `${dirname(at.file)}/${file}`);

/** Each waiver accepts so many uses, so that one more line of the same text still fails. */
export function withWaivers(
  uses: readonly ScanUse[],
  waivers: readonly ScanWaiver[],
  scanned: ReadonlySet<string>,
): { uses: ScanUse[]; notes: string[] } {
  const byKey = groupBy(waivers, (waiver) => keyOf(fileOf(waiver), waiver.fingerprint));
  const spent = new Map<ScanWaiver, number>();
  const judged = uses.map((use) => {
    const covers = (waiver: ScanWaiver): boolean =>
      (spent.get(waiver) ?? 0) < waiver.count && (use.state === 'deprecated' || use.state === waiver.state);
    const waiver = use.guarded ? undefined : byKey.get(keyOf(use.file, use.fingerprint))?.find(covers);
    if (!waiver) return use;
    spent.set(waiver, (spent.get(waiver) ?? 0) + 1);
    return { ...use, waiver: waiver.reason, fails: false };
  });
  const notes = waivers
    .filter((waiver) => !spent.has(waiver) && scanned.has(fileOf(waiver)))
    .map(
      ({ at, name, file }) => `${formatLocation(at)}: the waiver for '${name}' in ${file} accepts no use.`,
    );
  return { uses: judged, notes };
}

/** Adds waivers for the uses that fail, and returns how many those are. Every other byte of the file stays. */
export function addScanWaivers(path: string, uses: readonly ScanUse[], reason: string): number {
  if (reason.trim() === '') throw inputError('usage', 'a waiver needs a reason');
  const failing = uses.filter(({ fails }) => fails);
  const alike = groupBy(failing, (use) => `${use.state} ${keyOf(use.file, use.fingerprint)}`);
  const counted = [...alike.values()].map((all) => ({ ...all[0]!, count: all.length }));
  const entries = counted.map(({ file, name, state, fingerprint, count }) =>
    stringifyJson({
      file: pathFrom(dirname(path), file),
      name,
      state,
      fingerprint,
      count: count > 1 ? count : undefined,
      reason,
    }),
  );
  if (entries.length > 0) addToConfig(path, 'scanWaivers', entries);
  return failing.length;
}
