// Whose options the words of a list are.
import { isUnknown } from '../../../machine/command-line/word.js';
import { EMULATOR_NAME, TELLING_OPTIONS } from '../../../qemu/option-syntax.js';
import { beside, byCommas, calleeOf, spell, type Nodes } from '../outline/expressions.js';
import type { Phrase, Reading } from './reading.js';

export type Program =
  | { readonly kind: 'emulator'; readonly target: string | null }
  /** `likely`: a variable's name speaks for the emulator. `unknown`: the list does not tell. */
  | { readonly kind: 'agent' | 'other' | 'likely' | 'unknown' };

const AGENT = /qemu[-_]?ga\b|guest[-_]?agent/i;
/** QEMU's other programs, and its emulators of user mode, have options of their own. */
const OTHER_TOOL =
  /qemu[-_]?(?:img|nbd|io\b|storage|pr\b|bridge|user|static|conf(?:igure)?_?(?:opt|arg|flag))|^qemu-(?!system|kvm)/i;
const SPEAKS_OF_EMULATOR = /qemu|kvm|emulator/i;

const baseNameOf = (word: string): string => word.replace(/^.*[/\\]/, '');

function programNamed(word: string): Program | null {
  const name = baseNameOf(word).replace(/^\uffff+(?=.)/, '');
  const match = EMULATOR_NAME.exec(name.replace(/(?<=^qemu-system-).*\uffff.*/, '_'));
  if (match) return { kind: 'emulator', target: match[1] && match[1] !== '_' ? match[1] : null };
  if (/^qemu-ga(?:\.exe)?$/.test(name)) return { kind: 'agent' };
  return /^qemu-\w/.test(name) && OTHER_TOOL.test(name) ? { kind: 'other' } : null;
}

function programSuggestedBy(name: string): Program | null {
  if (AGENT.test(name)) return { kind: 'agent' };
  if (OTHER_TOOL.test(name)) return { kind: 'other' };
  return SPEAKS_OF_EMULATOR.test(name) ? { kind: 'likely' } : null;
}

/** The literal text of an element, and the names of the variables in it. */
function describe(element: Nodes): { word: string | null; names: string } {
  const text = element.find(({ value }) => value !== null)?.value;
  const names = text ? text.holes().map(([, { name }]) => name ?? '') : [spell(element)];
  return { word: text?.value ?? null, names: names.join(' ') };
}

/** `options` are those of one list, in their order. */
export function programOf(options: readonly Phrase[], { outer, file }: Reading): Program {
  const [{ nodes: own, purpose }] = options as [Phrase];
  const { nodes, group } = own[0]!.statement;
  // A program may be a function's first argument, and its options a list after that.
  const list = group?.text !== '(' && beside(group ?? own[0]!, -1)?.text !== '=' ? group : null;
  const outside =
    list?.statement.group?.text === '(' ? byCommas(list.statement.nodes.slice(0, list.index)) : [];
  const inside = byCommas(nodes.slice(0, options.at(-1)!.nodes[0]!.index)).map(describe);
  const before = [...outside.map(describe), ...inside];
  const isOptionsArgument = (index: number): boolean =>
    /^(?:-accel|-[ugm]|--?(?:user|group|name|type))$/.test(before[index - 1]?.word ?? '');
  const named = before
    .map(({ word }, index) => (word && !isOptionsArgument(index) ? programNamed(word) : null))
    .findLast(Boolean);
  const telling = new Set(options.map(({ text }) => text.value).filter((name) => TELLING_OPTIONS.has(name)));
  if (named) return named;
  if (telling.size >= 2) return { kind: 'likely' };

  const [head] = inside;
  const suggested = programSuggestedBy(head?.names ?? '');
  if (suggested) return suggested;
  const isBuilders = group?.text === '(' && /(?:append|push|add|extend)\w*$/i.test(calleeOf(group));
  const program = (outside.length > 0 ? before[0] : head)?.word ?? '';
  if (/^[\w./~+]/.test(program) && !isUnknown(baseNameOf(program)) && !isBuilders && !/[,=]/.test(program)) {
    const isWrapper = SPEAKS_OF_EMULATOR.test(baseNameOf(program)) || (telling.size > 0 && file.isAboutQemu);
    return { kind: isWrapper && !OTHER_TOOL.test(program) ? 'unknown' : 'other' };
  }
  const holders = [purpose, outer?.purpose].flatMap((each) => (each ? [each.holder, each.callee] : []));
  return (
    programSuggestedBy(holders.join(' ')) ?? { kind: AGENT.test(baseNameOf(file.name)) ? 'agent' : 'unknown' }
  );
}
