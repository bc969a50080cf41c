import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';

const REQUEST = {
  execute: 'netdev_add',
  arguments: { id: 'n', type: 'stream', addr: { type: 'fd', str: 'f' }, reconnect: 1 },
};

test('between built-in releases, every command gives the known successor, and none guesses', () => {
  const sandbox = new Sandbox({ log: JSON.stringify(REQUEST) });
  for (const command of ['migrate --traffic log', 'migrate', 'notes', 'check --verbose']) {
    const { stdout } = sandbox.run(`${command} qemu@9.1 qemu@10.2`);
    assert.match(stdout, /Use .?reconnect-ms.? \(from 9\.2\)\. That counts milliseconds/, command);
    assert.not.match(stdout, /renamed to .reconnect-ms/, command);
  }
});

test.run();
