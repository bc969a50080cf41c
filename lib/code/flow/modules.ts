// What other files define. A file is read when a name leads there, and only its top is followed.
import { hoist } from './definitions.js';
import { topFrame, type Evaluator, type Frame } from './evaluator.js';
import { Scope } from './scope.js';
import type { SourceFile } from './sources.js';
import type { Closure, TypeName } from './things.js';
import { soleOf, type Value } from './value.js';

/** So many other files are read for one. */
const MOST_FILES = 24;

export class Modules {
  private readonly scopes = new Map<string, Scope>();
  private readonly answers = new Map<string, Value | null>();

  constructor(private readonly evaluator: Evaluator) {}

  /** For what is worked out on the side, among the names of a file. */
  frameOf(scope: Scope): Frame {
    return topFrame(scope.top);
  }

  /** Follows the top of a file in the evaluator's present flow. */
  enter(
    file: SourceFile,
    follow: (statement: () => void, span: { start: number; end: number }) => void,
  ): Scope {
    const { evaluator } = this;
    const scope = Scope.of(file, evaluator.sources.baseOf(file));
    this.scopes.set(file.name, scope);
    evaluator.budget.allowFor(file.text);
    evaluator.frame = topFrame(scope);
    const body = file.program()?.body ?? [];
    hoist(evaluator, body);
    for (const form of body) follow(() => evaluator.run(form), form);
    return scope;
  }

  /** What a module gives under a name. */
  exported(module: string, name: string, from: Scope): Value | null {
    const { file } = from.module;
    return this.answer(`${file.name}\0${module}\0${name}`, () =>
      this.definedIn(this.evaluator.sources.project.imported(module, file, name), name),
    );
  }

  /** A name that a file neither defines nor imports by itself. */
  seenFrom(from: Scope, name: string): Value | null {
    const { file, wildcards } = from.module;
    return this.answer(`${file.name}\0\0${name}`, () => {
      for (const module of wildcards) {
        const value = this.exported(module, name, from);
        if (value) return value;
      }
      return this.definedIn(this.evaluator.sources.project.beside(name, file), name);
    });
  }

  methodBeside({ name: owner, scope }: TypeName, name: string): Closure | null {
    const { file } = scope.module;
    const found = this.answer(`${file.name}\0${owner}.\0${name}`, () => {
      for (const other of this.evaluator.sources.project.beside(name, file)) {
        const method =
          other.text.includes(owner) && this.scopeOf(other)?.module.methods.get(owner)?.get(name);
        if (method) return [method];
      }
      return null;
    });
    return (soleOf(found) as Closure | undefined) ?? null;
  }

  /** A question that leads back to itself has no answer. */
  private answer(question: string, find: () => Value | null): Value | null {
    if (!this.answers.has(question)) this.answers.set(question, null).set(question, find());
    return this.answers.get(question)!;
  }

  private definedIn(files: readonly SourceFile[], name: string): Value | null {
    for (const file of files) {
      const value = file.text.includes(name) && this.scopeOf(file)?.variables.get(name)?.value;
      const atom = value ? soleOf(value) : undefined;
      // What a file imports, it passes on.
      const further = atom?.kind === 'hole' && atom.origin?.module ? atom.origin.lookFurther?.() : value;
      if (further) return further;
    }
    return null;
  }

  scopeOf(file: SourceFile): Scope | undefined {
    const { evaluator, scopes } = this;
    if (scopes.has(file.name) || scopes.size > MOST_FILES) return scopes.get(file.name);
    return evaluator.aside(evaluator.frame, () => this.enter(file, (statement) => statement()));
  }
}
