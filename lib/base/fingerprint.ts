import { createHash } from 'node:crypto';

/** Users keep these in their waivers, so the way in which one is made can never change. */
export function fingerprintOfParts(parts: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 12);
}
