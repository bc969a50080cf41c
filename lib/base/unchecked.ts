/** Something that a verdict does not cover, since it was out of reach. */
export interface Unchecked {
  readonly what: string;
  readonly why: string;
}

export function describeUnchecked({ what, why }: Unchecked): string {
  return `${what}: ${why}`;
}

/** For the last line of a text, so that a pass never seems to cover more than it does. Empty if there is none. */
export function uncheckedInBrief(unchecked: readonly Unchecked[]): string {
  const names = [...new Set(unchecked.map(({ what }) => what))];
  const more = names.length > 3 ? ` and ${names.length - 3} more` : '';
  return names.length === 0 ? '' : ` Not checked: ${names.slice(0, 3).join('; ')}${more}.`;
}
