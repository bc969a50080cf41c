// The files of a project, as imports and shared names lead to them. A file is read and lowered when it is first needed.
import { posix } from 'node:path';
import { groupBy } from '../base/group.js';
import { memoizedByText } from '../base/memoized.js';
import type { Project, SourceFile } from './flow/sources.js';
import type { Program } from './forms.js';
import { languageOf, lower } from './languages/index.js';

/** So many characters of text, and of text that was lowered, are kept. */
const [MOST_TEXT, MOST_LOWERED] = [4_000_000, 1_000_000];
const MOST_CANDIDATES = 3;

/** The name after a word that defines, before a `=` at the start of a line, or of a function of C's kind. */
const DEFINITION =
  /\b(?:func|fn|fun|def|sub|class|struct|enum|interface|object|type|const|let|val|var|define|static)[ \t]+(?:\([^()\n]*\)[ \t]*)?(\w+)|^[ \t]*(?:[\w*<>[\]]+[ \t]+){0,5}?\*?(\w+)(?:[ \t]+[\w.]+|\[\w*\])?[ \t]*=(?!=)|\b(\w+)\([^;(){}]{0,300}\)\s*\{/gm;
const FOLDER_MODULE = /(?:^|\/)(?:__init__\.pyi?|index(?:\.[cm]?[jt]sx?)?|(?:mod|lib)\.rs)$/;
/** The files of these are of one family. */
const FAMILIES = [/^\.(?:[ch]|cc|[ch]pp|cxx|hh|mm?)$/, /^\.[cm]?[jt]sx?$/, /^\.p[lm]$/];

const withoutEnding = (name: string): string => name.replace(/(?<=[^/])\.\w+$/, '');

function familyOf(name: string): string {
  const ending = posix.extname(name);
  return String(FAMILIES.find((each) => each.test(ending)) ?? ending);
}

/** As an import would name it. */
function moduleOf(name: string): string {
  return FOLDER_MODULE.test(name) ? posix.dirname(name) : withoutEnding(name);
}

function sharedSteps(one: readonly string[], other: readonly string[]): number {
  const differing = one.findIndex((step, index) => step !== other[index]);
  return differing < 0 ? one.length : differing;
}

/** A file that was pasted with a Markdown fence around it would be one long string in some languages. */
function withoutFence(text: string): string {
  const opening = /^\s*```[\w+-]*(?=[\r\n])/.exec(text)?.[0].length;
  const closing = text.trimEnd().length - 3;
  if (opening === undefined || closing < opening || !text.startsWith('```', closing)) return text;
  return `${text.slice(0, opening).replace(/\S/g, ' ')}${text.slice(opening, closing)}   ${text.slice(closing + 3)}`;
}

export class ProjectFiles implements Project {
  private byFolder: Map<string, string[]> | undefined;
  private byLastStep: Map<string, string[]> | undefined;
  private readonly files = new Map<string, SourceFile | null>();
  /** The one that was used last stands last. */
  private readonly programs = new Map<SourceFile, Program>();
  private readonly definitions = new Map<string, Map<string, string[]>>();
  private readonly imports = new Map<string, string[]>();
  /** One file may ask for hundreds of words. */
  private neighbours: { readonly of: SourceFile; readonly have: (word: string) => boolean } | null = null;
  private textKept = 0;
  private loweredKept = 0;

  /** `read` gives the text of one of the `names`; null if it has none. */
  constructor(
    private readonly names: readonly string[],
    private readonly read: (name: string) => string | null,
  ) {}

  /** The file to start from, with the text that it has now. What was kept for others may be let go. */
  open(name: string, text: string): SourceFile {
    this.neighbours = null;
    if (this.textKept > MOST_TEXT) {
      this.files.clear();
      this.textKept = 0;
    }
    for (const [oldest] of this.programs) {
      if (this.loweredKept <= MOST_LOWERED) break;
      this.programs.delete(oldest);
      this.loweredKept -= oldest.text.length;
    }
    const known = this.files.get(name);
    if (known?.text === text) return known;
    const file = this.fileOf(name, text);
    // Another text under a known name is a rewrite that is being tried.
    if (known === undefined) this.keep(name, file);
    return file;
  }

  imported(module: string, from: SourceFile, word?: string): SourceFile[] {
    const key = `${posix.dirname(from.name)}\0${familyOf(from.name)}\0${module}`;
    if (!this.imports.has(key)) this.imports.set(key, this.namesOfModule(module, from));
    const names = this.imports.get(key)!.filter((name) => name !== from.name);
    const defining = (name: string): boolean =>
      this.definers(word!, posix.dirname(name), familyOf(name)).includes(name);
    return this.named(word === undefined || names.length === 1 ? names : names.filter(defining));
  }

  beside(word: string, from: SourceFile): SourceFile[] {
    if (!from.language.sharesFolder) return [];
    return this.named(
      this.definers(word, posix.dirname(from.name), familyOf(from.name)).filter((name) => name !== from.name),
    );
  }

  isNamedBeside(word: string, from: SourceFile): boolean {
    if (!/^\w+$/.test(word)) return false;
    if (this.neighbours?.of !== from) {
      const names = this.inFolder(posix.dirname(from.name), familyOf(from.name)).filter(
        (name) => name !== from.name,
      );
      const texts = names.map((name) => this.files.get(name)?.text ?? this.read(name) ?? '');
      const has = (word: string): boolean =>
        texts.some((text) => text.includes(word) && new RegExp(`\\b${word}\\b`).test(text));
      this.neighbours = { of: from, have: memoizedByText(has) };
    }
    return this.neighbours.have(word);
  }

  private fileOf(name: string, text: string): SourceFile {
    const language = languageOf(posix.basename(name), text);
    const file: SourceFile = {
      name,
      text: language.isProse ? text : withoutFence(text),
      language,
      program: () => {
        if (!language.lower) return null;
        const program = this.programs.get(file) ?? lower(file.text, language);
        if (!this.programs.delete(file)) this.loweredKept += text.length;
        this.programs.set(file, program);
        return program;
      },
    };
    return file;
  }

  private keep(name: string, file: SourceFile | null): void {
    this.textKept += file?.text.length ?? 0;
    this.files.set(name, file);
  }

  private named(names: readonly string[]): SourceFile[] {
    return names.slice(0, MOST_CANDIDATES).flatMap((name) => {
      if (!this.files.has(name)) {
        const text = this.read(name);
        this.keep(name, text === null ? null : this.fileOf(name, text));
      }
      return this.files.get(name) ?? [];
    });
  }

  private inFolder(folder: string, family: string): string[] {
    this.byFolder ??= groupBy(this.names, posix.dirname);
    return this.byFolder.get(folder)?.filter((name) => familyOf(name) === family) ?? [];
  }

  private definers(word: string, folder: string, family: string): string[] {
    const key = `${folder}\0${family}`;
    if (!this.definitions.has(key)) {
      const byWord = new Map<string, string[]>();
      for (const name of this.inFolder(folder, family).filter((each) => !/_test\.go$/.test(each)))
        for (const own of new Set(
          Array.from(
            (this.read(name) ?? '').matchAll(DEFINITION),
            (match) => match[1] ?? match[2] ?? match[3]!,
          ),
        ))
          if (!byWord.get(own)?.push(name)) byWord.set(own, [name]);
      this.definitions.set(key, byWord);
    }
    return this.definitions.get(key)!.get(word) ?? [];
  }

  private namesOfModule(module: string, from: SourceFile): string[] {
    this.byLastStep ??= groupBy(this.names, (name) => posix.basename(moduleOf(name)));
    const [folder, family, isScript] = [posix.dirname(from.name), familyOf(from.name), !from.language.lower];
    const path = module.replace(/^(?:(?:crate|self|super)\/)+|\/$/g, '');
    const [nearby, wanted] = [
      posix.join(folder, path),
      isScript || familyOf(path) === family ? moduleOf(path) : path,
    ];
    const isMeant = (name: string): boolean =>
      isScript ? posix.basename(name) === posix.basename(path) : familyOf(name) === family;
    const candidates = (this.byLastStep.get(posix.basename(posix.join(folder, wanted))) ?? []).filter(
      isMeant,
    );
    const own = candidates.filter((name) => name === nearby || moduleOf(name) === posix.join(folder, wanted));
    if (own.length > 0 || (!isScript && path.startsWith('.'))) return own;
    // A script is installed elsewhere than it lies.
    const fitting = isScript
      ? candidates
      : candidates.filter(
          (name) =>
            `/${moduleOf(name)}`.endsWith(`/${wanted}`) &&
            (wanted.includes('/') ||
              from.language.sharesFolder ||
              folder.startsWith(posix.dirname(moduleOf(name)).replace(/^\.$/, ''))),
        );
    if (fitting.length === 0) return from.language.sharesFolder ? this.packageNamed(path, family) : [];
    const nearness = (name: string): number => sharedSteps(name.split('/'), from.name.split('/'));
    const nearest = Math.max(...fitting.map(nearness));
    return fitting.filter((name) => nearness(name) === nearest);
  }

  /** The folder whose path ends as the package's does. The start of that may be the project's address. */
  private packageNamed(path: string, family: string): string[] {
    this.byFolder ??= groupBy(this.names, posix.dirname);
    const steps = path.split('/').reverse();
    const fitOf = (folder: string): number => sharedSteps(folder.split('/').reverse(), steps);
    const folders =
      steps.length < 2
        ? []
        : [...this.byFolder.keys()].filter((folder) => posix.basename(folder) === steps[0]);
    const [best] = folders.sort((a, b) => fitOf(b) - fitOf(a));
    return best === undefined ? [] : this.inFolder(best, family);
  }
}
