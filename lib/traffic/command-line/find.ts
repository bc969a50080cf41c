// Finds where QEMU is started in a line of a script, of `ps` or of a log.
import type { Location } from '../../base/diagnostic.js';
import { Lines } from '../../base/lines.js';
import { withOneDash } from '../../qemu/binary.js';
import { EMULATOR_NAME, TELLING_OPTIONS } from '../../qemu/option-syntax.js';
import { knownOptions } from '../../qemu/options.js';
import { optionsAmong, type CommandLine } from './options.js';
import { readCommand, UNKNOWN, type Command, type Quoting, type Source } from './words.js';

/** A command line, or why it cannot be read, and where it stands in the text. */
export type Found = { readonly start: number; readonly length: number } & (
  { readonly commandLine: CommandLine; readonly malformed?: undefined } | { readonly malformed: string }
);

/** A quick test that most lines of a log fail. */
const WORTH_A_LOOK =
  /qemu-(?:system-|kvm)|(?:^|[\s/])(?:qemu|kvm)\s|\$\{?\w*(?:qemu|kvm|emulator)|\s-[A-Za-z]|\\\s*$/i;

/** Runs of what a path, a variable or a quoted one of them is made of. */
const CANDIDATE = /(?:"[^"\s]*"|'[^'\s]*'|"[^"]*\/qemu-[\w-]+"|\$\{[^}\s]*\}|\$\([^)]*\)|[^\s"'`;&|()=\0])+/g;
const EMULATOR_VARIABLE =
  /^"?\$\{?(?:\w+_)?(?:qemu|kvm|emulator)(?:_?(?:bin|binary|cmd|command|exe|path|prog|system\w*))?(?:[:[-].*)?\}?"?$/i;

/** The last command of a line's start, which begins after an operator, a prompt or an opening quote. */
const LAST_COMMAND = /^.*(?:[;&|(`]|[$#%>+]\s)/s;
const KEYWORDS_AND_ASSIGNMENTS =
  /^\s*(?:(?:\w+=(?:"[^"]*"|'[^']*'|\S)*|[!{]|if|then|elif|else|do|while|until|\S+\))\s+)*/;
const WRAPPER =
  /^(?:\S*\/)?(?:sudo|doas|exec|env|eval|nohup|setsid|time|timeout|nice|ionice|chrt|taskset|numactl|stdbuf|systemd-run)\s/;
const ONLY_SAYS = /^(?:echo|printf|pgrep|pkill|grep|man)\s/;
const COMMENT = /(?:^|\s)#/;
/** What `ps` and `pgrep -a` print last before the command: its time, or its process id. */
const PS_COLUMNS = /(?:^\W*\d+|\s(?:\d+-)?\d+:\d\d(?::\d\d|\.\d\d)?)\s+(?:[|\\_ ]+\s)?$/;
const ASSIGNED = /\w\+?=[("']+$/;

function nameOf(program: string): RegExpExecArray | null {
  return EMULATOR_NAME.exec(program.replace(/["']/g, '').replace(/^.*[/\\}]/, ''));
}

/** The quote that a line's start leaves open. An apostrophe in prose opens none. */
function openQuoteOf(prefix: string): string {
  const rest = prefix.replace(/\\.|(?<=[A-Za-z])'(?=[a-z])/g, '').replace(/"[^"]*"|'[^']*'/g, '');
  return /["']/.exec(rest)?.[0] ?? '';
}

/** Whether the words after a program show it to be a QEMU that is being started. */
function isLaunch(program: string, prefix: string, { words }: Command): boolean {
  const lead = prefix.replace(LAST_COMMAND, '').replace(KEYWORDS_AND_ASSIGNMENTS, '');
  if (ONLY_SAYS.test(lead)) return false;
  const isRun = lead === '' || WRAPPER.test(lead) || PS_COLUMNS.test(prefix);
  const args = words.slice(1).map(({ text }) => text);
  const telling = new Set(args.filter((word) => TELLING_OPTIONS.has(word))).size;
  const name = nameOf(program)?.[0];
  const startsWithOption = args[0]?.startsWith('-') === true;
  if (name === undefined && !EMULATOR_VARIABLE.test(program))
    return isRun && startsWithOption && TELLING_OPTIONS.has(args[0]!)
      ? telling >= (program.includes('$') ? 1 : 2)
      : false;
  const isKnown = (word: string): boolean => knownOptions().has(withOneDash(word));
  if (!isRun) return startsWithOption && isKnown(args[0]!);
  const isSure = name === undefined || name.startsWith('qemu-');
  return (
    args.some((word) => (isSure ? /^-[-\w]/.test(word) || word.includes(UNKNOWN) : isKnown(word))) ||
    (isSure && args.length === 1 && /\w\.\w/.test(args[0]!))
  );
}

/** `line` is the start of `source`, up to its first line break at most, and `at` says where that is. */
export function findCommandLine(line: string, source: Source, at: Location): Found | null {
  if (!WORTH_A_LOOK.test(line)) return null;
  const candidates = [...line.matchAll(CANDIDATE)];
  const isNamed = ([word]: RegExpExecArray): boolean => nameOf(word) !== null || EMULATOR_VARIABLE.test(word);
  // A program of another name may be QEMU too, if it has QEMU's options.
  const hasOptions = ({ 0: word, index }: RegExpExecArray): boolean =>
    /^[^-\\]/.test(word) && /^\s+(?:-[A-Za-z]|\\\s*$)/.test(line.slice(index + word.length));
  // In a line from `ps`, the user may be called `qemu` too.
  const named = candidates.filter(isNamed).sort((a, b) => Number(hasOptions(b)) - Number(hasOptions(a)));
  for (const { 0: program, index: start } of [...named, ...candidates.filter(hasOptions).slice(0, 1)]) {
    const prefix = line.slice(0, start);
    if (
      COMMENT.test(prefix.replace(/"[^"]*"|'[^']*'/g, '')) ||
      (prefix.endsWith('=') && !/^Exec\w+=$/.test(prefix))
    )
      continue;
    const isRaw =
      PS_COLUMNS.test(prefix) && !/\s['"][^\s'"]|\\\s*$/.test(line.slice(start).replace(/\{".*\}/, ''));
    const quoting: Quoting = { isRaw, within: openQuoteOf(prefix) };
    const charAt = (offset: number): string => source.charAt(start + offset);
    const command = readCommand({ charAt }, quoting);
    if (!isLaunch(program, prefix.replace(/^Exec\w+=$/, ''), command)) continue;
    const found = { start, length: command.end };
    if (command.fault !== null) return { ...found, malformed: command.fault };

    const text = Array.from({ length: start + command.end }, (_, offset) => source.charAt(offset)).join('');
    const lines = new Lines(at.file, text);
    const parts = optionsAmong(command.words.slice(1), isRaw, (word) => {
      const { line: down, column } = lines.locate(start + word.start);
      return {
        text: text.slice(start + word.start, start + word.end),
        at: { file: at.file, line: at.line + down - 1, column: down === 1 ? at.column + column - 1 : column },
      };
    });
    return {
      ...found,
      commandLine: { target: nameOf(program)?.[1] ?? null, isPartial: ASSIGNED.test(prefix), ...parts },
    };
  }
  return null;
}
