import { inputError } from '../../base/diagnostic.js';
import type { Json } from '../../base/json/value.js';
import { describeSchema, infoInBuild } from '../../generate/introspection.js';
import type { GenerateOptions } from '../../generate/output.js';
import { buildOf, type BuildOptions } from '../../project/builds.js';
import { loadSchema, sourceOf, type SchemaInput } from '../../project/side.js';

/** What `query-qmp-schema` returns in one build. The symbols that are not named are off, unless `others` is `on`. */
export function introspect(
  schema: SchemaInput,
  options: BuildOptions & Pick<GenerateOptions, 'unmask' | 'qemu'> = {},
): Json[] {
  if (options.others === 'any')
    throw inputError('usage', "introspection is of one build, so the other symbols are 'on' or 'off'");
  const infos = describeSchema(sourceOf(loadSchema(schema), 'introspect').schema, options);
  return infoInBuild(infos, buildOf(options, 'off')) as Json[];
}
