// The options, the human monitor's commands and the guest agent's options, from the tables in QEMU's source.
import { printWhen } from '../../lib/base/condition/print.js';
import { inputError } from '../../lib/base/diagnostic.js';
import { optionsInHelp } from '../../lib/qemu/binary.js';
import { codeOfHx, conditionsIn, endOfBracket, fieldsAt, itemsAt, plainC, stringIn } from './c-text.js';
import { flagsOf, type Fact } from './facts.js';

/** A table that has changed its form must not pass for an empty one. */
function expectAll<T>(found: readonly T[], expected: number, what: string): readonly T[] {
  if (found.length > 0 && found.length === expected) return found;
  throw inputError(
    'timeline',
    `${found.length} of ${expected} ${what} could be read; has their table changed its form?`,
  );
}

const countOf = (pattern: RegExp, code: string): number => code.match(pattern)?.length ?? 0;

function conditionTextsIn(code: string): (offset: number) => string {
  const conditionAt = conditionsIn(code);
  return (offset) => printWhen(conditionAt(offset)) ?? '';
}

function architecturesIn(mask: string): string {
  const names = [...mask.matchAll(/QEMU_ARCH_(\w+)/g)].map(([, name]) => name!.toLowerCase());
  return names.includes('all') ? '' : names.sort().join();
}

/** From `qemu-options.hx`, and from `vl.c`, whose table starts with entries of its own. */
export function optionFacts(hx: string, vl: string): Fact[] {
  const code = codeOfHx(hx);
  const conditionAt = conditionTextsIn(code);
  const defined = [...code.matchAll(/^DEF\s*\(/gm)]
    .map(({ 0: head, index }) => ({
      items: itemsAt(code, index + head.length - 1),
      condition: conditionAt(index),
    }))
    .filter(({ items }) => items.length === 5);
  expectAll(defined, countOf(/\bDEF\s*\(/g, code), 'options');
  const extra = [
    ...plainC(vl).matchAll(/\{\s*("[\w-]+"),\s*(0|HAS_ARG),\s*(QEMU_OPTION_\w+),([^}]*)\}/g),
  ].map(([, name, argument, id, mask]) => ({ items: [name!, argument!, id!, '', mask!], condition: '' }));
  const listed = new Set(optionsInHelp(defined.map(({ items }) => stringIn(items[3]!)).join('')));
  return [...defined, ...extra].map(({ items: [written, argument, , , mask], condition }) => {
    const name = `-${stringIn(written!)}`;
    return [
      name,
      argument === '0' ? '' : 'argument',
      listed.has(name) ? 'listed' : '',
      architecturesIn(mask!),
      condition,
    ];
  });
}

/** From `hmp-commands.hx`, or with the prefix `info `, from `hmp-commands-info.hx`. */
export function hmpFacts(hx: string, prefix = ''): Fact[] {
  const code = codeOfHx(hx);
  const conditionAt = conditionTextsIn(code);
  const entries = [...code.matchAll(/^[ \t]*\{/gm)]
    .map(({ index }) => ({ fields: fieldsAt(code, code.indexOf('{', index)), condition: conditionAt(index) }))
    .filter(({ fields }) => fields.has('name') && fields.has('args_type'));
  return expectAll(entries, countOf(/\.name\s*=/g, code), 'monitor commands').flatMap(
    ({ fields, condition }) => {
      const names = stringIn(fields.get('name')!).split('|');
      const main = names.toSorted((a, b) => b.length - a.length)[0]!;
      const flags = flagsOf({ preconfig: stringIn(fields.get('flags') ?? '').includes('p') });
      const given = stringIn(fields.get('args_type')!);
      return names.map((name) => [
        prefix + name,
        name === main ? '' : prefix + main,
        given,
        flags,
        condition,
      ]);
    },
  );
}

const ARGUMENTS = ['none', 'required', 'optional'];

/** From `qga/main.c`. */
export function agentOptionFacts(source: string): Fact[] {
  const code = plainC(source);
  const conditionAt = conditionTextsIn(code);
  const start = code.indexOf('{', code.search(/struct option \w+\[\]/));
  const table = code.slice(start, endOfBracket(code, start));
  const long = [...table.matchAll(/\{\s*"([\w-]+)",\s*([012]),\s*NULL,\s*'(\w)'\s*\}/g)].map(
    ({ 1: name, 2: argument, 3: letter, index }) => ({
      name: `--${name}`,
      argument: ARGUMENTS[Number(argument)]!,
      letter,
      condition: conditionAt(start + index),
    }),
  );
  const short = [...(/\bsopt\s*=\s*"([\w:]+)"/.exec(code)?.[1] ?? '').matchAll(/(\w)(:*)/g)];
  expectAll(short, Math.max(short.length, 1), "of the agent's short options");
  return [
    ...expectAll(long, countOf(/\{\s*"/g, table), "of the agent's options").map(
      ({ name, argument, condition }) => [name, argument, '', condition],
    ),
    ...short.map(([, letter, colons]) => {
      const main = long.find((each) => each.letter === letter);
      return [`-${letter}`, ARGUMENTS[colons!.length]!, main?.name ?? '', main?.condition ?? ''];
    }),
  ];
}
