import { posix } from 'node:path';
import type { Examination } from '../../../judge/examine.js';
import type { Pair } from '../../../project/pairs.js';
import type { Settled } from '../options.js';
import { ownFault, type Verification } from './verification.js';
import { verify } from './verify.js';

/** Verifies each pair. What was left out goes into `notes`. */
export function verifyAll(
  { claims, unproven }: Examination,
  options: Settled,
  notes: string[],
): Verification {
  // Each root's files go under its own folder, as in QEMU's build.
  const folderOf = ({ new: { root } }: Pair): string =>
    claims.size > 1 ? `${posix.dirname(root.path).replace(/^(?:\.*\/)+/, '')}/` : '';
  const parts = [...claims].map(([pair, claimed]) => verify(pair, claimed, options, folderOf(pair)));
  for (const part of parts) notes.push(...part.notes);
  const distinct = <T>(items: readonly T[]): T[] =>
    claims.size > 1 ? [...new Map(items.map((item) => [JSON.stringify(item), item])).values()] : [...items];
  const problems = distinct([
    ...parts.flatMap((part) => part.problems),
    ...unproven.map((finding) =>
      ownFault('witness', `the witness does not hold for: ${finding.message} (${finding.rule})`, finding.new),
    ),
  ]);
  return {
    ok: !problems.some(({ fails }) => fails),
    problems,
    files: parts.flatMap(({ files }) => files),
    declarations: distinct(parts.flatMap(({ declarations }) => declarations)),
  };
}
