// A folder in which generated C can be compiled, with our own runtime where QEMU's headers would be.
import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { filesOf } from '../../__tests__/support/schemas.js';
import { generate } from '../../index.js';

const RUNTIME_HEADERS = [
  'qemu/osdep',
  ...'compat-policy dealloc-visitor error qapi-type-info qmp-event qmp-registry util visitor'
    .split(' ')
    .map((name) => `qapi/${name}`),
  ...'qdict qjson qlit'.split(' ').map((name) => `qobject/${name}`),
];
const WARNINGS = '-Werror -Wall -Wshadow -Wundef -Wwrite-strings -Wmissing-prototypes -Wstrict-prototypes';

export const FLAGS = ['-std=gnu11', '-I.', '-Iqapi', ...WARNINGS.split(' ')];

export const runtimeFile = (name) => readFileSync(new URL(`runtime/${name}`, import.meta.url), 'utf8');

/** Makes each line of a `.trace-events` file print, under the name that QEMU's build gives the header. */
function traceHeader([path, text]) {
  const lines = [...text.matchAll(/^(\w+)(\(.*?\)) (".*")/gm)].map(
    ([, name, parameters, format]) => `enum { TRACE_${name.toUpperCase()} };
static inline void trace_${name}${parameters} { fprintf(stderr, "${name} " ${format} "\\n", ${parameters.match(/\w+(?=[,)])/g)}); }\n`,
  );
  return [`trace/trace-${path.split('/').at(-1).replace(/\W/g, '_')}.h`, lines.join('')];
}

export function generatedInSandbox(schema, options) {
  const { files, errors } = generate(filesOf(schema), { builtins: true, ...options });
  assert.equal(errors, []);
  const generated = [...files].map(([path, text]) => [`qapi/${path}`, text]);
  const sandbox = new Sandbox(
    Object.fromEntries([
      ['runtime.h', runtimeFile('runtime.h')],
      ...RUNTIME_HEADERS.map((name) => [`${name}.h`, '#include "runtime.h"\n']),
      ...generated,
      ...generated.filter(([path]) => path.endsWith('.trace-events')).map(traceHeader),
    ]),
  );
  return { sandbox, sources: generated.map(([path]) => path).filter((path) => path.endsWith('.c')) };
}
