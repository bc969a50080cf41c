// Which devices a target has by default. Names are those of C, with `CONFIG_` before them.
import { posix } from 'node:path';
import { ALWAYS, and, evaluate, NEVER, symbol, type Condition } from '../../../base/condition/formula.js';
import { startOf } from '../../../base/diagnostic.js';
import { LIMITS, limitError } from '../../../base/limits.js';
import { memoized } from '../../../base/memoized.js';
import { parseCExpression } from '../../../language/syntax/conditions.js';
import type { SourceText } from '../c/text.js';
import type { Files } from '../files.js';
import { conditionInMake } from './make.js';

interface Rule {
  readonly word: string;
  /** The symbol that it is about, and the one in whose entry it stands. */
  readonly about: string;
  readonly within: string;
  readonly value: string;
  readonly test: string | undefined;
  readonly path: string;
}

const rulesIn = memoized(({ path, text }: SourceText): Rule[] => {
  let within = '';
  return Array.from(
    text.matchAll(/^[ \t]*(config|select|imply|default|depends on)[ \t]+([^#\n]*)/gm),
    ([, word, rest]) => {
      const [value = '', test] = rest!.trim().split(/\s+if\s+/);
      if (word === 'config') within = `CONFIG_${value}`;
      return {
        word: word!,
        about: word === 'select' || word === 'imply' ? `CONFIG_${value}` : within,
        within,
        value,
        test,
        path,
      };
    },
  );
});

const conditionOf = memoized(({ word, within, value, test, path }: Rule): Condition => {
  const parsed = (text: string): Condition =>
    parseCExpression(text.replace(/\w+/g, 'CONFIG_$&'), startOf(path));
  if (word === 'depends on') return parsed(value);
  return and(word === 'default' ? ALWAYS : symbol(within), test === undefined ? ALWAYS : parsed(test));
});

const SETTING = /^(?:include\s+(\S+)|(CONFIG_\w+)\s*[?:]?=[ \t]*([^#\n]*))/gm;

export class Kconfig {
  private readonly rules = new Map<string, Rule[]>();
  private listed: ReadonlySet<string> | undefined;
  /** The symbols of devices and boards. The host decides any other. */
  readonly devices = new Set<string>();

  constructor(private readonly files: Files) {
    for (const source of files.matching(/(?:^|\/)Kconfig[\w.]*$/)) {
      for (const rule of rulesIn(source)) {
        if (rule.word !== 'config') {
          if (!this.rules.get(rule.about)?.push(rule)) this.rules.set(rule.about, [rule]);
        } else if (source.path !== 'Kconfig.host') this.devices.add(rule.about);
      }
    }
    // An accelerator's entry only selects. Before Kconfig, the targets' lists named every device.
    for (const { about, word } of files.matching(/^(?:accel\/Kconfig|Kconfig\.host)$/).flatMap(rulesIn))
      if (word === 'config' && !this.rules.get(about)?.some((rule) => rule.word !== 'depends on'))
        this.devices.delete(about);
    if (this.rules.size === 0) for (const name of this.namesListed()) this.devices.add(name);
  }

  private namesListed(): string[] {
    return this.files
      .matching(/^(?:default-)?configs\/.*\.mak$/)
      .flatMap(({ text }) => Array.from(text.matchAll(SETTING), ([, , name]) => name ?? ''));
  }

  /** Whether nothing turns a device on, so that only a list of the user's own can. */
  isOrphan(name: string): boolean {
    if (!this.devices.has(name) || !(this.rules.get(name) ?? []).every(({ word }) => word === 'depends on'))
      return false;
    return !(this.listed ??= new Set(this.namesListed())).has(name);
  }

  mayBeOn(name: string, isOn: (name: string) => boolean): boolean {
    return (this.rules.get(name) ?? []).every(
      (rule) => rule.word !== 'depends on' || evaluate(conditionOf(rule), isOn),
    );
  }

  /** What a list of devices sets, with the lists that it includes. */
  settingsIn(
    path: string,
    settings = new Map<string, Condition>(),
    passed = new Set<string>(),
  ): Map<string, Condition> {
    passed.add(path);
    for (const [, included, name, value = ''] of this.files.get(path)?.text.matchAll(SETTING) ?? []) {
      const inner = included && posix.join(posix.dirname(path), included);
      if (name) settings.set(name, value.trim() === 'n' ? NEVER : conditionInMake(value));
      else if (inner && !passed.has(inner)) this.settingsIn(inner, settings, passed);
    }
    return settings;
  }

  /** Tells of any symbol whether it is on. `given` answers for those that are no device's, or that the target fixes. */
  solver(
    settings: ReadonlyMap<string, Condition>,
    given: (name: string) => boolean | undefined,
  ): (name: string) => boolean {
    const known = new Map<string, boolean>();
    let depth = 0;
    const holds = (rule: Rule): boolean => evaluate(conditionOf(rule), isOn);
    const decide = (name: string): boolean => {
      const rules = this.rules.get(name) ?? [];
      if (rules.some((rule) => rule.word === 'select' && holds(rule))) return true;
      if (!this.mayBeOn(name, isOn)) return false;
      const setting = settings.get(name);
      if (setting) return evaluate(setting, isOn);
      if (rules.some((rule) => rule.word === 'imply' && holds(rule))) return true;
      return rules.find((rule) => rule.word === 'default' && holds(rule))?.value === 'y';
    };
    function isOn(name: string): boolean {
      let value = known.get(name) ?? given(name);
      if (value === undefined) {
        // QEMU's own tool refuses a circle.
        known.set(name, false);
        if (++depth > LIMITS.nesting) throw limitError('nesting', startOf('Kconfig'));
        value = decide(name);
        depth--;
      }
      known.set(name, value);
      return value;
    }
    return isOn;
  }
}
