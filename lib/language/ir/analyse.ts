import { InputError } from '../../base/diagnostic.js';
import type { SchemaSource } from '../../base/tree.js';
import { readDocument, type Document } from '../syntax/document.js';
import { complainAbout, diagnosticOf, inOrder, type Problem } from '../syntax/problems.js';
import { clashChecker } from './clashes.js';
import type { Schema } from './ir.js';
import { resolve, type CheckOrder } from './resolve.js';

/** A schema, and what was noticed while reading it. The rules of style have not been looked at. */
export interface Analysis {
  readonly schema: Schema;
  readonly order: CheckOrder;
  readonly problems: readonly Problem[];
}

export function analyse(source: SchemaSource): Analysis {
  const problems: Problem[] = [];
  const document = readDocument(source, problems);
  const make = (): Analysis => analysisOf(document, problems);
  return source.tree.files?.made(source.root.path, document.inputs, make) ?? make();
}

function analysisOf(document: Document, problems: Problem[]): Analysis {
  const { schema, order } = resolve(document, problems);
  const checkClashes = clashChecker();
  order.forEach((index, definition) =>
    checkClashes(definition, complainAbout(problems, 'check', definition, index)),
  );
  return { schema, order, problems };
}

/** Reads a schema of any dialect, and refuses only what leaves the wire unclear. */
export function readAnyDialect(source: SchemaSource): Analysis {
  const analysis = analyse(source);
  const errors = analysis.problems.filter(({ scope }) => scope === 'wire');
  if (errors.length > 0) throw new InputError(inOrder(errors).map(diagnosticOf));
  return analysis;
}
