// Schemas while they are rewritten. Nothing here touches a file.
import { groupBy } from '../../base/group.js';
import type { SchemaSource, SourceFile, SourceTree } from '../../base/tree.js';
import { analyse, type Analysis } from '../ir/analyse.js';
import type { Module } from '../syntax/problems.js';

/** Replaces a stretch of a module's text. */
export interface Change {
  readonly module: Module;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const insertion = (module: Module, at: number, text: string): Change => ({
  module,
  start: at,
  end: at,
  text,
});

export interface Rewritten {
  readonly original: SourceFile;
  readonly text: string;
}

/** Several roots may share a file, which is then rewritten once, under whichever name came first. */
export class Draft {
  private readonly texts = new Map<string, Rewritten>();
  /** By the name that modules have. A file that stays the same object is not parsed again. */
  private readonly served = new Map<string, { key: string; original: SourceFile; file: SourceFile }>();
  private readonly analyses = new Map<SchemaSource, Analysis>();

  get files(): Rewritten[] {
    return [...this.texts.values()].filter(({ original, text }) => text !== original.text);
  }

  /** The schema with all changes so far. */
  analysisOf(source: SchemaSource): Analysis {
    const known = this.analyses.get(source);
    if (known) return known;
    const identify = (path: string): string => source.tree.identify(path);
    const read: SourceTree['read'] = (path) => {
      const found = source.tree.read(path);
      return 'cause' in found ? found : this.serve(identify(path), found);
    };
    const analysis = analyse({
      tree: { identify, read },
      root: this.serve(identify(source.root.path), source.root),
    });
    this.analyses.set(source, analysis);
    return analysis;
  }

  /** Of two changes that overlap, the second is dropped, for its step to make anew. */
  apply(changes: readonly Change[]): void {
    for (const [module, own] of groupBy(changes, (change) => change.module)) {
      let [text, done] = ['', 0];
      for (const change of own.sort((a, b) => a.start - b.start || a.end - b.end)) {
        if (change.start < done) continue;
        text += module.text.slice(done, change.start) + change.text;
        done = change.end;
      }
      const { key, original } = this.served.get(module.file)!;
      this.texts.set(key, {
        original: this.texts.get(key)?.original ?? original,
        text: text + module.text.slice(done),
      });
    }
    this.analyses.clear();
  }

  private serve(key: string, original: SourceFile): SourceFile {
    const { text } = this.texts.get(key) ?? original;
    const last = this.served.get(original.name);
    if (last?.key === key && last.file.text === text) return last.file;
    const file = text === original.text ? original : { name: original.name, path: original.path, text };
    this.served.set(original.name, { key, original, file });
    return file;
  }
}
