// Which declarations some names lead to, by the words that each declaration has.
import { posix } from 'node:path';
import { DECLARING_WORD, INERT_VARIABLE, INIT_MEMBER } from '../../../qemu/source/calls.js';
import { RUST_FILE, UNIT_FILE } from '../../../qemu/source/layout.js';
import type { SourceText } from '../c/text.js';
import { wordPattern } from '../search.js';
import { entitiesIn, type Entity } from './entities.js';

/** A function that is handed over as a callback, such as `realize`, does not run while types are made. */
function mayRun({ kind, text }: Entity, offset: number, name: string): boolean {
  if (/^\s*\(/.test(text.substr(offset + name.length, 20))) return true;
  const member = /(?:\.|->)(\w+)\s*=\s*&?$/.exec(text.slice(Math.max(0, offset - 80), offset))?.[1];
  return member === undefined ? kind !== 'function' : INIT_MEMBER.test(member);
}

/** Whether a function may declare something for a caller in another file, or give it a name. */
function declares(entity: Entity, passed = new Set([entity])): boolean {
  if (passed.size === 1 && /^[^(]*\b(?:const|char)\b[^(]*\*[^(]*\(/.test(entity.chunk!.head)) return true;
  // It declares for its caller only on an object that it is given, unless it registers a type.
  if (
    passed.size === 1 &&
    !/\(.*\b[A-Z]\w*\s*\*/s.test(entity.chunk!.head) &&
    !/\btype_register/.test(entity.source.text)
  )
    return false;
  if (DECLARING_WORD.test(entity.text) || /Class\s*\*/.test(entity.chunk!.head)) return true;
  const called = new Set(entity.text.match(/\w+(?=\s*\()/g));
  return entitiesIn(entity.source).some(
    (each) =>
      each.kind === 'function' &&
      called.has(each.names[0]!) &&
      !passed.has(each) &&
      declares(each, passed.add(each)),
  );
}

function isSeenElsewhere(entity: Entity): boolean {
  const { kind, chunk, source } = entity;
  const isPart = /\.inc(?:\.c)?$/.test(source.path);
  if (
    UNIT_FILE.test(source.path) &&
    (!chunk || kind === 'constant' || kind === 'type' || /\bstatic\b/.test(chunk.head))
  )
    return false;
  return kind !== 'function' || isPart || declares(entity);
}

export class Spread {
  readonly reached = new Set<Entity>();
  private readonly functions = new Set<string>();
  private readonly known = new Set<string>();
  /** The words that other files have not been searched for. */
  private pending: string[] = [];

  /** `admits` tells whether an entity can depend on a word that comes from outside. */
  constructor(private readonly admits: (entity: Entity, word: string) => boolean = () => true) {}

  /** A word is a name of C, or a string with its quotes. */
  add(word: string): void {
    if (this.known.size < this.known.add(word).size) this.pending.push(word);
  }

  /** A name that `isNew` can be used only in the files that changed. */
  reach(entities: readonly Entity[], isNew: (name: string) => boolean = () => false): void {
    const fresh = entities.filter((entity) => !this.reached.has(entity));
    const local = new Map<SourceText, string[]>();
    for (const entity of fresh) {
      this.reached.add(entity);
      const { kind, names, source, chunk } = entity;
      if (kind === 'variable' && INERT_VARIABLE.test(chunk!.head)) continue;
      const words = names.filter((name) => /^\w+$/.test(name));
      if (kind === 'function') for (const name of words) this.functions.add(name);
      if (!local.get(source)?.push(...words)) local.set(source, [...words]);
      if (words.some((name) => !isNew(name)) && isSeenElsewhere(entity))
        for (const name of words) this.add(name);
      // The file is a list of entries, for a macro that its includer defines.
      if (kind === 'use' && !/\.[chm]$/.test(source.path)) this.add(`${posix.basename(source.path)}"`);
    }
    for (const [source, words] of local) this.into(source, words);
  }

  into(source: SourceText, words: readonly string[]): void {
    if (words.length === 0 || RUST_FILE.test(source.path)) return;
    const pattern = new RegExp(wordPattern(words), 'g');
    const depends = (entity: Entity): boolean => {
      pattern.lastIndex = 0;
      for (let found; (found = pattern.exec(entity.text));)
        if (
          this.admits(entity, found[0]) &&
          (!this.functions.has(found[0]) || mayRun(entity, found.index, found[0]))
        )
          return true;
      return false;
    };
    this.reach(entitiesIn(source).filter((entity) => !this.reached.has(entity) && depends(entity)));
  }

  /** Goes on into other files, until there is no new word or `isEnough`. */
  run(mentioning: (words: readonly string[]) => readonly SourceText[], isEnough: () => boolean): void {
    while (this.pending.length > 0 && !isEnough()) {
      const words = this.pending;
      this.pending = [];
      for (const source of mentioning(words)) this.into(source, words);
    }
  }

  /** The files in which a macro that may register types is reached. */
  get roots(): Set<SourceText> {
    return new Set(
      [...this.reached].flatMap(({ kind, source }) =>
        kind === 'use' && !source.path.endsWith('.h') ? source : [],
      ),
    );
  }
}
