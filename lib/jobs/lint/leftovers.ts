// What an upgrade leaves for a person.
import { formatLocation, locationOf, type Location } from '../../base/diagnostic.js';
import { someOf } from '../../base/markup/markup.js';
import { printable } from '../../base/printable.js';
import { sectionText } from '../../language/ir/docs.js';
import type { Definition, Schema } from '../../language/ir/ir.js';
import { featuresToDescribe, undescribedMembers } from '../../language/lint/doc-coverage.js';
import { NOT_WRITTEN } from '../../language/upgrade/comments/arrange.js';
import type { Upgraded } from '../../language/upgrade/upgrade.js';

export interface Leftover {
  /** `c`: hand-written C has to follow. `description`: a doc comment lacks some text. */
  readonly kind: 'c' | 'description';
  readonly definition: string;
  readonly message: string;
  /** In the upgraded file. */
  readonly at: Location;
}

const MOST_NAMES = 6;

export function leftoversOf({ schemas }: Upgraded): Leftover[] {
  const found = schemas.flatMap(({ before, after, cChanges }) => {
    const definitions = new Map(after.schema.definitions.map((each) => [each.name, each]));
    const leftover = (kind: Leftover['kind'], { name, at }: Definition, message: string): Leftover => ({
      kind,
      definition: name,
      message,
      at: locationOf(at),
    });
    const documented = new Set(before.schema.definitions.filter(({ doc }) => doc).map(({ name }) => name));
    return [
      ...cChanges.map(({ definition, message }) => leftover('c', definitions.get(definition)!, message)),
      ...after.schema.definitions.flatMap((definition) => {
        const message = lackIn(definition, before.schema, documented);
        return message === null ? [] : [leftover('description', definition, message)];
      }),
    ];
  });
  return [...new Map(found.map((each) => [JSON.stringify(each), each])).values()];
}

/** What was excused before the upgrade is not told again. */
function lackIn(definition: Definition, before: Schema, documented: ReadonlySet<string>): string | null {
  const { name, doc, impliedBy } = definition;
  if (impliedBy !== null || !doc) return null;
  const members = before.pragmas['documentation-exceptions'].has(name) ? [] : undescribedMembers(definition);
  const features = featuresToDescribe(definition)
    .map((feature) => feature.name)
    .filter((feature) => sectionText(doc, 'feature', feature) === NOT_WRITTEN);
  const names = [...new Set([...members, ...features])].map((each) => `@${each}`);
  if (names.length > 0) return `${name} does not describe ${someOf(names, MOST_NAMES)}`;
  return documented.has(name) || doc.text.split('\n').length > 3 ? null : `${name} has an empty comment`;
}

const HEADINGS: Readonly<Record<Leftover['kind'], string>> = {
  description:
    "Left for you: descriptions. Once a definition has all, take it out of 'documentation-exceptions'.",
  c: 'Left for you: C that has to follow.',
};

export function renderLeftovers(left: readonly Leftover[]): string {
  const sections = Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const lines = left
      .filter((each) => each.kind === kind)
      .map(({ at, message }) => `  ${formatLocation(at)}: ${message}`);
    return lines.length === 0 ? [] : ['', heading, ...lines];
  });
  return sections.map((line) => `${printable(line)}\n`).join('');
}
