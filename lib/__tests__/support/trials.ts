// Usages in a short notation, and what a QEMU makes of them as lines.
import { ANY_BUILD } from '../../base/condition/build.js';
import { tryUsage } from '../../client/trial.js';
import { agentOptionsAmong } from '../../machine/command-line/agent-options.js';
import { optionsAmong } from '../../machine/command-line/options.js';
import { UNKNOWN } from '../../machine/command-line/word.js';
import { builtInSide } from '../../project/built-in.js';
import { entityOf, kindOfMessage } from '../../wire/messages.js';
import { linesTable } from './tables.js';

const placeAt = (column) => ({ file: 'f', line: 1, column });

/** Words between blanks. The first may be `TARGET:`, `any:` or `agent:`, and a last `...` makes the line partial. */
export function lineOf(text) {
  const [, target = 'x86_64', rest, more] = /^(?:([\w$]+): )?(.*?)( \.\.\.)?$/.exec(text);
  const words = [...rest.replaceAll('$', UNKNOWN).matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    text: word,
    variables: [],
    start: index,
    end: index + word.length,
  }));
  const describe = ({ start }) => ({ text: '$', at: placeAt(start + 1) });
  const isPartial = more !== undefined;
  return target === 'agent'
    ? { program: 'agent', target: null, isPartial, ...agentOptionsAmong(words, describe) }
    : {
        target: target === 'any' ? null : target.replace('$', UNKNOWN),
        isPartial,
        ...optionsAmong(words, false, describe),
      };
}

/** A message as an object, a line after `(qemu) `, or a command line. `$` is a hole. */
export function usageOf(given) {
  const at = placeAt(1);
  if (typeof given !== 'string') {
    const { isPartial, sender, answers, ...value } = given;
    const [kind, entity] = [kindOfMessage(value) ?? 'other', answers ?? entityOf(value)];
    return { kind, at, entity, value, isPartial, sender };
  }
  const [, text, more] = /^\(qemu\) (.*?)( \.\.\.)?$/.exec(given.replaceAll('$', UNKNOWN)) ?? [];
  return text === undefined
    ? { kind: 'command-line', at, entity: null, line: lineOf(given) }
    : { kind: 'monitor-command', at, entity: null, text, isPartial: more !== undefined };
}

/** `side` may be the number of a built-in release. */
export const trialOf = (side, given, options = {}) =>
  tryUsage(usageOf(given), typeof side === 'string' ? builtInSide(side) : side, {
    build: ANY_BUILD,
    ...options,
  });

/** `CODE PATH: MESSAGE [DATES] ADVICE` for an objection, and `? WHAT: WHY` for a doubt. Each ends in `|`. */
export function linesOfTrial({ objections, unchecked }) {
  return [
    ...objections.map(({ code, path, message, history, advice }) =>
      [`${code} ${path}: ${message}`, history && `[${history.text}]`, advice].filter(Boolean).join(' '),
    ),
    ...unchecked
      .filter(({ why }) => why !== 'the script is not run')
      .map(({ what, why }) => `? ${what}: ${why}`),
  ].map((line) => `${line.replaceAll(UNKNOWN, '$')}|`);
}

/** A row has a usage, and then a part of each line that `side` has for it. */
export const trialTable = (name, side, rows) =>
  linesTable(
    typeof side === 'string' ? `${name}, in ${side}` : name,
    (given) => linesOfTrial(trialOf(side, given)),
    rows,
  );
