// Output that sides share is, byte for byte, what each would have got by itself.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { edited, pick, randomModel, textOf } from '../../../../__tests__/random/model.js';
import { forAll } from '../../../../__tests__/random/seeded.js';
import { schema } from '../../../../__tests__/support/schemas.js';
import { printWhen } from '../../../../base/condition/print.js';
import { generateC } from '../../../../generate/generate.js';
import { changedFiles } from '../changes.js';
import { Parts } from '../parts.js';

/** What C shows and the wire does not. Each changes one definition. */
const TWEAKS = [
  (line) => line.replace(/^\{('enum':'\w+')/, "{$1,'prefix':'OTHER'"),
  (line) => line.replace(/^\{('(?:enum|struct|union|alternate)':'\w+')/, "{$1,'if':'C'"),
  (line) => line.replace(/^\{('command':'[\w-]+')/, "{$1,'coroutine':true"),
  (line) => line.replace(",'boxed':true", ''),
  (line) =>
    line.replace(/^\{'enum':('\w+').*/, (whole, name) =>
      name === "'Spare'" ? `{'struct':${name},'data':{}}` : whole,
    ),
];

/** A version of a schema in five modules, with any of them named as outside the root's folder. */
function version(dice, model, homes, outside) {
  const lines = [
    ...textOf(model).trimEnd().split('\n'),
    "{'enum':'Spare','data':['a']}",
    "{'struct':'User','data':{'*one':'Spare'}}",
    "{'struct':'Heir','base':'User','data':{'all':['Spare']}}",
  ].map((line) => (dice(12) === 11 ? pick(dice, TWEAKS)(line) : line));
  const modules = [[], [], [], [], []];
  for (const line of lines) modules[(homes[/:'([\w-]+)'/.exec(line)[1]] ??= dice(5))].push(line);
  const paths = [
    'qapi/root.json',
    'qapi/a.json',
    'qapi/b.json',
    'qapi/sub/c.json',
    outside ? 'd.json' : 'qapi/d.json',
  ];
  const includes = paths.slice(1).map((path) => `{'include':'../${path}'}`);
  if (dice(6) === 5) includes.reverse();
  modules[0] = dice(6) === 5 ? [...modules[0], ...includes] : [...includes, ...modules[0]];
  return schema(Object.fromEntries(paths.map((path, index) => [path, modules[index].join('\n')]))).analysis
    .schema;
}

const contentOf = (outputs) => ({
  declarations: outputs.flatMap(({ declarations }) =>
    declarations.map(({ name, text, condition }) => [name, text, printWhen(condition)]),
  ),
  files: outputs.flatMap(({ files }) => [...files]),
});

test('shared and unshared runs give the same bytes', () => {
  const counts = { shared: 0, apart: 0 };
  forAll(120, (dice) => {
    const options = { builtins: true, qemu: pick(dice, ['10.2', '11.2']) };
    const [parts, homes] = [new Parts(options), {}];
    let model = randomModel(dice);
    const old = version(dice, model, homes, false);
    for (let step = 0; step < 3; step++) {
      if (dice(3) > 0) model = edited(dice, model);
      const schemas = [old, version(dice, model, homes, dice(5) === 4)];
      const made = schemas.map((each) => parts.of(each));
      schemas.forEach((each, side) => {
        const alone = generateC(each, options);
        const names = (declarations) => declarations.map(({ name }) => name).sort();
        assert.equal(names(made[side].flatMap((part) => part.names)), names(alone.declarations));
        assert.equal(contentOf(made[side].map(({ whole }) => whole)), contentOf([alone]));
      });
      const [before, after] = schemas.map((each) => generateC(each, options).files);
      const differing = [...new Set([...before.keys(), ...after.keys()])].filter(
        (path) => before.get(path) !== after.get(path),
      );
      assert.equal(
        changedFiles(...made, '', false).map(({ path }) => path),
        differing.sort(),
      );
      for (const part of made[1]) counts[made[0].includes(part) ? 'shared' : 'apart']++;
    }
  });
  assert.ok(counts.shared > 500 && counts.apart > 500, JSON.stringify(counts));
});

test.run();
