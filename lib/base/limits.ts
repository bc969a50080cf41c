import { inputError, type InputError, type Location } from './diagnostic.js';

export const LIMITS = {
  fileBytes: 64 * 1024 * 1024,
  sourceBytes: 4 * 1024 * 1024,
  usagesInFile: 10_000,
  nesting: 200,
  includeDepth: 200,
  conditionSymbols: 256,
} as const;

const WORDING: Readonly<Record<keyof typeof LIMITS, string>> = {
  fileBytes: '64 MiB for one file',
  sourceBytes: '4 MiB for a file of source code',
  usagesInFile: '10,000 options in a file of source code',
  nesting: `${LIMITS.nesting} levels of nesting in a value`,
  includeDepth: `${LIMITS.includeDepth} levels of includes`,
  conditionSymbols: `${LIMITS.conditionSymbols} symbols in one condition`,
};

export function pastLimit(limit: keyof typeof LIMITS): string {
  return `past the limit of ${WORDING[limit]}`;
}

export function limitError(limit: keyof typeof LIMITS, at: Location | null): InputError {
  return inputError('limit', pastLimit(limit), at);
}
