import { printable } from './printable.js';

/** A place in a file. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Note {
  readonly at: Location;
  readonly message: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** Names the kind of problem, such as `unknown-type`. */
  readonly code: string;
  readonly message: string;
  readonly at: Location | null;
  readonly notes: readonly Note[];
}

/** The job could not be done with this input. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
  }
}

export function inputError(code: string, message: string, at: Location | null = null): InputError {
  return new InputError([{ severity: 'error', code, message, at: at && locationOf(at), notes: [] }]);
}

/** The bare location of a syntax node or anything else that has one. */
export function locationOf({ file, line, column }: Location): Location {
  return { file, line, column };
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

export function formatLocation({ file, line, column }: Location): string {
  // A line of a CI log that starts with `::` is a command.
  return `${file.trimStart().startsWith('::') ? './' : ''}${file}:${line}:${column}`;
}

export function formatDiagnostic({ severity, message, at, notes }: Diagnostic): string {
  const head = `${at ? formatLocation(at) : 'qapi-compat'}: ${severity === 'warning' ? 'warning: ' : ''}${message}`;
  return [head, ...notes.map((note) => `${formatLocation(note.at)}: note: ${note.message}`)]
    .map(printable)
    .join('\n');
}

export const NO_SUCH_FILE = 'no such file';

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: NO_SUCH_FILE,
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of the path is not a folder',
  EROFS: 'the file system is read-only',
};

/** Why a system call failed, in plain words. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return SYSTEM_ERRORS[code ?? ''] ?? message;
}
