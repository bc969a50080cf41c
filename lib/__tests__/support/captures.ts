// What a small QEMU says of itself, as `capture` or libvirt would write it.
import { schemaFromText } from '../../index.js';

export const DEVICE_ADD = [
  { name: 'device_add', 'meta-type': 'command', 'arg-type': '1', 'ret-type': '0' },
  { name: '0', 'meta-type': 'object', members: [] },
  {
    name: '1',
    'meta-type': 'object',
    members: [
      { name: 'driver', type: 'str' },
      { name: 'bus', type: 'str', default: null },
      { name: 'id', type: 'str', default: null },
    ],
  },
  ...Object.entries({ str: 'string', int: 'int', bool: 'boolean' }).map(([name, type]) => ({
    name,
    'meta-type': 'builtin',
    'json-type': type,
  })),
];

/** A property is its label, or all that QEMU says beside its name. */
const listOf = (properties) =>
  Object.entries(properties).map(([name, info]) => ({
    name,
    ...(typeof info === 'string' ? { type: info } : info),
  }));

/**
 * `devices` has the properties of each, or null for one that was not asked about; `machines` and `cpus` have theirs
 * under `properties`. `help: false` makes it a plain conversation, and `preface` has what differs from the usual one.
 */
export function captureText({
  version = '9.2.0',
  target = 'x86_64',
  types = [],
  devices = {},
  parents = {},
  machines = {},
  cpus = {},
  groups = {},
  help = true,
  preface = {},
} = {}) {
  const [major, minor, micro] = version.split('.').map(Number);
  const greeting = { QMP: { version: { qemu: { major, minor, micro }, package: '' }, capabilities: [] } };
  const usual = {
    captureVersion: 1,
    options: ['-machine', '-cpu', '-device', '-global', '-m', '-chardev', '-drive', '-name', '-S', '-append'],
    devices: Object.keys(devices).map((name) => ({ name })),
    unasked: [],
  };
  const messages = [help ? { ...greeting, 'qapi-compat': { ...usual, ...preface } } : greeting];
  const say = (execute, value, given) => messages.push({ execute, arguments: given }, { return: value });
  const models = (all, more) =>
    Object.entries(all).map(([name, info]) => ({ name, ...more(name), ...info, properties: undefined }));
  const typed = {
    ...devices,
    ...Object.fromEntries(Object.entries(cpus).map(([name, { properties }]) => [`${name}-cpu`, properties])),
  };
  const entry = (name) => ({ name, parent: parents[name] ?? 'device' });

  say('query-target', { arch: target });
  say('query-qmp-schema', [...DEVICE_ADD, ...types]);
  say(
    'query-machines',
    models(machines, () => ({ 'cpu-max': 1 })),
  );
  say(
    'query-cpu-definitions',
    models(cpus, (name) => ({ typename: `${name}-cpu` })),
  );
  say(
    'query-command-line-options',
    Object.entries(groups).map(([option, all]) => ({ option, parameters: listOf(all) })),
  );
  say('qom-list-types', Object.keys(typed).map(entry), { implements: 'device', abstract: false });
  if (help)
    say('qom-list-types', [...Object.keys(typed), ...Object.values(parents)].map(entry), {
      implements: 'device',
      abstract: true,
    });
  for (const [typename, properties] of Object.entries(typed))
    if (properties) say('device-list-properties', listOf(properties), { typename });
  for (const [name, { properties }] of Object.entries(machines))
    if (properties) say('qom-list-properties', listOf(properties), { typename: `${name}-machine` });
  return messages.map((message) => `${JSON.stringify(message)}\n`).join('');
}

export const captured = (options) => schemaFromText({ 'qemu.qmp': captureText(options) });
