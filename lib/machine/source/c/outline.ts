// A file's directives and top-level declarations, found without a look into any body. Most are never read further.
import { memoized } from '../../../base/memoized.js';
import { countInput } from '../../../base/volume.js';
import type { Site, SourceText } from './text.js';
import { CHARACTER, COMMENT, endOfDirective, STRING } from './tokens.js';

/** One arm of an `#if`. Its test starts at `offset`. */
export interface Arm extends Site {
  readonly word: string;
  readonly end: number;
  readonly earlier: Arm | null;
  readonly outer: Arm | null;
}

interface Span extends Site {
  readonly end: number;
  readonly arm: Arm | null;
}

/** Its span starts after the name. An `#undef` is one too, since it hides those before it. */
export interface MacroDefinition extends Span {
  readonly name: string;
  readonly isUndone: boolean;
}

export interface Include extends Span {
  readonly path: string;
  /** It stands between declarations, and not inside one. */
  readonly isAtTop: boolean;
}

/** `use` is that of a macro, which may expand to any declarations. */
export type ChunkKind = 'function' | 'variable' | 'prototype' | 'type' | 'use';

export interface Chunk extends Span {
  readonly kind: ChunkKind;
  /** What it declares; for a use, the macro. */
  readonly names: readonly string[];
  /** The text before its body or initializer, with no comments. */
  readonly head: string;
  /** It has an enum whose constants come from macros or from another file. */
  readonly hidesNames: boolean;
}

export interface Outline {
  readonly macros: readonly MacroDefinition[];
  readonly includes: readonly Include[];
  readonly arms: readonly Arm[];
  readonly chunks: readonly Chunk[];
  /** Where the outline lost its way. */
  readonly fault: { readonly offset: number; readonly message: string } | null;
}

const SKIPPED = `${COMMENT}|${STRING}|${CHARACTER}`;
const AT_TOP = new RegExp(`${SKIPPED}|[#{}();=]`, 'g');
const IN_BODY = new RegExp(`${SKIPPED}|[#{}]`, 'g');
const LEAD = new RegExp(`(?:\\s+|${COMMENT})*`, 'y');
const DIRECTIVE = /#[ \t]*(\w*)[ \t]*(\w+|"[^"\n]*"|<[^>\n]*>)?/y;
const NOISE = new RegExp(`${COMMENT}|^[ \\t]*#.*`, 'gm');
const ATTRIBUTE = /\b(?:__attribute__|[A-Z][A-Z\d_]+|g_auto\w*)\s*\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g;
const USE = /^(?:static\s+)?(\w+)\s*\(/;

function leadEnd(text: string, start: number): number {
  LEAD.lastIndex = start;
  LEAD.test(text);
  return LEAD.lastIndex;
}

const clean = (text: string): string => (/[/#]/.test(text) ? text.replace(NOISE, ' ') : text);

/** The name before the list of parameters. */
function functionIn(head: string): string | undefined {
  const name = /\b(\w+)\s*\(/.exec(head)?.[1];
  if (name === undefined || /^(?!__attribute__$)\w*[a-z]/.test(name)) return name;
  return /\b(\w+)\s*\(/.exec(head.replace(ATTRIBUTE, ' '))?.[1] ?? name;
}

/** The names in a list of declarators, such as `int *a[2], (*b)(void)`. */
function declaratorsIn(text: string): string[] {
  const pointer = /\(\s*\*\s*(?:const\s+)?(\w+)/.exec(text)?.[1];
  if (pointer !== undefined) return [pointer];
  return text
    .replace(ATTRIBUTE, ' ')
    .replace(/\[[^\]]*\]|\([^]*\)|\b(?:QEMU|G_GNUC)_[A-Z_]+\b/g, ' ')
    .split(',')
    .flatMap((part) => /\b(\w+)[\s;]*$/.exec(part)?.[1] ?? []);
}

/** Where the parts of the declaration that is being passed over lie; -1 for those that it lacks. */
interface Marks {
  start: number;
  arm: Arm | null;
  equals: number;
  open: number;
  close: number;
}

function chunkOf(
  source: SourceText,
  { start, arm, equals, open, close }: Marks,
  end: number,
  isFunction: boolean,
): Chunk {
  const { text } = source;
  const headEnd = open >= 0 && (equals < 0 || open < equals) ? open : equals >= 0 ? equals : end;
  const head = clean(text.slice(start, headEnd));
  const chunk = (kind: ChunkKind, names: readonly string[], hidesNames = false): Chunk => ({
    source,
    offset: start,
    end,
    arm,
    kind,
    names,
    head,
    hidesNames,
  });
  const macro = USE.exec(head)?.[1];
  if (macro !== undefined && macro !== '__attribute__' && !/\)\s*[\w*]/.test(head))
    return chunk('use', [macro]);
  if (isFunction) return chunk('function', [functionIn(head) ?? '']);
  const isTypedef = /\btypedef\b/.test(head);
  if (headEnd !== open) {
    if (isTypedef) return chunk('type', declaratorsIn(head));
    if (equals >= 0) return chunk('variable', declaratorsIn(head));
    if (/^(?:struct|union|enum)\s+\w+\s*;/.test(head)) return chunk('type', []);
    if (/\w\s*\((?!\s*\*)/.test(head)) return chunk('prototype', [functionIn(head) ?? '']);
    return chunk(/\bextern\b/.test(head) ? 'prototype' : 'variable', declaratorsIn(head));
  }
  const [, word, tag] = /\b(struct|union|enum)\b(?:\s+[A-Z_]+(?=\s+\w))?\s*(\w+)?/.exec(head) ?? [];
  const declared = declaratorsIn(clean(text.slice(close + 1, equals > close ? equals : end)));
  const names = tag === undefined ? declared : [`tag ${tag}`, ...declared];
  const kind = isTypedef || declared.length === 0 ? 'type' : 'variable';
  const body = text.slice(open, close);
  if (word !== 'enum' && !/\benum\s*\w*\s*\{/.test(body)) return chunk(kind, names);
  const plain = clean(body);
  const constants = Array.from(
    plain.matchAll(/[{,]\s*([A-Za-z_]\w*)(?=\s*(?:[=,}]|$))/g),
    ([, name]) => name!,
  );
  return chunk(kind, [...names, ...constants], /#\s*include/.test(body) || /[{,]\s*\w+\s*\(/.test(plain));
}

/** An open `#if`, with the state of the scan at its start and after its first arm. */
interface Group {
  readonly before: readonly [number, number];
  first: readonly [number, number] | null;
  /** In the arm of an `#if 0`, which need not be C. */
  isDead: boolean;
}

class Outliner {
  readonly macros: MacroDefinition[] = [];
  readonly includes: Include[] = [];
  readonly arms: Arm[] = [];
  readonly chunks: Chunk[] = [];
  fault: Outline['fault'] = null;

  private readonly groups: Group[] = [];
  private arm: Arm | null = null;
  private braces = 0;
  private parens = 0;
  private lastTest = -1;
  private marks!: Marks;

  constructor(private readonly source: SourceText) {
    const { text } = source;
    countInput(text.length);
    let position = this.begin(0);
    for (;;) {
      const pattern = this.braces > 0 ? IN_BODY : AT_TOP;
      pattern.lastIndex = position;
      const found = pattern.exec(text);
      if (!found) break;
      position = found[0].length > 1 ? pattern.lastIndex : this.pass(found[0], found.index);
    }
    if (this.braces > 0 || this.parens > 0)
      this.fail(this.marks.start, 'a bracket in this declaration is never closed');
    else if (this.groups.length > 0) this.fail(this.arm?.offset ?? 0, 'an #if has no #endif');
  }

  private fail(offset: number, message: string): void {
    this.fault ??= { offset, message };
  }

  private begin(position: number): number {
    const start = leadEnd(this.source.text, position);
    this.marks = { start, arm: this.arm, equals: -1, open: -1, close: -1 };
    return start;
  }

  private finish(end: number, isFunction = false): number {
    if (end > this.marks.start + 1) this.chunks.push(chunkOf(this.source, this.marks, end, isFunction));
    return this.begin(end);
  }

  /** Gives the offset at which to go on. */
  private pass(mark: string, offset: number): number {
    const { marks, source } = this;
    const next = offset + 1;
    switch (mark) {
      case '#':
        return this.directive(offset);
      case '{':
        if (this.braces === 0 && /^extern\s*"C(?:\+\+)?"\s*$/.test(source.text.slice(marks.start, offset)))
          return this.begin(next);
        if (this.braces++ === 0 && this.parens === 0 && marks.open < 0) marks.open = offset;
        return next;
      case '}':
        if (this.braces === 0) {
          if (!/extern\s*"C/.test(source.text)) this.fail(offset, "this '}' closes nothing");
          return this.begin(next);
        }
        // Two `#if` groups may open and close a bracket between them. A body still ends at the start of a line.
        if (this.lastTest > marks.start && marks.equals < 0 && source.text.startsWith('\n}\n', offset - 1))
          this.braces = 1;
        if (--this.braces > 0 || this.parens > 0 || marks.close >= 0) return next;
        marks.close = offset;
        return marks.equals < 0 && this.opensFunction() ? this.finish(next, true) : next;
      case '(':
        this.parens++;
        return next;
      case ')':
        if (this.parens === 0) this.fail(offset, "this ')' closes nothing");
        else if (--this.parens === 0 && this.endsUse(next)) return this.finish(next);
        return next;
      case '=':
        if (this.parens === 0 && marks.equals < 0) marks.equals = offset;
        return next;
      default:
        return this.parens === 0 ? this.finish(next) : next;
    }
  }

  private opensFunction(): boolean {
    const head = clean(this.source.text.slice(this.marks.start, this.marks.open));
    return (
      head.includes('(') &&
      !/\b(?:struct|union|enum)\s+(?:__attribute__|[A-Z_]+\s*\()[^*]*$|^typedef\b/.test(head)
    );
  }

  /** A macro's use needs no semicolon. It then ends its line, and no body follows. */
  private endsUse(end: number): boolean {
    const { marks, source } = this;
    if (marks.equals >= 0 || marks.open >= 0) return false;
    const next = leadEnd(source.text, end);
    if (/[{;=[(,]/.test(source.text[next] ?? '')) return false;
    if (next < source.text.length && !source.text.slice(end, next).includes('\n')) return false;
    return /^(?!__attribute__)\w+\s*\(/.test(source.text.slice(marks.start, end));
  }

  private directive(start: number): number {
    const { source, groups, arm } = this;
    const end = endOfDirective(source.text, start);
    DIRECTIVE.lastIndex = start;
    const [whole, word = '', first = ''] = DIRECTIVE.exec(source.text)!;
    const afterFirst = start + whole.length;
    const isAtTop = start === this.marks.start;
    const enter = (earlier: Arm | null, outer: Arm | null): void => {
      this.arms.push((this.arm = { source, offset: afterFirst - first.length, end, word, earlier, outer }));
    };
    if (word === 'define' || word === 'undef')
      this.macros.push({ source, offset: afterFirst, end, arm, name: first, isUndone: word === 'undef' });
    else if (word === 'include' && /^["<]/.test(first))
      this.includes.push({ source, offset: start, end, arm, path: first.slice(1, -1), isAtTop });
    else if (word.startsWith('if')) {
      this.lastTest = start;
      groups.push({
        before: [this.braces, this.parens],
        first: null,
        isDead: word === 'if' && first === '0',
      });
      const guard = word === 'ifndef' && this.arms.length === 0 && this.chunks.length === 0;
      if (
        !guard ||
        !new RegExp(`^#\\s*define\\s+${first.replace(/\W/g, '')}\\b`).test(
          source.text.substr(leadEnd(source.text, end), 200),
        )
      )
        enter(null, arm);
    } else if (/^(?:el|endif)/.test(word)) {
      const group = groups.at(-1);
      if (!group) this.fail(start, `this #${word} has no #if`);
      else if (word === 'endif') {
        // Each arm may open the same bracket.
        if (group.first || group.isDead) [this.braces, this.parens] = group.first ?? group.before;
        groups.pop();
        this.arm = arm?.outer ?? null;
      } else {
        if (!group.isDead) group.first ??= [this.braces, this.parens];
        group.isDead = false;
        [this.braces, this.parens] = group.before;
        enter(arm, arm?.outer ?? null);
      }
    }
    return isAtTop ? this.begin(end) : end;
  }
}

export const outlineOf = memoized((source: SourceText): Outline => new Outliner(source));
