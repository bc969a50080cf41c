import { underscored } from '../ir/c-name.js';
import type { Definition, Feature, Schema } from '../ir/ir.js';
import type { Complain } from '../syntax/problems.js';

type Named = Pick<Feature, 'name' | 'at'>;
type Case = 'camel' | 'capitals' | 'small' | 'small-or-underscore' | 'free';

/** A downstream prefix and an `x-` are no part of the stem, to which the rules of case apply. */
const NAME = /^(?:__[a-z\d.-]+_)?(?:x-)?([a-z][\w-]*)$/i;
const USUAL_NAME = /^(?!q-)[a-z][a-z\d-]*$/;

const CASES: Readonly<Record<Case, { readonly stem: RegExp; readonly wording: string }>> = {
  camel: { stem: /^[A-Z][A-Z\d]*[a-z][A-Za-z\d]*$/, wording: 'CamelCase' },
  capitals: { stem: /^[A-Z\d_]+$/, wording: "capitals, with '_' between words" },
  small: { stem: /^[a-z\d-]+$/, wording: "small letters, with '-' between words" },
  'small-or-underscore': { stem: /^[a-z\d_-]+$/, wording: 'small letters' },
  free: { stem: /^/, wording: '' },
};

export function checkNames(definition: Definition, { pragmas }: Schema, complain: Complain): void {
  const { name, impliedBy } = definition;
  const isOfMessage = impliedBy !== null && name.endsWith('-arg');
  const memberCase =
    !isOfMessage && pragmas['member-name-exceptions'].has(impliedBy ?? name) ? 'free' : 'small';

  function check({ name, at }: Named, what: string, wanted: Case): void {
    if (wanted !== 'camel' && wanted !== 'capitals' && USUAL_NAME.test(name)) return;
    // A value may start with a digit, as its C constant has a prefix.
    const stem = NAME.exec(what === 'value' ? name.replace(/^\d/, 'd') : name)?.[1];
    if (stem === undefined) {
      const message = `${what} '${name}' must start with a letter, and go on with letters, digits, '-' and '_'`;
      complain('c', 'name-invalid', message, at);
    } else if (underscored(name).startsWith('q_')) {
      complain(
        'c',
        'name-reserved',
        `${what} '${name}' starts with 'q_' in C, which is kept for generated names`,
        at,
      );
    } else if (!CASES[wanted].stem.test(stem)) {
      complain('style', 'name-case', `write ${what} '${name}' in ${CASES[wanted].wording}`, at);
    }
  }

  function checkFeatures(features: readonly Feature[]): void {
    if (features.length > 0) for (const feature of features) check(feature, 'feature', 'small');
  }

  if (definition.kind === 'command') {
    check(
      definition,
      'the name',
      pragmas['command-name-exceptions'].has(name) ? 'small-or-underscore' : 'small',
    );
  } else if (definition.kind === 'event') {
    check(definition, 'the name', 'capitals');
  } else if (impliedBy === null) {
    check(definition, 'the name', 'camel');
    if (name.endsWith('List'))
      complain('style', 'name-reserved', "names that end in 'List' are kept for array types");
  }
  checkFeatures(definition.features);

  if (definition.kind === 'enum') {
    for (const value of definition.values) {
      check(value, 'value', memberCase);
      checkFeatures(value.features);
    }
  } else if (definition.kind === 'alternate') {
    for (const branch of definition.branches) check(branch, 'branch', 'small');
  } else if (definition.kind === 'object') {
    for (const member of definition.members) {
      check(member, 'member', memberCase);
      if (/^(?:u$|has[-_])/.test(member.name)) {
        complain(
          'c',
          'name-reserved',
          `member '${member.name}' is reserved: the C struct uses 'u' and 'has_*' itself`,
          member.at,
        );
      }
      checkFeatures(member.features);
    }
  }
}
