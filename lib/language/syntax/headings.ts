export interface Heading {
  readonly title: string;
  /** Tells the levels apart: headings of one level have the same style. */
  readonly style: string;
}

export const ADORNMENT = /^([=*~^"'#+_-])\1{2,}$/;
/** The marks that give its level, and the title. */
export const OLD_HEADING = /^(=+) +([^=].*)/;

/** Cuts free-form doc text at its headings: those of rST, or the older `= Title` and `== Subtitle`. */
export function splitAtHeadings(text: string): (Heading | string)[] {
  const lines = text.split('\n');
  const parts: (Heading | string)[] = [];
  let start = 0;
  for (let index = 0; index < lines.length; index++) {
    if (index > 0 && lines[index - 1] !== '') continue;
    const [first = '', second = '', third = ''] = lines.slice(index, index + 3);
    const old = OLD_HEADING.exec(first);
    const [heading, length] = old
      ? [{ title: old[2]!, style: `old ${old[1]}` }, 1]
      : ADORNMENT.test(first) && first === third
        ? [{ title: second.trim(), style: `over ${first[0]}` }, 3]
        : [
            /^\S/.test(first) && ADORNMENT.test(second)
              ? { title: first, style: `under ${second[0]}` }
              : null,
            2,
          ];
    if (!heading) continue;
    parts.push(lines.slice(start, index).join('\n'), heading);
    start = index + length;
  }
  parts.push(lines.slice(start).join('\n'));
  return parts
    .map((part) => (typeof part === 'string' ? part.replace(/^\n+/, '').trimEnd() : part))
    .filter((part) => part !== '');
}
