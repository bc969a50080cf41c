// Small trees with QEMU's layout, and the gate on a change to one.
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { linesOf } from '../../../__tests__/support/schemas.js';
import { check } from '../../../index.js';

const nameInC = (name) => name.replace(/\W/g, '_');

export const flag = (name, value = false) => `DEFINE_PROP_BOOL("${name}", State, field, ${value})`;
export const number = (name, value) => `DEFINE_PROP_UINT32("${name}", State, field, ${value})`;

/** `init` has statements for its class, and `info` further members of its `TypeInfo`. */
export function type(name, { parent = 'TYPE_PCI_DEVICE', properties = [], init = '', info = '' } = {}) {
  const id = `t_${nameInC(name)}`;
  const list = `static Property ${id}_properties[] = {\n${properties.map((each) => `    ${each},\n`).join('')}};\n`;
  return `${properties.length > 0 ? list : ''}static void ${id}_class_init(ObjectClass *oc, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(oc);
    MachineClass *mc = MACHINE_CLASS(oc);
    ${properties.length > 0 ? `device_class_set_props(dc, ${id}_properties);` : ''}
    ${init}
}
static const TypeInfo ${id}_types[] = {
    { .name = "${name}", .parent = ${parent}, .class_init = ${id}_class_init, ${info} },
};
DEFINE_TYPES(${id}_types)
`;
}

export const device = (name, ...properties) => type(name, { properties });
export const machine = (name, init) => type(`${name}-machine`, { parent: 'TYPE_MACHINE', init });
export const cpus = (...names) =>
  type('x86_64-cpu', { parent: 'TYPE_CPU', info: '.abstract = true' }) +
  names.map((name) => type(`${name}-x86_64-cpu`, { parent: '"x86_64-cpu"' })).join('');
export const options = (...names) =>
  names
    .map((name) => `DEF("${name}", 0, QEMU_OPTION_${nameInC(name)}, "-${name}\\n", QEMU_ARCH_ALL)\n`)
    .join('');
export const compat = (array, ...entries) =>
  `GlobalProperty ${array}[] = {\n${entries.map((each) => `    { "${each.join('", "')}" },\n`).join('')}};\n`;

export const BASE = {
  VERSION: '9.1.50\n',
  'qapi/qapi-schema.json': "{ 'command': 'stop' }\n",
  'qemu-options.hx': options('m'),
};

export const FULL = { preset: 'qemu-full', verify: false };

/** The report on two folders. NEW is OLD with `changes`, in which null deletes a file. */
export function changed(files, changes, more = {}) {
  const sandbox = new Sandbox();
  sandbox.within('old').write({ ...BASE, ...files });
  sandbox
    .within('new')
    .write({ ...BASE, ...files })
    .write(changes);
  return sandbox.inside(() => check('old', 'new', { ...FULL, ...more }));
}

/** Without what is compatible, and without the review. */
export const breaksIn = ({ findings }) =>
  findings.filter(({ level, targets }) => targets && level !== 'compatible');
export const lines = (report) => linesOf({ findings: breaksIn(report) });
