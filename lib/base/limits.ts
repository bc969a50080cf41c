import { inputError, type InputError, type Location } from './diagnostic.js';

export const LIMITS = {
  fileBytes: 64 * 1024 * 1024,
  sourceBytes: 4 * 1024 * 1024,
  sourceTokens: 1_000_000,
  usagesInFile: 10_000,
  nesting: 200,
  includeDepth: 200,
  conditionSymbols: 256,
  macroDepth: 200,
  macroTokens: 2_000_000,
  callDepth: 100,
  steps: 5_000_000,
  textLength: 1024 * 1024,
} as const;

const WORDING: Readonly<Record<keyof typeof LIMITS, string>> = {
  fileBytes: '64 MiB for one file',
  sourceBytes: '4 MiB for a file of source code',
  sourceTokens: '1,000,000 words and signs in a file of source code',
  usagesInFile: '10,000 options in a file of source code',
  nesting: `${LIMITS.nesting} levels of nesting in a value`,
  includeDepth: `${LIMITS.includeDepth} levels of includes`,
  conditionSymbols: `${LIMITS.conditionSymbols} symbols in one condition`,
  macroDepth: `${LIMITS.macroDepth} levels of macros in a macro`,
  macroTokens: '2,000,000 tokens from the macros of one declaration',
  callDepth: `${LIMITS.callDepth} levels of calls`,
  steps: '5,000,000 steps to evaluate one type',
  textLength: '1 MiB for a string that C puts together',
};

export function pastLimit(limit: keyof typeof LIMITS): string {
  return `past the limit of ${WORDING[limit]}`;
}

export function limitError(limit: keyof typeof LIMITS, at: Location | null): InputError {
  return inputError('limit', pastLimit(limit), at);
}
