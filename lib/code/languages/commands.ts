// The languages in which a statement is a command of bare words: batch files, Tcl and CMake.
import type { Form, Program, Span } from '../forms.js';
import * as make from '../make.js';
import type { Language } from './language.js';
import { underDirectives, type Directive } from './syntax/directives.js';
import { binary } from './syntax/operators.js';
import { expanded, plainText, running, unsplit, wordsAt, type WordSyntax } from './syntax/words.js';

type Statement = Form | Directive;

const told = (at: Span, words: readonly Form[]): Form =>
  make.call(at, make.name(at, 'echo'), make.positional(words), 'message');
const directive = ({ start, end }: Span, does: Directive['does'], test?: Form): Directive => ({
  kind: 'directive',
  start,
  end,
  does,
  test,
});

const SIGNS: Readonly<Record<string, string>> = {
  LSS: '<',
  LEQ: '<=',
  GTR: '>',
  GEQ: '>=',
  EQU: '==',
  NEQ: '!=',
  LESS: '<',
  LESS_EQUAL: '<=',
  GREATER: '>',
  GREATER_EQUAL: '>=',
  EQUAL: '==',
};

/** Only a comparison of two words is followed. A bare word on its left is a variable. */
function testOf(at: Span, words: readonly Form[]): Form {
  if (plainText(words[0]).toUpperCase() === 'NOT') return make.not(testOf(at, words.slice(1)));
  const [left, sign, right] = words.map(unsplit);
  const spelt = plainText(sign)
    .toUpperCase()
    .replace(/^(?:VERSION_|STR)/, '');
  if (words.length !== 3 || !/^[<>=!]=?$/.test(SIGNS[spelt] ?? spelt))
    return make.unknown(at, [told(at, words)]);
  return binary(
    at,
    left!.kind === 'literal' ? make.name(left!, left!.text) : left!,
    SIGNS[spelt] ?? spelt,
    right!,
  );
}

function byStatements(
  pattern: RegExp,
  lower: (text: string, at: Span) => Statement[],
): (text: string) => Program {
  return (text) => {
    const found = [...text.matchAll(pattern)].flatMap(({ 0: whole, index }) =>
      lower(text, { start: index, end: index + whole.trimEnd().length }),
    );
    return { body: underDirectives(found), gaps: [] };
  };
}

const BATCH: WordSyntax = {
  variable: /%(\w+)%|!(\w+)!|%~\w*\d|%[\d*]|%%\w|%\w+:[^%\n]*%/,
  blank: /\s|\^\r?\n/,
  quotes: '"',
  escapes: { pattern: /\^\r?\n/g, valueOf: () => '' },
  nameOf: (name) => name.toUpperCase(),
};

const BATCH_TEST =
  /^(\)\s*else\s+)?@?if\s+(?:\/i\s+)?((?:not\s+)?(?:(?:exist|defined|errorlevel)\s+(?:"[^"]*"|\S+)|(?:"[^"]*"|[^\s=]+)\s*(?:==|\s[a-z]{3}\s)\s*(?:"[^"]*"|\S+)))\s*/di;
/** `(a)` or `(a) else (b)`, on the line of the test. */
const BATCH_ARMS = /^\(\s*([^]*?)(?:\)\s*else\s*\(\s*([^]*?))?\)?$/di;

function batchLine(text: string, at: Span): Statement[] {
  const line = text.slice(at.start, at.end);
  const from = (length: number, end = at.end): Span => ({ start: at.start + length, end });
  if (/^@?(?:rem\b|:)/i.test(line)) return [];
  const test = BATCH_TEST.exec(line);
  if (test) {
    const [start, end] = test.indices![2]!;
    const tested = testOf(at, wordsAt(text, from(start, at.start + end), BATCH));
    const opening = directive(at, test[1] ? 'else' : 'open', tested);
    const [rest, head] = [line.slice(test[0].length), test[0].length];
    if (rest === '(') return [opening];
    const [, body = [0, rest.length], other] = BATCH_ARMS.exec(rest)?.indices ?? [];
    const arm = ([first, last]: readonly number[]): Statement[] =>
      batchLine(text, from(head + first!, at.start + head + last!));
    return [
      opening,
      ...arm(body),
      ...(other ? [directive(at, 'else'), ...arm(other)] : []),
      directive(at, 'close'),
    ];
  }
  if (line.startsWith(')')) return [directive(at, /^\)\s*else\b/i.test(line) ? 'else' : 'close')];
  const [head, quote, name] = /^@?set\s+(?:\/\w\s+)?("?)(\w+)=/i.exec(line) ?? [];
  if (head) {
    const value = expanded(
      text,
      from(head.length, at.end - (quote && line.endsWith('"') ? 1 : 0)),
      '',
      BATCH,
      'scalar',
    );
    return [make.assign(at, make.name(at, name!.toUpperCase()), value, false)];
  }
  const words = wordsAt(text, from(/^@?(?:call\s+)?/i.exec(line)![0].length), BATCH);
  const opens = line.endsWith('(') ? [directive(at, 'open', make.unknown(at))] : [];
  return [/^@?(?:echo|title)\b/i.test(line) ? told(at, words) : running(at, words), ...opens];
}

const TCL_HEAD = /^\s*(?:(?:if|\}\s*elseif|while|proc \S+|foreach \S+)\s+\S.*\s|\}\s*else\s*)$/;

const TCL: WordSyntax = {
  variable:
    /(?:\{\*\})?\$(?:::)?(?:\{(\w+)\}|(\w+)(?![\w(]))|\$(?:::)?\w+\([^()]*\)|\[(?!list\b|concat\b)(?:[^[\]]|\[[^[\]]*\])*\]/,
  blank: /\s|\\\r?\n|\[(?:list|concat)\b|(?<=\s)\{(?!\*\})|[\]}](?=[\]}]*(?:\s|$))/,
  quotes: '"',
  escapes: {
    pattern: /\\(?:\r?\n|[rn"\\])/g,
    valueOf: (written) => written.slice(1).replace(/\r?\n/, ' ').replace(/[rn]/, '\n'),
  },
};

/** A line that opens or closes a body beside a command is several. */
function tclLine(text: string, { start, end }: Span): Statement[] {
  const line = text.slice(start, end);
  if (line.startsWith('#')) return [];
  const cuts = [0];
  let depth = 0;
  for (const { 0: mark, index } of line.matchAll(/"(?:[^"\\]|\\[^])*"|\\.|[{}]/g)) {
    const opensBody = mark === '{' && depth === 0 && TCL_HEAD.test(line.slice(cuts.at(-1), index));
    if (opensBody) cuts.push(index + 1);
    else if (mark === '{') depth++;
    else if (mark === '}' && depth > 0) depth--;
    else if (mark === '}') cuts.push(index);
  }
  return cuts.flatMap((from, index) => {
    const part = line.slice(from, cuts[index + 1]);
    const first = start + from + part.search(/\S|$/);
    return part.trim() ? tclCommand(text, { start: first, end: first + part.trim().length }) : [];
  });
}

function tclCommand(text: string, at: Span): Statement[] {
  const line = text.slice(at.start, at.end);
  if (line.startsWith('#')) return [];
  const test = /^(?:if|\}\s*elseif)\s*\{(.*)\}\s*\{$/d.exec(line)?.indices?.[1];
  const tested =
    test && testOf(at, wordsAt(text, { start: at.start + test[0], end: at.start + test[1] }, TCL));
  if (line.startsWith('}')) return [directive(at, line.endsWith('{') ? 'else' : 'close', tested)];
  if (line.endsWith('{')) return [directive(at, 'open', tested ?? make.unknown(at))];
  const all = wordsAt(text, { start: at.start, end: at.start + line.search(/;\s*(?:#.*)?$|$/) }, TCL);
  const [command, name, ...values] = [plainText(all[0]), plainText(all[1]), ...all.slice(2)] as [
    string,
    string,
    ...Form[],
  ];
  const target = make.name(at, name);
  if (command === 'set' && name) return [make.assign(at, target, make.tuple(at, values), false)];
  if (command === 'append' && name) return [make.plus(at, target, make.concat(at, values.map(unsplit)))];
  if (command === 'lappend' && name) return [{ kind: 'append', ...at, target, how: 'items', values }];
  if (/^(?:puts|send_user|send_log|expect|regexp|error)$/.test(command)) return [told(at, all)];
  if (command === 'send') return [make.call(at, make.name(at, command), make.positional(all.slice(-1)))];
  return [running(at, all.slice(all.findIndex((word) => !/^(?:eval|spawn|exec)$/.test(plainText(word)))))];
}

const CMAKE: WordSyntax = {
  variable: /\$\{(\w+)\}|\$\w*\{(?:[^{}]|\{[^{}]*\})*\}|\$<[^<>]*>/,
  blank: /(?<!\S)#.*|[\s;]/,
  quotes: '"',
  escapes: { pattern: /\\["\\]/g, valueOf: (written) => written.slice(1) },
};

/** `-DNAME=${value}` hands a variable to another script. */
function definitionIn(word: Form): Form | undefined {
  const [head, ...rest] = word.kind === 'concat' ? word.parts : [];
  const name = head?.kind === 'literal' ? /^-D(\w+)=$/.exec(head.text)?.[1] : undefined;
  if (name === undefined) return undefined;
  return make.assign(word, make.member(head!, make.unknown(head!), name), make.concat(word, rest), false);
}

function cmakeCommand(text: string, at: Span): Statement[] {
  const [head, written] = /^(\w+)\s*\(/.exec(text.slice(at.start, at.end)) ?? [];
  if (!head) return [];
  const [command, words] = [
    written!.toLowerCase(),
    wordsAt(text, { start: at.start + head.length, end: at.end - 1 }, CMAKE),
  ];
  if (command === 'if' || command === 'elseif')
    return [directive(at, command === 'if' ? 'open' : 'else', testOf(at, words))];
  if (command === 'else' || command === 'endif')
    return [directive(at, command === 'else' ? 'else' : 'close')];
  if (/^(?:message|option)$/.test(command)) return [told(at, words)];
  const [first, second] = words.map(plainText);
  if (command === 'set' && first) {
    const end = words.findIndex((word) => /^(?:CACHE|PARENT_SCOPE)$/.test(plainText(word)));
    return [
      make.assign(at, make.name(at, first), make.tuple(at, words.slice(1, end < 0 ? undefined : end)), false),
    ];
  }
  if (command === 'find_program' && first)
    return [
      make.assign(at, make.name(at, first), words[second === 'NAMES' ? 2 : 1] ?? make.unknown(at), false),
    ];
  if (/^(?:list|string)$/.test(command) && first === 'APPEND' && second)
    return [
      {
        kind: 'append',
        ...at,
        target: make.name(at, second),
        how: command === 'list' ? 'items' : 'plus',
        values: words.slice(2),
      },
    ];
  // Each keyword, such as COMMAND or DEPENDS, starts a list of its own.
  const lists: Form[][] = [[]];
  const definitions: Form[] = [];
  for (const word of words) {
    const definition = definitionIn(unsplit(word));
    if (definition) definitions.push(definition);
    else if (/^[A-Z][A-Z_]{3,}$/.test(plainText(word))) lists.push([]);
    else lists.at(-1)!.push(word);
  }
  return [...definitions, ...lists.filter((list) => list.length > 0).map((list) => running(at, list))];
}

export const batch: Language = {
  name: 'batch',
  files: /\.(?:bat|cmd)$/i,
  lower: byStatements(/(?=\S)(?:.*\^\r?\n)*.+/g, batchLine),
};

export const tcl: Language = {
  name: 'Tcl',
  files: /\.(?:tcl|exp|expect)$/,
  interpreters: /^(?:tclsh|wish|expect)/,
  lower: byStatements(/(?=\S)(?:.*\\\r?\n)*.+/g, tclLine),
};

export const cmake: Language = {
  name: 'CMake',
  files: /\.cmake$|^CMakeLists\.txt$/,
  lower: byStatements(/#.*|\b\w+\s*\((?:"(?:[^"\\]|\\[^])*"|#.*$|\([^()]*\)|[^()"#])*\)/gm, cmakeCommand),
};
