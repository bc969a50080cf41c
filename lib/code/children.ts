import type { Annotation, Argument, Entry, Field, Form } from './forms.js';

const inArguments = (args: readonly Argument[]): Form[] => args.map(({ value }) => value);
const inEntries = (entries: readonly Entry[]): Form[] =>
  entries.flatMap(({ key, value }) => (key ? [key, value] : [value]));
const inAnnotations = (annotations: readonly Annotation[] = []): Form[] =>
  annotations.flatMap(({ args }) => inArguments(args));
const inFields = (fields: readonly Field[] = []): Form[] =>
  fields.flatMap((field) => [
    ...inAnnotations(field.annotations),
    ...(field.value ? [field.value] : []),
    ...inFields(field.fields),
  ]);
const present = (...forms: (Form | null | undefined)[]): Form[] => forms.filter((form) => !!form);

/** The forms right inside a form. */
export function childrenOf(form: Form): readonly Form[] {
  switch (form.kind) {
    case 'literal':
    case 'constant':
    case 'name':
    case 'import':
      return [];
    case 'concat':
    case 'unknown':
      return form.parts;
    case 'format':
      return [form.template, ...inArguments(form.args)];
    case 'list':
      return form.items;
    case 'spread':
    case 'jump':
      return present(form.value);
    case 'record':
      return inEntries(form.entries);
    case 'element':
      return [...inEntries(form.attributes), ...form.children];
    case 'member':
      return [form.object];
    case 'index':
      return [form.object, form.key];
    case 'operation':
      return form.operands;
    case 'assign':
      return [form.target, form.value];
    case 'append':
      return [form.target, ...form.values];
    case 'call':
      return [form.callee, ...inArguments(form.args)];
    case 'function':
      return [
        ...inAnnotations(form.annotations),
        ...form.parameters.flatMap(({ fallback }) => fallback ?? []),
        form.body,
      ];
    case 'class':
      return [...inAnnotations(form.annotations), ...inFields(form.fields), ...form.methods];
    case 'block':
      return form.body;
    case 'branch':
      return [...form.arms.flatMap(({ test, body }) => [test, body]), ...present(form.otherwise)];
    case 'loop':
      return present(form.each?.target, form.each?.over, form.test, form.body);
  }
}

/** Some forms and all inside them, the outer ones first. It goes into those that it `enters`. */
export function formsIn(outer: readonly Form[], enters: (form: Form) => boolean = () => true): Form[] {
  const forms = [...outer];
  for (const form of forms) if (enters(form)) for (const child of childrenOf(form)) forms.push(child);
  return forms;
}
