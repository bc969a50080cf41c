import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pick } from '../../__tests__/random/model.js';
import { forAll } from '../../__tests__/random/seeded.js';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { Repository } from '../git/repository.js';

const DAY = 86_400;

/** Commits a few days apart, with forks and merges, and tags in no order of version. */
function history(dice) {
  let stream = '';
  for (let mark = 1; mark <= 14; mark++) {
    const parents =
      mark === 1
        ? []
        : [...new Set([mark - 1 - dice(Math.min(3, mark - 1)), ...(dice(3) ? [] : [1 + dice(mark - 1)])])];
    const who = `t <t@example.invalid> ${1e9 + mark * 3 * DAY} +0000`;
    stream += `commit refs/heads/c${mark}\nmark :${mark}\ncommitter ${who}\ndata 0\n`;
    stream += parents.map((parent, index) => `${index ? 'merge' : 'from'} :${parent}\n`).join('');
    const name = `v${dice(4) ? mark : 20 + mark}.0.0`;
    stream += pick(dice, [
      '',
      `reset refs/tags/${name}\nfrom :${mark}\n`,
      `tag ${name}\nfrom :${mark}\ntagger ${who}\ndata 0\n`,
    ]);
  }
  const sandbox = new Sandbox();
  sandbox.git('init', '-q');
  assert.is(sandbox.spawn('git', ['fast-import', '--quiet'], { input: stream }).status, 0);
  return sandbox;
}

test('the tags behind a commit are those that git finds by walking all of history', () => {
  forAll(10, (dice) => {
    const sandbox = history(dice);
    sandbox.inside(() => {
      const repository = Repository.open('.');
      for (let round = 0; round < 4; round++) {
        const [commit, most] = [repository.find(`c${1 + dice(14)}`), pick(dice, [1, 2, Infinity])];
        const expected = sandbox
          .git('tag', '--sort=v:refname', '--merged', commit)
          .split('\n')
          .filter(Boolean);
        assert.equal(
          repository.tagsBehind(commit, 'v*', most).map(({ name }) => name),
          expected.slice(-most),
        );
      }
    });
  });
});

test.run();
