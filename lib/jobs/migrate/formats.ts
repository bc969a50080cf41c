export const MIGRATE_FORMATS = ['text', 'markdown', 'json'] as const;
export type Format = (typeof MIGRATE_FORMATS)[number];
