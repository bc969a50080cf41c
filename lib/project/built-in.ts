// The sides that come with the package: `qemu@9.2` and `qemu-ga@9.2`.
import { existsSync } from 'node:fs';
import { inputError, startOf } from '../base/diagnostic.js';
import { memorySource } from '../base/tree.js';
import { TimelineDefinitions } from '../language/ir/from-timeline.js';
import type { SchemaFile } from '../qemu/timeline/format.js';
import { timelineReleases } from '../qemu/timeline/releases.js';
import { schemaFactsOf } from '../qemu/timeline/schema.js';
import { rankOf } from '../qemu/timeline/spans.js';
import { packagedTable, type Table } from '../qemu/timeline/table.js';
import { wireOfTimeline } from '../wire/from-timeline.js';
import type { Side } from './side.js';
import { BUILT_IN_NAME } from './tree-path.js';
import { Workspace } from './workspace.js';

export interface BuiltIn {
  readonly table: Table;
  /** Such as `9.2`. */
  readonly release: string;
  readonly schema: SchemaFile;
  readonly definitions: TimelineDefinitions;
}

const made = new WeakMap<Table, Map<string, Side>>();

/** `release` must be one of `timelineReleases`. Nothing is read until the side is asked something. */
export function builtInSide(release: string, schema: SchemaFile = 'monitor', table = packagedTable()): Side {
  const label = `${schema === 'agent' ? 'qemu-ga' : 'qemu'}@${release}`;
  const sides = made.get(table) ?? made.set(table, new Map()).get(table)!;
  if (!sides.has(label)) {
    const definitions = new TimelineDefinitions(schemaFactsOf(table, schema, release), label);
    sides.set(label, {
      ...memorySource({ [label]: '' }),
      revision: null,
      label,
      wire: wireOfTimeline(definitions, startOf(label)),
      analysis: null,
      builtIn: { table, release, schema, definitions },
      warnings: [],
      lineAt: () => null,
    });
  }
  return sides.get(label)!;
}

/** A stable update, such as 9.2.3, has the interface of its release. From 50 up, the number leads to the next release. */
const RELEASE = /^v?(\d+\.\d+)(?:\.[1-4]?\d)?$/;

/** The release of the timeline that a user names as `9.2`, `v9.2.0` or `latest`. `shown` is the argument that has it. */
export function releaseNamed(given: string, shown = given, table = packagedTable()): string {
  const releases = timelineReleases(table);
  const release = given === 'latest' ? releases.at(-1) : RELEASE.exec(given)?.[1];
  if (release !== undefined && releases.includes(release)) return release;
  const span = `${releases[0]} to ${releases.at(-1)}`;
  const advice = "run 'qapi-compat capture' on its binary and give that file, or upgrade qapi-compat";
  const message =
    release !== undefined && rankOf(release) > rankOf(releases.at(-1)!)
      ? `'${shown}' is newer than the built-in releases, which are ${span}; ${advice}`
      : `'${shown}' names none of the built-in releases, which are ${span} and 'latest'`;
  throw inputError('unknown-release', message);
}

/** The side for an argument such as `qemu@9.2`; null for any other, and where a file or revision has that name. */
export function builtInNamed(argument: string, workspace = new Workspace()): Side | null {
  const [, agent, given] = BUILT_IN_NAME.exec(argument) ?? [];
  if (given === undefined || existsSync(argument)) return null;
  const repository = workspace.repository();
  if (typeof repository !== 'string' && repository.find(argument) !== null) return null;
  return builtInSide(releaseNamed(given, argument), agent ? 'agent' : 'monitor');
}
