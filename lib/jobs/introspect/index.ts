import { inputError } from '../../base/diagnostic.js';
import type { Json } from '../../base/json/value.js';
import { describeSchema, infoInBuild } from '../../generate/introspection.js';
import { buildOf, type BuildOptions } from '../../project/builds.js';
import { loadSchema, sourceOf, type SchemaInput } from '../../project/side.js';

/** What `query-qmp-schema` returns in one build. The symbols that are not named are off, unless `others` is `on`. */
export function introspect(
  schema: SchemaInput,
  options: BuildOptions & { readonly unmask?: boolean } = {},
): Json[] {
  if (options.others === 'any')
    throw inputError('usage', "introspection is of one build, so the other symbols are 'on' or 'off'");
  const infos = describeSchema(sourceOf(loadSchema(schema), 'introspect').schema, options.unmask ?? false);
  return infoInBuild(infos, buildOf(options, 'off')) as Json[];
}
