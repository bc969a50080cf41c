// Tells a word that starts QEMU from one that only speaks of it.
import { withOneDash } from '../../../qemu/binary.js';
import { EMULATOR_NAME, TELLING_OPTIONS } from '../../../qemu/option-syntax.js';
import { knownOptions } from '../../../qemu/options.js';
import { UNKNOWN } from '../../../machine/command-line/word.js';

const EMULATOR_VARIABLE =
  /^"?\$\{?(?:\w+_)?(?:qemu|kvm|emulator)(?:_?(?:bin|binary|cmd|command|exe|path|prog|system\w*))?(?:[:[-].*)?\}?"?$/i;

/** What `ps` and `pgrep -a` print last before the command: its time, or its process id. */
export const PS_COLUMNS = /(?:^\W*\d+|\s(?:\d+-)?\d+:\d\d(?::\d\d|\.\d\d)?)\s[\s|\\_]*$/;

/** All before the last command of a line, which begins after an operator or a prompt. */
const EARLIER_COMMANDS = /^(?:.*(?:[;&|(`]|[$#%>+]\s)|Exec\w+=)/s;
const KEYWORD_OR_ASSIGNMENT = /^(?:[!{]|if|then|elif|else|do|while|until|.*\)|\w+=.*)$/;
const WRAPPER =
  /(?:^|\/)(?:sudo|doas|exec|env|eval|nohup|setsid|time|timeout|nice|ionice|chrt|taskset|numactl|stdbuf|systemd-run)$/;
const ONLY_SAYS = /^(?:echo|printf|pgrep|pkill|grep|man)$/;

function nameOf(word: string): RegExpExecArray | null {
  return EMULATOR_NAME.exec(word.replace(/["']/g, '').replace(/^.*[/\\}]/, ''));
}

export function namesEmulator(word: string): boolean {
  return nameOf(word) !== null || EMULATOR_VARIABLE.test(word);
}

export function targetOf(program: string): string | null {
  return nameOf(program)?.[1] ?? null;
}

export function isKnownOption(word: string | undefined): boolean {
  return knownOptions().has(withOneDash(word ?? ''));
}

/** The command whose argument the next word is; null if that word is itself what runs. */
function commandIn(prefix: string): string | null {
  const words = prefix.replace(EARLIER_COMMANDS, '').match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  let isWrapped = false;
  for (const [index, word] of words.entries()) {
    const isWrappers = isWrapped && (/^"?[-\d$]/.test(word) || words[index - 1]!.startsWith('-'));
    if (WRAPPER.test(word)) isWrapped = true;
    else if (!isWrappers && !KEYWORD_OR_ASSIGNMENT.test(word)) return word;
  }
  return null;
}

/** The less the name and the words before it say, the more the arguments have to. */
export function startsEmulator(prefix: string, program: string, args: readonly string[]): boolean {
  const command = PS_COLUMNS.test(prefix) ? null : commandIn(prefix);
  if (ONLY_SAYS.test(command ?? '')) return false;
  const telling = new Set(args.filter((word) => TELLING_OPTIONS.has(word))).size;
  if (!namesEmulator(program))
    return (
      command === null &&
      !WRAPPER.test(program) &&
      !ONLY_SAYS.test(program) &&
      telling >= (program.includes('$') ? 1 : 2)
    );
  // These two are also the names of a user, a group and a module.
  const isPlainName = /^(?:qemu|kvm)$/.test(nameOf(program)?.[0] ?? '');
  if (isPlainName) return command === null ? args.some(isKnownOption) : telling > 0;
  const hasLongOption = args.some((word) => word.length > 2 && isKnownOption(word));
  if (command !== null) return isKnownOption(args[0]) && hasLongOption;
  const [first = ''] = args;
  return hasLongOption || /^-[-\w]|\w[./]\w/.test(first) || first.includes(UNKNOWN);
}
