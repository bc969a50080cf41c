// The options of the guest agent, from the two tables that `qga/main.c` gives to `getopt_long`.
import { all, NEVER, not, type Condition } from '../../lib/base/condition/formula.js';
import { printWhen } from '../../lib/base/condition/print.js';
import { inputError, startOf } from '../../lib/base/diagnostic.js';
import type { SourceFile } from '../../lib/base/tree.js';
import { parseCExpression } from '../../lib/language/syntax/conditions.js';
import { SourceText } from '../../lib/machine/source/c/text.js';
import { afterBracket, tokenize, unquoted, type Token } from '../../lib/machine/source/c/tokens.js';
import type { Fact } from './facts.js';

const ARGUMENTS = ['none', 'required', 'optional'];

interface LongOption {
  readonly name: string;
  readonly argument: string;
  readonly letter: string;
  readonly condition: string;
}

/** A table that has changed its form must not pass for an empty one. */
function unreadable(what: string): never {
  throw inputError('timeline', `the agent's ${what} could not be read; has their table changed its form?`);
}

/** `open` has the test of each `#if` around a place. */
function follow(open: Condition[], directive: string): void {
  const [, word, rest] = /^#\s*(\w+)([^/]*)/.exec(directive)!;
  if (word === 'endif') open.pop();
  else if (word === 'else') open.push(not(open.pop() ?? NEVER));
  else if (word === 'elif') unreadable('long options');
  else if (word!.startsWith('if')) {
    const test = parseCExpression(rest!.trim(), startOf(''));
    open.push(word === 'ifndef' ? not(test) : test);
  }
}

function longOptionsIn(tokens: readonly Token[]): LongOption[] {
  const head = tokens.findIndex(({ text }, index) => text === 'option' && tokens[index + 2]?.text === '[');
  const start = tokens.findIndex(({ text }, index) => head >= 0 && index > head && text === '{');
  const table = start < 0 ? [] : tokens.slice(start + 1, afterBracket(tokens, start));
  const [options, open]: [LongOption[], Condition[]] = [[], []];
  for (const [index, { kind, text }] of table.entries()) {
    if (kind === 'directive') follow(open, text);
    if (kind !== 'string') continue;
    const [argument, letter] = [ARGUMENTS[Number(table[index + 2]?.text)], table[index + 6]];
    if (argument === undefined || letter?.kind !== 'character') return unreadable('long options');
    const condition = printWhen(all(open)) ?? '';
    options.push({ name: `--${unquoted(text)}`, argument, letter: unquoted(letter.text), condition });
  }
  return options.length > 0 ? options : unreadable('long options');
}

export function agentOptionFacts({ path, name, text }: SourceFile): Fact[] {
  const tokens = tokenize(new SourceText(path, name, text), 0, text.length);
  const long = longOptionsIn(tokens);
  const letters = tokens.find(({ kind }, index) => kind === 'string' && tokens[index - 2]?.text === 'sopt');
  const short = unquoted(letters?.text ?? unreadable('short options')).matchAll(/(\w)(:*)/g);
  return [
    ...long.map((option) => [option.name, option.argument, '', option.condition]),
    ...[...short].map(([, letter, colons]) => {
      const main = long.find((each) => each.letter === letter);
      return [`-${letter}`, ARGUMENTS[colons!.length]!, main?.name ?? '', main?.condition ?? ''];
    }),
  ];
}
