import { LIMITS, pastLimit } from '../../../base/limits.js';
import { both, IMPOSSIBLE, testOf, unless, type Symbols } from './guards.js';
import { namesIn, type Closure, type Headers } from './headers.js';
import { Expansion, macroOf, type Macro } from './macros.js';
import { outlineOf, type Arm, type MacroDefinition } from './outline.js';
import { UnreadableC, type Site, type SourceText } from './text.js';
import { tokenize, UNGUARDED, type Guard, type Token } from './tokens.js';
import type { Value } from './values.js';

/** What a file is compiled with. */
export interface Platform {
  readonly headers: Headers;
  /** Where else its includes are looked for. */
  readonly folder: string | null;
  /** These win over the tree's own. Null keeps a name from being expanded. */
  predefined(name: string): Macro | null | undefined;
  /** The builds that define a name which no file does. */
  symbol(name: string): Guard;
  value(name: string): Value | undefined;
  /** Whether a header means the same to every file of this platform, so that what is made of it can be shared. */
  isShared(source: SourceText): boolean;
  readonly guards: Map<Arm, Guard>;
}

/** Preprocesses one declaration of a translation unit at a time, and only when asked to. */
export class Preprocessor implements Symbols {
  private readonly guards = new Map<Arm, Guard>();
  private readonly fromHeaders = new Map<string, MacroDefinition | null>();
  /** For the files that are included inside a declaration. */
  private readonly includers = new Map<SourceText, Site>();
  private readonly own: ReadonlyMap<string, readonly MacroDefinition[]>;
  private depth = 0;

  constructor(
    readonly source: SourceText,
    readonly closure: Closure,
    readonly platform: Platform,
  ) {
    this.own = namesIn(source).macros;
  }

  readonly macros = (name: string, at: Site): Macro | undefined => {
    const given = this.platform.predefined(name);
    if (given !== undefined) return given ?? undefined;
    const definition = this.definitionOf(name, at);
    return definition ? macroOf(definition) : undefined;
  };

  defined(name: string, at: Site): Guard {
    const definition = this.definitionOf(name, at);
    // A file that defines a name for some targets does not expect it from the system for the others.
    if (
      !definition &&
      this.own
        .get(name)
        ?.some(({ offset, isUndone }) => at.source === this.source && offset < at.offset && !isUndone)
    )
      return IMPOSSIBLE;
    return definition
      ? this.guardOf(definition.arm).isUsual
        ? UNGUARDED
        : this.guardOf(definition.arm)
      : this.platform.symbol(name);
  }

  value(name: string): Value | undefined {
    return this.platform.value(name);
  }

  /** The builds in which an arm counts, and those around it. */
  guardOf(arm: Arm | null): Guard {
    if (!arm) return UNGUARDED;
    const guards = this.platform.isShared(arm.source) ? this.platform.guards : this.guards;
    let guard = guards.get(arm);
    if (guard) return guard;
    if (this.depth > LIMITS.nesting) throw new UnreadableC(pastLimit('nesting'), arm);
    // Two headers may each test for what the other defines.
    guards.set(arm, IMPOSSIBLE);
    this.depth++;
    try {
      guard = this.guardOf(arm.outer);
      for (let each = arm.earlier; each && guard !== IMPOSSIBLE; each = each.earlier)
        guard = both(guard, unless(testOf(each, this)));
      if (guard !== IMPOSSIBLE) guard = both(guard, testOf(arm, this));
    } finally {
      this.depth--;
      guards.delete(arm);
    }
    guards.set(arm, guard);
    return guard;
  }

  /** The last that holds; null if that is an `#undef`. One of an unusual build serves where there is no other. */
  private lastOf(
    definitions: readonly MacroDefinition[],
    source: SourceText,
    before: number,
  ): MacroDefinition | null | undefined {
    let unusual: MacroDefinition | undefined;
    for (let index = definitions.length - 1; index >= 0; index--) {
      const definition = definitions[index]!;
      if (definition.source !== source || definition.offset > before) continue;
      const guard = this.guardOf(definition.arm);
      if (guard.isUsual) return definition.isUndone ? (unusual ?? null) : definition;
      if (guard !== IMPOSSIBLE && !definition.isUndone) unusual ??= definition;
    }
    return unusual;
  }

  private definitionOf(name: string, at: Site): MacroDefinition | null {
    const shared = this.platform.headers.macros.get(name);
    if (!shared && !this.own.has(name) && this.includers.size === 0) return null;
    // The files that lead to the place count only up to it.
    const chain: SourceText[] = [];
    for (
      let site: Site | undefined = at;
      site && !chain.includes(site.source);
      site = this.includers.get(site.source) ?? this.closure.get(site.source)
    ) {
      chain.push(site.source);
      const definitions =
        site.source === this.source
          ? this.own.get(name)
          : this.closure.has(site.source)
            ? shared
            : namesIn(site.source).macros.get(name);
      const found = definitions && this.lastOf(definitions, site.source, site.offset);
      if (found !== undefined) return found;
    }
    if (!shared) return null;
    const isPlain = !shared.some(({ source }) => chain.includes(source));
    if (isPlain && this.fromHeaders.has(name)) return this.fromHeaders.get(name)!;
    let best: MacroDefinition | null = null;
    for (const source of new Set(shared.map(({ source }) => source))) {
      const found: MacroDefinition | null | undefined =
        this.closure.has(source) &&
        !chain.includes(source) &&
        !(best && source === this.platform.headers.last)
          ? this.lastOf(shared, source, Infinity)
          : null;
      if (
        found &&
        (!best ||
          best.source === this.platform.headers.last ||
          (best.arm && !found.arm) ||
          !this.guardOf(best.arm).isUsual)
      )
        best = found;
    }
    if (isPlain && this.depth === 0) this.fromHeaders.set(name, best);
    return best;
  }

  /** A part of a file, with its macros expanded. If it `isTable`, every arm of an `#if` between its entries stays. */
  tokensOf(source: SourceText, start: number, end: number, isTable = false): Token[] {
    return new Expansion(this.macros).expand(this.selected(source, start, end, UNGUARDED, 0, isTable));
  }

  /** Of the arms of an `#if`, that of the usual build stays. Where none is, the first that is possible does. */
  private selected(
    source: SourceText,
    start: number,
    end: number,
    outer: Guard,
    depth: number,
    isTable = false,
  ): Token[] {
    const tokens = tokenize(source, start, end);
    if (outer === UNGUARDED && !tokens.some(({ kind }) => kind === 'directive')) return tokens;
    const { arms, includes } = outlineOf(source);
    const result: Token[] = [];
    const open: { readonly around: Guard; readonly chosen: Arm | 'all' | undefined }[] = [];
    let guard = outer;
    let brackets = 0;
    for (const token of tokens) {
      if (token.kind !== 'directive') {
        if (guard === IMPOSSIBLE) continue;
        result.push(guard === UNGUARDED ? token : { ...token, guard });
        if (isTable && token.kind === 'mark')
          brackets += Number('({'.includes(token.text)) - Number(')}'.includes(token.text));
        continue;
      }
      const word = /^#\s*(\w*)/.exec(token.text)![1]!;
      const arm = /^(?:if|el)/.test(word) ? arms.find(({ offset }) => offset > token.offset) : undefined;
      if (word === 'endif') guard = open.pop()?.around ?? outer;
      else if (arm) {
        if (word.startsWith('if'))
          open.push({
            around: guard,
            chosen:
              guard === IMPOSSIBLE ? undefined : isTable && brackets === 0 ? 'all' : this.chosenOf(arm, arms),
          });
        guard =
          open.at(-1)?.chosen === arm || open.at(-1)?.chosen === 'all'
            ? both(outer, this.guardOf(arm))
            : IMPOSSIBLE;
      } else if (word === 'include' && guard !== IMPOSSIBLE) {
        const include = includes.find(({ offset }) => offset === token.offset);
        const inner = include && this.platform.headers.find(include, this.platform.folder);
        if (!inner) continue;
        if (depth >= LIMITS.includeDepth || this.includers.get(source)?.source === inner || inner === source)
          throw new UnreadableC('this file includes itself', token);
        this.includers.set(inner, token);
        for (const each of this.selected(inner, 0, inner.text.length, guard, depth + 1)) result.push(each);
        if (result.length > LIMITS.macroTokens) throw new UnreadableC(pastLimit('macroTokens'), token);
      }
    }
    return result;
  }

  private chosenOf(first: Arm, arms: readonly Arm[]): Arm | undefined {
    const group = [first];
    for (const arm of arms) if (arm.earlier === group.at(-1)) group.push(arm);
    const possible = group.filter((arm) => this.guardOf(arm) !== IMPOSSIBLE);
    return possible.find((arm) => this.guardOf(arm).isUsual) ?? possible[0];
  }
}
