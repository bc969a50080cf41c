// The configuration that one tool writes for another, as Vagrant writes a domain for libvirt.
import type { Value } from '../../code/flow/value.js';
import type { Restatement } from '../../qemu/guests/passing.js';
import { below, holds, made, part, placed, type Part } from './parts.js';

/** A setting that the tool leaves out goes to `dropped`. */
export function restated(given: Part, restatements: readonly Restatement[], dropped: Value[]): Part {
  const elements = restatements.flatMap(({ each = '', element, settings, fixed = {}, when }) =>
    below(given, each).flatMap((thing) => {
      const own = Object.entries(settings).flatMap(([from, to]) =>
        below(thing, from).map((setting) => [to, setting] as const),
      );
      if (!holds(when, thing)) {
        for (const [, setting] of own) dropped.push(setting.value());
        return [];
      }
      const parts = [
        ...own.map(([path, setting]) => placed(path, { ...setting, parts: [] })),
        ...Object.entries(fixed).map(([path, text]) => placed(path, part('', -1, [made(text)]))),
      ];
      return placed(element, { ...thing, parts });
    }),
  );
  return part('', given.at, [], elements);
}
