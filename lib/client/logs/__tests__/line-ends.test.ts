import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CommandLines } from '../shapes/command-line.js';
import { FrameStream } from '../stream.js';

const LOG = `#!/bin/sh
# Starts it.

qemu-system-x86_64 -m 1 \\
  -device fan
-> { "execute":
\x1b[1m     "stop" }
(QEMU) cont
`;

function read(chunks) {
  let written = '';
  const options = { commands: new CommandLines(() => {}), passOver: (text) => (written += text) };
  const frames = [];
  for (const { at, text, value, usage } of new FrameStream('t', chunks, options)) {
    frames.push([at.line, at.column, usage?.line.options.map(({ name }) => name).join(' ') ?? value.execute]);
    written += text;
  }
  return { frames, written };
}

test('lines may end in CR, and are written back as they were', () => {
  const frames = [
    [4, 1, '-m -device'],
    [6, 4, 'stop'],
    [8, 1, 'cont'],
  ];
  const withCr = LOG.replaceAll('\n', '\r');
  for (const text of [LOG, LOG.replaceAll('\n', '\r\n'), withCr, `${withCr}\n`])
    for (const chunks of [[text], [...text]]) assert.equal(read(chunks), { frames, written: text });
});

test('the CR of a progress bar starts no line', () => {
  assert.equal(read(['Start\r\r\n10%\r20%\n{"execute": "stop"}']).frames, [[3, 1, 'stop']]);
});

test.run();
