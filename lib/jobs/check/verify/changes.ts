import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { without } from '../../../base/condition/formula.js';
import { satisfiable } from '../../../base/condition/logic.js';
import { printWhen } from '../../../base/condition/print.js';
import type { CDeclaration } from '../../../generate/c-file.js';
import type { Generated } from '../../../generate/generate.js';
import { compareText } from '../../../wire/compare/trace.js';
import type { ChangedDeclaration, ChangedFile } from './verification.js';

/** Finding the shortest diff takes time as the square of its length. Past this, a file is shown as replaced. */
const MOST_EDITS = 2000;

/** `folder` goes before each path. */
export function changedFiles(
  old: Generated,
  current: Generated,
  folder: string,
  withDiffs: boolean,
): ChangedFile[] {
  const changed: ChangedFile[] = [];
  for (const name of new Set([...old.files.keys(), ...current.files.keys()])) {
    const [before, after] = [old.files.get(name), current.files.get(name)];
    if (before === after) continue;
    const path = folder + name;
    const status = before === undefined ? 'added' : after === undefined ? 'removed' : 'changed';
    changed.push({ path, status, ...(withDiffs && { diff: unifiedDiff(path, before, after) }) });
  }
  return changed.sort((a, b) => compareText(a.path, b.path));
}

function unifiedDiff(path: string, before: string | undefined, after: string | undefined): string {
  const [from, to] = [
    before === undefined ? '/dev/null' : `old/${path}`,
    after === undefined ? '/dev/null' : `new/${path}`,
  ];
  const options = { context: 3, maxEditLength: MOST_EDITS, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(from, to, before ?? '', after ?? '', undefined, undefined, options);
  if (patch !== undefined) return patch;
  const [removed, added] = [before, after].map((text) => text?.split('\n').slice(0, -1) ?? []) as [
    string[],
    string[],
  ];
  const range = ({ length }: string[]): string => `${Math.min(length, 1)},${length}`;
  const lines = [...removed.map((line) => `-${line}\n`), ...added.map((line) => `+${line}\n`)];
  return `--- ${from}\n+++ ${to}\n@@ -${range(removed)} +${range(added)} @@\n${lines.join('')}`;
}

/** The declarations of OLD that NEW lacks, has in fewer builds, or has in another form. */
export function changedDeclarations(old: Generated, current: Generated): ChangedDeclaration[] {
  const now = new Map<string, CDeclaration>();
  for (const declaration of current.declarations) now.set(declaration.name, declaration);
  const changed: ChangedDeclaration[] = [];
  for (const before of old.declarations) {
    const { name } = before;
    const after = now.get(name);
    const isKept = after?.text === before.text && !satisfiable(without(before.condition, after.condition));
    // Only generated code uses the types that a definition implies.
    if (isKept || name.includes('q_obj_')) continue;
    changed.push({
      name,
      status: after ? 'changed' : 'removed',
      old: show(before),
      new: after ? show(after) : null,
    });
  }
  return changed.sort((a, b) => compareText(b.status, a.status) || compareText(a.name, b.name));
}

function show({ text, condition }: CDeclaration): string {
  const when = printWhen(condition);
  return when === null ? text : `${text}${text.includes('\n') ? '\n' : ' '}/* if ${when} */`;
}
