// Small timelines, made as the real one is.
import { EMPTY_TABLE, withRelease } from '../../../scripts/timeline/merge.js';
import { schemaFacts } from '../../../scripts/timeline/schema-facts.js';
import { Table } from '../../qemu/timeline/table.js';
import { schema } from './schemas.js';

export const tableOfTexts = (texts) => new Table((name) => texts.get(name));

/**
 * By release, the facts of each file: a schema's text, or lines with `|` between their columns. Those of a target are
 * under `FILE TARGET`. Unless `targets` says otherwise, each such target is one whose binary was measured.
 */
export function tableOf(releases) {
  return Object.entries(releases).reduce((table, [release, files]) => {
    const named = new Set(Object.keys(files).flatMap((key) => key.split(' ')[1] ?? []));
    const targets = [...named].map(
      (name) => `${name}|binary|${`cpu-models ${name}` in files ? 'cpu-models' : ''}`,
    );
    const all = {
      monitor: [],
      options: [],
      ...(targets.length > 0 && { targets, properties: [] }),
      ...files,
    };
    const measured = Object.entries(all).map(([key, given]) => {
      const [file, target = ''] = key.split(' ');
      const facts =
        typeof given === 'string'
          ? schemaFacts(schema(given).analysis.schema)
          : given.map((line) => line.split('|'));
      return { file, target, facts };
    });
    return tableOfTexts(withRelease(table, release, measured));
  }, EMPTY_TABLE);
}
