import { underscored } from '../../../language/ir/c-name.js';
import { syntaxOf } from '../../../language/syntax/file.js';
import { SCHEMA_FILE } from '../../../qemu/source/layout.js';
import { structOf, textOf, Unknown, type Value } from '../c/values.js';
import type { Files } from '../files.js';

/** The enums of the schema, whose C is generated and so not in the tree. */
export class Enums {
  private readonly known = new Map<string, readonly string[]>();

  constructor(private readonly files: Files) {}

  /** What users call a value of the enum that a `QEnumLookup` describes. */
  nameOf(lookup: Value | undefined, value: Value): string | undefined {
    if (!(lookup instanceof Unknown)) {
      const names = structOf(lookup)?.get('array');
      const array = names && typeof names === 'object' && 'holder' in names ? names.holder : null;
      return (typeof value === 'number' && textOf(array?.get(value))) || undefined;
    }
    const names = this.valuesOf(lookup.spelling.replace(/_lookup$/, ''));
    if (!(value instanceof Unknown)) return typeof value === 'number' ? names[value] : undefined;
    return names
      .filter((name) => value.spelling.endsWith(`_${underscored(name).toUpperCase()}`))
      .sort((a, b) => b.length - a.length)[0];
  }

  private valuesOf(type: string): readonly string[] {
    if (!this.known.has(type)) {
      // Only its own definition is parsed: one file of the schema may be a fifth of it.
      const pattern = new RegExp(`^\\{\\s*'enum'\\s*:\\s*'${underscored(type)}'[^]*?(?=^[{#]|$(?![^]))`, 'm');
      const [text] = this.files
        .matching(SCHEMA_FILE)
        .flatMap((source) => (source.text.includes(`'${type}'`) && pattern.exec(source.text)?.[0]) || []);
      const declarations = syntaxOf({ name: type, path: type, text: text ?? '' }).items.flatMap((item) =>
        item.kind === 'definition' ? item.declarations : [],
      );
      this.known.set(
        type,
        declarations.flatMap((each) => (each.kind === 'enum' ? each.values.map(({ name }) => name) : [])),
      );
    }
    return this.known.get(type)!;
  }
}
