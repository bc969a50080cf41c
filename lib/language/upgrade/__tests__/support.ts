import * as assert from 'uvu/assert';
import { lint, upgrade } from '../../../index.js';

/** The files after an upgrade, with the codes of the errors that are left. A second upgrade must change nothing. */
export function upgradedFiles(files) {
  const { files: edited, left } = upgrade([files]);
  const after = {
    ...files,
    ...Object.fromEntries(edited.map(({ file, after }) => [file, after.toString()])),
  };
  assert.equal(
    upgrade([after]).files.map((file) => file.after.toString()),
    [],
    Object.values(after).join(''),
  );
  const errors = lint(after).filter(({ severity, code }) => severity === 'error' || code === 'doc-crash');
  return { after, left, errors: errors.map(({ code }) => code) };
}

export function upgraded(text, errors = []) {
  const result = upgradedFiles({ 'schema.json': text });
  assert.equal(result.errors, errors, `${text}\n${result.after['schema.json']}`);
  return result.after['schema.json'];
}
