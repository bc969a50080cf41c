import { ALWAYS, type Condition } from '../base/condition/formula.js';
import { printForC } from '../base/condition/print.js';
import type { Location } from '../base/diagnostic.js';

/** Something that hand-written C can name: a type, a function, an enum constant. */
export interface CDeclaration {
  readonly name: string;
  /** All that its users depend on. */
  readonly text: string;
  readonly condition: Condition;
  /** What it was made from. */
  readonly at: Location | null;
}

const NOTICE = 'Made by qapi-compat from a QAPI schema. Change the schema, not this file.';

export const opening = (condition: Condition): string => `#if ${printForC(condition)}\n`;
export const CLOSING = '#endif\n';

/** The lines, within `#if` and `#endif` unless they always exist. */
export function guarded(condition: Condition, lines: string): string {
  return condition === ALWAYS || lines === '' ? lines : opening(condition) + lines + CLOSING;
}

export function cString(text: string): string {
  return /^[\w.[\]-]*$/.test(text)
    ? `"${text}"`
    : `"${text.replace(/[^ !#->@-[\]-~]/g, (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;
}

/** What a header or a source file holds. */
export type CText = readonly [includes: readonly string[], body: string];

/** `join` makes one flat string. Left as a tree of its many pieces, the text would keep the collector busy. */
function cFile(start: string, includes: readonly string[], body: string): string {
  return [`/* ${NOTICE} */\n\n`, start, ...includes.map((name) => `#include "${name}"\n`), body].join('');
}

export function headerFile(path: string, [includes, body]: CText): string {
  const guard = path.replace(/\W/g, '_').replace(/^\d/, 'Q_$&').toUpperCase();
  return cFile(`#ifndef ${guard}\n#define ${guard}\n\n`, includes, `${body}\n#endif\n`);
}

export function sourceFile([includes, body]: CText): string {
  return cFile('', ['qemu/osdep.h', ...includes], body);
}

export function traceEventsFile(body: string): string {
  return `# ${NOTICE}\n\n${body}`;
}
