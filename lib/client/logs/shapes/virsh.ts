import { MalformedJson } from '../../../base/json/reader.js';
import { UNKNOWN } from '../../../machine/command-line/word.js';
import { HUMAN_MONITOR_COMMAND } from '../../../qemu/side-channels.js';
import type { Content } from '../frame.js';
import { parseJson } from './json.js';
import { continuedLine, type LineReader } from './line.js';

const COMMAND = /\bvirsh\b.{0,200}?\bqemu-(?:monitor|agent)-command\s/;
/** A word of a shell's command, which ends at a pipe, a redirection or a comment. */
const WORD = /\s*(?!#)((?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\|;&<>()`])+)/gy;
const VARIABLE = /\$(?:[\w@*]+|\{[^}]*\})|\$$|\{\{[^}]*\}\}/g;
const TAKES_VALUE = /^--(?:domain|timeout|pass-fds)$/;

function unquoted(word: string): string {
  return word.replace(
    /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/g,
    (_, single?: string, double?: string, escaped?: string) =>
      single ?? escaped ?? double!.replace(/\\(["\\$`])/g, '$1'),
  );
}

/**
 * Reads the forms of `virsh qemu-monitor-command DOMAIN ...` that spell no whole message: a command's name with
 * its arguments after it, and `--hmp`. A whole message is found as on any other line.
 */
export const readVirsh: LineReader = (line, { cursor }) => {
  const command = line.includes('-command') ? COMMAND.exec(line) : null;
  const rest = command && continuedLine(cursor, command.index + command[0].length);
  if (!command || !rest) return null;
  const words = [...rest.text.matchAll(WORD)]
    .filter((word) => !(/^\d$/.test(word[1]!) && rest.text[word.index + word[0].length] === '>'))
    .map(([, word]) => unquoted(word!));
  const operands = words.filter(
    (word, index) => !word.startsWith('--') && !TAKES_VALUE.test(words[index - 1] ?? ''),
  );
  const [name, ...members] = operands.slice(words.some((word) => word.startsWith('--domain')) ? 0 : 1);
  if (name === undefined) return null;
  const content = words.includes('--hmp')
    ? {
        value: {
          execute: HUMAN_MONITOR_COMMAND,
          arguments: { 'command-line': [name, ...members].join(' ').replace(VARIABLE, UNKNOWN) },
        },
      }
    : requestOf(name, members, command.index);
  return (
    content && {
      ...content,
      start: command.index,
      length: command[0].length + rest.length,
      logPoint: 'virsh',
    }
  );

  function requestOf(name: string, members: readonly string[], start: number): Content | null {
    // A sentence may mention the command too.
    const isSentence = /[A-Za-z,] $/.test(line.slice(0, start).replace(/sudo $/, '')) && !/[-_]/.test(name);
    if (isSentence || !/^[a-z_][\w.-]*$/.test(name)) return null;
    const odd = members.find((each) => !/^[{"']/.test(each));
    if (odd !== undefined) {
      const isMeant = /[-_]/.test(name) || odd !== members[0];
      return isMeant
        ? { malformed: `found '${odd.slice(0, 30)}' where virsh takes arguments in JSON` }
        : null;
    }
    if (members.length === 0) return { value: { execute: name } };
    const text = members[0]!.startsWith('{') ? members.join(' ') : `{${members.join(',')}}`;
    const parsed = parseJson(text, 0);
    if (parsed instanceof MalformedJson) return { malformed: parsed.message };
    return { value: { execute: name, arguments: parsed.value } };
  }
};
