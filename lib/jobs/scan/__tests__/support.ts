import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { scan } from '../scan.js';

export function scanOf(files, options = {}, paths = '.') {
  return new Sandbox(files).inside(() => scan(paths, options));
}

/** In `marked`, each name that must be listed follows a `«`, or a `‹` if it is guarded. Nothing else may be listed. */
export function expectUses(file, marked, options = {}) {
  const expected = marked
    .split('\n')
    .flatMap((line, index) =>
      [...line.matchAll(/[«‹]/g)].map(
        ({ 0: mark, index: at }, earlier) =>
          `${index + 1}:${at - earlier + 1}${mark === '‹' ? ' guarded' : ''}`,
      ),
    );
  const { uses, unchecked } = scanOf({ [file]: marked.replace(/[«‹]/g, '') }, options);
  const actual = uses.map(({ line, column, guarded }) => `${line}:${column}${guarded ? ' guarded' : ''}`);
  assert.equal(actual, expected, `${file}: ${uses.map(({ name }) => name).join(' ')}`);
  assert.equal(
    unchecked.filter(({ what }) => what.startsWith(file)),
    [],
    file,
  );
  return uses;
}
