import type { Analysis } from '../ir/analyse.js';
import type { Change } from './draft.js';

/** Something that hand-written C knows under another name or in another form now. */
export interface CChange {
  /** The definition that it belongs to. */
  readonly definition: string;
  readonly message: string;
}

/** What the steps on one root share. */
export interface Work {
  /** The names that any of the roots defines, those that were added too. */
  readonly taken: Set<string>;
  readonly cChanges: CChange[];
  /** The schema has forms that the language has lost, so its comments were written for an older reader too. */
  readonly isOld: boolean;
}

/** One kind of rewrite. It gives no change once its work is done. */
export type Step = (analysis: Analysis, work: Work) => Change[];
