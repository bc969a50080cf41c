// Typed bindings: a library's function or struct that is named for the command which it sends.
import { itemAt } from '../../../code/flow/lists.js';
import type { SourceFile } from '../../../code/flow/sources.js';
import type { RecordValue } from '../../../code/flow/things.js';
import type { Call } from '../../../code/flow/trace.js';
import { classOf } from '../../../code/flow/types.js';
import { run, soleOf, type Hole, type Value } from '../../../code/flow/value.js';
import type { Import } from '../../../code/forms.js';
import { namesOfKind } from './names.js';
import { Text } from '../text.js';
import type { Finding } from './finding.js';
import type { Pair } from './records.js';
import { atomsIn, sourcesOf } from './reach.js';
import { addRequest, type Request } from './requests.js';
import { formerArgumentsWith } from './retired.js';
import { chainOf, wordsOf } from './spelling.js';
import { addFormerArgument } from './stray.js';

/** The modules of bindings have one of these in their path. */
export const OF_BINDINGS = /(?:^|[^a-z])(?:qmp|qapi|qga)(?:[^a-z]|$)/i;

let commands: Map<string, string> | undefined;

/** `query_cpus`, `QueryCPUs`, `qmp_query_cpus` and `QueryCpusCommand` are all `query-cpus`. */
export function commandSpelt(name: string): string | null {
  const lettersOf = (text: string): string => text.replace(/[^a-z\d]/gi, '').toLowerCase();
  commands ??= new Map(
    [...namesOfKind('command'), ...namesOfKind('agent-command')].map((each) => [lettersOf(each), each]),
  );
  const letters = lettersOf(name);
  return (
    commands.get(letters) ??
    commands.get(letters.replace(/^(?:qmp|exec(?:ute)?)|(?:command|cmd|request)$/g, '')) ??
    null
  );
}

/** Whether a hole comes from a module of bindings that is no part of the project. */
function isFromBindings(finding: Finding, atom: Hole): boolean {
  const { sources } = finding;
  const { module, type } = atom.origin ?? {};
  const typed = type && soleOf(type.scope.find(type.name)?.value);
  const path = module ?? (typed?.kind === 'hole' ? typed.origin?.module : undefined);
  if (path === undefined || !OF_BINDINGS.test(path)) return false;
  const steps = path.split('/');
  return steps.every(
    (_, index) =>
      sources.project.imported(steps.slice(0, index + 1).join('/'), sources.first).length === 0 ||
      !OF_BINDINGS.test(steps.slice(0, index + 1).join('/')),
  );
}

function bindingsIn(file: SourceFile): Import[] {
  const forms = file.program()?.body.flatMap((form) => (form.kind === 'block' ? form.body : form));
  const imports = forms?.filter((form) => form.kind === 'import') ?? [];
  return imports.filter(({ module, names }) =>
    OF_BINDINGS.test([module, ...(names === 'all' ? [] : names.map(({ name }) => name))].join('/')),
  );
}

export const importsBindings = (file: SourceFile): boolean => bindingsIn(file).length > 0;

const textAt = (name: string, start: number): Text => new Text([{ text: name, start }]);

/** The methods that are called on a command's result in a chain, as `.blk(true)`, are its arguments. */
function chainedPairs(call: Call, calls: ReadonlyMap<Call, Call[]>): Pair[] {
  return (calls.get(call) ?? []).flatMap((next) => {
    const value = itemAt(next.items, 0);
    const name = next.name.replace(/^(?:with|set)_?/i, '');
    const own = value ? [{ key: [run(name, next.nameAt + next.name.length - name.length)], value }] : [];
    return [...own, ...chainedPairs(next, calls)];
  });
}

const MOST_ATOMS = 400;

/** Where a name stands in the expression that starts at `at`. */
function placeOf(finding: Finding, name: string, at: number): number {
  const { file, offset } = finding.sources.placeOf(at);
  return at + Math.max(0, file.text.slice(offset, offset + 200).indexOf(name));
}

/** Bindings name a constant for each value of an enumeration, and a struct for each branch of a union. */
function addTypedRequest(finding: Finding, request: Request): void {
  addRequest(finding, request);
  const { entity, path, pairs = [], records = [] } = request;
  const given = [...pairs.map(({ value }) => value), ...records];
  for (const atom of atomsIn(given, sourcesOf, new Set(), MOST_ATOMS)) {
    if (atom.kind !== 'hole' && atom.kind !== 'record') continue;
    const name = atom.kind === 'hole' ? atom.origin?.name : atom.type?.name;
    const words = wordsOf(name ?? '');
    const former = words
      .flatMap((_, index) => formerArgumentsWith(words.slice(index).join('-')))
      .find((each) => each.isValue && each.entity === entity);
    if (
      former &&
      (atom.kind === 'hole' ? isFromBindings(finding, atom) : !classOf(atom.type!, finding.evaluator!))
    )
      addFormerArgument(finding, run(former.word, placeOf(finding, name!, atom.at)), former, path);
  }
}

export function addBindings(finding: Finding, calls: readonly Call[], records: readonly RecordValue[]): void {
  if (!finding.evaluator || !importsBindings(finding.sources.first)) return;
  // The project's own bindings are read where they stand, and may send another command than their name says.
  const { project, first } = finding.sources;
  const areOwn = bindingsIn(first).every(
    ({ module }) => OF_BINDINGS.test(module) && project.imported(module, first).length > 0,
  );
  const hasWildcard = !areOwn && bindingsIn(first).some(({ names }) => names === 'all');
  const followers = new Map<Call, Call[]>();
  for (const call of calls) {
    const before = chainOf(call.callee)[1]?.origin?.call;
    if (before) followers.set(before, [...(followers.get(before) ?? []), call]);
  }
  for (const call of calls) {
    const chain = call.isFollowed ? [] : chainOf(call.callee);
    // As in `Migrate::builder()` and `Migrate.new`.
    const named = /^(?:new|builder|default)$/i.test(call.name) ? chain[1] : undefined;
    const [name, at] = named ? [named.origin?.name ?? '', call.nameAt] : [call.name, call.nameAt];
    const entity = commandSpelt(name);
    if (entity === null) continue;
    const isOfType =
      !areOwn &&
      chain.some(({ origin }) => origin?.type && !classOf(origin.type, finding.evaluator!)) &&
      wordsOf(name).length > 1;
    const [own] = chain;
    const isOfWildcard =
      hasWildcard &&
      !own?.origin?.object &&
      own?.origin?.lookFurther?.() === null &&
      wordsOf(name).length > 1;
    if (!isOfType && !isOfWildcard && !chain.some((atom) => isFromBindings(finding, atom))) continue;
    const values = call.items.flatMap((item): Value[] => (item.kind === 'item' ? [item.value] : []));
    const pairs = [...call.keywords, ...chainedPairs(call, followers)];
    addTypedRequest(finding, {
      name: textAt(name, at),
      entity,
      path: call.path,
      certainty: 'likely',
      pairs,
      records: values,
      time: call.time,
    });
  }
  for (const record of records) {
    const entity = record.type ? commandSpelt(record.type.name) : null;
    if (entity === null || classOf(record.type!, finding.evaluator) || record.isAny) continue;
    addTypedRequest(finding, {
      name: textAt(record.type!.name, placeOf(finding, record.type!.name, record.at)),
      entity,
      path: record.path,
      certainty: 'likely',
      records: [[record]],
    });
  }
}
