// From the tokens of a file to its usages.
import { json } from '../languages/json.js';
import { shell } from '../languages/scripts.js';
import { xml } from '../languages/xml.js';
import { Guards } from '../outline/guards.js';
import { purposeOf, type Purpose } from '../outline/purpose.js';
import { outlineOf } from '../outline/tree.js';
import { Values } from '../outline/values.js';
import type { Text } from '../text.js';
import { list, type Habits, type Tokens } from '../tokens/token.js';
import { findFragments } from './fragments.js';
import { findMonitorLines } from './monitor.js';
import { isNamed } from './names.js';
import { findOptions } from './options.js';
import type { Phrase, Reading, SourceFile } from './reading.js';
import { findRequests, sendersIn } from './requests.js';

/** A script in a string of a script in a string, and no further. */
const DEEPEST = 3;

/** Another program's flag that hands its value on, such as `--qemu-commandline=`. */
const HANDS_ON = /^--[\w-]*qemu[\w-]*=(?=-\S+ )/;

function phrasesOf(values: Values): Phrase[] {
  const phrases: Phrase[] = [];
  const { strings, habits } = values.outline;
  const joined = new Set<object>();
  for (const string of strings) {
    if (joined.has(string)) continue;
    const nodes = values.expressionAround(string);
    if (nodes.length > 1) for (const node of nodes) joined.add(node);
    const text = values.textOf(nodes);
    // A separator is in no text of its expression.
    const whole = text.runs.some(({ hole }) => !hole) ? text : string.value!;
    const flag = HANDS_ON.exec(whole.value)?.[0];
    let purpose: Purpose | undefined;
    phrases.push({
      text: (flag ? whole.slice(flag.length) : whole).trim(),
      nodes,
      string,
      get purpose() {
        return (purpose ??= purposeOf(nodes, string, habits));
      },
    });
  }
  return phrases;
}

const MESSAGE = /\{\s*\\?["'](?:exec(?:ute|-oob)|event)\\?["']\s*:|["']execute\\?["']\s*:/;
const DOMAIN = /<type\s[^>]*machine=|<qemu:(?:arg|commandline)\b|<domain\b[^]*<cpu\b/;
const OPTION = /(?<=^|[\s"'(=\uffff])-?(-[A-Za-z][\w-]*)(?=$|[\s"')=\uffff])/g;
const SHELL_SYNTAX = /[;|&"'`()<>\\\n#]|^\w+=/;

/** In an entry such as `ARGS=-m 1 -usb`, all after the sign is the value. A shell would take `1` for the program. */
const ENVIRONMENT_ENTRY = /^\w+=(?=-)/;

function hasOptions(text: string): boolean {
  if (/qemu-ga|--hmp|socat/.test(text)) return true;
  for (const [, name] of text.matchAll(OPTION)) if (isNamed('option', name!)) return true;
  return false;
}

/** The tokens of what a string holds in another language: a libvirt domain, a command line, or else JSON. */
function innerTokens({ text, purpose }: Phrase): [Tokens, Habits] | null {
  if (purpose.kind !== 'value') return null;
  if (DOMAIN.test(text.value)) return [xml.tokens!(text), xml];
  if (!/^[[{]/.test(text.value) && /\s/.test(text.value) && hasOptions(text.value)) {
    const rest = text.slice(ENVIRONMENT_ENTRY.exec(text.value)?.[0].length ?? 0);
    const words = (): Tokens => ({ tokens: list(rest.matches(/\S+/g), rest.start) });
    const script = SHELL_SYNTAX.test(rest.value) ? shell.tokens!(rest) : words();
    return [script.faults?.length ? words() : script, shell];
  }
  return MESSAGE.test(text.value) ? [json.tokens!(withoutProse(text)), json] : null;
}

const withoutProse = (text: Text): Text => text.slice(Math.max(0, text.value.indexOf('{')));

function readingsOf(
  tokens: Tokens,
  habits: Habits,
  file: SourceFile,
  outer: [Reading, Phrase] | null,
  depth: number,
): Reading[] {
  const values = new Values(outlineOf(tokens, habits));
  const guards = new Guards(values);
  const reading: Reading = {
    file,
    values,
    phrases: phrasesOf(values),
    outer: outer?.[1] ?? null,
    guardsAt: (offset) => [...guards.at(offset), ...(outer?.[0].guardsAt(offset) ?? [])],
  };
  const holdsMore = ({ text: { value } }: Phrase): boolean =>
    MESSAGE.test(value) || DOMAIN.test(value) || (/\s/.test(value) && hasOptions(value));
  const inner = (depth < DEEPEST ? reading.phrases : []).filter(holdsMore).flatMap((phrase) => {
    const found = innerTokens(phrase);
    return found ? readingsOf(...found, file, [reading, phrase], depth + 1) : [];
  });
  return [reading, ...inner];
}

/** Adds to the file's sightings. What is sure goes first, and claims its strings from what is only likely. */
export function findUsages(tokens: Tokens, habits: Habits, file: SourceFile): Reading {
  const readings = readingsOf(tokens, habits, file, null, 0);
  for (const reading of readings) findOptions(reading);
  for (const reading of readings) {
    const senders = sendersIn(reading.phrases);
    findRequests(reading, senders);
    findMonitorLines(reading, senders);
  }
  for (const reading of readings) findFragments(reading);
  return readings[0]!;
}
