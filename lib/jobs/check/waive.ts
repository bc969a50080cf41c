import { inputError } from '../../base/diagnostic.js';
import { stringifyJson } from '../../base/json/value.js';
import type { Finding } from '../../judge/finding.js';
import { addToConfig } from '../../project/config-edit.js';

/** Adds a waiver for each finding that fails, and returns how many. Every other byte of the file stays. */
export function addWaivers(path: string, findings: readonly Finding[], reason: string): number {
  if (reason.trim() === '') throw inputError('usage', 'a waiver needs a reason');
  const failing = findings.filter(({ fails }) => fails);
  if (failing.length === 0) return 0;
  const entries = [
    ...new Set(
      failing.map(({ fingerprint, rule, name, when, to }) =>
        stringifyJson({ fingerprint, rule, name, when: when ?? undefined, to, reason }),
      ),
    ),
  ];
  addToConfig(path, 'waivers', entries);
  return entries.length;
}
