import { test } from 'uvu';
import { table } from '../../__tests__/support/tables.js';
import { lineOf } from '../../__tests__/support/trials.js';
import { whyNotToRewrite } from '../rewrite.js';

const fix = (words, more) => ({ from: null, words, clashes: [], edits: [], ...more });
const HPET = fix(['-machine', 'hpet=off']);
const RENAME = fix(null, { edits: [{ start: 0, end: 1, text: 'b' }] });
const textOf = ({ name, argument }) => [name, argument ?? []].flat().join(' ');

/** The first option is rewritten. The QEMU refuses each line that matches `refused`, and tells what matched. */
function whyNot(rewrite, text, nearby = '', refused = /^$/) {
  const line = lineOf(text);
  line.options = line.options.map((each) => ({ ...each, isRepeat: true }));
  const refusalsOf = ({ options }) =>
    (
      options
        .filter(({ isRepeat }) => !isRepeat)
        .map(textOf)
        .join(' ')
        .match(refused) ?? []
    ).map((message) => ({ message }));
  return whyNotToRewrite(line.options[0], rewrite, {
    line,
    nearby: [...line.options, ...lineOf(nearby).options],
    refusalsOf,
  });
}

const clash = (one, other) => `\`${one}\` and \`${other}\` would set the same thing`;

table('a rewrite must not set what is set already', whyNot, [
  [HPET, '-no-hpet -machine q35,usb=on -name hpet=on', null],
  [HPET, '-no-hpet -M usb=on,hpet=on', clash('-machine', '-M')],
  [fix(['-machine', 'a-b=1']), '-old -machine a_b=2', clash('-machine', '-machine')],
  [fix(['-display', 'sdl']), '-sdl -display gtk', null],
  [fix(['-display', 'sdl'], { clashes: ['-display'] }), '-sdl -display gtk', clash('-display', '-display')],
  [fix(['-new'], { clashes: ['-old'] }), '-old ...', null],
  [RENAME, '-name a=1,b=2', 'the option has the new key already'],
  [RENAME, '-name a=1,c=2 -name b=3', null],
]);

table('where a line is not known in full, any option of the file may be in it', whyNot, [
  [HPET, '-no-hpet', '-M hpet=on', null],
  [HPET, '-no-hpet -S ...', '-M hpet=on', clash('-machine', '-M')],
  [fix(['-display', 'a=1']), '-old ...', '-display b=1 -display a=2', clash('-display', '-display')],
  [fix(['-new'], { clashes: ['-old'] }), '-old ...', '-old', clash('-new', '-old')],
]);

const refusal = (text) => `QEMU would refuse the result: ${text}`;

table('QEMU must refuse nothing more than before', whyNot, [
  [HPET, '-no-hpet -S', '', /hpet=off -S/, refusal('hpet=off -S')],
  [HPET, '-no-hpet -S', '', /-S/, null],
  [fix(['-new']), '-old', '', /-new$/, refusal('-new')],
  [fix(['-new'], { edits: RENAME.edits }), '-old a=1', '', /-new b=1/, refusal('-new b=1')],
  [RENAME, '-name a=1', '', /b=1/, null],
  [HPET, '-no-hpet ...', '-accel tcg', /off -accel/, refusal('off -accel')],
  [HPET, '-no-hpet ...', '-M q35 -M virt', /off -M virt/, refusal('off -M virt')],
  [HPET, '-no-hpet ...', '-cpu max', /off -cpu/, null],
]);

test.run();
