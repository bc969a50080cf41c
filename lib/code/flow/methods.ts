// The methods that lists and records have under much the same names in all languages.
import type { Span } from '../forms.js';
import { setMember } from './assignments.js';
import { invoked } from './calls.js';
import { forEachItem } from './control.js';
import type { Evaluator } from './evaluator.js';
import type { Given } from './functions.js';
import { anyItemOf, isList, itemAt, itemOf, itemsOf, listOf } from './lists.js';
import { emptyRecord, entriesOf, fill } from './members.js';
import { soleOf, type Value } from './value.js';

const KEEPS =
  /^(?:filter|select|reject|compact|uniq|distinct|sort|sorted|toSorted|copy|clone|dup|slice|iter|into_iter|stream|collect|cloned|copied|to_vec|to_a|toList|ToList|toArray|ToArray|Where|freeze)$/;
const MAPS = /^(?:map|Select|compactMap|filter_map|forEach|ForEach|for_each|each|each_pair)$/;
const MAPS_TO_LISTS = /^(?:flatMap|flat_map|SelectMany)$/;
const PICKS = /^(?:pop|shift|first|last|find|get|at|sample)$/;
const SETS = /^(?:put|set|insert|Add|setdefault|store|putIfAbsent)$/;
const MERGES = /^(?:update|merge|putAll)$/;

function mapped(evaluator: Evaluator, items: Value, name: string, given: Given, form: Span): Value | null {
  const closure = soleOf(itemAt(given.items, -1));
  const at = evaluator.placeOf(form);
  if (closure?.kind !== 'function') return null;
  const { body, parameters } = closure.form;
  const made = forEachItem(evaluator, items, body.end - body.start, at, (element) => {
    // A block with two parameters takes a pair apart.
    const isPair =
      parameters.length === 2 && soleOf(element)?.kind === 'list' && itemsOf(element).length === 2;
    const own = { items: isPair ? itemsOf(element) : [itemOf(element)], keywords: [] };
    const result = invoked(evaluator, closure, own, at)?.result ?? evaluator.unknown([element], form);
    return MAPS_TO_LISTS.test(name) ? itemsOf(result) : [itemOf(result)];
  });
  return listOf(made);
}

function ofList(evaluator: Evaluator, list: Value, name: string, given: Given, form: Span): Value | null {
  if (MAPS.test(name) || MAPS_TO_LISTS.test(name)) {
    const made = mapped(evaluator, itemsOf(list), name, given, form);
    if (made) return made;
  }
  if (KEEPS.test(name) || name === 'map') return list;
  if (name === 'concat')
    return listOf([
      ...itemsOf(list),
      ...given.items.flatMap((item) => (item.kind === 'item' ? itemsOf(item.value) : [item])),
    ]);
  if (name === 'flat' || name === 'flatten') return list;
  return PICKS.test(name) ? anyItemOf(itemsOf(list), evaluator.placeOf(form)) : null;
}

function ofRecord(evaluator: Evaluator, record: Value, name: string, given: Given, form: Span): Value | null {
  const key = itemAt(given.items, 0);
  const value = itemAt(given.items, 1);
  if (SETS.test(name) && key && value) setMember(evaluator, record, key, value);
  else if (MERGES.test(name))
    for (const each of [...entriesOf(key ?? []), ...given.keywords])
      setMember(evaluator, record, each.key, each.value);
  else if (KEEPS.test(name)) {
    const copy = emptyRecord(evaluator.placeOf(form), evaluator.flow.path);
    for (const each of entriesOf(record)) fill(evaluator, copy, each.key, each.value);
    return [copy];
  } else if (MAPS.test(name) || MAPS_TO_LISTS.test(name)) {
    const pairs = entriesOf(record).map((each) => itemOf(listOf([itemOf(each.key), itemOf(each.value)])));
    return mapped(evaluator, pairs, name, given, form);
  } else return null;
  return record;
}

/** Null unless the object is known to be a list or a plain record, and the method is one of theirs. */
export function byListMethod(
  evaluator: Evaluator,
  object: Value,
  name: string,
  given: Given,
  form: Span,
): Value | null {
  const atom = soleOf(object);
  if (isList(object)) return ofList(evaluator, object, name, given, form);
  const isPlain = atom?.kind === 'record' && !atom.type && !atom.members.has(name);
  return isPlain ? ofRecord(evaluator, object, name, given, form) : null;
}
