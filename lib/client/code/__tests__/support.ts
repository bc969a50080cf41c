// Reads programs that are given as text, and spells all that is found in them.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ProjectFiles } from '../../../code/project.js';
import { readFile } from '../read.js';

/** `program` is the text of `name`, or several files by their names, of which the first is read. */
export function read(name, program, { isAboutQemu = true, countsRepeats = true } = {}) {
  const files = typeof program === 'string' ? { [name]: program } : program;
  const [first] = Object.keys(files);
  const project = new ProjectFiles(Object.keys(files), (each) => files[each]);
  const listed = { name: first, inProject: first, isNamed: false };
  return readFile(listed, files[first], { project, isAboutQemu, countsRepeats });
}

/** A hole is `?`. What the files do not have at its place stands in `<>`, but for the commas between settings. */
function spelt({ runs }, sources) {
  const parts = runs.map(({ text, start }) => {
    const { file, offset } = sources.placeOf(Math.max(0, start));
    return /^[,\uffff]$/.test(text) || (start >= 0 && file.text.startsWith(text, offset))
      ? text
      : `<${text}>`;
  });
  return parts.join('').replaceAll('><', '').replaceAll('\uffff', '?');
}

function wordsOf({ usage, options, text, path }, sources) {
  // A usage from a log has no path, and its text goes on past it.
  if (usage.kind === 'monitor-command')
    return ['hmp', path ? spelt(text, sources) : usage.text, !usage.isPartial && 'END'];
  if (usage.kind !== 'command-line') {
    const given = JSON.stringify(usage.value.arguments)?.replaceAll('"\uffff"', '?');
    return [usage.kind, usage.entity, given?.replace(/"([\w-]+)":/g, '$1:').replaceAll('"', "'")];
  }
  const { program, target, isPartial } = usage.line;
  if (!path) return usage.line.options.flatMap(({ name, argument }) => [name, argument]);
  const given = [...options].map(([{ isRepeat }, { name, argument }]) => {
    const words = [name, argument].flatMap((each) => (each ? spelt(each, sources) : [])).join(' ');
    return isRepeat ? `[${words}]` : words;
  });
  return [program, text && spelt(text, sources), target && `(${target})`, ...given, !isPartial && 'END'];
}

/**
 * A line for each usage, and for what was not checked. A command line has its program, its target in `()`, its options,
 * with those in `[]` that another line answers for, and `END` if nothing can be added to it.
 */
export function foundIn({ sightings, sources, unchecked }) {
  const lines = sightings.map((each) => [each.certainty === 'likely' && 'likely', ...wordsOf(each, sources)]);
  return [
    ...lines.map((words) => words.filter(Boolean).join(' ').replaceAll('\uffff', '?')),
    ...unchecked.map(({ what, why }) => `${what}: ${why}`),
  ];
}

/** A test for each case, which is a program and then all that is found in it, in any order. */
export function finds(name, cases, reading = {}) {
  for (const [behaviour, [program, ...expected]] of Object.entries(cases))
    test(behaviour, () => assert.equal(foundIn(read(name, program, reading)).sort(), expected.sort()));
}

export const ELSEWHERE = { isAboutQemu: false };
