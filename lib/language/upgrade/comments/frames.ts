// What makes a comment a doc comment, and ties it to its definition: the two `##` and the line `@NAME:`.
import type { Analysis } from '../../ir/analyse.js';
import type { Definition } from '../../ir/ir.js';
import { withoutIndent } from '../../syntax/blanks.js';
import type { DocBlock } from '../../syntax/doc-comment.js';
import { insertion, type Change } from '../draft.js';
import { offsetOf } from '../places.js';
import { folded } from './parts.js';
import { withText } from './text.js';

export function mendFrames({ schema }: Analysis): Change[] {
  const definitions = new Map(
    schema.definitions.filter((each) => each.impliedBy === null).map((each) => [each.index, each]),
  );
  const changes: Change[] = [];
  for (const doc of schema.docs) {
    const next = definitions.get(doc.index + 1);
    const lines = framed(doc);
    const own = next?.module === doc.module ? next : undefined;
    const named = own && withName(lines, own.name);
    changes.push(...withText(doc, (named ?? lines).join('\n')));
    if (named || doc.symbol !== null) definitions.delete(doc.index + 1);
    // Free-form text may not stand right before a definition.
    else if (own && !schema.pragmas['doc-required']) changes.push(stubFor(own));
  }
  if (!schema.pragmas['doc-required']) return changes;
  return [...changes, ...[...definitions.values()].map(stubFor)];
}

function stubFor({ module, at, name }: Definition): Change {
  const start = offsetOf(module, at);
  return insertion(module, start, `${at.column > 1 ? '\n' : ''}##\n# @${name}:\n##\n`);
}

/** Words on the line of a `##` get a line of their own. */
function framed({ text }: DocBlock): string[] {
  const lines = text.split('\n');
  const isClosed = lines.length > 1 && withoutIndent(lines.at(-1)!).startsWith('##');
  const wordsOn = (line: string): string[] => {
    const words = line.replace(/^[\s#]+|[\s#]+$/g, '');
    return words === '' ? [] : [`# ${words}`];
  };
  const last = isClosed ? lines.pop()! : '##';
  const inner = lines
    .slice(1)
    .map((line) =>
      line.replace(/^(\s*#)(?=[^ ])\t?/, (whole, hash) => (whole === hash ? `${hash} ` : `${hash} \t`)),
    );
  return [
    '##',
    ...wordsOn(lines[0]!),
    ...inner,
    ...wordsOn(last),
    withoutIndent(last) === '##' ? last : '##',
  ];
}

/** Null if the comment's first words do not name the definition. */
function withName(lines: readonly string[], name: string): string[] | null {
  const index = lines.findIndex((line, at) => at > 0 && /[^\s#]/.test(line));
  const [, mark, word = '', colon, rest = ''] =
    /^\s*#\s*(@?)([\w.-]+)\s*(:?)\s*(.*?)\s*$/.exec(lines[index] ?? '') ?? [];
  if (folded(word) !== folded(name) || (!mark && !colon && rest !== '')) return null;
  const heading = `# @${name}:`;
  if (index === 1 && lines[1]!.trim() === heading) return [...lines];
  return ['##', heading, ...(rest === '' ? [] : ['#', `# ${rest}`]), ...lines.slice(index + 1)];
}
