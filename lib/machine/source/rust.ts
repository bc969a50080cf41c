// The devices that are written in Rust. Their declarations have a fixed form, so no more of the language is read.
import { memoized } from '../../base/memoized.js';
import { CORE_FILE, RUST_FILE } from '../../qemu/source/layout.js';
import { RUST_LABELS } from '../../qemu/source/calls.js';
import { binary, integerIn } from './c/arithmetic.js';
import type { Site, SourceText } from './c/text.js';
import { COMMENT, STRING, tokenOf, UNGUARDED } from './c/tokens.js';
import { Aggregate, isInteger, Text, type Integer } from './c/values.js';
import type { Program } from './program.js';
import type { Gap, Registered, Registration } from './qom/model.js';
import { SourceProperty } from './qom/properties.js';
import { folderOf } from './search.js';

/** With the comments blanked out, so that offsets hold. */
const rustCodeOf = memoized(({ text }: SourceText) => ({
  code: text.replace(new RegExp(`${STRING}|${COMMENT}`, 'g'), (piece) =>
    piece.startsWith('"') ? piece : piece.replace(/./g, ' '),
  ),
}));

const TYPE = /\bimpl\s+(?:\w+::)*Object(?:Type|Impl)\s+for\s+(\w+)\s*\{([^]*?)^\}/gm;
const STRUCT = /\bstruct\s+(\w+)\s*\{([^]*?)^\}/gm;
const ATTRIBUTE =
  /#\[property\b(?:\(([^\]]*)\))?\]\s*(?:#\[[^\]]*\]\s*)*(?:pub(?:\([\w\s]*\))?\s+)?(\w+)\s*:\s*([\w:]+)/g;
/** Until 10.1. */
const DEFINITION =
  /\bdefine_property!\s*\(\s*(?:c_str!\(|c)("[^"]*")\)?\s*,\s*(\w+)\s*,\s*\w+\s*,[^,]*,\s*(\w+)((?:[^()]|\([^()]*\))*)\)/g;

const DEEPEST_CONSTANT = 20;

export class Rust {
  private readonly registered = new Map<SourceText, Registered>();

  constructor(private readonly program: Program) {}

  /** Those of a file's own folder first. */
  private sourcesFrom({ path }: SourceText): SourceText[] {
    const all = this.program.search.codeIn(RUST_FILE);
    const isOwn = (source: SourceText): boolean => folderOf(source.path) === folderOf(path);
    return [...all.filter(isOwn), ...all.filter((source) => !isOwn(source))];
  }

  /** A member of the traits that a struct has as a type of QEMU's. */
  private memberOf(struct: string, member: RegExp, from: SourceText): { value: string; site: Site } | null {
    for (const source of [from, ...this.sourcesFrom(from)]) {
      if (!source.text.includes(`for ${struct}`)) continue;
      for (const { 1: name, 2: body, index } of rustCodeOf(source).code.matchAll(TYPE)) {
        const value = name === struct ? member.exec(body!)?.[1] : undefined;
        if (value !== undefined) return { value, site: { source, offset: index } };
      }
    }
    return null;
  }

  private constant(name: string, from: SourceText): string | undefined {
    const pattern = new RegExp(`\\bconst\\s+${name}\\s*:[^=;]*=([^;]*);`);
    for (const source of this.sourcesFrom(from)) {
      const value = source.text.includes(name) ? pattern.exec(rustCodeOf(source).code)?.[1] : undefined;
      if (value !== undefined && !value.includes(name)) return value;
    }
    // The bindings to C are generated.
    const definition = new RegExp(`^#define\\s+${name}[ \\t]+("[^"]*"|\\w+)\\s*$`, 'm');
    return this.program.search
      .withStem(name, CORE_FILE)
      .flatMap(({ text }) => definition.exec(text)?.[1] || [])[0];
  }

  private stringIn(expression: string, from: SourceText, depth = 0): string | null {
    const literal = /"([^"]*)"/.exec(expression)?.[1];
    if (literal !== undefined) return literal.replace(/\\0$/, '');
    const name = expression.match(/\b[A-Z][A-Z\d_]+\b/g)?.at(-1);
    const value = name === undefined || depth > DEEPEST_CONSTANT ? undefined : this.constant(name, from);
    return value === undefined ? null : this.stringIn(value, from, depth + 1);
  }

  /** A literal or a constant, or two of them with one operator. */
  private integerIn(expression: string, from: SourceText, depth = 0): Integer | null {
    const text = expression.replace(/\bas\s+\w+|[()]/g, '').trim();
    const [, left, op, right] = /^([\w:]+)\s*(<<|[-+*|])\s*([\w:]+)$/.exec(text) ?? [];
    if (op) {
      const [a, b] = [left!, right!].map((each) => this.integerIn(each, from, depth + 1));
      const value = a == null || b == null ? undefined : binary(op, a, b);
      return isInteger(value) ? value : null;
    }
    if (/^\d/.test(text)) return integerIn(text.replace(/_|[ui](?:\d+|size)$/g, '').replace(/^0+(?=\d)/, ''));
    const name = /^(?:\w+::)*(\w+)$/.exec(text)?.[1];
    const value = name === undefined || depth > DEEPEST_CONSTANT ? undefined : this.constant(name, from);
    return value === undefined ? null : this.integerIn(value, from, depth + 1);
  }

  private property(name: string, type: string, settings: string, site: Site, by: string): SourceProperty {
    const label = /\bbit\s*=/.test(settings) ? 'bool' : (RUST_LABELS.get(type.replace(/.*::/, '')) ?? '');
    const property = new SourceProperty(name, label, site, UNGUARDED, by, true);
    const given = /\bdefault\s*=\s*([^,]+)/.exec(settings)?.[1]!.trim();
    if (given === undefined) return property;
    property.default =
      given === 'true' || given === 'false'
        ? given === 'true'
        : (this.integerIn(given, site.source) ?? undefined);
    if (property.default === undefined) property.declared.unreadDefault = given;
    return property;
  }

  private propertiesOf(struct: string, by: string, from: SourceText, gaps: Gap[]): SourceProperty[] {
    const found: SourceProperty[] = [];
    for (const source of this.sourcesFrom(from).filter(
      ({ path }) => folderOf(path) === folderOf(from.path),
    )) {
      const { code } = rustCodeOf(source);
      for (const { 1: literal, 2: owner, 3: type, 4: settings, index } of code.matchAll(DEFINITION))
        if (owner === struct)
          found.push(this.property(literal!.slice(1, -1), type!, settings!, { source, offset: index }, by));
      for (const { 0: whole, 1: owner, index: start } of code.matchAll(STRUCT)) {
        if (owner !== struct) continue;
        const attributes = [...whole.matchAll(ATTRIBUTE)];
        for (const { 1: settings = '', 2: field, 3: type, index } of attributes) {
          const name = /\brename\s*=\s*c?"([^"]*)"/.exec(settings)?.[1] ?? field!;
          found.push(this.property(name, type!, settings, { source, offset: start + index }, by));
        }
        if (attributes.length < whole.split('#[property').length - 1)
          gaps.push({
            site: { source, offset: start },
            kind: 'unreadable',
            what: `a property of type '${by}'`,
            why: 'its attribute has a form that is not known',
            through: [],
          });
      }
    }
    return found;
  }

  registeredBy(source: SourceText): Registered {
    if (this.registered.has(source)) return this.registered.get(source)!;
    const registered: Registered = { types: [], expired: [], gaps: [] };
    const nameOf = (struct: string): Text | null => {
      const member = this.memberOf(struct, /\bconst\s+TYPE_NAME\s*:[^=]*=([^;]*);/, source);
      const text = member && this.stringIn(member.value, member.site.source);
      return text ? new Text(text, tokenOf('string', text, member.site)) : null;
    };
    for (const { 1: struct, index } of rustCodeOf(source).code.matchAll(
      /\bimpl\s+(?:\w+::)*ObjectImpl\s+for\s+(\w+)/g,
    )) {
      const site = { source, offset: index };
      const [name, parentType] = [
        nameOf(struct!),
        this.memberOf(struct!, /\btype\s+ParentType\s*=\s*(?:\w+::)*(\w+)/, source),
      ];
      const written = this.memberOf(struct!, /\bconst\s+PARENT_TYPE_NAME\s*:[^=]*=([^;]*);/, source);
      const parent = parentType
        ? nameOf(parentType.value)?.text
        : written && this.stringIn(written.value, source);
      if (!name || !parent) {
        registered.gaps.push({
          site,
          kind: 'unreadable',
          what: `the type of '${struct}'`,
          why: `its ${name ? 'parent' : 'name'} is no constant that can be found`,
          through: [],
        });
        continue;
      }
      const info = new Aggregate();
      info.entries.set(
        'abstract',
        Number(this.memberOf(struct!, /\bconst\s+ABSTRACT\s*:\s*bool\s*=\s*(true)/, source) !== null),
      );
      const properties = this.propertiesOf(struct!, name.text, source, registered.gaps);
      const type: Registration = {
        name: name.text,
        parent: new Text(parent, tokenOf('string', parent, site)),
        info,
        source,
        site: name.token,
        guard: UNGUARDED,
        properties,
        classes: [],
      };
      registered.types.push(type);
    }
    this.registered.set(source, registered);
    return registered;
  }
}
