// The public API. Every function is synchronous, and throws `InputError` if its input cannot be used.
import { rules } from './jobs/rules/index.js';
import { DEFAULT_CONFIG, findConfigFile, readConfig, type Config } from './project/config.js';

export * from './jobs/audit/index.js';
export * from './jobs/capture/index.js';
export * from './jobs/check/index.js';
export * from './jobs/doc/index.js';
export * from './jobs/explain/index.js';
export * from './jobs/gen/index.js';
export * from './jobs/introspect/index.js';
export * from './jobs/lint/index.js';
export * from './jobs/migrate/index.js';
export * from './jobs/notes/index.js';
export * from './jobs/rules/index.js';
export * from './jobs/scan/index.js';
export * from './jobs/since/index.js';
export * from './jobs/supports/index.js';
export * from './jobs/validate/index.js';

export type { CompareOptions } from './judge/changes.js';
export type { Excuse, Finding, Use, Witness } from './judge/finding.js';
export type { Life, When } from './releases/life/life.js';
export type { Dates } from './releases/life/wording.js';
export type { RuleText } from './judge/rule.js';
export { OTHERS, type BuildOptions } from './project/builds.js';
export { configPath, DEFAULT_CONFIG, type Config } from './project/config.js';
export type { Entry } from './project/entries.js';
export { PRESETS, type Preset } from './project/presets.js';
export { CONDITIONAL, FAIL_ON, type Level, type Waiver } from './project/settings.js';
export { loadSchema, schemaFromText, type SchemaInput, type Side } from './project/side.js';
export type { SourceInput } from './project/source.js';

// What a program needs to read and write as the command does.
export {
  causeOf,
  formatDiagnostic,
  inputError,
  InputError,
  type Diagnostic,
  type Location,
} from './base/diagnostic.js';
export { whenReady } from './base/blocking.js';
export { Decimal, stringifyJson, type Json } from './base/json/value.js';
export { count, renderJson } from './base/markup/markup.js';
export { printable, printableLines } from './base/printable.js';
export { didYouMean } from './base/spelling.js';
export type { Unchecked } from './base/unchecked.js';
export { whenInputExceeds } from './base/volume.js';
export { patchFolderOf, type EditedFile } from './base/patch.js';
export { stageFiles, writeFiles, type FilesToWrite, type StagedFiles } from './base/write.js';

/** Reads a configuration file; with no path, the nearest `qapi-compat.json`, or else the defaults. */
export function loadConfig(path: string | null = findConfigFile(), { staged = false } = {}): Config {
  const ruleIds = rules.map(({ id }) => id);
  return path === null ? DEFAULT_CONFIG : readConfig(path, ruleIds, staged);
}
