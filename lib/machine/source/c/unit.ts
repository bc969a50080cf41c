import { memoized } from '../../../base/memoized.js';
import { both, IMPOSSIBLE } from './guards.js';
import { namesIn } from './headers.js';
import { outlineOf, type Chunk } from './outline.js';
import { parseDefinitions } from './parse.js';
import type { Preprocessor } from './preprocessor.js';
import type { Definition } from './syntax.js';
import { UnreadableC, type Site, type SourceText } from './text.js';
import type { Guard } from './tokens.js';
import { Aggregate, type Value } from './values.js';

/** A definition, in the unit that gives its names their meaning. */
export interface Binding {
  readonly definition: Definition;
  readonly unit: Unit;
  readonly chunk: Chunk;
  /** A variable's storage and a constant's value, once they have been wanted. */
  cell?: Aggregate;
  value?: Value;
}

/** The uses of macros in a file, each with the first word of its arguments, which names mostly are made from. */
const usesIn = memoized((source: SourceText) =>
  outlineOf(source)
    .chunks.filter(({ kind, hidesNames }) => kind === 'use' || hidesNames)
    .map((chunk) => ({ chunk, stem: chunk.hidesNames ? '' : (/\(\s*(\w+)/.exec(chunk.head)?.[1] ?? '') })),
);

/** A file with all that it includes. A declaration is parsed when its name is first looked up. */
export class Unit {
  /** The file, and the included ones that are parts of it rather than headers. */
  readonly parts: readonly SourceText[];
  private readonly own = new Map<Chunk, readonly Binding[]>();
  private readonly bindings = new Map<string, Binding | null>();
  private readonly generated = new Map<string, Binding | null>();
  private readonly standIns = new Map<string, Aggregate>();
  private readonly declarations = new Map<string, Chunk | undefined>();
  private readonly constructing = new Map<string, boolean>();

  /** `shared` is for the headers that the platform shares. */
  constructor(
    readonly preprocessor: Preprocessor,
    private readonly shared: Map<Chunk, readonly Binding[]>,
  ) {
    const { source, closure } = preprocessor;
    this.parts = [source, ...[...closure.keys()].filter(({ path }) => !/\.h(?:\.inc)?$/.test(path))];
  }

  get path(): string {
    return this.preprocessor.source.path;
  }

  bindingsOf(chunk: Chunk): readonly Binding[] {
    const known = this.preprocessor.platform.isShared(chunk.source) ? this.shared : this.own;
    let bindings = known.get(chunk);
    if (!bindings) {
      const definitions = parseDefinitions(this.preprocessor.tokensOf(chunk.source, chunk.offset, chunk.end));
      known.set(chunk, (bindings = definitions.map((definition) => ({ definition, unit: this, chunk }))));
    }
    return bindings;
  }

  /** A cell for a variable that is read only when something in it is wanted. */
  standIn(name: string, fill: () => Value): Aggregate {
    let cell = this.standIns.get(name);
    if (!cell) {
      this.standIns.set(name, (cell = new Aggregate()));
      cell.fill = fill;
    }
    return cell;
  }

  /** Those in sight that some build has: the usual build's first. */
  private chunksOf(name: string): Chunk[] {
    const { source, closure, platform } = this.preprocessor;
    const chunks = [
      ...(namesIn(source).chunks.get(name) ?? []),
      ...(platform.headers.chunks.get(name) ?? []).filter((chunk) => closure.has(chunk.source)),
    ];
    if (chunks.every(({ arm }) => !arm)) return chunks;
    const rank = ({ arm }: Chunk): number => Number(!this.preprocessor.guardOf(arm).isUsual);
    return chunks
      .filter(({ arm }) => this.preprocessor.guardOf(arm) !== IMPOSSIBLE)
      .sort((a, b) => rank(a) - rank(b));
  }

  /** The declaration of a name that is written out, and not made by a macro. It is not parsed for this. */
  declarationOf(name: string): Chunk | undefined {
    if (!this.declarations.has(name)) this.declarations.set(name, this.bestChunkOf(name));
    return this.declarations.get(name);
  }

  private bestChunkOf(name: string): Chunk | undefined {
    const chunks = this.chunksOf(name);
    const isUsual = ({ arm }: Chunk): boolean => this.preprocessor.guardOf(arm).isUsual;
    // A header has a stub for the builds that lack a function.
    return (
      chunks.find((chunk) => chunk.kind !== 'prototype' && isUsual(chunk)) ??
      chunks.find(({ kind, source }) => kind !== 'prototype' && source === this.preprocessor.source) ??
      chunks[0]
    );
  }

  /** Null for a name that is only declared here, and for one that a macro makes. */
  find(name: string): Binding | null {
    let binding = this.bindings.get(name);
    if (binding === undefined) {
      const isElsewhere = (this.declarationOf(name)?.kind ?? 'prototype') === 'prototype';
      const chunks = isElsewhere ? [] : this.chunksOf(name).filter(({ kind }) => kind !== 'prototype');
      this.bindings.set(name, (binding = this.bindingIn(chunks, name)));
    }
    return binding;
  }

  /** A variable may be declared once without its value. */
  private bindingIn(chunks: Iterable<Chunk>, name: string): Binding | null {
    let tentative: Binding | null = null;
    for (const chunk of chunks) {
      for (const binding of this.bindingsOf(chunk)) {
        const { definition } = binding;
        if (definition.name !== name) continue;
        if (definition.is !== 'variable' || definition.variable.value) return binding;
        tentative ??= binding;
      }
    }
    return tentative;
  }

  /** Looks in what macros expand to at the top level. A use that cannot be read is taken to define something else. */
  findGenerated(name: string): Binding | null {
    let binding = this.generated.get(name);
    if (binding !== undefined) return binding;
    binding = null;
    for (const chunk of this.usesFor(name)) {
      try {
        if (this.preprocessor.guardOf(chunk.arm) !== IMPOSSIBLE && (binding = this.bindingIn([chunk], name)))
          break;
      } catch (error) {
        if (!(error instanceof UnreadableC)) throw error;
        this.own.set(chunk, []);
      }
    }
    this.generated.set(name, binding);
    return binding;
  }

  private *usesFor(name: string): Generator<Chunk> {
    for (const source of [this.preprocessor.source, ...this.preprocessor.closure.keys()])
      for (const { chunk, stem } of usesIn(source)) if (name.includes(stem)) yield chunk;
    for (const source of this.parts)
      for (const { chunk, stem } of usesIn(source)) if (!name.includes(stem)) yield chunk;
  }

  /** The uses of macros that make a constructor, in the builds that have them. */
  constructingUses(): { chunk: Chunk; guard: Guard }[] {
    const { preprocessor } = this;
    return this.parts
      .flatMap(usesIn)
      .filter(({ chunk }) => chunk.kind === 'use' && this.constructs(chunk.names[0]!, chunk, 0))
      .map(({ chunk }) => ({
        chunk,
        guard: both(
          preprocessor.guardOf(preprocessor.closure.get(chunk.source)?.arm ?? null),
          preprocessor.guardOf(chunk.arm),
        ),
      }))
      .filter(({ guard }) => guard !== IMPOSSIBLE);
  }

  private constructs(name: string, at: Site, depth: number): boolean {
    if (name === 'constructor') return true;
    let verdict = this.constructing.get(name);
    if (verdict === undefined) {
      this.constructing.set(name, false);
      const body = this.preprocessor.macros(name, at)?.body ?? [];
      // One that is too deep is expanded, so that the limit is reported.
      verdict =
        depth > 100 || body.some(({ kind, text }) => kind === 'name' && this.constructs(text, at, depth + 1));
      this.constructing.set(name, verdict);
    }
    return verdict;
  }
}
