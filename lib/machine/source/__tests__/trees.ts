import { printWhen } from '../../../base/condition/print.js';
import { formatLocation } from '../../../base/diagnostic.js';
import { memorySource } from '../../../base/tree.js';
import { readChange, readTree } from '../index.js';

/** `asked` gets the path of each file that is read. */
export function treeOf(files, asked = new Set()) {
  const { tree } = memorySource(files);
  const read = (path) => (asked.add(path), tree.read(path));
  return { tree: { ...tree, read, filesBelow: () => Object.keys(files) }, top: '.' };
}

export const catalogIn = (files, target = 'x86_64') => readTree(treeOf(files)).catalogs.get(target);
export const names = (map) => [...map.keys()].sort();
export const placeOf = ({ at }) => formatLocation(at);
export const optionsOf = ({ needs }) => printWhen(needs.options);
export const inBrief = (unread) =>
  unread.map((each) => `${placeOf(each)} ${each.kind}: ${each.what}: ${each.why}`);

/** The C of a device, with some entries of `Property` and some statements for its `instance_init`. */
export function device(
  name,
  { parent = 'TYPE_DEVICE', properties = '', init = '', classInit = '', more = '' } = {},
) {
  const id = name.replace(/\W/g, '_');
  return `
static Property ${id}_properties[] = { ${properties} };
static void ${id}_init(Object *obj) { ${init} }
static void ${id}_class_init(ObjectClass *oc, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(oc);
    device_class_set_props(dc, ${id}_properties);
    ${classInit}
}
static const TypeInfo ${id}_info = {
    .name = ${/^TYPE_/.test(name) ? name : `"${name}"`}, .parent = ${parent},
    .instance_init = ${id}_init, .class_init = ${id}_class_init, ${more}
};
static void ${id}_register(void) { type_register_static(&${id}_info); }
type_init(${id}_register)
`;
}

export const defaultsOf = (catalog, type) =>
  Object.fromEntries([...catalog.properties.get(type).entries].map(([name, each]) => [name, each.default]));

/** All that a catalog has, a line for each name. */
export function linesOf(catalog) {
  if (!catalog) return [];
  return [
    ...[...catalog.creatable.keys()].map((name) => `device ${name}`),
    ...[...catalog.machines.entries.keys()].map((name) => `machine ${name}`),
    ...[...catalog.cpuModels.entries.keys()].map((name) => `cpu ${name}`),
    ...[...catalog.options].map((name) => `option ${name}`),
    ...[...catalog.source.monitor.keys()].map((name) => `hmp ${name}`),
    ...[...catalog.groups.entries].flatMap(([group, keys]) =>
      [...keys.keys()].map((key) => `key ${group}.${key}`),
    ),
    ...[...catalog.properties].flatMap(([type, { entries }]) =>
      [...entries].map(([name, each]) => `${type}.${name}=${each.default}`),
    ),
  ];
}

export function differenceOf(pairs) {
  const lines = pairs.flatMap(({ target, language, old, new: current }) => {
    const [before, after] = [linesOf(old), linesOf(current)];
    const start = language === 'rust' ? `${target} in Rust` : target;
    return [
      ...before.filter((line) => !after.includes(line)).map((line) => `${start}: -${line}`),
      ...after.filter((line) => !before.includes(line)).map((line) => `${start}: +${line}`),
    ];
  });
  return lines.sort();
}

/** An edit is a file's new text, null to delete it, or a pair of what to replace and with what. */
export function edited(files, edits) {
  const entries = Object.entries({ ...files, ...edits }).filter(([, text]) => text !== null);
  return Object.fromEntries(
    entries.map(([path, text]) => {
      if (Array.isArray(text) && !files[path].includes(text[0])) throw new Error(`${path} lacks ${text[0]}`);
      return [path, Array.isArray(text) ? files[path].replace(...text) : text];
    }),
  );
}

export const changeOf = (files, edits, asked) =>
  readChange(treeOf(files, asked), treeOf(edited(files, edits), asked), Object.keys(edits));
