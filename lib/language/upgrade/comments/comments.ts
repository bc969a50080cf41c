// Brings the text of each doc comment to today's rules. In a schema of today's dialect, a sound comment is not touched.
import type { Analysis } from '../../ir/analyse.js';
import type { Definition, Schema } from '../../ir/ir.js';
import {
  checkDocCoverage,
  checkDocEnding,
  featuresToDescribe,
  membersToDescribe,
} from '../../lint/doc-coverage.js';
import { checkDocText } from '../../lint/doc-text.js';
import { sectionsOf, type DocBlock } from '../../syntax/doc-comment.js';
import { OLD_HEADING } from '../../syntax/headings.js';
import { complainAt, type Problem } from '../../syntax/problems.js';
import type { Change } from '../draft.js';
import type { Work } from '../step.js';
import { arranged } from './arrange.js';
import { joined, partsOf, type Describable } from './parts.js';
import { asText, laidOut } from './sections.js';
import { plainLinesOf, withLines } from './text.js';
import { spaced } from './wrap.js';

export function mendComments({ schema }: Analysis, { isOld }: Work): Change[] {
  const owners = new Map<DocBlock | null, Definition>();
  for (const each of schema.definitions)
    if (each.impliedBy === null && each.doc?.symbol === each.name) owners.set(each.doc, each);
  return schema.docs.flatMap((doc) => {
    const definition = owners.get(doc);
    const lines = plainLinesOf(doc);
    const hasOldHeading = doc.symbol === null && lines.some((_, index) => isOldHeading(lines, index));
    if (!isOld && !hasOldHeading && isSound(doc, definition, schema)) return [];
    const mended =
      doc.symbol === null ? freeForm(lines) : [lines[0]!, ...described(doc, lines.slice(1), definition)];
    return withLines(doc, [...mended, ...lines.slice(lines.findLastIndex((line) => line !== '') + 1)]);
  });
}

function isSound(doc: DocBlock, definition: Definition | undefined, schema: Schema): boolean {
  const problems: Problem[] = [];
  checkDocText(doc, complainAt(problems, 'read', doc));
  if (!definition) return problems.length === 0;
  checkDocCoverage(definition, schema, problems);
  checkDocEnding(definition, schema, complainAt(problems, 'advice', doc));
  return problems.length === 0;
}

function described(doc: DocBlock, lines: readonly string[], definition: Definition | undefined): string[] {
  const namesOf = (kind: string): string[] =>
    sectionsOf(doc)
      .filter((each) => each.kind === kind)
      .map(({ name }) => name);
  const names: Describable = definition
    ? {
        members: membersToDescribe(definition).map(({ name }) => name),
        features: featuresToDescribe(definition).map(({ name }) => name),
      }
    : { members: namesOf('member'), features: namesOf('feature') };
  return joined(arranged(partsOf(lines, names), names, definition).map(laidOut));
}

function freeForm(lines: readonly string[]): string[] {
  const parts = partsOf(
    lines.flatMap((_, index) => withHeading(lines, index)),
    null,
  );
  return joined(parts.map((part) => laidOut(part.kind === 'text' ? part : asText(part))));
}

/** By level, as the manual has them. The first is drawn above the title too. */
const ADORNMENTS = '*=_^"';

function isOldHeading(lines: readonly string[], index: number): boolean {
  return OLD_HEADING.test(lines[index]!) && (lines[index - 1] ?? '') === '';
}

function withHeading(lines: readonly string[], index: number): string[] {
  if (!isOldHeading(lines, index)) return [lines[index]!];
  const [, marks = '', words = ''] = OLD_HEADING.exec(lines[index]!)!;
  const title = spaced(words);
  const rule = (ADORNMENTS[marks.length - 1] ?? ADORNMENTS.at(-1)!).repeat(Math.max(title.length, 3));
  return [
    ...(marks.length === 1 ? [rule] : []),
    title,
    rule,
    ...((lines[index + 1] ?? '') === '' ? [] : ['']),
  ];
}
