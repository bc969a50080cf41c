import type { WireType } from './model.js';

/** A type in words that need no type name: `an object`, `a string or null`. */
export function describeWireType(type: WireType): string {
  switch (type.kind) {
    case 'any':
      return 'any value';
    case 'null':
      return 'null';
    case 'string':
    case 'boolean':
    case 'number':
      return `a ${type.kind}`;
    case 'integer':
      return type.range ? `an integer (${type.name})` : 'an integer';
    case 'enum':
    case 'array':
    case 'object':
      return `an ${type.kind}`;
    case 'alternate':
      return type.alternatives.map((alternative) => describeWireType(alternative.type)).join(' or ');
    case 'missing':
      return 'an unknown type';
  }
}
