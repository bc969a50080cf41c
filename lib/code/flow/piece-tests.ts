// Whether some piece of a value, in any branch, passes a test of texts. Tests that are asked together share one walk.
import { memoizedByText } from '../../base/memoized.js';
import type { RecordValue } from './things.js';
import { partsOf, type Atom, type Tested, type Value } from './value.js';

let bitsTaken = 0;

/** A place for one test's answers in `Tested`. There are few, so take it while a module loads. */
export function newBit(): number {
  if (bitsTaken === 30) throw new Error('there are too many tests of values');
  return 1 << bitsTaken++;
}

interface Reach {
  /** What of a record is looked at. */
  readonly inRecord?: (record: RecordValue) => readonly Value[];
  /** Numbers and the like are tested too, and a hole by how it is written. */
  readonly hasAllPieces?: boolean;
}

export class PieceTests {
  private readonly tests: { readonly test: (text: string) => boolean; readonly bit: number }[] = [];
  private readonly inRecord: NonNullable<Reach['inRecord']>;
  private readonly hasAllPieces: boolean;
  private bits = 0;
  private isAsked = false;
  private readonly passedBy = memoizedByText((text) => {
    this.isAsked = true;
    let passed = 0;
    for (const { test, bit } of this.tests) if (test(text)) passed |= bit;
    return passed;
  });

  constructor({ inRecord = partsOf, hasAllPieces = false }: Reach = {}) {
    this.inRecord = inRecord;
    this.hasAllPieces = hasAllPieces;
  }

  /** Tests that never meet the same value may share a `bit`. */
  add(test: (text: string) => boolean, bit = newBit()): (value: Value) => boolean {
    if (this.isAsked) throw new Error('a test was added after the others had been asked');
    this.tests.push({ test, bit });
    this.bits |= bit;
    return (value) => (this.inValue(value) & bit) !== 0;
  }

  private inValue(value: Value): number {
    let passed = 0;
    for (let index = 0; index < value.length; index++) {
      const atom = value[index]!;
      const { kind } = atom;
      if (kind === 'hole') passed |= this.hasAllPieces ? this.passedBy(atom.written) : 0;
      else if (kind === 'item') passed |= this.inValue(atom.value);
      else if (kind === 'run') passed |= atom.constant && !this.hasAllPieces ? 0 : this.passedBy(atom.text);
      else if (kind !== 'break' && kind !== 'function' && kind !== 'class' && kind !== 'truth')
        passed |= (atom.asked & this.bits) === 0 ? this.inParts(atom) : atom.passed;
    }
    return passed;
  }

  private inParts(atom: Atom & Tested): number {
    // A record may hold itself.
    if (atom.kind === 'record') atom.asked |= this.bits;
    const parts =
      atom.kind === 'choice' ? atom.arms : atom.kind === 'record' ? this.inRecord(atom) : partsOf(atom);
    let passed = 0;
    for (let index = 0; index < parts.length; index++)
      if (parts[index]) passed |= this.inValue(parts[index]!);
    atom.asked |= this.bits;
    return (atom.passed |= passed & this.bits);
  }
}
