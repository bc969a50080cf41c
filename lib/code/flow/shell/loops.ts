// The loops of a script.
import type { CompoundList, For, Select } from 'unbash';
import { expandWords } from './expand.js';
import { type Landing } from '../flow.js';
import { tokensIn } from './tokens.js';
import { assignedIn, together } from './variables.js';
import { holeFrom, holesIn, oneOf, UNKNOWN_TEST, type Value } from '../value.js';
import { outcomesOf } from '../world.js';
import type { Range, Walk } from './walk.js';

const MOST_ROUNDS = 32;

export function followEach(walk: Walk, node: For | Select): void {
  const name = node.name.value;
  const at = walk.source.offsetOf(node.name.pos);
  const list = node.wordlist
    ? together(node.wordlist.map((word) => expandWords(word, walk)))
    : (walk.variable('@') ?? walk.variables.unset('@', true, at)).value;
  walk.keep(name, list);
  walk.dissect({ value: list, isList: true });
  const { world } = walk.flow;
  const flat = world.flatten(list);
  const tokens = tokensIn(flat);
  const lookFurther = (): Value | null => {
    const words = outcomesOf(list, world).flatMap((outcome) =>
      tokensIn(outcome.flat).map(({ pieces }) => pieces),
    );
    return words.length > 0 ? oneOf(words, at) : null;
  };
  if (
    node.type === 'Select' ||
    tokens.length > MOST_ROUNDS ||
    holesIn(flat).some((each) => each.isMany || each.candidates)
  )
    return followRepeated(walk, node, () =>
      walk.assign(name, {
        value: [holeFrom({ name, from: [list], lookFurther }, `$${name}`, at)],
        isList: false,
      }),
    );
  const end: Landing = { jumps: [] };
  walk.flow.landing(end, at, () => {
    for (const { pieces } of tokens) {
      walk.assign(name, { value: pieces, isList: false });
      followRound(walk, node.body, end, []);
    }
  });
  if (tokens.length === 0) walk.variables.apart(() => followRound(walk, node.body, { jumps: [] }, []));
}

/** A loop that may go round any number of times. What it starts is followed again, with what the first round left. */
export function followRepeated(
  walk: Walk,
  node: Range & { readonly body: CompoundList },
  prepare: () => void,
): void {
  const { text, start } = walk.source.written(node.pos, node.end);
  if (/\bshift\b/.test(text)) walk.assign('@', walk.variables.unset('@', true, start));
  // What is read before it is set may come from any round before.
  const isCarried = (name: string): boolean =>
    new RegExp(`\\$\\{?${name}\\b`).test(
      text.slice(0, text.search(new RegExp(`\\b${name}(?:\\[.*\\])?\\+?=|$`))),
    );
  walk.variables.disturb(start, new Set(assignedIn(text).filter(isCarried)));
  const end: Landing = { jumps: [] };
  const { started } = walk;
  const round = (): void => {
    prepare();
    walk.flow.branch({ tests: [UNKNOWN_TEST] }, start, (arm) => {
      if (arm === 0) followRound(walk, node.body, end, assignedIn(text));
    });
  };
  walk.flow.landing(end, start, () => {
    round();
    if (walk.started > started) round();
  });
}

function followRound(walk: Walk, body: CompoundList, end: Landing, changing: readonly string[]): void {
  const next: Landing = { jumps: [] };
  walk.loops.push({ next, end, changing });
  walk.flow.landing(next, walk.source.offsetOf(body.pos), () => walk.node(body));
  walk.loops.pop();
}
