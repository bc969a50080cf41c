import { inputError, startOf } from '../base/diagnostic.js';
import { memorySource, type SchemaSource } from '../base/tree.js';
import { treePathOf } from './argument.js';
import { looksLikeQmp } from './find-dump.js';
import { loadAlone } from './side.js';
import { rootOf, type Located } from './tree-path.js';

/** A schema argument as on the command line, or text by path with the root first. */
export type SourceInput = string | Readonly<Record<string, string>>;

/** For the jobs that read a schema by today's language. */
export function sourceFrom(input: SourceInput, trusted: boolean): SchemaSource {
  const source = typeof input === 'string' ? wholly(rootOf(treePathOf(input, trusted))) : memorySource(input);
  if (looksLikeQmp(source.root))
    throw inputError(
      'no-source',
      "this holds QMP messages, not a schema's source",
      startOf(source.root.name),
    );
  return source;
}

/** Throws for a patch that is meant for the schema and does not reach it. */
function wholly(root: Located): Located {
  if (root.patches) loadAlone([root]);
  return root;
}
