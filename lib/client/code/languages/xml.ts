// XML, and in it libvirt's domains: what libvirt hands on to QEMU as it stands is read as that option.
import { Text, type Literal } from '../text.js';
import { withPlaceholders } from '../tokens/literal.js';
import { loadPackage } from '../../../code/languages/syntax/parsers.js';
import { list, sign, word, type Token, type Tokens } from '../tokens/token.js';
import type { Language } from './language.js';

const ENTITIES: Readonly<Record<string, string>> = { quot: '"', apos: "'", amp: '&', lt: '<', gt: '>' };

function valueOf(source: Text, from: number, to: number, quote: string): Text {
  const literal: Literal = {
    start: source.offsetAt(from),
    end: source.offsetAt(to - 1) + 1,
    quote,
    form: 'markup',
  };
  const written = source.slice(from, to).within(literal);
  const runs = written.matches(/&\w+;|[^&]+|&/g).flatMap(({ value, runs }) => {
    const text = value.startsWith('&') && ENTITIES[value.slice(1, -1)];
    return text ? [{ ...runs[0]!, text }] : runs;
  });
  return withPlaceholders(new Text(runs)).trim();
}

interface Element {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, Text>;
  /** The texts and `value` attributes of its children, which are a list of words if they are anything. */
  readonly words: Text[];
}

/** libvirt runs other hypervisors too, which have their own machine types. */
const isQemus = ({ name, attributes }: Element): boolean =>
  name === 'domain' && /^(?:kvm|qemu|hvf|\uffff)$/.test(attributes.get('type')?.value ?? '');

function tokens(source: Text): Tokens {
  const parser = new (loadPackage('saxes').SaxesParser)({ fragment: !/^\s*<[?!]/.test(source.value) });
  const [found, open, faults]: [Token[], Element[], { start: number; why: string }[]] = [[], [], []];
  let [attributes, textStart, target] = [new Map<string, Text>(), 0, ''];

  function addList(name: string, words: readonly Text[]): void {
    const start = Math.max(...words.slice(0, 3).map((each) => each.start));
    found.push(word(name, start), sign('=', start));
    for (const token of list(words, start)) found.push(token);
    found.push(sign(';', start));
  }
  const emulator = (): Text => Text.made(target ? `qemu-system-${target}` : 'qemu-kvm');
  const addOption = (name: string, value: Text): void =>
    addList('qemu', [emulator(), Text.made(name), value]);

  parser.on('error', ({ message }) => {
    const why = `it is not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`;
    if (faults.length === 0) faults.push({ start: source.offsetAt(Math.max(0, parser.position - 1)), why });
  });
  parser.on('attribute', ({ name }) => {
    const to = parser.position - 1;
    const quote = source.value[to]!;
    attributes.set(name, valueOf(source, source.value.lastIndexOf(quote, to - 1) + 1, to, quote));
  });
  parser.on('opentag', ({ name }) => {
    open.push({ name, attributes, words: [] });
    [attributes, textStart] = [new Map(), parser.position];
  });
  parser.on('closetag', ({ isSelfClosing }) => {
    const [element, parent] = [open.pop(), open.at(-1)];
    if (!element) return;
    const textEnd = isSelfClosing ? 0 : source.value.lastIndexOf('<', parser.position - 1);
    const isLeaf =
      textStart >= 0 && textEnd > textStart && !source.value.slice(textStart, textEnd).includes('<');
    const text = isLeaf ? valueOf(source, textStart, textEnd, '') : undefined;
    textStart = -1;
    const [path, machine] = [`${parent?.name}/${element.name}`, element.attributes.get('machine')];
    const isInDomain = open.some(isQemus);
    if (path === 'os/type') target = element.attributes.get('arch')?.value.replace(/\W.*/, '') ?? '';
    // A piece of a domain has no `domain` around it.
    const isPiece = text?.value === 'hvm' && !open.some(({ name }) => name === 'domain');
    if (element.name === 'type' && (isPiece || (isInDomain && path === 'os/type')) && machine)
      addOption('-machine', machine);
    if (isInDomain && path === 'cpu/model' && text) addOption('-cpu', text);
    const value = element.attributes.get('value') ?? text;
    if (value && !/:env$|^(?:title|description)$/.test(element.name)) parent?.words.push(value);
    if (element.name.endsWith(':commandline') && element.words.length > 0)
      addList('qemu', [emulator(), ...element.words]);
    else if (element.words.length > 0 && !isInDomain && !isQemus(element))
      addList(element.name, element.words);
  });
  parser.write(source.value).close();
  return { tokens: found, faults };
}

export const xml: Language = {
  name: 'XML',
  files: /\.(?:xml|xslt?|plist|launch)$/,
  looksLike: (text) => /^\s*<(?:\?xml|domain\b)/.test(text),
  tokens,
};
