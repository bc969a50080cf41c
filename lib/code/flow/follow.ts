// Follows a file: its top, and then each function that nothing there has called.
import type { Span } from '../forms.js';
import { Evaluator, topFrame, type Interest } from './evaluator.js';
import { Flow } from './flow.js';
import { followFunction } from './functions.js';
import { inheritedUsers } from './heirs.js';
import { loosen, objectOf } from './members.js';
import { outlineOf, type Outline } from './outline.js';
import { Series } from './series.js';
import type { Sources } from './sources.js';
import type { Closure, RecordValue, TypeName } from './things.js';
import type { Trace } from './trace.js';
import { methodOf } from './types.js';
import { soleOf } from './value.js';
import { TooMuch } from './world.js';

const SHORT_FILE = 8000;

class Starts {
  private readonly objects = new Map<string, RecordValue>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly outline: Outline,
  ) {}

  /** What is too deep costs only its own statement or function. */
  guarded(follow: () => void, { start, end }: Span): void {
    const { evaluator } = this;
    const { frame, flow } = evaluator;
    const { path } = flow;
    evaluator.budget.start(end - start);
    try {
      follow();
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof TooMuch)) throw error;
      evaluator.trace.gaps.push({ start, end, why: 'it is too long or too deep to follow' });
      evaluator.frame = frame;
      evaluator.rounds = 1;
      flow.path = path;
      flow.isOver = false;
    }
  }

  /** With any arguments, and from the state that the top of the file leaves. */
  follow(closure: Closure): void {
    const { evaluator } = this;
    const { form, owner, scope } = closure;
    this.guarded(() => {
      const self = closure.self ?? (owner && [this.anyObjectOf(owner)]);
      if (evaluator.covered.has(form)) return;
      [evaluator.flow, evaluator.series, evaluator.frame] = [new Flow(), new Series(), topFrame(scope)];
      evaluator.flow.apart(() => {
        followFunction(evaluator, { ...closure, self }, null, form.start);
        for (const series of evaluator.series.all) evaluator.trace.series.push(series);
      });
    }, form);
  }

  /** A method of a base class, with an object of the class that inherits it. */
  followFor(heir: TypeName, method: Closure): void {
    this.guarded(() => {
      this.evaluator.covered.delete(method.form);
      this.follow({ ...method, self: [this.anyObjectOf(heir)] });
    }, method.form);
  }

  private anyObjectOf(type: TypeName): RecordValue {
    const { evaluator, objects } = this;
    if (!objects.has(type.name)) {
      [evaluator.flow, evaluator.series, evaluator.frame] = [new Flow(), new Series(), topFrame(type.scope)];
      const record = objectOf(evaluator, type, -1, true);
      const constructor = methodOf(type, 'constructor');
      objects.set(type.name, record);
      if (constructor)
        followFunction(evaluator, { ...constructor, self: [record] }, null, constructor.form.start);
      for (const series of evaluator.series.all) evaluator.trace.series.push(series);
      loosen(evaluator, record, this.outline.changed);
    }
    return objects.get(type.name)!;
  }
}

/** Adds to the trace. With `isWhole`, functions with no text that matters are followed too. */
export function followProgram(
  sources: Sources,
  trace: Trace,
  interest: Interest,
  isWhole = false,
): Evaluator {
  const evaluator = new Evaluator(sources, trace, interest);
  const outline = outlineOf(sources.first, interest);
  const starts = new Starts(evaluator, outline);
  const scope = evaluator.modules.enter(sources.first, (statement, span) => starts.guarded(statement, span));
  for (const series of evaluator.series.all) trace.series.push(series);

  // Callers go first, so that what they test and give is known in the functions that they call.
  const done = new Set<Closure>();
  // A short file is followed whole, since its texts may all come from other files.
  const isAllRelevant = isWhole || sources.first.text.length <= SHORT_FILE;
  for (const isCalled of [false, true])
    for (const closure of evaluator.functions.values()) {
      const { name } = closure.form;
      if (done.has(closure) || (!isCalled && (name === null || outline.isUsed(name)))) continue;
      done.add(closure);
      if (!outline.idle.has(closure.form) || isAllRelevant) starts.follow(closure);
    }
  for (const [name, { value }] of scope.variables) {
    const heir = soleOf(value);
    for (const method of heir?.kind === 'class' ? inheritedUsers(evaluator, heir, interest.leadsFar) : [])
      starts.followFor({ name, scope }, method);
  }
  evaluator.budget.reopen();
  return evaluator;
}
