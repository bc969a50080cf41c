// The forms of C, as far as evaluating it needs them. Types are kept only for their names, widths and members.
import type { Guard, Token } from './tokens.js';
import type { Integer, Text } from './values.js';

export interface CType {
  /** Such as `uint32_t`, `unsigned long` or `tag Foo`. */
  readonly name: string;
  /** Where it defines a struct or union. */
  readonly members: readonly Member[] | null;
  readonly isPointer: boolean;
  /** The lengths of an array, outermost first; null for one that is left open. */
  readonly lengths: readonly (Expression | null)[];
}

export interface Member {
  /** Empty for a struct or union with no name. */
  readonly name: string;
  readonly type: CType;
}

export type Expression =
  | { readonly is: 'literal'; readonly value: Integer | Text }
  | { readonly is: 'local'; readonly slot: number; readonly type: CType }
  | { readonly is: 'global'; readonly token: Token }
  | { readonly is: 'member'; readonly of: Expression; readonly name: string }
  /** `index` is null for `*p` and `p->`. */
  | { readonly is: 'element'; readonly of: Expression; readonly index: Expression | null }
  | { readonly is: 'address'; readonly of: Expression }
  | {
      readonly is: 'call';
      readonly callee: Expression;
      readonly args: readonly Expression[];
      readonly token: Token;
    }
  | { readonly is: 'unary'; readonly op: string; readonly of: Expression }
  | { readonly is: 'binary'; readonly op: string; readonly left: Expression; readonly right: Expression }
  /** `op` is empty for a plain one. `x++` gives the value before. */
  | {
      readonly is: 'assign';
      readonly op: string;
      readonly to: Expression;
      readonly value: Expression;
      readonly givesOld: boolean;
    }
  | {
      readonly is: 'choice';
      readonly test: Expression;
      readonly yes: Expression | null;
      readonly no: Expression;
    }
  | { readonly is: 'cast'; readonly type: CType; readonly of: Expression }
  | { readonly is: 'compound'; readonly type: CType; readonly list: List }
  | { readonly is: 'length'; readonly of: Expression }
  | { readonly is: 'statements'; readonly body: readonly Statement[] }
  /** Such as a size, or a number with a fraction. */
  | { readonly is: 'opaque'; readonly text: string };

export interface List {
  readonly is: 'list';
  readonly token: Token;
  readonly items: readonly Item[];
}

export interface Item {
  readonly designators: readonly (string | { readonly from: Expression; readonly to: Expression | null })[];
  readonly value: Expression | List;
}

export interface Variable {
  readonly token: Token;
  readonly type: CType;
  value: Expression | List | null;
}

export type Statement =
  | { readonly is: 'expression'; readonly of: Expression }
  | { readonly is: 'declare'; readonly slot: number; readonly variable: Variable; readonly isStatic: boolean }
  | { readonly is: 'block'; readonly body: readonly Statement[] }
  /** What stands under an `#if`. */
  | { readonly is: 'guarded'; readonly guard: Guard; readonly body: Statement }
  | { readonly is: 'if'; readonly test: Expression; readonly yes: Statement; readonly no: Statement | null }
  | {
      readonly is: 'loop';
      readonly test: Expression | null;
      readonly step: Expression | null;
      readonly body: Statement;
      readonly testsFirst: boolean;
    }
  | { readonly is: 'switch'; readonly on: Expression; readonly body: readonly Statement[] }
  /** `from` is null for the default. */
  | { readonly is: 'case'; readonly from: Expression | null; readonly to: Expression | null }
  | { readonly is: 'label' | 'goto'; readonly name: string }
  | { readonly is: 'return'; readonly value: Expression | null }
  | { readonly is: 'break' | 'continue' };

export interface Enumerator {
  readonly name: string;
  /** The nearest value that is written out, and how many constants later this one comes. */
  readonly base: Expression | null;
  readonly distance: number;
}

/** What a file declares at its top level. */
export type Definition = { readonly name: string } & (
  | {
      readonly is: 'function';
      readonly token: Token;
      readonly isConstructor: boolean;
      /** Parsed when it is first called. Its parameters have the first slots. */
      readonly code: () => { readonly parameters: number; readonly body: readonly Statement[] };
    }
  | { readonly is: 'variable'; readonly variable: Variable }
  | { readonly is: 'enumerator'; readonly enumerator: Enumerator }
  | { readonly is: 'type'; readonly type: CType }
);
