import { withQuotedNames } from '../advice/prose.js';

/** A heading of a manual's page, with the text up to the next one. Names are in backquotes. */
export interface Passage {
  readonly title: string;
  /** The titles above it, outermost first. */
  readonly within: readonly string[];
  readonly line: number;
  /** It is made when it is first asked for, since most readers need only the titles. */
  readonly text: () => string;
  readonly hasParts: boolean;
}

interface Heading {
  readonly title: string;
  readonly depth: number;
  readonly index: number;
  readonly length: number;
}

/** A longer line is text, whatever stands under it. */
const LONGEST_TITLE = 1000;

const ADORNMENT = /^([!-/:-@[-`{-~])\1{2,}$/;
const TEXINFO_HEADING = /^@(?:chapter|appendix|((?:sub)*section))\s+(.*)/;

/** In rST, a style of underline is as deep as the order of its first use. */
function rstHeadings(lines: readonly string[]): Heading[] {
  const styles: string[] = [];
  return lines.flatMap((title, index) => {
    const style = ADORNMENT.exec(lines[index + 1] ?? '')?.[1];
    if (style === undefined || !/^\S/.test(title) || title.length > LONGEST_TITLE || ADORNMENT.test(title))
      return [];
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

const LITERAL_BLOCK = /(\s?)::\n\n((?:[ \t]+\S.*\n*)+)/g;
const EXTERNAL_LINK = /(?<![`\w])`(\w[^`<]*?)(?:\s<[^`<>]*>)?`__?/g;

/** An example becomes a part of the sentence that leads to it, and an item of a list a paragraph. */
function fromRst(text: string): string {
  const inline = (_: string, gap: string, block: string): string => {
    const code = block.replace(/\\\n/g, '').replace(/[\s`]+/g, ' ');
    return `${gap ? '' : ':'} \`\`${code.trim()}\`\`.\n\n`;
  };
  return withQuotedNames(
    text
      .replace(/``\\ \*([^*\n]+)\*/g, '$1``')
      .replace(/^\.\. (?:parsed-literal|code-block|code)::.*$/gm, '::')
      .replace(/^\.\. .*$/gm, '')
      .replace(LITERAL_BLOCK, inline)
      .replace(EXTERNAL_LINK, '$1')
      .replace(/^[ \t]*[-*] +/gm, '\n'),
  );
}

const fromTexinfo = (text: string): string =>
  text
    .replace(/^@\w+(?: .*)?$/gm, '')
    .replace(/@var\{([^{}]*)\}/g, '$1')
    .replace(/@\w+\{([^{}]*)\}|``([^`']+)''/g, '`$1$2`')
    .replace(/@([@{}])/g, '$1');

/** A backquote too many would turn the rest of a line inside out. */
export function balanced(text: string): string {
  const single = text.replace(/`+/g, '`');
  return single.split('`').length % 2 === 1 ? single : text.replaceAll('`', '');
}

/** Reads rST, or Texinfo if the path says so. */
export function passagesOf(path: string, source: string): Passage[] {
  const lines = source.split('\n').map((line) => line.trimEnd());
  const [written, plain] = path.endsWith('.texi')
    ? [texinfoHeadings(lines), fromTexinfo]
    : [rstHeadings(lines), fromRst];
  const headings = written.map((heading) => ({ ...heading, title: plain(heading.title) }));
  let above: Heading[] = [];
  return headings.map((heading, position) => {
    const next = headings[position + 1];
    above = [...above.filter(({ depth }) => depth < heading.depth), heading];
    let text: string | undefined;
    return {
      title: heading.title,
      within: above.slice(0, -1).map(({ title }) => title),
      line: heading.index + 1,
      text: () => (text ??= plain(lines.slice(heading.index + heading.length, next?.index).join('\n'))),
      hasParts: next !== undefined && next.depth > heading.depth,
    };
  });
}
