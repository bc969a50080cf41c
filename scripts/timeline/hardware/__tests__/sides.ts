// Sources and binaries of a very small emulator, each written as a few words.
import { ALWAYS, symbol } from '../../../../lib/base/condition/formula.js';
import { tableOfTexts } from '../../../../lib/__tests__/support/timeline.js';
import { measurement } from '../../facts.js';
import { EMPTY_TABLE, withRelease } from '../../merge.js';
import { measureHardware } from '../measure.js';

/** `fan:speed,turbo?AIR` is the type `fan` with two properties, and `fan?AIR` one that needs `CONFIG_AIR`. `!fan` is internal. */
function typesIn(text) {
  return text
    .split(' ')
    .filter(Boolean)
    .map((word) => {
      const [head, properties = ''] = word.split(':');
      const [name, needs] = head.replace('!', '').split('?');
      const parent = name.endsWith('-machine') ? 'machine' : name.endsWith('-cpu') ? 'toy-cpu' : 'device';
      const isCreatable = parent !== 'machine' && !word.startsWith('!');
      return { name, needs, parent, isCreatable, properties: properties.split(',').filter(Boolean) };
    });
}

const ABSTRACT = { device: 'object', machine: 'object', cpu: 'device', 'toy-cpu': 'cpu' };

function modelsAmong(types, suffix) {
  const models = types.filter(({ name }) => name.endsWith(suffix));
  return new Map(
    models.map(({ name: typename }) => {
      const name = typename.slice(0, -suffix.length);
      return [name, { name, typename, isDeprecated: false, isDefault: false }];
    }),
  );
}

function declaration(option) {
  const options = option ? symbol(`CONFIG_${option}`) : ALWAYS;
  return { at: { file: 'toys.c', line: 1 }, needs: { options, devices: [], libraries: [], module: null } };
}

function source(text) {
  const types = typesIn(text);
  const byName = (make) => new Map(types.map((type) => [type.name, make(type)]));
  const propertiesOf = ({ properties }) =>
    properties
      .map((word) => word.split('?'))
      .map(([name, option]) => [name, { name, declared: declaration(option) }]);
  return {
    types: { entries: byName(({ needs }) => ({ declared: declaration(needs) })) },
    parents: new Map([...Object.entries(ABSTRACT), ...byName(({ parent }) => parent)]),
    creatable: new Map(types.filter(({ isCreatable }) => isCreatable).map(({ name }) => [name, name])),
    properties: byName((type) => ({ entries: new Map(propertiesOf(type)) })),
    machines: { entries: modelsAmong(types, '-machine') },
    cpuModels: { entries: modelsAmong(types, '-toy-cpu') },
    groups: { entries: new Map() },
  };
}

function binary(target, text) {
  const types = typesIn(text);
  const known = (name, parent, more) => [
    name,
    { kind: [name, parent].includes('machine') ? 'machine' : 'device', parent, isFromSource: false, ...more },
  ];
  return {
    target,
    types: new Map([
      ...Object.entries(ABSTRACT).map(([name, parent]) =>
        known(name, parent, { isAbstract: true, properties: null }),
      ),
      ...types.map(({ name, parent, isCreatable, properties }) =>
        known(name, parent, {
          isCreatable,
          properties: new Map(properties.map((key) => [key, ['bool', '', '']])),
        }),
      ),
    ]),
    aliases: new Map(),
    machines: modelsAmong(types, '-machine'),
    cpuModels: modelsAmong(types, '-toy-cpu'),
    parameters: new Map([['toys', new Map(types.map(({ name }) => [name, 'string']))]]),
  };
}

/** By target, the words of its source and of its binary. */
export function measured(release, { sources, binaries = {} }, table = EMPTY_TABLE) {
  const { measured: facts, backports } = measureHardware({
    release,
    table,
    catalogs: new Map(Object.entries(sources).map(([target, text]) => [target, source(text)])),
    captures: Object.entries(binaries).map(([target, text]) => binary(target, text)),
  });
  const texts = withRelease(table, release, [measurement('monitor', []), ...facts]);
  return { texts, table: tableOfTexts(texts), backports };
}

export function measuredInTurn(releases) {
  return releases.reduce((last, [release, sides]) => measured(release, sides, last.table), {
    table: EMPTY_TABLE,
  });
}
