import { linesOf, parseSections, type DocBlock, type Section } from '../syntax/doc-comment.js';
import type { Complain } from '../syntax/problems.js';
import { checkProse } from './prose.js';

/** The rules that a doc comment keeps by itself, whatever it documents. */
export function checkDocText(block: DocBlock, complain: Complain): void {
  const found: Parameters<Complain>[] = [];
  const collect: Complain = (...complaint) => void found.push(complaint);
  const lines = linesOf(block, collect);
  checkProse(block, lines, collect);
  const sections = parseSections(block, lines, collect);
  if (sections.length > 2) checkRepeats(sections, collect);

  // QEMU's build stops at the topmost of these, and at an empty section only when there is none.
  const lineOf = ([, , , at = block.at]: Parameters<Complain>): number => at.line;
  for (const complaint of found.sort((a, b) => lineOf(a) - lineOf(b))) complain(...complaint);
  for (let index = 1; index < sections.length; index++) {
    const section = sections[index]!;
    if (section.text === '')
      complain('style', 'doc-empty', `there is no text in ${titleOf(section)}`, section.at);
  }
}

function checkRepeats(sections: readonly Section[], complain: Complain): void {
  const seen = new Set<string>();
  for (const section of sections) {
    if (section.kind === 'plain' || section.kind === 'todo') continue;
    const key = section.kind + section.name;
    if (seen.has(key))
      complain('style', 'doc-duplicate', `this comment already has ${titleOf(section)}`, section.at);
    seen.add(key);
  }
}

function titleOf({ kind, name }: Section): string {
  return kind === 'member' || kind === 'feature' ? `the description of '${name}'` : `the ${kind} section`;
}
