import type { Location } from '../../../base/diagnostic.js';

export interface VerificationProblem {
  /**
   * `generate`: NEW cannot be generated. `style`: NEW breaks a rule of naming or docs that OLD kept.
   * `introspection` and `witness`: the report is wrong, by a fault of qapi-compat.
   */
  readonly kind: 'generate' | 'style' | 'introspection' | 'witness';
  readonly fails: boolean;
  readonly message: string;
  readonly at: Location | null;
}

export interface ChangedFile {
  readonly path: string;
  readonly status: 'added' | 'removed' | 'changed';
  /** A unified diff, where one was asked for. */
  readonly diff?: string;
}

export interface ChangedDeclaration {
  readonly name: string;
  readonly status: 'removed' | 'changed';
  readonly old: string;
  readonly new: string | null;
}

export interface Verification {
  readonly ok: boolean;
  readonly problems: readonly VerificationProblem[];
  /** The generated files that differ. */
  readonly files: readonly ChangedFile[];
  /** What hand-written C may have to follow. */
  readonly declarations: readonly ChangedDeclaration[];
}

export function ownFault(
  kind: 'introspection' | 'witness',
  what: string,
  at: Location | null,
): VerificationProblem {
  return {
    kind,
    fails: true,
    message: `${what}. This is a fault in qapi-compat, not in the schema; please report it`,
    at,
  };
}
