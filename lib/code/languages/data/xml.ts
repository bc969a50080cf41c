import type { Element, Entry, Form, Gap, Program } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import { loadPackage } from '../syntax/parsers.js';
import { literalAt, quoting, type Escapes } from '../syntax/strings.js';
import { withoutTags, withPlaceholders } from './templates.js';

const NAMED: Readonly<Record<string, string>> = { quot: '"', apos: "'", amp: '&', lt: '<', gt: '>' };

const ENTITIES: Escapes = {
  pattern: /&(?:quot|apos|amp|lt|gt|#\d{1,5}|#x[\da-fA-F]{1,4});|<!\[CDATA\[|\]\]>|\r(?=\n)/g,
  valueOf(written) {
    if (!written.startsWith('&')) return '';
    return NAMED[written.slice(1, -1)] ?? String.fromCharCode(Number(`0${written.slice(2, -1)}`));
  },
};

function textAt(source: string, from: number, to: number, quote: string): Form | null {
  const written = source.slice(from, to);
  const body = { start: to - written.trimStart().length, end: from + written.trimEnd().length };
  const quotes = quoting({ start: from - quote.length, end: to + quote.length }, quote, quote, 'markup');
  return body.start < body.end ? withPlaceholders(literalAt(source, body, quotes, ENTITIES)) : null;
}

/** Also reads a piece of a document, and one whose holes are U+FFFF. */
export function lowerXml(text: string): Program {
  const plain = withoutTags(text).replaceAll('\uffff', 'x');
  const parser = new (loadPackage('saxes').SaxesParser)({ fragment: !/^\s*<[?!]/.test(plain) });
  const first = plain.search(/\S|$/);
  const [body, gaps]: [Form[], Gap[]] = [[], []];
  const open: (Element & { children: Form[]; end: number })[] = [];
  let [attributes, textStart]: [Entry[], number] = [[], 0];
  const position = (): number => Math.min(first + parser.position, text.length);

  parser.on('error', ({ message }) => {
    const [start, why] = [
      Math.max(0, position() - 1),
      `it is not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`,
    ];
    if (gaps.length === 0) gaps.push({ start, end: start, why });
  });
  parser.on('attribute', ({ name }) => {
    const [to, quote] = [position() - 1, plain[position() - 1]!];
    const from = plain.lastIndexOf(quote, to - 1) + 1;
    const start = Math.max(0, plain.lastIndexOf(name, from - 1));
    const key = make.spelling({ start, end: start + name.length }, text.slice(start, start + name.length));
    if (/["']/.test(quote))
      attributes.push({ key, value: textAt(text, from, to, quote) ?? make.madeUp(key, '') });
  });
  parser.on('opentag', ({ name }) => {
    const element = {
      kind: 'element' as const,
      start: plain.lastIndexOf(`<${name}`, position() - 1),
      end: position(),
      name,
      attributes,
      children: [],
    };
    (open.at(-1)?.children ?? body).push(element);
    open.push(element);
    [attributes, textStart] = [[], position()];
  });
  parser.on('closetag', ({ isSelfClosing }) => {
    const element = open.pop();
    if (!element || isSelfClosing) return;
    element.end = position();
    const textEnd = plain.lastIndexOf('<', position() - 1);
    const isLeaf = element.children.length === 0 && !plain.slice(textStart, textEnd).includes('<!--');
    const inner = isLeaf ? textAt(text, textStart, textEnd, '') : null;
    if (inner) element.children.push(inner);
  });
  parser.write(plain.slice(first)).close();
  return { body, gaps };
}

export const xml: Language = {
  name: 'XML',
  files: /\.(?:xml|xslt?|plist|launch)$/,
  looksLike: (text) => /^\s*<(?:\?xml|domain\b)/.test(text),
  isData: true,
  lower: lowerXml,
};
