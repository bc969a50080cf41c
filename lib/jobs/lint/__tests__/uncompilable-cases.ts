const command = (data, more = '') => `{ 'command': 'fit', 'data': { ${data} }${more} }`;
const event = (data) => `{ 'event': 'FITTED', 'data': { ${data} } }`;
const HUB = "{ 'struct': 'Hub', 'data': { 'errp': 'int' } }";
const modules = (fan) => ({
  'root.json': "{ 'include': 'hub.json' }{ 'include': 'fan.json' }",
  'hub.json': HUB,
  'parts.json': "{ 'include': 'hub.json' }",
  'fan.json': fan,
});

/** The warning that a schema gets, or null. Its C compiles just if there is none. */
export const CASES = [
  ['c-parameter', command("'errp': 'int'")],
  ['c-parameter', `${HUB}{ 'command': 'fit', 'data': 'Hub' }`],
  [null, `${HUB}{ 'command': 'fit', 'data': 'Hub', 'boxed': true }`],
  [null, command("'errp': 'int'", ", 'gen': false")],
  [null, event("'errp': 'int', 'data': 'str'")],
  ['c-parameter', command("'int64-t': 'bool', 'rpm': 'int'")],
  [null, command("'rpm': 'int', 'int64-t': 'bool'")],
  ['c-parameter', event("'error-abort': 'bool'")],
  ['c-macro', "{ 'struct': 'Fan', 'data': { 'static-assert': 'int' } }"],
  ['c-macro', "{ 'alternate': 'Fan', 'data': { 'static-assert': 'int' } }"],
  [null, "{ 'enum': 'Fan', 'data': [ 'static-assert' ] }"],
  ['c-name', "{ 'enum': 'Fan', 'data': [ 'kind-axial' ] }{ 'enum': 'FanKind', 'data': [ 'axial' ] }"],
  ['c-name', "{ 'command': 'fit' }{ 'command': 'marshal-fit' }"],
  ['c-name', "{ 'enum': 'Fan', 'prefix': '3D', 'data': [ 'axial' ] }"],
  ['c-include', modules("{ 'struct': 'Fan', 'data': { 'hubs': [ 'Hub' ] } }")],
  ['c-include', modules("{ 'command': 'get', 'returns': 'Hub' }")],
  [null, modules("{ 'include': 'parts.json' }{ 'struct': 'Fan', 'base': 'Hub', 'data': {} }")],
];
