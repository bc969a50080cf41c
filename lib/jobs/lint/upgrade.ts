// The edits that bring schemas to today's dialect, and what they leave for a person.
import { statSync } from 'node:fs';
import { InputError, inputError, startOf, type Diagnostic } from '../../base/diagnostic.js';
import { renderPatch, type EditedFile } from '../../base/patch.js';
import { bytesOf, type SchemaSource } from '../../base/tree.js';
import { whyNotToEdit } from '../../base/write.js';
import { findErrors } from '../../language/lint/lint.js';
import { diagnosticOf, inOrder } from '../../language/syntax/problems.js';
import { upgradeSources, type Upgraded } from '../../language/upgrade/upgrade.js';
import { sourceFrom, type SourceInput } from '../../project/source.js';
import type { Provenance } from '../../project/tree-path.js';
import { withText } from './encoding.js';
import { leftoversOf, type Leftover } from './leftovers.js';
import { distinct } from './lint.js';
import { assertSameWire } from './same-wire.js';

export interface Upgrade {
  readonly files: readonly EditedFile[];
  readonly left: readonly Leftover[];
  /** How many errors `lint` still finds with the edits made. */
  readonly errors: number;
}

/** Throws if the wire of a schema is unclear, or would change. */
export function provenUpgrade(sources: readonly SchemaSource[]): Upgraded {
  const upgraded = upgradeSources(sources);
  const unclear = upgraded.schemas
    .flatMap(({ before }) => inOrder(before.problems))
    .filter(({ scope }) => scope === 'wire');
  if (unclear.length > 0) throw new InputError(unclear.map(diagnosticOf));
  if (upgraded.files.length > 0)
    for (const { before, after } of upgraded.schemas) assertSameWire(before, after);
  return upgraded;
}

export function errorsIn({ schemas }: Upgraded, side: 'before' | 'after'): Diagnostic[] {
  return distinct(schemas.flatMap((schema) => findErrors(schema[side])));
}

function editableSource(input: SourceInput): SchemaSource {
  if (typeof input !== 'string') return sourceFrom(input, false);
  const source: SchemaSource & Partial<Provenance> = sourceFrom(input, false);
  const isCopy = input === '-' || source.revision || source.patches || source.remark;
  if (isCopy || !statSync(source.root.path).isFile())
    throw inputError('no-source', `only files on disk can be upgraded, and '${input}' names none`);
  return source;
}

/** Works out the edits, and proves that the wire stays the same. It writes nothing. Roots that share files go in one call. */
export function upgrade(inputs: readonly SourceInput[]): Upgrade {
  const sources = inputs.map(editableSource);
  const upgraded = provenUpgrade(sources);
  const files = upgraded.files.map(({ original, text }): EditedFile => {
    const before = bytesOf(original);
    const after = withText(before, text);
    if (!after)
      throw inputError(
        'upgrade',
        'this file mixes encodings, so nothing was changed',
        startOf(original.name),
      );
    return { file: original.path, before, after };
  });
  return { files, left: leftoversOf(upgraded), errors: errorsIn(upgraded, 'after').length };
}

/** The contents to write. One file that may not be edited stops them all. */
export function upgradedFiles({ files }: Upgrade): [string, Uint8Array][] {
  return files.map(({ file, after }) => {
    const why = whyNotToEdit(file);
    if (why !== null)
      throw inputError(
        'unwritable',
        `cannot edit '${file}': ${why}. Nothing was changed, since the edits depend on each other`,
      );
    return [file, after];
  });
}

export function renderUpgrade({ files }: Upgrade): string {
  return renderPatch(files);
}
