import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { and, without } from '../../../base/condition/formula.js';
import { satisfiable } from '../../../base/condition/logic.js';
import { printWhen } from '../../../base/condition/print.js';
import { groupBy } from '../../../base/group.js';
import type { CDeclaration } from '../../../generate/c-file.js';
import { compareText } from '../../../wire/compare/trace.js';
import { INTROSPECTION_FILE, introspectionIn, type Part } from './parts.js';
import { sameInfo } from './prune.js';
import type { ChangedDeclaration, ChangedFile } from './verification.js';

/** Finding the shortest diff takes time as the square of its length. Past this, a file is shown as replaced. */
const MOST_EDITS = 2000;

/** The parts that the other side does not have too. Nothing else can differ. */
function apart(parts: readonly Part[], others: readonly Part[]): Part[] {
  const shared = new Set(others);
  return parts.filter((part) => !shared.has(part));
}

/** `folder` goes before each path. */
export function changedFiles(
  old: readonly Part[],
  current: readonly Part[],
  folder: string,
  withDiffs: boolean,
): ChangedFile[] {
  const filesOf = (parts: readonly Part[]): Map<string, string> =>
    new Map(parts.flatMap(({ whole }) => [...whole.files]));
  const [first, second] = [introspectionIn(old), introspectionIn(current)];
  const unread = withDiffs ? [] : [first, second];
  const [oldFiles, newFiles] = [
    filesOf(apart(old, [...current, ...unread])),
    filesOf(apart(current, [...old, ...unread])),
  ];
  const changed: ChangedFile[] = [];
  if (!withDiffs && first !== second && !sameInfo(first.infos, second.infos))
    changed.push({ path: folder + INTROSPECTION_FILE, status: 'changed' });
  for (const name of new Set([...oldFiles.keys(), ...newFiles.keys()])) {
    const [before, after] = [oldFiles.get(name), newFiles.get(name)];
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
export function changedDeclarations(old: readonly Part[], current: readonly Part[]): ChangedDeclaration[] {
  // The introspection declares the same in every schema.
  const declared = (parts: readonly Part[], others: readonly Part[]): CDeclaration[] =>
    apart(parts, [...others, introspectionIn(parts)]).flatMap(({ whole }) => whole.declarations);
  const now = groupBy(declared(current, old), ({ name }) => name);
  const changed: ChangedDeclaration[] = [];
  for (const before of declared(old, current)) {
    const { name } = before;
    // A name may be declared twice, for builds that exclude each other.
    const after =
      now
        .get(name)
        ?.findLast(
          ({ condition }, index, all) => all.length === 1 || satisfiable(and(condition, before.condition)),
        ) ?? now.get(name)?.at(-1);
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
