import { withQuotedNames } from '../advice/prose.js';

/** A heading of a manual's page, with the text up to the next one. Names are in backquotes. */
export interface Passage {
  readonly title: string;
  /** The titles above it, outermost first. */
  readonly within: readonly string[];
  readonly line: number;
  readonly text: string;
  readonly hasParts: boolean;
}

interface Heading {
  readonly title: string;
  readonly depth: number;
  readonly index: number;
  readonly length: number;
}

const ADORNMENT = /^([!-/:-@[-`{-~])\1{2,}$/;
const TEXINFO_HEADING = /^@(?:chapter|appendix|((?:sub)*section))\s+(.*)/;

/** In rST, a style of underline is as deep as the order of its first use. */
function rstHeadings(lines: readonly string[]): Heading[] {
  const styles: string[] = [];
  return lines.flatMap((title, index) => {
    const style = ADORNMENT.exec(lines[index + 1] ?? '')?.[1];
    if (style === undefined || !/^\S/.test(title) || ADORNMENT.test(title)) return [];
    const key = lines[index - 1] === lines[index + 1] && !lines[index - 2] ? `over ${style}` : style;
    if (!styles.includes(key)) styles.push(key);
    return { title, depth: styles.indexOf(key), index, length: 2 };
  });
}

function texinfoHeadings(lines: readonly string[]): Heading[] {
  return lines.flatMap((line, index) => {
    const [, section, title] = TEXINFO_HEADING.exec(line) ?? [];
    return title === undefined ? [] : { title, depth: section?.split('sub').length ?? 0, index, length: 1 };
  });
}

const fromRst = (text: string): string =>
  withQuotedNames(text.replace(/``\\ \*([^*\n]+)\*/g, '$1``').replace(/^\.\. .*$/gm, ''));

const fromTexinfo = (text: string): string =>
  text
    .replace(/^@\w+(?: .*)?$/gm, '')
    .replace(/@var\{([^{}]*)\}/g, '$1')
    .replace(/@\w+\{([^{}]*)\}|``([^`']+)''/g, '`$1$2`')
    .replace(/@([@{}])/g, '$1');

/** Reads rST, or Texinfo if the path says so. */
export function passagesOf(path: string, source: string): Passage[] {
  const lines = source.split('\n').map((line) => line.trimEnd());
  const [headings, plain] = path.endsWith('.texi')
    ? [texinfoHeadings(lines), fromTexinfo]
    : [rstHeadings(lines), fromRst];
  let above: Heading[] = [];
  return headings.map((heading, position) => {
    const next = headings[position + 1];
    above = [...above.filter(({ depth }) => depth < heading.depth), heading];
    return {
      title: plain(heading.title),
      within: above.slice(0, -1).map(({ title }) => plain(title)),
      line: heading.index + 1,
      text: plain(lines.slice(heading.index + heading.length, next?.index).join('\n')),
      hasParts: next !== undefined && next.depth > heading.depth,
    };
  });
}
