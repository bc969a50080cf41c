// Generated inputs. Each shape gives the modules of a schema of some size, before or after its change.
export interface Shape {
  readonly title: string;
  readonly sizes: readonly number[];
  readonly modules: (size: number, isNew: boolean) => string[];
}

function repeat(count: number, make: (index: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, index) => make(index)).join(separator);
}

const struct = (name: string, members: string): string => `{ 'struct': '${name}', 'data': { ${members} } }\n`;
const lastMember = (isNew: boolean): string => (isNew ? "'id': 'str'" : "'id': 'str', '*gone': 'int'");

function comment(name: string, parts: readonly string[]): string {
  const described = parts.map(
    (part) =>
      `# @${part}: what the part is for, in about as many words as a\n#     real description has, with its default\n#\n`,
  );
  return `##\n# @${name}:\n#\n# What the definition is for.\n#\n${described.join('')}# Since: 1.0\n##\n`;
}

/** With this many, the modules, definitions and bytes are about as many as QEMU 10.2 has. */
const DEVICES_IN_QEMU = 240;
const DEVICES_IN_MODULE = 5;

/** One in 24 changes, which makes about as many findings for each QEMU's worth as a release does. */
function device(n: number, isNew: boolean): string {
  const values = ['on', 'off', 'idle', 'busy', 'lost', 'slow', 'fast', 'warm'];
  const names = ['size', 'count', 'limit', 'offset', 'level', 'delay'];
  const own = isNew && n % 24 === 0 ? [...names.slice(1), 'depth'] : names;
  const guard = n % 8 === 0 ? `, 'if': 'CONFIG_${n % 48}'` : '';
  return [
    `${comment(`Mode${n}`, values)}{ 'enum': 'Mode${n}', 'data': [ '${values.join("', '")}' ] }\n`,
    comment(`Limits${n}`, own) + struct(`Limits${n}`, own.map((name) => `'*${name}': 'int'`).join(', ')),
    comment(`Info${n}`, ['id', 'mode', 'limits']) +
      struct(`Info${n}`, `'id': 'str', 'mode': 'Mode${n}', 'limits': [ 'Limits${n}' ]`),
    `${comment(`set-${n}`, ['id', 'limits'])}{ 'command': 'set-${n}', 'data': { 'id': 'str', '*limits': 'Limits${n}' }, 'returns': 'Info${n}'${guard} }\n`,
    n % 4 === 0 ? `${comment(`EVENT_${n}`, [])}{ 'event': 'EVENT_${n}', 'data': 'Info${n}' }\n` : '',
  ].join('\n');
}

export const SHAPES: readonly Shape[] = [
  {
    title: "times QEMU's size",
    sizes: [1, 10, 100],
    modules: (size, isNew) =>
      Array.from({ length: (size * DEVICES_IN_QEMU) / DEVICES_IN_MODULE }, (_, module) =>
        repeat(DEVICES_IN_MODULE, (n) => device(module * DEVICES_IN_MODULE + n, isNew)),
      ),
  },
  {
    title: 'commands share the changed type',
    sizes: [1000, 10_000],
    modules: (size, isNew) => [
      struct('Shared', lastMember(isNew)) +
        repeat(size, (n) => `{ 'command': 'set-${n}', 'data': { 'it': 'Shared' } }`),
    ],
  },
  {
    title: 'diamonds, one below the other',
    sizes: [1000, 10_000],
    modules: (size, isNew) => [
      repeat(size, (n) =>
        [
          struct(`Top${n}`, `'*left': 'Left${n}', '*right': 'Right${n}'`),
          ...['Left', 'Right'].map((side) => struct(`${side}${n}`, `'below': 'Top${n + 1}'`)),
        ].join(''),
      ) + `${struct(`Top${size}`, lastMember(isNew))}{ 'command': 'set', 'data': 'Top0' }`,
    ],
  },
  {
    title: 'cases in a union, a tenth changed',
    sizes: [1000, 10_000],
    modules: (size, isNew) => [
      `${repeat(size, (n) => struct(`Case${n}`, lastMember(isNew && n % 10 === 0)))}
{ 'enum': 'Kind', 'data': [ ${repeat(size, (n) => `'k${n}'`, ',\n')} ] }
{ 'union': 'Any', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind', 'data': { ${repeat(size, (n) => `'k${n}': 'Case${n}'`, ',\n')} } }
{ 'command': 'set', 'data': 'Any', 'boxed': true }`,
    ],
  },
];

/** Requests, replies and events that fit the first shape. */
export function conversation(messages: number): string {
  const info = '{"id": "disk0", "mode": "idle", "limits": [{"size": 1073741824, "delay": 20}]}';
  return repeat(messages, (index) => {
    const [id, n] = [
      Math.floor(index / 5) * 2 + ((index % 5) >> 1),
      (Math.floor(index / 5) * 4) % DEVICES_IN_QEMU,
    ];
    if (index % 5 === 4)
      return `{"event": "EVENT_${n}", "data": ${info}, "timestamp": {"seconds": ${index}, "microseconds": 0}}`;
    if ((index % 5) % 2 === 1) return `{"return": ${info}, "id": ${id}}`;
    return `{"execute": "set-${n}", "arguments": {"id": "disk0", "limits": {"count": ${index}}}, "id": ${id}}`;
  });
}
