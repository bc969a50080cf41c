import type { Finding } from '../../judge/finding.js';

export const MIGRATE_FORMATS = ['text', 'markdown', 'json'] as const;
export type Format = (typeof MIGRATE_FORMATS)[number];

export function adviceOf({ advice, likelyRename }: Pick<Finding, 'advice' | 'likelyRename'>): string {
  return [
    advice && `The schema says: ${advice}`,
    likelyRename && `It was likely renamed to \`${likelyRename}\`.`,
  ]
    .filter(Boolean)
    .join(' ');
}
