import { readdirSync, readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { packagedFolder } from '../../../qemu/timeline/files.js';
import { explain, renderExplanation } from '../index.js';

test('the answers need nothing of Node but the text of the table', async () => {
  const table = {
    name: 'table',
    setup: (bundler) =>
      bundler.onLoad({ filter: /timeline.files\.ts$/ }, () => ({
        contents: 'export const readFacts = (name) => facts[name];',
      })),
  };
  const { outputFiles } = await build({
    stdin: {
      contents: ['answer', 'log', 'render'].map((name) => `export * from './${name}.js';`).join(''),
      resolveDir: 'lib/jobs/explain',
    },
    ...{ bundle: true, write: false, platform: 'browser', globalName: 'api', plugins: [table] },
  });
  const folder = packagedFolder();
  const facts = Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, 'latin1')]),
  );
  const api = runInNewContext(`${outputFiles[0].text}; api`, { facts });
  for (const term of ['-no-hpet', `kvm: -device {"driver":"qxl"}: 'qxl' is not a valid device model name`])
    assert.is(api.renderExplanation(api.explainText(term)), renderExplanation(explain(term)));
});

test.run();
