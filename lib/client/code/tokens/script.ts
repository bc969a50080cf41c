// The words that the shell reader finds, as the tokens of calls, lists and assignments.
import { UNKNOWN } from '../../../machine/command-line/word.js';
import { writtenIn, type Dialect, type ShellWord, type WordList } from '../script/index.js';
import { Text, type Literal, type Run } from '../text.js';
import { variableIn } from './literal.js';
import { list, sign, string, word, type Branch, type Token, type Tokens } from './token.js';

/** `source` is the text that the reader was given. A hole of its own stays what it was. */
export function textOfWord({ text, offsets, quotes, variables, start, end }: ShellWord, source: Text): Text {
  const runs: Run[] = [];
  const literals = new Map<string, Literal>();
  let holes = 0;
  for (let at = 0, to = 1; at < text.length; at = to++) {
    const [offset, quote] = [offsets[at]!, quotes[at]!];
    if (!literals.has(quote))
      literals.set(quote, {
        start: source.offsetAt(start),
        end: source.offsetAt(end - 1) + 1,
        quote,
        form: 'word',
      });
    const goesOn = (): boolean =>
      text[to] !== UNKNOWN && offsets[to] === offset + to - at && quotes[to] === quote;
    while (text[at] !== UNKNOWN && to < text.length && goesOn()) to++;
    const [written, piece] = [source.slice(offset, offset + to - at), text.slice(at, to)];
    const name = piece === UNKNOWN ? variableIn(variables[holes++] ?? '') : undefined;
    const hole = piece === UNKNOWN ? { name } : undefined;
    const own = offset >= 0 && written.value === piece ? written.runs : null;
    const literal = source.runAt(offset)?.literal ?? null;
    const made = new Text(
      own ?? [{ text: piece, start: offset < 0 ? -1 : source.offsetAt(offset), literal, hole }],
    );
    runs.push(...made.within(literals.get(quote)!).runs);
  }
  return new Text(runs);
}

const PRINTS = /^(?:echo|printf|cat)$/;

/** What is printed is for people, unless it goes to a file or a program, or is the options that a function gives back. */
function calleeOf({ name, words }: WordList, text: string): string {
  const program = name.replace(/^.*\/|^[-@+]/g, '');
  if (!PRINTS.test(program)) return /^[\w.-]+$/.test(program) ? program : 'run';
  const [{ start }, { end }] = [words[0]!, words.at(-1)!];
  const rest = /^(?:\\\n|.)*/.exec(text.slice(end, end + 400))![0];
  // The redirections of a here-document stand in the line before it.
  const around = program === 'cat' ? text.slice(text.lastIndexOf('\n', start - 2) + 1, start) : rest;
  if (/\|\s*(?:sudo\s+)?(?:\S*\/)?(?:socat|nc|ncat|netcat|telnet|qmp\S*)\b/.test(around)) return 'monitor';
  const isOptions = words.slice(1).some(({ text: each }, index) => index < 2 && /^-(?![neE]+$)\w/.test(each));
  return isOptions || /(?<!\|)\|(?!\|)|>(?![&>])(?!\s*\/dev\/)/.test(around) ? 'print_into' : 'echo';
}

function tokensOf(each: WordList, source: Text): Token[] {
  const words = each.words.map((one) => textOfWord(one, source));
  const [start, end] = [each.words[0]!.start, each.words.at(-1)!.start].map((at) => source.offsetAt(at)) as [
    number,
    number,
  ];
  if (each.kind === 'array' || each.kind === 'assignment') {
    const value = each.kind === 'array' ? list(words, start) : [string(words[0]!, start)];
    return [word(each.name, start), sign(each.isAppend ? '+=' : '=', start), ...value, sign(';', end)];
  }
  const callee = calleeOf(each, source.value);
  const given = PRINTS.test(each.words[0]!.text) && each.kind === 'command' ? words.slice(1) : words;
  return [word(callee.replace('print_into', 'run'), start), ...list(given, start, '()'), sign(';', end)];
}

export function tokensOfScript(source: Text, dialect: Dialect): Tokens {
  const [tokens, branches, faults]: [Token[], Branch[], { start: number; why: string }[]] = [[], [], []];
  let within: string | null = null;
  for (const each of writtenIn(source.value, dialect, ({ start, why }) =>
    faults.push({ start: source.offsetAt(start), why }),
  )) {
    const [start, end] = [
      source.offsetAt(each.words[0]!.start),
      source.offsetAt(each.words.at(-1)!.end - 1) + 1,
    ];
    if (each.within !== within && within !== null) tokens.push(sign('}', start), sign(';', start));
    if (each.within !== within && each.within !== null)
      tokens.push(word('function', start), word(each.within, start), sign('{', start));
    within = each.within;
    for (const token of tokensOf(each, source)) tokens.push(token);
    for (const { text, isElse } of each.conditions) branches.push({ start, end, test: text, isElse });
  }
  return { tokens, branches, faults };
}
