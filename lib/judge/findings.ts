import { ANY_BUILD, isAnyBuild, type Build } from '../base/condition/build.js';
import { any } from '../base/condition/formula.js';
import { simplify } from '../base/condition/logic.js';
import { printWhen } from '../base/condition/print.js';
import { locationOf, startOf, type Location } from '../base/diagnostic.js';
import type { Pair } from '../project/pairs.js';
import type { Side } from '../project/side.js';
import { isDeprecation, isRemoval, type Difference } from '../wire/compare/difference.js';
import { compareText, trace } from '../wire/compare/trace.js';
import type { WireElement, WireType } from '../wire/model.js';
import { printPath } from '../wire/path.js';
import { adviceOn } from '../releases/advice/advice.js';
import { likelyRename } from '../wire/compare/renames.js';
import type { Finding, Use, Witness } from './finding.js';
import type { Judgement } from './judge.js';
import { messageOf } from '../wire/compare/message.js';
import { remedyFor } from './remedy.js';

/** A longer line is cut, since a whole schema may stand on one. */
const LONGEST_LINE = 200;

/** Writes a judgement out for the report. Whether it fails is settled later. */
export function findingOf(
  judgement: Judgement,
  pair: Pair,
  witness: Witness | null,
  build: Build,
  grace: string | null,
): Finding {
  const { rule, level, fingerprint, difference, conditional } = judgement;
  const { change, direction, name } = difference;
  const at = {
    old: placeOn(pair.old, difference.oldAt, difference.new),
    new: placeOn(pair.new, difference.newAt, difference.old),
  };
  const isLoss =
    change.kind === 'removed' || change.kind === 'unlisted'
      ? difference.new === null
      : change.kind === 'feature' && !change.now;
  const side = isLoss ? 'old' : 'new';
  const remedy = remedyFor(difference);
  const line = pair[side].lineAt(at[side]);
  const start = line !== null && line.length > LONGEST_LINE ? at[side].column - 1 : 0;
  return {
    rule: rule.id,
    level,
    direction,
    name,
    message: messageOf(difference, judgement.differences),
    fingerprint,
    ...at,
    uses: judgement.uses.map(({ reach, excuse }): Use => {
      const entity = reach.entity.name;
      return { entity, path: printPath(entity, reach.shortest().steps), when: printWhen(reach.when), excuse };
    }),
    witness,
    fails: false,
    conditional: conditional && level === 'breaking',
    source: { side, text: line?.slice(start, start + LONGEST_LINE).trimEnd() ?? null },
    ...(level !== 'compatible' && {
      when: whenOf(judgement, build),
      ...((change.kind === 'type' || change.kind === 'listed') && {
        to: formOf(change.kind === 'type' ? change.newType : change.type),
      }),
      ...(remedy !== null && { remedy }),
    }),
    advice: adviceFor(difference),
    likelyRename: isRemoval(difference) ? likelyRename(difference.old!, difference.newcomers) : null,
    grace,
    waiver: null,
  };
}

function whenOf({ uses, differences }: Judgement, build: Build): string | null {
  const open = uses.filter(({ excuse }) => excuse === null).map(({ reach }) => reach);
  if (open.length === 0) return null;
  const entities = new Set(open.map(({ entity }) => entity));
  const reaches = isAnyBuild(build)
    ? open
    : trace(differences, { build: ANY_BUILD }).filter(({ entity }) => entities.has(entity));
  const builds = any([...new Set(reaches.map(({ when }) => when))]);
  return printWhen(simplify(builds) ?? builds);
}

/** Users store this in waivers, so its words must never change. */
function formOf(type: WireType): string {
  if (type.kind === 'alternate')
    return type.alternatives
      .map((each) => formOf(each.type))
      .sort()
      .join('|');
  return type.kind === 'integer' ? type.name : type.kind;
}

function adviceFor(difference: Difference): string | null {
  if (isRemoval(difference)) return adviceOn(difference.old!);
  return isDeprecation(difference) ? adviceOn(difference.new!) : null;
}

/** The nearest thing around a command or event that a side lacks is the file in which the other side has it. */
function placeOn({ wire, analysis }: Side, at: Location, elsewhere: WireElement | null): Location {
  const path = at === wire.at ? elsewhere?.definition?.module.path : undefined;
  const module = path === undefined ? undefined : analysis?.schema.modules.find((each) => each.path === path);
  return module ? startOf(module.file) : locationOf(at);
}

/** One finding for a cause that shows in two builds, or from two root files. */
export function mergeFindings(first: Finding, second: Finding): Finding {
  const uses = new Map(first.uses.map((use) => [use.entity, use]));
  for (const use of second.uses) {
    const known = uses.get(use.entity);
    if (!known || (known.excuse && !use.excuse) || (known.excuse === use.excuse && use.when === null))
      uses.set(use.entity, use);
  }
  const open = [first, second].filter((finding) => finding.uses.some(({ excuse }) => !excuse));
  return {
    ...first,
    uses: [...uses.values()].sort((a, b) => compareText(a.entity, b.entity)),
    witness: open[0]?.witness ?? first.witness ?? second.witness,
    conditional: open.length > 0 && open.every(({ conditional }) => conditional),
    ...(open.length > 0 &&
      first.when !== undefined && {
        when: open.some(({ when }) => !when) ? null : [...new Set(open.map(({ when }) => when))].join(' || '),
      }),
    grace: first.grace ?? second.grace,
  };
}
