import type { Scalar } from 'yaml';
import type { Entry, Form, Literal, Program } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import { underDirectives, type Directive } from '../syntax/directives.js';
import { loadPackage } from '../syntax/parsers.js';
import { backslashes, literalAt, NO_ESCAPES, quoting, type Escapes } from '../syntax/strings.js';
import { directivesIn, templateTest, withoutTags, withPlaceholders } from './templates.js';

/** A line break that YAML folds is a blank. */
const FOLDED: Escapes = { pattern: /\r?\n[ \t]*/g, valueOf: () => ' ' };
const SINGLE: Escapes = { pattern: /''|\r?\n[ \t]*/g, valueOf: (written) => (written === "''" ? "'" : ' ') };
const ESCAPED = backslashes(/\r?\n[ \t]*/);
const DOUBLE: Escapes = {
  pattern: new RegExp(`${FOLDED.pattern.source}|${ESCAPED.pattern.source}`, 'g'),
  valueOf: (written) => (written.startsWith('\\') ? ESCAPED.valueOf(written) : ' '),
};

function textOf(source: string, { type, range }: Scalar): Literal {
  const [start, end] = range!;
  const written = source.slice(start, end);
  if (type?.startsWith('QUOTE')) {
    const quotes = quoting(
      { start, end },
      written[0]!,
      written[0]!,
      type === 'QUOTE_DOUBLE' ? 'escaped' : 'raw',
    );
    return literalAt(
      source,
      { start: start + 1, end: Math.max(start + 1, end - 1) },
      quotes,
      type === 'QUOTE_DOUBLE' ? DOUBLE : SINGLE,
    );
  }
  const [head = '', indent = ''] =
    (type?.startsWith('BLOCK') && /^.*\n?(?:[ \t\r]*\n)*( *)/.exec(written.replaceAll('\r', ' '))) || [];
  const body = {
    start: start + head.length,
    end: Math.max(start + head.length, start + written.trimEnd().length),
  };
  // A here-document in a script ends only at a line with no indentation.
  const unindented = {
    pattern: new RegExp(`\\r(?=\\n)|(?<=\\n) {0,${indent.length}}`, 'g'),
    valueOf: NO_ESCAPES.valueOf,
  };
  return literalAt(
    source,
    body,
    quoting({ start, end }, '', '', 'scalar'),
    type === 'BLOCK_LITERAL' ? unindented : FOLDED,
  );
}

function lower(text: string): Program {
  const { parseAllDocuments, isScalar, isMap, isSeq, isAlias } = loadPackage('yaml');
  const directives = directivesIn(text);

  /** The elements of a list, under the branches of the template that stand among them. */
  function underTags(items: readonly Form[], start: number, end: number): Form[] {
    const isOwn = (tag: Directive): boolean =>
      !items.some((item) => item.start <= tag.start && tag.end <= item.end);
    const first = directives.findLastIndex(
      (tag) => tag.end <= start && text.slice(tag.end, start).trim() === '',
    );
    const own = directives.filter(
      (tag, index) => (index === first || (tag.start >= start && tag.end <= end)) && isOwn(tag),
    );
    if (own.length === 0) return [...items];
    const asItems = (form: Form): Form => {
      if (form.kind !== 'branch' || items.includes(form)) return form;
      const listed = (body: Form | null): Form =>
        make.list(form, body?.kind === 'block' ? body.body.map(asItems) : []);
      return make.spread({
        ...form,
        arms: form.arms.map((arm) => ({ ...arm, body: listed(arm.body) })),
        otherwise: listed(form.otherwise),
      });
    };
    return underDirectives([...items, ...own].sort((a, b) => a.start - b.start)).map(asItems);
  }

  function formOf(node: unknown): Form {
    if (!(isScalar(node) || isMap(node) || isSeq(node) || isAlias(node)) || !node.range)
      return make.unknown({ start: 0, end: 0 });
    const at = { start: node.range[0], end: node.range[1] };
    // An alias is a name, so that a text which repeats aliases of aliases stays small.
    if (isAlias(node)) return make.name(at, `*${node.source}`);
    let form: Form;
    if (isScalar(node)) {
      const type = node.value === null ? 'null' : typeof node.value;
      const isConstant = type === 'null' || type === 'boolean' || type === 'number';
      form = isConstant
        ? make.constant(at, type, type === 'number' ? text.slice(at.start, at.end) : String(node.value))
        : withPlaceholders(textOf(text, node));
    } else if (isSeq(node)) form = make.list(at, underTags(node.items.map(formOf), at.start, at.end));
    else
      form = record(
        at,
        node.items.map(({ key, value }) => ({ key: formOf(key), value: formOf(value) })),
      );
    return node.anchor ? make.assign(at, make.name(at, `*${node.anchor}`), form, true) : form;
  }

  const documents = parseAllDocuments(withoutTags(text), { uniqueKeys: false, prettyErrors: false });
  const [error] = documents.flatMap(({ errors }) => errors);
  const gaps = error
    ? [{ start: error.pos[0], end: error.pos[1], why: `it is not valid YAML: ${error.message}` }]
    : [];
  return { body: documents.map(({ contents }) => formOf(contents)), gaps };
}

function record({ start, end }: { start: number; end: number }, given: readonly Entry[]): Form {
  const named = (key: Form | null, name: string): boolean => key?.kind === 'literal' && key.text === name;
  const entries = given.map(({ key, value }) =>
    named(key, '<<') ? { key: null, value: make.spread(value) } : { key, value },
  );
  const form: Form = { kind: 'record', start, end, entries };
  // A task of Ansible's has its condition among its keys.
  const test = given.find(({ key }) => named(key, 'when'))?.value;
  const guard = test?.kind === 'literal' ? templateTest(test, test.text) : undefined;
  return guard && guard.kind !== 'unknown' ? make.either(form, guard, form) : form;
}

export const yaml: Language = { name: 'YAML', files: /\.(?:ya?ml|sls)$/, isData: true, lower };
