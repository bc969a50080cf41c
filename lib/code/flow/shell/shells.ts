// The programs that hand a text to a shell.
import { onlySpeaks } from './programs.js';
import { joined, listOf, sliceOf, type Token } from './tokens.js';
import type { Flat } from '../value.js';

export interface InnerScript {
  /** Null if the shell reads its standard input. */
  readonly script: Flat | null;
  /** The shell has the environment of this one. */
  readonly isLocal: boolean;
  readonly args?: Flat | undefined;
}

const SHELL = /(?:^|\/)(?:ba|da|a|k|mk|z)?sh$/;
const TAKES_COMMAND = /(?:^|\/)(?:su|runuser|sg|flock|script)$/;
const REMOTE = /(?:^|\/)ssh$/;
const SSH_OPTION_WITH_VALUE = /^-\w*[BbcDEeFIiJLlmOoPpQRSWw]$/;

/** The text that a command has a shell run, behind whatever wrappers; null if it has none. */
export function innerScriptOf(
  tokens: readonly Token[],
  namesProgram: (word: string) => boolean,
): InnerScript | null {
  for (const [index, { text }] of tokens.entries()) {
    if (namesProgram(text) || (index === 0 && onlySpeaks(text))) return null;
    if (REMOTE.test(text)) return remote(tokens.slice(index + 1), namesProgram);
    if (!SHELL.test(text) && !TAKES_COMMAND.test(text)) continue;
    const rest = tokens.slice(index + 1);
    const flag = rest.findIndex((each) => /^(?:-[a-z]*c|--command(?:=.*)?)$/s.test(each.text));
    const isShell = SHELL.test(text);
    const hasFile = rest.slice(0, flag < 0 ? undefined : flag).some(isOperand);
    if (isShell && hasFile && !rest.some((each) => each.text === '-s')) continue;
    const isLocal = tokens.slice(0, index).every((each) => /^(?:exec|nohup|time|env)$/.test(each.text));
    if (flag < 0 && (isShell || text.endsWith('su'))) return { script: null, isLocal };
    const attached = rest[flag]?.text.startsWith('--command=')
      ? sliceOf(rest[flag].pieces, '--command='.length)
      : null;
    const [script, , ...args] = rest.slice(flag + 1).filter((each, at) => at > 0 || each.text !== '--');
    if (flag >= 0 && (attached || script))
      return { script: attached ?? script!.pieces, isLocal, args: isShell ? listOf(args) : undefined };
  }
  return null;
}

function isOperand({ text }: Token, index: number, tokens: readonly Token[]): boolean {
  return !/^[-+]/.test(text) && !/^[-+]\w*o$/.test(tokens[index - 1]?.text ?? '');
}

/** ssh joins what follows the host with blanks, and the other side's shell reads that anew. */
function remote(args: readonly Token[], namesProgram: (word: string) => boolean): InnerScript {
  let index = 0;
  let hasHost = false;
  for (; index < args.length; index++) {
    const { text } = args[index]!;
    if (SSH_OPTION_WITH_VALUE.test(text)) index++;
    else if (text.startsWith('-')) continue;
    // A hole may be the host, or it may be options and the host still to come. Either reads as a wrapper.
    else if (hasHost || namesProgram(text) || /\s/.test(text)) break;
    else hasHost = true;
  }
  return { script: index < args.length ? joined(args.slice(index)) : null, isLocal: false };
}
