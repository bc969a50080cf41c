// Finds where QEMU is started in a line of a script, of `ps` or of a log.
import type { Location } from '../../../base/diagnostic.js';
import { Lines } from '../../../base/lines.js';
import { TELLING_OPTIONS } from '../../../qemu/option-syntax.js';
import { optionsAmong, type CommandLine } from '../../../machine/command-line/options.js';
import { isKnownOption, namesEmulator, PS_COLUMNS, startsEmulator, targetOf } from './program.js';
import { readCommand, sliceOf, type Source } from './words.js';

/** A command line, or why it cannot be read, and where it stands in the text. */
export type Found = { readonly start: number; readonly length: number } & (
  { readonly commandLine: CommandLine; readonly malformed?: undefined } | { readonly malformed: string }
);

/** A quick test that most lines of a log fail. */
const WORTH_A_LOOK = /qemu-(?:system-|kvm)|\$\{?(?:\w+_)?(?:qemu|kvm|emulator)| --?[a-z]|\\\s*$/i;

/** Runs of what a path, a variable or a quoted one of them is made of. */
const CANDIDATE = /(?:"[^"\s]*"|'[^'\s]*'|"[^"]*\/qemu-[\w-]+"|\$\{[^}\s]*\}|\$\([^)]*\)|[^\s"'`;&|()=\0])+/g;
const COMMENT = /(?:^|\s)#/;
const QUOTED = /"[^"]*"|'[^']*'/g;
const ASSIGNED = /\w\+?=[("']+$/;

/** So many words of a line are tried as the program, and so soon must one with another name show that it is QEMU. */
const [MOST_TRIED, LOOKAHEAD] = [4, 400];

/** The quote that a line's start leaves open. An apostrophe in prose opens none. */
function openQuoteOf(prefix: string): string {
  return /["']/.exec(prefix.replace(/\\.|(?<=[A-Za-z])'(?=[a-z])/g, '').replace(QUOTED, ''))?.[0] ?? '';
}

/** The words that may be the program, the likeliest first. In a line from `ps`, the user may be called `qemu` too. */
function candidatesIn(line: string, source: Source): RegExpExecArray[] {
  const words = [...line.matchAll(CANDIDATE)].filter(([word]) => !/^[-\\]/.test(word));
  function hasOptions({ 0: word, index }: RegExpExecArray): boolean {
    const end = index + word.length;
    const goesOn = /^\s+(?:-|\\\s*$)/.test(line.slice(end));
    const next = goesOn ? (sliceOf(source, end, end + LOOKAHEAD).match(/[^\s\\]+/g) ?? []) : [];
    return isKnownOption(next[0]) && next.some((each) => TELLING_OPTIONS.has(each));
  }
  const named = words.filter(([word]) => !/^(?:qemu|kvm)$/.test(word) && namesEmulator(word));
  const plain = words.filter(([word]) => /^(?:qemu|kvm)$/.test(word));
  return [...new Set([...named, ...plain, ...words.filter(hasOptions)])].slice(0, MOST_TRIED);
}

/** `line` is the start of `source`, up to its first line break at most, and `at` says where that is. */
export function findCommandLine(line: string, source: Source, at: Location): Found | null {
  if (!WORTH_A_LOOK.test(line)) return null;
  for (const { 0: program, index: start } of candidatesIn(line, source)) {
    const prefix = line.slice(0, start);
    if (COMMENT.test(prefix.replace(QUOTED, '')) || /(?<!^Exec\w+)=$/.test(prefix)) continue;
    const hasQuoting = /\s['"][^\s'"]|\\\s*$/.test(line.slice(start).replace(/\{".*\}/, ''));
    const isRaw = PS_COLUMNS.test(prefix) && !hasQuoting;
    const charAt = (offset: number): string => source.charAt(start + offset);
    const { words, end, fault } = readCommand({ charAt }, { isRaw, within: openQuoteOf(prefix) });
    const args = words.slice(1);
    if (
      !startsEmulator(
        prefix,
        program,
        args.map(({ text }) => text),
      )
    )
      continue;
    if (fault !== null) return { start, length: end, malformed: fault };

    const text = sliceOf(source, 0, start + end);
    const lines = new Lines(at.file, text);
    const parts = optionsAmong(args, isRaw, (word) => {
      const { line: down, column } = lines.locate(start + word.start);
      return {
        text: text.slice(start + word.start, start + word.end),
        at: { file: at.file, line: at.line + down - 1, column: down === 1 ? at.column + column - 1 : column },
      };
    });
    return {
      start,
      length: end,
      commandLine: { target: targetOf(program), isPartial: ASSIGNED.test(prefix), ...parts },
    };
  }
  return null;
}
