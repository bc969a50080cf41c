/** A hole: it stands for a variable, or anything else that only the running client knows. No text has this character. */
export const UNKNOWN = '\uFFFF';

export interface Word {
  readonly text: string;
  /** What each `UNKNOWN` stands for, as it is written. */
  readonly variables: readonly string[];
  /** Where it stands in the source. */
  readonly start: number;
  readonly end: number;
}

export function isUnknown(text: string): boolean {
  return text.includes(UNKNOWN);
}
