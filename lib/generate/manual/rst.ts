import { indentOf } from '../../language/syntax/blanks.js';

/** Gives the rST for a reference to a definition or a label, shown as `title`; null if the manual has no such target. */
export type Linker = (name: string, title?: string) => string | null;

/** Directives that every rST tool knows and that only hold text. Any other is shown as it was written. */
const KNOWN = new Set(
  'admonition attention caution danger error hint important note rubric table tip warning'.split(' '),
);
const DIRECTIVE = /^(\s*)\.\. +(?:\|[^|]*\| +)?([\w:-]+?) ?::(?: |$)/;
const TABLE_BORDER = /^\s*(?:=+(?: +=+)+|\+[-=+]+\+)$/;
const INLINE = new RegExp(
  [
    /``[^]+?``/,
    // Addresses, and the lines that set a label or begin a footnote, stay as they are too.
    /\b[a-z]+:\/\/[^\s`<>]+|^ *\.\. +(?:_.*|\[\S+\])/,
    /(?<role>:[\w:-]+:)?`(?<target>[^`]+)`(?<suffix>_*)/,
    /(?<![\w@])@(?<member>[\w-]*\w)/,
    // What else rST takes for a reference: `name_`, `[1]_` and `|name|`.
    /(?<![\w.+:-])(?<bare>[A-Za-z\d]+(?:[-._+:][A-Za-z\d]+)*|\[[\w#*.-]+\])__?(?!\w)/,
    /(?<![\w|])(?<bar>\|)(?=[^\s|][^|]*(?<=\S)\|(?!\w))/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);

export function indent(text: string, margin = '   '): string {
  return text.replace(/^(?=.)/gm, margin);
}

/** Takes away the margin of the lines that continue a labelled one. */
export function dedent(text: string): string {
  const lines = text.split('\n');
  const first = indentOf(text) > 0 ? 0 : 1;
  const margin = lines
    .slice(first)
    .reduce((least, line) => (line === '' ? least : Math.min(least, indentOf(line))), Infinity);
  return lines.map((line, index) => (index < first ? line : line.slice(margin))).join('\n');
}

export function literal(text: string): string {
  return `\`\`${text.replace(/`/g, "'").trim()}\`\``;
}

/** Turns doc text, which is written for Sphinx with QEMU's extensions, into rST that any tool reads. */
export function plainRst(text: string, link: Linker): string {
  const lines = text.split('\n');
  const output: string[] = [];
  let position = 0;
  let prose: string[] = [];

  function flush(): void {
    if (prose.length > 0) output.push(inline(prose.join('\n'), link));
    prose = [];
  }

  /** Takes the lines that are indented further than `margin`, up to the last that is not blank. */
  function takeBlock(margin: number): string[] {
    let end = position;
    for (
      let index = position;
      index < lines.length && (lines[index] === '' || indentOf(lines[index]!) > margin);
      index++
    ) {
      if (lines[index] !== '') end = index + 1;
    }
    return lines.slice(position, (position = end));
  }

  function takeParagraph(): string[] {
    const end = lines.indexOf('', position);
    return lines.slice(position, (position = end < 0 ? lines.length : end));
  }

  while (position < lines.length) {
    const line = lines[position++]!;
    const [, margin = '', name] = DIRECTIVE.exec(line) ?? [];
    const startsParagraph = (prose.at(-1) ?? '') === '';
    if (name !== undefined && !KNOWN.has(name)) {
      flush();
      const block = takeBlock(margin.length);
      output.push(
        indent(name === 'qmp-example' ? example(block, link) : asLiteral([line, ...block]), margin),
      );
    } else if (startsParagraph && /^\s*(?:->|<-)/.test(line)) {
      flush();
      output.push(indent(asLiteral([line, ...takeParagraph()]), ' '.repeat(indentOf(line))));
    } else if (TABLE_BORDER.test(line)) {
      // A change of width would break its columns.
      flush();
      const rest = lines.slice(position);
      const last = rest.findIndex((each, index) => TABLE_BORDER.test(each) && (rest[index + 1] ?? '') === '');
      output.push(line, ...lines.slice(position, (position += last + 1)));
    } else {
      prose.push(line);
      if (line === '') flush();
      if (name !== undefined || !line.endsWith('::')) continue;
      flush();
      for (const verbatim of takeBlock(/^\s*(?:[-*] +|\d+\. +)?/.exec(line)![0].length))
        output.push(verbatim);
    }
  }
  flush();
  return output.join('\n');
}

function asLiteral(lines: readonly string[]): string {
  return `::\n\n${indent(dedent(indent(lines.join('\n'))))}`;
}

function example(block: readonly string[], link: Linker): string {
  const end = block.indexOf('');
  const hasOptions = /^\s*:/.test(block[0] ?? '');
  const options = hasOptions ? block.slice(0, end < 0 ? block.length : end) : [];
  const body = block.slice(options.length).join('\n').replace(/^\n+/, '');
  const written = options.join(' ').replace(/\s+/g, ' ');
  const title = /:title: (.*?)(?: :annotated:|$)/.exec(written)?.[1];
  const content = written.includes(':annotated:')
    ? plainRst(dedent(body), link)
    : asLiteral(body.split('\n'));
  return `.. admonition:: Example${title ? `: ${inline(title, link)}` : ''}\n\n${indent(content)}`;
}

type InlineParts = Partial<Record<'role' | 'target' | 'suffix' | 'member' | 'bare' | 'bar', string>>;

function inline(text: string, link: Linker): string {
  return text.replace(INLINE, (whole, ...rest) => {
    const [at, , { role, target, suffix, member, bare, bar }] = rest.slice(-3) as [
      number,
      string,
      InlineParts,
    ];
    if (bar) return '\\|';
    if (bare) return link(bare) ?? bare + '\\_'.repeat(whole.length - bare.length);
    if (!member && (!target || (suffix && target.includes('://')))) return whole;
    const markup = target ? reference(target, role, link) : literal(member!);
    // Inline markup must be set off from the letters around it.
    const before = /[\s\-:/'"<([{]/.test(text[at - 1] ?? ' ') ? '' : '\\ ';
    const after = /[\s\-.,:;!?\\/'")\]}>]/.test(text[at + whole.length] ?? ' ') ? '' : '\\ ';
    return before + markup + after;
  });
}

/** A link if the manual has the target. Otherwise text, which says so where it names another document. */
function reference(target: string, role: string | undefined, link: Linker): string {
  const [, title, name = target] = /^([^]*?)\s+<([^>]*)>$/.exec(target) ?? [];
  const isDefinition = role === undefined || role.startsWith(':qapi:') || role === ':any:';
  const linked =
    ((isDefinition || role === ':ref:') && link(name, title)) ||
    // A definition may be named with its namespace and module.
    (isDefinition && link(name.replace(/^.*[:.](?=[^:.]+$)/, ''), title));
  if (linked) return linked;
  const shown = title ? `*${title}*` : literal(name);
  return role === ':doc:' || role === ':ref:' ? `${shown} (not in this manual)` : shown;
}
