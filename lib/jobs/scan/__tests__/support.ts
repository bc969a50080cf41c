import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { scan } from '../scan.js';

export function scanOf(files, options = {}, paths = '.') {
  return new Sandbox(files).inside(() => scan(paths, options));
}

const placeOf = (file, line, column, isGuarded) => `${file}:${line}:${column}${isGuarded ? ' guarded' : ''}`;

function marksIn([file, marked]) {
  return marked
    .split('\n')
    .flatMap((line, index) =>
      [...line.matchAll(/[«‹]/g)].map(({ 0: mark, index: at }, earlier) =>
        placeOf(file, index + 1, at - earlier + 1, mark === '‹'),
      ),
    );
}

/** In each file, a name that must be listed follows a `«`, or a `‹` if it is guarded. Nothing else may be listed. */
export function expectUsesIn(files, options = {}) {
  const plain = Object.entries(files).map(([file, marked]) => [file, marked.replace(/[«‹]/g, '')]);
  const { uses, unchecked } = scanOf(Object.fromEntries(plain), options);
  const actual = uses.map(({ file, line, column, guarded }) => placeOf(file, line, column, guarded));
  assert.equal(
    actual.sort(),
    Object.entries(files).flatMap(marksIn).sort(),
    uses.map(({ name }) => name).join(' '),
  );
  assert.equal(
    unchecked.filter(({ what }) => what.split(':')[0] in files),
    [],
  );
  return uses;
}

export const expectUses = (file, marked, options = {}) => expectUsesIn({ [file]: marked }, options);
