// The last column of a fact: `2.5-3.1,4.2,6.0-`, or by target, `aarch64,x86_64:2.12- riscv64:4.0-`.

/** The target of a fact that does not depend on one. */
export const NO_TARGET = '';

/** By target, the first and the last release of each span in turn, as ranks. An open span ends at infinity. */
export type Spans = ReadonlyMap<string, readonly number[]>;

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

const GROUP = /^(?:([\w,]+):)?(\d+\.\d+(?:-(?:\d+\.\d+)?)?(?:,\d+\.\d+(?:-(?:\d+\.\d+)?)?)*)$/;

/** Null unless the text has that form. */
export function parseSpans(text: string): Spans | null {
  const spans = new Map<string, number[]>();
  for (const group of text.split(' ')) {
    const [, targets = NO_TARGET, list] = GROUP.exec(group) ?? [];
    if (list === undefined) return null;
    const bounds = list.split(',').flatMap((span) => {
      const [first, last = first] = span.split('-') as [string, string?];
      return [rankOf(first), last === '' ? Infinity : rankOf(last)];
    });
    for (const target of targets.split(',')) spans.set(target, bounds);
  }
  return spans;
}

export function isWithin(spans: Spans, release: string, target: string): boolean {
  const bounds = spans.get(target);
  if (!bounds) return false;
  const rank = rankOf(release);
  for (let index = 0; index < bounds.length; index += 2)
    if (rank <= bounds[index + 1]!) return rank >= bounds[index]!;
  return false;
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
