import { NEVER } from '../../base/condition/formula.js';
import { groupBy } from '../../base/group.js';
import { adviceOn, deprecationInProse, explanationOf, replacementsIn } from '../../releases/advice/advice.js';
import { descriptionOf, namesIn, proseOn, sentencesOf } from '../../releases/advice/prose.js';
import type { Item } from '../../releases/lives/inventory.js';
import { sectionText } from '../../language/ir/docs.js';
import { SPECIAL_FEATURES } from '../../language/ir/features.js';
import type { Schema } from '../../language/ir/ir.js';
import type { WireElement } from '../../wire/model.js';

export interface DocFlag {
  readonly kind: 'unmarked' | 'unexplained' | 'stale-advice';
  readonly item: Item;
  readonly message: string;
}

const ONLY_SAYS_SO = /^(?:This \w+|(?:\w+ )?`[^.]*`) (?:is|are) deprecated\.?$/;
const EXPLAINS = /\b(?:instead|ignored|deprecated|compatibility|no effect|unused)\b/i;

/** Where the doc comments and the marks disagree. */
export function docFlags(items: readonly Item[], schema: Schema): DocFlag[] {
  const byName = groupBy(items, ({ element }) => element.name);
  const typeNames = new Set(schema.definitions.map(({ name }) => name));
  const flags: DocFlag[] = [];

  for (const item of items) {
    const { element } = item;
    const flag = (kind: DocFlag['kind'], message: string): void => void flags.push({ kind, item, message });
    const isMarked = element.deprecated !== NEVER;
    if (!isMarked && isCalledDeprecated(element, byName))
      flag('unmarked', "its doc comment calls it deprecated, but it lacks the feature 'deprecated'");
    for (const mark of SPECIAL_FEATURES) {
      if (!element.features.some(({ name }) => name === mark)) continue;
      const explanation = explanationOf(element, mark);
      if (explanation === null) flag('unexplained', `it is ${mark}, and its doc comment does not say so`);
      else if (ONLY_SAYS_SO.test(explanation) && !EXPLAINS.test(descriptionOf(element)))
        flag('unexplained', 'its doc comment says neither why it is deprecated nor what to use instead');
    }
    for (const name of isMarked ? replacementsIn(adviceOn(element)) : []) {
      if (name === element.name) continue;
      const known = byName.get(name) ?? [];
      const siblings = known.filter((other) => other.element.definition === element.definition);
      const entities = known.filter(({ subject }) => subject === item.subject);
      const meant = [siblings, entities, known].find((each) => each.length > 0);
      if (!meant && !typeNames.has(name))
        flag('stale-advice', `its advice points to '${name}', which the schema does not have`);
      else if (meant?.every((other) => other.element.deprecated !== NEVER))
        flag('stale-advice', `its advice points to '${name}', which is deprecated too`);
    }
  }
  return flags;
}

function isCalledDeprecated(element: WireElement, byName: ReadonlyMap<string, readonly Item[]>): boolean {
  const { definition, name } = element;
  if (!definition?.doc || !/deprecated/i.test(definition.doc.text) || name.includes('deprecated'))
    return false;
  // The arguments of a deprecated command need no mark of their own.
  if (
    byName
      .get(definition.impliedBy ?? '')
      ?.some((owner) => owner.subject !== 'member' && owner.element.deprecated !== NEVER)
  )
    return false;
  const all = [
    sectionText(definition.doc, 'feature', 'deprecated'),
    sectionText(definition.doc, 'body'),
    proseOn(element),
  ].flatMap(sentencesOf);
  const namesIt = (sentence: string): boolean =>
    namesIn(/^(.*?) (?:is|are) (?:now )?deprecated\b/.exec(sentence)?.[1] ?? '').includes(name);
  return /deprecated/i.test(deprecationInProse(element) ?? '') || all.some(namesIt);
}
