// Definitions in few words. `data` is as it stands between its brackets, and `more` has further keys.
const rest = (more) => (more ? `, ${more}` : '');

export const command = (name, data = '', more = '') =>
  `{ 'command': '${name}', 'data': { ${data} }${rest(more)} }\n`;
export const event = (name, data = '', more = '') =>
  `{ 'event': '${name}', 'data': { ${data} }${rest(more)} }\n`;
export const struct = (name, data = '', more = '') =>
  `{ 'struct': '${name}', 'data': { ${data} }${rest(more)} }\n`;
export const alternate = (name, data, more = '') =>
  `{ 'alternate': '${name}', 'data': { ${data} }${rest(more)} }\n`;
export const enumOf = (name, data, more = '') => `{ 'enum': '${name}', 'data': [ ${data} ]${rest(more)} }\n`;
export const union = (name, base, tag, data, more = '') =>
  `{ 'union': '${name}', 'base': { ${base} }, 'discriminator': '${tag}', 'data': { ${data} }${rest(more)} }\n`;

/** A command that takes a type, and one that returns it. */
export const taking = (name, type, more = '') =>
  `{ 'command': '${name}', 'data': '${type}', 'boxed': true${rest(more)} }\n`;
export const returning = (name, type, more = '') => command(name, '', `'returns': '${type}'${rest(more)}`);

export const features = (...names) => `'features': [ ${names.map((name) => `'${name}'`).join(', ')} ]`;
export const DEPRECATED = features('deprecated');
export const UNSTABLE = features('unstable');

/** An optional integer for each name. */
export const ints = (...names) => names.map((name) => `'*${name}': 'int'`).join(', ');
export const member = (name, more, type = 'int') => `'${name}': { 'type': '${type}'${rest(more)} }`;
