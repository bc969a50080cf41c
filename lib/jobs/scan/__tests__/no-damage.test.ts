// Random programs start stand-ins, which print their words. `--fix` may change what QEMU gets, by a rewrite, and no more.
import { chmodSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { drawAll } from '../../../__tests__/random/seeded.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { mend } from '../index.js';
import { javascript } from './programs/javascript.js';
import { python } from './programs/python.js';
import { shell } from './programs/shell.js';
import { drawUses, QEMU, withAllRewrites } from './programs/uses.js';

const PROGRAMS = 100;
const STAND_IN = `#!/bin/sh\nprintf '%s|' "\${0##*/}" "$@"; echo\n`;

/** The first piece goes round all that there are, since a second one may make `--fix` leave the file. */
function programOf({ start, pieces, ends }, dice, serial) {
  const chosen = [serial % pieces.length, ...Array.from({ length: dice(3) }, () => dice(pieces.length))];
  const texts = chosen.map((piece, index) =>
    pieces[piece](drawUses(dice)).replace(/(?<=[a-z]|FLAG|TIP|Line)N\b/g, index),
  );
  return `${[start, ...texts, ends[dice(ends.length)]].join('\n')}\n`;
}

/** What each program prints, by its name. */
function outputsOf(sandbox, [program, ...args], names) {
  const env = { PATH: `${sandbox.path('../bin')}:${process.env.PATH}` };
  const [, ...parts] = sandbox.spawn(program, [...args, ...names], { env }).stdout.split(/^== (.*)\n/m);
  return new Map(names.map((_, index) => parts.slice(2 * index, 2 * index + 2)));
}

const normal = (output) =>
  output.replace(new RegExp(`^${QEMU}\\|.*`, 'gm'), (line) => withAllRewrites(line.split('|')).join('|'));

for (const language of [shell, python, javascript])
  test(`after --fix, each random .${language.ending} program does what it did`, () => {
    const programs = drawAll(PROGRAMS, (dice, serial) => programOf(language, dice, serial));
    const top = new Sandbox({ [`bin/${QEMU}`]: STAND_IN, 'bin/fileserver': STAND_IN });
    for (const name of [QEMU, 'fileserver']) chmodSync(top.path(`bin/${name}`), 0o755);
    const sandbox = top.within('project');
    sandbox.write(Object.fromEntries(programs.map((text, index) => [`vm${index}.${language.ending}`, text])));

    const { files } = sandbox.inside(() => mend());
    assert.ok(files.length > programs.length / 5, `only ${files.length} programs are rewritten`);
    const names = files.map(({ file }) => file);
    const before = outputsOf(sandbox, language.runner, names);
    sandbox.write(Object.fromEntries(files.map(({ file, after }) => [file, after])));
    const after = outputsOf(sandbox, language.runner, names);

    for (const [name, output] of before)
      assert.not.match(output, /^failed$/m, `${name} does not run as it is`);
    const damaged = files
      .filter(({ file }) => normal(after.get(file)) !== normal(before.get(file)))
      .sort((a, b) => a.after.length - b.after.length)
      .map(
        ({ file, after: text }) => `${text}\nprinted\n${before.get(file)}and now prints\n${after.get(file)}`,
      );
    assert.ok(damaged.length === 0, `${damaged.length} are damaged:\n\n${damaged.slice(0, 5).join('\n\n')}`);
  });

test.run();
