// The literals whose place in a list, or whose very letters, a program depends on.
import { once } from '../../base/memoized.js';
import { spanAt } from '../../base/span-at.js';
import type { Trace } from './trace.js';
import { partsOf, type Atom, type Run, type Value } from './value.js';

/** The functions, methods and members of any language that count, pick or reorder the parts of a list or a text. */
export const DISSECTS =
  /^(?:len|length|size|sizeof|cap|count|scalar|ARRAY_SIZE|G_N_ELEMENTS|zip|enumerate|next|min|max|choices?|sample|shuffle|sort\w*|toSorted|reverse\w*|toReversed|rev|uniq|distinct|dedup|Set|pop\w*|shift|splice|slice|first|last|at|get|nth|take|skip|drop|truncate|chunks?|each_slice|index(?:Of)?|find\w*|filter|select|reject|grep|map|each|forEach|remove\w*|delete\w*|substr(?:ing)?|chop|r?partition)$/;

/** The runs of texts, or of the elements of lists. An element that has several words stays one whatever they are. */
function runsOf(values: readonly Value[], isCounted: boolean): Run[] {
  const runs: Run[] = [];
  const elements: Value[] = [];
  const seen: Set<Atom> = new Set();
  const waiting = [...values];
  for (const value of waiting)
    for (const atom of value) {
      if (seen.size === seen.add(atom).size) continue;
      if (atom.kind === 'run') runs.push(atom);
      else if (atom.kind === 'item') (atom.isSplit ? waiting : elements).push(atom.value);
      else if (atom.kind !== 'record' && (atom.kind !== 'list' || isCounted)) waiting.push(...partsOf(atom));
    }
  const words = elements.length > 0 ? runsOf(elements, false).filter(({ text }) => !/\s/.test(text)) : [];
  return runs.concat(words);
}

/** Whether the character at an offset is in a list that is counted, or in a text that is cut. */
export function dissectedIn(trace: Trace, how: 'counted' | 'cut'): (at: number) => boolean {
  const places = once(() => {
    const runs = runsOf(trace[how], how === 'counted')
      .filter(({ at }) => at >= 0)
      .sort((a, b) => a.at - b.at);
    // Runs may overlap, so each has the furthest end so far.
    let furthest = 0;
    const ends = runs.map(({ at, text }) => (furthest = Math.max(furthest, at + text.length)));
    return { starts: runs.map(({ at }) => at), ends };
  });
  return (at) => {
    const { starts, ends } = places();
    const index = spanAt(starts, at);
    return starts[index]! <= at && at < ends[index]!;
  };
}
