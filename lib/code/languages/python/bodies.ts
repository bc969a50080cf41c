// Most functions of a long file are never followed. So their bodies are told by indentation, and parsed when asked for.
import { spanAt } from '../../../base/span-at.js';
import { formsIn } from '../../children.js';
import type { FunctionForm, Program, Sketch, Span } from '../../forms.js';
import * as make from '../../make.js';
import { BACKSLASHES } from '../syntax/strings.js';
import { excerptAt, type Excerpt } from '../syntax/tree.js';

type Parse = (excerpt?: Excerpt) => Program;

/** A function that is in no other. */
interface Definition extends Span {
  readonly bodyStart: number;
}

const SHORT_FILE = 10_000;
const SHORT_BODY = 100;

const quotedIn = (mark: string): string =>
  String.raw`${mark}{3}[^${mark}\\]*(?:(?:\\[^]|${mark}(?!${mark}{2}))[^${mark}\\]*)*${mark}{3}|` +
  String.raw`${mark}(?!${mark}{2})[^${mark}\\\n]*(?:\\\r?[^][^${mark}\\\n]*)*${mark}`;
const STRING = `${quotedIn('"')}|${quotedIn("'")}`;

/** What bears on where a statement starts. The group is the indentation of a line that has code. */
const LAYOUT = new RegExp(String.raw`[()[\]{}]|\n([ \t]*)(?=[^\s#])|${STRING}|#.*|\\\r?\n|["']`, 'g');
const DEFINES = /(?:async[ \t]+)?def[ \t]/y;

const widthOf = (indentation: string): number =>
  indentation.includes('\t') ? indentation.replace(/ {0,7}\t/g, ' '.repeat(8)).length : indentation.length;

/** None if a bracket or a string is not closed, since the parser knows better what to make of that. */
function definitionsIn(text: string): Definition[] {
  const found: Definition[] = [];
  let open: { start: number; width: number; bodyStart: number | null } | null = null;
  let depth = 0;
  function close(next: number): void {
    if (open?.bodyStart) {
      const end = open.bodyStart + text.slice(open.bodyStart, next).trimEnd().length;
      if (end - open.bodyStart > SHORT_BODY)
        found.push({ start: open.start, bodyStart: open.bodyStart, end });
    }
    open = null;
  }
  function startLine(start: number, width: number): void {
    if (open && width <= open.width) close(start);
    DEFINES.lastIndex = start;
    if (open) open.bodyStart ??= start;
    else if (DEFINES.test(text)) open = { start, width, bodyStart: null };
  }
  startLine(0, 0);
  LAYOUT.lastIndex = 0;
  for (let match; (match = LAYOUT.exec(text));) {
    const { 0: token, 1: indentation } = match;
    if (indentation !== undefined && depth === 0) startLine(LAYOUT.lastIndex, widthOf(indentation));
    else if (token.length > 1) continue;
    else if ('([{'.includes(token)) depth++;
    else if ('"\''.includes(token) || (')]}'.includes(token) && --depth < 0)) return [];
  }
  close(text.length);
  return depth === 0 ? found : [];
}

/** With one statement that does nothing in the place of each body. */
function withoutBodies(whole: string, definitions: readonly Definition[]): Excerpt {
  const starts = [0];
  const places = [0];
  let text = '';
  for (const { bodyStart, end } of definitions) {
    text += `${whole.slice(places.at(-1), bodyStart)}pass`;
    starts.push(text.length);
    places.push(end);
  }
  function placeOf(offset: number): number {
    const index = spanAt(starts, offset);
    return places[index]! + offset - starts[index]!;
  }
  return { text: text + whole.slice(places.at(-1)), placeOf };
}

const DOC_STRING = new RegExp(`^[ru]?(?:${STRING})(?=[ \\t]*[\\r\\n#])`);
const STRING_OR_COMMENT = new RegExp(`${STRING}|#.*`, 'g');
const INSERTION = /\{[^{}]*\}/g;
const PLACEHOLDER = /\{[^{}]*\}|%(?:\(\w*\))?[-#+\d.]*[a-zA-Z]/;
/** Not a keyword of an argument. */
const NAME = /(?<![\w.])[A-Za-z_]\w*\b(?!=[^=])/g;
const MEMBER = /(?<=\.)[A-Za-z_]\w*/g;
const TARGET =
  /^[ \t]*(?:(\w+) [+|]?=|[\w.]*\.(\w+) ?[+|]?=(?: ?(\w+)\s*$)?)(?!=)|(\.)?\b(\w+)\.(?:append|appendleft|add|extend|insert)\(/gm;

function sketchOf(body: string): Sketch {
  const texts: string[] = [];
  const code = body.replace(DOC_STRING, '').replace(STRING_OR_COMMENT, (token, at: number, all: string) => {
    if (token.startsWith('#')) return '';
    const quotes = token.length >= 6 && token[1] === token[0] ? 3 : 1;
    const inside = token.slice(quotes, -quotes);
    const text = inside.includes('\\') ? inside.replace(BACKSLASHES.pattern, BACKSLASHES.valueOf) : inside;
    const isFormat = /f/i.test(all.slice(Math.max(0, at - 2), at));
    // Any text may be a template, which is lowered to its pieces.
    texts.push(text, ...(/[%{]/.test(text) ? text.split(PLACEHOLDER) : []));
    return isFormat ? ` ${text.match(INSERTION)?.join('') ?? ''} ` : ' ';
  });
  const targets = Array.from(
    code.matchAll(TARGET),
    ({ 1: variable, 2: member, 3: word, 4: dot, 5: extended }) => ({
      name: variable ?? member ?? extended!,
      isMember: (member ?? dot) !== undefined,
      word,
    }),
  );
  return { texts, names: code.match(NAME) ?? [], members: code.match(MEMBER) ?? [], targets };
}

function defer(form: FunctionForm, text: string, definition: Definition, parse: Parse): void {
  // It has what the decorators add.
  const { body: standIn } = form;
  let own: Pick<FunctionForm, 'body' | 'gaps'> | undefined;
  function parsed(): Pick<FunctionForm, 'body' | 'gaps'> {
    if (own) return own;
    const { body, gaps } = parse(excerptAt(text.slice(definition.start, definition.end), definition.start));
    // After a syntax error, the parser may take the rest of a function for statements of their own.
    const parts = body.map((each, index) => (index === 0 && each.kind === 'function' ? each.body : each));
    return (own = { body: make.block(standIn, [standIn, ...parts]), gaps });
  }
  Object.defineProperties(form, {
    body: { get: () => parsed().body },
    gaps: { get: () => parsed().gaps },
    sketch: { value: () => sketchOf(text.slice(definition.bodyStart, definition.end)) },
  });
}

export function lowerLazily(text: string, parse: Parse): Program {
  const definitions = text.length > SHORT_FILE ? definitionsIn(text) : [];
  if (definitions.length === 0) return parse();
  const program = parse(withoutBodies(text, definitions));
  const functions = formsIn(program.body, ({ kind }) => kind !== 'function').filter(
    (form) => form.kind === 'function',
  );
  const byStart = new Map(functions.map((form) => [form.start, form]));
  if (!definitions.every(({ start }) => byStart.has(start))) return parse();
  for (const definition of definitions) defer(byStart.get(definition.start)!, text, definition, parse);
  return program;
}
