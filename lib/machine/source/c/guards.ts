// What an `#if` comes to, where the target is given and the host's options are left open.
import { and, NEVER, not, or, symbol } from '../../../base/condition/formula.js';
import { binary, unary } from './arithmetic.js';
import { Expansion, type Macros } from './macros.js';
import type { Arm } from './outline.js';
import { parseExpression } from './parse.js';
import type { Expression } from './syntax.js';
import { UnreadableC, type Site } from './text.js';
import { tokenize, tokenOf, UNGUARDED, type Guard, type Token } from './tokens.js';
import { isInteger, truthOf, UNKNOWN, type Value } from './values.js';

export const IMPOSSIBLE: Guard = { needs: NEVER, isUsual: false };

export function both(a: Guard, b: Guard): Guard {
  if (a === UNGUARDED || b === IMPOSSIBLE || a === b) return b;
  return b === UNGUARDED || a === IMPOSSIBLE
    ? a
    : { needs: and(a.needs, b.needs), isUsual: a.isUsual && b.isUsual };
}

export function either(a: Guard, b: Guard): Guard {
  if (a === IMPOSSIBLE || b === UNGUARDED || a === b) return b;
  return b === IMPOSSIBLE || a === UNGUARDED
    ? a
    : { needs: or(a.needs, b.needs), isUsual: a.isUsual || b.isUsual };
}

export function unless(guard: Guard): Guard {
  if (guard === UNGUARDED || guard === IMPOSSIBLE) return guard === UNGUARDED ? IMPOSSIBLE : UNGUARDED;
  return { needs: not(guard.needs), isUsual: !guard.isUsual };
}

export function optional(name: string, isUsual: boolean): Guard {
  return { needs: symbol(name), isUsual };
}

export interface Symbols {
  readonly macros: Macros;
  /** The builds in which a name is defined at a place. */
  defined(name: string, at: Site): Guard;
  /** Of a symbol that the build defines. */
  value(name: string): Value | undefined;
}

/** No name of C has a space, so this one is never expanded. */
const DEFINED = 'defined ';

/** The test of one arm, without those of the arms before it and around it. */
export function testOf(arm: Arm, symbols: Symbols): Guard {
  if (arm.word === 'else') return UNGUARDED;
  const written = tokenize(arm.source, arm.offset, arm.end, true);
  if (written.length === 0) throw new UnreadableC(`this #${arm.word} has no test`, arm);
  if (arm.word.endsWith('def')) {
    const guard = symbols.defined(written[0]!.text, arm);
    return arm.word.endsWith('ndef') ? unless(guard) : guard;
  }
  const tokens: Token[] = [];
  for (let index = 0; index < written.length; index++) {
    const token = written[index]!;
    if (token.text !== 'defined') tokens.push(token);
    else {
      const isBracketed = written[index + 1]?.text === '(';
      tokens.push(tokenOf('name', DEFINED + written[index + (isBracketed ? 2 : 1)]?.text, token));
      index += isBracketed ? 3 : 1;
    }
  }
  const opaque: Guard = {
    needs: { op: 'symbol', name: written.map(({ text }) => text).join(' '), opaque: true },
    isUsual: true,
  };
  const nameGuard = (name: string): Guard => symbols.defined(name.replace(DEFINED, ''), arm);

  function guardOf(test: Expression): Guard {
    if (test.is === 'unary' && test.op === '!') return unless(guardOf(test.of));
    if (test.is === 'binary' && (test.op === '&&' || test.op === '||'))
      return (test.op === '&&' ? both : either)(guardOf(test.left), guardOf(test.right));
    if (test.is === 'global' && symbols.value(test.token.text) === undefined)
      return nameGuard(test.token.text);
    const truth = truthOf(valueOf(test));
    return truth === null ? opaque : truth ? UNGUARDED : IMPOSSIBLE;
  }

  function valueOf(test: Expression): Value {
    if (test.is === 'literal') return test.value;
    if (test.is === 'unary') return unary(test.op, valueOf(test.of));
    if (test.is === 'binary' && test.op !== '&&' && test.op !== '||')
      return binary(test.op, valueOf(test.left), valueOf(test.right));
    if (test.is !== 'binary' && test.is !== 'global') return UNKNOWN;
    const given = test.is === 'global' ? symbols.value(test.token.text) : undefined;
    if (isInteger(given)) return given;
    // A version of a library, say, is not known even to be undefined.
    const guard = test.is === 'global' ? nameGuard(test.token.text) : guardOf(test);
    return guard === UNGUARDED ? 1 : guard === IMPOSSIBLE ? 0 : UNKNOWN;
  }

  try {
    const expanded = new Expansion(symbols.macros).expand(tokens, arm);
    return expanded.length === 0 ? IMPOSSIBLE : guardOf(parseExpression(expanded));
  } catch (error) {
    // Such as `__has_include(<sys/x.h>)`.
    if (error instanceof UnreadableC) return opaque;
    throw error;
  }
}
