// How much of a program is followed. The time that a file takes grows in step with its length.
import type { FunctionForm } from '../forms.js';
import { TooMuch } from './world.js';

/** After so many steps from one start, no further call is followed and no loop is unrolled. */
const STEPS_OF_START = 60_000;
/** All starts in a file together may take this many, and some more for each character. */
const [STEPS_OF_FILE, STEPS_OF_CHARACTER] = [400_000, 4];
/** A function of so few steps is followed at each call. */
const FEW_STEPS = 80;
const SOME_STEPS = 2000;
/** A call with no text makes only what earlier ones have made. A function is worn after so many runs and steps. */
const [MOST_ALIKE, STEPS_OF_ALIKE] = [6, 1000];
/** And after so many steps for calls with a text that does not matter. */
const STEPS_OF_OTHERS = 16_000;
export const MOST_DEPTH = 10;

interface Account {
  /** Of its last run. */
  steps: number;
  /** A run has given or added a text that matters. */
  yields: boolean;
  runs: number;
}

export class Budget {
  steps = 0;
  private end = STEPS_OF_START;
  private limit = Infinity;
  private endOfFile = STEPS_OF_FILE;
  private readonly accounts = new Map<FunctionForm, Account>();

  /** Even with no call followed, a few lines can make values without end. */
  step(count = 1): void {
    if ((this.steps += count) > this.limit) throw new TooMuch();
  }

  /** Is told of each file that is read. */
  allowFor(text: string): void {
    this.endOfFile += STEPS_OF_CHARACTER * text.length;
  }

  /** `length` is that of the code which starts here. */
  start(length: number): void {
    this.end = Math.min(this.endOfFile, this.steps + STEPS_OF_START + STEPS_OF_CHARACTER * length);
    this.limit = Math.max(this.end, this.steps) + STEPS_OF_START + STEPS_OF_CHARACTER * length;
  }

  /** For what is asked once the file has been followed. */
  reopen(): void {
    this.endOfFile = this.steps + STEPS_OF_FILE / 4;
    this.end = this.endOfFile;
    this.limit = this.steps + STEPS_OF_FILE;
  }

  get isSpent(): boolean {
    return this.steps > this.end;
  }

  /**
   * Whether to follow a call whose arguments have nothing that matters. A function may make a name of any text. One
   * that is worn is followed only when its result `isAsked` for.
   */
  isWorthFollowing(form: FunctionForm, isGivenText: boolean, isAsked: boolean): boolean {
    const account = this.accounts.get(form);
    if (!account) return true;
    const { runs, steps, yields } = account;
    const isWorn = runs >= MOST_ALIKE && runs * steps > (isGivenText ? STEPS_OF_OTHERS : STEPS_OF_ALIKE);
    return (isAsked || !isWorn) && (yields || steps <= (isGivenText ? SOME_STEPS : FEW_STEPS));
  }

  hasYielded(form: FunctionForm): boolean {
    return this.accounts.get(form)?.yields === true;
  }

  charge(form: FunctionForm, steps: number, yields: boolean): void {
    const before = this.accounts.get(form);
    this.accounts.set(form, {
      steps,
      yields: yields || before?.yields === true,
      runs: (before?.runs ?? 0) + 1,
    });
  }
}
