// The last column of a fact: `2.5-3.1,4.2,6.0-`, or by target, `aarch64,x86_64:2.12- riscv64:4.0-`.

/** The target of a fact that does not depend on one. */
export const NO_TARGET = '';

/** Some targets with the same releases. */
interface Group {
  /** Between commas, as in `,arm,i386,`, since a search of that is cheaper than to split it. Empty for `NO_TARGET`. */
  readonly targets: string;
  /** The first and the last release of each span in turn, as ranks. An open span ends at infinity. */
  readonly bounds: readonly number[];
}

export type Spans = readonly Group[];

const ranks = new Map<string, number>();

/** A number that orders releases: 2.9 is below 2.10. */
export function rankOf(release: string): number {
  let rank = ranks.get(release);
  if (rank === undefined) {
    const [major, minor] = release.split('.');
    ranks.set(release, (rank = Number(major) * 1000 + Number(minor)));
  }
  return rank;
}

const LIST = /^\d+\.\d+(?:-(?:\d+\.\d+)?)?(?:,\d+\.\d+(?:-(?:\d+\.\d+)?)?)*$/;

/** Many facts have the same releases. */
const lists = new Map<string, readonly number[]>();

function boundsOf(list: string): readonly number[] | undefined {
  if (!lists.has(list) && LIST.test(list)) {
    const bounds = list.split(',').flatMap((span) => {
      const [first, last = first] = span.split('-') as [string, string?];
      return [rankOf(first), last === '' ? Infinity : rankOf(last)];
    });
    lists.set(list, bounds);
  }
  return lists.get(list);
}

/** Null unless the text has that form. */
export function parseSpans(text: string): Spans | null {
  const spans: Group[] = [];
  for (const group of text.split(' ')) {
    const colon = group.indexOf(':');
    const bounds = boundsOf(group.slice(colon + 1));
    if (!bounds) return null;
    spans.push({ targets: colon < 0 ? NO_TARGET : `,${group.slice(0, colon)},`, bounds });
  }
  return spans;
}

export function targetsOf(spans: Spans): string[] {
  return spans.flatMap(({ targets }) => targets.slice(1, -1).split(','));
}

const needles = new Map<string, string>();

/** For `holdsAt`: a fact for any target will do, and so will one for none. */
export const ANY_TARGET = null;

/** This runs for each fact that is looked at, in each release, so it makes no garbage. */
export function holdsAt(spans: Spans, rank: number, target: string | typeof ANY_TARGET): boolean {
  for (let at = 0; at < spans.length; at++) {
    const { targets, bounds } = spans[at]!;
    let index = 0;
    while (index < bounds.length && rank > bounds[index + 1]!) index += 2;
    if (index === bounds.length || rank < bounds[index]!) continue;
    if (target === ANY_TARGET || target === targets) return true;
    if (target === NO_TARGET || targets === NO_TARGET) continue;
    const needle = needles.get(target) ?? needles.set(target, `,${target},`).get(target)!;
    if (targets.includes(needle) && !target.includes(',')) return true;
  }
  return false;
}

export function isWithin(spans: Spans, release: string, target: string): boolean {
  return holdsAt(spans, rankOf(release), target);
}

/** `all` is every release of the table, oldest first. A span that reaches the last of them stays open. */
export function printSpans(
  byTarget: ReadonlyMap<string, ReadonlySet<string>>,
  all: readonly string[],
): string {
  const groups = new Map<string, string[]>();
  for (const target of [...byTarget.keys()].sort()) {
    const has = (index: number): boolean => byTarget.get(target)!.has(all[index] ?? '');
    const spans: string[] = [];
    for (let first = 0, last = 0; first < all.length; first = ++last) {
      if (!has(first)) continue;
      while (has(last + 1)) last++;
      spans.push(all[first] + (last === all.length - 1 ? '-' : last > first ? `-${all[last]}` : ''));
    }
    const text = spans.join();
    if (text !== '' && !groups.get(text)?.push(target)) groups.set(text, [target]);
  }
  return [...groups]
    .map(([text, targets]) => (targets[0] === NO_TARGET ? text : `${targets.join()}:${text}`))
    .join(' ');
}
