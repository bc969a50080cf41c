import { dirname, join, relative, resolve } from 'node:path';
import { findUpwards, readNamedFile } from '../base/folder.js';
import { Setting } from '../base/json/document.js';
import { OTHERS, type BuildOptions } from './builds.js';
import { DIRECTIONS, ENTRY_FORM, entryOf, parseEntry, type Entry } from './entries.js';
import { Repository } from './git/repository.js';
import { indexTree } from './git/tree.js';
import type { Roots } from './layout.js';
import { PRESETS, withPreset, type Preset } from './presets.js';
import { readFingerprint, readScanWaiver, type ScanWaiver } from './scan-waivers.js';
import {
  CONDITIONAL,
  FAIL_ON,
  LEVELS,
  UNRELEASED,
  type Conditional,
  type FailOn,
  type Level,
  type Unreleased,
  type Waiver,
} from './settings.js';
import { parseVersion } from './version.js';

export const CONFIG_NAME = 'qapi-compat.json';
export const CONFIG_VERSION = 1;

export interface Config {
  readonly roots?: Roots | undefined;
  readonly levels: ReadonlyMap<string, Level>;
  readonly builds: readonly BuildOptions[];
  readonly failOn: FailOn;
  readonly conditional: Conditional;
  readonly strict: boolean;
  /** Whether what lies outside the schema is compared too. If it is not set, the sides decide. */
  readonly devices?: boolean | undefined;
  /** Whether the review rules are run too. */
  readonly review?: boolean | undefined;
  readonly graceReleases: number;
  /** A glob for the tags of the releases that the grace period counts. */
  readonly releaseTags: string;
  readonly versioning: 'deprecation' | 'semver';
  readonly waivers: readonly Waiver[];
  readonly scanWaivers?: readonly ScanWaiver[] | undefined;
  readonly entries?: readonly Entry[] | undefined;
  readonly unreleased?: Unreleased | undefined;
  /** The preset whose values it has taken. */
  readonly preset?: Preset | undefined;
  /** The symbols that pick one of several products. A break that any of these has is not conditional. */
  readonly variants?: RegExp;
  /** The file that it was read from, and the keys that are set there. */
  readonly file?: string;
  readonly keys?: ReadonlySet<string>;
}

export const DEFAULT_CONFIG: Config = {
  levels: new Map(),
  builds: [],
  failOn: 'breaking',
  conditional: 'fail',
  strict: false,
  graceReleases: 2,
  releaseTags: 'v*.*.0',
  versioning: 'deprecation',
  waivers: [],
};

/** What each job is told of its project. */
export interface Configured {
  readonly config?: Config;
  readonly preset?: Preset | undefined;
}

export function configOf({ config = DEFAULT_CONFIG, preset }: Configured): Config {
  return preset === undefined ? config : withPreset(config, preset);
}

export const CONFIG_KEYS = [
  '$schema',
  'configVersion',
  'preset',
  'schemas',
  'entries',
  'rules',
  'builds',
  'failOn',
  'conditional',
  'unreleased',
  'strict',
  'devices',
  'review',
  'graceReleases',
  'releaseTags',
  'versioning',
  'waivers',
  'scanWaivers',
] as const;

/** The path of the nearest configuration file, from the current folder upwards. */
export function findConfigFile(): string | null {
  const folder = findUpwards('.', CONFIG_NAME);
  return folder === null ? null : relative('.', join(folder, CONFIG_NAME));
}

/** The nearest configuration file, or else where a new one belongs: at the top of the repository. */
export function configPath(): string {
  return findConfigFile() ?? join(findUpwards('.', '.git') ?? '.', CONFIG_NAME);
}

/** With `staged`, a file that the index has is read from there. */
export function readConfig(path: string, ruleIds: readonly string[], staged = false): Config {
  const repository = staged ? Repository.open('.') : '';
  const inner = typeof repository === 'string' ? null : repository.pathOf(path);
  const inIndex = inner !== null && indexTree(repository as Repository).read(inner);
  const { name, text } = inIndex && !('cause' in inIndex) ? { ...inIndex, name: path } : readNamedFile(path);
  return parseConfig(name, text, ruleIds);
}

export function parseConfig(path: string, text: string, ruleIds: readonly string[]): Config {
  const file = Setting.parse(path, text);
  // The version comes first, since a later format may have keys that this one lacks.
  const version = file.member('configVersion');
  if (version && version.value !== CONFIG_VERSION) {
    const isLater = typeof version.value === 'number' && version.value > CONFIG_VERSION;
    throw version.refusal(
      isLater ? `is ${version.count()}, which needs a later qapi-compat` : `must be ${CONFIG_VERSION}`,
    );
  }
  const settings = file.entries(CONFIG_KEYS);
  const get = (key: (typeof CONFIG_KEYS)[number]): Setting | undefined => settings.get(key);
  const folder = dirname(path);
  const schemas = get('schemas')?.texts();
  if (schemas?.length === 0) throw get('schemas')!.refusal('must name at least one root file');
  const preset = get('preset')?.choice(PRESETS);
  const config: Config = {
    file: path,
    keys: new Set(settings.keys()),
    entries: get('entries')?.list().map(readEntry),
    unreleased: get('unreleased')?.choice(UNRELEASED),
    roots: schemas && { folder, schemas },
    levels: new Map(
      [...(get('rules')?.entries(ruleIds, 'rule') ?? [])].map(([id, level]) => [id, level.choice(LEVELS)]),
    ),
    builds:
      get('builds')
        ?.list()
        .map((build) => readBuild(build, folder)) ?? [],
    failOn: get('failOn')?.choice(FAIL_ON) ?? DEFAULT_CONFIG.failOn,
    conditional: get('conditional')?.choice(CONDITIONAL) ?? DEFAULT_CONFIG.conditional,
    strict: get('strict')?.flag() ?? DEFAULT_CONFIG.strict,
    devices: get('devices')?.flag(),
    review: get('review')?.flag(),
    graceReleases: get('graceReleases')?.count() ?? DEFAULT_CONFIG.graceReleases,
    releaseTags: get('releaseTags')?.text() ?? DEFAULT_CONFIG.releaseTags,
    versioning: get('versioning')?.choice(['deprecation', 'semver']) ?? DEFAULT_CONFIG.versioning,
    waivers:
      get('waivers')
        ?.list()
        .map((waiver) => readWaiver(waiver, ruleIds)) ?? [],
    scanWaivers: get('scanWaivers')?.list().map(readScanWaiver),
  };
  return preset ? withPreset(config, preset) : config;
}

function readEntry(entry: Setting): Entry {
  if (typeof entry.value === 'string') {
    const parsed = parseEntry(entry.value);
    if (!parsed) throw entry.refusal(`must be ${ENTRY_FORM}`);
    return parsed;
  }
  const settings = entry.entries(['type', 'direction', 'name']);
  const type = settings.get('type');
  const types = typeof type?.value === 'string' ? [type.text()] : type?.texts();
  if (!types?.length) throw entry.refusal("needs a 'type', or a list of the names that it has had");
  return entryOf(types, settings.get('direction')?.choice(DIRECTIONS), settings.get('name')?.text());
}

function readBuild(build: Setting, folder: string): BuildOptions {
  const settings = build.entries(['name', 'define', 'undefine', 'configHeaders', 'others']);
  settings.get('name')?.text();
  return {
    define: settings.get('define')?.texts(),
    undefine: settings.get('undefine')?.texts(),
    configHeaders: settings
      .get('configHeaders')
      ?.texts()
      .map((path) => relative('.', resolve(folder, path))),
    others: settings.get('others')?.choice(OTHERS),
  };
}

function readWaiver(waiver: Setting, ruleIds: readonly string[]): Waiver {
  const settings = waiver.entries(['fingerprint', 'rule', 'entity', 'name', 'when', 'to', 'reason', 'until']);
  const { fingerprint, rule, entity, name, when, to, reason, until } = Object.fromEntries(settings);
  if (!reason) throw waiver.refusal("needs a 'reason'");
  if (!fingerprint && !(rule && entity && name))
    throw waiver.refusal("needs a 'fingerprint', or else 'rule', 'entity' and 'name'");
  if (until && !parseVersion(until.text())) throw until.refusal('must be a version, such as "11.0"');
  return {
    fingerprint: fingerprint && readFingerprint(fingerprint),
    rule: rule?.choice(ruleIds),
    entity: entity?.text(),
    name: name?.value === null ? null : name?.text(),
    when: when?.text(),
    to: to?.text(),
    reason: reason.text(),
    until: until?.text(),
    at: waiver.at,
  };
}
