// Finds where QEMU is started in a line of `ps` or of a log, or in a command that stands by itself.
import type { Location } from '../../../base/diagnostic.js';
import { TELLING_OPTIONS } from '../../../qemu/option-syntax.js';
import { locatorOf } from '../script/index.js';
import type { Token } from '../../../code/flow/shell/tokens.js';
import { usesOf } from '../script/uses.js';
import type { Found, LineAt } from './found.js';
import { listsOn } from './list.js';
import {
  isAgent,
  isKnownOption,
  namesEmulatorVariable,
  namesProgram,
  programAmong,
  startsProgram,
  targetOf,
} from './program.js';
import { rawTokens, readCommand } from './words.js';

/** A quick test that most lines of a log fail. */
const WORTH_A_LOOK = /qemu-(?:system-|kvm|ga)|\$[{(]?(?:\w+_)?(?:qemu|kvm|emulator)|[ "']--?[a-z]|\\\s*$/i;

/** What `ps` and `pgrep -a` print last before the command: its time, or its process id. */
const PS_COLUMNS = /(?:^\W*\d+|\s(?:\d+-)?\d+:\d\d(?::\d\d|\.\d\d)?)\s[\s|\\_]*$/;
/** All before the last command of a line, which begins after an operator or a prompt. */
const EARLIER_COMMANDS = /^(?:.*(?:[;&|`]|(?<!\$)\(|\$\((?![^(]*\))|[$#%>+]\s)|Exec\w+=[-@:+!]*)/s;
/** These run the command that follows their own arguments, so what stands after them is no prose. */
const RUNNER =
  /^(?:\S*\/\S+|ip|docker|podman|kubectl|ssh|nsenter|unshare|chroot|gdb|lldb|strace|valgrind|perf|rr|screen|tmux|xargs|su|sudo|runuser)$/;

/** Runs of what a path, a variable or a quoted one of them is made of. */
const CANDIDATE =
  /(?:"[^"\s]*"|'[^'\s]*'|"[^"]*\/qemu-[\w-]+"|\$\{[^}\s]*\}|\$\([^)]*\)|\{\{[^}]*\}\}|[^\s"'`;&|()=\0])+/g;
const COMMENT = /(?:^|\s)#/;
const QUOTED = /"[^"]*"|'[^']*'/g;

/** So many words of a line are tried as the program, and so soon must one with another name show that it is QEMU. */
const [MOST_TRIED, LOOKAHEAD] = [4, 400];

/** The quote that a line's start leaves open. An apostrophe in prose opens none. */
function openQuoteOf(prefix: string): string {
  return /["']/.exec(prefix.replace(/\\.|(?<=[A-Za-z])'(?=[a-z])/g, '').replace(QUOTED, ''))?.[0] ?? '';
}

const plainly = (word: string): string =>
  word.replace(/["']/g, '').replace(/\$\{[^}]*\}|\$\([^)]*\)|\$\w+|\{\{[^}]*\}\}/g, '\uffff');

/** The words that may be the program, the likeliest first. In a line from `ps`, the user may be called `qemu` too. */
function candidatesIn(line: string, lineAt: LineAt): RegExpExecArray[] {
  const words = [...line.matchAll(CANDIDATE)].filter(([word]) => !/^(?:-(?!\/)|\\)/.test(word));
  function hasOptions({ 0: word, index }: RegExpExecArray): boolean {
    let ahead = line.slice(index + word.length);
    if (!/^\s+(?:-|\\\s*$)/.test(ahead)) return false;
    for (
      let offset = line.length + 1, next;
      ahead.length < LOOKAHEAD && /\\\s*$/.test(ahead);
      offset += next.length + 1
    )
      ahead += ` ${(next = lineAt(offset) ?? ';')}`;
    const next = ahead.slice(0, LOOKAHEAD).match(/[^\s\\]+/g) ?? [];
    return isKnownOption(next[0]) && next.some((each) => TELLING_OPTIONS.has(each));
  }
  const isPlain = ([word]: RegExpExecArray): boolean => /^(?:qemu|kvm)$/.test(word);
  const named = words.filter(
    (each) =>
      !isPlain(each) && (namesProgram(plainly(each[0]).replace(/^-/, '')) || namesEmulatorVariable(each[0])),
  );
  return [...new Set([...named, ...words.filter(isPlain), ...words.filter(hasOptions)])].slice(0, MOST_TRIED);
}

interface Start {
  readonly name: string;
  readonly args: readonly Token[];
  readonly start: number;
  readonly end: number;
  readonly isRaw: boolean;
  readonly isPartial: boolean;
}

function found({ name, args, start, end, isRaw, isPartial }: Start, text: string, at: Location): Found {
  const kind = isAgent(name) ? 'agent' : 'emulator';
  const launch = {
    kind,
    target: targetOf(name),
    isPartial,
    isRaw,
    args,
    at: start,
    end,
    path: [],
  } as const;
  return {
    start,
    length: end - start,
    usages: usesOf([launch], locatorOf(at, text)).map(({ usage }) => usage),
  };
}

function inList(line: string, lineAt: LineAt, at: Location): Found | null {
  for (const { tokens, text, ...place } of listsOn(line, lineAt)) {
    const prefix = line.slice(0, place.start);
    if (COMMENT.test(prefix.replace(QUOTED, ''))) return null;
    const index = programAmong(
      tokens.map((each) => ({ text: each.text, written: each.text })),
      true,
    );
    // Go logs the program apart from its arguments.
    const named = prefix.match(/[\w./-]+/g)?.findLast(namesProgram);
    const name = tokens[index]?.text ?? named ?? '';
    const args = tokens.slice(index + 1);
    const texts = args.map((each) => each.text);
    if (
      index >= 0 ||
      (texts[0]?.startsWith('-') && startsProgram([], { text: name, written: name }, texts, false))
    )
      return found({ ...place, name, args, isPartial: /^\s*\w+ [:+]?= (?:\[\])?$/.test(prefix) }, text, at);
  }
  return null;
}

/** `line` is the start of the line that `lineAt(0)` gives, and `at` says where that is. */
export function findCommandLine(line: string, lineAt: LineAt, at: Location): Found | null {
  if (!WORTH_A_LOOK.test(line)) return null;
  const listed = /[[({]/.test(line) ? inList(line, lineAt, at) : null;
  const candidates = candidatesIn(line, lineAt).filter(({ index }) => index < (listed?.start ?? Infinity));
  for (const { 0: word, index } of candidates) {
    const start = word.startsWith('-') ? index + 1 : index;
    const [prefix, written] = [line.slice(0, start), word.slice(start - index)];
    if (COMMENT.test(prefix.replace(QUOTED, '').replace(/^\S*# /, '')) || /(?<!^Exec\w+)=$/.test(prefix))
      continue;
    if (prefix.startsWith('#') || (listed && !/^\s+-/.test(line.slice(index + word.length)))) continue;
    const hasQuoting = /\s['"][^\s'"]|\\\s*$/.test(line.slice(start).replace(/\{".*\}/, ''));
    const [isListed, within] = [PS_COLUMNS.test(prefix), openQuoteOf(prefix)];
    const isRaw = isListed && !hasQuoting;
    const whole = isRaw ? lineAt(0)!.trimEnd() : '';
    const { tokens, text, end, fault } = isRaw
      ? { tokens: rawTokens(whole, start), text: whole, end: whole.length, fault: null }
      : readCommand(lineAt, start, within);
    const before = isListed
      ? []
      : (prefix.replace(EARLIER_COMMANDS, '').match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map(plainly);
    const [name, args] = [plainly(written), tokens.slice(1)];
    if (
      !startsProgram(
        before,
        { text: name, written },
        args.map((each) => each.text),
        RUNNER.test(before[0] ?? ''),
      )
    )
      continue;
    if (fault !== null) return { start, length: end - start, malformed: fault };
    return found(
      { name, args, start, end, isRaw, isPartial: /\w\+?=[("']+$/.test(prefix) && !/\bmsg="$/.test(prefix) },
      text,
      at,
    );
  }
  return listed;
}

/** Whether a line in which no command line was found has an emulator's name and then one of its options. */
export function looksLikeCommandLine(line: string): boolean {
  const rest = /^(?!#|(?:echo|printf)\b).*?qemu-(?:system-\w+|kvm)(?![\w.-]*:)(.*)/.exec(line)?.[1];
  return rest?.match(/(?<![\w-])--?[A-Za-z][\w-]{2,}/g)?.some(isKnownOption) ?? false;
}
