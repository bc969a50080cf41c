import { ALWAYS } from '../base/condition/formula.js';
import { firstUses, isSpecialFeature, SPECIAL_FEATURES } from '../language/ir/features.js';
import type { Schema } from '../language/ir/ir.js';
import { enumConstant, FEATURE_PREFIX } from './c-types.js';
import type { Output } from './output.js';

/** The enum of features. The special ones take the numbers that the runtime gives them. */
export function generateFeatures(schema: Schema, output: Output): void {
  const special = SPECIAL_FEATURES.map(
    (name) => `    ${enumConstant(FEATURE_PREFIX, name)} = ${enumConstant('QAPI', name)},\n`,
  );
  const others = [...firstUses(schema).values()].flatMap(({ feature: { name, at } }) => {
    if (isSpecialFeature(name)) return [];
    const constant = enumConstant(FEATURE_PREFIX, name);
    output.declare(constant, `QapiFeature ${constant}`, { condition: ALWAYS, at });
    return `    ${constant},\n`;
  });
  const stem = output.common('features');
  const header = `\ntypedef enum {\n${[...special, ...others].join('')}} QapiFeature;\n`;
  output.addPair(stem, [['qapi/util.h'], header], [[`${stem}.h`], '']);
}
