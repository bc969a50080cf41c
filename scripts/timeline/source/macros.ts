// Expands C macros far enough to tell the name of a type.
import { endOfBracket, itemsAt, stringIn } from '../c-text.js';

export interface Macro {
  /** Null for a macro with no brackets. */
  readonly parameters: readonly string[] | null;
  readonly body: string;
}

export type Macros = (name: string) => Macro | undefined;

/** By name; of two definitions, the first. */
export function macrosIn(code: string): Map<string, Macro> {
  const macros = new Map<string, Macro>();
  for (const [, name, list, body] of code.matchAll(
    /^[ \t]*#[ \t]*define[ \t]+(\w+)(?:\(([^)\n]*)\))?(.*)/gm,
  )) {
    const parameters = list?.split(',').map((each) => each.trim().replace(/^\.\.\.$/, '__VA_ARGS__'));
    if (!macros.has(name!)) macros.set(name!, { parameters: parameters ?? null, body: body!.trim() });
  }
  return macros;
}

const STRING = /"(?:[^"\\\n]|\\.)*"/.source;

function substituted({ parameters, body }: Macro, given: readonly string[]): string {
  const valueOf = (word: string): string | undefined => {
    const index = parameters!.indexOf(word);
    if (index < 0) return undefined;
    return word === '__VA_ARGS__' ? given.slice(index).join() : (given[index] ?? '');
  };
  return body
    .replace(new RegExp(`${STRING}|##|(#\\s*)?(\\w+)`, 'g'), (whole, hash?: string, word = '') => {
      const value = valueOf(word as string);
      return value === undefined ? whole : hash ? JSON.stringify(value) : value;
    })
    .replace(/\s*##\s*/g, '');
}

/** `within` are the macros that are being expanded, and so stay as they are. */
export function expand(code: string, macros: Macros, within: readonly string[] = []): string {
  const words = new RegExp(`${STRING}|(\\w+)(\\s*\\()?`, 'g');
  let [result, from] = ['', 0];
  for (let found; (found = words.exec(code));) {
    const { 1: name = '', 2: bracket, index } = found;
    const macro = within.includes(name) ? undefined : macros(name);
    if (!macro || (macro.parameters && !bracket)) continue;
    const open = words.lastIndex - 1;
    const text = macro.parameters ? substituted(macro, itemsAt(code, open)) : macro.body;
    result += code.slice(from, index) + expand(text, macros, [...within, name]);
    from = words.lastIndex = macro.parameters ? endOfBracket(code, open) : index + name.length;
  }
  return result + code.slice(from);
}

/** Null unless the expression comes down to string literals. */
export function constantText(expression: string | undefined, macros: Macros): string | null {
  const code = expand(expression ?? '', macros);
  return /^[\s()]*$/.test(code.replace(new RegExp(STRING, 'g'), '')) ? stringIn(code) || null : null;
}
