// The hunks that were not applied, since no schema has their file. None that was meant for a schema may pass in silence.
import { posix } from 'node:path';
import { isInside } from '../../base/folder.js';
import type { Unchecked } from '../../base/unchecked.js';
import { filesOf, type Side } from '../side.js';
import type { TreePath } from '../tree-path.js';
import { pathOf, refusal, seemsSchema, type Edit } from './edits.js';
import type { Overlay } from './overlay.js';

/** The first key and value of each expression, such as `command quit`. */
function headsIn(text: string): string[] {
  return [...text.matchAll(/^\s*\{\s*'(\w+)'\s*:\s*'([^']*)'/gm)].map(([, key, name]) => `${key} ${name}`);
}

/** Whether a file is most likely another copy of a module of some schemas. */
function isCopy(text: string, sides: readonly Side[]): boolean {
  const known = new Set(
    sides.flatMap(({ analysis }) => analysis?.schema.modules.flatMap((each) => headsIn(each.text))),
  );
  const heads = headsIn(text);
  return heads.filter((head) => known.has(head)).length * 2 > heads.length;
}

/** Throws for an edit of a schema that cannot reach OLD, and names the others that the verdict does not cover. */
export function misfitsAmong(
  edits: readonly Edit[],
  base: TreePath,
  overlay: Overlay,
  sides: readonly Side[],
): Unchecked[] {
  const files = [...new Set(sides.flatMap(filesOf))];
  const folders = new Set(files.map(posix.dirname));
  const names = new Set(files.map((path) => posix.basename(path)));
  const extensions = new Set(files.map((path) => posix.extname(path) || '.json'));
  const verdicts = new Map<string | null, boolean>();
  const isRead = (name: string | null): boolean =>
    verdicts.get(name) ??
    verdicts
      .set(
        name,
        files.some((path) => overlay.isAt(name, path)),
      )
      .get(name)!;
  const made = new Set<string | null>();

  function misfit(edit: Edit): Unchecked | null {
    const { from, commit, kind, rival } = edit;
    const path = from ?? pathOf(edit);
    const named = (why: string): Unchecked => ({ what: path, why: `the patch at ${commit.patch} ${why}` });
    const refuse = (cause: string): never => {
      throw refusal(base, edit, path, cause);
    };
    if (kind === 'link' && from !== null && leadsToSchema(from))
      return named('changes this link, and what it led to is still read');
    if (kind !== 'file' || isRead(from) || isRead(edit.to)) return null;
    if (isRead(rival)) refuse(`it names '${rival}' too; make it with the same path on both sides`);

    const isBeside = extensions.has(posix.extname(path)) && folders.has(posix.dirname(path));
    const hasSchemaName = names.has(posix.basename(path)) || (isBeside && !path.endsWith('.json'));
    const isSchema = hasSchemaName || seemsSchema(edit);
    if (edit.isDamaged) {
      if (isSchema || seemsSchema({ ...edit, from: 'unnamed', to: null })) refuse(edit.flaw!);
      return named(`is damaged there: ${edit.flaw}`);
    }
    const changesNothing = from === edit.to && edit.hunks.length === 0 && !edit.binary && !edit.flaw;
    if (!isSchema || from === null || changesNothing || made.has(from)) return null;

    if (base.file && !sides[0]!.analysis)
      refuse(`OLD is a dump or built in, and a patch to a schema needs its source`);
    if (base.path === '-') refuse('OLD is standard input, which has no path; name its file');
    const file = base.tree.read(path);
    if ('cause' in file) {
      if (edit.mayMake) return null;
      // Without lines, only its name tells a schema from other JSON.
      if (edit.hunks.length === 0 && !base.file && !hasSchemaName && !isBeside)
        return named('changes it, and OLD has no such file');
      return refuse(edit.flaw ?? `${file.cause}, and the patch is for a schema`);
    }
    if (!base.file && isInside(base.tree.identify(base.path), base.tree.identify(path))) return null;
    if (isCopy(file.text, sides))
      refuse(`that is no part of OLD, '${base.path}', but seems to be a copy of one`);
    return named('changes it, and it is no part of OLD');
  }

  /** A link may be reached through another link, which the overlay does not see. */
  function leadsToSchema(link: string): boolean {
    const target = base.tree.identify(link);
    const isBelow = (path: string): boolean => `${path}/`.startsWith(`${link}/`);
    return files.some((path) => !isBelow(path) && `${base.tree.identify(path)}/`.startsWith(`${target}/`));
  }

  return edits.flatMap((edit) => {
    const doubt = misfit(edit);
    if (edit.from !== edit.to || edit.mayMake) made.add(edit.to);
    return doubt ?? [];
  });
}
